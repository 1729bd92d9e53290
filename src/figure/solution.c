#include "figure/figures.h"

#include "base/numeral.h"
#include "workspace/pins.h"

#include <math.h>

/* A run that strays more than this many times the true solution's range would flatten it. */
static const double MOST_OVERSHOOT = 300;

static Pen steps_pen(size_t index) {
    static const Rune markers[FIGURE_MOST_UNKNOWNS + 1] = U"•◦■▲▼✕▸◂";
    const Role role = index == 0   ? ROLE_METHOD
                      : index == 1 ? ROLE_ACCENT
                                   : role_of_series(index - 2);
    return (Pen){role, .stroke = STROKE_SOLID, .marker = markers[index], .arrows = true};
}

/* `axis` holds only the true solution so far, and `all` the run too. */
static void keep_truth_in_sight(Figure *figure, Axis *axis, Axis all, bool silent) {
    const double range =
        fmax(axis->high - axis->low, 0.1 * fmax(fabs(axis->low), fabs(axis->high)));
    const double furthest = fabs(all.low) > fabs(all.high) ? all.low : all.high;
    if (!(all.high - all.low > MOST_OVERSHOOT * range) || !(range > 0))
        return;
    axis_fix(axis, axis->low - range, axis->high + range);
    if (!silent)
        figure_set_note(figure, "off the scale: reaches %s", numeral(furthest, 3).text);
}

static void frame_run(const Workspace *workspace, Figure *figure) {
    const CurvePoints truth = result_truth(&workspace->result);
    const Extent extent = figure_extent(figure);
    if (!result_has(&workspace->result, NEED_CURVE) ||
        (truth.limit.doubt != DOUBT_NONE && truth.count < 20))
        return;
    const bool hidden = workspace->display.playback.hides_future;
    keep_truth_in_sight(figure, &figure->x, extent.x, hidden);
    keep_truth_in_sight(figure, &figure->y, extent.y, hidden);
}

/* Plots unknown `up` against unknown `across`, or against time if that is NULL. */
static void add_truth(const Workspace *workspace, Figure *figure, const size_t *across, size_t up,
                      bool labelled) {
    const Problem *problem = workspace_problem(workspace);
    const CurvePoints truth = result_truth(&workspace->result);
    const char *label = problem->has_exact ? "true" : "reference";
    Series *series = figure_add(figure, labelled ? label : NULL,
                                (Pen){ROLE_TRUE, STROKE_SOLID, .backdrop = true});
    /* Near a pole the true solution would flatten the rest, so most of the way has to do. */
    const size_t framed = truth.limit.doubt == DOUBT_BLOW_UP ? truth.count * 19 / 20 : truth.count;
    for (size_t i = 0; i < truth.count; i++) {
        const double *y = truth.y + i * problem->size;
        series_add(series, across ? y[*across] : truth.t[i], y[up]);
        if (i < framed) {
            axis_include(&figure->x, series->points[i].x);
            axis_include(&figure->y, y[up]);
        }
    }
}

Curve *figure_modified_curve(const Workspace *workspace, Figure *figure) {
    const Modified *modified = workspace->result.modified;
    if (!workspace->display.modified || !modified)
        return NULL;
    if (!modified->curve)
        figure_set_note(figure, "no modified equation: see Why");
    return modified->curve;
}

Series *figure_add_modified(Figure *figure, bool labelled) {
    return figure_add(figure, labelled ? "modified" : NULL,
                      (Pen){ROLE_GOOD, .stroke = STROKE_DASHED, .backdrop = true});
}

/* As add_truth. It goes over the steps, which would hide it, and leaves the frame alone. */
static void add_modified(const Workspace *workspace, Figure *figure, const size_t *across,
                         size_t up, bool labelled) {
    const Curve *curve = figure_modified_curve(workspace, figure);
    if (!curve)
        return;
    const CurvePoints points = curve_points(curve);
    Series *series = figure_add_modified(figure, labelled);
    for (size_t i = 0; i < points.count; i++) {
        const double *y = points.y + i * workspace_problem(workspace)->size;
        series_add(series, across ? y[*across] : points.t[i], y[up]);
    }
}

static void trace_steps(const Result *result, const size_t *unknown, Series *series) {
    const Run *run = result->run;
    for (size_t i = 0; run && i < run_sample_count(run); i++) {
        const Sample *sample = run_sample(run, i);
        if (run_stride(run) > 1) {
            series_add(series, sample->t, sample->low[*unknown]);
            series_add(series, sample->t, sample->high[*unknown]);
        }
        series_add(series, sample->t, sample->y[*unknown]);
    }
}

