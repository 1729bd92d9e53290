/* The Lagrange basis on some nodes: l_j is 1 at node j and 0 at the others. */
#ifndef KUTTA_METHOD_FAMILY_LAGRANGE_H
#define KUTTA_METHOD_FAMILY_LAGRANGE_H

#include "math/number.h"

/* Irrational work is done with spare bits, so that results are good to all of NUMBER_BITS. */
enum { WIDE_BITS = NUMBER_BITS + 128 };

/* Like numbers_new, for numbers that hold WIDE_BITS. */
Number *numbers_new_wide(size_t count);

typedef struct {
    size_t count;
    Number *terms; /* see lagrange_term */
} Lagrange;

/* The nodes are distinct. Rational nodes give exact results. Free it with lagrange_free. */
Lagrange lagrange_new(const Number *nodes, size_t count);
void lagrange_free(Lagrange *basis);

/* The coefficient of x^power in l_j. */
static inline Number *lagrange_term(const Lagrange *basis, size_t j, size_t power) {
    return &basis->terms[j * basis->count + power];
}

/* Sets integrals[j] to the integral of l_j from 0 to `end`, for every j. */
void lagrange_integrate(const Lagrange *basis, const Number *end, Number *integrals);

/* How a multistep formula is made: a polynomial through the values is differentiated, or one
 * through the slopes is integrated. */
typedef struct {
    bool differentiates;
    size_t first, last; /* it passes through these points, numbered like the coefficients */
    size_t origin;      /* s = 0 here: the start of the integral, or the newest point */
} Construction;

/* What a construction gives for k steps, with α_k = 1. */
typedef struct {
    Number *nodes;
    Lagrange basis;
    Number *alpha, *beta;
} Constructed;

Constructed constructed_new(const Construction *how, size_t k);
void constructed_free(Constructed *built, size_t k);

#endif
