#include "figure/figures.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "explain/verdict/theory.h"

#include <math.h>

enum { CURVE_POINTS = 200 };

/* What has decayed this far below the largest value has no say in the scale. */
static const double DEPTH = 1e-6;

static const double LEAST_NORM = 1e-300; /* stands for 0, which a log axis cannot show */

/* Returns whether the figure has all that it needs; if not, its note says so. */
static bool is_ready(const Workspace *workspace, Needs needs, Figure *figure) {
    const bool ready = result_has(&workspace->result, needs);
    if (workspace->result.refused || !ready)
        figure_set_note(figure, ready ? "There is no run to show." : "Computing…");
    return ready && !workspace->result.refused;
}

/* start·factorⁿ */
static Series *add_geometric(Figure *figure, const char *label, Pen pen, double start,
                             double factor) {
    const size_t last = (size_t)figure->x.high, count = size_min(last, CURVE_POINTS);
    Series *series = figure_add(figure, label, pen);
    series->pen.backdrop = true;
    for (size_t i = 0; i <= count && isfinite(start * factor); i++) {
        const double n = floor((double)last * (double)i / (double)count);
        series_add(series, n, fmax(start * pow(factor, n), LEAST_NORM));
    }
    return series;
}

static Series *add_norms(Figure *figure, const char *label, Pen pen, PowerNorms norms,
                         double unit) {
    Series *series = figure_add(figure, label, pen);
    series->pen.backdrop = true;
    for (size_t i = 0; i < norms.count; i++)
        series_add(series, (double)norms.at[i].n * unit, fmax(norms.at[i].norm, LEAST_NORM));
    return series;
}

static void include_series(Figure *figure, const Series *series, double least) {
    for (size_t i = 0; i < series->count; i++)
        axis_include(&figure->y, series->points[i].y < least ? least : series->points[i].y);
}

static void add_powers(Figure *figure, const GrowthFacts *growth, bool roomy) {
    const Pen flow_pen = {ROLE_TRUE, .stroke = STROKE_SOLID};
    const Pen norm_pen = {ROLE_METHOD, .stroke = STROKE_HEAVY};
    if (roomy && growth->flow.count > 0)
        add_norms(figure, "‖exp(tA)‖", flow_pen, growth->flow, growth->flow_step / growth->h);
    else if (roomy && growth->normal)
        add_geometric(figure, "‖exp(tA)‖", flow_pen, 1, exp(growth->h * growth->log_norm));
    if (roomy && !growth->normal && growth->blocks == 1) {
        add_geometric(figure, "cond(P)·ρⁿ", (Pen){ROLE_PLAIN, .stroke = STROKE_DOTTED},
                      growth->condition, growth->radius);
        axis_include(&figure->y, growth->condition < 1e3 * growth->peak ? growth->condition : 1);
    }
    if (roomy)
        add_geometric(figure, "bound from ω", (Pen){ROLE_REGION, STROKE_DOTTED, .marker = U'▽'}, 1,
                      growth->step_bound);
    const bool same = growth->source == NORMS_FROM_MODES;
    const Series *radius = add_geometric(
        figure, same ? "‖R(hA)ⁿ‖ = ρⁿ" : "ρⁿ",
        same ? norm_pen : (Pen){ROLE_ACCENT, .stroke = STROKE_DASHED}, 1, growth->radius);
    include_series(figure, radius, same ? DEPTH : 1e-3);
    include_series(
        figure, add_norms(figure, theory_power_name(growth), norm_pen, growth->powers, 1), DEPTH);
}

Figure *figure_of_growth(const Workspace *workspace, PlotRoom room) {
    Figure *figure = figure_new("Growth", "n", "2-norm");
    figure->y.log = true;
    if (!is_ready(workspace, NEED_GROWTH, figure))
        return figure;
    const GrowthFacts growth = growth_facts(workspace->result.growth);
    axis_fix(&figure->x, 0, (double)growth.steps);
    if (workspace->display.cursor.placed)
        figure->cursor = (double)run_sample(workspace->result.run, cursor_sample(workspace))->step;
    add_powers(figure, &growth, room == ROOM_PAGE);
    if (isfinite(growth.peak))
        text_printf(&figure->title, ", K %s %s", theory_peak_relation(&growth),
                    numeral(growth.peak, 3).text);
    if (growth.source == NORMS_LEFT_OUT)
        figure_set_note(figure, "The norms are left out.");
    if (workspace->display.hides_verdict)
        return figure;
    theory_add_matrix(&growth, &figure->caption);
    text_add(&figure->caption, " ");
    theory_add_powers(&growth, &figure->caption);
    return figure;
}

