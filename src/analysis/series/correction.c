#include "analysis/series/correction.h"

#include "analysis/order/elementary.h"
#include "analysis/order/relation.h"
#include "math/fraction.h"

typedef struct {
    const Method *method;
    const Orders *orders;
    Rounding rounding;
    bool autonomous;
    int beyond;
} Request;

/* First courses write f_t + f_y f for the lowest orders, where the trees are still few. */
static bool shows_time(const Correction *correction, const Request *request) {
    return !request->autonomous && correction->power <= 2;
}

/* Takes the forest over. */
static void plant_forest(Correction *correction, Forest forest) {
    correction->forest = forest;
    forest_grow(&correction->forest, correction->power + 1);
    correction->first = correction->forest.first[correction->power + 1];
    correction->count = correction->forest.first[correction->power + 2] - correction->first;
    correction->weights = numbers_new(correction->count);
}

static void plant(Correction *correction, bool timed) {
    plant_forest(correction, forest_new(timed));
}

static bool refuse_order(Error *error) {
    return error_set(error, "its order is too high: the correction has too many trees to sum");
}

/* One step misses the true solution by hᵖ⁺¹ Σ (Φ − 1/γ)/σ F(τ), and hᵖ g adds h times itself. */
static bool correct_tableau(Correction *correction, const Request *request, Error *error) {
    const bool own_times = request->orders->nodes_differ || method_tableaus(request->method) > 1;
    const bool timed = (own_times && !request->autonomous) || shows_time(correction, request);
    Elementary *elementary = elementary_of_method(request->method, &request->rounding, timed, 0);
    const Forest *forest = &elementary->forest;
    const bool reached = forest_count(forest, correction->power + 1) <=
                             trees_count(CORRECTION_MAX_POWER + 1, false) &&
                         elementary_reach(elementary, correction->power + 1);
    if (reached)
        plant_forest(correction, forest_new_coloured(timed, forest->colours, forest->common_nodes));
    Number share;
    number_init(&share);
    for (size_t i = 0; i < correction->count; i++) {
        const size_t tree = correction->first + i;
        const Ball *residual = elementary_residual(elementary, CONDITIONS_MAIN, tree);
        if (elementary_holds(elementary, tree, residual))
            continue;
        Number *weight = &correction->weights[i];
        number_set(weight, &residual->value);
        fraction_recognise(weight, ball_radius(residual));
        number_set_inverse(&share, correction->forest.trees[tree].symmetry);
        number_mul(weight, weight, &share);
    }
    number_clear(&share);
    elementary_free(elementary);
    return reached || refuse_order(error);
}

/* y⁽ⁿ⁾ = Σ n!/(γσ) F(τ) over the trees of order n, and each factor f_y is a stem under them. */
static void add_derivative(Correction *correction, const DerivativeTerm *term) {
    const Tree *trees = correction->forest.trees;
    Number count;
    number_init(&count);
    for (size_t i = 0; i < correction->count; i++) {
        size_t top = correction->first + i;
        for (int stem = 0; stem < term->stems && trees[top].trunk == TREE_DOT; stem++)
            top = trees[top].branch;
        if (trees[top].order != term->order || top == TREE_TIME)
            continue;
        number_set_inverse(&count, trees[top].density * trees[top].symmetry);
        mpz_fac_ui(mpq_numref(count.ratio), (unsigned long)term->order);
        mpq_canonicalize(count.ratio);
        number_add_product(&correction->weights[i], &count, &term->coefficient);
    }
    number_clear(&count);
}

/* The solution of y′ = f + hᵖ g leaves hᵖ⁺¹ (C y⁽ᵖ⁺¹⁾ + σ(1) g) in the formula. */
static bool find_own_term(Correction *correction, const Request *request, Error *error) {
    const Multistep *formula = &request->method->formula;
    Number *coefficient = &correction->own.coefficient;
    for (size_t j = 0; j <= formula->steps; j++)
        number_add(&correction->sigma, &correction->sigma, &formula->beta[j].value);
    number_div(&correction->sigma, &correction->sigma, &formula->alpha[formula->steps].value);
    if (request->orders->main.value == 0)
        return error_set(error, "it is not consistent, so no correction to y′ = f is small");
    if (number_is_zero(&correction->sigma))
        return error_set(error, "σ(1) = 0, so it follows no equation of the first order");
    correction->own.order = correction->power + 1;
    if (relation_error_constant(request->method, &request->rounding, ENTRY_ALPHA,
                                correction->own.order, coefficient))
        number_set_ratio(coefficient, 0, 1); /* all that is left of it is rounding */
    number_div(coefficient, coefficient, &correction->sigma);
    number_neg(coefficient, coefficient);
    return true;
}

