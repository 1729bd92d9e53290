/* The elementary weights Φ(τ) of a tableau, each with the allowance that rounding gives it. */
#ifndef KUTTA_ANALYSIS_ORDER_ELEMENTARY_H
#define KUTTA_ANALYSIS_ORDER_ELEMENTARY_H

#include "analysis/order/order.h"
#include "analysis/order/trees.h"
#include "math/ball.h"

typedef struct {
    Rounding rounding;
    size_t stages;
    size_t nonzeros; /* in A */
    mpfr_prec_t bits;
    /* With two tableaus, each array holds the second after the first. */
    Ball *a, *c;
    Ball *weights[CONDITION_SET_COUNT]; /* b and b̂; zeros for a row that is not there */
    Forest forest;                      /* grown by elementary_reach */

    /* Worked out when first needed. */
    Ball **grafted;                        /* for each tree, A times its stage vector */
    Ball *weighted_a[CONDITION_SET_COUNT]; /* bᵀA, for each b and each A */
    Ball *scratch;
} Elementary;

/* For all the tableaus of a method, with a colour for each.
 * Works with at least `bits`, and more if the coefficients are long. `timed` adds the conditions
 * that are needed when c is not the row sums. Free the result with elementary_free. */
Elementary *elementary_of_method(const Method *method, const Rounding *rounding, bool timed,
                                 mpfr_prec_t bits);
void elementary_free(Elementary *elementary);

/* A coefficient, for the caller to change. What was worked out from it is forgotten. */
Ball *elementary_change(Elementary *elementary, Entry entry);

/* About how many multiplications all the conditions up to this order take. */
double elementary_cost(const Elementary *elementary, int order);

/* Makes the trees up to this order ready. False if they would take more than a few seconds. */
bool elementary_reach(Elementary *elementary, int order);

/* The results below are valid until the next call. */

/* A times a tree's stage vector: for TREE_DOT, the row sums. */
const Ball *elementary_grafted(Elementary *elementary, size_t tree);

/* The vector φ with Φ(τ) = Σ b_i φ_i. */
const Ball *elementary_stage_vector(Elementary *elementary, size_t tree);

/* Φ(τ) − 1/γ(τ). */
const Ball *elementary_residual(Elementary *elementary, ConditionSet row, size_t tree);

/* Whether that residual counts as zero. */
bool elementary_holds(const Elementary *elementary, size_t tree, const Ball *residual);

/* By how much a residual that counts as zero misses: 0 if it is only the noise of arithmetic. */
double elementary_miss(const Elementary *elementary, const Ball *residual);

#endif
