#include "analysis/repair/moves.h"

#include "analysis/repair/entry_solver.h"
#include "analysis/repair/suggest.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { WORK_OF_TEXT = 40, MOST_PAIRS = 4000 };

/* Candidates are picked in doubles, and then tested in full precision. These are the relative error
 * of one change, that of a difference of two, and the cancellation beyond which doubles will not
 * do. */
static const double CHANGE_ERROR = 1e-14, DIFFERENCE_ERROR = 1e-9, CANCELLATION = 1e-6;

static Variants variants_at(SearchContext *context, Entry entry) {
    for (size_t k = 0; k < context->known_count; k++)
        if (entry_equals(context->known[k], entry))
            return context->variants[k];
    const size_t k = context->known_count++;
    context->known = RESIZE(Entry, context->known, k + 1);
    context->variants = RESIZE(Variants, context->variants, k + 1);
    context->known[k] = entry;
    context->variants[k] = variants_of(entry_find(context->typed, entry));
    context->work_left -= WORK_OF_TEXT * (double)context->variants[k].count;
    return context->variants[k];
}

/* A repair never makes a method more implicit than it was typed. */
static bool may_change(const PartialRepair *partial, Entry entry) {
    for (size_t k = 0; k < partial->made->count; k++)
        if (entry_equals(partial->made->repairs[k].entry, entry))
            return false;
    return !search_must_stop(partial->context) &&
           (entry_letter(entry) != LETTER_A ||
            structure_allows(partial->context->structures[entry_tableau(entry.kind)], entry.i,
                             entry.j));
}

static void add_move(PartialRepair *partial, Suspect move, size_t slips) {
    size_t at = partial->moves.count;
    while (at > 0 && suspect_is_explained(&move) &&
           !suspect_is_explained(&partial->moves.items[at - 1]))
        at--;
    move.slips = slips;
    suspects_insert(&partial->moves, at, move);
}

/* An empty node asks the search to work c_i out once the move is made. */
static void let_node_follow(Repair *repair, bool follow) {
    if (follow && entry_letter(repair->entry) == LETTER_A)
        repair->node = string_copy("");
}

/* A fraction is suggested in its lowest terms; anything else as it would have been typed. */
static void add_variant(Suspect *move, const PartialRepair *partial, Entry entry,
                        const Variant *variant, bool follow) {
    const Coefficient *typed = entry_find(partial->context->typed, entry);
    Number value;
    number_init(&value);
    variant_change(variant->text, typed, &value);
    number_add(&value, &value, &typed->value);
    const bool fraction = strspn(variant->text, "-0123456789/") == strlen(variant->text);
    char *text = fraction ? suggest_text(&value, 0, "") : NULL;
    let_node_follow(suspect_add(move, partial->context->typed, entry, text ? text : variant->text,
                                variant->text, variant->slip),
                    follow);
    free(text);
    number_clear(&value);
}

/* The variant whose change is nearest to `change`, if one is within `radius` of it. */
static const Variant *find_variant(SearchContext *context, Entry entry, const Number *change,
                                   double radius) {
    const Variants variants = variants_at(context, entry);
    const double wanted = number_to_double(change);
    const Variant *best = NULL;
    Number gap;
    number_init(&gap);
    for (size_t k = 0; k < variants.count; k++) {
        if (!(fabs(variants.items[k].change - wanted) <= radius + CHANGE_ERROR * fabs(wanted)))
            continue;
        variant_change(variants.items[k].text, entry_find(context->typed, entry), &gap);
        number_sub(&gap, &gap, change);
        const double distance = fabs(number_to_double(&gap));
        if (best ? distance < radius : distance <= radius) {
            best = &variants.items[k];
            radius = distance;
        }
    }
    number_clear(&gap);
    return best;
}

static void add_value(Suspect *move, PartialRepair *partial, Entry entry, const Number *value,
                      double radius, bool follow) {
    const Method *method = partial->context->typed;
    const Coefficient *typed = entry_find(method, entry);
    Number change;
    number_init(&change);
    number_sub(&change, value, &typed->value);
    const double reach = fmax(radius, partial->rounding.leeway);
    const bool stray = fabs(number_to_double(value)) <= reach;
    const Variant *variant = stray ? NULL : find_variant(partial->context, entry, &change, reach);
    if (variant) {
        add_variant(move, partial, entry, variant, follow);
    } else {
        char *text = suggest_text(value, radius, typed->text);
        const Slip slip = coefficient_is_zero(typed) ? SLIP_MISSING
                          : stray                    ? SLIP_STRAY
                                                     : SLIP_OTHER;
        let_node_follow(suspect_add(move, method, entry, stray ? "0" : text, NULL, slip), follow);
        free(text);
    }
    partial->context->work_left -= 10 * WORK_OF_TEXT;
    number_clear(&change);
}

void moves_solve(PartialRepair *partial, const Relation *relation) {
    Number value;
    number_init(&value);
    for (size_t k = 0; k < relation->count; k++) {
        if (!may_change(partial, relation->terms[k].entry))
            continue;
        const double radius = relation_solve(relation, partial->method, k, &value);
        Suspect move = {0};
        add_value(&move, partial, relation->terms[k].entry, &value, radius, false);
        add_move(partial, move, 1);
    }
    number_clear(&value);
}

