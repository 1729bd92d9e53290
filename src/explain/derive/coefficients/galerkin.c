/* dG(q): from the weak form, with its traces and flux, to the update and the tableau. */
#include "base/memory.h"
#include "explain/derive/coefficients/coefficients.h"
#include "explain/step/polynomial.h"
#include "method/family/quadrature.h"

#include <stdlib.h>

enum { MOST_POINTS_WRITTEN = 4, DIGITS = 6 };

static void add_weak_form(size_t degree, Derivation *d) {
    derivation_line(d,
                    "Write the time as t + s·h, and seek a polynomial p of degree %zu. It cannot "
                    "obey p′ = h f everywhere. So multiply by a test polynomial v, and "
                    "integrate over the step.",
                    degree);
    derivation_formula(d, "∫₀¹ p′ v ds = h ∫₀¹ f v ds");
    derivation_line(d, "Integrate the left side by parts. That brings in the values at the two "
                       "ends.");
    derivation_formula(d, "p(1) v(1) - p(0) v(0) - ∫₀¹ p v′ ds = h ∫₀¹ f v ds");
    derivation_line(d, "Each step has its own p, so an end has two values, or traces: one from "
                       "each side. The flux is the one that is used. Time runs forward, so take "
                       "the earlier: p(1) at s = 1, and the last step's y at s = 0.");
    derivation_formula(d, "p(1) v(1) - y v(0) - ∫₀¹ p v′ ds = h ∫₀¹ f v ds");
    derivation_line(d,
                    "This weak form must hold for every v of degree up to %zu. By parts again, it "
                    "shows the jump from y to p(0).",
                    degree);
    derivation_formula(d, "∫₀¹ p′ v ds + (p(0) - y) v(0) = h ∫₀¹ f v ds");
}

/* Σ Uₘ·factor[m]. */
static ShortSum combination(const int *factors, size_t terms) {
    Text sum = {0};
    for (size_t m = 0; m < terms; m++)
        sum_add(&sum, numeral(factors[m], DIGITS), "U%s", subscript(m).text);
    return sum_take(&sum);
}

static void add_equations(size_t terms, Derivation *d) {
    derivation_heading(d, "The equations of one step");
    derivation_line(d, "Write p in the Legendre polynomials on [0, 1], with coefficients U. Each "
                       "is 1 at s = 1, and ±1 at s = 0.");
    Text p = {0};
    for (size_t m = 0; m < terms; m++) {
        derivation_formula(d, "P%s = %s", subscript(m).text, LEGENDRE_TEXTS[m]);
        sum_add_plain(&p, "U%sP%s", subscript(m).text, subscript(m).text);
    }
    derivation_formula(d, "p = %s", sum_take(&p).text);
    for (size_t i = 0; i < terms; i++) {
        int at_end[GALERKIN_MAX_TERMS], inside[GALERKIN_MAX_TERMS], both[GALERKIN_MAX_TERMS];
        for (size_t m = 0; m < terms; m++) {
            at_end[m] = 1;
            both[m] = galerkin_derivative(i, m);
            inside[m] = at_end[m] - both[m];
        }
        const Script index = subscript(i);
        derivation_line(d, "Test with v = P%s, which has v(0) = %d. Call the right side F%s.",
                        index.text, i % 2 ? -1 : 1, index.text);
        derivation_formula(d, "p(1) = %s,  ∫₀¹ p v′ ds = %s", combination(at_end, terms).text,
                           combination(inside, terms).text);
        derivation_formula(d, "%s %c y = h ∫₀¹ f P%s ds = F%s", combination(both, terms).text,
                           i % 2 ? '+' : '-', index.text, index.text);
    }
}

/* Uₘ − y·δₘ₀, with each Fₖ written as `letter`ₖ and `after`. */
static void add_solution(size_t terms, size_t m, const char *letter, const char *after, Text *sum) {
    Number *share = numbers_new(1);
    for (size_t k = 0; k < terms; k++) {
        number_set_ratio(share, galerkin_twice_inverse(terms, m, k), 2);
        sum_add(sum, sum_number(share), "%s%s%s", letter, subscript(k).text, after);
    }
    numbers_free(share, 1);
}

static void add_update(size_t terms, Derivation *d) {
    derivation_line(d, "Solve for the U. The F still hold f(t + s·h, p), so the step is implicit.");
    for (size_t m = 0; m < terms; m++) {
        Text sum = {0};
        text_add(&sum, m == 0 ? "y" : "");
        add_solution(terms, m, "F", "", &sum);
        derivation_formula(d, "U%s = %s", subscript(m).text, sum_take(&sum).text);
    }
    derivation_line(d, "The new value is the trace p(1), which the first equation gives.");
    if (terms == 1)
        derivation_say(d, " Here p is that constant: so this is implicit Euler, with f averaged "
                          "over the step.");
    derivation_formula(d, "y⁺ = y + F₀ = y + h ∫₀¹ f(t + s·h, %s) ds", terms == 1 ? "y⁺" : "p(s)");
}