static void trace_phase(const Result *result, const size_t *pair, Series *series) {
    for (size_t i = 0; result->run && i < run_sample_count(result->run); i++) {
        const double *y = run_sample(result->run, i)->y;
        series_add(series, y[pair[0]], y[pair[1]]);
    }
}

static void mark_cursor(const Workspace *workspace, Figure *figure, Point at) {
    if (workspace->display.cursor.placed)
        figure_add_point(figure, NULL, (Pen){ROLE_TITLE, .marker = U'◆', .arrows = true}, at);
}

/* Names an unknown where its curve is furthest from the others, away from the ends. */
static void name_curve(const Workspace *workspace, Figure *figure, size_t unknown) {
    const Problem *problem = workspace_problem(workspace);
    const Run *run = workspace->result.run;
    const size_t count = run_sample_count(run);
    Point best = {NAN, NAN};
    double widest = 0;
    for (size_t i = count / 10; i < count - count / 10; i++) {
        const Sample *sample = run_sample(run, i);
        double gap = INFINITY;
        for (size_t j = 0; j < problem->size; j++)
            gap = j == unknown ? gap : fmin(gap, fabs(sample->y[j] - sample->y[unknown]));
        if (gap > widest) {
            widest = gap;
            best = (Point){sample->t, sample->y[unknown]};
        }
    }
    if (widest > 0 && !workspace->display.playback.hides_future)
        figure_add_label(figure, best, steps_pen(unknown).role, "%s",
                         problem->unknowns.items[unknown]);
}

Figure *figure_of_solution(const Workspace *workspace) {
    const Problem *problem = workspace_problem(workspace);
    if (problem->mesh)
        return figure_of_profile(workspace, ROOM_PAGE);
    const Run *run = workspace->result.run;
    const Unknowns shown =
        cursor_unknowns(workspace, pins_in_use(workspace) > 0 ? 1 : FIGURE_MOST_UNKNOWNS);
    Figure *figure = figure_over_time(workspace, "Solution",
                                      shown.count > 1 ? "" : problem->unknowns.items[shown.first]);
    for (size_t i = 0; i < shown.count; i++)
        add_truth(workspace, figure, NULL, shown.first + i, i == 0);
    for (size_t i = 0; run && i < shown.count; i++) {
        const size_t unknown = shown.first + i;
        const char *label = problem->size > 1 ? problem->unknowns.items[unknown] : "steps";
        const Sample *now = run_sample(run, cursor_sample(workspace));
        Series *steps = figure_add(figure, label, steps_pen(i));
        trace_steps(&workspace->result, &unknown, steps);
        figure_hide_future(workspace, steps);
        if (shown.count > 2)
            name_curve(workspace, figure, unknown);
        figure_add_polynomials(workspace, figure, steps, unknown, i + 1 == shown.count);
        figure_mark_start(run, figure, steps, i + 1 == shown.count);
        const Progress end = run_progress(run);
        figure_mark_stop(workspace, figure, (Point){end.t, end.y[unknown]}, i + 1 == shown.count);
        mark_cursor(workspace, figure, (Point){now->t, now->y[unknown]});
    }
    for (size_t i = 0; i < shown.count; i++)
        add_modified(workspace, figure, NULL, shown.first + i, i == 0);
    figure_add_pins(workspace, figure, trace_steps, &shown.first, true);
    frame_run(workspace, figure);
    return figure;
}

Figure *figure_of_phase(const Workspace *workspace) {
    const Problem *problem = workspace_problem(workspace);
    const Run *run = workspace->result.run;
    const size_t across = problem->phase[0];
    const size_t up = problem->phase[1];
    Figure *figure = figure_new("", problem->unknowns.items[across], problem->unknowns.items[up]);
    text_printf(&figure->title, "%s against %s", figure->y.label, figure->x.label);
    add_truth(workspace, figure, &across, up, true);
    const double aspect = (figure->x.high - figure->x.low) / (figure->y.high - figure->y.low);
    figure->round = aspect > 0.5 && aspect < 2; /* like quantities, as in an orbit */
    if (run) {
        Series *steps = figure_add(figure, "steps", steps_pen(0));
        trace_phase(&workspace->result, problem->phase, steps);
        const size_t now = cursor_sample(workspace);
        steps->hidden = workspace->display.playback.hides_future ? steps->count - 1 - now : 0;
        figure_mark_start(run, figure, steps, true);
        figure_mark_stop(workspace, figure, steps->points[steps->count - 1], true);
        mark_cursor(workspace, figure, steps->points[now]);
    }
    add_modified(workspace, figure, &across, up, true);
    figure_add_pins(workspace, figure, trace_phase, problem->phase, false);
    frame_run(workspace, figure);
    return figure;
}
