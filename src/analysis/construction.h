/* Whether a method comes from a polynomial through its points, judged by its coefficients alone. */
#ifndef KUTTA_ANALYSIS_CONSTRUCTION_H
#define KUTTA_ANALYSIS_CONSTRUCTION_H

#include "method/entry.h"
#include "method/family/lagrange.h"

/* How far a coefficient may be from what a construction gives, for the rounding of the method's
 * digits; with `coarse`, of its short decimals too. 0 for an exact method. */
double construction_tolerance(const Method *method, bool coarse);
bool construction_agrees(const Number *a, const Number *b, double tolerance);

enum { MISMATCH_MOST_NAMED = 2 };

/* The coefficients that differ from those of a construction. Starts with the tolerance alone. */
typedef struct {
    double tolerance;
    size_t count;
    Entry entries[MISMATCH_MOST_NAMED];
    Number *wanted; /* for those; NULL while none differs */
} Mismatch;

void mismatch_check(Mismatch *mismatch, const Method *method, Entry entry, const Number *wanted);
void mismatch_free(Mismatch *mismatch);

typedef struct {
    size_t stages;
    Number *nodes;
    Lagrange basis;   /* {0} if two nodes are the same */
    Number *integral; /* row by row, with the weights as one more row */
    Mismatch mismatch;
} Collocation;

static inline Entry collocation_entry(size_t stages, size_t i, size_t j) {
    return i < stages ? (Entry){ENTRY_A, i, j} : (Entry){ENTRY_B, j, 0};
}

/* On the tableau's nodes, or on those with one put back that an edit has moved. */
Collocation collocation_nearest(const Method *method, double tolerance);
void collocation_free(Collocation *it);

/* How many coefficients differ; SIZE_MAX if two nodes are the same. */
size_t collocation_distance(const Collocation *it);

/* A method's formula or its predictor, and the names of its coefficients. */
typedef struct {
    const Method *method;
    const Multistep *formula;
    EntryKind alpha, beta;
    double tolerance;
} FormulaRows;

/* Of those that fit, the one with the fewest points. Failing that, the nearest. The caller frees
 * *least. */
Construction construction_nearest(const FormulaRows *target, Mismatch *least);

#endif
