#include "report/spectrum.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "explain/json.h"
#include "explain/verdict/test_equation.h"
#include "explain/verdict/verdict.h"

#include <math.h>
#include <stdlib.h>

enum { DIGITS = 6, FACTORS_SHOWN = 4 };

static double stiffness_ratio(Modes modes, double span) {
    double fastest = NAN, slowest = NAN;
    for (size_t i = 0; i < modes.count && modes.kind != MODES_ESTIMATED; i++) {
        const double decay = -creal(modes.values[i]) * copysign(1, span);
        if (decay > 0) {
            fastest = fmax(fastest, decay);
            slowest = fmin(slowest, decay);
        }
    }
    return fastest / slowest;
}

bool eigenvalues_find(Eigenvalues *list, const Result *result, double t, Error *error) {
    const Assessment *assessment = &result->finding->assessment;
    const Problem *problem = result->instance->problem;
    const KeptStep kept = assessment->spectrum.step;
    if (!assessment->bench.region && kept.factors == FACTORS_BY_EIGENVALUE)
        return error_set(error, "the factors of this method's steps are not known");
    if (!problem->constant_jacobian &&
        baseline_is_before(&assessment->baseline, assessment->baseline.t_end, t))
        return error_set(error, "the solution is known only up to %s = %s", problem->variable,
                         numeral_down(assessment->baseline.t_end, DIGITS).text);
    double *y = NEW(double, problem->size);
    baseline_at(&assessment->baseline, t, y);
    const Modes modes = operator_all_modes(problem, t, y);
    *list =
        (Eigenvalues){result, t, spectrum_step_after(result->run, run_find_time(result->run, t)),
                      modes, .stiffness_ratio = stiffness_ratio(modes, problem_span(problem))};
    if (!assessment->bench.region && problem->size <= AMPLIFICATION_MAX_SIZE) {
        Amplification *step = amplification_new(kept, problem, t, y);
        list->factor_count =
            amplification_factors(step, list->h, list->factors) ? problem->size : 0;
        amplification_free(step);
    }
    free(y);
    if (modes.count == 0) {
        free(modes.values);
        return error_set(error,
                         "there are no eigenvalues to be had at %s = %s: the Jacobian is not "
                         "finite there, or is too large",
                         problem->variable, numeral(t, DIGITS).text);
    }
    modes_sort(modes.values, modes.count);
    return true;
}

static const Region *region_of(const Eigenvalues *list) {
    return list->result->finding->assessment.bench.region;
}

/* Whether each eigenvalue has a factor of its own. */
static bool has_factors(const Eigenvalues *list) {
    return region_of(list) || list->factor_count == 1;
}

static Mode mode_at(const Eigenvalues *list, size_t index) {
    const double complex z = list->h * list->modes.values[index];
    if (!region_of(list)) {
        const double complex factor = has_factors(list) ? list->factors[0] : CMPLX(NAN, NAN);
        return (Mode){z, factor, .inside = amplification_is_bounded(factor)};
    }
    Mode mode = mode_of(region_of(list), z);
    if (test_equation_of(region_of(list))->mirrored) {
        /* λ and -λ share two factors, of which the first is the one that imitates eᶻ. */
        mode.factor = region_factors(region_of(list), z).values[0];
        mode.inside = mode.inside || (creal(z) < 0 && cabs(mode.factor) < 1);
    }
    return mode;
}

static void explain_factors(const Eigenvalues *list, Text *words) {
    const Numeral h = numeral(list->h, DIGITS);
    if (region_of(list) && test_equation_of(region_of(list))->mirrored) {
        text_printf(words, "On x″ = λ²x a step of h = %s has two factors, for λ and -λ.", h.text);
    } else if (region_of(list)) {
        text_printf(words, "On y' = λy a step of h = %s multiplies y by the factor.", h.text);
        if (run_plan(list->result->run)->window > 1)
            text_add(words, " A multistep method has several, and the largest is listed.");
    } else if (has_factors(list)) {
        text_printf(words,
                    "A step of h = %s, with each part of λ taken by its own tableau, multiplies an "
                    "error by the factor.",
                    h.text);
    } else {
        text_add(words,
                 "The two tableaus act on parts of the Jacobian, so no λ has a factor of its own.");
        for (size_t i = 0; i < size_min(list->factor_count, FACTORS_SHOWN); i++) {
            if (i == 0)
                text_printf(words, " The matrix of a step of h = %s has the factors ", h.text);
            text_printf(words, "%s%s", i > 0 ? ", " : "",
                        numeral_complex(creal(list->factors[i]), cimag(list->factors[i]), 5).text);
        }
        if (list->factor_count > 0)
            text_printf(words, "%s; the largest has size %s.",
                        list->factor_count > FACTORS_SHOWN ? ", …" : "",
                        verdict_factor(cabs(list->factors[0])).text);
    }
}

