#include "figure/field.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "explain/kept.h"
#include "figure/plots.h"
#include "measure/distance.h"
#include "measure/equilibria.h"
#include "workspace/pins.h"

#include <string.h>

enum { COLUMNS = 14, ROWS = 7, MOST_LISTED = 6 };

static const double MARGIN = 0.2; /* round the solutions, so that there is room to start another */
static const double WIDTH_OVER_HEIGHT = 2; /* of a usual plot */
static const double HALF_STROKE = 0.035;   /* as a share of its height */

static bool is_planar(const Problem *problem) {
    return problem->size == 2;
}

/* The motion of a point of the plot. Where f depends on t, a phase plane shows one time. */
static Point velocity(const Problem *problem, double t, Point at) {
    double y[2] = {at.y}, f[2];
    if (!is_planar(problem)) {
        problem_slope(problem, at.x, y, f);
        return (Point){1, f[0]};
    }
    y[problem->phase[0]] = at.x;
    y[problem->phase[1]] = at.y;
    problem_slope(problem, t, y, f);
    return (Point){f[problem->phase[0]], f[problem->phase[1]]};
}

static double time_shown(const Workspace *workspace) {
    const Run *run = workspace->result.run;
    return run && workspace->display.cursor.placed ? run_sample(run, cursor_sample(workspace))->t
                                                   : workspace_problem(workspace)->t_start;
}

static void frame_axis(Axis *axis, Axis extent, AxisRange chosen) {
    const double low = isnan(extent.low) ? 0 : extent.low,
                 high = isnan(extent.low) ? 0 : extent.high;
    const double margin = high > low ? MARGIN * (high - low) : fmax(1, fabs(low));
    if (chosen.fixed)
        axis_fix(axis, chosen.low, chosen.high);
    else if (!axis->fixed)
        axis_fix(axis, low - margin, high + margin);
}

/* A stroke at each point of a lattice; in the phase plane, where it has a sense, an arrowhead. */
static void add_directions(const Workspace *workspace, Figure *figure) {
    const Problem *problem = workspace_problem(workspace);
    const Point size = {figure->x.high - figure->x.low, figure->y.high - figure->y.low};
    const Point unit = {size.x / WIDTH_OVER_HEIGHT, size.y}; /* which look equally long */
    Series *marks =
        figure_add(figure, NULL,
                   (Pen){ROLE_FAINT, STROKE_SOLID, .backdrop = true, .heads = is_planar(problem)});
    memmove(figure->series + 1, figure->series, (figure->series_count - 1) * sizeof(Series *));
    figure->series[0] = marks;
    for (int i = 0; i < COLUMNS * ROWS; i++) {
        const int column = i / ROWS, row = i % ROWS;
        const Point at = {figure->x.low + size.x * (column + 0.5) / COLUMNS,
                          figure->y.low + size.y * (row + 0.5) / ROWS};
        const Point v = velocity(problem, time_shown(workspace), at);
        const double scale = HALF_STROKE / hypot(v.x / unit.x, v.y / unit.y);
        const Point along = {scale * v.x, scale * v.y};
        const Point across = {-0.4 * along.y * unit.x / unit.y, 0.4 * along.x * unit.y / unit.x};
        if (!isfinite(along.x) || !isfinite(along.y))
            continue;
        if (is_planar(problem)) {
            series_add(marks, at.x - along.x - across.x, at.y - along.y - across.y);
            series_add(marks, at.x, at.y);
            series_add(marks, at.x - along.x + across.x, at.y - along.y + across.y);
        } else {
            series_add(marks, at.x - along.x, at.y - along.y);
            series_add(marks, at.x + along.x, at.y + along.y);
        }
        series_break(marks);
    }
}

static Figure *figure_over_field(const Workspace *workspace, const char *plot) {
    const Problem *problem = workspace_problem(workspace);
    Figure *figure =
        is_planar(problem) ? figure_of_phase(workspace) : figure_of_solution(workspace);
    const AxesChoice chosen = plot_axes(plot_named(plot), workspace);
    const Extent extent = figure_extent(figure);
    figure->round = false;
    frame_axis(&figure->x, extent.x, chosen.x);
    frame_axis(&figure->y, extent.y, chosen.y);
    if (is_planar(problem) && !problem->autonomous)
        text_printf(&figure->title, ", field at %s = %s", problem->variable,
                    numeral(time_shown(workspace), 4).text);
    add_directions(workspace, figure);
    return figure;
}

