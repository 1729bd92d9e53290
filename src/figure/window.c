#include "figure/window.h"

#include "figure/plane.h"
#include "method/family/dial.h"

#include <math.h>

/* The frame grows by at most this many times its width to hold hλ; beyond that an arrow points. */
static const double MOST_WIDENING = 1.5;

/* Rows are scarce, so the margin above and below the region is given up. */
static const double SPARE_HEIGHT = 1.15;

/* The least size of a window, as a part of its distance from 0: the labels of the axes must differ.
 * A window at 0 is taken to be at the least distance. */
static const double LEAST_SIZE = 1e-6, LEAST_DISTANCE = 1e-3;

/* What is added round a dial's poles: in a full view, enough to see the θ-method's disc close. */
static const double PANE_ROOM = 2, VIEW_ROOM = 5;

static RegionFrame own_box(const Region *region) {
    RegionFrame box = region_frame(region);
    box.top /= SPARE_HEIGHT;
    box.bottom /= SPARE_HEIGHT;
    return box;
}

/* A dial such as θ takes the boundary through infinity, so it is watched from one place. The
 * explicit families of more than one stage keep their R(z), and need no such care. */
static RegionFrame method_box(const Method *method, const Region *region, double room) {
    const size_t dials = dial_count(method);
    if (dials == 0 || dial_at(method, 0).whole ||
        (region_poles(region)->count == 0 && region_zeros(region)->count > 1))
        return own_box(region);
    const double side = room + 2 * (double)dials, top = room / 2 + 1.5 * (double)dials;
    return (RegionFrame){-side, side, -top, top};
}

static void include_box(RegionFrame *box, RegionFrame other) {
    region_frame_include(box, CMPLX(other.left, other.top));
    region_frame_include(box, other.right);
}

static void include_if_near(RegionFrame *box, RegionFrame near, double complex z) {
    const double reach = MOST_WIDENING * fmax(near.right - near.left, near.top - near.bottom);
    if (creal(z) >= near.left - reach && creal(z) <= near.right + reach &&
        fabs(cimag(z)) <= near.top + reach / 2)
        region_frame_include(box, 1.05 * z);
}

/* All the run's readings count, so that the axes stay still in play. */
static void include_eigenvalues(RegionFrame *box, const Workspace *workspace) {
    const RegionFrame near = *box;
    const Spectrum *spectrum = result_spectrum(&workspace->result);
    for (size_t i = 0; i < spectrum->count; i++)
        include_if_near(box, near, spectrum->readings[i].mode.z);
    Figure *scratch = figure_of_plane("");
    figure_add_eigenvalues(scratch, workspace);
    for (size_t s = 0; s < scratch->series_count; s++) {
        const Series *marks = scratch->series[s];
        for (size_t i = 0; i < marks->count; i++)
            include_if_near(box, near, CMPLX(marks->points[i].x, marks->points[i].y));
    }
    figure_free(scratch);
}

static void include_points(RegionFrame *box, RegionFrame near, const Points *points) {
    for (size_t i = 0; i < points->count; i++)
        include_if_near(box, near, 1.1 * points->at[i]);
}

static Window window_of_box(RegionFrame box) {
    return (Window){(box.left + box.right) / 2, (box.right - box.left) / 2, box.top};
}

Window window_of_region(const Workspace *workspace, const Region *region) {
    RegionFrame box = method_box(workspace_method(workspace), region, PANE_ROOM);
    include_eigenvalues(&box, workspace);
    return window_of_box(box);
}

Window window_of_plane(const Workspace *workspace, const Region *region) {
    const Plane *plane = &workspace->display.plane;
    if (plane->framed)
        return plane->window;
    const RegionFrame own = method_box(workspace_method(workspace), region, VIEW_ROOM);
    const Region *embedded = cached_method_embedded_region(workspace->experiment.integrator.method);
    RegionFrame box = own;
    if (embedded && plane_shows(plane, LAYER_EMBEDDED))
        include_box(&box, own_box(embedded));
    if (plane_shows(plane, LAYER_POLES) || plane_shows(plane, LAYER_STAR)) {
        include_points(&box, own, region_poles(region));
        include_points(&box, own, region_zeros(region));
    }
    for (size_t i = 0; i < PLANE_MAX_OVERLAYS; i++) {
        const char *name = plane->overlays[i];
        const Region *other = *name ? overlays_region(workspace->overlays, name) : NULL;
        if (other)
            include_box(&box, own_box(other));
    }
    if (plane_shows(plane, LAYER_EIGENVALUES))
        include_eigenvalues(&box, workspace);
    region_frame_include(&box, 1.05 * plane->typed);
    return window_of_box(box);
}

bool window_holds(Window window, double complex z) {
    return fabs(creal(z - window.middle)) <= window.half_width &&
           fabs(cimag(z - window.middle)) <= window.half_height;
}

static double within_extent(double value) {
    return fmax(-PLANE_EXTENT, fmin(value, PLANE_EXTENT));
}

/* The nearest factor to `factor` by which the window can be magnified. */
static double allowed_zoom(Window window, double factor) {
    const double size = fmax(window.half_width, window.half_height);
    const double least = LEAST_SIZE * fmax(cabs(window.middle), LEAST_DISTANCE);
    return fmax(size / PLANE_EXTENT, fmin(factor, size / least));
}

void window_choose(Plane *plane, Window window) {
    window.middle = CMPLX(within_extent(creal(window.middle)), within_extent(cimag(window.middle)));
    const double factor = allowed_zoom(window, 1);
    plane->framed = true;
    plane->window =
        (Window){window.middle, window.half_width / factor, window.half_height / factor};
}

Window window_zoomed(Window window, double factor, double complex about) {
    factor = allowed_zoom(window, factor);
    const double complex offset = window_holds(window, about) ? window.middle - about : 0;
    return (Window){about + offset / factor, window.half_width / factor,
                    window.half_height / factor};
}
