#include "measure/finding/excess.h"

#include "base/memory.h"
#include "measure/finding/disturbance.h"
#include "problem/operator.h"

#include <math.h>
#include <stdlib.h>

/* A mode that should not grow at all is unstable once it grows by as much as an accurate run may
 * err. Any other excess must pass what the choice of a norm and of a start can account for. */
static const double SLIGHT = 1.05;

/* With no eigenvalue to explain it, an excess is certain only from EXCESS_LARGE or this on. With a
 * constant A that is not normal it is bounded, by cond(P). And on a nonlinear orbit the linearised
 * steps drift out of phase with the true flow, so that their product can grow where no run does:
 * that is usual for a method that neither damps nor amplifies an oscillation. */
static const double HUGE_EXCESS = 1000;

enum {
    WHOLE_STEPS = 25000, /* a longer run is measured on a sample of its steps */
    SAMPLED_STEPS = 4096,
    USUAL_WORK = 400000, /* steps times unknowns */
    SUSPECT_WORK = 1000000,
    FEWEST_STEPS = 16,
    SAMPLES = 8,
};

typedef struct {
    size_t first, end;
} StepRange;

struct ExcessTest {
    Setup setup;
    const Spectrum *spectrum;
    Flow *whole_flow;
    bool suspect;
    StepRange ranges[SAMPLES + 1];
    size_t range_count, next_range;
    Solver *solver;
    Disturbance *disturbance;
    Flow *own_flow; /* of a range that is not the whole schedule */
    bool measured;
    Excess excess;
};

Excess excess_of_mode(Mode mode, double true_rate, size_t steps) {
    const double growth = fmax((double)steps * log(cabs(mode.factor)), 0);
    Excess excess = {.rise = {.growth = mode.inside ? 0 : growth}, .witness = mode};
    if (mode.double_root)
        excess.rise.growth = log((double)steps + 1);
    excess.rise.true_growth = fmax((double)steps * true_rate, 0);
    excess.frozen = fmax(rise_excess(excess.rise), 0);
    const double allowed = excess.rise.true_growth <= log(SLIGHT) ? SLIGHT : EXCESS_MARKED;
    excess.stable = excess.frozen <= log(allowed) ? ANSWER_YES : ANSWER_NO;
    excess.explained = excess.frozen > 0;
    return excess;
}

/* Returns whether that settles it. With a constant A the eigenvalues bound the growth from below,
 * and if A is normal they give it. A step that is no function of A need not be normal with it. */
static bool judge_by_modes(ExcessTest *test) {
    const Spectrum *spectrum = test->spectrum;
    const Problem *problem = test->setup.problem;
    if (!problem->constant_jacobian || spectrum->schedule.run || spectrum->count == 0)
        return false;
    const Reading *reading = &spectrum->readings[0];
    Excess excess = excess_of_mode(reading->largest, reading->true_rate, spectrum->schedule.count);
    if (excess.stable == ANSWER_YES && (!excess.explained || reading->mode.excess > 0))
        excess.witness = reading->mode;
    excess.rise.from = problem->t_start;
    excess.rise.to = spectrum->baseline->t_last;
    if (!isfinite(cabs(excess.witness.factor))) /* at a pole there is no step to judge */
        excess.stable = ANSWER_UNKNOWN;
    test->excess = excess;
    const bool exact = spectrum->step.factors == FACTORS_BY_EIGENVALUE
                           ? operator_is_normal(problem, problem->t_start, problem->y_start)
                           : spectrum->step.factors == FACTORS_BY_FREQUENCY || problem->size == 1;
    test->measured = excess.stable != ANSWER_YES || (!reading->estimated && exact);
    return test->measured;
}

static void choose_ranges(ExcessTest *test, size_t onset) {
    const size_t steps = test->spectrum->schedule.count, n = test->setup.problem->size;
    const size_t usual = size_max(size_min(SAMPLED_STEPS, USUAL_WORK / n), FEWEST_STEPS);
    const size_t most =
        size_max(test->suspect ? SUSPECT_WORK / n : size_min(WHOLE_STEPS, USUAL_WORK / n), usual);
    test->excess.sampled = steps > most;
    const size_t count = steps <= most ? 1 : size_max(size_min(usual / 64, SAMPLES), 1);
    const size_t length = steps <= most ? steps : usual / count;
    for (size_t i = 0; i < count; i++) {
        const size_t first = count > 1 ? (steps - length) * i / (count - 1) : 0;
        test->ranges[test->range_count++] = (StepRange){first, first + length};
    }
    /* By the time that a mode leaves the region, the first disturbance may have no share in it. */
    if (test->excess.frozen > log(EXCESS_MARKED) && (onset > 0 || steps > most))
        test->ranges[test->range_count++] = (StepRange){onset, size_min(onset + most, steps)};
}

ExcessTest *excess_test_new(const Setup *setup, const Spectrum *spectrum, Flow *flow,
                            bool suspect) {
    ExcessTest *test = NEW(ExcessTest, 1);
    *test = (ExcessTest){*setup, spectrum, flow, .suspect = suspect};
    if (judge_by_modes(test))
        return test;
    const Prediction prediction = spectrum_predict(spectrum, -INFINITY, INFINITY);
    if (!setup->problem->constant_jacobian || spectrum->schedule.run || spectrum->count == 0)
        test->excess = (Excess){.witness = prediction.witness};
    test->excess.frozen = fmax(test->excess.frozen, prediction.excess);
    test->suspect = suspect || prediction.excess > log(EXCESS_MARKED);
    choose_ranges(test, prediction.onset);
    Error never; /* the set-up can run */
    test->solver = solver_new(setup, &never);
    return test;
}

