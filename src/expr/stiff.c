#include "expr/stiff.h"

#include "base/memory.h"
#include "expr/derive.h"

#include <stdlib.h>

static double first(double term, double time) {
    (void)time;
    return term;
}

/* Its second argument is the time, which keeps the mark on a constant from being folded away. */
static const Function MARK = {"stiff", .binary = first, .partials = {"1"}};

Node stiff_mark(Graph *graph, Node term) {
    return graph_call(graph, &MARK, term, graph_time(graph));
}

bool stiff_is_mark(const GraphNode *node) {
    return node->function == &MARK;
}

/* One part of a sum, product or quotient, from that part of its operands. */
static Node combine(Graph *graph, Operation operation, Node left, Node right) {
    if (operation == OP_ADD)
        return derive_sum(graph, left, right);
    if (operation == OP_SUBTRACT)
        return derive_difference(graph, left, right);
    const bool vanishes =
        graph_equals(graph, left, 0) || (operation != OP_DIVIDE && graph_equals(graph, right, 0));
    return vanishes ? graph_constant(graph, 0) : graph_combine(graph, operation, left, right);
}

static StiffTerms apply(Graph *graph, const GraphNode *node, StiffTerms a, StiffTerms b) {
    const Node zero = graph_constant(graph, 0);
    const Operation op = node->operation;
    if (stiff_is_mark(node))
        return (StiffTerms){a.whole, true, zero, a.whole};
    const Node whole = graph_repeat(graph, node, a.whole, b.whole);
    StiffTerms terms = {whole, a.additive && b.additive, whole, zero};
    if (a.stiff == zero && b.stiff == zero)
        return terms;
    const bool sum = op == OP_ADD || op == OP_SUBTRACT;
    const bool scaled = op != OP_CALL && (b.stiff == zero || (a.stiff == zero && op != OP_DIVIDE));
    terms.additive &= sum || scaled;
    if (terms.additive) {
        terms.plain = combine(graph, op, a.plain, b.plain);
        terms.stiff = combine(graph, op, sum || a.stiff != zero ? a.stiff : a.whole,
                              sum || b.stiff != zero ? b.stiff : b.whole);
    }
    return terms;
}

StiffTerms stiff_separate(Graph *graph, Node root) {
    const Node zero = graph_constant(graph, 0);
    uint32_t *uses = graph_uses(graph, &root, 1);
    StiffTerms *of = NEW(StiffTerms, root + 1);
    for (Node i = 0; i <= root; i++) {
        const GraphNode node = graph->nodes[i];
        if (uses[i])
            of[i] = graph_has_operands(&node) ? apply(graph, &node, of[node.left], of[node.right])
                                              : (StiffTerms){i, true, i, zero};
    }
    const StiffTerms terms = of[root];
    free(of);
    free(uses);
    return terms;
}
