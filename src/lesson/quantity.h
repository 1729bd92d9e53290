/* The one table of what a lesson can ask of a workspace. docs/lessons.md lists every row. */
#ifndef KUTTA_LESSON_QUANTITY_H
#define KUTTA_LESSON_QUANTITY_H

#include "expr/syntax.h"
#include "workspace/workspace.h"

/* What a first argument names. It may be left out. */
typedef enum { SUBJECT_NONE, SUBJECT_UNKNOWN, SUBJECT_INVARIANT } SubjectKind;

typedef struct Quantity Quantity;

typedef struct {
    const Workspace *workspace;
    const Quantity *quantity;
    bool named;
    size_t subject; /* its index; 0 if none was named */
    size_t count;
    double numbers[EXPR_MAX_OPERANDS]; /* 0 where they are left out */
} Query;

/* A number has `value`, and a word has `word`. Each is called once the needs are met. */
struct Quantity {
    const char *name;
    Needs needs;
    double (*value)(const Query *query); /* NaN if there is none */
    int variant;                         /* for a function that serves several rows */
    SubjectKind subject;
    size_t least, most; /* how many numbers it takes */
    void (*word)(const Query *query, Text *out);
    const Choices *choices; /* all the words that it can be, or NULL */
    bool (*is)(const Query *query, const char *word, bool *holds, Error *error); /* or NULL */
};

/* The parts of the table, each ended by a row with no name. */
extern const Quantity RUN_QUANTITIES[];
extern const Quantity STEP_QUANTITIES[];
extern const Quantity METHOD_QUANTITIES[];
extern const Quantity DISPLAY_QUANTITIES[];

/* Those that occur in the text, or all if that is NULL. */
void quantity_add_names(Strings *names, const char *text);

/* NULL if there is none of this name. */
const Quantity *quantity_find(const char *name);

/* Fails for a word that the quantity can never be. */
bool quantity_is(const Query *query, const char *word, bool *holds, Error *error);

/* Whether two methods have the same coefficients, apart from a formula's scale, and from an
 * embedded row that `model` lacks. */
bool methods_agree(const Method *method, const Method *model);

/* For rows that differ in which part of a complex number they give. */
typedef enum { COMPLEX_REAL, COMPLEX_IMAGINARY, COMPLEX_SIZE } ComplexPart;
double quantity_part(const Query *query, double complex z);

#endif
