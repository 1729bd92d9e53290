#include "problem/read/parse/implied.h"

#include "base/memory.h"
#include "problem/read/parse/matrix.h"

#include <stdlib.h>
#include <string.h>

/* The most primes on a name in the tree, leaving out initial values such as y'(0). */
static size_t order_in(const Statement *statement, const Expr *expr, const char *name) {
    if (!expr)
        return 0;
    const bool named = expr->primes > 0 && strcmp(expr->text, name) == 0 &&
                       (expr->kind == EXPR_NAME || statement_is_time(statement, expr->operands[0]));
    size_t order = named ? expr->primes : 0;
    for (size_t i = 0; i < expr->operand_count; i++)
        order = size_max(order, order_in(statement, expr->operands[i], name));
    return order;
}

static size_t order_of(const Statement *equation, const char *name) {
    const size_t own = equation->name && strcmp(equation->name, name) == 0 ? equation->primes : 0;
    return size_max(own, size_max(order_in(equation, equation->target, name),
                                  order_in(equation, equation->value, name)));
}

static Statement *find(const Statements *list, StatementKind kind, const char *name) {
    for (Statement *at = list->items; at < list->items + list->count; at++)
        if (at->kind == kind && (!name || (at->name && strcmp(at->name, name) == 0)))
            return at;
    return NULL;
}

/* An unknown whose derivative the equation has, and best one without an equation yet. Which it is
 * does not matter beyond that, since the equations are solved together. */
static const char *choose_unknown(const Statements *list, const Statement *equation) {
    const Strings *unknowns = &list->vocabulary.unknowns;
    const char *own = NULL, *spare = NULL;
    for (size_t i = 0; i < unknowns->count; i++) {
        const char *name = unknowns->items[i];
        const bool has = order_of(equation, name) > 0;
        const bool taken = find(list, STATEMENT_EQUATION, name) != NULL;
        if (has && !taken)
            return name;
        own = has ? name : own;
        spare = taken ? spare : name;
    }
    return own && spare ? spare : own;
}

static bool settle_equation(const Statements *list, Statement *equation, Error *error) {
    const bool solved = equation->name != NULL;
    const char *name = solved          ? equation->name
                       : list->on_grid ? NULL
                                       : choose_unknown(list, equation);
    if (!name || (!solved && !equation->value))
        return statement_error(
            equation, error,
            "only one name may stand before \"=\", unless this is a differential "
            "equation: write it as in k = 5, y' + y = 0 or y(0) = 1");
    size_t order = order_of(equation, name);
    for (const Statement *at = NULL; !solved && statements_next(list, STATEMENT_EQUATION, &at);)
        order = size_max(order, order_of(at, name));
    if (solved && (order == equation->primes || !equation->target || list->on_grid))
        return true;
    string_replace(&equation->name, name);
    equation->primes = size_max(order, 1);
    equation->implicit = equation->interpreted = true;
    equation->value = expr_join(EXPR_SUBTRACT, equation->place, equation->target, equation->value);
    equation->target = NULL;
    return true;
}

/* The definition whose name is the stem with one of three endings, or NULL. */
static Statement *find_usual(const Statements *list, const char *stem,
                             const char *const endings[3]) {
    Statement *found = NULL;
    for (size_t i = 0; !found && i < 3; i++) {
        char *name = string_printf("%s%s", stem, endings[i]);
        found = find(list, STATEMENT_DEFINITION, name);
        free(name);
    }
    return found;
}

static const char *const ZEROS[] = {"0", "_0", "₀"};

/* The t0 or x0 at which y0 is given, unless an equation uses it. The caller frees it. */
static Expr *start_time(const Statements *list) {
    const Statement *start = find_usual(list, list->vocabulary.variable, ZEROS);
    if (!start && !strings_contain(&list->vocabulary.unknowns, "x"))
        start = find_usual(list, "x", ZEROS);
    return start && !implied_uses(list, STATEMENT_EQUATION, start->name) &&
                   !implied_uses(list, STATEMENT_INITIAL, start->name)
               ? expr_copy(start->target)
               : NULL;
}

