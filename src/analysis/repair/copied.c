#include "analysis/repair/copied.h"

#include "analysis/enclosure.h"
#include "analysis/order/elementary.h"
#include "analysis/order/relation.h"
#include "analysis/repair/search.h"
#include "analysis/repair/suggest.h"
#include "analysis/summary/analysis.h"
#include "math/nearest.h"

#include <math.h>
#include <stdlib.h>

/* The conditions up to this order settle a row of any method of up to so many stages. */
enum { LAST_ORDER = 7, MOST_STAGES = 16 };

static const double MAGNIFIED = 100;  /* by how much solving may magnify the rounding */
static const double STRAIGHT = 1e-40; /* a condition that bends less is linear but for noise */

/* How many entries of row i the structure of the tableau lets be other than 0. */
static size_t row_length(const Tableau *tableau, size_t i) {
    const Structure structure = tableau_structure(tableau);
    return structure == STRUCTURE_IMPLICIT ? tableau->stages
                                           : i + (structure != STRUCTURE_EXPLICIT);
}

/* Whether the first `count` entries of two rows are the same, and at least `least` are not 0. */
static bool rows_agree(const Coefficient *row, const Coefficient *other, size_t count,
                       size_t least) {
    size_t filled = 0;
    for (size_t j = 0; j < count; j++) {
        if (number_compare(&row[j].value, &other[j].value) != 0)
            return false;
        filled += !coefficient_is_zero(&row[j]);
    }
    return filled >= least;
}

/* The neighbour that row i repeats, or i if there is none. Either the row misses its node, or the
 * node is repeated too. In a triangle the row below is longer, so its copy is cut short. */
static size_t source_of_row(const Method *method, const Rounding *rounding, size_t i) {
    const Tableau *tableau = &method->tableau;
    const size_t s = tableau->stages;
    const Coefficient *row = tableau_a(tableau, i, 0);
    Relation sum = relation_row_sum(method, rounding, i);
    const bool sums = sum.holds;
    relation_free(&sum);
    if (i > 0 && rows_agree(row, row - s, s, 1) &&
        (!sums || rows_agree(&tableau->c[i], &tableau->c[i - 1], 1, 0)))
        return i - 1;
    return !sums && i + 1 < s && rows_agree(row, row + s, row_length(tableau, i), 2) ? i + 1 : i;
}

/* The unknowns are the entries of row i after the first, which makes the sum up to the node. The
 * trial rows have all unknowns 0, each in turn 1, and last all 2. */
typedef struct {
    size_t count;
    Elementary *at[MOST_STAGES + 1];
} Trials;

static Trials trials_new(const Method *method, const Rounding *rounding, size_t i,
                         const Ball *node) {
    const size_t length = row_length(&method->tableau, i);
    Trials trials = {.count = length + 1};
    for (size_t k = 0; k < trials.count; k++) {
        Elementary *trial = elementary_of_method(method, rounding, false, NUMBER_BITS - 1);
        Ball *first = elementary_change(trial, (Entry){ENTRY_A, i, 0});
        ball_set(first, node);
        for (size_t j = 1; j < length; j++) {
            Ball *entry = elementary_change(trial, (Entry){ENTRY_A, i, j});
            ball_set_ratio(entry, k == length ? 2 : k == j, 1);
            ball_sub(first, first, entry);
        }
        trials.at[k] = trial;
    }
    return trials;
}

/* Adds the condition of one tree, if the last trial shows that it is linear in the unknowns. */
static void add_if_linear(Nearest *nearest, const Trials *trials, ConditionSet set, size_t tree) {
    Number *numbers = numbers_new(2), *target = &numbers[0], *bend = &numbers[1];
    const Ball *base = elementary_residual(trials->at[0], set, tree);
    number_sub(target, target, &base->value);
    number_add(bend, target, &elementary_residual(trials->at[trials->count - 1], set, tree)->value);
    double error = STRAIGHT;
    for (size_t k = 0; k < nearest->count; k++) {
        const Ball *moved = elementary_residual(trials->at[k + 1], set, tree);
        number_add(&nearest->row[k], &moved->value, target);
        number_sub(bend, bend, &nearest->row[k]);
        number_sub(bend, bend, &nearest->row[k]);
        error = hypot(error, ball_radius(moved) + ball_radius(base));
    }
    if (fabs(number_to_double(bend)) <= error)
        nearest_add(nearest, target, error);
    numbers_free(numbers, 2);
}

