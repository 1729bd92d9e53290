#include "explain/text_table.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "explain/typeset.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* What a page of LaTeX's article class holds, in ordinary type and in small. */
enum { PAGE_ROWS = 42, PAGE_DIGITS = 62, PAGE_SMALL_DIGITS = 80 };

#define NEXT_TABULAR "\\par\\medskip\\noindent\n"

void text_table_begin_row(TextTable *table, Role role) {
    table->roles = RESIZE(Role, table->roles, table->rows + 1);
    table->roles[table->rows++] = role;
}

void text_table_add(TextTable *table, const char *text) {
    strings_add(&table->cells, text);
}

void text_table_add_number(TextTable *table, double value, int digits) {
    text_table_add(table, isnan(value) ? "" : numeral(value, digits).text);
}

void text_table_add_datum(TextTable *table, double value, int digits, bool exact) {
    if (exact && !isnan(value))
        text_table_add(table, numeral_exact(value).text);
    else
        text_table_add_number(table, value, digits);
}

TextTable text_table_new(const char *alignment, const char *heading) {
    TextTable table = {alignment, .cells = strings_split(heading, '|')};
    text_table_begin_row(&table, ROLE_TITLE);
    return table;
}

static const char *cell_at(const TextTable *table, size_t row, size_t column) {
    return table->cells.items[row * strlen(table->alignment) + column];
}

static size_t column_width(const TextTable *table, size_t column, Charset charset) {
    size_t width = 0;
    for (size_t row = 0; row < table->rows; row++)
        width = size_max(width, unicode_shown_width(cell_at(table, row, column), charset));
    return width;
}

size_t text_table_width(const TextTable *table, Charset charset) {
    size_t width = strlen(table->alignment) - 1;
    for (size_t column = 0; table->alignment[column]; column++)
        width += column_width(table, column, charset);
    return width;
}

Strings text_table_lines(const TextTable *table, size_t width, Charset charset) {
    const size_t columns = strlen(table->alignment);
    const size_t gap = text_table_width(table, charset) + columns - 1 <= width ? 2 : 1;
    Text *rows = NEW(Text, table->rows);
    for (size_t column = 0, used = 0; column < columns; column++) {
        const size_t room = column_width(table, column, charset);
        if (used + room > width)
            break;
        used += room + gap;
        for (size_t row = 0; row < table->rows; row++) {
            const char *cell = cell_at(table, row, column);
            const size_t spare = room - unicode_shown_width(cell, charset);
            const size_t before = table->alignment[column] == 'r' ? spare : 0;
            text_printf(&rows[row], "%*s%s%*s", (int)before, "", cell, (int)(spare - before + gap),
                        "");
        }
    }
    Strings lines = {0};
    for (size_t row = 0; row < table->rows; row++) {
        size_t length = rows[row].length;
        while (length > 0 && rows[row].data[length - 1] == ' ')
            length--;
        strings_add_bytes(&lines, text_string(&rows[row]), length);
        text_free(&rows[row]);
    }
    free(rows);
    return lines;
}

static bool is_number(const char *cell) {
    char *end = NULL;
    strtod(cell, &end);
    return end > cell && !*end;
}

void text_table_write_csv_cell(const char *cell, Text *out) {
    const char *quote = strpbrk(cell, ",\"\n") ? "\"" : "";
    /* A spreadsheet would take a name that starts with one of = + - @ for a formula. */
    const bool formula = *cell && strchr("=+-@\t", *cell) && !is_number(cell);
    text_printf(out, "%s%s", quote, formula ? "'" : "");
    for (; *cell; cell++) {
        text_add(out, *cell == '"' ? "\"" : "");
        text_add_char(out, *cell);
    }
    text_add(out, quote);
}

static void write_markdown_cell(const char *cell, Text *out) {
    for (; *cell; cell++) {
        text_add(out, strchr("\\`*_[]<>|&$~", *cell) ? "\\" : "");
        text_add_bytes(out, *cell == '\n' ? " " : cell, 1);
    }
}

/* The e of a cell such as 2e-5, or of a bound such as < 2e-5; otherwise NULL. */
static const char *find_exponent(const char *cell) {
    return is_number(cell + (*cell == '<')) ? strchr(cell, 'e') : NULL;
}

static void write_latex_cell(const char *cell, Text *out) {
    const char *exponent = find_exponent(cell);
    if (exponent) {
        text_printf(out, "$%.*s\\times10^{%s}$", (int)(exponent - cell), cell, exponent + 1);
        return;
    }
    typeset_line(cell, out);
}

static const struct {
    const char *open, *between, *close; /* of a row */
    void (*write_cell)(const char *cell, Text *out);
} MARKUPS[] = {
    [TABLE_CSV] = {"", ",", "\n", text_table_write_csv_cell},
    [TABLE_MARKDOWN] = {"| ", " | ", " |\n", write_markdown_cell},
    [TABLE_LATEX] = {"", " & ", " \\\\\n", write_latex_cell},
};

