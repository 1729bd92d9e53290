/* The record of a run, the traces of its steps, and its true errors. */
#include "support/trial.h"

#include "measure/curve.h"
#include "measure/errors.h"
#include "measure/trace.h"

#include <math.h>

#define GROWTH "y' = y; y(0) = 1; t = 0..1; exact y = exp(t)"

/* One letter for each event, in the order of EventKind. */
static void assert_events(const Trace *trace, const char *expected) {
    Text letters = {0};
    for (size_t i = 0; i < trace->count; i++)
        text_add_char(&letters, "(|n!k+xwpef~?)"[trace->events[i].kind]);
    assert_string_equal(text_string(&letters), expected);
    text_free(&letters);
}

static void assert_step(const char *method, Settings settings, size_t step, const char *expected) {
    Trial trial = trial_run(method, GROWTH, settings);
    Trace trace = trace_step(trial.run, step);
    assert_events(&trace, expected);
    trace_free(&trace);
    trial_free(&trial);
}

TEST(rk4_shows_its_four_slopes) {
    Trial trial = trial_run("rk4", GROWTH, by_steps(1));
    Trace trace = trace_step(trial.run, 1);
    assert_events(&trace, "(kkkk+)");
    const double times[] = {0, 0.5, 0.5, 1}, slopes[] = {1, 1.5, 1.75, 2.75};
    for (size_t i = 0; i < 4; i++) {
        const Event *stage = &trace.events[1 + i];
        assert_true(stage->index == i && stage->t == times[i] && stage->slope[0] == slopes[i]);
    }
    assert_close(trace.events[5].slope[0], 41.0 / 24, 1e-15, 0);
    assert_close(trace.events[5].y[0], 65.0 / 24, 1e-15, 0);
    trace_free(&trace);
    trial_free(&trial);
}

TEST(each_kind_of_step_tells_its_story_in_order) {
    Settings fixed = by_steps(10), exact = fixed, doubled = fixed, small = fixed;
    exact.starter = STARTER_EXACT;
    doubled.extrapolation = EXTRAPOLATION_ON;
    small.starter = STARTER_SUBSTEPS;
    assert_step("gauss:2", fixed, 2, "(nnkk+)");
    assert_step("tr-bdf2", fixed, 2, "(knnknnk+)");
    assert_step("euler", doubled, 2, "(|k+|k+|k+~)");
    assert_step("ab:2", fixed, 1, "(kkkk+)");
    assert_step("ab:2", exact, 1, "(x)");
    assert_step("ab:2", small, 1, "(|k+|k+|k+|k+)");
    assert_step("ab:2", fixed, 2, "(wfe)");
    assert_step("bdf:2", fixed, 2, "(wnnf)");
    assert_step("abm:2:pec2e", fixed, 2, "(wpefefe)");
    assert_step("abm:2", by_rtol(1e-4, 1e-4), 5, "(wpef~e)");
    assert_step("bdf:2", by_rtol(1e-4, 1e-4), 5, "(wpnnf~)");
    assert_step("euler", fixed, 0, "");
    assert_step("euler", fixed, 11, "");
}

/* Y = 1 - Y²/2: from 1, Newton's iterates are 3/4 and 41/56, on the way to √3 - 1. */
TEST(newtons_iterates_are_the_textbooks) {
    Trial trial = trial_run("backward-euler", "y' = -y^2; y(0) = 1; t = 0..0.5", by_steps(1));
    Trace trace = trace_step(trial.run, 1);
    assert_close(trace.events[1].residual, 0.5, 1e-15, 0);
    assert_close(trace.events[2].y[0], 0.75, 1e-15, 0);
    assert_close(trace.events[3].y[0], 41.0 / 56, 1e-15, 0);
    assert_close(trial.end.y[0], sqrt(3) - 1, 4e-16, 0);
    trace_free(&trace);
    trial_free(&trial);
}

TEST(the_step_that_failed_can_be_traced) {
    Trial trial = trial_run("backward-euler", "blow-up", by_size(0.5));
    Trace trace = trace_step(trial.run, 1);
    assert_events(&trace, "(n!)");
    assert_int_equal(trace.events[3].attempt.outcome, OUTCOME_SINGULAR);
    trace_free(&trace);
    trial_free(&trial);
}

