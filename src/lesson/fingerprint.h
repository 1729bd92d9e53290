/* Knowing a question again in a lesson that has been edited. A fingerprint is made of what a
 * student is asked, and of nothing that tells the answer: no "answer:" or "goal:", nor which option
 * is right. The library is the one that the lesson was opened with. */
#ifndef KUTTA_LESSON_FINGERPRINT_H
#define KUTTA_LESSON_FINGERPRINT_H

#include "lesson/hand_in.h"
#include "workspace/library.h"

/* Notes that the answer, as it now stands, is to this question as it now stands. */
void fingerprint_stamp(const Lesson *lesson, const Library *library, size_t page, size_t question,
                       Answer *answer);

/* Gives each answer the key that its question has in this lesson, the letter that its option has,
 * and what has changed. Removes those whose question is gone, and returns how many they were. */
size_t fingerprint_match(const Lesson *lesson, const Library *library, HandIn *hand_in);

#endif
