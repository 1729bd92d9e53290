/* Radii carried through an elimination grow far beyond the true error. So the values are found
 * alone, and the radii afterwards from the derivatives of the determinant. */
#include "math/determinant.h"

#include "base/memory.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

/* Similarity transformations clear column k below its subdiagonal entry. */
static void clear_column(mpfr_t *m, size_t n, size_t k) {
    size_t pivot = k + 1;
    for (size_t i = k + 2; i < n; i++)
        if (mpfr_cmpabs(m[i * n + k], m[pivot * n + k]) > 0)
            pivot = i;
    for (size_t j = 0; j < n; j++)
        mpfr_swap(m[pivot * n + j], m[(k + 1) * n + j]);
    for (size_t i = 0; i < n; i++)
        mpfr_swap(m[i * n + pivot], m[i * n + k + 1]);
    MPFR_DECL_INIT(factor, NUMBER_BITS);
    for (size_t i = k + 2; i < n; i++) {
        if (mpfr_zero_p(m[i * n + k]))
            continue;
        mpfr_div(factor, m[i * n + k], m[(k + 1) * n + k], MPFR_RNDN);
        for (size_t j = 0; j < n; j++)
            mpfr_fma(m[j * n + k + 1], factor, m[j * n + i], m[j * n + k + 1], MPFR_RNDN);
        mpfr_neg(factor, factor, MPFR_RNDN);
        for (size_t j = k + 1; j < n; j++)
            mpfr_fma(m[i * n + j], factor, m[(k + 1) * n + j], m[i * n + j], MPFR_RNDN);
    }
}

/* Row k of `minors` becomes the polynomial of the leading k × k block of a Hessenberg matrix. */
static void expand(mpfr_t *h, size_t n, mpfr_t *minors) {
    MPFR_DECL_INIT(chain, NUMBER_BITS);
    MPFR_DECL_INIT(factor, NUMBER_BITS);
    mpfr_set_ui(minors[0], 1, MPFR_RNDN);
    for (size_t k = 0; k < n; k++) {
        mpfr_t *next = minors + (k + 1) * (n + 1);
        for (size_t j = 0; j <= k; j++)
            mpfr_set(next[j], minors[k * (n + 1) + j], MPFR_RNDN);
        mpfr_set_si(chain, -1, MPFR_RNDN);
        for (size_t i = k + 1; i-- > 0;) {
            mpfr_mul(factor, chain, h[i * n + k], MPFR_RNDN);
            for (size_t j = 0; j <= i; j++)
                mpfr_fma(next[j + k - i + 1], factor, minors[i * (n + 1) + j], next[j + k - i + 1],
                         MPFR_RNDN);
            if (i > 0)
                mpfr_mul(chain, chain, h[i * n + i - 1], MPFR_RNDN);
        }
    }
}

/* The derivative of coefficient k by m_ij is entry (j, i) of −B_k, where B_1 = I and
 * B_{k+1} = M·B_k + p_k·I. Here `b` holds the transpose. */
static void add_radii(Polynomial *p, const Ball *matrix, size_t n) {
    Wide *b = NEW(Wide, (n * n)), *row = NEW(Wide, n);
    Wide largest = {0}, noise = {0};
    for (size_t i = 0; i < n * n; i++)
        largest = wide_max(largest, wide_abs(matrix[i].approx));
    const Wide least_radius = wide_share(BALL_IRRATIONAL_ERROR, largest);
    for (size_t k = 1; k <= n; k++) {
        Wide size = {0};
        for (size_t i = 0; i < n; i++)
            b[i * n + i] = wide_add(b[i * n + i], p->c[k - 1].approx);
        for (size_t i = 0; i < n * n; i++) {
            wide_add_product(&p->c[k].radius, wide_add(wide_abs(b[i]), noise),
                             wide_add(matrix[i].radius, least_radius));
            size = wide_max(size, wide_abs(b[i]));
        }
        noise = wide_mul(wide_share(DBL_EPSILON, largest), wide_add(size, noise));
        for (size_t i = 0; i < n; i++) {
            for (size_t j = 0; j < n; j++) {
                Wide sum = {0};
                for (size_t l = 0; l < n; l++)
                    wide_add_product(&sum, b[i * n + l], matrix[j * n + l].approx);
                row[j] = sum;
            }
            memcpy(b + i * n, row, n * sizeof *row);
        }
    }
    free(b);
    free(row);
}

Polynomial determinant_polynomial(const Ball *matrix, size_t n) {
    mpfr_t *m = reals_new(n * n), *minors = reals_new((n + 1) * (n + 1));
    for (size_t i = 0; i < n * n; i++)
        number_to_mpfr(m[i], &matrix[i].value);
    for (size_t k = 0; k + 2 < n; k++)
        clear_column(m, n, k);
    expand(m, n, minors);
    Polynomial p = polynomial_new(n + 1);
    ball_set_ratio(&p.c[0], 1, 1);
    for (size_t k = 1; k <= n; k++)
        ball_set_mpfr(&p.c[k], minors[n * (n + 1) + k]);
    reals_free(m, n * n);
    reals_free(minors, (n + 1) * (n + 1));
    add_radii(&p, matrix, n);
    polynomial_tidy(&p);
    return p;
}