TEST(the_last_stage_is_reused_only_after_an_accepted_step) {
    Trial trial = trial_run("bs23", "van-der-pol", by_rtol(1e-3, 1e-3));
    assert_true(run_rejection_count(trial.run) > 0);
    Trace trace = trace_step(trial.run, run_rejection(trial.run, 0)->step);
    double slope[2];
    problem_slope(trial.problem, trace.events[0].t, trace.events[0].y, slope);
    size_t attempts = 0;
    for (size_t i = 0; i < trace.count; i++)
        if (trace.events[i].kind == EVENT_ATTEMPT) {
            attempts++;
            assert_true(trace.events[i + 1].reused);
            assert_memory_equal(trace.events[i + 1].slope, slope, sizeof slope);
        }
    assert_true(attempts >= 2);
    trace_free(&trace);
    trial_free(&trial);
}

TEST(any_step_replays_bit_for_bit) {
    const struct {
        const char *method;
        Settings settings;
    } cases[] = {
        {"rk4", by_steps(100000)},       {"radau2a:2", by_steps(700)},
        {"abm:4:pec", by_size(0.0071)},  {"dopri5", by_rtol(1e-9, 1e-9)},
        {"bdf:4", by_rtol(1e-6, 1e-6)},  {"abm:3", by_tol(1)},
        {"sdirk2", by_rtol(1e-3, 1e-3)},
    };
    uint64_t seed = 1;
    for (size_t c = 0; c < COUNT_OF(cases); c++) {
        Trial trial = trial_run(cases[c].method, "lorenz", cases[c].settings);
        assert_int_equal(trial.end.status, SOLVE_OK);
        size_t last = run_sample_count(trial.run) - 1;
        for (size_t i = 0; i < 40; i++) {
            size_t index = i == 0 ? last : i < 8 ? i : 1 + random_below(&seed, last);
            const Sample *sample = run_sample(trial.run, index);
            Trace trace = trace_step(trial.run, sample->step);
            assert_memory_equal(trace.events[0].y, sample->y_before, 3 * sizeof(double));
            assert_memory_equal(trace.events[trace.count - 1].y, sample->y, 3 * sizeof(double));
            trace_free(&trace);
        }
        trial_free(&trial);
    }
}

/* With hλ = -2, Euler gives 1, -1, 1, ..., of which every even stride would see only the 1. */
TEST(a_thinned_run_keeps_its_envelope) {
    Trial trial = trial_run("euler", "y' = -2*y; y(0) = 1; t = 0..200001", by_size(1));
    size_t count = run_sample_count(trial.run);
    assert_in_range(count, RUN_MAX_SAMPLES / 2, RUN_MAX_SAMPLES + 1);
    for (size_t i = 1; i + 1 < count; i++) {
        const Sample *sample = run_sample(trial.run, i);
        assert_int_equal(sample->step, i * run_stride(trial.run));
        assert_true(sample->low[0] == -1 && sample->high[0] == 1 && sample->y_before[0] == -1);
    }
    assert_int_equal(run_sample(trial.run, count - 1)->step, 200001);
    assert_int_equal(run_find_step(trial.run, 3 * run_stride(trial.run) + 1), 3);
    assert_int_equal(run_find_time(trial.run, 2.9 * (double)run_stride(trial.run)), 3);
    trial_free(&trial);
}

/* Euler with hλ = -1 lands on 0 at once: step 1 errs by 1/e, and step n leaves an error of e⁻ⁿ. */
TEST(a_spike_of_error_between_samples_is_found) {
    Trial trial =
        trial_run("euler", "y' = -y; y(0) = 1; t = 0..100000; exact y = exp(-t)", by_size(1));
    Errors *errors = errors_new(trial.run);
    errors_advance(errors, SIZE_MAX);
    while (errors_survey(errors, SOLVE_SLICE))
        continue;
    double stride = (double)run_stride(trial.run);
    assert_true(stride > 1);
    assert_close(errors_at(errors, 1).global, exp(-stride), 1e-14, 0);
    assert_close(errors_at(errors, 1).global_peak, exp(-1), 1e-14, 0);
    assert_close(errors_at(errors, 1).one_step_peak, exp(-1), 1e-12, 0);
    assert_close(errors_at(errors, 2).global_peak, exp(-stride - 1), 1e-14, 0);
    errors_free(errors);
    trial_free(&trial);
}

