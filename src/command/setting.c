#include "command/setting.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "command/call.h"
#include "expr/exact.h"
#include "workspace/choose.h"
#include "workspace/dials.h"
#include "workspace/edit.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool read_positive(const char *text, double *value, Error *error) {
    return exact_evaluate_double(text, value, error) &&
           (*value > 0 || error_set(error, "expected a number above 0, not %s", text));
}

static bool read_not_negative(const char *text, double *value, Error *error) {
    return exact_evaluate_double(text, value, error) &&
           (*value >= 0 ||
            error_set(error, "expected a number that is not negative, not %s", text));
}

static bool set_h(Workspace *workspace, const char *value, Error *error) {
    Settings settings = *workspace_settings(workspace);
    settings.stepping = STEPPING_SIZE;
    if (!exact_evaluate_double(value, &settings.h, error))
        return false;
    if (problem_span(workspace_problem(workspace)) < 0)
        settings.h = fabs(settings.h);
    if (!(settings.h > 0))
        return error_set(error,
                         "h must be above 0; to go backward, let the span end before it starts");
    workspace_set_settings(workspace, settings);
    return true;
}

static bool add_to_list(StepList *list, const char *text, Error *error) {
    size_t steps = 0, at = list->count;
    if (!read_count(text, 1, SETTINGS_MAX_STEPS, &steps, error))
        return false;
    if (list->count == SETTINGS_MAX_LISTED)
        return error_set(error, "list at most %d numbers of steps", SETTINGS_MAX_LISTED);
    for (; at > 0 && list->steps[at - 1] > steps; at--)
        list->steps[at] = list->steps[at - 1];
    list->steps[at] = steps;
    list->count++;
    return at == 0 || list->steps[at - 1] < steps || error_set(error, "%zu is listed twice", steps);
}

static bool set_steps(Settings *settings, const char *value, Error *error) {
    settings->stepping = STEPPING_COUNT;
    settings->list = (StepList){0};
    if (!strchr(value, ',') || strchr(value, '('))
        return read_count(value, 1, SETTINGS_MAX_STEPS, &settings->steps, error);
    Strings words = strings_split(value, ',');
    bool ok = true;
    for (size_t i = 0; ok && i < words.count; i++)
        ok = add_to_list(&settings->list, words.items[i], error);
    strings_free(&words);
    settings->steps = settings->list.steps[0];
    return ok;
}

static bool set_end(Workspace *workspace, const char *value, Error *error) {
    return choose_override(workspace, "t-end", value, error);
}

static bool set_tol(Settings *settings, const char *value, Error *error) {
    settings->stepping = STEPPING_TOL;
    return read_positive(value, &settings->tol, error);
}

/* Sets rtol or atol. The other follows it until it is given too. */
static bool set_tolerance(Workspace *workspace, bool relative, const char *value, Error *error) {
    double tolerance = 0;
    if (!read_not_negative(value, &tolerance, error))
        return false;
    Experiment draft = workspace_draft(workspace);
    Integrator *integrator = &draft.integrator;
    Settings *settings = &integrator->settings;
    settings->stepping = STEPPING_RTOL;
    if (relative) {
        settings->rtol = tolerance;
        integrator->rtol_given = true;
    } else {
        settings->atol = tolerance;
        integrator->atol_given = true;
    }
    if (tolerance > 0 && !integrator->atol_given)
        settings->atol = tolerance / RTOL_PER_ATOL;
    if (tolerance > 0 && !integrator->rtol_given)
        settings->rtol = tolerance;
    if (settings->rtol == 0 && settings->atol == 0) {
        experiment_release(&draft);
        return error_set(error, "rtol and atol cannot both be 0");
    }
    workspace_commit(workspace, draft);
    return true;
}

static bool set_rtol(Workspace *workspace, const char *value, Error *error) {
    return set_tolerance(workspace, true, value, error);
}

static bool set_atol(Workspace *workspace, const char *value, Error *error) {
    return set_tolerance(workspace, false, value, error);
}

static bool set_controller(Settings *settings, const char *value, Error *error) {
    size_t choice = 0;
    const bool ok = names_choose(value, CONTROLLER_CHOICES, &choice, error);
    settings->controller = (Controller)choice;
    return ok;
}

static bool set_safety(Settings *settings, const char *value, Error *error) {
    return read_positive(value, &settings->safety, error) &&
           (settings->safety <= 1 || error_set(error, "expected at most 1, not %s", value));
}

