/* The LaTeX that comes with pasted words, outside any formula. */
#ifndef KUTTA_LESSON_PROSE_H
#define KUTTA_LESSON_PROSE_H

#include "base/unicode.h"
#include "method/scan/span.h"

/* The commands that refer to a number, and what an author is told of them and of any other. */
#define PROSE_REFERENCES "ref eqref cref autoref pageref cite"
#define PROSE_NO_NUMBER "refers to a number that only LaTeX knows: write the number out"
#define PROSE_NOT_KNOWN "is not known outside $…$"

typedef struct {
    const char *end;   /* NULL if the text is to stay as it is */
    const char *open;  /* what is shown instead: this, */
    Span inside;       /* then these words, which may hold more LaTeX, */
    const char *close; /* and this */
    Rune letter;       /* or else this alone */
    const char *fault; /* what to tell the author of the command or sign; or NULL */
} ProseMarkup;

/* The markup that starts `rest`, which is a part of the paragraph `whole`. Whatever plain prose may
 * mean otherwise, such as the ~ of "error~0.01" or any %, stays. */
ProseMarkup prose_markup(const char *whole, Span rest);

#endif
