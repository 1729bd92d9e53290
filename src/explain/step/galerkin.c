/* A step of dG, told by its weak form and not by its stages, and then set beside Radau IIA. */
#include "base/memory.h"
#include "explain/step/iteration.h"
#include "explain/step/polynomial.h"
#include "math/vector.h"
#include "method/family/member.h"
#include "problem/band.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BASIS_IN_A_LINE = 3, JUMP_DIGITS = 3, CROWDED_DIGITS = 3, MOST_UNKNOWNS_COMPARED = 2000 };

/* Two solutions by Newton's method agree to about this fraction of y when they should be equal. */
static const double SAME_TO_ROUNDING = 1e-14;

/* What rounding leaves of a Gauss sum that should vanish, beside the size of its terms; and of the
 * jump of a constant, beside y. */
static const double QUADRATURE_NOISE = 1e-15, JUMP_NOISE = 8 * DBL_EPSILON;

static const Galerkin *galerkin_in(const Narrator *narrator) {
    return &narrator->attempt->method->galerkin;
}

static Numeral coefficient_name(size_t m) {
    return narrator_symbol("U%s", subscript(m).text);
}

/* The stages are events that follow one another. */
static Legendre polynomial_of(const Galerkin *galerkin, const Event *stages, size_t unknown) {
    double values[GALERKIN_MAX_POINTS] = {0};
    for (size_t j = 0; j < galerkin->points; j++)
        values[j] = stages[j].y[unknown];
    return galerkin_fit(galerkin, values, 1);
}

static void narrate_weak_form(Narrator *narrator) {
    const Event *origin = narrator->origin;
    narrator_begin(narrator, "The value taken from the left");
    narrator_say(narrator,
                 "y = %s %s. p need not start there: y enters only on the right of the weak form. "
                 "At t + s·h, with s from 0 to 1,\n"
                 "  p(1)v(1) - ∫(p·v') ds - h·∫(f(t + s·h, p)·v) ds = y·v(0)\n"
                 "must hold for every test polynomial v of degree at most %zu.\n",
                 narrator_vector(narrator, origin->y, narrator->digits),
                 narrator->working->step == 1 ? "is the initial value" : "comes from the last step",
                 galerkin_in(narrator)->terms - 1);
    if (band_mass(narrator->problem))
        narrator_say(narrator, "It is solved with both sides times the mass matrix M.\n");
    narrator_mark_point(narrator, MARK_VALUE, origin, "y")->lasts = false;
}

static void narrate_system(Narrator *narrator) {
    const size_t terms = galerkin_in(narrator)->terms;
    narrator_begin(narrator, "The local system: %zu equation%s for %zu coefficient%s", terms,
                   plural(terms), terms, plural(terms));
    for (size_t m = 0; m < terms; m++)
        narrator_say(narrator, "%s%sP%s", m == 0 ? "Put p = " : " + ", coefficient_name(m).text,
                     subscript(m).text);
    narrator_say(narrator, terms == 1 ? ", a constant, and test with"
                                      : ", and test with each Legendre polynomial:");
    for (size_t m = 0; m < terms; m++) {
        const char *gap = m % BASIS_IN_A_LINE == 0 ? "\n  " : ",  ";
        narrator_say(narrator, "%sP%s = %s", terms == 1 ? " " : gap, subscript(m).text,
                     LEGENDRE_TEXTS[m]);
    }
    narrator_say(narrator, "\nWith a Gauss rule of %zu points for each integral:\n",
                 galerkin_in(narrator)->points);
    for (size_t i = 0; i < terms; i++) {
        narrator_say(narrator, "  v = P%s: ", subscript(i).text);
        for (size_t m = 0; m < terms; m++) {
            const bool minus = galerkin_derivative(i, m) < 0;
            const char *sign = minus ? " - " : " + ", *leading = minus ? "-" : " ";
            narrator_say(narrator, "%s%s", m == 0 ? leading : sign, coefficient_name(m).text);
        }
        narrator_say(narrator, " - h·∫(f·P%s) ds = %sy\n", subscript(i).text, i % 2 ? "-" : "");
    }
}

