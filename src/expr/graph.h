/* Expressions in the time t and a state y, as a graph in which equal parts are one node.
 * Constants are folded, but nothing is reordered and no NaN is lost: 0*x stays a product. */
#ifndef KUTTA_EXPR_GRAPH_H
#define KUTTA_EXPR_GRAPH_H

#include "expr/function.h"

#include <stdint.h>

enum { GRAPH_MAX_NODES = 200000, GRAPH_MAX_ORIGINS = 4096 };

/* A position in Graph.nodes. A node comes after its operands. */
typedef uint32_t Node;

typedef enum {
    OP_CONSTANT,
    OP_TIME,
    OP_STATE,
    OP_VARIABLE, /* stands for something else: an argument of a function, or a point of a grid */
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_SCALE, /* a product in which 0 beats Inf and NaN, for the chain rule */
    OP_CALL,
} Operation;

/* Each is more general than the one before. */
typedef enum {
    DEPENDS_NOT,
    DEPENDS_LINEARLY,         /* with coefficients that are constant in time */
    DEPENDS_LINEARLY_VARYING, /* with coefficients that may change in time */
    DEPENDS_GENERALLY,
} Dependence;

typedef struct {
    Operation operation;
    Node left; /* both are the argument of a unary function */
    Node right;
    uint32_t index;           /* of an OP_STATE or an OP_VARIABLE */
    double value;             /* of an OP_CONSTANT */
    const Function *function; /* of an OP_CALL */
    bool uses_time;
    bool uses_variable;
    Dependence on_state;
} GraphNode;

/* Where a constant came from: digits that were typed, or else a node that was folded. */
typedef struct {
    Node constant;
    char *digits;
    GraphNode folded;
} Origin;

/* Starts as {0}. */
typedef struct {
    GraphNode *nodes;
    size_t count;
    Node *slots; /* a hash table of nodes, each plus 1 */
    size_t slot_count;
    Origin *origins; /* the first so many, in order, for rational.h */
    size_t origin_count;
    bool full; /* GRAPH_MAX_NODES was reached, and nodes given out since then mean nothing */
} Graph;

void graph_free(Graph *graph);

Node graph_constant(Graph *graph, double value);
Node graph_typed_constant(Graph *graph, double value, const char *digits);
Node graph_time(Graph *graph);
Node graph_state(Graph *graph, size_t index);
Node graph_variable(Graph *graph, size_t index);

/* For any operation with operands but OP_CALL. */
Node graph_combine(Graph *graph, Operation operation, Node left, Node right);
Node graph_negate(Graph *graph, Node node);

/* Small whole powers become products. */
Node graph_power(Graph *graph, Node base, Node exponent);

/* A unary function ignores `right`. */
Node graph_call(Graph *graph, const Function *function, Node left, Node right);

/* The operation or call of a node of any graph, on other operands. */
Node graph_repeat(Graph *graph, const GraphNode *node, Node left, Node right);

static inline bool graph_is_constant(const Graph *graph, Node node) {
    return graph->nodes[node].operation == OP_CONSTANT;
}

static inline bool graph_equals(const Graph *graph, Node node, double value) {
    return graph_is_constant(graph, node) && graph->nodes[node].value == value;
}

static inline bool graph_has_operands(const GraphNode *node) {
    const Operation op = node->operation;
    return op == OP_ADD || op == OP_SUBTRACT || op == OP_MULTIPLY || op == OP_DIVIDE ||
           op == OP_SCALE || op == OP_CALL;
}

static inline double graph_scale(double left, double right) {
    return left == 0 || right == 0 ? 0 : left * right;
}

/* The value of a node that has operands, from theirs. */
double graph_apply(const GraphNode *node, double left, double right);

/* For each node, how often the roots and the nodes under them use it. The caller frees this. */
uint32_t *graph_uses(const Graph *graph, const Node *roots, size_t count);

/* A user makes this the first member of a struct that holds what `replace` needs. */
typedef struct Rewriter Rewriter;
struct Rewriter {
    Graph *graph;
    Node (*replace)(Rewriter *rewriter, Node leaf); /* for the time, a state or a variable */
};

/* The root with all its leaves replaced at once, and constants folded anew. */
Node graph_rewrite(Rewriter *rewriter, Node root);

/* The same for several roots of any graph, which go into the rewriter's. `replace` gets the leaves
 * of the source; if it is NULL they stay as they are. */
void graph_import(Rewriter *rewriter, const Graph *source, const Node *roots, size_t count,
                  Node *results);

/* As graph_rewrite, where each of the leaves `from` becomes its partner in `to`. */
Node graph_substitute(Graph *graph, Node root, const Node *from, const Node *to, size_t count);

#endif
