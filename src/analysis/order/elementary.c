#include "analysis/order/elementary.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

enum {
    SPARE_BITS = 128, /* beyond the longest coefficient */
    GROWTH_BITS = 32, /* by which a long sum of large entries may magnify the noise */
    MAX_TREES = 100000,
};

static const double MAX_COST = 3e7; /* multiplications: a few seconds */

/* However coarse the rounding, a condition that misses by this part of its target has failed. */
static const double LARGEST_MISS = 0.01;

static size_t bits_for(const Coefficient *row, size_t count, size_t bits) {
    for (size_t i = 0; row && i < count; i++) {
        const Number *x = &row[i].value;
        const size_t length = size_max(mpz_sizeinbase(mpq_numref(x->ratio), 2),
                                       mpz_sizeinbase(mpq_denref(x->ratio), 2));
        bits = size_max(bits, x->rational ? length + SPARE_BITS : NUMBER_BITS);
    }
    return bits;
}

static void set_row(const Elementary *elementary, Ball *block, const Coefficient *row,
                    size_t count) {
    for (size_t i = 0; row && i < count; i++) {
        if (coefficient_is_zero(&row[i]))
            continue;
        double radius = rounding_uncertainty(&elementary->rounding, &row[i]);
        if (!row[i].value.rational)
            radius += ldexp(fmax(1, fabs(row[i].approx)), -NUMBER_ZERO_BITS);
        ball_set_number(&block[i], &row[i].value, wide_of(radius));
    }
}

static size_t tree_count(const Elementary *elementary) {
    return elementary->forest.first[elementary->forest.order + 1];
}

Elementary *elementary_of_method(const Method *method, const Rounding *rounding, bool timed,
                                 mpfr_prec_t bits) {
    const bool common_nodes = method_nodes(method, 1) == method->tableau.c;
    const Forest forest = forest_new_coloured(timed, method_tableaus(method), common_nodes);
    const size_t s = method_stages(method), rows = method_rows(method);
    Elementary *elementary = NEW(Elementary, 1);
    elementary->rounding = *rounding;
    elementary->stages = s;
    size_t needed = (size_t)bits;
    for (size_t k = 0; k < forest.colours; k++) {
        const Tableau *tableau = method_tableau(method, k);
        needed = bits_for(tableau->a, s * s, bits_for(tableau->c, s, needed));
        needed = bits_for(tableau->b, s, bits_for(tableau->bhat, s, needed));
    }
    /* MPFR is quickest one bit short of a whole number of words. */
    elementary->bits = (mpfr_prec_t)size_min((needed + 64) / 64 * 64, BALL_MAX_BITS) - 1;
    elementary->a = balls_new_rounded(rows * s, elementary->bits);
    elementary->c = balls_new_rounded(rows, elementary->bits);
    for (ConditionSet row = 0; row < CONDITION_SET_COUNT; row++)
        elementary->weights[row] = balls_new_rounded(rows, elementary->bits);
    for (size_t k = 0; k < forest.colours; k++) {
        const Tableau *tableau = method_tableau(method, k);
        set_row(elementary, elementary->a + k * s * s, tableau->a, s * s);
        set_row(elementary, elementary->c + k * s, tableau->c, s);
        set_row(elementary, elementary->weights[CONDITIONS_MAIN] + k * s, tableau->b, s);
        set_row(elementary, elementary->weights[CONDITIONS_SECOND] + k * s, tableau->bhat, s);
    }
    elementary->forest = forest;
    elementary->grafted = NEW(Ball *, tree_count(elementary));
    elementary->scratch = balls_new_rounded(s + 2, elementary->bits);
    for (size_t i = 0; i < rows * s; i++)
        elementary->nonzeros += ball_size(&elementary->a[i]) > 0;
    return elementary;
}

static size_t weighted_count(const Elementary *elementary) {
    return elementary->forest.colours * elementary->forest.colours * elementary->stages;
}

static void forget(Elementary *elementary) {
    for (size_t tree = 0; tree < tree_count(elementary); tree++) {
        balls_free(elementary->grafted[tree], elementary->stages);
        elementary->grafted[tree] = NULL;
    }
    for (size_t row = 0; row < COUNT_OF(elementary->weighted_a); row++) {
        balls_free(elementary->weighted_a[row], weighted_count(elementary));
        elementary->weighted_a[row] = NULL;
    }
}

void elementary_free(Elementary *elementary) {
    const size_t s = elementary->stages, rows = elementary->forest.colours * s;
    forget(elementary);
    forest_free(&elementary->forest);
    free(elementary->grafted);
    balls_free(elementary->a, rows * s);
    balls_free(elementary->c, rows);
    balls_free(elementary->weights[CONDITIONS_MAIN], rows);
    balls_free(elementary->weights[CONDITIONS_SECOND], rows);
    balls_free(elementary->scratch, s + 2);
    free(elementary);
}

Ball *elementary_change(Elementary *elementary, Entry entry) {
    forget(elementary);
    const size_t row = entry_tableau(entry.kind) * elementary->stages + entry.i;
    if (entry_letter(entry) == LETTER_A)
        return &elementary->a[row * elementary->stages + entry.j];
    if (entry_letter(entry) == LETTER_C)
        return &elementary->c[row];
    return &elementary->weights[conditions_on(entry.kind)][row];
}

