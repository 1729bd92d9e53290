/* LaTeX, turned into the plain text that it shows. */
#ifndef KUTTA_METHOD_SCAN_LATEX_H
#define KUTTA_METHOD_SCAN_LATEX_H

#include "method/scan/reader.h"

/* The command of an exported number that is too long to print: \rounded{0.33}{\frac{1}{3}}. */
#define LATEX_ROUNDED "rounded"

/* The comment that holds an exported title, if what LaTeX prints would not read back as that. */
#define LATEX_EXACT_TITLE "% exact title: "

/* For span_is_among: the commands that are a fraction, that only give their argument a style, that
 * hide it, and that show nothing. */
extern const char LATEX_FRACTIONS[], LATEX_KEEP_ARGUMENT[], LATEX_DROP_ARGUMENT[], LATEX_DROP[];

/* The name after the backslash that starts the text: letters, or one other character. */
Span latex_command(Span text);

/* The brace that closes the group at `at`, or `end`. Unless `over` is NULL, it is set to any \over
 * in the group. */
const char *latex_group_end(const char *at, const char *end, const char **over);

/* These take the next argument (a group, a command or one character), or an [option] if there is
 * one, and give what is inside. */
Span latex_take_argument(Span *rest);
Span latex_take_option(Span *rest);

bool latex_is_used(const char *line);

/* Rewrites the source: \frac{1}{2} becomes 1/2, the rows of an array become lines with "&" between
 * their cells, and a matrix after "=" becomes [1, 2; 3, 4]. Unknown commands stay. */
bool latex_translate(Reader *reader);

/* The character that a command such as "theta" stands for, or NULL. */
const char *latex_symbol(Span command);

/* Adds words in such a way that LaTeX prints them and obeys nothing in them. */
void latex_write_words(const char *words, Text *out);

/* The reverse, for most words. Reads up to the brace that closes the words, and returns it or the
 * line's end. */
const char *latex_read_words(const char *at, Text *out);

#endif
