/* A lesson printed as a sheet, and as its key. */
#include "support/program.h"

#include <string.h>

/* On y' = -25y, Euler's limit is 2/25 and its factor at h = 0.1 is -1.5. */
#define LESSON                                                                                     \
    "cat >s.lesson <<'END'\n"                                                                      \
    "name: Lindelöf & </title> 5%% \\input{x}\n"                                                  \
    "assignment: yes\n"                                                                            \
    "== Words\n"                                                                                   \
    "Here yₙ₊₁ is `a_b` and </script> #1 costs $5.\n"                                        \
    "== Limit\n"                                                                                   \
    "> set h 0.02\n"                                                                               \
    "hide: order\n"                                                                                \
    "ask: What is the limit?\n"                                                                    \
    "answer: 2/k^2\n"                                                                              \
    "wrong: 1 | SECRET\n"                                                                          \
    "work: WORK = 0.08\n"                                                                          \
    "ask: So far h was 0.02. What is the factor at h = 0.1?\n"                                     \
    "recap: It is short: {2/k^2}.\n"                                                               \
    "answer: 1 - 0.1*k^2\n"                                                                        \
    "ask: Then y will\n"                                                                           \
    "recap: The factor is -1.5.\n"                                                                 \
    "wrong: decay | SECRET\n"                                                                      \
    "right: grow\n"                                                                                \
    "why: REASON\n"                                                                                \
    "== Hidden\n"                                                                                  \
    "draw: n = 1000..9999\n"                                                                       \
    "hide: view\n"                                                                                 \
    "ask: What is twice {n}?\n"                                                                    \
    "answer: 2*n\n"                                                                                \
    "why: Add.\n"                                                                                  \
    "END\n"

