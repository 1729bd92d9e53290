/* A matrix, a tableau or a list of cases within a line of text. It is written [a, b; c, d], with an
 * invisible mark before each bracket and separator, so it can be shown as it is or in its rows. */
#ifndef KUTTA_EXPLAIN_TEXT_ARRAY_H
#define KUTTA_EXPLAIN_TEXT_ARRAY_H

#include "base/unicode.h"

/* A cell follows "," or "|", and a row ";". Twice the mark puts a rule above that row. */
#define ARRAY_MARK "\u2063"

enum { ARRAY_MOST = 40 }; /* rows, and columns */

typedef struct {
    const char *start, *end; /* in the line */
    char bracket;            /* [ for a matrix, { for cases, and ( for one that shows none */
    size_t rows, columns;
    Strings cells[ARRAY_MOST];
    bool bars[ARRAY_MOST];  /* before a column */
    bool rules[ARRAY_MOST]; /* above a row */
} TextArray;

/* Reads the line's first array, unless it has none or that is too large. Then the caller frees it.
 */
bool text_array_find(const char *line, TextArray *array);
void text_array_free(TextArray *array);

/* Empty where a row is short. */
const char *text_array_cell(const TextArray *array, size_t row, size_t column);

/* Cases and rows of equations are set flush left, and the rest centred. */
bool text_array_is_centred(const TextArray *array);

/* The line with its arrays in rows, spelled in the charset. The caller frees it. */
Strings text_array_draw(const char *line, Charset charset);

#endif
