/* The assignments in a piece of code, in any of the usual languages. The rest is passed over. */
#ifndef KUTTA_METHOD_SCAN_ASSIGNMENT_H
#define KUTTA_METHOD_SCAN_ASSIGNMENT_H

#include "method/scan/identifier.h"
#include "method/scan/reader.h"

typedef struct {
    Span name;
    Span brackets; /* after the name, as in [2][1] or (2, 1); empty if there are none */
    Span value;
    Identifier identifier;
    bool declared; /* a type stands before it, so its brackets may hold sizes */
    bool by_colon; /* "name": value */
    bool compound; /* += and the like */
} Assignment;

/* Starts as {0}. */
typedef struct {
    Assignment *items;
    size_t count;
    const char *stray;    /* a line of numbers that belongs to no assignment, or NULL */
    const char *mutation; /* the first call that may change an array in place, or NULL */
    const char *excess;   /* where a limit is passed and the search ends, or NULL */
    const char *limit;    /* which one */
} Assignments;

/* The caller frees `.items`. */
Assignments assignments_find(const Reader *reader);

/* Whether a command that starts with this word is known to change no value, as print is. */
bool assignment_is_harmless(Word first);

#endif
