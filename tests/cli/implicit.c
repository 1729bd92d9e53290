/* The choice of iteration, and BDF of variable order, as a user meets them. */
#include "support/program.h"

#define ROBERTSON "--problem robertson --rtol 1e-4"

TEST(the_steps_tell_each_decision) {
    const Output *steps =
        shell("kutta --method bdf " ROBERTSON " -c \"$(seq -f 'step %%g;' 60 | tr -d '\\n')\"");
    assert_status(steps, 0);
    assert_says(steps->out, "The Jacobian is kept, from t =");
    assert_says(steps->out, "So are the factors.");
    assert_says(steps->out, "The Jacobian is renewed");
    assert_says(steps->out, "The order is raised to 2");
    assert_says(steps->out, "The order is lowered to");
    assert_says(shell("kutta step 3 --method radau2a:3 " ROBERTSON)->out, "(I - γhJ)⁻¹ d");
}

/* The first step is implicit Euler's, which from 1 on y' = -y misses by 1/1.01 - exp(-0.01). */
TEST(the_error_of_a_step_is_that_of_its_own_order) {
    const Output *step = shell("kutta step --method bdf --rtol 0.01 --first-step 0.01 "
                               "--ode \"y' = -y; y(0) = 1; t = 0..1\"");
    assert_says(step->out, "past values were true: 4.92e-5.");
}

TEST(a_run_that_fixed_point_iteration_holds_down_says_so) {
    const char *run = "kutta run --method bdf --problem stiff-cosine --rtol 1e-3 --json";
    const Output *held = shell("%s --newton fixed-point", run);
    assert_string_equal(output_text(held, "verdict.held_by"), "iteration");
    assert_true(output_number(held, "jacobians") == 0);
    assert_string_equal(output_text(shell("%s", run), "verdict.held_by"), "accuracy");
}

TEST(no_stable_limit_is_no_promise_that_fixed_point_iteration_converges) {
    const char *run = "kutta run --method backward-euler --problem decay --h 0.01 --json";
    assert_contains(output_text(shell("%s --newton fixed-point", run), "verdict.text"),
                    "Only the iteration limits h.");
    assert_contains(output_text(shell("%s", run), "verdict.text"), "Every h is stable here.");
}

/* The Jacobian at y = z = 0 has none of the stiffness that the first step meets. */
TEST(full_newton_takes_over_unless_simplified_is_asked_for) {
    const char *step = "kutta step --method gauss:2 --problem robertson --rtol 1e-2";
    assert_says(shell("%s", step)->out, "full Newton begins again");
    const Output *simplified = shell("%s --newton simplified", step);
    assert_status(simplified, 0);
    assert_false(says(simplified->out, "full Newton"));
}

TEST(bdf_refuses_an_estimate_that_is_not_its_own) {
    const Output *output = shell("kutta run --method bdf " ROBERTSON " --estimator richardson");
    assert_status(output, 2);
    assert_says(output->err, "an estimate of its own");
    output = shell("kutta run --method bdf:3 " ROBERTSON " --estimator richardson");
    assert_status(output, 0);
    assert_says(output->out, "The chosen estimator is not used");
}

TEST(the_iteration_and_the_varying_order_are_saved) {
    const Output *saved = shell("kutta export bdf --format python >b.py && "
                                "kutta --method b.py " ROBERTSON " --newton full -c 'save w.kutta' "
                                ">/dev/null && kutta run --open w.kutta --json");
    const double evaluations = output_number(saved, "f_evals");
    const Output *direct = shell("kutta run --method bdf " ROBERTSON " --newton full --json");
    assert_true(output_number(direct, "f_evals") == evaluations);
    assert_true(output_number(direct, "jacobians") >= output_number(direct, "steps"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_steps_tell_each_decision),
        cmocka_unit_test(the_error_of_a_step_is_that_of_its_own_order),
        cmocka_unit_test(a_run_that_fixed_point_iteration_holds_down_says_so),
        cmocka_unit_test(no_stable_limit_is_no_promise_that_fixed_point_iteration_converges),
        cmocka_unit_test(full_newton_takes_over_unless_simplified_is_asked_for),
        cmocka_unit_test(bdf_refuses_an_estimate_that_is_not_its_own),
        cmocka_unit_test(the_iteration_and_the_varying_order_are_saved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
