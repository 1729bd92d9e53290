#include "measure/finding/cause.h"

#include "base/memory.h"
#include "math/vector.h"
#include "measure/finding/advice.h"

#include <stdlib.h>

enum { LONGEST_PERIOD = 8, CONTINUATION_WORK = 2000000 };

/* One quantity is negligible beside another below this share of it. */
static const double NEGLIGIBLE = 0.02;

/* Two roots differ by more than this share of the solution's size; Newton's own error is far less.
 */
static const double OTHER_ROOT = 1e-4;

/* A problem is ill-conditioned if it turns a relative error into one this many times as large.
 * An oscillation in unlike units, or the drift of phase round an orbit, does much of that, so far
 * less is asked where an eigenvalue shows exponential growth. */
static const double ILL_CONDITIONED = 1e4;
static const double EXPONENTIALLY = 30;

static size_t furthest_apart(const double *a, const double *b, size_t n) {
    size_t furthest = 0;
    for (size_t i = 1; i < n; i++)
        furthest = fabs(a[i] - b[i]) > fabs(a[furthest] - b[furthest]) ? i : furthest;
    return furthest;
}

/* A start is nudged by about a rounding error. Two solutions have parted once they are this many
 * times as far apart. */
static const double NUDGE = 1e-15;
static const double PARTED = 1e6;

/* ∂f/∂y is unbounded if it is this many times as large after a nudge as after a far larger one. */
static const double UNBOUNDED = 10;

static void nudge_start(const Problem *problem, double nudge, double *y) {
    for (size_t i = 0; i < problem->size; i++) {
        const double start = problem->y_start[i];
        y[i] = start + nudge * fabs(start == 0 ? nudge : start);
    }
}

static double jacobian_size(const Problem *problem, double nudge) {
    const size_t n = problem->size;
    double *y = NEW(double, (n * (n + 1))), *jacobian = y + n;
    nudge_start(problem, nudge, y);
    problem_jacobian(problem, problem->t_start, y, jacobian);
    const double size = vector_norm(jacobian, n * n);
    free(y);
    return size;
}

/* At the start itself ∂f/∂y may be finite by convention, as that of √|y| is at 0. */
static bool is_lipschitz(const Problem *problem, double nudge) {
    const bool unbounded =
        jacobian_size(problem, nudge) > UNBOUNDED * jacobian_size(problem, PARTED * nudge);
    return isfinite(jacobian_size(problem, 0)) && !unbounded;
}

/* With a Lipschitz f the two solutions stay about as close as they began. */
static bool parts_at_once(const Problem *problem, double nudge) {
    if (is_lipschitz(problem, nudge))
        return false;
    const size_t n = problem->size;
    const double early = problem_span(problem) / 16;
    double *plain = NEW(double, 2 * n), *nudged = plain + n;
    nudge_start(problem, nudge, nudged);
    const double start_gap = vector_distance(nudged, problem->y_start, n);
    LocalSolver *solver = local_new(problem);
    const bool parts = local_solve(solver, problem->t_start, problem->y_start, early, plain) &&
                       local_solve(solver, problem->t_start, nudged, early, nudged) &&
                       vector_distance(plain, nudged, n) > PARTED * start_gap;
    local_free(solver);
    free(plain);
    return parts;
}

bool cause_start_is_ambiguous(const Problem *problem) {
    return !problem->constant_jacobian && !problem->mesh && !problem_starts_singular(problem) &&
           (parts_at_once(problem, NUDGE) || parts_at_once(problem, -NUDGE));
}

/* Each test returns whether it has more to do, and sets the cause if it finds one. */

static bool test_uniqueness(CauseSearch *search, const Assessment *it) {
    if (cause_start_is_ambiguous(it->setup.problem))
        search->cause.kind = CAUSE_NOT_UNIQUE;
    return false;
}

static void compare_roots(CauseSearch *search, const Assessment *it, Progress now) {
    const size_t n = it->setup.problem->size, step = now.counts.steps;
    const Sample *sample = run_sample(it->run, run_find_step(it->run, step));
    const double size =
        fmax(it->accuracy.size, vector_norm(sample->y, n)); /* it may have exploded */
    if (search->cause.kind != CAUSE_NONE || sample->step != step ||
        !(vector_distance(sample->y, now.y, n) > OTHER_ROOT * size))
        return;
    const size_t i = furthest_apart(sample->y, now.y, n);
    search->cause = (Cause){CAUSE_WRONG_ROOT, i, step, .value = sample->y[i], .other = now.y[i]};
}

