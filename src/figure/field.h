/* Plots for looking at several solutions. The caller frees each. */
#ifndef KUTTA_FIGURE_FIELD_H
#define KUTTA_FIGURE_FIELD_H

#include "figure/figures.h"

/* The solutions over the slope field, or the phase portrait of two unknowns over its directions. */
Figure *figure_of_field(const Workspace *workspace);

/* The same with the curves on which a slope is 0, and the equilibria. */
Figure *figure_of_nullclines(const Workspace *workspace, PlotRoom room);

/* From the present run to each pin, against time. */
Figure *figure_of_distance(const Workspace *workspace);

#endif
