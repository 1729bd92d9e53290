/* A student's answers to a lesson, as they were given and with no judgement. They are kept between
 * sittings and handed in as the same kind of file: see docs/homework.md. */
#ifndef KUTTA_LESSON_HAND_IN_H
#define KUTTA_LESSON_HAND_IN_H

#include "lesson/lesson.h"

/* Hashes by which a question is known in another version of its lesson: see fingerprint.h. */
typedef struct {
    uint32_t words, set_up;
    uint32_t options, chosen; /* 0 unless it is a choice; with no `chosen`, its letter counts */
} Fingerprint;

/* The parts of a fingerprint that the lesson no longer has. */
typedef struct {
    bool words, set_up, options, chosen;
} Changes;

typedef struct {
    char *key;       /* as from exercise_key */
    char *numbers;   /* that were drawn for it, as "k = 3, h = 0.1"; or NULL */
    char *typed;     /* for a value or a choice; or NULL */
    Strings set_up;  /* for a goal: commands, to be given on a fresh workspace */
    bool closed;     /* its solution has been shown, so no later answer counts */
    bool missed;     /* it has been tried in this sitting, and not passed; no file says so */
    size_t revision; /* goes up as a kept answer changes */
    Fingerprint fingerprint;
    Changes changed; /* since it was given; no file says so */
} Answer;

typedef struct {
    char *student;
    char *lesson; /* as its "name:" line has it; or NULL */
    Answer *answers;
    size_t count;
    size_t asked;    /* how many exercises the lesson had at handing in; 0 if that is not known */
    bool kept;       /* it is to be written for Kutta itself, with the revisions */
    bool surrounded; /* the file has other text before or after, as a mail does */
} HandIn;

/* Reads a stranger's file, and runs none of it. After a failure *hand_in still holds what was read
 * before the fault. The caller frees it either way. */
bool hand_in_read(const char *path, HandIn *hand_in, Error *error);
bool hand_in_write(const HandIn *hand_in, const char *path, Error *error);
void hand_in_free(HandIn *hand_in);

/* False if the answers and the lesson each have a name, and these differ. */
bool hand_in_is_for(const HandIn *hand_in, const Lesson *lesson);

/* Adds "3 of 4 questions answered; see page 2", and returns the second number. */
size_t hand_in_tally(const HandIn *hand_in, const Lesson *lesson, Text *out);

/* Each gives NULL if there is none. */
Answer *hand_in_find(const HandIn *hand_in, const char *key);
Answer *hand_in_answer(const HandIn *hand_in, const Page *page, size_t question);

/* The one of this key, which is added, empty, if need be. It stays where it is until the next is
 * added. */
Answer *hand_in_entry(HandIn *hand_in, const char *key);

/* Moves the answer in, in the place of any with its key, and leaves *answer empty. */
void hand_in_put(HandIn *hand_in, Answer *answer);

void answer_free(Answer *answer);

/* Whether a file would say the same of both, apart from their revisions. */
bool answers_agree(const Answer *one, const Answer *other);

static inline bool answer_has_fingerprint(const Answer *answer) {
    return answer->fingerprint.words || answer->fingerprint.set_up;
}

/* Whether it was given to another version of its question. Accepts NULL. */
static inline bool answer_is_outdated(const Answer *answer) {
    return answer && (answer->changed.words || answer->changed.set_up || answer->changed.options ||
                      answer->changed.chosen);
}

/* Accepts NULL. */
static inline bool answer_is_given(const Answer *answer) {
    return answer && (answer->typed || answer->set_up.count > 0);
}

#endif
