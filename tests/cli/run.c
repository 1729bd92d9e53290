#include "support/program.h"

#include <math.h>
#include <string.h>

TEST(the_reference_runs_match) {
    Table runs = table_read("runs.tsv");
    for (size_t row = 0; row < runs.rows; row++) {
        const char *method = table_text(&runs, row, "method");
        const char *starter = table_text(&runs, row, "starter");
        const Output *output =
            shell("kutta run --json --method %s --starter %s --steps %s --ode \"%s\"", method,
                  strcmp(starter, "-") == 0 ? "default" : starter, table_text(&runs, row, "steps"),
                  table_text(&runs, row, "ode"));
        assert_status(output, 0);
        assert_close(output_number(output, "steps"), table_number(&runs, row, "steps"), 0, 0);
        assert_close(output_number(output, "y.0"), table_number(&runs, row, "y"), 1e-9, 1e-11);
        if (!isnan(table_number(&runs, row, "error")))
            assert_close(output_number(output, "error"), table_number(&runs, row, "error"), 1e-9,
                         1e-11);
    }
    table_free(&runs);
}

TEST(settings_apply_in_any_order) {
    const Output *output = shell("kutta --h=1/10 --set k=2 run --t-end 0.3 --json --problem DECAY");
    assert_status(output, 0);
    assert_close(output_number(output, "t"), 0.3, 0, 0);
    assert_close(output_number(output, "steps"), 3, 0, 0);
    assert_close(output_number(output, "y.0"), 0.6 * 0.6 * 0.6, 1e-14, 0);
}

TEST(an_end_time_gives_a_typed_problem_its_span) {
    const Output *output = shell("kutta run --json --ode \"y' = y; y(0) = 1\" --t-end=2 --steps 2");
    assert_close(output_number(output, "y.0"), 4, 0, 0);
}

TEST(a_method_comes_from_standard_input) {
    const Output *output =
        shell("printf '1 | 1\\n--+--\\n | 1\\n' | kutta run --method - --steps 25 --json");
    assert_close(output_number(output, "y.0"), pow(2, -25), 1e-12, 0);
}

TEST(an_error_without_a_formula_says_what_it_is_against) {
    const Output *output = shell("kutta run --json --ode \"y' = y; y(0) = 1; t = 0..1\" --steps 1");
    assert_close(output_number(output, "error"), exp(1) - 2, 1e-10, 0);
    assert_string_equal(output_text(output, "error_against"), "reference");
    output = shell("kutta run --problem lorenz --method rk4 --t-end 60");
    assert_says(output->out, "The error is unknown.");
}

TEST(overflow_and_failure_are_findings) {
    const Output *output = shell("kutta run --json --h 1 --t-end 1000");
    assert_status(output, 1);
    assert_string_equal(output_text(output, "status"), "overflow");
    output = shell("kutta run --json --method backward-euler --problem blow-up --h 0.5");
    assert_status(output, 1);
    assert_string_equal(output_text(output, "status"), "failed");
    assert_contains(output->err, "Newton");
}

TEST(csv_has_a_row_for_every_step) {
    const Output *output = shell("kutta run --csv --problem growth --steps 2 | cut -d, -f1-3");
    assert_string_equal(output->out, "t,y,h\n0,1,\n0.5,1.5,0.5\n1,2.25,0.5\n");
}

/* Euler multiplies y by 1 - 25h on the decay problem. */
TEST(the_verdict_follows_the_growth_factor) {
    static const char *const cases[][3] = {
        {"--h 0.04", "DECAYS", "multiplies y by 0,"},
        {"--h 0.05", "ALTERNATES", "multiplies y by -0.25"},
        {"--h 0.08", "BOUNDARY", "multiplies y by -1,"},
        {"--h 0.1", "UNSTABLE", "Any h below 0.08 would"},
        {"--h 0.125 --method rk4", "UNSTABLE", "Any h below 0.111 would"},
        {"--h 0.5 --method backward-euler", "DECAYS", "Every h is stable"},
        {"--problem growth --h 0.1", "GROWS", "not instability"},
        {"--problem growth --t-end -9 --h 3", "UNSTABLE", "Any h below 2 would"},
        {"--problem growth --t-end 9 --h 3 --method backward-euler", "MISLEADING", "by -0.5"},
        {"--problem oscillator --h 0.1", "UNSTABLE", "by 1.005"},
        {"--problem oscillator --method implicit-midpoint", "STABLE", "keeps its size"},
        {"--problem lorenz --method rk4", "\nSTABLE", "its own flow multiplies an error"},
        {"--problem flame --h 2.5", "UNSTABLE", "outside the region"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Output *output = shell("set -f; kutta run %s", cases[i][0]);
        assert_contains(output->out, cases[i][1]);
        assert_says(output->out, cases[i][2]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_reference_runs_match),
        cmocka_unit_test(settings_apply_in_any_order),
        cmocka_unit_test(an_end_time_gives_a_typed_problem_its_span),
        cmocka_unit_test(a_method_comes_from_standard_input),
        cmocka_unit_test(an_error_without_a_formula_says_what_it_is_against),
        cmocka_unit_test(overflow_and_failure_are_findings),
        cmocka_unit_test(csv_has_a_row_for_every_step),
        cmocka_unit_test(the_verdict_follows_the_growth_factor),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
