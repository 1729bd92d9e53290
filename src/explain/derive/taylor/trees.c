/* A Runge–Kutta step for any system, in elementary differentials, tree by tree through order 5. */
#include "analysis/order/notation.h"
#include "explain/derive/taylor/terms.h"
#include "method/part.h"

#include <string.h>

enum { LAST_ORDER = 5, MOST_TREES = 9, MOST_PRODUCTS = 7, TREE_ROWS = 2 * LAST_ORDER - 1 };

/* The nth derivative of y has each term n!/(σγ) times. */
static void add_derivative(const Method *method, const Forest *forest, int order, const char *name,
                           Derivation *d) {
    Text sum = {0}, term = {0};
    for (size_t tree = forest->first[order]; tree < forest->first[order + 1]; tree++) {
        const Tree *shape = &forest->trees[tree];
        text_truncate(&term, 0);
        term_add_differential(method, forest, tree, &term);
        sum_add(&sum, numeral(tgamma(order + 1) / (shape->symmetry * shape->density), 6), "%s",
                text_string(&term));
    }
    derivation_formula(d, "%s = %s", name, text_string(&sum));
    text_free(&sum);
    text_free(&term);
}

static void explain_colours(const Subject *subject, const Forest *forest, Derivation *d) {
    const Method *method = subject->method;
    const MethodParts parts = method_parts(method);
    const char *first = term_letters(method).parts[0], *second = term_letters(method).parts[1];
    derivation_line(d,
                    "Write the system as a sum, with %s for the %stableau and %s for the %sone. "
                    "Every derivative of %s + %s is then a sum too, so each vertex of a tree below "
                    "has one of two colours. A star or a leaf ○ marks the second.",
                    first, parts.items[0].role, second, parts.items[1].role, first, second);
    derivation_formula(d, "y′ = %s + %s", first, second);
    derivation_formula(d, "Yᵢ = y + h Σ aᵢⱼ %s(Yⱼ) + h Σ a*ᵢⱼ %s(Yⱼ)", first, second);
    derivation_formula(d, "y⁺ = y + h Σ bᵢ %s(Yᵢ) + h Σ b*ᵢ %s(Yᵢ)", first, second);
    derivation_line(
        d,
        "Differentiate by the chain rule. Each term is an elementary differential F, and is drawn "
        "as a tree: every %s or %s is a vertex, with a branch for each vector that it acts on%s.",
        first, second, forest->timed ? ", and a leaf t for each derivative in time" : "");
    add_derivative(method, forest, 2, "y″", d);
    derivation_line(
        d, "As for one tableau (see rk4, with trees), the true solution has each term with 1/(σγ), "
           "where σ counts a tree's symmetries and γ is its density. In the step each vertex takes "
           "the coefficients of its own colour: the root bᵢ or b*ᵢ, any other aᵢⱼ or a*ᵢⱼ, summed "
           "to a node at a leaf. Their product, summed over all the letters, is the weight Φ.");
    derivation_formula(d, "y(t + h) = y + Σ hⁿ F/(σγ)");
    derivation_formula(d, "y⁺ = y + Σ hⁿ Φ F/σ");
    derivation_line(d, "The series must agree tree by tree. Trees of one colour give each "
                       "tableau's own conditions, and the others are the coupling conditions.");
    derivation_formula(d, "Φ = 1/γ");
}

