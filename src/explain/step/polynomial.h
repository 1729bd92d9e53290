/* The polynomial behind a step. Each function makes a move, if the method has one. */
#ifndef KUTTA_EXPLAIN_STEP_POLYNOMIAL_H
#define KUTTA_EXPLAIN_STEP_POLYNOMIAL_H

#include "explain/step/narrator.h"

/* dG's basis: the Legendre polynomials on [0, 1], in s. */
extern const char *const LEGENDRE_TEXTS[GALERKIN_MAX_TERMS];

/* After the last stage. */
void narrate_collocation(Narrator *narrator);

/* `result` is the EVENT_FORMULA that gave the new value. */
void narrate_basis(Narrator *narrator, const Event *result);

/* Marks the polynomial through the values of the first `count` stages, across the step. */
void mark_stage_curve(Narrator *narrator, size_t count);

#endif
