#include "support/program.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LOGISTIC "--ode \"y' = 10*y*(1 - y); y(0) = 0.1; t = 0..12\""
#define OSCILLATOR "--ode \"x'' = -x; x(0) = 1; x'(0) = 0; t = 0..10\""

/* Its frozen eigenvalues are -20 twice, whatever t is. */
#define TURNING                                                                                    \
    "--ode \"x' = -20*((1 + sin(2*t))*x + 2*cos(t)^2*y); "                                         \
    "y' = 20*(2*sin(t)^2*x - (1 - sin(2*t))*y); x(0) = 1; y(0) = 0; t = 0..20\""

/* Its frozen eigenvalues are 2 and -13, and its solutions decay like exp(-t) and exp(-10t). */
#define DECAYING                                                                                   \
    "--ode \"x' = (-5.5 + 7.5*sin(12*t))*x + 7.5*cos(12*t)*y; "                                    \
    "y' = 7.5*cos(12*t)*x - (5.5 + 7.5*sin(12*t))*y; x(0) = 1; y(0) = 0; t = 0..20\""

typedef struct {
    const char *settings;
    const char *word;
    const char *text;
} Case;

static const Output *run(const char *settings) {
    return shell("set -f; kutta run --json %s", settings);
}

static void check(const Case *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const Output *output = run(cases[i].settings);
        const char *word = output_text(output, "verdict.word");
        const char *text = output_text(output, "verdict.text");
        require(strcmp(word, cases[i].word) == 0 && contains(text, cases[i].text), "%s: %s  %s",
                cases[i].settings, word, text);
    }
}

static bool matches(const char *label, double answer) {
    return strcmp(label, "-") == 0 || answer == (strcmp(label, "yes") == 0);
}

TEST(every_labelled_run_is_matched) {
    Table table = table_read("verdicts.tsv");
    for (size_t row = 0; row < table.rows; row++) {
        const Output *output =
            shell("kutta run --json --method %s --steps %s --ode \"%s\"",
                  table_text(&table, row, "method"), table_text(&table, row, "steps"),
                  table_text(&table, row, "ode"));
        require(
            matches(table_text(&table, row, "stable"), output_number(output, "verdict.stable")) &&
                matches(table_text(&table, row, "accurate"),
                        output_number(output, "verdict.accurate")),
            "row %zu: %s", row + 1, output->out);
    }
    table_free(&table);
}

/* On y' = -25y Euler's factor is 1 - 25h. Implicit Euler's is 1/(1 - h) on y' = y. */
TEST(each_word_has_its_case) {
    static const Case cases[] = {
        {"--h 0.02", "DECAYS", "multiplies y by 0.5"},
        {"--h 0.06", "ALTERNATES", "multiplies y by -0.5"},
        {"--h 0.08", "BOUNDARY", "Only the last step, shortened to 0.04, cuts the error from 1"},
        {"--h 0.1", "UNSTABLE", "The run ends far off, by 58. Any h below 0.08"},
        {"--h 0.08 --t-end 0.8", "INACCURATE", "neither grows nor decays"},
        {"--problem growth --method rk4", "GROWS", "not instability"},
        {"--problem growth --method implicit-euler --t-end 30 --h 3", "MISLEADING", "by -0.5,"},
        {"--problem logistic", "STABLE", "It is accurate"},
        {"--method dp87 --h 0.5 " OSCILLATOR, "MARGINAL", "too little to tell"},
        {"--problem non-normal", "HUMP", "not normal"},
        {"--problem non-normal --h 0.8 --t-end 16", "TRANSIENT", "not normal"},
        {"--problem burgers --method non-ssp2 --h 0.01", "OVERSHOOTS", "the maximum grows"},
        {"--set b[1]=1/2", "INCONSISTENT", "order 0"},
        {"--method dopri5 --problem flame --rtol 1e-4 --atol 1e-6", "STIFF", "about 3.3."},
        {"--method dopri5 --problem pendulum --rtol 1e-7", "ACCURACY", "Accuracy holds h down"},
        {"--method dopri5 --problem growth --tol 1e-2", "EASY", "the greatest that is allowed"},
        {"--problem blow-up --method rk4", "BLOW-UP", "near t = 1."},
        {"--method rk4 --ode \"y' = -1/y; y(0) = 1; t = 0..1\" --h 0.1", "SINGULAR",
         "past t = 0.5"},
        {"--method rk4 --ode \"y' = sqrt(y); y(0) = 0; t = 0..1\"", "NOT UNIQUE", "not Lipschitz"},
        {"--method euler --ode \"y' = sqrt(abs(y)); y(0) = 0; t = 0..1\"", "NOT UNIQUE", "stays"},
        {"--method rk4 --ode \"y' = -sqrt(-y); y(0) = 0; t = 0..1\"", "NOT UNIQUE", "stays"},
        {"--method rk4 --ode \"y' = abs(y); y(0) = 0; t = 0..1\"", "STABLE", "error 0"},
        {"--problem lorenz --method rk4 --t-end 60", "SENSITIVE", "the error is not known"},
        {"--problem growth --method implicit-euler --h 1", "FAILED", "singular"},
        {"--method ab:4 --steps 3 --t-end 0.01", "FINISHED", "the starter takes every step"},
    };
    check(cases, COUNT_OF(cases));
}

