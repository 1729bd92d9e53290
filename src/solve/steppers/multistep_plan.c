#include "solve/steppers/multistep_plan.h"

#include "analysis/summary/analysis.h"
#include "base/memory.h"
#include "method/family/member.h"
#include "method/read/read.h"

#include <stdlib.h>

enum { HIGHEST_STABLE_BDF = 6, HIGHEST_RADAU_STAGES = 16 };

static const char EULER[] = "name: Explicit Euler\n0 |\n--+--\n  | 1\n";
static const char RK4[] = "name: Classical Runge–Kutta\n"
                          "0   |\n"
                          "1/2 | 1/2\n"
                          "1/2 | 0   1/2\n"
                          "1   | 0   0   1\n"
                          "----+----------------\n"
                          "    | 1/6 1/3 1/3 1/6\n";

LeadingError leading_error(const Multistep *formula) {
    Method alone = {.kind = METHOD_MULTISTEP, .formula = *formula};
    Orders orders = order_of(&alone, NULL);
    return (LeadingError){orders.main.value, order_details(&alone, &orders, NULL).error_constant};
}

/* Milne's device, if the two formulas have one order. If not, as with an embedded row, their
 * difference is the error of the lower. */
static bool plan_pair_estimate(Plan *plan, Error *error) {
    const Method *method = plan->setup.method;
    LeadingError predictor = leading_error(&method->predictor);
    LeadingError corrector = leading_error(&method->formula);
    if (!plan_check_consistent("the predictor", predictor.order, error))
        return false;
    if (predictor.order != corrector.order) {
        plan->estimate_order =
            predictor.order < corrector.order ? predictor.order : corrector.order;
        plan->estimate_factor = predictor.order < corrector.order ? 1 : -1;
        return true;
    }
    if (predictor.constant == corrector.constant)
        return error_set(error, "the predictor and the corrector have the same error constant, so "
                                "their difference estimates nothing; use a fixed step");
    plan->estimate_factor = corrector.constant / (predictor.constant - corrector.constant);
    if (plan->setup.settings.extrapolation == EXTRAPOLATION_ON)
        plan->order++;
    return true;
}

/* The new value less the polynomial through the last p + 1 is about h^(p+1) y^(p+1). */
static bool plan_bdf_estimate(Plan *plan, Error *error) {
    const Method *method = plan->setup.method;
    for (size_t j = 0; j < method->formula.steps; j++)
        if (!coefficient_is_zero(&method->formula.beta[j]))
            return error_set(error,
                             "%s cannot adapt: one formula gives one answer, and an error estimate "
                             "needs two; use a fixed step, a pair such as abm:3, or BDF",
                             method->name);
    if (plan->order > HIGHEST_STABLE_BDF)
        return error_set(error,
                         "%s cannot adapt: it is not zero-stable, so a smaller h makes its error "
                         "worse; use a fixed step, or BDF of at most 6 steps",
                         method->name);
    if (plan->setup.settings.extrapolation == EXTRAPOLATION_ON)
        return error_set(error, "extrapolation would cost %s its stability; turn it off",
                         method->name);
    if (method->varies_order && plan->setup.settings.estimator != ESTIMATOR_AUTOMATIC)
        return error_set(error, "bdf chooses its order by an estimate of its own, from its past "
                                "values; set the estimator to auto");
    /* This one is barely stable when h changes, and cannot bear the errors of an early stop. */
    if (plan->order == HIGHEST_STABLE_BDF && plan->setup.settings.iteration == ITERATION_AUTOMATIC)
        plan->iteration = ITERATION_FULL;
    plan->estimate_factor = leading_error(&method->formula).constant;
    return true;
}

/* A Runge–Kutta method of at least the plan's order, fit for stiffness if the formula is. */
static Method *default_starter(const Plan *plan, int *order, Error *error) {
    if (!method_is_implicit(plan->setup.method) && plan->order <= 4) {
        *order = 4;
        return method_read(RK4, "rk4", error);
    }
    size_t stages = size_min((size_t)plan->order / 2 + 1, HIGHEST_RADAU_STAGES);
    *order = 2 * (int)stages - 1;
    char *name = string_printf("radau2a:%zu", stages);
    Method *radau = member_open(name, error);
    free(name);
    return radau;
}

static bool plan_chosen_starter(Plan *plan, Error *error) {
    const Settings *settings = &plan->setup.settings;
    const Method *starter = settings->starter_method;
    if (!starter || !method_is_one_step(starter) || method_splitting(starter) != SPLITTING_NONE)
        return error_set(error, "the starter must be a Runge–Kutta method, such as rk4, or exact");
    plan->starter = method_copy(starter);
    if (!settings_adaptive(settings))
        return true;
    plan->starter_order = order_of(starter, NULL).main.value;
    return plan_check_consistent("the starter", plan->starter_order, error);
}

static bool plan_starter(Plan *plan, Error *error) {
    const Settings *settings = &plan->setup.settings;
    if (settings->starter == STARTER_EXACT)
        return plan->setup.problem->has_exact ||
               error_set(error, "this problem has no exact solution to start from; give it one, "
                                "or use another starter");
    if (settings->starter == STARTER_METHOD)
        return plan_chosen_starter(plan, error);
    if (settings->starter == STARTER_DEFAULT)
        plan->starter = default_starter(plan, &plan->starter_order, error);
    else if (settings->substeps < 1 || settings->substeps > SETTINGS_MAX_SUBSTEPS)
        return error_set(error, "the number of sub-steps must be from 1 to %d",
                         SETTINGS_MAX_SUBSTEPS);
    else if (settings_adaptive(settings))
        return error_set(error, "Euler's sub-steps have no error estimate, which an adaptive run "
                                "needs; use another starter");
    else
        plan->starter = method_read(EULER, "euler", error);
    return plan->starter != NULL;
}

static bool plan_multistep(Plan *plan, bool (*plan_estimate)(Plan *, Error *), Error *error) {
    const Setup *setup = &plan->setup;
    const bool adaptive = settings_adaptive(&setup->settings);
    plan->order = setup->order;
    plan->window = plan->past_kept = method_past_values(setup->method);
    if (adaptive) {
        plan->estimator = ESTIMATOR_MILNE;
        plan->estimate_order = setup->order;
        if (!plan_check_consistent(setup->method->name, setup->order, error) ||
            !plan_estimate(plan, error))
            return false;
        /* Changing h keeps order p only with a polynomial of degree p. */
        plan->past_kept = size_max(plan->window, (size_t)plan->order + 1);
    } else if (setup->settings.extrapolation == EXTRAPOLATION_ON) {
        return error_set(error, "Richardson extrapolation needs a one-step method; turn "
                                "extrapolation off");
    }
    /* At order 1 an unknown that rises like t² errs by a fixed share of itself, whatever h is. */
    plan->varies_order = adaptive && setup->method->varies_order && !plan->unscaled;
    if (plan->varies_order)
        return true; /* it starts itself, at order 1 */
    if (!plan_starter(plan, error))
        return false;
    const bool cuts_steps =
        plan->short_last_step || setup->problem->stops.count > 0 || setup->settings.partial_steps;
    if (!adaptive && !(cuts_steps && plan->window > 1))
        return true;
    plan->finisher = default_starter(plan, &plan->finisher_order, error);
    return plan->finisher != NULL;
}

bool plan_formula(Plan *plan, Error *error) {
    return plan_multistep(plan, plan_bdf_estimate, error);
}

bool plan_pair(Plan *plan, Error *error) {
    plan->stale_slopes = !plan->setup.method->mode.evaluate_last;
    return plan_multistep(plan, plan_pair_estimate, error);
}