Figure *figure_of_field(const Workspace *workspace) {
    return figure_over_field(workspace, "field");
}

typedef struct {
    Shading shading;
    const Problem *problem;
    double t;
    bool across; /* the slope of the unknown that goes across */
} Nullcline;

static size_t is_rising(const Shading *shading, Point at) {
    const Nullcline *nullcline = (const Nullcline *)shading;
    const Point v = velocity(nullcline->problem, nullcline->t, at);
    return (nullcline->across ? v.x : v.y) > 0;
}

static void add_equilibria(const Problem *problem, Figure *figure) {
    static const struct {
        const char *name;
        Rune marker;
    } kinds[EQUILIBRIUM_KINDS] = {[EQUILIBRIUM_SINK] = {"sink", U'■'},
                                  [EQUILIBRIUM_SOURCE] = {"source", U'▲'},
                                  [EQUILIBRIUM_SADDLE] = {"saddle", U'✕'},
                                  [EQUILIBRIUM_CENTRE] = {"linear centre", U'○'}};
    const size_t across = problem->phase[0], up = problem->phase[1];
    double low[2], high[2];
    low[across] = figure->x.low;
    high[across] = figure->x.high;
    low[up] = figure->y.low;
    high[up] = figure->y.high;
    const Equilibria found = equilibria_find(problem, low, high);
    Series *marks[EQUILIBRIUM_KINDS] = {0};
    text_add(&figure->caption,
             found.count ? "Equilibria found:" : "No simple equilibrium was found in sight");
    for (size_t i = 0; i < found.count; i++) {
        const double *y = found.items[i].y;
        const EquilibriumKind kind = found.items[i].kind;
        if (!marks[kind])
            marks[kind] = figure_add(figure, kinds[kind].name,
                                     (Pen){ROLE_TITLE, .marker = kinds[kind].marker});
        series_add(marks[kind], y[across], y[up]);
        if (i < MOST_LISTED)
            text_printf(&figure->caption, "%s a %s at (%s, %s)", i > 0 ? "," : "", kinds[kind].name,
                        numeral(y[across], 5).text, numeral(y[up], 5).text);
    }
    text_add(&figure->caption, found.count > MOST_LISTED ? ", and more." : ".");
}

Figure *figure_of_nullclines(const Workspace *workspace, PlotRoom room) {
    const Problem *problem = workspace_problem(workspace);
    Figure *figure = figure_over_field(workspace, "nullclines");
    for (size_t i = 0; i < problem->size; i++) {
        const bool across = i + 1 < problem->size;
        const char *name = across ? figure->x.label : figure->y.label; /* x' is tagged v */
        Nullcline *nullcline = NEW(Nullcline, 1);
        *nullcline = (Nullcline){
            {is_rising, .role = across ? ROLE_ACCENT : ROLE_REGION, .outline_only = true,
             .dotted = true, .tag = strchr(name, '\'') ? 'v' : unicode_next(&(const char *){name})},
            problem,
            time_shown(workspace),
            across};
        snprintf(nullcline->shading.legend[1], sizeof nullcline->shading.legend[1], "%.20s' = 0",
                 name);
        figure_add_shading(figure, &nullcline->shading);
    }
    if (is_planar(problem) && problem->autonomous)
        add_equilibria(problem, figure);
    if (room == ROOM_PANE)
        text_truncate(&figure->caption, 0);
    return figure;
}

Figure *figure_of_distance(const Workspace *workspace) {
    const Run *run = workspace->result.run;
    Figure *figure = figure_over_time(workspace, "Distance", "distance");
    bool apart = false;
    figure->y.log = true;
    for (size_t pin = 0; run && pin < PIN_COUNT; pin++) {
        if (!workspace->pinned[pin].run)
            continue;
        Series *line = figure_add(figure, NULL, (Pen){role_of_series(pin), .stroke = STROKE_SOLID});
        for (size_t i = 0; i < run_sample_count(run); i++) {
            series_add(line, run_sample(run, i)->t,
                       distance_at(run, i, workspace->pinned[pin].run));
            apart = apart || line->points[i].y > 0;
        }
        figure_hide_future(workspace, line);
        figure_letter_pin(workspace, figure, line, pin, true);
    }
    if (run && !apart)
        figure_set_note(figure, "No distance to show yet:\nchange a value.");
    kept_add_distances(workspace, &figure->caption);
    return figure;
}
