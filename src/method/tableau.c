#include "method/tableau.h"

#include <math.h>

Tableau tableau_new(size_t stages) {
    return (Tableau){
        .stages = stages,
        .a = coefficients_new(stages * stages),
        .b = coefficients_new(stages),
        .c = coefficients_new(stages),
    };
}

Tableau tableau_copy(const Tableau *tableau) {
    const size_t s = tableau->stages;
    return (Tableau){
        .stages = s,
        .a = coefficients_copy(tableau->a, s * s),
        .b = coefficients_copy(tableau->b, s),
        .c = coefficients_copy(tableau->c, s),
        .bhat = coefficients_copy(tableau->bhat, s),
    };
}

void tableau_free(Tableau *tableau) {
    const size_t s = tableau->stages;
    coefficients_free(tableau->a, s * s);
    coefficients_free(tableau->b, s);
    coefficients_free(tableau->c, s);
    coefficients_free(tableau->bhat, s);
    *tableau = (Tableau){0};
}

Structure tableau_structure(const Tableau *tableau) {
    Structure structure = STRUCTURE_EXPLICIT;
    for (size_t i = 0; i < tableau->stages; i++) {
        for (size_t j = i + 1; j < tableau->stages; j++)
            if (!coefficient_is_zero(tableau_a(tableau, i, j)))
                return STRUCTURE_IMPLICIT;
        if (!coefficient_is_zero(tableau_a(tableau, i, i)))
            structure = STRUCTURE_DIAGONALLY_IMPLICIT;
    }
    return structure;
}

const char *structure_name(Structure structure) {
    static const char *const names[] = {
        [STRUCTURE_EXPLICIT] = "explicit",
        [STRUCTURE_DIAGONALLY_IMPLICIT] = "diagonally-implicit",
        [STRUCTURE_IMPLICIT] = "implicit",
    };
    return names[structure];
}

void tableau_row_sum(const Tableau *tableau, size_t i, Number *sum) {
    number_set_ratio(sum, 0, 1);
    for (size_t j = 0; j < tableau->stages; j++)
        number_add(sum, sum, &tableau_a(tableau, i, j)->value);
}

bool tableau_integrates(const Tableau *tableau, const Coefficient *weights, double end,
                        size_t count, double tolerance) {
    for (size_t power = 1; power <= count; power++) {
        double sum = 0;
        for (size_t j = 0; j < tableau->stages; j++)
            sum += weights[j].approx * pow(tableau->c[j].approx, (double)(power - 1));
        if (!(fabs(sum - pow(end, (double)power) / (double)power) <= tolerance))
            return false;
    }
    return true;
}

void tableau_follow_row_sum(Tableau *tableau, size_t i) {
    Number sum;
    number_init(&sum);
    tableau_row_sum(tableau, i, &sum);
    if (number_compare(&sum, &tableau->c[i].value) != 0)
        coefficient_set_number(&tableau->c[i], &sum);
    number_clear(&sum);
}

/* Rebuilds the tableau with one stage more or fewer: the one numbered `at` in the larger. */
static void resize(Tableau *tableau, size_t stages, size_t at) {
    Tableau resized = tableau_new(stages);
    resized.bhat = tableau->bhat ? coefficients_new(stages) : NULL;
    const bool grows = stages > tableau->stages;
    const size_t kept = grows ? tableau->stages : stages;
    for (size_t i = 0; i < kept; i++) {
        const size_t to = i + (grows && i >= at);
        const size_t from = i + (!grows && i >= at);
        coefficient_set(&resized.b[to], &tableau->b[from]);
        coefficient_set(&resized.c[to], &tableau->c[from]);
        if (tableau->bhat)
            coefficient_set(&resized.bhat[to], &tableau->bhat[from]);
        for (size_t j = 0; j < kept; j++)
            coefficient_set(tableau_a(&resized, to, j + (grows && j >= at)),
                            tableau_a(tableau, from, j + (!grows && j >= at)));
    }
    tableau_free(tableau);
    *tableau = resized;
}

void tableau_insert_stage(Tableau *tableau, size_t at) {
    resize(tableau, tableau->stages + 1, at);
}

void tableau_remove_stage(Tableau *tableau, size_t at) {
    resize(tableau, tableau->stages - 1, at);
}

void tableau_set_embedded(Tableau *tableau, bool embedded) {
    if (embedded && !tableau->bhat) {
        Error never;
        tableau->bhat = coefficients_new(tableau->stages);
        coefficient_set_text(&tableau->bhat[0], "1", &never);
    } else if (!embedded) {
        coefficients_free(tableau->bhat, tableau->stages);
        tableau->bhat = NULL;
    }
}
