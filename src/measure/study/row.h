/* One run of a convergence study, and its errors. */
#ifndef KUTTA_MEASURE_STUDY_ROW_H
#define KUTTA_MEASURE_STUDY_ROW_H

#include "solve/solver.h"

enum { STUDY_MAX_ROWS = 40 };

/* An error so many times the solution's size marks a run as unstable. */
#define UNSTABLE_ERROR 10

typedef enum {
    /* Over the unknowns, at the end. These are grid norms, so they do not grow with the size. */
    NORM_MAXIMUM,
    NORM_L2, /* the root of the mean square */
    NORM_L1, /* the mean */
    /* Over the steps, of the error e in the maximum norm at the end of each. */
    NORM_SPAN_MAXIMUM,
    NORM_SPAN_L1, /* Σ h e */
    NORM_SPAN_L2, /* √(Σ h e²) */
    NORM_COUNT,
} Norm;

static inline bool norm_is_over_span(Norm norm) {
    return norm >= NORM_SPAN_MAXIMUM;
}

typedef enum {
    ROW_FITTED,
    ROW_FAILED,   /* the run failed, so there is no error */
    ROW_UNSTABLE, /* it overflowed, or its error dwarfs the solution */
    ROW_COARSE,   /* not yet asymptotic: the error does not yet fall at a steady rate */
    ROW_FLOOR,    /* at the level of round-off, or of the reference's own error */
    ROW_UNKNOWN,  /* the true solution is not known */
} RowLabel;

/* "fitted", "failed", "unstable", "not yet asymptotic", "round-off" or "no reference". */
const char *row_label_name(RowLabel label);

/* What is not known is NaN. */
typedef struct {
    double h;         /* positive; in an adaptive run, the mean */
    double tolerance; /* tol or rtol, in an adaptive run */
    SolveStatus status;
    Counts counts;
    double error;      /* global, in the study's norm; infinite after an overflow */
    double step_error; /* of one step of h from true values, 3/8 of the way along; maximum norm */
    double ratio;      /* the previous row's error over this one's */
    double order;      /* what that ratio shows: log(ratio)/log(previous h/h) */
    RowLabel label;    /* may change as rows are added */
    bool past_fit;     /* it is finer than the fitted rows */

    /* On a grid. The true solution here is that of the equations on the grid. */
    size_t points;
    double time_error;  /* the run against the true solution */
    double space_error; /* the true solution against that of the PDE */
    double total_error; /* the run against that of the PDE */
    bool worst_at_edge; /* the time error is largest in the outermost tenth of the points */
    double initial_gap; /* in a refinement: the most that neighbours differ at the start */
    double noise;       /* in a refinement: errors below this are rounding */
} StudyRow;

/* Its label's name; but an unfitted row that is finer than the fit is "off the slope". */
const char *row_name(const StudyRow *row);

/* The error of a run that has ended: infinite after an overflow, and NaN after a failure. */
double row_final_error(Norm norm, Progress end, const double *truth, size_t n);

/* Fills in those errors of a run that has ended, given the true solution at the problem's t_end.
 * Without a grid there is only the time error, which is also put in `error`. */
void row_measure(const Problem *problem, Progress end, const double *truth, Norm norm,
                 StudyRow *row);

/* The rounding errors of its run, which add up like a random walk, if y is of this size. */
double row_rounding(const StudyRow *row, double size);

/* Its label before any fit, likewise. */
RowLabel row_label(const StudyRow *row, double size, bool on_floor);

/* Fills in the ratio and the order. `previous` is NULL for the first row. */
void row_compare(StudyRow *row, const StudyRow *previous);

#endif
