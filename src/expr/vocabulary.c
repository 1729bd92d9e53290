#include "expr/vocabulary.h"

#include "base/greek.h"
#include "base/memory.h"
#include "expr/function.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* In bytes. Nobody writes a longer product without a space. */
enum { LONGEST_PRODUCT = 24 };

static const char DIGITS[] = "0123456789";

void vocabulary_free(Vocabulary *vocabulary) {
    free(vocabulary->variable);
    strings_free(&vocabulary->unknowns);
    strings_free(&vocabulary->values);
    strings_free(&vocabulary->functions);
    strings_free(&vocabulary->arrays);
    *vocabulary = (Vocabulary){0};
}

static bool is_component(const Vocabulary *vocabulary, const char *name) {
    for (size_t i = 0; vocabulary->components && i < vocabulary->unknowns.count; i++) {
        const size_t length = strlen(vocabulary->unknowns.items[i]);
        if (strncmp(name, vocabulary->unknowns.items[i], length) == 0 &&
            !name[length + strspn(name + length, DIGITS)])
            return true;
    }
    return false;
}

bool vocabulary_defines(const Vocabulary *vocabulary, const char *name) {
    return strings_contain(&vocabulary->values, name) ||
           strings_contain(&vocabulary->unknowns, name) ||
           (vocabulary->variable && strcmp(vocabulary->variable, name) == 0);
}

Meaning vocabulary_meaning(const Vocabulary *vocabulary, const char *text, Token name) {
    char *word = string_copy_bytes(text + name.start, name.end - name.start);
    const bool built_in = function_find(word) != NULL;
    Meaning meaning = built_in ? MEANING_BUILT_IN : MEANING_NONE;
    if (built_in && lexer_next(text, name.end).kind == TOKEN_OPEN)
        meaning = MEANING_BUILT_IN;
    else if (strings_contain(&vocabulary->functions, word) || strcasecmp(word, "if") == 0)
        meaning = MEANING_FUNCTION;
    else if (vocabulary->variable && strcmp(vocabulary->variable, word) == 0)
        meaning = MEANING_VARIABLE;
    else if (strings_contain(&vocabulary->unknowns, word) || is_component(vocabulary, word))
        meaning = MEANING_UNKNOWN;
    else if (strings_contain(&vocabulary->values, word) || strcasecmp(word, "pi") == 0 ||
             strcmp(word, "π") == 0 || strcmp(word, "e") == 0)
        meaning = MEANING_VALUE;
    free(word);
    return meaning;
}

typedef struct {
    const Vocabulary *vocabulary;
    const char *text;
    Token name;
    size_t
        ways[LONGEST_PRODUCT + 1]; /* for each offset: 1 more than its count, or 0 if not known */
} Splitter;

static Splits split_from(Splitter *splitter, size_t start);

/* In how many ways the name can be finished, if this piece of it is a factor. Digits may follow a
 * function only, as in sin2t, since y2 is more likely a power that has lost its ^. So is et, and Ti
 * is more likely a name than a complex number. */
static size_t ways_with(Splitter *splitter, Token piece) {
    const char *text = splitter->text;
    const Token next = lexer_next(text, piece.end);
    const Meaning meaning = vocabulary_meaning(splitter->vocabulary, text, piece);
    const bool lone_e = text[piece.start] == 'e' && piece.end == piece.start + 1 &&
                        !strings_contain(&splitter->vocabulary->values, "e") &&
                        meaning == MEANING_VALUE && next.kind != TOKEN_POWER &&
                        next.kind != TOKEN_SUPERSCRIPT;
    const bool subscript_i = meaning == MEANING_VALUE && text[piece.start] == 'i' &&
                             piece.start + 1 == splitter->name.end &&
                             piece.start > splitter->name.start &&
                             (unsigned char)text[piece.start - 1] < 0x80;
    const bool other_function = /* in code, expm(A) is no exp(m*A) */
        splitter->vocabulary->language != LANGUAGE_KUTTA && meaning == MEANING_BUILT_IN &&
        piece.end < splitter->name.end && lexer_next(text, splitter->name.end).kind == TOKEN_OPEN;
    if (meaning == MEANING_NONE || lone_e || subscript_i || other_function ||
        (meaning == MEANING_FUNCTION && next.kind != TOKEN_OPEN))
        return 0;
    const size_t rest =
        piece.end + (meaning == MEANING_BUILT_IN ? strspn(text + piece.end, DIGITS) : 0);
    if (rest == splitter->name.end)
        return 1;
    size_t *ways = &splitter->ways[rest - splitter->name.start];
    if (*ways == 0)
        *ways = 1 + split_from(splitter, rest).count;
    return *ways - 1;
}

