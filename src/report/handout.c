#include "report/handout.h"

#include "base/memory.h"
#include "explain/text_array.h"
#include "explain/typeset.h"
#include "method/write/export.h"
#include "plot/picture/latex.h"
#include "plot/picture/layout.h"
#include "plot/picture/svg.h"
#include "report/derivation.h"
#include "report/document.h"
#include "report/report.h"

#include <stdlib.h>
#include <string.h>

/* At these sizes in pixels, two half figures fill a line of 170 mm, and their letters are 8 pt. */
static const PageSize HALF_FIGURE = {.width = 268, .height = 200};
static const PageSize WIDE_FIGURE = {.width = 480, .height = 215};
static const double POINTS_TO_A_UNIT = 0.57;

static const char HTML_HEAD[] =
    "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width\">\n<style>\n"
    "@page { margin: 18mm }\n"
    "body { max-width: 170mm; margin: auto; color: black; background: white;\n"
    "       font: 10.5pt/1.3 Cambria, 'Times New Roman', serif; overflow-wrap: break-word }\n"
    "@media screen { body { padding: 1em } }\n"
    "h1 { font-size: 18pt; margin: 0 } h2 { font-size: 13pt; margin: 1.3em 0 .3em }\n"
    "h3 { font-size: 1em; margin: .6em 0 0; break-after: avoid } p { margin: .4em 0 }\n"
    "sub, sup { line-height: 0; font-size: 72% } kbd { font-size: 90% }\n"
    ".together { break-inside: avoid } .small { font-size: 9.5pt } .small p { margin-block: .1em "
    "}\n"
    ".formula { margin-left: 2em; white-space: pre-wrap } .formula td { padding: 0 1.2em 0 0 }\n"
    ".caption { font-size: 9pt; text-align: center; margin: .8em 0 0 }\n"
    ".question, .item, .solution { margin: .15em 0 0 2.5em } .question { margin-top: .8em }\n"
    ".item { margin-left: 4.3em } .label { float: left; margin-left: -1.8em }\n"
    ".question .label { margin-left: -2.5em; font-weight: bold }\n"
    ".room { margin-top: 17mm; text-align: right } .name { margin-top: 8mm }\n"
    ".blank { display: inline-block; width: 60mm; border-bottom: .5pt solid }\n"
    ".name .blank { width: 100mm }\n"
    ".row { display: flex; flex-wrap: wrap; justify-content: center; align-items: center }\n"
    "svg { max-width: 100%; height: auto } table { border-collapse: collapse }\n"
    ".row table, .small table { margin: .5em; font-size: 9.5pt }\n"
    "td, th { padding: .1em .5em } th, .ruled > * { border-top: .5pt solid }\n"
    "th { border-bottom: .5pt solid; font-weight: normal } .l { text-align: left }\n"
    ".r { text-align: right } .method td { text-align: center }\n"
    ".method td:first-child { border-right: .5pt solid } td { white-space: nowrap }\n"
    ".method:has(td:nth-child(8)) { font-size: 8pt } .method:has(td:nth-child(12)) { font-size: "
    "6pt }\n"
    ".array { display: inline-table; vertical-align: middle; text-align: center; margin: .2em }\n"
    ".array > * { display: table-row } .array > * > * { display: table-cell; padding: .1em .5em }\n"
    ".array.l { text-align: left } .barred { border-left: .5pt solid }\n"
    ".matrix { border-inline: .8pt solid; border-radius: 3pt } .brace { display: inline-block }\n"
    "</style>\n<title>";

/* It keeps to the fonts that every installation has. What is too tall to keep on one page is let
 * go. */
static const char LATEX_HEAD[] =
    "% For pdflatex or lualatex.\n"
    "\\documentclass[a4paper]{article}\n\\usepackage[margin=20mm]{geometry}\n"
    "\\def\\rmdefault{cmr}\\def\\ttdefault{cmtt}\\usepackage[OT1]{fontenc}\n"
    "\\IfFileExists{amsfonts.sty}{\\usepackage{amsfonts}}{}\n"
    "\\renewcommand{\\$}{\\mbox{\\symbol{36}}}\n"
    "\\newenvironment{together}{\\par\\setbox0\\vbox\\bgroup}{\\par\\egroup\n"
    "  \\ifdim\\ht0>.85\\textheight\\unvbox0\\else\\box0\\fi}\n"
    "\\newcommand{\\Item}[2]{\\hangindent=#1\\hspace*{#1}\\llap{#2\\enspace}}\n"
    "\\newcommand{\\Blank}[1]{\\rule[-2pt]{#1}{.4pt}}\n"
    "\\renewcommand{\\arraystretch}{1.15}\n"
    "\\setlength{\\parskip}{4pt}\\relpenalty=9000 \\binoppenalty=9500\n";

