/* What kind of matrix the Jacobian A = ∂y'/∂y is, in a time proportional to its entries. */
#ifndef KUTTA_PROBLEM_OPERATOR_H
#define KUTTA_PROBLEM_OPERATOR_H

#include "problem/modes.h"

/* Of more eigenvalues than this, a selection stands for all. */
enum { OPERATOR_MOST_MODES = 256 };

/* As modes_find, with parts that are mere rounding set to 0. Of a large problem it keeps the
 * extreme eigenvalues and an even selection of the rest. The caller frees `.values`. */
Modes operator_modes(const Problem *problem, double t, const double *y);

/* The same, with every one kept. */
Modes operator_all_modes(const Problem *problem, double t, const double *y);

/* The same of modes_of_symbol. */
Modes operator_symbol(const Problem *problem, double t, const double *y);

/* Whether AAᵀ = AᵀA, to within rounding, when both are applied to an irregular vector. A mass
 * matrix that is not symmetric gives false. */
bool operator_is_normal(const Problem *problem, double t, const double *y);

/* On a grid, the h up to which an explicit Euler step makes no new extremum: what the text says, or
 * for a linear problem the h up to which I + hA has no negative entry. 0 if no h will do, and NaN
 * if it is not known. */
double operator_euler_limit(const Problem *problem);

#endif
