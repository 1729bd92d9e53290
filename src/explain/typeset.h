/* A line of words and formulas, as Kutta writes them, in LaTeX or HTML. */
#ifndef KUTTA_EXPLAIN_TYPESET_H
#define KUTTA_EXPLAIN_TYPESET_H

#include "base/unicode.h"

/* The result is ASCII, needs no package, and obeys nothing in the line. */
void typeset_line(const char *line, Text *out);

/* The same for a formula alone. */
void typeset_formula(const char *formula, Text *out);

/* The same for words alone, such as a name. */
void typeset_words(const char *words, Text *out);

/* The same for what is typed, within \texttt. */
void typeset_verbatim(const char *typed, Text *out);

/* Spells out whatever is not ASCII in a finished document, since pdflatex stops at most of that. */
void typeset_seal(Text *latex);

/* The first character that those can only give as "?", or without an accent; or 0. */
Rune typeset_first_lost(const char *text);

/* Adds a line on such a character, unless it is 0. */
void typeset_warn_of(Rune lost, const char *advice, Text *warnings);

/* A line in HTML, with its scripts lowered and raised and its variables in italics. */
void typeset_html(const char *line, Text *out);

/* Rows of characters that draw something, such as a tree, as a picture. */
void typeset_drawing(const Strings *rows, Text *out);

#endif
