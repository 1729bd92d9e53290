/* `derive modified`, and the drawing of its solution. */
#include "support/program.h"

#include <math.h>

#define OSCILLATOR "--problem oscillator --h 0.1 --t-end 20"

/* Euler's is x′ = v + hx/2, v′ = −x + hv/2, so x = exp(ht/2) cos t. */
TEST(the_ode_is_a_problem_that_runs) {
    char *ode = string_copy(
        output_text(shell("kutta derive modified --json --method euler " OSCILLATOR), "ode"));
    const Output *output = shell("kutta run --json --method dp87 --h 0.1 --ode \"%s\"", ode);
    assert_close(output_number(output, "y.0"), exp(1) * cos(20), 1e-10, 0);
    free(ode);
}

TEST(it_says_why_a_method_spirals) {
    static const char *const cases[][2] = {
        {"euler", "spirals out"},
        {"euler", "exp(20·0.05) = 2.71828"},
        {"backward-euler", "spirals in"},
        {"backward-euler", "exp(-20·0.05) = 0.367879"},
        {"rk4", "μ - λ = -1/120·h⁴λ⁵ = -8.333e-7i"},
        {"heun", "by next to nothing along ỹ"},
        {"heun", "turn too fast, by 0.167%"},
        {"implicit-midpoint", "turn too slowly, by 0.0833%"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_says(shell("kutta derive modified --method %s " OSCILLATOR, cases[i][0])->out,
                    cases[i][1]);
    /* At resonance the true solution is t·sin(t)/2, which does not keep its amplitude. */
    assert_says(shell("kutta derive modified --method euler --h 0.1 "
                      "--ode \"x'' = cos(t) - x; x(0) = 0; x'(0) = 0; t = 0..2\"")
                    ->out,
                "an unforced oscillation keeps");
}

/* By matrix exponentials, the largest gap reaches half of the largest error at t = 9.2. With 100
 * steps every second one is checked, so the last to pass is at 8.8. */
TEST(it_says_how_far_the_run_follows) {
    static const char *const cases[][2] = {
        {"symplectic-euler --h 0.2", "follows the modified equation up to about t = 8.8,"},
        {"euler --h 1.5", "it needs a stable run"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_says(
            shell("kutta derive modified --problem oscillator --t-end 20 --method %s", cases[i][0])
                ->out,
            cases[i][1]);
}

/* Torricelli's tank: f′f = g/2. */
TEST(the_problem_may_have_its_own_g_and_h) {
    const char *out =
        shell("kutta derive modified --h 0.1 --ode \"h' = -sqrt(g*h); g = 2; h(0) = 4; t = 0..1\"")
            ->out;
    assert_says(out, "g on the right of a formula is the problem's own");
    assert_says(out, "+ 0.1·(-g/4)");
}

TEST(without_an_equation_the_ode_is_null) {
    const Output *output =
        shell("kutta derive modified --json --ode \"y' = floor(y); y(0) = 1; t = 0..1\"");
    assert_status(output, 1);
    assert_true(json_is_null(output_value(output, "ode")));
    assert_says(output->err, "floor has no derivative at 1");
}

TEST(the_curve_is_drawn_and_saved) {
    const Output *plain = shell("kutta plot phase " OSCILLATOR);
    assert_status(plain, 0);
    assert_false(contains(plain->out, "modified"));
    assert_contains(shell("kutta plot phase --modified " OSCILLATOR)->out, "modified");
    assert_contains(shell("kutta -c 'modified on; save w.kutta' > log && "
                          "kutta plot solution --open w.kutta")
                        ->out,
                    "modified");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_ode_is_a_problem_that_runs),
        cmocka_unit_test(it_says_why_a_method_spirals),
        cmocka_unit_test(it_says_how_far_the_run_follows),
        cmocka_unit_test(the_problem_may_have_its_own_g_and_h),
        cmocka_unit_test(without_an_equation_the_ode_is_null),
        cmocka_unit_test(the_curve_is_drawn_and_saved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
