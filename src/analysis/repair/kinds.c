#include "analysis/repair/kinds.h"

#include "analysis/repair/entry_solver.h"
#include "analysis/repair/suggest.h"
#include "base/numeral.h"
#include "method/part.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FRACTION_WIDTH = 15, DIGITS = 8 };

/* A smaller relative miss is hard to see in so many digits. */
static const double HIDDEN_MISS = 1e-6;

struct Tally {
    const Method *method;
    size_t count;
    Relation *first;
    Strings *sentences;
};

/* Counts one sum if it is wrong, and says "`subject` X, not `name` `target`", or by how much they
 * differ if that would not show. Takes the relation over. */
static void tally(Tally *faults, Relation relation, const char *subject, const char *name,
                  const Number *target) {
    if (!relation.holds && faults->sentences) {
        size_t width = FRACTION_WIDTH;
        for (size_t k = 0; k < relation.count; k++)
            if (strchr(entry_find(faults->method, relation.terms[k].entry)->text, '.'))
                width = 0; /* decimals are answered in decimals */
        Number sum;
        number_init(&sum);
        number_add(&sum, target, &relation.defect);
        const double miss = number_to_double(&relation.defect);
        Text text = {0};
        text_printf(&text, "%s ", subject);
        if (fabs(miss) < HIDDEN_MISS * fabs(number_to_double(target))) {
            text_printf(&text, "%s %s than ", numeral(fabs(miss), 2).text,
                        miss < 0 ? "less" : "more");
        } else {
            number_format(&sum, width, DIGITS, &text);
            text_add(&text, ", not ");
        }
        text_add(&text, name);
        number_format(target, width, DIGITS, &text);
        strings_printf(faults->sentences, "%s.", text_string(&text));
        text_free(&text);
        number_clear(&sum);
    }
    if (!relation.holds && faults->count++ == 0 && faults->first)
        *faults->first = relation;
    else
        relation_free(&relation);
}

static void add_suggestion(Strings *texts, const Number *value, double radius, const char *like) {
    char *text = suggest_text(value, radius, like);
    strings_add(texts, text);
    free(text);
}

static OrderBarrier tableau_barrier(const Method *method) {
    const size_t stages = method->tableau.stages;
    const int s = (int)stages;
    const Structure structure = tableau_structure(&method->tableau);
    if (structure != STRUCTURE_EXPLICIT)
        return (OrderBarrier){structure == STRUCTURE_IMPLICIT ? 2 * s : s + 1, stages};
    return (OrderBarrier){s - (s >= 5) - (s >= 8) - (s >= 10), stages}; /* Butcher's barriers */
}

/* That of the quadrature rule, which holds on separable problems too. */
static OrderBarrier paired_barrier(const Method *method) {
    return (OrderBarrier){2 * (int)method_stages(method), method_stages(method)};
}

static void tally_tableau(Tally *faults, const Method *method, const Rounding *rounding) {
    for (size_t row = 0; row < method_rows(method); row++) {
        const Entry node = method_row_node(method, row);
        char *subject = string_printf("Row %zu of A%s sums to", node.i + 1,
                                      entry_tableau(node.kind) ? "*" : "");
        char *name = string_printf("%s = ", entry_symbol(node).text);
        tally(faults, relation_row_sum(method, rounding, row), subject, name,
              &entry_find(method, node)->value);
        free(name);
        free(subject);
    }
    Number one;
    number_init(&one);
    number_set_ratio(&one, 1, 1);
    for (size_t k = 0; k < method_tableaus(method); k++) {
        for (Letter letter = LETTER_B;
             letter <= (method_has_embedded(method) ? LETTER_BHAT : LETTER_B); letter++) {
            const EntryKind weights = entry_kind_in(k, letter);
            char *subject =
                string_printf("The %s%sweights sum to", letter == LETTER_BHAT ? "embedded " : "",
                              method_part(method, weights).role);
            tally(faults, relation_weight_sum(method, rounding, weights), subject, "", &one);
            free(subject);
        }
    }
    number_clear(&one);
}

