#include "explain/verdict/diagnosis.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "explain/verdict/diagnosis_grid.h"
#include "math/vector.h"
#include "measure/finding/cause.h"
#include "measure/study/fit.h"
#include "problem/operator.h"
#include "problem/say.h"
#include "problem/splitting.h"

#include <stdlib.h>

static const double PARASITIC_GROWTH = 10;

/* The starter is to blame if better starting values divide the error by this. */
static const double STARTER_SHARE = 4;

/* Orders close in on the theory's if the gap shrinks to this share in one row. */
static const double CLOSING = 0.75;

/* Beyond this |hλ| a step does not resolve the decay, and the expansion in h says nothing. */
static const double STIFF_STEP = 2;

typedef struct {
    Diagnosis *diagnosis;
    const Integrator *integrator;
    const Method *method;
    const Problem *problem;
    StudyResult study;
    const Roughness *roughness;
} Case;

static const struct {
    const char *name;
    Role role;
} FINDINGS[] = {
    [AGREEMENT_AGREES] = {"AGREES", ROLE_GOOD},        [AGREEMENT_LOWER] = {"LOWER", ROLE_WARNING},
    [AGREEMENT_HIGHER] = {"HIGHER", ROLE_WARNING},     [AGREEMENT_DIVERGES] = {"FAILS", ROLE_BAD},
    [AGREEMENT_NO_ORDER] = {"NO ORDER", ROLE_WARNING},
};

const char *agreement_name(Agreement agreement) {
    return FINDINGS[agreement].name;
}

Role agreement_role(Agreement agreement) {
    return FINDINGS[agreement].role;
}

void diagnosis_free(Diagnosis *diagnosis) {
    text_free(&diagnosis->words);
    *diagnosis = (Diagnosis){0};
}

/* Always true. */
PRINTF_LIKE(3, 4) static bool blame(const Case *it, const char *cause, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    problem_vsay(it->problem, &it->diagnosis->words, format, arguments);
    va_end(arguments);
    it->diagnosis->cause = cause;
    return true;
}

static bool is_adaptive(const Case *it) {
    return settings_adaptive(&it->integrator->settings);
}

static bool shows(const Case *it, double order) {
    return study_shows_order(it->study, order, is_adaptive(it));
}

/* The coarsest row with this label, or NULL. */
static const StudyRow *first_row(const Case *it, RowLabel label) {
    for (size_t i = 0; i < it->study.count; i++)
        if (it->study.rows[i].label == label)
            return &it->study.rows[i];
    return NULL;
}

static OrderDetails details_of(const Case *it) {
    Orders orders = *cached_method_orders(it->integrator->method);
    orders.main.at_least = true; /* which spares the slow error norm */
    return order_details(it->method, &orders, NULL);
}

static bool blame_method(const Case *it) {
    if (!region_zero_stable(cached_method_region(it->integrator->method)))
        return blame(it, "not-zero-stable",
                     "The method is not zero-stable: errors grow from step to step however small "
                     "h is, so it does not converge, whatever its order.");
    return it->study.order == 0 && !(it->study.observed_order > ORDER_TOLERANCE) &&
           !first_row(it, ROW_FLOOR) &&
           blame(it, "inconsistent",
                 "The method has order 0: it is not consistent, so its error does not go to 0 "
                 "with h.");
}

/* Whether one step from true values errs measurably, at any h. */
static bool has_step_error(const Case *it) {
    for (size_t i = 0; i < it->study.count; i++)
        if (it->study.rows[i].step_error > 0)
            return true;
    return false;
}

/* Whether the constant is a solution, while the true one moves. */
static bool leaves_equilibrium(const Case *it) {
    const Problem *problem = it->problem;
    double *slope = NEW(double, problem->size);
    problem_slope(problem, problem->t_start, problem->y_start, slope);
    const bool rests = problem->autonomous && vector_norm(slope, problem->size) == 0;
    free(slope);
    const double *end = true_path_value(it->study.truth, TRUE_PATH_PARTS);
    return rests && vector_distance(end, problem->y_start, problem->size) >
                        true_path_size(it->study.truth) / 2;
}

static bool blame_ambiguity(const Case *it) {
    if (leaves_equilibrium(it))
        return blame(it, "not-unique",
                     "The solution is not unique: f is 0 at the start, so the constant is a "
                     "solution too. Then f is not Lipschitz there, and the theory does not apply.");
    return cause_start_is_ambiguous(it->problem) &&
           blame(it, "not-unique",
                 "The solution is not unique: f is not Lipschitz at the start, and more than one "
                 "solution leaves it. The theory does not apply.");
}

