#include "expr/graph.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_PRODUCT_POWER = 8 };

void graph_free(Graph *graph) {
    for (size_t i = 0; i < graph->origin_count; i++)
        free(graph->origins[i].digits);
    free(graph->origins);
    free(graph->nodes);
    free(graph->slots);
    *graph = (Graph){0};
}

static uint64_t bits_of(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static bool same(const GraphNode *a, const GraphNode *b) {
    return a->operation == b->operation && a->left == b->left && a->right == b->right &&
           a->index == b->index && bits_of(a->value) == bits_of(b->value) &&
           a->function == b->function;
}

/* The slot that holds this node, or the empty one where it belongs. */
static Node *slot_of(const Graph *graph, const GraphNode *node) {
    const uint64_t parts[] = {node->operation, node->left, node->right, node->index,
                              bits_of(node->value)};
    uint64_t hash = 0;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        hash = (hash ^ parts[i]) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    for (;; hash++) {
        Node *slot = &graph->slots[hash % graph->slot_count];
        if (*slot == 0 || same(&graph->nodes[*slot - 1], node))
            return slot;
    }
}

static Node intern(Graph *graph, GraphNode node) {
    if (graph->count == GRAPH_MAX_NODES) {
        graph->full = true;
        return 0;
    }
    if (2 * graph->count >= graph->slot_count) {
        graph->slot_count = size_max(128, 2 * graph->slot_count);
        graph->nodes = RESIZE(GraphNode, graph->nodes, graph->slot_count / 2);
        free(graph->slots);
        graph->slots = NEW(Node, graph->slot_count);
        for (Node i = 0; i < graph->count; i++)
            *slot_of(graph, &graph->nodes[i]) = i + 1;
    }
    Node *slot = slot_of(graph, &node);
    if (*slot == 0) {
        graph->nodes[graph->count++] = node;
        *slot = (Node)graph->count;
    }
    return *slot - 1;
}

Node graph_constant(Graph *graph, double value) {
    return intern(graph, (GraphNode){.operation = OP_CONSTANT, .value = value});
}

static Node constant_from(Graph *graph, double value, const char *digits, GraphNode folded) {
    const Node constant = graph_constant(graph, value);
    if (graph->origin_count < GRAPH_MAX_ORIGINS) {
        graph->origins = GROW(Origin, graph->origins, graph->origin_count);
        graph->origins[graph->origin_count++] = (Origin){constant, string_copy(digits), folded};
    }
    return constant;
}

Node graph_typed_constant(Graph *graph, double value, const char *digits) {
    return constant_from(graph, value, digits, (GraphNode){0});
}

Node graph_time(Graph *graph) {
    return intern(graph, (GraphNode){.operation = OP_TIME, .uses_time = true});
}

Node graph_state(Graph *graph, size_t index) {
    const GraphNode node = {OP_STATE, .index = (uint32_t)index, .on_state = DEPENDS_LINEARLY};
    return intern(graph, node);
}

Node graph_variable(Graph *graph, size_t index) {
    const GraphNode node = {OP_VARIABLE, .index = (uint32_t)index, .uses_variable = true};
    return intern(graph, node);
}

double graph_apply(const GraphNode *node, double left, double right) {
    switch (node->operation) {
    case OP_ADD:
        return left + right;
    case OP_SUBTRACT:
        return left - right;
    case OP_MULTIPLY:
        return left * right;
    case OP_DIVIDE:
        return left / right;
    case OP_SCALE:
        return graph_scale(left, right);
    default:
        return node->function->unary ? node->function->unary(left)
                                     : node->function->binary(left, right);
    }
}

static Dependence dependence_of(Operation operation, const GraphNode *left,
                                const GraphNode *right) {
    const Dependence most = left->on_state > right->on_state ? left->on_state : right->on_state;
    if (most == DEPENDS_NOT || most == DEPENDS_GENERALLY || operation == OP_ADD ||
        operation == OP_SUBTRACT)
        return most;
    const GraphNode *coefficient =
        operation != OP_DIVIDE && left->on_state == DEPENDS_NOT ? left : right;
    if (operation == OP_CALL || coefficient->on_state != DEPENDS_NOT)
        return DEPENDS_GENERALLY;
    return coefficient->uses_time ? DEPENDS_LINEARLY_VARYING : most;
}

static Node fold_or_intern(Graph *graph, GraphNode node) {
    const GraphNode *left = &graph->nodes[node.left];
    const GraphNode *right = &graph->nodes[node.right];
    if (left->operation == OP_CONSTANT && right->operation == OP_CONSTANT)
        return constant_from(graph, graph_apply(&node, left->value, right->value), NULL, node);
    node.uses_time = left->uses_time || right->uses_time;
    node.uses_variable = left->uses_variable || right->uses_variable;
    node.on_state = dependence_of(node.operation, left, right);
    return intern(graph, node);
}

/* Only rewrites that give the same double for every operand. */
Node graph_combine(Graph *graph, Operation operation, Node left, Node right) {
    if (operation == OP_MULTIPLY && graph_equals(graph, left, 1))
        return right;
    if ((operation == OP_MULTIPLY || operation == OP_DIVIDE) && graph_equals(graph, right, 1))
        return left;
    if (operation == OP_SCALE && (graph_equals(graph, left, 0) || graph_equals(graph, right, 0)))
        return graph_constant(graph, 0);
    const bool swap = operation != OP_SUBTRACT && operation != OP_DIVIDE && right < left;
    const GraphNode node = {operation, .left = swap ? right : left, .right = swap ? left : right};
    return fold_or_intern(graph, node);
}

Node graph_negate(Graph *graph, Node node) {
    return graph_combine(graph, OP_MULTIPLY, graph_constant(graph, -1), node);
}

Node graph_call(Graph *graph, const Function *function, Node left, Node right) {
    const GraphNode node = {OP_CALL, left, function->unary ? left : right, .function = function};
    return fold_or_intern(graph, node);
}

Node graph_repeat(Graph *graph, const GraphNode *node, Node left, Node right) {
    return node->operation == OP_CALL ? graph_call(graph, node->function, left, right)
                                      : graph_combine(graph, node->operation, left, right);
}

static Node repeated_product(Graph *graph, Node base, unsigned times) {
    if (times == 1)
        return base;
    const Node half = repeated_product(graph, base, times / 2);
    const Node square = graph_combine(graph, OP_MULTIPLY, half, half);
    return times % 2 ? graph_combine(graph, OP_MULTIPLY, square, base) : square;
}

Node graph_power(Graph *graph, Node base, Node exponent) {
    const double n = graph_is_constant(graph, exponent) ? graph->nodes[exponent].value : NAN;
    if (n != floor(n) || n == 0 || fabs(n) > LARGEST_PRODUCT_POWER)
        return graph_call(graph, function_find("pow"), base, exponent);
    const Node product = repeated_product(graph, base, (unsigned)fabs(n));
    return n > 0 ? product : graph_combine(graph, OP_DIVIDE, graph_constant(graph, 1), product);
}

uint32_t *graph_uses(const Graph *graph, const Node *roots, size_t count) {
    uint32_t *uses = NEW(uint32_t, graph->count);
    for (size_t i = 0; i < count; i++)
        uses[roots[i]]++;
    for (size_t i = graph->count; i-- > 0;) {
        if (uses[i] && graph_has_operands(&graph->nodes[i])) {
            uses[graph->nodes[i].left]++;
            uses[graph->nodes[i].right]++;
        }
    }
    return uses;
}

void graph_import(Rewriter *rewriter, const Graph *source, const Node *roots, size_t count,
                  Node *results) {
    Graph *graph = rewriter->graph;
    const size_t known = source->count;
    uint32_t *uses = graph_uses(source, roots, count);
    Node *now = NEW(Node, known);
    for (Node i = 0; i < known; i++) {
        if (!uses[i])
            continue;
        const GraphNode node = source->nodes[i];
        if (graph_has_operands(&node))
            now[i] = graph_repeat(graph, &node, now[node.left], now[node.right]);
        else if (node.operation == OP_CONSTANT || !rewriter->replace)
            now[i] = intern(graph, node);
        else
            now[i] = rewriter->replace(rewriter, i);
    }
    for (size_t i = 0; i < count; i++)
        results[i] = now[roots[i]];
    free(now);
    free(uses);
}

Node graph_rewrite(Rewriter *rewriter, Node root) {
    graph_import(rewriter, rewriter->graph, &root, 1, &root);
    return root;
}

typedef struct {
    Rewriter rewriter;
    const Node *from, *to;
    size_t count;
} Substitution;

static Node substitute(Rewriter *rewriter, Node leaf) {
    const Substitution *substitution = (const Substitution *)rewriter;
    for (size_t i = 0; i < substitution->count; i++)
        if (substitution->from[i] == leaf)
            return substitution->to[i];
    return leaf;
}

Node graph_substitute(Graph *graph, Node root, const Node *from, const Node *to, size_t count) {
    Substitution substitution = {{graph, substitute}, from, to, count};
    return graph_rewrite(&substitution.rewriter, root);
}
