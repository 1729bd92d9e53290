/* What the names in a problem mean: its unknowns, parameters and helper definitions. */
#ifndef KUTTA_PROBLEM_READ_COMPILE_SCOPE_H
#define KUTTA_PROBLEM_READ_COMPILE_SCOPE_H

#include "expr/complex.h"
#include "expr/stiff.h"
#include "expr/translate.h"
#include "problem/problem.h"
#include "problem/read/parse/statement.h"

typedef enum { SYMBOL_WAITING, SYMBOL_IN_PROGRESS, SYMBOL_DEFINED } SymbolState;

typedef struct {
    const Statement *statement; /* an equation, a definition or a function */
    const Statement *override;
    size_t first;  /* an equation's first unknown; its derivatives follow */
    Node node;     /* a definition's value, or a function's in terms of its arguments */
    double offset; /* of a helper's index from i: 1/2 for F[i+1/2] = ... */
    SymbolState state;
} Symbol;

typedef struct {
    Translator translator;
    Problem *problem;
    const Statements *statements;
    Symbol *symbols;
    size_t count;
    bool start_known; /* set once the problem has its initial values: y(0) may then be used */
    bool keeps_names; /* parameters and π are variables: see scope_keep_names */
    bool is_complex;  /* i, or a function such as re, has been met */
    bool has_stiff;   /* stiff(…) has been met */
    Parts starts[PROBLEM_MAX_UNKNOWNS]; /* the initial values */
    Parts states[PROBLEM_MAX_UNKNOWNS]; /* the unknowns, in terms of real ones: see unfold.h */
    char *missing; /* after a failure, how the statement starts that would mend it, or NULL */
    const Statement *reading; /* the statement being translated, for the names of its arguments */
    bool on_left;             /* and whether this is the left of an equation */
    Node x;                   /* on a grid, in terms of i */
} Scope;

/* Gives every name its meaning, and the problem its unknowns and parameters. On a grid
 * the unknowns are the fields, until profile_read. The scope borrows
 * the statements. The caller frees `symbols` and `missing`, even after a failure. */
bool scope_build(Scope *scope, Problem *problem, const Statements *statements, Error *error);

/* From now on the problem's parameters and π mean the variables of code.h, and not their values. */
void scope_keep_names(Scope *scope);

/* The meaning of one of the statement's trees. Only an equation or a helper keeps stiff(…). */
bool scope_translate(Scope *scope, const Statement *statement, const Expr *expr, Node *node,
                     Error *error);

/* Sets the stiff terms of a node apart. If they are not additive, the problem remembers that as the
 * fault of `equation`, which may be NULL. */
StiffTerms scope_terms(Scope *scope, const Statement *equation, Node node);

/* The real and imaginary parts of a node, which is the meaning of one of the statement's trees. */
bool scope_split(Scope *scope, const Statement *statement, Node node, Parts *parts, Error *error);

/* The meaning of a tree that must be real. `what` names it in a message. */
bool scope_real(Scope *scope, const Statement *statement, const Expr *expr, const char *what,
                Node *node, Error *error);

/* The parts of a tree that must be a finite constant. */
bool scope_number(Scope *scope, const Statement *statement, const Expr *expr, const char *what,
                  Parts *parts, Error *error);

/* The same for one that must be real too. */
bool scope_constant(Scope *scope, const Statement *statement, const Expr *expr, const char *what,
                    double *value, Error *error);

/* The constant of a header that may appear once. Without one, *found is NULL and *value stays. */
bool scope_setting(Scope *scope, StatementKind kind, const char *what, const Statement **found,
                   double *value, Error *error);

/* NULL if nothing has this name. */
Symbol *scope_find(const Scope *scope, const char *name);

const Statement *scope_equation(const Scope *scope, size_t unknown);

/* Whether t is the start of the span, to within rounding. */
bool scope_is_start(const Scope *scope, double t);

/* Refuses the statement if the graph is full. */
bool scope_has_room(const Scope *scope, const Statement *statement, Error *error);

#endif
