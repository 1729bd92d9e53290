/* Judging an exercise on its mathematics. A judgement means nothing while work is pending. */
#ifndef KUTTA_LESSON_JUDGE_H
#define KUTTA_LESSON_JUDGE_H

#include "lesson/session.h"

/* Starts as {0}. */
typedef struct {
    bool right;
    bool unreadable;
    Text remark;   /* what is wrong */
    Text mistake;  /* the same for a teacher, as what the student did */
    size_t listed; /* the line of the lesson that lists that mistake, or 0 */
} Judgement;

void judgement_free(Judgement *judgement);

/* Each fails only for a fault in the lesson. `setup` is the page's scene, played to its end. */

/* For a value or a choice, as the student typed it. */
bool judge_answer(const Exercise *exercise, const Scene *setup, const char *typed,
                  Judgement *judgement, Pending *pending, Error *error);

/* Adds what a student could type for that: the right answer, or this wrong one. */
bool judge_add_typed(const Exercise *exercise, const Scene *setup, const Line *wrong, Text *out,
                     Pending *pending, Error *error);

/* For a goal, in the student's workspace. */
bool judge_goal(const Exercise *exercise, const Scene *setup, Workspace *workspace,
                Judgement *judgement, Pending *pending, Error *error);

#endif
