/* A student's answers between sittings. There is a file for each ID and each path of a lesson, but
 * an answer is sought in all of them, so that it follows a lesson that is moved or copied. */
#ifndef KUTTA_LESSON_KEPT_H
#define KUTTA_LESSON_KEPT_H

#include "lesson/fingerprint.h"

/* Brings the answers up to date with the lesson, and with what its student has kept on this
 * machine. Fails if the lesson's own file of them cannot be read. */
bool kept_recall(const Lesson *lesson, const Library *library, HandIn *answers, Error *error);

/* Keeps this answer as the newest to its question, and leaves the others as they are on the disk:
 * the lesson may be open twice. Writes nothing if nothing is new, or the user has no home. */
bool kept_store(const Lesson *lesson, const Library *library, Answer *answer, Error *error);

/* Another ID under which this lesson has been answered here, or NULL. The caller frees it. */
char *kept_other_student(const Lesson *lesson);

#endif
