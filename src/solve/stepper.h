/* A method at work. Each kind of method is a row of operations, and the driver knows no more of it
 * than that. */
#ifndef KUTTA_SOLVE_STEPPER_H
#define KUTTA_SOLVE_STEPPER_H

#include "solve/control.h"

typedef struct Stepper Stepper;

/* After this many rejections in a row a multistep past is of no use, and the method starts anew. */
enum { REJECTIONS_BEFORE_RESTART = 3 };

/* The operations of a kind that remembers something from one step to the next. */
typedef struct {
    /* Who takes an attempt of attempt->h: the stepper, or a stand-in. Sets attempt->kind. */
    Stepper *(*choose)(Stepper *stepper, State *now, Attempt *attempt, size_t rejections);
    /* A step of h to `now` was accepted, and more will follow. */
    void (*accept)(Stepper *stepper, State *now, double h);
    /* As solver_step_from. */
    Outcome (*step_from)(Stepper *stepper, double t, double h, const double *values,
                         const double *evaluated_at, State *end);
    /* These two are NULL unless it varies its order. The first fills in attempt->choice, once an
     * attempt from `start` to `end` is judged. The second is as solver_set_order. */
    void (*choose_order)(Stepper *stepper, const Control *control, const State *start,
                         const State *end, Attempt *attempt);
    void (*set_order)(Stepper *stepper, int order);
} MemoryRow;

typedef struct {
    /* Decides the order, the error estimate and the starter, or says why it cannot run. */
    bool (*plan)(Plan *plan, Error *error);
    /* Makes the kind's own struct, whose first member is a copy of `base`. The system owns it. */
    Stepper *(*new)(Stepper base);
    /* Steps to end->t, which the caller has set, and which is start->t + h but for rounding. Either
     * state may gain its slope. If there is an estimator, system->error gets the estimate. */
    Outcome (*step)(Stepper *stepper, State *start, double h, State *end);
    /* The most vectors that Newton's method solves for together. NULL stands for 1. */
    size_t (*coupled)(const Method *method);
    /* How many systems of that size keep factors of their own. NULL stands for 1 if the method is
     * implicit, and else 0. */
    size_t (*systems)(const Method *method);
    const MemoryRow *memory; /* or NULL */
    /* Adds a sentence, if it knows a cause of its own why no step leaves `start`. May be NULL. */
    bool (*explain_failure)(const Plan *plan, const State *start, Text *out);
    /* The slope with which its last step, of h, ended. NULL unless it looks at f only at the start.
     */
    void (*end_slope)(const Stepper *stepper, double h, double *slope);
} StepperRow;

struct Stepper {
    const StepperRow *row;
    System *system;
    const Method *method;
    Estimate estimate;
};

extern const StepperRow RUNGE_KUTTA_STEPPER, MULTISTEP_STEPPER, PREDICTOR_CORRECTOR_STEPPER,
    GALERKIN_STEPPER, TAYLOR_STEPPER, PAIRED_STEPPER;

const StepperRow *stepper_row(const Method *method);

/* What a multistep formula's row makes, for BDF that varies its order. */
Stepper *bdf_new(Stepper base);

/* Borrows the method. The system owns the stepper. */
Stepper *stepper_new(System *system, const Method *method, Estimate estimate);

/* Steps made of several steps of a one-step method: whole and in halves, for Richardson's estimate;
 * or `count` equal ones. */
Stepper *parts_richardson(System *system, const Method *method, Estimate estimate);
Stepper *parts_substeps(System *system, const Method *method, size_t count);

static inline Outcome stepper_step(Stepper *stepper, State *start, double h, State *end) {
    return stepper->row->step(stepper, start, h, end);
}

#endif
