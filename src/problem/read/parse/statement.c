#include "problem/read/parse/statement.h"

#include "base/memory.h"
#include "base/shelf.h"
#include "expr/lexer.h"
#include "problem/problem.h"
#include "problem/read/parse/implied.h"
#include "problem/read/parse/matrix.h"
#include "problem/read/parse/range.h"
#include "problem/read/parse/stop.h"
#include "problem/read/parse/survey.h"
#include "problem/read/parse/target.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const struct {
    const char *key;
    StatementKind kind;
} HEADERS[] = {
    {"name", STATEMENT_TITLE},        {"about", STATEMENT_ABOUT},
    {"aliases", STATEMENT_REMARK},    {"origin", STATEMENT_REMARK},
    {"phase", STATEMENT_PHASE},       {"step", STATEMENT_STEP},
    {"periodic", STATEMENT_PERIODIC}, {"centres", STATEMENT_CENTRES},
    {"centers", STATEMENT_CENTRES},   {"ratio", STATEMENT_RATIO},
    {"monotone", STATEMENT_MONOTONE}, {"partition", STATEMENT_PARTITION},
};

bool statement_blame(const Statement *statement, Error *error) {
    if (error->place.column == 0)
        error->place = statement->place;
    if (statement->is_override)
        error_in_source(error, statement->text);
    return false;
}

/* The place of `to`, given that of `from`. */
static Place place_after(Place place, const char *from, const char *to) {
    const Place moved = place_of_offset(from, (size_t)(to - from));
    return (Place){place.line + moved.line - 1,
                   moved.line > 1 ? moved.column : place.column + moved.column - 1};
}

bool statement_is_name(const Expr *expr, const char *name) {
    return expr->kind == EXPR_NAME && expr->primes == 0 && strcmp(expr->text, name) == 0;
}

Place statement_place(const Statement *statement, const char *at) {
    return place_after(statement->place, statement->text, at);
}

static void move_to(Expr *expr, Place start) {
    expr->column += start.column - 1;
    expr->lines = start.line - 1;
    for (size_t i = 0; i < expr->operand_count; i++)
        move_to(expr->operands[i], start);
}

Expr *statement_parse(const Statement *statement, const char *start, const char *end,
                      Error *error) {
    char *part = string_copy_bytes(start, end ? (size_t)(end - start) : strlen(start));
    Vocabulary names = *statement->vocabulary;
    const Expr *call = statement->target;
    const bool function =
        call && call->kind == EXPR_CALL && !strings_contain(&names.unknowns, call->text);
    if (function)
        names.unknowns = strings_copy(&names.unknowns);
    for (size_t i = 0; function && i < call->operand_count; i++)
        if (call->operands[i]->kind == EXPR_NAME)
            strings_add(&names.unknowns, call->operands[i]->text);
    Expr *expr = expr_parse_with(part, &names, error);
    if (function)
        strings_free(&names.unknowns);
    if (expr)
        move_to(expr, statement_place(statement, start));
    else
        error_shift(error, statement_place(statement, start));
    free(part);
    return expr;
}

static bool read_expression(Statement *statement, const char *start, Error *error) {
    statement->value = statement_parse(statement, start, NULL, error);
    return statement->value != NULL;
}

/* Whether the narrow grammar gives the text the same tree. */
static bool is_plain(const char *text, const Expr *tree) {
    Error unused;
    Expr *narrow = expr_parse(text, &unused);
    Text written[2] = {{0}};
    expr_write(tree, &written[0]);
    if (narrow)
        expr_write(narrow, &written[1]);
    const bool same = strcmp(text_string(&written[0]), text_string(&written[1])) == 0;
    text_free(&written[0]);
    text_free(&written[1]);
    expr_free(narrow);
    return same;
}

/* Whether plain grammar may not be what the page meant: the root of √2t may be longer, 10−3 may be
 * a power, the m of 0.5 m may be a unit, and // may be Python's, Julia's or C's. */
static bool may_mislead(const Statement *statement, Span value) {
    const Word first = word_at(value.start, value.end), second = word_at(first.end, value.end);
    const char *root = span_find(value, "√"), *ten = span_find(value, "10−");
    return (root && root[strlen("√")] != '(') || (ten && char_in(ten[strlen("10−")], DIGITS)) ||
           span_find(value, "//") ||
           (statement->kind != STATEMENT_EQUATION && first.kind == TOKEN_NUMBER &&
            second.kind == TOKEN_NAME && second.start > first.end);
}

