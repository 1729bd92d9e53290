/* A multistep method on y' = λy: its recurrence, and the roots of that as h → 0. */
#include "base/memory.h"
#include "explain/derive/stability/stability.h"
#include "explain/derive/sum.h"
#include "explain/method/row.h"

#include <stdlib.h>

/* The terms of a formula with j < `points`, scaled so that α_k = 1. */
static void add_terms(const Multistep *formula, const Coefficient *row, size_t points, bool negated,
                      const char *letter, Text *sum) {
    Number *value = numbers_new(1);
    for (size_t j = points; j-- > 0;) {
        number_div(value, &row[j].value, &formula->alpha[formula->steps].value);
        if (negated)
            number_neg(value, value);
        sum_add(sum, sum_number(value), "%s%s", letter, sum_step_index(j, formula->steps).text);
    }
    numbers_free(value, 1);
}

/* What the past gives to the new value, with `slope` written for h f. */
static ShortSum past_part(const Multistep *formula, const char *slope) {
    Text sum = {0};
    add_terms(formula, formula->alpha, formula->steps, true, "y", &sum);
    add_terms(formula, formula->beta, formula->steps, false, slope, &sum);
    return sum_take(&sum);
}

static void light_formulas(const Method *method, Derivation *d) {
    for (EntryKind kind = ENTRY_ALPHA; kind <= ENTRY_PREDICTOR_BETA; kind++)
        derivation_light_block(d, method, kind, EVERY_ROW);
}

static void add_formula(const Method *method, Derivation *d) {
    const Multistep *formula = &method->formula;
    const size_t k = formula->steps;
    Text values = {0}, slopes = {0};
    add_terms(formula, formula->alpha, k + 1, false, "y", &values);
    add_terms(formula, formula->beta, k + 1, false, "h f", &slopes);
    derivation_line(d, "Write out the formula%s.",
                    number_equals(&formula->alpha[k].value, 1, 1) ? ""
                                                                  : ", divided by its newest α");
    if (method->varies_order)
        derivation_say(d, " It is that of the highest order which an adaptive run may choose.");
    derivation_formula(d, "%s = %s", sum_take(&values).text, sum_take(&slopes).text);
    light_formulas(method, d);
    derivation_line(d, "Put f = λy and z = hλ, so that h f = z y, and bring all to the left.");
}

static void add_pair(const Method *method, Derivation *d) {
    const Multistep *corrector = &method->formula;
    const size_t m = method->mode.corrections;
    const char *slope = method->mode.evaluate_last ? "z y" : "z u";
    derivation_line(d, "Put f = λy and z = hλ into the predictor. Call its value w₀.");
    if (!method->mode.evaluate_last)
        derivation_say(d, " This mode keeps each slope from before the last correction, so the "
                          "past slopes are λ times a second sequence u.");
    derivation_formula(d, "w₀ = %s", past_part(&method->predictor, slope).text);
    derivation_light_block(d, method, ENTRY_PREDICTOR_ALPHA, EVERY_ROW);
    derivation_light_block(d, method, ENTRY_PREDICTOR_BETA, EVERY_ROW);
    Text sum = {0};
    Number *beta = numbers_new(1);
    number_div(beta, &corrector->beta[corrector->steps].value,
               &corrector->alpha[corrector->steps].value);
    text_add(&sum, past_part(corrector, slope).text);
    sum_add(&sum, sum_number(beta), "z wᵢ");
    derivation_line(
        d,
        "The corrector takes its newest slope at the last guess wᵢ, and gives the next. "
        "%s makes %zu correction%s.",
        method_setting(method).printed.text, m, plural(m));
    derivation_formula(d, "wᵢ₊₁ = %s", text_string(&sum));
    derivation_formula(d, "yₙ₊₁ = w%s", subscript(m).text);
    if (!method->mode.evaluate_last)
        derivation_formula(d, "uₙ₊₁ = w%s", subscript(m - 1).text);
    derivation_light_block(d, method, ENTRY_ALPHA, EVERY_ROW);
    derivation_light_block(d, method, ENTRY_BETA, EVERY_ROW);
    derivation_line(
        d, "Put each w into the next, and bring all to the left.%s",
        method->mode.evaluate_last ? "" : " Eliminating u makes the recurrence twice as long.");
    numbers_free(beta, 1);
    text_free(&sum);
}

static ShortSum column_text(const Characteristic *phi, size_t power) {
    Polynomial column = characteristic_column(phi, power);
    const ShortSum text = sum_polynomial(&column, "z");
    polynomial_free(&column);
    return text;
}

