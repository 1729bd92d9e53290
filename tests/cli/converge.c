/* Convergence studies, sweeps and comparisons, through the program. */
#include "support/program.h"

#include <math.h>
#include <string.h>

#define VERY_STIFF "--problem stiff-cosine --set L=-1e6 --t-end 1 --steps 10"

TEST(the_observed_order_is_the_true_one) {
    static const struct {
        const char *settings;
        double order;
    } cases[] = {
        {"--method euler", 1},
        {"--method heun --problem rational --steps 7", 2},
        {"--method rk4 --problem logistic", 4},
        {"--method heun --problem flame", 2},
        {"--method rk4 --problem growth --h 1e-4", 4},
        {"--method bdf:3 --problem oscillator --h 0.3", 3},
        {"--method gauss:3 --problem pendulum --norm l2", 6},
        {"--method bdf:4 --problem rational", 4},
        {"--method gauss:4 --problem pendulum", 8},
        {"--method backward-euler --problem flame", 1},
        {"--method heun --problem growth --extrapolation on", 3},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Output *output = shell("kutta converge --json %s", cases[i].settings);
        assert_status(output, 0);
        assert_close(output_number(output, "observed_order"), cases[i].order, 0, 0.2);
        assert_close(output_number(output, "theoretical_order"), cases[i].order, 0, 0);
        assert_true(json_is_null(output_value(output, "cause")));
    }
}

TEST(rows_hold_the_errors_of_the_runs) {
    const Output *output = shell("kutta converge --json --problem growth --steps 10");
    assert_close(output_number(output, "rows.1.h"), 0.05, 0, 0);
    assert_close(output_number(output, "rows.1.error"), exp(1) - pow(1.05, 20), 1e-12, 0);
    assert_close(output_number(output, "rows.1.f_evals"), 20, 0, 0);
    assert_close(output_number(output, "one_step_order"), 2, 0, 0.05);
    output = shell("kutta converge --csv --problem growth --steps 10");
    assert_true(string_starts_with(output->out, "h,error,f_evals,"));
    assert_contains(output->out, "\n0.1,0.12453936835904");
    output = shell("kutta converge --problem stiff-cosine --steps 500");
    assert_contains(output->out, "unstable");
    assert_says(output->out, "The observed order is 1.00, and theory says 1.");
}