/* Square brackets hold a matrix, unless they are the first factor of [1 - y]y. */
static bool read_value(Statement *statement, const char *start, Error *error) {
    const Span value = span_trim(span_of(start));
    const char *close = *value.start == '[' ? bracket_close(value.start, value.end) : NULL;
    const bool factor =
        close && close + 1 < value.end && !span_find_any((Span){start, close}, ",;\n");
    if (*value.start == '[' && !factor)
        return matrix_read(statement, value.start, error);
    if (!read_expression(statement, start, error))
        return false;
    statement->interpreted = !is_plain(start, statement->value) || may_mislead(statement, value);
    return true;
}

/* What follows the header's key, or NULL if this is no header. */
static const char *find_header(const char *text, StatementKind *kind) {
    enum { LONGEST_KEY = 48 };
    char *start = string_copy_bytes(text, strnlen(text, LONGEST_KEY));
    start[strcspn(start, ";#\n")] = '\0';
    const char *words = NULL;
    for (size_t i = 0; !words && i < COUNT_OF(HEADERS); i++) {
        const char *value = header_value(start, HEADERS[i].key, false);
        if (value) {
            words = skip_blanks(text + (value - start));
            *kind = HEADERS[i].kind;
        }
    }
    free(start);
    return words;
}

/* On a grid the variable is t, and x has a span too. */
static bool read_span(Statement *statement, Bounds range, Error *error) {
    const char *variable = statement->vocabulary->variable;
    const bool time = span_length(range.name) == 0 || span_equals(range.name, span_of(variable));
    if (!time && !span_equals(range.name, span_of("x")))
        return error_set(error,
                         "on a grid only the time, called t, and x have a span: write t = 0..1");
    if (*range.end.start == '.')
        return error_at(error, statement_place(statement, range.start.end),
                        "write the span with two dots, as in %s = 0..1", time ? variable : "x");
    statement->kind = range.endless ? STATEMENT_REMARK : time ? STATEMENT_SPAN : STATEMENT_SPACE;
    if (range.endless)
        return true;
    statement->time = statement_parse(statement, range.start.start, range.start.end, error);
    if (statement->time)
        statement->value = statement_parse(statement, range.end.start, range.end.end, error);
    return statement->value != NULL;
}

/* What follows the keyword, or NULL if the text does not start with it and a name. */
static const char *after_keyword(const char *text, const char *keyword) {
    const size_t length = strlen(keyword);
    if (strncasecmp(text, keyword, length) != 0 || !text[length] || !strchr(" \t:", text[length]))
        return NULL;
    const char *rest = string_skip_space(text + length + 1);
    return lexer_next(rest, 0).kind == TOKEN_NAME ? rest : NULL;
}

static char *trimmed_copy(const char *start, const char *end) {
    char *copy = string_copy_bytes(start, (size_t)(end - start));
    string_replace(&copy, string_trim(copy));
    return copy;
}

/* The first "=" that is not part of a comparison, or NULL. */
static const char *find_equals(const char *text) {
    size_t depth = 0;
    for (const char *at = text; *at; at++) {
        depth += *at == '(';
        depth -= *at == ')' && depth > 0;
        if (*at == '=' && (depth == 0 || !(strchr("<>=", at[-1]) || at[1] == '=')))
            return at;
    }
    return NULL;
}

/* In y(0) = y'(0) = 1 or y' = f(t, y) = -y, where the second link starts. Otherwise NULL. */
static const char *second_link(const char *text) {
    enum { LONGEST_CHAIN = 400 };
    const char *first = strlen(text) <= LONGEST_CHAIN ? find_equals(text) : NULL;
    const char *second = first ? find_equals(first + 1) : NULL;
    if (!second || statement_verbatim(text) > 0)
        return NULL;
    Word word = word_at(first + 1, second);
    const Word name = word;
    do
        word = word_at(word.end, second);
    while (token_is_prime(word.kind));
    const char *close = word.kind == TOKEN_OPEN ? bracket_close(word.start, second) : NULL;
    if (close)
        word = word_at(close + 1, second);
    return name.kind == TOKEN_NAME && word.kind == TOKEN_END ? name.start : NULL;
}

