/* LaTeX, Markdown and HTML, for handouts. */
#include "method/write/export.h"
#include "method/write/exporter.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "method/scan/latex.h"
#include "method/scan/span.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define ROUNDED "\\" LATEX_ROUNDED

enum { LISTED_DIGITS = 20 }; /* of a long number in running text */

/* About how many digits wide TeX sets this spelling of a number, in an array. */
static double latex_width(const char **at) {
    const double in_fraction = 0.87, fraction_margin = 0.5, sign = 1.6, letter = 1.2;
    double width = 0;
    while (**at && **at != '}') {
        if (string_starts_with(*at, "\\frac{") || string_starts_with(*at, ROUNDED "{")) {
            const bool fraction = (*at)[1] == 'f';
            *at = strchr(*at, '{') + 1;
            const double first = latex_width(at);
            ++*at;
            const double second = latex_width(at);
            width += fraction ? in_fraction * fmax(first, second) + fraction_margin : first;
            continue;
        }
        const char next = *(*at)++;
        *at += next == '\\' ? strspn(*at, LETTERS) : 0;
        width += next == '{'              ? latex_width(at)
                 : char_in(next, "\\+-")  ? sign
                 : char_in(next, DIGITS)  ? 1
                 : char_in(next, LETTERS) ? letter
                                          : 0.55;
    }
    *at += **at == '}';
    return width;
}

static double width_of(const char *latex) {
    return latex_width(&latex);
}

/* Puts the rounded value in sight, and keeps the exact one beside it, if that saves room. */
static char *spell_shortened(const Coefficient *coefficient, int digits) {
    char *exact = spell_coefficient(coefficient, DIALECT_LATEX, NULL);
    if (digits == 0)
        return exact;
    Text decimal = {0};
    number_format(&coefficient->value, 0, digits, &decimal);
    char *shown = spell_coefficient(&(Coefficient){.text = decimal.data}, DIALECT_LATEX, NULL);
    char *cell = width_of(shown) < width_of(exact) ? string_printf(ROUNDED "{%s}{%s}", shown, exact)
                                                   : string_copy(exact);
    text_free(&decimal);
    free(shown);
    free(exact);
    return cell;
}

/* With `digits`, LaTeX rounds a long entry to so many, and plain text to that width. */
static void add_cell(Strings *cells, const Coefficient *coefficient, Dialect dialect, int digits) {
    char *text = dialect == DIALECT_LATEX ? spell_shortened(coefficient, digits)
                                          : spell_coefficient(coefficient, dialect, NULL);
    Text rounded = {0};
    if (dialect == DIALECT_PLAIN && digits > 0 && unicode_width(text) > (size_t)digits)
        coefficient_format(coefficient, (size_t)digits, &rounded);
    strings_add(cells, rounded.data ? rounded.data : text);
    text_free(&rounded);
    free(text);
}

/* The cells of the whole tableau, blank where its structure makes an entry 0. */
static Strings tableau_cells(const Tableau *tableau, Dialect dialect, int digits) {
    const size_t s = tableau->stages;
    const Structure structure = tableau_structure(tableau);
    const bool labelled = dialect == DIALECT_PLAIN;
    Strings cells = {0};
    for (size_t j = 0; labelled && j <= s; j++)
        strings_printf(&cells, j ? "a%s" : "c", subscript(j).text);
    for (size_t i = 0; i < s + 1 + (tableau->bhat != NULL); i++) {
        const Coefficient *row = i < s    ? tableau_a(tableau, i, 0)
                                 : i == s ? tableau->b
                                          : tableau->bhat;
        if (i < s)
            add_cell(&cells, &tableau->c[i], dialect, digits);
        else
            strings_add(&cells, !labelled ? "" : i == s ? "b" : "b̂");
        for (size_t j = 0; j < s; j++) {
            if (i >= s || structure_allows(structure, i, j))
                add_cell(&cells, &row[j], dialect, digits);
            else
                strings_add(&cells, "");
        }
    }
    return cells;
}

/* Lengths are in points, for the article class, whose page is the narrowest of the usual ones. */
static const double TEXT_WIDTH = 345;

typedef struct {
    const char *size;
    double digit; /* the width of one */
    int margin;   /* on each side of a column */
    int digits;   /* that a long entry is rounded to; 0 for none */
} ArrayStyle;

