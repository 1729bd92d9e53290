#include "problem/symbolic.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "expr/derive.h"
#include "expr/terms.h"
#include "problem/code.h"

#include <math.h>
#include <stdlib.h>

enum { LINE_WIDTH = 72 };

/* Takes a leaf of the problem's graph to the row that lies `shift` points further on a grid. */
typedef struct {
    Rewriter rewriter;
    const Graph *source;
    const RowBlock *block; /* NULL without a grid */
    size_t shift;
} Importer;

static Node import_leaf(Rewriter *rewriter, Node leaf) {
    const Importer *importer = (const Importer *)rewriter;
    const GraphNode *node = &importer->source->nodes[leaf];
    if (node->operation == OP_TIME)
        return graph_time(rewriter->graph);
    if (node->operation == OP_STATE)
        return graph_state(rewriter->graph, node->index + importer->shift);
    return importer->block
               ? graph_constant(rewriter->graph, (double)(importer->block->point + importer->shift))
               : graph_variable(rewriter->graph, node->index - CODE_FIRST_PARAMETER);
}

void symbolic_add_primes(const char *name, size_t order, Text *out) {
    static const char *const primes[] = {"", "′", "″", "‴"};
    for (const char *at = name; *at; at++) {
        if (*at == '\'')
            order++;
        else
            text_add_char(out, *at);
    }
    if (order < COUNT_OF(primes))
        text_add(out, primes[order]);
    else
        text_printf(out, "⁽%s⁾", superscript((long)order).text);
}

void symbolic_name(const Problem *problem, size_t unknown, size_t order, Text *out) {
    symbolic_add_primes(problem->unknowns.items[unknown], order, out);
}

static void name_states(Symbolic *symbolic, size_t highest_order) {
    const size_t size = symbolic->problem->size;
    Strings *states = &symbolic->names.states;
    while (states->count < (highest_order + 1) * size) {
        Text name = {0};
        symbolic_name(symbolic->problem, states->count % size, states->count / size, &name);
        strings_add(states, text_string(&name));
        text_free(&name);
    }
}

/* The whole of f if `part` is NULL, and else its plain or its stiff terms. The caller frees them.
 */
static Node *import_slopes(Symbolic *symbolic, const size_t *part) {
    const Problem *problem = symbolic->problem;
    const ProblemCode *code = problem->code;
    Node *slopes = NEW(Node, problem->size);
    Importer importer = {.rewriter = {&symbolic->graph, import_leaf}, .source = &code->graph};
    if (!problem->mesh) {
        const Node *source = part ? code->stiff_parts[*part] : code->slopes;
        if (code->named_slopes)
            source = code->named_slopes + (part ? *part + 1 : 0) * problem->size;
        graph_import(&importer.rewriter, &code->graph, source, problem->size, slopes);
    }
    for (size_t b = 0; b < code->block_count; b++) {
        const RowBlock *block = importer.block = &code->blocks[b];
        for (importer.shift = 0; importer.shift < block->count; importer.shift++)
            graph_import(&importer.rewriter, &code->graph,
                         part ? &block->stiff_parts[*part] : &block->force, 1,
                         &slopes[block->row + importer.shift]);
    }
    return slopes;
}

Node *symbolic_part(Symbolic *symbolic, Splitting kind, size_t k) {
    Node *slopes = import_slopes(symbolic, kind == SPLITTING_STIFF ? &k : NULL);
    for (size_t i = 0; i < symbolic->problem->size; i++)
        if (!splitting_moves(symbolic->problem, kind, k, i))
            slopes[i] = graph_constant(&symbolic->graph, 0);
    return slopes;
}

Symbolic *symbolic_new(const Problem *problem) {
    if (problem->size > PROBLEM_MAX_UNKNOWNS || problem->code->mass)
        return NULL;
    Symbolic *symbolic = NEW(Symbolic, 1);
    *symbolic = (Symbolic){.problem = problem};
    graph_constant(&symbolic->graph, 0); /* what a full graph gives out must be harmless */
    symbolic->slopes = import_slopes(symbolic, NULL);
    symbolic->names.time = problem->variable;
    for (size_t i = 0; i < problem->parameter_count; i++)
        strings_add(&symbolic->names.variables, problem->parameters[i].name);
    strings_add(&symbolic->names.variables, "π");
    name_states(symbolic, 0);
    return symbolic;
}

