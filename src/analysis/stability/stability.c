#include "analysis/stability/stability.h"

#include "analysis/enclosure.h"
#include "analysis/stability/locus.h"
#include "analysis/stability/stability_function.h"
#include "base/memory.h"
#include "base/numeral.h"
#include "base/unicode.h"
#include "math/roots.h"

#include <math.h>
#include <stdlib.h>

static const double DEGREE = M_PI / 180;
static const double ANGLE_TOLERANCE = 1e-6; /* in degrees: the last digit that is ever shown */

static Numeral point_text(double complex z) {
    return numeral_complex(creal(z), cimag(z), 4);
}

/* The terms up to z^last, with the middle of a long series left out. */
static char *series_text(const Ball *terms, size_t last, bool goes_on) {
    const size_t first = last > 5 ? last - 1 : 0;
    Polynomial shown = polynomial_new(last + 1);
    for (size_t k = first; k <= last; k++)
        ball_set(&shown.c[k], &terms[k]);
    char *sum = polynomial_text(&shown, "z", POWERS_RISING);
    Text text = {0};
    text_printf(&text, "%s%s", first > 0 ? "1 + z + … + " : "", sum);
    if (goes_on && ball_sign(&terms[last]) == 0)
        text_printf(&text, " + 0z%s", last > 1 ? superscript((long)last).text : "");
    text_add(&text, goes_on ? " + …" : "");
    polynomial_free(&shown);
    free(sum);
    return text_take(&text);
}

static void compare_series(StabilityFacts *facts, const StabilityFunction *r) {
    const size_t count = r->p.count + r->q.count; /* one more than a Padé approximant matches */
    Ball *series = polynomial_series(&r->p, &r->q, count), *wanted = balls_new(count);
    ball_set_ratio(&wanted[0], 1, 1);
    size_t k = 0;
    do {
        k++;
        ball_set_ratio(&wanted[k], 1, k);
        ball_mul(&wanted[k], &wanted[k], &wanted[k - 1]);
    } while (k + 1 < count && ball_compare(&series[k], &wanted[k]) == 0);
    facts->matched = k - 1;
    facts->series = series_text(series, k, r->q.count > 1 || r->p.count > k + 1);
    facts->exponential = series_text(wanted, k, true);
    balls_free(series, count);
    balls_free(wanted, count);
}

static void find_limit(StabilityFacts *facts, const StabilityFunction *r) {
    Ball limit;
    ball_init(&limit);
    if (r->p.count == r->q.count)
        ball_div(&limit, &r->p.c[r->p.count - 1], &r->q.c[r->q.count - 1]);
    Text text = {0};
    if (r->p.count > r->q.count)
        text_add(&text, "∞");
    else
        ball_format(&limit, 12, 6, &text);
    facts->at_infinity = r->p.count > r->q.count ? INFINITY : ball_to_double(&limit);
    facts->at_infinity_text = text_take(&text);
    ball_clear(&limit);
}

static Interval first_gap(const StableIntervals *stable) {
    const double reach = intervals_reach(stable);
    const size_t next = reach > 0 ? 1 : 0;
    return (Interval){reach, next < stable->count ? stable->at[next].from : (double)INFINITY};
}

static Property one_step_a_stable(const StabilityFunction *r, Interval exit, double complex pole) {
    if (r->p.count > r->q.count)
        return property_because(false, "%s|R(z)| grows without bound",
                                r->q.count == 1 ? "R is a polynomial, so " : "");
    if (creal(pole) < 0)
        return property_because(false, "R has a pole at %s, in the left half-plane",
                                point_text(pole).text);
    if (isinf(exit.from))
        return property_because(true, "|R(z)| ≤ 1 on the whole left half-plane");
    if (isinf(exit.to))
        return property_because(false, "|R(iy)| > 1 for y > %s", numeral(exit.from, 4).text);
    return property_because(false, "|R(iy)| > 1 for y between %s and %s",
                            numeral(exit.from, 4).text, numeral(exit.to, 4).text);
}

