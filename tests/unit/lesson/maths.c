#include "support/support.h"

#include "lesson/maths.h"
#include "lesson/passage.h"

#include <stdlib.h>
#include <string.h>

/* The first line of a page on which q is drawn. */
static void assert_reads(const char *written, const char *expected) {
    char *text = string_printf("draw: q = 1..3\nlet: theta = 1\n== P\n%s", written);
    Lesson *lesson = lesson_read(text, "a.lesson", &(Error){0});
    assert_non_null(lesson);
    Text shown = {0};
    unicode_add_shown(&shown, lesson->pages[0].lines[0].body.text, CHARSET_UNICODE);
    assert_string_equal(text_string(&shown), expected);
    text_free(&shown);
    lesson_free(lesson);
    free(text);
}

TEST(latex_becomes_unicode) {
    static const char *const cases[][2] = {
        {"$y_{n+1}=y_n+h\\sum_{i=1}^s b_ik_i$", "yₙ₊₁ = yₙ + h Σᵢ₌₁ˢ bᵢkᵢ"},
        {"\\(e^{-\\lambda t}\\), $\\mathcal{O}(h^{p+1})$", "e^(−λt), O(hᵖ⁺¹)"},
        {"$\\left|-z\\right|\\le1$ if $\\text{Re}(z)<0$", "|−z| ≤ 1 if Re(z) < 0"},
        {"$\\ddot x_1=-\\omega^2\\sin x$", "x\u0308₁ = −ω² sin x"},
        {"$y_\\text{old} v$, $\\int_{t_0}^T y''\\,dt$", "y_old v, ∫_(t₀)ᵀ y″ dt"},
        {"$\\begin{pmatrix}0&1\\\\-1&0\\end{pmatrix}$", "[0, 1; −1, 0]"},
        {"\\[\n  a &= b \\\\\n&= c \\\\\n> 0\\]", "    a = b = c; > 0"},
        {"$$ a = 0\\,. % why\n$$ or $b = 1 $", "a = 0. or b = 1"},
        {"$\\own{x}{y} + 1$", "\\own(x)(y) + 1"},
        {"$a &= \\frac12 \\\\ &\\not= b$", "a = 1/2 ≠ b"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_reads(cases[i][0], cases[i][1]);
}

TEST(one_line_means_what_two_did) {
    static const char *const cases[][2] = {
        {"$\\frac{1+z}{1-z}$", "(1 + z)/(1 − z)"},
        {"$\\frac1{2h}$", "1/(2h)"},
        {"$\\frac{1}{h(1-z)}$", "1/(h(1 − z))"},
        {"$\\frac12h$", "(1/2)h"},
        {"$1/\\frac ab$", "1/(a/b)"},
        {"$\\frac{\\sin z}{z}$", "(sin z)/z"},
        {"$\\frac{dy}{dt}$", "dy/dt"},
        {"${a+b \\over c}$", "(a + b)/c"},
        {"$\\sqrt2h$", "√(2)h"},
        {"$2\\sqrt[3]{x}$", "2(x)^(1/3)"},
        {"$e^{x^2}$", "e^(x²)"},
        {"$\\overline{z+w}$", "bar(z + w)"},
        {"$\\frac{h}{2}|y| + |\\frac ab|$", "(h/2)|y| + |a/b|"},
        {"$\\frac12\\text{Re}(z) = \\frac12\\text{ here}$", "(1/2)Re(z) = 1/2 here"},
        {"${\\textstyle\\frac12}h$", "(1/2)h"},
        {"$\\sqrt[p+1]{x} + \\sqrt[3]{x}^2$", "(x)^(1/(p + 1)) + ((x)^(1/3))²"},
        {"${h^2}/2 + 1/{2h} + {a+b}^2 + {x^2}^3$", "h²/2 + 1/(2h) + (a + b)² + (x²)³"},
        {"$e^(-t) + 10^-3 + h^0.5 + y^{*2}$", "e⁻ᵗ + 10⁻³ + h^(0.5) + y^(*2)"},
        {"$\\begin{array}{cc}a&-b\\end{array}$", "(a, −b)"},
        {"$\\begin{vmatrix}a&b\\\\c&d\\end{vmatrix}$", "det[a, b; c, d]"},
        {"$\\begin{cases}1&x>0\\\\0,&x<0\\end{cases}$", "{{1, x > 0; 0, x < 0}}"},
        {"$\\left\\{ \\begin{array}{ll}1&x\\\\0\\end{array}\\right.$", "{{1, x; 0}}"},
        {"$\\left(\\begin{array}{c}1\\\\2\\end{array}\\right)^T$", "[1; 2]ᵀ"},
        {"$\\lvert y - w \\rvert \\le \\| e \\|_\\infty$", "|y − w| ≤ ‖e‖_∞"},
        {"$\\binom{s}{k} \\not= a \\not\\in B \\not\\le c$", "(s choose k) ≠ a ∉ B not ≤ c"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_reads(cases[i][0], cases[i][1]);
}

/* The rows that a terminal shows of a page's first line. */
static void assert_draws(const char *written, size_t width, Charset charset, const char *expected) {
    char *text = string_printf("== P\n%s", written);
    Lesson *lesson = lesson_read(text, "a.lesson", &(Error){0});
    const Line *line = lesson->pages[0].lines;
    Passage passage = {0};
    passage_add(&passage, line->kind == LINE_PROSE ? BLOCK_PROSE : BLOCK_FORMULA, ROLE_PLAIN, "",
                line->body.text);
    Passage rows = passage_wrap(&passage, width, charset, false);
    Text shown = {0};
    passage_to_text(&rows, &shown);
    assert_string_equal(text_string(&shown), expected);
    text_free(&shown);
    passage_free(&rows);
    passage_free(&passage);
    lesson_free(lesson);
    free(text);
}

TEST(an_array_keeps_its_rows) {
    assert_draws("Take $\\begin{array}{c|*{2}{c}} 0 & & \\\\ c_2 & a \\\\[2pt] \\hline & 0 & b"
                 "\\end{array}$, then.",
                 78, CHARSET_ASCII,
                 "Take\n     0 |\n    c2 | a\n    ---+-----\n       | 0  b\nthen.\n");
    assert_draws("\\begin{tabular}{c|c}\n$\\theta$ & $\\frac12$ \\\\\n\\hline & 1\n\\end{tabular}",
                 78, CHARSET_UNICODE, "    θ │ 1/2\n    ──┼────\n      │  1\n");
    const char *matrix = "\\[ A = \\begin{pmatrix} 0 & 1 \\\\ -1 & 0 \\end{pmatrix} \\]";
    assert_draws(matrix, 78, CHARSET_ASCII, "    A = [  0  1 ]\n        [ -1  0 ]\n");
    assert_draws(matrix, 14, CHARSET_ASCII, "    A =\n    [  0  1 ]\n    [ -1  0 ]\n");
    assert_draws("\\[ b = \\begin{pmatrix} 1 & 0 \\end{pmatrix}^T \\]", 14, CHARSET_UNICODE,
                 "    b =\n    [ 1  0 ]ᵀ\n");
    assert_draws("Is it $\\begin{array}{c|c}0&1\\end{array}$?", 78, CHARSET_ASCII,
                 "Is it\n    0 | 1?\n");
    assert_draws("\\begin{center}", 78, CHARSET_ASCII, "");
    assert_draws("So $\\begin{bmatrix}a\\\\b\\end{bmatrix}$.", 78, CHARSET_ASCII, "So [a; b].\n");
}

TEST(latex_in_prose_is_understood_and_plain_prose_is_kept) {
    assert_reads("\\noindent An \\emph{error of \\textbf{$h^2$} at {h}} is {\\em small}\\label{a}.",
                 "An error of h² at {h} is small.");
    assert_reads("By Theorem~3, Eq.~4 and~(5.8), a ``stiff'' size of~$h$ is 5\\% in Runge--Kutta",
                 "By Theorem 3, Eq. 4 and (5.8), a “stiff” size of h is 5% in Runge–Kutta");
    assert_reads("N{\\o}rsett, N\\o rsett, G\\\"unther, Poincar{\\'e}, Erd\\H{o}s, Mart\\'{\\i}n",
                 "Nørsett, Nørsett, Günther, Poincaré, Erdős, Martín");
    assert_reads("J.~Butcher~\\cite[p.~3]{b}---and \\begin{center} so\\end{center}",
                 "J. Butcher (b)—and so");
    assert_reads("error~$h^2$, and error~$h$", "error~h², and error~h");
    static const char *const same[] = {"error~0.01, x~1, ~5, y~(1 + h)",
                                       "5% or 5 % of it. % too",
                                       "A\\b in C:\\notes, --key",
                                       "step~0.1, error~(0.5), i.e.~0.01",
                                       "C:\\work\\quad\\_old\\dots",
                                       "say \\\"and\\\" to A\\L, it\\'s",
                                       "`\\emph{{a}} b~(1)`"};
    for (size_t i = 0; i < COUNT_OF(same); i++)
        assert_reads(same[i], same[i]);
}

TEST(what_is_not_understood_is_named) {
    Lesson *lesson =
        lesson_read("== P\nSee \\eqref{a} and \\lambda. % why\n5 % of $\\ref{b}$", "a", NULL);
    assert_int_equal(lesson->unknown.count, 4);
    assert_contains(lesson->unknown.items[0], "2:5: the LaTeX command \\eqref refers to a number");
    assert_contains(lesson->unknown.items[1], "\\lambda is not known outside $");
    assert_contains(lesson->unknown.items[2], "2:28: the LaTeX sign %");
    assert_contains(lesson->unknown.items[3], "3:9: the LaTeX command \\ref");
    lesson_free(lesson);
}

TEST(plain_prose_is_not_complained_of) {
    Lesson *lesson = lesson_read("== P\n5% of $x$ is 50 % faster, ~0.01 or ~$h$ (in %).\n"
                                 "%HOME%\\notes, C:\\Users\\me, \\Users\\me and \\\\host\\share",
                                 "a", NULL);
    assert_int_equal(lesson->unknown.count, 0);
    lesson_free(lesson);
}

TEST(values_and_dollars_keep_their_meaning) {
    static const char *const same[] = {
        "costs $5 and $6", "$5-$6", "`$a$` or `$b`", "5$ or 6$", "${h} or ${k}",
        "$A_B and $C_D",   "$$"};
    for (size_t i = 0; i < COUNT_OF(same); i++)
        assert_reads(same[i], same[i]);
    assert_reads("$h = {h}$ for \\$2", "h = {h} for $2");
    assert_reads("$e^{-{k} t} \\frac{q}{ {h:2} }$", "e^(−{k}t) ({q}/{h:2})");
    assert_reads("$y_{{n+1}} = {y_n} \\in \\{0\\}$", "yₙ₊₁ = yₙ ∈ {{0}}");
}

TEST(braces_round_a_lessons_own_names_hold_a_value_anywhere) {
    assert_reads("$h^{q} y_{q+1} \\frac{2q}{sqrt(q):2}$", "h^{q} y_{q+1} ({2q}/{sqrt(q):2})");
    assert_reads("$h^{{q}} + h^q + y^{(q)} + e^{qt} + a_{q,q}$",
                 "h^q + h^q + y^(q) + e^(qt) + a_(q,q)");
    assert_reads("$\\begin{pmatrix}{q}&{h}\\\\{y_n}&-{q}\\end{pmatrix}$", "[{q}, {h}; yₙ, −{q}]");
    assert_reads("$x^{θ} x^{\\theta}$", "x^{θ} x^θ");
    assert_reads("$y_{error} + h^{k} + h^{{{k}}}$", "y_error + hᵏ + h^{k}");
    assert_reads("${h^q} {2*h^2} {error/h^2} {h}/2 {1-h} {omega_0} {{1, 2}}$",
                 "{h^q} {2*h^2} {error/h^2} {h}/2 {1-h} {omega_0} {{1, 2}}");
}

TEST(a_name_is_a_value_only_on_the_pages_that_have_it) {
    Lesson *lesson = lesson_read("== A\n> set h 1\ndraw: n = 1..3\n== B\n$y_{n}$\n"
                                 "== C\n$y_{n}$\n> set h 2",
                                 "a", NULL);
    assert_string_equal(lesson->pages[1].lines[0].body.text, "y_{n}");
    assert_string_equal(lesson->pages[2].lines[0].body.text, "yₙ");
    lesson_free(lesson);
}

TEST(scripts_keep_their_extent_in_ascii) {
    Text text = {0};
    unicode_add_shown(&text, "e²ᵗ e⁽ⁿ⁺¹⁾ᶻ y²₁ A⁻¹1 ∫₁² y⁽ᵏ⁾ 10⁻¹²", CHARSET_ASCII);
    assert_string_equal(text.data, "e^(2t) e^((n+1)z) y^2_1 A^-1 1 int_1^2 y^(k) 10^-12");
    text_free(&text);
}

TEST(a_bar_in_a_formula_starts_no_remark) {
    Lesson *lesson = lesson_read("== P\nask: ?\nwrong: $a | b$ | $c | d$\nright: e", "a", NULL);
    assert_string_equal(lesson->pages[0].lines[1].body.text, "a | b");
    assert_string_equal(lesson->pages[0].lines[1].remark.text, "c | d");
    lesson_free(lesson);
}

/* The sanitizers watch over this too. */
TEST(any_scraps_give_text_whose_braces_have_places) {
    static const char *const scraps[] = {"$",
                                         "$",
                                         "{",
                                         "}",
                                         "{h}",
                                         "^",
                                         "_",
                                         "\\",
                                         "\\frac",
                                         "\\sqrt",
                                         "[",
                                         "]",
                                         "\\text",
                                         "\\over",
                                         "\\{",
                                         "\\hat",
                                         "\\sum",
                                         " ",
                                         "&",
                                         "\\\\",
                                         "λ",
                                         "-",
                                         "\\own",
                                         "\\right",
                                         "'",
                                         "|",
                                         "\\begin",
                                         "\\sin",
                                         "1",
                                         "\n",
                                         "\\,",
                                         "\\limits",
                                         "(",
                                         ")",
                                         "/",
                                         "\\not",
                                         "\\binom",
                                         "\\begin{array}",
                                         "\\begin{cases}",
                                         "\\end{array}",
                                         "\\hline",
                                         "\\right.",
                                         "\\emph{",
                                         "{\\em",
                                         "{\\o",
                                         "\\'",
                                         "e",
                                         "\\cite",
                                         "~",
                                         "%",
                                         "``",
                                         "''",
                                         "*"};
    Strings names = strings_split("h", ' ');
    uint32_t seed = 1;
    for (int round = 0; round < 20000; round++) {
        Text text = {0};
        text_add(&text, "$");
        for (int i = 0; i < round % 12; i++) {
            seed = seed * 1664525 + 1013904223;
            text_add(&text, scraps[(seed >> 16) % COUNT_OF(scraps)]);
        }
        text_add(&text, "$");
        Quote quote = {text_take(&text), .place = {1, 1}};
        maths_rewrite(&quote, (MathsContext){.names = &names});
        size_t count = 0;
        for (const char *at = quote.text; quote.written && (at = strchr(at, '{')); at++)
            assert_int_equal(quote.written[quote.braces[count++]], '{');
        Passage passage = {
            &(Block){round % 2 ? BLOCK_PROSE : BLOCK_FORMULA, .label = "", .text = quote.text}, 1};
        Passage rows = passage_wrap(&passage, 1 + (size_t)round % 20, CHARSET_ASCII, false);
        passage_free(&rows);
        free(quote.text);
        free(quote.written);
        free(quote.braces);
    }
    strings_free(&names);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(latex_becomes_unicode),
        cmocka_unit_test(one_line_means_what_two_did),
        cmocka_unit_test(an_array_keeps_its_rows),
        cmocka_unit_test(latex_in_prose_is_understood_and_plain_prose_is_kept),
        cmocka_unit_test(what_is_not_understood_is_named),
        cmocka_unit_test(plain_prose_is_not_complained_of),
        cmocka_unit_test(values_and_dollars_keep_their_meaning),
        cmocka_unit_test(braces_round_a_lessons_own_names_hold_a_value_anywhere),
        cmocka_unit_test(a_name_is_a_value_only_on_the_pages_that_have_it),
        cmocka_unit_test(scripts_keep_their_extent_in_ascii),
        cmocka_unit_test(a_bar_in_a_formula_starts_no_remark),
        cmocka_unit_test(any_scraps_give_text_whose_braces_have_places),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
