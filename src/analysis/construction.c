#include "analysis/construction.h"

#include "analysis/rounding.h"
#include "base/memory.h"

#include <math.h>
#include <stdint.h>

/* An error in a node moves the integrals by a few times as much, for each node. */
static const double SPREAD = 4;

/* A cheap test in doubles, which only picks the nodes that are worth an exact one. */
static const double ROUGHLY = 1e-9;

double construction_tolerance(const Method *method, bool coarse) {
    Rounding rounding = rounding_of(method);
    if (coarse)
        rounding_coarsen(&rounding, method);
    return SPREAD * (double)method_size(method) * rounding.absolute + rounding.leeway;
}

bool construction_agrees(const Number *a, const Number *b, double tolerance) {
    Number *gap = numbers_new(1);
    number_sub(gap, a, b);
    const bool agree = number_is_zero(gap) || fabs(number_to_double(gap)) < tolerance;
    numbers_free(gap, 1);
    return agree;
}

void mismatch_check(Mismatch *mismatch, const Method *method, Entry entry, const Number *wanted) {
    if (construction_agrees(&entry_find(method, entry)->value, wanted, mismatch->tolerance))
        return;
    if (mismatch->count == 0)
        mismatch->wanted = numbers_new_wide(MISMATCH_MOST_NAMED);
    if (mismatch->count < MISMATCH_MOST_NAMED) {
        mismatch->entries[mismatch->count] = entry;
        number_set(&mismatch->wanted[mismatch->count], wanted);
    }
    mismatch->count++;
}

void mismatch_free(Mismatch *mismatch) {
    if (mismatch->wanted)
        numbers_free(mismatch->wanted, MISMATCH_MOST_NAMED);
}

/* On the tableau's nodes, but with node `moved`, if there is one, put where Σ bⱼcⱼ = 1/2. */
static Collocation collocation_new(const Method *method, size_t moved, double tolerance) {
    const Tableau *tableau = &method->tableau;
    const size_t s = tableau->stages;
    Collocation it = {s, numbers_new_wide(s + 1), .mismatch.tolerance = tolerance};
    Number *end = &it.nodes[s];
    for (size_t i = 0; i < s; i++) {
        number_set(&it.nodes[i], &tableau->c[i].value);
        if (i != moved)
            number_add_product(end, &tableau->b[i].value, &tableau->c[i].value);
    }
    if (moved < s) {
        number_set_ratio(&it.nodes[moved], 1, 2);
        number_sub(&it.nodes[moved], &it.nodes[moved], end);
        number_div(&it.nodes[moved], &it.nodes[moved], &tableau->b[moved].value);
    }
    number_set_ratio(end, 1, 1);
    for (size_t i = 0; i < s; i++)
        for (size_t j = 0; j < i; j++)
            if (construction_agrees(&it.nodes[i], &it.nodes[j], tolerance))
                return it;
    it.basis = lagrange_new(it.nodes, s);
    it.integral = numbers_new_wide((s + 1) * s);
    for (size_t i = 0; i <= s; i++) {
        lagrange_integrate(&it.basis, &it.nodes[i], &it.integral[i * s]);
        for (size_t j = 0; j < s; j++)
            mismatch_check(&it.mismatch, method, collocation_entry(s, i, j),
                           &it.integral[i * s + j]);
    }
    if (moved < s)
        mismatch_check(&it.mismatch, method, (Entry){ENTRY_C, moved, 0}, &it.nodes[moved]);
    return it;
}

void collocation_free(Collocation *it) {
    mismatch_free(&it->mismatch);
    if (it->integral)
        numbers_free(it->integral, (it->stages + 1) * it->stages);
    if (it->basis.terms)
        lagrange_free(&it->basis);
    numbers_free(it->nodes, it->stages + 1);
}

/* An edit in a row of A moves that row's node, and then every integral differs. Whether the other
 * rows integrate s exactly once this node is put back. */