static bool array_fits(const Strings *cells, size_t columns, ArrayStyle style) {
    double total = 0;
    for (size_t j = 0; j < columns; j++) {
        double widest = 0;
        for (size_t k = j; k < cells->count; k += columns)
            widest = fmax(widest, width_of(cells->items[k]));
        total += widest * style.digit + 2 * style.margin;
    }
    return total <= TEXT_WIDTH;
}

/* Frees the body. */
static void write_with_definitions(Text *body, Text *out) {
    if (strstr(text_string(body), ROUNDED))
        text_add(out,
                 "% This prints the rounded value. Kutta reads the exact one that follows it.\n"
                 "\\providecommand{" ROUNDED "}[2]{#1}\n");
    text_add(out, text_string(body));
    text_free(body);
}

/* With a rule after the first column, and one above the row `ruled`. */
static void write_array_of(const Strings *rows, char first_column, size_t columns, size_t ruled,
                           Text *out) {
    text_printf(out, "\\[\n\\renewcommand{\\arraystretch}{1.4}\n\\begin{array}{%c|", first_column);
    text_repeat(out, "c", columns - 1);
    text_add(out, "}\n");
    for (size_t i = 0; i < rows->count; i++)
        text_printf(out, "%s%s \\\\\n", i == ruled ? "\\hline\n" : "", rows->items[i]);
    text_add(out, "\\end{array}\n\\]");
}

/* In the first style that fits the page. False if none does. */
static bool write_array(const Tableau *tableau, Text *out) {
    static const ArrayStyle styles[] = {
        {NULL, 5, 5, 0},
        {"footnotesize", 4.25, 3, 0},
        {"scriptsize", 4, 2, 0},
        {NULL, 5, 5, 10},
        {NULL, 5, 5, 8},
        {"footnotesize", 4.25, 3, 8},
        {"footnotesize", 4.25, 3, 6},
        {"scriptsize", 4, 2, 5},
        {"scriptsize", 4, 2, 4},
    };
    for (const ArrayStyle *style = styles; style < styles + COUNT_OF(styles); style++) {
        Strings cells = tableau_cells(tableau, DIALECT_LATEX, style->digits);
        const bool fits = array_fits(&cells, tableau->stages + 1, *style);
        Strings rows = fits ? export_aligned(&cells, tableau->stages + 1, " & ") : (Strings){0};
        strings_free(&cells);
        if (!fits)
            continue;
        Text body = {0};
        if (style->size)
            text_printf(&body, "{\\%s\\setlength{\\arraycolsep}{%dpt}\n", style->size,
                        style->margin);
        write_array_of(&rows, 'c', tableau->stages + 1, tableau->stages, &body);
        text_add(&body, style->size ? "}\n" : "\n");
        write_with_definitions(&body, out);
        strings_free(&rows);
        return true;
    }
    return false;
}

/* A tableau too wide for any page is a list of its entries, less the zeros of A. */
static void write_entries(const MethodPart *part, Text *out) {
    Text body = {0};
    text_add(&body, "\\begin{flushleft}\\setlength{\\lineskip}{4pt}\n");
    for (const CoefficientBlock *block = part->blocks; block < part->blocks + part->block_count;
         block++) {
        const char *name = block->entries == part->tableau->b      ? "b"
                           : block->entries == part->tableau->c    ? "c"
                           : block->entries == part->tableau->bhat ? "\\hat{b}"
                                                                   : "a";
        for (size_t k = 0; k < block->rows * block->columns; k++) {
            if (block->rows > 1 && coefficient_is_zero(&block->entries[k]))
                continue;
            char *value = spell_shortened(&block->entries[k], LISTED_DIGITS);
            text_printf(&body, "${%s_{", name);
            if (block->rows > 1)
                text_printf(&body, "%zu,", k / block->columns + 1);
            text_printf(&body, "%zu} = %s}$,\\quad\n", k % block->columns + 1, value);
            free(value);
        }
    }
    text_truncate(&body, body.length - strlen(",\\quad\n"));
    text_add(&body, "\n\\end{flushleft}\n");
    write_with_definitions(&body, out);
}