/* h ∫ values·P_i·P_m, and 0 where nothing but rounding is left of it. */
static double integral(const Narrator *narrator, const double *values, size_t i, size_t m) {
    const Galerkin *galerkin = galerkin_in(narrator);
    double sum = 0, size = 0;
    for (size_t j = 0; j < galerkin->points; j++) {
        sum += galerkin->weights[j] * values[j] * galerkin->basis[j][i] * galerkin->basis[j][m];
        size += galerkin->weights[j] * fabs(values[j]);
    }
    return fabs(sum) <= QUADRATURE_NOISE * size ? 0 : narrator->origin->h * sum;
}

static void narrate_numbers(Narrator *narrator) {
    const Problem *problem = narrator->problem;
    const Event *guess = narrator_peek(narrator);
    /* f = λ·p + g at each node: exactly so if f is linear, and otherwise its tangent at the guess.
     */
    double lambda[GALERKIN_MAX_POINTS] = {0}, g[GALERKIN_MAX_POINTS] = {0};
    bool forced = false;
    for (size_t j = 0; j < guess->count; j++) {
        problem_jacobian(problem, guess->times[j], &guess->y[j], &lambda[j]);
        if (!isfinite(lambda[j]))
            lambda[j] = 0; /* as Newton's method takes it */
        g[j] = guess->slope[j] - lambda[j] * guess->y[j];
        if (problem->constant_jacobian)
            problem_slope(problem, guess->times[j], &(double){0}, &g[j]);
        forced = forced || g[j] != 0;
    }
    narrator_begin(narrator, "The local system in numbers");
    if (problem->constant_jacobian)
        narrator_say(
            narrator,
            "Here f = λp%s with hλ = %s, so row i has hλ·∫(Pᵢ²) ds = hλ/(2i + 1) taken off its "
            "diagonal%s:\n",
            forced ? narrator_symbol(" + g(%s)", problem->variable).text : "",
            narrator_number(narrator->origin->h * lambda[0]).text,
            forced ? ", and h·∫(g·Pᵢ) ds added on the right" : "");
    else
        narrator_say(narrator, "With f replaced by its tangent at p = y, the equations are "
                               "linear. Their solution is Newton's first iterate:\n");

    const size_t terms = galerkin_in(narrator)->terms;
    Numeral cells[GALERKIN_MAX_TERMS][GALERKIN_MAX_TERMS + 1];
    size_t widths[GALERKIN_MAX_TERMS + 1] = {0};
    for (size_t i = 0; i < terms; i++) {
        for (size_t m = 0; m < terms; m++)
            cells[i][m] =
                narrator_number(galerkin_derivative(i, m) - integral(narrator, lambda, i, m));
        cells[i][terms] = narrator_value(narrator, (i % 2 ? -1 : 1) * narrator->origin->y[0] +
                                                       integral(narrator, g, i, 0));
        for (size_t m = 0; m <= terms; m++)
            widths[m] = size_max(widths[m], strlen(cells[i][m].text));
    }
    for (size_t i = 0; i < terms; i++) {
        for (size_t m = 0; m < terms; m++)
            narrator_say(narrator, "%s%*s", m == 0 ? "  [" : "  ", (int)widths[m],
                         cells[i][m].text);
        narrator_say(narrator, "] [%s] %s [%*s]\n", coefficient_name(i).text,
                     i == (terms - 1) / 2 ? "=" : " ", (int)widths[terms], cells[i][terms].text);
    }
}

/* The solver measures the equations of the stages. This gives the residual of those that are shown.
 */
