/* The global error, step by step, as what was carried on plus what the step added:
 * εₙ = (εₙ − δₙ) + δₙ, where δₙ is the error of the step from true past values. With a constant
 * Jacobian the first part is R(hA)εₙ₋₁. */
#ifndef KUTTA_MEASURE_SPLIT_H
#define KUTTA_MEASURE_SPLIT_H

#include "problem/reference/reference.h"
#include "solve/solver.h"

/* Of more steps than this, an even selection is kept; the sums are still over all. */
enum { SPLIT_MAX_ROWS = 2000 };

/* All in the norm of split_norm. A starting value of a multistep method counts as added whole. */
typedef struct {
    size_t step;
    double t;
    double global;
    double carried;
    double added;
    double sum; /* of `added` over every step so far */
} SplitRow;

typedef struct {
    const SplitRow *rows; /* these hold until the split next advances */
    size_t count;
} SplitRows;

typedef struct Split Split;

/* For a set-up that can run at a fixed step. A short last step is left out, unless it is the only
 * one. The caller frees it; split_free accepts NULL. */
Split *split_new(const Setup *setup);
void split_free(Split *split);

/* Does a few milliseconds' work. Returns whether there is more to do. */
bool split_advance(Split *split);

/* NULL has none. */
SplitRows split_rows(const Split *split);

/* The 2-norm of n values; on a grid the L2 norm, which is √Δx times that. */
double split_norm(const Problem *problem, const double *v, size_t n);

#endif