/* Leapfrog's roots at z = -1/2 are (-1 ± √5)/2, and at z = i they are i twice. Dahlquist's ρ is
 * (ζ - 1)(ζ + 5). On y' = -y² leapfrog's parasite grows like (1 + t)². */
TEST(a_multistep_verdict_names_the_root) {
    static const Case cases[] = {
        {"--method dahlquist-unstable", "UNSTABLE", "not zero-stable: ρ has a root of size 5,"},
        {"--method leapfrog", "UNSTABLE", "a parasitic root multiplies its part by -1.62"},
        {"--method leapfrog --problem logistic", "UNSTABLE", "parasitic"},
        {"--method leapfrog --h 0.01 --ode \"y' = -y^2; y(0) = 1; t = 0..1\"", "MARGINAL",
         "only 3.9"},

        {"--method leapfrog --h 0.01 --ode \"y' = -y^2; y(0) = 1; t = 0..1\"", "MARGINAL",
         "A smaller h keeps that rate"},
        {"--method ab:2 --h 0.05", "UNSTABLE", "Any h below 0.04 would"},
        {"--method bdf:2 --h 0.01", "DECAYS", "principal root"},
        {"--method leapfrog --problem oscillator --h 1", "UNSTABLE", "two roots of size 1 meet"},
        {"--method leapfrog --problem advection-central --h 0.025", "UNSTABLE",
         "two roots of size 1 meet"},
    };
    check(cases, COUNT_OF(cases));
}

/* Euler extrapolated is the midpoint rule: 1 + z + z²/2 is 1.625 at z = -2.5. With λ = -4 at
 * y = 1, z = -0.6 is inside the region of abm:2 in PECE mode, and outside in PEC mode. */
TEST(a_run_is_judged_by_what_advances_it) {
    static const Case cases[] = {
        {"--extrapolation on --h 0.1", "UNSTABLE", "multiplies y by 1.62"},
        {"--method abm:2:pec --problem logistic --h 0.15", "UNSTABLE", "parasitic"},
        {"--method bdf:3 --problem van-der-pol-stiff --rtol 1e-3", "ACCURACY", "It is stable"},
        {"--method abm:2 --problem logistic --h 0.15", "STABLE", "It is stable"},
    };
    check(cases, COUNT_OF(cases));
}

/* Implicit Euler's first step solves 3y² - 2y - 0.1 = 0, whose roots are 0.7134 and -0.0467. The
 * logistic map has a cycle of 2 for hλ between -2 and -√6. y' = y - y³ rests at -1 too. A
 * problem that is linear at first has its roots later: 7.5y³ - 6.5y - 0.1 has one at -0.0154. */
