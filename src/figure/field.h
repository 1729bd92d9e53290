/* Slope fields, and the plots for looking at several solutions. The caller frees each figure. */
#ifndef KUTTA_FIGURE_FIELD_H
#define KUTTA_FIGURE_FIELD_H

#include "explain/step/working.h"
#include "figure/figures.h"

typedef struct {
    const Problem *problem; /* whose whole state the plot shows */
    Projection projection;
    double t; /* at which a phase plane is shown */
} SlopeField;

typedef struct {
    int across, down; /* strokes */
    int beyond;       /* more rows above and below, as the axis may be widened to fit its ticks */
    Point unit;       /* the lengths in x and in y that look as long as the plot is high */
    double length;    /* of a stroke to each side, in that unit */
} Lattice;

static inline Point point_moved(Point at, Point by, double times) {
    return (Point){at.x + times * by.x, at.y + times * by.y};
}

/* The vector of this length and direction; a gap if the direction is 0 or not finite. */
Point slope_field_reach(Point unit, Point direction, double length);

/* Adds a stroke to each side of a point, or the head of an arrow to it if the pen draws heads. */
void slope_field_add_stroke(Series *series, Point unit, Point at, Point direction, double length);

/* Adds one along the field at each point of a lattice over the figure's axes. */
void slope_field_add(SlopeField field, Lattice lattice, const Figure *figure, Series *series);

/* The solutions over the slope field, or the phase portrait of two unknowns over its directions. */
Figure *figure_of_field(const Workspace *workspace);

/* The same with the curves on which a slope is 0, and the equilibria. */
Figure *figure_of_nullclines(const Workspace *workspace, PlotRoom room);

/* From the present run to each pin, against time. */
Figure *figure_of_distance(const Workspace *workspace);

#endif
