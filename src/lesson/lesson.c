#include "lesson/lesson.h"

#include <stdlib.h>

/* Only a {value} is sure to stand in both texts. Anything else is put at the start. */
static size_t written_offset(const Quote *quote, size_t offset) {
    size_t count = 0, written = 0;
    for (size_t at = 0; at <= offset; at++)
        if (quote->text[at] == '{')
            written = quote->braces[count++] + offset - at;
    return written;
}

bool quote_blame(const Quote *quote, size_t offset, Error *error) {
    Place start = quote->written ? place_of_offset(quote->written, written_offset(quote, offset))
                                 : place_of_offset(quote->text, offset);
    start.column += start.line == 1 ? quote->place.column - 1 : 0;
    start.line += quote->place.line - 1;
    error_shift(error, start);
    return false;
}

Strings line_items(const Line *line) {
    Strings pieces = line ? strings_split(line->body.text, ',') : (Strings){0};
    Strings items = {0};
    for (size_t i = 0; i < pieces.count; i++)
        strings_add(&items, string_trim(pieces.items[i]));
    strings_free(&pieces);
    return items;
}

static const Line *line_of_either(const Line *lines, size_t count, LineKind one, LineKind other,
                                  size_t index) {
    for (size_t i = 0; i < count; i++)
        if ((lines[i].kind == one || lines[i].kind == other) && index-- == 0)
            return &lines[i];
    return NULL;
}

const Line *exercise_line(const Exercise *exercise, LineKind kind, size_t index) {
    return line_of_either(exercise->lines, exercise->count, kind, kind, index);
}

const Line *exercise_choice(const Exercise *exercise, size_t index) {
    return exercise->kind == EXERCISE_CHOICE
               ? line_of_either(exercise->lines, exercise->count, LINE_RIGHT, LINE_WRONG, index)
               : NULL;
}

size_t exercise_count(const Exercise *exercise, LineKind kind) {
    size_t count = 0;
    for (size_t i = 0; i < exercise->count; i++)
        count += exercise->lines[i].kind == kind;
    return count;
}

size_t page_preamble(const Page *page) {
    const Line *first = line_of_either(page->lines, page->count, LINE_ASK, LINE_PREDICT, 0);
    return first ? (size_t)(first - page->lines) : page->count;
}

const Line *page_line(const Page *page, LineKind kind) {
    return line_of_either(page->lines, page_preamble(page), kind, kind, 0);
}

size_t lesson_first_of_setup(const Lesson *lesson, size_t page) {
    size_t first = page;
    while (first > 0 && !page_line(&lesson->pages[first], LINE_COMMAND))
        first--;
    return first;
}

char *exercise_key(const Page *page, size_t index) {
    return string_printf("%s #%zu", page->key, index + 1);
}

static void quote_free(Quote *quote) {
    free(quote->text);
    free(quote->written);
    free(quote->braces);
}

char *exercise_label(const Lesson *lesson, size_t page, size_t index) {
    return lesson->pages[page].exercise_count > 1 ? string_printf("%zu.%zu", page + 1, index + 1)
                                                  : string_printf("%zu", page + 1);
}

static void page_free(Page *page) {
    for (size_t i = 0; i < page->count; i++) {
        quote_free(&page->lines[i].body);
        quote_free(&page->lines[i].remark);
    }
    free(page->lines);
    free(page->title);
    free(page->key);
}

void lesson_free(Lesson *lesson) {
    if (!lesson)
        return;
    for (size_t i = 0; i < lesson->count; i++)
        page_free(&lesson->pages[i]);
    page_free(&lesson->opening);
    text_free(&lesson->about);
    strings_free(&lesson->unknown);
    free(lesson->pages);
    free(lesson->title);
    free(lesson->key);
    free(lesson->student);
    free(lesson->name);
    free(lesson->path);
    free(lesson);
}
