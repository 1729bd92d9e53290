/* UTF-8 text as a terminal shows it. Everything is written in Unicode and made ASCII on its way
 * out. */
#ifndef KUTTA_BASE_UNICODE_H
#define KUTTA_BASE_UNICODE_H

#include "base/text.h"

#include <locale.h>
#include <stdint.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

typedef uint32_t Rune;

enum { RUNE_INVALID = 0xFFFD };

typedef enum {
    CHARSET_ASCII,
    CHARSET_UNICODE,
} Charset;

/* Reads one character and moves *at past it. Malformed bytes give RUNE_INVALID, the end 0. */
Rune unicode_next(const char **at);
void unicode_add(Text *out, Rune rune);

/* Gives this thread a UTF-8 locale, if the system has one. Returns the last, for uselocale. */
locale_t unicode_use_locale(void);

/* Cells taken on a terminal, whatever the user's locale: 0 for a combining mark, 2 for a wide
 * character, else 1. */
size_t unicode_rune_width(Rune rune);
size_t unicode_width(const char *string);

/* Adds `string` in a form that is safe to show: control characters other than line ends and tabs
 * become "?", and in ASCII symbols are spelled out ("hλ ≤ k²" becomes "h*lambda <= k^2"). */
void unicode_add_shown(Text *out, const char *string, Charset charset);
size_t unicode_shown_width(const char *string, Charset charset);

/* A copy that is safe to show, on one line, with no space at either end. The caller frees it. */
char *unicode_one_line(const char *string);

/* Breaks the shown form of `string` into lines of at most `width` cells, at spaces where it can.
 * A continued line keeps its paragraph's indent; in an indented row of two columns, it stays in
 * the second. The caller frees the list. */
Strings unicode_wrap(const char *string, size_t width, Charset charset);

/* A whole number written small, as in k₁₂ and z¹⁰. Use `.text` within the same expression. */
typedef struct {
    char text[72];
} Script;

Script subscript(size_t number);
Script superscript(long number);

/* Adds `plain` in raised or lowered characters. Adds nothing, and fails, if Unicode lacks one. */
bool unicode_add_script(Text *out, const char *plain, bool raised);

/* The ASCII character that a superscript or subscript stands for, or 0 for any other rune. */
char unicode_plain_superscript(Rune rune);
char unicode_plain_subscript(Rune rune);

#endif
