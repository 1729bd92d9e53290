#include "solve/solver.h"

#include "solve/breakdown.h"
#include "solve/control.h"
#include "solve/stepper.h"

#include <stdint.h>

enum {
    STOP_LOOKS = 8,      /* a step is looked at in so many parts, lest it pass over a brief stop */
    STOP_BISECTIONS = 64 /* more than a double has bits */
};

struct Solver {
    Plan plan;
    System system;
    Stepper *stepper;

    State now;
    Control control;
    SolveStatus status;
    double t_last; /* the end of the span, or of an attempt that stops */
    size_t stop;   /* the condition that such an attempt meets */
    Text message;

    Attempt attempt;
    State next;
    double *trial;
    bool checks_domain;
    State aside;   /* for solver_step_from, and the search for a stop */
    double *guide; /* two more vectors for that search; NULL if the problem has no stop */
    char *before;  /* and what was remembered before the step that it searches */
};

struct SolverState {
    Counts counts;
    Control control;
    State now;
    double room[]; /* for the numbers of that, and then for what the system remembers */
};

const char *solve_status_name(SolveStatus status) {
    static const char *const names[] = {[SOLVE_RUNNING] = "running",
                                        [SOLVE_OK] = "ok",
                                        [SOLVE_OVERFLOW] = "overflow",
                                        [SOLVE_FAILED] = "failed"};
    return names[status];
}

Solver *solver_new(const Setup *setup, Error *error) {
    Plan plan;
    if (!plan_make(&plan, setup, error))
        return NULL;
    const Problem *problem = setup->problem;
    Solver *solver = NEW(Solver, 1);
    System *system = &solver->system;
    solver->plan = plan;
    *system = (System){.plan = &solver->plan, .problem = problem, .size = problem->size};
    system->iteration = plan.iteration;
    system->error = SYSTEM_NEW(system, double, problem->size);
    solver->trial = SYSTEM_NEW(system, double, problem->size);
    solver->now = state_new(system);
    solver->next = state_new(system);
    solver->aside = state_new(system);
    if (problem->stops.count > 0)
        solver->guide = SYSTEM_NEW(system, double, 2 * problem->size);
    solver->checks_domain = method_is_implicit(setup->method) && problem_has_edge(problem);
    solver->now.t = problem->t_start;
    solver->t_last = problem->t_end;
    vector_copy(solver->now.y, problem->y_start, problem->size);
    solver_observe(solver, (Observer){0});
    Keep keep = KEEP_FIRST;
    if (plan.keeps_embedded)
        keep = KEEP_OTHER;
    else if (plan.order > plan.setup.order)
        keep = KEEP_EXTRAPOLATED;
    const Estimate estimate = {plan.estimator, plan.estimate_order, plan.estimate_factor, keep};
    solver->stepper = stepper_new(system, setup->method, estimate);
    if (solver->guide)
        solver->before = SYSTEM_NEW(system, char, system->remembered_size);
    return solver;
}

void solver_free(Solver *solver) {
    if (!solver)
        return;
    system_free(&solver->system);
    text_free(&solver->message);
    plan_free(&solver->plan);
    free(solver);
}

const Plan *solver_plan(const Solver *solver) {
    return &solver->plan;
}

Progress solver_progress(const Solver *solver) {
    return (Progress){
        .status = solver->status,
        .t = solver->now.t,
        .y = solver->now.y,
        .counts = solver->system.counts,
        .stopped = solver->status == SOLVE_OK && solver->attempt.stops,
        .stop = solver->stop,
        .fraction = (solver->now.t - solver->system.problem->t_start) / solver->plan.span,
        .message = text_string(&solver->message),
    };
}

bool solver_is_running(const Solver *solver) {
    return solver->status == SOLVE_RUNNING;
}

double solver_time(const Solver *solver) {
    return solver->now.t;
}

const double *solver_values(const Solver *solver) {
    return solver->now.y;
}

size_t solver_work(const Solver *solver) {
    return solver->system.work;
}

/* An observer may evaluate f itself, which would overwrite the quick state. */
void solver_observe(Solver *solver, Observer observer) {
    double *quick = problem_quick_state(solver->system.problem);
    solver->system.trial = quick && !observer.see ? quick : solver->trial;
    solver->system.observer = observer;
}