/* Until a step takes another root the two runs agree to rounding, unless that is magnified. */
static bool test_root(CauseSearch *search, const Assessment *it) {
    const Problem *problem = it->setup.problem;
    if (!search->continued) {
        if (!accuracy_has_gone_wrong(&it->accuracy) ||
            run_progress(it->run).counts.jacobians == 0 || it->spectrum.schedule.run ||
            problem->linear)
            return false;
        Setup setup = it->setup;
        setup.settings.continuation = true;
        Error never; /* the set-up has run */
        search->continued = solver_new(&setup, &never);
    }
    Progress now = solver_progress(search->continued);
    const Sample *before = run_sample(it->run, run_find_step(it->run, now.counts.steps));
    const bool together =
        before->step == now.counts.steps && vector_distance(before->y, now.y, problem->size) <=
                                                OTHER_ROOT * OTHER_ROOT * it->accuracy.size;
    solver_attempt(search->continued);
    now = solver_progress(search->continued);
    if (together)
        compare_roots(search, it, now);
    const CurvePoints truth = curve_points(it->bench.truth);
    if (now.status == SOLVE_OK && truth.limit.doubt == DOUBT_NONE) {
        const double *true_end = &truth.y[(truth.count - 1) * problem->size];
        search->cause.mends =
            !accuracy_is_large(&it->accuracy, vector_distance(now.y, true_end, problem->size));
    }
    return now.status == SOLVE_RUNNING && solver_work(search->continued) < CONTINUATION_WORK &&
           (together || search->cause.kind != CAUSE_NONE);
}

static bool test_pulse(CauseSearch *search, const Assessment *it) {
    const Accuracy *accuracy = &it->accuracy;
    const bool off = accuracy->accurate == ANSWER_NO ||
                     accuracy->peak.error > LARGE_ON_THE_WAY * accuracy->size ||
                     accuracy->error > FAR_BEYOND_TOLERANCE * advice_tolerated_error(it);
    if (!off || it->excess.stable == ANSWER_NO || run_progress(it->run).status != SOLVE_OK)
        return false;
    if (pulse_search_advance(&search->pulses, it))
        return true;
    const Pulse pulse = search->pulses.pulse;
    if (search->pulses.found)
        search->cause = (Cause){CAUSE_PULSE, .step = pulse.step, .t = pulse.start,
                                .other = pulse.end, .unseen = pulse.unseen};
    return false;
}

/* How far y moves between the end of the last whole step and `back` steps before; NaN if the run
 * has not kept that. */
static double movement(const Run *run, size_t last, size_t back) {
    const size_t n = run_plan(run)->setup.problem->size;
    const Sample *end = run_sample(run, last);
    if (back == 1)
        return vector_distance(end->y, end->y_before, n);
    const bool kept = run_stride(run) == 1 && back <= last;
    return kept ? vector_distance(end->y, run_sample(run, last - back)->y, n) : (double)NAN;
}

/* Near a zero of f, a short move either way changes f by more than its own size. */
static bool is_near_zero(const Problem *problem, const Sample *at, double distance) {
    const size_t n = problem->size;
    double *slope = NEW(double, 3 * n), *moved = slope + n, *moved_slope = slope + 2 * n;
    problem_slope(problem, at->t, at->y, slope);
    bool near = true;
    for (int side = -1; near && side <= 1; side += 2) {
        gain_first_disturbance(moved, n);
        for (size_t i = 0; i < n; i++)
            moved[i] = at->y[i] + side * distance * moved[i];
        problem_slope(problem, at->t, moved, moved_slope);
        near = !(vector_distance(moved_slope, slope, n) < vector_norm(slope, n));
    }
    free(slope);
    return near;
}

