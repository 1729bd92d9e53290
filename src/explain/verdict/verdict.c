#include "explain/verdict/clauses.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "math/vector.h"
#include "problem/say.h"

/* What three rows of 80 columns hold beside the word. */
enum { MOST_CHARACTERS = 210 };

static const struct {
    const char *name;
    Role role;
} VERDICTS[VERDICT_COUNT] = {
    [VERDICT_PENDING] = {"WORKING", ROLE_FAINT},
    [VERDICT_REFUSED] = {"CANNOT RUN", ROLE_BAD},
    [VERDICT_FAILED] = {"FAILED", ROLE_BAD},
    [VERDICT_BLOW_UP] = {"BLOW-UP", ROLE_WARNING},
    [VERDICT_SINGULAR] = {"SINGULAR", ROLE_WARNING},
    [VERDICT_NOT_UNIQUE] = {"NOT UNIQUE", ROLE_WARNING},
    [VERDICT_SENSITIVE] = {"SENSITIVE", ROLE_WARNING},
    [VERDICT_INCONSISTENT] = {"INCONSISTENT", ROLE_BAD},
    [VERDICT_UNSTABLE] = {"UNSTABLE", ROLE_BAD},
    [VERDICT_MARGINAL] = {"MARGINAL", ROLE_WARNING},
    [VERDICT_TRANSIENT] = {"TRANSIENT", ROLE_WARNING},
    [VERDICT_HUMP] = {"HUMP", ROLE_GOOD},
    [VERDICT_OVERSHOOTS] = {"OVERSHOOTS", ROLE_WARNING},
    [VERDICT_BOUNDARY] = {"BOUNDARY", ROLE_WARNING},
    [VERDICT_ALTERNATES] = {"ALTERNATES", ROLE_WARNING},
    [VERDICT_DECAYS] = {"DECAYS", ROLE_GOOD},
    [VERDICT_GROWS] = {"GROWS", ROLE_GOOD},
    [VERDICT_MISLEADS] = {"MISLEADING", ROLE_BAD},
    [VERDICT_STABLE] = {"STABLE", ROLE_GOOD},
    [VERDICT_INACCURATE] = {"INACCURATE", ROLE_WARNING},
    [VERDICT_STIFF] = {"STIFF", ROLE_WARNING},
    [VERDICT_ACCURACY] = {"ACCURACY", ROLE_GOOD},
    [VERDICT_UNHINDERED] = {"EASY", ROLE_GOOD},
    [VERDICT_FINISHED] = {"FINISHED", ROLE_PLAIN},
};

const char *verdict_name(Verdict verdict) {
    return VERDICTS[verdict].name;
}

Role verdict_role(Verdict verdict) {
    return VERDICTS[verdict].role;
}

Numeral verdict_factor(double factor) {
    if (isinf(factor))
        return (Numeral){"over 1e300"};
    const double gap = fabs(fabs(factor) - 1);
    if (gap > 1e-13 && gap < 1e-6 && factor > 0) {
        Numeral near_one;
        snprintf(near_one.text, sizeof near_one.text, "1 %c %.20s", factor > 1 ? '+' : '-',
                 numeral(gap, 2).text);
        return near_one;
    }
    return numeral(factor, gap > 1e-13 && gap < 0.01 ? 2 - (int)floor(log10(gap)) : 3);
}

Numeral clause_times(double log_growth) {
    if (log_growth > log(1e300))
        return (Numeral){"over 1e300"};
    return log_growth < log(10) ? verdict_factor(exp(log_growth)) : numeral(exp(log_growth), 2);
}

static Verdict clause_of_zero_instability(const Region *region, Text *out) {
    if (region_has_double_root(region, 0))
        text_add(out, "The method is not zero-stable: ρ has a repeated root of size 1, so errors "
                      "grow with the number of steps.");
    else
        text_printf(out,
                    "The method is not zero-stable: ρ has a root of size %s, so as h → 0 each "
                    "step multiplies any error by that.",
                    verdict_factor(cabs(region_dominant(region, 0))).text);
    return VERDICT_UNSTABLE;
}

