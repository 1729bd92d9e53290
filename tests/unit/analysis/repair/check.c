#include "support/support.h"

#include "analysis/summary/analysis.h"
#include "explain/method/check.h"
#include "expr/exact.h"
#include "method/read/read.h"

#include <string.h>

static Method *method_in(const char *folder, const char *file) {
    char *relative = string_printf("tests/data/%s/%s", folder, file);
    char *path = source_path(relative);
    Method *method = test_method(path);
    free(path);
    free(relative);
    return method;
}

/* `edits` is a list such as "a[2,1] 1/3;b[1] 0". If `follow`, c is worked out from the rows. */
static Method *spoiled(const char *name, const char *edits, bool follow) {
    Method *method = test_method(name);
    Strings list = strings_split(edits, ';');
    for (size_t k = 0; k < list.count; k++) {
        Error error;
        Entry entry;
        const char *text = entry_parse(list.items[k], &entry);
        require(text && entry_set(method, entry, text, &error), "cannot set %s", list.items[k]);
        if (follow)
            tableau_follow_row_sum(&method->tableau, entry.i);
    }
    strings_free(&list);
    return method;
}

/* The text report, for the caller to free. Frees the method. */
static char *report_on(Method *method, int claim) {
    Findings findings = check_method(method, claim, NULL);
    Text text = {0};
    report_check_text(method, &findings, &text);
    findings_free(&findings);
    method_free(method);
    return text_take(&text);
}

static void expect(Method *method, int claim, const char *part) {
    char *report = report_on(method, claim);
    assert_contains(report, part);
    free(report);
}

/* Whether the best suspect, once applied, gives back the original's every coefficient. */
static bool restores(Method *method, const Method *original, int claim) {
    Findings findings = check_method(method, claim, NULL);
    bool same = !findings.ok && findings.suspects.count > 0 &&
                suspect_apply(findings.suspects.items, method);
    size_t count = 0;
    Entry *entries = entry_list(method, &count);
    for (size_t k = 0; k < count && same; k++)
        same = is_close(entry_find(method, entries[k])->approx,
                        entry_find(original, entries[k])->approx, 1e-14, 1e-15);
    same = same && order_of(method, NULL).main.value == order_of(original, NULL).main.value;
    free(entries);
    findings_free(&findings);
    return same;
}

static void expect_restored(const char *name, const char *edits, bool follow, int claim) {
    Method *original = test_method(name);
    Method *method = spoiled(name, edits, follow);
    method->claimed_order = method->claimed_embedded_order = 0;
    require(restores(method, original, claim), "%s with %s is not restored", name, edits);
    method_free(method);
    method_free(original);
}

TEST(each_sample_typo_is_named_first) {
    Table table = table_read("typos/expected.tsv");
    for (size_t row = 0; row < table.rows; row++) {
        const char *entry = table_text(&table, row, "entry");
        Method *method = method_in("typos", table_text(&table, row, "file"));
        Findings findings = check_method(method, 0, NULL);
        assert_int_equal(findings.ok, strcmp(entry, "-") == 0);
        assert_int_equal(findings.suspects.count == 0, findings.ok);
        if (!findings.ok) {
            const Suspect *best = findings.suspects.items;
            assert_int_equal(best->count, 1);
            assert_string_equal(entry_name(best->repairs->entry).text, entry);
            assert_string_equal(best->repairs->suggested, table_text(&table, row, "right"));
        }
        findings_free(&findings);
        method_free(method);
    }
    table_free(&table);
}

static void expect_sound(Method *method) {
    Findings findings = check_method(method, 0, NULL);
    require(findings.ok && findings.suspects.count == 0, "%s is blamed", method->name);
    findings_free(&findings);
    method_free(method);
}

TEST(a_sound_method_is_never_blamed) {
    static const char *const members[] = {"radau1a:1", "lobatto3b:2", "gauss:16", "theta:0.51",
                                          "rk2:0.66",  "bdf:12",      "abm:4",    "am:3"};
    static const char *const published[] = {
        "dop853.tab",       "dopri5-10-digits.tab",  "feagin10.tab",
        "tsit5-padded.tab", "ralston4-8-digits.tab", "verner65-doubles.tab"};
    Shelf shelf = source_shelf("tableaus", ".tab");
    Strings names = shelf_names(&shelf);
    for (size_t i = 0; i < names.count; i++)
        expect_sound(test_method(names.items[i]));
    for (size_t i = 0; i < COUNT_OF(members); i++)
        expect_sound(test_method(members[i]));
    for (size_t i = 0; i < COUNT_OF(published); i++)
        expect_sound(method_in("published", published[i]));
    strings_free(&names);
    strings_free(&shelf.folders);
}