TEST(a_thinned_run_keeps_the_extremes_of_its_steps) {
    Trial trial =
        trial_run("bs23", "y' = 30*(cos(t) - y); y(0) = 0; t = 0..4000", by_rtol(1e-3, 1e-3));
    assert_true(run_stride(trial.run) > 1);
    Error error;
    Solver *solver = solver_new(&trial.setup, &error);
    for (size_t i = 1; i < run_sample_count(trial.run); i++) {
        const Sample *sample = run_sample(trial.run, i);
        double least = INFINITY, greatest = 0, estimate = 0;
        while (solver_progress(solver).counts.steps < sample->step) {
            const Attempt *attempt = solver_attempt(solver);
            if (attempt->outcome != OUTCOME_ACCEPTED)
                continue;
            least = fmin(least, attempt->h);
            greatest = fmax(greatest, attempt->h);
            estimate = fmax(estimate, attempt->estimate);
        }
        assert_true(sample->extremes.least_h == least && sample->extremes.greatest_h == greatest);
        assert_true(sample->extremes.estimate == estimate);
    }
    solver_free(solver);
    trial_free(&trial);
}

TEST(a_thinned_run_keeps_its_long_steps) {
    Trial trial =
        trial_run("dopri5", "y' = y^2 - y^3; y(0) = 4e-6; t = 0..5e5", by_rtol(1e-4, 1e-9));
    assert_true(run_stride(trial.run) > 1);
    for (size_t i = 1; i < 8; i++)
        assert_true(run_sample(trial.run, i)->h < 200 ||
                    run_sample(trial.run, i + 1)->step == run_sample(trial.run, i)->step + 1);
    assert_in_range(run_rejection_count(trial.run), RUN_MAX_REJECTIONS / 2, RUN_MAX_REJECTIONS);
    trial_free(&trial);
}

static Errors *all_errors(const Trial *trial) {
    Errors *errors = errors_new(trial->run);
    assert_true(isnan(errors_at(errors, 1).global));
    while (errors_advance(errors, SOLVE_SLICE))
        ;
    return errors;
}

TEST(errors_are_the_same_with_or_without_a_formula) {
    static const char *const problems[] = {GROWTH, "y' = y; y(0) = 1; t = 0..1"};
    for (size_t p = 0; p < COUNT_OF(problems); p++) {
        Trial euler = trial_run("euler", problems[p], by_steps(10));
        Errors *errors = all_errors(&euler);
        assert_close(errors_at(errors, 7).truth[0], exp(0.7), 1e-12, 0);
        assert_close(errors_at(errors, 7).global, exp(0.7) - pow(1.1, 7), 1e-10, 0);
        assert_close(errors_at(errors, 7).one_step, pow(1.1, 6) * (exp(0.1) - 1.1), 1e-10, 0);
        errors_free(errors);
        trial_free(&euler);

        Trial adams = trial_run("ab:2", problems[p], by_steps(10));
        errors = all_errors(&adams);
        assert_close(errors_at(errors, 7).one_step,
                     exp(0.7) - exp(0.6) - 0.1 * (1.5 * exp(0.6) - 0.5 * exp(0.5)), 1e-9, 0);
        errors_free(errors);
        trial_free(&adams);
    }
}

TEST(what_the_reference_cannot_tell_is_not_a_number) {
    Trial fine = trial_run("dp87", "y' = y; y(0) = 1; t = 0..1", by_steps(50));
    Errors *errors = all_errors(&fine);
    assert_true(isnan(errors_at(errors, 50).global) && isnan(errors_at(errors, 50).one_step));
    errors_free(errors);
    trial_free(&fine);

    Trial past = trial_run("euler", "blow-up", by_size(0.25));
    errors = all_errors(&past);
    assert_close(errors_at(errors, 2).global, 2 - 1.640625, 1e-14, 0);
    assert_null(errors_at(errors, 6).truth);
    assert_int_equal(errors_limit(errors).doubt, DOUBT_BLOW_UP);
    errors_free(errors);
    trial_free(&past);
}

