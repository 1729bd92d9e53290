/* A student's answers to a lesson, as they were given and with no judgement. They are kept between
 * sittings and handed in as the same kind of file: see docs/homework.md. */
#ifndef KUTTA_LESSON_HAND_IN_H
#define KUTTA_LESSON_HAND_IN_H

#include "lesson/lesson.h"

/* Hashes of a question's lines, by which it is known in another copy of its lesson. */
typedef struct {
    uint64_t set_up, words, solution;
} Fingerprint;

typedef struct {
    char *key;       /* as from exercise_key */
    char *numbers;   /* that were drawn for it, as "k = 3, h = 0.1"; or NULL */
    char *typed;     /* for a value or a choice; or NULL */
    Strings set_up;  /* for a goal: commands, to be given on a fresh workspace */
    bool closed;     /* its solution has been shown, so no later answer counts */
    bool missed;     /* it has been tried in this sitting, and not passed; no file says so */
    size_t revision; /* goes up as a kept answer changes; 0 if it has no fingerprint */
    Fingerprint fingerprint;
} Answer;

typedef struct {
    char *student;
    char *lesson; /* as its "name:" line has it; or NULL */
    Answer *answers;
    size_t count;
    bool surrounded; /* the file has other text before or after, as a mail does */
} HandIn;

/* Reads a stranger's file, and runs none of it. After a failure *hand_in still holds what was read
 * before the fault. The caller frees it either way. */
bool hand_in_read(const char *path, HandIn *hand_in, Error *error);
bool hand_in_write(const HandIn *hand_in, const char *path, Error *error);
void hand_in_free(HandIn *hand_in);

/* What hand_in_write writes. The caller frees it. */
char *hand_in_text(const HandIn *hand_in);

/* False if the answers and the lesson each have a name, and these differ. */
bool hand_in_is_for(const HandIn *hand_in, const Lesson *lesson);

/* Each gives NULL if there is none. */
Answer *hand_in_find(const HandIn *hand_in, const char *key);
Answer *hand_in_answer(const HandIn *hand_in, const Page *page, size_t question);

/* The one of this key, which is added, empty, if need be. It stays where it is until the next is
 * added. */
Answer *hand_in_entry(HandIn *hand_in, const char *key);

/* Accepts NULL. */
static inline bool answer_is_given(const Answer *answer) {
    return answer && (answer->typed || answer->set_up.count > 0);
}

#endif
