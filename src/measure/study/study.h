/* A convergence study: one set-up run again and again, with h halved or the tolerance cut by 10. */
#ifndef KUTTA_MEASURE_STUDY_STUDY_H
#define KUTTA_MEASURE_STUDY_STUDY_H

#include "measure/study/row.h"
#include "measure/study/true_path.h"

enum { STUDY_MAX_EFFORT = 100000 };

/* How far an observed order may be from another and still count as that one. */
#define ORDER_TOLERANCE 0.25

typedef struct {
    const StudyRow *rows; /* these hold until the study is freed */
    size_t count;
    int order;             /* in theory: the method's, or that of the answer that is kept */
    double observed_order; /* the slope through the fitted rows; NaN if there are too few */
    double step_order;     /* the same for the error of one step */
    bool scatters;         /* the ratios go up and down, and the order is that of their trend */
    bool settled;          /* more rows would add little to the order */
    size_t more_effort;    /* if it stopped for lack of work, an effort that goes further; else 0 */
    int starter_order;     /* of the default starter, where that is used */
    /* Where a multistep method shows another order than its own: the error of study_finest_row, run
     * again from the exact solution or, lacking that, the default starter. Otherwise NaN. */
    double restarted_error;
    /* Errors are measured at t_end. That is before the span's end if the limit has a doubt, or if
     * the solution has settled by then, which would damp every error down to round-off. */
    double t_end;
    ReferenceLimit limit;
    bool settles;
    bool stops; /* t_end is where the true solution stops, and each run ends at its own stop */
    const TruePath *truth; /* up to t_end; finished once there is a row */

    int power; /* in a refinement h shrinks like Δx to this power; otherwise 0 */
    double time_order, space_order; /* of a refinement: the one in h, and the other in Δx */
} StudyResult;

typedef struct Study Study;

/* The rows start from the set-up's own step or tolerance, and go on until the error reaches its
 * floor or the work allowed is spent. If that leaves too few to fit, coarser rows are put before
 * them. A list of steps in the settings takes the place of all that. The effort, 1 or more,
 * multiplies the work allowed. NULL if the set-up cannot run. The caller frees it; study_free
 * accepts NULL. */
Study *study_new(const Setup *setup, Norm norm, size_t effort, Error *error);
void study_free(Study *study);

/* Goes on for about this much work (see SOLVE_SLICE). Returns whether there is more to do. */
bool study_advance(Study *study, size_t work);

StudyResult study_result(const Study *study);

/* The finest fitted row; with no fit, the finest that has a usable error; or NULL. */
const StudyRow *study_finest_row(StudyResult study);

/* The least power of 2 that is an effort of at least so much. */
size_t study_round_effort(double effort);

/* Whether the observed order counts as this one. */
bool study_shows_order(StudyResult study, double order, bool adaptive);

#endif
