/* What a set-up comes to once it is checked and every "automatic" is decided. */
#ifndef KUTTA_SOLVE_PLAN_H
#define KUTTA_SOLVE_PLAN_H

#include "solve/settings.h"

/* An h that was typed to ten digits or so divides the span if it misses by this much of a step. */
static const double DIVISION_SLACK = 1e-9;

typedef struct {
    Setup setup;
    double span; /* t_end - t_start; like h, negative when time runs backward */

    /* At a fixed step; otherwise 0. */
    double h;
    size_t steps;
    bool short_last_step; /* h does not divide the span */

    double greatest_step;      /* in an adaptive run */
    double absolute_tolerance; /* likewise: atol, or tol */
    Estimator estimator;       /* never automatic */
    int estimate_order;        /* p: the estimate is the error of an answer of order p */
    double estimate_factor;    /* it is this times the difference of two answers: see Event */
    bool extrapolates;         /* the answer kept is of higher order than that */
    bool keeps_embedded;       /* the second row of weights advances the solution */
    int order;                 /* of the answer kept; 0 unless setup_needs_orders */

    bool unscaled;          /* atol is 0 and so is an initial value, which is allowed no error */
    Iteration iteration;    /* never automatic */
    double iteration_share; /* of the tolerance, at which it stops; 0 if it goes on to rounding */

    /* For a multistep method; otherwise 0. */
    bool varies_order; /* from 1 up; then the orders above and the window are the greatest */
    size_t window;     /* k: how many past values a step uses */
    size_t past_kept;  /* and how many are kept: more, if h is to change */
    bool stale_slopes; /* the slopes that are kept are not f at the values that are kept */
    Method *starter;   /* takes the starting steps; NULL if they are exact */
    Method *finisher;  /* takes a short last step, and restarts an adaptive run; else NULL */
    int starter_order, finisher_order; /* only an adaptive run reads these */
} Plan;

/* Refuses what cannot run, and says why. After success the caller frees the plan. */
bool plan_make(Plan *plan, const Setup *setup, Error *error);
void plan_free(Plan *plan);

/* The rest are for the `plan` of a StepperRow. */

/* Richardson's extrapolation is on by default if it is known to keep the method's stability. */
bool plan_one_step(Plan *plan, bool extrapolates_stably, Error *error);

/* Refuses to estimate the error of a method of order 0. */
bool plan_check_consistent(const char *name, int order, Error *error);

/* Why the second row of weights gives no estimate, or NULL if it does. */
const char *plan_embedded_fault(const Setup *setup);

/* 1/(2^p - 1) */
double richardson_factor(int p);

#endif
