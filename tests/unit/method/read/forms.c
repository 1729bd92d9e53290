#include "support/support.h"

#include "analysis/summary/analysis.h"
#include "method/read/read.h"
#include "method/write/write.h"

TEST(formulas_and_pairs_are_read) {
    assert_same_coefficients("g = 1/3\nAlpha: g -4/3 1\nβ: 0 0 2/3 # BDF2\n", "bdf:2");
    assert_same_coefficients("\"g = 1/2\"\n\"taylor weights: 1 g 1/6\";;\n", "taylor:3");
    assert_same_coefficients("predictor alpha: -1 1\npredictor beta: 1 0\n"
                             "alpha: 0 -1 1\nbeta: -1/12 2/3 5/12\nmode: P(EC)^2\n",
                             "ab:1+am:2:pec2");
}

TEST(a_shu_osher_form_gives_its_tableau) {
    static const char *const cases[][2] = {
        {"u₁ = u + h f(u)\nu₂ = ¾u + ¼(u₁ + h f(u₁))\nu⁺ = ⅓u + ⅔(u₂ + h f(u₂))\n", "ssprk3"},
        {"u1 = u0 + h*f(u0)\nu2 = 3/4 u + 1/4 u1 + h/4 f(u1)\nu3 = (u + 2*u2 + 2h f(u2))/3\n",
         "ssprk3"},
        {"u1 = u + h/2 f(u)\nu2 = u + h/2 f(u1)\nu3 = u + h f(u2)\n"
         "u+ = (-u + u1 + 2 u2 + u3)/3 + h/6 f(u3)\n",
         "rk4"},
        {"g = 1/2\nu1 = u + g h f(u1)\nu+ = 2 u1 - u\n", "implicit-midpoint"},
        {"u+ = u + h (f(u) + f(u+))/2\n", "crank-nicolson"},
        {"u+ = u + (h/2) (f(u) + f(u+))\n", "crank-nicolson"},
        {"u1 = 1/2\nu2 = u1\n0 |\n1 | 1\n| u1 u2\n", "heun"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_same_coefficients(cases[i][0], cases[i][1]);
}

TEST(a_shu_osher_form_in_rounded_decimals_keeps_its_order) {
    /* Spiteri and Ruuth's SSPRK(5,4). */
    Method *method =
        test_method("u1 = u + 0.391752226571890 h f(u)\n"
                    "u2 = 0.444370493651235 u + 0.555629506348765 u1 + 0.368410593050371 h f(u1)\n"
                    "u3 = 0.620101851488403 u + 0.379898148511597 u2 + 0.251891774271694 h f(u2)\n"
                    "u4 = 0.178079954393132 u + 0.821920045606868 u3 + 0.544974750228521 h f(u3)\n"
                    "u+ = 0.517231671970585 u2 + 0.096059710526147 u3 + 0.063692468666290 h f(u3)"
                    " + 0.386708617503269 u4 + 0.226007483236906 h f(u4)\n");
    assert_int_equal(order_of(method, NULL).main.value, 4);
    method_free(method);
}

TEST(a_fault_is_refused_with_its_cause_and_place) {
    static const struct {
        const char *text, *cause;
        size_t line, column;
    } cases[] = {
        {"alpha: 1 -1 0\nbeta: 0 1 0", "cannot be 0", 1, 13},
        {"alpha: -1 1\nbeta: 1 0 0", "beta has 3", 2, 11},
        {"alpha: 1\nbeta: 1", "at least two", 1, 8},
        {"alpha: 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 -1 1\nbeta: 1", "16 steps", 1, 43},
        {"alpha: -1 1", "\"beta: ...\"", 1, 8},
        {"alpha: -1 1\nalpha: -1 1", "twice", 2, 8},
        {"alpha: -1 1\nbeta: 0 1\nmode: pec", "\"predictor alpha: ...\"", 3, 7},
        {"α: -1 1\nβ: 0 1\nalpha*: -1 1\nbeta*: 0 1", "predictor is explicit", 4, 10},
        {"α: -1 1\nβ: 0 1\nalpha*: -1 1\nbeta*: 1 0\nmode: cep", "not a mode", 5, 7},
        {"alpha: -1 1\n0 | 0", "lines above give a multistep formula", 2, 1},
        {"g = 1\ng | g\ng = 2\n| g", "defined twice", 3, 5},
        {"1 |   1\n1 |        1\n  | 1 -1/2 1/2\n", "only 2 stages", 3, 12},
        {"1 |     1\n1 |       1\n  | 1/2   1/2", "blank", 2, 11},
        {"1 | 1\n--+--\n1 | 1\n--+--\n  | 1", "below the rule", 3, 1},
        {"1 | 1\n  | 1\n--+--\n  | 1 0", "one node", 2, 1},
        {"u+ = u + f(u)", "one factor h", 1, 10},
        {"u+ = u + h h f(u)", "one factor h", 1, 14},
        {"u+ = u + h u", "not stages", 1, 12},
        {"u+ = u + f(u)/h", "only be multiplied", 1, 15},
        {"u+ = u^2 + h f(u)", "only be multiplied", 1, 6},
        {"u+ = u u + h f(u)", "only be multiplied", 1, 8},
        {"u+ = u + h f(u + 1)", "single stage", 1, 14},
        {"u+ = u + h f(u7)", "no line defines", 1, 14},
        {"u+ = u + h f(u) + 1", "expected a term", 1, 17},
        {"u+ = (u + h f(u)", "never closed", 1, 6},
        {"u+ = u) + h f(u)", "never opened", 1, 7},
        {"u+ = u + g h f(u)", "unknown name", 1, 8},
        {"g = 1\nu+ = u + h/2g f(u)", "two ways", 2, 13},
        {"u+ = u + h f(u) 2", "expected an operator", 1, 17},
        {"k1 = f(t h/3, y)\ny = y + h k1", "the old time plus", 1, 8},
        {"k1 = f(t, y)\ny = y + (1 + h) k1", "the old value plus", 2, 5},
        {"y_{n+1} = y_n + h/0 f_n", "division by zero", 1, 18},
        {"u+ = 3/4 u + h f(u)", "sum to 1", 1, 1},
        {"u+ = u", "slopes", 1, 1},
        {"u1 = u1 + h f(u)\nu+ = u1", "not known yet", 1, 1},
        {"u1 = u + h f(u)\nu3 = u1", "expected u2", 2, 1},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Error error;
        require(!method_read(cases[i].text, "typed", &error), "%s is read", cases[i].text);
        assert_contains(error.message, cases[i].cause);
        require(error.place.line == cases[i].line && error.place.column == cases[i].column,
                "%s: reported at %zu:%zu", cases[i].text, error.place.line, error.place.column);
    }
}

TEST(each_bad_file_is_refused_with_its_word) {
    Table table = table_read("refused/expected.tsv");
    char *folder = source_path("tests/data/refused");
    for (size_t row = 0; row < table.rows; row++) {
        Error error;
        char *path = string_printf("%s/%s", folder, table_text(&table, row, "file"));
        require(!method_read_file(path, &error), "%s is read", path);
        assert_contains(error.message, table_text(&table, row, "word"));
        free(path);
    }
    free(folder);
    table_free(&table);
}

TEST(a_saved_method_keeps_its_coefficients_and_its_order) {
    static const char *const names[] = {
        "gauss:4",     "gauss:16",         "radau1a:7",
        "lobatto3b:6", "lobatto3c:16",     "radau2a:5",
        "am:12",       "ab:2+bdf:4:pec2e", "collocation:1/pi,1/e,1",
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Method *method = test_method(names[i]);
        Text text = {0};
        method_write(method, &text);
        assert_same_coefficients(text_string(&text), names[i]);
        Method *again = test_method(text_string(&text));
        const Order order = order_of(again, NULL).main;
        require(order.value == method->claimed_order, "%s comes back with order %d", names[i],
                order.value);
        method_free(again);
        method_free(method);
        text_free(&text);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(formulas_and_pairs_are_read),
        cmocka_unit_test(a_shu_osher_form_gives_its_tableau),
        cmocka_unit_test(a_shu_osher_form_in_rounded_decimals_keeps_its_order),
        cmocka_unit_test(a_fault_is_refused_with_its_cause_and_place),
        cmocka_unit_test(each_bad_file_is_refused_with_its_word),
        cmocka_unit_test(a_saved_method_keeps_its_coefficients_and_its_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
