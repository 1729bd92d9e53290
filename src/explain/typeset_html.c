#include "explain/typeset.h"

#include "explain/mathtext.h"
#include "method/scan/span.h"
#include "plot/picture/svg.h"

#include <stdlib.h>
#include <string.h>

static void add_html(const char *word, bool formula, Text *out) {
    for (const char *at = word; *at;) {
        const Lexeme lexeme = mathtext_take(word, &at, formula);
        const Rune rune = formula && lexeme.kind == LEXEME_CHARACTER ? lexeme.rune : 0;
        if (lexeme.kind == LEXEME_SMALL || lexeme.kind == LEXEME_SCRIPT ||
            lexeme.kind == LEXEME_INDEX) {
            text_add(out, lexeme.raised ? "<sup>" : "<sub>");
            add_html(lexeme.text, true, out);
            text_add(out, lexeme.raised ? "</sup>" : "</sub>");
        } else if (strcmp(lexeme.text, "sqrt") == 0 && *at == '(') {
            text_add(out, "√");
        } else if (rune == '-' || rune == '\'' || (formula && lexeme.kind == LEXEME_PRODUCT)) {
            text_add(out, rune == '-' ? "−" : rune == '\'' ? "′" : "·");
        } else if (rune_in(rune, LETTERS) || (rune >= U'α' && rune <= U'ω')) {
            text_printf(out, "<i>%s</i>", lexeme.text);
        } else if (strpbrk(lexeme.text, "<>&")) {
            svg_add_escaped(lexeme.text, out);
        } else {
            text_add(out, lexeme.text);
        }
        free(lexeme.text);
    }
}

void typeset_html(const char *line, Text *out) {
    Strings words = strings_split(line, ' ');
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        if (i > 0) /* a line is not broken at an equals sign */
            text_add(out, strcmp(words.items[i - 1], "=") == 0 || strcmp(word, "=") == 0 ? "&nbsp;"
                                                                                         : " ");
        add_html(word, !mathtext_is_prose(&words, i), out);
    }
    strings_free(&words);
}
