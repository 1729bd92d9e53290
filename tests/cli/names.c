/* Methods under the names that books and libraries give them, and pairs that correct many times. */
#include "support/program.h"

#include <math.h>
#include <string.h>

TEST(a_disputed_name_says_which_method_is_meant) {
    static const char *const cases[][3] = {
        {"modified euler", "name: Heun", "midpoint"},
        {"Improved Euler's method", "name: Heun", "midpoint"},
        {"RK23", "name: Bogacki", "fehlberg23"},
        {"RK45", "name: Dormand", "rkf45"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Output *output = shell("kutta export \"%s\"", cases[i][0]);
        assert_status(output, 0);
        assert_non_null(strstr(output->out, cases[i][1]));
        assert_non_null(strstr(output->err, cases[i][2]));
    }
}

TEST(a_method_is_found_by_its_order_or_its_steps) {
    static const char *const cases[][2] = {
        {"Adams–Bashforth four-step", "Bashforth, 4 steps"},
        {"3-step Adams-Moulton method", "Moulton, 3 steps"},
        {"third-order Adams-Moulton", "Moulton, 2 steps"},
        {"Runge-Kutta method of order four", "name: Classical"},
        {"2nd order Runge Kutta", "name: Heun"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_non_null(strstr(shell("kutta export \"%s\"", cases[i][0])->out, cases[i][1]));
    assert_status(shell("kutta export 'four-step Runge-Kutta'"), 2);
}

TEST(no_method_of_another_kind_is_offered_as_a_spelling) {
    static const char *const names[] = {"ode15s", "ode23s", "ode113", "irk4", "rkn4", "ros3"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const Output *output = shell("kutta export %s", names[i]);
        assert_status(output, 2);
        assert_null(strstr(output->err, "did you mean"));
    }
    assert_non_null(strstr(shell("kutta export ode15s")->err, "try bdf,"));
    assert_non_null(strstr(shell("kutta export huen")->err, "did you mean heun?"));
}

TEST(set_finds_a_parameter_of_the_problem_or_else_of_the_family) {
    assert_contains(shell("kutta -c 'method taylor:2; set p 3; run'")->out, "degree 3");
    assert_contains(shell("kutta -c 'method theta:1/2; set theta 1/4; run'")->out, "θ = 1/4");
    const Output *output = shell("kutta run --method taylor:2 --set p=3 "
                                 "--ode \"y' = p*y; p = 1; y(0) = 1; t = 0..1\"");
    assert_contains(output->out, "degree 2");
    assert_contains(output->out, "p = 3");
}

/* Each correction multiplies the distance from the trapezoidal value by hλ/2 = -0.9. */
TEST(a_hundred_corrections_are_all_made) {
    const Output *output = shell("kutta run --json --method ab:1+am:1:pec100e --steps 1 "
                                 "--ode \"y' = -1.8*y; y(0) = 1; t = 0..1\"");
    const double trapezoidal = 0.1 / 1.9;
    assert_close(output_number(output, "y.0"), trapezoidal + pow(0.9, 100) * (-0.8 - trapezoidal),
                 1e-12, 0);
    assert_non_null(strstr(shell("kutta analyze ab:1+am:1:pec100e")->out, "z = 0 to -2."));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_disputed_name_says_which_method_is_meant),
        cmocka_unit_test(a_method_is_found_by_its_order_or_its_steps),
        cmocka_unit_test(no_method_of_another_kind_is_offered_as_a_spelling),
        cmocka_unit_test(set_finds_a_parameter_of_the_problem_or_else_of_the_family),
        cmocka_unit_test(a_hundred_corrections_are_all_made),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
