#include "analysis/repair/improve.h"

#include "analysis/order/elementary.h"
#include "analysis/repair/kinds.h"
#include "analysis/repair/suggest.h"
#include "analysis/summary/analysis.h"
#include "base/memory.h"
#include "math/nearest.h"
#include "math/polynomial.h"
#include "method/family/dial.h"
#include "method/family/member.h"

#include <math.h>
#include <stdlib.h>

static const double MAX_COST = 5e5; /* multiplications, for the trees of one order */

/* Two rows of weights in doubles that are this close are the same. */
static const double SAME_WEIGHT = 1e-14;

/* A solution gives up digits only while it keeps more than a short decimal has. */
static const double COARSEST = 1e-9;

void improvement_free(Improvement *improvement) {
    method_free(improvement->better);
    free(improvement->sentence);
    *improvement = (Improvement){0};
}

static Order order_concerned(const Method *method, EntryKind kind, const Cancel *cancel) {
    return order_of(method, cancel).alone[conditions_on(kind)];
}

static const char *order_word(const Method *method, EntryKind kind) {
    return repair_row(method)->order_names[conditions_on(kind)];
}

/* Takes the method over. */
static void replace_best(Improvement *best, Method *better, Order order) {
    method_free(best->better);
    *best = (Improvement){.better = better, .order = order};
}

static char *describe_entry(const Method *method, Entry entry, const Improvement *best,
                            bool searched) {
    const EntryName symbol = entry_symbol(entry);
    const char *word = order_word(method, entry.kind);
    if (best->better)
        return string_printf("%s = %s gives %s %s.", symbol.text,
                             entry_find(best->better, entry)->text, word,
                             order_number(best->order).text);
    if (searched)
        return string_printf("No value of %s alone raises the %s above %d.", symbol.text, word,
                             best->order.value);
    return string_printf("The conditions of order %d are too many to solve for %s.",
                         best->order.value + 1, symbol.text);
}

Improvement improve_entry(const Method *method, Entry entry, bool follow, const Cancel *cancel) {
    if (!entry_find(method, entry))
        return (Improvement){.sentence =
                                 string_printf("There is no %s.", entry_symbol(entry).text)};
    follow = follow && entry_letter(entry) == LETTER_A;
    Improvement best = {.order = order_concerned(method, entry.kind, cancel)};
    Strings texts = {0};
    const bool searched =
        repair_row(method)->solve_entry(method, entry, follow, best.order, &texts);
    double nearest = 0;
    for (size_t k = 0; k < texts.count; k++) {
        Method *trial = method_copy(method);
        entry_set(trial, entry, texts.items[k], &(Error){0});
        if (follow) {
            char *node = suggest_node(trial, entry_node(entry));
            entry_set(trial, entry_node(entry), node, &(Error){0});
            free(node);
        }
        const Order order = order_concerned(trial, entry.kind, cancel);
        const double distance =
            fabs(entry_find(trial, entry)->approx - entry_find(method, entry)->approx);
        if (order.value > best.order.value ||
            (order.value == best.order.value && distance < nearest)) {
            replace_best(&best, trial, order);
            nearest = distance;
        } else {
            method_free(trial);
        }
    }
    strings_free(&texts);
    best.sentence = describe_entry(method, entry, &best, searched);
    return best;
}

/* With ω the product of t − cⱼ over the other nodes, the order passes s only if ∫(t − cᵢ)ω = 0 over
 * the step: so cᵢ = ∫tω / ∫ω. The caller frees the text, which is NULL if ∫ω = 0. */
static char *best_node(const Tableau *tableau, size_t i) {
    Polynomial omega = polynomial_line(1, 0);
    for (size_t j = 0; j < tableau->stages; j++) {
        if (j == i)
            continue;
        Polynomial factor = polynomial_line(1, -1);
        ball_set_number(&factor.c[0], &tableau->c[j].value, wide_of(0));
        polynomial_replace(&omega, polynomial_mul(&omega, &factor));
        polynomial_free(&factor);
    }
    Ball *moments = balls_new(3), *weight = &moments[2];
    for (size_t k = 0; k < omega.count; k++) {
        for (size_t m = 0; m < 2; m++) {
            ball_set_ratio(weight, 1, k + m + 1);
            ball_add_product(&moments[m], weight, &omega.c[k]);
        }
    }
    char *text = NULL;
    if (ball_sign(&moments[0]) != 0) {
        ball_div(weight, &moments[1], &moments[0]);
        text = suggest_text(&weight->value, 0, tableau->c[i].text);
    }
    balls_free(moments, 3);
    polynomial_free(&omega);
    return text;
}

