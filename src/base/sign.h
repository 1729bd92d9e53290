/* The signs of mathematics, and how they are written in LaTeX and in ASCII. */
#ifndef KUTTA_BASE_SIGN_H
#define KUTTA_BASE_SIGN_H

#include "base/unicode.h"

typedef enum {
    SIGN_ORDINARY,
    SIGN_RELATION, /* it has a space on each side */
    SIGN_BINARY,   /* likewise, if it follows an operand */
    SIGN_LARGE,    /* a sum or an integral, which is set off as a function's name is */
    SIGN_ACCENT,   /* a combining mark */
} SignKind;

typedef struct {
    Rune rune;
    SignKind kind;
    const char *commands; /* with spaces between; the first is the one that is written */
    const char *ascii;    /* NULL if base/unicode.c has a look-alike */
} Sign;

/* By its character, or by one of its commands. NULL if there is none. */
const Sign *sign_of(Rune rune);
const Sign *sign_named(const char *command, size_t length);

#endif
