/* A multistep formula from a polynomial through its points: one through the slopes is integrated,
 * as by Adams, Nyström and Milne, or one through the values is differentiated, as in BDF. */
#include "base/memory.h"
#include "explain/derive/coefficients/coefficients.h"

enum { MOST_WRITTEN = 5 };

static const char *name_of(const Construction *how, size_t k) {
    const bool implicit = how->last == k;
    if (how->differentiates)
        return "BDF";
    if (how->origin + 1 == k)
        return implicit ? "Adams–Moulton" : "Adams–Bashforth";
    if (how->origin + 2 == k)
        return implicit ? "Milne–Simpson" : "Nyström";
    return "an integration formula";
}

/* Σ rowⱼ·letterₙ₊ⱼ, from the newest back. */
static ShortSum row_text(const Number *row, size_t k, const char *letter) {
    Text sum = {0};
    for (size_t j = k + 1; j-- > 0;)
        sum_add(&sum, sum_number(&row[j]), "%s%s", letter, sum_step_index(j, k).text);
    return sum_take(&sum);
}

static bool is_written(const Construction *how, size_t j) {
    return how->last - how->first < MOST_WRITTEN || j == how->first || j == how->last;
}

static void add_points(const Construction *how, const Constructed *built, size_t k,
                       const char *letter, Derivation *d) {
    Text sum = {0};
    for (size_t j = how->first; j <= how->last; j++)
        sum_add_plain(&sum, "l%s(s) %s%s", subscript(j).text, letter, sum_step_index(j, k).text);
    derivation_formula(d, "p(s) = %s", sum_take(&sum).text);
    coefficients_add_basis(&built->basis, built->nodes, how->first, false, 0, d);
}

static void add_integration(const FormulaRows *target, const Construction *how,
                            const Constructed *built, Derivation *d) {
    const size_t k = target->formula->steps, count = built->basis.count;
    const long reach = (long)(k - how->origin);
    const Numeral from = sum_step_index(how->origin, k), to = sum_step_index(k, k);
    derivation_line(d, "Write the time as t%s + s·h, and integrate y′ = f as far as t%s.",
                    from.text, to.text);
    derivation_formula(d, "y%s - y%s = h ∫₀%s f ds", to.text, from.text, superscript(reach).text);
    derivation_light_block(d, target->method, target->alpha, EVERY_ROW);
    derivation_line(d,
                    "In place of f, take the polynomial p through %zu slope%s, in Lagrange's "
                    "form. The new slope is %s.",
                    count, plural(count),
                    how->last == k ? "among them, so the formula is implicit"
                                   : "not among them, so the formula is explicit");
    add_points(how, built, k, "f", d);
    double shares[MULTISTEP_MAX_STEPS + 1] = {0};
    for (size_t j = how->first; j <= how->last; j++) {
        const Entry entry = {target->beta, j, 0};
        shares[j - how->first] = number_to_double(&built->nodes[j - how->first]) / (double)reach;
        if (!is_written(how, j))
            continue;
        derivation_line(d, "Integrate l%s, term by term. That is the weight of f%s.",
                        subscript(j).text, sum_step_index(j, k).text);
        coefficients_add_integral(entry_symbol(entry).text, &built->basis, j - how->first,
                                  how->first, reach, 0, d);
        derivation_light(d, entry);
    }
    derivation_line(d, "Add them up.");
    const bool midpoint = count == 1 && shares[0] == 0.5; /* which gains a degree */
    const char *rule = coefficients_rule_name(shares, count, (int)count - 1 + midpoint);
    if (rule)
        derivation_say(d, " As a rule for the integral, this is %s.", rule);
}

static void add_differentiation(const FormulaRows *target, const Construction *how,
                                const Constructed *built, Derivation *d) {
    const size_t k = target->formula->steps;
    const Numeral newest = sum_step_index(k, k);
    derivation_line(d,
                    "Write the time as t%s + s·h. Pass a polynomial p through %zu values, the "
                    "new one too, in Lagrange's form.",
                    newest.text, built->basis.count);
    add_points(how, built, k, "y", d);
    derivation_line(
        d, "Differentiate each at the new point, s = 0. That leaves its coefficient of s.");
    Text sum = {0};
    for (size_t j = k + 1; j-- > how->first;) {
        const Numeral slope = sum_number(lagrange_term(&built->basis, j - how->first, 1));
        if (is_written(how, j))
            derivation_formula(d, "l%s′(0) = %s", subscript(j).text, slope.text);
        sum_add(&sum, slope, "y%s", sum_step_index(j, k).text);
    }
    derivation_light_block(d, target->method, target->alpha, EVERY_ROW);
    derivation_line(d, "Ask p to obey the equation there. A unit of s is h in time, so its slope "
                       "must be h f.");
    derivation_formula(d, "p′(0) = %s = h f%s", sum_take(&sum).text, newest.text);
    derivation_light_block(d, target->method, target->alpha, EVERY_ROW);
    derivation_line(d, "Divide by the factor of y%s.", newest.text);
}

