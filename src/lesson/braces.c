#include "lesson/braces.h"

#include "expr/function.h"
#include "expr/syntax.h"
#include "lesson/quantity.h"

#include <stdlib.h>
#include <string.h>

/* The names in an expression, by their kind. */
typedef struct {
    size_t own;        /* from "let:" and "draw:" */
    size_t quantities; /* such as error, but not h or R, which are letters in any notes */
    size_t others;
} Census;

static void count_names(const Expr *expr, const Strings *own, Census *census) {
    for (size_t i = 0; i < expr->operand_count; i++)
        count_names(expr->operands[i], own, census);
    if (!expr->text || expr->kind == EXPR_NUMBER)
        return;
    if (expr->kind == EXPR_NAME && expr->primes == 0 && strings_contain(own, expr->text))
        census->own++;
    else if (expr->text[1] && quantity_find(expr->text))
        census->quantities++;
    else if (!function_find(expr->text) && strcmp(expr->text, "pi") != 0)
        census->others++;
}

/* All 0 unless the text is an expression, with or without a form after a colon. */
static Census census_of(const Strings *names, Span inside) {
    Census census = {0};
    if (!names || span_find_any(inside, "\\{"))
        return census;
    char *text = span_copy(inside);
    text[strcspn(text, ":")] = '\0';
    Vocabulary vocabulary = {.values = *names}; /* borrowed */
    quantity_add_names(&vocabulary.functions, text);
    Expr *expr = expr_parse_with(text, &vocabulary, &(Error){0});
    if (expr)
        count_names(expr, names, &census);
    expr_free(expr);
    strings_free(&vocabulary.functions);
    free(text);
    return census;
}

bool braces_are_shared(const Strings *names, Span argument) {
    if (argument.start[-1] != '{' || *argument.end != '}' ||
        (*argument.start == '(' && bracket_close(argument.start, argument.end) == argument.end - 1))
        return false;
    const Census census = census_of(names, argument);
    return census.own > 0 && census.quantities + census.others == 0;
}

bool braces_hold_value(const Strings *names, Span inside, bool tied) {
    if (!names || span_find_any(inside, "\\{") || !span_find_any(inside, LETTERS DIGITS "λθ"))
        return false;
    const Census census = census_of(names, inside);
    if (census.own + census.quantities > 0 || span_find_any(inside, "*:"))
        return true;
    const Word first = word_at(inside.start, inside.end);
    if (first.end - first.start == 3 && first.start[1] == '_')
        return false;
    return first.end == span_trim(inside).end || !(tied || span_find_any(inside, "^"));
}
