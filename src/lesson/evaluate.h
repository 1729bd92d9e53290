/* The expressions, conditions and {values} of a lesson, computed from a workspace. Nothing here
 * waits: what is not ready is NaN, and the caller is told what to compute before asking again. */
#ifndef KUTTA_LESSON_EVALUATE_H
#define KUTTA_LESSON_EVALUATE_H

#include "lesson/lesson.h"
#include "workspace/workspace.h"

typedef struct {
    double value;
    bool secret; /* a student's answer cannot use it */
} NamedValue;

/* Named numbers. Starts as {0}. */
typedef struct {
    Strings names;
    NamedValue *items;
} Bindings;

void bindings_set(Bindings *bindings, const char *name, NamedValue item);
Bindings bindings_copy(const Bindings *bindings);
void bindings_free(Bindings *bindings);

/* Work that something is waiting for. There is none while `needs` is 0. */
typedef struct {
    Workspace *workspace;
    Needs needs;
} Pending;

typedef struct {
    Workspace *workspace;
    const Bindings *bindings;
    Pending *pending;
    bool student; /* only the bindings, h and the problem's parameters have names */
    bool strict;  /* a {value} that is not a number is an error */
} Evaluator;

/* Whether the needs are met. If not, they become pending. */
bool evaluator_has(const Evaluator *evaluator, Needs needs);

/* Each of these gives its errors a place in the quote's file. */

/* The expression in the bytes from `from` up to `to`. */
bool evaluate_part(const Evaluator *evaluator, const Quote *quote, size_t from, size_t to,
                   double *value, Error *error);
bool evaluate_value(const Evaluator *evaluator, const Quote *quote, double *value, Error *error);

/* Adds the text with each {value} written out: in full for a command, else for reading. White space
 * at a line end becomes one space. */
bool evaluate_text(const Evaluator *evaluator, const Quote *quote, bool command, Text *out,
                   Error *error);

#endif
