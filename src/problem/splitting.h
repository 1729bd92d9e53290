/* A problem as a sum of two parts, f = f¹ + f², for a method that has a tableau for each. */
#ifndef KUTTA_PROBLEM_SPLITTING_H
#define KUTTA_PROBLEM_SPLITTING_H

#include "expr/graph.h"
#include "math/splitting.h"
#include "problem/problem.h"

/* Whether the problem has this split. If not, the error shows how to give it one. The rest is only
 * for a problem that has. */
bool splitting_check(const Problem *problem, Splitting kind, Error *error);

/* Part k, counted from 0, as a problem that shares the pattern and the mass matrix of the whole,
 * and lasts as long. It serves for f and its derivatives alone. */
const Problem *splitting_part(const Problem *problem, Splitting kind, size_t k);

/* Equation i of a problem without a grid, as it was typed. Unless that is the split, each stiff(…)
 * is a plain bracket, or none where it needs none. The caller frees it. */
char *splitting_equation(const Problem *problem, Splitting kind, size_t i);

/* These three are for a split into two parts. */

/* Part k of the slope of unknown i, or on a grid of block i, in the graph of the whole. */
Node splitting_formula(const Problem *problem, Splitting kind, size_t k, size_t i);

/* Whether part k may change this unknown. */
bool splitting_moves(const Problem *problem, Splitting kind, size_t k, size_t unknown);

/* Whether part k may depend on an unknown that part l moves. A separable partition has no part that
 * feels itself. */
bool splitting_feels(const Problem *problem, Splitting kind, size_t k, size_t l);

#endif
