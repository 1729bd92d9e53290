#include "lesson/course.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/names.h"
#include "lesson/variant.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

/* It changes when the file is written, or another takes its place. 0 if it is no plain file. */
static uint64_t stamp_of(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return 0;
    const uint64_t parts[] = {(uint64_t)status.st_ino, (uint64_t)status.st_size,
                              (uint64_t)status.st_mtim.tv_sec, (uint64_t)status.st_mtim.tv_nsec};
    uint64_t stamp = 0;
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        stamp = stamp * 1000000007 + parts[i];
    return stamp;
}

static Lesson *read_file(const char *path, Error *error) {
    const uint64_t stamp = stamp_of(path); /* first, so that no later change is missed */
    char *text = file_read_text(path, error);
    Lesson *lesson = text ? lesson_read(text, path, error) : NULL;
    if (lesson)
        lesson->stamp = stamp;
    free(text);
    return lesson;
}

/* The number that a file's stem starts with, without its zeros; and the name after that. The
 * caller frees the number, which is empty if there is none. */
static char *number_of(const char *stem, const char **name) {
    const char *end = stem + strspn(stem, "0123456789"), *start = stem + strspn(stem, "0");
    end += end > stem && *end >= 'a' && *end <= 'z';
    *name = end > stem && *end == '-' ? end + 1 : stem;
    return string_copy_bytes(start, *name == stem ? 0 : (size_t)(end - start));
}

Lesson *course_open(const Library *library, const char *name, Error *error) {
    const Shelf *shelf = &library->lessons;
    Strings stems = shelf_names(shelf), names = {0};
    const char *found = NULL;
    for (size_t i = 0; i < stems.count; i++) {
        const char *own = NULL;
        char *number = number_of(stems.items[i], &own);
        strings_add(&names, own);
        if (!found &&
            ((*number && strcmp(number, name + strspn(name, "0")) == 0) || names_match(own, name)))
            found = stems.items[i];
        free(number);
    }
    char *path = shelf_find(shelf, found ? found : name);
    Lesson *lesson = NULL;
    if (path || file_exists(name) || strchr(name, '/'))
        lesson = read_file(path ? path : name, error);
    else
        shelf_report_unknown(shelf, "lesson", name, &names, error);
    if (lesson && path) {
        char *stem = file_stem(path);
        char *number = number_of(stem, &name);
        snprintf(lesson->number, sizeof lesson->number, "%s", number);
        free(number);
        lesson->name = string_copy(name);
        free(stem);
    } else if (lesson) {
        char *whole = realpath(name, NULL);
        lesson->name = whole ? whole : string_copy(name);
    }
    free(path);
    strings_free(&names);
    strings_free(&stems);
    return lesson;
}

bool course_has_changed(Lesson *lesson) {
    const uint64_t before = lesson->stamp, now = before ? stamp_of(lesson->path) : 0;
    lesson->stamp = now ? now : before; /* an editor may take the file away for a moment */
    return lesson->stamp != before;
}

Lesson *course_reopen(const Lesson *old, Error *error) {
    Lesson *lesson = read_file(old->path, error);
    if (!lesson)
        return NULL;
    lesson->name = string_copy(old->name);
    memcpy(lesson->number, old->number, sizeof lesson->number);
    variant_choose(lesson, old->student, error); /* it has accepted this ID before */
    return lesson;
}

void course_add(Course *course, Lesson *lesson) {
    course->lessons = RESIZE(Lesson *, (void *)course->lessons, course->count + 1);
    course->lessons[course->count++] = lesson;
}

Course course_read(const Library *library) {
    Strings stems = shelf_names(&library->lessons);
    Course course = {0};
    for (size_t i = 0; i < stems.count; i++) {
        Error ignored; /* "lesson --verify" and "list lessons" report it */
        Lesson *lesson = course_open(library, stems.items[i], &ignored);
        if (lesson)
            course_add(&course, lesson);
    }
    strings_free(&stems);
    return course;
}

void course_free(Course *course) {
    for (size_t i = 0; i < course->count; i++)
        lesson_free(course->lessons[i]);
    free((void *)course->lessons);
    *course = (Course){0};
}

char *course_title(const Lesson *lesson) {
    return *lesson->number ? string_printf("%s %s", lesson->number, lesson->title)
                           : string_copy(lesson->title);
}
