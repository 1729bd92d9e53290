#include "report/report.h"

#include "base/memory.h"
#include "base/numeral.h"

void report_add_column(const char *text, size_t width, Charset charset, Text *out) {
    text_add(out, text);
    text_repeat(out, " ", 1 + width - size_min(width, unicode_shown_width(text, charset)));
}

void report_add_wrapped(const char *text, Charset charset, Text *out) {
    Strings lines = unicode_wrap(text, REPORT_WIDTH, charset);
    for (size_t i = 0; i < lines.count; i++)
        text_printf(out, "%s\n", lines.items[i]);
    strings_free(&lines);
}

static void add_csv_value(json_t *value, Text *out) {
    if (json_is_integer(value))
        text_printf(out, "%lld", (long long)json_integer_value(value));
    if (json_is_real(value))
        text_add(out, numeral_exact(json_real_value(value)).text);
    if (json_is_string(value))
        text_table_write_csv_cell(json_string_value(value), out);
}

void report_add_csv_line(json_t *row, bool heading, Text *out) {
    for (void *at = json_object_iter(row); at;) {
        if (heading)
            text_add(out, json_object_iter_key(at));
        else
            add_csv_value(json_object_iter_value(at), out);
        at = json_object_iter_next(row, at);
        text_add_char(out, at ? ',' : '\n');
    }
}

void report_add_csv(const json_t *rows, Text *out) {
    report_add_csv_line(json_array_get(rows, 0), true, out);
    for (size_t i = 0; i < json_array_size(rows); i++)
        report_add_csv_line(json_array_get(rows, i), false, out);
}
