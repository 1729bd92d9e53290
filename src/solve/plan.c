#include "solve/plan.h"

#include "base/numeral.h"
#include "solve/room.h"
#include "solve/stepper.h"

/* What the iteration leaves undone is to be small beside the error that a step is allowed; and
 * smaller where the new value is not the iterate itself, but a sum that may magnify it. */
static const double DIRECT_ITERATION_SHARE = 0.1, SUMMED_ITERATION_SHARE = 0.01;

/* A formula of fixed order stretches its past when h grows. Doubling h magnifies the errors there
 * 3, 17, 111, 769 and 5503 times, at orders 1 to 5: about this much more for each. */
static const double STRETCHING_GAIN = 6;

double richardson_factor(int p) {
    return 1 / (ldexp(1, p) - 1);
}

static bool check_positive(const char *name, double value, Error *error) {
    return (value > 0 && isfinite(value)) ||
           error_set(error, "%s must be a positive number, not %s", name, numeral(value, 6).text);
}

static bool check_not_negative(const char *name, double value, Error *error) {
    return value == 0 || check_positive(name, value, error);
}

static bool plan_fixed_steps(Plan *plan, Error *error) {
    const Settings *settings = &plan->setup.settings;
    const Problem *problem = plan->setup.problem;
    double resolution = time_resolution(fmax(fabs(problem->t_start), fabs(problem->t_end)));
    double steps = (double)settings->steps;
    if (settings->stepping == STEPPING_SIZE) {
        if (!check_positive("h", settings->h, error))
            return false;
        double exact = fabs(plan->span) / settings->h, whole = round(exact);
        double slack = DIVISION_SLACK + resolution / 4 / settings->h;
        plan->short_last_step = whole < 1 || fabs(exact - whole) > slack;
        steps = plan->short_last_step ? fmax(ceil(exact), 1) : whole;
    }
    if (steps < 1)
        return error_set(error, "the number of steps must be at least 1");
    if (steps > SETTINGS_MAX_STEPS)
        return error_set(error, "that is %s steps, and the most is 1e9; use a larger h",
                         numeral(steps, 10).text);
    plan->steps = (size_t)steps;
    plan->h = plan->short_last_step ? copysign(settings->h, plan->span) : plan->span / steps;
    if (plan->steps > 1 && fabs(plan->h) <= resolution)
        return error_set(error, "h = %s is lost in the rounding of %s; use a larger h",
                         numeral(fabs(plan->h), 3).text, problem->variable);
    return true;
}

static bool plan_adaptive_steps(Plan *plan, Error *error) {
    const Settings *settings = &plan->setup.settings;
    const bool per_unit_step = settings->stepping == STEPPING_TOL;
    /* `tol` is a promise about the final error. An estimate that passes through zero by chance
     * invites a step too long for the next estimate to mean anything, and one such step can break
     * it. */
    const double greatest = fabs(plan->span) / (per_unit_step ? 10 : 1);
    plan->greatest_step = settings->greatest_step > 0 ? settings->greatest_step : greatest;
    plan->absolute_tolerance = per_unit_step ? settings->tol : settings->atol;
    if (per_unit_step) {
        if (!check_positive("tol", settings->tol, error))
            return false;
    } else if (settings->rtol == 0 && settings->atol == 0) {
        return error_set(error, "rtol and atol cannot both be 0");
    } else if (!check_not_negative("rtol", settings->rtol, error) ||
               !check_not_negative("atol", settings->atol, error)) {
        return false;
    }
    if (!(settings->safety > 0 && settings->safety <= 1))
        return error_set(error, "the safety factor must be above 0 and at most 1");
    if (!(settings->growth >= 1))
        return error_set(error, "the growth limit must be at least 1");
    if (settings->greatest_step > 0 && settings->least_step > settings->greatest_step)
        return error_set(error, "the least step is larger than the greatest");
    return check_not_negative("the first step", settings->first_step, error) &&
           check_not_negative("the least step", settings->least_step, error) &&
           check_not_negative("the greatest step", settings->greatest_step, error);
}

bool plan_check_consistent(const char *name, int order, Error *error) {
    return order > 0 || error_set(error,
                                  "%s has order 0, so its error cannot be estimated; use a fixed "
                                  "step, with no extrapolation",
                                  name);
}

const char *plan_embedded_fault(const Setup *setup) {
    if (!method_has_embedded(setup->method))
        return "has no embedded row";
    if (setup->embedded_order < 1)
        return "has an embedded row of order 0";
    for (size_t k = 0; k < method_tableaus(setup->method); k++) {
        const Tableau *tableau = method_tableau(setup->method, k);
        for (size_t i = 0; i < tableau->stages; i++)
            if (tableau->b[i].approx != tableau->bhat[i].approx)
                return NULL;
    }
    return "has two equal rows of weights";
}

