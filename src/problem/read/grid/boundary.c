#include "problem/read/grid/boundary.h"

#include "base/memory.h"
#include "expr/derive.h"
#include "problem/read/compile/given.h"

#include <math.h>
#include <stdlib.h>

Node *boundary_states(const Graph *graph, const Node *roots, size_t root_count, size_t *count) {
    uint32_t *uses = graph_uses(graph, roots, root_count);
    Node *states = NEW(Node, graph->count);
    *count = 0;
    for (Node i = 0; i < graph->count; i++)
        if (uses[i] && graph->nodes[i].operation == OP_STATE)
            states[(*count)++] = i;
    free(uses);
    return states;
}

/* NULL if the point is an unknown's, or too far out. */
static Ghost *ghost_at(Boundary *boundary, size_t field, double point) {
    const double m = (double)boundary->scope->problem->mesh->points;
    if (point <= 0 && point > -MESH_MAX_REACH)
        return &boundary->ghosts[field][(size_t)-point];
    if (point > m && point <= m + MESH_MAX_REACH)
        return &boundary->ghosts[field][MESH_MAX_REACH + (size_t)(point - m - 1)];
    return NULL;
}

/* A copy from afar would spoil the band. One from the very other end is meant to join them. */
static bool stays_near(const Scope *scope, Node node, double point) {
    const Graph *graph = scope->translator.graph;
    const double m = (double)scope->problem->mesh->points, other_end = point <= 0 ? m : 1;
    size_t count = 0;
    Node *states = boundary_states(graph, &node, 1, &count);
    bool near = true;
    for (size_t i = 0; i < count; i++) {
        const double from = grid_value_of(graph, states[i]).index.value;
        near &= fabs(from - point) <= 2 * MESH_MAX_REACH && (from != other_end || m <= 4);
    }
    free(states);
    return near;
}

static bool read_ghost(Boundary *boundary, const Statement *statement, Error *error) {
    Scope *scope = boundary->scope;
    const char *name = statement->name;
    Index index;
    size_t field = 0;
    if (!given_find_unknown(scope, statement, &field, error) ||
        !index_read(scope, statement, statement->target, &index, error))
        return false;
    Ghost *ghost = ghost_at(boundary, field, index.value);
    if (!ghost || !index.fixed || index.value != floor(index.value))
        return statement_error(statement, error,
                               "%s[1] to %s[m] are the unknowns: give a boundary value as %s[0] = "
                               "... or %s[m+1] = ..., and the initial profile as %s(x, 0) = ...",
                               name, name, name, name, name);
    if (!statement_keep(&ghost->statement, statement, "this boundary value", error) ||
        !scope_translate(scope, statement, statement->value, &ghost->node, error))
        return false;
    ghost->node = index_move(scope->translator.graph, ghost->node, index);
    return stays_near(scope, ghost->node, index.value) ||
           statement_error(statement, error,
                           "a boundary value can use only points near its own end: to join the "
                           "ends, write the line \"periodic: yes\"");
}

bool boundary_read(Boundary *boundary, Scope *scope, Error *error) {
    *boundary = (Boundary){.scope = scope};
    for (const Statement *at = NULL; statements_next(scope->statements, STATEMENT_BOUNDARY, &at);)
        if (!read_ghost(boundary, at, error))
            return false;
    return true;
}

typedef struct {
    Rewriter rewriter;
    Boundary *boundary;
    const Statement *statement;
    size_t point;
    bool open;
    Error *error;
    bool failed;
} Placement;

/* How fast a laid node changes in time. An unknown's rate is the next unknown, as for u and u'. */
static Node rate_of(Placement *placement, Node node) {
    Graph *graph = placement->rewriter.graph;
    const Scope *scope = placement->boundary->scope;
    const Mesh *mesh = scope->problem->mesh;
    const size_t size = mesh->points * mesh->fields.count;
    size_t count = 0;
    Node *states = boundary_states(graph, &node, 1, &count);
    Node sum = 0, partial = 0;
    derive(graph, &node, 1, graph_time(graph), &sum);
    for (size_t i = 0; i < count; i++) {
        const size_t unknown = graph->nodes[states[i]].index, next = unknown / mesh->points + 1;
        const bool has_next =
            next < mesh->fields.count && string_ends_with(mesh->fields.items[next], "'");
        derive(graph, &node, 1, states[i], &partial);
        const Node rate = graph_state(graph, unknown + (has_next ? mesh->points : size));
        sum = graph_combine(graph, OP_ADD, sum, graph_combine(graph, OP_MULTIPLY, partial, rate));
    }
    free(states);
    return sum;
}

static Node lay_ghost(Placement *placement, GridValue value, double point) {
    const Mesh *mesh = placement->boundary->scope->problem->mesh;
    size_t field = value.field;
    while (string_ends_with(mesh->fields.items[field], "'"))
        field--;
    const char *name = mesh->fields.items[field], *from = point > 0 ? "m+" : "";
    const double beyond = point > 0 ? point - (double)mesh->points : point;
    Ghost *ghost = ghost_at(placement->boundary, field, point);
    if (!ghost || !ghost->statement || ghost->busy) {
        if (ghost && ghost->busy)
            error_set(placement->error,
                      "the boundary value %s[%s%.0f] needs itself: give it a value without it",
                      name, from, beyond);
        else
            error_set(placement->error,
                      "this needs %s[%s%.0f], which lies beyond the end: add a boundary value such "
                      "as %s[%s%.0f] = 0, or the line \"periodic: yes\"",
                      name, from, beyond, name, from, beyond);
        statement_blame(placement->statement, placement->error);
        placement->failed = true; /* so lay_leaf comes here no more */
        return 0;
    }
    const Statement *outer = placement->statement;
    placement->statement = ghost->statement;
    ghost->busy = true;
    Node node = graph_rewrite(&placement->rewriter, ghost->node);
    ghost->busy = false;
    placement->statement = outer;
    for (; field < value.field + value.rate; field++)
        node = rate_of(placement, node);
    return node;
}

static Node lay_leaf(Rewriter *rewriter, Node leaf) {
    Placement *placement = (Placement *)rewriter;
    Graph *graph = rewriter->graph;
    const Mesh *mesh = placement->boundary->scope->problem->mesh;
    if (graph->nodes[leaf].operation == OP_VARIABLE && !placement->open)
        return graph_constant(graph, (double)placement->point);
    if (graph->nodes[leaf].operation != OP_STATE || placement->failed)
        return leaf;
    const GridValue value = grid_value_of(graph, leaf);
    const double m = (double)mesh->points;
    double point = value.index.value + (value.index.fixed ? 0 : (double)placement->point);
    if (mesh->periodic)
        point -= m * floor((point - 1) / m);
    if (point < 1 || point > m)
        return lay_ghost(placement, value, point);
    const size_t field = value.field + (value.rate ? mesh->fields.count : 0);
    return graph_state(graph, field * mesh->points + (size_t)point - 1);
}

bool boundary_lay(Boundary *boundary, const Statement *statement, size_t point, bool open,
                  Node *node, Error *error) {
    const Rewriter rewriter = {boundary->scope->translator.graph, lay_leaf};
    Placement placement = {rewriter, boundary, statement, point, open, error, false};
    *node = graph_rewrite(&placement.rewriter, *node);
    return !placement.failed;
}