/* Σ row[j]·letter_{n+j+shift}, newest first. The oldest term may be kept although it is 0. */
static void write_sum(const Coefficient *row, size_t k, size_t shift, const char *letter,
                      bool starred, bool keep_oldest, Text *out) {
    bool first = true;
    for (size_t j = k + 1; j-- > 0;) {
        if (coefficient_is_zero(&row[j]) && !(j == 0 && (keep_oldest || first)))
            continue;
        bool negative = false;
        char *factor = spell_factor(&row[j], &negative);
        text_add(out, negative ? (first ? "-" : " - ") : first ? "" : " + ");
        if (strcmp(factor, "1") != 0)
            text_printf(out, "%s\\,", factor);
        text_printf(out, "%s%s_{n%s%.0zu}", letter, starred && j == k ? "^{*}" : "",
                    j + shift ? "+" : "", j + shift);
        free(factor);
        first = false;
    }
}

/* One that is too long for a line is set as running text, which TeX breaks at the signs. */
static void write_equation(const Multistep *formula, size_t newest, bool predicts, bool corrects,
                           Text *out) {
    const double displayed_digit = 5.5; /* fractions are larger here than in an array */
    const size_t k = formula->steps;
    Text values = {0}, slopes = {0};
    write_sum(formula->alpha, k, newest - k, "y", predicts, coefficient_is_zero(formula->beta),
              &values);
    write_sum(formula->beta, k, newest - k, "f", corrects, false, &slopes);
    const double width =
        width_of(text_string(&values)) + width_of(" = h ()") + width_of(text_string(&slopes));
    if (width * displayed_digit <= TEXT_WIDTH)
        text_printf(out, "\\[\n%s = h \\left( %s \\right)\n\\]\n", values.data, slopes.data);
    else
        text_printf(out,
                    "\\begin{center}\\setlength{\\lineskip}{4pt}\n$%s = h \\bigl( %s "
                    "\\bigr)$\n\\end{center}\n",
                    values.data, slopes.data);
    text_free(&values);
    text_free(&slopes);
}

/* How a table shows the blocks that are in no tableau. */
static const struct {
    const char *label, *index, *legend;
} ROWS[] = {
    [LETTER_ALPHA] = {"α", "j", "Σ αⱼ yₙ₊ⱼ = h Σ βⱼ fₙ₊ⱼ"},
    [LETTER_BETA] = {.label = "β"},
    [LETTER_W] = {"Taylor weights", "k", "y⁺ = y + Σ wₖ hᵏ y⁽ᵏ⁾"},
};

/* A heading that numbers the columns, and under it each block of each part as a row. */
static Strings row_cells(const Method *method, Dialect dialect, size_t *columns) {
    const MethodParts parts = method_parts(method);
    const BlockName *name = block_name(parts.items[0].blocks[0].kind);
    const size_t length = method_size(method) + 1 - name->first;
    Strings cells = {0};
    strings_add(&cells, ROWS[name->letter].index);
    for (size_t j = 0; j < length; j++)
        strings_printf(&cells, "%zu", name->first + j);
    for (const MethodPart *part = parts.items; part < parts.items + parts.count; part++) {
        for (size_t k = 0; k < part->block_count; k++) {
            const CoefficientBlock block = part->blocks[k];
            strings_printf(&cells, dialect == DIALECT_LATEX ? "\\mbox{%s%s}" : "%s%s", part->role,
                           ROWS[block_name(block.kind)->letter].label);
            for (size_t j = 0; j < block.columns; j++)
                add_cell(&cells, &block.entries[j], dialect, 0);
            for (size_t j = block.columns; j < length; j++)
                strings_add(&cells, "");
        }
    }
    *columns = length + 1;
    return cells;
}

static void write_rows(const Method *method, Text *out) {
    size_t columns = 0;
    Strings cells = row_cells(method, DIALECT_LATEX, &columns);
    Strings rows = export_aligned(&cells, columns, " & ");
    write_array_of(&rows, 'l', columns, 1, out);
    text_add_char(out, '\n');
    strings_free(&rows);
    strings_free(&cells);
}

void export_latex(const Method *method, Text *out) {
    char *title = unicode_one_line(method->title);
    Text printed = {0}, read = {0};
    latex_write_words(title, &printed);
    latex_read_words(text_string(&printed), &read);
    if (strcmp(text_string(&read), title) != 0)
        text_printf(out, "%s%s\n", LATEX_EXACT_TITLE, title);
    text_printf(out, "\\textbf{%s}\n", text_string(&printed));
    text_free(&printed);
    text_free(&read);
    free(title);
    export_settings(method, "% ", "", out);
    export_latex_coefficients(method, out);
}

