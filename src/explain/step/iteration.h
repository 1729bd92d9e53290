/* The solving of an implicit equation: which Jacobian is used, the iterates, and why they stop. */
#ifndef KUTTA_EXPLAIN_STEP_ITERATION_H
#define KUTTA_EXPLAIN_STEP_ITERATION_H

#include "explain/step/narrator.h"

/* One of the iterates as it is shown, for the first unknown that is written out. */
typedef struct {
    double values[TABLEAU_MAX_STAGES];
    size_t count;
    double residual;
    int digits; /* where there are too many values to give each in full */
} Iterate;

/* Tells an iterate by other numbers than its stages. */
typedef void Restate(const Narrator *narrator, const Event *event, Iterate *iterate);

/* Takes Newton's events. Says that the iteration does its `task`, such as "solves for it", and then
 * a line for each iterate, which is called `symbol`, and marks it. `restate` may be NULL. In a
 * system the symbol gets the name of the unknown, unless it has one. */
void narrate_iteration(Narrator *narrator, const char *task, const char *symbol, Restate *restate);

#endif
