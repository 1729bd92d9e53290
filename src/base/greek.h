/* The Greek letters, and how they are spelled where they cannot be shown. */
#ifndef KUTTA_BASE_GREEK_H
#define KUTTA_BASE_GREEK_H

#include "base/unicode.h"

typedef struct {
    const char *text;
    const char *name;    /* which is its command in LaTeX too */
    const char *variant; /* the command for its other shape, which formulas use; or NULL */
    const char *ascii;   /* or NULL, if that is its name */
} GreekLetter;

static inline bool greek_is_letter(Rune rune) {
    return rune >= U'Α' && rune <= U'ω';
}

/* By its character, or by its name or variant. NULL for one that mathematics seldom uses. */
const GreekLetter *greek_letter(Rune rune);
const GreekLetter *greek_named(const char *name, size_t length);

/* Adds a name, under both its spellings if it is a Greek letter. */
void greek_add_name(Strings *names, const char *name);

#endif
