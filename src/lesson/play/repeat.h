/* On the screen a question comes once the last is answered, and may repeat that answer. On paper
 * both are in sight, so the repetition is taken out. */
#ifndef KUTTA_LESSON_PLAY_REPEAT_H
#define KUTTA_LESSON_PLAY_REPEAT_H

#include "lesson/session.h"

typedef struct {
    double value;
    size_t number; /* of its question, as printed */
} Secret;

/* The numbers in a page's answers so far. Starts as {0}, and the caller frees the items. */
typedef struct {
    Secret *items;
    size_t count;
} Secrets;

/* Adds those of the question in hand, whose solution has been shown. */
void repeat_note(Secrets *secrets, const Session *session, size_t number);

/* Adds the question in hand, which has been composed, without what it repeats. */
void repeat_add_question(const Secrets *secrets, const Session *session, Text *out);

#endif
