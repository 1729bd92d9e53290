/* The names that a text may use. They decide how to read what books write without operators:
 * ty, y(1 - y), cos 2t and dy/dx. */
#ifndef KUTTA_EXPR_VOCABULARY_H
#define KUTTA_EXPR_VOCABULARY_H

#include "base/text.h"
#include "expr/lexer.h"

typedef enum {
    MEANING_NONE,
    MEANING_VALUE,
    MEANING_VARIABLE,
    MEANING_UNKNOWN,
    MEANING_FUNCTION, /* its arguments stand in brackets */
    MEANING_BUILT_IN, /* a Function, which needs none */
} Meaning;

/* Whose rules the operators follow. */
typedef enum { LANGUAGE_KUTTA, LANGUAGE_MATLAB, LANGUAGE_PYTHON } Language;

/* Starts as {0}. It knows pi, e and the Functions too, unless it gives those names a meaning. */
typedef struct {
    char *variable; /* the independent one, or NULL */
    Strings unknowns, values, functions;
    Strings arrays;  /* the values that may be vectors or matrices, which MATLAB's k(2) indexes */
    bool components; /* an unknown y brings y1, y2 and so on */
    Language language;
} Vocabulary;

void vocabulary_free(Vocabulary *vocabulary);
Meaning vocabulary_meaning(const Vocabulary *vocabulary, const char *text, Token name);

/* Whether the name is the text's own, and not merely known as pi and e are. */
bool vocabulary_defines(const Vocabulary *vocabulary, const char *name);

/* The ways to read a name without a meaning as a row of names that have one. */
typedef struct {
    size_t count; /* exact up to 1 */
    size_t end;   /* of the first factor, in one of them */
} Splits;

Splits vocabulary_split(const Vocabulary *vocabulary, const char *text, Token name);

/* Adds way 0 or 1 of reading the name, as in a*bc. */
void vocabulary_spell(const Vocabulary *vocabulary, const char *text, Token name, size_t way,
                      Text *out);

/* A derivative in Leibniz's notation: dy/dx, d²y/dx², d^2y/dx^2, (dy)/(dx) or d/dx y. */
typedef struct {
    Token unknown, variable;
    size_t order;
    size_t end;
} Leibniz;

/* Whether one starts at byte `from`. Names are not looked up. */
bool vocabulary_leibniz(const char *text, size_t from, Leibniz *found);

#endif
