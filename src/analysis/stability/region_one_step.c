/* The region of a one-step method, from the zeros and poles of R(z). */
#include "analysis/stability/paired.h"
#include "analysis/stability/region_private.h"
#include "analysis/stability/stability_function.h"
#include "base/memory.h"
#include "math/roots.h"

#include <math.h>

/* 1 − zw, spelled out because C's complex product checks for infinities. */
static double complex term(double complex z, double complex w) {
    return CMPLX(1 - creal(z) * creal(w) + cimag(z) * cimag(w),
                 -creal(z) * cimag(w) - cimag(z) * creal(w));
}

static double complex times_power_of_2(double complex z, int exponent) {
    return exponent == 0 ? z : CMPLX(ldexp(creal(z), exponent), ldexp(cimag(z), exponent));
}

/* Moves the size of z to *exponent, if a product of two such numbers could leave a double's range.
 */
static double complex moderated(double complex z, int *exponent) {
    const double size = fabs(creal(z)) + fabs(cimag(z));
    const bool extreme = size > 0 && isfinite(size) && (size < 0x1p-500 || size > 0x1p500);
    const int shift = extreme ? ilogb(size) : 0;
    *exponent += shift;
    return times_power_of_2(z, -shift);
}

/* Π (1 − zw) is the result times 2^*exponent. */
static double complex product_of_terms(const Points *inverses, double complex z, int *exponent) {
    double complex product = 1;
    for (size_t i = 0; i < inverses->count; i++)
        product = moderated(product * moderated(term(z, inverses->at[i]), exponent), exponent);
    return product;
}

static double complex value_at(const RationalFunction *r, double complex z) {
    int up = 0, down = 0;
    const double complex above = product_of_terms(&r->inverse_zeros, z, &up);
    const double complex below = product_of_terms(&r->inverse_poles, z, &down);
    if (below == 0)
        return INFINITY;
    const double complex value = times_power_of_2(r->at_zero * above / below, up - down);
    return cimag(z) == 0 && cimag(r->at_zero) == 0 ? creal(value) : value;
}

static size_t factors(const Region *region, double complex z, double complex *values) {
    values[0] = value_at(&region->function, z);
    return 1;
}

static double product_of_norms(const Points *inverses, double complex z) {
    double product = 1;
    for (size_t i = 0; i < inverses->count; i++)
        product *= complex_norm(term(z, inverses->at[i]));
    return product;
}

static bool growth_below(const Region *region, double complex z, double radius) {
    const double above = product_of_norms(&region->function.inverse_zeros, z) *
                         complex_norm(region->function.at_zero);
    const double limit = product_of_norms(&region->function.inverse_poles, z) * radius * radius;
    return isnormal(limit) ? above < limit : cabs(value_at(&region->function, z)) < radius;
}

/* The derivative of log|R| along a ray, and how far away the nearest zero or pole is. */
typedef struct {
    double slope, distance;
} LogSlope;

static LogSlope log_slope_at(const Region *region, double complex direction, double t) {
    double slope = 0, nearest = INFINITY;
    for (size_t i = 0; i < region->zeros.count + region->poles.count; i++) {
        const bool zero = i < region->zeros.count;
        const double complex gap =
            t * direction -
            (zero ? region->zeros.at[i] : region->poles.at[i - region->zeros.count]);
        const double norm = complex_norm(gap);
        const double pull = (creal(gap) * creal(direction) + cimag(gap) * cimag(direction)) / norm;
        slope += zero ? pull : -pull;
        nearest = norm < nearest ? norm : nearest;
    }
    return (LogSlope){slope, sqrt(nearest)};
}