static void add_tableau(const Method *method, const Galerkin *galerkin, Derivation *d) {
    const size_t s = galerkin->points, terms = galerkin->terms;
    derivation_heading(d, "The tableau");
    derivation_line(d,
                    "Take the integrals by Gauss's rule of %zu points, with nodes c and weights "
                    "b. The stage values are Yⱼ = p(cⱼ), and kⱼ is f there.",
                    s);
    derivation_formula(d, "Fₘ ≈ h Σ bⱼ Pₘ(cⱼ) kⱼ");
    derivation_light_block(d, method, ENTRY_B, EVERY_ROW);
    derivation_light_block(d, method, ENTRY_C, EVERY_ROW);
    Text kernel = {0};
    for (size_t m = 0; m < terms; m++) {
        Text part = {0}, factor = {0};
        add_solution(terms, m, "P", "(cⱼ)", &part);
        text_printf(&factor, "P%s(cᵢ)", subscript(m).text);
        sum_add_product(&kernel, sum_take(&part).text, m > 0 ? text_string(&factor) : "");
        text_free(&factor);
    }
    derivation_line(d, "Put that into the U, and those into p(cᵢ). The factor of h kⱼ is aᵢⱼ.");
    derivation_formula(d, "aᵢⱼ = bⱼ·(%s)", sum_take(&kernel).text);
    json_t *derived = json_array();
    for (size_t i = 0; i <= s; i++) {
        Text row = {0};
        sum_add_plain(&row, "y");
        for (size_t j = 0; j < s; j++) {
            double entry = 0;
            for (size_t m = 0; m < terms; m++)
                entry += (i < s ? galerkin->basis[i][m] : 1) * galerkin_weight(galerkin, m, j);
            json_array_append_new(derived, json_double(entry));
            sum_add(&row, numeral(entry, DIGITS), "h k%s", subscript(j + 1).text);
        }
        const ShortSum text = sum_take(&row);
        if (i == s) {
            derivation_line(d,
                            "At s = 1 the same gives the weights. (Radau's rule of %zu point%s "
                            "with a node at s = 1 would give Radau IIA instead.)",
                            terms, plural(terms));
            derivation_formula(d, "y⁺ = %s", text.text);
            derivation_light_block(d, method, ENTRY_B, EVERY_ROW);
        } else if (derivation_shows(d, i, s, MOST_POINTS_WRITTEN, "Rows")) {
            derivation_line(d, "Put in c%s = %s.", subscript(i + 1).text,
                            numeral(method->tableau.c[i].approx, DIGITS).text);
            derivation_formula(d, "Y%s = %s", subscript(i + 1).text, text.text);
            derivation_light_block(d, method, ENTRY_A, i);
        }
    }
    derivation_result(d, "construction", json_string("galerkin"));
    derivation_result(d, "derived", derived);
}

/* Compares a tableau with that of dG, and sets *galerkin to the latter's. */
static Mismatch compare_with_galerkin(const Subject *subject, Galerkin *galerkin) {
    const Method *method = subject->method;
    Method *wanted = method_new(METHOD_GALERKIN, "");
    wanted->tableau = quadrature_galerkin(method->tableau.stages - GALERKIN_EXTRA_POINTS);
    *galerkin = galerkin_of(&wanted->tableau);
    Mismatch mismatch = {.tolerance = coefficients_tolerance(subject)};
    size_t count = 0;
    Entry *entries = entry_list(wanted, &count);
    for (size_t i = 0; i < count; i++)
        mismatch_check(&mismatch, method, entries[i], &entry_find(wanted, entries[i])->value);
    free(entries);
    method_free(wanted);
    return mismatch;
}

bool coefficients_add_galerkin(const Subject *subject, Derivation *d) {
    const Method *method = subject->method;
    const size_t s = method->tableau.stages;
    Galerkin galerkin = method->galerkin;
    if (s < GALERKIN_EXTRA_POINTS || s > GALERKIN_MAX_POINTS ||
        tableau_structure(&method->tableau) != STRUCTURE_IMPLICIT)
        return false;
    Mismatch mismatch =
        galerkin.terms > 0 ? (Mismatch){0} : compare_with_galerkin(subject, &galerkin);
    if (mismatch.count <= MISMATCH_MOST_NAMED)
        derivation_heading(d, "The weak form");
    if (mismatch.count > 0 && mismatch.count <= MISMATCH_MOST_NAMED) {
        derivation_line(d, "This is not quite dG(%zu), whose tableau comes from the weak form.",
                        galerkin.terms - 1);
        mismatch_say(&mismatch, method, d);
    }
    mismatch_free(&mismatch);
    if (mismatch.count > 0)
        return false;
    add_weak_form(galerkin.terms - 1, d);
    add_equations(galerkin.terms, d);
    add_update(galerkin.terms, d);
    add_tableau(method, &galerkin, d);
    return true;
}