static void restate_as_coefficients(const Narrator *narrator, const Event *event,
                                    Iterate *iterate) {
    const Galerkin *galerkin = galerkin_in(narrator);
    const size_t size = narrator->problem->size;
    iterate->residual = 0;
    for (size_t u = 0; u < size; u++) {
        Legendre p = galerkin_fit(galerkin, event->y + u, size);
        const Legendre f = galerkin_fit(galerkin, event->slope + u, size);
        p.of[0] -= narrator->origin->y[u];
        for (size_t i = 0; i < galerkin->terms; i++) {
            double miss = -event->h * f.of[i] / (double)(2 * i + 1);
            for (size_t m = 0; m < galerkin->terms; m++)
                miss += galerkin_derivative(i, m) * p.of[m];
            iterate->residual = larger(iterate->residual, fabs(miss));
        }
    }
    const Legendre shown = galerkin_fit(galerkin, iterate->values, 1);
    iterate->count = galerkin->terms;
    vector_copy(iterate->values, shown.of, iterate->count);
    if (iterate->count > 3)
        iterate->digits = CROWDED_DIGITS;
}

/* False if Newton's method fails. */
static bool narrate_solve(Narrator *narrator) {
    const size_t terms = galerkin_in(narrator)->terms;
    narrator_begin(narrator, "Solve for the coefficient%s", plural(terms));
    const Numeral all =
        narrator_symbol("(U₀%s%s)", terms > 2 ? "…" : ", ", coefficient_name(terms - 1).text);
    narrate_iteration(narrator,
                      narrator_peek(narrator)->interpolated ? "solves for p" : "starts from p = y",
                      terms == 1 ? "U₀" : all.text, restate_as_coefficients);
    if (narrator_peek(narrator)->kind != EVENT_STAGE)
        return false;
    for (size_t j = 0; j < galerkin_in(narrator)->points; j++)
        narrator->stages[j] = narrator_take(narrator);
    return true;
}

/* Says "p(0) = U₀ - U₁ = 2 - 0.5 = 1.5" for s = 0 or 1. */
static void say_end(Narrator *narrator, const char *symbol, int s, size_t unknown, double value) {
    const size_t terms = galerkin_in(narrator)->terms;
    const Legendre p = polynomial_of(galerkin_in(narrator), narrator->stages[0], unknown);
    narrator_say_subject(narrator, symbol, unknown);
    narrator_say(narrator, "U₀");
    for (size_t m = 1; m < terms; m++)
        narrator_say(narrator, " %c %s", s == 0 && m % 2 ? '-' : '+', coefficient_name(m).text);
    bool first = true;
    narrator_say(narrator, " = ");
    for (size_t m = 0; terms > 1 && m < terms; m++)
        narrator_say_term(narrator, s == 0 && m % 2 ? -1 : 1, (Numeral){"1"},
                          narrator_value(narrator, p.of[m]), &first);
    narrator_say(narrator, "%s%s\n", terms > 1 ? " = " : "", narrator_value(narrator, value).text);
}

static double jump_between(double y, double left) {
    return fabs(left - y) <= JUMP_NOISE * fabs(y) ? 0 : left - y;
}

static void narrate_jump(Narrator *narrator) {
    const Event *origin = narrator->origin;
    double *left = NEW(double, narrator->problem->size);
    for (size_t u = 0; u < narrator->problem->size; u++) {
        const Legendre p = polynomial_of(galerkin_in(narrator), narrator->stages[0], u);
        left[u] = legendre_at(&p, 0);
    }
    narrator_begin(narrator, "The polynomial, and its jump at the left end");
    for (size_t u = narrator->unknown; u < narrator->unknowns_end; u++) {
        say_end(narrator, "p(0)", 0, u, left[u]);
        const double y = origin->y[u], jump = jump_between(y, left[u]);
        const int digits = narrator_digits(y, jump);
        narrator_say_subject(narrator, "jump", u);
        narrator_say(narrator, "p(0) - y = %s - %s = %s%s\n", numeral(left[u], digits).text,
                     narrator_operand(numeral(y, digits)).text, numeral(jump, JUMP_DIGITS).text,
                     jump == 0 ? ", to rounding" : "");
    }
    narrator_say(narrator,
                 "The true solution does not jump, so this is the error that p starts with.\n");
    const Event start = {.t = origin->t, .y = left};
    mark_stage_curve(narrator, galerkin_in(narrator)->terms);
    narrator_mark_line(narrator, MARK_JUMP, origin, &start);
    narrator_mark_point(narrator, MARK_TRIAL, &start, "p(0)");
    free(left);
}

