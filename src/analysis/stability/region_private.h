/* What region.c shares with the kinds of region. Nothing else includes this. */
#ifndef KUTTA_ANALYSIS_STABILITY_REGION_PRIVATE_H
#define KUTTA_ANALYSIS_STABILITY_REGION_PRIVATE_H

#include "analysis/stability/characteristic.h"
#include "analysis/stability/region.h"

/* R(z) = R(0) Π (1 − z/zero) / Π (1 − z/pole), which unlike a sum of powers never cancels. */
typedef struct {
    Points inverse_zeros, inverse_poles;
    double complex p[TABLEAU_MAX_STAGES + 1], q[TABLEAU_MAX_STAGES + 1];
    double complex at_zero; /* 1, but for an IMEX pair */
} RationalFunction;

typedef struct {
    size_t count;
    double c[2 * TABLEAU_MAX_STAGES + 1]; /* c[k] goes with z²ᵏ */
} EvenPolynomial;

/* A StepMatrix in doubles. */
typedef struct {
    EvenPolynomial q, trace, determinant, discriminant, first_row[2];
} Oscillator;

typedef struct {
    double alpha[MULTISTEP_MAX_STEPS + 1], beta[MULTISTEP_MAX_STEPS + 1]; /* α_k = 1 */
} Formula;

typedef struct {
    size_t degree, terms;
    double phi[REGION_MAX_FACTORS + 1][CHARACTERISTIC_MAX_TERMS]; /* [j][m] goes with ζ^j zᵐ */
    double far_norm; /* beyond this |z|² the powers of z might overflow */
    size_t steps;
    Formula formula, predictor;
    PairMode mode; /* no corrections for a plain formula */
} StabilityPolynomial;

typedef struct {
    /* Fills the values and returns how many there are. */
    size_t (*factors)(const Region *region, double complex z, double complex *values);
    bool (*growth_below)(const Region *region, double complex z, double radius);
    /* For a zero-stable method and a direction of size 1. */
    double (*reach)(const Region *region, double complex direction);
    /* Fills the coefficients of the polynomial in z that has this factor; returns the degree. */
    size_t (*locus)(const Region *region, double complex factor, double complex *c);
    void (*solution)(const Region *region, double complex z, double complex start,
                     double complex *y, size_t count);
    /* Only then can the region have no area, so that its locus alone shows where it is: |R| = 1 on
     * a curve has |R| < 1 on one side of it. */
    bool has_roots;
} RegionOperations;

struct Region {
    const RegionOperations *operations;
    TestEquation equation;
    double complex implicit_point;
    ZeroStability zero_stability;
    double edge;    /* a little over 1: smaller factors count as stable */
    int slope_sign; /* the sign of the principal factor's derivative at 0 */
    StableIntervals intervals[HALF_AXIS_COUNT];
    Points poles, zeros;
    int order;     /* these two if the method varies its order; else 0 and NULL */
    Region *lower; /* of the order below, which this one owns; NULL at order 1 */
    union {
        RationalFunction function;
        StabilityPolynomial polynomial;
        Oscillator oscillator;
    };
};

/* A region that has only its operations and its edge so far. */
Region *region_blank(const Method *method, const RegionOperations *operations);

/* The boundary between two distances along a ray, of which just one is in the region. */
double region_bisect(const Region *region, double complex direction, double inside, double outside);

#endif
