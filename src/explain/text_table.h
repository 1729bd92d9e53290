/* A small table of text, for the screen and for reports. */
#ifndef KUTTA_EXPLAIN_TEXT_TABLE_H
#define KUTTA_EXPLAIN_TEXT_TABLE_H

#include "base/names.h"
#include "base/unicode.h"
#include "plot/role.h"

typedef struct {
    const char *alignment; /* a letter for each column, l or r: left or right */
    Strings cells;         /* row by row; the first row is the heading */
    Role *roles;           /* one for each row */
    size_t rows;
    bool words; /* no cell is a formula, though a name may look like one */
} TextTable;

/* The heading has "|" between its cells. Borrows the alignment. The caller frees the table. */
TextTable text_table_new(const char *alignment, const char *heading);

/* Begins a row. Every one of its cells must then be added. */
void text_table_begin_row(TextTable *table, Role role);
void text_table_add(TextTable *table, const char *text);

/* NaN leaves the cell empty. */
void text_table_add_number(TextTable *table, double value, int digits);

/* The same, but with all the digits that it takes to read the number back, if `exact`. */
void text_table_add_datum(TextTable *table, double value, int digits, bool exact);

/* The width that it takes with one space between the columns. */
size_t text_table_width(const TextTable *table, Charset charset);

/* A line for each row. The last columns are left out if they do not fit. The caller frees it. */
Strings text_table_lines(const TextTable *table, size_t width, Charset charset);

typedef enum { TABLE_TEXT, TABLE_CSV, TABLE_MARKDOWN, TABLE_LATEX } TableForm;
#define TABLE_CHOICES                                                                              \
    CHOICES([TABLE_TEXT] = "text", [TABLE_CSV] = "csv", [TABLE_MARKDOWN] = "markdown",             \
            [TABLE_LATEX] = "latex")

/* Adds the whole table, however wide. In LaTeX it is as many tabulars as the pages of an article
 * call for, and needs no package. No cell is obeyed as markup or as a spreadsheet's formula. The
 * charset counts only for text. */
void text_table_write(const TextTable *table, TableForm form, Charset charset, Text *out);

/* Adds it as text, in as many blocks as the width calls for. Each repeats the first column. */
void text_table_write_blocks(const TextTable *table, size_t width, Charset charset, Text *out);

/* Adds one cell as CSV, with no separator. */
void text_table_write_csv_cell(const char *cell, Text *out);

void text_table_free(TextTable *table);

#endif
