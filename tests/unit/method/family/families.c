#include "support/support.h"

#include "analysis/summary/analysis.h"
#include "base/unicode.h"
#include "method/entry.h"
#include "method/family/dial.h"
#include "method/family/family.h"
#include "method/family/surd.h"
#include "method/read/catalogue.h"

#include <math.h>

static Coefficient *entry_of(const Method *method, const char *name) {
    Entry entry;
    require(entry_parse(name, &entry), "%s is no entry", name);
    Coefficient *coefficient = entry_find(method, entry);
    require(coefficient, "%s has no %s", method->name, name);
    return coefficient;
}

TEST(the_largest_members_match_an_independent_computation_to_430_bits) {
    Table table = table_read("families.tsv");
    Coefficient *expected = coefficients_new(1);
    for (size_t row = 0; row < table.rows; row++) {
        Error error;
        Method *method = test_method(table_text(&table, row, "method"));
        const Coefficient *actual = entry_of(method, table_text(&table, row, "entry"));
        assert_true(coefficient_set_text(expected, table_text(&table, row, "value"), &error));
        MPFR_DECL_INIT(miss, 53);
        number_sub(&expected->value, &expected->value, &actual->value);
        number_to_mpfr(miss, &expected->value);
        const double allowed = method->tableau.stages ? ldexp(fabs(actual->approx), -430) : 0;
        assert_close(mpfr_get_d(miss, MPFR_RNDN), 0, 0, allowed);
        method_free(method);
    }
    coefficients_free(expected, 1);
    table_free(&table);
}

static void assert_words(const Method *method) {
    require(unicode_width(method->title) <= 26, "\"%s\" is too long", method->title);
    for (size_t i = 0; i < 2; i++)
        require(unicode_width(method->about.items[i]) <= 72, "\"%s\" is too long",
                method->about.items[i]);
}

/* Hairer and Wanner's table: B(2s - b), C(s - c) and D(s - d), which fix the method. */
TEST(every_quadrature_method_meets_its_simplifying_assumptions) {
    static const struct {
        const char *name;
        int least, b, c, d;
    } families[] = {
        {"gauss", 1, 0, 0, 0},     {"radau1a", 1, 1, 1, 0},   {"radau2a", 1, 1, 0, 1},
        {"lobatto3a", 2, 2, 0, 2}, {"lobatto3b", 2, 2, 2, 0}, {"lobatto3c", 2, 2, 1, 1},
    };
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        for (int s = families[i].least; s <= 16; s++) {
            char *name = string_printf("%s:%d", families[i].name, s);
            Method *method = test_method(name);
            const Orders orders = order_of(method, NULL);
            const Simplifying met = order_details(method, &orders, NULL).simplifying;
            assert_string_equal(method->name, name);
            assert_int_equal(method->claimed_order, 2 * s - families[i].b);
            require(met.b == method->claimed_order && met.c >= s - families[i].c &&
                        met.d >= s - families[i].d,
                    "%s has B(%d), C(%d), D(%d)", name, met.b, met.c, met.d);
            assert_words(method);
            method_free(method);
            free(name);
        }
    }
}

static void assert_claim_holds(const char *name) {
    Method *method = test_method(name);
    const Order order = order_of(method, NULL).main;
    require(order.value == method->claimed_order && order.residual < 1e-90,
            "%s claims order %d, but has %d", name, method->claimed_order, order.value);
    method_free(method);
}

TEST(every_formula_and_pair_has_the_order_that_it_claims) {
    for (size_t i = 0; i < family_count(); i++) {
        const Family *family = family_at(i);
        for (size_t k = family->least; family->kind != METHOD_RUNGE_KUTTA && k <= family->most;
             k++) {
            char *name = string_printf("%s:%zu", family->name, k);
            Method *method = test_method(name);
            assert_words(method);
            assert_claim_holds(name);
            method_free(method);
            free(name);
        }
    }
    static const char *const others[] = {
        "sspms43",
        "sspms53",
        "sspms63",
        "sspms54",
        "milne-predictor",
        "leapfrog",
        "dahlquist-unstable",
        "ab:1+am:4",
        "ab:1+am:4:pec2",
        "ab:4+bdf:2",
        "abm:3:pec",
        "theta:0",
        "theta:1/2",
        "rk2:-3",
        "collocation:0,1/2,1",
        "collocation:1/4,1/2",
        "collocation:1/2+sqrt(3)/6,1/2-sqrt(3)/6",
        "collocation:1/pi,2,-1",
        "collocation:0",
    };
    for (size_t i = 0; i < COUNT_OF(others); i++)
        assert_claim_holds(others[i]);
}

