/* LaTeX's mathematics in a lesson's text, turned into the Unicode that a lesson is written in. */
#ifndef KUTTA_LESSON_MATHS_H
#define KUTTA_LESSON_MATHS_H

#include "lesson/lesson.h"
#include "method/scan/span.h"

typedef struct {
    Span inside;
    const char *end; /* past the closing mark; NULL if there is no formula */
    bool displayed;
} Maths;

/* The formula that opens at `at`, as with $, $$, \( or \[. None runs over a blank line. */
Maths maths_at(const char *at);

/* Past the formula, the `key` or the \$ that starts at `at`; or else past one byte. */
const char *maths_skip(const char *at);

typedef struct {
    const Strings *names; /* from "let:" and "draw:"; NULL for a text that has no {values} */
    Strings *unknown;     /* gets "LINE:COLUMN: cause" for LaTeX that is not understood; or NULL */
    bool typed;           /* what follows the last "=" must read as an expression: e^z, not eᶻ */
} MathsContext;

/* Rewrites the LaTeX in a quote. A command that is not known stays as it is. */
void maths_rewrite(Quote *quote, MathsContext context);

/* The same for a text that starts at `place`. The caller frees the result. */
char *maths_plain(const char *text, Place place, MathsContext context);

#endif
