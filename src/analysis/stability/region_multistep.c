/* The region of a multistep formula or a pair, from its characteristic polynomial. */
#include "analysis/stability/locus.h"
#include "analysis/stability/region_private.h"
#include "base/memory.h"
#include "math/roots.h"
#include "method/family/member.h"

#include <math.h>
#include <stdlib.h>

/* Schur's test loses digits beside a root on the circle, so it needs this much room. */
static const double EXTRA_EDGE = 1e-11;

static const double HUGE_NORM = 1e20;     /* of z: the powers of a larger one might overflow */
static const double HUGE_POWER = 1e280;   /* of that norm, which a pair raises to a high degree */
static const double REAL_ROOT = 1e-10;    /* the angle by which a real root may miss the axis */
static const double ON_CIRCLE = 1e-6;     /* in |ζ|²: loose, as a spare crossing does no harm */
static const double SAME_CROSSING = 1e-9; /* relative: rounding leaves no stretch between these */

/* Crossings out of this range are 0 and ∞, a little blurred. */
static const double NEAREST_CROSSING = 1e-12, FARTHEST_CROSSING = 1e15;

/* A pair that is unstable this near to 0 has no interval, and one that is stable this far has no
 * end. */
static const double SEARCH_FROM = 1e-4, SEARCH_TO = 1e6;

/* A pair is explicit, so its region is small: no interval is sought that starts further out. */
static const double LAST_START = 100;

/* The steps of a search along a ray. The axes are searched only once, and so more finely. */
static const double RAY_RATIO = 1.04, AXIS_RATIO = 1.004;

/* Spelled out because C's complex product checks for infinities. */
static double complex times(double complex a, double complex b) {
    return CMPLX(creal(a) * creal(b) - cimag(a) * cimag(b),
                 creal(a) * cimag(b) + cimag(a) * creal(b));
}

/* The coefficients of Φ(·, z), divided by a power of z if that is large enough to overflow. */
static void coefficients_at(const StabilityPolynomial *polynomial, double complex z,
                            double complex *c) {
    const bool far = complex_norm(z) > polynomial->far_norm;
    const double complex x = far ? 1 / z : z;
    for (size_t j = 0; j <= polynomial->degree; j++) {
        c[j] = polynomial->phi[j][far ? 0 : polynomial->terms - 1];
        for (size_t m = 1; m < polynomial->terms; m++)
            c[j] = times(c[j], x) + polynomial->phi[j][far ? m : polynomial->terms - 1 - m];
    }
}

static size_t factors(const Region *region, double complex z, double complex *values) {
    const StabilityPolynomial *polynomial = &region->polynomial;
    double complex c[REGION_MAX_FACTORS + 1];
    coefficients_at(polynomial, z, c);
    roots_complex(c, polynomial->degree, values);
    for (size_t i = 0; cimag(z) == 0 && i < polynomial->degree; i++)
        if (fabs(cimag(values[i])) < REAL_ROOT * fabs(creal(values[i])))
            values[i] = creal(values[i]);
    return polynomial->degree;
}

/* The Schur–Cohn test of Φ(radius·ζ, z). */
static bool growth_below(const Region *region, double complex z, double radius) {
    double complex c[REGION_MAX_FACTORS + 1], next[REGION_MAX_FACTORS + 1];
    coefficients_at(&region->polynomial, z, c);
    double power = 1;
    for (size_t j = 1; j <= region->polynomial.degree; j++) {
        power *= radius;
        c[j] *= power;
    }
    double complex *p = c, *q = next;
    for (size_t n = region->polynomial.degree; n > 0; n--) {
        const double leading = complex_norm(p[n]);
        if (!(complex_norm(p[0]) < leading))
            return false;
        const double complex kappa = times(p[0], p[n]) * (1 / leading);
        for (size_t j = 0; j < n; j++)
            q[j] = p[j + 1] - times(kappa, conj(p[n - 1 - j]));
        double complex *used = p;
        p = q;
        q = used;
    }
    return true;
}

static size_t locus(const Region *region, double complex factor, double complex *c) {
    const StabilityPolynomial *polynomial = &region->polynomial;
    for (size_t m = 0; m < polynomial->terms; m++) {
        c[m] = 0;
        for (size_t j = polynomial->degree + 1; j-- > 0;)
            c[m] = c[m] * factor + polynomial->phi[j][m];
    }
    return polynomial->terms - 1;
}