void excess_test_free(ExcessTest *test) {
    if (!test)
        return;
    disturbance_free(test->disturbance);
    flow_free(test->own_flow);
    solver_free(test->solver);
    free(test);
}

/* Whether a step keeps the size of an oscillation, tried at an hλ that is nothing special. */
static bool is_neutral(const Region *region) {
    const double rounding = 1e-12;
    return region && fabs(cabs(region_dominant(region, 0.9 * I)) - 1) < rounding;
}

static double certain_if_unexplained(const ExcessTest *test) {
    const Problem *problem = test->setup.problem;
    if (problem->constant_jacobian)
        return HUGE_EXCESS;
    if (problem->linear)
        return EXCESS_LARGE;
    return is_neutral(test->spectrum->region) ? (double)INFINITY : HUGE_EXCESS;
}

/* Where no eigenvalue explains the worst stretch, the method and the true flow may merely be out
 * of phase in a swing that both have. So then the largest growths are compared. */
static Excess compare(const ExcessTest *test, const Gain *steps, const Flow *flow) {
    Excess excess = test->excess;
    const Rise whole = gain_largest_rise(steps);
    const Gain followed =
        flow && !flow_is_whole(flow) ? gain_until(steps, flow_gain(flow)) : *steps;
    const bool compared = flow && (followed.count == steps->count || followed.count > FEWEST_STEPS);
    excess.rise = compared ? gain_largest_rise(&followed) : whole;
    /* Even a part of the true flow shows the least that the whole of it grows. */
    const double true_growth = flow ? gain_largest_rise(flow_gain(flow)).growth : 0;
    excess.rise.true_growth = compared ? true_growth : (double)NAN;
    excess.sampled = excess.sampled || (compared && followed.count < steps->count);
    excess.stable =
        compared || whole.growth <= true_growth + log(EXCESS_MARKED) ? ANSWER_YES : ANSWER_UNKNOWN;
    if (!flow)
        return excess;
    if (excess.frozen > log(SLIGHT) && whole.growth > log(SLIGHT)) {
        const Rise worst = gain_worst_excess(steps, flow_gain(flow));
        const Prediction frozen = spectrum_predict(test->spectrum, worst.from, worst.to);
        excess.explained = frozen.excess > log(SLIGHT) && rise_excess(worst) > log(SLIGHT) &&
                           frozen.excess > fmin(rise_excess(worst) / 3, log(EXCESS_LARGE));
        if (excess.explained) {
            excess.stable = ANSWER_YES;
            excess.rise = worst;
            excess.witness = frozen.witness;
        }
    }
    /* Being out of phase cannot account for a huge excess, unless a constant A oscillates. */
    const bool swings = test->setup.problem->constant_jacobian && cimag(excess.witness.z) != 0;
    if (!excess.explained && compared && !swings && !is_neutral(test->spectrum->region) &&
        excess.rise.growth > log(HUGE_EXCESS)) {
        const Rise worst = gain_worst_excess(&followed, flow_gain(flow));
        excess.rise = rise_excess(worst) > log(HUGE_EXCESS) ? worst : excess.rise;
    }
    const double certain = excess.explained ? EXCESS_MARKED : certain_if_unexplained(test);
    if (rise_excess(excess.rise) > log(EXCESS_MARKED))
        excess.stable = rise_excess(excess.rise) > log(certain) ? ANSWER_NO : ANSWER_UNKNOWN;
    return excess;
}

static bool is_worse(Excess a, Excess b) {
    static const int ranks[] = {[ANSWER_YES] = 0, [ANSWER_UNKNOWN] = 1, [ANSWER_NO] = 2};
    return a.stable != b.stable ? ranks[a.stable] > ranks[b.stable]
                                : rise_excess(a.rise) > rise_excess(b.rise);
}

static void finish_range(ExcessTest *test, const Flow *flow) {
    Excess excess = compare(test, disturbance_gain(test->disturbance), flow);
    if (excess.stable == ANSWER_YES && !disturbance_is_whole(test->disturbance))
        excess.stable = ANSWER_UNKNOWN;
    if (!test->measured || is_worse(excess, test->excess))
        test->excess = excess;
    test->measured = true;
    disturbance_free(test->disturbance);
    flow_free(test->own_flow);
    test->disturbance = NULL;
    test->own_flow = NULL;
    test->next_range++;
}

bool excess_test_advance(ExcessTest *test) {
    if (test->next_range == test->range_count)
        return false;
    const Spectrum *spectrum = test->spectrum;
    const StepRange range = test->ranges[test->next_range];
    if (!test->disturbance)
        test->disturbance = disturbance_new(test->solver, spectrum->baseline, spectrum->schedule,
                                            range.first, range.end, test->excess.witness.factor);
    if (disturbance_advance(test->disturbance))
        return true;
    const Gain *gain = disturbance_gain(test->disturbance);
    /* On a grid the true flow is dear, and a disturbance that hardly grows needs no comparing. */
    if (gain->count == 0 ||
        (test->setup.problem->mesh && gain_largest_rise(gain).growth <= log(SLIGHT))) {
        finish_range(test, NULL);
        return true;
    }
    if (!test->own_flow && range.end - range.first < spectrum->schedule.count)
        test->own_flow =
            flow_new(spectrum->baseline, gain->points[0].t, gain->points[gain->count - 1].t);
    Flow *flow = test->own_flow ? test->own_flow : test->whole_flow;
    if (!flow_advance(flow))
        finish_range(test, flow);
    return true;
}

Excess excess_test_result(const ExcessTest *test) {
    Excess excess = test->excess;
    /* What the eigenvalues predict may be too slow to show in a sample. */
    if (excess.stable == ANSWER_YES && excess.sampled && excess.frozen > log(EXCESS_MARKED))
        excess.stable = ANSWER_UNKNOWN;
    return excess;
}
