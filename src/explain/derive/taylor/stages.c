/* A Runge–Kutta step for one equation, expanded stage by stage through h³ as first courses do. That
 * far each product of partial derivatives belongs to just one timed tree. */
#include "analysis/order/notation.h"
#include "analysis/order/relation.h"
#include "explain/derive/taylor/terms.h"

#include <string.h>

enum { LAST_POWER = 3, MOST_STAGES = 7 };

typedef enum {
    SERIES_SLOPE,     /* kᵢ, whose terms have one h fewer than their trees have vertices */
    SERIES_INCREMENT, /* Δᵢ = h Σ aᵢⱼkⱼ */
    SERIES_STEP,
    SERIES_TRUE,
} SeriesOf;

static Numeral coefficient_in(Elementary *elementary, SeriesOf of, size_t stage, size_t tree) {
    const Tree *shape = &elementary->forest.trees[tree];
    if (of == SERIES_SLOPE)
        return term_coefficient(shape, &elementary_stage_vector(elementary, tree)[stage]);
    if (of == SERIES_INCREMENT)
        return term_coefficient(shape, &elementary_grafted(elementary, tree)[stage]);
    const TermSides sides = term_sides(elementary, tree, shape->symmetry);
    if (of == SERIES_TRUE || !strchr(sides.step.text, ' '))
        return of == SERIES_TRUE ? sides.exact : sides.step;
    Numeral bracketed;
    snprintf(bracketed.text, sizeof bracketed.text, "(%.60s)", sides.step.text);
    return bracketed;
}

/* Adds `start` and the series, as far as the trees of this order. */
static void add_series(Elementary *elementary, SeriesOf of, size_t stage, int last,
                       const char *start, Derivation *derivation) {
    const Forest *forest = &elementary->forest;
    Text sum = {0}, group = {0}, name = {0};
    text_add(&sum, of == SERIES_STEP || of == SERIES_TRUE ? "y" : "");
    for (int order = 1; order <= last; order++) {
        const Numeral h = sum_power("h", (size_t)order - (of == SERIES_SLOPE));
        Numeral only = {"0"};
        size_t count = 0;
        for (size_t tree = forest->first[order]; tree < forest->first[order + 1]; tree++) {
            const Numeral coefficient = coefficient_in(elementary, of, stage, tree);
            if (strcmp(coefficient.text, "0") == 0)
                continue;
            text_truncate(&name, 0);
            term_add_partials(forest, tree, &name);
            sum_add(&group, coefficient, "%s", text_string(&name));
            only = coefficient;
            count++;
        }
        if (count > 1)
            sum_add_plain(&sum, "%s(%s)", h.text, text_string(&group));
        else
            sum_add(&sum, only, "%s%s%s", h.text, *h.text ? " " : "", text_string(&name));
        text_truncate(&group, 0);
    }
    sum_add_plain(&sum, "O(%s)", sum_power("h", (size_t)last + (of != SERIES_SLOPE)).text);
    derivation_formula(derivation, "%s%s", start, text_string(&sum));
    text_free(&sum);
    text_free(&group);
    text_free(&name);
}

static void expand_solution(const Subject *subject, Elementary *elementary, Derivation *d) {
    derivation_heading(d, "The true solution");
    derivation_line(d,
                    "Take one equation y′ = f(t, y), and expand its solution by Taylor's theorem.");
    if (subject->problem->size > 1)
        derivation_say(d, " (Through h³ a system goes the same way, with the Jacobian for f_y.)");
    derivation_formula(d, "y(t + h) = y + h y′ + 1/2·h² y″ + 1/6·h³ y‴ + O(h⁴)");
    derivation_line(d,
                    "Differentiate y′ = f by the chain rule. Subscripts are partial derivatives, "
                    "and all is taken at (t, y).");
    derivation_formula(d, "y″ = f_t + f_y y′ = f_t + f_y f");
    derivation_line(d, "Differentiate again, with the product rule for f_y f.");
    derivation_formula(d, "y‴ = (f_tt + f_ty f) + (f_ty + f_yy f) f + f_y (f_t + f_y f)");
    derivation_formula(d, "= f_tt + 2·f_ty f + f_yy f² + f_y f_t + f_y² f");
    derivation_line(d, "Put these into the series.");
    add_series(elementary, SERIES_TRUE, 0, LAST_POWER, "y(t + h) = ", d);
}