TEST(the_classic_causes_are_named) {
    static const Case cases[] = {
        {"--method rk4 --h 0.3 " LOGISTIC, "UNSTABLE", "y = 0.7608, a spurious fixed point"},
        {"--steps 54 " LOGISTIC, "UNSTABLE", "a spurious cycle of 2 steps"},
        {"--method implicit-euler --h 0.3 " LOGISTIC, "INACCURATE",
         "wrong root, y = -0.0467. The one that continues from h = 0 is 0.7134"},
        {"--method implicit-euler --h 0.25 "
         "--ode \"y' = 30*step(t - 4)*(y - y^3); y(0) = 0.1; t = 0..10\"",
         "INACCURATE", "wrong root, y = -0.0154"},
        {"--h 0.6 --ode \"y' = y - y^3; y(0) = 1.8; t = 0..12\"", "UNSTABLE",
         "wrong equilibrium, y = -1."},
        {"--method rk4 --h 0.1 --ode \"y' = 10*y - 11*exp(-t); y(0) = 1; t = 0..2\"", "SENSITIVE",
         "ill-conditioned: its own flow multiplies an error by 4.9e8"},
        {"--method rk4 --h 0.01 --ode \"y'' = 100y; y(0) = 1; y'(0) = -10; t = 0..4; "
         "exact y = exp(-10t)\"",
         "SENSITIVE", "rounding alone"},
        {"--method dopri5 --rtol 1e-3 --problem robertson", "UNSTABLE", "goes negative"},
        {"--method bdf:5 --rtol 1e-3 --ode \"x' = -10*x + 100*y; y' = -100*x - 10*y; x(0) = 1; "
         "y(0) = 1; t = 0..20\"",
         "STIFF", "near the imaginary axis"},
    };
    check(cases, COUNT_OF(cases));
}

/* BDF4's root at hλ = h(-10 + 1000i) leaves the unit circle at h = 0.000507, and the true mode is
 * below 1e-4 from t = 1 on. Heun's |R(iy)|² is 1 + y⁴/4. Dormand and Prince's real interval is
 * 3.3, and with that tolerance their last step is 6.1. */
TEST(a_controller_does_not_hide_the_stable_limit) {
    static const Case cases[] = {
        {"--method bdf:4 --rtol 1e-4 --ode \"x' = -10*x + 1000*y; y' = -1000*x - 10*y; x(0) = 1; "
         "y(0) = 1; t = 0..10\"",
         "STIFF", "about 0.000507, set by an hλ near the imaginary axis"},
        {"--method heun-euler --rtol 0.1 --t-end 100 " OSCILLATOR, "UNSTABLE",
         "outside the region"},
        {"--method dopri5 --atol 1e-3 --ode \"y' = -y; y(0) = 1e-9; t = 0..10\"", "UNSTABLE",
         "outside the region"},
    };
    check(cases, COUNT_OF(cases));
}

/* An undamped oscillator does not grow, whatever its units. Euler leaves y = 1.5²⁰ = 3325 beside
 * x = 1e6. exp(-y) has no zero. The prey and the predators stay below 13. */
TEST(a_sentence_says_only_what_is_so) {
    static const Case cases[] = {
        {"--method heun --h 0.001 --ode \"x'' = -10000*x; x(0) = 1; x'(0) = 0; t = 0..0.3\"",
         "MARGINAL", "too little to tell over this span. It is accurate: its error,"},
        {"--h 0.05 --ode \"x' = -x/1000; y' = -50*y; x(0) = 1e6; y(0) = 1; t = 0..1\"", "UNSTABLE",
         "3300, is 0.33% of the solution's size"},
        {"--h 0.1 --ode \"y' = exp(-y); y(0) = -5; t = 0..5\"", "UNSTABLE",
         "outside the region: a disturbance grows"},
        {"--method crank-nicolson --steps 19 --ode \"x' = 1.5*x - x*y; y' = x*y - 3*y; x(0) = 10; "
         "y(0) = 5; t = 0..10\"",
         "UNSTABLE", "explodes"},
        {"--method dg:1 --h 4 --ode \"x'' = x; x(0) = 1; x'(0) = -1; t = 0..20\"", "STABLE",
         "ill-conditioned"},
        {"--method implicit-euler --steps 37 --ode \"x' = u; y' = v; u' = -x/(x^2 + y^2)^1.5; "
         "v' = -y/(x^2 + y^2)^1.5; "
         "x(0) = 0.5; y(0) = 0; u(0) = 0; v(0) = sqrt(3); t = 0..12\"",
         "FAILED", "Step 1, from t = 0, failed: Newton"},
    };
    check(cases, COUNT_OF(cases));
}

TEST(eigenvalues_that_mislead_are_said_to) {
    static const Case cases[] = {
        {"--method rk4 --h 0.01 --ode \"y' = -sqrt(max(y, 0)); y(0) = 1; t = 0..3\"", "MARGINAL",
         "It is accurate"},
        {"--h 0.08 " TURNING, "UNSTABLE", "Frozen eigenvalues mislead"},
        {"--method rk4 --h 0.1 " DECAYING, "STABLE", "mislead here: one has Re λ = 2."},
    };
    check(cases, COUNT_OF(cases));
}