static bool test_rest(CauseSearch *search, const Assessment *it) {
    const Problem *problem = it->setup.problem;
    const Plan *plan = run_plan(it->run);
    const size_t count = run_sample_count(it->run), n = problem->size;
    if (!problem->autonomous || problem->constant_jacobian || count < 4 ||
        run_progress(it->run).status != SOLVE_OK || isnan(it->accuracy.error))
        return false;
    const size_t last = count - 1 - plan->short_last_step;
    const Sample *end = run_sample(it->run, last);
    double *truth = NEW(double, 3 * n), *truth_before = truth + n, *slope = truth + 2 * n;
    baseline_at(&it->baseline, end->t, truth);
    baseline_at(&it->baseline, end->t_before, truth_before);
    problem_slope(problem, end->t, end->y, slope);
    const double error = vector_distance(end->y, truth, n), move = movement(it->run, last, 1);
    const double true_move = vector_distance(truth, truth_before, n);
    const double push = fabs(end->h) * vector_norm(slope, n);
    const size_t i = furthest_apart(end->y, truth, n);
    free(truth);
    Cause found = {.unknown = i, .value = end->y[i]};
    if (move < NEGLIGIBLE * fmin(error, push))
        found.kind = CAUSE_FIXED_POINT;
    else if (fmax(move, push) < NEGLIGIBLE * NEGLIGIBLE * error / (double)end->step &&
             is_near_zero(problem, end, NEGLIGIBLE * error))
        found.kind = CAUSE_EQUILIBRIUM;
    for (size_t period = 2; found.kind == CAUSE_NONE && period <= LONGEST_PERIOD; period++)
        if (fmax(movement(it->run, last, period), true_move) < NEGLIGIBLE * move &&
            !isnan(movement(it->run, last, period)))
            found = (Cause){CAUSE_CYCLE, .period = period};
    if (error > NEGLIGIBLE * NEGLIGIBLE * it->accuracy.size &&
        (it->accuracy.accurate == ANSWER_NO || it->excess.stable != ANSWER_YES))
        search->cause = found;
    return false;
}

/* An adaptive run that explodes has often begun by leaving the positive values. */
static bool test_sign(CauseSearch *search, const Assessment *it) {
    const size_t n = it->setup.problem->size;
    const CurvePoints truth = curve_points(it->bench.truth);
    if (it->excess.stable != ANSWER_NO || !(it->strays || it->spectrum.schedule.run) ||
        truth.limit.doubt != DOUBT_NONE)
        return false;
    size_t first = run_sample_count(it->run);
    for (size_t i = 0; i < n; i++) {
        bool positive = run_progress(it->run).y[i] < 0;
        for (size_t point = 0; positive && point < truth.count; point++)
            positive = truth.y[point * n + i] >= 0;
        for (size_t index = 0; positive && index < first; index++)
            if (run_sample(it->run, index)->low[i] < 0) {
                first = index;
                search->cause = (Cause){CAUSE_SIGN, i, .t = run_sample(it->run, index)->t};
            }
    }
    return false;
}

/* The largest |y(t)| times the true flow's growth from t to the end, over the solution's size. */
static bool test_conditioning(CauseSearch *search, const Assessment *it) {
    const CurvePoints truth = curve_points(it->bench.truth);
    const bool lost = truth.limit.doubt == DOUBT_SENSITIVE;
    const bool exponential = it->setup.problem->constant_jacobian && it->spectrum.count > 0 &&
                             it->spectrum.readings[0].true_rate > 0;
    double worst = log(exponential ? EXPONENTIALLY : ILL_CONDITIONED);
    const bool seen = it->excess.rise.true_growth > worst;
    if (it->excess.stable == ANSWER_NO || !(lost || seen || it->accuracy.accurate == ANSWER_NO))
        return false;
    if (flow_advance(it->bench.flow))
        return true;
    const Gain *gain = flow_gain(it->bench.flow);
    const size_t n = it->setup.problem->size;
    for (size_t i = 0; i < truth.count; i++) {
        const double growth = gain_at(gain, it->baseline.t_known) - gain_at(gain, truth.t[i]);
        const double relative = growth + log(vector_norm(&truth.y[i * n], n) / it->accuracy.size);
        if (relative > worst) {
            worst = relative;
            search->cause = (Cause){CAUSE_ILL_CONDITIONED, .t = truth.t[i], .value = exp(growth),
                                    .other = exp(relative)};
        }
    }
    return false;
}

bool cause_search_advance(CauseSearch *search, const Assessment *assessment) {
    static bool (*const tests[])(CauseSearch *, const Assessment *) = {
        test_uniqueness, test_root, test_pulse, test_rest, test_sign, test_conditioning};
    if (search->test < COUNT_OF(tests) && !tests[search->test](search, assessment))
        search->test = search->cause.kind == CAUSE_NONE ? search->test + 1 : COUNT_OF(tests);
    return search->test < COUNT_OF(tests);
}

void cause_search_free(CauseSearch *search) {
    solver_free(search->continued);
}
