/* Symbols and running text in LaTeX. */
#include "method/scan/latex.h"

#include "base/greek.h"
#include "base/letter.h"
#include "base/memory.h"
#include "base/sign.h"

#include <stdlib.h>
#include <string.h>

/* Those that begin "text" are for running text, the others for mathematics. */
static const char *const SYMBOLS[][2] = {
    {"cdot", "·"},
    {"times", "×"},
    {"div", "÷"},
    {"ast", "∗"},
    {"star", "∗"},
    {"bullet", "•"},
    {"pm", "±"},
    {"mp", "∓"},
    {"surd", "√"},
    {"infty", "∞"},
    {"le", "≤"},
    {"ge", "≥"},
    {"ldots", "…"},
    {"dots", "…"},
    {"cdots", "…"},
    {"vdots", "…"},
    {"ddots", "…"},
    {"prime", "′"},
    {"textminus", "−"},
    {"textbackslash", "\\"},
    {"textasciitilde", "~"},
    {"textasciicircum", "^"},
    {"textbar", "|"},
    {"textless", "<"},
    {"textgreater", ">"},
    {"textasciigrave", "`"},
};

const char *latex_symbol(Span command) {
    for (size_t i = 0; i < COUNT_OF(SYMBOLS); i++)
        if (span_is(command, SYMBOLS[i][0]) && *command.start == *SYMBOLS[i][0])
            return SYMBOLS[i][1];
    const GreekLetter *greek = greek_named(command.start, span_length(command));
    return greek ? greek->text : NULL;
}

static const char *command_for(Span character) {
    for (size_t i = 0; i < COUNT_OF(SYMBOLS); i++)
        if (span_is(character, SYMBOLS[i][1]))
            return SYMBOLS[i][0];
    const GreekLetter *greek = greek_letter(unicode_next(&character.start));
    return greek ? greek->name : NULL;
}

/* A character that pdflatex would stop at, as nearly as it can be set. */
static void write_likeness(Span character, Text *out) {
    const Rune rune = unicode_next(&(const char *){character.start});
    const Sign *sign = sign_of(rune);
    const char lowered = unicode_plain_subscript(rune), raised = unicode_plain_superscript(rune);
    if (sign && sign->kind != SIGN_ACCENT) {
        text_printf(out, "\\ensuremath{\\%.*s}", (int)strcspn(sign->commands, " "), sign->commands);
    } else if (lowered || raised) {
        text_printf(out, "\\ensuremath{{}%c%c}", lowered ? '_' : '^', lowered ? lowered : raised);
    } else if (letter_is_known(rune)) {
        letter_add_latex(rune, out);
    } else {
        char *copy = span_copy(character);
        Text ascii = {0};
        unicode_add_shown(&ascii, copy, CHARSET_ASCII);
        latex_write_words(text_string(&ascii), out);
        text_free(&ascii);
        free(copy);
    }
}

void latex_write_words(const char *words, Text *out) {
    const char *end = words;
    for (Rune rune; (rune = unicode_next(&end)); words = end) {
        const char *command = command_for((Span){words, end});
        const bool taken = rune < 0x80 || rune_in(rune, "–—‘’“”") ||
                           (rune <= 0xFF && letter_is_known(rune)); /* by LaTeX, as it is */
        if (command)
            text_printf(out, string_starts_with(command, "text") ? "\\%s{}" : "\\ensuremath{\\%s}",
                        command);
        else if (taken)
            text_printf(out, "%s%.*s", char_in(*words, "#$%&_{}") ? "\\" : "", (int)(end - words),
                        words);
        else
            write_likeness((Span){words, end}, out);
    }
}

const char *latex_read_words(const char *at, Text *out) {
    for (long depth = 0; *at && *at != '\n' && (*at != '}' || depth > 0); at++) {
        if (*at == '\\' && char_in(at[1], LETTERS)) {
            const Span command = {at + 1, at + 1 + strspn(at + 1, LETTERS)};
            text_add(out, latex_symbol(command) ? latex_symbol(command) : "");
            at = command.end - 1;
        } else if (*at == '\\' && at[1] && at[1] != '\n') {
            text_add_char(out, *++at);
        } else if (char_in(*at, "{}$")) {
            depth += bracket_step(*at);
        } else {
            text_add_bytes(out, *at == '~' ? " " : at, 1);
        }
    }
    return at;
}
