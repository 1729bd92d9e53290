/* The two series for the present problem, and the error that they predict beside a measured one. */
#include "base/memory.h"
#include "explain/derive/sum.h"
#include "explain/derive/taylor/taylor.h"
#include "explain/step/narrator.h"
#include "expr/derive.h"
#include "math/vector.h"
#include "measure/local_error.h"
#include "problem/splitting.h"
#include "problem/symbolic.h"
#include "workspace/errand.h"

#include <float.h>
#include <string.h>

enum {
    SPARE_TERMS = 2, /* beyond the leading one, which may vanish for this problem */
    MOST_TERMS = 9,  /* that are written */
    HALVINGS = 3,
    MOST_MEASURED = 6,
};

/* In multiplications: a few milliseconds on the screen, and some seconds otherwise. */
static const double LIVE_COST = 3e6, MOST_COST = 1e10;

/* A measured error bears the prediction out if it is within this share of it. */
static const double CLOSE = 0.1;

/* A difference below this share of its parts is only their rounding. */
static const double CANCELLED = 1e-12;

/* Rounding shows in a coefficient of six digits, and leaves none of them right. */
static const double VISIBLE_NOISE = 1e-5, RUINOUS_NOISE = 0.03;

/* A fraction, unless the decimal is shorter. */
static Numeral number_of(double value) {
    const Numeral fraction = narrator_fraction(value), decimal = narrator_number(value);
    return strlen(fraction.text) <= strlen(decimal.text) ? fraction : decimal;
}

/* The first term of the error that is not 0, in the unknown that is followed. */
typedef struct {
    size_t unknown, power;
    double size; /* 0 if there is none */
    double next; /* the size of the term after it; 0 if that is not known */
} LeadingTerm;

static LeadingTerm find_leading(const Subject *subject, const Expansion *expansion, size_t power) {
    const size_t size = subject->problem->size, chosen = subject->workspace->display.unknown;
    const bool is_chosen = chosen > 0 && chosen <= size;
    LeadingTerm leading = {.unknown = is_chosen ? chosen - 1 : 0, .power = power};
    for (size_t k = power; k < expansion->terms && leading.size == 0; k++) {
        for (size_t i = 0; i < size; i++) {
            const double *term = &expansion->error[k * size + i];
            if (fabs(*term) > fabs(leading.size) && (!is_chosen || i + 1 == chosen))
                leading = (LeadingTerm){i, k, *term, k + 1 < expansion->terms ? term[size] : 0};
        }
    }
    return leading;
}

/* "f_y = 2y = 2", for the derivatives that the series need through h^power, up to the second. */
static void add_partials(const Problem *problem, size_t power, Derivation *d) {
    enum { F, T, Y, TT, TY, YY, COUNT };
    static const char *const names[COUNT] = {"f", "f_t", "f_y", "f_tt", "f_ty", "f_yy"};
    const size_t count = size_min(power * (power + 1) / 2, COUNT);
    Symbolic *symbolic = symbolic_new(problem);
    Graph *graph = &symbolic->graph;
    Node nodes[COUNT] = {symbolic->slopes[0]};
    derive(graph, &nodes[F], 1, graph_time(graph), &nodes[T]);
    derive(graph, &nodes[F], 1, graph_state(graph, 0), &nodes[Y]);
    derive(graph, &nodes[T], 1, graph_time(graph), &nodes[TT]);
    derive(graph, &nodes[T], 1, graph_state(graph, 0), &nodes[TY]);
    derive(graph, &nodes[Y], 1, graph_state(graph, 0), &nodes[YY]);
    derivation_line(d, "Take the derivatives of f at the start, where %s = %s and %s = %s.",
                    problem->variable, numeral(problem->t_start, 6).text,
                    problem->unknowns.items[0], numeral(problem->y_start[0], 6).text);
    if (strcmp(problem->variable, "t") != 0 || strcmp(problem->unknowns.items[0], "y") != 0)
        derivation_say(d, " These two stand for t and y.");
    if (power > 3)
        derivation_say(d, " The higher ones are left out.");
    for (size_t i = 0; i < count; i++) {
        const Numeral value = number_of(symbolic_start_value(symbolic, nodes[i]) + 0.0);
        Text formula = {0};
        if (symbolic_write(symbolic, nodes[i], &formula) &&
            strcmp(text_string(&formula), value.text) != 0)
            derivation_formula(d, "%s = %s = %s", names[i], text_string(&formula), value.text);
        else
            derivation_formula(d, "%s = %s", names[i], value.text);
        text_free(&formula);
    }
    symbolic_free(symbolic);
}

