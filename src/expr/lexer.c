#include "expr/lexer.h"

#include "base/greek.h"
#include "base/memory.h"
#include "base/unicode.h"

#include <string.h>

static const char DIGITS[] = "0123456789";

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_letter(Rune rune) {
    return (rune >= 'a' && rune <= 'z') || (rune >= 'A' && rune <= 'Z') || rune == '_' ||
           greek_is_letter(rune) || rune == U'µ';
}

static bool continues_name(Rune rune) {
    return is_letter(rune) || (rune >= '0' && rune <= '9') || (rune >= U'₀' && rune <= U'₉');
}

static bool is_raised_digit(Rune rune) {
    const char plain = unicode_plain_superscript(rune);
    return is_digit(plain) || plain == '-';
}

static const char *skip_while(const char *at, bool (*belongs)(Rune)) {
    for (const char *next = at; belongs(unicode_next(&next));)
        at = next;
    return at;
}

static bool read_symbol(const char *at, Token *token) {
    static const struct {
        const char *spelling;
        TokenKind kind;
        unsigned numerator, denominator;
    } symbols[] = {
        {"**", TOKEN_POWER, 0, 0},      {"//", TOKEN_DIVIDE, 0, 0},
        {"+", TOKEN_PLUS, 0, 0},        {"-", TOKEN_MINUS, 0, 0},
        {"*", TOKEN_TIMES, 0, 0},       {"/", TOKEN_DIVIDE, 0, 0},
        {"^", TOKEN_POWER, 0, 0},       {"(", TOKEN_OPEN, 0, 0},
        {")", TOKEN_CLOSE, 0, 0},       {"[", TOKEN_OPEN_INDEX, 0, 0},
        {"]", TOKEN_CLOSE_INDEX, 0, 0}, {",", TOKEN_COMMA, 0, 0},
        {"'", TOKEN_PRIME, 0, 0},       {"′", TOKEN_PRIME, 0, 0},
        {"’", TOKEN_PRIME, 0, 0},       {"″", TOKEN_DOUBLE_PRIME, 0, 0},
        {"−", TOKEN_MINUS, 0, 0},       {"–", TOKEN_MINUS, 0, 0},
        {"—", TOKEN_MINUS, 0, 0},       {"‐", TOKEN_MINUS, 0, 0},
        {"‑", TOKEN_MINUS, 0, 0},       {"‒", TOKEN_MINUS, 0, 0},
        {"·", TOKEN_TIMES, 0, 0},       {"⋅", TOKEN_TIMES, 0, 0},
        {"×", TOKEN_TIMES, 0, 0},       {"÷", TOKEN_DIVIDE, 0, 0},
        {"⁄", TOKEN_DIVIDE, 0, 0},      {"∕", TOKEN_DIVIDE, 0, 0},
        {"√", TOKEN_ROOT, 0, 0},        {"½", TOKEN_FRACTION, 1, 2},
        {"⅓", TOKEN_FRACTION, 1, 3},    {"⅔", TOKEN_FRACTION, 2, 3},
        {"¼", TOKEN_FRACTION, 1, 4},    {"¾", TOKEN_FRACTION, 3, 4},
        {"⅕", TOKEN_FRACTION, 1, 5},    {"⅖", TOKEN_FRACTION, 2, 5},
        {"⅗", TOKEN_FRACTION, 3, 5},    {"⅘", TOKEN_FRACTION, 4, 5},
        {"⅙", TOKEN_FRACTION, 1, 6},    {"⅚", TOKEN_FRACTION, 5, 6},
        {"⅐", TOKEN_FRACTION, 1, 7},    {"⅛", TOKEN_FRACTION, 1, 8},
        {"⅜", TOKEN_FRACTION, 3, 8},    {"⅝", TOKEN_FRACTION, 5, 8},
        {"⅞", TOKEN_FRACTION, 7, 8},    {"⅑", TOKEN_FRACTION, 1, 9},
        {"⅒", TOKEN_FRACTION, 1, 10},   {"<=", TOKEN_COMPARE, 0, 0},
        {">=", TOKEN_COMPARE, 0, 0},    {"==", TOKEN_COMPARE, 0, 0},
        {"<", TOKEN_COMPARE, 0, 0},     {">", TOKEN_COMPARE, 0, 0},
        {"≤", TOKEN_COMPARE, 0, 0},     {"≥", TOKEN_COMPARE, 0, 0},
    };
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        if (*at != symbols[i].spelling[0] || !string_starts_with(at, symbols[i].spelling))
            continue;
        token->kind = symbols[i].kind;
        token->end = token->start + strlen(symbols[i].spelling);
        token->numerator = symbols[i].numerator;
        token->denominator = symbols[i].denominator;
        return true;
    }
    return false;
}

/* MATLAB's dot before an operator, even in 2.*y. That of Python's 2.**y is a decimal point. */
static bool starts_dotted(const char *at) {
    return at[0] == '.' && at[1] && strchr("*/^", at[1]) && at[2] != at[1];
}

static const char *end_of_number(const char *at) {
    at += strspn(at, DIGITS);
    if (at[0] == '.' && at[1] != '.' && !starts_dotted(at)) /* nor are the dots of 0..1 a point */
        at += 1 + strspn(at + 1, DIGITS);
    if (*at && strchr("eEdD", *at)) {
        const char *digits = at + 1;
        Token sign = {0};
        if (read_symbol(digits, &sign) && (sign.kind == TOKEN_PLUS || sign.kind == TOKEN_MINUS))
            digits += sign.end;
        if (is_digit(*digits))
            at = digits + strspn(digits, DIGITS);
    }
    return at;
}

Token lexer_next(const char *text, size_t from) {
    Token token = {.kind = TOKEN_OTHER, .start = from + strspn(text + from, " \t")};
    const char *start = text + token.start;
    const char *end = start;
    const Rune first = unicode_next(&end);
    if (first == 0) {
        token.kind = TOKEN_END;
    } else if (is_digit(start[0]) || (start[0] == '.' && is_digit(start[1]))) {
        token.kind = TOKEN_NUMBER;
        end = end_of_number(start);
    } else if (is_letter(first)) {
        token.kind = TOKEN_NAME;
        end = skip_while(end, continues_name);
    } else if (is_raised_digit(first)) {
        token.kind = TOKEN_SUPERSCRIPT;
        end = skip_while(end, is_raised_digit);
    } else if (read_symbol(start + starts_dotted(start), &token)) {
        token.end += starts_dotted(start);
        return token;
    }
    token.end = (size_t)(end - text);
    return token;
}