TEST(the_report_names_the_fault_the_slip_and_the_gain) {
    expect(method_in("typos", "digit.tab"), 0,
           "Row 6 of A sums to 509/1026, not c₆ = 1/2.\n\nMost likely:\n"
           "  a[6,3] should be -3544/2565, not -3554/2565 (one digit).\n"
           "  That gives order 5 and embedded order 4.\n");
    expect(method_in("typos", "sign.tab"), 0, "-12/7, not 12/7 (sign)");
    expect(method_in("typos", "multistep-digit.tab"), 0, "not 190/720 (dropped digit)");
    expect(spoiled("dopri5", "a[5,1] 19732/6561", false), 0, "(swapped digits)");
    expect(spoiled("butcher5", "b[3] 31/90", false), 0, "should be 16/45 = 32/90, not 31/90");
    expect(spoiled("rk4", "b[1] 1/6 + 2e-9", false), 0, "The weights sum to 2e-9 more than 1.");
}

TEST(json_has_the_agreed_keys) {
    Method *method = method_in("typos", "embedded-sign.tab");
    Findings findings = check_method(method, 0, NULL);
    Text text = {0};
    report_check_json(&findings, &text);
    assert_contains(text_string(&text), "\"ok\": false");
    assert_contains(text_string(&text), "\"order\": 5");
    assert_contains(text_string(&text), "\"entry\": \"bhat[7]\"");
    assert_contains(text_string(&text), "\"typed\": \"-1/40\"");
    assert_contains(text_string(&text), "\"suggested\": \"1/40\"");
    assert_contains(text_string(&text), "\"value\": 0.025");
    text_free(&text);
    findings_free(&findings);
    method_free(method);
}

TEST(errors_of_no_known_kind_are_solved_for) {
    expect_restored("dopri5", "a[6,3] 7", false, 0);
    expect_restored("tsit5", "a[5,2] -3", false, 0);
    expect_restored("gauss:3", "a[1,3] 1/7", false, 0);
    expect(spoiled("gauss:2", "a[1,2] 7", false), 0, "a[1,2] should be 1/4 - sqrt(3)/6");
    expect_restored("bdf:4", "alpha[1] 5", false, 0);
    expect_restored("abm:3", "beta*[0] 5/21", false, 0);
}

TEST(two_separate_slips_are_both_found) {
    expect_restored("dopri5", "a[4,2] 56/15;a[6,3] 46723/5247", false, 0);
    expect_restored("dopri5", "a[5,1] 19327/6561;a[5,3] 6448/6561", false, 0);
    expect_restored("rkf45", "b[1] 16/153;b[5] 9/50", false, 0);
    expect_restored("cash-karp", "c[3] 3/11;bhat[5] 277/1436", false, 0);
    expect_restored("dp87", "a[9,4] 433636366/683701615;b[8] 561292958/797845732", false, 0);
    expect_restored("dopri5", "a[6,2] 0;a[6,4] 17", false, 0);
    expect_restored("dopri5", "b[1] 1/2;b[4] 0", false, 0);
    expect_restored("butcher6", "a[6,2] 5/7;c[6] 1/9", false, 0);
    expect_restored("ab:4", "beta[0] 3/8;beta[2] -95/24", false, 0);
    expect_restored("bdf:3", "alpha[0] 2/11;beta[3] 6/17", false, 0);
}