static int starter_order(const Case *it) {
    if (it->integrator->starter)
        return cached_method_orders(it->integrator->starter)->main.value;
    return it->integrator->settings.starter == STARTER_SUBSTEPS ? 1 : it->study.starter_order;
}

static bool blame_starter(const Case *it) {
    const StudyRow *row = study_finest_row(it->study);
    const double restarted = it->study.restarted_error;
    const int order = starter_order(it);
    const bool shows_starter = order > 0 && shows(it, order + 1);
    const bool mends = row && STARTER_SHARE * restarted < row->error;
    if (order + 1 > it->study.order && !has_step_error(it) &&
        (mends || (shows_starter && isnan(restarted))))
        return blame(it, "starter",
                     "A step of the formula is exact here, to round-off, so what is left is the "
                     "starter's error.");
    if (!mends)
        return false;
    blame(it, NULL, "The cause is the starter");
    if (shows_starter)
        blame(it, NULL, ": it has order %d, so its values are off by O(h%s)", order,
              superscript(order + 1).text);
    return blame(it, "starter", ". With \"set starter %s\" the error %s falls to %s.",
                 it->problem->has_exact ? "exact" : "default", numeral(row->error, 3).text,
                 numeral(restarted, 3).text);
}

/* The fastest rate of decay, in the middle of the span and at its end; 0 if none is known. */
static double decay_rate(const Case *it) {
    const Problem *problem = it->problem;
    double rate = 0;
    for (size_t point = TRUE_PATH_PARTS / 2; point <= TRUE_PATH_PARTS;
         point += TRUE_PATH_PARTS / 2) {
        const Modes modes = operator_modes(problem, true_path_time(it->study.truth, point),
                                           true_path_value(it->study.truth, point));
        for (size_t i = 0; i < modes.count; i++)
            rate =
                fmax(rate, creal(modes.values[i]) * (problem->t_end > problem->t_start ? -1 : 1));
        free(modes.values);
    }
    return rate;
}

/* The largest -hλ among the fitted rows. */
static double stiffness_of(const Case *it) {
    return first_row(it, ROW_FITTED)->h * decay_rate(it);
}

static bool blame_stage_order(const Case *it) {
    const double z = method_is_implicit(it->method) ? stiffness_of(it) : 0;
    const int stage_order = z > STIFF_STEP ? details_of(it).stage_order : it->study.order;
    return stage_order < it->study.order &&
           it->study.observed_order > stage_order - 1 - ORDER_TOLERANCE &&
           blame(it, "stiffness",
                 "The likely cause is stiff order reduction: hλ reaches -%s in the fit, and there "
                 "the stage order, %d, counts for more than the order.",
                 numeral(z, 2).text, stage_order);
}

static bool blame_stiff_pair(const Case *it) {
    const double z = method_is_implicit(it->method) ? stiffness_of(it) : 0;
    return z > STIFF_STEP &&
           blame(it, "stiffness",
                 "The likely cause is stiff order reduction: hλ reaches -%s in the fit, and "
                 "the order of a pair promises nothing there.",
                 numeral(z, 2).text);
}

static bool blame_roughness(const Case *it) {
    const double t = roughness_time(it->roughness, it->study.truth, it->study.order);
    if (isnan(t))
        return false;
    return blame(it, "not-smooth", "The true solution is not smooth near t = %s, %s.",
                 numeral(t, 3).text,
                 it->study.scatters && t != it->problem->t_start
                     ? "and the ratios vary with where that falls in its step"
                     : "so it lacks derivatives that the theory needs");
}

/* How many of bᵀAᵏ⁻¹1 = 1/k! hold: all the conditions that y' = Ay can feel. */
static int linear_order(const Tableau *tableau) {
    const size_t s = tableau->stages;
    double v[TABLEAU_MAX_STAGES], next[TABLEAU_MAX_STAGES];
    for (size_t i = 0; i < s; i++)
        v[i] = 1;
    for (int k = 1;; k++) {
        double sum = 0;
        for (size_t i = 0; i < s; i++) {
            sum += tableau->b[i].approx * v[i];
            next[i] = 0;
            for (size_t j = 0; j < s; j++)
                next[i] += (k + 1) * tableau_a(tableau, i, j)->approx * v[j];
        }
        if (!(fabs(sum - 1) < 1e-9) || k > 2 * (int)s)
            return k - 1;
        vector_copy(v, next, s);
    }
}

