/* The conditions that are linear in the coefficients: Σ weight × entry = target. */
#ifndef KUTTA_ANALYSIS_ORDER_RELATION_H
#define KUTTA_ANALYSIS_ORDER_RELATION_H

#include "analysis/rounding.h"
#include "method/entry.h"

typedef struct {
    Entry entry;
    Number weight; /* never 0 */
} Term;

typedef struct {
    Term *terms;
    size_t count;
    Number defect;    /* the sum minus the target */
    double allowance; /* how much of it rounding can explain */
    bool holds;
} Relation;

/* Each result is freed with relation_free. */

/* Σ_j a_ij − c_i = 0, for one of the method_rows. */
Relation relation_row_sum(const Method *method, const Rounding *rounding, size_t i);

/* Σ b_i = 1, where `weights` is a b or a b̂. */
Relation relation_weight_sum(const Method *method, const Rounding *rounding, EntryKind weights);

/* Σ b_i a_ij = 1/2, as a condition on A. */
Relation relation_second_order(const Method *method, const Rounding *rounding, EntryKind weights);

/* Σ j^q α_j − q Σ j^(q−1) β_j = 0, in the formula that entries of this kind belong to. */
Relation relation_multistep(const Method *method, const Rounding *rounding, EntryKind kind, int q);

/* Whether that holds. Sets `constant` to C_q, which is its defect divided by q! α_k. */
bool relation_error_constant(const Method *method, const Rounding *rounding, EntryKind kind, int q,
                             Number *constant);
/* The first of those that fails. */
Relation relation_first_failing(const Method *method, const Rounding *rounding, EntryKind kind);

/* w_k = 1/k!, for a Taylor method. Beyond its last weight the relation has no term. */
Relation relation_taylor(const Method *method, const Rounding *rounding, size_t k);

void relation_free(Relation *relation);

/* The value of one term's entry that makes the relation hold, and how far rounding can move it. */
double relation_solve(const Relation *relation, const Method *method, size_t term, Number *value);

/* Whether some c_i is not the sum of its row. */
bool relation_nodes_differ(const Method *method, const Rounding *rounding);

/* The formula that an entry of this kind belongs to. */
const Multistep *relation_formula(const Method *method, EntryKind kind);

#endif
