/* From the region to the limit on h for the present problem. The last line is read from the run's
 * Finding, as the verdict is; the eigenvalues before it explain that, and decide it only where they
 * can. */
#include "base/memory.h"
#include "explain/derive/stability/stability.h"
#include "explain/verdict/verdict.h"
#include "problem/operator.h"

#include <stdlib.h>

enum { MOST_EIGENVALUES = 4, DIGITS = 6, RANK_DIGITS = 8 };

typedef struct {
    double complex lambda;
    double reach; /* of the region, along the ray of hλ; NaN if that is not in the left half */
    double limit;
    double rank; /* the limit without its last digits, so that rounding breaks no tie */
} Bound;

typedef struct {
    size_t count;
    Bound *items; /* the tightest first */
} Bounds;

static int compare_bounds(const void *left, const void *right) {
    const Bound *a = left, *b = right;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    return (cabs(a->lambda) < cabs(b->lambda)) - (cabs(a->lambda) > cabs(b->lambda));
}

/* By the limit from clearly damped modes; failing that, from any; failing that, by the size of hλ.
 */
static bool is_tighter(const Reading *a, const Reading *b) {
    if (a->firm_limit != b->firm_limit)
        return a->firm_limit < b->firm_limit;
    return a->limit != b->limit ? a->limit < b->limit : cabs(a->mode.z) > cabs(b->mode.z);
}

static const Reading *tightest_reading(const Subject *subject) {
    const Spectrum *spectrum = result_spectrum(&subject->workspace->result);
    const Reading *least = NULL;
    for (size_t i = 0; spectrum->region && i < spectrum->count; i++) {
        const Reading *at = &spectrum->readings[i];
        if (!least || is_tighter(at, least))
            least = at;
    }
    return least;
}

/* One for each eigenvalue or conjugate pair. The caller frees the items. */
static Bounds bounds_at(const Subject *subject, const Reading *reading) {
    const Result *result = &subject->workspace->result;
    const ModeCache *cache = result_modes(result, reading->t);
    const Modes modes = reading->symbol_limits ? cache->symbol : cache->modes;
    Bounds bounds = {0, NEW(Bound, modes.count + 1)};
    for (size_t i = 0; i < modes.count; i++) {
        const double complex lambda = modes.values[i], z = reading->h * lambda;
        bool repeats = cimag(lambda) < 0;
        for (size_t j = 0; j < bounds.count; j++)
            repeats = repeats || bounds.items[j].lambda == lambda;
        if (repeats)
            continue;
        const bool left = creal(z) <= 0 && z != 0;
        const double reach = left ? region_reach(result_spectrum(result)->region, z) : (double)NAN;
        const double limit = left ? reach / cabs(lambda) : (double)INFINITY;
        bounds.items[bounds.count++] =
            (Bound){lambda, reach, limit, strtod(numeral(limit, RANK_DIGITS).text, NULL)};
    }
    qsort(bounds.items, bounds.count, sizeof(Bound), compare_bounds);
    return bounds;
}

bool stability_waits(const Subject *subject, Derivation *d) {
    if (!d->waiting && !result_has(&subject->workspace->result, NEED_FINDING | NEED_LIMIT)) {
        derivation_line(d, "The rest needs the run, which is still being worked out…");
        d->waiting = true;
    }
    return d->waiting;
}

TestMode stability_test_mode(const Subject *subject) {
    TestMode mode = {tightest_reading(subject), 0};
    if (mode.reading) {
        const Bounds bounds = bounds_at(subject, mode.reading);
        mode.lambda = bounds.items[0].lambda;
        free(bounds.items);
    }
    return mode;
}