static json_t *json_of_series(const Expansion *expansion, size_t terms, bool step) {
    const size_t size = expansion->problem->size;
    json_t *powers = json_array();
    for (size_t k = 0; k < terms; k++) {
        json_t *unknowns = json_array();
        for (size_t at = k * size; at < (k + 1) * size; at++)
            json_array_append_new(
                unknowns, json_double(expansion->exact[at] + (step ? expansion->error[at] : 0)));
        json_array_append_new(powers, unknowns);
    }
    return powers;
}

static void add_series(const Expansion *expansion, LeadingTerm leading, bool step, const char *name,
                       Derivation *d) {
    Text sum = {0};
    for (size_t k = 0; k <= leading.power; k++) {
        const size_t at = k * expansion->problem->size + leading.unknown;
        const double exact = expansion->exact[at],
                     value = exact + (step ? expansion->error[at] : 0);
        const bool cancels = fabs(value) < CANCELLED * fabs(exact);
        if (leading.power < MOST_TERMS || k < 3 || k == leading.power)
            sum_add(&sum, number_of(cancels ? 0 : value + 0.0), "%s", sum_power("h", k).text);
        else if (k == 3)
            sum_add_plain(&sum, "…");
    }
    sum_add_plain(&sum, "O(%s)", sum_power("h", leading.power + 1).text);
    derivation_formula(d, "%s = %s", name, text_string(&sum));
    text_free(&sum);
}

static void add_both_series(const Subject *subject, const Expansion *expansion, LeadingTerm leading,
                            size_t power, Derivation *d) {
    const Problem *problem = subject->problem;
    const char *unknown = problem->unknowns.items[leading.unknown];
    const bool named_as_step = strcmp(unknown, "h") == 0;
    Text name = {0}, exact = {0}, step = {0}, time = {0}, error = {0};
    text_printf(&name, "%s%s", named_as_step ? "y" : unknown,
                named_as_step && problem->size > 1 ? subscript(leading.unknown + 1).text : "");
    sum_add(&time, numeral(problem->t_start, 6), "%s", "");
    sum_add_plain(&time, "%sh",
                  expansion->ahead > 1 ? numeral((double)expansion->ahead, 6).text : "");
    text_printf(&exact, "%s(%s)", text_string(&name), text_string(&time));
    text_printf(&step, "%s⁺", text_string(&name));
    derivation_line(d, "Work out both series from the initial value.");
    if (expansion->ahead > 1)
        derivation_say(d, " That is the oldest of the %zu true values that the step uses.",
                       expansion->ahead);
    if (problem->size > 1)
        derivation_say(d, " Of the %zu unknowns only %s is written out%s.", problem->size, unknown,
                       subject->workspace->display.unknown == 0 && leading.size != 0
                           ? ", whose leading error is largest"
                           : "");
    if (named_as_step)
        derivation_say(d, " Here h is the step, and %s stands for the problem's h.",
                       text_string(&name));
    add_series(expansion, leading, false, text_string(&exact), d);
    add_series(expansion, leading, true, text_string(&step), d);
    if (leading.size == 0) {
        derivation_line(d,
                        "Subtract. Here no difference shows through %s, in the dozen digits that "
                        "can be trusted.",
                        sum_power("h", expansion->terms - 1).text);
    } else {
        derivation_line(d, "Subtract, to predict the error of the first step.");
        if (leading.power > power)
            derivation_say(d, " Here its terms below %s happen to be 0.",
                           sum_power("h", leading.power).text);
        sum_add(&error, number_of(leading.size), "%s", sum_power("h", leading.power).text);
        derivation_formula(d, "%s - %s ≈ %s", text_string(&step), text_string(&exact),
                           text_string(&error));
    }
    text_free(&name);
    text_free(&exact);
    text_free(&step);
    text_free(&time);
    text_free(&error);
}

static double predict(LeadingTerm leading, double h) {
    return leading.size * pow(h, (double)leading.power);
}

/* NaN if it is not known. */
static double measured_error(const Expansion *expansion, LocalError *meter, size_t unknown,
                             double h) {
    const Problem *problem = expansion->problem;
    const double t = problem->t_start + (double)(expansion->ahead - 1) * h;
    return isnan(local_error_ideal_step(meter, problem->t_start, problem->y_start, t, h))
               ? NAN
               : local_error_of_unknown(meter, unknown);
}

