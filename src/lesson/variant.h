/* One student's variant of a lesson: the numbers that its "draw:" lines give for their ID. */
#ifndef KUTTA_LESSON_VARIANT_H
#define KUTTA_LESSON_VARIANT_H

#include "lesson/lesson.h"

/* Sets the lesson's student, and the lot of each draw. NULL is no student. Fails if the text will
 * not do as an ID. */
bool variant_choose(Lesson *lesson, const char *student, Error *error);

/* A number for a student and two texts, the same on every machine and in every release. IDs that
 * differ only in spaces, or in the case of the letters A to Z, give the same. */
uint64_t variant_hash(const char *student, const char *place, const char *name);

bool variant_same_student(const char *one, const char *other);

#endif
