/* Where the coefficients of a pair come from. Each construction is recognised from their values. */
#include "analysis/order/notation.h"
#include "base/unicode.h"
#include "explain/derive/coefficients/coefficients.h"
#include "explain/derive/taylor/terms.h"

enum { MOST_CONDITIONS = 12, LAST_ORDER = 4, MOST_ROWS = 4, MOST_MOVES = 2 * TABLEAU_MAX_STAGES };

static bool rows_agree(const Coefficient *a, const Coefficient *b, size_t count, double tolerance) {
    for (size_t j = 0; j < count; j++)
        if (!construction_agrees(&a[j].value, &b[j].value, tolerance))
            return false;
    return true;
}

/* Whether a row of A is the first so many weights, and then zeros. */
static bool has_taken(const Tableau *tableau, size_t i, size_t count, double tolerance) {
    for (size_t j = count; j < tableau->stages; j++)
        if (!coefficient_is_zero(tableau_a(tableau, i, j)))
            return false;
    return rows_agree(tableau_a(tableau, i, 0), tableau->b, count, tolerance);
}

/* A step as drifts, which move the positions, and kicks, which move the velocities, in turn. */
typedef struct {
    size_t count;
    bool kicks_first;
    Number *sizes; /* MOST_MOVES of them */
} Moves;

static bool is_kick(const Moves *moves, size_t k) {
    return moves->kicks_first == (k % 2 == 0);
}

/* A part's next slope can be taken once the other part has moved just as far as that stage has it.
 */
static bool find_moves(const Method *method, double tolerance, Moves *moves) {
    const size_t s = method_stages(method);
    size_t done[2] = {0, 0};
    while (done[0] < s || done[1] < s) {
        size_t k = 0;
        while (k < 2 && !(done[k] < s &&
                          has_taken(method_tableau(method, !k), done[k], done[!k], tolerance)))
            k++;
        if (k == 2)
            return false;
        const Coefficient *weight = &method_tableau(method, k)->b[done[k]++];
        if (coefficient_is_zero(weight))
            continue;
        moves->kicks_first = moves->count == 0 ? k == 1 : moves->kicks_first;
        moves->count += moves->count == 0 || is_kick(moves, moves->count - 1) != (k == 1);
        Number *size = &moves->sizes[moves->count - 1];
        number_add(size, size, &weight->value);
    }
    return moves->count > 1;
}

/* Whether every other move is the mean of its neighbours, as in Verlet steps end to end. */
static bool are_verlet_steps(const Moves *moves, double tolerance) {
    const double rounding = 1e-14; /* of a sum of three doubles */
    for (size_t k = 0; k < moves->count; k += 2) {
        const double before = k > 0 ? number_to_double(&moves->sizes[k - 1]) : 0;
        const double after = k + 1 < moves->count ? number_to_double(&moves->sizes[k + 1]) : 0;
        if (fabs(2 * number_to_double(&moves->sizes[k]) - before - after) >
            4 * tolerance + rounding)
            return false;
    }
    return moves->count % 2 == 1;
}

static void add_composition(const Subject *subject, const Moves *moves, Derivation *d) {
    const size_t steps = moves->count / 2;
    Number *x = numbers_new(2);
    derivation_line(d, "Halve the inner %s: these are %zu Verlet steps end to end, of sizes γₖh.",
                    moves->kicks_first ? "kicks" : "drifts", steps);
    for (size_t k = 0; k < steps; k++) {
        number_pow(&x[1], &moves->sizes[2 * k + 1], 3);
        number_add(&x[0], &x[0], &x[1]);
        if (k < MOST_ROWS)
            derivation_formula(d, "γ%s = %s", subscript(k + 1).text,
                               sum_number(&moves->sizes[2 * k + 1]).text);
    }
    if (subject_analysis(subject)->orders.main.value >= 3) {
        derivation_line(
            d, "A Verlet step of size γh errs by γ³h³ times a term that all the steps share. Those "
               "errors cancel if the cubes do, so some step must go backwards.");
        derivation_formula(d, "Σ γₖ = 1,  Σ γₖ³ = 0");
    } else {
        derivation_line(d, "Their errors of order h³ would cancel if the sum of the cubes were 0.");
        derivation_formula(d, "Σ γₖ³ = %s", sum_number(&x[0]).text);
    }
    if (steps == 3 && subject_analysis(subject)->orders.main.value >= 4) {
        derivation_line(d, "Take the steps w, 1 - 2w and w. They are symmetric, so the order is "
                           "even, and rises to 4.");
        derivation_formula(d, "2w³ + (1 - 2w)³ = 0");
        derivation_formula(d, "w = 1/(2 - 2^(1/3)) = %s", sum_number(&moves->sizes[1]).text);
    }
    numbers_free(x, 2);
}