/* Adds a row, and returns the measured error over the predicted. */
static double add_measurement(LeadingTerm leading, double h, double measured, TextTable *table,
                              json_t *rows) {
    const double predicted = predict(leading, h);
    text_table_begin_row(table, ROLE_PLAIN);
    text_table_add_number(table, h, 4);
    text_table_add_number(table, predicted, 4);
    text_table_add(table, isnan(measured) ? "not known" : numeral(measured, 4).text);
    text_table_add_number(table, measured / predicted, 4);
    json_array_append_new(rows, json_pack("{so so so}", "h", json_double(h), "predicted",
                                          json_double(predicted), "error", json_double(measured)));
    return measured / predicted;
}

/* An error below this cannot be measured beside the rounding of y. */
static double least_error(const Expansion *expansion, double h) {
    const double margin = 5;
    const size_t n = expansion->problem->size;
    double y = 0; /* by its first two terms; from rest, by the first that is not 0 */
    for (size_t k = 0; k < expansion->terms && (k < 2 || y == 0); k++)
        y = fmax(y, pow(fabs(h), (double)k) * vector_norm(expansion->exact + k * n, n));
    return margin * local_error_resolution(expansion->problem) * y;
}

static bool is_measurable(const Expansion *expansion, LeadingTerm leading, double h) {
    return fabs(predict(leading, h)) > least_error(expansion, h);
}

/* The series know nothing of a kink within the step, or of a power of h that is not whole. */
static void add_unpredicted_error(const Expansion *expansion, LocalError *meter, size_t unknown,
                                  double h, Derivation *d) {
    const double measured = measured_error(expansion, meter, unknown, h);
    if (fabs(measured) > least_error(expansion, h))
        derivation_line(d,
                        "Yet the step with h = %s errs by %s. That comes from a higher power, or "
                        "from a place where f is not smooth.",
                        numeral(h, 4).text, numeral(measured, 4).text);
}

/* Starts from h, or a multiple if the errors would be too small to measure. Halves that, and then
 * if need be goes on to where the next term of the series is small. */
static void add_measurements(const Expansion *expansion, LocalError *meter, LeadingTerm leading,
                             double h, Derivation *d) {
    double best = NAN, best_h = NAN;
    while (!is_measurable(expansion, leading, h / 2) &&
           2 * fabs(h) * (double)expansion->ahead <= fabs(problem_span(expansion->problem)))
        h *= 2;
    if (!is_measurable(expansion, leading, h)) {
        derivation_line(d, "That is only %s at h = %s, too little to measure beside rounding.",
                        numeral(predict(leading, h), 2).text, numeral(h, 4).text);
        return;
    }
    derivation_line(d, "Take that step for a few h, and measure its error.");
    TextTable *table = derivation_table(d, "rrrr", "h|predicted|measured|ratio");
    json_t *rows = json_array();
    for (size_t row = 1; row <= MOST_MEASURED; row++) {
        const double ratio = add_measurement(
            leading, h, measured_error(expansion, meter, leading.unknown, h), table, rows);
        if (!isnan(ratio) && !(fabs(best - 1) < fabs(ratio - 1))) {
            best = ratio;
            best_h = h;
        }
        if ((row >= HALVINGS && fabs(best - 1) <= CLOSE) ||
            !is_measurable(expansion, leading, h / 2))
            break;
        h /= 2;
        while (row >= HALVINGS && fabs(leading.next * h) > CLOSE / 2 * fabs(leading.size) &&
               is_measurable(expansion, leading, h / 2))
            h /= 2;
    }
    derivation_result(d, "measured", rows);
    if (isnan(best))
        derivation_say(d, " No error could be measured: the step failed, or the true solution is "
                          "not known well enough.");
    else if (fabs(best - 1) <= CLOSE)
        derivation_say(d, " At h = %s the prediction is right to within %s%%.",
                       numeral(best_h, 4).text,
                       numeral(ceil(fmax(fabs(best - 1), DBL_EPSILON) * 100), 2).text);
    else
        derivation_say(d, " At none of these h is the leading term a good prediction by itself.");
    if (fabs(best - 1) > CLOSE && leading.next != 0)
        derivation_say(
            d, " With the next term, %s·%s, the prediction at h = %s is %s.",
            numeral(leading.next, 3).text, sum_power("h", leading.power + 1).text,
            numeral(best_h, 4).text,
            numeral(predict(leading, best_h) * (1 + leading.next * best_h / leading.size), 4).text);
}

