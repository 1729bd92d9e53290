/* How near a run comes to the true solution, why it does not, and what would do better. */
#include "explain/verdict/clauses.h"

#include "math/vector.h"
#include "problem/say.h"

#include <float.h>

/* A large error on the way is worth a sentence if it is this many times the final one. */
static const double MUCH_LARGER = 3;

enum { STOP_DIGITS = 8 };

static void add_accurate(const Result *result, Text *out) {
    const Assessment *it = &result->finding->assessment;
    const Accuracy *accuracy = &it->accuracy;
    const Plan *plan = run_plan(result->run);
    const bool unresolved = !it->setup.problem->has_exact && accuracy->uncertainty > 0 &&
                            accuracy->error <= accuracy->uncertainty;
    const Numeral error =
        unresolved ? numeral(2 * accuracy->uncertainty, 1) : numeral(accuracy->error, 2);
    const char *is = unresolved ? "below " : "";
    const double large = fmax(LARGE_ON_THE_WAY * accuracy->size, MUCH_LARGER * accuracy->error);
    /* A reader takes a bare error to be of a solution of size 1. */
    const bool looks_large = !unresolved && accuracy->error > ACCURATE_SHARE;
    const Numeral percent = numeral(100 * accuracy->error / accuracy->size, 2);
    const bool misses = finding_misses_tolerance(result->finding);
    const Numeral tolerances = numeral(accuracy->error / advice_tolerated_error(it), 2);
    if (plan->short_last_step && !run_progress(result->run).stopped &&
        accuracy->before_last.error > large)
        text_printf(
            out, "Only the last step, shortened to %s, cuts the error from %s to %s%s.",
            numeral(fabs(run_sample(result->run, accuracy->before_last.sample + 1)->h), 3).text,
            numeral(accuracy->before_last.error, 2).text, is, error.text);
    else if (accuracy->peak.error > large && misses)
        problem_say(result->instance->problem, out,
                    "It ends %s off, %s times the tolerance, and is %s off at t = %s.", error.text,
                    tolerances.text, numeral(accuracy->peak.error, 2).text,
                    numeral(accuracy->peak.t, 3).text);
    else if (accuracy->peak.error > large)
        problem_say(result->instance->problem, out,
                    "It ends accurate, %s%s off, but is %s off at t = %s.",
                    unresolved ? "under " : "", error.text, numeral(accuracy->peak.error, 2).text,
                    numeral(accuracy->peak.t, 3).text);
    else if (it->excess.stable == ANSWER_NO && looks_large)
        text_printf(out, "So far its error, %s, is %s%% of the solution's size.", error.text,
                    percent.text);
    else if (it->excess.stable == ANSWER_NO)
        text_printf(out, "It hardly shows yet: the error is %s%s.", is, error.text);
    else if (misses)
        text_printf(out, "The final error, %s, is %s times the tolerance.", error.text,
                    tolerances.text);
    else if (looks_large)
        text_printf(out, "It is accurate: its error, %s, is %s%% of the solution's size.",
                    error.text, percent.text);
    else
        text_printf(out, "It is accurate, with error %s%s.", is, error.text);
}

static void add_inaccurate(const Result *result, Text *out) {
    const Accuracy *accuracy = &result->finding->assessment.accuracy;
    const Numeral error = numeral(accuracy->error, 2);
    const double share = accuracy->error / accuracy->size;
    /* The space error may cancel the time error, as for upwind Euler at Courant number 1. */
    if (result->instance->problem->mesh && result->grid.pde_error < accuracy->error / 2 &&
        result->finding->assessment.excess.stable != ANSWER_NO)
        text_printf(out, "It ends %s off on this grid, but only %s from the PDE's solution.",
                    error.text, numeral(result->grid.pde_error, 2).text);
    else if (share > 2 * LARGE_ON_THE_WAY &&
             (result->finding->assessment.excess.stable == ANSWER_NO ||
              result->finding->cause.kind != CAUSE_NONE || !isfinite(share)))
        text_printf(out, "The run ends far off, by %s.", error.text);
    else if (result->instance->problem->mesh &&
             result->finding->assessment.excess.stable == ANSWER_NO) /* leaves room for the limit */
        text_printf(out, "It ends %s off.", error.text);
    else if (result->finding->cause.kind != CAUSE_NONE)
        text_printf(out, "It is inaccurate, with error %s.", error.text);
    else
        text_printf(out, "It is inaccurate: its error, %s, is %s%s the solution's size.",
                    error.text,
                    numeral(share < 2 ? round(100 * share) : share, share < 2 ? 3 : 2).text,
                    share < 2 ? "% of" : " times");
}

