#include "figure/step.h"

#include "base/memory.h"
#include "figure/field.h"
#include "problem/reference/reference.h"

#include <math.h>
#include <stdlib.h>

enum { CURVE_POINTS = 81, MOST_PLAIN_SLOPES = 4 };

static const double WIDTH_OVER_HEIGHT = 1.4; /* of a typical pane; strokes then look equally long */
static const double SLOPE_LENGTH = 0.17;     /* to each side, as a part of the height */
static const double HEAD_LENGTH = 0.04;      /* of an arrow, likewise */
static const double MARGIN = 0.12;           /* round the marks, as a part of their range */
static const double FLAT = 1e-14;            /* a range this small beside its values is rounding */

/* clang-format off */
static const struct {
    MarkKind kind;
    const char *legend;
    Pen pen;
} STYLES[MARK_KINDS] = { /* in the order of drawing */
    {MARK_WAY,        NULL,         {ROLE_ACCENT, .stroke = STROKE_DOTTED}},
    {MARK_JUMP,       "jump",       {ROLE_WARNING, .stroke = STROKE_DOTTED}},
    {MARK_CHORD,      NULL,         {ROLE_METHOD, .stroke = STROKE_DASHED}},
    {MARK_EULER,      NULL,         {ROLE_METHOD, .stroke = STROKE_DASHED}},
    {MARK_POLYNOMIAL, "p(s)",       {ROLE_METHOD, .stroke = STROKE_DASHED}},
    {MARK_PAST_SLOPE, NULL,         {ROLE_ACCENT, .stroke = STROKE_SOLID}},
    {MARK_SLOPE,      NULL,         {ROLE_ACCENT, .stroke = STROKE_SOLID}},
    {MARK_TERM,       NULL,         {ROLE_ACCENT, .stroke = STROKE_SOLID}},
    {MARK_ITERATE,    "iterates",   {ROLE_PLAIN, .marker = U'+', .arrows = true}},
    {MARK_EULER_END,  "Euler",      {ROLE_METHOD, .marker = U'△'}},
    {MARK_SUM,        NULL,         {ROLE_ACCENT, .marker = U'○', .arrows = true}},
    {MARK_TRIAL,      NULL,         {ROLE_ACCENT, .marker = U'○', .arrows = true}},
    {MARK_OTHER,      NULL,         {ROLE_PLAIN, .marker = U'✕', .arrows = true}},
    {MARK_VALUE,      NULL,         {ROLE_METHOD, .marker = U'●', .arrows = true}},
};
/* clang-format on */

typedef struct {
    const Problem *problem;
    Projection projection;
    Figure *figure;
    Point unit; /* of the area that matters, as in a Lattice */
    double h;
} StepFigure;

Pen figure_step_pen(MarkKind kind) {
    size_t i = 0;
    while (STYLES[i].kind != kind)
        i++;
    return STYLES[i].pen;
}

static void add_arrow(const StepFigure *drawing, Role role, Point from, Point to) {
    const Point run = point_moved(to, from, -1);
    if (point_is_gap(slope_field_reach(drawing->unit, run, HEAD_LENGTH)))
        return;
    figure_add_line(drawing->figure, NULL, (Pen){role, .stroke = STROKE_SOLID}, from, to);
    slope_field_add_stroke(
        figure_add(drawing->figure, NULL, (Pen){role, STROKE_SOLID, .heads = true}), drawing->unit,
        to, run, HEAD_LENGTH);
}

static void include(Figure *figure, Point point) {
    if (isfinite(point.x) && isfinite(point.y)) {
        axis_include(&figure->x, fmax(-FIGURE_FARTHEST, fmin(point.x, FIGURE_FARTHEST)));
        axis_include(&figure->y, fmax(-FIGURE_FARTHEST, fmin(point.y, FIGURE_FARTHEST)));
    }
}

static double pad(Axis *axis) {
    const double range = axis->high - axis->low;
    const double size = range > FLAT * fabs(axis->high) ? range : fmax(fabs(axis->high), 1);
    axis_fix(axis, axis->low - MARGIN * size, axis->high + MARGIN * size);
    return size;
}

/* Frames the whole attempt, so that the axes stay still while it is revealed. Newton's iterates and
 * running sums can stray far, and are left to point at from the edge. */
static void frame_attempt(StepFigure *drawing, Moves moves, const Point *curve) {
    Figure *figure = drawing->figure;
    const Event *start = moves.first->attempt;
    include(figure, projection_place(drawing->projection, start->t + start->h, start->y));
    for (size_t i = 0; i < CURVE_POINTS; i++)
        include(figure, curve[i]);
    for (const Move *move = moves.first; move < moves.end; move++)
        for (const Mark *mark = move->marks; mark < move->marks + move->mark_count; mark++)
            if (mark->kind != MARK_ITERATE && mark->kind != MARK_SUM)
                include(figure, mark->at);
    drawing->unit = (Point){pad(&figure->x) / WIDTH_OVER_HEIGHT, pad(&figure->y)};
}

