/* What a method does to y' = λy, as a function of z = hλ, in doubles and fast enough to draw.
 * A region never changes once built, so threads may share it. */
#ifndef KUTTA_ANALYSIS_STABILITY_REGION_H
#define KUTTA_ANALYSIS_STABILITY_REGION_H

#include "analysis/stability/characteristic.h"
#include "math/isolate.h"
#include "method/method.h"

#include <complex.h>

typedef struct Region Region;

/* What region_new gives for each kind. Free it with region_free, which accepts NULL. */
Region *region_of_tableau(const Method *method);
Region *region_of_weights(const Method *method, const Coefficient *weights); /* b or b̂ */
Region *region_of_formula(const Method *method);
Region *region_of_pair(const Method *method);
Region *region_of_taylor(const Method *method);
Region *region_of_partitioned(const Method *method); /* on x″ = λ²x: see region_equation */

/* That of the explicit part's z = hλ, while the implicit part's hμ is `w`. */
Region *region_of_imex(const Method *method, double complex w);
void region_free(Region *region);

/* A method that varies its order has the region of its highest, which holds the others. The first
 * gives that order, or 0 for any other method. The second gives the region itself for an order of
 * 0. */
int region_highest_order(const Region *region);
const Region *region_at_order(const Region *region, int order);

/* The test equation that a region is of. */
typedef enum {
    EQUATION_SCALAR,     /* y′ = λy */
    EQUATION_OSCILLATOR, /* x″ = λ²x, whose two factors imitate eᶻ and e⁻ᶻ */
    EQUATION_SPLIT,      /* y′ = λy + stiff(μy) */
    EQUATION_COUNT,
} TestEquation;

TestEquation region_equation(const Region *region);
bool region_has_roots(const Region *region); /* for its factors, rather than one R(z) */
double complex region_implicit_point(const Region *region); /* w, or else 0 */

/* Whether the method is stable at z = 0. Decided exactly; always so for a one-step method,
 * unless its implicit part is unstable. */
bool region_zero_stable(const Region *region);

enum { REGION_MAX_FACTORS = 2 * MULTISTEP_MAX_STEPS };

/* The numbers ζ for which y_n = ζⁿ is a numerical solution: R(z) alone for a one-step method,
 * else the roots of ρ − zσ or of a pair's own polynomial. Where the step is singular, one of them
 * is infinite. */
typedef struct {
    size_t count; /* at least 1 */
    double complex values[REGION_MAX_FACTORS];
    size_t principal; /* which one continues ζ = 1 from z = 0; the others are parasitic */
    size_t dominant;  /* which one is largest; the principal one in a tie */
} Factors;

Factors region_factors(const Region *region, double complex z);

/* The largest factor. Quicker than region_factors, which has to follow the principal one. */
double complex region_dominant(const Region *region, double complex z);

/* Whether no factor is larger than 1, and those of size 1 are simple. The boundary is inside, to
 * within rounding; NaN is outside. It finds no roots, and suits a call for every dot of a plot. */
bool region_contains(const Region *region, double complex z);

/* Rounding parts the two copies of a double root by less than this: the square root of a rounding
 * error. */
#define REGION_ROOT_SPLIT 1e-6

/* Whether a factor on the unit circle is repeated while none is outside it, so that errors grow
 * like a power of the number of steps. At z = 0 this is decided exactly. */
bool region_has_double_root(const Region *region, double complex z);

/* Whether every factor is smaller than `radius`. As quick as region_contains. */
bool region_growth_below(const Region *region, double complex z, double radius);

/* The length of the unbroken stable stretch from 0 towards `direction`, whose size does not
 * matter: from 0 to INFINITY. The largest stable h for λ is region_reach(region, λ) / |λ|. */
double region_reach(const Region *region, double complex direction);

typedef enum { HALF_AXIS_REAL, HALF_AXIS_IMAGINARY, HALF_AXIS_COUNT } HalfAxis;

/* The intervals of t > 0 on which z = −t, or z = it, is stable, in rising order. */
typedef struct {
    size_t count;
    Interval at[TABLEAU_MAX_STAGES + 1];
    bool sampled; /* they were searched for in steps, so a thin one may be missing */
} StableIntervals;

/* The region owns the list. */
const StableIntervals *region_intervals(const Region *region, HalfAxis axis);

/* The end of the interval that starts at 0, or 0 if none does. */
static inline double intervals_reach(const StableIntervals *intervals) {
    return intervals->count > 0 && intervals->at[0].from == 0 ? intervals->at[0].to : 0;
}

/* The highest power of z in R or in Φ. */
enum { REGION_MAX_DEGREE = CHARACTERISTIC_MAX_TERMS - 1 };
_Static_assert(REGION_MAX_DEGREE >= (int)TABLEAU_MAX_STAGES, "a tableau's poles must fit");

typedef struct {
    size_t count;
    double complex at[REGION_MAX_DEGREE];
} Points;

/* Where a factor is infinite, and where one is 0: the poles and zeros of R(z) in lowest terms.
 * A repeated point is listed as often as it is repeated. The region owns the lists. */
const Points *region_poles(const Region *region);
const Points *region_zeros(const Region *region);

/* The finite z that have the factor e^(iθ). As θ goes round they trace the boundary locus, of
 * which the region's boundary is a part. A multistep formula has one, ρ/σ; where there are several,
 * their order may change from one θ to the next. Unlike the rest, it loses digits to many stages.
 */
Points region_locus(const Region *region, double theta);

typedef enum {
    REGION_AREA,
    REGION_CURVE, /* it has no area, but holds more than 0: leapfrog's stretch of the axis */
    REGION_POINT, /* it is z = 0 alone */
    REGION_EMPTY,
} RegionShape;

/* Unless the region holds a stretch of the real axis, this is found by trying points on and beside
 * the boundary locus. */
RegionShape region_shape(const Region *region);

typedef struct {
    double left, right, bottom, top;
} RegionFrame;

/* A finite box, with a margin, round 0 and the part of the plane where the region has its shape. */
RegionFrame region_frame(const Region *region);

/* Widens a frame to hold z and its conjugate. */
void region_frame_include(RegionFrame *frame, double complex z);

/* Fills y[0] ... y[count − 1] with the numerical solution that approximates e^(nz). Each starting
 * step multiplies y by `start`. Terms may be infinite or NaN once it overflows. */
void region_solution(const Region *region, double complex z, double complex start,
                     double complex *y, size_t count);

#endif
