#include "method/family/family.h"

#include "base/memory.h"
#include "method/family/lagrange.h"
#include "method/family/surd.h"

#include <stdlib.h>

static size_t size_of(const Member *member) {
    return (size_t)member->values[0].approx;
}

static void set_ratio(Coefficient *coefficient, long numerator, size_t denominator) {
    Number ratio;
    number_init(&ratio);
    number_set_ratio(&ratio, numerator, denominator);
    coefficient_set_number(coefficient, &ratio);
    number_clear(&ratio);
}

static Multistep formula_from(Construction how, size_t k) {
    const Multistep formula = multistep_new(k);
    Constructed built = constructed_new(&how, k);
    for (size_t j = 0; j <= k; j++) {
        coefficient_set_number(&formula.alpha[j], &built.alpha[j]);
        coefficient_set_number(&formula.beta[j], &built.beta[j]);
    }
    constructed_free(&built, k);
    return formula;
}

/* Integrates the polynomial through the slopes over the last `reach` steps: 1 for Adams' formulas,
 * 2 for Nyström's and Milne's. An implicit formula takes in the new slope too. */
static Multistep formula_integrating(size_t k, size_t reach, bool implicit) {
    return formula_from((Construction){.last = implicit ? k : k - 1, .origin = k - reach}, k);
}

static void build_on_nodes(const Member *member, Method *method) {
    const size_t s = size_of(member);
    Number *nodes = quadrature_nodes(member->family->nodes, s);
    method->tableau = quadrature_tableau(nodes, s, member->family->matrix);
    method->claimed_order = quadrature_order(&method->tableau);
    numbers_free(nodes, s);
}

static void build_lobatto_pair(const Member *member, Method *method) {
    const size_t s = size_of(member);
    build_on_nodes(member, method);
    Number *nodes = quadrature_nodes(NODES_LOBATTO, s);
    method->partner = quadrature_tableau(nodes, s, MATRIX_ADJOINT);
    numbers_free(nodes, s);
    for (size_t i = 0; i < s && s == 2; i++) /* only there are the nodes not the row sums */
        tableau_follow_row_sum(&method->partner, i);
}

static void build_collocation(const Member *member, Method *method) {
    enum { MAX_EXACT_BITS = 2560 }; /* longer nodes give fractions too long to read back */
    const size_t s = member->count;
    Number *nodes = numbers_new(s);
    for (size_t i = 0; i < s; i++) {
        number_set(&nodes[i], &member->values[i].value);
        number_limit(&nodes[i], MAX_EXACT_BITS / s);
    }
    method->tableau = quadrature_tableau(nodes, s, MATRIX_COLLOCATION);
    method->claimed_order = quadrature_order(&method->tableau);
    numbers_free(nodes, s);
}

static void build_dg(const Member *member, Method *method) {
    const size_t q = size_of(member);
    free(method->title);
    method->title = string_printf("Galerkin dG(%zu)", q);
    method->tableau = quadrature_galerkin(q);
    method->claimed_order = 2 * (int)q + 1;
    if (q == 0)
        string_replace(&method->about.items[1],
                       "At degree 0 it is implicit Euler with f averaged over the step.");
}

/* Two stages with the weights 1 - `weight` and `weight`. */
static Tableau two_stages(const Number *weight) {
    Tableau tableau = tableau_new(2);
    Number rest;
    number_init(&rest);
    number_set_ratio(&rest, 1, 1);
    number_sub(&rest, &rest, weight);
    surd_set(&tableau.b[0], &rest);
    surd_set(&tableau.b[1], weight);
    number_clear(&rest);
    return tableau;
}

static void build_theta(const Member *member, Method *method) {
    const Number *theta = &member->values[0].value;
    method->tableau = two_stages(theta);
    set_ratio(&method->tableau.c[1], 1, 1);
    for (size_t j = 0; j < 2; j++)
        coefficient_set(tableau_a(&method->tableau, 1, j), &method->tableau.b[j]);
    method->claimed_order = number_equals(theta, 1, 2) ? 2 : 1;
}

static void build_rk2(const Member *member, Method *method) {
    const Number *alpha = &member->values[0].value;
    Number weight;
    number_init(&weight);
    number_set_ratio(&weight, 1, 2);
    number_div(&weight, &weight, alpha);
    method->tableau = two_stages(&weight);
    surd_set(&method->tableau.c[1], alpha);
    coefficient_set(tableau_a(&method->tableau, 1, 0), &method->tableau.c[1]);
    method->claimed_order = 2;
    number_clear(&weight);
}

