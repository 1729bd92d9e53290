/* The whole derivation for a tableau, and the conclusion that every kind comes to. */
#include "explain/derive/taylor/taylor.h"

#include "analysis/order/notation.h"
#include "analysis/stability/characteristic.h"
#include "explain/derive/taylor/terms.h"

#include <string.h>

/* The leading error is written out up to this power of h, with so many terms at the most. */
enum { LAST_WRITTEN_POWER = 6, MOST_TERMS = 14 };

/* Trees in two colours are many more. */
static int last_written_power(const Method *method) {
    return LAST_WRITTEN_POWER - (method_tableaus(method) > 1);
}

static bool is_zero_stable(const Method *method) {
    Characteristic phi = characteristic_new(method);
    const ZeroStability verdict = zero_stability_of(&phi.term[0]);
    characteristic_free(&phi);
    return verdict == ZERO_STABLE_STRONGLY || verdict == ZERO_STABLE_WEAKLY;
}

static void remark_on_the_run(const Subject *subject, int order, Derivation *d) {
    const Setup setup = result_setup(&subject->workspace->result);
    Plan plan;
    Error refusal;
    if (!plan_make(&plan, &setup, &refusal))
        return;
    if (plan.varies_order)
        derivation_say(d, " The present run chooses among this formula and those of lower order.");
    else if ((plan.extrapolates || plan.keeps_embedded) && plan.order != order)
        derivation_say(d, " The present run keeps another answer, of order %d: %s.", plan.order,
                       plan.keeps_embedded ? "that of the second row of weights"
                                           : "an extrapolated one");
    plan_free(&plan);
}

void taylor_conclude(const Subject *subject, Derivation *d, int power) {
    const int order = power > 0 ? power - 1 : 0;
    const bool one_step = method_is_one_step(subject->method);
    derivation_line(d, "One step errs by O(%s), and a fixed span takes about 1/h steps. ",
                    power > 0 ? sum_power("h", (size_t)power).text : "1");
    if (order == 0)
        derivation_say(d, "So the error does not fall with h: the method is not consistent.");
    else if (one_step || is_zero_stable(subject->method))
        derivation_say(
            d, "So the error at its end is O(%s)%s.", sum_power("h", (size_t)order).text,
            one_step ? ""
                     : ", since the method is zero-stable, if its starting values are as good");
    else
        derivation_say(d,
                       "But the method is not zero-stable: each error grows from step to step, so "
                       "in spite of its order it is not convergent.");
    if (order > 0 && subject_orders(subject)->main.residual > 0)
        derivation_say(d, " The coefficients are rounded, and the terms that agree do so to %s.",
                       numeral(subject_orders(subject)->main.residual, 1).text);
    remark_on_the_run(subject, order, d);
    derivation_formula(d, "order = %d", order);
    derivation_result(d, "order", json_integer(order));
}

/* The first tree of this order whose terms differ, or 0. */
static size_t first_failure(Elementary *elementary, int order) {
    elementary_reach(elementary, order);
    const size_t *first = elementary->forest.first;
    for (size_t tree = first[order]; tree < first[order + 1]; tree++)
        if (!elementary_holds(elementary, tree,
                              elementary_residual(elementary, CONDITIONS_MAIN, tree)))
            return tree;
    return 0;
}

/* Σ (Φ − 1/γ)/σ · F over the trees of one order. For one equation several trees may give the same
 * product, so like terms are collected. Returns the root of the sum of the trees' squares. */
static double add_error(const Subject *subject, Elementary *elementary, int power, Derivation *d) {
    const Forest *forest = &elementary->forest;
    const size_t first = forest->first[power], count = forest->first[power + 1] - first;
    Ball *sizes = balls_new(count + 1), *size = &sizes[count];
    Strings names = {0};
    Text name = {0}, sum = {0};
    double norm = 0;
    for (size_t tree = first; tree < first + count; tree++) {
        text_truncate(&name, 0);
        if (subject->trees)
            term_add_differential(subject->method, forest, tree, &name);
        else
            term_add_partials(forest, tree, &name);
        size_t like = 0;
        while (like < names.count && strcmp(names.items[like], text_string(&name)) != 0)
            like++;
        if (like == names.count)
            strings_add(&names, text_string(&name));
        const Ball *residual = elementary_residual(elementary, CONDITIONS_MAIN, tree);
        ball_set(size, residual);
        ball_scale(size, 1, (unsigned long)forest->trees[tree].symmetry);
        norm = hypot(norm, ball_size(size));
        if (!elementary_holds(elementary, tree, residual))
            ball_add(&sizes[like], &sizes[like], size);
    }
    size_t terms = 0;
    for (size_t i = 0; i < names.count; i++)
        if (ball_sign(&sizes[i]) != 0 && ++terms <= MOST_TERMS)
            sum_add(&sum, sum_ball(&sizes[i]), "%s", names.items[i]);
    if (terms > MOST_TERMS) {
        derivation_say(d, " The last %zu of its %zu terms are left out.", terms - MOST_TERMS,
                       terms);
        sum_add_plain(&sum, "…");
    } else if (terms == 0) {
        derivation_say(d,
                       " For one equation the terms that differ cancel; for a system they do not.");
    }
    derivation_formula(d, "y⁺ - y(t + h) = %s(%s) + O(%s)", sum_power("h", (size_t)power).text,
                       sum_text(&sum), sum_power("h", (size_t)power + 1).text);
    strings_free(&names);
    text_free(&name);
    text_free(&sum);
    balls_free(sizes, count + 1);
    return norm;
}

