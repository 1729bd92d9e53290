/* The text of a problem, cut into statements and parsed. Names are not looked up yet. */
#ifndef KUTTA_PROBLEM_READ_PARSE_STATEMENT_H
#define KUTTA_PROBLEM_READ_PARSE_STATEMENT_H

#include "expr/syntax.h"

typedef enum {
    STATEMENT_TITLE,      /* name: words */
    STATEMENT_ABOUT,      /* about: words */
    STATEMENT_REMARK,     /* aliases: words, origin: words, or t > 0 */
    STATEMENT_PHASE,      /* phase: words */
    STATEMENT_PARTITION,  /* partition: words | words */
    STATEMENT_STEP,       /* step: value */
    STATEMENT_MONOTONE,   /* monotone: value */
    STATEMENT_PERIODIC,   /* periodic: value */
    STATEMENT_CENTRES,    /* centres: value */
    STATEMENT_RATIO,      /* ratio: name = value, which is a function of h */
    STATEMENT_DEFINITION, /* name = value, or name[i] = value */
    STATEMENT_FUNCTION,   /* name(arguments) = value */
    STATEMENT_MATRIX,     /* name = [entries] */
    STATEMENT_EQUATION,   /* name' = value; on a grid the left may be a stencil */
    STATEMENT_BOUNDARY,   /* name[0] = value */
    STATEMENT_SPACE,      /* x = time..value */
    STATEMENT_PDE,        /* exact name(x, t) = value */
    STATEMENT_INITIAL,    /* name(time) = value */
    STATEMENT_SPAN,       /* t = time..value: see range.h */
    STATEMENT_END,        /* t-end = value, as an override only */
    STATEMENT_EXACT,      /* exact name = value */
    STATEMENT_INVARIANT,  /* invariant name = value */
    STATEMENT_STOP,       /* stop when name: see stop.h */
} StatementKind;

typedef struct {
    size_t rows, columns;
    Expr **entries; /* row by row */
    bool turned;    /* a column that was given as a row */
} ExprMatrix;

/* The places in the trees are those in the whole text. */
typedef struct {
    StatementKind kind;
    char *text; /* all of it, as typed */
    Place place;
    const Vocabulary *vocabulary; /* its list's */
    bool is_override;
    bool interpreted; /* it took the grammar of books, so the user is told how it was read */
    bool implicit;    /* an equation whose `value` is its left minus its right */
    char *name;       /* or a header's words */
    size_t primes;    /* after the name */
    bool indexed;     /* the left has square brackets */
    Expr *target;     /* the left, as it was typed; NULL for dy/dt */
    Expr *time;       /* NULL for an initial value that is given as y0 */
    Expr *value;
    ExprMatrix matrix; /* in place of the value, if that is in square brackets */
} Statement;

/* Starts as {0}. */
typedef struct {
    Statement *items;
    size_t count;
    Vocabulary vocabulary;
    bool on_grid;
    bool guessed; /* the variable is the one name that was left undefined */
} Statements;

/* Both add to the list, which the caller frees even after a failure. */
bool statements_read(Statements *list, const char *text, Error *error);
bool statements_read_override(Statements *list, const char *text, Error *error);
void statements_add(Statements *list, Statement statement);
void statements_free(Statements *list);
void statement_free(Statement *statement);

/* How many bytes at the start of a statement are a header's words or the like, and no formula. */
size_t statement_verbatim(const char *start);

/* Reports that there is no equation. Yields false. */
bool statements_lack_equation(Error *error);

/* Moves *at on to the next statement of a kind, or from NULL to the first. False after the last. */
bool statements_next(const Statements *list, StatementKind kind, const Statement **at);

/* Keeps a statement in a slot that only an override may fill again. `what` names it. */
bool statement_keep(const Statement **slot, const Statement *statement, const char *what,
                    Error *error);

/* The statement of a kind that may appear once, or NULL in *found. */
bool statements_find(const Statements *list, StatementKind kind, const char *what,
                     const Statement **found, Error *error);

/* The place of a byte of the statement's text. */
Place statement_place(const Statement *statement, const char *at);

/* Parses the statement's text from `start` up to `end`, or to its end for NULL. */
Expr *statement_parse(const Statement *statement, const char *start, const char *end, Error *error);

/* Gives an error this statement's place if it has none. For an override, the
 * override's text becomes the source. Yields false. */
bool statement_blame(const Statement *statement, Error *error);

/* Reports a fault in the statement as a whole. Yields false. */
#define statement_error(statement, error, ...)                                                     \
    (error_set((error), __VA_ARGS__), statement_blame((statement), (error)), error_failure())

/* Whether the tree is just this name. */
bool statement_is_name(const Expr *expr, const char *name);

static inline bool statement_is_time(const Statement *statement, const Expr *expr) {
    return statement_is_name(expr, statement->vocabulary->variable);
}

#endif
