#include "analysis/stability/paired.h"

#include "analysis/enclosure.h"
#include "base/memory.h"
#include "base/numeral.h"
#include "base/unicode.h"
#include "math/determinant.h"

#include <stdlib.h>

/* A, row by row, with b as one more row. Free its (s + 1)·s balls. */
static Ball *enclose(const Method *method, size_t k) {
    const Tableau *tableau = method_tableau(method, k);
    const size_t s = tableau->stages;
    const Rounding rounding = rounding_of(method);
    Ball *a = balls_new((s + 1) * s);
    for (size_t n = 0; n < (s + 1) * s; n++)
        enclosure_set(&a[n], &rounding, n < s * s ? &tableau->a[n] : &tableau->b[n - s * s]);
    return a;
}

/* p += factor·q. */
static void add_times(Polynomial *p, long factor, const Polynomial *q) {
    Ball times;
    ball_init(&times);
    ball_set_ratio(&times, factor, 1);
    polynomial_add_multiple(p, &times, 0, q);
    ball_clear(&times);
}

/* det(I − x(B − column·row)), which is det(I − xB) times 1 + x·row·(I − xB)⁻¹·column. */
static Polynomial updated_determinant(const Ball *b, const Ball *column, const Ball *row,
                                      size_t s) {
    Ball *matrix = balls_new(s * s);
    for (size_t n = 0; n < s * s; n++) {
        ball_set(&matrix[n], &b[n]);
        ball_sub_product(&matrix[n], &column[n / s], &row[n % s]);
    }
    const Polynomial determinant = determinant_polynomial(matrix, s);
    balls_free(matrix, s * s);
    return determinant;
}

/* With u = hv, the stages' positions are X = (I − z²AA*)⁻¹(x·1 + u·A·1), and then
 * x⁺ = x + (Σ bᵢ)u + z²·bA*X and u⁺ = u + z²·b*X. */
StepMatrix step_matrix_new(const Method *method) {
    const size_t s = method_stages(method), size = (s + 1) * s;
    Ball *a = enclose(method, 0), *partner = enclose(method, 1);
    Ball *product = balls_new(size), *ones = balls_new(s + 1), *sums = balls_new(s + 1);
    for (size_t i = 0; i <= s; i++) {
        ball_set_ratio(&ones[i], 1, 1);
        for (size_t j = 0; j < s; j++) {
            ball_add(&sums[i], &sums[i], &a[i * s + j]);
            for (size_t k = 0; k < s; k++)
                ball_add_product(&product[i * s + j], &a[i * s + k], &partner[k * s + j]);
        }
    }
    StepMatrix it = {.q = determinant_polynomial(product, s)};
    const Ball *rows[] = {product + s * s, partner + s * s}, *columns[] = {ones, sums};
    for (size_t n = 0; n < 4; n++)
        it.m[n / 2][n % 2] = updated_determinant(product, columns[n % 2], rows[n / 2], s);
    add_times(&it.m[1][0], -1, &it.q);
    add_times(&it.m[0][1], -1, &it.q);
    polynomial_add_multiple(&it.m[0][1], &sums[s], 0, &it.q);
    add_times(&it.trace, 1, &it.m[0][0]);
    add_times(&it.trace, 1, &it.m[1][1]);
    polynomial_tidy(&it.m[1][0]);
    polynomial_tidy(&it.m[0][1]);
    polynomial_tidy(&it.trace);
    Polynomial cross = polynomial_cross(&it.m[0][0], &it.m[1][1], &it.m[0][1], &it.m[1][0]);
    it.determinant = (Polynomial){s + 1, polynomial_series(&cross, &it.q, s + 1)};
    polynomial_tidy(&it.determinant);
    polynomial_free(&cross);
    balls_free(a, size);
    balls_free(partner, size);
    balls_free(product, size);
    balls_free(ones, s + 1);
    balls_free(sums, s + 1);
    return it;
}

void step_matrix_free(StepMatrix *matrix) {
    for (size_t n = 0; n < 4; n++)
        polynomial_free(&matrix->m[n / 2][n % 2]);
    polynomial_free(&matrix->q);
    polynomial_free(&matrix->trace);
    polynomial_free(&matrix->determinant);
}

static int compare_starts(const void *left, const void *right) {
    const double a = ((const Interval *)left)->from, b = ((const Interval *)right)->from;
    return (a > b) - (a < b);
}

