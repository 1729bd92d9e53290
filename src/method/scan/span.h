/* Stretches of a text, and the words and brackets in them. */
#ifndef KUTTA_METHOD_SCAN_SPAN_H
#define KUTTA_METHOD_SCAN_SPAN_H

#include "base/unicode.h"
#include "expr/lexer.h"

typedef struct {
    const char *start;
    const char *end;
} Span;

/* For "%.*s": the span, or the start of a long one. */
#define SPAN_SHOWN(span) span_shown_length(span), (span).start

Span span_of(const char *string);
Span span_trim(Span span);

/* Without the characters of `leading` at its start, and those of `trailing` at its end. */
Span span_strip(Span span, const char *leading, const char *trailing);
int span_shown_length(Span span);

static inline size_t span_length(Span span) {
    return (size_t)(span.end - span.start);
}

/* A copy that the caller frees. */
char *span_copy(Span span);

bool span_equals(Span a, Span b);

/* These three ignore letter case. A list is written "one two three". */
bool span_is(Span span, const char *text);
bool span_is_among(Span span, const char *list);
bool span_is_name(Span span);
const char *span_find(Span span, const char *text);

/* The first of these ASCII characters in the span, or NULL. */
const char *span_find_any(Span span, const char *characters);

/* The first of them outside brackets, or else the end of the span. */
const char *span_find_outside(Span span, const char *characters);

/* Whether `c` is one of these characters. The end of a string is not. */
bool char_in(char c, const char *characters);
bool rune_in(Rune rune, const char *characters);

/* Past spaces and tabs, but no line end. */
const char *skip_blanks(const char *at);

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* A token of the expression language, by pointers. */
typedef struct {
    TokenKind kind;
    const char *start;
    const char *end;
} Word;

/* The first word from `at` on: TOKEN_END if none starts before `end`. */
Word word_at(const char *at, const char *end);

static inline Span word_span(Word word) {
    return (Span){word.start, word.end};
}

bool word_is_sign(Word word);
bool word_is_operator(Word word);
bool word_is_function(Word word);

/* 1 for an opening bracket of any kind, -1 for a closing one, else 0. */
int bracket_step(char c);

/* The bracket that closes the one at `open`, or NULL if none does before `end`. */
const char *bracket_close(const char *open, const char *end);

#endif
