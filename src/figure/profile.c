#include "figure/figures.h"

#include "base/memory.h"
#include "base/numeral.h"

#include <math.h>
#include <stdlib.h>

/* A finer grid is drawn by the least and the largest value in each of this many stretches. */
enum { STRETCHES = 400 };

/* Up to this many points each gets a marker. */
enum { MOST_MARKED = 40 };

/* How many points of a sawtooth can be told apart, in a pane and in the whole view. */
enum { PANE_TEETH = 11, VIEW_TEETH = 33 };

/* Larger values are divided by it, since an axis cannot reach the largest doubles. */
static const double VAST = 1e300;

static const double EDGE_SLACK = 1e-9; /* rounding must not blank the first or last row of a map */

typedef struct {
    double low, high;
} Range;

static Range range_of(const double *u, size_t from, size_t to) {
    Range range = {u[from], u[from]};
    for (size_t i = from + 1; i < to; i++)
        range = (Range){u[i] < range.low ? u[i] : range.low, u[i] > range.high ? u[i] : range.high};
    return range;
}

static Range joined(Range a, Range b) {
    return (Range){fmin(a.low, b.low), fmax(a.high, b.high)};
}

static double width_of(Range range) {
    return range.high - range.low;
}

/* Of the data and the true solution over the whole span, and of the run too if it stays near. */
static Range steady_range(const Result *result, size_t field) {
    const Watched run = watch_field(result->watch, field);
    Range range = {run.data_low, run.data_high};
    if (result->grid.truth) {
        const Shape truth = watch_field(result->grid.truth, field).extreme;
        range = joined(range, (Range){truth.low, truth.high});
    }
    const Range all = joined(range, (Range){run.extreme.low, run.extreme.high});
    return width_of(all) <= 3 * width_of(range) || width_of(range) == 0 ? all : range;
}

/* Some neighbouring points of the grid. */
typedef struct {
    const Mesh *mesh;
    size_t first, count;
} Stretch;

void figure_trace_profile(const double *x, const double *u, size_t count, Series *series) {
    const size_t parts = size_min(count, STRETCHES);
    for (size_t part = 0; part < parts; part++) {
        const size_t from = part * count / parts, to = (part + 1) * count / parts;
        const Range range = range_of(u, from, to);
        const bool falls = u[from] > u[to - 1];
        series_add(series, x[from], falls ? range.high : range.low);
        if (to > from + 1)
            series_add(series, x[to - 1], falls ? range.low : range.high);
    }
}

static void trace_profile(Stretch shown, const double *u, Series *series) {
    figure_trace_profile(shown.mesh->x + shown.first, u + shown.first, shown.count, series);
}

/* This many points round the steepest step. */
static Stretch close_up(const Mesh *mesh, const double *u, size_t count) {
    size_t steepest = 1;
    for (size_t i = 2; i < mesh->points; i++)
        if (fabs(u[i] - u[i - 1]) > fabs(u[steepest] - u[steepest - 1]))
            steepest = i;
    return (Stretch){mesh, size_min(steepest - size_min(steepest, count / 2), mesh->points - count),
                     count};
}

/* Whether u turns round at most of the points where it changes much. */
static bool is_sawtooth(const double *u, size_t m) {
    const Range range = range_of(u, 0, m);
    const double much = range.high / 8 - range.low / 8;
    size_t steep = 0, turns = 0;
    for (size_t i = 1; i + 1 < m; i++) {
        const bool counts = fabs(u[i] - u[i - 1]) > much;
        steep += counts;
        turns += counts && (u[i] > u[i - 1]) != (u[i + 1] > u[i]);
    }
    return turns >= 5 && 10 * turns >= 9 * steep;
}