static void add_complex(TextTable *table, double complex z, bool as_data) {
    if (as_data) {
        text_table_add(table, numeral_exact(creal(z)).text);
        text_table_add(table, numeral_exact(cimag(z)).text);
    } else {
        text_table_add(table, numeral_complex(creal(z), cimag(z), 5).text);
    }
}

static void explain(const Eigenvalues *list, Text *words) {
    const Problem *problem = list->result->instance->problem;
    text_printf(words, "These %s the eigenvalues of the Jacobian",
                list->modes.kind == MODES_ESTIMATED ? "are estimates, from the stencil, of"
                                                    : "are");
    if (!problem->constant_jacobian)
        text_printf(words, ", frozen at %s = %s", problem->variable, numeral(list->t, DIGITS).text);
    text_add(words, ". ");
    explain_factors(list, words);
    text_add(words, " ");
    if (!isnan(list->stiffness_ratio))
        text_printf(words,
                    "The stiffness ratio is %s: the greatest |Re λ| over the least, among the "
                    "modes that decay.",
                    numeral(list->stiffness_ratio, DIGITS).text);
    else if (list->modes.kind == MODES_ESTIMATED)
        text_add(words, "The stiffness ratio is not known.");
    else
        text_add(words, "No mode decays, so there is no stiffness ratio.");
}

TextTable report_spectrum(const Eigenvalues *list, bool as_data, Text *words) {
    TextTable table =
        as_data ? text_table_new("rrrrrrrl", "re|im|z_re|z_im|factor_re|factor_im|size|region")
                : text_table_new("rrrrl", "λ|hλ|factor|size|region");
    if (!has_factors(list)) {
        text_table_free(&table);
        table = as_data ? text_table_new("rrrr", "re|im|z_re|z_im") : text_table_new("rr", "λ|hλ");
    }
    for (size_t i = 0; i < list->modes.count; i++) {
        const Mode mode = mode_at(list, i);
        const double size = cabs(mode.factor);
        text_table_begin_row(&table, mode.inside || !has_factors(list) ? ROLE_PLAIN : ROLE_BAD);
        add_complex(&table, list->modes.values[i], as_data);
        add_complex(&table, mode.z, as_data);
        if (!has_factors(list))
            continue;
        add_complex(&table, mode.factor, as_data);
        text_table_add(&table, (as_data ? numeral_exact(size) : verdict_factor(size)).text);
        text_table_add(&table, mode.inside ? "inside" : "outside");
    }
    explain(list, words);
    return table;
}

void report_spectrum_json(const Eigenvalues *list, Text *out) {
    json_t *eigenvalues = json_array();
    for (size_t i = 0; i < list->modes.count; i++) {
        const double complex lambda = list->modes.values[i];
        const Mode mode = mode_at(list, i);
        json_array_append_new(
            eigenvalues,
            json_pack("{so so so so so so}", "re", json_double(creal(lambda)), "im",
                      json_double(cimag(lambda)), "z", json_complex(mode.z), "factor",
                      json_complex(mode.factor), "size", json_double(cabs(mode.factor)), "inside",
                      has_factors(list) ? json_boolean(mode.inside) : json_null()));
    }
    json_t *factors = list->factor_count > 0 ? json_array() : NULL;
    for (size_t i = 0; i < list->factor_count; i++)
        json_array_append_new(factors, json_complex(list->factors[i]));
    json_finish(json_pack("{so so so so sb so*}", "eigenvalues", eigenvalues, "stiffness_ratio",
                          json_double(list->stiffness_ratio), "t", json_double(list->t), "h",
                          json_double(list->h), "estimated", list->modes.kind == MODES_ESTIMATED,
                          "factors", factors),
                out);
}