TEST(a_different_order_gets_its_cause) {
    static const struct {
        const char *settings;
        double order;
        const char *cause, *words;
    } cases[] = {
        {"--method gauss:2 " VERY_STIFF, 2, "stiffness", "the stage order, 2,"},
        {"--method radau2a:2 " VERY_STIFF, 2, "stiffness", "the stage order, 2,"},
        {"--method ab:4 --starter euler --problem growth", 2, "starter", "it has order 1"},
        {"--method rk4 --ode \"y' = sqrt(t); y(0) = 0; t = 0..1\"", 1.5, "not-smooth", "t = 0,"},
        {"--method kutta3 --ode \"y' = exp(t); y(0) = 0; t = 0..1\"", 4, "quadrature", "order 4"},
        /* R(z) = 1 + z + z²/2 + z³/6, but Σ b c² = 11/36 */
        {"--method heun3 --problem growth --set a[2,1]=1/2 a[3,2]=2/3 b[1]=1/6 b[2]=1/3 b[3]=1/2",
         3, "linear", "up to z³"},
        {"--method rk4 --problem growth --set c[3]=1/3", 4, "autonomous", "not depend on t"},
        {"--method euler --ode \"y' = cos(t); y(0) = 0; t = 0..1\" --set b[1]=1/2", 0,
         "inconsistent", "not consistent"},
        {"--method euler --ode \"y' = t*(1 - t); y(0) = 0; t = 0..1\"", 2, "cancellation",
         "cancel"},
        /* The parasitic mode of y' = -25y grows by e²⁵. */
        {"--method leapfrog", 3, "parasitic", "O(h³) error of the first steps"},
        /* y = (1 + t/2)², and RK4 takes the first step. */
        {"--method ab:2 --ode \"y' = sqrt(y); y(0) = 1; t = 0..4\"", 5, "starter", "is exact here"},
        {"--method ab:4 --starter heun --problem pendulum", 3, "starter", "set starter default"},
        {"--method rk4 --ode \"y' = sqrt(y); y(0) = 0; t = 0..1; exact y = t^2/4\"", 0,
         "not-unique", "not Lipschitz"},
        {"--method rk4 --ode \"y' = 3*abs(y)^(2/3); y(0) = 0; t = 0..1; exact y = t^3\"", 0,
         "not-unique", "a solution too"},
        /* The step that holds a kink in f errs by O(h²), and one that holds a jump by O(h). */
        {"--method rk4 --h 0.07 --ode \"y' = abs(t - 1) - y; y(0) = 0; t = 0..3\"", 2, "not-smooth",
         "on average"},
        {"--method heun --ode \"y' = step(t - 0.7317) - y; y(0) = 0; t = 0..2\"", 1, "not-smooth",
         "near t = 0.732"},
        {"--method dahlquist-unstable", NAN, "not-zero-stable", "not zero-stable"},
        {"--method rk4 --ode \"y' = t; y(0) = 0; t = 0..1\"", NAN, "round-off", "round-off"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Output *output = shell("set -f; kutta converge --json %s", cases[i].settings);
        assert_status(output, 0);
        assert_contains(output_text(output, "message"), cases[i].words);
        assert_string_equal(output_text(output, "cause"), cases[i].cause);
        if (isnan(cases[i].order))
            assert_true(isnan(output_number(output, "observed_order")));
        else
            assert_close(output_number(output, "observed_order"), cases[i].order, 0, 0.1);
    }
}

/* As h|λ| falls, Gauss leaves its stage order 2 for its order 4. */
TEST(rows_finer_than_the_fit_are_not_called_coarse) {
    const Output *output =
        shell("kutta converge --csv --method gauss:2 " VERY_STIFF " | tail -n 1");
    assert_contains(output->out, "off the slope");
}

TEST(a_study_that_runs_out_of_work_says_how_to_go_on) {
    const char *study = "kutta converge --json --method euler --problem arenstorf";
    const Output *output = shell("%s", study);
    const size_t rows = json_array_size(output_value(output, "rows"));
    assert_contains(output_text(output, "message"), "stopped for lack of time");
    output = shell("%s --effort %.0f", study, output_number(output, "more_effort"));
    assert_true(json_array_size(output_value(output, "rows")) > rows);
    assert_status(shell("kutta converge --effort 0"), 2);
}

/* Errors grow by e³⁰ here, and still fall like h⁴. */
TEST(a_large_error_that_keeps_the_order_is_not_unstable) {
    const Output *output =
        shell("kutta converge --json --method rk4 --ode \"y' = 10*(y - sin(t)) + "
              "cos(t); y(0) = 0; t = 0..3; exact y = sin(t)\"");
    assert_close(output_number(output, "observed_order"), 4, 0, 0.1);
}

/* The trapezium rule converges exponentially over a period of an analytic function. */
TEST(an_error_that_falls_exponentially_has_no_order) {
    const Output *output = shell("kutta converge --method heun --steps 4 "
                                 "--ode \"y' = 1/(2 + cos(t)); y(0) = 0; t = 0..2*pi\"");
    assert_says(output->out, "The error falls ever faster");
}

TEST(a_kink_is_found_where_it_is) {
    const Output *output =
        shell("kutta converge --method rk4 --ode \"y' = abs(t - 1/3) - y; y(0) = 0; t = 0..1\"");
    assert_says(output->out, "not smooth near t = 0.333,");
}

TEST(a_solution_that_settles_is_measured_earlier) {
    const Output *output = shell("kutta converge --json --problem logistic");
    const double t = output_number(output, "t"), h = output_number(output, "rows.0.h");
    double y = 0.01;
    for (long n = lround(t / h); n > 0; n--)
        y += h * 4 * y * (1 - y);
    assert_true(t < 3);
    assert_close(output_number(output, "rows.0.error"), fabs(y - 1 / (1 + 99 * exp(-4 * t))), 1e-9,
                 0);
    assert_contains(output_text(output, "message"), "settles");
    output = shell("kutta converge --json --ode \"y' = sqrt(y - 2); y(0) = 1; t = 0..1\"");
    assert_null(strstr(output_text(output, "message"), "Errors are taken"));
}

TEST(a_sweep_shows_the_cliff) {
    const Output *output = shell("kutta sweep --json --problem stiff-cosine");
    assert_close(output_number(output, "limit"), 2.0 / 2100, 1e-9, 0);
    const size_t count = json_array_size(output_value(output, "rows"));
    size_t near = 0;
    for (size_t i = 0; i < count; i++) {
        json_t *row = json_array_get(output_value(output, "rows"), i);
        const json_int_t steps = json_integer_value(json_object_get(row, "steps"));
        json_t *error = json_object_get(row, "error");
        near += steps > 2050 && steps < 2150;
        if (steps >= 2100)
            assert_true(json_is_real(error) && json_real_value(error) < 1e-6);
        if (steps <= 2050)
            assert_true(!json_is_real(error) || json_real_value(error) > 1e20);
    }
    assert_true(near >= 10);
    assert_says(shell("kutta sweep --problem stiff-cosine")->out,
                "with 2100 steps the error is 3.21e-7");
    assert_says(shell("kutta sweep --method backward-euler")->out, "no cliff");
}

TEST(methods_are_compared) {
    const Output *output = shell("kutta compare euler heun --problem growth --json");
    assert_close(output_number(output, "rows.0.error"), exp(1) - pow(1.1, 10), 1e-12, 0);
    assert_close(output_number(output, "rows.1.error"), exp(1) - pow(1.105, 10), 1e-12, 0);
    assert_close(output_number(output, "rows.1.f_evals"), 20, 0, 0);
    assert_status(shell("kutta compare euler heun rk4 ab:2 ab:3 ab:4"), 2);
    assert_says(shell("kutta compare rk4 ab:2 --rtol 1e-3")->out, "ab:2 cannot adapt");
}

TEST(a_step_that_cannot_run_is_bad_input) {
    static const char *const commands[] = {"run", "sweep", "plot sweep", "compare euler heun"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const Output *output = shell("kutta %s --h 1e-12", commands[i]);
        assert_status(output, 2);
        assert_says(output->err, "use a larger h");
    }
    assert_status(shell("kutta compare ab:2 rk4 --rtol 1e-3"), 0);
    assert_status(shell("kutta sweep --method ab:2 --rtol 1e-3"), 0);
}

TEST(pins_follow_the_problem_and_undo) {
    const Output *output =
        shell("kutta -c 'set h 0.01; pin; set h 0.02; problem growth; pin rk4; unpin A; undo; "
              "compare --json'");
    assert_close(output_number(output, "rows.1.error"), exp(1) - pow(1.05, 20), 1e-12, 0);
    assert_string_equal(output_text(output, "rows.2.method"), "rk4");
    assert_says(shell("kutta -c 'pin; pin'")->err, "pinned already");
    assert_says(shell("kutta -c 'unpin b'")->err, "nothing is pinned as B");
}

TEST(a_pin_is_in_every_plot) {
    static const char *const plots[] = {"solution",  "error",    "stepsize", "stability", "phase",
                                        "invariant", "converge", "one-step", "work",      "sweep"};
    for (size_t i = 0; i < COUNT_OF(plots); i++) {
        const Output *output =
            shell("kutta --problem oscillator --t-end 4 --h 0.5 --pin rk4 --ascii "
                  "-c 'method heun; set h 0.05; plot %s'",
                  plots[i]);
        assert_status(output, 0);
        const char *legend = strstr(output->out, "A rk4 h=0.5");
        require(legend && strchr(legend + 1, 'A'), "no pin in:\n%s", output->out);
    }
    assert_status(shell("kutta plot invariant"), 2);
}

TEST(no_order_is_read_where_stability_holds_h) {
    const Output *output =
        shell("kutta converge --json --method dopri5 --problem heat --rtol 1e-4");
    assert_true(isnan(output_number(output, "observed_order")));
    output = shell("kutta converge --method dopri5 --problem heat --rtol 1e-4");
    assert_says(output->out, "The mean h hardly changes");
}

/* Euler is stable there for h < 2/2100, which the rows from 0.004 first meet at 0.0005. */
TEST(an_order_that_holds_only_for_small_h_says_so) {
    const Output *output = shell("kutta converge --problem stiff-cosine --steps 500 --json");
    assert_says(output->out, "Once h is down to 0.0005, halving it");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_order_is_read_where_stability_holds_h),
        cmocka_unit_test(the_observed_order_is_the_true_one),
        cmocka_unit_test(rows_hold_the_errors_of_the_runs),
        cmocka_unit_test(a_different_order_gets_its_cause),
        cmocka_unit_test(rows_finer_than_the_fit_are_not_called_coarse),
        cmocka_unit_test(a_study_that_runs_out_of_work_says_how_to_go_on),
        cmocka_unit_test(a_large_error_that_keeps_the_order_is_not_unstable),
        cmocka_unit_test(an_error_that_falls_exponentially_has_no_order),
        cmocka_unit_test(a_kink_is_found_where_it_is),
        cmocka_unit_test(a_solution_that_settles_is_measured_earlier),
        cmocka_unit_test(a_sweep_shows_the_cliff),
        cmocka_unit_test(methods_are_compared),
        cmocka_unit_test(a_step_that_cannot_run_is_bad_input),
        cmocka_unit_test(pins_follow_the_problem_and_undo),
        cmocka_unit_test(a_pin_is_in_every_plot),
        cmocka_unit_test(an_order_that_holds_only_for_small_h_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
