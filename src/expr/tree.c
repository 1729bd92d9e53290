#include "expr/tree.h"

#include "base/memory.h"
#include "expr/lexer.h"

#include <stdlib.h>
#include <strings.h>

Expr *expr_join(ExprKind kind, Place place, Expr *left, Expr *right) {
    Expr *expr = NEW(Expr, 1);
    *expr = (Expr){.kind = kind,
                   .operand_count = right ? 2 : 1,
                   .operands = {left, right},
                   .column = place.column,
                   .lines = place.line - 1,
                   .height = 1 + size_max(left->height, right ? right->height : 0)};
    return expr;
}

void expr_free(Expr *expr) {
    if (!expr)
        return;
    for (size_t i = 0; i < expr->operand_count; i++)
        expr_free(expr->operands[i]);
    free(expr->text);
    free(expr);
}

Expr *expr_copy(const Expr *expr) {
    if (!expr)
        return NULL;
    Expr *copy = NEW(Expr, 1);
    *copy = *expr;
    copy->text = string_copy(expr->text);
    for (size_t i = 0; i < expr->operand_count; i++)
        copy->operands[i] = expr_copy(expr->operands[i]);
    return copy;
}

bool expr_is_choice(const Expr *expr) {
    return expr->kind == EXPR_CALL && expr->primes == 0 && strcasecmp(expr->text, "if") == 0;
}

bool expr_is_comparison(const Expr *expr) {
    return expr->kind == EXPR_CALL && lexer_next(expr->text, 0).kind == TOKEN_COMPARE;
}

typedef enum { BINDS_SUM, BINDS_PRODUCT, BINDS_SIGN, BINDS_POWER, BINDS_ATOM } Binds;

static const struct {
    const char *sign;
    Binds self, left, right; /* how tightly it binds, and its operands must */
} FORMS[] = {
    [EXPR_NUMBER] = {.self = BINDS_ATOM},
    [EXPR_NAME] = {.self = BINDS_ATOM},
    [EXPR_CALL] = {.self = BINDS_ATOM},
    [EXPR_INDEX] = {.self = BINDS_ATOM},
    [EXPR_NEGATE] = {"-", BINDS_SIGN, BINDS_POWER, BINDS_POWER},
    [EXPR_ADD] = {" + ", BINDS_SUM, BINDS_SUM, BINDS_PRODUCT},
    [EXPR_SUBTRACT] = {" - ", BINDS_SUM, BINDS_SUM, BINDS_PRODUCT},
    [EXPR_MULTIPLY] = {"*", BINDS_PRODUCT, BINDS_PRODUCT, BINDS_POWER},
    [EXPR_DIVIDE] = {"/", BINDS_PRODUCT, BINDS_PRODUCT, BINDS_POWER},
    [EXPR_POWER] = {"^", BINDS_POWER, BINDS_ATOM, BINDS_ATOM},
};

static void write_operand(const Expr *expr, Binds least, Text *out) {
    const bool bracketed = FORMS[expr->kind].self < least;
    text_add(out, bracketed ? "(" : "");
    expr_write(expr, out);
    text_add(out, bracketed ? ")" : "");
}

static void write_name(const Expr *name, Text *out) {
    const bool index = name->kind == EXPR_INDEX;
    text_add(out, name->text);
    text_repeat(out, "'", index ? 0 : name->primes);
    for (size_t i = 0; i < name->operand_count; i++) {
        text_add(out, i > 0 ? ", " : index ? "[" : "(");
        expr_write(name->operands[i], out);
    }
    text_add(out, index ? "]" : name->operand_count > 0 ? ")" : "");
    text_repeat(out, "'", index ? name->primes : 0);
}

void expr_write(const Expr *expr, Text *out) {
    if (expr_is_comparison(expr)) {
        expr_write(expr->operands[0], out);
        text_printf(out, " %s ", expr->text);
        expr_write(expr->operands[1], out);
    } else if (FORMS[expr->kind].sign) {
        if (expr->operand_count == 2)
            write_operand(expr->operands[0], FORMS[expr->kind].left, out);
        text_add(out, expr->text ? expr->text : FORMS[expr->kind].sign);
        write_operand(expr->operands[expr->operand_count - 1], FORMS[expr->kind].right, out);
    } else {
        write_name(expr, out);
    }
}