static void explain_trees(const Subject *subject, const Forest *forest, Derivation *d) {
    const Method *method = subject->method;
    if (forest->timed)
        derivation_line(d,
                        "Differentiate the system y′ = f(t, y) by the chain rule. Some cᵢ is not "
                        "the sum of its row of A, so t must be kept apart from y. f_y is the "
                        "Jacobian, and f_yy takes two vectors.");
    else
        derivation_line(d,
                        "Differentiate the system y′ = f(y) by the chain rule. f′ is the Jacobian, "
                        "and f″ takes two vectors. (Each cᵢ is the sum of its row of A, so t can "
                        "be one more unknown, with t′ = 1.)");
    add_derivative(method, forest, 2, "y″", d);
    add_derivative(method, forest, 3, "y‴", d);
    if (!forest->timed)
        add_derivative(method, forest, 4, "y⁽⁴⁾", d);
    derivation_line(d,
                    "Each term is an elementary differential F, and is drawn as a tree: every f "
                    "is a vertex, with a branch for each vector that it acts on. The root is i, "
                    "at the bottom, and %s.",
                    forest->timed ? "○ marks a derivative in t" : "• is a leaf");
    const size_t example = forest->first[4] + trees_count(4, forest->timed) / 2 - 1;
    Text name = {0};
    term_add_differential(method, forest, example, &name);
    derivation_last(d)->drawing = notation_draw(forest, example, TREE_ROWS);
    derivation_formula(d, "F = %s", text_string(&name));
    text_free(&name);
    derivation_line(d,
                    "Trees grow when a series Δ is put into Taylor's formula for f. That divides "
                    "by m! at a vertex with m branches, and multiplying out gives each different "
                    "arrangement of them once. What is left is 1/σ, where the symmetry σ has a "
                    "factor r! for any r equal branches at one vertex.");
    derivation_formula(d, forest->timed
                              ? "f(t, y + Δ) = f + f_y Δ + 1/2·f_yy(Δ, Δ) + …"
                              : "f(y + Δ) = f + f′Δ + 1/2·f″(Δ, Δ) + 1/6·f‴(Δ, Δ, Δ) + …");
    derivation_formula(
        d, forest->timed ? "1/2·f_yy(u + v, u + v) = 1/2·f_yy(u, u) + f_yy(u, v) + 1/2·f_yy(v, v)"
                         : "1/2·f″(u + v, u + v) = 1/2·f″(u, u) + f″(u, v) + 1/2·f″(v, v)");
    derivation_line(
        d, "The true Δ is the integral of f from 0 to h, which divides a term by its power. That "
           "happens at every vertex, where the power n counts it and all that it carries. The "
           "product of those counts is the density γ. The series has a term for every tree.");
    derivation_formula(d, "∫ sⁿ⁻¹ ds = hⁿ/n");
    derivation_formula(d, "y(t + h) = y + Σ hⁿ F/(σγ)");
    derivation_line(d,
                    "%sThe method has a sum in place of each integral: Σ aᵢⱼkⱼ for a stage, and Σ "
                    "bᵢkᵢ for the step. So the root gives bᵢ, an edge aᵢⱼ, and %s. Their product, "
                    "summed over all the letters, is the weight Φ.",
                    subject->as_tableau,
                    forest->timed ? "a ○ on vertex i gives cᵢ"
                                  : "a leaf on vertex i gives Σ aᵢⱼ = cᵢ");
    derivation_formula(d, "y⁺ = y + Σ hⁿ Φ F/σ");
    derivation_light_block(d, method, ENTRY_A, EVERY_ROW);
    derivation_light_block(d, method, ENTRY_B, EVERY_ROW);
    derivation_line(d,
                    "The two series agree for every f only if they do so tree by tree. These are "
                    "the order conditions.");
    derivation_formula(d, "Φ = 1/γ");
}

/* The factors of γ and of σ, from the root up. */
static void add_factors(const Forest *forest, size_t tree, Text *density, Text *symmetry) {
    size_t branches[TREES_MAX_ORDER];
    const size_t count = forest_branches(forest, tree, branches);
    text_printf(density, "%s%d", density->length > 0 ? "·" : "", forest->trees[tree].order);
    for (size_t k = 0, equal = 1; k < count; k++, equal++) {
        add_factors(forest, branches[k], density, symmetry);
        if (k + 1 < count && branches[k + 1] == branches[k])
            continue;
        if (equal > 1)
            text_printf(symmetry, "%s%zu!", symmetry->length > 0 ? "·" : "", equal);
        equal = 0;
    }
}

