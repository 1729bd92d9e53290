#include "measure/finding/assessment.h"

#include "base/memory.h"
#include "math/vector.h"

#include <stdlib.h>

enum { REHEARSAL_POINTS = 32, FEWEST_READINGS = 8 };

/* A run that is this many times the size of the true solution has exploded, unless the true flow
 * can magnify an error about as much. */
static const double EXPLODED = 100;

void assessment_begin(Assessment *it, Bench bench, const Plan *plan, const Run *run,
                      size_t points) {
    const KeptStep step = kept_step_of(plan);
    if (step.factors == FACTORS_BY_MATRIX)
        bench.region = NULL;
    *it = (Assessment){plan->setup, bench, baseline_of(plan->setup.problem, bench.truth, run),
                       .run = run};
    const size_t whole_steps = run && run_progress(run).stopped
                                   ? run_progress(run).counts.steps - 1
                                   : plan->steps - plan->short_last_step;
    it->only_starts = plan->steps > 0 && whole_steps < plan->window && plan->window > 1;
    it->spectrum = spectrum_new(
        &it->baseline, step, bench.region, schedule_of(&it->baseline, plan, run), bench.cache,
        size_max(points / size_max(plan->setup.problem->size / 4, 1), FEWEST_READINGS));
    it->accuracy.points = points;
}

void assessment_free(Assessment *assessment) {
    excess_test_free(assessment->test);
    free(assessment->spectrum.readings);
    *assessment = (Assessment){0};
}

/* A disturbance has one size for the whole grid, so the true growth ahead of a front can hide a
 * sawtooth behind it. The eigenvalues see that, and the run's error bears them out. */
static bool is_masked(const Assessment *it) {
    const Excess *excess = &it->excess;
    const double complex z = excess->witness.z;
    return it->setup.problem->mesh && !it->spectrum.schedule.run && excess->stable != ANSWER_NO &&
           excess->rise.true_growth > log(EXCESS_MARKED) && excess->frozen > log(EXCESS_LARGE) &&
           !excess->witness.inside && creal(z) < -fabs(cimag(z)) &&
           accuracy_is_large(&it->accuracy, it->accuracy.peak.error);
}

/* Where the Jacobian varies, an excess short of the clear cases counts only if it shows. On a grid
 * a limiter may bound what the linearised steps let grow. */
static bool is_clear(const Assessment *it) {
    const Problem *problem = it->setup.problem;
    const bool large = rise_excess(it->excess.rise) > log(EXCESS_LARGE);
    if (problem->constant_jacobian)
        return true;
    if (problem->linear)
        return large || !it->excess.explained;
    /* A lone step may begin at a point where f has no derivative. */
    const Rise rise = it->excess.rise;
    const bool lone = fabs(rise.to - rise.from) < 1.5 * fabs(it->spectrum.schedule.h);
    return large && it->excess.explained && !lone && !problem->mesh;
}

/* Linearised steps know nothing of what happens far from the true solution, nor of a controller. */
static void hold_against_run(Assessment *it) {
    const Accuracy *accuracy = &it->accuracy;
    const Progress end = run_progress(it->run);
    const Problem *problem = it->setup.problem;
    const Doubt doubt = curve_points(it->bench.truth).limit.doubt;
    const bool bounded = doubt == DOUBT_NONE || doubt == DOUBT_SENSITIVE;
    const double size = fmax(accuracy->peak.error, vector_norm(end.y, problem->size));
    const double magnified = EXCESS_LARGE * exp(fmax(it->excess.rise.true_growth, 0));
    const double allowed = accuracy->size * fmax(EXPLODED, magnified);
    const bool exploded = end.status == SOLVE_OVERFLOW || size > allowed;
    /* An error of phase alone is at most twice the solution's size. */
    const bool outgrows = problem->constant_jacobian && it->excess.explained &&
                          it->excess.rise.true_growth < it->excess.rise.growth / 2 &&
                          accuracy->error > 2 * accuracy->size;
    /* A sudden jump that is taken a moment late looks like a huge error, but is none that grows. */
    if (it->spectrum.schedule.run && accuracy->accurate == ANSWER_YES) {
        it->excess.stable = ANSWER_YES;
        return;
    }
    if (it->spectrum.schedule.run && outgrows)
        it->excess.stable = ANSWER_NO;
    else if (it->spectrum.schedule.run && it->excess.stable != ANSWER_YES && !exploded)
        it->excess.stable = !accuracy_is_large(accuracy, accuracy->peak.error) ? ANSWER_YES
                            : it->excess.explained && end.status != SOLVE_OK   ? ANSWER_NO
                                                                               : ANSWER_UNKNOWN;
    if (it->excess.stable == ANSWER_NO && !is_clear(it) && end.status == SOLVE_OK &&
        !accuracy_is_large(accuracy, accuracy->peak.error))
        it->excess.stable = ANSWER_UNKNOWN;
    const bool unmeasured = it->excess.sampled || it->excess.stable == ANSWER_UNKNOWN;
    if (bounded && exploded && it->excess.stable != ANSWER_NO && (unmeasured || !problem->linear)) {
        it->strays = !it->excess.explained;
        it->excess.stable = ANSWER_NO;
    }
    it->masked = is_masked(it);
    if (it->masked)
        it->excess.stable = ANSWER_NO;
}

bool assessment_advance(Assessment *it) {
    if (spectrum_advance(&it->spectrum) ||
        (it->run && accuracy_advance(&it->accuracy, &it->baseline)))
        return true;
    if (!it->test) {
        const bool suspect = it->run && accuracy_has_gone_wrong(&it->accuracy);
        it->test = excess_test_new(&it->setup, &it->spectrum, it->bench.flow, suspect);
    }
    if (excess_test_advance(it->test))
        return true;
    it->excess = excess_test_result(it->test);
    if (it->run)
        hold_against_run(it);
    if (it->bench.region && !region_zero_stable(it->bench.region))
        it->excess.stable = ANSWER_NO;
    if (it->only_starts)
        it->excess.stable = ANSWER_UNKNOWN;
    return false;
}

bool rehearsal_begin(Rehearsal *rehearsal, const Setup *setup) {
    Error refusal;
    rehearsal->run = run_new(setup, &refusal);
    return rehearsal->run != NULL;
}

bool rehearsal_advance(Rehearsal *rehearsal, Bench bench) {
    Run *run = rehearsal->run;
    if (run_progress(run).status != SOLVE_RUNNING)
        return assessment_advance(&rehearsal->assessment);
    const size_t before = run_work(run);
    if (!run_advance(run, SOLVE_SLICE / 8))
        assessment_begin(&rehearsal->assessment, bench, run_plan(run), run, REHEARSAL_POINTS);
    rehearsal->work += run_work(run) - before;
    return true;
}

void rehearsal_end(Rehearsal *rehearsal) {
    assessment_free(&rehearsal->assessment);
    run_free(rehearsal->run);
    rehearsal->run = NULL;
}