static void add_origin(const Subject *subject, const Reading *reading, Derivation *d) {
    const Problem *problem = subject->problem;
    const bool one = problem->size == 1;
    if (problem->constant_jacobian)
        derivation_line(d, one ? "Here f is linear in y, so an error obeys the test equation, with "
                                 "λ = f_y."
                               : "Here f is linear in y. Along an eigenvector of its matrix, an "
                                 "error obeys the test equation, with that eigenvalue as λ.");
    else
        derivation_line(d,
                        "Here %s changes along the solution, so the test equation is only a "
                        "guide. Freeze it at %s = %s, and take %s as λ.",
                        one ? "f_y" : "the Jacobian", problem->variable,
                        numeral(reading->t, 4).text, one ? "that" : "each eigenvalue");
    if (reading->symbol_limits)
        derivation_say(d, " But this stencil is not normal, and its waves ask for a smaller h than "
                          "its eigenvalues: so λ is taken from its Fourier symbol.");
    else if (reading->estimated)
        derivation_say(d, " They are estimated from the stencil.");
    if (subject->workspace->result.finding->own_region)
        derivation_say(d, " This run does not keep the plain step that was derived above, so the "
                          "region from here on is that of the answer which it keeps.");
}

static void add_eigenvalues(const Bounds *bounds, Derivation *d) {
    const Bound *first = &bounds->items[0];
    if (bounds->count > 1 && isfinite(first->limit)) {
        derivation_say(d, " As h grows, hλ moves out along a ray, which is stable as far as its "
                          "reach.");
        if (bounds->count > MOST_EIGENVALUES)
            derivation_say(d, " Those with the least limits are listed.");
        derivation_say(d, " Go on with the first.");
        TextTable *table = derivation_table(d, "rrr", "λ|reach|h up to");
        for (size_t i = 0; i < size_min(bounds->count, MOST_EIGENVALUES); i++) {
            const Bound *bound = &bounds->items[i];
            text_table_begin_row(table, ROLE_PLAIN);
            text_table_add(table, stability_complex(bound->lambda).text);
            text_table_add_number(table, bound->reach, DIGITS);
            text_table_add(table, isinf(bound->limit) ? "no limit"
                                                      : numeral_down(bound->limit, DIGITS).text);
        }
    } else {
        if (bounds->count > 1)
            derivation_say(d, " This one is the largest in size.");
        derivation_formula(d, "λ = %s", stability_complex(first->lambda).text);
    }
}

static void add_bound(const Subject *subject, double h, const Bounds *bounds, Derivation *d) {
    const Bound *first = &bounds->items[0];
    if (isfinite(first->limit) && first->limit > 0) {
        const bool open =
            region_has_double_root(result_spectrum(&subject->workspace->result)->region,
                                   copysign(first->limit, h) * first->lambda);
        const char *below = open ? "<" : "≤", *size = h < 0 ? "|h|" : "h";
        derivation_line(d,
                        "To find the limit, keep hλ within the stable stretch that starts at 0.%s",
                        open ? " Its end has a repeated root, and is not stable." : "");
        derivation_formula(d, "%s·|λ| %s %s", size, below, numeral(first->reach, DIGITS).text);
        derivation_formula(d, "%s %s %s/%s = %s", size, below, numeral(first->reach, DIGITS).text,
                           numeral(cabs(first->lambda), DIGITS).text,
                           numeral_down(first->limit, DIGITS).text);
    } else if (first->limit == 0) {
        derivation_line(d, "No stable stretch starts at 0 in the direction of λ = %s.",
                        stability_complex(first->lambda).text);
    } else {
        derivation_line(
            d, isnan(first->reach)
                   ? "A λ for which the true solution grows, or stands still, sets no limit."
                   : "As h grows, hλ moves out along a ray from 0. All of that ray is stable.");
        if (bounds->count > 1)
            derivation_say(d, " No other λ sets a limit either.");
    }
}

static void add_present_step(const Subject *subject, const Reading *reading, double complex lambda,
                             Derivation *d) {
    const Mode mode =
        mode_of(result_spectrum(&subject->workspace->result)->region, reading->h * lambda);
    derivation_line(d, "The present step%s puts z %s the stable region.",
                    settings_adaptive(workspace_settings(subject->workspace)) ? " there" : "",
                    mode.inside ? "in" : "outside");
    if (!mode.inside && creal(mode.z) > 0)
        derivation_say(d, " But the true solution grows too, by |eᶻ| = %s.",
                       verdict_factor(exp(creal(mode.z))).text);
    derivation_formula(d, "h = %s,  z = hλ = %s,  %s = %s", numeral(reading->h, DIGITS).text,
                       stability_complex(mode.z).text,
                       method_is_one_step(subject->method) ? "|R(z)|" : "max |ζ|",
                       isinf(cabs(mode.factor)) ? "∞" : verdict_factor(cabs(mode.factor)).text);
}

