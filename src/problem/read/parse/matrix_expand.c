/* Matrix arithmetic on trees: y' = A*y becomes y1' = a11*y1 + a12*y2 and y2' = a21*y1 + a22*y2. */
#include "base/memory.h"
#include "expr/function.h"
#include "expr/graph.h"
#include "method/scan/span.h"
#include "problem/read/parse/matrix.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const Statements *list;
    size_t *lengths; /* for each equation, that of its vector; 0 if it has a single unknown */
    size_t nodes;    /* made so far */
    Language language;
    bool keeps_rows; /* as code does; NumPy's vectors are all rows. Otherwise all are columns */
    bool star_is_product; /* an entrywise * after a matrix is the matrix product, as in numpy.matrix
                           */
    Strings *warnings;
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
    return (ExprMatrix){rows, columns, NEW(Expr *, rows * columns), false};
}

static void transpose(ExprMatrix *matrix) {
    ExprMatrix result = matrix_new(matrix->columns, matrix->rows);
    for (size_t i = 0; i < matrix->rows * matrix->columns; i++)
        result.entries[i % matrix->columns * matrix->rows + i / matrix->columns] =
            matrix->entries[i];
    free(matrix->entries);
    *matrix = result;
}

/* Puts `other` in the place of a tree, and takes it over. */
static void replace(Expr *expr, Expr *other) {
    const Expr old = *expr;
    *expr = *other;
    *other = old;
    expr_free(other);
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

static bool refuse_sizes(Expander *expander, const Expr *expr, ExprMatrix a, ExprMatrix b,
                         const char *remedy) {
    return error_at(expander->error, expr_place(expr),
                    "the sizes do not fit, %zu×%zu and %zu×%zu: %s", size_max(a.rows, 1),
                    size_max(a.columns, 1), size_max(b.rows, 1), size_max(b.columns, 1), remedy);
}

/* An operand without rows is a plain number. A single row or column is repeated to fit the rest. */
static bool entrywise(Expander *expander, const Expr *expr, const ExprMatrix *operands,
                      ExprMatrix *result) {
    ExprMatrix size = {1, 1, NULL, false};
    for (const ExprMatrix *at = operands; at < operands + expr->operand_count; at++) {
        if ((at->rows > 1 && size.rows > 1 && at->rows != size.rows) ||
            (at->columns > 1 && size.columns > 1 && at->columns != size.columns))
            return refuse_sizes(expander, expr, size, *at, "make them the same");
        size.rows = size_max(size.rows, at->rows);
        size.columns = size_max(size.columns, at->columns);
    }
    *result = matrix_new(size.rows, size.columns);
    for (size_t i = 0; i < size.rows * size.columns; i++) {
        Expr root = *expr;
        root.operand_count = root.height = 0;
        Expr *entry = result->entries[i] = copy(expander, &root);
        for (const ExprMatrix *at = operands; at < operands + expr->operand_count; at++) {
            const size_t row = at->rows > 1 ? i / size.columns : 0;
            const size_t column = at->columns > 1 ? i % size.columns : 0;
            Expr *operand = copy(expander, at->rows ? at->entries[row * at->columns + column]
                                                    : expr->operands[at - operands]);
            entry->operands[entry->operand_count++] = operand;
            entry->height = size_max(entry->height, operand->height + 1);
        }
    }
    return true;
}

/* On the right of NumPy's @ a vector is a column, and the product is a vector again. */
static bool multiply(Expander *expander, const Expr *expr, ExprMatrix *a, ExprMatrix *b,
                     ExprMatrix *result) {
    const bool vector = expander->language == LANGUAGE_PYTHON && b->rows == 1;
    if (vector)
        transpose(b);
    if (a->columns != b->rows)
        return refuse_sizes(expander, expr, *a, *b,
                            "give the first as many columns as the second has rows");
    *result = product(expander, expr, *a, *b);
    if (vector)
        transpose(result);
    return true;
}

/* The value of a tree that is a whole number as typed, or else -1. */
static long whole_number(const Expr *expr) {
    const bool whole = expr->kind == EXPR_NUMBER && !expr->text[strspn(expr->text, DIGITS)];
    return whole ? strtol(expr->text, NULL, 10) : -1;
}

static bool matrix_power(Expander *expander, const Expr *expr, ExprMatrix *base,
                         ExprMatrix *result) {
    const long exponent = whole_number(expr->operands[1]);
    if (exponent < 2 || base->rows != base->columns || base->rows < 2)
        return error_at(expander->error, expr_place(expr),
                        "only a square matrix has such a power, and only of 2, 3 and so on: write "
                        ".^ for the power of each entry");
    *result = product(expander, expr, *base, *base);
    for (long k = 2; k < exponent && expander->nodes <= GRAPH_MAX_NODES; k++) {
        ExprMatrix lower = *result;
        *result = product(expander, expr, lower, *base);
        matrix_free(&lower);
    }
    return true;
}

/* Whether this calls a function of MATLAB's or NumPy's, which the text does not define itself. */
static bool calls(const Expander *expander, const Expr *expr, const char *names, size_t count) {
    return expander->language != LANGUAGE_KUTTA && expr->kind == EXPR_CALL &&
           expr->operand_count == count && span_is_among(span_of(expr->text), names) &&
           !strings_contain(&expander->list->vocabulary.functions, expr->text);
}

/* Of operands among which is a matrix. In a book exp(A) and A + 1 have other meanings than in code,
 * so only code may have them. */
static bool combine(Expander *expander, Expr *expr, ExprMatrix *operands, ExprMatrix *result) {
    ExprMatrix *a = &operands[0], *b = &operands[1];
    const bool code = expander->language != LANGUAGE_KUTTA;
    const bool sum = expr->kind == EXPR_ADD || expr->kind == EXPR_SUBTRACT;
    const bool scales = (expr->kind == EXPR_MULTIPLY && !(a->rows && b->rows)) ||
                        (expr->kind == EXPR_DIVIDE && !b->rows) || expr->kind == EXPR_NEGATE;
    const bool of_each = code && expr->kind == EXPR_CALL &&
                         (expr_is_choice(expr) || expr_is_comparison(expr) ||
                          span_is_among(span_of(expr->text), "real imag conj") ||
                          (function_find(expr->text) &&
                           (function_find(expr->text)->unary || expr->operand_count == 2)));
    if (sum && !code && (a->rows != b->rows || a->columns != b->columns))
        return refuse_sizes(expander, expr, *a, *b, "make them the same");
    if (expander->star_is_product && expr->kind == EXPR_MULTIPLY && a->columns > 1 && b->rows) {
        string_replace(&expr->text, NULL);
        return multiply(expander, expr, a, b, result);
    }
    if (expr->entrywise && !scales)
        string_replace(&expr->text, expr->kind == EXPR_POWER    ? ".^"
                                    : expr->kind == EXPR_DIVIDE ? "./"
                                                                : ".*");
    if (sum || scales || of_each || expr->entrywise)
        return entrywise(expander, expr, operands, result);
    if (expr->kind == EXPR_MULTIPLY)
        return multiply(expander, expr, a, b, result);
    if (expr->kind == EXPR_POWER)
        return matrix_power(expander, expr, a, result);
    if (!calls(expander, expr, "transpose", 1))
        return error_at(
            expander->error, expr_place(expr),
            "%.64s cannot take a matrix or a vector: %s, or name a component such as y1",
            expr->text ? expr->text : "this",
            expr->kind == EXPR_DIVIDE ? "write ./ to divide by each entry"
                                      : "write out the entries of its result");
    *result = *a;
    *a = (ExprMatrix){0};
    if (expander->language != LANGUAGE_PYTHON || result->rows > 1)
        transpose(result);
    return true;
}

/* The position, from 0, that an index gives among `count`. Python counts -1 from the end. */
static size_t position(const Expander *expander, const Expr *index, size_t count) {
    const bool python = expander->language == LANGUAGE_PYTHON;
    const bool back = python && index->kind == EXPR_NEGATE;
    const long number = whole_number(back ? index->operands[0] : index);
    return number < 0 ? SIZE_MAX : back ? count - (size_t)number : (size_t)number - !python;
}

/* Puts in its place the entry that MATLAB's y(2) or A(1, 2) names, or Python's y[1] or A[0, 1].
 * A plain number is its own first entry. */
static bool pick_entry(Expander *expander, Expr *expr, const ExprMatrix *matrix, size_t length) {
    const bool two = expr->operand_count == 2;
    const size_t rows = matrix ? matrix->rows : size_max(length, 1);
    const size_t columns = matrix ? matrix->columns : 1;
    const size_t row = position(expander, expr->operands[0], rows);
    const size_t column = two ? position(expander, expr->operands[1], columns) : 0;
    if (row >= rows || column >= columns || expr->operand_count > 2 || (columns > 1 && !two))
        return error_at(
            expander->error, expr_place(expr), "this is no entry of %.64s, which is %zu×%zu: %s",
            expr->text, rows, columns,
            rows * columns > 1
                ? "give each index as a whole number within that"
                : "give it a vector as its value or initial value, or write * to multiply");
    char *name = length > 0 ? string_printf("%s%zu", expr->text, row + 1) : string_copy(expr->text);
    const Expr named = {EXPR_NAME, name, .column = expr->column, .lines = expr->lines};
    replace(expr, copy(expander, matrix ? matrix->entries[row * columns + column] : &named));
    free(name);
    return true;
}

/* Leaves the result without rows if the name stands for a plain number. */
static bool evaluate_name(Expander *expander, Expr *expr, ExprMatrix *result) {
    const Statement *named = matrix_named(expander->list, expr->text);
    const size_t length = vector_length(expander, expr->text);
    const bool python = expander->language == LANGUAGE_PYTHON;
    const bool whole =
        expr->kind == EXPR_NAME ||
        (expr->kind == EXPR_CALL && statement_is_time(expander->list->items, expr->operands[0]));
    const bool indexed = python ? expr->kind == EXPR_INDEX
                                : expander->language == LANGUAGE_MATLAB && !whole &&
                                      whole_number(expr->operands[0]) != 0;
    if (indexed && expr->primes == 0 && !function_find(expr->text) &&
        vocabulary_defines(&expander->list->vocabulary, expr->text))
        return pick_entry(expander, expr, named ? &named->matrix : NULL, length);
    if (named && whole && expr->primes == 0) {
        *result = matrix_new(named->matrix.rows, named->matrix.columns);
        for (size_t i = 0; i < result->rows * result->columns; i++)
            result->entries[i] = copy(expander, named->matrix.entries[i]);
    } else if (length > 0 && expr->kind != EXPR_INDEX) {
        *result = matrix_new(length, 1);
        for (size_t i = 0; i < length; i++) {
            result->entries[i] = expr_copy(expr);
            free(result->entries[i]->text);
            result->entries[i]->text = string_printf("%s%zu", expr->text, i + 1);
        }
    }
    if (result->rows && expander->keeps_rows && (named ? named->matrix.turned : python))
        transpose(result);
    return true;
}

/* Leaves the result without rows if the tree is a plain number, as 1×1 is in code. The caller frees
 * it. */
static bool evaluate(Expander *expander, Expr *expr, ExprMatrix *result) {
    if (expander->language == LANGUAGE_PYTHON && calls(expander, expr, "dot matmul", 2)) {
        expr->kind = EXPR_MULTIPLY;
        string_replace(&expr->text, NULL);
    }
    const bool named =
        expr->kind == EXPR_NAME || expr->kind == EXPR_CALL || expr->kind == EXPR_INDEX;
    ExprMatrix operands[EXPR_MAX_OPERANDS] = {0};
    bool ok = !named || evaluate_name(expander, expr, result), plain = true;
    for (size_t i = 0; ok && !result->rows && i < expr->operand_count; i++) {
        ok = evaluate(expander, expr->operands[i], &operands[i]);
        plain &= operands[i].rows == 0;
    }
    ok = ok && (plain || combine(expander, expr, operands, result));
    for (size_t i = 0; i < expr->operand_count; i++)
        matrix_free(&operands[i]);
    if (ok && expander->nodes > GRAPH_MAX_NODES)
        return error_at(expander->error, expr_place(expr),
                        "the problem is too large: the limit is %d operations", GRAPH_MAX_NODES);
    if (ok && plain && calls(expander, expr, "transpose", 1))
        replace(expr, expr_copy(expr->operands[0]));
    if (ok && expander->language != LANGUAGE_KUTTA && result->rows * result->columns == 1) {
        replace(expr, expr_copy(result->entries[0]));
        matrix_free(result);
    }
    return ok;
}

static bool evaluate_entries(Expander *expander, ExprMatrix *matrix) {
    bool ok = true;
    for (size_t i = 0; ok && i < matrix->rows * matrix->columns; i++) {
        ExprMatrix inner = {0};
        ok = evaluate(expander, matrix->entries[i], &inner) &&
             (!inner.rows || error_at(expander->error, expr_place(matrix->entries[i]),
                                      "an entry must be one number: write out the components"));
        matrix_free(&inner);
    }
    return ok;
}

/* Gives the statement the matrix that its value comes to, if it does. Code that gives a vector only
 * if a row is taken for a column, or an entrywise product for that of matrices, is read so. */
static bool evaluate_value(Expander *expander, Statement *statement) {
    ExprMatrix *matrix = &statement->matrix;
    const bool code = expander->language != LANGUAGE_KUTTA;
    const bool needs_vector = statement->kind != STATEMENT_DEFINITION;
    expander->keeps_rows = code;
    expander->star_is_product = false;
    if (matrix->rows || !statement->value)
        return evaluate_entries(expander, matrix) || statement_blame(statement, expander->error);
    bool ok = evaluate(expander, statement->value, matrix);
    matrix_stand(matrix);
    if (code && (!ok || (matrix->columns > 1 && needs_vector))) {
        expander->keeps_rows = false;
        matrix_free(matrix);
        ok = evaluate(expander, statement->value, matrix);
    }
    if (code && ok && matrix->columns > 1 && needs_vector) {
        expander->star_is_product = true;
        matrix_free(matrix);
        ok = evaluate(expander, statement->value, matrix);
        strings_printf(expander->warnings,
                       "Entry by entry, the product gives no vector, so it is read as the matrix "
                       "product: write %s for that.",
                       expander->language == LANGUAGE_PYTHON ? "@" : "*");
    }
    return ok || statement_blame(statement, expander->error);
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

bool matrix_split(Statements *list) {
    bool any = false;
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
        any = true;
    }
    free(wholes);
    return any;
}

/* Makes a definition that has come to a matrix a STATEMENT_MATRIX. */
static bool name_matrix(const Statements *list, Statement *definition, Error *error) {
    if (definition->kind != STATEMENT_DEFINITION || definition->indexed)
        return true;
    const Statement *earlier = matrix_named(list, definition->name);
    if (!definition->matrix.rows) /* in code a number would replace the matrix */
        return list->vocabulary.language == LANGUAGE_KUTTA ||
               statement_keep(&earlier, definition, "this matrix", error);
    if (definition->is_override && !earlier)
        return statement_error(definition, error,
                               "the problem has no matrix %.64s: give a parameter one number",
                               definition->name);
    definition->kind = STATEMENT_MATRIX;
    return statement_keep(&earlier, definition, "this matrix", error);
}

bool matrix_evaluate(Statements *list, Strings *warnings, Error *error) {
    Statement *const end = list->items + list->count;
    bool needed = list->vocabulary.language != LANGUAGE_KUTTA;
    for (Statement *at = list->items; at < end; at++) {
        needed |= at->matrix.rows > 0;
        if (!name_matrix(list, at, error))
            return false;
    }
    if (!needed)
        return true;
    Expander expander = {list, NEW(size_t, list->count), .language = list->vocabulary.language,
                         .warnings = warnings, .error = error};
    bool ok = find_vectors(&expander, list);
    for (Statement *at = list->items; ok && at < end; at++)
        if (at->kind == STATEMENT_DEFINITION || at->kind == STATEMENT_MATRIX)
            ok = evaluate_value(&expander, at) && name_matrix(list, at, error);
    for (Statement *at = list->items; ok && at < end; at++)
        ok = evaluate_value(&expander, at) && check_shape(&expander, at);
    free(expander.lengths);
    return ok;
}
