#include "explain/text_array.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { MARK_BYTES = sizeof ARRAY_MARK - 1 };

bool text_array_find(const char *line, TextArray *array) {
    const char *at = strstr(line, ARRAY_MARK);
    if (!at || !at[MARK_BYTES] || !strchr("[{(", at[MARK_BYTES]))
        return false;
    *array = (TextArray){at, .bracket = at[MARK_BYTES], .rows = 1};
    at += MARK_BYTES + 1;
    for (const char *mark; (mark = strstr(at, ARRAY_MARK));) {
        Strings *row = &array->cells[array->rows - 1];
        at += strspn(at, " ");
        strings_add_bytes(row, at, (size_t)(mark - at));
        string_trim(row->items[row->count - 1]);
        array->columns = size_max(array->columns, row->count);
        const bool ruled = string_starts_with(mark + MARK_BYTES, ARRAY_MARK);
        at = mark + (ruled ? 2 * MARK_BYTES : MARK_BYTES);
        const char sign = *at++;
        array->end = at;
        if (sign == ']' || sign == '}' || sign == ')')
            return true;
        if (sign == ';' && array->rows < ARRAY_MOST)
            array->rules[array->rows++] = ruled;
        else if ((sign == ',' || sign == '|') && row->count < ARRAY_MOST)
            array->bars[row->count] |= sign == '|';
        else
            break;
    }
    text_array_free(array);
    return false;
}

void text_array_free(TextArray *array) {
    for (size_t row = 0; row < array->rows; row++)
        strings_free(&array->cells[row]);
}

const char *text_array_cell(const TextArray *array, size_t row, size_t column) {
    return column < array->cells[row].count ? array->cells[row].items[column] : "";
}

bool text_array_is_centred(const TextArray *array) {
    return array->bracket == '[' || memchr(array->bars, true, sizeof array->bars);
}

/* A row of cells, or else the rule above it. */
static void draw_row(const TextArray *array, size_t row, bool rule, Charset charset, Text *out) {
    text_add(out, array->bracket == '[' ? "[ " : array->bracket == '{' ? "{ " : "");
    for (size_t column = 0; column < array->columns; column++) {
        const char *gap = array->bars[column] ? (rule ? "─┼─" : " │ ") : rule ? "──" : "  ";
        const char *cell = rule ? "" : text_array_cell(array, row, column);
        size_t spare = 0;
        for (size_t i = 0; i < array->rows; i++)
            spare =
                size_max(spare, unicode_shown_width(text_array_cell(array, i, column), charset));
        spare -= unicode_shown_width(cell, charset);
        const size_t before = text_array_is_centred(array) ? (spare + 1) / 2 : 0;
        const char *blank = !rule ? " " : charset == CHARSET_ASCII ? "-" : "─";
        unicode_add_shown(out, column > 0 ? gap : "", charset);
        text_repeat(out, blank, before);
        unicode_add_shown(out, cell, charset);
        text_repeat(out, blank, spare - before);
    }
    text_add(out, array->bracket == '[' ? " ]" : "");
}

static void pad(Text *row, size_t width) {
    text_repeat(row, " ", width - unicode_width(text_string(row)));
}

Strings text_array_draw(const char *line, Charset charset) {
    enum { MIDDLE = ARRAY_MOST }; /* the row of the text, with room for a ruled array round it */
    Text rows[2 * MIDDLE + 1] = {{0}};
    for (TextArray array; text_array_find(line, &array); text_array_free(&array)) {
        char *before = string_copy_bytes(line, (size_t)(array.start - line));
        unicode_add_shown(&rows[MIDDLE], before, charset);
        free(before);
        text_add(&rows[MIDDLE], array.start > line && array.start[-1] != ' ' ? " " : "");
        const size_t left = unicode_width(text_string(&rows[MIDDLE]));
        size_t height = 0;
        for (size_t row = 0; row < array.rows; row++)
            height += array.rules[row] ? 2 : 1;
        Text *next = &rows[MIDDLE - (height - 1) / 2];
        for (size_t row = 0; row < array.rows; row++)
            for (int rule = array.rules[row]; rule >= 0; rule--, next++) {
                pad(next, left);
                draw_row(&array, row, rule, charset, next);
            }
        line = array.end;
    }
    unicode_add_shown(&rows[MIDDLE], line, charset);
    Strings drawn = {0};
    for (Text *row = rows; row < rows + COUNT_OF(rows); text_free(row++))
        if (row->length > 0) {
            string_trim(row->data);
            strings_add(&drawn, row->data);
        }
    return drawn;
}