/* Sets the time at which the next attempt ends, and returns its h. */
static double choose_step(Solver *solver) {
    const Plan *plan = &solver->plan;
    const Problem *problem = plan->setup.problem;
    double left = problem->t_end - solver->now.t;
    if (plan->steps > 0) {
        size_t step = solver->system.counts.steps + 1;
        bool last = step == plan->steps;
        solver->next.t = last ? problem->t_end : problem->t_start + (double)step * plan->h;
        return last && plan->short_last_step ? left : plan->h;
    }
    if (solver->control.h == 0) {
        system_need_slope(&solver->system, &solver->now);
        control_start(&solver->control, plan, &solver->system, &solver->now, &solver->next);
    }
    double h = solver->control.h;
    solver->next.t = h == left ? problem->t_end : solver->now.t + h;
    return h;
}

/* Computes the attempt's answer. Returns the order that its estimate is for; 0 if it has none. */
static ALWAYS_INLINE int take_step(Solver *solver) {
    System *system = &solver->system;
    Attempt *attempt = &solver->attempt;
    Stepper *stepper = solver->stepper;
    attempt->kind = STEP_REGULAR;
    if (stepper->row->memory)
        stepper = stepper->row->memory->choose(stepper, &solver->now, attempt,
                                               solver->control.rejections);
    system->step_kind = attempt->kind;
    system->method = stepper->method;
    system->h = attempt->h;
    system->jump = 0;
    system->retry = system->counts.steps == 0 || solver->control.rejections > 0;
    REPORT(system, .kind = EVENT_ATTEMPT, .t = attempt->t, .y = solver->now.y);
    attempt->outcome = stepper_step(stepper, &solver->now, attempt->h, &solver->next);
    attempt->jump = system->jump;
    return stepper->estimate.order;
}

const double *solver_peek(Solver *solver, double t) {
    solver->system.work++;
    solver->next.t = t;
    solver->attempt.h = t - solver->now.t;
    take_step(solver);
    return solver->attempt.outcome == OUTCOME_ACCEPTED ? solver->next.y : NULL;
}

/* As solver_peek, for the search in a step that has been taken already. */
static const double *peek_again(Solver *solver, double t) {
    system_restore(&solver->system, solver->before);
    return solver_peek(solver, t);
}

/* Narrows down where a condition that is not among those `holding` at `before` becomes true. Those
 * in `met` do at `after`. A step that fails has gone too far, and NaN says that the steps fail
 * before any condition is met. */
static double bisect_stop(Solver *solver, uint32_t holding, double before, double after,
                          uint32_t met) {
    for (int i = 0; i < STOP_BISECTIONS; i++) {
        const double t = before + (after - before) / 2;
        if (t == before || t == after)
            break;
        const double *y = peek_again(solver, t);
        const uint32_t found = y ? problem_stops(solver->system.problem, t, y) & ~holding : 0;
        if (y && !found) {
            before = t;
        } else {
            after = t;
            met = found;
        }
    }
    solver->stop = met ? (size_t)__builtin_ctz(met) : 0;
    return met ? after : (double)NAN;
}

/* The first time in the step just taken at which a condition turns from false to true, or NaN. The
 * cubic only says where to look: each value that counts comes from a shortened step. */
static double find_stop(Solver *solver) {
    const Problem *problem = solver->system.problem;
    const size_t n = problem->size;
    State start = solver->now, *end = &solver->aside;
    uint32_t holding = problem_stops(problem, start.t, start.y);
    if (solver->attempt.outcome != OUTCOME_ACCEPTED) /* an adaptive run will shorten it itself */
        return solver->plan.steps > 0 ? bisect_stop(solver, holding, start.t, solver->next.t, 0)
                                      : (double)NAN;
    state_copy(end, &solver->next, n);
    start.slope = solver->guide;
    double *guess = solver->guide + n, before = start.t;
    problem_slope(problem, start.t, start.y, start.slope);
    problem_slope(problem, end->t, end->y, end->slope);
    for (int look = 1; look < STOP_LOOKS; look++) {
        const double t = start.t + (end->t - start.t) * look / STOP_LOOKS;
        state_interpolate(&start, end, t, guess, n);
        const bool changes = t != before && problem_stops(problem, t, guess) != holding;
        const double *y = changes ? peek_again(solver, t) : NULL;
        if (!y)
            continue;
        const uint32_t found = problem_stops(problem, t, y);
        if (found & ~holding)
            return bisect_stop(solver, holding, before, t, found & ~holding);
        holding = found;
        before = t;
    }
    const uint32_t met = problem_stops(problem, end->t, end->y) & ~holding;
    return met ? bisect_stop(solver, holding, before, end->t, met) : (double)NAN;
}

