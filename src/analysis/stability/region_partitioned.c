/* The region of a partitioned pair: where both factors of its step on x″ = λ²x are at most 1. */
#include "analysis/stability/paired.h"
#include "analysis/stability/region_private.h"
#include "base/memory.h"
#include "math/roots.h"

#include <math.h>

/* A sum of powers loses more digits than the product that the usual edge allows for. */
static const double EXTRA_EDGE = 1e-11;

static double complex value_at(const EvenPolynomial *p, double complex z) {
    double complex sum = 0;
    for (size_t k = p->count; k-- > 0;)
        sum = sum * z * z + p->c[k];
    return sum;
}

/* The one that imitates eᶻ comes first. The smaller is found without cancellation. */
static size_t factors(const Region *region, double complex z, double complex *values) {
    const Oscillator *it = &region->oscillator;
    const double complex trace = value_at(&it->trace, z), q = value_at(&it->q, z);
    const double complex root = csqrt(value_at(&it->discriminant, z));
    const double complex sum = trace + (creal(conj(trace) * root) < 0 ? -root : root);
    const double complex larger = q == 0 || !isfinite(cabs(sum)) ? INFINITY : sum / (2 * q);
    const double complex smaller = sum == 0 ? 0 : 2 * value_at(&it->determinant, z) / sum;
    const bool parted =
        creal(z) == 0 && cimag(root) == 0; /* two real ones, which imitate nothing */
    const bool swapped = !parted && cabs(smaller - cexp(z)) < cabs(larger - cexp(z));
    values[swapped] = larger;
    values[!swapped] = smaller;
    return 2;
}

/* Where the factors meet, as at Verlet's hω = 2, the steps grow like their number. */
static bool growth_below(const Region *region, double complex z, double radius) {
    double complex values[2];
    factors(region, z, values);
    const bool repeated = z != 0 && value_at(&region->oscillator.discriminant, z) == 0;
    radius /= 1 + (repeated ? REGION_ROOT_SPLIT : 0);
    return cabs(values[0]) < radius && cabs(values[1]) < radius;
}

/* Off the imaginary axis one of the true solutions e^(±λt) grows, and a factor with it. */
static double reach(const Region *region, double complex direction) {
    (void)region, (void)direction;
    return 0;
}

static size_t locus(const Region *region, double complex factor, double complex *c) {
    const Oscillator *it = &region->oscillator;
    const size_t count = size_max(it->q.count, size_max(it->trace.count, it->determinant.count));
    const size_t degree = 2 * count - 2 <= REGION_MAX_DEGREE ? 2 * count - 2 : 0;
    for (size_t k = 0; k <= degree; k++)
        c[k] = k % 2 ? 0
                     : (it->q.c[k / 2] * factor - it->trace.c[k / 2]) * factor +
                           it->determinant.c[k / 2];
    return degree;
}

/* The positions, from x = 1 and v = λ. */
static void solution(const Region *region, double complex z, double complex start,
                     double complex *y, size_t count) {
    (void)start;
    const Oscillator *it = &region->oscillator;
    const double complex q = value_at(&it->q, z);
    for (size_t n = 0; n < count; n++) {
        if (n == 0)
            y[n] = 1;
        else if (n == 1)
            y[n] = (value_at(&it->first_row[0], z) + z * value_at(&it->first_row[1], z)) / q;
        else
            y[n] =
                (value_at(&it->trace, z) * y[n - 1] - value_at(&it->determinant, z) * y[n - 2]) / q;
    }
}

static void keep(EvenPolynomial *kept, const Polynomial *p) {
    kept->count = p->count;
    for (size_t k = 0; k < p->count; k++)
        kept->c[k] = ball_to_double(&p->c[k]);
}

static void find_roots(const Polynomial *p, Points *points) {
    double complex squares[TABLEAU_MAX_STAGES];
    const size_t count = roots_precise(p, squares);
    for (size_t k = 0; k < 2 * count && k < REGION_MAX_DEGREE; k++)
        points->at[points->count++] = (k % 2 ? -1 : 1) * csqrt(squares[k / 2]);
}

Region *region_of_partitioned(const Method *method) {
    static const RegionOperations operations = {factors, growth_below, reach,
                                                locus,   solution,     .has_roots = true};
    Region *region = region_blank(method, &operations);
    region->equation = EQUATION_OSCILLATOR;
    region->edge += EXTRA_EDGE;
    region->zero_stability = ZERO_STABLE_STRONGLY;
    StepMatrix matrix = step_matrix_new(method);
    Polynomial four = polynomial_line(4, 0);
    polynomial_replace(&four, polynomial_mul(&four, &matrix.q));
    Polynomial discriminant =
        polynomial_cross(&matrix.trace, &matrix.trace, &four, &matrix.determinant);
    Oscillator *it = &region->oscillator;
    keep(&it->q, &matrix.q);
    keep(&it->trace, &matrix.trace);
    keep(&it->determinant, &matrix.determinant);
    keep(&it->discriminant, &discriminant);
    keep(&it->first_row[0], &matrix.m[0][0]);
    keep(&it->first_row[1], &matrix.m[0][1]);
    find_roots(&matrix.q, &region->poles);
    find_roots(&matrix.determinant, &region->zeros);
    region->intervals[HALF_AXIS_IMAGINARY] = step_matrix_intervals(&matrix);
    polynomial_free(&four);
    polynomial_free(&discriminant);
    step_matrix_free(&matrix);
    return region;
}
