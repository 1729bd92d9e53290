/* The parser of expressions. */
#ifndef KUTTA_EXPR_SYNTAX_H
#define KUTTA_EXPR_SYNTAX_H

#include "expr/tree.h"
#include "expr/vocabulary.h"

enum { EXPR_MAX_NESTING = 200 };

/* Parses the whole of `text`. Names and functions are not looked up here. On failure returns
 * NULL, with the column set: see error_shift. */
Expr *expr_parse(const char *text, Error *error);

/* The same, in the wider grammar of books: t y, ty, y(1 - y), cos 2t, sin^2(t), e^{-t}, |y|,
 * (t > 1) and dy/dx. Whatever expr_parse reads, with names that have a meaning, keeps its tree. */
Expr *expr_parse_with(const char *text, const Vocabulary *vocabulary, Error *error);

#endif