static void narrate_galerkin(Narrator *narrator) {
    const Part part = narrator->origin->part;
    if (narrator->attempt == narrator->working->trace.events &&
        (part == PART_ONLY || part == PART_WHOLE)) {
        narrate_weak_form(narrator);
        narrate_system(narrator);
    }
    if (narrator->problem->size == 1)
        narrate_numbers(narrator);
    if (!narrate_solve(narrator))
        return;
    narrate_jump(narrator);

    const Event *sum = narrator_peek(narrator);
    narrator_begin(narrator, "The value at the right end %s",
                   sum->part == PART_ONLY ? "is handed on" : "ends this part");
    narrator_take(narrator);
    narrator_say(narrator, "%s = p(1), and every Legendre polynomial is 1 there.\n",
                 narrator_result_name(sum));
    for (size_t u = narrator->unknown; u < narrator->unknowns_end; u++)
        say_end(narrator, narrator_result_name(sum), 1, u, sum->y[u]);
    narrator_mark_result(narrator, sum);
}

static bool radau_step(const Narrator *narrator, const char *name, double *y) {
    const Event *start = narrator->attempt;
    Error ignored;
    Method *radau = member_open(name, &ignored);
    Setup setup = {.problem = narrator->problem, .method = radau, .settings = settings_default()};
    setup.settings.stepping = STEPPING_COUNT;
    setup.settings.steps = 1;
    Solver *solver = solver_new(&setup, &ignored);
    const bool taken = solver && solver_step_from(solver, start->t, start->h, start->y, NULL, y);
    solver_free(solver);
    method_free(radau);
    return taken;
}

/* A linear problem's forcing is its slope at y = 0. */
static void say_mean_and_end(Narrator *narrator, const Event *decision) {
    const Problem *problem = narrator->problem;
    const size_t u = narrator->unknown;
    double *zero = NEW(double, 2 * problem->size), *slope = zero + problem->size;
    const double *y = problem->constant_jacobian ? zero : decision->y;
    double mean = 0;
    for (size_t j = 0; j < galerkin_in(narrator)->points; j++) {
        problem_slope(problem, narrator->stages[j]->t, y, slope);
        mean += galerkin_in(narrator)->weights[j] * slope[u];
    }
    problem_slope(problem, decision->t, y, slope);
    narrator_say_for(narrator, u);
    narrator_say(narrator,
                 "dG(0) takes the mean of %s over the step, %s. Implicit Euler takes its value at "
                 "the end, %s.\n",
                 problem->constant_jacobian ? "the forcing"
                                            : narrator_symbol("f(%s, y⁺)", problem->variable).text,
                 narrator_number(mean).text, narrator_number(slope[u]).text);
    free(zero);
}

static void say_both(Narrator *narrator, const char *name, const Event *decision,
                     const double *other) {
    const size_t size = narrator->problem->size, u = narrator->unknown;
    const double apart = vector_distance(decision->y, other, size);
    const double scale = fmax(vector_norm(other, size), vector_norm(narrator->attempt->y, size));
    const bool same = apart <= SAME_TO_ROUNDING * scale;
    const int needed = same ? 0 : narrator_digits(other[u], decision->y[u] - other[u]);
    const int digits = needed > narrator->digits ? needed : narrator->digits;
    narrator_say(narrator, "%s gives %s, against %s", name,
                 narrator_vector(narrator, other, digits),
                 narrator_vector(narrator, decision->y, digits));
    if (same) {
        narrator_say(narrator, ": the same, to rounding.\n");
        return;
    }
    narrator_say(narrator, ": they differ by %s%s.\n", size > 1 ? "up to " : "",
                 numeral(apart, 3).text);
    narrator_mark_point(narrator, MARK_OTHER, &(Event){.t = decision->t, .y = other},
                        galerkin_in(narrator)->terms == 1 ? "Euler" : "Radau");
}

