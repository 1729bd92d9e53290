#include "report/run.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "explain/describe.h"
#include "explain/json.h"
#include "explain/verdict/verdict.h"
#include "math/vector.h"
#include "report/extremes.h"
#include "report/report.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_LISTED = 12 };

static void add_error_line(const Result *result, Text *out) {
    const Problem *problem = result->instance->problem;
    const Accuracy *accuracy = &result->finding->assessment.accuracy;
    if (isnan(accuracy->error)) {
        text_add(out, "The error is unknown. ");
        reference_explain(result->instance->problem, result_truth(result).limit, out);
    } else if (!problem->has_exact && accuracy->uncertainty > 0 &&
               accuracy->error <= accuracy->uncertainty) {
        text_printf(out, "error below %s, the accuracy of the numerical reference solution",
                    numeral(2 * accuracy->uncertainty, 1).text);
    } else {
        text_printf(out, "error = %s, against %s%s", numeral(accuracy->error, 4).text,
                    problem->has_exact ? "the exact solution" : "a numerical reference solution",
                    problem->mesh ? " on this grid" : "");
    }
    text_add_char(out, '\n');
}

static void add_unknowns(const Problem *problem, const double *y, Text *out) {
    for (size_t i = 0; i < size_min(problem->size, MOST_LISTED); i++)
        text_printf(out, "%s = %s\n", problem->unknowns.items[i], numeral(y[i], 15).text);
    if (problem->size > MOST_LISTED)
        text_printf(out, "… and %zu more unknowns, which --json lists\n",
                    problem->size - MOST_LISTED);
}

static void add_profiles(const Problem *problem, Progress progress, Text *out) {
    const Mesh *mesh = problem->mesh;
    text_printf(out, "%zu points with Δx = %s; --json lists their values\n", mesh->points,
                numeral(mesh->dx, 6).text);
    for (size_t field = 0; field < mesh->fields.count; field++) {
        const Shape shape = shape_of(problem, field, progress.t, progress.y);
        text_printf(out, "%s from %s to %s, total variation %s, L2 norm %s\n",
                    mesh->fields.items[field], numeral(shape.low, 6).text,
                    numeral(shape.high, 6).text, numeral(shape.variation, 6).text,
                    numeral(shape.norm, 6).text);
    }
}

static void add_pde_line(const GridFacts *facts, Text *out) {
    if (isnan(facts->pde_error))
        return;
    text_printf(out, "error = %s, against the solution of the PDE",
                numeral(facts->pde_error, 4).text);
    if (!isnan(facts->space_error))
        text_printf(out, "; space error %s", numeral(facts->space_error, 4).text);
    text_add_char(out, '\n');
}

void report_run(const Result *result, Charset charset, Text *out) {
    const Problem *problem = result->instance->problem;
    const Progress progress = run_progress(result->run);
    Text text = {0};
    describe_experiment(result, charset, &text);
    text_printf(&text, "\n%s = %s\n", result->instance->problem->variable,
                numeral(progress.t, 15).text);
    if (progress.stopped)
        text_printf(&text, "stopped by %s\n", problem->stops.items[progress.stop]);
    if (problem->mesh)
        add_profiles(problem, progress, &text);
    else
        add_unknowns(problem, progress.y, &text);
    add_error_line(result, &text);
    if (problem->mesh && progress.status == SOLVE_OK)
        add_pde_line(&result->grid, &text);
    describe_counts(progress.counts, &text);
    Text words = {0};
    const Verdict verdict = verdict_explain(result, &words);
    text_printf(&text, "\n\n%s  %s\n", verdict_name(verdict), text_string(&words));
    report_add_wrapped(text_string(&text), charset, out);
    text_free(&words);
    text_free(&text);
}

static json_t *json_answer(YesNo answer) {
    return answer == ANSWER_UNKNOWN ? json_null() : json_boolean(answer == ANSWER_YES);
}

