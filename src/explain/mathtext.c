#include "explain/mathtext.h"

#include "base/greek.h"
#include "base/letter.h"
#include "base/memory.h"
#include "method/scan/span.h"

#include <string.h>

/* Bold, in a document that has not loaded the fonts of the AMS. */
#define BLACKBOARD "\\csname math\\ifdefined\\mathbb bb\\else bf\\fi\\endcsname "

const char *mathtext_symbol(Rune rune) {
    static const struct {
        Rune rune;
        const char *latex;
    } symbols[] = {
        {U'−', "-"},
        {U'ŷ', "\\hat y"},
        {U'ỹ', "\\tilde y"},
        {U'ĥ', "\\hat h"},
        {'\\', "\\backslash"},
        {'{', "\\{"},
        {'}', "\\}"},
        {'~', "\\sim"},
        {'<', "<"},
        {'>', ">"},
        {'|', "|"},
        {'^', "\\hat{\\ }"},
        {U'○', "\\circ"},
        {U'✓', "\\surd"},
        {U'✗', "\\times"},
        {U'✕', "\\times"},
        {U'●', "\\bullet"},
        {U'°', "{}^{\\circ}"},
        {U'▸', "\\triangleright"},
        {U'▶', "\\triangleright"},
        {U'ℝ', BLACKBOARD "R"},
        {U'ℂ', BLACKBOARD "C"},
        {U'ℕ', BLACKBOARD "N"},
        {U'ℤ', BLACKBOARD "Z"},
        {U'ο', "o"},
        {U'ς', "\\varsigma"},
    };
    for (size_t i = 0; i < COUNT_OF(symbols); i++)
        if (symbols[i].rune == rune)
            return symbols[i].latex;
    return NULL;
}

bool mathtext_is_mathematical(Rune rune) {
    return greek_letter(rune) || sign_of(rune) || mathtext_symbol(rune) ||
           unicode_plain_subscript(rune) || unicode_plain_superscript(rune);
}

static bool is_function(const char *word) {
    return span_is_among(span_of(word), "sin cos exp ln") && *word >= 'a';
}

/* Prose starts with two letters, or is the article, and has no sign of a formula in it; or it is
 * a compound such as A-stable or y's, or has a sign that no formula has. `next` is the word after
 * it, or NULL. */
static bool is_prose(const char *word, const char *next) {
    word += string_starts_with(word, "“") ? strlen("“") : strspn(word, "([\"'");
    if (strcmp(word, "a") == 0 || strcmp(word, "A") == 0 || strcmp(word, "I") == 0)
        return next && (!*next || strchr(DIGITS, *next) || strspn(next, LETTERS) > 0 ||
                        is_prose(next, NULL));
    if (strpbrk(word, "&#$\\") || strstr(word, "://") || strstr(word, "—") ||
        strcmp(word, "–") == 0 || string_starts_with(word, "e.g.") ||
        string_starts_with(word, "i.e.") || strcmp(word, "and/or") == 0)
        return true;
    const char *hyphen = strchr(word, '-');
    const bool compound = hyphen && strspn(hyphen + 1, LETTERS) > 2 && !strpbrk(hyphen, "(*/^");
    bool accented = false, mathematical = false;
    for (const char *at = word; *at;) {
        const Rune rune = unicode_next(&at);
        accented = accented || letter_is_known(rune);
        mathematical = mathematical || mathtext_is_mathematical(rune);
    }
    const char *colon = word + strspn(word, DIGITS);
    const bool time = colon > word && *colon == ':' && strspn(colon + 1, DIGITS) == 2;
    const bool trails =
        strspn(word, LETTERS) > 1 && string_starts_with(word + strspn(word, LETTERS), "…");
    if (compound || accented || time || trails || string_ends_with(word, "'s"))
        return true;
    const size_t letters = strspn(word, LETTERS);
    const bool product = /* as hL, nh and Ch are, but not Dr */
        letters == 2 && !span_is_among((Span){word, word + 2}, "dr mr ms st vs cf") &&
        (word[1] <= 'Z' ? word[0] >= 'a' : strcspn(word, "aeiouyAEIOU") >= 2);
    return letters > 1 && !mathematical && !product && !is_function(word) &&
           !strpbrk(word, "(=/[+*");
}

