/* What the constructions share: Lagrange polynomials, and comparing their results with a method. */
#include "explain/derive/coefficients/coefficients.h"

#include "base/memory.h"
#include "explain/method/row.h"

#include <string.h>

enum { MOST_POLYNOMIALS = 5 };

double coefficients_tolerance(const Subject *subject) {
    return construction_tolerance(subject->method, subject_analysis(subject)->if_rounded.value > 0);
}

Numeral coefficients_number(const Number *x, double tolerance) {
    Ball *ball = balls_new(1);
    ball_set_number(ball, x, wide_of(tolerance));
    const Numeral text = sum_surd(ball);
    balls_free(ball, 1);
    return text;
}

ShortSum coefficients_polynomial(const Number *c, size_t count, bool integrated, double tolerance) {
    Polynomial p = polynomial_new(count + integrated);
    for (size_t k = 0; k < count; k++) {
        ball_set_number(&p.c[k + integrated], &c[k], wide_of(tolerance));
        ball_scale(&p.c[k + integrated], 1, integrated ? k + 1 : 1);
    }
    const ShortSum text = sum_polynomial(&p, "s");
    polynomial_free(&p);
    return text;
}

/* (s − 1)(s − 2) / 2, where the divisor is the inverse of the highest coefficient. */
static ShortSum product_form(const Lagrange *basis, const Number *nodes, size_t j,
                             double tolerance) {
    Number *x = numbers_new_wide(1);
    Text product = {0};
    for (size_t m = 0; m < basis->count; m++) {
        Text factor = {0};
        number_neg(x, &nodes[m]);
        sum_add_plain(&factor, "s");
        sum_add(&factor, coefficients_number(x, tolerance), "%s", "");
        if (m != j)
            text_printf(&product, factor.length > 1 ? "(%s)" : "%s", text_string(&factor));
        text_free(&factor);
    }
    number_set_ratio(x, 1, 1);
    number_div(x, x, lagrange_term(basis, j, basis->count - 1));
    const Numeral divisor = coefficients_number(x, 0);
    if (strcmp(divisor.text, "1") != 0)
        text_printf(&product, strpbrk(divisor.text, "-/ ") ? " / (%s)" : " / %s", divisor.text);
    numbers_free(x, 1);
    return sum_take(&product);
}

void coefficients_add_basis(const Lagrange *basis, const Number *nodes, size_t first, bool lit,
                            double tolerance, Derivation *d) {
    const size_t count = basis->count;
    const bool many = count > MOST_POLYNOMIALS;
    for (size_t j = 0; j < count; j += many ? count - 1 : 1) {
        const Script index = subscript(first + j);
        if (many && j > 0)
            derivation_omit(d,
                            "l%s to l%s go the same way, and are left out. So is the middle of "
                            "a long sum.",
                            subscript(first + 1).text, subscript(first + j - 1).text);
        derivation_line(d, "l%s is 1 at s = %s", index.text,
                        coefficients_number(&nodes[j], tolerance).text);
        derivation_say(d, count == 1 ? ", and there is no other node."
                          : j > 0    ? "."
                                  : ", and 0 at every other node. So take a factor s - c for each "
                                    "other node c, and divide by their product at its own node.");
        const ShortSum expanded =
            coefficients_polynomial(lagrange_term(basis, j, 0), count, false, tolerance);
        const ShortSum product =
            count > 1 && !many ? product_form(basis, nodes, j, tolerance) : expanded;
        if (strcmp(product.text, expanded.text) == 0 ||
            (count == 2 && !strstr(product.text, " / ")))
            derivation_formula(d, "l%s(s) = %s", index.text, expanded.text);
        else
            derivation_formula(d, "l%s(s) = %s = %s", index.text, product.text, expanded.text);
        for (size_t m = 0; lit && m < count; m++)
            derivation_light(d, (Entry){ENTRY_C, m, 0});
    }
}

void coefficients_add_integral(const char *name, const Lagrange *basis, size_t j, size_t first,
                               long end, double tolerance, Derivation *d) {
    Number *numbers = numbers_new_wide(3), *term = &numbers[0], *total = &numbers[1];
    Number *power = &numbers[2];
    Text sum = {0};
    for (size_t k = 0; k < basis->count; k++) {
        number_set_ratio(power, end, 1);
        number_pow(power, power, k + 1);
        number_set_ratio(term, 1, k + 1);
        number_mul(term, term, power);
        number_mul(term, term, lagrange_term(basis, j, k));
        number_add(total, total, term);
        sum_add(&sum, coefficients_number(term, tolerance), "%s", "");
    }
    const ShortSum terms = sum_take(&sum);
    const Numeral value = coefficients_number(total, tolerance);
    const bool one_term = strcmp(terms.text, value.text) == 0;
    derivation_formula(d, "%s = ∫₀%s l%s ds = %s%s%s", name, superscript(end).text,
                       subscript(first + j).text, terms.text, one_term ? "" : " = ",
                       one_term ? "" : value.text);
    numbers_free(numbers, 3);
}

void mismatch_say(const Mismatch *mismatch, const Method *method, Derivation *d) {
    json_t *names = json_array();
    for (size_t i = 0; i < size_min(mismatch->count, MISMATCH_MOST_NAMED); i++) {
        const Coefficient *typed = entry_find(method, mismatch->entries[i]);
        Numeral shown =
            typed->value.rational ? sum_coefficient(typed) : coefficients_number(&typed->value, 0);
        const Numeral wanted = coefficients_number(&mismatch->wanted[i], mismatch->tolerance);
        if (strcmp(shown.text, wanted.text) == 0)
            shown = numeral_exact(typed->approx);
        derivation_say(d, " %s is %s, and would have to be %s.",
                       entry_symbol(mismatch->entries[i]).text, shown.text, wanted.text);
        derivation_light(d, mismatch->entries[i]);
        json_array_append_new(names, json_text(entry_name(mismatch->entries[i]).text));
    }
    if (mismatch->count > MISMATCH_MOST_NAMED)
        derivation_say(d, " In all, %zu coefficients differ.", mismatch->count);
    derivation_result(d, "disagree", names);
}

void coefficients_conclude_ssp(const Subject *subject, Derivation *d) {
    const Positivity *positivity = &subject_analysis(subject)->positivity;
    Facts sentence = {0};
    facts_add_positivity(&sentence, "", positivity);
    derivation_line(d, "So the SSP coefficient is %s", sentence.values.items[0]);
    derivation_result(d, "ssp_coefficient", json_double(positivity->coefficient));
    facts_free(&sentence);
}

void coefficients_of_tableau(const Subject *subject, Derivation *d) {
    const bool built =
        coefficients_add_galerkin(subject, d) || coefficients_add_collocation(subject, d);
    coefficients_add_quadrature(subject, !built, d);
    if (!built)
        coefficients_add_stage_rules(subject, d);
    coefficients_add_convex_form(subject, d);
}