typedef struct {
    const char *open, *after_label, *close;
} Markup;

/* clang-format off */
static const Markup MARKUPS[ELEMENT_COUNT][2] = {
    [ELEMENT_TITLE] = {{"<h1>", "", "</h1>"}, {"{\\LARGE\\bfseries\\boldmath ", "", "\\par}"}},
    [ELEMENT_BYLINE] = {{"<p><b>", "</b> ", "</p>"}, {"\\textbf{", "} ", "\\par"}},
    [ELEMENT_NAME_LINE] = {{"<p class=\"name\">", " <span class=\"blank\"></span>", "</p>"},
                           {"\\bigskip ", " \\Blank{100mm}", "\\par"}},
    [ELEMENT_HEADING] = {{"<h2>", "", "</h2>"},
                         {"\\vspace*{14pt}{\\large\\bfseries\\boldmath ", "", "\\par}"}},
    [ELEMENT_SUBHEADING] = {{"<h3>", "", "</h3>"},
                            {"\\smallskip{\\bfseries\\boldmath ", "", "\\par}\\nopagebreak"}},
    [ELEMENT_PARAGRAPH] = {{"<p>", "", "</p>"}, {"", "", "\\par"}},
    [ELEMENT_FORMULA] = {{"<p class=\"formula\">", "", "</p>"},
                         {"\\hangindent=4em\\hspace*{2em}", "", "\\par"}},
    [ELEMENT_CAPTION] = {{"<p class=\"caption\">", "", "</p>"},
                         {"\\smallskip{\\centering\\footnotesize ", "", "\\par}"}},
    [ELEMENT_QUESTION] = {{"<p class=\"question\"><span class=\"label\">", "</span>", "</p>"},
                          {"\\vspace*{7pt}\\Item{2.5em}{\\bfseries ", "}", "\\par"}},
    [ELEMENT_ITEM] = {{"<p class=\"item\"><span class=\"label\">", "</span>", "</p>"},
                      {"\\vspace{-2pt}\\Item{4.3em}{", "}", "\\par"}},
    [ELEMENT_SOLUTION] = {{"<p class=\"solution\"><b>", "</b> ", "</p>"},
                          {"\\Item{2.5em}{}\\textbf{", "} ", "\\par"}},
    [ELEMENT_ROOM] = {{"<p class=\"room\">", " <span class=\"blank\"></span>", "</p>"},
                      {"\\vspace{15mm}\\hspace*{\\fill}", " \\Blank{60mm}", "\\par"}},
    [ELEMENT_TOGETHER] = {{"<div class=\"together\">\n", "", "</div>"},
                          {"\n\\begin{together}\n", "", "\\end{together}"}},
    [ELEMENT_ROW] = {{"<div class=\"row\">\n", "", "</div>"},
                     {"{\\centering\\small\\def\\[{$\\displaystyle}\\def\\]{$\\quad}\n", "", "\\par}"}},
    [ELEMENT_SMALL] = {{"<div class=\"small\">\n", "", "</div>"},
                       {"{\\small\\setlength{\\parskip}{1pt}\n", "", "\\par}"}},
};
/* clang-format on */

void handout_open(Handout *handout, HandoutElement element) {
    text_add(handout->out, MARKUPS[element][handout->form].open);
}

void handout_close(Handout *handout, HandoutElement element) {
    text_printf(handout->out, "%s\n", MARKUPS[element][handout->form].close);
}

static void add_key(Handout *handout, const char *key) {
    const bool html = handout->form == HANDOUT_HTML;
    text_add(handout->out, html ? "<kbd>" : "\\texttt{");
    (html ? svg_add_escaped : typeset_verbatim)(key, handout->out);
    text_add(handout->out, html ? "</kbd>" : "}");
}

/* The caller frees it. */
static char *printable_of(Handout *handout, const char *text) {
    char *printable = drawing_printable(text);
    if (handout->form == HANDOUT_LATEX && !handout->lost)
        handout->lost = typeset_first_lost(printable);
    return printable;
}

static void add_line(Handout *handout, const char *text) {
    char *printable = printable_of(handout, text);
    Strings pieces = strings_split(printable, '`');
    for (size_t i = 0; i < pieces.count; i++)
        if (i % 2 == 1)
            add_key(handout, pieces.items[i]);
        else
            (handout->form == HANDOUT_HTML ? typeset_html : typeset_line)(pieces.items[i],
                                                                          handout->out);
    strings_free(&pieces);
    free(printable);
}

