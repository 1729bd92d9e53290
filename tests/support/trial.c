#include "support/trial.h"

#include "analysis/summary/analysis.h"
#include "math/vector.h"

#include <gsl/gsl_errno.h>

Settings by_steps(size_t steps) {
    Settings settings = settings_default();
    settings.stepping = STEPPING_COUNT;
    settings.steps = steps;
    return settings;
}

Settings by_size(double h) {
    Settings settings = settings_default();
    settings.h = h;
    return settings;
}

Settings by_tol(double tol) {
    Settings settings = settings_default();
    settings.stepping = STEPPING_TOL;
    settings.tol = tol;
    return settings;
}

Settings by_rtol(double rtol, double atol) {
    Settings settings = settings_default();
    settings.stepping = STEPPING_RTOL;
    settings.rtol = rtol;
    settings.atol = atol;
    return settings;
}

Trial trial_new(const char *method, const char *problem, Settings settings) {
    gsl_set_error_handler_off();
    Trial trial = {.method = test_method(method), .problem = test_problem_with(problem, NULL)};
    trial.setup = (Setup){.method = trial.method, .problem = trial.problem, .settings = settings};
    if (setup_needs_orders(&trial.setup)) {
        Orders orders = order_of(trial.method, NULL);
        trial.setup.order = orders.main.value;
        trial.setup.embedded_order = orders.embedded.value;
    }
    return trial;
}

Trial trial_run(const char *method, const char *problem, Settings settings) {
    Trial trial = trial_new(method, problem, settings);
    Error error;
    trial.run = run_new(&trial.setup, &error);
    require(trial.run, "%s on %s: %s", method, problem, error.message);
    while (run_advance(trial.run, SOLVE_SLICE))
        ;
    trial.end = run_progress(trial.run);
    return trial;
}

void trial_free(Trial *trial) {
    run_free(trial->run);
    method_free(trial->method);
    problem_free(trial->problem);
}

double trial_error(const Trial *trial) {
    double *truth = NEW(double, trial->problem->size);
    problem_exact(trial->problem, trial->end.t, truth);
    double error = vector_distance(trial->end.y, truth, trial->problem->size);
    free(truth);
    return error;
}

double error_of(const char *method, const char *problem, Settings settings) {
    Trial trial = trial_run(method, problem, settings);
    require(trial.end.status == SOLVE_OK && trial.end.t == trial.problem->t_end, "%s on %s: %s",
            method, problem, trial.end.message);
    double error = trial_error(&trial);
    trial_free(&trial);
    return error;
}

void assert_refused(const char *method, const char *problem, Settings settings, const char *words) {
    Trial trial = trial_new(method, problem, settings);
    Error error;
    require(!solver_new(&trial.setup, &error), "%s on %s is not refused", method, problem);
    assert_contains(error.message, words);
    trial_free(&trial);
}
