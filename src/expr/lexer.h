/* The words of the expression language, in the spellings of books and of other languages. */
#ifndef KUTTA_EXPR_LEXER_H
#define KUTTA_EXPR_LEXER_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    TOKEN_END,
    TOKEN_NUMBER,      /* 12, .5, 1e-3, 1.d0 */
    TOKEN_FRACTION,    /* ½ */
    TOKEN_NAME,        /* x, k_1, λ */
    TOKEN_SUPERSCRIPT, /* ², ⁻¹ */
    TOKEN_PRIME,
    TOKEN_DOUBLE_PRIME,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_TIMES,  /* also .* */
    TOKEN_DIVIDE, /* also // and ./ */
    TOKEN_POWER,  /* also ** and .^ */
    TOKEN_ROOT,   /* √ */
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_OPEN_INDEX,
    TOKEN_CLOSE_INDEX,
    TOKEN_COMMA,
    TOKEN_COMPARE, /* <, <=, ==, >=, > */
    TOKEN_OTHER,   /* one character that means nothing in an expression */
} TokenKind;

typedef struct {
    TokenKind kind;
    size_t start; /* byte offsets into the text */
    size_t end;
    unsigned numerator; /* of a TOKEN_FRACTION */
    unsigned denominator;
} Token;

static inline bool token_is_prime(TokenKind kind) {
    return kind == TOKEN_PRIME || kind == TOKEN_DOUBLE_PRIME;
}

/* The first token at or after byte `from`. Spaces and tabs are skipped. */
Token lexer_next(const char *text, size_t from);

#endif