static void add_unknown(const Result *result, Text *out) {
    const Assessment *it = &result->finding->assessment;
    const ReferenceLimit limit = result_truth(result).limit;
    if (limit.doubt == DOUBT_SINGULAR) {
        reference_explain(result->instance->problem, limit, out);
        text_add(out, " Later values may mean nothing.");
    } else if (!isnan(it->accuracy.departure.error)) {
        problem_say(result->instance->problem, out,
                    "It is far off by t = %s; after t = %s the error is not known.",
                    numeral(it->accuracy.departure.t, 3).text, numeral(limit.t, 3).text);
    } else if (limit.t != it->setup.problem->t_start) {
        problem_say(result->instance->problem, out,
                    "It is accurate up to t = %s; after that the error is not known.",
                    numeral_down(limit.t, 3).text);
    } else {
        text_add(out, "Its error is not known.");
    }
}

/* Which of several solutions the run has followed. */
static void add_choice(const Result *result, Text *out) {
    const Problem *problem = result->instance->problem;
    if (vector_distance(run_progress(result->run).y, problem->y_start, problem->size) == 0)
        text_add(out, "The run stays at the initial value, which is one of them. ");
    if (problem->has_exact)
        text_printf(out, "It ends %s from the one that was given.",
                    numeral(result->finding->assessment.accuracy.error, 2).text);
    else
        text_add(out, "Which one is meant is not known.");
}

/* Where the run and the true solution meet a `stop when`. The times get the digits that they share,
 * and two more. */
static void add_stop(const Result *result, Text *out) {
    const Progress end = run_progress(result->run);
    const TrueStop truth = result_truth(result).stop;
    const Problem *problem = result->instance->problem;
    const double shared = ceil(log10(fabs(end.t / (end.t - truth.t))));
    const int digits = (int)fmin(fmax(shared + 2, 4), STOP_DIGITS);
    const Numeral t = numeral(end.t, digits), true_t = numeral(truth.t, digits);
    if (!end.stopped && isnan(truth.t))
        text_add(out, " It meets no stop.");
    else if (!end.stopped)
        text_printf(out, " It misses the true stop at %s = %s.", problem->variable, true_t.text);
    else if (strcmp(t.text, true_t.text) == 0 ||
             fabs(end.t - truth.t) < DBL_EPSILON * fabs(problem_span(problem)))
        text_printf(out, " It stops at %s = %s, as it should.", problem->variable, t.text);
    else if (!isnan(truth.t))
        text_printf(out, " It stops at %s = %s; the true stop is at %s.", problem->variable, t.text,
                    true_t.text);
    else
        text_printf(out, " It stops at %s = %s%s.", problem->variable, t.text,
                    truth.reached == problem->t_end ? ", but no true stop was found" : "");
}

void clause_of_accuracy(const Result *result, Text *out) {
    const Assessment *it = &result->finding->assessment;
    const Progress end = run_progress(result->run);
    if (result->finding->cause.kind == CAUSE_NOT_UNIQUE && end.status == SOLVE_OK)
        add_choice(result, out);
    else if (end.status != SOLVE_OK &&
             (end.counts.steps == 0 || (it->excess.stable != ANSWER_NO &&
                                        result->finding->restraint.held_by != HELD_BY_STABILITY)))
        text_add(out, end.message);
    else if (end.status != SOLVE_OK)
        problem_say(result->instance->problem, out, "The run %s at t = %s.",
                    end.status == SOLVE_OVERFLOW ? "overflows" : "fails", numeral(end.t, 3).text);
    else if (it->accuracy.accurate == ANSWER_YES)
        add_accurate(result, out);
    else if (it->accuracy.accurate == ANSWER_NO)
        add_inaccurate(result, out);
    else
        add_unknown(result, out);
    if (end.status == SOLVE_OK && it->setup.problem->stops.count > 0)
        add_stop(result, out);
    if (result->finding->singular_start && it->baseline.t_known != it->setup.problem->t_start &&
        (end.status == SOLVE_OK || end.counts.steps == 0))
        text_add(out, end.status == SOLVE_OK
                          ? " Only f is singular at the start, and no step needs it there."
                          : " Only f is singular there: the solution goes on.");
}

