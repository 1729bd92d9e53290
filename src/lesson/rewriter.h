/* Sets one LaTeX formula as a line of Unicode, with brackets wherever a line needs them. */
#ifndef KUTTA_LESSON_REWRITER_H
#define KUTTA_LESSON_REWRITER_H

#include "lesson/maths.h"

#define LATEX_ARRAYS "array tabular matrix smallmatrix pmatrix bmatrix vmatrix cases dcases"

enum { REWRITER_MAX_DEPTH = 50 };

/* Its user sets `quote` and `context`. Every span is a part of `quote->written`. */
typedef struct {
    Quote *quote;
    MathsContext context;
    size_t brace_count, depth;
    Span after; /* what follows the group that is being read */
    bool small; /* within a script, which has no spaces round its signs */
    bool words; /* within \text */
    bool in_array, displayed;
} Rewriter;

void rewriter_add_formula(Rewriter *it, Maths formula, Text *out);

/* Every "{" of the result goes through here, in order, so that errors keep their places. */
void rewriter_copy(Rewriter *it, Span text, Text *out);

/* Notes, for the author, what is wrong with the command or the sign at `at`. */
void rewriter_complain(const Rewriter *it, const char *at, const char *fault);

#endif