TEST(estimates_are_on_the_scale_of_the_true_error) {
    static const char *const methods[] = {"rk4", "heun-euler", "gauss:2", "bdf:3", "ab:3+am:2"};
    Settings settings = by_rtol(1e-8, 1e-8);
    settings.extrapolation = EXTRAPOLATION_OFF;
    for (size_t m = 0; m < COUNT_OF(methods); m++) {
        Trial trial = trial_run(methods[m], GROWTH, settings);
        Errors *errors = all_errors(&trial);
        size_t index = run_sample_count(trial.run) - 2;
        const Sample *sample = run_sample(trial.run, index);
        assert_close(sample->estimate, errors_at(errors, index).one_step, 0.15, 0);
        assert_close(sample->allowance, 1e-8 * (1 + sample->y[0]), 1e-12, 0);
        errors_free(errors);
        trial_free(&trial);
    }
}

TEST(errors_follow_a_run_that_thins_itself) {
    Trial trial = trial_new("euler", GROWTH, by_steps(50001));
    Error error;
    trial.run = run_new(&trial.setup, &error);
    Errors *errors = errors_new(trial.run);
    while (run_advance(trial.run, SOLVE_SLICE / 4))
        errors_advance(errors, SOLVE_SLICE);
    errors_advance(errors, SIZE_MAX);
    for (size_t i = 0; i < run_sample_count(trial.run); i++)
        assert_close(errors_at(errors, i).truth[0], exp(run_sample(trial.run, i)->t), 1e-15, 0);
    errors_free(errors);
    trial_free(&trial);
}

TEST(the_true_curve_covers_the_span_and_is_dense_where_the_steps_are) {
    Trial trial = trial_run("radau2a:3", "y' = 1e4*y; y(0) = 1; t = 0..-1", by_rtol(1e-8, 1e-8));
    Curve *curve = curve_new(trial.problem, trial.run);
    while (curve_advance(curve, SOLVE_SLICE))
        ;
    CurvePoints points = curve_points(curve);
    assert_true(points.t[0] == 0 && points.t[points.count - 1] == -1 && points.t[20] > -1e-3);
    for (size_t i = 1; i < points.count; i++) {
        assert_true(points.t[i] <= points.t[i - 1]);
        assert_close(points.y[i], exp(1e4 * points.t[i]), 0, 1e-9);
    }
    curve_free(curve);
    trial_free(&trial);
}

/* The kink leaves the run at a low order. Before it, each step errs by about the tolerance. */
TEST(a_step_between_samples_is_measured_at_its_own_order) {
    Trial trial = trial_run("bdf",
                            "y' = cos(t) + sign(t - 1100); y(0) = 1100; t = 0..1100 + 1e-7; exact "
                            "y = sin(t) + abs(t - 1100)",
                            by_rtol(0, 1e-9));
    assert_true(run_stride(trial.run) > 1);
    assert_true(run_sample(trial.run, run_sample_count(trial.run) - 1)->order < 4);
    Errors *errors = all_errors(&trial);
    while (errors_survey(errors, SOLVE_SLICE))
        continue;
    double peak = 0;
    for (size_t i = run_find_time(trial.run, 100); i < run_find_time(trial.run, 110); i++)
        peak = fmax(peak, errors_at(errors, i).one_step_peak);
    assert_close(log10(peak), -9, 0, 1);
    errors_free(errors);
    trial_free(&trial);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rk4_shows_its_four_slopes),
        cmocka_unit_test(each_kind_of_step_tells_its_story_in_order),
        cmocka_unit_test(newtons_iterates_are_the_textbooks),
        cmocka_unit_test(the_step_that_failed_can_be_traced),
        cmocka_unit_test(the_last_stage_is_reused_only_after_an_accepted_step),
        cmocka_unit_test(any_step_replays_bit_for_bit),
        cmocka_unit_test(a_thinned_run_keeps_its_envelope),
        cmocka_unit_test(a_spike_of_error_between_samples_is_found),
        cmocka_unit_test(a_thinned_run_keeps_the_extremes_of_its_steps),
        cmocka_unit_test(a_thinned_run_keeps_its_long_steps),
        cmocka_unit_test(errors_are_the_same_with_or_without_a_formula),
        cmocka_unit_test(what_the_reference_cannot_tell_is_not_a_number),
        cmocka_unit_test(estimates_are_on_the_scale_of_the_true_error),
        cmocka_unit_test(errors_follow_a_run_that_thins_itself),
        cmocka_unit_test(the_true_curve_covers_the_span_and_is_dense_where_the_steps_are),
        cmocka_unit_test(a_step_between_samples_is_measured_at_its_own_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
