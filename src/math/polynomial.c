#include "math/polynomial.h"

#include "base/memory.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

Polynomial polynomial_new(size_t count) {
    return (Polynomial){count, balls_new(count)};
}

Polynomial polynomial_line(long constant, long slope) {
    Polynomial line = polynomial_new(2);
    ball_set_ratio(&line.c[0], constant, 1);
    ball_set_ratio(&line.c[1], slope, 1);
    polynomial_tidy(&line);
    return line;
}

Polynomial polynomial_copy(const Polynomial *p) {
    Polynomial copy = polynomial_new(p->count);
    for (size_t i = 0; i < p->count; i++)
        ball_set(&copy.c[i], &p->c[i]);
    polynomial_tidy(&copy);
    return copy;
}

void polynomial_free(Polynomial *p) {
    balls_free(p->c, p->count);
    *p = (Polynomial){0};
}

void polynomial_replace(Polynomial *p, Polynomial value) {
    polynomial_free(p);
    *p = value;
}

static void resize(Polynomial *p, size_t count) {
    while (p->count > count)
        ball_clear(&p->c[--p->count]);
    if (p->count < count)
        p->c = RESIZE(Ball, p->c, count);
    while (p->count < count)
        ball_init(&p->c[p->count++]);
}

void polynomial_tidy(Polynomial *p) {
    size_t count = 0;
    for (size_t i = 0; i < p->count; i++) {
        if (ball_sign(&p->c[i]) == 0)
            ball_set_ratio(&p->c[i], 0, 1);
        else
            count = i + 1;
    }
    resize(p, count);
}

void polynomial_add_multiple(Polynomial *p, const Ball *factor, size_t shift, const Polynomial *q) {
    resize(p, size_max(p->count, shift + q->count));
    for (size_t i = 0; i < q->count; i++)
        ball_add_product(&p->c[shift + i], factor, &q->c[i]);
}

Polynomial polynomial_mul(const Polynomial *p, const Polynomial *q) {
    const Polynomial zero = {0};
    return polynomial_cross(p, q, &zero, &zero);
}

Polynomial polynomial_cross(const Polynomial *p, const Polynomial *q, const Polynomial *r,
                            const Polynomial *s) {
    Polynomial cross = polynomial_new(size_max(p->count + q->count, r->count + s->count));
    for (size_t i = 0; i < p->count; i++)
        polynomial_add_multiple(&cross, &p->c[i], i, q);
    for (size_t i = 0; i < r->count; i++)
        for (size_t j = 0; j < s->count; j++)
            ball_sub_product(&cross.c[i + j], &r->c[i], &s->c[j]);
    polynomial_tidy(&cross);
    return cross;
}

Polynomial polynomial_derivative(const Polynomial *p) {
    Polynomial slope = polynomial_new(p->count);
    for (size_t i = 1; i < p->count; i++) {
        ball_set_ratio(&slope.c[i - 1], (long)i, 1);
        ball_mul(&slope.c[i - 1], &slope.c[i - 1], &p->c[i]);
    }
    polynomial_tidy(&slope);
    return slope;
}

Polynomial polynomial_mirror(const Polynomial *p) {
    Polynomial mirror = polynomial_copy(p);
    for (size_t i = 1; i < mirror.count; i += 2)
        ball_scale(&mirror.c[i], -1, 1);
    return mirror;
}

static Polynomial every_other(const Polynomial *p, size_t first) {
    Polynomial part = polynomial_new((p->count + 1 - first) / 2);
    for (size_t i = 0; i < part.count; i++)
        ball_set(&part.c[i], &p->c[first + 2 * i]);
    polynomial_replace(&part, polynomial_mirror(&part));
    return part;
}

Polynomial polynomial_real_part(const Polynomial *p) {
    return every_other(p, 0);
}

Polynomial polynomial_imaginary_part(const Polynomial *p) {
    return every_other(p, 1);
}

Polynomial polynomial_column(const Polynomial *terms, size_t count, size_t power) {
    Polynomial column = polynomial_new(count);
    for (size_t k = 0; k < count; k++)
        if (power < terms[k].count)
            ball_set(&column.c[k], &terms[k].c[power]);
    polynomial_tidy(&column);
    return column;
}

void polynomial_divide_by(Polynomial *p, const Ball *divisor) {
    Ball kept;
    ball_init(&kept);
    ball_set(&kept, divisor);
    for (size_t i = 0; i < p->count; i++) {
        if (&p->c[i] == divisor)
            ball_set_ratio(&p->c[i], 1, 1);
        else
            ball_div(&p->c[i], &p->c[i], &kept);
    }
    ball_clear(&kept);
}

