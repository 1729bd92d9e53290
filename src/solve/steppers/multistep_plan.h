/* The error estimate, the starter and the finisher of a multistep method. */
#ifndef KUTTA_SOLVE_STEPPERS_MULTISTEP_PLAN_H
#define KUTTA_SOLVE_STEPPERS_MULTISTEP_PLAN_H

#include "solve/plan.h"

/* Each is the `plan` of a StepperRow. The default starter, and the finisher, is classical
 * Runge–Kutta for an explicit formula or a pair of order up to 4, and otherwise Radau IIA of at
 * least the method's order. */
bool plan_formula(Plan *plan, Error *error);
bool plan_pair(Plan *plan, Error *error);

/* The error of one step of a formula on its own is constant · h^(order + 1) y^(order + 1). */
typedef struct {
    int order;
    double constant;
} LeadingError;

LeadingError leading_error(const Multistep *formula);

#endif
