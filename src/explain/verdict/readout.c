#include "explain/verdict/readout.h"

#include "base/numeral.h"
#include "workspace/split_plane.h"

#include <math.h>

/* How well R(z) is found, and a root. */
static const double FACTOR_ROUNDING = 1e-12;
static const double ROOT_ROUNDING = 1e-10;
static const double ALIKE = 1.5; /* rates of growth within this factor of each other */

/* The whole steps of the present set-up, over which a point is judged just as a run is. */
static size_t steps_of(const Workspace *workspace) {
    const Problem *problem = workspace_problem(workspace);
    const double h = settings_step_size(workspace_settings(workspace), problem);
    const double steps = fabs(problem_span(problem)) / h * (1 + FACTOR_ROUNDING);
    return (size_t)fmin(fmax(steps, 1), SETTINGS_MAX_STEPS);
}

/* The logarithm of the true solution's growth in a step. */
static double true_rate(const Readout *readout) {
    const double x = creal(readout->exponent);
    return readout->equation->mirrored ? fabs(x) : x;
}

/* For any region and point. It leaves `follows` and `roots` false. */
static Readout readout_at(const Region *region, double complex z, size_t steps) {
    Readout readout = {region,
                       test_equation_of(region),
                       z,
                       z + region_implicit_point(region),
                       .factors = region_factors(region, z),
                       .steps = steps};
    const Excess excess = excess_of_mode(mode_of(region, z), true_rate(&readout), steps);
    const Factors *factors = &readout.factors;
    const double rounding = factors->count > 1 ? ROOT_ROUNDING : FACTOR_ROUNDING;
    readout.growth = cabs(factors->values[factors->dominant]);
    readout.repeated = excess.witness.double_root;
    readout.unstable = excess.stable == ANSWER_NO || !isfinite(readout.growth) ||
                       (readout.exponent == 0 && !excess.witness.inside);
    readout.standing = !excess.witness.inside          ? STANDING_OUTSIDE
                       : readout.growth > 1 - rounding ? STANDING_BOUNDARY
                                                       : STANDING_INSIDE;
    return readout;
}

Needs readout_needs(const Workspace *workspace) {
    const Needs of_cursor = workspace->display.plane.placed ? 0 : NEED_RUN | NEED_FINDING;
    return split_plane_needs(workspace) | of_cursor;
}

bool readout_of(const Workspace *workspace, Readout *readout) {
    const Plane *plane = &workspace->display.plane;
    const Result *result = &workspace->result;
    const Region *region = split_plane_region(workspace);
    if (!region)
        return false;
    double complex z = plane->placed ? plane->cursor : 0;
    const bool follows = !plane->placed && result->run &&
                         test_equation_of(region)->find_point(workspace, region, &z);
    *readout = readout_at(region, z, steps_of(workspace));
    readout->follows = follows;
    readout->estimated = follows && result->cache->modes.kind == MODES_ESTIMATED;
    readout->roots = region_has_roots(region);
    if (follows && result_has(result, NEED_FINDING) && !workspace->display.hides_verdict)
        readout->run_stable = result->finding->assessment.excess.stable;
    return true;
}

static bool root_is_outside(const Readout *readout, size_t index) {
    return cabs(readout->factors.values[index]) >
           1 + fmin(ROOT_ROUNDING, (readout->growth - 1) / 2);
}

/* Outside the region, with a true solution that grows about as fast as the steps, or faster. */
static bool truth_keeps_up(const Readout *readout) {
    return readout->standing == STANDING_OUTSIDE && !readout->unstable && true_rate(readout) > 0;
}

static bool has_growing_parasite(const Readout *readout) {
    if (readout->equation->mirrored)
        return false;
    for (size_t i = 0; i < readout->factors.count; i++)
        if (i != readout->factors.principal && root_is_outside(readout, i))
            return true;
    return false;
}

Verdict readout_verdict(const Readout *readout) {
    if (readout->standing != STANDING_OUTSIDE)
        return readout->standing == STANDING_INSIDE ? VERDICT_STABLE : VERDICT_BOUNDARY;
    if (!truth_keeps_up(readout))
        return readout->unstable ? VERDICT_UNSTABLE : VERDICT_MARGINAL;
    if (!has_growing_parasite(readout))
        return VERDICT_GROWS;
    return readout->follows ? VERDICT_MARGINAL : VERDICT_UNSTABLE;
}

/* A size near 1 gets the digits that show on which side it is. */
static Numeral size_text(double size) {
    const double gap = fabs(size - 1);
    return numeral(size, gap > 1e-13 && gap < 1e-3 ? 1 - (int)floor(log10(gap)) : 4);
}

static void add_roots_outside(const Readout *readout, Text *out) {
    const Factors *factors = &readout->factors;
    const bool principal = root_is_outside(readout, factors->principal);
    size_t parasites = 0;
    double largest = 0;
    for (size_t i = 0; i < factors->count; i++) {
        if (i != factors->principal && root_is_outside(readout, i)) {
            parasites++;
            largest = fmax(largest, cabs(factors->values[i]));
        }
    }
    text_add(out, parasites == 0 ? "the principal root ζ₁ " : principal ? "ζ₁ and " : "");
    if (parasites == 1)
        text_printf(out, "a parasitic root of size %s ", size_text(largest).text);
    else if (parasites > 1)
        text_printf(out, "%zu parasitic roots, up to %s, ", parasites, size_text(largest).text);
    text_printf(out, "%s outside the unit circle", parasites + principal > 1 ? "are" : "is");
}

