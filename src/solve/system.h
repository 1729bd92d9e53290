/* What the parts of a solver share: the problem, with every use of it counted, the observer, and
 * the memory, which is taken when the solver is made and freed all at once. */
#ifndef KUTTA_SOLVE_SYSTEM_H
#define KUTTA_SOLVE_SYSTEM_H

#include "base/memory.h"
#include "math/vector.h"
#include "solve/solver.h"

#include <float.h>
#include <stdlib.h>

typedef struct {
    void *item;
    void (*release)(void *item);
} Owned;

typedef struct {
    void *bytes;
    size_t size;
} Remembered;

typedef struct {
    const Plan *plan;
    const Problem *problem;
    size_t size;
    Counts counts;
    size_t work;
    double *trial; /* room for a y at which f is about to be evaluated */
    double *error; /* the estimate of the latest step that made one */
    double jump;   /* as in Attempt, of the latest step by dG */
    bool retry;    /* the attempt is the run's first, or follows a rejection */

    Iteration iteration;           /* the plan's, except in a step aside from the run */
    Contraction contraction;       /* of the latest iteration that measured one */
    struct KeptJacobian *jacobian; /* which all simplified iterations share; or NULL */

    Observer observer;
    StepKind step_kind; /* these four go into every event */
    Part part;
    const Method *method;
    double h;

    Owned *owned;
    size_t owned_count;
    Remembered *remembered;
    size_t remembered_count, remembered_size;
} System;

/* Returns the item, which system_free will release. */
void *system_own(System *system, void *item, void (*release)(void *item));
void system_free(System *system);

#define SYSTEM_NEW(system, Type, count) ((Type *)system_own((system), NEW(Type, (count)), free))

/* Whatever one step leaves for the next must be named here when it is made, and hold no pointer.
 * It is then saved and restored with the solver, as remembered_size bytes in all. */
void system_remember(System *system, void *bytes, size_t size);
void system_save(const System *system, void *saved);
void system_restore(System *system, const void *saved);

/* New numbers, all 0, that are remembered. */
double *system_new_remembered(System *system, size_t count);

/* A value of the solution, with its slope f(t, y) once that is known. */
typedef struct {
    double t;
    double *y;
    double *slope;
    bool has_slope;
} State;

typedef enum { KEEP_FIRST, KEEP_OTHER, KEEP_EXTRAPOLATED } Keep;

/* What is made of the two answers of a step. */
typedef struct {
    Estimator estimator;
    int order; /* p: the estimate is the error of an answer of order p */
    double factor;
    Keep keep;
} Estimate;

static const Estimate NO_ESTIMATE = {.estimator = ESTIMATOR_NONE};

State state_new(System *system);
void state_copy(State *to, const State *from, size_t size);

/* Sets y to Hermite's cubic through two states and their slopes, at the time t. */
void state_interpolate(const State *from, const State *to, double t, double *y, size_t size);

static inline void system_slope(System *system, double t, const double *y, double *slope) {
    system->counts.f_evals++;
    system->work += system->size;
    problem_slope(system->problem, t, y, slope);
}

static inline void system_need_slope(System *system, State *state) {
    if (!state->has_slope)
        system_slope(system, state->t, state->y, state->slope);
    state->has_slope = true;
}

/* Turns `count` forces F = M f, which lie one after another, into slopes. */
void system_divide_forces(const System *system, double *forces, size_t count);

/* Times closer together than this, near t, cannot be told apart reliably. */
static inline double time_resolution(double t) {
    return 16 * DBL_EPSILON * fabs(t);
}

/* Why `result`, computed from `y`, is not finite. */
Outcome system_diagnose(const System *system, const double *y, const double *result);

/* The same, or OUTCOME_ACCEPTED if it is finite. */
static inline Outcome system_check(const System *system, const double *y, const double *result) {
    return vector_is_finite(result, system->size) ? OUTCOME_ACCEPTED
                                                  : system_diagnose(system, y, result);
}

/* Takes the fields of an Event, and works them out only if someone is watching. */
#define REPORT(system, ...)                                                                        \
    do {                                                                                           \
        if ((system)->observer.see)                                                                \
            system_report((system), &(Event){__VA_ARGS__});                                        \
    } while (0)

void system_report(const System *system, Event *event);

/* Sets and reports system->error = factor·(end->y - other). Leaves in `end` the answer to keep. */
Outcome system_estimate(const System *system, const Estimate *estimate, State *end,
                        const double *other);

#endif
