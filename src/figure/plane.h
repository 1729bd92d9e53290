/* The figures of the complex plane, each of which the caller frees, and their pieces. */
#ifndef KUTTA_FIGURE_PLANE_H
#define KUTTA_FIGURE_PLANE_H

#include "explain/verdict/readout.h"
#include "figure/figures.h"

/* The z-plane in the Plane's window, with its layers, its overlays and a cursor that has been
 * placed. It is complete once layers_needs are met. */
Figure *figure_of_layers(const Workspace *workspace);

/* The same with the pins. */
Figure *figure_of_regions(const Workspace *workspace);

/* The steps on y' = λy at the readout's z, against the true solution. */
Figure *figure_of_powers(const Readout *readout);

/* The factors at the readout's z, and eᶻ, against the unit circle. `brief` suits a small plot. */
Figure *figure_of_factors(const Readout *readout, bool brief);

/* The roots of a formula's ρ, with the unit circle. */
Figure *figure_of_rho(const StabilityFacts *facts);

/* A shading by a region, which must last until the figure is drawn. */
typedef struct {
    Shading shading;
    const Region *region;
} RegionShading;

/* An empty figure with round axes through 0. */
Figure *figure_of_plane(const char *title);
void figure_show_window(Figure *figure, Window window);
void figure_add_unit_circle(Figure *figure, int sides);

/* Adds a copy of `look` whose level function is given a RegionShading. */
void figure_shade_by_region(Figure *figure, const Region *region, Shading look);

/* `stable`, unless two roots of size 1 coincide all along the imaginary axis. */
const char *figure_region_label(const Region *region, const char *stable);

/* Shades the region. A region with no area is drawn as the stretch of the
 * imaginary axis or the point that it is. */
void figure_add_region(Figure *figure, const Region *region, const char *label);

/* Only the outline, marked by a letter on its stable side. */
void figure_add_outline(Figure *figure, const Region *region, const char *label, Role role,
                        Rune letter);

/* If the region has no area or lacks z = 0, says so in the figure's note. */
void figure_note_region(Figure *figure, const Region *region);

/* Adds the points hλ. */
void figure_trace_modes(Modes modes, double h, Series *series);

/* Marks hλ for the Jacobian's eigenvalues at the cursor, and returns those marks; NULL if they
 * cannot be had. Where a linear grid problem is not normal, marks its stencil's symbol too. */
Series *figure_add_eigenvalues(Figure *figure, const Workspace *workspace);

/* Gives the value of the furthest of these marks, if that is outside the window. */
void figure_label_furthest(Figure *figure, const Series *marks, Window window);

#endif
