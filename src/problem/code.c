#include "problem/code.h"

#include "base/memory.h"
#include "expr/derive.h"

#include <stdlib.h>

static void note_dependence(Problem *problem, Node slope) {
    const GraphNode *node = &problem->code->graph.nodes[slope];
    problem->autonomous &= !node->uses_time;
    problem->linear &= node->on_state != DEPENDS_GENERALLY;
    problem->constant_jacobian &= node->on_state <= DEPENDS_LINEARLY;
}

void code_compile_slopes(Problem *problem) {
    ProblemCode *code = problem->code;
    for (size_t i = 0; i < problem->size; i++)
        note_dependence(problem, code->slopes[i]);
    code->parts[CODE_FORCE] = program_compile(&code->graph, code->slopes, problem->size);
}

void code_compile_derivatives(Problem *problem) {
    ProblemCode *code = problem->code;
    const size_t size = problem->size;
    Graph *graph = &code->graph;
    Node column[PROBLEM_MAX_UNKNOWNS];
    Node *matrix = NEW(Node, size * size);
    for (size_t j = 0; j < size; j++) {
        derive(graph, code->slopes, size, graph_state(graph, j), column);
        for (size_t i = 0; i < size; i++)
            matrix[i * size + j] = column[i];
    }
    derive(graph, code->slopes, size, graph_time(graph), column);
    code->parts[CODE_JACOBIAN] = program_compile(graph, matrix, size * size);
    code->parts[CODE_TIME_DERIVATIVE] = program_compile(graph, column, size);
    free(matrix);
}

void code_compile_block(Problem *problem, RowBlock *block) {
    ProblemCode *code = problem->code;
    Graph *graph = &code->graph;
    const size_t point = block->point, count = block->count;
    const size_t first = code->pattern.starts[block->row];
    const size_t entries = code->pattern.starts[block->row + 1] - first;
    Node rate = 0, *jacobian = NEW(Node, entries);
    for (size_t e = 0; e < entries; e++)
        derive(graph, &block->force, 1, graph_state(graph, code->pattern.columns[first + e]),
               &jacobian[e]);
    derive(graph, &block->force, 1, graph_time(graph), &rate);
    block->parts[CODE_FORCE] = batch_compile(graph, &block->force, 1, point, count);
    block->parts[CODE_JACOBIAN] = batch_compile(graph, jacobian, entries, point, count);
    block->parts[CODE_TIME_DERIVATIVE] = batch_compile(graph, &rate, 1, point, count);
    free(jacobian);
    code->slope_nodes += count * batch_length(block->parts[CODE_FORCE]);
    note_dependence(problem, block->force);
}

void code_free_formulas(ProblemCode *code) {
    graph_free(&code->graph);
    free(code->slopes);
    for (size_t part = 0; part < CODE_PARTS; part++) {
        program_free(code->parts[part]);
        for (size_t i = 0; i < code->block_count; i++)
            batch_free(code->blocks[i].parts[part]);
    }
    free(code->blocks);
}