static bool add_moves(const Subject *subject, Derivation *d) {
    const double tolerance = coefficients_tolerance(subject);
    Moves moves = {.sizes = numbers_new(MOST_MOVES)};
    const bool found = find_moves(subject->method, tolerance, &moves);
    if (found) {
        derivation_heading(d, "Kicks and drifts");
        derivation_line(d, "On x′ = v, v′ = F(x), either equation is solved exactly while the "
                           "other unknown stands still. The step does that in turn, and each row "
                           "of a tableau lists the weights used so far.");
        derivation_light_block(d, subject->method, ENTRY_B, EVERY_ROW);
        derivation_light_block(d, subject->method, ENTRY_PARTNER_B, EVERY_ROW);
        for (size_t k = 0; k < moves.count; k++) {
            Text sum = {0};
            sum_add_plain(&sum, is_kick(&moves, k) ? "v" : "x");
            sum_add(&sum, sum_number(&moves.sizes[k]), is_kick(&moves, k) ? "h F(x)" : "h v");
            derivation_formula(d, "%s → %s", is_kick(&moves, k) ? "v" : "x", sum_take(&sum).text);
        }
        derivation_result(d, "construction", json_string("splitting"));
        if (moves.count > 3 && are_verlet_steps(&moves, tolerance))
            add_composition(subject, &moves, d);
    }
    numbers_free(moves.sizes, MOST_MOVES);
    return found;
}

/* bᵢa*ᵢⱼ + b*ⱼaⱼᵢ = bᵢb*ⱼ, solved for a*ᵢⱼ. */
static void add_symplectic_partner(const Method *method, Derivation *d) {
    const Tableau *first = &method->tableau, *second = &method->partner;
    const size_t s = first->stages;
    derivation_heading(d, "The symplectic partner");
    derivation_line(
        d, "The pair is symplectic, on separable problems at least, because bᵢa*ᵢⱼ + b*ⱼaⱼᵢ = "
           "bᵢb*ⱼ. Where bᵢ is not 0, that fixes the second matrix by the first.");
    derivation_formula(d, "a*ᵢⱼ = b*ⱼ(1 - aⱼᵢ/bᵢ)");
    for (size_t i = 0; i < s; i++) {
        if (coefficient_is_zero(&first->b[i]) || !derivation_shows(d, i, s, MOST_ROWS, "Rows"))
            continue;
        derivation_line(d, "Row %zu of A* comes from column %zu of A.", i + 1, i + 1);
        for (size_t j = 0; j < s; j++) {
            derivation_formula(
                d, "%s = (%s)·(1 - (%s)/(%s)) = %s",
                entry_symbol((Entry){ENTRY_PARTNER_A, i, j}).text,
                sum_coefficient(&second->b[j]).text, sum_coefficient(tableau_a(first, j, i)).text,
                sum_coefficient(&first->b[i]).text, sum_coefficient(tableau_a(second, i, j)).text);
            derivation_light(d, (Entry){ENTRY_A, j, i});
            derivation_light(d, (Entry){ENTRY_PARTNER_A, i, j});
        }
    }
}

static bool has_starred_leaf(const Forest *forest, size_t tree) {
    size_t branches[TREES_MAX_ORDER];
    const size_t count = forest_branches(forest, tree, branches);
    for (size_t k = 0; k < count; k++)
        if (branches[k] == TREE_DOT + 1 || has_starred_leaf(forest, branches[k]))
            return true;
    return false;
}

/* Two stages on one diagonal γ after an explicit first, of which the second is the result. */
static bool is_ars222(const Subject *subject, bool ends_on_last, bool same_nodes) {
    const Tableau *second = &subject->method->partner;
    return second->stages == 3 && ends_on_last && same_nodes &&
           subject_analysis(subject)->orders.main.value == 2 &&
           tableau_structure(&subject->method->tableau) == STRUCTURE_EXPLICIT &&
           coefficient_is_zero(&second->c[0]) && coefficient_is_zero(&second->b[0]) &&
           rows_agree(&second->c[1], &second->b[2], 1, coefficients_tolerance(subject));
}

