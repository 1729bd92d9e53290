/* Verdicts on grids that are not among the built-in problems. */
#include "support/program.h"

#include <string.h>

#define SECOND "(u[i-1] - 2*u + u[i+1])/dx^2"
#define GRID(text) " --ode \"x = 0..1; " text "\""

/* Its end makes λ = -(2 + 2√(1 + a²))/dx² with a = 50 dx, which is -43167. */
#define ROBIN                                                                                      \
    GRID("m = 101; t = 0..0.1; u[i]' = " SECOND "; u[0] = 0; u[m+1] = u[m-1] - 100*dx*u[m]; "      \
         "u(0) = sin(pi*x/2)")

/* Behind the front λ is near -15, and ahead of it disturbances truly grow like exp(5t). */
#define FISHER                                                                                     \
    GRID("m = 50; t = 0..2; u[i]' = 0.001*" SECOND " + 5*u*(1 - u); u[0] = 1; u[m+1] = u[m]; "     \
         "u(0) = exp(-100*x^2)")

/* Euler's limit is 2ν/a² = 0.004. */
#define ADVECTION                                                                                  \
    GRID("m = 150; t = 0..0.5; u[i]' = 0.002*" SECOND " - (u[i+1] - u[i-1])/(2*dx); u[0] = 0; "    \
         "u[m+1] = u[m]; u(0) = exp(-200*(x - 0.3)^2); ratio: Courant number = h/dx")

#define WAVE(m)                                                                                    \
    GRID("m = " m "; t = 0..1; u[i]'' = " SECOND "; u[0] = 0; u[m+1] = 0; u(0) = sin(pi*x); "      \
         "u'(0) = 0")

TEST(the_word_and_the_limit_are_right) {
    static const struct {
        const char *settings, *word, *text;
    } cases[] = {
        {"euler --h 4.8e-5" ROBIN, "UNSTABLE", "an estimated hλ of -2.072"},
        {"euler --h 4.6e-5" ROBIN, "STABLE", "The estimated limit is h = 4.63e-5."},
        {"euler --h 0.2" FISHER, "UNSTABLE", "a mode that should decay grows"},
        {"euler --h 0.1" FISHER, "INACCURATE", "inside the region"},
        {"euler --h 0.006" ADVECTION, "UNSTABLE", "limit is h = 0.004 (Courant number 0.6)"},
        {"crank-nicolson --steps 40" WAVE("120"), "STABLE", "every estimated hλ lies in"},
        {"gauss:2 --steps 20" WAVE("2000"), "FINISHED", "no measurement confirms"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Output *output = shell("kutta run --json --method %s", cases[i].settings);
        const char *word = output_text(output, "verdict.word");
        const char *text = output_text(output, "verdict.text");
        require(strcmp(word, cases[i].word) == 0 && contains(text, cases[i].text), "%s: %s  %s",
                cases[i].settings, word, text);
    }
}

TEST(an_estimate_says_that_it_is_one) {
    const Output *run = shell("kutta run --json --method euler --h 4.8e-5 %s", ROBIN);
    assert_close(output_number(run, "verdict.stable_limit"), 2 / 43167.0, 2e-5, 0);
    assert_true(output_number(run, "verdict.limit_estimated") == 1);
    run = shell("kutta run --json --method euler --problem heat");
    assert_true(output_number(run, "verdict.limit_estimated") == 0);
    assert_true(contains(shell("kutta -c point --method euler --h 4.8e-5 %s", ROBIN)->out,
                         "At the estimated z"));
    run = shell("kutta -c 'point -1' --method euler %s", ROBIN);
    assert_contains(run->out, "At z");
    assert_false(contains(run->out, "estimated"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_word_and_the_limit_are_right),
        cmocka_unit_test(an_estimate_says_that_it_is_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
