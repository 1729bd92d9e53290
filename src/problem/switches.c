/* Each thing to look for becomes an indicator, an expression whose value is a whole number. A
 * stretch of time over which its bounds are equal holds no switch, and any other is halved. */
#include "problem/switches.h"

#include "base/memory.h"
#include "expr/derive.h"
#include "expr/interval.h"
#include "expr/program.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_HALVINGS = 110, /* near t = 0 doubles would go on for a thousand */
    MOST_BOUNDS = 1000,  /* of one indicator in one search */
    MOST_POINTS = 1000,  /* of a grid; a larger one has no reference to serve */
    MOST_SETUP_WORK = 20000000,
};

typedef struct {
    Node *nodes; /* that it is computed from, in order, and itself last */
    size_t count;
    bool is_switch;
} Indicator;

struct Switches {
    Graph graph;
    Indicator *in_time;
    size_t time_count;
    Node *in_state;
    size_t state_count;
    size_t setup_work;
    Program *branches; /* of in_state */
    double *values;    /* two sets of its results */
    Range *bounds;     /* of each node */
};

Switches *switches_new(void) {
    return NEW(Switches, 1);
}

void switches_free(Switches *switches) {
    if (!switches)
        return;
    for (size_t i = 0; i < switches->time_count; i++)
        free(switches->in_time[i].nodes);
    graph_free(&switches->graph);
    program_free(switches->branches);
    free(switches->in_time);
    free(switches->in_state);
    free(switches->values);
    free(switches->bounds);
    free(switches);
}

static void watch(Switches *switches, Node node, bool is_switch) {
    const Graph *graph = &switches->graph;
    if (graph->full || graph_is_constant(graph, node) || switches->setup_work > MOST_SETUP_WORK)
        return;
    if (graph->nodes[node].on_state != DEPENDS_NOT) {
        switches->in_state = GROW(Node, switches->in_state, switches->state_count);
        switches->in_state[switches->state_count++] = node;
        return;
    }
    for (size_t i = 0; i < switches->time_count; i++) {
        Indicator *known = &switches->in_time[i];
        if (known->nodes[known->count - 1] == node) {
            known->is_switch |= is_switch;
            return;
        }
    }
    uint32_t *uses = graph_uses(graph, &node, 1);
    Indicator indicator = {.is_switch = is_switch};
    for (Node i = 0; i <= node; i++) {
        if (uses[i]) {
            indicator.nodes = GROW(Node, indicator.nodes, indicator.count);
            indicator.nodes[indicator.count++] = i;
        }
    }
    free(uses);
    switches->setup_work += graph->count;
    switches->in_time = GROW(Indicator, switches->in_time, switches->time_count);
    switches->in_time[switches->time_count++] = indicator;
}

static void watch_call(Switches *switches, const char *name, Node argument, bool is_switch) {
    watch(switches, graph_call(&switches->graph, function_find(name), argument, argument),
          is_switch);
}

static void watch_switch(Switches *switches, Node index) {
    Graph *graph = &switches->graph;
    const GraphNode node = graph->nodes[index];
    if (node.operation != OP_CALL)
        return;
    const char *name = node.function->name;
    if (strcmp(node.function->partials[0], "0") == 0)
        watch(switches, index, true);
    else if (strcmp(name, "abs") == 0 || strcmp(name, "atan2") == 0)
        watch_call(switches, "step", node.left, true);
    else if (strcmp(name, "mod") == 0)
        watch_call(switches, "floor", graph_combine(graph, OP_DIVIDE, node.left, node.right), true);
    else if (node.function->chains) /* min, max and minmod */
        watch_call(switches, "step", graph_combine(graph, OP_SUBTRACT, node.left, node.right),
                   true);
}

static void watch_centre(Switches *switches, Node index) {
    Graph *graph = &switches->graph;
    const GraphNode node = graph->nodes[index];
    if (node.operation != OP_CALL && node.operation != OP_DIVIDE)
        return;
    const Node operands[] = {node.right, node.left};
    for (size_t i = 0; i < (node.operation == OP_CALL && node.function->binary ? 2U : 1U); i++) {
        const GraphNode *operand = &graph->nodes[operands[i]];
        if (!operand->uses_time || operand->on_state != DEPENDS_NOT ||
            switches->setup_work > MOST_SETUP_WORK)
            continue;
        Node rate = 0;
        derive(graph, &operands[i], 1, graph_time(graph), &rate);
        switches->setup_work += graph->count;
        watch_call(switches, "step", operands[i], false);
        watch_call(switches, "step", rate, false);
    }
}

typedef struct {
    const Graph *graph;
    const uint32_t *uses;
    bool with_state, with_centres;
    double point; /* the value of a variable */
} Formulas;