static bool correct_formula(Correction *correction, const Request *request, Error *error) {
    if (!find_own_term(correction, request, error))
        return false;
    plant(correction, shows_time(correction, request));
    add_derivative(correction, &correction->own);
    return true;
}

/* The prediction misses by −C* hⁿ y⁽ⁿ⁾, and each correction multiplies that by hβ_k f_y. Where the
 * last evaluation is left out, every slope of the formula has the error, and not just the newest.
 */
static bool correct_pair(Correction *correction, const Request *request, Error *error) {
    const Method *method = request->method;
    const Multistep *formula = &method->formula;
    DerivativeTerm *term = &correction->predicted;
    if (!find_own_term(correction, request, error))
        return false;
    while (relation_error_constant(method, &request->rounding, ENTRY_PREDICTOR_ALPHA, term->order,
                                   &term->coefficient))
        term->order++;
    term->stems = (int)method->mode.corrections;
    const int predicted_power = term->order - 1 + term->stems;
    if (predicted_power < correction->power && request->beyond > 0)
        return error_set(error, "Kutta knows only the first correction of a pair");
    Number *x = numbers_new(2), *beta = &x[0], *factor = &x[1];
    number_div(beta, &formula->beta[formula->steps].value, &formula->alpha[formula->steps].value);
    number_pow(factor, beta, (unsigned long)term->stems - 1);
    if (method->mode.evaluate_last) {
        number_mul(factor, factor, beta);
        number_div(factor, factor, &correction->sigma);
    }
    if (predicted_power != correction->power)
        number_set_ratio(factor, 0, 1);
    number_mul(&term->coefficient, &term->coefficient, factor);
    number_neg(&term->coefficient, &term->coefficient);
    numbers_free(x, 2);
    if (term->order == 0 && !number_is_zero(&term->coefficient))
        return error_set(error, "its predictor does not even keep a constant");
    /* f_y y′ has no share of f_t, which only a timed forest can say. */
    plant(correction, term->order == 1 || shows_time(correction, request));
    add_derivative(correction, &correction->own);
    add_derivative(correction, term);
    return true;
}

/* One step misses the true solution by (w_n − 1/n!) hⁿ y⁽ⁿ⁾, with n = p + 1. */
static bool correct_taylor(Correction *correction, const Request *request, Error *error) {
    (void)error;
    correction->own.order = correction->power + 1;
    Relation relation =
        relation_taylor(request->method, &request->rounding, (size_t)correction->own.order);
    if (!relation.holds)
        number_set(&correction->own.coefficient, &relation.defect);
    relation_free(&relation);
    plant(correction, shows_time(correction, request));
    add_derivative(correction, &correction->own);
    return true;
}

typedef bool Correct(Correction *correction, const Request *request, Error *error);

static Correct *const CORRECTIONS[METHOD_KIND_COUNT] = {
    [METHOD_RUNGE_KUTTA] = correct_tableau, [METHOD_GALERKIN] = correct_tableau,
    [METHOD_MULTISTEP] = correct_formula,   [METHOD_PREDICTOR_CORRECTOR] = correct_pair,
    [METHOD_TAYLOR] = correct_taylor,       [METHOD_PARTITIONED] = correct_tableau,
    [METHOD_IMEX] = correct_tableau,
};

bool correction_new(Correction *correction, const Method *method, const Orders *orders,
                    bool autonomous, int beyond, Error *error) {
    const Request request = {method, orders, rounding_of(method), autonomous, beyond};
    const Order order = autonomous ? orders->autonomous : orders->main;
    *correction = (Correction){.power = order.value + beyond};
    if (order.at_least || correction->power > CORRECTION_MAX_POWER)
        return refuse_order(error);
    number_init(&correction->own.coefficient);
    number_init(&correction->predicted.coefficient);
    number_init(&correction->sigma);
    const bool ok = CORRECTIONS[method->kind](correction, &request, error);
    if (!ok)
        correction_free(correction);
    return ok;
}

void correction_free(Correction *correction) {
    number_clear(&correction->own.coefficient);
    number_clear(&correction->predicted.coefficient);
    number_clear(&correction->sigma);
    numbers_free(correction->weights, correction->count);
    forest_free(&correction->forest);
    *correction = (Correction){0};
}