/* RK4's real interval is 2.785, and λ = -10 at y = 1. Frozen eigenvalues allow Euler 0.1 on the
 * turning problem, which explodes at 0.08. */
TEST(the_limit_is_one_number_everywhere) {
    const double limit =
        output_number(run("--method rk4 --h 0.3 " LOGISTIC), "verdict.stable_limit");
    assert_close(limit, 0.2785, 1e-3, 0);
    assert_close(output_number(shell("kutta sweep --json --method rk4 --h 0.3 " LOGISTIC), "limit"),
                 limit, 0, 0);
    assert_contains(shell("kutta plot stepsize --method rk4 --h 0.3 " LOGISTIC)->out,
                    "below 0.278");
    assert_true(output_number(run("--h 0.02 " TURNING), "verdict.stable_limit") < 0.08);
    assert_true(output_number(shell("kutta sweep --json --h 0.02 " TURNING), "limit") < 0.08);
}

/* |1 + z| is 1.127 at z = 0.01 + 0.5i, and |e^z| 1.01. |R|² is 1 + h⁴/4 for Heun at z = ih. */
TEST(a_point_and_a_run_at_the_same_z_agree) {
    static const Case cases[] = {
        {"--h 0.5 --ode \"x' = 0.02*x - y; y' = x + 0.02*y; x(0) = 1; y(0) = 0; t = 0..40\"",
         "UNSTABLE", "0.01 + 0.5i"},
        {"--method heun --h 0.0005 " OSCILLATOR, "MARGINAL", "0.0005i"},
        {"--problem growth --h 0.01", "GROWS", "0.01"},
    };
    check(cases, COUNT_OF(cases));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(shell("kutta %s -c point", cases[i].settings)->out, cases[i].word);
        assert_contains(shell("kutta %s -c 'point %s'", cases[i].settings, cases[i].text)->out,
                        cases[i].word);
    }
}

TEST(the_h_that_is_recommended_will_do) {
    static const char *const settings[] = {"--problem brusselator",
                                           "--method rk4 --problem van-der-pol",
                                           "--method abm:2 --problem logistic", DECAYING, TURNING};
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        const Output *output = shell("kutta run --json %s --h 1", settings[i]);
        assert_true(output_number(output, "verdict.stable") == 0);
        output = shell("kutta run --json %s --h %.17g", settings[i],
                       output_number(output, "verdict.recommended_h"));
        assert_true(output_number(output, "verdict.stable") == 1);
        assert_true(output_number(output, "error") < 0.25);
    }
}

TEST(json_has_the_growths_and_what_holds_h_down) {
    const Output *output = run("--h 0.1");
    assert_close(output_number(output, "verdict.growth"), pow(1.5, 10), 1e-12, 0);
    assert_close(output_number(output, "verdict.true_growth"), 1, 0, 0);
    assert_true(json_is_null(output_value(output, "verdict.held_by")));
    /* A disturbance of an autonomous equation grows like f, which goes from 0.9 to 2.5. */
    output = run("--method rk4 --h 0.001 " LOGISTIC);
    assert_close(output_number(output, "verdict.growth"), 2.5 / 0.9, 1e-3, 0);
    assert_close(output_number(output, "verdict.true_growth"), 2.5 / 0.9, 0.03, 0);
    assert_string_equal(
        output_text(run("--method rk4 --problem stiff-cosine --rtol 1e-3"), "verdict.held_by"),
        "stability");
    assert_string_equal(
        output_text(run("--method dopri5 --problem growth --tol 1e-2"), "verdict.held_by"),
        "greatest step");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_labelled_run_is_matched),
        cmocka_unit_test(each_word_has_its_case),
        cmocka_unit_test(a_multistep_verdict_names_the_root),
        cmocka_unit_test(a_run_is_judged_by_what_advances_it),
        cmocka_unit_test(the_classic_causes_are_named),
        cmocka_unit_test(a_controller_does_not_hide_the_stable_limit),
        cmocka_unit_test(a_sentence_says_only_what_is_so),
        cmocka_unit_test(eigenvalues_that_mislead_are_said_to),
        cmocka_unit_test(the_limit_is_one_number_everywhere),
        cmocka_unit_test(a_point_and_a_run_at_the_same_z_agree),
        cmocka_unit_test(the_h_that_is_recommended_will_do),
        cmocka_unit_test(json_has_the_growths_and_what_holds_h_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