/* Copies the nodes that are in use, and watches each. */
static void add(Switches *switches, Formulas from) {
    Graph *graph = &switches->graph;
    Node *copies = NEW(Node, from.graph->count);
    for (size_t i = 0; i < from.graph->count; i++) {
        const GraphNode *node = &from.graph->nodes[i];
        if (!from.uses[i] || (node->on_state != DEPENDS_NOT && !from.with_state))
            continue;
        if (graph_has_operands(node))
            copies[i] = graph_repeat(graph, node, copies[node->left], copies[node->right]);
        else if (node->operation == OP_TIME)
            copies[i] = graph_time(graph);
        else if (node->operation == OP_STATE)
            copies[i] = graph_state(graph, node->index);
        else
            copies[i] = graph_constant(graph, node->uses_variable ? from.point : node->value);
        watch_switch(switches, copies[i]);
        if (from.with_centres)
            watch_centre(switches, copies[i]);
    }
    free(copies);
    switches->setup_work += from.graph->count;
    switches->bounds = RESIZE(Range, switches->bounds, graph->count + 1);
}

void switches_add_system(Switches *switches, const Graph *graph, const Node *slopes, size_t size) {
    uint32_t *uses = graph_uses(graph, slopes, size);
    add(switches, (Formulas){graph, uses, .with_state = true, .with_centres = true});
    free(uses);
    if (switches->state_count == 0)
        return;
    switches->branches =
        program_compile(&switches->graph, switches->in_state, switches->state_count);
    switches->values = NEW(double, 2 * switches->state_count);
}

/* A smooth wave has a centre at some point nearly all the time, so only one point's are kept. */
void switches_add_rows(Switches *switches, const Graph *graph, Node force, size_t first,
                       size_t count) {
    if (!graph->nodes[force].uses_time)
        return;
    uint32_t *uses = graph_uses(graph, &force, 1);
    const size_t points = count <= MOST_POINTS ? count : 1;
    for (size_t k = 0; k < points && switches->setup_work <= MOST_SETUP_WORK; k++)
        add(switches, (Formulas){graph, uses, false, k == points / 2, (double)(first + k)});
    free(uses);
}

bool switches_in_time(const Switches *switches) {
    return switches->time_count > 0;
}

typedef struct {
    Switches *switches;
    const Indicator *indicator;
    size_t bounds_taken;
} Search;

static Range bound(Search *search, double a, double b) {
    Range *bounds = search->switches->bounds;
    const Indicator *indicator = search->indicator;
    for (size_t k = 0; k < indicator->count; k++) {
        const Node i = indicator->nodes[k];
        const GraphNode *node = &search->switches->graph.nodes[i];
        if (graph_has_operands(node))
            bounds[i] = interval_apply(node, bounds[node->left], bounds[node->right]);
        else if (node->operation == OP_TIME)
            bounds[i] = (Range){fmin(a, b), fmax(a, b)};
        else
            bounds[i] = (Range){node->value, node->value};
    }
    search->bounds_taken++;
    return bounds[indicator->nodes[indicator->count - 1]];
}

static double first_change(Search *search, double a, double b, size_t halvings) {
    const double middle = a + (b - a) / 2;
    const bool narrowest = middle == a || middle == b || halvings == MOST_HALVINGS;
    if (narrowest || search->bounds_taken > MOST_BOUNDS) {
        if (!islessgreater(bound(search, a, a).low, bound(search, b, b).low))
            return NAN;
        if (narrowest)
            return b;
    } else {
        const Range range = bound(search, a, b);
        if (!(range.low < range.high))
            return NAN;
    }
    const double early = first_change(search, a, middle, halvings + 1);
    return isnan(early) ? first_change(search, middle, b, halvings + 1) : early;
}

double switches_next(Switches *switches, SwitchSearch search, double from, double to,
                     size_t *work) {
    double first = NAN;
    for (size_t i = 0; i < switches->time_count && isfinite(to - from); i++) {
        Search one = {switches, &switches->in_time[i], 0};
        if (search == FIND_SWITCH && !one.indicator->is_switch)
            continue;
        const double t = first_change(&one, from, to, 0);
        *work += one.bounds_taken * one.indicator->count;
        if (!isnan(t))
            first = to = t;
    }
    return first;
}

bool switches_between(Switches *switches, double t0, const double *y0, double t1,
                      const double *y1) {
    const size_t count = switches->state_count;
    if (count == 0)
        return false;
    program_run(switches->branches, t0, y0, switches->values);
    program_run(switches->branches, t1, y1, switches->values + count);
    for (size_t i = 0; i < count; i++)
        if (islessgreater(switches->values[i], switches->values[count + i]))
            return true;
    return false;
}
