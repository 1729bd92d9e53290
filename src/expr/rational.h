/* The nodes of a graph in fractions. A constant is worked out again from the digits that were
 * typed, and is never guessed from its double. */
#ifndef KUTTA_EXPR_RATIONAL_H
#define KUTTA_EXPR_RATIONAL_H

#include "base/error.h"
#include "expr/graph.h"
#include "math/number.h"

typedef struct Rationals Rationals;

/* Borrows the graph. Every error here is a clause that says what is no fraction. NULL on failure.
 * The caller frees it; rationals_free accepts NULL. */
Rationals *rationals_new(const Graph *graph, Error *error);
void rationals_free(Rationals *rationals);

/* The fraction that a constant of the graph, or a whole number, stands for. False if it has none.
 */
bool rationals_constant(const Rationals *rationals, double value, Number *exact);

bool rationals_evaluate(Rationals *rationals, const Node *roots, size_t count, const Number *t,
                        const Number *y, Number *results, Error *error);

#endif
