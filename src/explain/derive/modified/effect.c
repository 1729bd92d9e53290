#include "explain/derive/modified/effect.h"

#include "base/memory.h"
#include "explain/derive/sum.h"
#include "math/vector.h"
#include "problem/operator.h"

#include <math.h>
#include <stdlib.h>

enum { DIGITS = 4, MOST_CHECKS = 64 };

/* A run explains its error by the modified equation if it is this much nearer to that. */
static const double EXPLAINED = 0.5;

/* An error or a drift below this share of the value is rounding, or the reference's own. */
static const double NEGLIGIBLE = 1e-11;

/* A smaller share of an eigenvalue hardly shows in its eight digits. */
static const double VISIBLE_SHIFT = 1e-5;

/* The eigenvalue whose modified solution grows most, or decays least. */
static double complex leading_mode(const Problem *problem, double factor, int p) {
    Modes modes = operator_modes(problem, problem->t_start, problem->y_start);
    double complex found = NAN;
    double most = -INFINITY;
    for (size_t i = 0; i < modes.count; i++) {
        const double complex lambda = modes.values[i];
        const double growth = creal(lambda + factor * cpow(lambda, p + 1)) * problem_span(problem);
        if (cimag(lambda) >= 0 && lambda != 0 && growth > most) {
            most = growth;
            found = lambda;
        }
    }
    free(modes.values);
    return found;
}

static void say_spiral(const Problem *problem, double complex lambda, double complex modified,
                       Derivation *d) {
    const double exponent = creal(modified) * problem_span(problem);
    const double speed = cimag(modified) / cimag(lambda) - 1;
    derivation_line(d, "λ is imaginary, so %s keeps its amplitude. ",
                    !problem->autonomous ? "an unforced oscillation"
                    : problem->size > 2  ? "this mode of the true solution"
                                         : "the true solution");
    if (exponent != 0) {
        derivation_say(d,
                       "But μ has a real part, so the method spirals %s. Over the span the "
                       "amplitude is multiplied by:",
                       exponent > 0 ? "out" : "in");
        derivation_formula(d, "exp(%s%s·%s) = %s", exponent < 0 ? "-" : "",
                           numeral(fabs(problem_span(problem)), DIGITS).text,
                           numeral(fabs(creal(modified)), DIGITS).text,
                           numeral(exp(exponent), 6).text);
        derivation_result(d, "amplitude_factor", json_double(exp(exponent)));
    } else {
        derivation_say(d,
                       "μ is imaginary too: the first correction leaves the amplitude alone, and "
                       "makes the method turn too %s, by %s%%.",
                       speed > 0 ? "fast" : "slowly", numeral(100 * fabs(speed), 3).text);
    }
}

static void say_eigenvalue(const Subject *subject, Derivation *d) {
    const Problem *problem = subject->problem;
    const Modified *modified = modified_of(subject);
    const int p = modified->correction.power;
    const Number *weight = correction_linear_weight(&modified->correction);
    const double factor = number_to_double(weight) * pow(modified->h, p);
    const double complex lambda = leading_mode(problem, factor, p);
    if (isnan(creal(lambda)) || factor == 0)
        return;
    double complex power = lambda;
    for (int k = 0; k < p; k++)
        power *= lambda;
    const double complex shift = factor * power, mu = lambda + shift;
    const bool shows = cabs(shift) >= VISIBLE_SHIFT * cabs(lambda);
    Text sum = {0};
    text_add(&sum, shows ? "λ" : "");
    sum_add(&sum, sum_number(weight), "%s%s", sum_power("h", (size_t)p).text,
            sum_power("λ", (size_t)p + 1).text);
    derivation_line(d, "f is linear, so the correction moves each eigenvalue λ to some μ.");
    if (problem->size > 1)
        derivation_say(d, " Take the one whose μ lets the solution grow most.");
    if (cabs(lambda * modified->h) > 1)
        derivation_say(d, " As |hλ| is %s, later corrections are not small.",
                       numeral(cabs(lambda * modified->h), 3).text);
    derivation_formula(d, "λ = %s", numeral_complex(creal(lambda), cimag(lambda), 6).text);
    derivation_formula(d, "%s = %s = %s", shows ? "μ" : "μ - λ", sum_text(&sum),
                       shows ? numeral_complex(creal(mu), cimag(mu), 8).text
                             : numeral_complex(creal(shift), cimag(shift), DIGITS).text);
    text_free(&sum);
    if (creal(lambda) == 0 && cabs(lambda * modified->h) <= 1)
        say_spiral(problem, lambda, mu, d);
}