static bool set_growth(Settings *settings, const char *value, Error *error) {
    return exact_evaluate_double(value, &settings->growth, error) &&
           (settings->growth >= 1 || error_set(error, "expected at least 1, not %s", value));
}

static bool read_step(const char *text, double *step, Error *error) {
    *step = 0;
    return names_match(text, "auto") || read_not_negative(text, step, error);
}

static bool set_first_step(Settings *settings, const char *value, Error *error) {
    return read_step(value, &settings->first_step, error);
}

static bool check_bounds(const Settings *settings, Error *error) {
    if (settings->greatest_step > 0 && settings->least_step > settings->greatest_step)
        return error_set(error, "the least step, %s, would be above the greatest, %s",
                         numeral(settings->least_step, 6).text,
                         numeral(settings->greatest_step, 6).text);
    return true;
}

static bool set_least_step(Settings *settings, const char *value, Error *error) {
    return read_step(value, &settings->least_step, error) && check_bounds(settings, error);
}

static bool set_greatest_step(Settings *settings, const char *value, Error *error) {
    return read_step(value, &settings->greatest_step, error) && check_bounds(settings, error);
}

static bool set_estimator(Settings *settings, const char *value, Error *error) {
    size_t choice = 0;
    const bool ok = names_choose(value, ESTIMATOR_CHOICES, &choice, error);
    settings->estimator = (Estimator)choice;
    return ok;
}

static bool set_extrapolation(Settings *settings, const char *value, Error *error) {
    size_t choice = 0;
    const bool ok = names_choose(value, EXTRAPOLATION_CHOICES, &choice, error);
    settings->extrapolation = (Extrapolation)choice;
    return ok;
}

static bool set_newton(Settings *settings, const char *value, Error *error) {
    size_t choice = 0;
    const bool ok = names_choose(value, ITERATION_CHOICES, &choice, error);
    settings->iteration = (Iteration)choice;
    return ok;
}

/* Takes over `method`, which is NULL for any other kind of starter. */
static bool commit_starter(Workspace *workspace, Starter starter, CachedMethod *method,
                           size_t substeps) {
    Experiment draft = workspace_draft(workspace);
    cached_method_release(draft.integrator.starter);
    draft.integrator.starter = method;
    draft.integrator.settings.starter = starter;
    draft.integrator.settings.starter_method = method ? cached_method_get(method) : NULL;
    draft.integrator.settings.substeps = substeps;
    workspace_commit(workspace, draft);
    return true;
}

static bool set_starter(Workspace *workspace, const char *value, Error *error) {
    const size_t substeps = workspace_settings(workspace)->substeps;
    if (names_match(value, "default") || names_match(value, "auto"))
        return commit_starter(workspace, STARTER_DEFAULT, NULL, substeps);
    if (names_match(value, "exact"))
        return commit_starter(workspace, STARTER_EXACT, NULL, substeps);
    CachedMethod *method = choose_open_method(workspace, value, error);
    if (method && !method_is_one_step(cached_method_get(method))) {
        cached_method_release(method);
        return error_set(error, "%s needs a starter itself; choose a one-step method, such as rk4",
                         value);
    }
    return method && commit_starter(workspace, STARTER_METHOD, method, substeps);
}

static bool set_substeps(Workspace *workspace, const char *value, Error *error) {
    size_t substeps = 0;
    return read_count(value, 1, SETTINGS_MAX_SUBSTEPS, &substeps, error) &&
           commit_starter(workspace, STARTER_SUBSTEPS, NULL, substeps);
}

/* The pins are studied in the same way. */
static bool commit_study(Workspace *workspace, Norm norm, Refine refine, size_t effort) {
    Experiment draft = workspace_draft(workspace);
    for (size_t i = 0; i <= PIN_COUNT; i++) {
        Integrator *integrator = i < PIN_COUNT ? &draft.pins[i] : &draft.integrator;
        integrator->norm = norm;
        integrator->refine = refine;
        integrator->effort = effort;
        integrator->serial = ++workspace->serials;
    }
    workspace_commit(workspace, draft);
    return true;
}

static bool set_norm(Workspace *workspace, const char *value, Error *error) {
    size_t choice = 0;
    return names_choose(value, NORM_CHOICES, &choice, error) &&
           commit_study(workspace, (Norm)choice, workspace->experiment.integrator.refine,
                        workspace->experiment.integrator.effort);
}

