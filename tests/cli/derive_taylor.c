/* `derive taylor`, against series from computer algebra and the textbooks' formulas. */
#include "support/program.h"

#include <math.h>
#include <string.h>

static void assert_series(const Output *output, const char *key, const char *expected) {
    Strings terms = strings_split(expected, ' ');
    assert_int_equal(json_array_size(output_value(output, key)), terms.count);
    for (size_t k = 0; k < terms.count; k++) {
        char *path = string_printf("%s.%zu.0", key, k);
        assert_close(output_number(output, path), strtod(terms.items[k], NULL), 1e-9, 1e-12);
        free(path);
    }
    strings_free(&terms);
}

TEST(the_series_match_the_reference) {
    Table table = table_read("series.tsv");
    for (size_t row = 0; row < table.rows; row++) {
        const Output *output =
            shell("kutta derive taylor --json --method %s --ode \"%s\"",
                  table_text(&table, row, "method"), table_text(&table, row, "ode"));
        assert_status(output, 0);
        assert_series(output, "exact", table_text(&table, row, "exact"));
        assert_series(output, "step", table_text(&table, row, "step"));
    }
    table_free(&table);
}

/* On y′ = y from true past values: 1 + h(3 − e⁻ʰ)/2, and (4 − e⁻ʰ)/(3 − 2h). */
TEST(a_formula_steps_from_the_initial_value) {
    assert_series(shell("kutta derive taylor --json --method ab:2 --problem growth"), "step",
                  "1 1 0.5 -0.25");
    assert_series(shell("kutta derive taylor --json --method bdf:2 --problem growth"), "step",
                  "1 1 0.5 0.388888888888889");
}

