/* The factors by which a step multiplies: R(z), or a formula's roots, which at 0 are those of ρ. */
#include "figure/plane.h"

#include "base/memory.h"

#include <math.h>

enum { FEWEST_STEPS = 4, MOST_STEPS = 1000 };
enum { CURVE_POINTS = 400, CIRCLE_POINTS = 96, RHO_CIRCLE_POINTS = 120 };

/* The window round the unit circle widens by leaps, so that the roots move against still axes. */
static const double NEAR_RADIUS = 1.1, FAR_RADIUS = 1.5, RHO_RADIUS = 1.15;

/* The plot ends at the first step past this, an arrow, so that the start can still be seen. */
static const double TALLEST = 4;

static const double SAME_ROOT = 1e-12; /* a repeated root is listed as equal copies */
static const double FURTHEST = 6.0;    /* beyond this an arrow points, or the circle would vanish */

/* Enough for a small z to have an effect. From an exact start a parasitic root has little to work
 * on, so the plot goes on until its growth shows, if that is within MOST_STEPS. */
static size_t steps_for(const Readout *readout, const double complex *y) {
    static const size_t lengths[] = {40, 100, 200, 400, MOST_STEPS};
    const double size = cabs(readout->exponent);
    const size_t usual = size > 0 && size < 0.1 ? 100 : size < 0.3 || readout->roots ? 40 : 20;
    const bool parasitic = readout->standing == STANDING_OUTSIDE &&
                           readout->factors.dominant != readout->factors.principal;
    size_t steps = usual;
    for (size_t i = COUNT_OF(lengths); parasitic && i-- > 0;)
        if (lengths[i] >= usual && !(cabs(y[lengths[i]]) < 1))
            steps = lengths[i];
    for (size_t n = FEWEST_STEPS; n < steps; n++)
        if (fabs(creal(y[n])) > TALLEST)
            return n;
    return steps;
}

Figure *figure_of_powers(const Readout *readout) {
    const bool real = cimag(readout->z) == 0 && cimag(readout->exponent) == 0;
    Figure *figure = figure_new(real ? "Steps" : "Real parts", "n", real ? "y" : "Re y");
    double complex y[MOST_STEPS + 1];
    region_solution(readout->region, readout->z, cexp(readout->z), y, MOST_STEPS + 1);
    const size_t steps = steps_for(readout, y);
    axis_fix(&figure->x, 0, (double)steps);
    double tallest = exp(creal(readout->exponent) * (double)steps);
    for (size_t n = 0; n <= steps; n++)
        tallest = fmax(tallest, fabs(creal(y[n])));
    const double top = tallest <= 1.1 ? 1 : tallest <= 2 ? 2 : TALLEST;
    axis_fix(&figure->y, -top, top);
    /* A true solution that turns too fast to draw is shown at the steps alone. */
    const bool smooth = fabs(cimag(readout->exponent)) * (double)steps < CURVE_POINTS / 2.0;
    const size_t points = smooth ? CURVE_POINTS : steps;
    Series *truth = figure_add(figure, readout->exponent == readout->z ? "eⁿᶻ" : "true",
                               (Pen){ROLE_TRUE, .stroke = smooth ? STROKE_SOLID : STROKE_DOTTED});
    for (size_t i = 0; i <= points; i++) {
        const double n = (double)(i * steps) / (double)points;
        series_add(truth, n, creal(cexp(n * readout->exponent)));
    }
    Series *values = figure_add(figure, readout->roots ? "yₙ" : "Rⁿ",
                                (Pen){ROLE_METHOD, STROKE_SOLID, U'•', .arrows = true});
    for (size_t n = 0; n <= steps && isfinite(cabs(y[n])); n++)
        series_add(values, (double)n, creal(y[n]));
    return figure;
}

static void add_mark(Figure *figure, const char *label, Role role, Rune marker, double complex at) {
    figure_add_point(figure, label, (Pen){role, .marker = marker, .arrows = true},
                     (Point){creal(at), cimag(at)});
}

Figure *figure_of_factors(const Readout *readout, bool brief) {
    const Factors *factors = &readout->factors;
    const double radius = !brief && readout->growth > NEAR_RADIUS ? FAR_RADIUS : NEAR_RADIUS;
    Figure *figure = figure_of_plane(readout->roots ? "Roots" : "Unit circle");
    figure_show_window(figure, (Window){0, radius, radius});
    figure_add_unit_circle(figure, CIRCLE_POINTS);
    if (!readout->roots)
        add_mark(figure, readout->equation->truth, ROLE_TRUE, U'◇', cexp(readout->exponent));
    const bool twins = readout->equation->mirrored;
    Series *parasites = figure_add(figure, twins ? "ζ₂" : "parasitic",
                                   (Pen){ROLE_ACCENT, .marker = U'○', .arrows = true});
    for (size_t i = 0; i < factors->count; i++)
        if (i != factors->principal)
            series_add(parasites, creal(factors->values[i]), cimag(factors->values[i]));
    const char *principal = brief || twins ? "ζ₁" : "principal ζ₁";
    add_mark(figure, readout->roots ? principal : readout->equation->function, ROLE_METHOD, U'●',
             factors->values[factors->principal]);
    return figure;
}

Figure *figure_of_point_steps(const Workspace *workspace) {
    Readout readout;
    return readout_of(workspace, &readout) ? figure_of_powers(&readout) : NULL;
}

Figure *figure_of_point_roots(const Workspace *workspace) {
    Readout readout;
    return readout_of(workspace, &readout) ? figure_of_factors(&readout, false) : NULL;
}

static size_t count_equal(const Points *roots, size_t end, double complex root) {
    size_t count = 0;
    for (size_t i = 0; i < end; i++)
        count += cabs(roots->at[i] - root) <= SAME_ROOT;
    return count;
}

Figure *figure_of_rho(const StabilityFacts *facts) {
    const Points *roots = &facts->roots;
    Figure *figure = figure_of_plane("Roots of ρ");
    figure_add_unit_circle(figure, RHO_CIRCLE_POINTS);
    axis_include(&figure->x, -RHO_RADIUS);
    axis_include(&figure->x, RHO_RADIUS);
    for (size_t i = 0; i < roots->count; i++) {
        const double complex root = roots->at[i];
        if (count_equal(roots, i, root) > 0)
            continue;
        const size_t times = count_equal(roots, roots->count, root);
        /* The verdict is exact, so a root is blamed only if the verdict allows it. */
        const bool blamed =
            !facts->zero_stable.holds && cabs(root) > (times > 1 ? 1 - SAME_ROOT : 1 + SAME_ROOT);
        const Point at = {creal(root), cimag(root)};
        const Pen pen = {blamed ? ROLE_BAD : ROLE_METHOD, .marker = blamed ? U'✕' : U'●',
                         .backdrop = cabs(root) > FURTHEST, .arrows = true};
        figure_add_point(figure, NULL, pen, at);
        if (times > 1)
            figure_add_label(figure, at, pen.role, "×%zu", times);
    }
    return figure;
}

Figure *figure_of_method_rho(const Workspace *workspace) {
    const Analysis *analysis = cached_method_analysis(workspace->experiment.integrator.method);
    return analysis ? figure_of_rho(&analysis->stability) : NULL;
}
