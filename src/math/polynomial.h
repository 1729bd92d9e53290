/* Real polynomials whose coefficients are exact, or know how uncertain they are. */
#ifndef KUTTA_MATH_POLYNOMIAL_H
#define KUTTA_MATH_POLYNOMIAL_H

#include "math/ball.h"

/* Every function that returns a polynomial returns a new one, which the caller frees. All but
 * polynomial_new return it tidy. {0} is the zero polynomial. */
typedef struct {
    size_t count; /* one more than the degree, if it is tidy */
    Ball *c;      /* c[i] multiplies xⁱ */
} Polynomial;

Polynomial polynomial_new(size_t count);
Polynomial polynomial_line(long constant, long slope);
Polynomial polynomial_copy(const Polynomial *p);
void polynomial_free(Polynomial *p);

/* Frees *p and puts `value` in its place. */
void polynomial_replace(Polynomial *p, Polynomial value);

/* Coefficients that cannot be told from zero become exactly zero, and leading zeros go. */
void polynomial_tidy(Polynomial *p);

/* p += factor · x^shift · q. It does not tidy p, so that sums of many terms keep their radii. */
void polynomial_add_multiple(Polynomial *p, const Ball *factor, size_t shift, const Polynomial *q);

Polynomial polynomial_mul(const Polynomial *p, const Polynomial *q);

/* p·q − r·s. */
Polynomial polynomial_cross(const Polynomial *p, const Polynomial *q, const Polynomial *r,
                            const Polynomial *s);
Polynomial polynomial_derivative(const Polynomial *p);

/* p(−x). */
Polynomial polynomial_mirror(const Polynomial *p);

/* The polynomials E and O with p(iy) = E(y²) + iy·O(y²). */
Polynomial polynomial_real_part(const Polynomial *p);
Polynomial polynomial_imaginary_part(const Polynomial *p);

/* In Σ terms[m](x)·yᵐ, the polynomial in y that multiplies x^power. */
Polynomial polynomial_column(const Polynomial *terms, size_t count, size_t power);
/* Divides every coefficient by `divisor`, which may be one of them. */
void polynomial_divide_by(Polynomial *p, const Ball *divisor);

/* p / q, without the remainder. q is not zero. */
Polynomial polynomial_quotient(const Polynomial *p, const Polynomial *q);

/* The monic greatest common divisor of the values as they stand: the radii play no part. */
Polynomial polynomial_gcd(const Polynomial *p, const Polynomial *q);

/* The first `count` terms of the power series of p / q, where q(0) = 1. Free them with
 * balls_free. */
Ball *polynomial_series(const Polynomial *p, const Polynomial *q, size_t count);

/* Turns the values at 0, 1 … degree into the coefficients of the polynomial through them, in place.
 * Returns its degree, which may be lower. `x` is room to work in, as precise as the values. */
int polynomial_interpolate(Ball *p, int degree, Ball *x);

typedef enum { POWERS_RISING, POWERS_FALLING } Powers;

/* "1 + z + z²/2 - 3z³/8", with decimals where the fractions would be long. The caller frees it. */
char *polynomial_text(const Polynomial *p, const char *variable, Powers powers);
/* "(1 + z) / (1 - z)" from two such texts, which it frees. The caller frees the result. */
char *polynomial_quotient_text(char *above, char *below);

#endif
