/* Typed matrices and vectors, as in y' = A*y. */
#ifndef KUTTA_PROBLEM_READ_PARSE_MATRIX_H
#define KUTTA_PROBLEM_READ_PARSE_MATRIX_H

#include "problem/read/parse/statement.h"

enum { MATRIX_MAX_SIZE = 40 };

/* Where a statement ends, given that a matrix may hold ";" and line ends. */
const char *matrix_end_of_statement(const char *start);

/* Where an entry ends: at the first of the `stops` outside brackets, or else at `end`. As in
 * MATLAB, a space beside an operator parts nothing, except that [1 -2] has two entries. */
const char *matrix_end_of_entry(const char *at, const char *end, const char *stops);

/* Reads the matrix that opens at `start`, in the statement's text, and runs to its end. A single
 * row is taken as a column. Leaves the text on one line. */
bool matrix_read(Statement *statement, const char *start, Error *error);
void matrix_free(ExprMatrix *matrix);

/* Turns a single row into a column. */
void matrix_stand(ExprMatrix *matrix);

/* Gives each statement the matrix that its value comes to, if it does, by the rules of the list's
 * language. An entry of one, such as y(2) or y[1] in code, is put in its place in the tree. */
bool matrix_evaluate(Statements *list, Strings *warnings, Error *error);

/* Then writes out each statement about a vector y as statements about y1, y2 and so on, so that
 * only a STATEMENT_MATRIX has a matrix. Returns whether there was such a vector. */
bool matrix_split(Statements *list);

#endif
