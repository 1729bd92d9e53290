/* A method while it is being read: what the passes over the text and the forms share. */
#ifndef KUTTA_METHOD_SCAN_READER_H
#define KUTTA_METHOD_SCAN_READER_H

#include "method/method.h"
#include "method/scan/constants.h"
#include "method/scan/source.h"

/* Settings are looked at only this often, since finding the place of each takes a pass. */
enum { MAX_SETTINGS = 30 };

typedef struct {
    Source source; /* every Span and line leads into this */
    Constants constants;
    Method *method;
    Error *error;
    bool latex; /* the text has LaTeX in it */
    bool titled;
    Place mode;          /* where one is given; line 0 if nowhere */
    Splitting splitting; /* what that mode says of two tableaus; the method holds any other */
    /* A stated order of 0 says that coefficients which look like a slip are meant as they stand. */
    bool no_order, no_embedded_order;
    bool decimal_commas;  /* a comma has been read that can only be a decimal one */
    Place doubtful_comma; /* of one that may part two arguments instead; line 0 if nowhere */
} Reader;

/* Reports an error at a byte of the source, and yields false. */
#define reader_refuse(reader, at, ...)                                                             \
    error_at((reader)->error, source_place(&(reader)->source, (at)), __VA_ARGS__)

/* Notes an assumption, once. */
void reader_assume(Reader *reader, const char *format, ...) PRINTF_LIKE(2, 3);

/* Takes a title from the text, unless there is one already. */
void reader_title(Reader *reader, const char *title);

/* Takes the value of "order", "embedded order" or "mode", whichever `key` is, and which was typed
 * at `place`. On failure changes nothing. */
bool reader_setting(Reader *reader, const char *key, const char *value, Place place);

/* The key for which a name such as embedded_order stands, or NULL. */
const char *reader_setting_key(const char *name);

/* For code and comments, whose "order" may be of another kind: a failure is only noted. */
void reader_try_setting(Reader *reader, const char *key, const char *value, Place place);

/* Notes that something with numbers in it is passed over. */
void reader_leave_out(Reader *reader, Span name);

/* How many numbers a line holds, and how many words that mean nothing in an expression. */
typedef struct {
    size_t numbers, words;
} WordCount;

WordCount reader_count_words(const Reader *reader, Span line);

/* Leaves out a line of prose. If it stands above the coefficients, it may be their title. */
void reader_skip_prose(Reader *reader, Span line, bool above);

/* Ends the reading of a pair: PECE is assumed if no mode was given. */
void reader_finish_pair(Reader *reader);

#endif
