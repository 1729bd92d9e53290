/* Statements that give something for one unknown: its initial value, or its exact solution. */
#ifndef KUTTA_PROBLEM_READ_COMPILE_GIVEN_H
#define KUTTA_PROBLEM_READ_COMPILE_GIVEN_H

#include "problem/read/compile/scope.h"

/* The position among the unknowns of the name and primes on a statement's left. */
bool given_find_unknown(const Scope *scope, const Statement *statement, size_t *index,
                        Error *error);

/* For each unknown, the statement of this kind that names it, if any. */
bool given_find_each(const Scope *scope, StatementKind kind, const char *what,
                     const Statement **found, Error *error);

/* Refuses an initial value of the unknown `name` that is not given at the start of the span. */
bool given_check_start(Scope *scope, const Statement *initial, const char *name, Error *error);

/* The exact solutions of this kind, one for each unknown. Those of derivatives may follow by
 * differentiation. If only some are there, the problem gets a warning and *complete is false. */
bool given_formulas(Scope *scope, StatementKind kind, Node *formulas, bool *complete, Error *error);

#endif
