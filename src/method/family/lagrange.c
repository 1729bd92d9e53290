#include "method/family/lagrange.h"

Number *numbers_new_wide(size_t count) {
    Number *numbers = numbers_new(count);
    for (size_t i = 0; i < count; i++)
        mpfr_set_prec(numbers[i].real, WIDE_BITS);
    return numbers;
}

Lagrange lagrange_new(const Number *nodes, size_t count) {
    const Lagrange basis = {count, numbers_new_wide(count * count)};
    Number *work = numbers_new_wide(count + 3);
    Number *product = &work[0], *scale = &work[1];
    Number *all = &work[2]; /* Π (x - node), highest power first */
    number_set_ratio(&all[0], 1, 1);
    for (size_t m = 0; m < count; m++) {
        for (size_t i = m + 1; i > 0; i--) {
            number_mul(product, &all[i - 1], &nodes[m]);
            number_sub(&all[i], &all[i], product);
        }
    }
    for (size_t j = 0; j < count; j++) {
        number_set_ratio(scale, 1, 1);
        for (size_t m = 0; m < count; m++) {
            number_sub(product, &nodes[j], &nodes[m]);
            if (m != j)
                number_mul(scale, scale, product);
        }
        number_set_ratio(product, 0, 1);
        for (size_t i = 0; i < count; i++) { /* Horner's rule divides by x - node j */
            number_mul(product, product, &nodes[j]);
            number_add(product, product, &all[i]);
            number_div(lagrange_term(&basis, j, count - 1 - i), product, scale);
        }
    }
    numbers_free(work, count + 3);
    return basis;
}

void lagrange_free(Lagrange *basis) {
    numbers_free(basis->terms, basis->count * basis->count);
    *basis = (Lagrange){0};
}

void lagrange_integrate(const Lagrange *basis, const Number *end, Number *integrals) {
    Number *work = numbers_new_wide(3);
    Number *power = &work[0], *moment = &work[1], *term = &work[2];
    number_set_ratio(power, 1, 1);
    if (!lagrange_term(basis, 0, basis->count - 1)->rational)
        number_limit(power, 0); /* a fraction such as 1/3 would join in with NUMBER_BITS only */
    for (size_t j = 0; j < basis->count; j++)
        number_set_ratio(&integrals[j], 0, 1);
    for (size_t n = 0; n < basis->count; n++) {
        number_mul(power, power, end);
        number_set_ratio(moment, (long)n + 1, 1);
        number_div(moment, power, moment);
        for (size_t j = 0; j < basis->count; j++) {
            number_mul(term, lagrange_term(basis, j, n), moment);
            number_add(&integrals[j], &integrals[j], term);
        }
    }
    numbers_free(work, 3);
}

Constructed constructed_new(const Construction *how, size_t k) {
    const size_t count = how->last - how->first + 1;
    Constructed built = {numbers_new(count), {0}, numbers_new(k + 1), numbers_new(k + 1)};
    for (size_t j = 0; j < count; j++)
        number_set_ratio(&built.nodes[j], (long)(how->first + j) - (long)how->origin, 1);
    built.basis = lagrange_new(built.nodes, count);
    if (how->differentiates) {
        number_set_ratio(&built.beta[k], 1, 1);
        number_div(&built.beta[k], &built.beta[k], lagrange_term(&built.basis, count - 1, 1));
        for (size_t j = 0; j < count; j++)
            number_mul(&built.alpha[how->first + j], lagrange_term(&built.basis, j, 1),
                       &built.beta[k]);
    } else {
        number_set_ratio(&built.alpha[k], (long)(k - how->origin), 1);
        lagrange_integrate(&built.basis, &built.alpha[k], &built.beta[how->first]);
        number_set_ratio(&built.alpha[k], 1, 1);
        number_set_ratio(&built.alpha[how->origin], -1, 1);
    }
    return built;
}

void constructed_free(Constructed *built, size_t k) {
    numbers_free(built->nodes, built->basis.count);
    lagrange_free(&built->basis);
    numbers_free(built->alpha, k + 1);
    numbers_free(built->beta, k + 1);
}