Improvement improve_node(const Method *method, size_t i, const Cancel *cancel) {
    Improvement best = {.order = order_concerned(method, ENTRY_C, cancel)};
    Error ignored;
    char *text = best_node(&method->tableau, i);
    char *name = text ? dial_set(method, i, text, &ignored) : NULL;
    Method *trial = name ? member_open(name, &ignored) : NULL;
    const Order order = trial ? order_concerned(trial, ENTRY_C, cancel) : best.order;
    if (order.value > best.order.value)
        replace_best(&best, trial, order);
    else
        method_free(trial);
    best.sentence = describe_entry(method, (Entry){ENTRY_C, i, 0}, &best, true);
    free(name);
    free(text);
    return best;
}

/* Entries that the conditions are linear in, and the nearest values that meet those so far. */
typedef struct {
    const Method *method;
    Rounding rounding;
    Entry entries[2 * TABLEAU_MAX_STAGES];
    size_t count;
    Nearest nearest;
    Improvement best;
    bool copies_b; /* the last solution made b̂ equal to b */
} Unknowns;

static void begin(Unknowns *unknowns, EntryKind kind, const Cancel *cancel) {
    unknowns->rounding = rounding_of(unknowns->method);
    unknowns->best.order = order_concerned(unknowns->method, kind, cancel);
    unknowns->nearest = nearest_new(unknowns->count);
    for (size_t k = 0; k < unknowns->count; k++)
        number_set(&unknowns->nearest.point[k],
                   &entry_find(unknowns->method, unknowns->entries[k])->value);
}

/* Writes the solution out and returns the order that it really has. */
static int try_digits(Unknowns *unknowns, EntryKind kind, double relative, const Cancel *cancel) {
    Method *trial = method_copy(unknowns->method);
    for (size_t k = 0; k < unknowns->count; k++) {
        const Number *value = &unknowns->nearest.point[k];
        const double radius = relative * fmax(1, fabs(number_to_double(value)));
        char *text = suggest_text(value, radius, entry_find(trial, unknowns->entries[k])->text);
        entry_set(trial, unknowns->entries[k], text, &(Error){0});
        free(text);
    }
    const Order order = order_concerned(trial, kind, cancel);
    const bool higher = order.value > unknowns->best.order.value;
    bool copy = higher && kind == ENTRY_BHAT;
    for (size_t i = 0; copy && i < trial->tableau.stages; i++)
        copy = fabs(trial->tableau.b[i].approx - trial->tableau.bhat[i].approx) <=
               sqrt(relative) + SAME_WEIGHT;
    unknowns->copies_b = unknowns->copies_b || copy;
    if (higher && !copy)
        replace_best(&unknowns->best, trial, order);
    else
        method_free(trial);
    return order.value;
}

/* Solving magnifies the rounding of the other coefficients, so that the solution may meet the
 * conditions only once it claims fewer digits than they do. */
static int try_solution(Unknowns *unknowns, EntryKind kind, int wanted, const Cancel *cancel) {
    double relative = unknowns->rounding.relative;
    int order = try_digits(unknowns, kind, relative, cancel);
    for (int tries = 0; order < wanted && relative > 0 && relative < COARSEST && tries < 3;
         tries++) {
        relative *= 100;
        order = try_digits(unknowns, kind, relative, cancel);
    }
    return order;
}

/* False if the trees of this order are too many, and only the quadrature condition was added. */
static bool add_trees(Nearest *nearest, Elementary *elementary, int order) {
    const bool all =
        elementary_cost(elementary, order) <= MAX_COST && elementary_reach(elementary, order);
    const size_t first = all ? elementary->forest.first[order] : 0;
    const size_t end = all ? elementary->forest.first[order + 1] : 1;
    Number target;
    number_init(&target);
    for (size_t tree = first; tree < end && nearest->rank < nearest->count; tree++) {
        const Ball *vector = all ? elementary_stage_vector(elementary, tree) : elementary->c;
        const size_t s = elementary->stages;
        Number *row = nearest->row + elementary->forest.trees[tree].colour * s;
        double uncertainty = 0;
        for (size_t i = 0; i < nearest->count; i++)
            number_set_ratio(&nearest->row[i], 0, 1);
        for (size_t i = 0; i < s; i++) {
            number_pow(&row[i], &vector[i].value, all ? 1 : (unsigned long)order - 1);
            uncertainty = hypot(uncertainty, ball_radius(&vector[i]) * (all ? 1 : order));
        }
        number_set_inverse(&target, all ? elementary->forest.trees[tree].density : order);
        nearest_add(nearest, &target, uncertainty);
    }
    number_clear(&target);
    return all;
}

