/* The problem language: what it reads, what it refuses, and which exact solutions it accepts. */
#include "problem/splitting.h"
#include "support/support.h"

#include <math.h>

TEST(every_spelling_gives_the_same_problem) {
    static const char *const texts[] = {
        "y' = -2*t*y^2; y(1) = 3; t = 1..2",
        "t = 1 .. 2\ny(1) = 3 # a comment; with = in it\n\n  y′ = −2t·y²;",
        "dy/dt = -2*t*y**2; y(1) = 3; t = 1..2",
        "y'(t) = -2*t*y(t)^2; y(t0) = 3; t = t0..2*t0; t0 = 1",
        "y' = g(t)*s; g(t) = -a*t; s = y*y; a = 2*b; b = LN(e); y(1) = 3; t = 1..2",
        "Name: Mine; y' = -2*t*y^2; y(1) = 3; t = 1..2; STEP: 0.02",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Problem *problem = test_problem_with(texts[i], NULL);
        double slope = 0;
        problem_slope(problem, 5, problem->y_start, &slope);
        require(problem->size == 1 && slope == -90 && problem->t_start == 1 &&
                    problem->t_end == 2 && problem->step == 0.02,
                "%s is misread", texts[i]);
        problem_free(problem);
    }
}

TEST(higher_orders_become_systems) {
    Problem *problem = test_problem_with(
        "name: Two #2; and more\nabout: a; b = c # d\nphase: z, x'\n"
        "d²x/dt² = -x - 3x'; z''' = x; x(0) = 1; x'(0) = 2; z(0) = 3; z'(0) = 4; z''(0) = 5\n"
        "t = 0..-7; Invariant my sum = x + z''",
        NULL);
    static const char *const names[] = {"x", "x'", "z", "z'", "z''"};
    const double expected[] = {2, -7, 4, 5, 1};
    double values[5];
    assert_int_equal(problem->size, 5);
    problem_slope(problem, 0, problem->y_start, values);
    for (size_t i = 0; i < 5; i++) {
        assert_string_equal(problem->unknowns.items[i], names[i]);
        assert_close(values[i], expected[i], 0, 0);
    }
    problem_invariants(problem, 0, problem->y_start, values);
    assert_close(values[0], 6, 0, 0);
    assert_string_equal(problem->invariants.items[0], "my sum");
    assert_string_equal(problem->title, "Two #2; and more");
    assert_string_equal(problem->about.items[0], "a; b = c # d");
    assert_true(problem->phase[0] == 2 && problem->phase[1] == 1 && problem->step == 0.1);
    problem_free(problem);
}

TEST(overrides_reach_what_depends_on_them) {
    Problem *problem = test_problem_with("a = 1; b = 2a; x'' = b; x(0) = b; x'(0) = 0; t = 0..1",
                                         "a=7;a = 3;x'(0)=-a;t-end=10b");
    assert_true(problem->y_start[0] == 6 && problem->y_start[1] == -3 && problem->t_end == 60);
    assert_true(problem->parameter_count == 2 && problem->parameters[1].value == 6);
    problem_free(problem);
}

TEST(linear_and_autonomous_problems_are_recognised) {
    static const struct {
        const char *slope;
        bool autonomous, linear, constant_jacobian, edge;
    } cases[] = {
        {"-(y - 1)/3", true, true, true, false},
        {"2*y + sin(t)", false, true, true, false},
        {"3*(t*y) + y/sqrt(t)", false, true, false, false},
        {"step(t - 0.9)*y^3", false, false, false, false},
        {"sign(y)", true, false, false, false},
        {"1/y", true, false, false, false},
        {"y + 0*sqrt(y)", true, false, false, true},
        {"y^n; n = 2.5", true, false, false, true},
        {"y^n; n = 2; invariant c = log(y)", true, false, false, false},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *text = string_printf("y' = %s; y(0) = 1; t = 0..1", cases[i].slope);
        Problem *problem = test_problem_with(text, NULL);
        assert_int_equal(problem->autonomous, cases[i].autonomous);
        assert_int_equal(problem->linear, cases[i].linear);
        assert_int_equal(problem->constant_jacobian, cases[i].constant_jacobian);
        assert_int_equal(problem_has_edge(problem), cases[i].edge);
        problem_free(problem);
        free(text);
    }
}

#define REST "\ny(0) = 1\nt = 0..1"