/* As take_step, but cut short at a stop. The search is neither observed nor counted. */
static int take_step_to_stop(Solver *solver) {
    System *system = &solver->system;
    Attempt *attempt = &solver->attempt;
    const System before = *system;
    const bool had_slope = solver->now.has_slope;
    const double h = attempt->h, t_next = solver->next.t;
    system->observer = (Observer){0};
    system_save(system, solver->before);
    const int order = take_step(solver);
    const size_t work = system->work;
    const double t_stop = find_stop(solver);
    system->observer = before.observer;
    attempt->stops = !isnan(t_stop);
    solver->t_last = attempt->stops ? t_stop : system->problem->t_end;
    if (system->work == work && !attempt->stops && !before.observer.see)
        return order; /* the search has left the step as it was */
    system->counts = before.counts;
    system_restore(system, solver->before);
    solver->now.has_slope = had_slope;
    solver->next.t = attempt->stops ? t_stop : t_next;
    attempt->h = solver->next.t == t_next ? h : t_stop - attempt->t;
    return take_step(solver);
}

static void accept(Solver *solver) {
    State old = solver->now;
    solver->now = solver->next;
    solver->next = old;
    solver->system.counts.steps++;
    if (solver->now.t == solver->t_last)
        solver->status = SOLVE_OK;
    else if (solver->stepper->row->memory)
        solver->stepper->row->memory->accept(solver->stepper, &solver->now, solver->attempt.h);
}

/* An attempt that failed because the slope at the initial value is not finite. */
static bool failed_at_start(const Solver *solver) {
    Outcome outcome = solver->attempt.outcome;
    return (outcome == OUTCOME_NOT_A_NUMBER || outcome == OUTCOME_OVERFLOW) &&
           solver->system.counts.steps == 0 && solver->now.has_slope &&
           !vector_is_finite(solver->now.slope, solver->system.size);
}

static void give_up(Solver *solver) {
    solver->status = SOLVE_FAILED;
    if (solver->system.counts.steps == 0)
        system_need_slope(&solver->system, &solver->now);
    if (failed_at_start(solver)) {
        breakdown_at_start(&solver->plan, &solver->now, &solver->message);
        return;
    }
    if (solver->attempt.outcome == OUTCOME_OVERFLOW)
        solver->status = SOLVE_OVERFLOW;
    breakdown_of_step(&solver->plan, &solver->now, &solver->attempt, solver->system.contraction,
                      &solver->message);
}

/* An iteration ends on a value at which it has not evaluated f. If that lies just outside the
 * domain of f, no step could go on from it. */
static void check_domain(Solver *solver) {
    Attempt *attempt = &solver->attempt;
    const State *end = &solver->next;
    if (attempt->outcome != OUTCOME_ACCEPTED || end->t == solver->t_last)
        return;
    system_slope(&solver->system, end->t, end->y, solver->aside.slope);
    if (system_check(&solver->system, end->y, solver->aside.slope) == OUTCOME_NOT_A_NUMBER) {
        attempt->outcome = OUTCOME_NOT_A_NUMBER;
        attempt->estimate = attempt->allowance = attempt->ratio = NAN;
        /* The past of a multistep method would lead there again. */
        solver->control.rejections += REJECTIONS_BEFORE_RESTART;
    }
}

/* Accepts or rejects, and chooses the next h. Returns whether another attempt could succeed. */
static bool adapt(Solver *solver, int order) {
    Attempt *attempt = &solver->attempt;
    if (!isnan(attempt->estimate))
        control_judge(&solver->plan, attempt, solver->now.y, solver->next.y, solver->system.error);
    if (solver->checks_domain)
        check_domain(solver);
    /* A multistep method keeps h until its past is made of steps of that size. */
    size_t hold = attempt->kind == STEP_STARTING ? SIZE_MAX : solver->plan.past_kept;
    if (solver->plan.varies_order) {
        solver->stepper->row->memory->choose_order(solver->stepper, &solver->control, &solver->now,
                                                   &solver->next, attempt);
        hold = (size_t)order + 1;
    }
    bool can_shrink = control_resize(&solver->control, &solver->plan, attempt, order, hold);
    if (attempt->outcome != OUTCOME_ACCEPTED)
        solver->system.counts.rejected++;
    return can_shrink && !failed_at_start(solver);
}