static void say_invariant(const Subject *subject, const double *along, Derivation *d) {
    const Problem *problem = subject->problem;
    const Progress end = run_progress(subject->workspace->result.run);
    const size_t count = problem->invariants.count;
    double *values = NEW(double, 3 * count);
    problem_invariants(problem, problem->t_start, problem->y_start, values);
    problem_invariants(problem, end.t, along, values + count);
    problem_invariants(problem, end.t, end.y, values + 2 * count);
    const double drifts[] = {values[count] - values[0], values[2 * count] - values[0]};
    if (fabs(drifts[1]) > NEGLIGIBLE * fabs(values[0]))
        derivation_say(d, " The %s starts at %s. It changes by %s in the run, and by %s along ỹ.",
                       problem->invariants.items[0], numeral(values[0], DIGITS).text,
                       numeral(drifts[1], 3).text,
                       fabs(drifts[0]) > NEGLIGIBLE * fabs(values[0]) ? numeral(drifts[0], 3).text
                                                                      : "next to nothing");
    free(values);
}

/* The time up to which the run's largest distance from the modified solution stays well below its
 * largest error, or NaN. The largest are compared since either may pass through 0. */
static double followed_until(const Result *result, const Modified *modified) {
    const size_t count = run_sample_count(result->run), size = modified->problem->size;
    const size_t stride = 1 + count / MOST_CHECKS;
    double *y = NEW(double, size);
    double until = NAN, gap = 0, error = 0;
    for (size_t i = stride; i < count; i += stride) {
        const Sample *sample = run_sample(result->run, i);
        if (!curve_at(modified->curve, sample->t, y, NULL))
            break;
        gap = fmax(gap, vector_distance(y, sample->y, size));
        error = fmax(error, result_error_at(result, i).global);
        if (!(gap < EXPLAINED * error))
            break;
        until = sample->t;
    }
    free(y);
    return until;
}

static void say_unexplained(const Subject *subject, Derivation *d) {
    const double until = followed_until(&subject->workspace->result, modified_of(subject));
    if (!isnan(until))
        derivation_say(d,
                       " The run follows the modified equation up to about %s = %s, but the first "
                       "correction does not explain the error at the end.",
                       subject->problem->variable, numeral(until, 3).text);
    else
        derivation_say(
            d,
            " Here the first correction does not explain the error: it needs a "
            "stable run, a smooth f and a small h%s.",
            method_is_one_step(subject->method)
                ? ""
                : ", and neither starting errors nor parasitic solutions of its own size");
}

static void say_measured(const Subject *subject, Derivation *d) {
    const Result *result = &subject->workspace->result;
    const Modified *modified = modified_of(subject);
    if (modified->stage < MODIFIED_SOLUTION) {
        derivation_line(d, "The run is not set beside its solution: %s.",
                        modified->obstacle.message);
        return;
    }
    if (isnan(modified->gap)) {
        derivation_line(d,
                        "The run is not set beside its solution, since %s does not reach the "
                        "end of the span.",
                        result_has_run_well(result) ? "that solution" : "the run");
        return;
    }
    const Progress end = run_progress(result->run);
    const double error = result_final_error(result);
    derivation_line(d, "Measure the run's distance from each solution, at %s = %s.",
                    subject->problem->variable, numeral(end.t, 6).text);
    if (error <= NEGLIGIBLE * vector_norm(end.y, subject->problem->size))
        derivation_say(d, " The error there is too small for the correction to show.");
    else if (modified->gap < EXPLAINED * error)
        derivation_say(d, " The run follows the modified equation: %s draws ỹ beside it.",
                       subject->workspace->live ? "the key M" : "a plot with --modified");
    else if (!isnan(error))
        say_unexplained(subject, d);
    const CurvePoints curve = curve_points(modified->curve);
    if (subject->problem->invariants.count > 0 && curve.count > 0 &&
        curve.t[curve.count - 1] == end.t)
        say_invariant(subject, curve.y + (curve.count - 1) * subject->problem->size, d);
    if (!isnan(error))
        derivation_formula(d, "|yₙ - y(tₙ)| = %s", numeral(error, 3).text);
    derivation_formula(d, "|yₙ - ỹ(tₙ)| = %s", numeral(modified->gap, 3).text);
    derivation_result(d, "error", json_double(error));
    derivation_result(d, "gap", json_double(modified->gap));
}

void modified_add_effect(const Subject *subject, Derivation *d) {
    derivation_heading(d, "What that does");
    if (subject->problem->constant_jacobian && modified_of(subject)->correction.forest.colours == 1)
        say_eigenvalue(subject, d);
    say_measured(subject, d);
}
