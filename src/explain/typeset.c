#include "explain/typeset.h"

#include "base/greek.h"
#include "base/letter.h"
#include "base/memory.h"
#include "explain/mathtext.h"
#include "method/scan/span.h"

#include <stdlib.h>
#include <string.h>

/* A letter with an accent is built, and any other character is spelled in ASCII. */
static void add_plain(Rune rune, Text *out) {
    if (letter_is_known(rune)) {
        letter_add_latex(rune, out);
        return;
    }
    Text character = {0}, ascii = {0};
    unicode_add(&character, rune < ' ' ? ' ' : rune);
    unicode_add_shown(&ascii, text_string(&character), CHARSET_ASCII);
    for (const char *at = text_string(&ascii); *at; at++)
        if (*at == '^' || *at == '"')
            text_add(out, *at == '^' ? "\\mbox{\\^{}}" : "\\mbox{''}");
        else
            text_printf(out, "%s%c", strchr("#$%&_", *at) ? "\\" : "", *at);
    text_free(&character);
    text_free(&ascii);
}

static void add_command(const Sign *sign, Text *out) {
    text_printf(out, "\\%.*s%s", (int)strcspn(sign->commands, " "), sign->commands,
                sign->kind == SIGN_ACCENT ? "" : " ");
}

/* TeX takes no second script of a kind on one base, whatever spaces come between. */
static bool may_end_in_script(const Text *out) {
    const Span written = span_trim((Span){out->data, out->data + out->length});
    return span_length(written) > 0 && char_in(written.end[-1], "}'");
}

static void add_symbol(Rune rune, const Sign *accent, Text *out) {
    const Sign *sign = sign_of(rune);
    const bool prime = rune == '\'' || rune == U'′' || rune == U'″' || rune == U'‴';
    if (accent)
        add_command(accent, out);
    const bool apart = prime && may_end_in_script(out) && out->data[out->length - 1] != '\'';
    text_add(out, accent ? "{" : apart ? "{}" : "");
    const GreekLetter *greek = greek_letter(rune);
    if (greek)
        text_printf(out, "\\%s ", greek->variant ? greek->variant : greek->name);
    else if (sign && sign->kind != SIGN_ACCENT)
        add_command(sign, out);
    else if (mathtext_symbol(rune))
        text_printf(out, "%s ", mathtext_symbol(rune));
    else
        add_plain(rune, out);
    text_add(out, accent ? "}" : "");
}

static void add_formula(const char *formula, bool alone, Text *out);

/* Adds √3, √(…) or sqrt(…) with its bar, if one is at *at. */
static bool add_root(const char **at, Text *out) {
    enum { MOST_UNDER_BAR = 60 }; /* bytes: TeX breaks no line there */
    const char *sign = string_starts_with(*at, "sqrt(") ? "sqrt" : "√";
    if (!string_starts_with(*at, sign))
        return false;
    const char *first = *at + strlen(sign);
    const bool bracketed = *first == '(';
    const char *end =
        bracketed ? bracket_close(first, span_of(first).end) : first + strspn(first, DIGITS);
    if (!end || end == first || end - first > MOST_UNDER_BAR ||
        (!bracketed && *end == '.' && strspn(end + 1, DIGITS) > 0))
        return false;
    char *radicand = span_copy((Span){first + bracketed, end});
    text_add(out, "\\sqrt{");
    add_formula(radicand, false, out);
    text_add_char(out, '}');
    free(radicand);
    *at = end + bracketed;
    return true;
}

/* Adds a fraction of whole numbers that stands by itself at *at, if there is one. Set upright, it
 * needs no dot before a letter. */
static bool add_fraction(const char *start, const char **at, Text *out) {
    const size_t above = strspn(*at, DIGITS);
    const bool begins =
        *at == start || strchr(" (-", (*at)[-1]) || string_ends_with(out->data, "\\cdot ");
    if (above == 0 || (*at)[above] != '/' || !begins)
        return false;
    const char *below = *at + above + 1, *end = below + strspn(below, DIGITS);
    const bool times = string_starts_with(end, "·");
    if (end == below || !(times || strchr(" ),", *end)))
        return false;
    text_printf(out, "\\frac{%.*s}{%.*s}", (int)above, *at, (int)(end - below), below);
    *at = times && strspn(end + strlen("·"), LETTERS) > 0 ? end + strlen("·") : end;
    return true;
}