void term_add_products(const Method *method, Elementary *elementary, size_t tree, Text *out) {
    const Ball *rest = elementary_stage_vector(elementary, tree);
    Text sum = {0};
    size_t count = 0;
    for (size_t i = 0; i < elementary->stages; i++) {
        const Coefficient *b = &method_tableau(method, elementary->forest.trees[tree].colour)->b[i];
        if (coefficient_is_zero(b) || ball_sign(&rest[i]) == 0)
            continue;
        const bool negative = ball_sign(&rest[i]) < 0;
        sum_add(&sum, sum_coefficient(b), negative ? "(%s)" : "%s",
                elementary->forest.trees[tree].order == 1 ? "" : sum_ball(&rest[i]).text);
        count++;
    }
    if (count <= MOST_PRODUCTS && (count > 1 || strstr(text_string(&sum), "·")))
        text_printf(out, " = %s", text_string(&sum));
    text_free(&sum);
}

static void add_tree(const Method *method, Elementary *elementary, size_t tree, Derivation *d) {
    const Forest *forest = &elementary->forest;
    const Tree *shape = &forest->trees[tree];
    const TermSides sides = term_sides(elementary, tree, 1);
    Text name = {0}, density = {0}, symmetry = {0}, weight = {0};
    term_add_differential(method, forest, tree, &name);
    add_factors(forest, tree, &density, &symmetry);
    text_add(&symmetry, symmetry.length > 0 ? " = " : "");
    if (shape->order > 1)
        text_printf(&density, " = %.0f", shape->density);
    notation_sum(forest, tree, "b", &weight);
    term_add_products(method, elementary, tree, &weight);
    derivation_line(d, "The term %s %s %s.", sum_power("h", (size_t)shape->order).text,
                    text_string(&name), sides.agree ? "agrees" : "differs");
    derivation_last(d)->drawing = notation_draw(forest, tree, TREE_ROWS);
    derivation_formula(d, "γ = %s,  σ = %s%.0f", text_string(&density), text_string(&symmetry),
                       shape->symmetry);
    derivation_formula(d, "Φ = %s = %s %s 1/γ  %s", text_string(&weight), sides.step.text,
                       sides.agree ? "=" : "≠", sides.agree ? "✓" : "✗");
    term_light(method, forest, tree, d);
    text_free(&name);
    text_free(&density);
    text_free(&symmetry);
    text_free(&weight);
}

/* Of too many trees it shows the first, the last and the first that fails. Returns whether all
 * agree. */
static bool add_order(const Method *method, Elementary *elementary, int order, Derivation *d) {
    const size_t first = elementary->forest.first[order], end = elementary->forest.first[order + 1];
    size_t failures = 0, omitted = 0, omitted_failures = 0;
    derivation_heading(d, "Order %d: %zu tree%s", order, end - first, plural(end - first));
    for (size_t tree = first; tree < end; tree++) {
        const bool agrees = term_sides(elementary, tree, 1).agree;
        failures += !agrees;
        if (end - first <= MOST_TREES || tree == first || tree + 1 == end ||
            (!agrees && failures == 1)) {
            add_tree(method, elementary, tree, d);
        } else {
            omitted++;
            omitted_failures += !agrees;
        }
    }
    const size_t agreeing = omitted - omitted_failures;
    if (omitted > 0)
        derivation_omit(d, "The other %zu trees of this order are left out.", omitted);
    if (agreeing > 0 && agreeing < omitted)
        derivation_say(d, " Of their terms, %zu agree%s.", agreeing, agreeing == 1 ? "s" : "");
    else if (omitted > 0)
        derivation_say(d, " All their terms %s.", agreeing > 0 ? "agree" : "differ");
    return failures == 0;
}

int taylor_by_trees(const Subject *subject, Elementary *elementary, Derivation *derivation) {
    elementary_reach(elementary, LAST_ORDER);
    derivation_heading(derivation, "Both series, with trees");
    (elementary->forest.colours > 1 ? explain_colours : explain_trees)(subject, &elementary->forest,
                                                                       derivation);
    int order = 1;
    while (add_order(subject->method, elementary, order, derivation) && order < LAST_ORDER)
        order++;
    return order;
}
