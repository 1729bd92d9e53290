/* Lines of text as rows of cells, whether bars, commas, tabs or spaces separate them. */
#ifndef KUTTA_METHOD_SCAN_ROWS_H
#define KUTTA_METHOD_SCAN_ROWS_H

#include "method/scan/cells.h"

/* The text is a string within the source, so a form may join it to the next or change a comma. */
typedef struct {
    char *text;
    bool owned; /* else it is a rule, some words or some numbers, which may go with any form */
} InputLine;

typedef struct {
    InputLine *lines;
    size_t count;
} InputLines;

/* The stages, two rows of weights, a heading, and one more to point at. */
enum { ROWS_MAX = TABLEAU_MAX_STAGES + 4 };

typedef struct {
    const char *line;
    const char *bar; /* the one after the first cell, in a table that has no others; else NULL */
    Cells cells;     /* without the blanks at the end */
    size_t width;    /* with them */
    bool ruled;      /* a rule stands above it */
    Span remark;     /* the first cell of the words that follow, if any; the width ends there */
} Row;

/* Starts as {0}. */
typedef struct {
    Row rows[ROWS_MAX];
    size_t count;
    bool barred; /* the first column is surely that of the nodes */
    bool spaced; /* spaces separate entries, so only their positions can show a blank */
} Rows;

/* Leaves out the prose above and below. The caller frees the sheet, after a failure too. */
bool rows_split(Reader *reader, const InputLines *input, Rows *sheet);
void rows_free(Rows *sheet);

bool row_is_rule(const char *line);

/* Whether the line has nothing but punctuation. */
bool row_is_empty(const char *line);

/* Whether the commas in a row separate its entries, as opposed to being decimal commas. */
bool row_commas_separate(Span row);

/* If the cell is a number with a decimal comma, changes that to a point in the source. The
 * reader notes whether it might have parted arguments, as in log(8,2). */
bool row_read_decimal_comma(Reader *reader, Span cell);

/* The column of the screen at which `at` stands in its row. */
size_t row_column(const Row *row, const char *at);

#endif