/* Short decimals are taken as typed, but may have been meant as rounded. */
static void remark_on_rounding(const Method *method, const Elementary *typed, int power,
                               Derivation *d) {
    Rounding coarse = typed->rounding;
    if (!rounding_coarsen(&coarse, method))
        return;
    Elementary *elementary = elementary_of_method(method, &coarse, typed->forest.timed, 0);
    if (!first_failure(elementary, power))
        derivation_say(d, " Here they differ by no more than rounding the decimals could explain: "
                          "with more digits the order may be higher.");
    elementary_free(elementary);
}

static void add_omitted_orders(const Subject *subject, Elementary *elementary, int compared,
                               int power, Derivation *d) {
    derivation_omit(d,
                    "All agree through %s. The higher powers go the same way, and are left out%s.",
                    sum_power("h", (size_t)compared).text,
                    subject->trees ? "" : " (with trees they are shown through h⁵)");
    if (power > compared + 1)
        derivation_say(d, " Their conditions hold through %s.",
                       sum_power("h", (size_t)power - 1).text);
    if (power > last_written_power(subject->method))
        return;
    const size_t tree = first_failure(elementary, power);
    const TermSides sides = term_sides(elementary, tree, 1);
    Text weight = {0};
    notation_sum(&elementary->forest, tree, "b", &weight);
    derivation_say(d, " The first that fails belongs to %s.", sum_power("h", (size_t)power).text);
    derivation_formula(d, "%s = %s ≠ %s", text_string(&weight), sides.step.text, sides.exact.text);
    term_light(subject->method, &elementary->forest, tree, d);
    text_free(&weight);
}

/* `plain` has a timed forest only if the nodes are not the row sums. */
static void add_leading_error(const Subject *subject, Elementary *plain, Elementary *written,
                              int power, Derivation *d) {
    derivation_line(d, "Subtract the two series. The first power at which they differ gives the "
                       "leading error of a step.");
    remark_on_rounding(subject->method, plain, power, d);
    const bool short_in_time = power <= 4; /* beyond that, the terms with t fill a page */
    Elementary *elementary = short_in_time ? written : plain;
    elementary_reach(elementary, power);
    if (!subject->trees && power > 3)
        derivation_say(d, elementary->forest.timed
                              ? " This is for one equation."
                              : " This is for one equation y′ = f(y), with no t in f.");
    const double norm = add_error(subject, elementary, power, d);
    if (subject->trees && !elementary->forest.timed) {
        derivation_line(d, "Each coefficient there is (Φ - 1/γ)/σ. The root of the sum of their "
                           "squares is the principal error norm, by which methods are compared.");
        derivation_formula(d, "norm = %s", numeral(norm, 6).text);
        derivation_result(d, "error_norm", json_double(norm));
    }
}

void taylor_of_tableau(const Subject *subject, Derivation *d) {
    const int last_power = last_written_power(subject->method);
    const Orders *orders = subject_orders(subject);
    const Rounding rounding = rounding_of(subject->method);
    Elementary *plain = elementary_of_method(subject->method, &rounding, orders->nodes_differ, 0);
    Elementary *written = subject->trees || orders->nodes_differ
                              ? plain
                              : elementary_of_method(subject->method, &rounding, true, 0);
    const int compared = (subject->trees ? taylor_by_trees : taylor_by_stages)(subject, written, d);
    int power = compared;
    while (power <= last_power && !first_failure(power == compared ? written : plain, power))
        power++;
    if (power > last_power)
        power = orders->main.value + 1;
    if (power > compared)
        add_omitted_orders(subject, plain, compared, power, d);
    const bool known = power <= last_power || !orders->main.at_least;
    if (power <= last_power) {
        derivation_heading(d, "The leading error");
        add_leading_error(subject, plain, written, power, d);
    } else {
        derivation_say(
            d,
            known ? " Not all of those for %s do."
                  : " Those for %s are too many to test, so the order may be higher still.",
            sum_power("h", (size_t)power).text);
    }
    taylor_conclude(subject, d, power);
    if (orders->separable.value > orders->main.value) {
        derivation_line(d, "On a separable problem, such as x″ = F(x), neither part depends on "
                           "what it moves. So a tree in which two neighbours have one colour has F "
                           "= 0, and the rest agree further.");
        derivation_formula(d, "order if separable = %d", orders->separable.value);
        derivation_result(d, "separable_order", json_integer(orders->separable.value));
    }
    if (written != plain)
        elementary_free(written);
    elementary_free(plain);
    taylor_add_numbers(subject, d, power, expand_tableau);
}

/* Two tableaus are always derived with trees: there is no shorter way that holds for systems. */
void taylor_of_paired(const Subject *subject, Derivation *d) {
    Subject with_trees = *subject;
    with_trees.trees = true;
    taylor_of_tableau(&with_trees, d);
}

void taylor_of_galerkin(const Subject *subject, Derivation *d) {
    Subject galerkin = *subject;
    galerkin.as_tableau =
        "With its quadrature rule, dG is the Runge–Kutta method of this tableau. ";
    taylor_of_tableau(&galerkin, d);
}
