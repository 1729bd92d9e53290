#include "support/program.h"

TEST(help_and_version_go_to_standard_output) {
    assert_contains(shell("kutta --help")->out, "kutta run");
    assert_contains(shell("kutta --version")->out, "kutta ");
    assert_string_equal(shell("kutta --ascii --help; kutta --ascii -c help")->err, "");
    assert_string_equal(
        shell("{ kutta --ascii --help; kutta --ascii -c help; } | grep '.\\{80\\}'")->out, "");
}

TEST(help_opens_with_five_commands_that_work) {
    const Output *output = shell("kutta export heun --output my.tab; "
                                 "kutta --help | sed '/^Usage/,$d' | grep '^  kutta' >five; "
                                 "while read -r line; do "
                                 "eval \"$line\" </dev/null >/dev/null && echo ok; done <five");
    assert_string_equal(output->out, "ok\nok\nok\nok\nok\n");
}

TEST(a_first_word_that_is_no_command_gets_what_would_work) {
    static const char *const cases[][2] = {
        {"kutta rk4", "try kutta --method rk4, or kutta analyze rk4"},
        {"kutta gauss:3 --h 0.1", "kutta analyze gauss:3"},
        {"kutta \"Heun's method\"", "kutta analyze \"Heun's method\""},
        {"kutta lorenz", "try kutta --problem lorenz, or kutta run --problem lorenz"},
        {"kutta my.tab", "try kutta --method my.tab, or kutta check my.tab"},
        {"kutta 'my own.ode'", "kutta --problem \"my own.ode\""},
        {"kutta talk.lesson", "try kutta lesson talk.lesson"},
        {"kutta stiffness", "try kutta lesson stiffness"},
        {"kutta methods", "did you mean kutta list methods?"},
        {"kutta h=0.1", "try kutta --set h=0.1"},
        {"kutta ode15s", "try bdf"},
        {"kutta theta:2", "from 0 to 1"},
        {"kutta L-stable", "kutta define L-stable"},
        {"kutta version", "try kutta --version"},
        {"kutta method rk4", "try kutta --method rk4"},
        {"kutta solve pendulum", "kutta run --problem pendulum"},
        {"kutta solve rk4", "try kutta run --method rk4"},
        {"kutta solve --problem pendulum", "solved by \"run\""},
        {"kutta open pendulum", "kutta run --problem pendulum"},
        {"kutta apply", "try kutta -c 'apply ...'"},
        {"kutta halp", "did you mean help?"},
        {"kutta --metod rk4", "did you mean --method?"},
        {"kutta run --jsno", "did you mean --json?"},
        {"kutta run rk4", "give it as --method rk4"},
        {"kutta plot solution pendulum", "give it as --problem pendulum"},
        {"kutta run -h 0.1", "--h 0.1"},
        {"touch heun.py; kutta heun.py", "kutta check heun.py for a method"},
        {"kutta anlyze", "did you mean analyze?"},
        {"kutta lorenzz", "did you mean kutta --problem lorenz?"},
        {"kutta dorpi5", "did you mean kutta --method dopri5?"},
        {"kutta xyzzyxyzzy", "kutta --help lists them"},
        {"kutta ''", "kutta --help lists them"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Output *output = shell("%s", cases[i][0]);
        assert_status(output, 2);
        assert_string_equal(output->out, "");
        assert_contains(output->err, cases[i][1]);
    }
}

TEST(the_command_that_is_offered_for_a_bare_equation_works) {
    const Output *output = shell("for e in \"y' = -y\" \"x'' = -x\" \"y' = y; y(2) = 1\"; do "
                                 "eval \"$(kutta \"$e\" 2>&1 | sed 's/.*, or //')\" >/dev/null && "
                                 "echo ok; done");
    assert_string_equal(output->out, "ok\nok\nok\n");
}

TEST(solve_in_the_shell_leads_to_a_run_that_works) {
    const Output *output =
        shell("for e in '' \"x'' = -x\" pendulum; do "
              "eval \"$(kutta solve ${e:+\"$e\"} 2>&1 | sed 's/.*: try //')\" >/dev/null && "
              "echo ok; done");
    assert_string_equal(output->out, "ok\nok\nok\n");
}

TEST(a_command_has_its_own_help_in_the_shell) {
    assert_contains(shell("kutta help plot")->out, "nullclines");
    const char *out = shell("kutta plot --help")->out;
    assert_contains(out, "nullclines");
    assert_contains(out, "--method METHOD");
}

TEST(lists_have_the_name_first) {
    assert_contains(shell("kutta list methods | cut -d' ' -f1")->out, "\nradau2a:3\n");
    assert_contains(shell("kutta list problems | cut -d' ' -f1")->out, "\nlorenz\n");
}

TEST(bad_input_names_the_place_and_the_cause) {
    static const char *const cases[][2] = {
        {"kutta run --method rk44x", "did you mean rk4"},
        {"printf '0 |\\n1/0 | 1\\n-+-\\n | 0 1\\n' >m.tab; kutta run --method m.tab",
         "kutta: m.tab:2:2: division by zero"},
        {"kutta run --ode \"y' = -q*y; y(0) = 1; t = 0..1\"", ":1:7: "},
        {"kutta run --h 0", "--h: h must be above 0"},
        {"kutta run --h", "--h needs a value"},
        {"kutta run --h 0.1 --steps 3", "not both"},
        {"kutta run --h 1e-12", "steps"},
        {"kutta run --set q=1", "q=1: the problem has no parameter q"},
        {"kutta run --jsno", "--jsno"},
        {"kutta rnu", "did you mean run"},
        {"kutta plot phase", "two unknowns"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Output *output = shell("%s", cases[i][0]);
        assert_status(output, 2);
        assert_string_equal(output->out, "");
        assert_contains(output->err, cases[i][1]);
    }
}

TEST(a_step_of_rk4_is_written_out) {
    const char *out = shell("kutta step --method rk4 --problem growth --h 1")->out;
    assert_contains(out, "k₂ = f(t + c₂h, Y₂), where Y₂ = y + h(a₂₁k₁)");
    assert_contains(out, "k₃ = f(0.5, 1.75) = 1.75");
    assert_contains(out, "y⁺ = 1 + 1·(1/6·1 + 1/3·1.5 + 1/3·1.75 + 1/6·2.75) = 2.70833");
    assert_says(out, "this step's error is 0.00995");
}

TEST(implicit_stages_show_newton) {
    /* Y = 1 + Y²/8 has the root 4 - 2√2, and Newton's first iterate from 1 is 7/6. */
    const char *out = shell("kutta step --method backward-euler --problem blow-up --h 1/8")->out;
    assert_contains(out, "1.166666667");
    assert_contains(out, "1.171572875");
    assert_contains(shell("kutta step --method gauss:2 --problem pendulum")->out, "are coupled");
}

TEST(every_report_has_a_pure_ascii_form) {
    const Output *output = shell("for how in 'kutta --ascii' 'env LC_ALL=C '\"$KUTTA\"; do for "
                                 "what in list step run 'plot solution' "
                                 "'plot error' 'plot stepsize' 'plot stability' 'plot phase'; do "
                                 "$how $what --problem pendulum --method sdirk2 || echo ?; done; "
                                 "done | LC_ALL=C grep '[^ -~]\\|?'");
    assert_string_equal(output->out, "");
    assert_string_equal(output->err, "");
}

TEST(a_plot_survives_overflow) {
    const Output *output =
        shell("kutta plot error --h 1 --t-end 1000; kutta plot solution --h 1 --t-end 1000");
    assert_status(output, 1);
    assert_contains(output->out, "1e300");
    assert_contains(output->out, "off the scale");
}

TEST(an_edited_method_is_saved_and_never_silently_replaced) {
    const Output *output =
        shell("kutta -c 'method heun; set a[2,1] 1/2; set b[1] 0; set b[2] 1; save m.tab' &&"
              "kutta run --method m.tab; kutta -c 'save m.tab'");
    assert_contains(output->out, "(order 2)");
    assert_status(output, 2);
    assert_contains(output->err, "--force");
}

TEST(a_nudge_is_taken_back_exactly) {
    assert_contains(shell("kutta -c 'method gauss:2; nudge a[1,2] up; run'")->out, "(order 1)");
    assert_contains(
        shell("kutta -c 'method gauss:2; nudge a[1,2] up; nudge a[1,2] down; run'")->out,
        "(order 4)");
    assert_contains(shell("kutta -c 'method tsit5; nudge b[2] down; nudge b[2] up; run'")->out,
                    "(order 5)");
}

TEST(a_typed_problem_may_be_followed_by_commands) {
    const Output *output =
        shell("kutta -c \"ode y' = y; y(0) = 1; t = 0..1; set steps 2; run --json\"");
    assert_close(output_number(output, "y.0"), 2.25, 0, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(help_and_version_go_to_standard_output),
        cmocka_unit_test(help_opens_with_five_commands_that_work),
        cmocka_unit_test(a_first_word_that_is_no_command_gets_what_would_work),
        cmocka_unit_test(the_command_that_is_offered_for_a_bare_equation_works),
        cmocka_unit_test(solve_in_the_shell_leads_to_a_run_that_works),
        cmocka_unit_test(a_command_has_its_own_help_in_the_shell),
        cmocka_unit_test(lists_have_the_name_first),
        cmocka_unit_test(bad_input_names_the_place_and_the_cause),
        cmocka_unit_test(a_step_of_rk4_is_written_out),
        cmocka_unit_test(implicit_stages_show_newton),
        cmocka_unit_test(every_report_has_a_pure_ascii_form),
        cmocka_unit_test(a_plot_survives_overflow),
        cmocka_unit_test(an_edited_method_is_saved_and_never_silently_replaced),
        cmocka_unit_test(a_nudge_is_taken_back_exactly),
        cmocka_unit_test(a_typed_problem_may_be_followed_by_commands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