static bool read_assignment(Statement *statement, const char *equals, Error *error) {
    const char *invariant = after_keyword(statement->text, "invariant");
    const char *exact = after_keyword(statement->text, "exact");
    if (invariant) {
        statement->kind = STATEMENT_INVARIANT;
        statement->name = trimmed_copy(invariant, equals);
        return read_expression(statement, equals + 1, error);
    }
    if (!target_read(statement, exact ? exact : statement->text, equals, error) ||
        (exact && !target_make_exact(statement, error)))
        return false;
    const char *variable = statement->vocabulary->variable;
    if (!exact && statement->name && strcmp(statement->name, variable) == 0 &&
        (statement->kind != STATEMENT_DEFINITION || *string_skip_space(equals + 1) != '['))
        return statement->kind == STATEMENT_DEFINITION
                   ? error_at(error, statement_place(statement, string_skip_space(equals + 1)),
                              "write the span with two dots, as in %s = 0..1", variable)
                   : error_set(error, "%s is the %s: give the unknown another name", variable,
                               strcmp(variable, "t") == 0 ? "time" : "independent variable");
    while (find_equals(equals + 1)) /* a chain has the value of its last link */
        equals = find_equals(equals + 1);
    return read_value(statement, equals + 1, error);
}

static bool read_header(Statement *statement, const char *words, Error *error) {
    const char *equals = find_equals(words);
    const bool yes = strcasecmp(words, "yes") == 0;
    switch (statement->kind) {
    case STATEMENT_STEP:
    case STATEMENT_MONOTONE:
        return read_expression(statement, words, error);
    case STATEMENT_RATIO: /* without a name before it, the expression is its own name */
        statement->name = trimmed_copy(words, equals ? equals : words + strlen(words));
        statement->target = expr_parse("ratio(h)", error);
        return read_expression(statement, equals ? equals + 1 : words, error);
    case STATEMENT_PERIODIC:
    case STATEMENT_CENTRES:
        if (!yes && strcasecmp(words, "no") != 0)
            return read_expression(statement, words, error);
        statement->value = expr_parse(yes ? "1" : "0", error);
        return true;
    default:
        statement->name = string_copy(words);
        return true;
    }
}

static bool read_statement(Statement *statement, Error *error) {
    const char *text = statement->text;
    const char *words = find_header(text, &statement->kind);
    if (words)
        return read_header(statement, words, error);
    if (stop_condition(text))
        return stop_read(statement, stop_condition(text), error);
    Bounds range;
    if (statement_verbatim(text) == 0 && range_read(text, &range))
        return read_span(statement, range, error);
    const char *equals = find_equals(text);
    const size_t key = strcspn(text, ":=");
    if (text[key] == ':' && text[key + 1] != '=' && !after_keyword(text, "exact") &&
        !after_keyword(text, "invariant"))
        return error_set(error,
                         "unknown header \"%.*s\": the headers are name, aliases, about, origin, "
                         "step, phase, partition, periodic, centres, ratio and monotone",
                         (int)size_min(key, 40), text);
    if (!equals)
        return error_set(error, "this has no \"=\": write it as in k = 5, y' = -y, y(0) = 1 or "
                                "t = 0..1");
    if (find_equals(equals + 1) && !second_link(text))
        return error_at(error, statement_place(statement, find_equals(equals + 1)),
                        "a second \"=\": put \",\", \";\" or a line end between statements");
    return read_assignment(statement, equals, error);
}

void statements_add(Statements *list, Statement statement) {
    statement.vocabulary = &list->vocabulary;
    list->items = GROW(Statement, list->items, list->count);
    list->items[list->count++] = statement;
}

static Statement *add_statement(Statements *list, const char *start, const char *end, Place place) {
    statements_add(list, (Statement){.text = trimmed_copy(start, end), .place = place});
    return &list->items[list->count - 1];
}

/* A header's words run to the line end. After a name, ";" may still lead on to equations. */
static const char *end_of_statement(const char *start) {
    StatementKind kind = STATEMENT_DEFINITION;
    if (!find_header(start, &kind))
        return matrix_end_of_statement(start);
    if (kind != STATEMENT_TITLE && kind != STATEMENT_ABOUT && kind != STATEMENT_REMARK)
        return start + strcspn(start, ";#\n");
    const char *first_end = start + strcspn(start, ";\n");
    const bool leads_on = *first_end == ';' && first_end[strcspn(first_end, "=\n")] == '=';
    return kind != STATEMENT_ABOUT && leads_on ? first_end : start + strcspn(start, "\n");
}

