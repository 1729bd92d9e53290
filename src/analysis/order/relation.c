#include "analysis/order/relation.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

static Relation begin(size_t room, long target, unsigned long below) {
    Relation relation = {.terms = NEW(Term, room)};
    number_init(&relation.defect);
    number_set_ratio(&relation.defect, -target, below);
    return relation;
}

/* The caller sets the weight that this returns. */
static Number *add_term(Relation *relation, Entry entry) {
    Term *term = &relation->terms[relation->count++];
    term->entry = entry;
    number_init(&term->weight);
    return &term->weight;
}

static void finish(Relation *relation, const Method *method, const Rounding *rounding, int order) {
    for (size_t k = 0; k < relation->count; k++) {
        const Term *term = &relation->terms[k];
        const Coefficient *coefficient = entry_find(method, term->entry);
        if (coefficient_is_zero(coefficient))
            continue;
        number_add_product(&relation->defect, &term->weight, &coefficient->value);
        const double uncertainty = rounding_uncertainty(rounding, coefficient);
        if (uncertainty > 0)
            relation->allowance += uncertainty * fabs(number_to_double(&term->weight));
    }
    relation->holds =
        number_is_zero(&relation->defect) ||
        (rounding->rounded && rounding_allows(rounding, number_to_double(&relation->defect),
                                              relation->allowance, order));
}

Relation relation_row_sum(const Method *method, const Rounding *rounding, size_t i) {
    const size_t s = method->tableau.stages;
    const Entry node = method_row_node(method, i);
    const EntryKind a = entry_kind_in(entry_tableau(node.kind), LETTER_A);
    Relation relation = begin(s + 1, 0, 1);
    for (size_t j = 0; j < s; j++)
        number_set_ratio(add_term(&relation, (Entry){a, node.i, j}), 1, 1);
    number_set_ratio(add_term(&relation, node), -1, 1);
    finish(&relation, method, rounding, 1);
    return relation;
}

Relation relation_weight_sum(const Method *method, const Rounding *rounding, EntryKind weights) {
    Relation relation = begin(method->tableau.stages, 1, 1);
    for (size_t i = 0; i < method->tableau.stages; i++)
        number_set_ratio(add_term(&relation, (Entry){weights, i, 0}), 1, 1);
    finish(&relation, method, rounding, 1);
    return relation;
}

Relation relation_second_order(const Method *method, const Rounding *rounding, EntryKind weights) {
    const size_t s = method->tableau.stages;
    Relation relation = begin(s * s, 1, 2);
    for (size_t i = 0; i < s; i++) {
        const Coefficient *weight = entry_find(method, (Entry){weights, i, 0});
        for (size_t j = 0; j < s && !coefficient_is_zero(weight); j++)
            number_set(add_term(&relation, (Entry){ENTRY_A, i, j}), &weight->value);
        relation.allowance +=
            rounding_uncertainty(rounding, weight) * fabs(method->tableau.c[i].approx);
    }
    finish(&relation, method, rounding, 2);
    return relation;
}

Relation relation_taylor(const Method *method, const Rounding *rounding, size_t k) {
    Relation relation = begin(1, 0, 1);
    taylor_series_weight(&relation.defect, k);
    number_neg(&relation.defect, &relation.defect);
    if (k <= method->taylor.degree)
        number_set_ratio(add_term(&relation, (Entry){ENTRY_W, k - 1, 0}), 1, 1);
    finish(&relation, method, rounding, (int)k);
    relation.holds &= k <= method->taylor.degree;
    return relation;
}

const Multistep *relation_formula(const Method *method, EntryKind kind) {
    return kind == ENTRY_ALPHA || kind == ENTRY_BETA ? &method->formula : &method->predictor;
}

/* Adds the term factor × j^power × entry, unless its weight is 0. */
static void add_moment(Relation *relation, Entry entry, long factor, int power) {
    if (factor == 0 || (entry.i == 0 && power > 0))
        return;
    mpz_ptr weight = mpq_numref(add_term(relation, entry)->ratio);
    mpz_ui_pow_ui(weight, entry.i, (unsigned long)power);
    mpz_mul_si(weight, weight, factor);
}

Relation relation_multistep(const Method *method, const Rounding *rounding, EntryKind kind, int q) {
    const size_t k = relation_formula(method, kind)->steps;
    const bool main = relation_formula(method, kind) == &method->formula;
    const EntryKind alpha = main ? ENTRY_ALPHA : ENTRY_PREDICTOR_ALPHA;
    const EntryKind beta = main ? ENTRY_BETA : ENTRY_PREDICTOR_BETA;
    Relation relation = begin(2 * (k + 1), 0, 1);
    for (size_t j = 0; j <= k; j++) {
        add_moment(&relation, (Entry){alpha, j, 0}, 1, q);
        add_moment(&relation, (Entry){beta, j, 0}, -q, q - 1);
    }
    finish(&relation, method, rounding, q);
    relation.holds = relation.holds && (size_t)q <= 2 * k; /* whatever the rounding may hide */
    return relation;
}

bool relation_error_constant(const Method *method, const Rounding *rounding, EntryKind kind, int q,
                             Number *constant) {
    const Multistep *formula = relation_formula(method, kind);
    Relation relation = relation_multistep(method, rounding, kind, q);
    const bool holds = relation.holds;
    taylor_series_weight(constant, (size_t)q);
    number_mul(constant, constant, &relation.defect);
    number_div(constant, constant, &formula->alpha[formula->steps].value);
    relation_free(&relation);
    return holds;
}

Relation relation_first_failing(const Method *method, const Rounding *rounding, EntryKind kind) {
    for (int q = 0;; q++) {
        Relation relation = relation_multistep(method, rounding, kind, q);
        if (!relation.holds)
            return relation;
        relation_free(&relation);
    }
}

void relation_free(Relation *relation) {
    for (size_t k = 0; k < relation->count; k++)
        number_clear(&relation->terms[k].weight);
    free(relation->terms);
    number_clear(&relation->defect);
}

double relation_solve(const Relation *relation, const Method *method, size_t term, Number *value) {
    const Term *chosen = &relation->terms[term];
    number_div(value, &relation->defect, &chosen->weight);
    number_sub(value, &entry_find(method, chosen->entry)->value, value);
    return relation->allowance / fabs(number_to_double(&chosen->weight));
}

bool relation_nodes_differ(const Method *method, const Rounding *rounding) {
    bool differ = false;
    for (size_t i = 0; i < method_rows(method) && !differ; i++) {
        Relation row = relation_row_sum(method, rounding, i);
        differ = !row.holds;
        relation_free(&row);
    }
    return differ;
}
