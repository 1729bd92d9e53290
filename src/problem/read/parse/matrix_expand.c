/* Matrix arithmetic on trees: y' = A*y becomes y1' = a11*y1 + a12*y2 and y2' = a21*y1 + a22*y2. */
#include "base/memory.h"
#include "expr/graph.h"
#include "problem/read/parse/matrix.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const Statements *list;
    size_t *lengths; /* for each equation, that of its vector; 0 if it has a single unknown */
    size_t nodes;    /* made so far */
    Error *error;
} Expander;

static const Statement *matrix_named(const Statements *list, const char *name) {
    const Statement *found = NULL;
    for (const Statement *at = NULL; statements_next(list, STATEMENT_MATRIX, &at);)
        found = strcmp(at->name, name) == 0 ? at : found;
    return found;
}

static size_t vector_length(const Expander *expander, const char *name) {
    for (size_t i = 0; i < expander->list->count; i++)
        if (expander->lengths[i] > 0 && strcmp(expander->list->items[i].name, name) == 0)
            return expander->lengths[i];
    return 0;
}

static size_t tree_size(const Expr *expr) {
    size_t size = 1;
    for (size_t i = 0; i < expr->operand_count; i++)
        size += tree_size(expr->operands[i]);
    return size;
}

/* Past the limit only the root is copied, as a name: the caller then gives up. */
static Expr *copy(Expander *expander, const Expr *expr) {
    if (expander->nodes > GRAPH_MAX_NODES)
        return expr_copy(&(Expr){.kind = EXPR_NAME});
    expander->nodes += tree_size(expr);
    return expr_copy(expr);
}

static ExprMatrix matrix_new(size_t rows, size_t columns) {
    return (ExprMatrix){rows, columns, NEW(Expr *, rows * columns)};
}

static ExprMatrix product(Expander *expander, const Expr *like, ExprMatrix a, ExprMatrix b) {
    ExprMatrix result = matrix_new(a.rows, b.columns);
    for (size_t i = 0; i < a.rows * b.columns; i++) {
        for (size_t k = 0; k < a.columns; k++) {
            Expr *term = expr_join(EXPR_MULTIPLY, expr_place(like),
                                   copy(expander, a.entries[i / b.columns * a.columns + k]),
                                   copy(expander, b.entries[k * b.columns + i % b.columns]));
            result.entries[i] =
                k == 0 ? term : expr_join(EXPR_ADD, expr_place(like), result.entries[i], term);
        }
    }
    return result;
}

/* An operand without rows is a plain number, or is missing. */
static ExprMatrix entrywise(Expander *expander, const Expr *expr, ExprMatrix a, ExprMatrix b) {
    ExprMatrix result = a.rows ? matrix_new(a.rows, a.columns) : matrix_new(b.rows, b.columns);
    for (size_t i = 0; i < result.rows * result.columns; i++) {
        const Expr *right = b.rows ? b.entries[i] : expr->operands[1];
        result.entries[i] = expr_join(expr->kind, expr_place(expr),
                                      copy(expander, a.rows ? a.entries[i] : expr->operands[0]),
                                      right ? copy(expander, right) : NULL);
    }
    return result;
}

static bool combine(Expander *expander, const Expr *expr, ExprMatrix a, ExprMatrix b,
                    ExprMatrix *result) {
    const bool sum = expr->kind == EXPR_ADD || expr->kind == EXPR_SUBTRACT;
    const bool both = expr->kind == EXPR_MULTIPLY && a.rows && b.rows;
    if (!sum && expr->kind != EXPR_MULTIPLY && expr->kind != EXPR_NEGATE &&
        (expr->kind != EXPR_DIVIDE || b.rows))
        return error_at(expander->error, expr_place(expr),
                        "this cannot take a matrix or a vector: only add, subtract and multiply "
                        "them, or name a component such as y1");
    if (sum ? a.rows != b.rows || a.columns != b.columns : both && a.columns != b.rows)
        return error_at(expander->error, expr_place(expr),
                        "the sizes do not fit, %zu×%zu and %zu×%zu: %s", size_max(a.rows, 1),
                        size_max(a.columns, 1), size_max(b.rows, 1), size_max(b.columns, 1),
                        sum ? "make them the same"
                            : "give the first as many columns as the second has rows");
    *result = both ? product(expander, expr, a, b) : entrywise(expander, expr, a, b);
    return expander->nodes <= GRAPH_MAX_NODES ||
           error_at(expander->error, expr_place(expr),
                    "the problem is too large: the limit is %d operations", GRAPH_MAX_NODES);
}

