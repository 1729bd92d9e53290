/* A student's answers between sittings. There is a file for each ID and each path of a lesson, but
 * an answer is sought in all of them, so that it follows a lesson that is moved or copied. */
#ifndef KUTTA_LESSON_KEPT_H
#define KUTTA_LESSON_KEPT_H

#include "lesson/hand_in.h"

/* Adds the answers that the lesson's student has kept on this machine, where there is none yet.
 * Fails if the lesson's own file of them cannot be read. */
bool kept_recall(const Lesson *lesson, HandIn *hand_in, Error *error);

/* Puts this answer among those that are kept, and leaves the others as they are on the disk: the
 * lesson may be open twice. Writes nothing if nothing is new, or the user has no home. */
bool kept_store(const Lesson *lesson, const Answer *answer, Error *error);

#endif