TEST(the_lines_are_the_textbooks) {
    static const char *const cases[][2] = {
        {"--method heun", "= f + h(f_t + f_y f) + h²(1/2·f_tt + f_ty f + 1/2·f_yy f²) + O(h³)"},
        {"--method heun", "h³(1/12·f_tt + 1/6·f_ty f + 1/12·f_yy f² - 1/6·f_y f_t - 1/6·f_y² f)"},
        {"--method backward-euler", "y⁺ - y(t + h) = h²(1/2·f_t + 1/2·f_y f) + O(h³)"},
        {"--method rk4", "Σ bᵢcᵢ⁴ = 5/24 ≠ 1/5"},
        {"--method rk4 --trees", "f‴(f, f, f) + 3·f″(f, f′f) + f′f″(f, f) + f′f′f′f"},
        {"--method rk4 --trees", "γ = 5·2·1·2·1 = 20,  σ = 2! = 2"},
        {"--method midpoint --set 'c[2]=1/3'", "y⁺ - y(t + h) = h²(-1/6·f_t) + O(h³)"},
        {"--method imex-euler --problem stiff-cosine", "y″ = g′g + s′g + g′s + s′s"},
        {"--method milne:2", "L = -1/90·h⁵ y⁽⁵⁾ + O(h⁶)"},
        {"--method ab:1+am:1", "e₁ = 1/12·h³ y‴ + 1/2·h f_y e₀ + O(h⁴)"},
        {"--method dp87", "Stages 3 to 12 go the same way, and are left out."},
        {"--method radau2a:3 --problem stiff-cosine", "u⁺ = 1 - 1/2·h² + 1/24·h⁴ + "},
        {"--problem heat", "Of the 31 unknowns only u[16] is written out"},
        {"--problem heat --set m=2000 --method rk4", "the rounding of the initial value alone"},
        {"--ode \"y' = t^2; y(0) = 0; t = 0..1\"", "y⁺ - y(h) ≈ -1/3·h³"},
        {"--method heun --ode \"y' = 1e9*exp(30*t) + 1e-5*t*y; y(0) = 1; t = 0..1\"",
         "f_ty = 1e-5 f_yy = 0"},
        {"--method heun --ode \"y' = k*y^3*sin(pi*t); k = 2; y(1/2) = 3; t = 1/2..1\"",
         "= 36 Work out"},
        {"--ode \"y' = t^2.5; y(0) = 0; t = 0..1\" --h 0.25", "errs by -0.002232"},
        {"--ode \"x' = 1; h' = h; x(0) = 0; h(0) = 1; t = 0..1\"", "y₂(h) = 1 + h + 1/2·h²"},
        {"--latex --ode \"y' = sqrt(y); y(0) = 1; t = 0..1\"", "\\sqrt{y} = 1"},
        {"--ode \"y' = t^3; y(0) = 0; t = 0..1\"", "its terms below h⁴ happen to be 0"},
        {"--method ab:2", "since the method is zero-stable"},
        {"--method dahlquist-unstable", "the method is not zero-stable"},
        {"--method bdf:7", "the method is not zero-stable"},
        {"--method heun --extrapolation on", "of order 3: an extrapolated one"},
        {"--method dopri5 --tol 1e-6 --extrapolation off", "of order 4: that of the second row"},
        {"--method bdf --rtol 1e-6", "and those of lower order"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_says(shell("kutta derive taylor %s", cases[i][0])->out, cases[i][1]);
}

TEST(an_exact_step_has_no_error_to_report) {
    const char *out =
        shell("kutta derive taylor --method rk4 --ode \"y' = t^2; y(0) = 0; t = 0..1\"")->out;
    assert_says(out, "no difference shows through h⁷");
    assert_false(contains(out, "Yet"));
}

TEST(the_measured_error_bears_the_prediction_out) {
    const Output *output =
        shell("kutta derive taylor --json --method heun --problem growth --h 0.1");
    assert_close(output_number(output, "measured.0.error"), 1.105 - exp(0.1), 1e-9, 0);
    assert_close(output_number(output, "measured.0.predicted"), -0.001 / 6, 1e-12, 0);
    static const char *const setups[] = {
        "--method gauss:2 --problem lorenz", "--method abm:2 --problem logistic",
        "--method bdf:3 --problem pendulum", "--method dg:1 --problem heat",
        "--method radau2a:2 --rtol 1e-3 --ode \"u' = x*u^2; u(1) = 1; x = 1..0\""};
    for (size_t i = 0; i < COUNT_OF(setups); i++)
        assert_says(shell("kutta derive taylor %s", setups[i])->out, "the prediction is right");
}

TEST(a_missing_derivative_is_named) {
    const Output *output =
        shell("kutta derive taylor --ode \"y' = abs(y) + 1; y(0) = 0; t = 0..1\"");
    assert_status(output, 1);
    assert_says(output->out, "abs has no derivative at 0");
    output = shell("kutta derive taylor --json --ode \"y' = sqrt(t); y(0) = 0; t = 0..1\"");
    assert_status(output, 1);
    assert_true(json_is_null(output_value(output, "exact")));
    assert_says(output->err, "sqrt has no derivative at 0");
    assert_status(shell("kutta derive taylor --ode \"y' = abs(y); y(0) = 1; t = 0..1\""), 0);
}

TEST(line_mode_reads_every_line_that_is_revealed) {
    const char *out = shell("printf 'why\\nreveal part\\n' | kutta --lines")->out;
    assert_says(out, "Differentiate again");
    assert_says(out, "Put these into the series");
    assert_false(contains(out, "Stage 1"));
}

TEST(options_that_do_not_fit_are_refused) {
    static const char *const lines[] = {"tailor", "stability --trees", "taylor --json --latex",
                                        "taylor --output d.csv",
                                        "taylor --format text --output d.tex"};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        assert_status(shell("kutta derive %s", lines[i]), 2);
}

TEST(the_latex_compiles_and_stays_on_the_page) {
    if (shell("command -v pdflatex && kpsewhich geometry.sty")->status != 0)
        skip();
    assert_status(shell("for s in 'taylor --method dp87 --problem heat' "
                        "'taylor --method dopri5 --trees' 'taylor --method abm:6' "
                        "'stability --method bdf:2' 'coefficients --method radau2a:3'; do "
                        "kutta derive $s --output d.tex && "
                        "pdflatex -interaction=nonstopmode -halt-on-error d.tex && "
                        "! grep Overfull d.log || exit; done"),
                  0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_series_match_the_reference),
        cmocka_unit_test(a_formula_steps_from_the_initial_value),
        cmocka_unit_test(the_lines_are_the_textbooks),
        cmocka_unit_test(an_exact_step_has_no_error_to_report),
        cmocka_unit_test(the_measured_error_bears_the_prediction_out),
        cmocka_unit_test(a_missing_derivative_is_named),
        cmocka_unit_test(line_mode_reads_every_line_that_is_revealed),
        cmocka_unit_test(options_that_do_not_fit_are_refused),
        cmocka_unit_test(the_latex_compiles_and_stays_on_the_page),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