static bool is_quadrature(const Problem *problem) {
    if (!problem->constant_jacobian || problem->size > MODES_MAX_DENSE)
        return false;
    double *jacobian = NEW(double, (problem->size * problem->size));
    problem_jacobian(problem, problem->t_start, problem->y_start, jacobian);
    const bool zero = vector_norm(jacobian, problem->size * problem->size) == 0;
    free(jacobian);
    return zero;
}

static bool blame_separable(const Case *it) {
    const Orders *orders = cached_method_orders(it->integrator->method);
    const int order = orders->separable.value;
    return it->study.order == orders->main.value && order > it->study.order && shows(it, order) &&
           !splitting_feels(it->problem, SPLITTING_PARTITION, 0, 0) &&
           !splitting_feels(it->problem, SPLITTING_PARTITION, 1, 1) &&
           blame(it, "separable",
                 "The problem hides error terms: it is separable, and on such problems the pair "
                 "has order %d.",
                 order);
}

static bool blame_easy_problem(const Case *it) {
    const Orders *orders = cached_method_orders(it->integrator->method);
    if (it->study.order != orders->main.value)
        return false;
    if (is_quadrature(it->problem) && shows(it, details_of(it).simplifying.b))
        return blame(it, "quadrature",
                     "The problem hides error terms: f does not depend on y, so the method is "
                     "only a quadrature rule, and as that it has order %d.",
                     details_of(it).simplifying.b);
    if (!it->problem->autonomous)
        return false;
    if (orders->nodes_differ && shows(it, orders->autonomous.value))
        return blame(
            it, "autonomous",
            "The problem hides error terms: f does not depend on t, so it cannot feel that "
            "the nodes c are not the row sums of A.");
    return it->problem->constant_jacobian && shows(it, linear_order(&it->method->tableau)) &&
           blame(it, "linear",
                 "The problem hides error terms: it is linear, so only R(z) counts, and that "
                 "agrees with exp(z) up to z%s.",
                 superscript(linear_order(&it->method->tableau)).text);
}

/* The first steps leave a seed of size hᵖ⁺¹ in a parasitic mode, which may outgrow all else. */
static bool blame_parasite(const Case *it) {
    if (!shows(it, it->study.order + 1))
        return false;
    const double h = first_row(it, ROW_FITTED)->h;
    const Factors factors =
        region_factors(cached_method_region(it->integrator->method), -stiffness_of(it));
    const double steps = fabs(it->study.t_end - it->problem->t_start) / h;
    const double growth = pow(cabs(factors.values[factors.dominant]), steps);
    return factors.dominant != factors.principal && growth > PARASITIC_GROWTH &&
           blame(it, "parasitic",
                 "That is no gain: a parasitic root magnifies the O(h%s) error of the first steps "
                 "until it hides the rest.",
                 superscript(it->study.order + 1).text);
}

/* The causes that a kind of method has of its own, for an order that is too low or too high. */
typedef struct {
    bool (*lower)(const Case *it);
    bool (*higher)(const Case *it);
} OwnCauses;

static const OwnCauses OWN_CAUSES[METHOD_KIND_COUNT] = {
    [METHOD_RUNGE_KUTTA] = {blame_stage_order, blame_easy_problem},
    [METHOD_MULTISTEP] = {NULL, blame_parasite},
    [METHOD_PREDICTOR_CORRECTOR] = {NULL, blame_parasite},
    [METHOD_GALERKIN] = {blame_stage_order, blame_easy_problem},
    [METHOD_TAYLOR] = {NULL, NULL},
    [METHOD_PARTITIONED] = {blame_stiff_pair, blame_separable},
    [METHOD_IMEX] = {blame_stiff_pair, NULL},
};

/* A steady, whole, higher order: either each step errs less than it might, or the errors cancel. */
static bool blame_missing_term(const Case *it) {
    const double observed = it->study.observed_order;
    if (is_adaptive(it) || fabs(observed - round(observed)) > ORDER_TOLERANCE / 2)
        return false;
    if (fabs(it->study.step_order - it->study.order - 1) <= ORDER_TOLERANCE / 2)
        return blame(it, "cancellation",
                     "One step does err like h%s, so it seems that the leading errors cancel by "
                     "this end time.",
                     superscript(it->study.order + 1).text);
    return fabs(it->study.step_order - observed - 1) <= 2 * ORDER_TOLERANCE &&
           blame(it, "small-term",
                 "One step gains as much, so on this problem the leading error term vanishes, or "
                 "is too small to show.");
}