static void add_construction(const FormulaRows *target, const char *role, Derivation *d) {
    const size_t k = target->formula->steps;
    Mismatch mismatch;
    const Construction how = construction_nearest(target, &mismatch);
    derivation_heading(d, "%s%s", role,
                       mismatch.count > 0   ? "No polynomial gives it"
                       : how.differentiates ? "Differentiating a polynomial"
                                            : "Integrating a polynomial");
    if (mismatch.count > 0) {
        derivation_line(d, "This formula neither integrates a polynomial through its slopes, nor "
                           "differentiates one through its values.");
        if (mismatch.count > MISMATCH_MOST_NAMED) {
            derivation_say(
                d, " The taylor topic shows which order conditions its coefficients solve.");
        } else {
            derivation_say(d, " It is close to %s, which does.", name_of(&how, k));
            mismatch_say(&mismatch, target->method, d);
        }
        mismatch_free(&mismatch);
        return;
    }
    Constructed built = constructed_new(&how, k);
    if (how.differentiates)
        add_differentiation(target, &how, &built, d);
    else
        add_integration(target, &how, &built, d);
    if (how.differentiates || how.origin + 2 >= k)
        derivation_say(d, " So the formula is %s.", name_of(&how, k));
    if (!number_equals(&target->formula->alpha[k].value, 1, 1))
        derivation_say(d, " The method has it times %s.",
                       sum_coefficient(&target->formula->alpha[k]).text);
    derivation_formula(d, "%s = %s", row_text(built.alpha, k, "y").text,
                       row_text(built.beta, k, "h f").text);
    derivation_light_block(d, target->method, target->alpha, EVERY_ROW);
    derivation_light_block(d, target->method, target->beta, EVERY_ROW);
    json_t *derived = json_array();
    for (size_t j = 0; j < 2 * (k + 1); j++)
        json_array_append_new(derived, json_double(number_to_double(
                                           j <= k ? &built.alpha[j] : &built.beta[j - k - 1])));
    const bool main = target->alpha == ENTRY_ALPHA;
    derivation_result(d, main ? "construction" : "predictor_construction",
                      json_string(how.differentiates ? "differentiation" : "integration"));
    derivation_result(d, main ? "derived" : "predictor_derived", derived);
    constructed_free(&built, k);
}

/* yₙ₊ₖ = Σ aⱼ(yₙ₊ⱼ + (bⱼ/aⱼ) h fₙ₊ⱼ) + bₖ h fₙ₊ₖ, with a = −α/αₖ and b = β/αₖ. */
static void add_convex_form(const Subject *subject, Derivation *d) {
    const Multistep *formula = &subject->method->formula;
    const size_t k = formula->steps;
    Number *x = numbers_new(1);
    Text sum = {0};
    for (size_t j = k + 1; j-- > 0;) {
        const Numeral index = sum_step_index(j, k);
        if (j == k || coefficient_is_zero(&formula->alpha[j])) {
            number_div(x, &formula->beta[j].value, &formula->alpha[k].value);
            sum_add(&sum, sum_number(x), "h f%s", index.text);
            continue;
        }
        Text step = {0};
        number_div(x, &formula->beta[j].value, &formula->alpha[j].value);
        number_neg(x, x);
        sum_add_plain(&step, "y%s", index.text);
        sum_add(&step, sum_number(x), "h f%s", index.text);
        const bool alone = number_is_zero(x);
        number_div(x, &formula->alpha[j].value, &formula->alpha[k].value);
        number_neg(x, x);
        sum_add(&sum, sum_number(x), alone ? "%s" : "(%s)", sum_take(&step).text);
    }
    derivation_heading(d, "Averages of Euler steps: SSP");
    derivation_line(d, "Solve for the new value, and join each past slope to its own value, as an "
                       "Euler step.");
    derivation_formula(d, "y%s = %s", sum_step_index(k, k).text, sum_take(&sum).text);
    derivation_light_block(d, subject->method, ENTRY_ALPHA, EVERY_ROW);
    derivation_light_block(d, subject->method, ENTRY_BETA, EVERY_ROW);
    derivation_line(d, "That is an average of Euler steps if no number in it is negative, and no "
                       "past slope is left without its value.");
    if (subject_analysis(subject)->positivity.positive.holds) {
        derivation_say(d, " So it keeps any bound that they keep. The longest has the size h/r.");
        if (!multistep_is_explicit(formula))
            derivation_say(d,
                           " The new slope adds an implicit Euler step, which keeps it for any h.");
        derivation_formula(d, "r = min(-αⱼ/βⱼ),  j < %zu,  βⱼ ≠ 0", k);
    }
    coefficients_conclude_ssp(subject, d);
    numbers_free(x, 1);
}

void coefficients_of_formula(const Subject *subject, Derivation *d) {
    const Method *method = subject->method;
    const double tolerance = coefficients_tolerance(subject);
    const bool pair = method_has_predictor(method);
    if (pair)
        add_construction(&(FormulaRows){method, &method->predictor, ENTRY_PREDICTOR_ALPHA,
                                        ENTRY_PREDICTOR_BETA, tolerance},
                         "Predictor. ", d);
    add_construction(&(FormulaRows){method, &method->formula, ENTRY_ALPHA, ENTRY_BETA, tolerance},
                     pair ? "Corrector. " : "", d);
    if (pair)
        derivation_line(d,
                        "The pair solves no equation: the corrector takes its new slope at the "
                        "predicted value. %s makes %zu correction%s.",
                        method_setting(method).printed.text, method->mode.corrections,
                        plural(method->mode.corrections));
    else
        add_convex_form(subject, d);
}