static void add_guides(const Workspace *workspace, size_t index, Stretch shown, Figure *figure) {
    const Result *result = &workspace->result;
    const Problem *problem = workspace_problem(workspace);
    const Mesh *mesh = problem->mesh;
    const size_t field = cursor_field(workspace), offset = field * mesh->points;
    const double t = run_sample(result->run, index)->t;
    const double *truth = result_error_at(result, index).truth;
    double *formula = NEW(double, problem->size);
    if (!truth && problem->has_exact) {
        problem_exact(problem, t, formula);
        truth = formula;
    }
    const bool twins = result->grid.space_error < 0.02 * width_of(steady_range(result, field));
    if (truth)
        trace_profile(shown, truth + offset,
                      figure_add(figure, "true", (Pen){ROLE_TRUE, STROKE_SOLID, .backdrop = true}));
    if (mesh->has_pde_solution && result->grid.truth && !twins) {
        mesh_pde_solution(problem, t, formula);
        trace_profile(
            shown, formula + offset,
            figure_add(figure, "PDE", (Pen){ROLE_ACCENT, STROKE_DOTTED, .backdrop = true}));
    }
    Curve *modified = figure_modified_curve(workspace, figure);
    if (modified && result_has(result, NEED_MODIFIED) && curve_at(modified, t, formula, NULL))
        trace_profile(shown, formula + offset, figure_add_modified(figure, true));
    free(formula);
}

/* A profile that has nearly died away says little without its start. */
static void add_start(const Problem *problem, size_t field, Range now, Figure *figure) {
    const Mesh *mesh = problem->mesh;
    const double *u = problem->y_start + field * mesh->points;
    const Range start = range_of(u, 0, mesh->points);
    if (!(width_of(now) < width_of(start) / 2))
        return;
    trace_profile((Stretch){mesh, 0, mesh->points}, u,
                  figure_add(figure, NULL, (Pen){ROLE_FAINT, STROKE_DOTTED, .backdrop = true}));
    size_t top = 0;
    while (u[top] < start.high)
        top++;
    figure_add_label(figure, (Point){mesh->x[top], start.high}, ROLE_FAINT, "start");
}

/* Each at its own step nearest to t. */
static void add_pinned_profiles(const Workspace *workspace, double t, Stretch shown,
                                Figure *figure) {
    const Mesh *mesh = shown.mesh;
    for (size_t pin = 0; pin < PIN_COUNT; pin++) {
        const Run *run = workspace->pinned[pin].run;
        if (!run)
            continue;
        const double *u =
            run_sample(run, run_find_time(run, t))->y + cursor_field(workspace) * mesh->points;
        const size_t at = shown.first + shown.count * (2 * pin + 1) / PIN_COUNT / 2;
        trace_profile(
            shown, u,
            figure_add(figure, NULL, (Pen){role_of_series(pin), STROKE_SOLID, .backdrop = true}));
        figure_add_point(figure, NULL,
                         (Pen){role_of_series(pin), .marker = (Rune)('A' + pin), .backdrop = true,
                               .arrows = true},
                         (Point){mesh->x[at], u[at]});
    }
}

static void divide_if_vast(Figure *figure) {
    if (fmax(-figure->y.low, figure->y.high) < VAST)
        return;
    for (size_t s = 0; s < figure->series_count; s++)
        for (size_t i = 0; i < figure->series[s]->count; i++)
            figure->series[s]->points[i].y /= VAST;
    axis_fix(&figure->y, figure->y.low / VAST, figure->y.high / VAST);
    text_add(&figure->title, "/1e300");
}

/* The title is the field's name between these words. */
static Figure *figure_over_space(const Workspace *workspace, const char *before,
                                 const char *after) {
    const Mesh *mesh = workspace_problem(workspace)->mesh;
    const char *name = mesh->fields.items[cursor_field(workspace)];
    Figure *figure = figure_new(before, "x", name);
    text_printf(&figure->title, "%s%s", name, after);
    axis_fix(&figure->x, mesh->x_start, mesh->x_end);
    if (!workspace->result.run)
        figure_set_note(figure,
                        workspace->result.refused ? "There is no run to show." : "Computing…");
    return figure;
}

/* The axes stay still until the profile outgrows them. A sawtooth that does, or that is too small
 * to see on them, is shown close up. */