/* The roots of a polynomial of degree 1 or 2, as formulas in z. */
static void add_closed_form(const Characteristic *phi, Derivation *d) {
    const size_t degree = phi->term[0].count - 1;
    Polynomial c[3], minus = polynomial_line(-1, 0), four = polynomial_line(4, 0);
    for (size_t j = 0; j < COUNT_OF(c); j++)
        c[j] = characteristic_column(phi, j);
    Polynomial negated = polynomial_mul(&c[degree - 1], &minus);
    Text above = {0};
    if (negated.count > 0 || degree == 1)
        text_add(&above, sum_polynomial(&negated, "z").text);
    if (degree == 2) {
        polynomial_replace(&c[0], polynomial_mul(&c[0], &four));
        polynomial_replace(&c[0], polynomial_cross(&c[1], &c[1], &c[2], &c[0]));
        for (size_t i = 0; i < c[2].count; i++)
            ball_scale(&c[2].c[i], 2, 1);
        text_printf(&above, "%s√(%s)", above.length > 0 ? " ± " : "±",
                    sum_polynomial(&c[0], "z").text);
    }
    derivation_line(d, degree == 2 ? "The quadratic formula gives both roots."
                                   : "There is one root, so each step multiplies y by it.");
    derivation_formula(
        d, "ζ = %s",
        sum_quotient(sum_take(&above).text, sum_polynomial(&c[degree], "z").text).text);
    for (size_t j = 0; j < COUNT_OF(c); j++)
        polynomial_free(&c[j]);
    polynomial_free(&negated);
    polynomial_free(&minus);
    polynomial_free(&four);
}

static void add_characteristic(const Subject *subject, const Characteristic *phi, Derivation *d) {
    const Method *method = subject->method;
    const StabilityFacts *facts = &subject_analysis(subject)->stability;
    const size_t degree = phi->term[0].count - 1;
    Text recurrence = {0}, polynomial = {0};
    for (size_t j = degree + 1; j-- > 0;) {
        const ShortSum column = column_text(phi, j);
        char *value = string_printf("y%s", sum_step_index(j, degree).text);
        sum_add_product(&recurrence, column.text, value);
        sum_add_product(&polynomial, column.text, sum_power("ζ", j).text);
        free(value);
    }
    derivation_formula(d, "%s = 0", sum_take(&recurrence).text);
    light_formulas(method, d);
    derivation_line(
        d,
        "Try yₙ = ζⁿ, and divide by the lowest power. So ζ must be a root of this characteristic "
        "polynomial.");
    derivation_formula(d, "%s = 0", sum_take(&polynomial).text);
    if (degree <= 2)
        add_closed_form(phi, d);

    Facts roots = {0};
    facts_add_points(&roots, "", &facts->roots);
    derivation_heading(d, "The roots as h → 0");
    derivation_line(d, method_has_predictor(method)
                           ? "At z = 0 only the corrector's α are left, in its polynomial ρ, "
                             "times a power of ζ."
                           : "The polynomial is ρ(ζ) - zσ(ζ), with the α in ρ and the β in σ. At "
                             "z = 0 only ρ is left.");
    derivation_formula(d, "ρ(ζ) = %s", facts->rho);
    if (!method_has_predictor(method))
        derivation_formula(d, "σ(ζ) = %s", facts->sigma);
    derivation_light_block(d, method, ENTRY_ALPHA, EVERY_ROW);
    derivation_line(
        d,
        "A method is zero-stable if every root of ρ has |ζ| ≤ 1, and those of size 1 are "
        "simple. The roots are ζ = %s. So this method is %szero-stable. Here, %s.",
        roots.values.items[0], facts->zero_stable.holds ? "" : "not ", facts->zero_stable.reason);
    derivation_result(d, "zero_stable", json_boolean(facts->zero_stable.holds));
    facts_free(&roots);
}

void stability_derive_formula(const Subject *subject, Derivation *d) {
    Characteristic phi = characteristic_new(subject->method);
    derivation_heading(d, "The recurrence on y′ = λy");
    if (method_has_predictor(subject->method))
        add_pair(subject->method, d);
    else
        add_formula(subject->method, d);
    add_characteristic(subject, &phi, d);
    if (!stability_waits(subject, d)) {
        stability_add_general_solution(subject, &phi, d);
        stability_add_crossings(subject, &phi, d);
        stability_add_limit(subject, d);
    }
    characteristic_free(&phi);
}
