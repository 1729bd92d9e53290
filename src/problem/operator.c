#include "problem/operator.h"

#include "base/memory.h"
#include "math/vector.h"
#include "problem/band.h"
#include "problem/mesh.h"

#include <math.h>
#include <stdlib.h>

/* What rounding leaves in an eigenvalue or in a product with A, relative to the largest: some
 * hundreds of units in the last place. Two products in a row get ten times as much. */
static const double RELATIVE_NOISE = 1e-13;

static double extent(double complex value, size_t direction) {
    const double extents[] = {creal(value), -creal(value), cimag(value), -fabs(cimag(value))};
    return extents[direction];
}

static void keep_pair(Modes *kept, double complex value) {
    kept->values[kept->count++] = value;
    if (cimag(value) != 0)
        kept->values[kept->count++] = conj(value);
}

static Modes thinned(Modes all) {
    enum { DIRECTIONS = 4 };
    const size_t stride = all.count / OPERATOR_MOST_MODES + 1;
    Modes kept = {all.kind, 0, NEW(double complex, (size_t)2 * (OPERATOR_MOST_MODES + DIRECTIONS))};
    for (size_t direction = 0; direction < DIRECTIONS; direction++) {
        size_t best = 0;
        for (size_t i = 1; i < all.count; i++)
            if (extent(all.values[i], direction) > extent(all.values[best], direction))
                best = i;
        keep_pair(&kept, all.values[best]);
    }
    for (size_t i = 0; i < all.count; i += stride)
        if (cimag(all.values[i]) >= 0)
            keep_pair(&kept, all.values[i]);
    free(all.values);
    return kept;
}

static Modes cleaned(Modes modes) {
    double noise = 0;
    for (size_t i = 0; i < modes.count; i++)
        noise = fmax(noise, RELATIVE_NOISE * cabs(modes.values[i]));
    for (double complex *value = modes.values; value < modes.values + modes.count; value++)
        if (fabs(creal(*value)) <= noise)
            *value = CMPLX(0, fabs(cimag(*value)) <= noise ? 0 : cimag(*value));
    return modes;
}

Modes operator_modes(const Problem *problem, double t, const double *y) {
    const Modes modes = modes_find(problem, t, y);
    const bool many = modes.kind != MODES_ESTIMATED && modes.count > OPERATOR_MOST_MODES;
    return cleaned(many ? thinned(modes) : modes);
}

Modes operator_all_modes(const Problem *problem, double t, const double *y) {
    return cleaned(modes_find(problem, t, y));
}

Modes operator_symbol(const Problem *problem, double t, const double *y) {
    return cleaned(modes_of_symbol(problem, t, y));
}

static void multiply(const Pattern *pattern, const double *matrix, bool transposed, double *v) {
    double *product = NEW(double, pattern->size);
    for (size_t i = 0; i < pattern->size; i++)
        for (size_t e = pattern->starts[i]; e < pattern->starts[i + 1]; e++)
            product[transposed ? pattern->columns[e] : i] +=
                matrix[e] * v[transposed ? i : pattern->columns[e]];
    vector_copy(v, product, pattern->size);
    free(product);
}

/* A = M⁻¹J, and Aᵀ = JᵀM⁻¹ for a symmetric M. */
static void apply(const Problem *problem, const double *jacobian, bool transposed, double *v) {
    if (transposed)
        band_divide(problem, v);
    multiply(band_pattern(problem), jacobian, transposed, v);
    if (!transposed)
        band_divide(problem, v);
}

static bool agree(const double *u, const double *v, size_t n) {
    const double size = larger(vector_norm(u, n), vector_norm(v, n));
    return vector_distance(u, v, n) <= 10 * RELATIVE_NOISE * size;
}

bool operator_is_normal(const Problem *problem, double t, const double *y) {
    const Pattern *pattern = band_pattern(problem);
    const size_t n = problem->size;
    double *u = NEW(double, 4 * n + pattern_count(pattern)), *v = u + n;
    double *mass_u = v + n, *mass_v = mass_u + n, *jacobian = mass_v + n;
    for (size_t copy = 0; copy < 4; copy++)
        vector_fill_irregular(u + copy * n, n);
    band_jacobian(problem, t, y, jacobian);
    apply(problem, jacobian, false, u);
    apply(problem, jacobian, true, u);
    apply(problem, jacobian, true, v);
    apply(problem, jacobian, false, v);
    if (band_mass(problem)) {
        multiply(pattern, band_mass(problem), false, mass_u);
        multiply(pattern, band_mass(problem), true, mass_v);
    }
    const bool normal = agree(u, v, n) && agree(mass_u, mass_v, n);
    free(u);
    return normal;
}

double operator_euler_limit(const Problem *problem) {
    if (!isnan(problem->mesh->monotone) || !problem->constant_jacobian ||
        problem->t_end < problem->t_start)
        return problem->mesh->monotone;
    const Pattern *pattern = band_pattern(problem);
    double *jacobian = NEW(double, pattern_count(pattern)), limit = INFINITY;
    band_jacobian(problem, problem->t_start, problem->y_start, jacobian);
    const size_t n = pattern->size;
    for (size_t i = 0; i < n; i++)
        for (size_t e = pattern->starts[i]; e < pattern->starts[i + 1]; e++)
            if (!(jacobian[e] >= 0))
                limit = fmin(limit, pattern->columns[e] == i ? -1 / jacobian[e] : 0);
    if (band_mass(problem)) {
        /* M⁻¹J is full, so only its middle column is looked at: that can show that no h will do. */
        double *column = NEW(double, n);
        column[n / 2] = 1;
        apply(problem, jacobian, false, column);
        const double noise = RELATIVE_NOISE * vector_norm(column, n);
        limit = NAN;
        for (size_t i = 0; i < n; i++)
            if (i != n / 2 && column[i] < -noise)
                limit = 0;
        free(column);
    }
    free(jacobian);
    return limit;
}