/* Adds h Σ wⱼkⱼ to a sum: "1/2·h k₁" or "h(1/2·k₁ + k₂)". Returns whether there is any term. */
static bool add_slopes(const Coefficient *weights, size_t stages, Text *sum) {
    Text slopes = {0};
    size_t count = 0, last = 0;
    for (size_t j = 0; j < stages; j++) {
        sum_add(&slopes, sum_coefficient(&weights[j]), "k%s", subscript(j + 1).text);
        count += !coefficient_is_zero(&weights[j]);
        last = coefficient_is_zero(&weights[j]) ? last : j;
    }
    if (count > 1)
        sum_add_plain(sum, "h(%s)", text_string(&slopes));
    else
        sum_add(sum, sum_coefficient(&weights[last]), "h k%s", subscript(last + 1).text);
    text_free(&slopes);
    return count > 0;
}

static void light_stage(const Method *method, size_t i, Derivation *d) {
    derivation_light(d, (Entry){ENTRY_C, i, 0});
    derivation_light_block(d, method, ENTRY_A, i);
}

/* Taylor's formula for f with δ = ch. `increment` names Δ, and is "" if that is 0. */
static void add_taylor_of_f(const Coefficient *node, const char *increment, Text *sum) {
    const Number *c = &node->value;
    Number *half_square = numbers_new(1);
    number_set_ratio(half_square, 1, 2);
    number_mul(half_square, half_square, c);
    number_mul(half_square, half_square, c);
    sum_add_plain(sum, "f");
    sum_add(sum, sum_coefficient(node), "h f_t");
    if (*increment)
        sum_add_plain(sum, "%s f_y", increment);
    sum_add(sum, sum_number(half_square), "h² f_tt");
    if (*increment) {
        sum_add(sum, sum_coefficient(node), "h %s f_ty", increment);
        sum_add(sum, (Numeral){"1/2"}, "%s² f_yy", increment);
    }
    sum_add_plain(sum, "O(h³)");
    numbers_free(half_square, 1);
}

static void expand_stage(const Method *method, Elementary *elementary, size_t i, Derivation *d) {
    const Tableau *tableau = &method->tableau;
    const Script index = subscript(i + 1);
    Text slopes = {0}, time = {0}, increment = {0}, taylor = {0};
    const bool moves = add_slopes(tableau_a(tableau, i, 0), tableau->stages, &slopes);
    text_add(&time, "t");
    sum_add(&time, sum_coefficient(&tableau->c[i]), "h");
    if (moves) {
        text_printf(&increment, "Δ%s", index.text);
        derivation_line(d, "Stage %zu moves y by Δ%s. Put in the slopes %s.", i + 1, index.text,
                        method_is_implicit(method) ? "of the second pass" : "found so far");
        derivation_formula(d, "Δ%s = %s", index.text, text_string(&slopes));
        add_series(elementary, SERIES_INCREMENT, i, LAST_POWER - 1, "= ", d);
        derivation_light_block(d, method, ENTRY_A, i);
    }
    if (!moves && coefficient_is_zero(&tableau->c[i])) {
        derivation_line(d, "Stage %zu is the slope at the start, and needs no expanding.", i + 1);
        derivation_formula(d, "k%s = f(t, y) = f", index.text);
    } else {
        derivation_line(d, "Expand k%s by Taylor's formula", index.text);
        if (moves)
            derivation_say(d, ", put in Δ%s, and collect the powers of h", index.text);
        derivation_say(d, ".");
        derivation_formula(d, "k%s = f(%s, y%s%s)", index.text, text_string(&time),
                           moves ? " + " : "", text_string(&increment));
        add_taylor_of_f(&tableau->c[i], text_string(&increment), &taylor);
        derivation_formula(d, "= %s", text_string(&taylor));
        if (moves)
            add_series(elementary, SERIES_SLOPE, i, LAST_POWER, "= ", d);
    }
    light_stage(method, i, d);
    text_free(&slopes);
    text_free(&time);
    text_free(&increment);
    text_free(&taylor);
}