/* Leaves the result without rows if the tree is a plain number. The caller frees it. */
static bool evaluate(Expander *expander, const Expr *expr, ExprMatrix *result) {
    if (expr->kind == EXPR_NAME || expr->kind == EXPR_CALL) {
        const Statement *named = matrix_named(expander->list, expr->text);
        const size_t length = vector_length(expander, expr->text);
        if (named && expr->primes == 0 &&
            (expr->kind == EXPR_NAME || statement_is_time(named, expr->operands[0]))) {
            *result = matrix_new(named->matrix.rows, named->matrix.columns);
            for (size_t i = 0; i < result->rows * result->columns; i++)
                result->entries[i] = copy(expander, named->matrix.entries[i]);
            return true;
        }
        if (length > 0) {
            *result = matrix_new(length, 1);
            for (size_t i = 0; i < length; i++) {
                result->entries[i] = expr_copy(expr);
                free(result->entries[i]->text);
                result->entries[i]->text = string_printf("%s%zu", expr->text, i + 1);
            }
            return true;
        }
    }
    ExprMatrix operands[EXPR_MAX_OPERANDS] = {0};
    bool ok = true, plain = true;
    for (size_t i = 0; ok && i < expr->operand_count; i++) {
        ok = evaluate(expander, expr->operands[i], &operands[i]);
        plain &= operands[i].rows == 0;
    }
    ok = ok && (plain || combine(expander, expr, operands[0], operands[1], result));
    for (size_t i = 0; i < expr->operand_count; i++)
        matrix_free(&operands[i]);
    return ok;
}

/* Gives the statement the matrix that its value comes to, if it does. */
static bool evaluate_value(Expander *expander, Statement *statement) {
    return statement->matrix.rows || !statement->value ||
           evaluate(expander, statement->value, &statement->matrix) ||
           statement_blame(statement, expander->error);
}

/* An unknown is a vector if its initial value is. */
static bool find_vectors(Expander *expander, Statements *list) {
    for (Statement *initial = list->items; initial < list->items + list->count; initial++) {
        if (initial->kind != STATEMENT_INITIAL)
            continue;
        if (!evaluate_value(expander, initial))
            return false;
        for (const Statement *at = NULL; statements_next(list, STATEMENT_EQUATION, &at);)
            if (!at->indexed && !expander->lengths[at - list->items] &&
                strcmp(at->name, initial->name) == 0)
                expander->lengths[at - list->items] = initial->matrix.rows;
    }
    return true;
}

static bool check_shape(const Expander *expander, const Statement *statement) {
    const ExprMatrix *matrix = &statement->matrix;
    const bool of_unknown = statement->kind == STATEMENT_EQUATION ||
                            statement->kind == STATEMENT_INITIAL ||
                            statement->kind == STATEMENT_EXACT;
    const size_t length = of_unknown ? vector_length(expander, statement->name) : 0;
    if (statement->kind == STATEMENT_MATRIX || (matrix->rows == length && matrix->columns <= 1))
        return true;
    if (length > 0)
        return statement_error(statement, expander->error,
                               "%s has %zu components, but this is %zu×%zu: give a vector of %zu",
                               statement->name, length, size_max(matrix->rows, 1),
                               size_max(matrix->columns, 1), length);
    return statement_error(
        statement, expander->error,
        "this comes to a matrix or a vector, where a number is needed: %s",
        statement->kind == STATEMENT_EQUATION
            ? "give the unknown a vector as its initial value, as in y(0) = [1, 0]"
            : "write it out where it is used, or name a component such as y1");
}

static void split(Statements *list) {
    Statement *const wholes = list->items, *const end = wholes + list->count;
    list->items = NULL;
    list->count = 0;
    for (Statement *whole = wholes; whole < end; whole++) {
        if (whole->kind == STATEMENT_MATRIX || whole->matrix.rows == 0) {
            statements_add(list, *whole);
            continue;
        }
        for (size_t i = 0; i < whole->matrix.rows; i++)
            statements_add(list, (Statement){.kind = whole->kind,
                                             .text = string_copy(whole->text),
                                             .place = whole->place,
                                             .is_override = whole->is_override,
                                             .implicit = whole->implicit,
                                             .name = string_printf("%s%zu", whole->name, i + 1),
                                             .primes = whole->primes,
                                             .time = expr_copy(whole->time),
                                             .value = expr_copy(whole->matrix.entries[i])});
        statement_free(whole);
    }
    free(wholes);
}

bool matrix_expand(Statements *list, bool *any, Error *error) {
    bool typed = false;
    for (size_t i = 0; i < list->count; i++) {
        Statement *at = &list->items[i];
        typed |= at->matrix.rows > 0;
        if (at->kind != STATEMENT_DEFINITION || !at->matrix.rows || at->indexed)
            continue;
        const Statement *earlier = matrix_named(list, at->name);
        if (at->is_override && !earlier)
            return statement_error(at, error,
                                   "the problem has no matrix %.64s: give a parameter one number",
                                   at->name);
        at->kind = STATEMENT_MATRIX;
        if (!statement_keep(&earlier, at, "this matrix", error))
            return false;
    }
    if (!typed)
        return true;
    Expander expander = {list, NEW(size_t, list->count), 0, error};
    bool ok = find_vectors(&expander, list);
    for (size_t i = 0; ok && i < list->count; i++) {
        ok = evaluate_value(&expander, &list->items[i]) && check_shape(&expander, &list->items[i]);
        *any |= expander.lengths[i] > 0;
    }
    free(expander.lengths);
    if (ok && expander.nodes > GRAPH_MAX_NODES)
        return error_at(error, ((Place){1, 1}),
                        "the problem is too large: the limit is %d operations", GRAPH_MAX_NODES);
    if (ok)
        split(list);
    return ok;
}
