/* A Butcher tableau: k_i = f(t + c_i h, y + h Σ a_ij k_j), y⁺ = y + h Σ b_i k_i. */
#ifndef KUTTA_METHOD_TABLEAU_H
#define KUTTA_METHOD_TABLEAU_H

#include "method/coefficient.h"

enum { TABLEAU_MAX_STAGES = 64 };

typedef struct {
    size_t stages;
    Coefficient *a; /* row by row: see tableau_a */
    Coefficient *b;
    Coefficient *c;
    Coefficient *bhat; /* the embedded weights, or NULL */
} Tableau;

typedef enum {
    STRUCTURE_EXPLICIT,
    STRUCTURE_DIAGONALLY_IMPLICIT,
    STRUCTURE_IMPLICIT,
} Structure;

/* All zeros, with no embedded row. Tableaus are values that own their coefficients. */
Tableau tableau_new(size_t stages);
Tableau tableau_copy(const Tableau *tableau);
void tableau_free(Tableau *tableau);

/* Rows and columns count from 0. */
static inline Coefficient *tableau_a(const Tableau *tableau, size_t i, size_t j) {
    return &tableau->a[i * tableau->stages + j];
}

Structure tableau_structure(const Tableau *tableau);

/* Whether a_ij may be non-zero in a tableau of this structure. */
static inline bool structure_allows(Structure structure, size_t i, size_t j) {
    return structure == STRUCTURE_IMPLICIT || j < i + (structure != STRUCTURE_EXPLICIT);
}

/* "explicit", "diagonally-implicit" or "implicit". */
const char *structure_name(Structure structure);

void tableau_row_sum(const Tableau *tableau, size_t i, Number *sum);

/* Whether these weights, at its nodes, integrate every power below x^count from 0 to `end`. */
bool tableau_integrates(const Tableau *tableau, const Coefficient *weights, double end,
                        size_t count, double tolerance);

/* Makes c_i the sum of row i. A node that already equals it keeps its text. */
void tableau_follow_row_sum(Tableau *tableau, size_t i);

/* A new stage, all zeros, becomes number `at`; the others keep their coefficients. */
void tableau_insert_stage(Tableau *tableau, size_t at);
void tableau_remove_stage(Tableau *tableau, size_t at);

/* A new embedded row starts as explicit Euler's weights, 1 0 0 ... */
void tableau_set_embedded(Tableau *tableau, bool embedded);

#endif