static char *describe_weights(const Unknowns *unknowns, EntryKind weights, bool certain) {
    const char *word = order_word(unknowns->method, weights);
    const OrderPhrase order = order_number(unknowns->best.order);
    const char *but = unknowns->copies_b ? ", short of copying b" : "";
    if (unknowns->best.better && certain)
        return string_printf("These weights give %s %s, the highest with this A%s.", word,
                             order.text, but);
    if (unknowns->best.better)
        return string_printf("These weights give %s %s.", word, order.text);
    if (certain)
        return string_printf("With this A no weights do better than %s %s%s.", word, order.text,
                             but);
    return string_copy("The conditions are too many to solve for better weights.");
}

Improvement improve_weights(const Method *method, EntryKind weights, const Cancel *cancel) {
    if ((weights != ENTRY_B && weights != ENTRY_BHAT) ||
        !entry_find(method, (Entry){weights, 0, 0}))
        return (Improvement){.sentence = string_copy("The method has no such row of weights.")};
    Unknowns unknowns = {.method = method, .count = method_rows(method)};
    for (size_t row = 0; row < unknowns.count; row++) { /* a pair's two rows are found together */
        const Entry node = method_row_node(method, row);
        unknowns.entries[row] = (Entry){
            entry_kind_in(entry_tableau(node.kind), block_name(weights)->letter), node.i, 0};
    }
    begin(&unknowns, weights, cancel);
    Elementary *elementary =
        elementary_of_method(method, &unknowns.rounding,
                             relation_nodes_differ(method, &unknowns.rounding), NUMBER_BITS - 1);
    bool certain = true;
    int reached = unknowns.best.order.value;
    for (int order = 1;
         reached >= order - 1 && !order_is_highest(&method->tableau, unknowns.best.order) &&
         !cancel_requested(cancel);
         order++) {
        const bool fixed = unknowns.nearest.rank == unknowns.count;
        certain = (fixed || add_trees(&unknowns.nearest, elementary, order)) && certain;
        if (order > reached)
            reached = try_solution(&unknowns, weights, order, cancel);
    }
    certain = certain || order_is_highest(&method->tableau, unknowns.best.order);
    unknowns.best.sentence = describe_weights(&unknowns, weights, certain);
    elementary_free(elementary);
    nearest_free(&unknowns.nearest);
    return unknowns.best;
}

Improvement improve_formula(const Method *method, EntryKind kind, FreeCoefficients which) {
    const Multistep *formula = relation_formula(method, kind);
    if (!formula->alpha)
        return (Improvement){.sentence = string_copy("The method has no such formula.")};
    const bool main = formula == &method->formula;
    const EntryKind alpha = main ? ENTRY_ALPHA : ENTRY_PREDICTOR_ALPHA;
    Unknowns unknowns = {.method = method};
    for (size_t j = 0; j <= formula->steps; j++) {
        const bool newest = j == formula->steps;
        if (which == FREE_NONZERO && !newest && !coefficient_is_zero(&formula->alpha[j]))
            unknowns.entries[unknowns.count++] = (Entry){alpha, j, 0};
        if ((which == FREE_BETA && !newest) || !coefficient_is_zero(&formula->beta[j]))
            unknowns.entries[unknowns.count++] =
                (Entry){main ? ENTRY_BETA : ENTRY_PREDICTOR_BETA, j, 0};
    }
    begin(&unknowns, kind, NULL);
    for (int q = 0, reached = unknowns.best.order.value; reached >= q - 1; q++) {
        Relation condition = relation_multistep(method, &unknowns.rounding, kind, q);
        /* The terms of the free entries must change by minus the defect. */
        Number *target = &condition.defect;
        number_neg(target, target);
        for (size_t k = 0; k < unknowns.count; k++) {
            Number *weight = &unknowns.nearest.row[k];
            number_set_ratio(weight, 0, 1);
            for (size_t t = 0; t < condition.count; t++)
                if (entry_equals(condition.terms[t].entry, unknowns.entries[k]))
                    number_set(weight, &condition.terms[t].weight);
            number_add_product(target, weight, &entry_find(method, unknowns.entries[k])->value);
        }
        nearest_add(&unknowns.nearest, target, 0);
        relation_free(&condition);
        if (q > reached)
            reached = try_solution(&unknowns, kind, q, NULL);
    }
    nearest_free(&unknowns.nearest);
    Improvement best = unknowns.best;
    const char *free_ones = which == FREE_BETA ? "β" : "the non-zero α and β";
    const char *word = order_word(method, kind);
    best.sentence = best.better ? string_printf("Solving for %s gives %s %d.", free_ones, word,
                                                best.order.value)
                                : string_printf("No choice of %s does better than %s %d.",
                                                free_ones, word, best.order.value);
    return best;
}
