/* How far the testing of some lessons has got. lesson/play/verify.h does the work. */
#ifndef KUTTA_LESSON_VERIFIER_H
#define KUTTA_LESSON_VERIFIER_H

#include "lesson/session.h"

/* What is tried on a page, in this order. */
typedef enum { TRIAL_OPENING, TRIAL_HINT, TRIAL_WRONG_ANSWER, TRIAL_SOLUTION } Trial;

/* The variants of an assignment's page are reached through the IDs 1, 2, 3 and so on. */
typedef struct {
    size_t id;    /* the last that was looked at */
    Drawn *drawn; /* as with the page's first seed */
    size_t count;
    bool uneven;   /* one draw's range depends on another's value */
    Strings tried; /* the indices that each variant drew */
    Text limits;   /* a line for each page of the lesson whose variants were not all tried */
} VariantSearch;

typedef struct {
    const Library *library;
    Strings names;
    bool live;
    bool strict;      /* the lessons are held to the standard of the course */
    char *student;    /* the one whose variant is to be tried; or NULL */
    size_t done;      /* how many lessons */
    Session *session; /* of the lesson in hand, on a workspace of its own; or NULL */
    size_t faults;    /* in that lesson */
    bool faulty;      /* any lesson so far */
    Trial trial;
    size_t index;    /* of the hint or the wrong answer */
    Strings answers; /* that a test has had, a line for each seed so far */
    Text answer;     /* the line for this seed */
    VariantSearch search;
    Text report;   /* a line for each lesson that is done */
    Text warnings; /* a line for each page with a fault */
    bool unreadable;
    Error error; /* why the lesson in hand is unreadable */
} Verifier;

/* Takes over the names of the lessons, and borrows the workspace's library. verifier_free accepts
 * NULL. */
Verifier *verifier_new(const Workspace *like, Strings names);
void verifier_free(Verifier *verifier);

/* Frees the session, if there is one, and its workspace. */
void verifier_close_lesson(Verifier *verifier);

/* The name of the lesson in hand; NULL once it has finished. */
const char *verifier_lesson(const Verifier *verifier);

#endif
