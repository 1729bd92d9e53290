/* Pairs of tableaus from the shell: editing, saving, exporting, deriving and plotting. */
#include "support/program.h"

#include <math.h>
#include <string.h>

TEST(the_exported_programs_converge_at_their_orders) {
    static const struct {
        const char *name;
        double order;
    } cases[] = {{"yoshida4", 4}, {"ark324", 3}};
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        const Output *output =
            shell("kutta export %s --format c > m.c && ${CC:-cc} -Wall -Wextra -Werror m.c -o m && "
                  "for n in 40 80; do ./m $n | sed -n 's/^y(1) = //p'; done",
                  cases[k].name);
        assert_status(output, 0);
        char *rest = NULL;
        const double coarse = strtod(output->out, &rest) - 0.5, fine = strtod(rest, NULL) - 0.5;
        assert_close(log2(coarse / fine), cases[k].order, 0.05, 0);
    }
}

TEST(a_new_pair_is_made_saved_and_opened_again) {
    const Output *output =
        shell("printf '%%s\\n' 'method euler' 'add partner' 'set a*[1,1] 1' 'add stage' undo "
              "'save mine.tab' | kutta > log && kutta analyze mine.tab --json");
    assert_status(output, 0);
    assert_string_equal(output_text(output, "structure"), "partitioned");
    assert_close(output_number(output, "stages"), 1, 0, 0);
    assert_close(output_number(output, "symplectic"), 1, 0, 0);
    assert_close(output_number(output, "oscillator_limit"), 2, 1e-12, 0);
}

/* One step is y⁺ = (1 + 2h)/(1 + 5h) = 1 − 3h + 15h² − …, against e^(−3h). */
TEST(the_series_of_a_step_takes_each_part_its_own_way) {
    const Output *output = shell("kutta derive taylor --method imex-euler --json "
                                 "--ode \"y' = 2y + stiff(-5y); y(0) = 1; t = 0..1\"");
    assert_status(output, 0);
    assert_close(output_number(output, "order"), 1, 0, 0);
    assert_close(output_number(output, "step.2.0"), 15, 1e-12, 0);
    assert_close(output_number(output, "exact.2.0"), 4.5, 1e-12, 0);
}

TEST(the_plot_names_its_test_equation) {
    assert_contains(shell("kutta plot stability --method ars222 --steps 20 "
                          "--ode \"y' = -2y + stiff(-100y); y(0) = 1; t = 0..1\"")
                        ->out,
                    "at w = -5.");
    assert_contains(shell("kutta plot stability --method verlet --problem oscillator")->out,
                    "if hω < 2.");
}

/* R = (1 + z)/(1 - w), with w = -5. */
TEST(a_typed_point_is_read_at_the_stiff_part_of_the_problem) {
    const Output *output = shell("kutta --method imex-euler --steps 20 -c 'point -3 --json' "
                                 "--ode \"y' = -2y + stiff(-100y); y(0) = 1; t = 0..1\"");
    assert_close(output_number(output, "factors.0.0"), -1.0 / 3, 1e-12, 0);
    assert_close(output_number(output, "exp_z.0"), exp(-8), 1e-12, 0);
}

TEST(the_facts_say_when_a_step_solves_no_equation) {
    assert_says(shell("kutta analyze verlet")->out, "a step is explicit");
    assert_says(shell("kutta analyze lobatto3ab:3")->out, "a step is implicit");
    const Output *output = shell("kutta list imex order 3");
    assert_contains(output->out, "ars443");
    assert_null(strstr(output->out, "kutta3"));
}

/* With b* = 0 the velocity stays, so the step is a Jordan block at every hω. */
TEST(a_pair_that_grows_linearly_is_not_called_stable) {
    const Output *output =
        shell("printf 'position tableau:\\n0 |\\n--+--\\n | 1\\nvelocity tableau:\\n0 |\\n--+--\\n "
              "| 0\\n' | kutta plot stability --method - --problem oscillator");
    assert_says(output->out, "repeated root");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_exported_programs_converge_at_their_orders),
        cmocka_unit_test(a_new_pair_is_made_saved_and_opened_again),
        cmocka_unit_test(the_series_of_a_step_takes_each_part_its_own_way),
        cmocka_unit_test(the_plot_names_its_test_equation),
        cmocka_unit_test(a_typed_point_is_read_at_the_stiff_part_of_the_problem),
        cmocka_unit_test(the_facts_say_when_a_step_solves_no_equation),
        cmocka_unit_test(a_pair_that_grows_linearly_is_not_called_stable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
