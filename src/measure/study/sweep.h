/* The final error at many step sizes, finely spaced round the stability limit if there is one. */
#ifndef KUTTA_MEASURE_STUDY_SWEEP_H
#define KUTTA_MEASURE_STUDY_SWEEP_H

#include "measure/finding/limit.h"
#include "measure/study/study.h"

/* A run of equal steps. */
typedef struct {
    size_t steps;
    double h;
    double error;  /* the maximum norm; infinite after an overflow, and NaN after a failure */
    bool unstable; /* it is past the limit, and its error is above ten times the solution */
} SweepPoint;

typedef struct {
    const SweepPoint *points; /* so far, by rising h; they hold until the sweep advances */
    size_t count;
    double limit;        /* the finding's, if it lies within the span; else INFINITY */
    bool estimated;      /* exact eigenvalues do not give that limit */
    double t_end;        /* before the span's end if the true solution is lost */
    const char *refusal; /* why the last run that was tried could not begin, or NULL */
    StableLimit found;   /* the finding's limit, wherever it lies */
} SweepResult;

typedef struct Sweep Sweep;

/* Borrows the region, and what the set-up points to. The caller frees the sweep. */
Sweep *sweep_new(const Setup *setup, const Region *region);
void sweep_free(Sweep *sweep);

/* Does a few milliseconds of work. Returns whether there is more to do. */
bool sweep_advance(Sweep *sweep);

/* Accepts NULL, which has no points. */
SweepResult sweep_result(const Sweep *sweep);

#endif