static void measure(const Subject *subject, const Expansion *expansion, LeadingTerm leading,
                    Derivation *d) {
    const Workspace *workspace = subject->workspace;
    if (workspace->live && errand_is_wanted(&workspace->result)) {
        derivation_postpone(d, "The measured error");
        return;
    }
    Setup setup = result_setup(&workspace->result);
    const double h = copysign(settings_adaptive(&setup.settings)
                                  ? setup.problem->step
                                  : settings_step_size(&setup.settings, setup.problem),
                              problem_span(setup.problem));
    setup.settings = settings_default();
    setup.settings.stepping = STEPPING_COUNT;
    setup.settings.steps = 2 * expansion->ahead;
    setup.settings.extrapolation = EXTRAPOLATION_OFF;
    Error refusal;
    Solver *solver = solver_new(&setup, &refusal);
    if (!solver) {
        derivation_line(d, "No step can be taken to compare with: %s.", refusal.message);
        return;
    }
    solver_free(solver);
    LocalError *meter = local_error_new(&setup);
    if (leading.size == 0)
        add_unpredicted_error(expansion, meter, leading.unknown, h, d);
    else
        add_measurements(expansion, meter, leading, h, d);
    local_error_free(meter);
}

/* Where the order conditions are exact, any difference below the leading power is rounding. */
static void clear_lower_powers(const Subject *subject, Expansion *expansion, int power) {
    if (subject_orders(subject)->main.residual <= DBL_EPSILON)
        memset(expansion->error, 0, (size_t)power * subject->problem->size * sizeof(double));
}

static void stop_numbers(const Error *cause, Derivation *d) {
    derivation_stop(d, "The numbers cannot be put in, because %s.", cause->message);
    derivation_result(d, "exact", json_null());
    derivation_result(d, "step", json_null());
}

void taylor_add_numbers(const Subject *subject, Derivation *d, int power, ExpandStep *expand) {
    const Method *method = subject->method;
    const Problem *problem = subject->problem;
    const size_t terms = size_max((size_t)power, 1) + 1, ahead = method_past_values(method);
    const double cost = expansion_cost(problem, method, terms + SPARE_TERMS);
    Expansion first, longer;
    Error error;
    derivation_heading(d, "For this problem");
    if (!splitting_check(problem, method_splitting(method), &error)) {
        stop_numbers(&error, d);
        return;
    }
    if (cost > MOST_COST) {
        error_set(&error, "the series of so large a problem would take too long");
        stop_numbers(&error, d);
        return;
    }
    if (subject->workspace->live && cost > LIVE_COST) {
        derivation_postpone(d, "Putting in the numbers");
        return;
    }
    if (!expansion_make(&first, problem, method, expand, terms, 1, &error)) {
        stop_numbers(&error, d);
        derivation_say(d,
                       " The lines above need those derivatives, so here the order may be lower.");
        return;
    }
    if (!expansion_make(&longer, problem, method, expand, terms + SPARE_TERMS, ahead, &error))
        expansion_make(&longer, problem, method, expand, terms, ahead, &error);
    clear_lower_powers(subject, &first, power);
    clear_lower_powers(subject, &longer, power);
    if (problem->size == 1 && !problem->mesh && !subject->trees && method_tableaus(method) == 1)
        add_partials(problem, terms - 1, d);
    const LeadingTerm leading = find_leading(subject, &longer, (size_t)power);
    const double noise =
        leading.size == 0 ? 0 : expansion_noise(&longer, leading.power, leading.unknown);
    if (noise > RUINOUS_NOISE)
        derivation_omit(d,
                        "The series are left out: the rounding of the initial value alone decides "
                        "their term in %s.%s",
                        sum_power("h", leading.power).text,
                        problem->mesh ? " A grid with fewer points magnifies it less." : "");
    else
        add_both_series(subject, &longer, leading, (size_t)power, d);
    if (noise > VISIBLE_NOISE && noise <= RUINOUS_NOISE)
        derivation_say(d, " Changing the initial value in its last digit moves this by about %s%%.",
                       numeral(100 * noise, 1).text);
    derivation_result(d, "exact", json_of_series(&first, terms, false));
    derivation_result(d, "step", json_of_series(&first, terms, true));
    if (noise <= RUINOUS_NOISE)
        measure(subject, &longer, leading, d);
    expansion_free(&first);
    expansion_free(&longer);
}