static void add_conditioning(const Result *result, Text *out) {
    const Cause *cause = &result->finding->cause;
    const bool lost = result_truth(result).limit.doubt == DOUBT_SENSITIVE;
    text_printf(out, "The problem is ill-conditioned: its own flow multiplies an error by %s",
                clause_times(log(cause->value)).text);
    if (!lost && cause->other * DBL_EPSILON > ACCURATE_SHARE &&
        result->finding->assessment.accuracy.accurate == ANSWER_NO)
        text_add(out, ", so rounding alone spoils it, at any h or order");
    text_add(out, ".");
}

/* The times get enough digits to show the pulse's width. */
static void add_pulse(const Result *result, const Cause *cause, Text *out) {
    const double needed = 2 + ceil(log10(fabs(cause->t / (cause->other - cause->t))));
    const int digits = (int)fmin(fmax(needed, 6), DBL_DIG);
    problem_say(result->instance->problem, out, "Step %zu %s a pulse in f, from t = %s to %s.",
                cause->step, cause->unseen ? "steps over" : "is too long for",
                numeral(cause->t, digits).text, numeral(cause->other, digits).text);
}

void clause_of_cause(const Result *result, Text *out) {
    const Cause *cause = &result->finding->cause;
    const char *name = result->instance->problem->unknowns.items[cause->unknown];
    const Numeral value = numeral(cause->value, 4);
    switch (cause->kind) {
    case CAUSE_NONE:
        break;
    case CAUSE_NOT_UNIQUE:
        text_add(out, "f is not Lipschitz at the start, and there is more than one solution.");
        break;
    case CAUSE_WRONG_ROOT:
        text_printf(out,
                    "In step %zu Newton takes the wrong root, %s = %s. The one that continues from "
                    "h = 0 is %s%s.",
                    cause->step, name, numeral(cause->value, 3).text, numeral(cause->other, 4).text,
                    cause->mends ? ", and would end accurate" : "");
        break;
    case CAUSE_PULSE:
        add_pulse(result, cause, out);
        break;
    case CAUSE_FIXED_POINT:
        text_printf(out, "The run sticks at %s = %s, a spurious fixed point.", name, value.text);
        break;
    case CAUSE_CYCLE:
        text_printf(out, "The run falls into a spurious cycle of %zu steps.", cause->period);
        break;
    case CAUSE_EQUILIBRIUM:
        text_printf(out, "The run settles near the wrong equilibrium, %s = %s.", name,
                    fabs(cause->value) < 1e-3 * result->finding->assessment.accuracy.size
                        ? "0"
                        : value.text);
        break;
    case CAUSE_SIGN:
        problem_say(result->instance->problem, out,
                    "At t = %s, %s goes negative, as it never truly does.",
                    numeral(cause->t, 3).text, name);
        break;
    case CAUSE_ILL_CONDITIONED:
        add_conditioning(result, out);
        break;
    }
}

static void add_no_small_step(const Assessment *it, Text *out) {
    const Mode *mode = &it->excess.witness;
    if (it->spectrum.step.factors != FACTORS_BY_EIGENVALUE) {
        text_add(out, mode->inside ? "" : "At every small h some factor is larger than 1.");
        return;
    }
    const Factors factors = region_factors(it->bench.region, mode->z);
    if (mode->inside && !mode->wave)
        text_add(out,
                 it->setup.problem->constant_jacobian ? "Some smaller steps are not stable." : "");
    else if (factors.dominant != factors.principal)
        text_add(out, "A smaller h keeps that rate, but shrinks its start.");
    else if (it->excess.stable == ANSWER_NO)
        text_add(out, "No small h lies inside.");
}

