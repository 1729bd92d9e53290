#include "analysis/stability/region_private.h"

#include "analysis/rounding.h"
#include "base/memory.h"
#include "math/roots.h"

#include <math.h>
#include <stdlib.h>

static const double FACTOR_ERROR = 1e-13; /* of a product of up to 64 terms in doubles */
static const double MOST_BLUR = 1e-6;     /* of the boundary, however short the decimals */
static const double TIE = 1e-12;          /* factors whose sizes differ by less are equally large */
static const double ON_AXIS = 1e-10;      /* a computed eigenvalue may miss an axis by this angle */
static const double LEAST_STEP = 1e-4;    /* relative: factors that need less to part have met */
static const double AT_INFINITY = 1e13;   /* a larger root's leading term is only rounding */

/* Rounded coefficients blur the boundary, so that a method that keeps |R| = 1 on the imaginary axis
 * to its printed digits still has that axis inside. */
Region *region_blank(const Method *method, const RegionOperations *operations) {
    Region *region = NEW(Region, 1);
    region->operations = operations;
    region->edge = 1 + FACTOR_ERROR + fmin(MOST_BLUR, 16 * rounding_of(method).relative);
    return region;
}

void region_free(Region *region) {
    if (region)
        region_free(region->lower);
    free(region);
}

int region_highest_order(const Region *region) {
    return region->order;
}

const Region *region_at_order(const Region *region, int order) {
    while (order > 0 && region->order > order)
        region = region->lower;
    return region;
}

TestEquation region_equation(const Region *region) {
    return region->equation;
}

bool region_has_roots(const Region *region) {
    return region->operations->has_roots;
}

double complex region_implicit_point(const Region *region) {
    return region->implicit_point;
}

bool region_zero_stable(const Region *region) {
    return region->zero_stability == ZERO_STABLE_STRONGLY ||
           region->zero_stability == ZERO_STABLE_WEAKLY;
}

static Factors factors_at(const Region *region, double complex z) {
    Factors factors = {0};
    factors.count = region->operations->factors(region, z, factors.values);
    for (size_t i = 1; i < factors.count; i++)
        if (cabs(factors.values[i]) > cabs(factors.values[factors.dominant]))
            factors.dominant = i;
    return factors;
}

/* The squared distance on the Riemann sphere, where a factor may pass through ∞. */
static double chord(double complex a, double complex b) {
    if (isinf(complex_norm(a)) || isinf(complex_norm(b)))
        return 1 / (1 + fmin(complex_norm(a), complex_norm(b)));
    return complex_norm(a - b) / (1 + complex_norm(a)) / (1 + complex_norm(b));
}

/* Makes the factor nearest to `last` the principal one. False if another is nearly as near. */
static bool choose_principal(Factors *factors, double complex last) {
    double nearest = INFINITY, second = INFINITY;
    for (size_t i = 0; i < factors->count; i++) {
        const double distance = chord(factors->values[i], last);
        second = fmin(second, fmax(distance, nearest));
        if (distance < nearest) {
            nearest = distance;
            factors->principal = i;
        }
    }
    return nearest < second / 9;
}

/* The principal factor is followed from 0 to z. The path bows a little, to pass beside the points
 * of the axes where two factors meet. */
static double complex follow_principal(const Region *region, double complex z) {
    enum { MAX_TRIES = 400 };
    const double complex bow = CMPLX(0, cimag(z) < 0 ? 0.01 : -0.01);
    double complex principal = 1;
    double t = 0, step = fmin(1, 0.25 / cabs(z));
    for (int tries = 0; tries < MAX_TRIES && t < 1; tries++) {
        const double next = fmin(1, t + step);
        Factors factors = factors_at(region, z * next * (1 + bow * (1 - next)));
        if (choose_principal(&factors, principal) ||
            step * cabs(z) < LEAST_STEP * (1 + t * cabs(z))) {
            principal = factors.values[factors.principal];
            t = next;
            step *= 2;
        } else {
            step /= 4;
        }
    }
    return principal;
}

Factors region_factors(const Region *region, double complex z) {
    Factors factors = factors_at(region, z);
    if (factors.count > 1 && isfinite(cabs(z)) && region->equation != EQUATION_OSCILLATOR)
        choose_principal(&factors, follow_principal(region, z));
    if (cabs(factors.values[factors.principal]) >=
        cabs(factors.values[factors.dominant]) * (1 - TIE))
        factors.dominant = factors.principal;
    return factors;
}

double complex region_dominant(const Region *region, double complex z) {
    const Factors factors = factors_at(region, z);
    return factors.values[factors.dominant];
}

bool region_contains(const Region *region, double complex z) {
    return z == 0 ? region_zero_stable(region) : region_growth_below(region, z, region->edge);
}

bool region_has_double_root(const Region *region, double complex z) {
    if (z == 0)
        return region->zero_stability == ZERO_UNSTABLE_REPEATED;
    const Factors factors = factors_at(region, z);
    const double complex *roots = factors.values;
    if (!(cabs(roots[factors.dominant]) < 1 + REGION_ROOT_SPLIT))
        return false;
    /* The mean of the two copies is known better than either. */
    for (size_t i = 0; i < factors.count; i++)
        for (size_t j = 0; j < i; j++)
            if (cabs(roots[i] - roots[j]) < REGION_ROOT_SPLIT &&
                fabs(cabs(roots[i] + roots[j]) / 2 - 1) < REGION_ROOT_SPLIT / 10)
                return true;
    return false;
}

bool region_growth_below(const Region *region, double complex z, double radius) {
    return region->operations->growth_below(region, z, radius);
}

double region_bisect(const Region *region, double complex direction, double inside,
                     double outside) {
    enum { MOST_HALVINGS = 80 };
    for (int i = 0; i < MOST_HALVINGS && fabs(outside - inside) > FACTOR_ERROR * inside; i++) {
        const double middle = (inside + outside) / 2;
        if (region_contains(region, middle * direction))
            inside = middle;
        else
            outside = middle;
    }
    return inside;
}

/* The axes were settled exactly. */
double region_reach(const Region *region, double complex direction) {
    if (!region_zero_stable(region) || !isfinite(cabs(direction)))
        return 0;
    if (direction == 0)
        return INFINITY;
    direction /= cabs(direction);
    if (fabs(creal(direction)) < ON_AXIS)
        return intervals_reach(&region->intervals[HALF_AXIS_IMAGINARY]);
    if (creal(direction) * region->slope_sign > 0)
        return 0;
    if (fabs(cimag(direction)) < ON_AXIS && creal(direction) < 0)
        return intervals_reach(&region->intervals[HALF_AXIS_REAL]);
    return region->operations->reach(region, direction);
}

const StableIntervals *region_intervals(const Region *region, HalfAxis axis) {
    return &region->intervals[axis];
}

const Points *region_poles(const Region *region) {
    return &region->poles;
}

const Points *region_zeros(const Region *region) {
    return &region->zeros;
}

Points region_locus(const Region *region, double theta) {
    double complex c[REGION_MAX_DEGREE + 1], roots[REGION_MAX_DEGREE];
    const size_t degree = region->operations->locus(region, cexp(CMPLX(0, theta)), c);
    roots_complex(c, degree, roots);
    Points points = {0};
    for (size_t i = 0; i < degree; i++)
        if (cabs(roots[i]) < AT_INFINITY)
            points.at[points.count++] = roots[i];
    return points;
}

void region_solution(const Region *region, double complex z, double complex start,
                     double complex *y, size_t count) {
    region->operations->solution(region, z, start, y, count);
}
