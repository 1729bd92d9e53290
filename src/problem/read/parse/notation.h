/* Other notations, rewritten as Kutta's own before the statements are cut. */
#ifndef KUTTA_PROBLEM_READ_PARSE_NOTATION_H
#define KUTTA_PROBLEM_READ_PARSE_NOTATION_H

#include "expr/vocabulary.h"
#include "method/scan/source.h"
#include "method/scan/span.h"

/* Rewrites LaTeX, a MATLAB handle or a Python lambda, and puts ";" for the commas and words that
 * join statements. Line ends stay. Sets *foreign if the equations were LaTeX or code, and
 * *language. Warns of code that is passed over. An error has its place in the original. */
bool notation_rewrite(Source *source, bool *foreign, Language *language, Strings *warnings,
                      Error *error);

/* After a failure: if the text is a file of another program, says so in place of the error. */
void notation_name_program(const char *text, Error *error);

/* One pass over the text. */
typedef struct {
    const Source *from;
    Source out;
    char *bare; /* the text, with NOTATION_HIDDEN for each byte of a header or a comment */
    Language *language;
    Strings *warnings;
    Error *error;
} Pass;

enum { NOTATION_HIDDEN = 1 };

/* The pointers lead into `bare`. What is hidden there is copied as it was typed. */
void pass_copy(Pass *pass, const char *start, const char *end);
void pass_insert(Pass *pass, const char *at, const char *text);
Place pass_place(const Pass *pass, const char *at);

/* The passes, in typeset.c and handle.c. Each has a test of whether a bare text needs it. */
bool typeset_applies(const char *bare);
bool typeset_rewrite(Pass *pass);
bool handle_applies(const char *bare);
bool handle_rewrite(Pass *pass);

#endif