/* TeX ignores spaces in a formula, and breaks it only after an operator. */
static void add_space(const char *start, const char **at, Text *out) {
    const size_t spaces = strspn(*at, " ");
    const bool listed = *at > start && (*at)[-1] == ',';
    *at += spaces;
    const bool named = mathtext_starts_name(*at) || string_ends_with(out->data, "{}");
    text_add(out, spaces > 1 ? "\\quad " : listed || named ? "\\ " : " ");
    text_add(out, spaces > 1 || listed ? "\\allowbreak " : "");
}

/* A script that is `stacked` stands above the lowered
 * one before it, as in ζ₁ⁿ and at the ends of an integral. */
static void add_script(Lexeme script, bool stacked, Text *out) {
    const bool taken = !stacked && may_end_in_script(out);
    text_printf(out, "%s%c{", taken ? "{}" : "", script.raised ? '^' : '_');
    if (script.kind == LEXEME_SCRIPT || (unsigned char)*script.text >= 0x80)
        add_formula(script.text, false, out);
    else
        text_add(out, script.text);
    text_add_char(out, '}');
}

/* Adds to a formula that has been opened, which stands `alone` on its line or else among words. */
static void add_formula(const char *formula, bool alone, Text *out) {
    const char *lowered = NULL; /* where the last subscript ended */
    for (const char *at = formula; *at;) {
        if (*at == ' ')
            add_space(formula, &at, out);
        if (!*at || add_root(&at, out) || (alone && add_fraction(formula, &at, out)))
            continue;
        const bool stacked = at == lowered;
        const Lexeme lexeme = mathtext_take(formula, &at, true);
        const bool script = lexeme.kind == LEXEME_SMALL || lexeme.kind == LEXEME_INDEX ||
                            lexeme.kind == LEXEME_SCRIPT;
        lowered = script && !lexeme.raised ? at : NULL;
        if (lexeme.kind == LEXEME_CHARACTER)
            add_symbol(lexeme.rune, lexeme.accent, out);
        else if (lexeme.kind == LEXEME_EXPONENT)
            text_printf(out, "\\mbox{e}{%s}", lexeme.text + 1);
        else if (lexeme.kind == LEXEME_NAME)
            text_printf(out, "\\mathrm{%s}%s", lexeme.text, *at == ' ' ? "{}" : "");
        else if (lexeme.kind == LEXEME_PRODUCT)
            text_add(out, "\\cdot ");
        else
            add_script(lexeme, stacked && lexeme.raised, out);
        free(lexeme.text);
    }
}

void typeset_formula(const char *formula, Text *out) {
    text_add(out, "${}");
    add_formula(formula, true, out);
    text_add_char(out, '$');
}

void typeset_words(const char *words, Text *out) {
    for (const char *first = words; *words;) {
        const char *start = words, *next = words;
        while (mathtext_is_mathematical(unicode_next(&next)))
            words = next;
        if (words > start) {
            char *formula = span_copy((Span){start, words});
            text_add_char(out, '$');
            add_formula(formula, false, out);
            text_add_char(out, '$');
            free(formula);
            continue;
        }
        const Rune rune = unicode_next(&words);
        const bool opens = start == first || strchr(" (", start[-1]);
        if (rune == U'–' || rune == U'—')
            text_add(out, rune == U'–' ? "--" : "---");
        else if (rune == U'“' || (opens && rune == '"'))
            text_add(out, "``");
        else if (rune == U'‘' || (opens && rune == '\'' && strspn(words, LETTERS) > 1))
            text_add(out, "`");
        else
            add_plain(rune, out);
    }
}

void typeset_verbatim(const char *typed, Text *out) {
    while (*typed) {
        const char *start = typed;
        const Rune rune = unicode_next(&typed);
        char *character = span_copy((Span){start, typed});
        if (rune < 0x80 && !strchr(LETTERS DIGITS " ", (int)rune))
            text_printf(out, "\\symbol{%d}", (int)rune);
        else
            typeset_words(character, out);
        free(character);
    }
}

void typeset_seal(Text *latex) {
    char *text = text_take(latex);
    for (const char *at = text, *next = text; *at; at = next) {
        if (unicode_next(&next) < 0x80) {
            text_add_char(latex, *at);
            continue;
        }
        char *character = span_copy((Span){at, next});
        text_add(latex, "\\mbox{");
        typeset_words(character, latex);
        text_add_char(latex, '}');
        free(character);
    }
    free(text);
}

Rune typeset_first_lost(const char *text) {
    Text latex = {0};
    Rune lost = 0;
    while (*text && !lost) {
        const Rune rune = unicode_next(&text);
        if (rune < 0x80 || mathtext_is_mathematical(rune))
            continue;
        text_truncate(&latex, 0);
        add_plain(rune, &latex);
        lost = strcmp(text_string(&latex), "?") == 0 || !letter_is_whole_in_latex(rune) ? rune : 0;
    }
    text_free(&latex);
    return lost;
}

