/* A tableau as collocation: its nodes, their Lagrange polynomials, and the integrals of those. */
#include "base/memory.h"
#include "explain/derive/coefficients/coefficients.h"

enum { MOST_ROWS = 4, MOST_CONDITIONS = 3, LIVE_STAGES = 20 };

/* ∫₀¹ sᵏM ds, for M = m₀ + m₁s + … + sⁿ. */
static void add_orthogonality(size_t n, size_t k, Derivation *d) {
    Number *share = numbers_new(1);
    Text sum = {0};
    for (size_t j = 0; j <= n; j++) {
        number_set_ratio(share, 1, j + k + 1);
        sum_add(&sum, sum_number(share), "%s%s", j < n ? "m" : "", j < n ? subscript(j).text : "");
    }
    derivation_formula(d, "∫₀¹ %s%sM ds = %s = 0", sum_power("s", k).text, k > 0 ? " " : "",
                       sum_take(&sum).text);
    numbers_free(share, 1);
}

/* M = Π (s − cⱼ), which is the first Lagrange polynomial, made monic, times its own factor. */
static ShortSum node_polynomial(const Collocation *it) {
    const size_t s = it->stages;
    Number *m = numbers_new_wide(s + 2), *term = &m[s + 1];
    for (size_t k = 0; k < s; k++) {
        number_div(term, lagrange_term(&it->basis, 0, k), lagrange_term(&it->basis, 0, s - 1));
        number_add(&m[k + 1], &m[k + 1], term);
        number_mul(term, term, &it->nodes[0]);
        number_sub(&m[k], &m[k], term);
    }
    const ShortSum text = coefficients_polynomial(m, s + 1, false, it->mismatch.tolerance);
    numbers_free(m, s + 2);
    return text;
}

/* The nodes are determined if each that is not an end of the step has bought one more degree. */
static void add_choice_of_nodes(const Collocation *it, int order, Derivation *d) {
    const size_t s = it->stages;
    bool left = false, right = false;
    for (size_t i = 0; i < s; i++) {
        left = left || number_is_zero(&it->nodes[i]);
        right = right || number_equals(&it->nodes[i], 1, 1);
    }
    const size_t inner = s - left - right;
    if (inner == 0 || order < (int)(s + inner)) {
        derivation_line(d, "Any distinct nodes will do. These are the method's.");
        return;
    }
    derivation_line(
        d,
        "Any distinct nodes give order %zu at least. Let them be the zeros of a polynomial "
        "M: then each of ∫ M = 0, ∫ s M = 0, … gains one more.",
        s);
    derivation_say(d, left && right ? " Lobatto's nodes take both ends, and spend the rest on that."
                      : left || right ? " Radau's nodes take one end, and spend the rest on that."
                                      : " Gauss's nodes spend all their freedom on that.");
    if (s <= MOST_CONDITIONS) {
        Text general = {0}, at_one = {0};
        for (size_t j = 0; j < s; j++) {
            text_printf(&general, "m%s%s + ", subscript(j).text, sum_power("s", j).text);
            text_printf(&at_one, "m%s + ", subscript(j).text);
        }
        derivation_formula(d, "M(s) = %s%s", sum_take(&general).text, sum_power("s", s).text);
        if (left)
            derivation_formula(d, "M(0) = m₀ = 0");
        if (right)
            derivation_formula(d, "M(1) = %s1 = 0", text_string(&at_one));
        for (size_t k = 0; k < inner; k++)
            add_orthogonality(s, k, d);
        text_free(&at_one);
    } else {
        derivation_formula(d, "∫₀¹ sᵏ M ds = 0,  k = 0, …, %zu", inner - 1);
    }
    derivation_line(d, "Solve for M, and find its zeros.");
    derivation_formula(d, "M(s) = %s", node_polynomial(it).text);
}

static void add_row(const Collocation *it, size_t i, Derivation *d) {
    const size_t s = it->stages;
    const double tolerance = it->mismatch.tolerance;
    const Numeral end = coefficients_number(&it->nodes[i], tolerance);
    if (i < s)
        derivation_line(d, "At s = c%s = %s, p is the stage value Y%s. That gives row %zu of A.",
                        subscript(i + 1).text, end.text, subscript(i + 1).text, i + 1);
    else
        derivation_line(d, "At s = 1, p is the new value. That gives the weights.");
    for (size_t j = 0; j < s; j++) {
        if (s <= MOST_ROWS || j == 0 || j + 1 == s)
            derivation_formula(d, "%s = L%s(%s) = %s",
                               entry_symbol(collocation_entry(s, i, j)).text, subscript(j + 1).text,
                               end.text,
                               coefficients_number(&it->integral[i * s + j], tolerance).text);
        derivation_light(d, collocation_entry(s, i, j));
    }
}