double elementary_cost(const Elementary *elementary, int order) {
    const Forest *forest = &elementary->forest;
    const int n = order < TREES_MAX_ORDER ? order : TREES_MAX_ORDER;
    return 1.6 * (double)elementary->nonzeros * (double)forest_count(forest, n - 2) +
           3.7 * (double)elementary->stages * (double)forest_count(forest, n);
}

bool elementary_reach(Elementary *elementary, int order) {
    if (order <= elementary->forest.order)
        return true;
    if (order > TREES_MAX_ORDER || forest_count(&elementary->forest, order) > MAX_TREES ||
        elementary_cost(elementary, order) > MAX_COST)
        return false;
    const size_t before = tree_count(elementary);
    forest_grow(&elementary->forest, order);
    elementary->grafted = RESIZE(Ball *, elementary->grafted, tree_count(elementary));
    for (size_t tree = before; tree < tree_count(elementary); tree++)
        elementary->grafted[tree] = NULL;
    return true;
}

const Ball *elementary_grafted(Elementary *elementary, size_t tree) {
    if (tree == TREE_TIME)
        return elementary->c;
    if (!elementary->grafted[tree]) {
        const size_t s = elementary->stages;
        const Ball *vector = elementary_stage_vector(elementary, tree);
        const Ball *a = elementary->a + elementary->forest.trees[tree].colour * s * s;
        Ball *product = balls_new_rounded(s, elementary->bits);
        for (size_t i = 0; i < s; i++)
            ball_dot(&product[i], &a[i * s], 1, vector, s);
        elementary->grafted[tree] = product;
    }
    return elementary->grafted[tree];
}

const Ball *elementary_stage_vector(Elementary *elementary, size_t tree) {
    size_t branches[TREES_MAX_ORDER];
    const Ball *factors[TREES_MAX_ORDER];
    const size_t count = forest_branches(&elementary->forest, tree, branches);
    const size_t colour = elementary->forest.trees[tree].colour;
    for (size_t k = 0; k < count; k++) {
        factors[k] = elementary_grafted(elementary, branches[k]);
        if (branches[k] == TREE_TIME)
            factors[k] +=
                forest_edge_colour(&elementary->forest, colour, TREE_TIME) * elementary->stages;
    }
    if (count == 1)
        return factors[0];
    Ball *vector = elementary->scratch;
    for (size_t i = 0; i < elementary->stages; i++) {
        if (count == 0)
            ball_set_ratio(&vector[i], 1, 1);
        for (size_t k = 1; k < count; k++)
            ball_mul(&vector[i], k == 1 ? &factors[0][i] : &vector[i], &factors[k][i]);
    }
    return vector;
}

static const Ball *weighted_a(Elementary *elementary, ConditionSet row, size_t of_b, size_t of_a) {
    const size_t s = elementary->stages, colours = elementary->forest.colours;
    if (!elementary->weighted_a[row]) {
        Ball *next = elementary->weighted_a[row] =
            balls_new_rounded(weighted_count(elementary), elementary->bits);
        for (size_t pair = 0; pair < colours * colours; pair++)
            for (size_t j = 0; j < s; j++)
                ball_dot(next++, &elementary->a[pair % colours * s * s + j], s,
                         elementary->weights[row] + pair / colours * s, s);
    }
    return elementary->weighted_a[row] + (of_b * colours + of_a) * s;
}

const Ball *elementary_residual(Elementary *elementary, ConditionSet row, size_t tree) {
    const size_t s = elementary->stages;
    const Tree *trees = elementary->forest.trees, *shape = &trees[tree];
    Ball *residual = &elementary->scratch[s];
    Ball *target = &elementary->scratch[s + 1];
    /* (bᵀA)φ in place of bᵀ(Aφ) spares the product with A for the most numerous branches. */
    if (trees[shape->trunk].order == 1 && shape->branch != TREE_TIME)
        ball_dot(residual, weighted_a(elementary, row, shape->colour, trees[shape->branch].colour),
                 1, elementary_stage_vector(elementary, shape->branch), s);
    else
        ball_dot(residual, elementary->weights[row] + shape->colour * s, 1,
                 elementary_stage_vector(elementary, tree), s);
    ball_set_inverse(target, shape->density);
    ball_sub(residual, residual, target);
    return residual;
}

bool elementary_holds(const Elementary *elementary, size_t tree, const Ball *residual) {
    const Tree *shape = &elementary->forest.trees[tree];
    return ball_size(residual) * shape->density <= LARGEST_MISS &&
           rounding_allows(&elementary->rounding, ball_size(residual), ball_radius(residual),
                           shape->order);
}

double elementary_miss(const Elementary *elementary, const Ball *residual) {
    const double noise = fmax(ldexp(residual->noise, GROWTH_BITS), ldexp(1, -NUMBER_ZERO_BITS));
    return elementary->rounding.rounded && ball_size(residual) > noise ? ball_size(residual) : 0;
}
