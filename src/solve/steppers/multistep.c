/* A multistep formula, or a pair of them, in a run: its past, and the one-step methods that stand
 * in for it while that past cannot serve. */
#include "solve/stepper.h"
#include "solve/steppers/formula.h"
#include "solve/steppers/multistep_plan.h"

typedef struct {
    Stepper base;
    Formula *formula;
    Past past;     /* ends with the present state, once a step has been tried */
    Past respaced; /* the same at another spacing */
    Stepper *starter, *finisher;
} Multistepper;

/* Whether the formula can take a step of h itself. Forgets a past that cannot serve. */
static StepKind choose_kind(const Plan *plan, Past *past, double h, size_t rejections) {
    const bool full = past->count == past->depth;
    if (plan->steps > 0) {
        if (past->depth == 1)
            past->h = h;
        if (!full)
            return STEP_STARTING;
        return h == past->h ? STEP_REGULAR : STEP_FINISHING;
    }
    if (full && rejections < REJECTIONS_BEFORE_RESTART)
        return STEP_REGULAR;
    if (full || h != past->h)
        past->count = 1;
    past->h = h;
    return STEP_STARTING;
}

static Stepper *choose(Stepper *stepper, State *now, Attempt *attempt, size_t rejections) {
    Multistepper *multi = (Multistepper *)stepper;
    System *system = stepper->system;
    if (multi->past.count == 0) {
        system_need_slope(system, now);
        past_push(&multi->past, now);
        multi->past.h = attempt->h;
    }
    attempt->kind = choose_kind(system->plan, &multi->past, attempt->h, rejections);
    if (attempt->kind == STEP_REGULAR)
        return stepper;
    const bool restarted = multi->past.count <= system->counts.steps;
    return attempt->kind == STEP_FINISHING || restarted ? multi->finisher : multi->starter;
}

static Outcome step(Stepper *stepper, State *start, double h, State *end) {
    Multistepper *multi = (Multistepper *)stepper;
    if (h == multi->past.h)
        return formula_step(multi->formula, &multi->past, false, start->t, end);
    past_respace(&multi->respaced, &multi->past, multi->past.depth, h);
    return formula_step(multi->formula, &multi->respaced, true, start->t, end);
}

static void accept(Stepper *stepper, State *now, double h) {
    Multistepper *multi = (Multistepper *)stepper;
    if (h != multi->past.h)
        past_copy(&multi->past, &multi->respaced);
    system_need_slope(stepper->system, now);
    past_push(&multi->past, now);
}

static Outcome step_from(Stepper *stepper, double t, double h, const double *values,
                         const double *evaluated_at, State *end) {
    Multistepper *multi = (Multistepper *)stepper;
    past_fill(&multi->respaced, stepper->system, t, h, values, evaluated_at);
    return formula_step(multi->formula, &multi->respaced, false, t, end);
}

static Outcome step_exactly(Stepper *stepper, State *start, double h, State *end) {
    (void)h;
    problem_exact(stepper->system->problem, end->t, end->y);
    end->has_slope = false;
    REPORT(stepper->system, .kind = EVENT_EXACT, .t = end->t, .y = end->y);
    return system_check(stepper->system, start->y, end->y);
}

/* In an adaptive run Richardson's estimate checks it. */
static Stepper *new_stand_in(System *system, const Method *method, int order) {
    if (!settings_adaptive(&system->plan->setup.settings))
        return stepper_new(system, method, NO_ESTIMATE);
    const Estimate estimate = {ESTIMATOR_RICHARDSON, order, richardson_factor(order), KEEP_FIRST};
    return stepper_new(system, method, estimate);
}

static Stepper *new_starter(System *system) {
    static const StepperRow exact_row = {.step = step_exactly};
    const Plan *plan = system->plan;
    const Settings *settings = &plan->setup.settings;
    if (settings->starter == STARTER_SUBSTEPS && settings->substeps > 1)
        return parts_substeps(system, plan->starter, settings->substeps);
    if (plan->starter)
        return new_stand_in(system, plan->starter, plan->starter_order);
    Stepper *exact = SYSTEM_NEW(system, Stepper, 1);
    *exact = (Stepper){&exact_row, system, plan->setup.method, NO_ESTIMATE};
    return exact;
}

static Stepper *new_multistepper(Stepper base, Formula *formula) {
    const Plan *plan = base.system->plan;
    Multistepper *multi = SYSTEM_NEW(base.system, Multistepper, 1);
    *multi = (Multistepper){
        .base = base,
        .formula = formula,
        .past = past_new(base.system),
        .respaced = past_new(base.system),
        .starter = new_starter(base.system),
    };
    if (plan->finisher)
        multi->finisher = new_stand_in(base.system, plan->finisher, plan->finisher_order);
    past_remember(&multi->past, base.system);
    return &multi->base;
}

static Stepper *new_formula(Stepper base) {
    if (base.system->plan->varies_order)
        return bdf_new(base);
    return new_multistepper(base, formula_new(base.system, base.method, base.estimate, NULL));
}

static Stepper *new_pair(Stepper base) {
    return new_multistepper(base, formula_new_pair(base.system, base.estimate));
}

static const MemoryRow MEMORY = {choose, accept, .step_from = step_from};

const StepperRow MULTISTEP_STEPPER = {plan_formula, new_formula, step, .memory = &MEMORY};
const StepperRow PREDICTOR_CORRECTOR_STEPPER = {plan_pair, new_pair, step, .memory = &MEMORY};
