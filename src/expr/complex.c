#include "expr/complex.h"

#include "base/memory.h"
#include "expr/derive.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The parts of a function of x + iy. Roots and logarithms take the principal branch. Tangents
 * are written so that no two parts of a quotient overflow. */
static const char *const RULES[][3] = {
    {"re", "x", "0"},
    {"im", "y", "0"},
    {"conj", "x", "-y"},
    {"abs", "hypot(x, y)", "0"},
    {"exp", "exp(x)*cos(y)", "exp(x)*sin(y)"},
    {"log", "log(hypot(x, y))", "atan2(y, x)"},
    {"sqrt", "sqrt(hypot(x, y))*cos(atan2(y, x)/2)", "sqrt(hypot(x, y))*sin(atan2(y, x)/2)"},
    {"sin", "sin(x)*cosh(y)", "cos(x)*sinh(y)"},
    {"cos", "cos(x)*cosh(y)", "-sin(x)*sinh(y)"},
    {"tan", "sin(2x)*sech(2y)/(1 + cos(2x)*sech(2y))", "tanh(2y)/(1 + cos(2x)*sech(2y))"},
    {"sinh", "sinh(x)*cos(y)", "cosh(x)*sin(y)"},
    {"cosh", "cosh(x)*cos(y)", "sinh(x)*sin(y)"},
    {"tanh", "tanh(2x)/(1 + cos(2y)*sech(2x))", "sin(2y)*sech(2x)/(1 + cos(2y)*sech(2x))"},
};

static double same(double x) {
    return x;
}

static double nothing(double x) {
    return 0 * x;
}

const Function *complex_function(const char *name) {
    static const Function functions[] = {{"re", .unary = same, .partials = {"1"}},
                                         {"im", .unary = nothing, .partials = {"0"}},
                                         {"conj", .unary = same, .partials = {"1"}}};
    name = strcmp(name, "real") == 0 ? "re" : strcmp(name, "imag") == 0 ? "im" : name;
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        if (strcasecmp(name, functions[i].name) == 0)
            return &functions[i];
    return NULL;
}

static Parts multiply(Graph *graph, Parts a, Parts b) {
    return (Parts){
        derive_difference(graph, derive_product(graph, a.re, b.re),
                          derive_product(graph, a.im, b.im)),
        derive_sum(graph, derive_product(graph, a.re, b.im), derive_product(graph, a.im, b.re))};
}

static Parts divide(Graph *graph, Parts a, Parts b) {
    if (!graph_equals(graph, b.im, 0)) {
        const Parts conjugate = {b.re, graph_negate(graph, b.im)};
        a = multiply(graph, a, conjugate);
        b = multiply(graph, b, conjugate);
    }
    return (Parts){graph_combine(graph, OP_DIVIDE, a.re, b.re),
                   graph_equals(graph, a.im, 0) ? a.im
                                                : graph_combine(graph, OP_DIVIDE, a.im, b.re)};
}

/* Replaces z by the function's value. False if it has no rule. */
static bool apply(Graph *graph, const char *function, Parts *z) {
    for (size_t i = 0; i < COUNT_OF(RULES); i++) {
        if (strcmp(function, RULES[i][0]) == 0) {
            *z = (Parts){derive_formula(graph, RULES[i][1], z->re, z->im, 0),
                         derive_formula(graph, RULES[i][2], z->re, z->im, 0)};
            return true;
        }
    }
    return false;
}

/* Replaces a by the node's value for the operands a and b. False if it has no rule. */
static bool combine(Graph *graph, const GraphNode *node, Parts *a, Parts b) {
    const bool real = graph_equals(graph, a->im, 0) && graph_equals(graph, b.im, 0);
    if (real && !(node->function && complex_function(node->function->name)))
        a->re = graph_repeat(graph, node, a->re, b.re);
    else if (node->operation == OP_ADD)
        *a = (Parts){derive_sum(graph, a->re, b.re), derive_sum(graph, a->im, b.im)};
    else if (node->operation == OP_SUBTRACT)
        *a = (Parts){derive_difference(graph, a->re, b.re), derive_difference(graph, a->im, b.im)};
    else if (node->operation != OP_CALL)
        *a = node->operation == OP_DIVIDE ? divide(graph, *a, b) : multiply(graph, *a, b);
    else if (node->function != function_find("pow"))
        return apply(graph, node->function->name, a);
    else {
        apply(graph, "log", a);
        *a = multiply(graph, *a, b);
        apply(graph, "exp", a);
    }
    return true;
}

const Function *complex_split(Graph *graph, Node root, Node unit, const Parts *states,
                              Parts *parts) {
    const Node zero = graph_constant(graph, 0);
    uint32_t *uses = graph_uses(graph, &root, 1);
    Parts *of = NEW(Parts, root + 1);
    const Function *refused = NULL;
    for (Node i = 0; i <= root && !refused; i++) {
        const GraphNode node = graph->nodes[i];
        if (!uses[i])
            continue;
        if (graph_has_operands(&node)) {
            of[i] = of[node.left];
            refused = combine(graph, &node, &of[i], of[node.right]) ? NULL : node.function;
        } else if (node.operation == OP_STATE) {
            of[i] = states[node.index];
        } else {
            of[i] = i == unit ? (Parts){zero, graph_constant(graph, 1)} : (Parts){i, zero};
        }
    }
    *parts = of[root];
    free(of);
    free(uses);
    return refused;
}
