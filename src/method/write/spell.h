/* A coefficient in the spelling of another language, with its exact value. */
#ifndef KUTTA_METHOD_WRITE_SPELL_H
#define KUTTA_METHOD_WRITE_SPELL_H

#include "method/coefficient.h"

typedef enum {
    DIALECT_PLAIN,
    DIALECT_LATEX,
    DIALECT_PYTHON,
    DIALECT_MATLAB,
    DIALECT_JULIA
} Dialect;

/* The caller frees the text. The names of the functions and constants that it uses are added to
 * `names`, once each, unless that is NULL. */
char *spell_coefficient(const Coefficient *coefficient, Dialect dialect, Strings *names);

/* The same in LaTeX, for use as a factor, in brackets if it is a sum. A leading minus is left off,
 * and reported in `negative`. */
char *spell_factor(const Coefficient *coefficient, bool *negative);

#endif