static json_t *verdict_json(const Result *result) {
    static const char *const holders[] = {[HELD_BY_ACCURACY] = "accuracy",
                                          [HELD_BY_STABILITY] = "stability",
                                          [HELD_BY_GREATEST] = "greatest step",
                                          [HELD_BY_ITERATION] = "iteration"};
    const Finding *finding = result->finding;
    const Excess *excess = &finding->assessment.excess;
    const TrialRun *best = &finding->advice.recommended;
    const bool has_step = best->value > 0 && best->remedy == REMEDY_STEP;
    Text words = {0};
    const Verdict verdict = verdict_explain(result, &words);
    json_t *object =
        json_pack("{ss so so so so so so sb so ss?}", "word", verdict_name(verdict), "text",
                  json_text(text_string(&words)), "stable", json_answer(excess->stable), "accurate",
                  json_answer(finding->assessment.accuracy.accurate), "growth",
                  json_double(exp(excess->rise.growth)), "true_growth",
                  json_double(exp(excess->rise.true_growth)), "stable_limit",
                  json_double(finding->limit.h), "limit_estimated",
                  finding->limit.basis == LIMIT_BASIS_ESTIMATE ||
                      finding->limit.basis == LIMIT_BASIS_MEASURED,
                  "recommended_h", json_double(has_step ? best->value : (double)NAN), "held_by",
                  holders[finding->restraint.held_by]);
    text_free(&words);
    return object;
}

void report_run_json(const Result *result, Text *out) {
    const Problem *problem = result->instance->problem;
    const Progress progress = run_progress(result->run);
    const Accuracy *accuracy = &result->finding->assessment.accuracy;
    json_t *object = json_object();
    json_object_set_new(object, "status", json_text(solve_status_name(progress.status)));
    json_object_set_new(object, "t", json_double(progress.t));
    json_object_set_new(object, "y", json_doubles(progress.y, problem->size));
    json_object_set_new(object, "error", json_double(accuracy->error));
    json_object_set_new(object, "steps", json_count(progress.counts.steps));
    json_object_set_new(object, "rejected", json_count(progress.counts.rejected));
    json_object_set_new(object, "f_evals", json_count(progress.counts.f_evals));
    json_object_set_new(object, "jacobians", json_count(progress.counts.jacobians));
    json_object_set_new(object, "factorisations", json_count(progress.counts.factorisations));
    json_object_set_new(object, "unknowns", json_texts(problem->unknowns.items, problem->size));
    json_object_set_new(object, "error_against",
                        json_text(isnan(accuracy->error) ? NULL
                                  : problem->has_exact   ? "exact"
                                                         : "reference"));
    json_object_set_new(object, "reference_uncertainty", json_double(accuracy->uncertainty));
    json_object_set_new(object, "message", json_text(*progress.message ? progress.message : NULL));
    json_object_set_new(object, "verdict", verdict_json(result));
    json_object_set_new(object, "stopped", json_boolean(progress.stopped));
    json_object_set_new(object, "true_stop", json_double(result_truth(result).stop.t));
    report_extremes_json(result, object);
    json_finish(object, out);
}

static void add_csv_field(const char *field, Text *out) {
    text_add_char(out, ',');
    text_add(out, field);
}

/* An unknown keeps its name, and the run's column of that name becomes h_. */
static void add_own_column(const char *name, const Problem *problem, Text *out) {
    Text own = {0};
    text_add(&own, name);
    while (strings_contain(&problem->unknowns, text_string(&own)))
        text_add_char(&own, '_');
    add_csv_field(text_string(&own), out);
    text_free(&own);
}

void report_run_csv_heading(const Problem *problem, Text *out) {
    text_add(out, "t");
    for (size_t i = 0; i < problem->size; i++)
        add_csv_field(problem->unknowns.items[i], out);
    add_own_column("h", problem, out);
    add_own_column("error", problem, out);
    text_add_char(out, '\n');
}

void report_run_csv_row(const Problem *problem, Reference *reference, Progress progress, double h,
                        Text *out) {
    double *truth = NEW(double, problem->size);
    reference_wait(reference, progress.t, truth, NULL); /* NaN if it is not known */
    const double error = vector_distance(progress.y, truth, problem->size);
    free(truth);
    text_add(out, numeral_exact(progress.t).text);
    for (size_t i = 0; i < problem->size; i++)
        add_csv_field(numeral_exact(progress.y[i]).text, out);
    add_csv_field(isnan(h) ? "" : numeral_exact(h).text, out);
    add_csv_field(isnan(error) ? "" : numeral_exact(error).text, out);
    text_add_char(out, '\n');
}
