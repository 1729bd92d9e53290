/* A document to print, as one file of HTML or LaTeX that needs no other. In its texts, what stands
 * between two ` is a key or a command; nothing else is obeyed. */
#ifndef KUTTA_REPORT_HANDOUT_H
#define KUTTA_REPORT_HANDOUT_H

#include "explain/derive/derivation.h"
#include "plot/figure.h"

typedef enum { HANDOUT_HTML, HANDOUT_LATEX } HandoutForm;

/* Starts with its form and text, and the rest 0. */
typedef struct {
    HandoutForm form;
    Text *out;
    size_t pictures;
    Rune lost; /* the first character that LaTeX cannot set, or 0 */
} Handout;

typedef enum {
    ELEMENT_TITLE,
    ELEMENT_BYLINE,
    ELEMENT_NAME_LINE, /* to write a name on */
    ELEMENT_HEADING,
    ELEMENT_SUBHEADING,
    ELEMENT_PARAGRAPH,
    ELEMENT_FORMULA,
    ELEMENT_CAPTION,
    ELEMENT_QUESTION,
    ELEMENT_ITEM,     /* under a question */
    ELEMENT_SOLUTION, /* likewise */
    ELEMENT_ROOM,     /* to work in, with a line for the answer */
    ELEMENT_TOGETHER, /* the rest hold other elements. This one keeps them on one page */
    ELEMENT_ROW,      /* figures, tables and coefficients, side by side where they fit */
    ELEMENT_SMALL,
    ELEMENT_COUNT,
} HandoutElement;

/* The footer goes on each page of LaTeX. */
void handout_begin(Handout *handout, const char *title, const char *footer);
void handout_end(Handout *handout);

void handout_open(Handout *handout, HandoutElement element);
void handout_close(Handout *handout, HandoutElement element);

/* The label is a number, a letter or a word that stands before the text. Either may be empty. */
void handout_add(Handout *handout, HandoutElement element, const char *label, const char *text);

/* An element for each line of the text. */
void handout_add_lines(Handout *handout, HandoutElement element, const char *text);

/* Formulas that follow each other. Columns that spaces have made in them are kept. */
void handout_add_formulas(Handout *handout, const Strings *formulas);
void handout_add_derived(Handout *handout, const DerivationLine *line);

/* These three go in a row. The first takes the figure over, and accepts NULL. */
void handout_add_figure(Handout *handout, Figure *figure, bool wide);
void handout_add_table(Handout *handout, const TextTable *table);
void handout_add_coefficients(Handout *handout, const Method *method);

#endif