/* Errors in A that c shares. */
static void tableau_moves(PartialRepair *partial, ConditionSet set, size_t slips) {
    const EntryKind weights = set == CONDITIONS_MAIN ? ENTRY_B : ENTRY_BHAT;
    moves_raise_order(partial, set);
    if (slips < 2)
        return;
    Relation relation = relation_second_order(partial->method, &partial->rounding, weights);
    if (!relation.holds)
        moves_pair(partial, &relation, true);
    relation_free(&relation);
}

static bool solve_tableau_entry(const Method *method, Entry entry, bool follow, Order order,
                                Strings *texts) {
    if (order_is_highest(&method->tableau, order))
        return true;
    const char *typed = entry_find(method, entry)->text;
    const Rounding rounding = rounding_of(method);
    Method *start = method_copy(method);
    if (follow) {
        method_follow_row_sum(start, entry);
        strings_add(texts, typed);
    }
    EntrySolver solver = entry_solver_new(start, &rounding, conditions_on(entry.kind),
                                          follow || entry_letter(entry) == LETTER_B ||
                                              entry_letter(entry) == LETTER_BHAT);
    const Entry node = entry_node(entry);
    entry_solver_solve(&solver, entry, follow ? &node : NULL);
    for (const Ball *root = solver.values; root < solver.values + solver.count; root++)
        add_suggestion(texts, &root->value, ball_radius(root), typed);
    const bool searched = solver.failing != 0;
    entry_solver_free(&solver);
    method_free(start);
    return searched;
}

static OrderBarrier formula_barrier(const Method *method) {
    const size_t k = method->formula.steps;
    return (OrderBarrier){2 * (int)k - multistep_is_explicit(&method->formula), k};
}

static void tally_consistency(Tally *faults, const Method *method, const Rounding *rounding,
                              EntryKind alpha) {
    const bool main = alpha == ENTRY_ALPHA;
    const Multistep *formula = relation_formula(method, alpha);
    Number target;
    number_init(&target);
    tally(faults, relation_multistep(method, rounding, alpha, 0),
          main ? "Σ αⱼ is" : "The predictor's Σ αⱼ is", "", &target);
    for (size_t j = 0; j <= formula->steps; j++)
        number_add(&target, &target, &formula->beta[j].value);
    tally(faults, relation_multistep(method, rounding, alpha, 1),
          main ? "Σ jαⱼ is" : "The predictor's Σ jαⱼ is", "Σ βⱼ = ", &target);
    number_clear(&target);
}

static void tally_formulas(Tally *faults, const Method *method, const Rounding *rounding) {
    tally_consistency(faults, method, rounding, ENTRY_ALPHA);
    if (method_has_predictor(method))
        tally_consistency(faults, method, rounding, ENTRY_PREDICTOR_ALPHA);
}

static void formula_moves(PartialRepair *partial, ConditionSet set, size_t slips) {
    (void)set;
    if (slips < 2)
        return;
    Relation failing = relation_first_failing(partial->method, &partial->rounding, ENTRY_ALPHA);
    moves_pair(partial, &failing, false);
    relation_free(&failing);
}

static bool solve_formula_entry(const Method *method, Entry entry, bool follow, Order order,
                                Strings *texts) {
    (void)follow, (void)order;
    const Rounding rounding = rounding_of(method);
    Relation failing = relation_first_failing(method, &rounding, entry.kind);
    Number value;
    number_init(&value);
    for (size_t k = 0; k < failing.count; k++) {
        if (!entry_equals(failing.terms[k].entry, entry))
            continue;
        const double radius = relation_solve(&failing, method, k, &value);
        add_suggestion(texts, &value, radius, entry_find(method, entry)->text);
    }
    number_clear(&value);
    relation_free(&failing);
    return true;
}

