/* The picture of a step on a grid: a profile for each point that the working marks. */
#include "figure/step.h"

#include "base/memory.h"
#include "explain/step/profile.h"
#include "figure/figures.h"
#include "problem/mesh.h"
#include "problem/reference/reference.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    const Mesh *mesh;
    Figure *figure;
    size_t point;         /* the marked one, counted as in u[i] */
    size_t first, last;   /* 0 and m + 1 are drawn only where they lie within the span */
    const double *origin; /* is taken off every profile; or NULL */
} ProfileFigure;

static Point point_of(const ProfileFigure *drawing, const double *values, size_t i) {
    return (Point){drawing->mesh->x[0] + ((double)i - 1) * drawing->mesh->dx,
                   values[i] - (drawing->origin ? drawing->origin[i] : 0)};
}

static void trace_profile(const ProfileFigure *drawing, const double *values, Series *series) {
    const size_t count = drawing->last + 1 - drawing->first;
    double *x = NEW(double, 2 * count), *u = x + count;
    for (size_t i = 0; i < count; i++) {
        const Point at = point_of(drawing, values, drawing->first + i);
        x[i] = at.x;
        u[i] = at.y;
    }
    figure_trace_profile(x, u, count, series);
    free(x);
}

/* The axes hold the whole attempt, so that they stay still while it is revealed. */
static void frame_profiles(const ProfileFigure *drawing, Moves moves) {
    double low = INFINITY, high = -INFINITY;
    for (const Move *move = moves.first; move < moves.end; move++)
        for (const Mark *mark = move->marks; mark < move->marks + move->mark_count; mark++)
            for (size_t i = drawing->first;
                 mark->profile && mark->kind != MARK_SUM && i <= drawing->last; i++) {
                const double y = point_of(drawing, mark->profile, i).y;
                low = y < low ? y : low;
                high = y > high ? y : high;
            }
    axis_fix(&drawing->figure->x, drawing->mesh->x_start, drawing->mesh->x_end);
    axis_include(&drawing->figure->y, fmax(low, -FIGURE_FARTHEST));
    axis_include(&drawing->figure->y, fmin(high, FIGURE_FARTHEST));
}

static void add_truth(const ProfileFigure *drawing, const Problem *problem, const Move *move) {
    const Event *start = move->attempt;
    double *y = NEW(double, problem->size);
    LocalSolver *solver = local_new(problem);
    if (local_solve(solver, start->t, start->y, start->h, y)) {
        double *values = profile_values(problem, move->unknown, start->t + start->h, y);
        trace_profile(drawing, values,
                      figure_add(drawing->figure, "exact step",
                                 (Pen){ROLE_TRUE, STROKE_DOTTED, .backdrop = true}));
        free(values);
    }
    local_free(solver);
    free(y);
}

/* The present move's profiles are solid, and their ends and the marked point are picked out. */
static void add_mark(const ProfileFigure *drawing, const Mark *mark, bool present) {
    Pen pen = figure_step_pen(mark->kind);
    pen.backdrop = true;
    const bool bold = *mark->label && (present || mark->kind == MARK_VALUE);
    const Pen line = {pen.role,
                      bold                           ? STROKE_SOLID
                      : mark->kind == MARK_EULER_END ? STROKE_DASHED
                                                     : STROKE_DOTTED,
                      .backdrop = true};
    trace_profile(drawing, mark->profile,
                  figure_add(drawing->figure, bold ? mark->label : NULL, line));
    const Point at = point_of(drawing, mark->profile, drawing->point);
    figure_add_point(drawing->figure, NULL, pen, at);
    if (*mark->label && !bold)
        figure_add_label(drawing->figure, at, pen.role, "%s", mark->label);
    const Pen end = {pen.role, .marker = U'■', .backdrop = true};
    if (bold && drawing->first == 0)
        figure_add_point(drawing->figure, NULL, end, point_of(drawing, mark->profile, 0));
    if (bold && drawing->last > drawing->mesh->points)
        figure_add_point(drawing->figure, NULL, end,
                         point_of(drawing, mark->profile, drawing->last));
}

Figure *figure_of_step_profile(const Workspace *workspace, const Working *working, const Move *move,
                               bool magnified) {
    const Problem *problem = workspace_problem(workspace);
    const Mesh *mesh = problem->mesh;
    const size_t m = mesh->points;
    const char *field = mesh->fields.items[move->unknown / m];
    double *start = profile_values(problem, move->unknown, move->attempt->t, move->attempt->y);
    const ProfileFigure drawing = {
        .mesh = mesh,
        .figure =
            figure_new(narrator_symbol(magnified ? "%s - y" : "%s(x)", field).text, "x", field),
        .point = move->unknown % m + 1,
        .first = mesh->x[0] - mesh->x_start > 0.75 * mesh->dx ? 0 : 1,
        .last = mesh->x_end - mesh->x[m - 1] > 0.75 * mesh->dx ? m + 1 : m,
        .origin = magnified ? start : NULL,
    };
    const Moves moves = working_attempt(working, move);
    drawing.figure->cursor = mesh->x[drawing.point - 1];
    frame_profiles(&drawing, moves);
    trace_profile(&drawing, start,
                  figure_add(drawing.figure, "y", (Pen){ROLE_PLAIN, .stroke = STROKE_DASHED}));
    add_truth(&drawing, problem, move);
    for (const Move *owner = moves.first; owner <= move; owner++)
        for (const Mark *mark = owner->marks; mark < owner->marks + owner->mark_count; mark++)
            if (mark->profile && working_shows(mark, owner, move))
                add_mark(&drawing, mark, owner == move);
    free(start);
    return drawing.figure;
}