static void conclude(const Subject *subject, StableLimit limit, Derivation *d) {
    const Problem *problem = subject->problem;
    const bool exact = limit.basis == LIMIT_BASIS_EIGENVALUES && problem->constant_jacobian;
    const Numeral h = numeral_down(limit.h, exact                                 ? DIGITS
                                            : limit.basis == LIMIT_BASIS_MEASURED ? 2
                                                                                  : 3);
    if (!region_zero_stable(subject_region(subject)))
        derivation_line(d, "But the method is not zero-stable, so no small h is stable.");
    else if (settings_adaptive(workspace_settings(subject->workspace)))
        derivation_line(d, "This run chooses its own steps, so no limit is measured for it.");
    else if (limit.basis == LIMIT_BASIS_NONE)
        derivation_line(d, "That could not be checked on this problem: its limit is not known.");
    else if (limit.h == 0)
        derivation_line(d, "So no small h keeps every hλ in the region. The growth may still be "
                           "too slow to matter within the span.");
    else if (isinf(limit.h))
        derivation_line(d, exact ? "So the eigenvalues set no limit on h."
                                 : "No limit on h was found within this span.");
    else
        derivation_line(d, "%s %s.",
                        exact ? "So the limit for this problem is h ="
                        : limit.basis == LIMIT_BASIS_ESTIMATE
                            ? "So the limit is only estimated, at h ≈"
                        : limit.basis == LIMIT_BASIS_MEASURED
                            ? "The eigenvalues do not settle it. In trial runs over this span, it "
                              "was found stable up to h ≈"
                            : "Trial runs on both sides bear out the frozen eigenvalues: stability "
                              "ends at h ≈",
                        h.text);
    if (problem->constant_jacobian && limit.h > 0 &&
        !operator_is_normal(problem, problem->t_start, problem->y_start))
        derivation_say(d, " The matrix is not normal, so errors may grow for a while even where "
                          "every hλ is stable.");
}

void stability_conclude(const Subject *subject, Derivation *d) {
    if (stability_waits(subject, d))
        return;
    const Finding *finding = subject->workspace->result.finding;
    if (finding && finding->limit.h > 0 && isfinite(finding->limit.h))
        derivation_line(
            d, "The verdict puts the limit at h ≈ %s.",
            numeral_down(finding->limit.h, finding->limit.basis == LIMIT_BASIS_MEASURED ? 2 : 3)
                .text);
    derivation_result(d, "stable_limit", json_double(finding ? finding->limit.h : (double)NAN));
}

bool stability_begin_limit(const Subject *subject, Derivation *d) {
    const Result *result = &subject->workspace->result;
    derivation_heading(d, "The limit on h for this problem");
    if (stability_waits(subject, d))
        return false;
    if (result->refused)
        derivation_line(d, "There is no run to find it for: %s.", result->refusal.message);
    return !result->refused && result->finding;
}

void stability_add_limit(const Subject *subject, Derivation *d) {
    const bool has_run = stability_begin_limit(subject, d);
    const Reading *reading = has_run ? tightest_reading(subject) : NULL;
    if (!reading) {
        if (has_run)
            derivation_line(d, "No eigenvalue can be set against a region for this run, so its "
                               "limit is not derived here.");
        stability_conclude(subject, d);
        return;
    }
    const StableLimit limit = subject->workspace->result.finding->limit;
    const Bounds bounds = bounds_at(subject, reading);
    add_origin(subject, reading, d);
    add_eigenvalues(&bounds, d);
    add_present_step(subject, reading, bounds.items[0].lambda, d);
    add_bound(subject, reading->h, &bounds, d);
    derivation_result(d, "eigenvalue_limit", json_double(bounds.items[0].limit));
    conclude(subject, limit, d);
    derivation_result(d, "stable_limit", json_double(limit.h));
    free(bounds.items);
}