void symbolic_free(Symbolic *symbolic) {
    if (!symbolic)
        return;
    graph_free(&symbolic->graph);
    strings_free(&symbolic->names.states);
    strings_free(&symbolic->names.variables);
    free(symbolic->slopes);
    free(symbolic);
}

bool symbolic_write(Symbolic *symbolic, Node node, Text *out) {
    return terms_write(&symbolic->graph, node, &symbolic->names, TERMS_READABLE,
                       SYMBOLIC_READABLE_WIDTH, out);
}

typedef struct {
    Rewriter rewriter;
    const Problem *problem;
} AtStart;

static Node value_of_leaf(Rewriter *rewriter, Node leaf) {
    const Problem *problem = ((const AtStart *)rewriter)->problem;
    const GraphNode node = rewriter->graph->nodes[leaf];
    if (node.operation == OP_VARIABLE)
        return graph_constant(rewriter->graph, node.index < problem->parameter_count
                                                   ? problem->parameters[node.index].value
                                                   : M_PI);
    return graph_constant(rewriter->graph, node.operation == OP_TIME
                                               ? problem->t_start
                                               : problem->y_start[node.index]);
}

/* Terms that cancel are taken out first, as they are where the node is written. */
double symbolic_start_value(Symbolic *symbolic, Node node) {
    AtStart start = {{&symbolic->graph, value_of_leaf}, symbolic->problem};
    Node simplified = node;
    const Node value = graph_rewrite(
        &start.rewriter, terms_simplify(&symbolic->graph, &simplified) ? simplified : node);
    return symbolic->graph.full ? NAN : symbolic->graph.nodes[value].value;
}

/* Whether the next state is the derivative of this one, as x′ is of x where x″ is given. */
static bool is_followed(const Problem *problem, size_t state) {
    return !problem->mesh && state + 1 < problem->size &&
           problem->code->graph.nodes[problem->code->slopes[state]].operation == OP_STATE &&
           problem->code->graph.nodes[problem->code->slopes[state]].index == state + 1 &&
           string_ends_with(problem->unknowns.items[state + 1], "'");
}

/* The rate of a state is its slope, or else its own next derivative. */
static bool write_derivative(Symbolic *symbolic, Node slope, size_t order, bool by_slopes,
                             Text *out) {
    const size_t size = symbolic->problem->size, states = by_slopes ? size : (order - 1) * size;
    Node *rates = NEW(Node, states);
    for (size_t i = 0; i < states; i++)
        rates[i] = by_slopes || is_followed(symbolic->problem, i)
                       ? symbolic->slopes[i]
                       : graph_state(&symbolic->graph, i + size);
    size_t k = 1;
    for (; k < order && terms_simplify(&symbolic->graph, &slope); k++)
        derive_in_time(&symbolic->graph, rates, &slope, 1, &slope);
    free(rates);
    return k >= order && symbolic_write(symbolic, slope, out);
}

bool symbolic_derivative(Symbolic *symbolic, size_t unknown, size_t order, Text *out) {
    for (; order > 1 && is_followed(symbolic->problem, unknown); order--)
        unknown++;
    name_states(symbolic, order);
    const Node slope = symbolic->slopes[unknown];
    Text whole = {0}, lower = {0};
    const size_t width = write_derivative(symbolic, slope, order, true, &whole)
                             ? unicode_width(text_string(&whole))
                             : SIZE_MAX;
    const bool lowered = width > LINE_WIDTH &&
                         write_derivative(symbolic, slope, order, false, &lower) &&
                         unicode_width(text_string(&lower)) < width;
    text_add(out, text_string(lowered ? &lower : &whole));
    text_free(&whole);
    text_free(&lower);
    return lowered || width != SIZE_MAX;
}