size_t statement_verbatim(const char *start) {
    StatementKind kind = STATEMENT_DEFINITION;
    if (find_header(start, &kind))
        return (size_t)(end_of_statement(start) - start);
    if (after_keyword(start, "invariant"))
        return strcspn(start, "=;#\n");
    if (!stop_condition(start))
        return 0;
    return (size_t)(span_find_outside((Span){start, start + strcspn(start, ";#\n")}, ",") - start);
}

bool statements_lack_equation(Error *error) {
    return error_at(error, ((Place){1, 1}),
                    "there is no equation: write a problem as in y' = -y; y(0) = 1; t = 0..1");
}

static bool cut(Statements *list, const char *text, Error *error) {
    Place place = {1, 1};
    for (const char *at = text, *end = text; *at; at = end) {
        if (*at == '#') {
            end = at + strcspn(at, "\n");
        } else if (strchr(" \t\r\n;", *at)) {
            end = at + 1;
        } else if (list->count == PROBLEM_MAX_STATEMENTS) {
            return error_at(error, place, "the problem is too long: the limit is %d statements",
                            PROBLEM_MAX_STATEMENTS);
        } else {
            end = end_of_statement(at);
            char *typed = add_statement(list, at, end, place)->text;
            /* Outside a header, only a matrix holds these. */
            for (char *gap = typed + statement_verbatim(typed); (gap = strpbrk(gap, "#\r"));)
                memset(gap, ' ', *gap == '#' ? strcspn(gap, "\n") : 1);
            if (second_link(typed))
                end = at + (second_link(typed) - typed);
        }
        place = place_after(place, at, end);
    }
    return list->count > 0 || statements_lack_equation(error);
}

bool statements_read(Statements *list, const char *text, Error *error) {
    if (!cut(list, text, error) || !survey_names(list, error))
        return false;
    for (size_t i = 0; i < list->count; i++)
        if (!read_statement(&list->items[i], error))
            return statement_blame(&list->items[i], error);
    if (!implied_settle(list, error))
        return false;
    for (size_t i = 0; i < list->count; i++)
        if (!target_settle(&list->items[i], list, error))
            return false;
    return true;
}

bool statements_read_override(Statements *list, const char *text, Error *error) {
    Statement *statement = add_statement(list, text, text + strlen(text), (Place){1, 1});
    statement->is_override = true;
    const char *end = header_value(statement->text, "t-end", true);
    const char *equals = strchr(statement->text, '=');
    if (end) {
        statement->kind = STATEMENT_END;
        return read_expression(statement, end, error) || statement_blame(statement, error);
    }
    if (!equals || !target_read(statement, statement->text, equals, error) ||
        statement->kind == STATEMENT_EQUATION ||
        (statement->kind == STATEMENT_DEFINITION && statement->indexed))
        return statement_error(statement, error,
                               "set a parameter or an initial value, as in k=10 or y(0)=2");
    return (read_value(statement, equals + 1, error) || statement_blame(statement, error)) &&
           target_settle(statement, list, error);
}

void statement_free(Statement *statement) {
    free(statement->text);
    free(statement->name);
    expr_free(statement->target);
    expr_free(statement->time);
    expr_free(statement->value);
    matrix_free(&statement->matrix);
}

void statements_free(Statements *list) {
    for (size_t i = 0; i < list->count; i++)
        statement_free(&list->items[i]);
    free(list->items);
    vocabulary_free(&list->vocabulary);
    *list = (Statements){0};
}

bool statements_next(const Statements *list, StatementKind kind, const Statement **at) {
    for (size_t i = *at ? (size_t)(*at - list->items) + 1 : 0; i < list->count; i++) {
        if (list->items[i].kind == kind) {
            *at = &list->items[i];
            return true;
        }
    }
    return false;
}

bool statement_keep(const Statement **slot, const Statement *statement, const char *what,
                    Error *error) {
    if (*slot && !statement->is_override)
        return statement_error(statement, error, "%s is given already, on line %zu: keep only one",
                               what, (*slot)->place.line);
    *slot = statement;
    return true;
}

bool statements_find(const Statements *list, StatementKind kind, const char *what,
                     const Statement **found, Error *error) {
    *found = NULL;
    for (const Statement *statement = NULL; statements_next(list, kind, &statement);)
        if (!statement_keep(found, statement, what, error))
            return false;
    return true;
}
