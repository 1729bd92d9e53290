/* Stability under a controller, and what holds its step down. */
#include "explain/verdict/clauses.h"

/* No explicit method of a few stages is stable this far out. */
static const double FAR_LEFT = -20;

Verdict clause_of_control(const Result *result, Text *out, Text *aside) {
    const Restraint *found = &result->finding->restraint;
    const Assessment *it = &result->finding->assessment;
    const Problem *problem = it->setup.problem;
    if (it->excess.stable == ANSWER_NO || found->held_by == HELD_BY_UNKNOWN)
        return clause_of_growth(result, out, aside);
    const char *stable =
        it->excess.stable == ANSWER_YES ? "It is stable." : "Stability is in doubt.";
    if (found->held_by == HELD_BY_STABILITY) {
        text_printf(out, "Stability holds h down, not accuracy: in %.0f%% of the steps h is near ",
                    100 * found->at_limit);
        text_add(out, "the stable limit, about ");
        if (problem->mesh)
            grid_add_limit(problem, found->limit, out);
        else
            text_add(out, numeral(found->limit, found->oscillating ? 3 : 2).text);
        text_add(out, found->oscillating ? ", set by an hλ near the imaginary axis." : ".");
        text_add(aside, "An A-stable method, such as radau2a:3, has no such limit.");
        return VERDICT_STIFF;
    }
    if (found->held_by == HELD_BY_ITERATION) {
        const Counts counts = run_progress(result->run).counts;
        text_printf(out,
                    "Fixed-point iteration holds h down: it fails in %zu of %zu attempts, as it "
                    "needs a small h·L, where L is how fast f changes with y.",
                    run_unconverged(result->run), counts.steps + counts.rejected);
        text_add(aside, "Newton's method has no such limit.");
        return VERDICT_STIFF;
    }
    if (found->held_by == HELD_BY_NOTHING) {
        text_printf(out,
                    "%s Nothing holds h down: nearly every step's error estimate is far below "
                    "what is allowed.",
                    stable);
        return VERDICT_UNHINDERED;
    }
    if (found->held_by == HELD_BY_GREATEST) {
        text_printf(out,
                    "%s Neither accuracy nor stability holds h down: %.0f%% of the steps are the "
                    "greatest that is allowed.",
                    stable, 100 * found->at_greatest);
        return VERDICT_UNHINDERED;
    }
    text_printf(out, "%s Accuracy holds h down, not stability.", stable);
    if (found->at_limit > 0)
        text_printf(aside, "Only %s%% of the steps come near the stable limit.",
                    numeral(100 * found->at_limit, 2).text);
    else if (found->leftmost < FAR_LEFT)
        text_printf(aside, "hλ reaches %s, far beyond the region of a usual explicit method.",
                    numeral(found->leftmost, 2).text);
    return it->excess.stable == ANSWER_YES ? VERDICT_ACCURACY : VERDICT_MARGINAL;
}

void clause_of_estimator(const Result *result, Text *out) {
    const Plan *plan = run_plan(result->run);
    const Estimator chosen = plan->setup.settings.estimator;
    if (plan->steps == 0 && chosen != ESTIMATOR_AUTOMATIC && chosen != plan->estimator)
        text_add(out, "The chosen estimator is not used: this method has its own.");
}
