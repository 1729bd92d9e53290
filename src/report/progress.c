#include "report/progress.h"

#include "explain/json.h"
#include "lesson/progress.h"

#include <stdlib.h>

enum { TITLE_WIDTH = 48, COUNT_DIGITS = 10 };

static json_t *record_of(const Lesson *lesson, const LessonProgress *progress) {
    const bool begun = progress->age > 0;
    return json_pack("{so so so ss so so so so so so}", "name", json_text(lesson->name), "number",
                     json_text(*lesson->number ? lesson->number : NULL), "title",
                     json_text(lesson->title), "status", progress_status(progress), "page",
                     begun ? json_count(progress->last + 1) : json_null(), "pages",
                     json_count(lesson->count), "exercises", json_count(progress->exercises),
                     "solved", json_count(progress->solved), "helped", json_count(progress->helped),
                     "shown", json_count(progress->shown));
}

/* The columns are the keys of the records. */
static void write_csv(json_t *records, Text *out) {
    TextTable table = text_table_new(
        "llllrrrrrr", "name|number|title|status|page|pages|exercises|solved|helped|shown");
    const size_t columns = table.cells.count;
    for (size_t i = 0; i < json_array_size(records); i++) {
        text_table_begin_row(&table, ROLE_PLAIN);
        for (size_t j = 0; j < columns; j++) {
            const json_t *cell = json_object_get(json_array_get(records, i), table.cells.items[j]);
            if (json_is_number(cell))
                text_table_add_number(&table, json_number_value(cell), COUNT_DIGITS);
            else
                text_table_add(&table, json_is_string(cell) ? json_string_value(cell) : "");
        }
    }
    text_table_write(&table, TABLE_CSV, CHARSET_UNICODE, out);
    text_table_free(&table);
}

void report_progress(const Course *course, OutputFormat format, Charset charset, Text *out) {
    LessonProgress *progress = progress_read(course->lessons, course->count);
    json_t *records = json_array();
    for (size_t i = 0; i < course->count; i++)
        json_array_append_new(records, record_of(course->lessons[i], &progress[i]));
    for (size_t i = 0; format == OUTPUT_TEXT && i < course->count; i++) {
        char *title = course_title(course->lessons[i]);
        report_add_column(title, TITLE_WIDTH, charset, out);
        progress_describe(&progress[i], out);
        text_add_char(out, '\n');
        free(title);
    }
    if (format == OUTPUT_JSON)
        json_finish(json_pack("{sO}", "lessons", records), out);
    else if (format == OUTPUT_CSV)
        write_csv(records, out);
    json_decref(records);
    progress_free(progress, course->count);
}