TEST(only_an_imex_method_is_shown_the_stiff_marks) {
    static const char *const cases[][2] = {
        {"y' = stiff(2*(y - t)) - 1", "y' = 2*(y - t) - 1"},
        {"y' = t + stiff(y) - stiff(y + 1)", "y' = t + y - (y + 1)"},
        {"y' = stiff(y - t)/2 + stiff(-y)", "y' = (y - t)/2 + (-y)"},
        {"y' = stiff(y); stiff(a) = a^3", "y' = stiff(y)"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *text = string_printf("%s" REST, cases[i][0]);
        Problem *problem = test_problem_with(text, NULL);
        char *whole = splitting_equation(problem, SPLITTING_NONE, 0);
        char *split = splitting_equation(problem, SPLITTING_STIFF, 0);
        assert_string_equal(whole, cases[i][1]);
        assert_string_equal(split, problem->equations.items[0]);
        free(whole);
        free(split);
        problem_free(problem);
        free(text);
    }
}

TEST(mistakes_have_a_place_and_a_remedy) {
    static const Mistake cases[] = {
        {"rate = 1; y' = -rtae*y" REST, NULL, 1, 17, "did you mean rate?"},
        {"k = 1\ny' = K" REST, NULL, 2, 6, "unknown name \"K\""},
        {"y' = sqr(y)" REST, NULL, 1, 6, "did you mean sqrt?"},
        {"y' = sin" REST, NULL, 1, 6, "write sin(...)"},
        {"y' = atan2(y)" REST, NULL, 1, 6, "two arguments"},
        {"k = 2; y' = k(t)" REST, NULL, 1, 13, "k*(...)"},
        {"y' = y'" REST, NULL, 1, 1, "drops out"},
        {"a = y'; y' = a" REST, NULL, 1, 5, "not an unknown"},
        {"y' = y[1]" REST, NULL, 1, 6, "square brackets"},
        {"y' = 1 +" REST, NULL, 1, 9, "ends too soon"},
        {"y' = 1e999" REST, NULL, 1, 6, "too large"},
        {"k = 9^9^9^9; y' = k" REST, NULL, 1, 6, "finite"},
        {"a = b\nb = 1 + a\ny' = a" REST, NULL, 2, 9, "circular"},
        {"k = 1\nk = 2\ny' = k" REST, NULL, 2, 1, "already, on line 1"},
        {"y' = 1; y' = 2" REST, NULL, 1, 9, "an equation already"},
        {"y' = 1; y = 2" REST, NULL, 1, 9, "y(0) ="},
        {"y' = 1; y(0) = 2" REST, NULL, 2, 1, "given already"},
        {"y' = 1; t = 0..2" REST, NULL, 3, 1, "given already"},
        {"y'' = 1" REST, NULL, 1, 1, "such as y'(0) = 1"},
        {"y' = 1; y'(0) = 1" REST, NULL, 1, 9, "order 1"},
        {"y' = 1; z(0) = 1" REST, NULL, 1, 9, "z has no equation"},
        {"y' = 1; y(1) = 1; t = 0..1", NULL, 1, 9, "starts at 0"},
        {"y' = 1; y(0) = t; t = 0..1", NULL, 1, 16, "depends on t"},
        {"y' = 1; y(0) = 1", NULL, 1, 1, "t = 0..1"},
        {"y' = 1; y(0) = 1; t = 0..0", NULL, 1, 19, "empty"},
        {"y' = 1; y(0) = 1; t = 0..1/0", NULL, 1, 27, "finite"},
        {"y' = 1; y(0) = 1; t = 0...5", NULL, 1, 24, "two dots"},
        {"t' = 1" REST, NULL, 1, 1, "t is the time"},
        {"k = 1", NULL, 1, 1, "no equation"},
        {"y' = 1 y(0) = 1", NULL, 1, 13, "between statements"},
        {"a + b = 1" REST, NULL, 1, 1, "only one name"},
        {"y' = 1; hello" REST, NULL, 1, 9, "no \"=\""},
        {"titel: x\ny' = 1" REST, NULL, 1, 1, "unknown header"},
        {"step: 0\ny' = 1" REST, NULL, 1, 1, "positive"},
        {"phase: y q\ny'' = 1; y'(0) = 0" REST, NULL, 1, 1, "phase: y y'"},
        {"y' = 1; exact y = y" REST, NULL, 1, 9, "depends on an unknown"},
        {"y' = 1; invariant a = y; invariant a = 1" REST, NULL, 1, 26, "rename"},
        {"lorenz", "sigam=1", 1, 1, "did you mean sigma?"},
        {"kepler", "r=1", 1, 1, "no parameter r: it has e"},
        {"decay", "y=1", 1, 1, "y(0)=2"},
        {"decay", "k=y", 1, 3, "depends on an unknown"},
        {"decay", "k=2k", 1, 4, "circular"},
        {"decay", "k", 1, 1, "k=10"},
        {"decay", "t-end=0", 1, 1, "empty"},
        {"lorentz", NULL, 0, 0, "did you mean lorenz?"},
    };
    assert_mistakes(cases, COUNT_OF(cases));
}

TEST(long_problems_are_read_or_refused) {
    static const struct {
        const char *format;
        size_t count;
        const char *message;
    } cases[] = {
        {"a%zu = a%zu + 1\n", 1990, NULL},
        {"a%zu = a%zu + 1\n", 2001, "2000 statements"},
        {"a%zu' = a%zu\n", 201, "too many unknowns"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Text text = {0};
        for (size_t j = 0; j < cases[i].count; j++)
            text_printf(&text, cases[i].format, j, j + 1);
        text_printf(&text, "a%zu = 0; y' = a0" REST, cases[i].count);
        Error error;
        Problem *problem = try_problem(text_string(&text), NULL, &error);
        if (cases[i].message)
            require(!problem && contains(error.message, cases[i].message), "case %zu", i);
        else
            require(problem && problem->parameters[0].value == 1990, "case %zu", i);
        problem_free(problem);
        text_free(&text);
    }
}

TEST(right_formulas_hold_up_to_their_first_singularity) {
    static const struct {
        const char *text;
        double end;
    } cases[] = {
        {"u' = -1e12*(u - cos(t)) - sin(t); u(0) = 2; t = 0..9; exact u = cos(t) + exp(-1e12*t)",
         9},
        {"x'' = -1e8*x; x(0) = 1; x'(0) = 0; t = 0..100; EXACT x(t) = cos(1e4*t)", 100},
        {"y' = -cos(t); y(0) = cos(pi/2); t = 0..9; exact y = -sin(t)", 9},
        {"y' = -y*log(y); y(0) = 1/e; t = 0..-9; exact y = exp(-exp(-t))", -9},
        {"y' = step(t - 1); y(0) = 0; t = 0..2; exact y = max(0, t - 1)", 2},
        {"y' = 0.5/sqrt(t); y(0) = 0; t = 0..1; exact y = sqrt(t)", 1},
        {"y' = y^2; y(0) = 1; t = 0..1; exact y = 1/(1 - t)", 1},
        {"y' = y^2; y(0) = 1; t = 0..1e4; exact y = 1/(1 - t)", 1},
        {"y' = -y^2; y(0) = 1; t = 0..-2.3; exact y = 1/(1 + t)", -1},
        {"y' = 2*y^1.5; y(0) = 1; t = 0..2.3; exact y = 1/(1 - 2t + t^2)", 1},
        {"y' = 1 + y^2; y(0) = 0; t = 0..10; exact y = tan(t)", M_PI / 2},
        {"y' = 1/(1 - t); y(0) = 0; t = 0..2.3; exact y = -log(abs(1 - t))", 1},
        {"y' = -0.5/y; y(0) = 1; t = 0..2.3; exact y = sqrt(1 - t)", 1},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Problem *problem = test_problem_with(cases[i].text, NULL);
        require(problem->has_exact, "%s: %s", cases[i].text, problem->warnings.items[0]);
        assert_close(problem->exact_end, cases[i].end, 1e-6, 0);
        double y[2];
        problem_exact(problem, problem->t_end, y);
        assert_int_equal(isnan(y[0]) != 0, problem->exact_end != problem->t_end);
        problem_free(problem);
    }
    Table runs = table_read("runs.tsv");
    for (size_t i = 0; i < runs.rows; i++) {
        const char *text = table_text(&runs, i, "ode");
        Problem *problem = test_problem_with(text, NULL);
        assert_int_equal(problem->has_exact, contains(text, "exact"));
        assert_true(problem->warnings.count == 0 && problem->exact_end == problem->t_end);
        problem_free(problem);
    }
    table_free(&runs);
}

TEST(wrong_formulas_are_dropped_with_the_reason) {
    static const struct {
        const char *text, *override, *warning;
    } cases[] = {
        {"y' = -y; exact y = exp(-t)" REST, "y(0)=2", "y(0) = 1, but the initial value is 2"},
        {"k = 1; y' = -k*y; exact y = exp(-t)" REST, "k=2", "the equation gives"},
        {"y' = -y/3; exact y = exp(-0.3333333*t)" REST, NULL, "the equation gives"},
        {"y' = -1e6*y; exact y = exp(-2e6*t)" REST, NULL, "the equation gives"},
        {"y' = -1e6*(y - cos(t)); exact y = cos(t)" REST, NULL, "the equation gives"},
        {"y' = -y; exact y = 1e-20*exp(-t)" REST, "y(0)=2e-20", "initial value"},
        {"y' = -sqrt(y); exact y = (1 - t/2)^2" REST, "t-end=3", "the equation gives"},
        {"y' = 1; exact y = 1 + atan(tan(t))" REST, "t-end=3", "t = 1.571 it jumps"},
        {"y'' = -y; y'(0) = 1; exact y = cos(t)" REST, NULL, "y'(0) = 0"},
        {"y' = 0; z' = 0; z(0) = 0; exact y = 1" REST, NULL, "no formula for z"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Problem *problem = test_problem_with(cases[i].text, cases[i].override);
        require(!problem->has_exact && problem->warnings.count == 1, "%s passed", cases[i].text);
        assert_contains(problem->warnings.items[0], cases[i].warning);
        problem_free(problem);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_gives_the_same_problem),
        cmocka_unit_test(higher_orders_become_systems),
        cmocka_unit_test(overrides_reach_what_depends_on_them),
        cmocka_unit_test(linear_and_autonomous_problems_are_recognised),
        cmocka_unit_test(only_an_imex_method_is_shown_the_stiff_marks),
        cmocka_unit_test(mistakes_have_a_place_and_a_remedy),
        cmocka_unit_test(long_problems_are_read_or_refused),
        cmocka_unit_test(right_formulas_hold_up_to_their_first_singularity),
        cmocka_unit_test(wrong_formulas_are_dropped_with_the_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