/* The terms that a common divisor would be written under: not the node, nor α. */
static bool shares_divisor(const PartialRepair *partial, Entry entry) {
    return entry_letter(entry) != LETTER_C && entry_letter(entry) != LETTER_ALPHA &&
           !coefficient_is_zero(entry_find(partial->method, entry));
}

static bool is_whole(const Number *x) {
    return x->rational && mpz_cmp_ui(mpq_denref(x->ratio), 1) == 0;
}

void moves_divide(PartialRepair *partial, const Relation *relation) {
    Number *numbers = numbers_new(2), *divisor = &numbers[0], *value = &numbers[1];
    size_t shared = 0;
    bool possible = true;
    for (const Term *term = relation->terms; term < relation->terms + relation->count; term++) {
        if (!shares_divisor(partial, term->entry))
            continue;
        const Number *typed = &entry_find(partial->method, term->entry)->value;
        possible = possible && is_whole(typed) && may_change(partial, term->entry);
        number_add_product(divisor, &term->weight, typed);
        shared++;
    }
    number_sub(value, divisor, &relation->defect); /* what those terms should sum to */
    possible = possible && shared > 1 && !number_is_zero(value);
    if (possible)
        number_div(divisor, divisor, value);
    if (possible && is_whole(divisor) && number_to_double(divisor) > 1) {
        Suspect move = {0};
        for (const Term *term = relation->terms; term < relation->terms + relation->count; term++) {
            if (!shares_divisor(partial, term->entry))
                continue;
            const Coefficient *typed = entry_find(partial->method, term->entry);
            number_div(value, &typed->value, divisor);
            char *text = suggest_text(value, 0, "");
            char *meant = string_printf("%.0f/%.0f", typed->approx, number_to_double(divisor));
            suspect_add(&move, partial->context->typed, term->entry, text, meant, SLIP_DIVISOR);
            free(meant);
            free(text);
        }
        add_move(partial, move, 1);
    }
    numbers_free(numbers, 2);
}

void moves_raise_order(PartialRepair *partial, ConditionSet row) {
    const size_t s = partial->method->tableau.stages;
    EntrySolver solver = entry_solver_new(partial->method, &partial->rounding, row, true);
    partial->context->work_left -= solver.work;
    for (size_t at = 0; at < method_rows(partial->method) * s; at++) {
        const Entry node = method_row_node(partial->method, at / s);
        const Entry entry = {entry_kind_in(entry_tableau(node.kind), LETTER_A), node.i, at % s};
        if (!may_change(partial, entry))
            continue;
        entry_solver_solve(&solver, entry, &node);
        partial->context->work_left -= solver.work;
        for (const Ball *root = solver.values; root < solver.values + solver.count; root++) {
            Suspect move = {0};
            add_value(&move, partial, entry, &root->value, ball_radius(root), true);
            add_move(partial, move, 1);
        }
    }
    entry_solver_free(&solver);
}

/* `start` is the method with the whole defect put on the entry of term `last`. */
static void share_with(PartialRepair *partial, const Relation *relation, size_t last,
                       const Method *start, ConditionSet row) {
    const Entry partner = relation->terms[last].entry;
    EntrySolver solver = entry_solver_new(start, &partial->rounding, row, true);
    Number *numbers = numbers_new(2);
    Number *value = &numbers[0], *rest = &numbers[1];
    for (size_t k = 0; k < last; k++) {
        const Entry entry = relation->terms[k].entry;
        if (!may_change(partial, entry))
            continue;
        entry_solver_solve(&solver, entry, &partner);
        partial->context->work_left -= solver.work;
        for (size_t v = 0; v < solver.count; v++) {
            const double radius = ball_radius(&solver.values[v]);
            number_set(value, &solver.values[v].value);
            number_sub(rest, value, &entry_find(start, entry)->value);
            number_div(rest, rest, &relation->terms[last].weight);
            number_sub(rest, &entry_find(start, partner)->value, rest);
            Suspect move = {0};
            add_value(&move, partial, entry, value, radius, false);
            add_value(&move, partial, partner, rest, radius + relation->allowance, false);
            add_move(partial, move, 2);
        }
    }
    numbers_free(numbers, 2);
    entry_solver_free(&solver);
}

void moves_share(PartialRepair *partial, const Relation *relation) {
    const Entry first = relation->terms[0].entry;
    const Tableau *tableau = method_tableau(partial->method, entry_tableau(first.kind));
    const bool embedded = entry_letter(first) == LETTER_BHAT ||
                          (entry_letter(first) == LETTER_A && first.i + 1 == tableau->stages &&
                           tableau->bhat && coefficient_is_zero(&tableau->b[first.i]));
    Number value;
    number_init(&value);
    for (size_t last = 1; last < relation->count; last++) {
        if (!may_change(partial, relation->terms[last].entry))
            continue;
        Method *start = method_copy(partial->method);
        relation_solve(relation, start, last, &value);
        coefficient_set_number(entry_find(start, relation->terms[last].entry), &value);
        share_with(partial, relation, last, start, embedded ? CONDITIONS_SECOND : CONDITIONS_MAIN);
        method_free(start);
    }
    number_clear(&value);
}

