/* The record of a run, made in slices and kept in bounded memory. */
#ifndef KUTTA_MEASURE_RUN_H
#define KUTTA_MEASURE_RUN_H

#include "solve/solver.h"

/* Large systems keep fewer. */
enum { RUN_MAX_SAMPLES = 20000, RUN_MAX_REJECTIONS = 5000 };

/* The extremes over the steps since the previous sample. The sizes of steps are positive. */
typedef struct {
    double least_h, greatest_h;
    double estimate, allowance, jump; /* the largest */
} Extremes;

/* The end of an accepted step. Sample 0 is the initial value, with step 0 and h = 0. */
typedef struct {
    size_t step;
    StepKind kind;
    int order; /* of a method that varies it; else 0 */
    double t;
    double h;         /* of the step that ends here; negative when time runs backward */
    double estimate;  /* as in Attempt: on the scale of the true error of one step, or NaN */
    double allowance; /* likewise */
    double jump;      /* likewise */
    const double *y;
    double t_before; /* where the step began */
    const double *y_before;
    const double *low;  /* each unknown's range over the steps since the previous sample; */
    const double *high; /* both equal y until the run is thinned */
    Extremes extremes;
} Sample;

/* An attempt that was not accepted, the one that ended a failed run too. */
typedef struct {
    size_t step;
    double t; /* where it began */
    double h;
    Outcome outcome;
} Rejection;

typedef struct Run Run;

/* Takes no step yet. NULL if the set-up cannot run. The caller frees it; run_free accepts NULL. */
Run *run_new(const Setup *setup, Error *error);
void run_free(Run *run);

/* Goes on for about this much work (see SOLVE_SLICE). Returns whether there is more to do.
 * Pointers got from the run, and the numbering of its samples, hold until this is next called. */
bool run_advance(Run *run, size_t work);

const Plan *run_plan(const Run *run);
Progress run_progress(const Run *run);
size_t run_work(const Run *run);

/* The samples are in order, and the last is always the newest step. While the stride is 1, sample
 * n is step n. A longer run keeps every stride-th step, and any step that covers much time. */
size_t run_sample_count(const Run *run);
const Sample *run_sample(const Run *run, size_t index);
size_t run_stride(const Run *run);

/* The index of the last sample that is not after this step, and of the one nearest to this time. */
size_t run_find_step(const Run *run, size_t step);
size_t run_find_time(const Run *run, double t);

/* In order; an even selection if there were too many. */
size_t run_rejection_count(const Run *run);
const Rejection *run_rejection(const Run *run, size_t index);

/* How many of all the attempts failed because their iteration did not converge. */
size_t run_unconverged(const Run *run);

/* Steps 1 to this can be replayed: the accepted ones, and the one at which a run broke down. */
size_t run_replayable_steps(const Run *run);

/* Brings another solver of the same set-up to the start of one of those steps. */
void run_rewind(const Run *run, size_t step, Solver *solver);

/* Takes one of those steps again, bit for bit, with all its attempts, for the observer to see. */
void run_replay(Run *run, size_t step, Observer observer);

/* About how much work it is to replay a step, from the checkpoint before it. */
size_t run_replay_work(const Run *run, size_t step);

/* See trace.h. */
struct KeptTrace *run_kept_trace(Run *run);

#endif
