/* The makers of the plots, and the pieces that they share. A figure shows what has been computed so
 * far, and the caller frees it. The table in plots.c says when each applies. */
#ifndef KUTTA_FIGURE_FIGURES_H
#define KUTTA_FIGURE_FIGURES_H

#include "plot/figure.h"
#include "workspace/cursor.h"

enum { FIGURE_MOST_UNKNOWNS = 8 }; /* that one plot can tell apart */

/* A plot that has a page or the whole view to itself has room for more than one in a pane. */
typedef enum { ROOM_PANE, ROOM_PAGE } PlotRoom;

/* The modified equation's curve, if it is to be drawn and there is one; and a series for it. */
Curve *figure_modified_curve(const Workspace *workspace, Figure *figure);
Series *figure_add_modified(Figure *figure, bool labelled);

/* On a grid the solution is its profile at the cursor. */
Figure *figure_of_solution(const Workspace *workspace);
Figure *figure_of_phase(const Workspace *workspace);
Figure *figure_of_patch(const Workspace *workspace);
Figure *figure_of_error(const Workspace *workspace, PlotRoom room);
Figure *figure_of_step_size(const Workspace *workspace, PlotRoom room);
Figure *figure_of_stability(const Workspace *workspace);

/* The region of what advances the run, which may be the embedded row or Richardson's answer. */
Figure *figure_of_run_stability(const Workspace *workspace);

/* The drift in the chosen invariant, or in the first. */
Figure *figure_of_invariant(const Workspace *workspace, PlotRoom room);

/* The size of each step's jump against time, for a method that has jumps. */
Figure *figure_of_jumps(const Workspace *workspace);
bool figure_has_jumps(const Method *method);

/* Whether that takes the place of the step size: unless chosen, it does at a fixed step. */
bool figure_shows_jumps(const Workspace *workspace);

/* Of linear theory, with their numbers in a caption. */
Figure *figure_of_growth(const Workspace *workspace, PlotRoom room);
Figure *figure_of_split(const Workspace *workspace);
Figure *figure_of_fan(const Workspace *workspace);

/* Of the chosen field of a grid. */
Figure *figure_of_range(const Workspace *workspace);
Figure *figure_of_variation(const Workspace *workspace);
Figure *figure_of_norm(const Workspace *workspace);
Figure *figure_of_profile(const Workspace *workspace, PlotRoom room);
Figure *figure_of_map(const Workspace *workspace);

/* Adds u against x. A fine grid is thinned, in such a way that a sawtooth keeps its height. */
void figure_trace_profile(const double *x, const double *u, size_t count, Series *series);

/* Of the z-plane's cursor, and of the method's ρ. NULL until what they need is computed. */
Figure *figure_of_point_steps(const Workspace *workspace);
Figure *figure_of_point_roots(const Workspace *workspace);
Figure *figure_of_method_rho(const Workspace *workspace);

typedef struct {
    size_t step; /* counted from 1 */
    size_t move; /* how much of its working is shown; 0 for all of it */
    bool fine;   /* for a picture with more detail than text has */
} StepRequest;

/* NULL if the step has no such plot. */
Figure *figure_of_numbered_step(const Workspace *workspace, StepRequest request);
Figure *figure_of_slopes(const Workspace *workspace, StepRequest request);

/* Of the convergence study: the global error against h, with the error of one step too, and
 * against the cost. */
Figure *figure_of_convergence(const Workspace *workspace);
Figure *figure_of_both_errors(const Workspace *workspace);
Figure *figure_of_work(const Workspace *workspace);
Figure *figure_of_sweep(const Workspace *workspace);

/* Marks this point, the last of the run, if a `stop when` ended that. There must be a run. */
void figure_mark_stop(const Workspace *workspace, Figure *figure, Point at, bool labelled);

/* An empty figure with the problem's span as its x axis, and the time cursor. */
Figure *figure_over_time(const Workspace *workspace, const char *title, const char *y_label);

/* While the run plays, hides the points of a series over time that come after the cursor. */
void figure_hide_future(const Workspace *workspace, Series *series);

/* Adds the points of one result to a series. `which` is for the maker's own use, such as an
 * unknown. */
typedef void CurveMaker(const Result *result, const size_t *which, Series *series);

/* Adds a line for each pin, with its letter here and there. Lines over time follow the play. */
void figure_add_pins(const Workspace *workspace, Figure *figure, CurveMaker *trace,
                     const size_t *which, bool over_time);

/* Sets a pin's letter along a line, and names the pin in the legend. */
void figure_letter_pin(const Workspace *workspace, Figure *figure, const Series *line, size_t pin,
                       bool over_time);

/* Adds the regions of the pins, `alone` or with their hλ, to a figure of the z-plane. Returns it.
 */
Figure *figure_with_pinned_regions(const Workspace *workspace, Figure *figure, bool alone);

/* Takes the pins out of the legend, where something else explains their letters. */
void figure_unlabel_pins(Figure *figure);

/* Marks those points of `steps`, which has one for each sample, that a starter computed. */
void figure_mark_start(const Run *run, Figure *figure, const Series *steps, bool labelled);

/* Adds each step's polynomial for one unknown, and its jump, in place of the line through `steps`.
 * Does nothing for a method without them, or for steps too many to tell apart or to replay. */
void figure_add_polynomials(const Workspace *workspace, Figure *figure, Series *steps,
                            size_t unknown, bool labelled);

#endif
