/* The lessons that come with Kutta. A file "03-instability.lesson" is number 3, "instability".
 * One that is named "03b-…" is number 3b, and comes between 3 and 4. */
#ifndef KUTTA_LESSON_COURSE_H
#define KUTTA_LESSON_COURSE_H

#include "lesson/lesson.h"
#include "workspace/library.h"

/* By number, name or alias, or else as a file, whose whole path is then its name. NULL on failure.
 * The caller frees the lesson. */
Lesson *course_open(const Library *library, const char *name, Error *error);

/* Whether the lesson's file has been saved since it was read, or since this last said so. */
bool course_has_changed(Lesson *lesson);

/* Reads its file again, for the same student. NULL on failure. The caller frees the lesson. */
Lesson *course_reopen(const Lesson *old, Error *error);

/* "3 Explicit Euler's instability". The caller frees it. */
char *course_title(const Lesson *lesson);

typedef struct {
    Lesson **lessons;
    size_t count;
} Course;

/* In the order of the files' names, without any that cannot be read. The caller frees it. */
Course course_read(const Library *library);
void course_free(Course *course);

/* Takes the lesson over. */
void course_add(Course *course, Lesson *lesson);

#endif
