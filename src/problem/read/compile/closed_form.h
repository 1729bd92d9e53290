/* Checks a typed exact solution before anything is measured against it. */
#ifndef KUTTA_PROBLEM_READ_COMPILE_CLOSED_FORM_H
#define KUTTA_PROBLEM_READ_COMPILE_CLOSED_FORM_H

#include "problem/code.h"

/* A value this small may stand for 0, as cos(pi/2) does, though it is 6e-17. */
#define CLOSED_FORM_ZERO 1e-15

/* `formulas` has a node in t for each unknown. If they start at the initial value and satisfy the
 * equations, the problem gets has_exact and exact_end. If not, it gets a warning that says why. */
void closed_form_adopt(Problem *problem, const Node *formulas);

/* For y' = Ay + b, gives the problem its solution by the matrix exponential, if that is quick and
 * good to 1e-12. Does nothing for any other problem. */
void closed_form_adopt_exponential(Problem *problem);

/* How far into the problem's span a formula in t goes without a pole or a jump. */
double closed_form_end(Problem *problem, Node formula);

#endif