/* A field exists only where the picture shows the whole state. */
static void add_field(const StepFigure *drawing, double t, int across, int down) {
    const Problem *problem = drawing->problem;
    const Projection projection = drawing->projection;
    if (problem->size != (projection.phase ? 2 : 1) || (projection.phase && !problem->autonomous))
        return;
    Series *field = figure_add(drawing->figure, "field", (Pen){ROLE_FAINT, .stroke = STROKE_SOLID});
    const Lattice lattice = {across, down, .beyond = down / 3, drawing->unit, 0.22 / down};
    slope_field_add((SlopeField){problem, projection, t}, lattice, drawing->figure, field);
}

static void find_truth(const StepFigure *drawing, const Event *start, Point *curve) {
    const size_t size = drawing->problem->size;
    double *values = NEW(double, CURVE_POINTS *size);
    LocalSolver *solver = local_new(drawing->problem);
    local_curve(solver, start->t, start->y, start->h, CURVE_POINTS, values);
    for (size_t i = 0; i < CURVE_POINTS; i++)
        curve[i] = projection_place(drawing->projection,
                                    start->t + start->h * (double)i / (CURVE_POINTS - 1),
                                    values + i * size);
    local_free(solver);
    free(values);
}

/* Each stage has a colour, which its slope, its name and its term of the sum share. */
static Role role_of(const Mark *mark) {
    return mark->stage > 0 ? role_of_series(mark->stage - 1) : figure_step_pen(mark->kind).role;
}

static void add_mark(const StepFigure *drawing, Series *series, const Mark *mark,
                     double slope_length) {
    if (mark->kind == MARK_SLOPE) {
        const Point half =
            slope_field_reach(drawing->unit, mark->to, copysign(slope_length, drawing->h));
        add_arrow(drawing, role_of(mark), point_moved(mark->at, half, -1),
                  point_moved(mark->at, half, 1));
    } else if (mark->kind == MARK_TERM) {
        const Script stage = subscript(mark->stage);
        const Point run = point_moved(mark->to, mark->at, -1);
        add_arrow(drawing, role_of(mark), mark->at, mark->to);
        figure_add_label(drawing->figure, point_moved(mark->at, run, 0.5), role_of(mark), "hb%sk%s",
                         stage.text, stage.text);
    } else if (mark->kind == MARK_PAST_SLOPE) {
        slope_field_add_stroke(series, drawing->unit, mark->at, mark->to, SLOPE_LENGTH / 2);
    } else if (mark->kind == MARK_POLYNOMIAL) {
        if (series->count == 0)
            series_add(series, mark->at.x, mark->at.y);
        series_add(series, mark->to.x, mark->to.y);
    } else if (series->pen.marker) {
        series_add(series, mark->at.x, mark->at.y);
    } else {
        series_add_stroke(series, mark->at, mark->to);
    }
}

static bool has_terms(const Move *move) {
    for (size_t i = 0; i < move->mark_count; i++)
        if (move->marks[i].kind == MARK_TERM)
            return true;
    return false;
}

/* Where the slopes are laid head to tail, they leave the points at which they were sampled. */
static void add_marks(const StepFigure *drawing, Moves moves, const Move *present) {
    Series *series[MARK_KINDS];
    for (size_t i = 0; i < MARK_KINDS; i++)
        series[STYLES[i].kind] = figure_add(drawing->figure, STYLES[i].legend, STYLES[i].pen);
    const Method *method = present->attempt->method;
    const bool many = size_max(method->tableau.stages, method->formula.steps) > MOST_PLAIN_SLOPES;
    const bool summed = has_terms(present);
    for (const Move *move = moves.first; move <= present; move++) {
        for (const Mark *mark = move->marks; mark < move->marks + move->mark_count; mark++) {
            const bool sampled = mark->kind == MARK_SLOPE || mark->kind == MARK_TRIAL ||
                                 mark->kind == MARK_POLYNOMIAL;
            if (!working_shows(mark, move, present) || (summed && sampled))
                continue;
            add_mark(drawing, series[mark->kind], mark,
                     many && move != present ? SLOPE_LENGTH / 2 : SLOPE_LENGTH);
            if (*mark->label)
                figure_add_label(drawing->figure, mark->at,
                                 move == present && mark->stage == 0 ? ROLE_TITLE : role_of(mark),
                                 "%s", mark->label);
        }
    }
    if (summed || series[MARK_POLYNOMIAL]->count + series[MARK_EULER]->count > 0)
        series[MARK_CHORD]->count = 0; /* they say more */
}