/* What the stages of an implicit method need to know of each other. */
static void begin_implicit(const Method *method, Elementary *elementary, Derivation *d) {
    const size_t s = method->tableau.stages;
    derivation_line(d, "The method is implicit: some slope occurs on both sides. So go round in "
                       "passes, each of which gains a power of h. First, every Δᵢ has a factor h.");
    derivation_formula(d, "Δᵢ = O(h),  so  kᵢ = f + O(h)");
    derivation_light_block(d, method, ENTRY_A, EVERY_ROW);
    derivation_line(d,
                    "Second pass: with that, Δᵢ is h f times the sum of row i, up to O(h²). Put "
                    "it into the terms f + δ f_t + Δ f_y. The third pass follows, stage by stage.");
    for (size_t i = 0; i < s; i++) {
        char start[sizeof(Script) + sizeof "k = "];
        snprintf(start, sizeof start, "k%s = ", subscript(i + 1).text);
        if (s <= MOST_STAGES || i < 2 || i + 1 == s)
            add_series(elementary, SERIES_SLOPE, i, LAST_POWER - 1, start, d);
        else if (i == 2)
            derivation_formula(d, "…");
        light_stage(method, i, d);
    }
}

static void expand_step(const Subject *subject, Elementary *elementary, Derivation *d) {
    const Method *method = subject->method;
    const size_t s = method->tableau.stages;
    derivation_heading(d, "One step");
    derivation_line(d,
                    "%sEach stage takes a slope a little way from (t, y), so Taylor's formula in "
                    "two variables expands it.",
                    subject->as_tableau);
    derivation_formula(d, "kᵢ = f(t + cᵢh, y + Δᵢ),  Δᵢ = h Σ aᵢⱼkⱼ");
    derivation_formula(
        d, "f(t + δ, y + Δ) = f + δ f_t + Δ f_y + 1/2·δ² f_tt + δΔ f_ty + 1/2·Δ² f_yy + …");
    if (method_is_implicit(method))
        begin_implicit(method, elementary, d);
    for (size_t i = 0; i < s; i++)
        if (derivation_shows(d, i, s, MOST_STAGES, "Stages"))
            expand_stage(method, elementary, i, d);
    Text slopes = {0};
    text_add(&slopes, "y");
    add_slopes(method->tableau.b, s, &slopes);
    derivation_line(d, "Add up the slopes with the weights b.");
    derivation_formula(d, "y⁺ = %s", text_string(&slopes));
    add_series(elementary, SERIES_STEP, 0, LAST_POWER, "= ", d);
    derivation_light_block(d, method, ENTRY_B, EVERY_ROW);
    text_free(&slopes);
}

/* Returns whether all the terms of this power agree. */
static bool compare(const Method *method, Elementary *elementary, int power, Derivation *d) {
    const Forest *forest = &elementary->forest;
    const bool nodes_differ = relation_nodes_differ(method, &elementary->rounding);
    derivation_line(d, "The terms in %s.", sum_power("h", (size_t)power).text);
    if (power == 1)
        derivation_say(
            d, " To agree for every f, the two series must agree term by term. In the letters of "
               "the tableau, summed over every index, each match is an order condition.");
    TextTable *table = derivation_table(d, "lrrll", "term|true|step|equal if|");
    bool all = true;
    for (size_t tree = forest->first[power]; tree < forest->first[power + 1]; tree++) {
        const TermSides sides = term_sides(elementary, tree, forest->trees[tree].symmetry);
        Text name = {0}, condition = {0};
        term_add_partials(forest, tree, &name);
        notation_sum(forest, tree, "b", &condition);
        text_printf(&condition, " = %s", term_sides(elementary, tree, 1).exact.text);
        text_table_begin_row(table, ROLE_PLAIN);
        text_table_add(table, text_string(&name));
        text_table_add(table, sides.exact.text);
        text_table_add(table, sides.step.text);
        text_table_add(table, text_string(&condition));
        text_table_add(table, sides.agree ? "✓" : "✗");
        term_light(method, forest, tree, d);
        all = all && sides.agree;
        text_free(&name);
        text_free(&condition);
    }
    if (power == 2)
        derivation_say(
            d, nodes_differ
                   ? " Here some cᵢ is not the sum of its row of A, so f_t and f_y f need "
                     "a condition each."
                   : " Here each cᵢ is the sum Σ aᵢⱼ of its row, so the two conditions are one.");
    if (power == LAST_POWER && !nodes_differ)
        derivation_say(d, " Likewise the five conditions come down to those of f_tt and f_y f_t.");
    return all;
}

int taylor_by_stages(const Subject *subject, Elementary *elementary, Derivation *derivation) {
    elementary_reach(elementary, LAST_POWER);
    expand_solution(subject, elementary, derivation);
    expand_step(subject, elementary, derivation);
    derivation_heading(derivation, "Matching the terms");
    int power = 1;
    while (compare(subject->method, elementary, power, derivation) && power < LAST_POWER)
        power++;
    return power;
}
