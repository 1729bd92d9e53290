#include "measure/study/sweep.h"

#include "base/memory.h"
#include "measure/finding/finding.h"

#include <stdlib.h>

enum { MOST_POINTS = 65, MOST_STEPS = 5000000, WORK_ALLOWED = 40000000 };

struct Sweep {
    Setup setup;
    TruePath truth;
    StableLimit limit;
    double own_h;

    /* The limit is that of the finding of a run at the set-up's own fixed step. */
    const Region *region;
    Run *run; /* NULL if that step cannot run, and then no other is tried */
    Curve *curve;
    ModeCache cache;
    Finding *finding;
    bool measured, limited;

    size_t tried, work;
    Solver *solver;
    SweepPoint points[MOST_POINTS];
    size_t count;
    Error refusal;
};

Sweep *sweep_new(const Setup *setup, const Region *region) {
    Sweep *sweep = NEW(Sweep, 1);
    *sweep = (Sweep){*setup,
                     true_path_new(setup->problem),
                     {NAN, LIMIT_BASIS_NONE},
                     settings_step_size(&setup->settings, setup->problem),
                     .region = region};
    Settings *settings = &sweep->setup.settings;
    if (settings_adaptive(settings)) {
        settings->extrapolation = EXTRAPOLATION_AUTOMATIC;
        settings->stepping = STEPPING_SIZE;
        settings->h = sweep->own_h;
    }
    sweep->run = run_new(&sweep->setup, &sweep->refusal);
    sweep->curve = curve_new(setup->problem, NULL);
    sweep->setup.problem = &sweep->truth.problem;
    settings->stepping = STEPPING_COUNT;
    if (sweep->run && run_plan(sweep->run)->steps > MOST_STEPS) {
        Setup shorter = run_plan(sweep->run)->setup;
        shorter.settings.stepping = STEPPING_COUNT;
        shorter.settings.steps = MOST_STEPS;
        run_free(sweep->run);
        sweep->run = run_new(&shorter, &sweep->refusal);
    }
    return sweep;
}

void sweep_free(Sweep *sweep) {
    if (!sweep)
        return;
    finding_free(sweep->finding);
    mode_cache_free(&sweep->cache);
    curve_free(sweep->curve);
    run_free(sweep->run);
    solver_free(sweep->solver);
    true_path_free(&sweep->truth);
    free(sweep);
}

static bool has_limit(const Sweep *sweep) {
    return sweep->limit.h > 0 && sweep->limit.h < fabs(problem_span(&sweep->truth.problem));
}

static void find_limit(Sweep *sweep) {
    if (run_advance(sweep->run, SOLVE_SLICE) || curve_advance(sweep->curve, SOLVE_SLICE))
        return;
    if (!sweep->finding)
        sweep->finding =
            finding_new(sweep->run, sweep->curve, sweep->region, sweep->setup.order, &sweep->cache);
    sweep->measured = sweep->measured || !finding_measure(sweep->finding);
    sweep->limited = sweep->measured && !finding_limit(sweep->finding);
    sweep->limit = sweep->finding->limit;
}

/* 1, -1, 0, then the points between those so far: wherever the work runs out, they are spread. */
static double spread(size_t index) {
    if (index < 2)
        return index == 0 ? 1 : -1;
    double place = -1;
    for (size_t bits = index - 1, level = 0; bits > 0; bits /= 2, level++)
        place += bits % 2 ? ldexp(1, -(int)level) : 0;
    return place;
}

static double steps_to_try(const Sweep *sweep) {
    const double u = spread(sweep->tried), span = fabs(problem_span(&sweep->truth.problem));
    if (has_limit(sweep))
        return round(span / (sweep->limit.h * (1 + 0.5 * u * fabs(u))));
    return round(span / (fmin(sweep->own_h, span) * pow(16, u)));
}

static void begin_run(Sweep *sweep) {
    const double steps = fmax(steps_to_try(sweep), 1);
    sweep->tried++;
    if (steps > MOST_STEPS) {
        error_set(&sweep->refusal, "each run would take over %d million steps",
                  MOST_STEPS / 1000000);
        return;
    }
    for (size_t i = 0; i < sweep->count; i++)
        if (sweep->points[i].steps == (size_t)steps)
            return;
    sweep->setup.settings.steps = (size_t)steps;
    sweep->solver = solver_new(&sweep->setup, &sweep->refusal);
}

static void finish_run(Sweep *sweep) {
    const Progress end = solver_progress(sweep->solver);
    const Plan *plan = solver_plan(sweep->solver);
    const double *truth = true_path_value(&sweep->truth, TRUE_PATH_PARTS);
    SweepPoint point = {plan->steps, fabs(plan->h),
                        row_final_error(NORM_MAXIMUM, end, truth, sweep->setup.problem->size),
                        false};
    const bool within_limit = point.h <= sweep->limit.h; /* false if that is not known */
    point.unstable = !within_limit && point.error > UNSTABLE_ERROR * true_path_size(&sweep->truth);
    size_t at = sweep->count++;
    for (; at > 0 && sweep->points[at - 1].h > point.h; at--)
        sweep->points[at] = sweep->points[at - 1];
    sweep->points[at] = point;
    sweep->work += solver_work(sweep->solver);
    solver_free(sweep->solver);
    sweep->solver = NULL;
}

bool sweep_advance(Sweep *sweep) {
    if (!sweep->run)
        return false;
    if (true_path_advance(&sweep->truth))
        return true;
    if (!sweep->limited)
        find_limit(sweep);
    else if (!sweep->solver && (sweep->tried == MOST_POINTS || sweep->work > WORK_ALLOWED))
        return false;
    else if (!sweep->solver)
        begin_run(sweep);
    else if (!solver_advance(sweep->solver, SOLVE_SLICE))
        finish_run(sweep);
    return true;
}

SweepResult sweep_result(const Sweep *sweep) {
    if (!sweep)
        return (SweepResult){.limit = INFINITY};
    return (SweepResult){sweep->points,
                         sweep->count,
                         has_limit(sweep) ? sweep->limit.h : (double)INFINITY,
                         has_limit(sweep) && sweep->limit.basis != LIMIT_BASIS_EIGENVALUES,
                         sweep->truth.problem.t_end,
                         sweep->refusal.message[0] ? sweep->refusal.message : NULL,
                         sweep->limit};
}