static bool may_have_moved(const Tableau *tableau, size_t moved, double tolerance) {
    const size_t s = tableau->stages;
    if (s == 1 || coefficient_is_zero(&tableau->b[moved]))
        return false;
    double miss = 0.5;
    for (size_t j = 0; j < s; j++)
        miss -= tableau->b[j].approx * tableau->c[j].approx;
    const double shift = miss / tableau->b[moved].approx;
    bool fits = fabs(shift) > tolerance;
    for (size_t i = 0; i < s && fits; i++) {
        double sum = tableau_a(tableau, i, moved)->approx * shift;
        for (size_t j = 0; j < s; j++)
            sum += tableau_a(tableau, i, j)->approx * tableau->c[j].approx;
        fits = i == moved || fabs(sum - pow(tableau->c[i].approx, 2) / 2) <= ROUGHLY + tolerance;
    }
    return fits;
}

size_t collocation_distance(const Collocation *it) {
    return it->integral ? it->mismatch.count : SIZE_MAX;
}

Collocation collocation_nearest(const Method *method, double tolerance) {
    const size_t s = method->tableau.stages;
    Collocation best = collocation_new(method, s, tolerance);
    for (size_t i = 0; i < s && collocation_distance(&best) > 1; i++) {
        if (!may_have_moved(&method->tableau, i, tolerance))
            continue;
        Collocation other = collocation_new(method, i, tolerance);
        const bool better = collocation_distance(&other) <= MISMATCH_MOST_NAMED &&
                            collocation_distance(&other) < collocation_distance(&best);
        collocation_free(better ? &best : &other);
        best = better ? other : best;
    }
    return best;
}

/* A formula may be typed at any scale. That is read from α_k, or else, as α_k may be the one that
 * was edited, from the construction's oldest α. */
static Mismatch compare(const FormulaRows *target, const Construction *how) {
    const size_t k = target->formula->steps;
    const size_t anchors[] = {k, how->differentiates ? how->first : how->origin};
    Constructed built = constructed_new(how, k);
    Number *scale = numbers_new(2), *wanted = scale + 1;
    Mismatch least = {.count = SIZE_MAX};
    for (size_t i = 0; i < COUNT_OF(anchors) && least.count > 0; i++) {
        number_div(scale, &target->formula->alpha[anchors[i]].value, &built.alpha[anchors[i]]);
        Mismatch mismatch = {.tolerance = target->tolerance};
        for (size_t j = 0; j < 2 * (k + 1); j++) {
            const Entry entry = {j <= k ? target->alpha : target->beta, j % (k + 1), 0};
            number_mul(wanted, scale, &(j <= k ? built.alpha : built.beta)[entry.i]);
            mismatch_check(&mismatch, target->method, entry, wanted);
        }
        const bool better = mismatch.count < least.count && !number_is_zero(scale);
        mismatch_free(better ? &least : &mismatch);
        least = better ? mismatch : least;
    }
    numbers_free(scale, 2);
    constructed_free(&built, k);
    return least;
}

static size_t oldest_used(const Coefficient *row, size_t k) {
    size_t j = 0;
    while (j < k && coefficient_is_zero(&row[j]))
        j++;
    return j;
}

Construction construction_nearest(const FormulaRows *target, Mismatch *least) {
    const size_t k = target->formula->steps;
    const size_t value = size_min(oldest_used(target->formula->alpha, k), k - 1);
    const size_t slope = oldest_used(target->formula->beta, k);
    const size_t origins[] = {k - 1, k - size_min(k, 2), value};
    Construction tried[2 * (1 + 2 * COUNT_OF(origins))];
    size_t count = 0;
    for (size_t trim = 0; trim < 2; trim++) {
        tried[count++] = (Construction){true, trim ? value : 0, k, k};
        for (size_t i = 0; i < COUNT_OF(origins); i++)
            for (size_t last = k - 1; last <= k; last++)
                tried[count++] =
                    (Construction){false, trim ? size_min(slope, last) : 0, last, origins[i]};
    }
    Construction best = tried[0];
    *least = compare(target, &best);
    for (size_t i = 1; i < count; i++) {
        Mismatch mismatch = compare(target, &tried[i]);
        const bool fewer = tried[i].differentiates == best.differentiates &&
                           tried[i].last - tried[i].first < best.last - best.first;
        if (mismatch.count < least->count || (mismatch.count == 0 && fewer)) {
            best = tried[i];
            mismatch_free(least);
            *least = mismatch;
        } else {
            mismatch_free(&mismatch);
        }
    }
    return best;
}