static void write_rows(const TextTable *table, TableForm form, size_t first, size_t end,
                       Text *out) {
    for (size_t row = first; row < end; row++) {
        for (size_t column = 0; table->alignment[column]; column++) {
            text_add(out, column > 0 ? MARKUPS[form].between : MARKUPS[form].open);
            const char *cell = cell_at(table, row, column);
            const bool latex = form == TABLE_LATEX;
            /* Straight after \\ these would be taken for its options. */
            text_add(out, latex && (*cell == '[' || *cell == '*') ? "{}" : "");
            (latex && table->words ? typeset_words : MARKUPS[form].write_cell)(cell, out);
        }
        text_add(out, MARKUPS[form].close);
    }
}

static void write_text(const TextTable *table, Charset charset, Text *out) {
    Strings lines = text_table_lines(table, SIZE_MAX, charset);
    for (size_t i = 0; i < lines.count; i++)
        text_printf(out, "%s\n", lines.items[i]);
    strings_free(&lines);
}

/* TeX does not break a tabular, and loses what runs off the page. */
static void write_tabulars(const TextTable *table, Text *out) {
    const size_t end = table->rows == 1 ? 2 : table->rows; /* a heading alone is still written */
    for (size_t first = 1; first < end; first += PAGE_ROWS) {
        text_printf(out, "%s\\begin{tabular}{%s}\n\\hline\n", first > 1 ? NEXT_TABULAR : "",
                    table->alignment);
        write_rows(table, TABLE_LATEX, 0, 1, out);
        text_add(out, "\\hline\n");
        write_rows(table, TABLE_LATEX, first, size_min(first + PAGE_ROWS, table->rows), out);
        text_add(out, "\\hline\n\\end{tabular}\n");
    }
}

/* With the gap beside it, in digits. LaTeX spells an exponent out, as a power of 10. */
static size_t column_room(const TextTable *table, size_t column, TableForm form, Charset charset) {
    enum { GAP = 2, POWER_OF_TEN = 4 };
    size_t width = column_width(table, column, charset);
    for (size_t row = 0; form == TABLE_LATEX && row < table->rows; row++)
        if (find_exponent(cell_at(table, row, column)))
            width = size_max(width, strlen(cell_at(table, row, column)) + POWER_OF_TEN);
    return width + GAP;
}

/* Where the block that starts with the column `first` ends. It has one column at least. */
static size_t block_end(const TextTable *table, size_t first, TableForm form, size_t width,
                        Charset charset) {
    size_t end = first + 1;
    size_t used = column_width(table, 0, charset) + column_room(table, first, form, charset);
    while (table->alignment[end] && (used += column_room(table, end, form, charset)) <= width)
        end++;
    return end;
}

static void write_blocks(const TextTable *table, TableForm form, size_t width, Charset charset,
                         Text *out) {
    for (size_t first = 1, end; table->alignment[first]; first = end) {
        end = block_end(table, first, form, width, charset);
        char *alignment = string_copy_bytes(table->alignment + first - 1, 1 + end - first);
        alignment[0] = table->alignment[0];
        TextTable block = {.alignment = alignment, .words = table->words};
        for (size_t row = 0; row < table->rows; row++) {
            text_table_begin_row(&block, table->roles[row]);
            text_table_add(&block, cell_at(table, row, 0));
            for (size_t column = first; column < end; column++)
                text_table_add(&block, cell_at(table, row, column));
        }
        text_add(out, first == 1 ? "" : form == TABLE_LATEX ? NEXT_TABULAR : "\n");
        if (form == TABLE_LATEX)
            write_tabulars(&block, out);
        else
            write_text(&block, charset, out);
        text_table_free(&block);
        free(alignment);
    }
}

void text_table_write_blocks(const TextTable *table, size_t width, Charset charset, Text *out) {
    write_blocks(table, TABLE_TEXT, width, charset, out);
}

static void write_latex(const TextTable *table, Text *out) {
    if (!table->alignment[1] ||
        !table->alignment[block_end(table, 1, TABLE_LATEX, PAGE_DIGITS, CHARSET_UNICODE)]) {
        write_tabulars(table, out);
        return;
    }
    text_add(out, "{\\footnotesize\\setlength{\\tabcolsep}{3pt}\\noindent\n");
    write_blocks(table, TABLE_LATEX, PAGE_SMALL_DIGITS, CHARSET_UNICODE, out);
    text_add(out, "\\par}\n");
}

void text_table_write(const TextTable *table, TableForm form, Charset charset, Text *out) {
    if (form == TABLE_TEXT) {
        write_text(table, charset, out);
    } else if (form == TABLE_LATEX) {
        write_latex(table, out);
    } else {
        write_rows(table, form, 0, 1, out);
        for (const char *side = table->alignment; form == TABLE_MARKDOWN && *side; side++)
            text_printf(out, "|%s%s", *side == 'r' ? "---:" : ":---", side[1] ? "" : "|\n");
        write_rows(table, form, 1, table->rows, out);
    }
}

void text_table_free(TextTable *table) {
    strings_free(&table->cells);
    free(table->roles);
}
