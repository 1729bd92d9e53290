/* An expression as it was typed: a tree that remembers where each part stood. */
#ifndef KUTTA_EXPR_TREE_H
#define KUTTA_EXPR_TREE_H

#include "base/error.h"

enum { EXPR_MAX_OPERANDS = 4 };

typedef enum {
    EXPR_NUMBER, /* `text` is a decimal that strtod reads */
    EXPR_NAME,   /* `text`, followed by `primes` primes; π is spelled "pi" */
    EXPR_CALL,   /* text(operands...), with `primes` as in x'(0); a < b is <(a, b) */
    EXPR_INDEX,  /* text[operands...], with `primes` after the bracket as in u[i]' */
    EXPR_NEGATE,
    EXPR_ADD,
    EXPR_SUBTRACT,
    EXPR_MULTIPLY,
    EXPR_DIVIDE,
    EXPR_POWER,
} ExprKind;

typedef struct Expr Expr;
struct Expr {
    ExprKind kind;
    char *text;
    bool entrywise; /* an operator such as .*, whose `text` spells it so where that matters */
    size_t primes;
    size_t operand_count;
    Expr *operands[EXPR_MAX_OPERANDS];
    size_t column; /* of the number, name or operator, from 1 */
    size_t lines;  /* above it, in a text that has several */
    size_t height; /* bounded, so that walking a tree by recursion is safe */
};

/* An operator that takes its operands over. `right` is NULL if it has only one. */
Expr *expr_join(ExprKind kind, Place place, Expr *left, Expr *right);
void expr_free(Expr *expr);

/* A copy that the caller frees. That of NULL is NULL. */
Expr *expr_copy(const Expr *expr);

/* Whether this is a call of `if`, in whose first argument alone a tree has comparisons. */
bool expr_is_choice(const Expr *expr);
bool expr_is_comparison(const Expr *expr);

/* Adds the tree with every operator written out, so that it reads back the same. */
void expr_write(const Expr *expr, Text *out);

/* Where to report an error about this node. */
static inline Place expr_place(const Expr *expr) {
    return (Place){expr->lines + 1, expr->column};
}

#endif