static double find_peak(const Region *region, double complex direction, double low, double high) {
    enum { HALVINGS = 24 }; /* a peak is flat, so half the digits of t give all those of |R| */
    for (int i = 0; i < HALVINGS; i++) {
        const double middle = (low + high) / 2;
        if (log_slope_at(region, direction, middle).slope > 0)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* log|R| is smooth over a fraction of the distance to the nearest zero or pole. The walk takes such
 * steps and visits each peak between them, so that it does not step over a thin unstable slice. */
static double reach(const Region *region, double complex direction) {
    LogSlope here = log_slope_at(region, direction, 0);
    const double far = 1e12 * here.distance; /* beyond this, R(z) is R(∞) to rounding */
    for (double t = 0; t < far;) {
        const double next = t + fmax(here.distance / 4, t / 1024);
        const LogSlope there = log_slope_at(region, direction, next);
        const double worst =
            here.slope > 0 && there.slope < 0 ? find_peak(region, direction, t, next) : next;
        if (!region_contains(region, worst * direction))
            return region_bisect(region, direction, t, worst);
        t = next;
        here = there;
    }
    return INFINITY;
}

static size_t locus(const Region *region, double complex factor, double complex *c) {
    const size_t degree = size_max(region->zeros.count, region->poles.count);
    for (size_t i = 0; i <= degree; i++)
        c[i] = region->function.p[i] - factor * region->function.q[i];
    return degree;
}

static void solution(const Region *region, double complex z, double complex start,
                     double complex *y, size_t count) {
    (void)start;
    const double complex factor = value_at(&region->function, z);
    for (size_t n = 0; n < count; n++)
        y[n] = n == 0 ? 1 : y[n - 1] * factor;
}

static void factorise(const Polynomial *p, double complex *c, Points *roots, Points *inverses) {
    inverses->count = roots->count = roots_precise(p, roots->at);
    for (size_t i = 0; i < roots->count; i++)
        inverses->at[i] = 1 / roots->at[i];
    for (size_t i = 0; i < p->count; i++)
        c[i] = ball_to_double(&p->c[i]);
}

static const RegionOperations OPERATIONS = {factors, growth_below, reach,
                                            locus,   solution,     .has_roots = false};

/* Frees r. */
static Region *region_of_function(const Method *method, StabilityFunction r) {
    Region *region = region_blank(method, &OPERATIONS);
    RationalFunction *function = &region->function;
    function->at_zero = 1;
    region->zero_stability = ZERO_STABLE_STRONGLY;
    factorise(&r.p, function->p, &region->zeros, &function->inverse_zeros);
    factorise(&r.q, function->q, &region->poles, &function->inverse_poles);
    const double slope = creal(function->p[1] - function->q[1]);
    region->slope_sign = (slope > 0) - (slope < 0);
    region->intervals[HALF_AXIS_REAL] = stability_function_real_intervals(&r);
    region->intervals[HALF_AXIS_IMAGINARY] = stability_function_imaginary_intervals(&r);
    stability_function_free(&r);
    return region;
}

Region *region_of_weights(const Method *method, const Coefficient *weights) {
    const Rounding rounding = rounding_of(method);
    return region_of_function(method, stability_function_new(method, weights, &rounding));
}

Region *region_of_taylor(const Method *method) {
    const Rounding rounding = rounding_of(method);
    return region_of_function(method, stability_function_of_taylor(method, &rounding));
}

Region *region_of_tableau(const Method *method) {
    return region_of_weights(method, method->tableau.b);
}

/* Puts w into a polynomial in z and w, and finds the roots in z. A root at z = 0 itself has no
 * inverse, so it is moved aside by far less than can be seen. */
static void factorise_at(const Polynomial *powers, size_t count, double complex w,
                         double complex *c, Points *roots, Points *inverses) {
    const double aside = 1e-100;
    size_t degree = 0;
    for (size_t k = 0; k < count; k++) {
        for (size_t j = powers[k].count; j-- > 0;)
            c[k] = c[k] * w + ball_to_double(&powers[k].c[j]);
        degree = c[k] != 0 ? k : degree;
    }
    c[0] = c[0] != 0 ? c[0] : aside;
    roots_complex(c, degree, roots->at);
    inverses->count = roots->count = degree;
    for (size_t i = 0; i < degree; i++)
        inverses->at[i] = 1 / roots->at[i];
}

/* At w = 0 the axes are settled exactly. Elsewhere only their stretches from 0 are found. */
Region *region_of_imex(const Method *method, double complex w) {
    Region *region = w == 0 ? region_of_tableau(method) : region_blank(method, &OPERATIONS);
    region->equation = EQUATION_SPLIT;
    region->implicit_point = w;
    if (w == 0)
        return region;
    RationalFunction *function = &region->function;
    SplitFunction r = split_function_new(method);
    factorise_at(r.p, r.count, w, function->p, &region->zeros, &function->inverse_zeros);
    factorise_at(r.q, r.count, w, function->q, &region->poles, &function->inverse_poles);
    split_function_free(&r);
    function->at_zero = function->p[0] / function->q[0];
    const bool stable = cabs(function->at_zero) < region->edge;
    region->zero_stability = stable ? ZERO_STABLE_STRONGLY : ZERO_UNSTABLE_OUTSIDE;
    for (HalfAxis axis = 0; stable && axis < HALF_AXIS_COUNT; axis++) {
        const double end = region->zeros.count + region->poles.count == 0 ? INFINITY
                           : axis == HALF_AXIS_REAL                       ? reach(region, -1)
                                                    : fmin(reach(region, I), reach(region, -I));
        region->intervals[axis] = (StableIntervals){end > 0, {{0, end}}, .sampled = true};
    }
    return region;
}