static bool set_refine(Workspace *workspace, const char *value, Error *error) {
    size_t choice = 0;
    if (!names_choose(value, REFINE_CHOICES, &choice, error))
        return false;
    if (choice != REFINE_TIME && !workspace_problem(workspace)->mesh)
        return error_set(error, "this problem has no grid to refine; try heat or inflow");
    if (choice != REFINE_TIME && settings_adaptive(workspace_settings(workspace)))
        return error_set(error, "h and Δx are refined together only at a fixed step");
    return commit_study(workspace, workspace->experiment.integrator.norm, (Refine)choice,
                        workspace->experiment.integrator.effort);
}

static bool set_effort(Workspace *workspace, const char *value, Error *error) {
    const Integrator *integrator = &workspace->experiment.integrator;
    size_t effort = 0;
    return read_count(value, 1, STUDY_MAX_EFFORT, &effort, error) &&
           commit_study(workspace, integrator->norm, integrator->refine, effort);
}

const Setting SETTINGS[] = {
    {"h", "H", "the step size", .apply = set_h},
    {"steps", "N", "the number of equal steps; a study takes 30,60,90", .change = set_steps},
    {"t-end", "T", "where the span ends", .apply = set_end},
    {"tol", "E", "adapt h: a step may err by E·h/T, where T is the span", .change = set_tol},
    {"rtol", "R", "adapt h: relative error per step (alone: A = R/1000)", .apply = set_rtol},
    {"atol", "A", "adapt h: absolute error per step (alone: R = A)", .apply = set_atol},
    {"controller", "i|pi", "how rtol and atol choose the next h (i)", .change = set_controller},
    {"safety", "S", "the factor that keeps h on the safe side (0.9)", .change = set_safety},
    {"growth", "G", "the most by which one step may multiply h (5)", .change = set_growth},
    {"first-step", "H|auto", "where an adaptive h starts", .change = set_first_step},
    {"least-step", "H|auto", "an adaptive run fails below this h", .change = set_least_step},
    {"greatest-step", "H|auto", "an adaptive h stays at or below this",
     .change = set_greatest_step},
    {"estimator", "auto|embedded|richardson", "where the error estimate comes from",
     .change = set_estimator},
    {"extrapolation", "auto|on|off", "keep the higher order; at a fixed h, Richardson's",
     .change = set_extrapolation},
    {"newton", "auto|full|simplified|fixed-point", "how implicit equations are solved",
     .change = set_newton},
    {"starter", "default|exact|METHOD", "what takes a multistep method's first steps",
     .apply = set_starter},
    {"substeps", "N", "or start with Euler, N times in each of those steps", .apply = set_substeps},
    {"norm", "max|l1|l2|span-max|span-l1|span-l2", "how a study measures errors",
     .apply = set_norm},
    {"refine", "time|both|courant|diffusion", "whether it refines the grid along with h",
     .apply = set_refine},
    {"effort", "N", "let it do N times the usual work (1)", .apply = set_effort},
};
const size_t SETTING_COUNT = COUNT_OF(SETTINGS);

const Setting *setting_find(const char *name) {
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++)
        if (names_match(name, SETTINGS[i].name))
            return &SETTINGS[i];
    return NULL;
}

bool setting_apply(Workspace *workspace, const char *name, const char *value, Error *error) {
    const Problem *problem = workspace_problem(workspace);
    const Setting *setting = setting_find(name);
    /* Settings ignore letter case, but H may well be a parameter. */
    if (setting && (strcmp(name, setting->name) == 0 || !problem_has_parameter(problem, name))) {
        if (setting->apply)
            return setting->apply(workspace, value, error);
        Settings settings = *workspace_settings(workspace);
        const bool ok = setting->change(&settings, value, error);
        if (ok)
            workspace_set_settings(workspace, settings);
        return ok;
    }
    Entry entry;
    const char *rest = entry_parse(name, &entry);
    char *head = string_copy_bytes(name, strcspn(name, "("));
    const bool initial_value = strings_contain(&problem->unknowns, head); /* as in b(0) */
    free(head);
    if (rest && !*rest && !initial_value)
        return edit_set(workspace, entry, value, error);
    size_t dial = 0;
    if (!problem_has_parameter(problem, name) && dials_find(workspace, name, &dial))
        return dials_set(workspace, dial, value, error);
    return choose_override(workspace, name, value, error);
}