void export_latex_coefficients(const Method *method, Text *out) {
    const MethodParts parts = method_parts(method);
    for (size_t i = 0; i < parts.count; i++) {
        const bool predicts = i + 1 < parts.count, corrects = i > 0;
        if (parts.items[i].tableau && *parts.items[i].role)
            text_printf(out, "\n%stableau:\n", parts.items[i].role);
        if (parts.items[i].formula)
            write_equation(parts.items[i].formula, method_size(method), predicts, corrects, out);
        else if (!parts.items[i].tableau)
            write_rows(method, out);
        else if (!write_array(parts.items[i].tableau, out))
            write_entries(&parts.items[i], out);
    }
}

static void write_markdown_words(const char *words, Text *out) {
    for (const char *at = words; *at; at++) {
        const bool opens_list = at == words + strspn(words, DIGITS) && char_in(*at, "-+=.)");
        text_printf(out, "%s%c", opens_list || char_in(*at, "\\`*_[]<>|#$&~!") ? "\\" : "", *at);
    }
}

/* Frees the cells, whose first row is the heading. */
static void write_markdown_table(Strings cells, size_t columns, Text *out) {
    for (size_t i = columns; i < cells.count; i++) {
        char *cell = cells.items[i]; /* in which a * would start an emphasis */
        cells.items[i] = string_printf(strchr(cell, '*') ? "`%s`" : "%s", cell);
        free(cell);
    }
    Strings rows = export_aligned(&cells, columns, " | ");
    strings_free(&cells);
    text_printf(out, "| %s |\n|-", rows.items[0]);
    for (const char *at = rows.items[0]; *at;)
        text_add_char(out, unicode_next(&at) == '|' ? '|' : '-');
    text_add(out, "-|\n");
    for (size_t i = 1; i < rows.count; i++)
        text_printf(out, "| %s |\n", rows.items[i]);
    text_add_char(out, '\n');
    strings_free(&rows);
}

void export_markdown(const Method *method, Text *out) {
    char *title = unicode_one_line(method->title);
    Strings remarks = export_remarks(method);
    text_add(out, "**");
    write_markdown_words(title, out);
    text_add(out, "**\n\n");
    for (size_t i = 0; i < remarks.count; i++) {
        text_add(out, "> ");
        write_markdown_words(remarks.items[i], out);
        text_add(out, i + 1 < remarks.count ? "\n" : "\n\n");
    }
    const MethodParts parts = method_parts(method);
    for (size_t k = 0; k < parts.count && parts.items[k].tableau; k++) {
        if (*parts.items[k].role)
            text_printf(out, "%stableau:\n\n", parts.items[k].role);
        write_markdown_table(tableau_cells(parts.items[k].tableau, DIALECT_PLAIN, 0),
                             method_stages(method) + 1, out);
    }
    if (!parts.items[0].tableau) {
        size_t columns = 0;
        const Strings cells = row_cells(method, DIALECT_PLAIN, &columns);
        write_markdown_table(cells, columns, out);
        text_printf(out, "> %s\n\n",
                    ROWS[block_name(parts.items[0].blocks[0].kind)->letter].legend);
    }
    export_settings(method, "<!-- ", " -->", out);
    strings_free(&remarks);
    free(title);
}

void export_html_coefficients(const Method *method, void (*add_text)(const char *text, Text *out),
                              Text *out) {
    enum { LINE_CELLS = 104, LEAST_CELLS = 8 }; /* characters, in a row and in an entry */
    const MethodParts parts = method_parts(method);
    for (size_t k = 0; k < (parts.items[0].tableau ? parts.count : 1); k++) {
        const Tableau *tableau = parts.items[k].tableau;
        size_t columns = method_stages(method) + 1;
        const int width = (int)size_max(LINE_CELLS / columns, LEAST_CELLS);
        Strings cells = tableau ? tableau_cells(tableau, DIALECT_PLAIN, width)
                                : row_cells(method, DIALECT_PLAIN, &columns);
        const size_t ruled = tableau ? columns : 1;
        text_printf(out, "<table class=\"method\"><caption>%s</caption>",
                    tableau ? parts.items[k].role : "");
        for (size_t i = tableau ? columns : 0; i < cells.count; i++) {
            text_add(out, i % columns            ? ""
                          : i / columns == ruled ? "\n<tr class=\"ruled\">"
                                                 : "\n<tr>");
            text_add(out, "<td>");
            add_text(cells.items[i], out);
        }
        text_add(out, "\n</table>\n");
        strings_free(&cells);
    }
}