TEST(fractions_and_surds_read_as_in_a_textbook) {
    static const char *const cases[][3] = {
        {"gauss:2", "a[1,2]", "1/4 - sqrt(3)/6"},
        {"gauss:3", "a[2,1]", "5/36 + sqrt(15)/24"},
        {"gauss:4", "b[1]", "1/4 - sqrt(30)/72"},
        {"gauss:5", "b[3]", "64/225"},
        {"gauss:15", "b[8]", "4194304/41409225"}, /* 1/P₁₅′(0)², with P₁₅′(0) = -6435/2048 */
        {"radau2a:3", "a[1,2]", "37/225 - 169*sqrt(6)/1800"},
        {"radau1a:3", "a[2,3]", "11/45 - 43*sqrt(6)/360"},
        {"radau2a:16", "b[16]", "1/256"},
        {"lobatto3b:4", "a[1,2]", "-1/24 - sqrt(5)/24"},
        {"lobatto3c:4", "a[1,2]", "-sqrt(5)/12"},
        {"lobatto3c:3", "a[2,3]", "-1/12"},
        {"lobatto3c:16", "a[7,1]", "1/240"},
        {"lobatto3b:16", "a[7,16]", "0"},
        {"theta:1/4", "a[2,1]", "3/4"},
        {"sspms:4", "alpha[3]", "-8/9"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Method *method = test_method(cases[i][0]);
        const Coefficient *coefficient = entry_of(method, cases[i][1]);
        assert_string_equal(coefficient->text, cases[i][2]);
        assert_int_equal(coefficient->value.rational, !contains(cases[i][2], "sqrt"));
        method_free(method);
    }
}

TEST(random_surds_are_recognised_and_their_neighbours_are_not) {
    uint64_t seed = 4;
    Coefficient *pair = coefficients_new(2);
    for (size_t i = 0; i < 400; i++) {
        Error error;
        const size_t p = random_below(&seed, 99), q = random_below(&seed, 99);
        const size_t d = 2 + random_below(&seed, 98), r = 1 + random_below(&seed, 2000);
        char *text = string_printf("(%zu - %zu*sqrt(%zu))/%zu + %s", p, q, d, r,
                                   i % 2 ? "pi/1e70" : "pi - pi");
        assert_true(coefficient_set_text(&pair[0], text, &error));
        surd_set(&pair[1], &pair[0].value);
        require(contains(pair[1].text, ".") == (i % 2 == 1), "%s became %s", text, pair[1].text);
        assert_int_equal(number_compare(&pair[0].value, &pair[1].value), 0);
        free(text);
    }
    coefficients_free(pair, 2);
}

TEST(members_equal_the_methods_that_they_should) {
    static const char *const cases[][2] = {
        {"collocation:1/3,1", "radau2a:2"},
        {"gauss:1", "implicit-midpoint"},
        {"radau2a:1", "backward-euler"},
        {"lobatto3a:2", "crank-nicolson"},
        {"theta:1/2", "crank-nicolson"},
        {"rk2:1/2", "midpoint"},
        {"rk2:2/3", "ralston2"},
        {"nystrom:2", "leapfrog"},
        {"abm:3:pec", "ab:3+am:3:pec"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_same_coefficients(cases[i][0], cases[i][1]);
}

TEST(every_spelling_gives_the_canonical_name) {
    static const char *const cases[][2] = {
        {"gauss3", "gauss:3"},
        {"GAUSS-3", "gauss:3"},
        {"Radau IIA 3", "radau2a:3"},
        {"taylor-order-two", "taylor:2"},
        {"radau2a12", "radau2a:12"},
        {"theta:0.55", "theta:11/20"},
        {"theta:1/2+1/10", "theta:3/5"},
        {"collocation: 1 - sqrt(2)/2, 1", "collocation:1-sqrt(2)/2,1"},
        {"abm:3:PECE", "abm:3"},
        {"abm3:pecece", "abm:3:pec2e"},
        {"abm:3:P(EC)^2E", "abm:3:pec2e"},
        {"abm:3:P(EC)³", "abm:3:pec3"},
        {"AB3 + bdf3:pec", "ab:3+bdf:3:pec"},
        {"Leapfrog+am:1", "leapfrog+am:1"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Method *method = test_method(cases[i][0]);
        assert_string_equal(method->name, cases[i][1]);
        method_free(method);
    }
}

TEST(a_wrong_name_is_explained) {
    static const char *const cases[][2] = {
        {"gauss:17", "from 1 to 16"},
        {"gauss:-3", "from 1 to 16"},
        {"gauss:2.5", "whole number"},
        {"gauss", "as in gauss:2"},
        {"lobatto3a:1", "from 2 to 16"},
        {"bdf:13", "from 1 to 12"},
        {"ab:2:pec", "from 1 to 12"},
        {"theta:1.5", "from 0 to 1"},
        {"theta:1/0", "division by zero"},
        {"rk2:0", "other than 0"},
        {"rk2:1e-400", "too large"},
        {"collocation:1/2,1,0.5", "c₁ and c₃"},
        {"collocation:0,,1", "distinct nodes"},
        {"collocation:1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17", "up to 16"},
        {"abm:2:pce", "not a mode"},
        {"abm:2:pec0", "not a mode"},
        {"abm:2:pec101", "limit is 100"},
        {"am:2+bdf:2", "must be explicit"},
        {"ab:2+ab:3", "must be implicit"},
        {"euler+am:1", "not a multistep formula"},
        {"ab:2+", "a pair is"},
        {"guass3", "did you mean gauss:3?"},
        {"thetta:1/3", "did you mean theta:1/3?"},
        {"ab:2+bfd:5", "did you mean bdf:5?"},
    };
    Shelf shelf = source_shelf("tableaus", ".tab");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Error error;
        require(!catalogue_open(&shelf, cases[i][0], &error), "%s opens", cases[i][0]);
        assert_contains(error.message, cases[i][1]);
    }
    strings_free(&shelf.folders);
}

TEST(the_catalogue_starts_with_euler_and_offers_every_reference_method) {
    Shelf shelf = source_shelf("tableaus", ".tab");
    Strings names = catalogue_names(&shelf);
    assert_string_equal(names.items[0], "euler");
    static const char *const tables[] = {"runge-kutta.tsv", "multistep.tsv"};
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        Table table = table_read(tables[i]);
        for (size_t row = 0; row < table.rows; row++) {
            const char *name = table_text(&table, row, "method");
            require(strings_contain(&names, name), "%s is not offered", name);
        }
        table_free(&table);
    }
    strings_free(&names);
    strings_free(&shelf.folders);
}

TEST(a_dial_moves_one_notch) {
    static const struct {
        const char *from;
        size_t dial;
        const char *label, *down, *up; /* "" where it stops */
    } cases[] = {
        {"theta:0.47", 0, "θ", "theta:9/20", "theta:1/2"},
        {"theta:1/2", 0, "θ", "theta:9/20", "theta:11/20"},
        {"theta:1", 0, "θ", "theta:19/20", ""},
        {"rk2:1/20", 0, "α", "rk2:-1/20", "rk2:1/10"},
        {"lobatto3a:2", 0, "s", "", "lobatto3a:3"},
        {"abm:12:pec", 0, "k", "abm:11:pec", ""},
        {"ab:2+bdf:3:pec", 0, "k*", "ab:1+bdf:3:pec", "ab:3+bdf:3:pec"},
        {"leapfrog+am:2", 0, "k", "leapfrog+am:1", "leapfrog+am:3"},
        {"collocation:1,0.9,0.95", 1, "c₂", "collocation:1,17/20,19/20",
         "collocation:1,21/20,19/20"},
        {"collocation:sqrt(2)/2", 0, "c₁", "collocation:7/10", "collocation:3/4"},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        Error error;
        Method *method = test_method(cases[i / 2].from);
        char *name = dial_turn(method, cases[i / 2].dial, i % 2, &error);
        assert_string_equal(dial_at(method, cases[i / 2].dial).name, cases[i / 2].label);
        assert_string_equal(name ? name : "", i % 2 ? cases[i / 2].up : cases[i / 2].down);
        free(name);
        method_free(method);
    }
}

TEST(a_dial_takes_a_typed_value_and_a_pair_its_next_mode) {
    Error error;
    Method *nodes = test_method("collocation:1/3,1");
    Method *pair = test_method("abm:3");
    Method *plain = test_method("rk4");
    assert_int_equal(dial_count(nodes), 2);
    assert_int_equal(dial_count(plain), 0);
    assert_string_equal(dial_at(nodes, 0).value, "1/3");
    assert_true(dial_at(pair, 0).whole && !dial_at(nodes, 0).whole);
    assert_null(dial_set(nodes, 0, "2/2", &error));
    assert_contains(error.message, "repeated");
    char *moved = dial_set(nodes, 1, "0.75", &error);
    assert_string_equal(moved, "collocation:1/3,3/4");
    free(moved);
    method_free(nodes);
    method_free(pair);
    method_free(plain);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_largest_members_match_an_independent_computation_to_430_bits),
        cmocka_unit_test(every_quadrature_method_meets_its_simplifying_assumptions),
        cmocka_unit_test(every_formula_and_pair_has_the_order_that_it_claims),
        cmocka_unit_test(fractions_and_surds_read_as_in_a_textbook),
        cmocka_unit_test(random_surds_are_recognised_and_their_neighbours_are_not),
        cmocka_unit_test(members_equal_the_methods_that_they_should),
        cmocka_unit_test(every_spelling_gives_the_canonical_name),
        cmocka_unit_test(a_wrong_name_is_explained),
        cmocka_unit_test(the_catalogue_starts_with_euler_and_offers_every_reference_method),
        cmocka_unit_test(a_dial_moves_one_notch),
        cmocka_unit_test(a_dial_takes_a_typed_value_and_a_pair_its_next_mode),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
