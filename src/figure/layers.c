#include "figure/plane.h"

#include "base/memory.h"
#include "figure/window.h"
#include "workspace/split_plane.h"

#include <math.h>
#include <stdlib.h>

enum { LOCUS_POINTS = 720 };

/* Beyond e to this power, a radius would overflow in the quick test of the roots. */
static const double MOST_POWER = 12;

static bool below(const Shading *shading, Point at, double radius) {
    return region_growth_below(((const RegionShading *)shading)->region, CMPLX(at.x, at.y), radius);
}

static size_t damping_level(const Shading *shading, Point at) {
    if (!region_contains(((const RegionShading *)shading)->region, CMPLX(at.x, at.y)))
        return 0;
    return !below(shading, at, 0.5) ? 1 : !below(shading, at, 0.25) ? 2 : 3;
}

/* It changes at 2, 4 and 8, and so has its outline there. */
static size_t growth_level(const Shading *shading, Point at) {
    return below(shading, at, 4) ? below(shading, at, 2) : below(shading, at, 8);
}

static size_t star_level(const Shading *shading, Point at) {
    const bool smaller = below(shading, at, exp(fmax(-MOST_POWER, fmin(at.x, MOST_POWER))));
    if (fabs(at.x) <= MOST_POWER || smaller == (at.x > 0))
        return !smaller;
    const Region *region = ((const RegionShading *)shading)->region;
    return log(cabs(region_dominant(region, CMPLX(at.x, at.y)))) > at.x;
}

static void add_points(Figure *figure, const char *label, Rune marker, const Points *points) {
    Series *series = figure_add(figure, label, (Pen){ROLE_TITLE, .marker = marker, .arrows = true});
    for (size_t i = 0; i < points->count; i++)
        series_add(series, creal(points->at[i]), cimag(points->at[i]));
}

static double complex nearest_of(const Points *points, double complex z) {
    double complex nearest = INFINITY;
    for (size_t i = 0; i < points->count; i++)
        if (cabs(points->at[i] - z) < cabs(nearest - z))
            nearest = points->at[i];
    return nearest;
}

/* Follows each branch to the nearest point of the next θ, but not across a leap through ∞. */
static void add_root_locus(Figure *figure, const Region *region) {
    Series *series = figure_add(figure, "locus", (Pen){ROLE_PLAIN, .stroke = STROKE_DASHED});
    Points *rings = NEW(Points, LOCUS_POINTS + 1);
    size_t branches = 0;
    for (size_t i = 0; i <= LOCUS_POINTS; i++) {
        rings[i] = region_locus(region, 2 * M_PI * ((double)i + 0.5) / LOCUS_POINTS);
        branches = size_max(branches, rings[i].count);
    }
    for (size_t branch = 0; branch < branches; branch++) {
        double complex z = branch < rings[0].count ? rings[0].at[branch] : 0;
        for (size_t i = 0; i <= LOCUS_POINTS; i++) {
            const double complex next = nearest_of(&rings[i], z);
            if (!(cabs(next - z) < 0.5 + fmin(cabs(next), cabs(z))))
                series_break(series);
            if (rings[i].count > 0) {
                series_add(series, creal(next), cimag(next));
                z = next;
            }
        }
        series_break(series);
    }
    free(rings);
}

static void add_overlays(Figure *figure, const Workspace *workspace) {
    const Plane *plane = &workspace->display.plane;
    const Region *embedded = cached_method_embedded_region(workspace->experiment.integrator.method);
    if (embedded && plane_shows(plane, LAYER_EMBEDDED))
        figure_add_outline(figure, embedded, "embedded", ROLE_WARNING, 'E');
    for (size_t i = 0; i < PLANE_MAX_OVERLAYS; i++) {
        const char *name = plane->overlays[i];
        const Region *region = *name ? overlays_region(workspace->overlays, name) : NULL;
        if (region)
            figure_add_outline(figure, region, name, role_of_series(i),
                               (Rune)plane_overlay_letter(i));
    }
}

static void add_fill(Figure *figure, const Plane *plane, const Region *region, bool roots) {
    const bool star = plane_shows(plane, LAYER_STAR);
    const bool bands = plane_shows(plane, LAYER_BANDS);
    const char *size = roots ? "max |ζ|" : "|R|";
    if (star) {
        Shading look = {star_level, .role = ROLE_TRUE, .outline = true};
        snprintf(look.legend[1], sizeof look.legend[1], "%s > |eᶻ|", size);
        figure_shade_by_region(figure, region, look);
    }
    if (bands) {
        Shading look = {
            damping_level, {[2] = "< 1/2", [3] = "< 1/4"}, ROLE_REGION, .outline = true};
        snprintf(look.legend[1], sizeof look.legend[1], "%s ≤ 1", size);
        figure_shade_by_region(figure, region, look);
        look = (Shading){
            growth_level, {[1] = "= 2, 4, 8"}, ROLE_BAD, .outline_only = true, .dotted = true};
        figure_shade_by_region(figure, region, look);
    }
    if (!plane_shows(plane, LAYER_REGION))
        return;
    figure_note_region(figure, region);
    const char *label = figure_region_label(region, "stable");
    if (star)
        figure_add_outline(figure, region, label, ROLE_REGION, 'S');
    else if (!bands || region_shape(region) != REGION_AREA)
        figure_add_region(figure, region, label);
}

static void add_lower_orders(Figure *figure, const Region *region) {
    for (int order = 1; order < region_highest_order(region); order++) {
        char name[32];
        snprintf(name, sizeof name, "bdf:%d", order);
        figure_add_outline(figure, region_at_order(region, order), name, ROLE_FAINT,
                           (Rune)('0' + order));
    }
}

Figure *figure_of_layers(const Workspace *workspace) {
    const Plane *plane = &workspace->display.plane;
    const Region *region = split_plane_region(workspace);
    if (!region)
        return figure_of_stability(workspace);
    const bool roots = region_has_roots(region);
    const Window window = window_of_plane(workspace, region);
    Figure *figure = figure_of_plane("Stability");
    figure_show_window(figure, window);
    add_fill(figure, plane, region, roots);
    if (plane_shows(plane, LAYER_REGION))
        add_lower_orders(figure, region);
    /* On a grid the smooth modes have no help from the stiff part. */
    if (plane_shows(plane, LAYER_REGION) && region_implicit_point(region) != 0)
        figure_add_outline(figure, cached_method_region(workspace->experiment.integrator.method),
                           "at w = 0", ROLE_FAINT, '0');
    add_overlays(figure, workspace);
    if (plane_shows(plane, LAYER_LOCUS) && roots)
        add_root_locus(figure, region);
    else if (plane_shows(plane, LAYER_LOCUS))
        figure_add_outline(figure, region, "locus", ROLE_PLAIN, 0);
    if (plane_shows(plane, LAYER_POLES)) {
        add_points(figure, "zero", U'○', region_zeros(region));
        add_points(figure, "pole", U'◆', region_poles(region));
    }
    if (plane_shows(plane, LAYER_EIGENVALUES)) {
        const Series *marks = figure_add_eigenvalues(figure, workspace);
        if (!plane->framed)
            figure_label_furthest(figure, marks, window);
    }
    if (plane->placed)
        figure_add_point(figure, "z", (Pen){ROLE_SELECTED, .marker = '+', .arrows = true},
                         (Point){creal(plane->cursor), cimag(plane->cursor)});
    return figure;
}

Figure *figure_of_regions(const Workspace *workspace) {
    return figure_with_pinned_regions(workspace, figure_of_layers(workspace),
                                      !plane_shows(&workspace->display.plane, LAYER_EIGENVALUES));
}