/* By the maximum principle a wedge without poles is stable if its edge is. */
static double one_step_angle(const StabilityFunction *r, double complex pole,
                             const Cancel *cancel) {
    double low = 0, high = fmin(90, 180 - fabs(carg(pole)) / DEGREE);
    while (high - low > ANGLE_TOLERANCE && !cancel_requested(cancel)) {
        const double middle = (low + high) / 2;
        if (isinf(stability_function_ray_exit(r, -cos(middle * DEGREE)).from))
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* Takes r over. */
static StabilityFacts function_facts(StabilityFunction r, const Cancel *cancel) {
    StabilityFacts facts = {.r = r, .zero_stable.holds = true};
    facts.intervals[HALF_AXIS_REAL] = stability_function_real_intervals(&r);
    facts.intervals[HALF_AXIS_IMAGINARY] = stability_function_imaginary_intervals(&r);
    facts.real_interval = intervals_reach(&facts.intervals[HALF_AXIS_REAL]);
    facts.imaginary_interval = intervals_reach(&facts.intervals[HALF_AXIS_IMAGINARY]);
    facts.poles.count = roots_precise(&r.q, facts.poles.at);
    facts.function = polynomial_quotient_text(polynomial_text(&r.p, "z", POWERS_RISING),
                                              polynomial_text(&r.q, "z", POWERS_RISING));
    compare_series(&facts, &r);
    find_limit(&facts, &r);
    double complex pole = 1; /* of those on the left, the nearest in angle to the negative axis */
    for (size_t i = 0; i < facts.poles.count; i++)
        if (creal(facts.poles.at[i]) < 0 && fabs(carg(facts.poles.at[i])) > fabs(carg(pole)))
            pole = facts.poles.at[i];
    facts.a_stable = one_step_a_stable(&r, first_gap(&facts.intervals[HALF_AXIS_IMAGINARY]), pole);
    if (facts.a_stable.holds)
        facts.angle = 90;
    else if (isinf(facts.real_interval))
        facts.angle = one_step_angle(&r, pole, cancel);
    if (!facts.a_stable.holds)
        facts.l_stable = property_because(false, "it is not A-stable");
    else if (r.p.count == r.q.count)
        facts.l_stable = property_because(false, "R(∞) is %s, not 0", facts.at_infinity_text);
    else
        facts.l_stable = property_because(true, "R(∞) = 0, so the stiffest parts die in one step");
    return facts;
}

static StabilityFacts tableau_facts(const Method *method, const Rounding *rounding,
                                    const Cancel *cancel) {
    return function_facts(stability_function_new(method, method->tableau.b, rounding), cancel);
}

StabilityFacts stability_of_taylor(const Method *method, int order, const Cancel *cancel) {
    (void)order;
    const Rounding rounding = rounding_of(method);
    return function_facts(stability_function_of_taylor(method, &rounding), cancel);
}

StabilityFacts stability_of_tableau(const Method *method, int order, const Cancel *cancel) {
    (void)order;
    Rounding rounding = rounding_of(method);
    StabilityFacts facts = tableau_facts(method, &rounding, cancel);
    if (!facts.l_stable.holds && method_is_implicit(method) &&
        rounding_coarsen(&rounding, method)) {
        StabilityFacts coarse = tableau_facts(method, &rounding, cancel);
        facts.a_stable_if_rounded = coarse.a_stable.holds && !facts.a_stable.holds;
        facts.l_stable_if_rounded = coarse.l_stable.holds;
        stability_facts_free(&coarse);
    }
    return facts;
}

/* Where a root is known to be repeated on the unit circle, the two that come nearest to that. */
static double complex repeated_root(const Points *roots) {
    double complex found = 0;
    double least = INFINITY;
    for (size_t i = 0; i < roots->count; i++) {
        for (size_t j = 0; j < i; j++) {
            const double miss = cabs(roots->at[i] - roots->at[j]) + fabs(cabs(roots->at[i]) - 1);
            if (miss < least) {
                least = miss;
                found = (roots->at[i] + roots->at[j]) / 2;
            }
        }
    }
    return found;
}

static Property zero_stable(ZeroStability verdict, const Points *roots) {
    if (verdict == ZERO_STABLE_STRONGLY)
        return property_because(true, "apart from a simple root at 1, no root of ρ is on or "
                                      "outside the unit circle");
    if (verdict == ZERO_STABLE_WEAKLY)
        return property_because(true, "ρ has a simple root other than 1 on the unit circle, so a "
                                      "parasitic solution is not damped");
    if (verdict == ZERO_UNSTABLE_REPEATED)
        return property_because(false, "ρ has a repeated root at %s, on the unit circle",
                                point_text(repeated_root(roots)).text);
    double complex root = 0;
    for (size_t i = 0; i < roots->count; i++)
        if (cabs(roots->at[i]) > cabs(root))
            root = roots->at[i];
    const int digits = (int)fmin(17, fmax(4, 2 - log10(fabs(cabs(root) - 1))));
    return property_because(false, "ρ has a root outside the unit circle, at %s",
                            numeral_complex(creal(root), cimag(root), digits).text);
}

static char *first_barrier(const Multistep *formula, int order) {
    const int k = (int)formula->steps;
    const bool is_explicit = multistep_is_explicit(formula);
    const int most = is_explicit ? k : k + 2 - k % 2;
    if (order <= most)
        return NULL;
    return string_printf("Dahlquist's first barrier: a zero-stable %s%d-step formula has order %d "
                         "at most, and this one has %d.",
                         is_explicit ? "explicit " : "", k, most, order);
}

/* What a formula and a pair have in common. Frees the region. */
static StabilityFacts multistep_facts(const Method *method, int order, Region *region) {
    Polynomial rho = enclosure_polynomial(method, &method->formula, method->formula.alpha, 0);
    Polynomial sigma = enclosure_polynomial(method, &method->formula, method->formula.beta, 0);
    StabilityFacts facts = {
        .real_interval = region_reach(region, -1),
        .imaginary_interval = region_reach(region, I),
        .intervals = {*region_intervals(region, HALF_AXIS_REAL),
                      *region_intervals(region, HALF_AXIS_IMAGINARY)},
        .rho = polynomial_text(&rho, "ζ", POWERS_FALLING),
        .sigma = polynomial_text(&sigma, "ζ", POWERS_FALLING),
        .zero_stability = zero_stability_of(&rho),
    };
    facts.roots.count = roots_precise(&rho, facts.roots.at);
    facts.zero_stable = zero_stable(facts.zero_stability, &facts.roots);
    if (!facts.zero_stable.holds) {
        facts.a_stable = property_because(false, "it is not zero-stable");
        facts.barrier = first_barrier(&method->formula, order);
    }
    polynomial_free(&rho);
    polynomial_free(&sigma);
    region_free(region);
    return facts;
}

StabilityFacts stability_of_formula(const Method *method, int order, const Cancel *cancel) {
    (void)cancel;
    StabilityFacts facts = multistep_facts(method, order, region_of_formula(method));
    if (!facts.zero_stable.holds)
        return facts;
    const char *obstacle = "the boundary locus enters the left half-plane";
    if (multistep_is_explicit(&method->formula))
        obstacle = "by Dahlquist's second barrier, no explicit formula is";
    else if (order > 2)
        obstacle = "by Dahlquist's second barrier, no multistep formula of order above 2 is";
    else if (isfinite(facts.real_interval))
        obstacle = "the negative real axis is not all stable";
    facts.a_stable = property_because(false, "%s", obstacle);
    if (isinf(facts.real_interval)) {
        Characteristic phi = characteristic_new(method);
        Locus locus = locus_new(&phi);
        if (!locus_enters_left(&locus))
            facts.a_stable = property_because(true, "the whole left half-plane is stable");
        facts.angle = facts.a_stable.holds ? 90 : locus_angle(&locus);
        locus_free(&locus);
        characteristic_free(&phi);
    }
    return facts;
}

StabilityFacts stability_of_pair(const Method *method, int order, const Cancel *cancel) {
    (void)cancel;
    StabilityFacts facts = multistep_facts(method, order, region_of_pair(method));
    if (facts.zero_stable.holds)
        facts.a_stable =
            property_because(false, "a pair is an explicit method, so its region is bounded");
    return facts;
}

void stability_facts_free(StabilityFacts *facts) {
    char *const texts[] = {facts->function,         facts->series, facts->exponential,
                           facts->at_infinity_text, facts->rho,    facts->sigma,
                           facts->barrier};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        free(texts[i]);
    stability_function_free(&facts->r);
}