/* What the finest rows are still doing: their orders near the theory's, or they do not. */
static bool is_closing_in(const Case *it) {
    const StudyRow *row = study_finest_row(it->study);
    if (!row || row - it->study.rows < 2 || it->study.scatters)
        return false;
    const double gap = fabs(row->order - it->study.order);
    const double before = fabs(row[-1].order - it->study.order);
    return gap < CLOSING * before && row[-1].order > 0 && gap < 1 &&
           blame(it, first_row(it, ROW_FLOOR) ? "round-off" : NULL,
                 "The finest usable rows go from order %.2f to %.2f, which is nearer%s.",
                 row[-1].order, row->order,
                 first_row(it, ROW_FLOOR) ? "; then round-off sets in" : "");
}

static void blame_nothing(const Case *it) {
    if (is_adaptive(it) && cached_method_get(it->integrator->method)->varies_order)
        blame(it, NULL, "This method mixes its orders, so no single one need show.");
    else if (is_adaptive(it))
        blame(it, NULL,
              "The cause is not known; the mean h of an adaptive run is a rough measure.");
    else if (!is_closing_in(it))
        blame(it, NULL, "The cause is not known.");
}

static size_t count_usable(const Case *it) {
    size_t count = 0;
    for (size_t i = 0; i < it->study.count; i++)
        count += it->study.rows[i].label == ROW_COARSE;
    return count;
}

/* Whether the order grows by 1 or more twice running, as when the error falls exponentially. */
static bool accelerates(const Case *it) {
    const StudyRow *row = study_finest_row(it->study);
    return !is_adaptive(it) && row - it->study.rows > 2 && row[-2].order > 0 &&
           row[-1].order > row[-2].order + 1 && row->order > row[-1].order + 1 &&
           row->order > 2 * it->study.order + 1;
}

static void explain_no_order(const Case *it) {
    const StudyResult *study = &it->study;
    const RowLabel last = study->count > 0 ? study->rows[study->count - 1].label : ROW_UNKNOWN;
    const size_t usable = count_usable(it);
    if (last == ROW_UNKNOWN) {
        blame(it, "no-reference", "The true solution is not known, so no error can be measured.");
    } else if (last == ROW_FAILED) {
        blame(it, "failed", "The run does not reach the end at the finest setting that was tried.");
    } else if (last == ROW_UNSTABLE) {
        blame(it, "unstable",
              "The error dwarfs the solution at the finest setting that was tried.");
    } else if (last == ROW_FLOOR && usable == 0) {
        const double rounding =
            row_rounding(first_row(it, ROW_FLOOR), true_path_size(study->truth));
        blame(it, "round-off",
              "Every error that could be measured is %s, so there is no slope to fit.",
              study->truth->uncertainty > rounding ? "round-off, or the reference's own"
                                                   : "mere round-off");
    } else if (usable < FIT_LEAST_ROWS) {
        if (blame_starter(it))
            return;
        blame(it, last == ROW_FLOOR ? "round-off" : NULL,
              "An order needs three rows, and only %s a usable error%s.",
              usable == 1 ? "one has" : "two have", last == ROW_FLOOR ? " above round-off" : "");
    } else if (is_adaptive(it) &&
               study->rows[0].h < FIT_LEAST_SPREAD * study->rows[study->count - 1].h) {
        blame(it, NULL,
              "The mean h hardly changes with the tolerance, so there is no slope to fit.");
    } else if (accelerates(it)) {
        blame(it, NULL,
              "The error falls ever faster, like no one power of h: the order rises to %.3g.",
              study_finest_row(*study)->order);
    } else {
        blame(it, NULL, "The error falls at no steady rate%s. ",
              last == ROW_FLOOR ? " before it reaches round-off" : "");
        if (!blame_starter(it) && !blame_roughness(it))
            blame_nothing(it);
    }
}

