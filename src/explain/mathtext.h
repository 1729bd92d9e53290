/* The rules that tell words from formulas in a line that Kutta writes, and cut a formula up. */
#ifndef KUTTA_EXPLAIN_MATHTEXT_H
#define KUTTA_EXPLAIN_MATHTEXT_H

#include "base/sign.h"

typedef enum {
    LEXEME_CHARACTER,
    LEXEME_NAME,     /* sin, Re: three letters in a row, or a part of a complex number */
    LEXEME_EXPONENT, /* a number's e-6 */
    LEXEME_PRODUCT,  /* a * between factors */
    LEXEME_STAR,     /* a * that marks a letter, as in α*₂ or L* */
    LEXEME_SMALL,    /* a script of raised or lowered characters */
    LEXEME_INDEX,    /* the ty of f_ty */
    LEXEME_SCRIPT,   /* one that is itself a formula, as in y^-2.5 or e^(-t) */
} LexemeKind;

typedef struct {
    LexemeKind kind;
    char *text; /* of a script, what is within it, in plain characters; the caller frees it */
    bool raised;
    Rune rune;          /* of a character, */
    const Sign *accent; /* and the mark on it, or NULL */
} Lexeme;

/* Takes the lexeme at *at of the text from `start`. Only in a `formula` do ^ and _ open scripts. */
Lexeme mathtext_take(const char *start, const char **at, bool formula);
bool mathtext_starts_name(const char *at);

/* Whether a word of a line is prose, and no part of a formula. */
bool mathtext_is_prose(const Strings *words, size_t index);
bool mathtext_is_mathematical(Rune rune);

/* The LaTeX of a mathematical character that is no Greek letter, Sign or script; or NULL. */
const char *mathtext_symbol(Rune rune);

#endif