/* The roots of ζ² − tζ + d are in the unit disc just if 1 − d, 1 + d − t and 1 + d + t are ≥ 0. */
StableIntervals step_matrix_intervals(const StepMatrix *matrix) {
    enum { MARGINS = 3, MOST_GAPS = MARGINS * (2 * TABLEAU_MAX_STAGES + 1) };
    static const long SIGNS[MARGINS][2] = {{-1, 0}, {1, -1}, {1, 1}};
    Interval gaps[MOST_GAPS + 1];
    size_t count = 0;
    for (size_t k = 0; k < MARGINS; k++) {
        Polynomial margin = polynomial_copy(&matrix->q);
        add_times(&margin, SIGNS[k][0], &matrix->determinant);
        add_times(&margin, SIGNS[k][1], &matrix->trace);
        polynomial_tidy(&margin);
        polynomial_replace(&margin, polynomial_mul(&margin, &matrix->q));
        polynomial_replace(&margin, polynomial_mirror(&margin));
        count += isolate_negatives(&margin, gaps + count);
        polynomial_free(&margin);
    }
    qsort(gaps, count, sizeof *gaps, compare_starts);
    gaps[count++] = (Interval){INFINITY, INFINITY};
    StableIntervals stable = {0};
    double from = 0;
    for (size_t k = 0; k < count && stable.count < COUNT_OF(stable.at); k++) {
        if (gaps[k].from > from)
            stable.at[stable.count++] = (Interval){sqrt(from), sqrt(gaps[k].from)};
        from = fmax(from, gaps[k].to);
    }
    return stable;
}

/* p(−ν²). */
static char *text_in_nu(const Polynomial *p) {
    Polynomial spread = polynomial_new(2 * p->count + 1);
    for (size_t k = 0; k < p->count; k++) {
        ball_set(&spread.c[2 * k], &p->c[k]);
        ball_scale(&spread.c[2 * k], k % 2 ? -1 : 1, 1);
    }
    polynomial_tidy(&spread);
    char *text = polynomial_text(&spread, "ν", POWERS_RISING);
    polynomial_free(&spread);
    return text;
}

char *step_matrix_text(const Polynomial *above, const Polynomial *q) {
    Polynomial difference = polynomial_copy(above);
    add_times(&difference, -1, q);
    polynomial_tidy(&difference);
    const bool one = difference.count == 0;
    polynomial_free(&difference);
    return one ? string_copy("1") : polynomial_quotient_text(text_in_nu(above), text_in_nu(q));
}

/* det(I − zM − wN). On the line w = tz its term in zⁿ is a polynomial of degree n in t. */
static Polynomial *split_determinant(const Ball *m, const Ball *n, size_t s) {
    const size_t count = s + 1;
    Ball *matrix = balls_new(s * s), *terms = balls_new(count * count);
    for (size_t t = 0; t < count; t++) {
        for (size_t k = 0; k < s * s; k++)
            ball_add(&matrix[k], &matrix[k], t == 0 ? &m[k] : &n[k]);
        Polynomial line = determinant_polynomial(matrix, s);
        for (size_t degree = 0; degree < line.count; degree++)
            ball_set(&terms[degree * count + t], &line.c[degree]);
        polynomial_free(&line);
    }
    for (size_t degree = 0; degree < count; degree++)
        polynomial_interpolate(&terms[degree * count], (int)degree, &matrix[0]);
    Polynomial *powers = NEW(Polynomial, count);
    for (size_t k = 0; k < count; k++) {
        powers[k] = polynomial_new(count - k);
        for (size_t j = 0; j + k < count; j++)
            ball_set(&powers[k].c[j], &terms[(j + k) * count + j]);
        polynomial_tidy(&powers[k]);
    }
    balls_free(matrix, s * s);
    balls_free(terms, count * count);
    return powers;
}

/* R = det(I − z(A − 1b) − w(A* − 1b*)) / det(I − zA − wA*). */
SplitFunction split_function_new(const Method *method) {
    const size_t s = method_stages(method);
    Ball *a[] = {enclose(method, 0), enclose(method, 1)};
    SplitFunction r = {.count = s + 1, .q = split_determinant(a[0], a[1], s)};
    for (size_t k = 0; k < 2; k++)
        for (size_t n = 0; n < s * s; n++)
            ball_sub(&a[k][n], &a[k][n], &a[k][s * s + n % s]);
    r.p = split_determinant(a[0], a[1], s);
    balls_free(a[0], (s + 1) * s);
    balls_free(a[1], (s + 1) * s);
    return r;
}

void split_function_free(SplitFunction *r) {
    for (size_t k = 0; k < r->count; k++) {
        polynomial_free(&r->p[k]);
        polynomial_free(&r->q[k]);
    }
    free(r->p);
    free(r->q);
}

/* "1 + w + (1 - w)z - z²/2" */
static char *text_in_two(const Polynomial *powers, size_t count) {
    Text text = {0};
    for (size_t k = 0; k < count; k++) {
        if (powers[k].count == 0)
            continue;
        const bool in_w = k == 0 || powers[k].count > 1;
        Polynomial term = polynomial_new(k + 1);
        ball_set(&term.c[k], &powers[k].c[0]);
        char *part = polynomial_text(in_w ? &powers[k] : &term, in_w ? "w" : "z", POWERS_RISING);
        if (k == 0)
            text_add(&text, part);
        else if (in_w)
            text_printf(&text, " + (%s)z%s", part, k > 1 ? superscript((long)k).text : "");
        else
            text_printf(&text, *part == '-' ? " - %s" : " + %s", part + (*part == '-'));
        free(part);
        polynomial_free(&term);
    }
    return text_take(&text);
}

