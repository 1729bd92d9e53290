#include "figure/figures.h"

#include "base/numeral.h"
#include "figure/axes.h"
#include "workspace/pins.h"

#include <math.h>

enum { MOST_MARKED = 40, ORDER_MARKS = 12, ORDER_DECADES = 3, SELECTION = 6 };

static const Pen LIMIT_PEN = {.role = ROLE_REGION, .stroke = STROKE_DASHED, .backdrop = true};

/* Why there is no line to draw. */
static const char *missing_limit(const Result *result) {
    const StableLimit limit = result->finding->limit;
    const Spectrum *spectrum = result_spectrum(result);
    bool decays = false;
    for (size_t i = 0; i < spectrum->count; i++)
        decays = decays || spectrum->readings[i].true_rate <= 0;
    if (limit.basis == LIMIT_BASIS_NONE || limit.h == 0)
        return limit.h == 0 ? "no small h is in the region" : "the stable limit is not known";
    if (!decays && result->instance->problem->size == 1) /* of several, only one mode is read */
        return "no limit: nothing decays";
    const bool exact = result->instance->problem->constant_jacobian && spectrum->count > 0 &&
                       spectrum->readings[0].true_rate <= 0;
    return exact ? "every h is stable" : "no stable limit was found";
}

/* Returns the finding's limit, or NaN if there is none. An adaptive step can follow the frozen
 * eigenvalues through the span, and so does its line. */
static double add_limit(const Result *result, Figure *figure) {
    const StableLimit limit = result->finding->limit;
    const Spectrum *spectrum = result_spectrum(result);
    const Problem *problem = result->instance->problem;
    const bool adaptive = settings_adaptive(&result->integrator.settings);
    if (!(limit.h > 0 && isfinite(limit.h))) {
        figure_set_note(figure, "%s", missing_limit(result));
        return NAN;
    }
    const bool estimated = limit.basis != LIMIT_BASIS_MEASURED && spectrum->estimated;
    Series *series = figure_add(figure,
                                estimated  ? "limit, estimated"
                                : adaptive ? "limit"
                                           : "stable limit",
                                LIMIT_PEN);
    if (adaptive && !problem->constant_jacobian) {
        for (const Reading *at = spectrum->readings; at < spectrum->readings + spectrum->count;
             at++)
            series_add(series, at->t,
                       isfinite(at->limit) && at->limit > 0 ? at->limit : (double)NAN);
        return limit.h;
    }
    const bool rough =
        limit.basis != LIMIT_BASIS_EIGENVALUES && !(adaptive && !spectrum->estimated);
    series_add(series, problem->t_start, limit.h);
    series_add(series, problem->t_end, limit.h);
    figure_add_label(figure, (Point){(figure->x.low + figure->x.high) / 2, limit.h}, ROLE_REGION,
                     "stable below %s%s", rough ? "about " : "",
                     numeral_down(limit.h, rough ? 2 : 3).text);
    return limit.h;
}

static void trace_sizes(const Result *result, const size_t *which __attribute__((unused)),
                        Series *series) {
    for (size_t i = 1; result->run && i < run_sample_count(result->run); i++) {
        const Sample *sample = run_sample(result->run, i);
        if (sample->extremes.least_h < sample->extremes.greatest_h) {
            series_add(series, sample->t_before, sample->extremes.least_h);
            series_add(series, sample->t_before, sample->extremes.greatest_h);
        }
        series_add(series, sample->t_before, fabs(sample->h));
        series_add(series, sample->t, fabs(sample->h));
    }
}

/* Where they would hide the accepted steps, an even selection is marked. */
static void add_rejections(const Workspace *workspace, PlotRoom room, Figure *figure) {
    const Run *run = workspace->result.run;
    const size_t count =
        settings_adaptive(workspace_settings(workspace)) ? run_rejection_count(run) : 0;
    const bool alone = room == ROOM_PAGE;
    const size_t stride = count <= MOST_MARKED ? 1 : count / (alone ? 3 * SELECTION : SELECTION);
    Series *marks = figure_add(figure, stride > 1 && alone ? "some of the rejected" : "rejected",
                               (Pen){.role = ROLE_BAD, .marker = U'✕'});
    for (size_t i = 0; i < count; i += stride)
        series_add(marks, run_rejection(run, i)->t, fabs(run_rejection(run, i)->h));
    figure_hide_future(workspace, marks);
}

static double middle_of(const Sample *step) {
    return (step->t_before + step->t) / 2;
}

/* The order, as a digit on the line: where it changes, as far as there is room, and now and then
 * between. */
static void add_orders(const Workspace *workspace, Figure *figure) {
    const Run *run = workspace->result.run;
    const double gap = fabs(figure->x.high - figure->x.low) / ORDER_MARKS;
    for (int order = 1; order <= run_plan(run)->order; order++) {
        Series *marks = figure_add(figure, NULL, (Pen){ROLE_ACCENT, .marker = (Rune)('0' + order)});
        const Sample *marked = NULL;
        for (size_t i = 1; i < run_sample_count(run); i++) {
            const Sample *step = run_sample(run, i);
            const double room = marked && step->order == marked->order ? 2 * gap : gap;
            if (marked && fabs(middle_of(step) - middle_of(marked)) < room &&
                fabs(log10(step->h / marked->h)) < ORDER_DECADES)
                continue;
            marked = step;
            if (step->order == order)
                series_add(marks, middle_of(step), fabs(step->h));
        }
        figure_hide_future(workspace, marks);
    }
}

Figure *figure_of_step_size(const Workspace *workspace, PlotRoom room) {
    const Result *result = &workspace->result;
    const bool varies = result->run && run_plan(result->run)->varies_order;
    Figure *figure = figure_over_time(workspace, varies ? "Step size and order" : "Step size", "h");
    if (!result->run)
        return figure;
    const double limit = result_has(result, NEED_LIMIT) && !workspace->display.hides_verdict
                             ? add_limit(result, figure)
                             : (double)NAN;
    Series *steps = figure_add(figure, "h", (Pen){.role = ROLE_METHOD, .stroke = STROKE_SOLID});
    trace_sizes(result, NULL, steps);
    figure_hide_future(workspace, steps);
    if (varies)
        add_orders(workspace, figure);
    add_rejections(workspace, room, figure);
    figure_add_pins(workspace, figure, trace_sizes, NULL, true);
    const double h = fabs(run_plan(result->run)->h);
    figure_fit_between_ends(figure);
    const Axis y = figure_extent(figure).y;
    const bool varied = (h == 0 || pins_in_use(workspace) > 0) && y.high > 20 * y.low;
    figure->y.log = varied || limit > 20 * y.high || y.high > 20 * limit;
    axis_include(&figure->y, 0);
    axis_include(&figure->y, 1.1 * fmax(h, limit));
    axis_include(&figure->y, limit);
    return figure;
}