static Verdict clause_of_steps(const Result *result, Text *out, Text *aside) {
    const Assessment *it = &result->finding->assessment;
    const Plan *plan = run_plan(result->run);
    if (it->setup.order == 0) {
        text_add(out, "The method has order 0: it does not even follow the slope, so a smaller h "
                      "will not bring it to the true solution.");
        text_add(aside, "The Method view (3) shows why.");
        return VERDICT_INCONSISTENT;
    }
    if (it->only_starts) {
        text_printf(out,
                    "The formula needs %zu points to begin, so the starter takes every step, and "
                    "the run says nothing of the method's stability.",
                    plan->window);
        return VERDICT_FINISHED;
    }
    if (it->bench.region && !region_zero_stable(it->bench.region)) {
        text_add(aside, "A smaller h means more steps, and so more growth.");
        return clause_of_zero_instability(it->bench.region, out);
    }
    if (plan->steps == 0)
        return clause_of_control(result, out, aside);
    const bool by_factor = it->setup.problem->constant_jacobian && it->spectrum.count > 0 &&
                           (it->excess.explained || it->excess.stable == ANSWER_YES);
    if (by_factor && it->spectrum.step.factors != FACTORS_BY_EIGENVALUE && !it->excess.witness.wave)
        return clause_of_pair(result, out, aside);
    if (it->setup.problem->mesh)
        return clause_of_grid(result, out, aside);
    if (by_factor)
        return clause_of_mode(result, out, aside);
    return clause_of_growth(result, out, aside);
}

Verdict verdict_of_steps(const Result *result) {
    if (result->refused || !result_has(result, NEED_FINDING | NEED_GRID))
        return result->refused ? VERDICT_REFUSED : VERDICT_PENDING;
    Text unread = {0};
    const Verdict verdict = clause_of_steps(result, &unread, &unread);
    text_free(&unread);
    return verdict;
}

static Verdict explain_pending(const Result *result, Text *out) {
    if (result->run && !result_has(result, NEED_RUN)) {
        const Progress progress = run_progress(result->run);
        text_printf(out, "%.0f%% of the span, %zu steps so far. Every key still works.",
                    100 * progress.fraction, progress.counts.steps);
    } else {
        text_add(out, "Measuring whether the run is stable and accurate…");
    }
    return VERDICT_PENDING;
}

static Verdict explain_blow_up(const Problem *problem, ReferenceLimit limit, Progress progress,
                               Text *out) {
    problem_say(problem, out,
                "The true solution itself %s near t = %s. That is the "
                "problem's doing, not instability. ",
                limit.doubt == DOUBT_BLOW_UP ? "becomes infinite" : "outgrows the largest double",
                numeral(limit.t, 4).text);
    if (progress.status == SOLVE_OK)
        text_add(out, "The method steps past that time, but its values there mean nothing.");
    else
        problem_say(problem, out, "The run ends at t = %s.", numeral(progress.t, 6).text);
    return VERDICT_BLOW_UP;
}

/* The gravest of all that was found. */
static Verdict choose_word(const Result *result, Verdict of_steps) {
    const Finding *finding = result->finding;
    const Accuracy *accuracy = &finding->assessment.accuracy;
    const Doubt doubt = result_truth(result).limit.doubt;
    const bool finished = result_has_run_well(result);
    if (finding->cause.kind == CAUSE_NOT_UNIQUE)
        return VERDICT_NOT_UNIQUE;
    if (of_steps == VERDICT_INCONSISTENT)
        return of_steps;
    if (!finished && run_progress(result->run).counts.steps == 0)
        return VERDICT_FAILED; /* nothing has had a step in which to grow */
    if (finding->assessment.excess.stable == ANSWER_NO)
        return VERDICT_UNSTABLE;
    if (!finished)
        return of_steps == VERDICT_STIFF ? of_steps : VERDICT_FAILED;
    if (doubt == DOUBT_SINGULAR)
        return VERDICT_SINGULAR;
    const bool left = accuracy->accurate == ANSWER_UNKNOWN && !isnan(accuracy->departure.error);
    const bool off = accuracy->accurate == ANSWER_NO || left || finding->cause.kind == CAUSE_PULSE;
    if (finding->cause.kind == CAUSE_ILL_CONDITIONED && (off || doubt == DOUBT_SENSITIVE))
        return VERDICT_SENSITIVE;
    const Problem *problem = result->instance->problem;
    if (of_steps == VERDICT_GROWS &&
        (finding->cause.kind == CAUSE_ILL_CONDITIONED ||
         accuracy->size <= vector_norm(problem->y_start, problem->size)))
        of_steps = VERDICT_STABLE; /* disturbances grow, but the solution does not */
    if (of_steps == VERDICT_ALTERNATES && finding->cause.kind != CAUSE_NONE)
        of_steps = VERDICT_STABLE; /* beside a cause, that is all that is said of the steps */
    return off && of_steps != VERDICT_MISLEADS ? VERDICT_INACCURATE : of_steps;
}

