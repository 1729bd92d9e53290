/* The s stages lie on a polynomial u that obeys the equation at each node, but not at the start of
 * the step. What it misses by there, its defect, gives the difference from an answer of order s:
 *
 *     γh (f(t, y) - u′(t))       where u′(t) = Σ l_i(0) k_i, by Lagrange's basis on the nodes
 *
 * A stiff component would make that grow with hλ, though the step has damped its error. So the
 * estimate is damped likewise:
 *
 *     e = (I - γhJ)⁻¹ γh (f(t, y) - u′(t)) */
#include "solve/steppers/radau.h"

#include "solve/control.h"
#include "solve/newton/newton_matrix.h"

/* Coefficients that were typed to ten digits meet their conditions at least so well. */
static const double TYPED_ACCURACY = 1e-9;

struct Radau {
    System *system;
    size_t s;
    double gamma;
    double at_start[TABLEAU_MAX_STAGES]; /* l_i(0) */
    NewtonMatrix matrix;                 /* M - γhJ */
    double *slope;                       /* u′(t) */
    double *scratch;
};

/* It is the one collocation method of order 2s - 1 whose last node is 1. */
bool radau_recognise(const Tableau *tableau) {
    const size_t s = tableau->stages;
    bool holds = tableau->c[s - 1].approx == 1 &&
                 tableau_integrates(tableau, tableau->b, 1, 2 * s - 1, TYPED_ACCURACY);
    for (size_t i = 0; holds && i < s; i++)
        holds = tableau->c[i].approx > (i > 0 ? tableau->c[i - 1].approx : 0) &&
                tableau_integrates(tableau, tableau_a(tableau, i, 0), tableau->c[i].approx, s,
                                   TYPED_ACCURACY);
    return holds;
}

/* Any γ > 0 would do. This is the geometric mean of A's eigenvalues, as det A = Π c_i / s!. */
Radau *radau_new(System *system, const Tableau *tableau) {
    const size_t s = tableau->stages;
    Radau *radau = SYSTEM_NEW(system, Radau, 1);
    *radau = (Radau){system, s, .slope = SYSTEM_NEW(system, double, system->size),
                     .scratch = SYSTEM_NEW(system, double, system->size)};
    double determinant = 1;
    for (size_t i = 0; i < s; i++) {
        const double c_i = tableau->c[i].approx;
        determinant *= c_i / (double)(i + 1);
        radau->at_start[i] = 1;
        for (size_t j = 0; j < s; j++)
            if (j != i)
                radau->at_start[i] *= tableau->c[j].approx / (tableau->c[j].approx - c_i);
    }
    radau->gamma = pow(determinant, 1 / (double)s);
    newton_matrix_init(&radau->matrix, system, 1, NULL, NULL);
    return radau;
}

/* e ← (M - γhJ)⁻¹ M e */
static void damp(Radau *radau, double *e) {
    const NewtonMatrix *matrix = &radau->matrix;
    vector_copy(radau->scratch, e, radau->system->size);
    for (size_t p = 0; p < radau->system->size; p++)
        e[p] = pattern_row_times(matrix->pattern, matrix->mass, p, radau->scratch);
    newton_matrix_solve(&radau->matrix, e);
}

Outcome radau_estimate(Radau *radau, State *start, double h, const double *k, const State *end) {
    System *system = radau->system;
    const size_t n = system->size;
    double *e = system->error;
    system_need_slope(system, start); /* as a rule, the last slope of the step before */
    for (size_t p = 0; p < n; p++) {
        radau->slope[p] = 0;
        for (size_t i = 0; i < radau->s; i++)
            radau->slope[p] += radau->at_start[i] * k[i * n + p];
        e[p] = radau->gamma * h * (start->slope[p] - radau->slope[p]);
    }
    const bool regular =
        system->iteration == ITERATION_FULL
            ? newton_matrix_factor(&radau->matrix, h, &radau->gamma, &start->t, start->y)
            : newton_matrix_keep(&radau->matrix, h, &radau->gamma);
    if (!regular)
        return OUTCOME_SINGULAR;
    damp(radau, e);
    /* If y itself is off the slow solution, e tends to that distance as hλ → -∞, and a shorter step
     * would not lessen it. Damping it again does. */
    const bool again = system->retry && control_ratio(system->plan, h, e, start->y, end->y) > 1;
    if (again)
        damp(radau, e);
    REPORT(system, .kind = EVENT_ESTIMATE, .estimator = ESTIMATOR_DEFECT, .factor = radau->gamma,
           .index = radau->s, .count = again ? 2 : 1, .t = end->t, .y = end->y,
           .slope = start->slope, .other = radau->slope, .error = e);
    return system_check(system, start->y, e);
}