static void build_integrating(const Member *member, size_t reach, bool implicit, Method *method) {
    method->formula = formula_integrating(size_of(member), reach, implicit);
    method->claimed_order = (int)size_of(member) + implicit;
}

static void build_ab(const Member *member, Method *method) {
    build_integrating(member, 1, false, method);
}

static void build_am(const Member *member, Method *method) {
    build_integrating(member, 1, true, method);
    if (size_of(member) == 1)
        string_replace(&method->about.items[1], "With one step it is the trapezoidal rule.");
}

static void build_abm(const Member *member, Method *method) {
    build_integrating(member, 1, true, method);
    method->predictor = formula_integrating(size_of(member), 1, false);
    method->mode = member->mode;
}

static void build_nystrom(const Member *member, Method *method) {
    build_integrating(member, 2, false, method);
}

static void build_milne(const Member *member, Method *method) {
    build_integrating(member, 2, true, method);
    if (size_of(member) == 2)
        method->claimed_order++; /* Simpson's rule gains an order from its symmetry */
    if (size_of(member) == 3)
        string_replace(&method->about.items[1],
                       "The oldest slope gets the weight 0, so this is milne:2 again.");
}

/* Differentiates the polynomial through the values at the new point. */
static void build_bdf(const Member *member, Method *method) {
    const size_t k = size_of(member);
    method->formula =
        formula_from((Construction){.differentiates = true, .last = k, .origin = k}, k);
    method->claimed_order = (int)k;
    if (k > 2)
        string_replace(&method->about.items[1],
                       k <= 6 ? "Not A-stable, but stable in a wedge around the negative real axis."
                              : "Beyond six steps it is not zero-stable, so it cannot converge.");
}

/* The explicit second-order formula with the largest SSP coefficient, (k - 2)/(k - 1). */
static void build_sspms(const Member *member, Method *method) {
    const size_t k = size_of(member);
    Multistep formula = multistep_new(k);
    const size_t square = (k - 1) * (k - 1);
    set_ratio(&formula.alpha[0], -1, square);
    set_ratio(&formula.alpha[k - 1], 1 - (long)square, square);
    set_ratio(&formula.alpha[k], 1, 1);
    set_ratio(&formula.beta[k - 1], (long)k, k - 1);
    method->formula = formula;
    method->claimed_order = 2;
}

static void build_taylor(const Member *member, Method *method) {
    method->taylor = taylor_new(size_of(member));
    method->claimed_order = (int)size_of(member);
    free(method->title);
    method->title = string_printf("Taylor, degree %zu", size_of(member));
}

static const char EHLE[] = "B. L. Ehle, Research Report CSRR 2010, University of Waterloo (1969)";
static const char MOULTON[] = "F. R. Moulton, New Methods in Exterior Ballistics (Chicago, 1926)";

