#include "support/support.h"

#include "base/decode.h"
#include "base/names.h"
#include "base/numeral.h"
#include "base/unicode.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void assert_shown(const char *text, Charset charset, const char *expected) {
    Text shown = {0};
    unicode_add_shown(&shown, text, charset);
    assert_string_equal(text_string(&shown), expected);
    text_free(&shown);
}

static void assert_decodes(const char *bytes, size_t length, const char *expected) {
    Error error;
    char *text = decode_text(bytes, length, &error);
    require(text, "%s", error.message);
    assert_string_equal(text, expected);
    free(text);
}

TEST(numerals_are_short) {
    assert_string_equal(numeral(0.1 + 0.2, 6).text, "0.3");
    assert_string_equal(numeral(2100, 2).text, "2100");
    assert_string_equal(numeral(-1.4499e76, 3).text, "-1.45e76");
    assert_string_equal(numeral(3.211e-7, 4).text, "3.211e-7");
    assert_string_equal(numeral(-0.0, 3).text, "0");
    assert_string_equal(numeral(NAN, 3).text, "NaN");
    assert_string_equal(numeral_exact(0.1 + 0.2).text, "0.30000000000000004");
    assert_string_equal(numeral_complex(-1, -0.5, 3).text, "-1 - 0.5i");
    assert_string_equal(numeral_complex(1e-20, 1, 3).text, "i");
}

static double by_printf(double value, int digits) {
    char text[32];
    snprintf(text, sizeof text, "%.*e", digits - 1, value);
    return strtod(text, NULL);
}

/* Powers of 2 bring ties and uneven neighbours, and those of 10 a change of exponent. */
TEST(numerals_round_as_printf_does) {
    for (int i = 0; i < 12000; i++) {
        const int power = i / 6 % 120 - 70, digits = 1 + i / 720, tens = power / 3 - digits;
        const double base = i % 3 == 0   ? ldexp(1, power)
                            : i % 3 == 1 ? pow(10, tens)
                                         : ldexp(sin(i), power);
        const double value = i % 2 ? base : nextafter(base, i % 4 ? 0 : INFINITY);
        assert_true(strtod(numeral(value, digits).text, NULL) == by_printf(value, digits));
        const int enough =
            by_printf(value, 15) == value ? 15 : 16 + (by_printf(value, 16) != value);
        assert_string_equal(numeral_exact(value).text, numeral(value, enough).text);
        assert_true(strtod(numeral_exact(value).text, NULL) == value);
    }
}

TEST(a_printed_bound_still_holds) {
    assert_string_equal(numeral_down(2.0 / 3, 3).text, "0.666");
    assert_string_equal(numeral_down(nextafter(0.08, 0), 3).text, "0.08");
}

TEST(symbols_have_ascii_spellings) {
    assert_shown("hλ ≤ k²", CHARSET_ASCII, "h*lambda <= k^2");
    assert_shown("y⁺ − ŷ⁺", CHARSET_ASCII, "y+ - yhat+");
    assert_shown("Σ bᵢcᵢ² = yₙ₊₁ − k₁₂", CHARSET_ASCII, "sum b_i c_i^2 = y_(n+1) - k12");
    assert_shown("Kværnø–Ülë ý", CHARSET_ASCII, "Kvaerno-Ule y");
}

TEST(control_characters_are_never_shown) {
    assert_shown("a\033[2Jb\xC2\x9B\xFF", CHARSET_UNICODE, "a?[2Jb?\xEF\xBF\xBD");
}

TEST(wrapping_counts_cells_and_keeps_the_indent) {
    Strings lines = unicode_wrap("  λλλ λλλ λλ\nabcdefghijkl", 9, CHARSET_UNICODE);
    assert_int_equal(lines.count, 4);
    assert_string_equal(lines.items[0], "  λλλ λλλ");
    assert_string_equal(lines.items[1], "  λλ");
    assert_string_equal(lines.items[2], "abcdefghi");
    strings_free(&lines);
    lines = unicode_wrap(" λ  one two three", 12, CHARSET_UNICODE);
    assert_string_equal(lines.items[1], "    three");
    strings_free(&lines);
}

TEST(every_encoding_reads_like_utf8) {
    assert_decodes("\xEF\xBB\xBFx\xC2\xA0y\r\nz\r", 11, "x y\nz\n");
    assert_decodes("\xFF\xFEx\0\x12\x22", 6, "x−");
    assert_decodes("\0x\x22\x12", 4, "x−");
    assert_decodes("\xBD \x96", 3, "½ –");
    assert_decodes("−k² \xBD", 8, "−k² ½");
    Error error;
    assert_null(decode_text("\177ELF\0\0\1", 7, &error));
}

TEST(a_choice_gives_its_value_in_whatever_order_it_is_named) {
    enum { NAMELESS, LEFT, RIGHT, UP };
    const Choices *choices = CHOICES([UP] = "up", [LEFT] = "left", [RIGHT] = "right");
    size_t value = NAMELESS;
    Error error;
    assert_true(names_choose("Right", choices, &value, &error));
    assert_int_equal(value, RIGHT);
    assert_false(names_choose("down", choices, &value, &error));
    assert_string_equal(error.message, "expected left, right or up, not \"down\"");
    assert_int_equal(value, RIGHT);
    assert_false(names_include(choices, ""));
}

TEST(the_nearest_name_is_suggested) {
    Strings names = strings_split("euler,heun,dopri5", ',');
    assert_true(names_match("Forward_Euler", "forward-euler"));
    assert_string_equal(names_nearest("eluer", &names), "euler");
    assert_string_equal(names_nearest("dop", &names), "dopri5");
    assert_null(names_nearest("zzz", &names));
    strings_free(&names);
}

/* By Unicode's general categories and East Asian widths. This program stays in the C locale. */
TEST(widths_are_those_of_unicode_in_any_locale) {
    static const struct {
        Rune rune;
        size_t width;
    } cases[] = {
        {'a', 1},    {U'λ', 1},   {U'⣿', 1},   {U'─', 1},    {RUNE_INVALID, 1},
        {0x0302, 0}, {0x05B4, 0}, {0x0E31, 0}, {0x3099, 0},  {0x200B, 0},
        {U'数', 2},  {U'한', 2},  {0x231A, 2}, {0x1F680, 2}, {0x1F700, 1},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        require(unicode_rune_width(cases[i].rune) == cases[i].width, "U+%04X",
                (unsigned)cases[i].rune);
    assert_int_equal(unicode_width("b̂ = 数"), 6);
    assert_int_equal(MB_CUR_MAX, 1); /* the thread has its own locale back */
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(widths_are_those_of_unicode_in_any_locale),
        cmocka_unit_test(numerals_are_short),
        cmocka_unit_test(numerals_round_as_printf_does),
        cmocka_unit_test(a_printed_bound_still_holds),
        cmocka_unit_test(symbols_have_ascii_spellings),
        cmocka_unit_test(control_characters_are_never_shown),
        cmocka_unit_test(wrapping_counts_cells_and_keeps_the_indent),
        cmocka_unit_test(every_encoding_reads_like_utf8),
        cmocka_unit_test(a_choice_gives_its_value_in_whatever_order_it_is_named),
        cmocka_unit_test(the_nearest_name_is_suggested),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
