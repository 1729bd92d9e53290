#include "figure/figures.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "figure/axes.h"
#include "workspace/pins.h"

#include <math.h>
#include <stdlib.h>

typedef enum { CURVE_GLOBAL, CURVE_ONE_STEP, CURVE_ESTIMATE, CURVE_ALLOWANCE } ErrorCurve;

/* Of a thinned run this is the upper envelope. */
static void trace_errors(const Result *result, const size_t *curve, Series *series) {
    for (size_t i = 0; result->errors && i < run_sample_count(result->run); i++) {
        const Sample *sample = run_sample(result->run, i);
        const SampleError error = errors_at(result->errors, i);
        const double values[] = {[CURVE_GLOBAL] = error.global_peak,
                                 [CURVE_ONE_STEP] = error.one_step_peak,
                                 [CURVE_ESTIMATE] = sample->extremes.estimate,
                                 [CURVE_ALLOWANCE] = sample->extremes.allowance};
        series_add(series, sample->t, i > 0 ? values[*curve] : (double)NAN);
    }
}

static Series *add_curve(const Workspace *workspace, Figure *figure, size_t curve,
                         const char *label, Pen pen) {
    static const Rune markers[] = {[CURVE_GLOBAL] = U'•',
                                   [CURVE_ONE_STEP] = U'◦',
                                   [CURVE_ESTIMATE] = U'◇',
                                   [CURVE_ALLOWANCE] = '-'};
    Series *series = figure_add(figure, label, pen);
    trace_errors(&workspace->result, &curve, series);
    if (series->count <= 3) /* too few to make a line that one would notice */
        series->pen.marker = markers[curve];
    figure_hide_future(workspace, series);
    return series;
}

/* Errors far below the allowance would squeeze all that matters into one row. */
static void add_control(const Workspace *workspace, Figure *figure, bool with_global) {
    const double depth = 1e-3;
    add_curve(workspace, figure, CURVE_ONE_STEP, with_global ? "true, of one step" : "true",
              (Pen){ROLE_ACCENT, STROKE_DOTTED, .backdrop = true});
    add_curve(workspace, figure, CURVE_ESTIMATE, "estimate",
              (Pen){ROLE_METHOD, STROKE_SOLID, .backdrop = true});
    const Series *allowed = add_curve(workspace, figure, CURVE_ALLOWANCE, "allowed",
                                      (Pen){ROLE_REGION, .stroke = STROKE_DASHED});
    if (with_global)
        add_curve(workspace, figure, CURVE_GLOBAL, "global",
                  (Pen){ROLE_TITLE, STROKE_HEAVY, .backdrop = true});
    for (size_t i = 0; i < figure->series_count; i++) {
        const Series *series = figure->series[i];
        for (size_t j = 0; j < series->count; j++)
            if (series->points[j].y >= depth * allowed->points[j].y)
                axis_include(&figure->y, series->points[j].y);
    }
}

static void add_global(const Workspace *workspace, Figure *figure) {
    const Result *result = &workspace->result;
    const Series *global = add_curve(workspace, figure, CURVE_GLOBAL, "global",
                                     (Pen){ROLE_METHOD, .stroke = STROKE_SOLID});
    if (pins_in_use(workspace) == 0)
        add_curve(workspace, figure, CURVE_ONE_STEP, "of one step",
                  (Pen){ROLE_ACCENT, .stroke = STROKE_DOTTED});
    figure_mark_start(result->run, figure, global, false);
    figure_add_pins(workspace, figure, trace_errors, &(size_t){CURVE_GLOBAL}, true);
    figure_fit_between_ends(figure);
    if (isnan(figure_extent(figure).y.high) && result_has(result, NEED_ERRORS))
        figure_set_note(figure, global->count > 1 ? "Every error is too small to measure."
                                                  : "No step was completed.");
    static const char *const causes[] = {
        [DOUBT_SENSITIVE] = "tiny errors grow too much",
        [DOUBT_BLOW_UP] = "the solution blows up",
        [DOUBT_SINGULAR] = "the slope is singular",
        [DOUBT_OVERFLOW] = "the solution overflows",
        [DOUBT_UNRESOLVED] = "it cannot be resolved",
        [DOUBT_WORK] = "it is too costly to find",
    };
    const ReferenceLimit limit = errors_limit(result->errors);
    if (limit.doubt != DOUBT_NONE)
        figure_set_note(figure, "unknown after %s = %s:\n%s",
                        workspace_problem(workspace)->variable, numeral(limit.t, 3).text,
                        causes[limit.doubt]);
}

Figure *figure_of_error(const Workspace *workspace, PlotRoom room) {
    const Result *result = &workspace->result;
    const bool control = settings_adaptive(workspace_settings(workspace)) &&
                         pins_in_use(workspace) == 0 && result->run &&
                         run_sample_count(result->run) > 1;
    const bool roomy = room == ROOM_PAGE;
    const char *title = control && !roomy ? "Error of one step" : "Error";
    if (roomy && !workspace_problem(workspace)->has_exact)
        title = "Error against a numerical reference";
    Figure *figure = figure_over_time(workspace, title, "error");
    figure->y.log = true;
    if (result->errors && control)
        add_control(workspace, figure, roomy);
    else if (result->errors)
        add_global(workspace, figure);
    else if (!result->refused)
        figure_set_note(figure, result_has(result, NEED_RUN) ? "Computing…"
                                                             : "Measured when the run has ended.");
    return figure;
}

static void trace_drift(const Result *result, const size_t *invariant, Series *series) {
    const Problem *problem = result->instance->problem;
    double *values = NEW(double, problem->invariants.count);
    problem_invariants(problem, problem->t_start, problem->y_start, values);
    const double first = values[*invariant];
    for (size_t i = 0; result->run && i < run_sample_count(result->run); i++) {
        const Sample *sample = run_sample(result->run, i);
        problem_invariants(problem, sample->t, sample->y, values);
        series_add(series, sample->t, values[*invariant] - first);
    }
    free(values);
}

Figure *figure_of_invariant(const Workspace *workspace, PlotRoom room) {
    const Problem *problem = workspace_problem(workspace);
    const size_t chosen = workspace->display.invariant;
    const size_t invariant = chosen > 0 && chosen <= problem->invariants.count ? chosen - 1 : 0;
    Figure *figure = figure_over_time(workspace, "Drift in ", "drift");
    text_add(&figure->title, problem->invariants.items[invariant]);
    if (!workspace->result.run)
        return figure;
    const bool roomy = room == ROOM_PAGE;
    figure_add_line(figure, roomy ? "true" : NULL, (Pen){ROLE_TRUE, .stroke = STROKE_DOTTED},
                    (Point){problem->t_start, 0}, (Point){problem->t_end, 0});
    Series *drift =
        figure_add(figure, roomy ? "steps" : NULL, (Pen){ROLE_METHOD, .stroke = STROKE_SOLID});
    trace_drift(&workspace->result, &invariant, drift);
    figure_hide_future(workspace, drift);
    figure_mark_start(workspace->result.run, figure, drift, false);
    figure_add_pins(workspace, figure, trace_drift, &invariant, true);
    return figure;
}
