#include "support/compare.h"

#include "analysis/summary/analysis.h"
#include "base/unicode.h"
#include "method/read/catalogue.h"
#include "method/read/read.h"
#include "method/write/export.h"

#include <string.h>

static const char *const READABLE[] = {"tab",    "latex",  "markdown", "json",
                                       "python", "matlab", "julia"};

static char *exported(const Method *method, const char *format) {
    Text text = {0};
    Error error;
    require(export_method(method, format, &text, &error), "%s", error.message);
    return text_take(&text);
}

static Method *through(const Method *method, const char *format) {
    Error error;
    char *text = exported(method, format);
    char *title = unicode_one_line(method->title);
    Method *again = method_read(text, "nameless", &error);
    require(again, "%zu:%zu: %s\n%s", error.place.line, error.place.column, error.message, text);
    const char *difference = methods_differ(method, again, 0);
    require(!difference, "%s\n%s", difference, text);
    require(strcmp(again->title, title) == 0, "the title is %s\n%s", again->title, text);
    require(again->claimed_order == method->claimed_order &&
                again->claimed_embedded_order == method->claimed_embedded_order,
            "a claim is lost\n%s", text);
    const bool listed = strstr(text, "flushleft"); /* where the zeros have to be assumed */
    require(again->assumptions.count <= listed || !method->claimed_order, "%s\n%s",
            again->assumptions.items[0], text);
    free(title);
    free(text);
    return again;
}

TEST(every_listed_method_reads_back_from_every_format) {
    Shelf shelf = source_shelf("tableaus", ".tab");
    Strings names = catalogue_names(&shelf);
    strings_add(&names, "gauss:5");
    strings_add(&names, "ab:2+bdf:4:pec2e");
    for (size_t i = 0; i < names.count; i++) {
        Method *method = test_method(names.items[i]);
        for (size_t f = 0; f < COUNT_OF(READABLE); f++) {
            Method *again = through(method, READABLE[f]);
            if (method->claimed_order <= 5) /* the digits must still show how they were rounded */
                require(order_of(again, NULL).main.value == method->claimed_order,
                        "%s loses its order in %s", names.items[i], READABLE[f]);
            method_free(again);
        }
        method_free(method);
    }
    strings_free(&names);
    strings_free(&shelf.folders);
}

TEST(random_methods_with_awkward_titles_read_back) {
    static const char *const pieces[] = {
        "\\input{x}", "*/",  "\"", "'",  "$(x)", "%",      "#", "|",   "&",       "\n",
        "\x1b[2J",    "{",   "}",  "**", "\\",   "θ",      "–", " ",   "A = [1]", "-->",
        "/*",         "...", "_",  "^",  "~",    "<math>", "b", "1/2", "`"};
    uint64_t seed = 21;
    for (size_t round = 0; round < 300; round++) {
        Method *method = random_method(&seed, (MethodKind)(round % 3));
        Text words = {0};
        text_add(&words, "T");
        for (size_t count = random_below(&seed, 6); count > 0; count--)
            text_add(&words, pieces[random_below(&seed, COUNT_OF(pieces))]);
        string_replace(&method->title, text_string(&words));
        strings_add(&method->about, text_string(&words) + 1);
        for (size_t f = 0; f < COUNT_OF(READABLE); f++)
            method_free(through(method, READABLE[f]));
        text_free(&words);
        method_free(method);
    }
}

TEST(coefficients_that_look_like_a_slip_read_back_as_they_are) {
    static const char *const texts[] = {
        "embedded order: 0\n0 |\n1 | 1\n| 1/2 1/2\n| 1 -1\n",
        "alpha: 1 -4/3 1/3\nbeta: 2/3 0 0\n",
        "0 | 0 1\n1 | 0 0\n| 1/2 1/2\n",
        "alpha: 0 0 -1\nbeta: 0 0 0\n",
        "007 | -(1 -2)*-3\n| 2^-1^2 - -1.e0\n",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Method *method = test_method(texts[i]);
        for (size_t f = 0; f < COUNT_OF(READABLE); f++)
            method_free(through(method, READABLE[f]));
        method_free(method);
    }
}

TEST(a_title_stays_text) {
    static const char *const cases[][2] = {
        {"latex", "\\textbf{\\textbackslash{}input\\{x\\} */ '\" \\$y\\$ ?[2J z}\n"},
        {"markdown", "**\\\\input{x} \\*/ '\" \\$y\\$ ?\\[2J z**\n"},
        {"c", " * \\input{x} * / '\" $y$ ?[2J z\n"},
        {"python", "name = \"\\\\input{x} */ '\\\" $y$ ?[2J z\"\n"},
        {"julia", "name = \"\\\\input{x} */ '\\\" \\$y\\$ ?[2J z\"\n"},
        {"matlab", "name = '\\input{x} */ ''\" $y$ ?[2J z';\n"},
        {"json", "\"name\": \"\\\\input{x} */ '\\\" $y$ ?[2J z\","},
        {"tab", "name: \\input{x} */ '\" $y$ ?[2J z\n"},
    };
    Method *method = test_method("euler");
    string_replace(&method->title, "\\input{x} */ '\" $y$ \x1b[2J\nz");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *text = exported(method, cases[i][0]);
        assert_contains(text, cases[i][1]);
        free(text);
    }
    method_free(method);
}

TEST(any_title_suits_pdflatex_and_reads_back) {
    static const char *const cases[][2] = {
        {"c₁ ≈ 李 -->...", "\n\\textbf{c\\ensuremath{{}_1} \\ensuremath{\\approx} ? --\\text"},
        {"Erdős \\", "\n\\textbf{Erd\\mbox{\\H{o}}s "},
        {"Störmer–Verlet θ", "\\textbf{Störmer–Verlet \\ensuremath{\\theta}}"},
    };
    Method *method = test_method("euler");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        string_replace(&method->title, cases[i][0]);
        char *text = exported(method, "latex");
        assert_contains(text, cases[i][1]);
        Method *read = test_method(text);
        assert_string_equal(read->title, cases[i][0]);
        method_free(read);
        free(text);
    }
    method_free(method);
}

TEST(an_unknown_format_is_refused_with_the_choices) {
    Method *method = test_method("euler");
    Text text = {0};
    Error error;
    assert_false(export_method(method, "pyton", &text, &error));
    assert_contains(error.message, "did you mean python?");
    assert_false(export_method(method, "fortran", &text, &error));
    assert_contains(error.message, "tab, latex, markdown, json, c, python, matlab or julia");
    assert_int_equal(text.length, 0);
    method_free(method);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_listed_method_reads_back_from_every_format),
        cmocka_unit_test(random_methods_with_awkward_titles_read_back),
        cmocka_unit_test(coefficients_that_look_like_a_slip_read_back_as_they_are),
        cmocka_unit_test(a_title_stays_text),
        cmocka_unit_test(any_title_suits_pdflatex_and_reads_back),
        cmocka_unit_test(an_unknown_format_is_refused_with_the_choices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