static void supply_start(Statements *list, const char *unknown) {
    for (const Statement *at = NULL; statements_next(list, STATEMENT_INITIAL, &at);)
        if (at->primes == 0 && strcmp(at->name, unknown) == 0)
            return;
    Statement *value = find_usual(list, unknown, ZEROS);
    if (!value)
        return;
    for (const Statement *at = value; statements_next(list, STATEMENT_DEFINITION, &at);)
        if (strcmp(at->name, value->name) == 0)
            return; /* which is refused, as any name with two values is */
    Expr *time = start_time(list);
    if (implied_uses(list, STATEMENT_EQUATION, value->name) ||
        implied_uses(list, STATEMENT_EXACT, value->name)) {
        statements_add(list, (Statement){.kind = STATEMENT_INITIAL,
                                         .text = string_copy(value->text),
                                         .place = value->place,
                                         .name = string_copy(unknown),
                                         .time = time,
                                         .value = expr_copy(value->target)});
        return;
    }
    value->kind = STATEMENT_INITIAL;
    value->time = time;
    value->interpreted = false;
    string_replace(&value->name, unknown);
}

static void supply_span(Statements *list) {
    static const char *const endings[] = {"", "span", "_span"};
    Statement *span = find(list, STATEMENT_SPAN, NULL)
                          ? NULL
                          : find_usual(list, list->vocabulary.variable, endings);
    if (!span || span->matrix.rows * span->matrix.columns != 2)
        return;
    span->kind = STATEMENT_SPAN;
    span->time = expr_copy(span->matrix.entries[0]);
    span->value = expr_copy(span->matrix.entries[1]);
    matrix_free(&span->matrix);
}

bool implied_settle(Statements *list, Error *error) {
    for (Statement *at = list->items; at < list->items + list->count; at++) {
        if (!list->on_grid && at->kind == STATEMENT_DEFINITION &&
            order_in(at, at->value, at->name) > 0) {
            at->kind = STATEMENT_EQUATION; /* y = t y' */
            string_replace(&at->name, NULL);
        }
    }
    for (Statement *at = list->items; at < list->items + list->count; at++)
        if (at->kind == STATEMENT_EQUATION && !settle_equation(list, at, error))
            return false;
    for (size_t i = 0; !list->on_grid && i < list->vocabulary.unknowns.count; i++)
        supply_start(list, list->vocabulary.unknowns.items[i]);
    supply_span(list);
    return true;
}

static bool mentions(const Expr *expr, const char *name) {
    bool found = expr && expr->kind != EXPR_NUMBER && expr->text && strcmp(expr->text, name) == 0;
    for (size_t i = 0; expr && !found && i < expr->operand_count; i++)
        found = mentions(expr->operands[i], name);
    return found;
}

static bool statement_mentions(const Statement *statement, const char *name) {
    bool found = mentions(statement->value, name) ||
                 (statement->kind == STATEMENT_EQUATION && mentions(statement->target, name));
    for (size_t i = 0; !found && i < statement->matrix.rows * statement->matrix.columns; i++)
        found = mentions(statement->matrix.entries[i], name);
    return found;
}

bool implied_mentions(const Statements *list, const char *name) {
    for (const Statement *at = list->items; at < list->items + list->count; at++)
        if (statement_mentions(at, name) || mentions(at->time, name))
            return true;
    return false;
}

bool implied_uses(const Statements *list, StatementKind kind, const char *name) {
    Strings users = {0}; /* the name, and those that depend on it */
    strings_add(&users, name);
    bool used = false;
    for (size_t i = 0; !used && i < users.count; i++) {
        for (const Statement *at = list->items; !used && at < list->items + list->count; at++) {
            if (!statement_mentions(at, users.items[i]))
                continue;
            used = at->kind == kind;
            const bool defines = at->kind == STATEMENT_DEFINITION ||
                                 at->kind == STATEMENT_FUNCTION || at->kind == STATEMENT_MATRIX;
            if (defines && !strings_contain(&users, at->name))
                strings_add(&users, at->name);
        }
    }
    strings_free(&users);
    return used;
}
