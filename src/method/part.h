/* A method's coefficients as named blocks, grouped into tableaus and formulas. The editor, the
 * writers and "set" work from these, whatever the kind. */
#ifndef KUTTA_METHOD_PART_H
#define KUTTA_METHOD_PART_H

#include "method/entry.h"

enum { METHOD_MAX_PARTS = 2 };

typedef struct {
    EntryKind kind;
    Coefficient *entries; /* the method's own; a matrix goes row by row */
    size_t rows;          /* 1, unless it is a matrix */
    size_t columns;
} CoefficientBlock;

/* One tableau, or else some rows of equal length, such as a formula's. */
typedef struct {
    const char *role;       /* to go before a label: "predictor ", or "" for the main part */
    const Tableau *tableau; /* one of these two is NULL, or both are */
    const Multistep *formula;
    size_t block_count;
    CoefficientBlock blocks[4]; /* A, b, b̂ if it is there, and c; α and β; or w */
} MethodPart;

typedef struct {
    size_t count;
    MethodPart items[METHOD_MAX_PARTS];
} MethodParts;

/* In the order in which they are written, with the main part last if one is. They point into the
 * method. */
MethodParts method_parts(const Method *method);

/* The part that has this block; {0} if none has. */
MethodPart method_part(const Method *method, EntryKind kind);

/* {0} if there is no such block. */
CoefficientBlock method_block(const Method *method, EntryKind kind);
CoefficientBlock part_block(const MethodPart *part, Letter letter);

/* A block's name in exported code: "A", "predictor_alpha", "implicit_b". */
EntryName part_variable(const MethodPart *part, EntryKind kind);

/* Makes c_i the sum of row i in the tableau that has this entry of A or c, or does so for every
 * row. */
void method_follow_row_sum(Method *method, Entry entry);
void method_follow_row_sums(Method *method);

#endif