/* In the order in which they are said. */
typedef enum {
    SAY_STEPS,
    SAY_ASIDE,
    SAY_CAUSE,
    SAY_ACCURACY,
    SAY_LIMIT,
    SAY_ADVICE,
    SAY_ESTIMATOR,
    SAY_COUNT
} Say;

static size_t width_of(const Text *clause) {
    return clause->length > 0 ? 1 + unicode_width(clause->data) : 0;
}

/* Frees the clauses. The Step size pane has the limit too, so that gives way before the advice,
 * unless it is the lesson. */
static void join(Text *clauses, bool limit_first, Text *out) {
    const Say optional[] = {limit_first ? SAY_LIMIT : SAY_ADVICE,
                            limit_first ? SAY_ADVICE : SAY_LIMIT, SAY_ASIDE};
    size_t width = width_of(&clauses[SAY_STEPS]) + width_of(&clauses[SAY_CAUSE]) +
                   width_of(&clauses[SAY_ACCURACY]) + width_of(&clauses[SAY_ESTIMATOR]);
    for (size_t i = 0; i < COUNT_OF(optional); i++) {
        Text *clause = &clauses[optional[i]];
        if (width + width_of(clause) > MOST_CHARACTERS)
            text_truncate(clause, 0);
        width += width_of(clause);
    }
    const size_t start = out->length;
    for (Say say = 0; say < SAY_COUNT; say++) {
        if (clauses[say].length > 0)
            text_printf(out, "%s%s", out->length > start ? " " : "", clauses[say].data);
        text_free(&clauses[say]);
    }
}

Verdict verdict_explain(const Result *result, Text *out) {
    if (result->refused) {
        text_printf(out, "This cannot run: %s.", result->refusal.message);
        return VERDICT_REFUSED;
    }
    if (!result_has(result, NEED_FINDING | NEED_GRID))
        return explain_pending(result, out);
    const Finding *finding = result->finding;
    const Progress progress = run_progress(result->run);
    const ReferenceLimit limit = result_truth(result).limit;
    const Plan *plan = run_plan(result->run);
    const bool near_limit =
        fabs(progress.t - limit.t) < fmax(0.01 * fabs(plan->span), 5 * fabs(plan->h));
    const bool unbounded = limit.doubt == DOUBT_BLOW_UP || limit.doubt == DOUBT_OVERFLOW;
    if (unbounded && (near_limit || (progress.status != SOLVE_FAILED &&
                                     finding->assessment.excess.stable != ANSWER_NO)))
        return explain_blow_up(result->instance->problem, limit, progress, out);

    Text clauses[SAY_COUNT] = {{0}};
    const Verdict of_steps = clause_of_steps(result, &clauses[SAY_STEPS], &clauses[SAY_ASIDE]);
    const Verdict verdict = choose_word(result, of_steps);
    clause_of_cause(result, &clauses[SAY_CAUSE]);
    clause_of_accuracy(result, &clauses[SAY_ACCURACY]);
    clause_of_advice(result, &clauses[SAY_ADVICE]);
    clause_of_estimator(result, &clauses[SAY_ESTIMATOR]);
    /* Where the problem or a failure is the story, the steps get only a word. */
    const bool brief =
        verdict == VERDICT_FAILED || verdict == VERDICT_SINGULAR || verdict == VERDICT_NOT_UNIQUE ||
        (finding->cause.kind != CAUSE_NONE && verdict != VERDICT_UNSTABLE &&
         verdict != VERDICT_INCONSISTENT && (plan->steps > 0 || verdict != of_steps));
    if (brief) {
        const bool stable = finding->assessment.excess.stable == ANSWER_YES;
        text_truncate(&clauses[SAY_STEPS], 0);
        text_truncate(&clauses[SAY_ASIDE], 0);
        if (verdict != VERDICT_FAILED && verdict != VERDICT_NOT_UNIQUE)
            text_add(&clauses[SAY_STEPS],
                     stable ? "The steps are stable." : "Stability is not known.");
    } else if (of_steps != VERDICT_INCONSISTENT && of_steps != VERDICT_FINISHED &&
               !(plan->setup.problem->mesh && clauses[SAY_ASIDE].length > 0 &&
                 verdict != VERDICT_UNSTABLE)) { /* the SSP limit */
        clause_of_limit(result, &clauses[SAY_LIMIT]);
    }
    join(clauses, plan->setup.problem->mesh && verdict == VERDICT_UNSTABLE, out);
    return verdict;
}
