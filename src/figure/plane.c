#include "figure/plane.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "explain/verdict/test_equation.h"
#include "figure/window.h"
#include "workspace/split_plane.h"

#include <math.h>
#include <stdlib.h>

Figure *figure_of_plane(const char *title) {
    Figure *figure = figure_new(title, "Re", "Im");
    figure->round = true;
    figure->cross = true;
    figure->y.imaginary = true;
    return figure;
}

void figure_show_window(Figure *figure, Window window) {
    const double x = creal(window.middle), y = cimag(window.middle);
    axis_fix(&figure->x, x - window.half_width, x + window.half_width);
    axis_fix(&figure->y, y - window.half_height, y + window.half_height);
}

void figure_add_unit_circle(Figure *figure, int sides) {
    Series *circle = figure_add(figure, NULL, (Pen){ROLE_REGION, .stroke = STROKE_SOLID});
    for (int i = 0; i <= sides; i++)
        series_add(circle, cos(2 * M_PI * i / sides), sin(2 * M_PI * i / sides));
}

void figure_shade_by_region(Figure *figure, const Region *region, Shading look) {
    RegionShading *own = NEW(RegionShading, 1);
    *own = (RegionShading){look, region};
    figure_add_shading(figure, &own->shading);
}

static size_t region_level(const Shading *shading, Point at) {
    return region_contains(((const RegionShading *)shading)->region, CMPLX(at.x, at.y));
}

static void add_region(Figure *figure, const Region *region, const char *label, Shading look) {
    if (region_shape(region) == REGION_AREA) {
        look.level = region_level;
        snprintf(look.legend[1], sizeof look.legend[1], "%s", label);
        figure_shade_by_region(figure, region, look);
        return;
    }
    const double top = fmin(region_reach(region, I), PLANE_EXTENT);
    if (top > 0)
        figure_add_line(figure, look.tag ? NULL : label,
                        (Pen){look.role, STROKE_HEAVY, .backdrop = true}, (Point){0, -top},
                        (Point){0, top});
    const StableIntervals *more = region_intervals(region, HALF_AXIS_IMAGINARY);
    for (size_t k = top > 0; k < more->count; k++)
        for (int sign = -1; sign <= 1; sign += 2)
            figure_add_line(figure, NULL, (Pen){look.role, STROKE_HEAVY, .backdrop = true},
                            (Point){0, sign * more->at[k].from},
                            (Point){0, sign * fmin(more->at[k].to, PLANE_EXTENT)});
    if (look.tag || (top == 0 && region_zero_stable(region)))
        figure_add_point(figure, label,
                         (Pen){look.role, .marker = look.tag ? look.tag : U'■', .backdrop = true},
                         (Point){region_zero_stable(region) ? 0 : (double)NAN, top / 2});
}

const char *figure_region_label(const Region *region, const char *stable) {
    const double complex nothing_special = 0.9 * I;
    return region_has_double_root(region, nothing_special) ? "repeated root" : stable;
}

void figure_add_region(Figure *figure, const Region *region, const char *label) {
    add_region(figure, region, label, (Shading){.role = ROLE_REGION, .outline = true});
}

void figure_add_outline(Figure *figure, const Region *region, const char *label, Role role,
                        Rune letter) {
    add_region(figure, region, label, (Shading){.role = role, .outline_only = true, .tag = letter});
}

void figure_note_region(Figure *figure, const Region *region) {
    const RegionShape shape = region_shape(region);
    const double top = region_reach(region, I);
    if (test_equation_of(region)->note) {
        Text note = {0};
        test_equation_of(region)->note(region, &note);
        figure_set_note(figure, "%s", text_string(&note));
        text_free(&note);
        return;
    }
    if (shape == REGION_EMPTY)
        figure_set_note(figure, "Not zero-stable:\nstable for no z.");
    else if (!region_zero_stable(region))
        figure_set_note(figure, "Not zero-stable:\n0 is outside.");
    else if (shape == REGION_POINT)
        figure_set_note(figure, "Stable only\nat z = 0.");
    else if (shape == REGION_CURVE && top > 0 && isfinite(top))
        figure_set_note(figure, "No area: stable\non the axis,\nwithin ±%s.",
                        numeral_complex(0, top, 4).text);
    else if (shape == REGION_CURVE)
        figure_set_note(figure, "The region\nhas no area.");
}