bool plan_one_step(Plan *plan, bool extrapolates_stably, Error *error) {
    const Setup *setup = &plan->setup;
    const Settings *settings = &setup->settings;
    if (!setup_needs_orders(setup))
        return true;
    if (!plan_check_consistent(setup->method->name, setup->order, error))
        return false;
    bool keeps_higher =
        settings->extrapolation == EXTRAPOLATION_ON ||
        (settings->extrapolation == EXTRAPOLATION_AUTOMATIC && settings->stepping == STEPPING_TOL);
    if (settings_adaptive(settings) && settings->estimator != ESTIMATOR_RICHARDSON) {
        const char *fault = plan_embedded_fault(setup);
        if (!fault) {
            const bool keeps_lower = settings->extrapolation == EXTRAPOLATION_OFF;
            int first = setup->order, second = setup->embedded_order;
            plan->estimator = ESTIMATOR_EMBEDDED;
            plan->estimate_order = first < second ? first : second;
            plan->estimate_factor = first < second ? -1 : 1;
            plan->keeps_embedded =
                (keeps_higher && second > first) || (keeps_lower && second < first);
            plan->order = plan->keeps_embedded ? second : first;
            return true;
        }
        if (settings->estimator == ESTIMATOR_EMBEDDED)
            return error_set(error, "%s %s; use Richardson's estimate", setup->method->name, fault);
    }
    if (settings->extrapolation == EXTRAPOLATION_AUTOMATIC)
        keeps_higher = keeps_higher || extrapolates_stably;
    plan->estimator = ESTIMATOR_RICHARDSON;
    plan->estimate_order = setup->order;
    plan->estimate_factor = richardson_factor(setup->order);
    plan->order = keeps_higher ? setup->order + 1 : setup->order;
    return true;
}

static bool is_unscaled(const Setup *setup) {
    bool zero = false;
    for (size_t i = 0; i < setup->problem->size; i++)
        zero = zero || setup->problem->y_start[i] == 0;
    return zero && setup->settings.stepping == STEPPING_RTOL && setup->settings.atol == 0;
}

/* Simplified Newton measures its corrections by the tolerance, so each unknown must have one. */
static Iteration choose_iteration(const Plan *plan) {
    const Settings *settings = &plan->setup.settings;
    if (settings->continuation)
        return ITERATION_FULL;
    if (settings->iteration != ITERATION_AUTOMATIC)
        return settings->iteration;
    return settings_adaptive(settings) && !plan->unscaled ? ITERATION_SIMPLIFIED : ITERATION_FULL;
}

/* An estimate of order p is near the tolerance when h^(p+1) is. An answer of a higher order q then
 * errs by only tol^((q-p)/(p+1)) of the tolerance, and the iteration must not spoil that;
 * but it cannot do better than a few roundings. */
static double choose_iteration_share(const Plan *plan) {
    const double p = plan->estimate_order, q = plan->order;
    const double tolerance = settings_tolerance(&plan->setup.settings);
    const bool direct = plan->window > 0 || plan->estimator == ESTIMATOR_DEFECT;
    const double most = direct ? DIRECT_ITERATION_SHARE : SUMMED_ITERATION_SHARE;
    double share = pow(tolerance, (q - p) / (p + 1));
    if (plan->window > 0 && !plan->varies_order)
        share = fmin(share, most / pow(STRETCHING_GAIN, q - 1));
    return fmin(most, fmax(share, 10 * DBL_EPSILON / tolerance));
}

bool plan_make(Plan *plan, const Setup *setup, Error *error) {
    *plan =
        (Plan){.setup = *setup, .span = problem_span(setup->problem), .estimator = ESTIMATOR_NONE};
    plan->unscaled = is_unscaled(setup);
    plan->iteration = choose_iteration(plan);
    bool good = settings_adaptive(&setup->settings) ? plan_adaptive_steps(plan, error)
                                                    : plan_fixed_steps(plan, error);
    good = good && stepper_row(setup->method)->plan(plan, error) &&
           room_check(setup->problem, setup->method, error) &&
           room_check(setup->problem, plan->starter, error) &&
           room_check(setup->problem, plan->finisher, error);
    plan->extrapolates = plan->estimator != ESTIMATOR_NONE && plan->order > plan->estimate_order;
    if (settings_adaptive(&setup->settings) && plan->iteration != ITERATION_FULL)
        plan->iteration_share = choose_iteration_share(plan);
    if (!good)
        plan_free(plan);
    return good;
}

void plan_free(Plan *plan) {
    method_free(plan->starter);
    method_free(plan->finisher);
    plan->starter = plan->finisher = NULL;
}
