#include "method/galerkin.h"

#include "base/memory.h"

#include <math.h>

int galerkin_twice_inverse(size_t terms, size_t m, size_t k) {
    return (m == size_min(k + 1, terms - 1)) - (m + 1 == k) + (m == 0 && k == 0);
}

double legendre_at(const Legendre *u, double s) {
    double sum = 0, before = 0, p = 1;
    for (int m = 0; m < GALERKIN_MAX_TERMS; m++) {
        const double next = ((2 * m + 1) * (2 * s - 1) * p - m * before) / (m + 1);
        sum += u->of[m] * p;
        before = p;
        p = next;
    }
    return sum;
}

/* Working from the first value keeps a constant exactly, so that rounding cannot make y drift. */
Legendre galerkin_fit(const Galerkin *galerkin, const double *values, size_t stride) {
    Legendre u = {{0}};
    for (size_t j = 1; j < galerkin->points; j++) {
        const double share = galerkin->weights[j] * (values[j * stride] - values[0]);
        for (size_t m = 0; m < galerkin->terms; m++)
            u.of[m] += (double)(2 * m + 1) * galerkin->basis[j][m] * share;
    }
    u.of[0] += values[0];
    return u;
}

double galerkin_weight(const Galerkin *galerkin, size_t m, size_t j) {
    double sum = 0;
    for (size_t k = 0; k < galerkin->terms; k++)
        sum += galerkin_twice_inverse(galerkin->terms, m, k) * galerkin->basis[j][k];
    return galerkin->weights[j] * sum / 2;
}

/* Some 50 ulps of 1: what the sums below can lose on correctly rounded coefficients. */
static const double SUM_ROUNDING = 1e-14;

static bool has_matrix(const Tableau *tableau, const Galerkin *galerkin) {
    for (size_t i = 0; i < galerkin->points; i++)
        for (size_t j = 0; j < galerkin->points; j++) {
            double entry = 0;
            for (size_t m = 0; m < galerkin->terms; m++)
                entry += galerkin->basis[i][m] * galerkin_weight(galerkin, m, j);
            if (!(fabs(entry - tableau_a(tableau, i, j)->approx) <= SUM_ROUNDING))
                return false;
        }
    return true;
}

Galerkin galerkin_of(const Tableau *tableau) {
    const size_t s = tableau->stages;
    if (s < GALERKIN_EXTRA_POINTS || s > GALERKIN_MAX_POINTS || tableau->bhat ||
        !tableau_integrates(tableau, tableau->b, 1, 2 * s, SUM_ROUNDING))
        return (Galerkin){0};
    Galerkin galerkin = {.terms = s - GALERKIN_EXTRA_POINTS + 1, .points = s};
    for (size_t j = 0; j < s; j++) {
        galerkin.weights[j] = tableau->b[j].approx;
        for (size_t m = 0; m < galerkin.terms; m++) {
            Legendre p = {{0}};
            p.of[m] = 1;
            galerkin.basis[j][m] = legendre_at(&p, tableau->c[j].approx);
        }
    }
    return has_matrix(tableau, &galerkin) ? galerkin : (Galerkin){0};
}