Figure *figure_of_profile(const Workspace *workspace, PlotRoom room) {
    if (!workspace->result.run)
        return figure_over_space(workspace, "Solution ", "");
    const Mesh *mesh = workspace_problem(workspace)->mesh;
    const size_t m = mesh->points, field = cursor_field(workspace),
                 index = cursor_sample(workspace);
    const size_t teeth = room == ROOM_PAGE ? VIEW_TEETH : PANE_TEETH;
    const Sample *sample = run_sample(workspace->result.run, index);
    const double *u = sample->y + field * m;
    const Range now = range_of(u, 0, m), steady = steady_range(&workspace->result, field);
    const bool saw = is_sawtooth(u, m), tiny = saw && width_of(now) < width_of(steady) / 3;
    const Range range = tiny ? now : joined(now, steady);
    const bool rescaled = tiny || width_of(range) > 1.5 * width_of(steady);
    const bool close = saw && m > teeth && (rescaled || m > MOST_MARKED);
    const Stretch shown = close ? close_up(mesh, u, teeth) : (Stretch){mesh, 0, m};
    Figure *figure = figure_over_space(workspace, saw ? "Sawtooth in " : "Solution ",
                                       close      ? ", close up"
                                       : rescaled ? ", rescaled"
                                                  : "");
    axis_fix(&figure->y, range.low, range.high);
    if (close)
        axis_fix(&figure->x, mesh->x[shown.first], mesh->x[shown.first + shown.count - 1]);
    if (!saw)
        add_start(workspace_problem(workspace), field, now, figure);
    add_pinned_profiles(workspace, sample->t, shown, figure);
    if (width_of(range) < 30 * width_of(steady)) /* beyond that they would be a flat line */
        add_guides(workspace, index, shown, figure);
    const Pen pen = {ROLE_METHOD, STROKE_SOLID, .marker = shown.count <= MOST_MARKED ? U'•' : 0};
    trace_profile(shown, u, figure_add(figure, "steps", pen));
    divide_if_vast(figure);
    return figure;
}

typedef struct {
    Shading shading;
    const Run *run;
    size_t offset; /* of the field */
    double until;  /* nothing after this time is shown */
    double low, band;
} Map;

static size_t map_level(const Shading *shading, Point at) {
    const Map *map = (const Map *)shading;
    const Problem *problem = run_plan(map->run)->setup.problem;
    const Mesh *mesh = problem->mesh;
    const double share = (at.y - problem->t_start) / (map->until - problem->t_start);
    if (!(share > -EDGE_SLACK && share < 1 + EDGE_SLACK))
        return 0;
    const double point =
        fmax(0, fmin(round((at.x - mesh->x[0]) / mesh->dx), (double)mesh->points - 1));
    const double u =
        run_sample(map->run, run_find_time(map->run, at.y))->y[map->offset + (size_t)point];
    return (size_t)fmax(0, fmin((u - map->low) / map->band, SHADING_LEVELS - 1));
}

Figure *figure_of_map(const Workspace *workspace) {
    const Problem *problem = workspace_problem(workspace);
    const Run *run = workspace->result.run;
    Figure *figure = figure_over_space(workspace, "", ", t up");
    string_replace(&figure->y.label, "t");
    if (!run)
        return figure;
    const size_t field = cursor_field(workspace);
    const Range range = steady_range(&workspace->result, field);
    const double now = run_sample(run, cursor_sample(workspace))->t;
    Map *map = NEW(Map, 1);
    *map = (Map){
        .shading = {.level = map_level, .role = ROLE_METHOD},
        .run = run,
        .offset = field * problem->mesh->points,
        .until = workspace->display.playback.hides_future ? now : run_progress(run).t,
        .low = range.low,
        .band = range.high / SHADING_LEVELS - range.low / SHADING_LEVELS,
    };
    for (size_t level = 1; level < SHADING_LEVELS; level++)
        snprintf(map->shading.legend[level], sizeof map->shading.legend[level], "≥%.20s",
                 numeral(map->low + (double)level * map->band, 2).text);
    figure_add_shading(figure, &map->shading);
    axis_fix(&figure->y, problem->t_start, problem->t_end);
    if (workspace->display.cursor.placed)
        figure_add_point(figure, NULL, (Pen){ROLE_TITLE, .marker = U'▶'},
                         (Point){problem->mesh->x_start, now});
    return figure;
}