/* The same step by Radau IIA with q + 1 stages. */
static void narrate_radau_step(Narrator *narrator, const Event *decision) {
    const size_t terms = galerkin_in(narrator)->terms, size = narrator->problem->size;
    const Numeral name = narrator_symbol("radau2a:%zu", terms);
    narrator_begin(narrator, "The same step by %s",
                   terms == 1 ? "implicit Euler, which is Radau IIA with one stage" : "Radau IIA");
    double *other = NEW(double, size);
    if (size > MOST_UNKNOWNS_COMPARED)
        narrator_say(narrator, "Above %d unknowns it is not taken here; try the method %s.\n",
                     MOST_UNKNOWNS_COMPARED, name.text);
    else if (radau_step(narrator, name.text, other))
        say_both(narrator, name.text, decision, other);
    else
        narrator_say(narrator, "%s fails on this step.\n", name.text);
    free(other);
    const Problem *problem = narrator->problem;
    const char *exactness =
        "For a nonlinear f, or one whose Jacobian varies, that need not be exact.";
    if (problem->constant_jacobian && problem->autonomous)
        exactness = "Here f is linear and autonomous, so that is exact, and both have "
                    "the same R(z).";
    else if (problem->constant_jacobian)
        exactness = "Both have the same R(z), but they sample the forcing at other times.";
    if (terms > 1)
        narrator_say(narrator,
                     "Radau IIA is the same weak form with its integrals taken at only %zu Radau "
                     "points. %s\n",
                     terms, exactness);
    else if (problem->autonomous)
        narrator_say(narrator, "dG(0) takes the mean of f over the step, and implicit Euler its "
                               "value at the end. Here f does not depend on t, so they agree.\n");
    else
        say_mean_and_end(narrator, decision);
}

static void add_row(Strings *rows, const char *name, bool known, double value, int digits) {
    strings_printf(rows, "%s = %s", name, known ? numeral(value, digits).text : "?");
}

/* What is known of the polynomial once a move is shown, a line each. */
static Sidebar galerkin_sidebar(const Move *move, const char *unknown) {
    const Galerkin galerkin = move->attempt->method->galerkin;
    const Event *stages = move->origin;
    while (stages < move->end && stages->kind != EVENT_STAGE)
        stages++;
    const bool solved = stages < move->end;
    const bool ended = solved && stages + galerkin.points < move->end;
    bool jumped = ended;
    for (size_t i = 0; i < move->mark_count; i++)
        jumped = jumped || move->marks[i].kind == MARK_JUMP;
    const Legendre p = solved ? polynomial_of(&galerkin, stages, move->unknown) : (Legendre){{0}};
    const double y = move->origin->y[move->unknown];
    const int digits = narrator_digits(y, legendre_at(&p, 1) - y);
    Strings rows = {0};
    add_row(&rows, "from the left  y", true, y, digits);
    for (size_t m = 0; m < galerkin.terms; m++)
        add_row(&rows, narrator_symbol("coefficient    %s", coefficient_name(m).text).text, solved,
                p.of[m], m == 0 ? digits : NARRATOR_DIGITS);
    add_row(&rows, "left end       p(0)", jumped, legendre_at(&p, 0), digits);
    add_row(&rows, "p(0) - y       jump", jumped, jump_between(y, legendre_at(&p, 0)), JUMP_DIGITS);
    add_row(&rows, "right end      p(1)", ended, legendre_at(&p, 1), digits);
    return (Sidebar){.lines = rows, .whose = string_printf("of %s ", unknown)};
}

const NarratorRow GALERKIN_NARRATOR = {
    .idea = "dG seeks a polynomial p that obeys it on average over the step.",
    .narrate = narrate_galerkin,
    .narrate_afterword = narrate_radau_step,
    .sidebar = galerkin_sidebar,
};