static bool blame_other_order(const Case *it) {
    const OwnCauses *own = &OWN_CAUSES[it->method->kind];
    if (it->diagnosis->agreement == AGREEMENT_LOWER)
        return blame_roughness(it) || (own->lower && own->lower(it));
    return (own->higher && own->higher(it)) || blame_missing_term(it);
}

/* The order promises nothing of the rows that are coarser than the fit. */
static void explain_halving(const Case *it) {
    const StudyRow *first = first_row(it, ROW_FITTED);
    if (first == it->study.rows)
        blame(it, NULL, "Halving h");
    else
        blame(it, NULL, "Once h is down to %s, halving it", numeral(first->h, 3).text);
    blame(it, NULL, " divides the error by about 2%s = %s.", superscript(it->study.order).text,
          numeral(ldexp(1, it->study.order), 12).text);
}

static void explain_order(const Case *it) {
    const StudyResult *study = &it->study;
    const Agreement agreement = it->diagnosis->agreement;
    blame(it, NULL, "The observed order is %.*f%s, %s theory says %d%s. ", study->scatters ? 1 : 2,
          study->observed_order, study->scatters ? " on average" : "",
          agreement == AGREEMENT_AGREES ? "and" : "but", study->order,
          study->order > cached_method_orders(it->integrator->method)->main.value
              ? " with extrapolation"
              : "");
    if (agreement == AGREEMENT_AGREES && is_adaptive(it))
        blame(it, NULL, "It is read against the mean h, as the tolerance is cut by 10 each time.");
    else if (agreement == AGREEMENT_AGREES && study->scatters)
        blame(it, NULL, "The ratios go up and down from row to row.");
    else if (agreement == AGREEMENT_AGREES)
        explain_halving(it);
    else if (!blame_starter(it) && !blame_other_order(it))
        blame_nothing(it);
}

static void explain_stop(Diagnosis *diagnosis, StudyResult study) {
    if (study.more_effort == 0 || (study.settled && diagnosis->agreement == AGREEMENT_AGREES))
        return;
    text_add(&diagnosis->words, " The study stopped for lack of time");
    if (study.more_effort <= STUDY_MAX_EFFORT)
        text_printf(&diagnosis->words, ": \"set effort %zu\" or --effort %zu goes on",
                    study.more_effort, study.more_effort);
    text_add(&diagnosis->words, ".");
}

static void explain_end(const Case *it) {
    Text *out = &it->diagnosis->words;
    const Numeral t = numeral(it->study.t_end, 6);
    if (it->study.stops)
        text_printf(out, " Each run ends at its own stop; the true one is at %s = %s.",
                    it->study.truth->problem.variable, t.text);
    else if (it->study.settles)
        problem_say(it->problem, out,
                    " Errors are taken at t = %s: later the solution settles, and damps them.",
                    t.text);
    else if (it->study.limit.doubt != DOUBT_NONE && !isnan(it->study.truth->uncertainty))
        problem_say(it->problem, out, " Errors are taken at t = %s: the true solution %s near %s.",
                    t.text, it->study.limit.doubt == DOUBT_BLOW_UP ? "blows up" : "is lost",
                    numeral(it->study.limit.t, 3).text);
}

void diagnosis_of(Diagnosis *diagnosis, const Result *result) {
    const Integrator *integrator = &result->integrator;
    const StudyResult study = result_study(result);
    if (result->refinement) {
        diagnosis_of_refinement(diagnosis, result->instance->problem, study);
        explain_stop(diagnosis, study);
        return;
    }
    const Case it = {
        diagnosis, integrator,        cached_method_get(integrator->method), &study.truth->problem,
        study,     &result->roughness};
    diagnosis->agreement = isnan(study.observed_order)          ? AGREEMENT_NO_ORDER
                           : shows(&it, study.order)            ? AGREEMENT_AGREES
                           : study.observed_order < study.order ? AGREEMENT_LOWER
                                                                : AGREEMENT_HIGHER;
    if (blame_method(&it)) {
        diagnosis->agreement = AGREEMENT_DIVERGES;
        return;
    }
    if (diagnosis->agreement != AGREEMENT_AGREES && blame_ambiguity(&it))
        return;
    if (diagnosis->agreement == AGREEMENT_NO_ORDER)
        explain_no_order(&it);
    else
        explain_order(&it);
    explain_stop(diagnosis, study);
    explain_end(&it);
    if (diagnosis->agreement == AGREEMENT_AGREES)
        diagnosis_add_space(diagnosis, study);
}