/* Long division, which leaves the remainder in *p. */
static Polynomial divide(Polynomial *p, const Polynomial *q) {
    const size_t degree = q->count - 1;
    Polynomial quotient = polynomial_new(p->count > degree ? p->count - degree : 0);
    for (size_t i = quotient.count; i-- > 0;) {
        ball_div(&quotient.c[i], &p->c[i + degree], &q->c[degree]);
        for (size_t j = 0; j < degree; j++)
            ball_sub_product(&p->c[i + j], &quotient.c[i], &q->c[j]);
    }
    resize(p, size_min(p->count, degree));
    polynomial_tidy(p);
    return quotient;
}

Polynomial polynomial_quotient(const Polynomial *p, const Polynomial *q) {
    Polynomial rest = polynomial_copy(p);
    Polynomial quotient = divide(&rest, q);
    polynomial_free(&rest);
    polynomial_tidy(&quotient);
    return quotient;
}

/* In Euclid's algorithm a difference counts as zero only where 75 digits cancel. */
static const double GCD_CANCELLATION = 0x1p-250;

static void reset_radii(Polynomial *p) {
    for (size_t i = 0; i < p->count; i++)
        p->c[i].radius = wide_share(GCD_CANCELLATION, p->c[i].approx);
}

Polynomial polynomial_gcd(const Polynomial *p, const Polynomial *q) {
    Polynomial a = polynomial_copy(p), b = polynomial_copy(q);
    while (b.count > 0) {
        reset_radii(&a);
        reset_radii(&b);
        Polynomial quotient = divide(&a, &b);
        polynomial_free(&quotient);
        const Polynomial rest = a;
        a = b;
        b = rest;
    }
    polynomial_free(&b);
    if (a.count > 0)
        polynomial_divide_by(&a, &a.c[a.count - 1]);
    return a;
}

int polynomial_interpolate(Ball *p, int degree, Ball *x) {
    for (int level = 1; level <= degree; level++) { /* divided differences */
        ball_set_ratio(x, 1, (unsigned long)level);
        for (int k = degree; k >= level; k--) {
            ball_sub(&p[k], &p[k], &p[k - 1]);
            ball_mul(&p[k], &p[k], x);
        }
    }
    while (degree > 0 && ball_sign(&p[degree]) == 0)
        degree--;
    for (int node = degree - 1; node > 0; node--) { /* from Newton's form to powers */
        for (int k = node; k < degree; k++) {
            ball_set_ratio(x, node, 1);
            ball_mul(x, x, &p[k + 1]);
            ball_sub(&p[k], &p[k], x);
        }
    }
    return degree;
}

Ball *polynomial_series(const Polynomial *p, const Polynomial *q, size_t count) {
    Ball *terms = balls_new(count);
    for (size_t n = 0; n < count; n++) {
        if (n < p->count)
            ball_set(&terms[n], &p->c[n]);
        for (size_t j = 1; j <= n && j < q->count; j++)
            ball_sub_product(&terms[n], &q->c[j], &terms[n - j]);
    }
    return terms;
}

char *polynomial_text(const Polynomial *p, const char *variable, Powers powers) {
    enum { FRACTION_WIDTH = 16, DIGITS = 6 };
    Text out = {0};
    for (size_t i = 0; i < p->count; i++) {
        const size_t power = powers == POWERS_RISING ? i : p->count - 1 - i;
        if (ball_sign(&p->c[power]) == 0)
            continue;
        Text number = {0};
        ball_format(&p->c[power], FRACTION_WIDTH, DIGITS, &number);
        const bool negative = ball_sign(&p->c[power]) < 0;
        const char *size = text_string(&number) + negative;
        const int above = (int)strcspn(size, "/");
        text_add(&out, out.length == 0 ? (negative ? "-" : "") : (negative ? " - " : " + "));
        if (power == 0 || above != 1 || size[0] != '1')
            text_printf(&out, "%.*s%s", above, size, power > 0 && strchr(size, 'e') ? "·" : "");
        if (power > 0)
            text_printf(&out, "%s%s", variable, power > 1 ? superscript((long)power).text : "");
        text_add(&out, size + above);
        text_free(&number);
    }
    text_add(&out, out.length == 0 ? "0" : "");
    return text_take(&out);
}

char *polynomial_quotient_text(char *above, char *below) {
    const bool sum = strchr(above, ' ');
    char *text = strcmp(below, "1") == 0
                     ? string_copy(above)
                     : string_printf(sum ? "(%s) / (%s)" : "%s / (%s)", above, below);
    free(above);
    free(below);
    return text;
}