void typeset_warn_of(Rune lost, const char *advice, Text *warnings) {
    if (!lost)
        return;
    text_add(warnings, "LaTeX has no letter for some characters, such as ");
    unicode_add(warnings, lost);
    text_printf(warnings, ", so they lose an accent or are printed as ?. %s\n", advice);
}

/* A word of a formula. Punctuation outside brackets ends the formula; returns whether
 * it goes on. */
static bool add_formula_word(char *word, bool open, long *depth, Text *out) {
    char *last = word + strlen(word) - 1;
    char stop[2] = "";
    for (const char *at = word; *at; at++)
        *depth += (*at == '(') - (*at == ')');
    if (*depth <= 0 && last > word && strchr(",.:;?", *last)) {
        stop[0] = *last;
        *last = '\0';
    }
    if (!open)
        text_add(out, !word[1] && strchr("+-=", *word) ? "${}" : "$");
    add_formula(word, false, out);
    text_printf(out, "%s%s", *stop ? "$" : "", stop);
    return !*stop;
}

/* TeX would run a number or sin into the word before it, and sin into its argument. */
static bool would_abut(const char *before, const char *word) {
    const char *end = before + strlen(before), *letters = end;
    while (letters > before && char_in(letters[-1], LETTERS))
        letters--;
    const bool operand = end > before && char_in(end[-1], LETTERS DIGITS ")");
    return (operand && (char_in(*word, DIGITS) || mathtext_starts_name(word))) ||
           (mathtext_starts_name(letters) && !char_in(*word, "=<>+-") &&
            !sign_of(unicode_next(&word)));
}

void typeset_line(const char *line, Text *out) {
    Strings words = strings_split(line, ' ');
    bool open = false;
    long depth = 0;
    for (size_t i = 0; i < words.count; i++) {
        char *word = words.items[i];
        const bool prose = mathtext_is_prose(&words, i);
        const bool last = i + 1 == words.count;
        if (!*word && i > 0 && !last && *words.items[i - 1]) {
            text_add(out, "\\quad");
        } else if (*word ? prose : last) {
            text_printf(out, "%s%s", open ? "$" : "", i > 0 ? " " : "");
            typeset_words(word, out);
            open = false;
        } else if (*word) {
            const bool abuts = open && would_abut(words.items[i - 1], word);
            text_add(out, abuts ? "\\ " : i > 0 ? " " : "");
            open = add_formula_word(word, open, &depth, out);
        }
    }
    text_add(out, open ? "$" : "");
    strings_free(&words);
}

/* The arms of a character that draws lines: left, right, up and down. NULL for any other. */
static const char *arms_of(Rune rune) {
    static const struct {
        Rune rune;
        const char *arms;
    } lines[] = {{U'─', "lr"},  {U'│', "ud"},  {U'╰', "ru"},  {U'╯', "lu"},
                 {U'┴', "lru"}, {U'┬', "lrd"}, {U'┼', "lrud"}};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        if (lines[i].rune == rune)
            return lines[i].arms;
    return NULL;
}

/* A cell is 2 units wide and 4 high. */
void typeset_drawing(const Strings *rows, Text *out) {
    size_t columns = 0;
    for (size_t row = 0; row < rows->count; row++)
        columns = size_max(columns, unicode_width(rows->items[row]));
    text_printf(out, "\\setlength{\\unitlength}{2.5pt}\\begin{picture}(%zu,%zu)(-1,-2)\n",
                2 * columns, 4 * rows->count);
    for (size_t row = 0; row < rows->count; row++) {
        const char *at = rows->items[row];
        for (size_t x = 0, y = 4 * (rows->count - 1 - row); *at; x += 2) {
            const Rune rune = unicode_next(&at);
            const char *arms = arms_of(rune);
            for (const char *arm = arms; arm && *arm; arm++)
                text_printf(out, "\\put(%zu,%zu){\\line(%d,%d){%d}}", x, y,
                            (*arm == 'r') - (*arm == 'l'), (*arm == 'u') - (*arm == 'd'),
                            strchr("lr", *arm) ? 1 : 2);
            if (!arms && rune != ' ') {
                text_printf(out, "\\put(%zu,%zu){\\makebox(0,0){$", x, y);
                add_symbol(rune, NULL, out);
                text_add(out, "$}}");
            }
        }
        text_add_char(out, '\n');
    }
    text_add(out, "\\end{picture}");
}