// clang-format off
static const Family FAMILIES[] = {
    {"theta", "θ,theta-method", "θ", "1/2", METHOD_RUNGE_KUTTA, PARAMETER_WEIGHT, 1, 1, "θ-method",
     {"θ weighs the slope at the new value, and 1 - θ that at the old one.",
      "0 is explicit Euler, 1/2 Crank–Nicolson, 1 implicit Euler."},
     "Classical; for θ = 1/2, J. Crank and P. Nicolson, Proc. Cambridge Philos. Soc. 43 (1947) 50–67",
     .build = build_theta},
    {"rk2", "", "α", "2/3", METHOD_RUNGE_KUTTA, PARAMETER_NONZERO, 1, 1, "Two-stage RK",
     {"Takes a second slope at t + αh, and weighs the two to get order 2.",
      "α = 1/2 is the midpoint method, 2/3 is Ralston's, and 1 is Heun's."},
     "Classical; see J. C. Butcher, Numerical Methods for Ordinary Differential Equations (Wiley)",
     .build = build_rk2},
    {"gauss", "gauss-legendre", "s", "2", METHOD_RUNGE_KUTTA, PARAMETER_WHOLE, 1, 16, "Gauss",
     {"Collocation at the Gauss points: order 2s, the most s stages can give.",
      "It is A-stable and symplectic, but |R(∞)| = 1: stiff parts fade slowly."},
     "J. C. Butcher, Math. Comp. 18 (1964) 50–64",
     .build = build_on_nodes, .nodes = NODES_GAUSS, .matrix = MATRIX_COLLOCATION},
    {"radau1a", "radau-ia", "s", "2", METHOD_RUNGE_KUTTA, PARAMETER_WHOLE, 1, 16, "Radau IA",
     {"Its nodes are the Radau points that include the start of the step.",
      "It is L-stable, of order 2s - 1, and not a collocation method."},
     EHLE,
     .build = build_on_nodes, .nodes = NODES_RADAU_LEFT, .matrix = MATRIX_ADJOINT},
    {"radau2a", "radau-iia", "s", "3", METHOD_RUNGE_KUTTA, PARAMETER_WHOLE, 1, 16, "Radau IIA",
     {"Collocation at the Radau points that include the end of the step.",
      "It is L-stable and stiffly accurate: the last stage is the new value."},
     EHLE,
     .build = build_on_nodes, .nodes = NODES_RADAU_RIGHT, .matrix = MATRIX_COLLOCATION},
    {"lobatto3a", "lobatto-iiia", "s", "3", METHOD_RUNGE_KUTTA,
     PARAMETER_WHOLE, 2, 16, "Lobatto IIIA",
     {"Collocation at the Lobatto points, which include both ends of the step.",
      "It is A-stable and symmetric, and its first stage is explicit."},
     EHLE,
     .build = build_on_nodes, .nodes = NODES_LOBATTO, .matrix = MATRIX_COLLOCATION},
    {"lobatto3b", "lobatto-iiib", "s", "3", METHOD_RUNGE_KUTTA,
     PARAMETER_WHOLE, 2, 16, "Lobatto IIIB",
     {"Its nodes are the Lobatto points, and no stage uses the last slope.",
      "It is A-stable and symmetric, and makes a symplectic pair with IIIA."},
     EHLE,
     .build = build_on_nodes, .nodes = NODES_LOBATTO, .matrix = MATRIX_ADJOINT},
    {"lobatto3ab", "lobatto-iiia-iiib,lobatto3a3b,lobatto3a-3b,lobatto-pair", "s", "3", METHOD_PARTITIONED,
     PARAMETER_WHOLE, 2, 5, "Lobatto IIIA–B",
     {"Lobatto IIIA moves the positions, and Lobatto IIIB the velocities.",
      "Neither is symplectic, but the pair is; with two stages it is Verlet."},
     "See E. Hairer, C. Lubich and G. Wanner, Geometric Numerical Integration (Springer)",
     .build = build_lobatto_pair, .nodes = NODES_LOBATTO, .matrix = MATRIX_COLLOCATION},
    {"lobatto3c", "lobatto-iiic", "s", "3", METHOD_RUNGE_KUTTA,
     PARAMETER_WHOLE, 2, 16, "Lobatto IIIC",
     {"Its nodes are the Lobatto points, and every stage weighs k₁ alike.",
      "It is L-stable and stiffly accurate, and damps stiff parts strongly."},
     "See E. Hairer and G. Wanner, Solving Ordinary Differential Equations II (Springer, 1996)",
     .build = build_on_nodes, .nodes = NODES_LOBATTO, .matrix = MATRIX_FIRST_COLUMN},
    {"collocation", "", "c", "1/3,1", METHOD_RUNGE_KUTTA, PARAMETER_NODES, 1, 16, "Collocation",
     {"Follows the polynomial that obeys the equation at each of the nodes.",
      "Its order is that of the quadrature rule on them: from s up to 2s."},
     "K. Wright, BIT 10 (1970) 217–227", .build = build_collocation},
    {"dg", "galerkin,discontinuous-galerkin", "q", "1", METHOD_RUNGE_KUTTA,
     PARAMETER_WHOLE, 0, GALERKIN_MAX_DEGREE, "Galerkin",
     {"Discontinuous Galerkin: a polynomial on each step, which may jump.",
      "At step ends degree q gives order 2q + 1, with the R(z) of Radau IIA."},
     "P. Lesaint and P.-A. Raviart, in Mathematical Aspects of Finite Elements in PDEs (1974) 89–123",
     .build = build_dg},
    {"taylor", "taylor-series,taylor-order", "p", "2", METHOD_TAYLOR,
     PARAMETER_WHOLE, 1, 8, "Taylor",
     {"Differentiates the equation, and sums the solution's Taylor series.",
      "It needs derivatives of f, which Runge–Kutta methods do without."},
     "Classical; see J. C. Butcher, Numerical Methods for Ordinary Differential Equations (Wiley)",
     .build = build_taylor},
    {"ab", "adams-bashforth", "k", "2", METHOD_MULTISTEP, PARAMETER_WHOLE, 1, 12, "Adams–Bashforth",
     {"Integrates the polynomial through the last k slopes over the next step.",
      "It costs one evaluation a step; its region shrinks as k grows."},
     "F. Bashforth and J. C. Adams, An Attempt to Test the Theories of Capillary Action (1883)",
     .build = build_ab},
    {"am", "adams-moulton", "k", "2", METHOD_MULTISTEP, PARAMETER_WHOLE, 1, 12, "Adams–Moulton",
     {"Integrates the polynomial through the last k slopes and the new one.",
      "It is implicit, yet its region is bounded: not for stiff problems."},
     MOULTON, .build = build_am},
    {"abm", "adams-bashforth-moulton", "k", "3", METHOD_PREDICTOR_CORRECTOR,
     PARAMETER_WHOLE, 1, 12, "Adams pair",
     {"Predicts with Adams–Bashforth, then corrects with Adams–Moulton.",
      "It has the corrector's order, k + 1, and solves no equation."},
     MOULTON, .build = build_abm},
    {"bdf", "", "k", "2", METHOD_MULTISTEP, PARAMETER_WHOLE, 1, 12, "BDF",
     {"The polynomial through the values obeys the equation at the new point.",
      "It is A-stable, and damps stiff components however large the step."},
     "C. F. Curtiss and J. O. Hirschfelder, Proc. Natl. Acad. Sci. USA 38 (1952) 235–243", .build = build_bdf},
    {"nystrom", "nyström", "k", "3", METHOD_MULTISTEP, PARAMETER_WHOLE, 2, 12, "Nyström",
     {"Integrates the polynomial through the last k slopes across two steps.",
      "It is only weakly stable: a root at -1 grows when the solution decays."},
     "E. J. Nyström, Acta Soc. Sci. Fennicae 50, no. 13 (1925)", .build = build_nystrom},
    {"milne", "milne-simpson", "k", "2", METHOD_MULTISTEP, PARAMETER_WHOLE, 2, 12, "Milne–Simpson",
     {"Integrates across two steps, using the last k slopes and the new one.",
      "It is only weakly stable: a root at -1 grows when the solution decays."},
     "W. E. Milne, Amer. Math. Monthly 33 (1926) 455–460", .build = build_milne},
    {"sspms", "", "k", "3", METHOD_MULTISTEP, PARAMETER_WHOLE, 3, 12, "SSP multistep",
     {"A convex combination of one Euler step and the oldest value; order 2.",
      "It keeps Euler's convex bounds up to (k - 2)/(k - 1) of Euler's step."},
     "See S. Gottlieb, C.-W. Shu and E. Tadmor, SIAM Review 43 (2001) 89–112", .build = build_sspms},
};
// clang-format on

size_t family_count(void) {
    return COUNT_OF(FAMILIES);
}

const Family *family_at(size_t i) {
    return &FAMILIES[i];
}

FamilyText family_pattern(const Family *family) {
    FamilyText pattern;
    snprintf(pattern.text, sizeof pattern.text, "%s:%s%s", family->name, family->symbol,
             family->parameter == PARAMETER_NODES ? "₁,c₂,…" : "");
    return pattern;
}

FamilyText family_range(const Family *family) {
    FamilyText range;
    if (family->parameter == PARAMETER_WHOLE)
        snprintf(range.text, sizeof range.text, "%s from %zu to %zu", family->symbol, family->least,
                 family->most);
    else if (family->parameter == PARAMETER_NODES)
        snprintf(range.text, sizeof range.text, "up to %zu distinct nodes", family->most);
    else
        snprintf(range.text, sizeof range.text, "%s %s", family->symbol,
                 family->parameter == PARAMETER_WEIGHT ? "from 0 to 1" : "other than 0");
    return range;
}