TEST(a_claim_alone_shows_a_slip_that_c_shares) {
    expect_restored("rk4", "a[3,2] 1/3", true, 4);
    expect_restored("rkf45", "a[6,3] -3554/2565", true, 5);
    expect_restored("dopri5", "a[2,1] 1/6", true, 5);
    expect_restored("dopri5", "a[5,2] 17", true, 5);
    expect_restored("dp87", "a[10,6] -12992038/490766935", true, 8);
    expect_restored("dp87", "a[5,4] 3/17", true, 8);
    expect_restored("tsit5", "a[4,2] -6.395448489975074843148159912383825625953", true, 5);
    expect_restored("gill", "a[4,2] sqrt(2)/2", true, 4);
    expect_restored("dopri5", "a[4,2] 56/15;a[6,3] 46723/5247", true, 5);
    expect(spoiled("rk4", "a[3,2] 1/3", true), 0, "(one digit), and c[3] then 1/2.");
}

TEST(neighbours_that_changed_places_are_found) {
    expect_restored("dopri5", "a[6,4] -5103/18656;a[6,5] 49/176", false, 5);
    expect_restored("rk4", "b[1] 1/3;b[2] 1/6", false, 4);
    expect(spoiled("taylor:4", "w[3] 1/24;w[4] 1/6", false), 0, "(swapped entries)");
    expect_restored("ab:3", "beta[0] -4/3;beta[1] 5/12", false, 3);
}

TEST(a_claim_that_is_too_high_blames_nothing) {
    expect(test_method("rk4"), 5, "With 4 stages, no method of this kind passes order 4.");
    expect(test_method("dopri5"), 6, "not the 6 that is claimed.\n\nNo slip or pair of slips");
}

TEST(a_tie_is_said_and_the_nearest_comes_first) {
    expect(test_method("0 |\n0 | 0\n| 1/2 1/3"), 0,
           "It is a tie. The repair nearest to what was typed:\n  b[2] should be 1/2");
}

TEST(short_decimals_get_their_fractions) {
    const char *edits = "b[1] 0.167;b[2] 0.333;b[3] 0.333;b[4] 0.167";
    expect_restored("rk4", edits, false, 4);
    expect_restored("rk4", "b[1] 0.1666;b[2] 0.3333;b[3] 0.3333;b[4] 0.1666", false, 0);
    Method *unclaimed = spoiled("rk4", edits, false);
    unclaimed->claimed_order = 0;
    expect(unclaimed, 0, "that they are near:\n  b[1] should be 1/6, not 0.167");
    expect(test_method("order: 4\n0.211325 | 0.25 -0.0386751\n0.788675 | 0.538675 0.25\n| 0.5 0.5"),
           0, "Type more digits");
}

TEST(one_wrong_digit_is_told_from_an_optimisers_noise) {
    expect(spoiled("rk4",
                   "b[1] 0.1666666666666667;b[2] 0.3333333333833333;b[3] 0.3333333333333333;"
                   "b[4] 0.1666666666666667",
                   false),
           0, "b[2] should be 0.3333333333333333");
    expect(spoiled("rk4", "b[1] 0.16666666661234;b[2] 0.33333333338765", false), 0,
           "no fault found");
}

TEST(a_hopeless_tableau_of_the_largest_size_gets_an_answer) {
    Method *method = method_new(METHOD_RUNGE_KUTTA, "large");
    method->tableau = tableau_new(TABLEAU_MAX_STAGES);
    uint64_t seed = 3;
    for (size_t i = 0; i < TABLEAU_MAX_STAGES; i++) {
        Error error;
        for (size_t j = 0; j < i; j++) {
            char *text = string_printf("%zu/97", random_below(&seed, 20));
            assert_true(entry_set(method, (Entry){ENTRY_A, i, j}, text, &error));
            free(text);
        }
        assert_true(entry_set(method, (Entry){ENTRY_B, i, 0}, "1/64", &error));
    }
    expect(method, 0, "should be");
}

/* One slip in a text: a sign, a digit changed, a digit dropped, or two digits swapped. */
static char *with_slip(const char *text, uint64_t *seed) {
    const size_t kind = random_below(seed, 4);
    if (kind == 0)
        return text[0] == '-' ? string_copy(text + 1) : string_printf("-%s", text);
    char *slipped = string_copy(text);
    char *at = slipped + random_below(seed, strlen(text));
    const char digit = *at;
    if (!strchr("0123456789", digit))
        return slipped;
    if (kind == 1)
        *at = (char)('0' + random_below(seed, 10));
    if (kind == 2)
        memmove(at, at + 1, strlen(at));
    if (kind == 3 && at[1] && strchr("0123456789", at[1])) {
        at[0] = at[1];
        at[1] = digit;
    }
    return slipped;
}

