#include "expr/translate.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool translate_constant(Graph *graph, const Expr *name, Node *node) {
    const bool pi = strcasecmp(name->text, "pi") == 0;
    if (name->kind != EXPR_NAME || name->primes > 0 || (!pi && strcmp(name->text, "e") != 0))
        return false;
    *node = graph_constant(graph, pi ? M_PI : M_E);
    return true;
}

/* 1 if a >= b, and otherwise 0. */
static Node at_least(Graph *graph, Node a, Node b) {
    const Node difference = graph_combine(graph, OP_SUBTRACT, a, b);
    return graph_call(graph, function_find("step"), difference, difference);
}

static Node opposite(Graph *graph, Node truth) {
    return graph_combine(graph, OP_SUBTRACT, graph_constant(graph, 1), truth);
}

static Node compare(Graph *graph, const char *sign, Node a, Node b) {
    if (strcmp(sign, "==") == 0)
        return graph_combine(graph, OP_MULTIPLY, at_least(graph, a, b), at_least(graph, b, a));
    const bool less = sign[0] == '<' || strcmp(sign, "≤") == 0, strict = sign[1] == '\0';
    const Node low = less ? a : b, high = less ? b : a;
    return strict ? opposite(graph, at_least(graph, low, high)) : at_least(graph, high, low);
}

/* Gives 1 or 0. A chain such as 0 < x < 1 holds if every link does; `last` gets its end. */
static bool translate_chain(Translator *translator, const Expr *expr, Node *truth, Node *last,
                            Error *error) {
    Graph *graph = translator->graph;
    *truth = graph_constant(graph, 1);
    if (!expr_is_comparison(expr))
        return translate(translator, expr, last, error);
    Node left = 0;
    if (!translate_chain(translator, expr->operands[0], truth, &left, error) ||
        !translate(translator, expr->operands[1], last, error))
        return false;
    *truth = graph_combine(graph, OP_MULTIPLY, *truth, compare(graph, expr->text, left, *last));
    return true;
}

/* Of a choice that is made once and for all, only the chosen branch is read. */
static bool translate_choice(Translator *translator, const Expr *call, Node *node, Error *error) {
    Graph *graph = translator->graph;
    if (call->operand_count != 3)
        return error_at(error, expr_place(call),
                        "if takes a condition and two values, as in if(t < 1, 2, 0)");
    Node truth = 0, last = 0, yes = 0, no = 0;
    if (!translate_chain(translator, call->operands[0], &truth, &last, error))
        return false;
    if (!expr_is_comparison(call->operands[0]))
        truth = opposite(graph, compare(graph, "==", last, graph_constant(graph, 0)));
    if (graph_equals(graph, truth, 0) || graph_equals(graph, truth, 1))
        return translate(translator, call->operands[graph_equals(graph, truth, 1) ? 1 : 2], node,
                         error);
    if (!translate(translator, call->operands[1], &yes, error) ||
        !translate(translator, call->operands[2], &no, error))
        return false;
    yes = graph_combine(graph, OP_SCALE, truth, yes);
    no = graph_combine(graph, OP_SCALE, opposite(graph, truth), no);
    *node = graph_combine(graph, OP_ADD, yes, no);
    return true;
}

static bool translate_call(Translator *translator, const Expr *call, Node *node, Error *error) {
    if (expr_is_choice(call))
        return translate_choice(translator, call, node, error);
    const Function *function = call->primes == 0 ? function_find(call->text) : NULL;
    if (!function)
        return translator->resolve(translator, call, node, error);
    const size_t wanted = function->unary ? 1 : 2;
    if (call->operand_count < wanted || (call->operand_count > wanted && !function->chains))
        return error_at(error, expr_place(call), "%s takes %s, as in %s(%s)", call->text,
                        function->unary ? "one argument" : "two arguments", call->text,
                        function->unary ? "y" : "x, y");
    if (!translate(translator, call->operands[0], node, error))
        return false;
    if (function->unary)
        *node = graph_call(translator->graph, function, *node, *node);
    for (size_t i = 1; i < call->operand_count; i++) {
        Node next = 0;
        if (!translate(translator, call->operands[i], &next, error))
            return false;
        *node = graph_call(translator->graph, function, *node, next);
    }
    return true;
}

bool translate(Translator *translator, const Expr *expr, Node *node, Error *error) {
    static const Operation operations[] = {[EXPR_ADD] = OP_ADD,
                                           [EXPR_SUBTRACT] = OP_SUBTRACT,
                                           [EXPR_MULTIPLY] = OP_MULTIPLY,
                                           [EXPR_DIVIDE] = OP_DIVIDE};
    Graph *graph = translator->graph;
    if (expr->kind == EXPR_NAME || expr->kind == EXPR_INDEX)
        return translator->resolve(translator, expr, node, error);
    if (expr->kind == EXPR_CALL)
        return translate_call(translator, expr, node, error);
    if (expr->kind == EXPR_NUMBER) {
        const double value = strtod(expr->text, NULL);
        if (!isfinite(value))
            return error_at(error, expr_place(expr),
                            "this number is too large to hold: the limit is about 1.8e308");
        *node = graph_typed_constant(graph, value, expr->text);
        return true;
    }
    Node operands[2] = {0};
    for (size_t i = 0; i < expr->operand_count; i++)
        if (!translate(translator, expr->operands[i], &operands[i], error))
            return false;
    if (expr->kind == EXPR_NEGATE)
        *node = graph_negate(graph, operands[0]);
    else if (expr->kind == EXPR_POWER)
        *node = graph_power(graph, operands[0], operands[1]);
    else
        *node = graph_combine(graph, operations[expr->kind], operands[0], operands[1]);
    return true;
}