static void add_swap(PartialRepair *partial, Entry left, Entry right) {
    const Method *method = partial->method;
    const Coefficient *first = entry_find(method, left);
    const Coefficient *second = entry_find(method, right);
    if (!may_change(partial, left) || !may_change(partial, right) ||
        number_compare(&first->value, &second->value) == 0)
        return;
    Suspect move = {0};
    suspect_add(&move, method, left, second->text, NULL, SLIP_SWAPPED_ENTRIES);
    suspect_add(&move, method, right, first->text, NULL, SLIP_SWAPPED_ENTRIES);
    add_move(partial, move, 1);
}

void moves_swap(PartialRepair *partial) {
    size_t count = 0;
    Entry *entries = entry_list(partial->method, &count);
    for (const Entry *left = entries; left + 1 < entries + count; left++) {
        const Letter letter = entry_letter(*left);
        if (letter != LETTER_C && left[1].kind == left->kind &&
            (letter != LETTER_A || left[1].i == left->i))
            add_swap(partial, left[0], left[1]);
    }
    free(entries);
}

/* What undoing one slip adds to the sum in a relation. */
typedef struct {
    double effect;
    const Term *term;
    const Variant *variant;
} Effect;

static int compare_effects(const void *left, const void *right) {
    const Effect *a = left;
    const Effect *b = right;
    if (a->effect != b->effect)
        return a->effect < b->effect ? -1 : 1;
    if (a->term != b->term)
        return a->term < b->term ? -1 : 1;
    return (a->variant > b->variant) - (a->variant < b->variant);
}

static Effect *list_effects(PartialRepair *partial, const Relation *relation, size_t *count) {
    Effect *effects = NEW(Effect, 1);
    for (size_t k = 0; k < relation->count; k++) {
        const Term *term = &relation->terms[k];
        if (!may_change(partial, term->entry))
            continue;
        const Variants variants = variants_at(partial->context, term->entry);
        const double weight = number_to_double(&term->weight);
        effects = RESIZE(Effect, effects, *count + variants.count + 1);
        for (size_t v = 0; v < variants.count; v++) {
            const double effect = weight * variants.items[v].change;
            if (isfinite(effect) && fabs(effect) > relation->allowance)
                effects[(*count)++] = (Effect){effect, term, &variants.items[v]};
        }
    }
    qsort(effects, *count, sizeof(Effect), compare_effects);
    partial->context->work_left -= 5 * (double)*count;
    return effects;
}

static size_t first_at_least(const Effect *effects, size_t count, double effect) {
    size_t low = 0;
    while (low < count) {
        const size_t middle = (low + count) / 2;
        if (effects[middle].effect < effect)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

/* The defect that is left by one or two effects, worked out in full precision. */
static double defect_after(PartialRepair *partial, const Relation *relation, const Effect *first,
                           const Effect *second) {
    Number *numbers = numbers_new(2);
    Number *defect = &numbers[0], *change = &numbers[1];
    number_set(defect, &relation->defect);
    const Effect *const effects[] = {first, second};
    for (size_t k = 0; k < COUNT_OF(effects) && effects[k]; k++) {
        const Term *term = effects[k]->term;
        variant_change(effects[k]->variant->text, entry_find(partial->context->typed, term->entry),
                       change);
        number_add_product(defect, change, &term->weight);
        partial->context->work_left -= WORK_OF_TEXT;
    }
    const double left = number_to_double(defect);
    numbers_free(numbers, 2);
    return left;
}

/* With the effects sorted, the partner of each is found by bisection. */
void moves_pair(PartialRepair *partial, const Relation *relation, bool follow) {
    size_t count = 0;
    Effect *effects = list_effects(partial, relation, &count);
    const double defect = number_to_double(&relation->defect);
    const double allowance = relation->allowance;
    for (const Effect *larger = effects; larger < effects + count; larger++) {
        double wanted = -defect - larger->effect;
        if (fabs(wanted) < CANCELLATION * fabs(defect))
            wanted = -defect_after(partial, relation, larger, NULL);
        const double reach = allowance + DIFFERENCE_ERROR * fabs(wanted);
        for (const Effect *smaller = effects + first_at_least(effects, count, wanted - reach);
             smaller < effects + count && smaller->effect <= wanted + reach &&
             partial->moves.count < MOST_PAIRS && !search_must_stop(partial->context);
             smaller++) {
            if (smaller->term == larger->term || fabs(smaller->effect) > fabs(larger->effect) ||
                !(fabs(defect_after(partial, relation, larger, smaller)) <= allowance))
                continue;
            const Effect *left = larger->term < smaller->term ? larger : smaller;
            const Effect *right = left == larger ? smaller : larger;
            Suspect move = {0};
            add_variant(&move, partial, left->term->entry, left->variant, follow);
            add_variant(&move, partial, right->term->entry, right->variant, follow);
            add_move(partial, move, 2);
        }
    }
    free(effects);
}