static size_t count_of(const char *text, const char *part) {
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

TEST(a_sheet_gives_no_answer_away) {
    const Output *output = shell(
        LESSON "kutta lesson s.lesson --output s.tex && grep -v ' l \\| l$\\|put\\|RG' s.tex");
    assert_status(output, 0);
    static const char *const secrets[] = {"SECRET", "WORK",  "REASON", "0.08",
                                          "1.5",    "short", "order"};
    for (size_t i = 0; i < COUNT_OF(secrets); i++)
        assert_null(strstr(output->out, secrets[i]));
    assert_contains(output->out, "So far");
    assert_int_equal(count_of(output->err, "\n"), 1);               /* of the \input in its name */
    assert_int_equal(count_of(output->out, "\\begin{picture}"), 2); /* both on the second page */
    assert_contains(output->out, "Name:");
}

TEST(the_screen_shows_the_recap) {
    assert_contains(
        shell(LESSON "kutta -c 'lesson s.lesson --student a; page 2; answer 0.08; page next'")->out,
        "It is short: 0.08. So far h was 0.02.");
}

TEST(data_that_equal_an_answer_are_kept_with_a_warning) {
    const Output *output = shell(
        "printf 'assignment: yes\\n== A\\nask: Limit?\\nanswer: 0.1\\n"
        "ask: Not 10.1 or 0.15?\\nanswer: 2\\nask: Take 2 steps of 0.1.\\nanswer: 3\\n' >d.lesson;"
        "kutta lesson d.lesson --output d.html && cat d.html");
    assert_contains(output->out, "Take 2 steps of 0.1.");
    assert_contains(output->err, "d.lesson:7:6: this question shows 0.1, as the answer to 1");
    assert_int_equal(count_of(output->err, "this question"), 1);
}

TEST(a_power_has_its_sign_but_not_the_full_stop) {
    const Output *output = shell("printf '== A\\nTake 3^-1.5 and/or 5^2.\\n' >p.lesson;"
                                 "kutta lesson p.lesson --output p.html && cat p.html");
    assert_contains(output->out, "3<sup>−1.5</sup> and/or 5<sup>2</sup>.");
}

TEST(the_key_has_the_solutions) {
    const Output *output =
        shell(LESSON "kutta lesson s.lesson --key --output s.html && cat s.html");
    assert_contains(output->out, "WORK");
    assert_contains(output->out, "Solution:</b> 0.08");
    assert_contains(output->out, "Solution: b)</b> REASON");
    assert_null(strstr(output->out, "SECRET"));
}

TEST(html_is_text_in_one_file) {
    const Output *output = shell(
        LESSON "LC_ALL=C kutta lesson s.lesson --student '<b>' --output s.html && cat s.html");
    assert_contains(output->out, "<i>y</i><sub><i>n</i>+1</sub>");
    assert_contains(output->out, "Lindelöf &amp; &lt;/title&gt;");
    assert_contains(output->out, "&lt;b&gt;");
    assert_null(strstr(output->out, "</script"));
    assert_null(strstr(output->out, "http"));
    assert_int_equal(count_of(output->out, "id=\"plot2\""), 1);
}

TEST(a_student_has_the_numbers_of_the_screen_and_no_progress) {
    assert_status(
        shell(LESSON
              "export XDG_STATE_HOME=$PWD/state;"
              "kutta lesson s.lesson --student ab1 --output s.html && ! test -e state &&"
              "n=$(kutta -c 'lesson s.lesson --student ab1; page 3' | grep -o 'twice [0-9]*') &&"
              "grep \"$n?\" s.html"),
        0);
}

TEST(a_faulty_page_is_a_finding) {
    const Output *output =
        shell("printf '== A\\n> method none\\nLost.\\n== B\\n> reset\\nKept.\\n' >f.lesson;"
              "kutta lesson f.lesson --output f.html; echo status $?; cat f.html");
    assert_contains(output->out, "status 1");
    assert_contains(output->out, "Kept.");
    assert_contains(output->err, "f.lesson:2:3: page 1");
}

TEST(other_requests_are_refused) {
    assert_contains(shell("kutta lesson 2 --key")->err, "--output key.tex");
    assert_contains(shell("kutta lesson 2 --output s.pdf")->err, ".tex or .html");
    assert_contains(shell("kutta lesson --output s.tex")->err, "which lesson");
    assert_status(shell("kutta lesson 2 --page 2 --output s.tex"), 2);
}

TEST(latex_compiles) {
    if (shell("command -v pdflatex && kpsewhich geometry.sty")->status != 0)
        skip();
    assert_status(shell(LESSON "kutta lesson s.lesson --key --student '}_李' --output s.tex &&"
                               "pdflatex -interaction=nonstopmode -halt-on-error s.tex"),
                  0);
}

#define NOTES                                                                                      \
    "cat >n.lesson <<'END'\n"                                                                      \
    "about: Due at 12:00.\n"                                                                       \
    "== Notes\n"                                                                                   \
    "draw: p = 4, 4\n"                                                                             \
    "\\[ \\begin{array}{c|c} \\theta & a \\\\ \\hline & 1 \\end{array} \\]\n"                      \
    "So $2 \\sin t + 9(\\cos t)$.\n"                                                               \
    "ask: Is $\\|e\\|_\\infty \\le Ch$, with $h = 10^{-p}$?\n"                                     \
    "answer: 28.71875 within 0.005\n"                                                              \
    "END\n"

TEST(pasted_notes_keep_their_meaning) {
    const char *latex = shell(NOTES "kutta lesson n.lesson --key --output n.tex; cat n.tex")->out;
    assert_contains(latex, "Due at 12:00.");
    assert_contains(latex, "c|c@{\\,}}\n{}$\\theta $ & $a$\\\\\n\\hline{} & $1$\\\\\n");
    assert_contains(latex, "\\| _{\\infty } \\le  Ch$");
    assert_contains(latex, "2\\ \\mathrm{sin}\\ t + 9(\\mathrm{cos}\\ t)");
    assert_contains(latex, "10^{-4}");
    assert_contains(latex, "28.719");
    assert_contains(shell(NOTES "kutta lesson n.lesson --output n.html; cat n.html")->out,
                    "<span class=\"ruled\"><span></span><span class=\"barred\">1</span>");
}

TEST(an_answer_in_latex_needs_no_dollars) {
    const Output *output = shell(NOTES "kutta -c 'lesson n.lesson; answer \\frac{919}{2^{5}}'");
    assert_contains(output->out, "Right");
    assert_contains(shell(NOTES "kutta -c 'lesson n.lesson'")->out, "10⁻⁴");
}

TEST(a_command_outside_a_formula_is_named_as_the_fault) {
    assert_contains(
        shell("printf %%s '== A\n\\section{Local error}' >c.lesson; kutta lesson c.lesson --verify")
            ->err,
        "\\section{Local error} is not known outside $");
}

TEST(names_in_a_table_of_marks_stay_text) {
    assert_contains(shell(NOTES
                          "kutta -c 'lesson n.lesson --student j_s01; answer 1; hand-in a.txt';"
                          "kutta mark n.lesson a.txt --format latex")
                        ->out,
                    "\nj\\_s01 & 0 & ");
}

TEST(a_name_keeps_its_accents_or_is_warned_of) {
    const char *mark = "%skutta -c 'lesson n.lesson --student %s; answer 1; hand-in %s.txt';"
                       "kutta mark n.lesson %s.txt --format latex";
    const Output *output = shell(mark, NOTES, "Nguyễn", "a", "a");
    assert_contains(output->out, "Nguy\\mbox{$\\tilde{\\mbox{\\^{e}}}$}n");
    assert_null(strstr(output->err, "no letter"));
    output = shell(mark, NOTES, "Wałęsa", "b", "b");
    assert_contains(output->out, "Wa\\mbox{\\l}esa");
    assert_contains(output->err, "such as ę");
    assert_status(output, 0);
}

TEST(any_scraps_give_ascii_that_compiles) {
    static const char *const scraps[] = {"_",
                                         "_",
                                         "^",
                                         "^",
                                         "(",
                                         ")",
                                         "[",
                                         "]",
                                         " ",
                                         " ",
                                         "'",
                                         "′",
                                         "″",
                                         "*",
                                         "&",
                                         "#",
                                         "%",
                                         "~",
                                         "\"",
                                         "\\",
                                         "\\\\",
                                         "$",
                                         "$",
                                         "x",
                                         "ab",
                                         "sin",
                                         "2",
                                         "1e-3",
                                         "/",
                                         "-",
                                         "√",
                                         "∞",
                                         "θ",
                                         "Ω",
                                         "ℝ",
                                         "²",
                                         "ₙ",
                                         "é",
                                         "ễ",
                                         "ị",
                                         "ß",
                                         "李",
                                         "\u0302",
                                         "ŷ",
                                         "°",
                                         "∫",
                                         "…",
                                         "⋱",
                                         "‖",
                                         "✓",
                                         "`a`",
                                         "\u2063",
                                         ",",
                                         "=",
                                         "{{",
                                         "}}",
                                         "$\\begin{pmatrix}",
                                         "\\end{pmatrix}$"};
    Text text = {0};
    uint32_t seed = 1;
    for (int round = 0; round < 1000; round++) {
        text_printf(&text, round % 4 ? "\n\n%d " : "\n== %d ", round);
        for (int i = 0; i < 12; i++) {
            seed = seed * 1664525 + 1013904223;
            text_add(&text, scraps[(seed >> 16) % COUNT_OF(scraps)]);
        }
    }
    const bool compiles = shell("command -v pdflatex && kpsewhich geometry.sty")->status == 0;
    const Output *output = shell(
        "cat >r.lesson <<'END'%s\nEND\nkutta lesson r.lesson --output r.tex;"
        "test $(wc -c <r.tex) -gt 50000 && ! LC_ALL=C grep '[^ -~]' r.tex && %s",
        text.data, compiles ? "pdflatex -interaction=batchmode -halt-on-error r.tex" : "true");
    text_free(&text);
    assert_status(output, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sheet_gives_no_answer_away),
        cmocka_unit_test(the_screen_shows_the_recap),
        cmocka_unit_test(data_that_equal_an_answer_are_kept_with_a_warning),
        cmocka_unit_test(a_power_has_its_sign_but_not_the_full_stop),
        cmocka_unit_test(the_key_has_the_solutions),
        cmocka_unit_test(html_is_text_in_one_file),
        cmocka_unit_test(a_student_has_the_numbers_of_the_screen_and_no_progress),
        cmocka_unit_test(a_faulty_page_is_a_finding),
        cmocka_unit_test(other_requests_are_refused),
        cmocka_unit_test(latex_compiles),
        cmocka_unit_test(pasted_notes_keep_their_meaning),
        cmocka_unit_test(an_answer_in_latex_needs_no_dollars),
        cmocka_unit_test(a_command_outside_a_formula_is_named_as_the_fault),
        cmocka_unit_test(names_in_a_table_of_marks_stay_text),
        cmocka_unit_test(a_name_keeps_its_accents_or_is_warned_of),
        cmocka_unit_test(any_scraps_give_ascii_that_compiles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