bool mathtext_is_prose(const Strings *words, size_t index) {
    return is_prose(words->items[index], index + 1 < words->count ? words->items[index + 1] : NULL);
}

bool mathtext_starts_name(const char *at) {
    return strspn(at, LETTERS) > 2 || string_starts_with(at, "Re") ||
           string_starts_with(at, "Im") || string_starts_with(at, "ln");
}

/* The length of a number's "e-6", or 0. */
static size_t exponent_length(const char *start, const char *at) {
    if (at == start || !strchr(DIGITS, at[-1]) || *at != 'e')
        return 0;
    const size_t head = at[1] == '-' || at[1] == '+' ? 2 : 1, digits = strspn(at + head, DIGITS);
    return digits > 0 ? head + digits : 0;
}

/* Where a script without brackets ends, or NULL. A power may have a sign and decimals, but a full
 * stop after it is the sentence's. */
static const char *bare_script_end(const char *script, bool raised) {
    const char *first = script + (raised && *script == '-'), *end = first;
    const Rune rune = unicode_next(&end);
    if (!greek_is_letter(rune) && rune != U'∞')
        end = first + strspn(first, raised && strchr(DIGITS, *first) ? DIGITS : LETTERS DIGITS);
    if (raised && *end == '.' && strspn(end + 1, DIGITS) > 0)
        end += 1 + strspn(end + 1, DIGITS);
    return end > first ? end : NULL;
}

/* Takes the script that the ^ or _ at *at opens. The text is NULL if it opens none. */
static Lexeme take_typed_script(const char **at) {
    const char *first = *at + 1;
    const bool raised = **at == '^', bracketed = *first == '(';
    const char *end =
        bracketed ? bracket_close(first, span_of(first).end) : bare_script_end(first, raised);
    if (!end)
        return (Lexeme){0};
    *at = end + bracketed;
    return (Lexeme){raised || bracketed ? LEXEME_SCRIPT : LEXEME_INDEX,
                    span_copy((Span){first + bracketed, end}), .raised = raised};
}

/* Likewise, a run of raised characters or one of lowered ones. */
static Lexeme take_small_script(const char **at) {
    const char *next = *at;
    const bool raised = unicode_plain_superscript(unicode_next(&(const char *){*at}));
    char (*const plain_of)(Rune) = raised ? unicode_plain_superscript : unicode_plain_subscript;
    Text run = {0};
    for (char plain; (plain = plain_of(unicode_next(&next))); *at = next)
        text_add_char(&run, plain);
    return (Lexeme){LEXEME_SMALL, run.data, .raised = raised};
}

static LexemeKind kind_of_asterisk(const char *start, const char *at) {
    const char *next = at + 1;
    if (at == start || at[-1] == '*' || *next == '*')
        return LEXEME_CHARACTER;
    const bool ends = strchr(" ,.)", *next) || unicode_plain_subscript(unicode_next(&next));
    return ends && at[-1] != ' ' ? LEXEME_STAR : LEXEME_PRODUCT;
}

Lexeme mathtext_take(const char *start, const char **at, bool formula) {
    const char *first = *at;
    const bool typed = formula && first > start && char_in(*first, "^_");
    Lexeme lexeme = typed ? take_typed_script(at) : take_small_script(at);
    if (lexeme.text)
        return lexeme;
    const size_t exponent = exponent_length(start, first);
    if (exponent > 0 || mathtext_starts_name(first)) {
        lexeme = (Lexeme){.kind = exponent > 0 ? LEXEME_EXPONENT : LEXEME_NAME};
        *at += exponent > 0 ? exponent : strspn(first, LETTERS);
    } else {
        lexeme = (Lexeme){*first == '*' ? kind_of_asterisk(start, first) : LEXEME_CHARACTER,
                          .raised = *first == '*', .rune = unicode_next(at)};
        const char *next = *at;
        const Sign *mark = sign_of(unicode_next(&next));
        lexeme.accent = mark && mark->kind == SIGN_ACCENT ? mark : NULL;
        *at = lexeme.accent ? next : *at;
    }
    lexeme.text = span_copy((Span){first, *at});
    return lexeme;
}
