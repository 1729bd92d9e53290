/* The order of a Taylor method, whose weights can be compared as they stand. */
#include "analysis/order/relation.h"
#include "explain/derive/sum.h"
#include "explain/derive/taylor/taylor.h"

/* Adds coefficient·hᵏ y⁽ᵏ⁾. */
static void add_term(Text *sum, const Number *coefficient, size_t k) {
    sum_add(sum, sum_number(coefficient), "%s", sum_taylor_term(k).text);
}

void taylor_add_step(const Method *method, Derivation *d) {
    Text sum = {0};
    sum_add_plain(&sum, "y");
    for (size_t k = 1; k <= method->taylor.degree; k++)
        add_term(&sum, &method->taylor.weights[k - 1].value, k);
    derivation_formula(d, "y⁺ = %s", sum_text(&sum));
    derivation_light_block(d, method, ENTRY_W, EVERY_ROW);
    text_free(&sum);
}

static void add_true_series(size_t degree, Derivation *d) {
    Text sum = {0};
    Number weight;
    number_init(&weight);
    sum_add_plain(&sum, "y");
    for (size_t k = 1; k <= degree; k++) {
        taylor_series_weight(&weight, k);
        add_term(&sum, &weight, k);
    }
    derivation_formula(d, "y(t + h) = %s + O(%s)", sum_text(&sum), sum_power("h", degree + 1).text);
    number_clear(&weight);
    text_free(&sum);
}

/* A line for each power of h, up to the first at which they differ, whose relation this returns.
 * `power` gets that power. The caller frees the relation. */
static Relation compare_weights(const Method *method, size_t *power, Derivation *d) {
    const Rounding rounding = rounding_of(method);
    for (size_t k = 1;; k++) {
        Relation relation = relation_taylor(method, &rounding, k);
        const bool present = k <= method->taylor.degree;
        derivation_line(d, "Compare the terms in %s: %s", sum_power("h", k).text,
                        relation.holds ? "they agree."
                        : present      ? "they differ."
                                       : "the step has none.");
        derivation_formula(d, "w%s = %s %s 1/%zu!", subscript(k).text,
                           present ? sum_number(&method->taylor.weights[k - 1].value).text : "0",
                           relation.holds ? "=" : "≠", k);
        if (present)
            derivation_light(d, (Entry){ENTRY_W, k - 1, 0});
        *power = k;
        if (!relation.holds)
            return relation;
        relation_free(&relation);
    }
}

void taylor_of_weights(const Subject *subject, Derivation *d) {
    const Method *method = subject->method;
    derivation_heading(d, "The two series");
    derivation_line(d, "Expand the true solution about t, by Taylor's theorem.");
    add_true_series(method->taylor.degree + 1, d);
    derivation_line(d,
                    "One step takes the same derivatives, each with its weight wₖ. So it needs "
                    "no expanding%s.",
                    subject->trees ? ", and all the trees of one order share one condition" : "");
    taylor_add_step(method, d);
    size_t power = 0;
    Relation failing = compare_weights(method, &power, d);
    Text sum = {0};
    add_term(&sum, &failing.defect, power);
    derivation_heading(d, "The leading error");
    derivation_line(d, "Subtract the two series.");
    derivation_formula(d, "y⁺ - y(t + h) = %s + O(%s)", sum_text(&sum),
                       sum_power("h", power + 1).text);
    derivation_result(d, "error_constant", json_double(-number_to_double(&failing.defect)));
    text_free(&sum);
    relation_free(&failing);
    taylor_conclude(subject, d, (int)power);
    taylor_add_numbers(subject, d, (int)power, expand_taylor);
}