static void add_latex_array(Handout *handout, const TextArray *array) {
    enum { MOST_AT_FULL_SIZE = 6 }; /* columns */
    Text *out = handout->out;
    text_printf(out, "{%s$\\left%s\\begin{tabular}{@{\\,}",
                array->columns > MOST_AT_FULL_SIZE ? "\\footnotesize\\tabcolsep=3pt" : "",
                array->bracket == '['   ? "["
                : array->bracket == '{' ? "\\{"
                                        : ".");
    for (size_t column = 0; column < array->columns; column++)
        text_printf(out, "%s%c", array->bars[column] ? "|" : "",
                    text_array_is_centred(array) ? 'c' : 'l');
    text_add(out, "@{\\,}}\n");
    for (size_t row = 0; row < array->rows; row++) {
        text_add(out, array->rules[row] ? "\\hline" : "");
        for (size_t column = 0; column < array->columns; column++) {
            text_add(out, column > 0 ? " & " : "{}");
            add_line(handout, text_array_cell(array, row, column));
        }
        text_add(out, "\\\\\n");
    }
    text_printf(out, "\\end{tabular}\\right%c$}", array->bracket == '[' ? ']' : '.');
}

/* A paragraph cannot hold a <table>. */
static void add_html_array(Handout *handout, const TextArray *array) {
    Text *out = handout->out;
    if (array->bracket == '{')
        text_printf(out, "<span class=\"brace\" style=\"scale: 1 %zu.6\">{</span>", array->rows);
    text_printf(out, "<span class=\"array%s%s\">", array->bracket == '[' ? " matrix" : "",
                text_array_is_centred(array) ? "" : " l");
    for (size_t row = 0; row < array->rows; row++) {
        text_add(out, array->rules[row] ? "<span class=\"ruled\">" : "<span>");
        for (size_t column = 0; column < array->columns; column++) {
            text_add(out, array->bars[column] ? "<span class=\"barred\">" : "<span>");
            add_line(handout, text_array_cell(array, row, column));
            text_add(out, "</span>");
        }
        text_add(out, "</span>");
    }
    text_add(out, "</span>");
}

static void add_text(Handout *handout, const char *text) {
    for (TextArray array; text_array_find(text, &array); text_array_free(&array)) {
        char *before = string_copy_bytes(text, (size_t)(array.start - text));
        add_line(handout, before);
        (handout->form == HANDOUT_HTML ? add_html_array : add_latex_array)(handout, &array);
        free(before);
        text = array.end;
    }
    add_line(handout, text);
}

/* As words alone, with no formula. */
static void add_plain(Handout *handout, const char *text) {
    char *printable = printable_of(handout, text);
    (handout->form == HANDOUT_HTML ? svg_add_escaped : typeset_words)(printable, handout->out);
    free(printable);
}

void handout_add(Handout *handout, HandoutElement element, const char *label, const char *text) {
    handout_open(handout, element);
    add_plain(handout, label);
    text_add(handout->out, MARKUPS[element][handout->form].after_label);
    (element == ELEMENT_BYLINE ? add_plain : add_text)(handout, text);
    handout_close(handout, element);
}

void handout_add_lines(Handout *handout, HandoutElement element, const char *text) {
    Strings lines = strings_split(text, '\n');
    for (size_t i = 0; i < lines.count; i++)
        if (*string_skip_space(lines.items[i]))
            handout_add(handout, element, "", string_trim(lines.items[i]));
    strings_free(&lines);
}

void handout_begin(Handout *handout, const char *title, const char *footer) {
    Text *out = handout->out;
    if (handout->form == HANDOUT_HTML) {
        text_add(out, HTML_HEAD);
        add_plain(handout, title);
        text_add(out, "</title>\n</head>\n<body>\n");
    } else {
        text_printf(out, "%s%s\\newcommand{\\Footer}{", LATEX_HEAD, LATEX_PICTURE_PREAMBLE);
        add_plain(handout, footer);
        text_add(out, "}\n\\makeatletter\\def\\@oddfoot{\\small\\Footer\\hfill\\thepage}"
                      "\\makeatother\n\\begin{document}\n\\raggedright\n");
    }
    handout_add(handout, ELEMENT_TITLE, "", title);
}

void handout_end(Handout *handout) {
    if (handout->form == HANDOUT_HTML)
        text_add(handout->out, "</body>\n</html>\n");
    else
        document_end(handout->out);
}

/* Where the line's character in this column starts; its end, if it is shorter. */
static const char *at_column(const char *line, size_t column) {
    size_t used = 0;
    for (const char *next = line; *line; line = next)
        if ((used += unicode_rune_width(unicode_next(&next))) > column)
            break;
    return line;
}

