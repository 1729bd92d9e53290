#include "problem/read/parse/survey.h"

#include "base/memory.h"
#include "problem/problem.h"
#include "problem/read/parse/range.h"

#include <stdlib.h>
#include <string.h>

/* A text with more undefined names than this has no variable to be guessed. */
enum { MAX_UNDEFINED = 64 };

typedef struct {
    Statements *list;
    Vocabulary *vocabulary;
    Strings called; /* before the "=" of y(0) = 1 or f(x) = x */
    Strings primed; /* xy' may be x times y' */
} Survey;

static void add_once(Strings *names, const char *text, Token token) {
    char *name = string_copy_bytes(text + token.start, token.end - token.start);
    if (names->count <= PROBLEM_MAX_STATEMENTS && !strings_contain(names, name))
        strings_add(names, name);
    free(name);
}

static bool has_formulas(const Statement *statement) {
    return statement_verbatim(statement->text) == 0;
}

/* The token after the bracket that this one opens. */
static Token skip_bracket(const char *text, Token open) {
    const char *close =
        bracket_close(text + open.start, text + open.start + strnlen(text + open.start, 1000));
    return lexer_next(text, close ? (size_t)(close + 1 - text) : open.end);
}

static void find_defined(Survey *survey, const char *text) {
    const Token name = lexer_next(text, 0);
    Token next = lexer_next(text, name.end);
    Bounds range;
    if (name.kind != TOKEN_NAME || range_read(text, &range))
        return;
    if (next.kind == TOKEN_OPEN_INDEX)
        next = skip_bracket(text, next);
    const bool primed = token_is_prime(next.kind);
    while (token_is_prime(next.kind))
        next = lexer_next(text, next.end);
    if (next.kind == TOKEN_OPEN && text[skip_bracket(text, next).start] == '=' && !primed)
        add_once(&survey->called, text, name);
    else if (text[next.start] == '=' && !primed)
        add_once(&survey->vocabulary->values, text, name);
}

/* A value may be an array if its definition has a square bracket, or names an array. */
static void find_array(Vocabulary *vocabulary, const char *text) {
    bool array = strchr(text, '[') != NULL;
    for (Token token = lexer_next(text, 0); !array && token.kind != TOKEN_END;
         token = lexer_next(text, token.end)) {
        char *word = string_copy_bytes(text + token.start, token.end - token.start);
        array = strings_contain(&vocabulary->arrays, word);
        free(word);
    }
    if (array)
        add_once(&vocabulary->arrays, text, lexer_next(text, 0));
}

static void find_primed(Survey *survey, const char *text) {
    for (Token token = lexer_next(text, 0); token.kind != TOKEN_END;
         token = lexer_next(text, token.end)) {
        Token next = lexer_next(text, token.end);
        const bool indexed = token.kind == TOKEN_NAME && next.kind == TOKEN_OPEN_INDEX;
        survey->vocabulary->components |= token.kind == TOKEN_OPEN_INDEX;
        if (indexed)
            next = skip_bracket(text, next);
        const bool leibniz =
            indexed && token.start == 0 && *text == 'd' && next.kind == TOKEN_DIVIDE;
        survey->list->on_grid |= indexed && (token_is_prime(next.kind) || leibniz);
        if (leibniz)
            add_once(&survey->primed, text, (Token){.start = 1, .end = token.end});
        if (token.kind == TOKEN_NAME && token_is_prime(next.kind))
            add_once(&survey->primed, text, token);
    }
}

static bool name_variable(Survey *survey, const Statement *statement, Span name, Error *error) {
    char **variable = &survey->vocabulary->variable;
    if (!*variable)
        *variable = span_copy(name);
    return span_equals(span_of(*variable), name) ||
           error_at(
               error, statement_place(statement, name.start),
               "the independent variable is %.64s elsewhere, but %.*s here: use one name for it",
               *variable, SPAN_SHOWN(name));
}

static bool is_defined(const Survey *survey, const char *text, size_t start, size_t end) {
    const Token token = {TOKEN_NAME, .start = start, .end = end};
    return vocabulary_meaning(survey->vocabulary, text, token) != MEANING_NONE;
}

/* Past the start of a statement, dx/delta may be a quotient of names. */
static bool find_leibniz(Survey *survey, const Statement *statement, Error *error) {
    const char *text = statement->text;
    for (Token token = lexer_next(text, 0); token.kind != TOKEN_END;
         token = lexer_next(text, token.end)) {
        Leibniz found;
        if (!vocabulary_leibniz(text, token.start, &found) ||
            (token.start > 0 &&
             (is_defined(survey, text, found.unknown.start - 1, found.unknown.end) ||
              is_defined(survey, text, found.variable.start - 1, found.variable.end))))
            continue;
        add_once(&survey->vocabulary->unknowns, text, found.unknown);
        const Span name = {text + found.variable.start, text + found.variable.end};
        if (!name_variable(survey, statement, name, error))
            return false;
    }
    return true;
}

/* The unknown in a name with primes: itself, unless only its end has an initial value. */
static const char *unknown_within(const Survey *survey, const char *name) {
    char *start = string_printf("%s0", name);
    const bool given = strings_contain(&survey->vocabulary->values, start);
    free(start);
    if (given)
        return name;
    for (const char *end = name; *end; end++)
        if (strings_contain(&survey->called, end))
            return end;
    for (const char *end = name + 1; *end; end++)
        if (strings_contain(&survey->primed, end))
            return end;
    return name;
}

