/* What the printed reports share. A report adds whole lines to a text. */
#ifndef KUTTA_REPORT_REPORT_H
#define KUTTA_REPORT_REPORT_H

#include "explain/json.h"
#include "explain/text_table.h"

enum { REPORT_WIDTH = 79 };

/* Adds `text`, padded with spaces to `width` cells and followed by at least one. */
void report_add_column(const char *text, size_t width, Charset charset, Text *out);

/* Adds `text` as whole lines, wrapped to REPORT_WIDTH. */
void report_add_wrapped(const char *text, Charset charset, Text *out);

/* Adds an object's values as a line of CSV, or its keys for the heading. NULL adds nothing. */
void report_add_csv_line(json_t *row, bool heading, Text *out);

/* Adds an array of objects that have the same keys as CSV, under those keys. */
void report_add_csv(const json_t *rows, Text *out);

/* The forms of a table, and JSON. */
typedef enum {
    OUTPUT_TEXT = TABLE_TEXT,
    OUTPUT_CSV = TABLE_CSV,
    OUTPUT_MARKDOWN = TABLE_MARKDOWN,
    OUTPUT_LATEX = TABLE_LATEX,
    OUTPUT_JSON
} OutputFormat;

#endif