static void add_derivation(const Subject *subject, const Collocation *it, Derivation *d) {
    const size_t s = it->stages, stride = s > MOST_ROWS ? s - 1 : 1;
    const double tolerance = it->mismatch.tolerance;
    derivation_line(d,
                    "Write the time as t + s·h, and seek a polynomial p of degree %zu. It starts "
                    "at y, and obeys the equation at %zu node%s cⱼ, where kⱼ is its slope f.",
                    s, s, plural(s));
    if (tolerance > 0)
        derivation_say(d, " The tableau agrees with what follows as far as its digits go.");
    derivation_formula(d, "p(0) = y,  p′(cⱼ) = h kⱼ");
    const Analysis *analysis = subject_analysis(subject);
    add_choice_of_nodes(it,
                        analysis->if_rounded.value > 0 ? analysis->if_rounded.value
                                                       : analysis->details.simplifying.b,
                        d);
    for (size_t i = 0; i < s; i += stride)
        derivation_formula(d, "c%s = %s", subscript(i + 1).text,
                           coefficients_number(&it->nodes[i], tolerance).text);
    if (stride > 1)
        derivation_say(d, " Here and below, only the first and the last are written.");
    for (size_t i = 0; i < s; i++)
        derivation_light(d, (Entry){ENTRY_C, i, 0});
    derivation_line(d,
                    "p′ has degree %zu, so its values at the nodes fix it. Lagrange's formula "
                    "gives it.",
                    s - 1);
    derivation_formula(d, "p′(s) = h Σ lⱼ(s) kⱼ");
    coefficients_add_basis(&it->basis, it->nodes, 1, true, tolerance, d);
    derivation_line(d, "Integrate from 0 to s. Write Lⱼ for the integral of lⱼ.");
    derivation_formula(d, "p(s) = y + h Σ Lⱼ(s) kⱼ");
    for (size_t j = 0; j < s; j += stride)
        derivation_formula(
            d, "L%s(s) = %s", subscript(j + 1).text,
            coefficients_polynomial(lagrange_term(&it->basis, j, 0), s, true, tolerance).text);
    for (size_t i = 0; i < s; i += stride)
        add_row(it, i, d);
    add_row(it, s, d);
    json_t *rows = json_array();
    for (size_t i = 0; i < (s + 1) * s; i++)
        json_array_append_new(rows, json_double(number_to_double(&it->integral[i])));
    derivation_result(d, "construction", json_string("collocation"));
    derivation_result(d, "derived", rows);
}

bool coefficients_add_collocation(const Subject *subject, Derivation *d) {
    const Method *method = subject->method;
    const size_t s = method->tableau.stages;
    const Structure structure = tableau_structure(&method->tableau);
    /* An explicit tableau of two stages may be the trapezoidal rule with its a₂₂ edited. */
    if (d->count > 0 || (structure == STRUCTURE_EXPLICIT && s > 2))
        return false;
    if (subject->workspace->live && s > LIVE_STAGES) {
        derivation_heading(d, "Collocation");
        derivation_postpone(d, "The test for collocation");
        return false;
    }
    Collocation it = collocation_nearest(method, coefficients_tolerance(subject));
    const size_t differ = collocation_distance(&it);
    const bool moved = differ == 2 && it.mismatch.entries[1].kind == ENTRY_C;
    if (differ == 0) {
        derivation_heading(d, "Collocation");
        add_derivation(subject, &it, d);
    } else if (it.integral && (structure == STRUCTURE_IMPLICIT || differ == 1 || moved)) {
        derivation_heading(d, "Collocation");
        derivation_line(d, "This is not a collocation method, whose coefficients are the integrals "
                           "of the Lagrange polynomials on its nodes.");
        mismatch_say(&it.mismatch, method, d);
    }
    collocation_free(&it);
    return differ == 0;
}