const Attempt *solver_attempt(Solver *solver) {
    System *system = &solver->system;
    Attempt *attempt = &solver->attempt;
    bool adaptive = solver->plan.steps == 0;
    attempt->step = system->counts.steps + 1;
    attempt->t = solver->now.t;
    attempt->h = choose_step(solver);
    attempt->estimate = attempt->allowance = attempt->ratio = NAN;
    system->work += 2;

    int order = solver->guide ? take_step_to_stop(solver) : take_step(solver);
    if (order > 0 && attempt->outcome == OUTCOME_ACCEPTED)
        attempt->estimate = vector_norm(system->error, system->size);
    bool may_retry = adaptive && adapt(solver, order);
    bool accepted = attempt->outcome == OUTCOME_ACCEPTED;
    REPORT(system, .kind = EVENT_DECISION, .attempt = *attempt, .outcome = attempt->outcome,
           .t = accepted ? solver->next.t : attempt->t, .y = accepted ? solver->next.y : NULL);
    if (accepted)
        accept(solver);
    else if (!may_retry)
        give_up(solver);

    size_t attempts = system->counts.steps + system->counts.rejected;
    if (adaptive && solver->status == SOLVE_RUNNING &&
        attempts >= solver->plan.setup.settings.attempt_limit) {
        solver->status = SOLVE_FAILED;
        breakdown_of_attempt_limit(&solver->plan, &solver->now, solver->control.h,
                                   &solver->message);
    }
    return attempt;
}

bool solver_advance(Solver *solver, size_t work) {
    size_t before = solver->system.work;
    while (solver->status == SOLVE_RUNNING && solver->system.work - before < work)
        solver_attempt(solver);
    return solver->status == SOLVE_RUNNING;
}

size_t solver_state_bytes(const Solver *solver) {
    const System *system = &solver->system;
    return sizeof(SolverState) + 2 * system->size * sizeof(double) + system->remembered_size;
}

SolverState *solver_save(const Solver *solver) {
    const size_t n = solver->system.size;
    SolverState *state = memory_new(1, solver_state_bytes(solver));
    state->counts = solver->system.counts;
    state->control = solver->control;
    state->now = (State){.y = state->room, .slope = state->room + n};
    state_copy(&state->now, &solver->now, n);
    system_save(&solver->system, state->room + 2 * n);
    return state;
}

void solver_restore(Solver *solver, const SolverState *state) {
    solver->system.counts = state->counts;
    solver->control = state->control;
    state_copy(&solver->now, &state->now, solver->system.size);
    system_restore(&solver->system, state->room + 2 * solver->system.size);
    solver->status = SOLVE_RUNNING;
    text_truncate(&solver->message, 0);
}

bool solver_step_from(Solver *solver, double t, double h, const double *past,
                      const double *evaluated_at, double *y) {
    System *system = &solver->system;
    Stepper *stepper = solver->stepper;
    const Counts counts = system->counts;
    State *start = &solver->next, *end = &solver->aside;
    system->method = stepper->method;
    system->iteration = ITERATION_FULL; /* which remembers nothing, and is smooth in the start */
    end->t = t + h;
    Outcome outcome;
    if (stepper->row->memory) {
        outcome = stepper->row->memory->step_from(stepper, t, h, past,
                                                  evaluated_at ? evaluated_at : past, end);
    } else {
        start->t = t;
        vector_copy(start->y, past, system->size);
        start->has_slope = false;
        outcome = stepper_step(stepper, start, h, end);
    }
    vector_copy(y, end->y, system->size);
    system->counts = counts;
    system->iteration = solver->plan.iteration;
    return outcome == OUTCOME_ACCEPTED;
}

size_t solver_past_needed(const Solver *solver) {
    return size_max(solver->plan.past_kept, 1);
}

void solver_set_order(Solver *solver, int order) {
    if (solver->plan.varies_order && order > 0)
        solver->stepper->row->memory->set_order(solver->stepper, order);
}
