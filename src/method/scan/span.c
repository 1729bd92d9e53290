#include "method/scan/span.h"

#include "base/memory.h"
#include "expr/function.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { SHOWN_BYTES = 40 };

Span span_of(const char *string) {
    return (Span){string, string + strlen(string)};
}

Span span_strip(Span span, const char *leading, const char *trailing) {
    while (span.start < span.end && char_in(*span.start, leading))
        span.start++;
    while (span.start < span.end && char_in(span.end[-1], trailing))
        span.end--;
    return span;
}

Span span_trim(Span span) {
    return span_strip(span, " \t\n", " \t\n");
}

int span_shown_length(Span span) {
    const char *end = span.start;
    while (end < span.end && end - span.start < SHOWN_BYTES && *end && *end != '\n')
        unicode_next(&end);
    return (int)(end - span.start);
}

char *span_copy(Span span) {
    return string_copy_bytes(span.start, span_length(span));
}

bool span_equals(Span a, Span b) {
    return span_length(a) == span_length(b) && memcmp(a.start, b.start, span_length(a)) == 0;
}

bool span_is(Span span, const char *text) {
    return span_length(span) == strlen(text) && strncasecmp(span.start, text, strlen(text)) == 0;
}

bool span_is_among(Span span, const char *list) {
    const size_t length = span_length(span);
    for (const char *start = list; *start; start = list + (*list == ' ')) {
        for (list = start; *list && *list != ' ';)
            list++;
        if ((size_t)(list - start) == length && strncasecmp(span.start, start, length) == 0)
            return true;
    }
    return false;
}

const char *span_find(Span span, const char *text) {
    for (const size_t length = strlen(text); span_length(span) >= length; span.start++)
        if ((*span.start | ' ') == (*text | ' ') && strncasecmp(span.start, text, length) == 0)
            return span.start;
    return NULL;
}

const char *span_find_any(Span span, const char *characters) {
    for (; span.start < span.end; span.start++)
        if (char_in(*span.start, characters))
            return span.start;
    return NULL;
}

bool char_in(char c, const char *characters) {
    return c && strchr(characters, c);
}

bool rune_in(Rune rune, const char *characters) {
    while (*characters)
        if (unicode_next(&characters) == rune)
            return true;
    return false;
}

const char *skip_blanks(const char *at) {
    return at + strspn(at, " \t");
}

Word word_at(const char *at, const char *end) {
    while (at < end && char_in(*at, " \t"))
        at++;
    if (at >= end || !*at)
        return (Word){TOKEN_END, end, end};
    const Token token = lexer_next(at, 0);
    return (Word){token.kind, at, at + size_min(token.end, (size_t)(end - at))};
}

bool word_is_sign(Word word) {
    return word.kind == TOKEN_PLUS || word.kind == TOKEN_MINUS;
}

bool word_is_operator(Word word) {
    return word_is_sign(word) || word.kind == TOKEN_TIMES || word.kind == TOKEN_DIVIDE ||
           word.kind == TOKEN_POWER;
}

bool word_is_function(Word word) {
    char *name = span_copy(word_span(word));
    const bool found = word.kind == TOKEN_NAME && function_find(name);
    free(name);
    return found;
}

int bracket_step(char c) {
    return (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
}

const char *span_find_outside(Span span, const char *characters) {
    int depth = 0;
    for (; span.start < span.end && (depth > 0 || !char_in(*span.start, characters)); span.start++)
        depth += bracket_step(*span.start);
    return span.start;
}

const char *bracket_close(const char *open, const char *end) {
    for (long depth = 0; open < end && *open; open++) {
        depth += bracket_step(*open);
        if (depth <= 0)
            return open;
    }
    return NULL;
}

bool span_is_name(Span span) {
    const Word word = word_at(span.start, span.end);
    return word.kind == TOKEN_NAME && word.end == span.end;
}
