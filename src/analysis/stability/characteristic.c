#include "analysis/stability/characteristic.h"

#include "analysis/enclosure.h"

/* With H = zβ_k, m corrections, and stars for the predictor (Lambert, Computational Methods in
 * Ordinary Differential Equations, 1973):
 *   P(EC)^m E:  Φ = (1 + H + ... + H^(m−1))(ρ − zσ) + H^m (ρ* − zσ*)
 *   P(EC)^m:    Φ = (1 + H + ... + H^(m−1))(ρ − zσ) ζ^k + z H^(m−1) (ρ*σ − ρσ*) */
static Characteristic of_pair(const Method *method, size_t k, const Characteristic *corrector,
                              const Characteristic *predictor) {
    const size_t m = method->mode.corrections, shift = method->mode.evaluate_last ? 0 : k;
    Characteristic phi = {.terms = m + (method->mode.evaluate_last ? 2 : 1)};
    Ball beta, power;
    ball_init(&beta);
    ball_init(&power);
    if (corrector->term[1].count > k)
        ball_sub(&beta, &beta, &corrector->term[1].c[k]);
    ball_set_ratio(&power, 1, 1);
    for (size_t i = 0; i < m; i++) {
        if (i > 0)
            ball_mul(&power, &power, &beta);
        for (size_t j = 0; j < 2; j++)
            polynomial_add_multiple(&phi.term[i + j], &power, shift, &corrector->term[j]);
    }
    if (method->mode.evaluate_last) {
        ball_mul(&power, &power, &beta);
        for (size_t j = 0; j < 2; j++)
            polynomial_add_multiple(&phi.term[m + j], &power, 0, &predictor->term[j]);
    } else {
        Polynomial cross = polynomial_cross(&corrector->term[0], &predictor->term[1],
                                            &predictor->term[0], &corrector->term[1]);
        polynomial_add_multiple(&phi.term[m], &power, 0, &cross);
        polynomial_free(&cross);
    }
    for (size_t i = 0; i < phi.terms; i++)
        polynomial_tidy(&phi.term[i]);
    ball_clear(&beta);
    ball_clear(&power);
    return phi;
}

static Characteristic of_formula(const Method *method, const Multistep *formula, size_t steps) {
    Characteristic phi = {.terms = 2};
    phi.term[0] = enclosure_polynomial(method, formula, formula->alpha, steps - formula->steps);
    phi.term[1] = enclosure_polynomial(method, formula, formula->beta, steps - formula->steps);
    for (size_t j = 0; j < phi.term[1].count; j++)
        ball_scale(&phi.term[1].c[j], -1, 1);
    return phi;
}

Characteristic characteristic_new(const Method *method) {
    if (!method_has_predictor(method))
        return of_formula(method, &method->formula, method->formula.steps);
    const size_t k = method_past_values(method);
    Characteristic corrector = of_formula(method, &method->formula, k);
    Characteristic predictor = of_formula(method, &method->predictor, k);
    const Characteristic phi = of_pair(method, k, &corrector, &predictor);
    characteristic_free(&corrector);
    characteristic_free(&predictor);
    return phi;
}

void characteristic_free(Characteristic *phi) {
    for (size_t m = 0; m < phi->terms; m++)
        polynomial_free(&phi->term[m]);
}

Polynomial characteristic_column(const Characteristic *phi, size_t power) {
    return polynomial_column(phi->term, phi->terms, power);
}

/* The locus z(w) with Φ(e^w, z) = 0, as a power series. Row m of `terms` is the series of
 * term[m](e^w), and row m of `powers` that of zᵐ. This finds coefficient n ≥ 1 of the latter. */
static void extend_locus(const Ball *terms, Ball *powers, size_t rows, size_t length, size_t n) {
    Ball *z = powers + length;
    Ball rest;
    ball_init(&rest);
    for (size_t m = 0; m < rows; m++) {
        Ball *power = powers + m * length;
        for (size_t j = 1; m > 1 && j < n; j++)
            ball_add_product(&power[n], &z[j], &powers[(m - 1) * length + n - j]);
        for (size_t j = 0; j <= n; j++)
            ball_sub_product(&rest, &power[j], &terms[m * length + n - j]);
    }
    ball_div(&z[n], &rest, &terms[length]);
    ball_clear(&rest);
}