static void add_order(Nearest *nearest, const Trials *trials, ConditionSet set, int order) {
    for (size_t k = 0; k < trials->count; k++)
        if (nearest->rank == nearest->count || !elementary_reach(trials->at[k], order))
            return;
    const size_t *first = trials->at[0]->forest.first;
    for (size_t tree = first[order]; tree < first[order + 1] && nearest->rank < nearest->count;
         tree++)
        add_if_linear(nearest, trials, set, tree);
}

static void add_entry(Suspect *offer, const Method *method, const Rounding *rounding, Entry entry,
                      const Number *value) {
    const Coefficient *typed = entry_find(method, entry);
    const double approx = number_to_double(value);
    const double radius = MAGNIFIED * rounding->relative * fmax(1, fabs(approx));
    if (fabs(approx - typed->approx) <= radius)
        return;
    char *text = suggest_text(value, radius, typed->text);
    suspect_add(offer, method, entry, text, NULL, SLIP_COPIED_ROW);
    free(text);
}

/* The row with this node that meets the linear conditions, from the lowest order up. */
static Suspect solve_row(const Method *method, const Rounding *rounding, size_t i,
                         const Ball *node) {
    const Trials trials = trials_new(method, rounding, i, node);
    Nearest nearest = nearest_new(trials.count - 2);
    for (int order = 1; order <= LAST_ORDER; order++) {
        add_order(&nearest, &trials, CONDITIONS_MAIN, order);
        if (method->tableau.bhat && order > 1) /* it is most often one order lower */
            add_order(&nearest, &trials, CONDITIONS_SECOND, order - 1);
    }
    Suspect offer = {.slips = 1};
    Number first;
    number_init(&first);
    number_set(&first, &node->value);
    for (size_t k = 0; k < nearest.count; k++)
        number_sub(&first, &first, &nearest.point[k]);
    for (size_t j = 0; j <= nearest.count; j++)
        add_entry(&offer, method, rounding, (Entry){ENTRY_A, i, j},
                  j == 0 ? &first : &nearest.point[j - 1]);
    add_entry(&offer, method, rounding, (Entry){ENTRY_C, i, 0}, &node->value);
    number_clear(&first);
    nearest_free(&nearest);
    for (size_t k = 0; k < trials.count; k++)
        elementary_free(trials.at[k]);
    return offer;
}

/* Takes the offer over. A single wrong entry is left to the search, which can name its slip. */
static void offer_if_gains(const Method *method, Suspect offer, Suspects *offers,
                           const Cancel *cancel) {
    Method *trial = method_copy(method);
    const bool made = offer.count > 1 && suspect_apply(&offer, trial);
    const Orders before = order_of(method, cancel), after = order_of(trial, cancel);
    if (made && sum_of_orders(&after) > sum_of_orders(&before))
        suspects_insert(offers, offers->count, offer);
    else
        suspect_free(&offer);
    method_free(trial);
}

/* The node may have been copied too, and then Σ bⱼcⱼ = 1/2 tells what it was. */
static void offer_rows(const Method *method, const Rounding *rounding, size_t i, Suspects *offers,
                       const Cancel *cancel) {
    const Tableau *tableau = &method->tableau;
    if (tableau->stages > MOST_STAGES || row_length(tableau, i) == 0)
        return;
    Ball *node = balls_new(4), *miss = &node[1], *b = &node[2], *c = &node[3];
    enclosure_set(node, rounding, &tableau->c[i]);
    offer_if_gains(method, solve_row(method, rounding, i, node), offers, cancel);
    ball_set_ratio(miss, -1, 2);
    for (size_t j = 0; j < tableau->stages; j++) {
        enclosure_set(b, rounding, &tableau->b[j]);
        enclosure_set(c, rounding, &tableau->c[j]);
        ball_add_product(miss, b, c);
    }
    enclosure_set(b, rounding, &tableau->b[i]);
    if (ball_sign(miss) != 0 && ball_sign(b) != 0) {
        ball_div(miss, miss, b);
        ball_sub(node, node, miss);
        offer_if_gains(method, solve_row(method, rounding, i, node), offers, cancel);
    }
    balls_free(node, 4);
}

char *copied_row_find(const Method *method, const Rounding *rounding, Suspects *offers,
                      const Cancel *cancel) {
    for (size_t i = 0; i < method->tableau.stages; i++) {
        const size_t source = source_of_row(method, rounding, i);
        if (source == i)
            continue;
        offer_rows(method, rounding, i, offers, cancel);
        offer_rows(method, rounding, source, offers, cancel);
        return string_printf("Row %zu of A repeats row %zu, as if one were copied from the other.",
                             i + 1, source + 1);
    }
    return NULL;
}
