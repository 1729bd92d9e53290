#include "explain/verdict/theory.h"

#include "base/numeral.h"
#include "explain/verdict/clauses.h"

#include <math.h>

const char *theory_power_name(const GrowthFacts *growth) {
    return growth->blocks > 1 ? "‖Cⁿ‖" : "‖R(hA)ⁿ‖";
}

const char *theory_peak_relation(const GrowthFacts *growth) {
    return growth->bound > growth->peak * 1.001 ? "≥" : "=";
}

/* A pair that keeps predicted slopes carries errors that the values alone do not show. */
double theory_constant(const Result *result) {
    if (!result->growth || !result_has(result, NEED_GROWTH))
        return NAN;
    const GrowthFacts growth = growth_facts(result->growth);
    const size_t window = run_plan(result->run)->window;
    return window > 0 && growth.blocks > window ? (double)NAN : growth.bound;
}

void theory_add_matrix(const GrowthFacts *growth, Text *out) {
    if (growth->normal)
        text_add(out, "A is normal: cond(P) = 1");
    else if (isinf(growth->condition))
        text_add(out, "A is not normal, and is defective to within rounding: cond(P) = ∞");
    else if (isnan(growth->condition))
        text_add(out, "A is not normal");
    else
        text_printf(out, "A is not normal: cond(P) = %s", numeral(growth->condition, 3).text);
    if (!isnan(growth->log_norm))
        text_printf(out, "; its logarithmic norm is ω = %s", numeral(growth->log_norm, 3).text);
    if (!isnan(growth->step_bound)) {
        text_add(out, ", so ‖R(hA)‖ ≤ ");
        text_add(out, verdict_factor(growth->step_bound).text);
    }
    text_add(out, ".");
}

void theory_add_powers(const GrowthFacts *growth, Text *out) {
    text_printf(
        out, "%s spectral radius %sρ = ", growth->blocks > 1 ? "The companion matrix C has" : "The",
        growth->estimated    ? "(estimated) "
        : growth->blocks > 1 ? ""
                             : "is ");
    text_add(out, verdict_factor(growth->radius).text);
    if (growth->source == NORMS_LEFT_OUT) {
        text_printf(out,
                    ". Norms are left out: they need a regular step, at most %d unknowns, and at "
                    "most %d rows in C.",
                    GROWTH_MAX_UNKNOWNS, GROWTH_MAX_ORDER);
        return;
    }
    text_printf(out, "; K = max %s ", theory_power_name(growth));
    if (isinf(growth->peak))
        text_add(out, "overflows");
    else
        text_printf(out, "%s %s", theory_peak_relation(growth), numeral(growth->peak, 3).text);
    if (isfinite(growth->peak) && growth->peak_step > 0)
        text_printf(out, ", at n = %zu", growth->peak_step);
    if (!isnan(growth->flow_peak))
        text_printf(out, "; max ‖exp(tA)‖ = %s", numeral(growth->flow_peak, 3).text);
    text_add(out, ".");
}

void theory_add_split(const Result *result, const SplitRow *row, Text *out) {
    const double constant = theory_constant(result);
    text_printf(out,
                "At step %zu the error is %s in the %s: %s was carried on, and the step added %s.",
                row->step, numeral(row->global, 3).text,
                result->instance->problem->mesh ? "L2 norm" : "2-norm",
                numeral(row->carried, 3).text, numeral(row->added, 3).text);
    text_printf(out, " All the steps so far added Σ‖δⱼ‖ = %s", numeral(row->sum, 3).text);
    if (isfinite(constant))
        text_printf(out, ", so stability with K %s %s bounds the error by %s.",
                    constant > 1.001 * growth_facts(result->growth).peak ? "≤" : "=",
                    numeral(constant, 3).text, numeral(constant * row->sum, 3).text);
    else
        text_add(out, result->instance->problem->constant_jacobian
                          ? ". No finite K is known, so there is no bound."
                          : ". The Jacobian is not constant, so there is no K for a bound.");
}