void clause_of_limit(const Result *result, Text *out) {
    const Assessment *it = &result->finding->assessment;
    const Problem *problem = it->setup.problem;
    const StableLimit limit = result->finding->limit;
    const bool unstable = it->excess.stable == ANSWER_NO;
    const bool exact = limit.basis == LIMIT_BASIS_EIGENVALUES && problem->constant_jacobian;
    if (limit.basis == LIMIT_BASIS_NONE || it->spectrum.schedule.run ||
        (it->spectrum.count == 0 && limit.basis != LIMIT_BASIS_MEASURED) ||
        (it->bench.region && !region_zero_stable(it->bench.region)))
        return;
    const Mode *mode = &it->excess.witness;
    const double rate = it->bench.region ? creal(mode->z) : it->spectrum.readings[0].true_rate;
    if (limit.h == 0) {
        add_no_small_step(it, out);
    } else if (isinf(limit.h)) {
        const bool iterates = it->setup.settings.iteration == ITERATION_FIXED_POINT &&
                              method_is_implicit(it->setup.method);
        if (exact && it->spectrum.readings[0].true_rate <= 0 && mode->z != 0)
            text_add(out, iterates           ? "Only the iteration limits h."
                          : it->bench.region ? "Every h is stable here."
                                             : "Every h within the span is stable.");
    } else if (problem->mesh) {
        text_add(out, limit.basis == LIMIT_BASIS_ESTIMATE      ? "The estimated limit is "
                      : limit.basis == LIMIT_BASIS_MEASURED    ? "It was found stable up to "
                      : it->spectrum.readings[0].symbol_limits ? "The safe limit is "
                                                               : "It is stable up to ");
        grid_add_limit(problem, limit.h, out);
        text_add(out, ".");
    } else if (!exact) {
        text_printf(out, "%s h ≈ %s.",
                    limit.basis == LIMIT_BASIS_ESTIMATE   ? "Frozen eigenvalues put the limit at"
                    : limit.basis == LIMIT_BASIS_MEASURED ? "It was found stable up to"
                                                          : "Stability ends at",
                    numeral_down(limit.h, limit.basis == LIMIT_BASIS_MEASURED ? 2 : 3).text);
    } else if (!mode->inside && rate <= 0) {
        text_printf(out, "Any h below %s would %s.", numeral_down(limit.h, 3).text,
                    rate < 0 && it->bench.region ? "decay too" : "be stable");
    } else if (!unstable && limit.h > fabs(it->spectrum.schedule.h)) {
        text_printf(out, "It stays stable for h below %s.", numeral_down(limit.h, 3).text);
    }
}

void clause_of_advice(const Result *result, Text *out) {
    static const char *const names[] = {[REMEDY_STEP] = "h =",
                                        [REMEDY_TOLERANCE] = "a tolerance of",
                                        [REMEDY_GREATEST_STEP] = "a greatest step of",
                                        [REMEDY_METHOD] = REMEDY_METHOD_NAME " at h ="};
    const Finding *finding = result->finding;
    const TrialRun *best = &finding->advice.recommended, *last = &finding->advice.last;
    const bool unstable = finding->assessment.excess.stable == ANSWER_NO;
    /* An exact limit is advice enough. */
    if (unstable && finding->limit.basis == LIMIT_BASIS_EIGENVALUES && finding->limit.h > 0 &&
        result->instance->problem->constant_jacobian &&
        finding->limit.h < fabs(run_plan(result->run)->h))
        return;
    if (best->value > 0)
        text_printf(out, "A trial with %s %s is %s.", names[best->remedy],
                    numeral(best->value, 3).text,
                    best->accurate == ANSWER_UNKNOWN ? "stable"
                    : best->accurate == ANSWER_NO    ? "stable, but far off"
                    : unstable                       ? "stable and accurate"
                                                     : "accurate");
    else if (last->value > 0 && finding->limit.h != 0 && last->accurate == ANSWER_NO &&
             !isnan(last->error))
        text_printf(out, "Even %s %s ends %s off.", names[last->remedy],
                    numeral(last->value, 3).text, numeral(last->error, 2).text);
}