Figure *figure_of_split(const Workspace *workspace) {
    Figure *figure = figure_over_time(workspace, "Error, split", "error");
    figure->y.log = true;
    if (!is_ready(workspace, NEED_GROWTH | NEED_SPLIT, figure))
        return figure;
    const SplitRows split = split_rows(workspace->result.split);
    if (split.count == 0 || split.rows[split.count - 1].sum == 0) {
        figure_set_note(figure,
                        split.count == 0 ? "No error could be measured." : "Every error is 0.");
        return figure;
    }
    const double constant = theory_constant(&workspace->result);
    Series *parts[] = {
        figure_add(figure, isfinite(constant) ? "bound K·Σ‖δⱼ‖" : NULL,
                   (Pen){ROLE_REGION, .stroke = STROKE_HEAVY}),
        figure_add(figure, "carried on", (Pen){ROLE_TRUE, STROKE_DASHED, .marker = U'◦'}),
        figure_add(figure, "added", (Pen){ROLE_ACCENT, STROKE_DOTTED, .marker = U'+'}),
        figure_add(figure, "global", (Pen){ROLE_METHOD, .stroke = STROKE_SOLID}),
    };
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        for (const SplitRow *row = split.rows; row < split.rows + split.count; row++) {
            const double values[] = {constant * row->sum, row->carried, row->added, row->global};
            series_add(parts[i], row->t, isfinite(values[i]) ? values[i] : (double)NAN);
        }
        figure_hide_future(workspace, parts[i]);
    }
    if (workspace->display.hides_verdict)
        return figure;
    const size_t step = run_sample(workspace->result.run, cursor_sample(workspace))->step;
    const SplitRow *row = &split.rows[split.count - 1];
    while (row > split.rows && row->step > step)
        row--;
    theory_add_split(&workspace->result, row, &figure->caption);
    return figure;
}

Figure *figure_of_fan(const Workspace *workspace) {
    Figure *figure =
        figure_over_time(workspace, "Fan", workspace_problem(workspace)->unknowns.items[0]);
    if (!is_ready(workspace, NEED_FAN, figure))
        return figure;
    const Fan *fan = workspace->result.fan;
    const double t_end = fan->trajectories[fan->count - 1].t;
    Series *others = figure_add(figure, "exact, from a step",
                                (Pen){ROLE_ACCENT, STROKE_DOTTED, .backdrop = true});
    Series *truth = figure_add(figure, "true", (Pen){ROLE_TRUE, STROKE_SOLID, .backdrop = true});
    Series *steps = figure_add(figure, "steps", (Pen){ROLE_METHOD, STROKE_SOLID, .marker = U'•'});
    for (const Trajectory *trajectory = fan->trajectories;
         trajectory < fan->trajectories + fan->count; trajectory++) {
        Series *series = trajectory == fan->trajectories ? truth : others;
        const double span = t_end - trajectory->t;
        for (size_t i = 0; i < FAN_POINTS; i++)
            series_add(series, trajectory->t + span * (double)i / (FAN_POINTS - 1),
                       trajectory->y[i]);
        series_break(series);
        series_add(steps, trajectory->t, trajectory->y[0]);
    }
    for (size_t i = 0; i < FAN_POINTS && !isnan(fan->trajectories[0].y[FAN_POINTS - 1]); i++)
        axis_include(&figure->y, fan->trajectories[0].y[i]);
    const double room = 2 * (figure->y.high - figure->y.low), low = figure->y.low - room,
                 high = figure->y.high + room;
    steps->pen.backdrop = steps->pen.arrows = room > 0;
    for (size_t i = 0; i < steps->count; i++)
        axis_include(&figure->y, fmax(low, fmin(steps->points[i].y, high)));
    theory_add_fan(fan, &figure->caption);
    return figure;
}