/* A cell starts where every line has a word begin, and some line has a gap before it. */
static bool starts_cell(const Strings *lines, size_t column) {
    bool gap = false;
    for (size_t i = 0; i < lines->count; i++) {
        const char *line = lines->items[i], *at = at_column(line, column);
        if (at < line + 2 || at[-1] != ' ' || !*at || *at == ' ')
            return false;
        gap = gap || at[-2] == ' ';
    }
    return gap;
}

void handout_add_formulas(Handout *handout, const Strings *formulas) {
    const bool html = handout->form == HANDOUT_HTML;
    size_t starts[REPORT_WIDTH + 1] = {0}, cells = 1, widest = 0;
    for (size_t i = 0; i < formulas->count; i++) /* an array is not to be cut */
        widest = size_max(widest, strstr(formulas->items[i], ARRAY_MARK)
                                      ? REPORT_WIDTH
                                      : unicode_width(formulas->items[i]));
    /* A table is not broken at the margin, so its lines must be short. */
    for (size_t column = 1; formulas->count > 1 && widest < REPORT_WIDTH && column < widest;
         column++)
        if (starts_cell(formulas, column))
            starts[cells++] = column;
    starts[cells] = widest;
    if (cells == 1) {
        for (size_t i = 0; i < formulas->count; i++)
            handout_add(handout, ELEMENT_FORMULA, "", formulas->items[i]);
        return;
    }
    if (html)
        text_add(handout->out, "<table class=\"formula\">\n");
    else
        text_printf(handout->out, "\\hspace*{2em}\\begin{tabular}{@{}*{%zu}l}\n", cells);
    for (size_t i = 0; i < formulas->count; i++) {
        for (size_t k = 0; k < cells; k++) {
            const char *from = at_column(formulas->items[i], starts[k]);
            const char *to = at_column(formulas->items[i], starts[k + 1]);
            char *cell = string_copy_bytes(from, (size_t)(to - from));
            text_add(handout->out, html ? (k ? "<td>" : "<tr><td>") : k ? " & " : "{}");
            add_text(handout, string_trim(cell));
            free(cell);
        }
        text_add(handout->out, html ? "\n" : "\\\\\n");
    }
    text_add(handout->out, html ? "</table>\n" : "\\end{tabular}\\par\n");
}

void handout_add_table(Handout *handout, const TextTable *table) {
    if (handout->form == HANDOUT_LATEX) {
        text_table_write(table, TABLE_LATEX, CHARSET_UNICODE, handout->out);
        return;
    }
    const size_t columns = strlen(table->alignment);
    text_add(handout->out, "<table>");
    for (size_t i = 0; i < table->cells.count; i++) {
        text_printf(handout->out, "%s<%s class=\"%c\">", i % columns ? "" : "\n<tr>",
                    i < columns ? "th" : "td", table->alignment[i % columns]);
        add_text(handout, table->cells.items[i]);
    }
    text_add(handout->out, "\n</table>\n");
}

void handout_add_coefficients(Handout *handout, const Method *method) {
    if (handout->form == HANDOUT_LATEX)
        export_latex_coefficients(method, handout->out);
    else
        export_html_coefficients(method, typeset_html, handout->out);
}

void handout_add_derived(Handout *handout, const DerivationLine *line) {
    if (handout->form == HANDOUT_LATEX) {
        report_derivation_latex(line, handout->out);
        return;
    }
    handout_add_lines(handout, ELEMENT_SUBHEADING, line->heading ? line->heading : "");
    handout_add_lines(handout, ELEMENT_PARAGRAPH, text_string(&line->words));
    for (size_t i = 0; i < line->drawing.count; i++) {
        text_add(handout->out, i == 0 ? "<pre class=\"formula\">" : "\n");
        svg_add_escaped(line->drawing.items[i], handout->out);
        text_add(handout->out, i + 1 == line->drawing.count ? "</pre>\n" : "");
    }
    for (size_t i = 0; i < line->formulas.count; i++)
        handout_add(handout, ELEMENT_FORMULA, "", line->formulas.items[i]);
    if (line->table.rows > 0)
        handout_add_table(handout, &line->table);
}

void handout_add_figure(Handout *handout, Figure *figure, bool wide) {
    if (!figure)
        return;
    Drawing drawing = picture_of_page(figure, "", wide ? WIDE_FIGURE : HALF_FIGURE);
    if (handout->form == HANDOUT_HTML) {
        svg_write_element(&drawing, text_string(&figure->title), POINTS_TO_A_UNIT,
                          ++handout->pictures, handout->out);
    } else {
        text_add(handout->out, "$\\vcenter{\\hbox{");
        latex_picture_write(&drawing, POINTS_TO_A_UNIT, typeset_line, handout->out);
        text_add(handout->out, "}}$\n");
    }
    drawing_free(&drawing);
    figure_free(figure);
}