void figure_trace_modes(Modes modes, double h, Series *series) {
    for (size_t i = 0; i < modes.count; i++)
        series_add(series, h * creal(modes.values[i]), h * cimag(modes.values[i]));
}

Series *figure_add_eigenvalues(Figure *figure, const Workspace *workspace) {
    const Run *run = workspace->result.run;
    if (!run)
        return NULL;
    const SplitPlane *split = split_plane_of(workspace);
    if (split) {
        Series *series =
            figure_add(figure, "explicit hλ",
                       (Pen){ROLE_METHOD, .marker = U'✕', .backdrop = true, .arrows = true});
        figure_trace_modes(split->modes, split->h, series);
        return series;
    }
    const size_t index = cursor_sample(workspace);
    const ModeCache *cache = result_modes(&workspace->result, run_sample(run, index)->t);
    if (cache->modes.count == 0)
        return NULL;
    const double h = spectrum_step_after(run, index);
    if (cache->symbol.count > 0 && workspace_problem(workspace)->constant_jacobian)
        figure_trace_modes(
            cache->symbol, h,
            figure_add(figure, "symbol", (Pen){ROLE_ACCENT, .marker = U'◦', .backdrop = true}));
    Series *series =
        figure_add(figure, cache->modes.kind == MODES_ESTIMATED ? "hλ, estimated" : "hλ",
                   (Pen){ROLE_METHOD, .marker = U'✕', .backdrop = true, .arrows = true});
    figure_trace_modes(cache->modes, h, series);
    return series;
}

void figure_label_furthest(Figure *figure, const Series *marks, Window window) {
    double complex furthest = 0;
    for (size_t i = 0; marks && i < marks->count; i++) {
        const double complex z = CMPLX(marks->points[i].x, marks->points[i].y);
        if (!window_holds(window, z) && cabs(z) >= cabs(furthest))
            furthest = z;
    }
    if (furthest != 0)
        figure_add_label(figure, (Point){creal(furthest), cimag(furthest)}, ROLE_METHOD, "%s",
                         numeral_complex(creal(furthest), cimag(furthest), 3).text);
}

static Figure *figure_of_region(const Workspace *workspace, const Region *region,
                                const char *label) {
    Figure *figure = figure_of_plane("Stability");
    if (!region) {
        figure_set_note(figure, "Computing the region…");
        return figure;
    }
    const Window window = window_of_region(workspace, region);
    figure_show_window(figure, window);
    figure_add_region(figure, region, figure_region_label(region, label));
    figure_note_region(figure, region);
    figure_label_furthest(figure, figure_add_eigenvalues(figure, workspace), window);
    return figure;
}

Figure *figure_of_stability(const Workspace *workspace) {
    const Region *region = split_plane_region(workspace);
    const Run *run = workspace->result.run;
    if (!region || !run || !run_plan(run)->varies_order)
        return figure_of_region(workspace, region, "stable");
    /* hλ is marked for the step after the cursor, so the region is of that step's order. */
    const size_t next = size_min(cursor_sample(workspace) + 1, run_sample_count(run) - 1);
    region = region_at_order(region, run_sample(run, next)->order);
    char *label = string_printf("stable at order %d", region_highest_order(region));
    Figure *figure = figure_of_region(workspace, region, label);
    free(label);
    return figure;
}

static const char *label_of_plan(const Plan *plan) {
    if (plan->keeps_embedded)
        return "stable, with b̂";
    return plan->extrapolates ? "stable, extrapolated" : "stable, in halves";
}

Figure *figure_of_run_stability(const Workspace *workspace) {
    const Result *result = &workspace->result;
    Figure *figure = result->finding && result->finding->own_region
                         ? figure_of_region(workspace, result->finding->own_region,
                                            label_of_plan(run_plan(result->run)))
                         : figure_of_stability(workspace);
    return figure_with_pinned_regions(workspace, figure, false);
}