static void add_cause(const Readout *readout, Text *out) {
    static const char *const sizes[] = {"|R| < 1", "|R| = 1", "|R| > 1"};
    if (!readout->roots)
        text_add(out, sizes[readout->standing]);
    else if (readout->repeated)
        text_add(out, "a root on the unit circle is repeated");
    else if (readout->equation->mirrored && readout->standing == STANDING_OUTSIDE)
        text_printf(out, "a root has size %s", size_text(readout->growth).text);
    else if (readout->standing == STANDING_OUTSIDE)
        add_roots_outside(readout, out);
    else if (readout->standing == STANDING_BOUNDARY)
        text_add(out, "the largest root is on the unit circle");
    else
        text_add(out, "every root is inside the unit circle");
}

/* How the steps' rate of growth or decay compares with the true one, which has the same sign. */
static const char *pace(const Readout *readout) {
    const double x = true_rate(readout);
    const double ratio = fabs(x) < 1e-6 && readout->growth < 1 + 1e-5 && readout->growth > 1 - 1e-5
                             ? 1
                             : log(readout->growth) / x;
    return ratio > ALIKE ? "faster than" : ratio < 1 / ALIKE ? "more slowly than" : "like";
}

static void explain_point(const Readout *readout, Text *out) {
    static const char *const steps[] = {"decay", "stay bounded", "grow"};
    static const char *const truths[] = {"decays", "keeps its size", "grows"};
    const double x = true_rate(readout);
    const Standing truth = x < 0 ? STANDING_INSIDE : x > 0 ? STANDING_OUTSIDE : STANDING_BOUNDARY;
    text_add(out, readout->estimated ? "At the estimated " : "At ");
    readout->equation->say_point(readout->region, readout->z, readout->follows, out);
    text_add(out, ", ");
    if (isinf(readout->growth) && cabs(readout->z) < PLANE_EXTENT &&
        region_poles(readout->region)->count > 0) {
        text_add(out, "there is a pole: the equations of a step are singular.");
        return;
    }
    add_cause(readout, out);
    if (truth_keeps_up(readout) && has_growing_parasite(readout)) {
        text_add(out, ": the true solution grows too, but only ζ₁ should.");
        return;
    }
    if (readout_verdict(readout) == VERDICT_MARGINAL) {
        text_printf(out, ", but by too little to tell in %zu step%s.", readout->steps,
                    plural(readout->steps));
        return;
    }
    text_printf(out, ": the steps %s, ",
                readout->standing == STANDING_BOUNDARY && !readout->roots
                    ? "keep their size"
                    : steps[readout->standing]);
    if (truth == readout->standing)
        text_printf(out, "%s the true solution.", pace(readout));
    else
        text_printf(out, "but the true solution %s.", truths[truth]);
}

void readout_explain(const Readout *readout, Text *out) {
    explain_point(readout, out);
    const bool unstable = readout_verdict(readout) == VERDICT_UNSTABLE;
    if (readout->run_stable == (unstable ? ANSWER_YES : ANSWER_NO))
        text_printf(out, " Yet the run is %s.", unstable ? "stable" : "unstable");
}

static void add_value(const char *name, const char *brief, double complex value, double size,
                      Text *out) {
    if (isfinite(size))
        text_printf(out, "%s = %s, ", name,
                    numeral_complex(creal(value), cimag(value), cimag(value) == 0 ? 4 : 3).text);
    text_printf(out, "|%s| = %s", brief, size_text(size).text);
}

/* A factor is found as a product or a root, and so may miss an exact 0, or the unit circle at a
 * double root, by a rounding error. */
static double complex tidied(const Readout *readout, double complex factor) {
    const Points *zeros = region_zeros(readout->region);
    if (readout->repeated && fabs(cabs(factor) - 1) < REGION_ROOT_SPLIT) {
        factor = CMPLX(nearbyint(creal(factor) / REGION_ROOT_SPLIT),
                       nearbyint(cimag(factor) / REGION_ROOT_SPLIT));
        return factor / cabs(factor);
    }
    for (size_t i = 0; cabs(factor) < FACTOR_ROUNDING && i < zeros->count; i++)
        if (cabs(readout->z - zeros->at[i]) <= 1e-14 * cabs(readout->z))
            return 0;
    return factor;
}

void readout_add_factor(const Readout *readout, Text *out) {
    const double complex factor =
        tidied(readout, readout->factors.values[readout->factors.principal]);
    add_value(readout->roots ? "ζ₁" : readout->equation->function, readout->roots ? "ζ₁" : "R",
              factor, cabs(factor), out);
}

void readout_add_truth(const Readout *readout, Text *out) {
    const double x = creal(readout->exponent);
    const char *name = readout->equation->truth;
    if (fabs(x) > 700) /* beyond the range of a double */
        text_printf(out, "|%s| %s", name, x > 0 ? "> 1e300" : "< 1e-300");
    else
        add_value(name, name, cexp(readout->exponent), exp(x), out);
}

bool readout_add_overlay(const Workspace *workspace, size_t index, double complex z, Text *out) {
    const char *name = workspace->display.plane.overlays[index];
    const Region *region = *name ? overlays_region(workspace->overlays, name) : NULL;
    if (!region)
        return false;
    const Readout readout = readout_at(region, z, steps_of(workspace));
    const Verdict verdict = readout_verdict(&readout);
    text_printf(out, "%c %s: %s, %s", plane_overlay_letter(index), name,
                size_text(cabs(tidied(&readout, readout.growth))).text,
                verdict == VERDICT_UNSTABLE   ? "unstable"
                : verdict == VERDICT_MARGINAL ? "marginal"
                : verdict == VERDICT_GROWS    ? "grows"
                                              : "stable");
    return true;
}