static void add_ars222(const Method *method, Derivation *d) {
    derivation_line(d, "Write c₂ = γ, b* = (0, 1 - γ, γ) and b = (δ, 1 - δ, 0). The two conditions "
                       "of order 2 then fix γ and δ.");
    derivation_formula(d, "(1 - γ)γ + γ = 1/2,  γ = 1 %s 1/√2 = %s",
                       method->partner.c[1].approx < 1 ? "-" : "+",
                       sum_number(&method->partner.c[1].value).text);
    derivation_formula(d, "(1 - δ)γ = 1/2,  δ = 1 - 1/(2γ) = %s",
                       sum_number(&method->tableau.b[0].value).text);
    derivation_light_block(d, method, ENTRY_B, EVERY_ROW);
    derivation_light_block(d, method, ENTRY_PARTNER_B, EVERY_ROW);
}

static void add_conditions(const Subject *subject, bool same_nodes, bool same_weights,
                           Derivation *d) {
    const Method *method = subject->method;
    const Orders *orders = &subject_analysis(subject)->orders;
    const Rounding rounding = rounding_of(method);
    const int order = orders->main.value < LAST_ORDER ? orders->main.value : LAST_ORDER;
    Elementary *elementary = elementary_of_method(method, &rounding, orders->nodes_differ, 0);
    const Forest *forest = &elementary->forest;
    elementary_reach(elementary, order);
    size_t count = 0;
    for (size_t tree = TREE_DOT; order > 0 && tree < forest->first[order + 1]; tree++) {
        if ((same_weights && forest->trees[tree].colour > 0) ||
            (same_nodes && has_starred_leaf(forest, tree)) || ++count > MOST_CONDITIONS)
            continue;
        Text sum = {0};
        notation_sum(forest, tree, "b", &sum);
        term_add_products(method, elementary, tree, &sum);
        derivation_line(d, "The coefficients solve this condition of order %d.",
                        forest->trees[tree].order);
        derivation_formula(d, "%s = %s", text_string(&sum),
                           term_sides(elementary, tree, 1).exact.text);
        term_light(method, forest, tree, d);
        text_free(&sum);
    }
    if (count > MOST_CONDITIONS || order < orders->main.value)
        derivation_omit(d, "The other conditions through order %d hold too, and are left out.",
                        orders->main.value);
    if (order == 0)
        derivation_line(
            d,
            "But the weights of a tableau do not sum to 1, so not even the first conditions hold.");
    elementary_free(elementary);
}

static void add_by_conditions(const Subject *subject, Derivation *d) {
    const Method *method = subject->method;
    const Tableau *first = &method->tableau, *second = &method->partner;
    const size_t s = first->stages;
    const double tolerance = coefficients_tolerance(subject);
    const bool same_nodes = rows_agree(first->c, second->c, s, tolerance) &&
                            !subject_analysis(subject)->orders.nodes_differ;
    const bool same_weights = rows_agree(first->b, second->b, s, tolerance);
    const bool ends_on_last = rows_agree(tableau_a(first, s - 1, 0), first->b, s, tolerance) &&
                              rows_agree(tableau_a(second, s - 1, 0), second->b, s, tolerance);
    derivation_heading(d, "From the order conditions");
    derivation_line(d, "A pair must meet a condition for every tree in two colours, so its makers "
                       "choose a shape in which many of them are the same.");
    if (same_nodes)
        derivation_say(d, " Here c* = c, so the colour of a leaf does not matter.");
    if (same_weights)
        derivation_say(d, " Here b* = b, so the colour of the root does not matter.");
    if (!same_nodes && !same_weights)
        derivation_say(d, " This pair shares neither its nodes nor its weights.");
    if (ends_on_last)
        derivation_say(
            d, " Each tableau's weights are its last row, so the result is the last stage.");
    derivation_result(d, "construction", json_string("order conditions"));
    add_conditions(subject, same_nodes, same_weights, d);
    if (is_ars222(subject, ends_on_last, same_nodes))
        add_ars222(method, d);
}

void coefficients_of_paired(const Subject *subject, Derivation *d) {
    const bool symplectic = subject_analysis(subject)->paired.symplectic_separable.holds;
    if (symplectic && add_moves(subject, d))
        return;
    if (symplectic && method_structure(subject->method) == STRUCTURE_IMPLICIT)
        coefficients_add_collocation(subject, d);
    if (symplectic)
        add_symplectic_partner(subject->method, d);
    else
        add_by_conditions(subject, d);
}
