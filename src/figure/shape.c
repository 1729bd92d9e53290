#include "figure/figures.h"

#include "base/numeral.h"
#include "explain/verdict/theory.h"

#include <math.h>

typedef enum { MEASURE_LOW, MEASURE_HIGH, MEASURE_VARIATION, MEASURE_NORM } Measure;

/* A run that grows this many times beyond the true solution would flatten it. */
static const double MOST_GROWTH = 20;

static double measure_of(Shape shape, Measure measure) {
    const double values[] = {[MEASURE_LOW] = shape.low,
                             [MEASURE_HIGH] = shape.high,
                             [MEASURE_VARIATION] = shape.variation,
                             [MEASURE_NORM] = shape.norm};
    return values[measure];
}

static void trace_watched(Watched watched, Measure measure, Series *series) {
    for (size_t i = 0; i < watched.count; i++)
        series_add(series, watched.shapes[i].t, measure_of(watched.shapes[i], measure));
}

/* `which` is the field and the measure. */
static void trace_measure(const Result *result, const size_t *which, Series *series) {
    if (result->watch)
        trace_watched(watch_field(result->watch, which[0]), (Measure)which[1], series);
}

static void add_measure(const Workspace *workspace, Figure *figure, Measure measure,
                        const char *label) {
    const size_t which[] = {cursor_field(workspace), measure};
    const Result *result = &workspace->result;
    if (result->grid.truth && watch_field(result->grid.truth, which[0]).count > 1)
        trace_watched(watch_field(result->grid.truth, which[0]), measure,
                      figure_add(figure, measure == MEASURE_LOW ? NULL : "true",
                                 (Pen){ROLE_TRUE, .stroke = STROKE_DOTTED}));
    Series *steps = figure_add(figure, label,
                               measure == MEASURE_LOW ? (Pen){ROLE_ACCENT, .stroke = STROKE_DASHED}
                                                      : (Pen){ROLE_METHOD, .stroke = STROKE_SOLID});
    trace_measure(result, which, steps);
    figure_hide_future(workspace, steps);
    if (measure != MEASURE_LOW)
        figure_add_pins(workspace, figure, trace_measure, which, true);
}

static void mark_incident(const Result *result, Incident first, const char *words, Figure *figure) {
    const Point at = {first.t, first.value};
    const double limit = result->grid.ssp_limit;
    if (first.step > 0) {
        figure_add_point(figure, NULL, (Pen){ROLE_BAD, .marker = U'◆', .arrows = true}, at);
        figure_add_label(figure, at, ROLE_BAD, "%s at step %zu", words, first.step);
    }
    if (isinf(limit))
        figure_set_note(figure, "SSP at every h");
    else if (limit > 0)
        figure_set_note(figure, "SSP for h ≤ %s", numeral_down(limit, 3).text);
    else if (limit == 0)
        figure_set_note(figure, "not SSP here");
}

static bool is_judged(const Result *result) {
    return result->watch && result_has(result, NEED_GRID);
}

Figure *figure_of_range(const Workspace *workspace) {
    static const char *const deeds[BREACH_COUNT + 1] = {
        [BREACH_NEGATIVE] = "negative", [BREACH_ABOVE] = "too high", [BREACH_BELOW] = "too low"};
    const Result *result = &workspace->result;
    const char *name = workspace_problem(workspace)->mesh->fields.items[cursor_field(workspace)];
    Figure *figure = figure_over_time(workspace, "Range", name);
    add_measure(workspace, figure, MEASURE_HIGH, "max");
    add_measure(workspace, figure, MEASURE_LOW, "min");
    if (!is_judged(result))
        return figure;
    const Watched run = watch_field(result->watch, cursor_field(workspace));
    const Shape truth = watch_field(result->grid.truth, cursor_field(workspace)).extreme;
    const double low = fmin(truth.low, run.data_low), high = fmax(truth.high, run.data_high);
    if (run.extreme.high - run.extreme.low > MOST_GROWTH * (high - low) && high > low)
        axis_fix(&figure->y, 2 * low - high, 2 * high - low);
    const Breach breach = theory_range_breach(run);
    mark_incident(result, breach < BREACH_COUNT ? run.first[breach] : (Incident){0}, deeds[breach],
                  figure);
    if (!workspace->display.hides_verdict)
        theory_add_range(result, cursor_field(workspace), &figure->caption);
    return figure;
}

static Figure *figure_of_size(const Workspace *workspace, const char *title, Measure measure) {
    const Result *result = &workspace->result;
    Figure *figure = figure_over_time(workspace, title, title);
    add_measure(workspace, figure, measure, "steps");
    if (!is_judged(result))
        return figure;
    const size_t field = cursor_field(workspace);
    const double most = measure_of(watch_field(result->watch, field).extreme, measure);
    const double truly = measure_of(watch_field(result->grid.truth, field).extreme, measure);
    figure->y.log = truly > 0 && most > MOST_GROWTH * truly;
    if (!figure->y.log) /* or rounding would fill the plot of a constant */
        axis_include(&figure->y, 0.99 * most);
    const bool captioned = !workspace->display.hides_verdict;
    if (captioned && measure == MEASURE_NORM)
        theory_add_norm(result, field, &figure->caption);
    else if (captioned)
        theory_add_variation(result, field, &figure->caption);
    if (measure == MEASURE_VARIATION)
        mark_incident(result, watch_field(result->watch, field).first[BREACH_VARIATION], "rises",
                      figure);
    return figure;
}

Figure *figure_of_variation(const Workspace *workspace) {
    return figure_of_size(workspace, "Total variation", MEASURE_VARIATION);
}

Figure *figure_of_norm(const Workspace *workspace) {
    return figure_of_size(workspace, "L2 norm", MEASURE_NORM);
}