/* Makes a slip that a double can show, in an entry that is not zero. */
static Entry make_slip(Method *method, uint64_t *seed) {
    size_t count = 0;
    Entry *entries = entry_list(method, &count);
    Number value;
    number_init(&value);
    Entry entry = {0};
    for (bool made = false; !made;) {
        Error error;
        entry = entries[random_below(seed, count)];
        const Coefficient *typed = entry_find(method, entry);
        char *text = with_slip(typed->text, seed);
        made = !coefficient_is_zero(typed) && exact_evaluate(text, &value, &error) &&
               number_to_double(&value) != typed->approx && entry_set(method, entry, text, &error);
        free(text);
    }
    number_clear(&value);
    free(entries);
    return entry;
}

/* Slips too small to tell from rounding count as misses. Nothing claims an order. */
TEST(a_random_slip_is_named_first_95_times_in_100) {
    Shelf shelf = source_shelf("tableaus", ".tab");
    Strings names = shelf_names(&shelf);
    uint64_t seed = 2024;
    size_t named = 0;
    const size_t trials = 200;
    for (size_t trial = 0; trial < trials;) {
        Method *method = test_method(names.items[random_below(&seed, names.count)]);
        if (method->claimed_order >= 4) {
            method->claimed_order = method->claimed_embedded_order = 0;
            const Entry entry = make_slip(method, &seed);
            Findings findings = check_method(method, 0, NULL);
            const Suspect *best = findings.suspects.items;
            named += best && best->count == 1 && entry_equals(best->repairs[0].entry, entry);
            findings_free(&findings);
            trial++;
        }
        method_free(method);
    }
    require(100 * named >= 95 * trials, "only %zu of %zu were named first", named, trials);
    strings_free(&names);
    strings_free(&shelf.folders);
}

/* A method with its coefficients printed as doubles in this format, and nothing claimed. */
static Method *printed(const char *name, bool fixed, int digits) {
    Method *method = test_method(name);
    size_t count = 0;
    Entry *entries = entry_list(method, &count);
    for (size_t k = 0; k < count; k++) {
        char *text =
            string_printf(fixed ? "%.*f" : "%.*g", digits, entry_find(method, entries[k])->approx);
        assert_true(entry_set(method, entries[k], text, &(Error){0}));
        free(text);
    }
    free(entries);
    method->claimed_order = method->claimed_embedded_order = 0;
    return method;
}

TEST(rounded_tables_are_told_their_order) {
    expect(method_in("rounded", "good-to-17-digits.txt"), 0,
           "no fault found.\n  Order 4, holds to 7e-18.");
    expect(method_in("rounded", "six-decimals.tab"), 0,
           "Order 2, exactly.\n\nIf the short decimals are taken as rounded, the order is 3,");
    static const struct {
        const char *name;
        int order;
    } cases[] = {{"gill", 4}, {"dopri5", 5}, {"gauss:3", 6}, {"radau2a:3", 5}, {"bdf:4", 4}};
    static const int digits[] = {4, 5, 6, 8, 12, 20, 32, 40};
    for (size_t i = 0; i < COUNT_OF(cases) * COUNT_OF(digits); i++) {
        const size_t n = i / COUNT_OF(digits);
        const int places = digits[i % COUNT_OF(digits)];
        Method *method = printed(cases[n].name, true, places);
        const Order typed = order_of(method, NULL).main;
        const Order order = places > ROUNDING_SHORT_DIGITS || typed.value == cases[n].order
                                ? typed
                                : order_if_rounded(method, typed, NULL);
        require(order.value == cases[n].order, "%s to %d places has order %d", cases[n].name,
                places, order.value);
        method_free(method);
    }
    Method *near = test_method("0.501 | 0.501\n| 1");
    assert_int_equal(order_if_rounded(near, order_of(near, NULL).main, NULL).value, 0);
    method_free(near);
}