/* Adds the names without a meaning that the equations and the values of definitions use. */
static void find_undefined(const Survey *survey, const char *text, Strings *undefined) {
    Bounds range;
    if (range_read(text, &range) || string_starts_with(text, "exact"))
        return;
    const Token first = lexer_next(text, 0);
    if (vocabulary_meaning(survey->vocabulary, text, first) == MEANING_FUNCTION)
        return;
    for (Token token = first; token.kind != TOKEN_END && undefined->count < MAX_UNDEFINED;
         token = lexer_next(text, token.end)) {
        if (token.kind != TOKEN_NAME || is_defined(survey, text, token.start, token.end) ||
            vocabulary_split(survey->vocabulary, text, token).count > 0)
            continue;
        /* With the next token, which the split of te^t looks at. */
        const Token next = lexer_next(text, token.end);
        add_once(undefined, text, (Token){.start = token.start, .end = next.end});
    }
}

/* Makes this the variable if every undefined name then has a reading. */
static bool try_variable(Survey *survey, const Strings *undefined, Span name) {
    Vocabulary *vocabulary = survey->vocabulary;
    const Token token = lexer_next(name.start, 0);
    if (token.kind != TOKEN_NAME || is_defined(survey, name.start, 0, span_length(name)))
        return false;
    vocabulary->variable = span_copy(name);
    bool reads = true;
    for (size_t i = 0; reads && i < undefined->count; i++) {
        const char *text = undefined->items[i];
        const Token use = lexer_next(text, 0);
        reads = is_defined(survey, text, 0, use.end) ||
                vocabulary_split(vocabulary, text, use).count > 0;
    }
    if (!reads)
        string_replace(&vocabulary->variable, NULL);
    return reads;
}

static void guess_variable(Survey *survey) {
    Strings undefined = {0};
    for (size_t i = 0; i < survey->list->count; i++)
        if (has_formulas(&survey->list->items[i]))
            find_undefined(survey, survey->list->items[i].text, &undefined);
    if (!try_variable(survey, &undefined, span_of("t")) && undefined.count > 0) {
        const char *first = undefined.items[0], *end = first + lexer_next(first, 0).end;
        bool found = false;
        for (const char *at = first, *next = at; !found && at < end; at = next) {
            unicode_next(&next);
            found = try_variable(survey, &undefined, (Span){at, next});
        }
        survey->list->guessed = found || try_variable(survey, &undefined, (Span){first, end});
    }
    strings_free(&undefined);
}

/* The x of y'(x) = ..., if it has no other meaning. */
static void find_argument(Survey *survey, const char *text) {
    Token token = lexer_next(text, lexer_next(text, 0).end);
    const bool primed = token_is_prime(token.kind);
    while (token_is_prime(token.kind))
        token = lexer_next(text, token.end);
    const Token name = lexer_next(text, token.end);
    if (primed && token.kind == TOKEN_OPEN && name.kind == TOKEN_NAME && text[name.end] == ')' &&
        !survey->vocabulary->variable && !is_defined(survey, text, name.start, name.end))
        survey->vocabulary->variable = string_copy_bytes(text + name.start, name.end - name.start);
}

static void sort_names(Survey *survey) {
    Vocabulary *vocabulary = survey->vocabulary;
    for (size_t i = 0; i < survey->primed.count; i++) {
        const char *name = unknown_within(survey, survey->primed.items[i]);
        if (!strings_contain(&vocabulary->unknowns, name))
            strings_add(&vocabulary->unknowns, name);
    }
    for (size_t i = 0; i < survey->called.count; i++)
        if (!strings_contain(&vocabulary->unknowns, survey->called.items[i]))
            strings_add(&vocabulary->functions, survey->called.items[i]);
    static const char *const others[] = {"re", "Re", "real", "im", "Im", "imag", "conj", "stiff"};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (!is_defined(survey, others[i], 0, strlen(others[i])))
            strings_add(&vocabulary->functions, others[i]);
    strings_add(&vocabulary->values, "i");
    if (survey->list->on_grid) {
        strings_add(&vocabulary->values, "x");
        strings_add(&vocabulary->values, "dx");
    }
}

bool survey_names(Statements *list, Error *error) {
    Survey survey = {.list = list, .vocabulary = &list->vocabulary};
    const Statement *const end = list->items + list->count;
    for (const Statement *at = list->items; at < end; at++) {
        if (has_formulas(at)) {
            find_defined(&survey, at->text);
            find_primed(&survey, at->text);
        }
    }
    bool ok = true;
    for (const Statement *at = list->items; ok && !list->on_grid && at < end; at++)
        ok = !has_formulas(at) || find_leibniz(&survey, at, error);
    sort_names(&survey);
    /* The second round finds those that are made from an array of a later line. */
    for (size_t i = 0; list->vocabulary.language == LANGUAGE_MATLAB && i < 2 * list->count; i++)
        find_array(&list->vocabulary, list->items[i % list->count].text);
    Bounds range;
    for (const Statement *at = list->items; ok && !list->on_grid && at < end; at++)
        if (has_formulas(at) && range_read(at->text, &range) && span_length(range.name) > 0)
            ok = name_variable(&survey, at, range.name, error);
    for (const Statement *at = list->items; !list->on_grid && at < end; at++)
        find_argument(&survey, at->text);
    if (!list->vocabulary.variable && !list->on_grid)
        guess_variable(&survey);
    if (!list->vocabulary.variable)
        list->vocabulary.variable = string_copy("t");
    strings_free(&survey.called);
    strings_free(&survey.primed);
    return ok;
}
