#include "figure/field.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "explain/kept.h"
#include "figure/plots.h"
#include "measure/distance.h"
#include "measure/equilibria.h"

#include <string.h>

enum { COLUMNS = 14, ROWS = 7, MOST_LISTED = 6 };

static const double MARGIN = 0.2; /* round the solutions, so that there is room to start another */
static const double WIDTH_OVER_HEIGHT = 2; /* of a usual plot */
static const double HALF_STROKE = 0.035;   /* as a share of its height */

static bool is_planar(const Problem *problem) {
    return problem->size == 2;
}

/* The motion of a point of the plot. */
static Point velocity(SlopeField field, Point at) {
    double y[2], f[2];
    y[field.projection.across] = at.x;
    y[field.projection.up] = at.y;
    problem_slope(field.problem, field.projection.phase ? field.t : at.x, y, f);
    return projection_place(field.projection, 1, f);
}

/* The direction is scaled down first, as a steep slope on a short axis would overflow. */
Point slope_field_reach(Point unit, Point direction, double length) {
    const double largest = fmax(fabs(direction.x), fabs(direction.y));
    direction = (Point){direction.x / largest, direction.y / largest};
    const double norm = hypot(direction.x / unit.x, direction.y / unit.y);
    return (Point){direction.x * length / norm, direction.y * length / norm};
}

void slope_field_add_stroke(Series *series, Point unit, Point at, Point direction, double length) {
    const Point along = slope_field_reach(unit, direction, length),
                back = point_moved(at, along, -1);
    if (!isfinite(along.x) || !isfinite(along.y))
        return;
    if (series->pen.heads) {
        const Point barb = {0.4 * along.y / unit.y * unit.x, -0.4 * along.x / unit.x * unit.y};
        series_add(series, back.x + barb.x, back.y + barb.y);
        series_add_stroke(series, at, point_moved(back, barb, -1));
    } else {
        series_add_stroke(series, back, point_moved(at, along, 1));
    }
}

void slope_field_add(SlopeField field, Lattice lattice, const Figure *figure, Series *series) {
    const Axis *x = &figure->x, *y = &figure->y;
    for (int i = 0; i < lattice.across; i++)
        for (int j = -lattice.beyond; j < lattice.down + lattice.beyond; j++) {
            const Point at = {x->low + (x->high - x->low) * ((i + 0.5) / lattice.across),
                              y->low + (y->high - y->low) * ((j + 0.5) / lattice.down)};
            slope_field_add_stroke(series, lattice.unit, at, velocity(field, at), lattice.length);
        }
}

/* Where f depends on t, a phase plane shows it at the cursor. */
static SlopeField field_shown(const Workspace *workspace) {
    const Problem *problem = workspace_problem(workspace);
    const Run *run = workspace->result.run;
    const bool placed = run && workspace->display.cursor.placed;
    const Projection plane = {true, problem->phase[0], problem->phase[1]};
    return (SlopeField){problem, is_planar(problem) ? plane : (Projection){0},
                        placed ? run_sample(run, cursor_sample(workspace))->t : problem->t_start};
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

/* Under all else. In the phase plane, where a direction has a sense, the strokes are arrowheads. */
static void add_directions(SlopeField field, Figure *figure) {
    const Point unit = {(figure->x.high - figure->x.low) / WIDTH_OVER_HEIGHT,
                        figure->y.high - figure->y.low};
    const Pen pen = {ROLE_FAINT, STROKE_SOLID, .backdrop = true, .heads = field.projection.phase};
    Series *marks = figure_add(figure, NULL, pen);
    memmove(figure->series + 1, figure->series, (figure->series_count - 1) * sizeof(Series *));
    figure->series[0] = marks;
    slope_field_add(field, (Lattice){COLUMNS, ROWS, 0, unit, HALF_STROKE}, figure, marks);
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
                    numeral(field_shown(workspace).t, 4).text);
    add_directions(field_shown(workspace), figure);
    return figure;
}

Figure *figure_of_field(const Workspace *workspace) {
    return figure_over_field(workspace, "field");
}

typedef struct {
    Shading shading;
    SlopeField field;
    bool across; /* the slope of the unknown that goes across */
} Nullcline;

static size_t is_rising(const Shading *shading, Point at) {
    const Nullcline *nullcline = (const Nullcline *)shading;
    const Point v = velocity(nullcline->field, at);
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
            field_shown(workspace),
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
