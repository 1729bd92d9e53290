/* Problems as they are written, through the program. */
#include "support/program.h"

TEST(the_samples_give_their_solutions) {
    Table table = table_read("problems/expected.tsv");
    for (size_t row = 0; row < table.rows; row++) {
        const Output *output =
            shell("kutta run --json --problem \"$DATA/problems/%s\" %s",
                  table_text(&table, row, "file"), table_text(&table, row, "settings"));
        assert_status(output, 0);
        Strings values = strings_split(table_text(&table, row, "y"), ' ');
        assert_int_equal(json_array_size(output_value(output, "y")), values.count);
        for (size_t i = 0; i < values.count; i++)
            assert_close(json_number_value(json_array_get(output_value(output, "y"), i)),
                         strtod(values.items[i], NULL), 1e-9, 1e-9);
        strings_free(&values);
    }
    table_free(&table);
}

TEST(a_sample_with_two_readings_is_refused) {
    const Output *output = shell("kutta run --problem \"$DATA/problems/ambiguous-exponent.ode\"");
    assert_status(output, 2);
    assert_says(output->err, ":1:15: this can be read in two ways");
}

TEST(notes_say_how_a_problem_was_read) {
    const Output *output = shell("kutta run --ode \"y' = xy, y(1) = 1, h = 0.5\" --t-end 2");
    assert_says(output->err, "x is taken as the independent variable");
    assert_says(output->err, "Read as y' = x*y.");
    assert_says(output->out, "on y' = xy, with h = 0.5");
}

TEST(the_variable_is_shown_by_its_own_name) {
    const Output *output =
        shell("kutta --ode 'dy/dx = x - y, y(0) = 1, 0 <= x <= 1' -c 'run; cursor x=0.5; converge; "
              "values; "
              "method rk4; step; method ab:2; step 3; method dg:1; step; plot solution' > all && "
              "! grep -E '(^|[ (])t([ ,)]|ₙ|$)' all && cat all");
    assert_status(output, 0);
    assert_says(output->out, "x = 1");
    assert_says(output->out, "f(x + c₁h");
}

TEST(a_supplied_span_is_saved) {
    const Output *output = shell(
        "kutta --problem \"$DATA/problems/start-not-zero.ode\" --t-end 2 -c 'save a.kutta' && "
        "kutta a.kutta -c 'set h 1; run --json'");
    assert_close(output_number(output, "y.0"), 2 + (1 + 2.0 / 1), 0, 0);
}

#define STEPPED "y' = -y, y(0) = 1, t = 0..1, h = 0.25"
#define SAVE "kutta --ode \"" STEPPED "\" -c 'save a.kutta'; "

TEST(a_stored_problem_keeps_the_step_that_it_had) {
    assert_says(shell(SAVE "kutta a.kutta -c run")->out, "y' = -y, with h = 0.25");
    const Output *unmarked = shell(SAVE "sed 's/implied step: yes..//' a.kutta >b.kutta; "
                                        "kutta b.kutta -c \"run; ode " STEPPED "; run\"");
    assert_says(unmarked->out, "y' = -y, h = 0.25, with h = 0.02");
    assert_says(unmarked->out, "y' = -y, with h = 0.25");
    assert_status(shell("printf '%%s\\n' 'name: A' '== B' \"> ode " STEPPED
                        "\" 'check: steps = 50' "
                        "Words. >a.lesson; kutta lesson --verify a.lesson"),
                  0);
    assert_says(shell("kutta run --ode \"" STEPPED "\" --set h=0.5")->out, "with h = 0.5");
}

TEST(a_factor_that_overflows_is_not_called_infinite) {
    assert_says(shell("kutta run --method abm:2:pec100e --set k=400 --h 0.1")->out,
                "by over 1e300");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_samples_give_their_solutions),
        cmocka_unit_test(a_sample_with_two_readings_is_refused),
        cmocka_unit_test(notes_say_how_a_problem_was_read),
        cmocka_unit_test(the_variable_is_shown_by_its_own_name),
        cmocka_unit_test(a_supplied_span_is_saved),
        cmocka_unit_test(a_stored_problem_keeps_the_step_that_it_had),
        cmocka_unit_test(a_factor_that_overflows_is_not_called_infinite),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
