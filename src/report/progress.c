#include "report/progress.h"

#include "explain/json.h"
#include "lesson/progress.h"

#include <stdlib.h>

enum { TITLE_WIDTH = 48 };

static json_t *record_of(const Lesson *lesson, const LessonProgress *progress) {
    const bool begun = progress->age > 0;
    return json_pack("{so so so ss so so so so so so so}", "name", json_text(lesson->name),
                     "number", json_text(*lesson->number ? lesson->number : NULL), "title",
                     json_text(lesson->title), "status", progress_status(progress), "page",
                     begun ? json_count(progress->last + 1) : json_null(), "pages",
                     json_count(lesson->count), "exercises", json_count(progress->exercises),
                     "solved", json_count(progress->solved), "helped", json_count(progress->helped),
                     "shown", json_count(progress->shown), "answered",
                     json_count(progress->answered));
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
    if (format == OUTPUT_CSV && course->count == 0) {
        json_t *blank = record_of(&(Lesson){0}, &(LessonProgress){0});
        report_add_csv_line(blank, true, out);
        json_decref(blank);
    }
    if (format == OUTPUT_JSON)
        json_finish(json_pack("{sO}", "lessons", records), out);
    else if (format == OUTPUT_CSV)
        report_add_csv(records, out);
    json_decref(records);
    progress_free(progress, course->count);
}
