#include "report/derivation.h"

#include "base/memory.h"
#include "explain/derive/rows.h"
#include "explain/describe.h"
#include "explain/typeset.h"
#include "report/document.h"

#include <string.h>

static void add_line(const DerivationLine *line, Charset charset, Text *out) {
    if (line->heading) {
        report_add_wrapped(line->heading, charset, out);
        const size_t width = unicode_shown_width(line->heading, charset);
        text_repeat(out, "─", size_min(width, REPORT_WIDTH));
        text_add_char(out, '\n');
    }
    Strings rows = derivation_rows(line, REPORT_WIDTH, charset).rows;
    for (size_t i = 0; i < rows.count; i++)
        text_printf(out, "%s\n", rows.items[i]);
    strings_free(&rows);
}

void report_revealed(Workspace *workspace, const Why *before, Text *out) {
    const Why *why = &workspace->display.why;
    workspace_prepare(workspace, topic_needs(why->topic));
    Derivation derivation = topic_shown(workspace);
    const size_t end = size_min(why->line + 1, derivation.count);
    const bool goes_on =
        before->topic == why->topic && before->trees == why->trees && before->line + 1 < end;
    for (size_t i = goes_on ? before->line + 1 : end - 1; i < end; i++)
        add_line(&derivation.lines[i], workspace->charset, out);
    derivation_free(&derivation);
}

static void add_text(const Workspace *workspace, Topic topic, const Derivation *derivation,
                     Text *out) {
    Text head = {0};
    describe_experiment(&workspace->result, workspace->charset, &head);
    text_add(&head, topic_title(topic));
    report_add_wrapped(text_string(&head), workspace->charset, out);
    text_free(&head);
    for (size_t i = 0; i < derivation->count; i++) {
        text_add_char(out, '\n');
        add_line(&derivation->lines[i], workspace->charset, out);
    }
}

/* A formula is a paragraph that hangs, so that TeX breaks it between terms. */
void report_derivation_latex(const DerivationLine *line, Text *out) {
    if (line->heading)
        document_add_heading(line->heading, out);
    text_add(out, "\\smallskip\n");
    document_add_lines(text_string(&line->words), out);
    if (line->drawing.count > 0) { /* with the formulas beside it */
        text_add(out, "\\nopagebreak\\parbox{.15\\linewidth}{\\centering");
        typeset_drawing(&line->drawing, out);
        text_add(out, "}\\parbox{.84\\linewidth}{\\raggedright\n");
    }
    for (size_t i = 0; i < line->formulas.count; i++) {
        const char *formula = line->formulas.items[i];
        text_printf(out, "\\nopagebreak[3]\\hangindent=6em\\hspace*{%dem}",
                    *formula == '=' ? 4 : 2);
        typeset_formula(formula, out);
        text_add(out, "\\par\n");
    }
    text_add(out, line->drawing.count > 0 ? "}\\par\n" : "");
    if (line->table.rows > 0) {
        text_add(out, "\\nopagebreak\\renewcommand{\\arraystretch}{1.2}\n");
        text_table_write(&line->table, TABLE_LATEX, CHARSET_UNICODE, out);
        text_add(out, "\\par\n");
    }
}

static json_t *json_of_line(const DerivationLine *line) {
    json_t *lit = json_array(), *table = json_array();
    for (size_t i = 0; i < line->lit_count; i++)
        json_array_append_new(lit, json_text(entry_name(line->lit[i]).text));
    for (size_t row = 0; row < line->table.rows; row++) {
        const size_t columns = strlen(line->table.alignment);
        json_array_append_new(table, json_texts(line->table.cells.items + row * columns, columns));
    }
    return json_pack("{so so so so so sb}", "heading", json_text(line->heading), "words",
                     json_text(text_string(&line->words)), "formulas",
                     json_texts(line->formulas.items, line->formulas.count), "table", table, "lit",
                     lit, "omits", line->omits);
}

static void add_json(const Workspace *workspace, Topic topic, const Derivation *derivation,
                     Text *out) {
    json_t *document =
        json_pack("{ss so sb}", "topic", names_at(TOPIC_CHOICES, topic), "method",
                  json_text(workspace_method(workspace)->name), "complete", !derivation->stopped);
    json_t *lines = json_array();
    for (size_t i = 0; i < derivation->count; i++) {
        if (derivation->lines[i].results)
            json_object_update(document, derivation->lines[i].results);
        json_array_append_new(lines, json_of_line(&derivation->lines[i]));
    }
    json_object_set_new(document, "lines", lines);
    json_finish(document, out);
}

void report_derivation(const Workspace *workspace, Topic topic, const Derivation *derivation,
                       OutputFormat format, Text *out) {
    if (format == OUTPUT_JSON) {
        add_json(workspace, topic, derivation, out);
    } else if (format == OUTPUT_LATEX) {
        document_begin(workspace, out);
        document_add_lines(topic_title(topic), out);
        for (size_t i = 0; i < derivation->count; i++)
            report_derivation_latex(&derivation->lines[i], out);
        document_end(out);
    } else {
        add_text(workspace, topic, derivation, out);
    }
}