/* On the circle w = iθ, the first even term of z(w) tells on which side of the axis the locus
 * leaves 0. No order is high enough to hide that term beyond `length`. */
PrincipalRoot characteristic_principal_root(const Characteristic *phi) {
    const size_t rows = phi->terms, length = rows * phi->term[0].count + 3;
    Ball *terms = balls_new(rows * length), *powers = balls_new(rows * length);
    Characteristic moving = {.terms = rows};
    for (size_t m = 0; m < rows; m++)
        moving.term[m] = polynomial_copy(&phi->term[m]);
    ball_set_ratio(&powers[0], 1, 1);
    PrincipalRoot principal = {0};
    for (size_t n = 0; n < length; n++) {
        /* Coefficient n of p(e^w) is Σ p_j jⁿ/n!, and `moving` holds the terms of that sum. */
        for (size_t m = 0; m < rows; m++) {
            for (size_t j = 0; j < moving.term[m].count; j++) {
                if (n > 0)
                    ball_scale(&moving.term[m].c[j], (long)j, n);
                ball_add(&terms[m * length + n], &terms[m * length + n], &moving.term[m].c[j]);
            }
        }
        if (ball_sign(&terms[0]) != 0 || ball_sign(&terms[length]) == 0)
            break;
        if (n > 0)
            extend_locus(terms, powers, rows, length, n);
        const int sign = ball_sign(&powers[length + n]);
        if (n == 1)
            principal.slope_sign = sign;
        if (n % 2 == 0 && sign != 0) {
            principal.outside_on_axis = (n % 4 == 0 ? sign : -sign) * principal.slope_sign < 0;
            break;
        }
    }
    characteristic_free(&moving);
    balls_free(terms, rows * length);
    balls_free(powers, rows * length);
    return principal;
}

/* Schur's reduction (p − κp*)/ζ, where p* is p backwards and κ = p_0/p_n. While |κ| < 1 it has one
 * root fewer inside the unit circle, and the same roots on it. */
static Polynomial reduced(const Polynomial *p) {
    const size_t n = p->count - 1;
    Polynomial next = polynomial_new(n);
    Ball kappa;
    ball_init(&kappa);
    ball_div(&kappa, &p->c[0], &p->c[n]);
    for (size_t j = 0; j < n; j++) {
        ball_set(&next.c[j], &p->c[j + 1]);
        ball_sub_product(&next.c[j], &kappa, &p->c[n - 1 - j]);
    }
    ball_clear(&kappa);
    polynomial_tidy(&next);
    return next;
}

/* Miller's test. If the reduction vanishes, the roots left are mirrored in the circle: they are on
 * it if those of p' are not outside, and simple if those of p' are inside. */
static ZeroStability count_on_circle(const Polynomial *p, size_t *on_circle) {
    *on_circle = 0;
    if (p->count <= 1)
        return ZERO_STABLE_WEAKLY;
    Polynomial next = reduced(p);
    ZeroStability verdict = ZERO_UNSTABLE_OUTSIDE;
    if (next.count == 0) {
        polynomial_replace(&next, polynomial_derivative(p));
        if (count_on_circle(&next, on_circle) != ZERO_UNSTABLE_OUTSIDE)
            verdict = *on_circle > 0 ? ZERO_UNSTABLE_REPEATED : ZERO_STABLE_WEAKLY;
        *on_circle = p->count - 1;
    } else if (next.count == p->count - 1 && ball_sign(&next.c[next.count - 1]) > 0) {
        verdict = count_on_circle(&next, on_circle);
    }
    polynomial_free(&next);
    return verdict;
}

ZeroStability zero_stability_of(const Polynomial *rho) {
    size_t on_circle;
    const ZeroStability verdict = count_on_circle(rho, &on_circle);
    Ball at_one;
    ball_init(&at_one);
    for (size_t j = 0; j < rho->count; j++)
        ball_add(&at_one, &at_one, &rho->c[j]);
    const bool strong = on_circle == (ball_sign(&at_one) == 0 ? 1 : 0);
    ball_clear(&at_one);
    return verdict == ZERO_STABLE_WEAKLY && strong ? ZERO_STABLE_STRONGLY : verdict;
}
