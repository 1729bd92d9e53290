#include "solve/steppers/runge_kutta.h"

static bool ends_on_last_stage(const Tableau *tableau) {
    const size_t last = tableau->stages - 1;
    for (size_t j = 0; j <= last; j++)
        if (tableau_a(tableau, last, j)->approx != tableau->b[j].approx)
            return false;
    return tableau->c[last].approx == 1;
}

/* Radau IIA of s stages has an estimate of order s. That is too low for `tol`, whose allowance
 * shrinks with h, and may be for an unknown that rises from 0 with no atol. The estimate also needs
 * a Jacobian, and the slope at the start. */
static bool plan_radau(Plan *plan, Error *error) {
    const Setup *setup = &plan->setup;
    const Settings *settings = &setup->settings;
    const int s = (int)method_stages(setup->method);
    const bool richardson = settings->estimator == ESTIMATOR_RICHARDSON ||
                            settings->extrapolation == EXTRAPOLATION_ON ||
                            settings->stepping == STEPPING_TOL ||
                            plan->iteration == ITERATION_FIXED_POINT || plan->unscaled;
    if (!settings_adaptive(settings) || richardson || !plan_embedded_fault(setup) ||
        problem_starts_singular(setup->problem))
        return plan_one_step(plan, s > 1, error);
    plan->estimator = ESTIMATOR_DEFECT;
    plan->estimate_order = s;
    plan->order = setup->order;
    return true;
}

/* Coupled stages that end on the new value, as in Radau IIA and Lobatto IIIC, have R(∞) = 0, which
 * extrapolation keeps. For other methods it may cost stability. */
static bool plan_runge_kutta(Plan *plan, Error *error) {
    const Tableau *tableau = &plan->setup.method->tableau;
    if (radau_recognise(tableau))
        return plan_radau(plan, error);
    const size_t last = tableau->stages - 1;
    const bool coupled = last > 0 && !coefficient_is_zero(tableau_a(tableau, 0, last));
    return plan_one_step(plan, coupled && ends_on_last_stage(tableau), error);
}

static size_t most_coupled(const Method *method) {
    const Tableau *tableau = &method->tableau;
    size_t most = 0;
    for (size_t i = 0; i < tableau->stages; i += implicit_block_size(tableau, i))
        most = size_max(most, implicit_block_size(tableau, i));
    return most;
}

/* Single stages with the same a_ii share their factors. */
static size_t count_systems(const Method *method) {
    const Tableau *tableau = &method->tableau;
    const size_t most = most_coupled(method);
    size_t count = 0;
    for (size_t i = 0; i < tableau->stages; i += implicit_block_size(tableau, i)) {
        const double a_ii = tableau_a(tableau, i, i)->approx;
        bool own = most > 1 ? implicit_block_size(tableau, i) == most : a_ii != 0;
        for (size_t j = 0; most == 1 && j < i; j++)
            own = own && tableau_a(tableau, j, j)->approx != a_ii;
        count += own;
    }
    return count;
}

static Stepper *new_runge_kutta(Stepper base) {
    const Tableau *tableau = &base.method->tableau;
    const size_t s = tableau->stages, n = base.system->size;
    const bool embedded = base.estimate.estimator == ESTIMATOR_EMBEDDED;
    RungeKutta *rk = SYSTEM_NEW(base.system, RungeKutta, 1);
    *rk = (RungeKutta){
        .base = base,
        .s = s,
        .a = SYSTEM_NEW(base.system, Weights, s),
        .b = weights_new(base.system, tableau->b, s, 1),
        .bhat = weights_new(base.system, tableau->bhat, embedded ? s : 0, 1),
        .c = SYSTEM_NEW(base.system, double, s),
        .ends_on_last_stage = ends_on_last_stage(tableau),
        .k = SYSTEM_NEW(base.system, double, s *n),
        .embedded = embedded ? SYSTEM_NEW(base.system, double, n) : NULL,
        .implicit = method_is_implicit(base.method) ? implicit_new(base.system, tableau) : NULL,
    };
    if (base.estimate.estimator == ESTIMATOR_DEFECT)
        rk->radau = radau_new(base.system, tableau);
    for (size_t first = 0, end; first < s; first = end) {
        end = first + implicit_block_size(tableau, first);
        for (size_t i = first; i < end; i++) {
            rk->a[i] = weights_new(base.system, tableau_a(tableau, i, 0), first, 1);
            rk->c[i] = tableau->c[i].approx;
        }
    }
    return &rk->base;
}

void runge_kutta_report_sum(System *system, Weights b, const double *k, const State *end,
                            const double *embedded) {
    double *mean = NEW(double, system->size);
    for (size_t i = 0; i < system->size; i++)
        mean[i] = weights_sum(b, k, system->size, i);
    REPORT(system, .kind = EVENT_SUM, .t = end->t, .y = end->y, .slope = mean, .other = embedded);
    free(mean);
}

static Outcome step_runge_kutta(Stepper *stepper, State *start, double h, State *end) {
    RungeKutta *rk = (RungeKutta *)stepper;
    System *system = stepper->system;
    const size_t n = system->size;
    const Outcome outcome =
        rk->implicit ? implicit_step(rk, start, h, end) : explicit_step(rk, start, h, end);
    if (outcome != OUTCOME_ACCEPTED)
        return outcome;
    end->has_slope = rk->ends_on_last_stage;
    if (end->has_slope)
        vector_copy(end->slope, &rk->k[(rk->s - 1) * n], n);
    if (rk->embedded)
        weights_step(rk->embedded, start->y, h, rk->bhat, rk->k, n);
    if (system->observer.see)
        runge_kutta_report_sum(system, rk->b, rk->k, end, rk->embedded);
    if (!vector_is_finite(end->y, n))
        return OUTCOME_OVERFLOW;
    if (rk->radau)
        return radau_estimate(rk->radau, start, h, rk->k, end);
    return rk->embedded ? system_estimate(system, &stepper->estimate, end, rk->embedded) : outcome;
}

const StepperRow RUNGE_KUTTA_STEPPER = {plan_runge_kutta, new_runge_kutta, step_runge_kutta,
                                        .coupled = most_coupled, .systems = count_systems};