/* "(1 + z) / (1 - w)". The caller frees it. */
static char *split_function_text(const SplitFunction *r) {
    return polynomial_quotient_text(text_in_two(r->p, r->count), text_in_two(r->q, r->count));
}

static size_t most_terms(const Polynomial *powers, size_t count) {
    size_t most = 0;
    for (size_t k = 0; k < count; k++)
        most = size_max(most, powers[k].count);
    return most;
}

static char *stiff_limit_text(const SplitFunction *r) {
    const size_t terms = most_terms(r->q, r->count);
    if (most_terms(r->p, r->count) != terms)
        return most_terms(r->p, r->count) < terms ? string_copy("0") : NULL;
    Polynomial p = polynomial_column(r->p, r->count, terms - 1),
               q = polynomial_column(r->q, r->count, terms - 1);
    polynomial_divide_by(&p, &q.c[q.count - 1]);
    polynomial_divide_by(&q, &q.c[q.count - 1]);
    char *text = polynomial_quotient_text(polynomial_text(&p, "z", POWERS_RISING),
                                          polynomial_text(&q, "z", POWERS_RISING));
    polynomial_free(&p);
    polynomial_free(&q);
    return text;
}

void paired_facts_of_imex(PairedFacts *facts, const Method *method, const Cancel *cancel) {
    SplitFunction r = split_function_new(method);
    facts->function = split_function_text(&r);
    facts->stiff_limit = stiff_limit_text(&r);
    split_function_free(&r);
    Method *implicit = method_alone(method, 1);
    facts->implicit = stability_of_tableau(implicit, 0, cancel);
    method_free(implicit);
}

static Property symplectic_separable(const Ball *a, const Ball *partner, size_t s) {
    const Ball *b = a + s * s, *partner_b = partner + s * s;
    Property property = property_because(true, "bᵢa*ᵢⱼ + b*ⱼaⱼᵢ = bᵢb*ⱼ");
    Ball m;
    ball_init(&m);
    for (size_t n = 0; n < s * s && property.holds; n++) {
        const size_t i = n / s, j = n % s;
        ball_mul(&m, &b[i], &partner[n]);
        ball_add_product(&m, &partner_b[j], &a[j * s + i]);
        ball_sub_product(&m, &b[i], &partner_b[j]);
        if (ball_sign(&m) != 0)
            property = property_because(
                false, "bᵢa*ᵢⱼ + b*ⱼaⱼᵢ - bᵢb*ⱼ is %s, not 0, for i = %zu and j = %zu",
                numeral(ball_to_double(&m), 3).text, i + 1, j + 1);
    }
    ball_clear(&m);
    return property;
}

void paired_facts_of_partitioned(PairedFacts *facts, const Method *method, const Cancel *cancel) {
    (void)cancel;
    const size_t s = method_stages(method);
    Ball *a = enclose(method, 0), *partner = enclose(method, 1);
    facts->symplectic = facts->symplectic_separable = symplectic_separable(a, partner, s);
    for (size_t i = 0; i < s && facts->symplectic.holds; i++)
        if (ball_compare(&a[s * s + i], &partner[s * s + i]) != 0)
            facts->symplectic =
                property_because(false, "b%s ≠ b*%s", subscript(i + 1).text, subscript(i + 1).text);
    balls_free(a, (s + 1) * s);
    balls_free(partner, (s + 1) * s);
    StepMatrix matrix = step_matrix_new(method);
    facts->trace = step_matrix_text(&matrix.trace, &matrix.q);
    facts->determinant = step_matrix_text(&matrix.determinant, &matrix.q);
    step_matrix_free(&matrix);
}

void paired_facts_free(PairedFacts *facts) {
    free(facts->trace);
    free(facts->determinant);
    free(facts->function);
    free(facts->stiff_limit);
    stability_facts_free(&facts->implicit);
}

StabilityFacts stability_of_partitioned(const Method *method, int order, const Cancel *cancel) {
    (void)order, (void)cancel;
    StabilityFacts facts = {
        .zero_stable.holds = true,
        .a_stable = property_because(false, "y′ = λy cannot be partitioned, so it does not apply")};
    StepMatrix matrix = step_matrix_new(method);
    facts.intervals[HALF_AXIS_IMAGINARY] = step_matrix_intervals(&matrix);
    facts.imaginary_interval = intervals_reach(&facts.intervals[HALF_AXIS_IMAGINARY]);
    step_matrix_free(&matrix);
    return facts;
}