TEST(rounding_excuses_no_slip) {
    static const int digits[] = {5, 6, 8, 32};
    for (size_t i = 0; i < 2 * COUNT_OF(digits); i++) {
        Method *method = printed("dopri5", i % 2, digits[i / 2]);
        const Entry entry = {ENTRY_A, 5, 3};
        char *text = string_copy(entry_find(method, entry)->text);
        text[3] = '1'; /* 0.278… becomes 0.218… */
        assert_true(entry_set(method, entry, text, &(Error){0}));
        free(text);
        expect(method, 0, ":\n  a[6,4] should be 0.2784");
    }
}

TEST(a_node_that_costs_no_order_is_a_remark) {
    expect(spoiled("euler", "c[1] 1/2", false), 0, "no fault found");
    expect(spoiled("midpoint", "c[1] 1/4", false), 0,
           "costs no order.\nRow 1 of A sums to 0, not c₁ = 1/4.");
    expect(spoiled("midpoint", "c[2] 1/4", false), 0, "c[2] should be 1/2");
    expect(spoiled("dopri5", "c[7] 2", false), 0, "c[7] should be 1,");
}

TEST(a_missing_divisor_is_recognised) {
    expect(spoiled("rk4", "b[1] 1;b[2] 2;b[3] 2;b[4] 1", false), 0,
           "b[2] should be 1/3 = 2/6, not 2 (missing divisor)");
    expect_restored("heun", "b[1] 1;b[2] 1", false, 0);
    expect_restored("butcher5", "b[1] 7;b[3] 32;b[4] 12;b[5] 32;b[6] 7", false, 0);
    expect_restored("rkf45", "a[4,1] 1932;a[4,2] -7200;a[4,3] 7296", false, 0);
    expect_restored("ab:3", "beta[0] 5;beta[1] -16;beta[2] 23", false, 0);
}

TEST(a_row_copied_from_the_one_above_is_restored) {
    static const char *const names[] = {"rk4",    "rkf45",    "cash-karp",
                                        "dopri5", "butcher5", "gauss:3"};
    expect_restored("merson", "a[3,1] 1/3;a[3,2] 0", false, 0); /* only b̂ shows it */
    uint64_t seed = 13;
    for (size_t trial = 0; trial < 4 * COUNT_OF(names); trial++) {
        const char *name = names[trial % COUNT_OF(names)];
        Method *original = test_method(name), *method = test_method(name);
        const size_t s = method->tableau.stages, i = 2 + random_below(&seed, s - 2);
        for (size_t j = 0; j < s; j++)
            coefficient_set(entry_find(method, (Entry){ENTRY_A, i, j}),
                            tableau_a(&method->tableau, i - 1, j));
        if (random_below(&seed, 2) && !coefficient_is_zero(&method->tableau.b[i]))
            coefficient_set(&method->tableau.c[i], &method->tableau.c[i - 1]);
        method->claimed_order = method->claimed_embedded_order = 0;
        expect(method_copy(method), 0, "as if one were copied");
        require(restores(method, original, 0), "row %zu of %s is not restored", i + 1, name);
        method_free(method);
        method_free(original);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_sample_typo_is_named_first),
        cmocka_unit_test(a_sound_method_is_never_blamed),
        cmocka_unit_test(the_report_names_the_fault_the_slip_and_the_gain),
        cmocka_unit_test(json_has_the_agreed_keys),
        cmocka_unit_test(errors_of_no_known_kind_are_solved_for),
        cmocka_unit_test(two_separate_slips_are_both_found),
        cmocka_unit_test(a_claim_alone_shows_a_slip_that_c_shares),
        cmocka_unit_test(neighbours_that_changed_places_are_found),
        cmocka_unit_test(a_claim_that_is_too_high_blames_nothing),
        cmocka_unit_test(a_tie_is_said_and_the_nearest_comes_first),
        cmocka_unit_test(short_decimals_get_their_fractions),
        cmocka_unit_test(one_wrong_digit_is_told_from_an_optimisers_noise),
        cmocka_unit_test(a_hopeless_tableau_of_the_largest_size_gets_an_answer),
        cmocka_unit_test(rounded_tables_are_told_their_order),
        cmocka_unit_test(rounding_excuses_no_slip),
        cmocka_unit_test(a_node_that_costs_no_order_is_a_remark),
        cmocka_unit_test(a_missing_divisor_is_recognised),
        cmocka_unit_test(a_row_copied_from_the_one_above_is_restored),
        cmocka_unit_test(a_random_slip_is_named_first_95_times_in_100),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
