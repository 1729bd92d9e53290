#include "problem/read/parse/target.h"

#include "base/memory.h"
#include "expr/function.h"
#include "expr/lexer.h"

#include <stdlib.h>
#include <string.h>

/* Whether `left` is dy/dt, d²y/dt² or the like. If so, makes the statement that equation. */
static bool read_leibniz(Statement *statement, const char *left) {
    Leibniz found;
    if (!vocabulary_leibniz(left, 0, &found) || *string_skip_space(left + found.end) != '=' ||
        vocabulary_meaning(statement->vocabulary, left, found.variable) != MEANING_VARIABLE)
        return false;
    statement->kind = STATEMENT_EQUATION;
    statement->name =
        string_copy_bytes(left + found.unknown.start, found.unknown.end - found.unknown.start);
    statement->primes = found.order;
    return true;
}

/* Of the indexed names with primes, as in u[i]', the first that has the most. NULL if none. */
static const Expr *find_rate(const Expr *expr) {
    const Expr *found = expr->kind == EXPR_INDEX && expr->primes > 0 ? expr : NULL;
    for (size_t i = 0; i < expr->operand_count; i++) {
        const Expr *within = find_rate(expr->operands[i]);
        if (within && (!found || within->primes > found->primes))
            found = within;
    }
    return found;
}

/* In du[i]/dt and u[i](0) the index adds nothing, so it is blanked out. */
static bool blank_index(char *left, size_t length) {
    char *index = strstr(left, "[i]");
    if (!index || index >= left + length || index != strchr(left, '['))
        return false;
    Token after = lexer_next(index, strlen("[i]"));
    const bool leibniz = after.kind == TOKEN_DIVIDE && *left == 'd';
    while (token_is_prime(after.kind))
        after = lexer_next(index, after.end);
    if (!leibniz && after.kind != TOKEN_OPEN)
        return false;
    memset(index, ' ', strlen("[i]"));
    return true;
}

static void read_kind(Statement *statement) {
    const Expr *target = statement->target, *rate = find_rate(target);
    const Expr *named = rate ? rate : target;
    statement->kind = STATEMENT_EQUATION;
    if (named->kind != EXPR_NAME && named->kind != EXPR_CALL && named->kind != EXPR_INDEX)
        return;
    statement->name = string_copy(named->text);
    statement->primes = named->primes;
    statement->indexed |= named->kind == EXPR_INDEX;
    statement->kind = named->primes ? STATEMENT_EQUATION : STATEMENT_DEFINITION;
    if (named->kind == EXPR_CALL &&
        (named->operand_count > 1 || !statement_is_time(statement, named->operands[0]))) {
        statement->kind = STATEMENT_INITIAL;
        statement->time = expr_copy(named->operands[named->operand_count - 1]);
    }
}

/* The arguments of a function are new names, so the ab of f(ab) is no product. */
static Expr *parse_left(const Statement *statement, const char *start, const char *end,
                        Error *error) {
    static const Vocabulary none = {0};
    Statement plain = *statement;
    if (vocabulary_meaning(statement->vocabulary, start, lexer_next(start, 0)) ==
        MEANING_FUNCTION) {
        plain.vocabulary = &none;
        Expr *call = statement_parse(&plain, start, end, error);
        if (call && call->kind == EXPR_CALL)
            return call;
        expr_free(call);
    }
    return statement_parse(statement, start, end, error);
}

bool target_read(Statement *statement, const char *start, const char *equals, Error *error) {
    const Statement blanked = {.text = string_copy(statement->text),
                               .place = statement->place,
                               .vocabulary = statement->vocabulary};
    char *left = blanked.text + (start - statement->text);
    statement->indexed = blank_index(left, (size_t)(equals - start));
    bool ok = read_leibniz(statement, left);
    if (!ok) {
        statement->target = parse_left(&blanked, left, left + (equals - start), error);
        ok = statement->target != NULL;
        if (ok)
            read_kind(statement);
    }
    free(blanked.text);
    return ok;
}

static bool takes_place_and_time(const Expr *call) {
    return call->operand_count == 2 && statement_is_name(call->operands[0], "x");
}

bool target_make_exact(Statement *statement, Error *error) {
    const Expr *target = statement->target;
    if (!statement->name)
        return error_set(error, "an exact solution has one name before \"=\", as in exact y = ...");
    const bool pde = statement->time && takes_place_and_time(target) &&
                     statement_is_time(statement, statement->time);
    if (statement->time && !pde)
        return error_set(error, "an exact solution is a formula in %s: write exact %s = ...",
                         statement->vocabulary->variable, statement->name);
    if (target && target->kind == EXPR_INDEX && !statement_is_name(target->operands[0], "i"))
        return error_set(error, "an exact solution holds at every point: write exact %s[i] = ...",
                         statement->name);
    statement->kind = pde ? STATEMENT_PDE : STATEMENT_EXACT;
    return true;
}

static bool names_arguments(const Expr *call) {
    for (size_t i = 0; i < call->operand_count; i++)
        if (call->operands[i]->kind != EXPR_NAME || call->operands[i]->primes > 0)
            return false;
    return call->primes == 0;
}

static bool make_function(Statement *statement, Error *error) {
    const Expr *call = statement->target;
    if (function_find(call->text) || expr_is_choice(call))
        return statement_error(
            statement, error, "%s is built in: use it as it is, or give your function another name",
            call->text);
    for (size_t i = 0; i < call->operand_count; i++)
        for (size_t j = 0; j < i; j++)
            if (statement_is_name(call->operands[i], call->operands[j]->text))
                return statement_error(statement, error,
                                       "two arguments are called %.64s: rename one",
                                       call->operands[j]->text);
    statement->kind = STATEMENT_FUNCTION;
    return true;
}

bool target_settle(Statement *statement, const Statements *list, Error *error) {
    if (statement->kind != STATEMENT_DEFINITION && statement->kind != STATEMENT_INITIAL)
        return true;
    const char *name = statement->name;
    const Statement *equation = NULL;
    for (const Statement *at = NULL; !equation && statements_next(list, STATEMENT_EQUATION, &at);)
        equation = strcmp(at->name, name) == 0 ? at : NULL;
    const Expr *target = statement->target;
    const bool on_grid = equation && equation->indexed;
    if (statement->kind == STATEMENT_DEFINITION) {
        if (on_grid && target->kind == EXPR_INDEX)
            statement->kind = STATEMENT_BOUNDARY;
        return true;
    }
    if (!statement->time || !target || target->kind == EXPR_NAME) /* as in y0 = 1 */
        return true;
    if (!equation && !statement->is_override && !statement->indexed && names_arguments(target))
        return make_function(statement, error);
    if (target->operand_count == 1 || (takes_place_and_time(target) && (on_grid || !equation)))
        return true;
    if (on_grid)
        return statement_error(statement, error,
                               "write an initial profile as %s(x, 0) = ..., and a boundary value "
                               "as %s[0] = ... or %s[m+1] = ...",
                               name, name, name);
    return statement_error(statement, error,
                           "write an initial value as in y(0) = 1, and a function with names for "
                           "its arguments, as in f(a, b) = a*b");
}