static OrderBarrier taylor_barrier(const Method *method) {
    return (OrderBarrier){(int)method->taylor.degree, method->taylor.degree};
}

static void tally_taylor(Tally *faults, const Method *method, const Rounding *rounding) {
    Number one;
    number_init(&one);
    number_set_ratio(&one, 1, 1);
    tally(faults, relation_taylor(method, rounding, 1), "w₁ is", "", &one);
    number_clear(&one);
}

/* Each condition has one weight to itself. */
static void taylor_moves(PartialRepair *partial, ConditionSet set, size_t slips) {
    (void)set, (void)slips;
    bool holds = true;
    for (size_t k = 1; holds; k++) {
        Relation relation = relation_taylor(partial->method, &partial->rounding, k);
        holds = relation.holds;
        if (!holds)
            moves_solve(partial, &relation);
        relation_free(&relation);
    }
}

static bool solve_taylor_entry(const Method *method, Entry entry, bool follow, Order order,
                               Strings *texts) {
    (void)follow, (void)order;
    Number value;
    number_init(&value);
    taylor_series_weight(&value, entry.i + 1);
    add_suggestion(texts, &value, 0, entry_find(method, entry)->text);
    number_clear(&value);
    return true;
}

/* clang-format off */
#define OF_TABLEAUS \
    .order_names = {"order", "embedded order"}, .tally_sums = tally_tableau, \
    .order_moves = tableau_moves, .sum_moves = moves_share, .solve_entry = solve_tableau_entry
#define OF_FORMULAS \
    .barrier = formula_barrier, .tally_sums = tally_formulas, .sums_overlap = true, \
    .order_moves = formula_moves, .solve_entry = solve_formula_entry

static const RepairRow ROWS[METHOD_KIND_COUNT] = {
    [METHOD_RUNGE_KUTTA] = {OF_TABLEAUS, .barrier = tableau_barrier},
    /* dG(0) takes the mean of f at one value of y. */
    [METHOD_GALERKIN] = {OF_TABLEAUS, .barrier = tableau_barrier, .rows_may_repeat = true,
        .nodes_differ_by_design = true},
    [METHOD_MULTISTEP] = {OF_FORMULAS, .order_names = {"order"}},
    [METHOD_PREDICTOR_CORRECTOR] = {OF_FORMULAS,
        .order_names = {"corrector order", "predictor order"}},
    [METHOD_TAYLOR] = {.order_names = {"order"}, .barrier = taylor_barrier,
        .tally_sums = tally_taylor, .order_moves = taylor_moves, .solve_entry = solve_taylor_entry},
    /* In a pair, one tableau often repeats a row while the other moves on. */
    [METHOD_PARTITIONED] = {OF_TABLEAUS, .barrier = paired_barrier, .rows_may_repeat = true},
    [METHOD_IMEX] = {OF_TABLEAUS, .barrier = paired_barrier, .rows_may_repeat = true},
};
/* clang-format on */

const RepairRow *repair_row(const Method *method) {
    return &ROWS[method->kind];
}

size_t faults_in_sums(const Method *method, const Rounding *rounding, Relation *first,
                      Strings *sentences) {
    Tally faults = {.method = method, .first = first, .sentences = sentences};
    repair_row(method)->tally_sums(&faults, method, rounding);
    return faults.count;
}

size_t faults_in_claims(const Method *method, const Orders *orders, Strings *sentences) {
    const bool main = faults_short_of(order_to_claim(orders), method->claimed_order);
    const bool embedded =
        orders->has_embedded && faults_short_of(orders->embedded, method->claimed_embedded_order);
    if (main && sentences)
        strings_printf(sentences, "The order is %d, not the %d that is claimed.",
                       order_to_claim(orders).value, method->claimed_order);
    if (embedded && sentences)
        strings_printf(sentences, "The embedded order is %d, not the %d that is claimed.",
                       orders->embedded.value, method->claimed_embedded_order);
    return (size_t)main + embedded;
}
