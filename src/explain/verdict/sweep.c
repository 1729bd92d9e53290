#include "explain/verdict/sweep.h"

#include "base/numeral.h"

static void describe_point(const SweepPoint *point, Text *out) {
    text_printf(out, "with %zu step%s ", point->steps, plural(point->steps));
    if (isfinite(point->error))
        text_printf(out, "the error is %s", numeral(point->error, 3).text);
    else
        text_add(out, isnan(point->error) ? "the run fails" : "the run overflows");
}

static void explain_cliff(const SweepResult *sweep, const Problem *problem, Text *out) {
    const SweepPoint *below = NULL, *beyond = NULL;
    for (const SweepPoint *point = sweep->points; point < sweep->points + sweep->count; point++)
        if (point->h <= sweep->limit * (1 + 1e-9))
            below = point;
        else if (!beyond || !beyond->unstable)
            beyond = point;
    const bool exact = sweep->found.basis == LIMIT_BASIS_EIGENVALUES && problem->constant_jacobian;
    text_printf(out, "%s is stable up to h %s %s. ",
                exact ? "The method"
                : sweep->found.basis != LIMIT_BASIS_ESTIMATE
                    ? "As measured over this span, the method"
                    : "By an estimate from eigenvalues, the method",
                exact ? "=" : "≈", numeral_down(sweep->limit, exact ? 5 : 2).text);
    if (!below || !beyond)
        return;
    text_add(out, "Within the limit, ");
    describe_point(below, out);
    text_add(out, ". Past it, ");
    describe_point(beyond, out);
    text_add(out, ".");
    if (!isfinite(below->error) && !problem->constant_jacobian)
        text_add(out,
                 " That limit holds only near the true solution, which so long a step leaves.");
}

void sweep_explain(const Result *result, Text *out) {
    if (!result->sweep || !result_has(result, NEED_SWEEP))
        return;
    const SweepResult sweep = sweep_result(result->sweep);
    if (sweep.count == 0)
        text_printf(out, "There is nothing to show: %s.", sweep.refusal);
    else if (isfinite(sweep.limit))
        explain_cliff(&sweep, result->instance->problem, out);
    else if (sweep.found.h == 0)
        text_add(out, "There is no limit to mark: here no small h is stable.");
    else
        text_add(out, "No stability limit was found within the span, so there is no cliff to mark. "
                      "For one, try explicit Euler on stiff-cosine.");
}