/* Adds an interval, or lengthens the last if the two meet. */
static void add_interval(StableIntervals *stable, double from, double to) {
    if (stable->count > 0 && stable->at[stable->count - 1].to == from)
        stable->at[stable->count - 1].to = to;
    else if (stable->count < COUNT_OF(stable->at))
        stable->at[stable->count++] = (Interval){from, to};
}

/* Stability changes only at the crossings, so one point between each two settles it. An instability
 * that is too slight for doubles may still start at z = 0: then the ray `starts_outside`. */
static StableIntervals between_crossings(const Region *region, double complex direction,
                                         const Crossings *all, bool starts_outside) {
    StableIntervals stable = {0};
    for (double from = 0; isfinite(from);) {
        double to = INFINITY;
        for (size_t i = 0; i < all->count; i++)
            if (all->at[i] > fmax(from * (1 + SAME_CROSSING), NEAREST_CROSSING) &&
                all->at[i] < fmin(to, FARTHEST_CROSSING))
                to = all->at[i];
        if ((from > 0 || !starts_outside) &&
            region_contains(region, fmin((from + to) / 2, 2 * from + 1) * direction))
            add_interval(&stable, from, to);
        from = to;
    }
    return stable;
}

/* The locus meets the ray where Im(ρ·conj(σ·direction)) = 0, a polynomial in ζ on the circle. */
static double formula_reach(const Region *region, double complex direction) {
    const size_t k = region->polynomial.steps;
    const Formula *formula = &region->polynomial.formula;
    double complex c[2 * MULTISTEP_MAX_STEPS + 1] = {0}, roots[2 * MULTISTEP_MAX_STEPS];
    for (size_t i = 0; i <= k; i++) {
        for (size_t j = 0; j <= k; j++) {
            c[k + i - j] += formula->alpha[i] * formula->beta[j] * conj(direction);
            c[k + j - i] -= formula->alpha[i] * formula->beta[j] * direction;
        }
    }
    roots_complex(c, 2 * k, roots);
    Crossings crossings = {0};
    for (size_t i = 0; i < 2 * k; i++) {
        if (fabs(complex_norm(roots[i]) - 1) < ON_CIRCLE) {
            double complex line[CHARACTERISTIC_MAX_TERMS] = {0};
            locus(region, roots[i], line);
            crossings.at[crossings.count++] = creal(-line[0] / (line[1] * direction));
        }
    }
    const StableIntervals stable = between_crossings(region, direction, &crossings, false);
    return intervals_reach(&stable);
}

/* A pair's locus has no simple formula, so its ray is searched, in steps of this ratio, for the
 * intervals that start before `last_start`. */
static StableIntervals search(const Region *region, double complex direction, double ratio,
                              double last_start, bool starts_outside) {
    StableIntervals stable = {.sampled = true};
    double t = SEARCH_FROM, from = 0;
    bool inside = region_contains(region, t * direction);
    while (t <= (inside ? SEARCH_TO : last_start)) {
        const double next = t * (t < 0.01 ? 2 : ratio);
        if (region_contains(region, next * direction) != inside) {
            if (!inside)
                from = region_bisect(region, direction, next, t);
            else if (from > 0 || !starts_outside)
                add_interval(&stable, from, region_bisect(region, direction, t, next));
            inside = !inside;
        }
        t = next;
    }
    if (inside && (from > 0 || !starts_outside))
        add_interval(&stable, from, INFINITY);
    return stable;
}

static double pair_reach(const Region *region, double complex direction) {
    const StableIntervals stable = search(region, direction, RAY_RATIO, 0, false);
    return intervals_reach(&stable);
}

/* What the k values and slopes before the new one contribute to it. */
static double complex known_part(const Formula *formula, size_t k, const double complex *y,
                                 const double complex *slopes) {
    double complex sum = 0;
    for (size_t j = 0; j < k; j++)
        sum += formula->beta[j] * slopes[j] - formula->alpha[j] * y[j];
    return sum;
}

static void solution(const Region *region, double complex z, double complex start,
                     double complex *y, size_t count) {
    const StabilityPolynomial *polynomial = &region->polynomial;
    const size_t k = polynomial->steps;
    const double beta = polynomial->formula.beta[k];
    double complex slopes[MULTISTEP_MAX_STEPS + 1]; /* times h */
    for (size_t n = 0; n < k && n < count; n++) {
        y[n] = n == 0 ? 1 : y[n - 1] * start;
        slopes[n] = z * y[n];
    }
    for (size_t n = k; n < count; n++) {
        const double complex known = known_part(&polynomial->formula, k, y + n - k, slopes);
        y[n] = polynomial->mode.corrections > 0
                   ? known_part(&polynomial->predictor, k, y + n - k, slopes)
                   : known / (1 - z * beta);
        for (size_t i = 0; i < polynomial->mode.corrections; i++) {
            slopes[k] = z * y[n];
            y[n] = known + beta * slopes[k];
        }
        if (polynomial->mode.evaluate_last)
            slopes[k] = z * y[n];
        for (size_t j = 0; j < k; j++)
            slopes[j] = slopes[j + 1];
    }
}