Figure *figure_of_step(const Workspace *workspace, const Working *working, const Move *move,
                       int across, int down) {
    const Problem *problem = workspace_problem(workspace);
    if (problem->mesh)
        return figure_of_step_profile(workspace, working, move, workspace->display.magnified);
    const Projection projection = working->projection;
    const char *name = problem->unknowns.items[projection.up];
    StepFigure drawing = {
        .problem = problem,
        .projection = projection,
        .h = move->attempt->h,
        .figure = figure_new(
            name, projection.phase ? problem->unknowns.items[projection.across] : problem->variable,
            name),
    };
    const Moves moves = working_attempt(working, move);
    Point curve[CURVE_POINTS];
    find_truth(&drawing, move->attempt, curve);
    frame_attempt(&drawing, moves, curve);
    if (!has_terms(move))
        add_field(&drawing, move->attempt->t, across, down);
    Series *truth =
        figure_add(drawing.figure, "exact from here", (Pen){ROLE_TRUE, .stroke = STROKE_SOLID});
    for (size_t i = 0; i < CURVE_POINTS && !isnan(curve[1].y); i++)
        series_add(truth, curve[i].x, curve[i].y);
    add_marks(&drawing, moves, move);
    return drawing.figure;
}

typedef struct {
    Shading shading;
    Area area;
    double t;
    double h;
} AreaShading;

static size_t area_level(const Shading *shading, Point at) {
    const AreaShading *shaded = (const AreaShading *)shading;
    const double s = (at.x - shaded->t) / shaded->h;
    const double height = interpolant_at(&shaded->area.polynomial, s);
    return s >= shaded->area.from && s <= 1 && at.y >= fmin(height, 0) && at.y <= fmax(height, 0) &&
           !isnan(height);
}

Figure *figure_of_area(const Workspace *workspace, const Working *working, const Move *move) {
    const Moves moves = working_attempt(working, move);
    const Move *owner = moves.first;
    while (owner < moves.end && !owner->area)
        owner++;
    if (owner == moves.end)
        return NULL;
    const Area *area = owner->area;
    const double t = move->attempt->t;
    const double h = move->attempt->h;
    const bool revealed = move >= owner;
    Figure *figure = figure_new("Slope of ", workspace_problem(workspace)->variable, "f");
    text_add(&figure->title, workspace_problem(workspace)->unknowns.items[working->projection.up]);
    Series *curve = figure_add(figure, "p(s)", figure_step_pen(MARK_POLYNOMIAL));
    Series *slopes = figure_add(figure, "f", (Pen){ROLE_ACCENT, .marker = U'●'});
    const double first = fmin(area->first, area->from);
    for (int i = 0; i < CURVE_POINTS; i++) {
        const double s = first + (1 - first) * i / (CURVE_POINTS - 1);
        const Point point = {t + s * h, interpolant_at(&area->polynomial, s)};
        include(figure, point);
        include(figure, (Point){point.x, 0});
        if (revealed)
            series_add(curve, point.x, point.y);
    }
    for (size_t j = 0; j < area->polynomial.count; j++) {
        const double s = area->first + (double)j;
        if (revealed || s <= 0)
            series_add(slopes, t + s * h, interpolant_at(&area->polynomial, s));
    }
    pad(&figure->x);
    if (revealed) {
        AreaShading *shaded = NEW(AreaShading, 1);
        *shaded = (AreaShading){{area_level, {"", "area"}, .role = ROLE_REGION}, *area, t, h};
        figure_add_shading(figure, &shaded->shading);
    }
    return figure;
}

static Figure *figure_of_request(const Workspace *workspace, StepRequest request, bool slopes) {
    Working working = working_of_step(workspace, request.step);
    Figure *figure = NULL;
    if (working.count > 0) {
        const size_t last = working.count - 1;
        const Move *move = &working.moves[request.move > 0 ? size_min(request.move, last) : last];
        const int across = request.fine ? 16 : 9, down = request.fine ? 10 : 6;
        figure = slopes ? figure_of_area(workspace, &working, move)
                        : figure_of_step(workspace, &working, move, across, down);
    }
    working_free(&working);
    return figure;
}

Figure *figure_of_numbered_step(const Workspace *workspace, StepRequest request) {
    Figure *figure = figure_of_request(workspace, request, false);
    if (figure) {
        text_truncate(&figure->title, 0);
        text_printf(&figure->title, "Step %zu", request.step);
    }
    return figure;
}

Figure *figure_of_slopes(const Workspace *workspace, StepRequest request) {
    return figure_of_request(workspace, request, true);
}