static Splits split_from(Splitter *splitter, size_t start) {
    Splits splits = {0};
    for (size_t end = splitter->name.end; end > start && splits.count < 2; end--) {
        const size_t ways = ways_with(splitter, (Token){TOKEN_NAME, .start = start, .end = end});
        if (ways > 0)
            splits.end = end;
        splits.count += ways;
    }
    return splits;
}

Splits vocabulary_split(const Vocabulary *vocabulary, const char *text, Token name) {
    const size_t length = name.end - name.start;
    const TokenKind next = lexer_next(text, name.end).kind;
    /* The mu of a text that forgot it is no m*u, but that of mu'' + ku = 0 is. */
    if (length > LONGEST_PRODUCT ||
        (greek_named(text + name.start, length) && !token_is_prime(next)))
        return (Splits){0};
    Splitter splitter = {vocabulary, text, name, {0}};
    return split_from(&splitter, name.start);
}

void vocabulary_spell(const Vocabulary *vocabulary, const char *text, Token name, size_t way,
                      Text *out) {
    Splitter splitter = {vocabulary, text, name, {0}};
    for (Token piece = name; piece.start < piece.end;) {
        const size_t ways = ways_with(&splitter, piece);
        if (way >= ways) {
            way -= ways;
            piece.end--;
            continue;
        }
        const bool function = vocabulary_meaning(vocabulary, text, piece) == MEANING_BUILT_IN;
        const int digits = function ? (int)strspn(text + piece.end, DIGITS) : 0;
        text_printf(out, "%.*s%s%.*s", (int)(piece.end - piece.start), text + piece.start,
                    piece.end == name.end ? ""
                    : function            ? " "
                                          : "*",
                    digits, text + piece.end);
        piece = (Token){TOKEN_NAME, .start = piece.end + (size_t)digits, .end = name.end};
    }
}

/* Moves past a character if it comes next. */
static bool take(const char *text, size_t *at, char wanted) {
    const size_t next = *at + strspn(text + *at, " \t");
    if (text[next] == wanted)
        *at = next + 1;
    return text[next] == wanted;
}

/* The 2 of d²y, d^2y or d2y, and 1 if there is none. */
static size_t take_order(const char *text, size_t *at) {
    const char *next = text + *at + (text[*at] == '^');
    const Rune rune = unicode_next(&next);
    const Rune digit = rune < 0x80 ? rune : (Rune)unicode_plain_superscript(rune);
    if (digit < '1' || digit > '9')
        return 1;
    *at = (size_t)(next - text);
    return digit - '0';
}

static bool take_name(const char *text, size_t *at, Token *name) {
    *name = lexer_next(text, *at);
    if (name->kind == TOKEN_NAME)
        *at = name->end;
    return name->kind == TOKEN_NAME;
}

bool vocabulary_leibniz(const char *text, size_t from, Leibniz *found) {
    size_t at = from;
    const bool above = take(text, &at, '(');
    if (!take(text, &at, 'd'))
        return false;
    found->order = take_order(text, &at);
    const bool named = take_name(text, &at, &found->unknown);
    if ((above && !take(text, &at, ')')) || !take(text, &at, '/'))
        return false;
    const bool below = take(text, &at, '(');
    if (!take(text, &at, 'd') || !take_name(text, &at, &found->variable))
        return false;
    if (found->order > 1 && text[at - 1] == (char)('0' + found->order))
        found->variable.end = --at;
    if (take_order(text, &at) != found->order || (below && !take(text, &at, ')')))
        return false;
    const bool applied = !named && take(text, &at, '(');
    if (!named && (!take_name(text, &at, &found->unknown) || (applied && !take(text, &at, ')'))))
        return false;
    found->end = at;
    return true;
}