static Formula formula_of(const Multistep *typed, size_t steps) {
    Formula formula = {0};
    const size_t shift = steps - typed->steps;
    for (size_t j = 0; j <= typed->steps; j++) {
        formula.alpha[shift + j] = typed->alpha[j].approx / typed->alpha[typed->steps].approx;
        formula.beta[shift + j] = typed->beta[j].approx / typed->alpha[typed->steps].approx;
    }
    return formula;
}

static void roots_of_column(const Characteristic *phi, size_t power, Points *roots) {
    Polynomial column = characteristic_column(phi, power);
    roots->count = roots_precise(&column, roots->at);
    polynomial_free(&column);
}

/* All but the stable intervals, and what only a pair has. */
static Region *region_of_polynomial(const Method *method, const Characteristic *phi,
                                    const RegionOperations *operations) {
    Region *region = region_blank(method, operations);
    region->edge += EXTRA_EDGE;
    region->zero_stability = zero_stability_of(&phi->term[0]);
    StabilityPolynomial *polynomial = &region->polynomial;
    polynomial->steps = method_past_values(method);
    polynomial->formula = formula_of(&method->formula, polynomial->steps);
    polynomial->mode = (PairMode){.evaluate_last = true};
    polynomial->degree = phi->term[0].count - 1;
    polynomial->terms = phi->terms;
    polynomial->far_norm = fmin(HUGE_NORM, pow(HUGE_POWER, 1 / (double)phi->terms));
    for (size_t m = 0; m < phi->terms; m++)
        for (size_t j = 0; j < phi->term[m].count; j++)
            polynomial->phi[j][m] = ball_to_double(&phi->term[m].c[j]);
    roots_of_column(phi, polynomial->degree, &region->poles);
    roots_of_column(phi, 0, &region->zeros);
    return region;
}

static Region *region_of_varying_bdf(size_t order) {
    Error never;
    char *name = string_printf("bdf:%zu", order);
    Method *bdf = member_open(name, &never);
    bdf->varies_order = true;
    Region *region = region_of_formula(bdf);
    method_free(bdf);
    free(name);
    return region;
}

Region *region_of_formula(const Method *method) {
    static const RegionOperations operations = {factors, growth_below, formula_reach,
                                                locus,   solution,     .has_roots = true};
    Characteristic phi = characteristic_new(method);
    Region *region = region_of_polynomial(method, &phi, &operations);
    const PrincipalRoot principal = characteristic_principal_root(&phi);
    region->slope_sign = principal.slope_sign;
    Locus curve = locus_new(&phi);
    const Crossings real = locus_real_crossings(&curve);
    const Crossings imaginary = locus_imaginary_crossings(&curve);
    region->intervals[HALF_AXIS_REAL] = between_crossings(region, -1, &real, false);
    region->intervals[HALF_AXIS_IMAGINARY] =
        between_crossings(region, I, &imaginary, principal.outside_on_axis);
    locus_free(&curve);
    characteristic_free(&phi);
    region->order = method->varies_order ? (int)method->formula.steps : 0;
    if (region->order > 1)
        region->lower = region_of_varying_bdf(method->formula.steps - 1);
    return region;
}

Region *region_of_pair(const Method *method) {
    static const RegionOperations operations = {factors, growth_below, pair_reach,
                                                locus,   solution,     .has_roots = true};
    Characteristic phi = characteristic_new(method);
    Region *region = region_of_polynomial(method, &phi, &operations);
    region->polynomial.predictor = formula_of(&method->predictor, region->polynomial.steps);
    region->polynomial.mode = method->mode;
    const PrincipalRoot principal = characteristic_principal_root(&phi);
    region->slope_sign = principal.slope_sign;
    region->intervals[HALF_AXIS_REAL] = search(region, -1, AXIS_RATIO, LAST_START, false);
    region->intervals[HALF_AXIS_IMAGINARY] =
        search(region, I, AXIS_RATIO, LAST_START, principal.outside_on_axis);
    characteristic_free(&phi);
    return region;
}
