/* The driver: it takes any method across a problem's span, an attempt at a time, in constant
 * memory. */
#ifndef KUTTA_SOLVE_SOLVER_H
#define KUTTA_SOLVE_SOLVER_H

#include "solve/event.h"
#include "solve/plan.h"

typedef enum { SOLVE_RUNNING, SOLVE_OK, SOLVE_OVERFLOW, SOLVE_FAILED } SolveStatus;

/* "running", "ok", "overflow" or "failed". */
const char *solve_status_name(SolveStatus status);

typedef struct {
    size_t steps; /* accepted */
    size_t rejected;
    size_t f_evals;
    size_t jacobians;
    size_t factorisations;
} Counts;

/* Where a solver stands. After a failure or an overflow that is the last good point. */
typedef struct {
    SolveStatus status;
    double t;
    const double *y;
    Counts counts;
    bool stopped;        /* a `stop when` has ended the run, whose status is SOLVE_OK */
    size_t stop;         /* and then, which of the problem's conditions it was */
    double fraction;     /* of the span, from 0 to 1 */
    const char *message; /* whole sentences on how it ended; "" while all is well */
} Progress;

/* Long work is done in slices. A unit of work is about one component of f evaluated once, and
 * this many take a few milliseconds. SIZE_MAX means all that there is to do. */
enum { SOLVE_SLICE = 100000 };

typedef struct Solver Solver;

/* NULL if the set-up cannot run. The caller frees the solver; solver_free accepts NULL. */
Solver *solver_new(const Setup *setup, Error *error);
void solver_free(Solver *solver);

const Plan *solver_plan(const Solver *solver);

/* Its pointers hold until the solver next moves. */
Progress solver_progress(const Solver *solver);

/* The parts of that which a loop needs after every attempt, at far less cost. */
bool solver_is_running(const Solver *solver);
double solver_time(const Solver *solver);
const double *solver_values(const Solver *solver);

/* Tries one step, and says how that went; the answer holds until the next call. Only for a solver
 * that is running. */
const Attempt *solver_attempt(Solver *solver);

/* Makes attempts for about this much work. Returns whether the solver is still running. */
bool solver_advance(Solver *solver, size_t work);

/* The work done since the solver was made. */
size_t solver_work(const Solver *solver);

/* From now on the observer sees every event. (Observer){0} turns that off. */
void solver_observe(Solver *solver, Observer observer);

/* A copy of all that the next steps depend on. Restored into any solver of the same set-up, it
 * gives the same steps bit for bit. Only a running solver is saved. The caller frees the copy
 * with free(). */
typedef struct SolverState SolverState;

SolverState *solver_save(const Solver *solver);
void solver_restore(Solver *solver, const SolverState *state);
size_t solver_state_bytes(const Solver *solver);

/* The value at t, within the next step, by a step of the method that is cut short there: so it has
 * the method's order. NULL if that step fails. It holds until the next call. The settings must have
 * partial_steps, and the solver must be restored before it goes on. */
const double *solver_peek(Solver *solver, double t);

/* One step from t to t + h, aside from the run, which it leaves as it is. `past` holds as many
 * vectors as solver_past_needed says, h apart, oldest first, the last at t. Their slopes
 * are evaluated at the like vectors of `evaluated_at`, unless that is NULL. Implicit equations are
 * solved by full Newton. False if it fails. */
bool solver_step_from(Solver *solver, double t, double h, const double *past,
                      const double *evaluated_at, double *y);
size_t solver_past_needed(const Solver *solver);

/* For such steps by a method that varies its order. An order of 0 changes nothing. */
void solver_set_order(Solver *solver, int order);

#endif
