/* The Latin letters that ASCII lacks, and how LaTeX builds them. */
#ifndef KUTTA_BASE_LETTER_H
#define KUTTA_BASE_LETTER_H

#include "base/unicode.h"

bool letter_is_known(Rune rune);

/* Whether LaTeX's plain fonts have all its accents. They lack those of ą, đ, ả and ư. */
bool letter_is_whole_in_latex(Rune rune);

/* These add a known letter: without its accents, or as LaTeX for running text. */
void letter_add_ascii(Rune rune, Text *out);
void letter_add_latex(Rune rune, Text *out);

/* The letter that a command makes of `base`, as ' does of e; or with a base of 0 by itself, as o
 * does. 0 if there is none. */
Rune letter_named(const char *command, size_t length, Rune base);

#endif