void theory_add_fan(const Fan *fan, Text *out) {
    const Trajectory *worst = NULL;
    double most = 0;
    for (const Trajectory *trajectory = fan->trajectories + 1;
         trajectory < fan->trajectories + fan->count; trajectory++) {
        const double gap = fabs(trajectory->y[FAN_POINTS - 1] - trajectory[-1].y[FAN_POINTS - 1]);
        if (isnan(gap)) {
            text_add(out,
                     "Each step hops to another exact solution, but some do not last to the end.");
            return;
        }
        worst = gap > most ? trajectory : worst;
        most = fmax(most, gap);
    }
    const double error = fan->trajectories[fan->count - 1].y[FAN_POINTS - 1] -
                         fan->trajectories[0].y[FAN_POINTS - 1];
    text_add(out, "Each step hops to another exact solution, which carries that error on.");
    if (!worst)
        return;
    text_printf(out,
                " At the end the gaps between them add up to the global error, %s. The widest, %s, "
                "is from ",
                numeral(fabs(error), 3).text, numeral(most, 3).text);
    if (worst->step > worst[-1].step + 1)
        text_printf(out, "steps %zu to %zu.", worst[-1].step + 1, worst->step);
    else
        text_printf(out, "step %zu.", worst->step);
}

Breach theory_range_breach(Watched run) {
    const size_t above = run.first[BREACH_ABOVE].step, below = run.first[BREACH_BELOW].step;
    if (run.first[BREACH_NEGATIVE].step > 0)
        return BREACH_NEGATIVE;
    return above > 0 && (below == 0 || above <= below) ? BREACH_ABOVE
           : below > 0                                 ? BREACH_BELOW
                                                       : BREACH_COUNT;
}

/* Goes on with when the breach first happens, and whose doing it is. */
static void add_incident(const Result *result, size_t field, Breach breach, Text *out) {
    const Incident first = watch_field(result->watch, field).first[breach];
    text_printf(out, " at step %zu, t = %s. ", first.step, numeral(first.t, 4).text);
    if (watch_field(result->grid.truth, field).first[breach].step > 0)
        text_add(out, "The true solution on this grid does that too.");
    else
        grid_add_ssp(&result->grid, result->instance->problem, out);
}

static void add_assurance(const Result *result, Text *out) {
    const double limit = result->grid.ssp_limit;
    if (isinf(limit)) {
        text_add(out, "The method has no SSP limit: any h will do.");
    } else if (limit > 0) {
        text_add(out, "The method's SSP limit is ");
        grid_add_limit(result->instance->problem, limit, out);
        text_add(out, ".");
    } else {
        text_add(out, "No SSP limit promises that here.");
    }
}

void theory_add_range(const Result *result, size_t field, Text *out) {
    static const char *const deeds[] = {"goes negative", "rises above the data",
                                        "falls below the data"};
    const Watched run = watch_field(result->watch, field);
    const Breach breach = theory_range_breach(run);
    text_printf(out, "%s lies between %s and %s",
                result->instance->problem->mesh->fields.items[field],
                numeral(run.extreme.low, 4).text, numeral(run.extreme.high, 4).text);
    if (breach == BREACH_COUNT) {
        text_add(out, ": it never leaves the range of the initial and boundary values. ");
        add_assurance(result, out);
    } else {
        text_printf(out, ". It first %s", deeds[breach]);
        add_incident(result, field, breach, out);
    }
}

void theory_add_variation(const Result *result, size_t field, Text *out) {
    const Watched run = watch_field(result->watch, field);
    text_printf(out,
                "The total variation, the sum of the jumps between neighbours, goes from %s to %s",
                numeral(run.shapes[0].variation, 4).text,
                numeral(run.shapes[run.count - 1].variation, 4).text);
    if (run.first[BREACH_VARIATION].step == 0) {
        text_add(out, " and never rises. ");
        add_assurance(result, out);
    } else {
        text_printf(out, ", and reaches %s. It first rises",
                    numeral(run.extreme.variation, 4).text);
        add_incident(result, field, BREACH_VARIATION, out);
    }
}

void theory_add_norm(const Result *result, size_t field, Text *out) {
    const Watched run = watch_field(result->watch, field);
    const Watched truth = watch_field(result->grid.truth, field);
    text_printf(out,
                "The L2 norm, the root of Δx times the sum of squares, goes from %s to %s, and is "
                "at most %s.",
                numeral(run.shapes[0].norm, 4).text,
                numeral(run.shapes[run.count - 1].norm, 4).text, numeral(run.extreme.norm, 4).text);
    if (result->grid.whole_truth)
        text_printf(out, " That of the true solution ends at %s.",
                    numeral(truth.shapes[truth.count - 1].norm, 4).text);
}
