#include "problem/restate.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/numeral.h"
#include "expr/function.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_SIMPLIFIED_WIDTH = 2000,
    MOST_NESTING = 40,
    SHORT_BYTES = 40, /* a shorter part is repeated, and not named */
};

static bool is_taken(const LeafNames *names, const char *name) {
    return strcmp(name, names->time) == 0 || strings_contain(&names->states, name) ||
           strings_contain(&names->variables, name) || function_find(name);
}

/* Frees the stem. The caller frees the name. */
static char *unused_name(const LeafNames *names, char *stem) {
    Text name = {0};
    text_add(&name, stem);
    free(stem);
    while (is_taken(names, text_string(&name)))
        text_add_char(&name, '_');
    return text_take(&name);
}

/* NULL if the name will do as it is. */
static char *plain_name(const Problem *problem, const char *name) {
    if (!strpbrk(name, "'[ "))
        return NULL;
    if (problem->size == 2 && string_ends_with(name, "'"))
        return string_copy("v");
    Text plain = {0};
    for (const char *at = name; *at; at++) {
        if (*at == '\'')
            text_add(&plain, "_dot");
        else if (!strchr("[]", *at))
            text_add_bytes(&plain, *at == ' ' ? "_" : at, 1);
    }
    return text_take(&plain);
}

void restate_names(Symbolic *symbolic) {
    const Problem *problem = symbolic->problem;
    LeafNames *names = &symbolic->names;
    for (size_t i = 0; i < problem->size; i++) {
        char *plain = plain_name(problem, problem->unknowns.items[i]);
        if (!plain)
            continue;
        char *name = unused_name(names, plain);
        string_replace(&names->states.items[i], name);
        free(name);
    }
    char *step = unused_name(names, string_copy("h"));
    strings_add(&names->variables, step);
    free(step);
}

/* For each node, whether it is a comparison, and so 1 or 0. The caller frees this. */
static bool *find_conditions(const Graph *graph) {
    const Function *step = function_find("step");
    bool *conditions = NEW(bool, graph->count);
    for (Node i = 0; i < graph->count; i++) {
        const GraphNode *node = &graph->nodes[i];
        const bool negation = node->operation == OP_SUBTRACT && graph_equals(graph, node->left, 1);
        const bool chain = node->operation == OP_MULTIPLY && conditions[node->left];
        conditions[i] = node->function == step || ((negation || chain) && conditions[node->right]);
    }
    return conditions;
}

/* Whether the node is one branch of an `if`. As a product it would be wrong, since the value need
 * not be a number where the condition fails. */
static bool is_branch(const bool *conditions, const GraphNode *node) {
    return node->operation == OP_SCALE && (conditions[node->left] || conditions[node->right]);
}

static bool has_branch(const Graph *graph, const Node *roots, size_t count) {
    uint32_t *uses = graph_uses(graph, roots, count);
    bool *conditions = find_conditions(graph), found = false;
    for (Node i = 0; i < graph->count && !found; i++)
        found = uses[i] && is_branch(conditions, &graph->nodes[i]);
    free(conditions);
    free(uses);
    return found;
}

/* Nodes as they stand, with a helper for each long part that is used more than once. */
typedef struct {
    const Symbolic *symbolic;
    char **texts; /* of each node: a name, a call, or something in brackets */
    size_t *depths;
    bool *conditions;
    Text helpers;
    size_t helper_count;
} Transcript;

static char *transcribe(const Transcript *it, const GraphNode *node) {
    static const char *const signs[] = {[OP_ADD] = "+",
                                        [OP_SUBTRACT] = "-",
                                        [OP_MULTIPLY] = "*",
                                        [OP_DIVIDE] = "/",
                                        [OP_SCALE] = "*"};
    if (node->operation == OP_CONSTANT)
        return string_printf(node->value < 0 ? "(%s)" : "%s",
                             numeral_exact(node->value + 0.0).text);
    if (!graph_has_operands(node))
        return string_copy(terms_leaf_name(&it->symbolic->names, node));
    const char *left = it->texts[node->left], *right = it->texts[node->right];
    if (is_branch(it->conditions, node))
        return it->conditions[node->left] ? string_printf("if(%s, %s, 0)", left, right)
                                          : string_printf("if(%s, %s, 0)", right, left);
    if (node->operation != OP_CALL)
        return string_printf("(%s%s%s)", left, signs[node->operation], right);
    return node->function->unary ? string_printf("%s(%s)", node->function->name, left)
                                 : string_printf("%s(%s, %s)", node->function->name, left, right);
}

/* False if it takes more than `most_helpers`. */
static bool transcribe_all(Transcript *it, const Node *roots, size_t count, size_t short_bytes,
                           size_t most_helpers) {
    const Graph *graph = &it->symbolic->graph;
    uint32_t *uses = graph_uses(graph, roots, count);
    text_truncate(&it->helpers, 0);
    it->helper_count = 0;
    for (Node i = 0; i < graph->count && it->helper_count <= most_helpers; i++) {
        const GraphNode *node = &graph->nodes[i];
        if (!uses[i])
            continue;
        free(it->texts[i]);
        it->texts[i] = transcribe(it, node);
        it->depths[i] = graph_has_operands(node)
                            ? size_max(it->depths[node->left], it->depths[node->right]) + 1
                            : 0;
        if (it->depths[i] < MOST_NESTING && (uses[i] == 1 || strlen(it->texts[i]) <= short_bytes))
            continue;
        char *name = unused_name(&it->symbolic->names, string_printf("w%zu", ++it->helper_count));
        text_printf(&it->helpers, "; %s = %s", name, it->texts[i]);
        free(it->texts[i]);
        it->texts[i] = name;
        it->depths[i] = 0;
    }
    free(uses);
    return it->helper_count <= most_helpers;
}

/* A text for each root, or none at all. Adds the helpers that they need. */
static Strings write_as_they_stand(const Symbolic *symbolic, const Node *roots, size_t count,
                                   Text *helpers) {
    const size_t nodes = symbolic->graph.count;
    const size_t others = count + symbolic->names.variables.count + 1;
    Transcript it = {symbolic, NEW(char *, nodes), .depths = NEW(size_t, nodes),
                     .conditions = find_conditions(&symbolic->graph)};
    bool fits = false;
    for (size_t bytes = SHORT_BYTES;
         !fits && others < PROBLEM_MAX_STATEMENTS && it.helpers.length < FILE_MAX_BYTES / 4 &&
         bytes < FILE_MAX_BYTES / PROBLEM_MAX_STATEMENTS;
         bytes *= 2)
        fits = transcribe_all(&it, roots, count, bytes, PROBLEM_MAX_STATEMENTS - others);
    Strings texts = {0};
    for (size_t i = 0; fits && i < count; i++)
        strings_add(&texts, it.texts[roots[i]]);
    text_add(helpers, text_string(&it.helpers));
    for (size_t i = 0; i < nodes; i++)
        free(it.texts[i]);
    free(it.texts);
    free(it.depths);
    free(it.conditions);
    text_free(&it.helpers);
    return texts;
}

/* The same, simplified. */
static Strings write_simplified(Symbolic *symbolic, const Node *roots, size_t count) {
    Strings texts = {0};
    for (size_t i = 0; i < count && texts.count == i; i++) {
        Text text = {0};
        if (terms_write(&symbolic->graph, roots[i], &symbolic->names, TERMS_EXACT,
                        MOST_SIMPLIFIED_WIDTH, &text))
            strings_add(&texts, text_string(&text));
        text_free(&text);
    }
    if (texts.count < count)
        strings_free(&texts);
    return texts;
}

static void add_values(Symbolic *symbolic, const Node *roots, size_t count, Text *out) {
    const Problem *problem = symbolic->problem;
    const Graph *graph = &symbolic->graph;
    uint32_t *uses = graph_uses(graph, roots, count);
    for (Node i = 0; i < graph->count; i++) {
        const GraphNode *node = &graph->nodes[i];
        if (uses[i] && node->operation == OP_VARIABLE && node->index < problem->parameter_count)
            text_printf(out, "; %s = %s", problem->parameters[node->index].name,
                        numeral_exact(problem->parameters[node->index].value).text);
    }
    free(uses);
    const Numeral start = numeral_exact(problem->t_start);
    for (size_t i = 0; i < problem->size; i++)
        text_printf(out, "; %s(%s) = %s", symbolic->names.states.items[i], start.text,
                    numeral_exact(problem->y_start[i]).text);
    text_printf(out, "; %s = %s..%s", problem->variable, start.text,
                numeral_exact(problem->t_end).text);
}

char *restate_problem(Symbolic *symbolic, const Node *g, int power, double h) {
    const size_t size = symbolic->problem->size;
    const Strings *variables = &symbolic->names.variables;
    const char *step = variables->items[variables->count - 1];
    Node *roots = NEW(Node, 2 * size);
    memcpy(roots, symbolic->slopes, size * sizeof *roots);
    memcpy(roots + size, g, size * sizeof *roots);
    Text out = {0}, helpers = {0};
    Strings texts = {0};
    if (!has_branch(&symbolic->graph, roots, size))
        texts = write_simplified(symbolic, roots, 2 * size);
    if (texts.count == 0)
        texts = write_as_they_stand(symbolic, roots, 2 * size, &helpers);
    bool uses_step = false;
    for (size_t i = 0; i < texts.count / 2; i++) {
        text_printf(&out, "%s%s' = %s", i > 0 ? "; " : "", symbolic->names.states.items[i],
                    texts.items[i]);
        if (strcmp(texts.items[size + i], "0") == 0)
            continue;
        text_printf(&out, power == 1 ? " + %s" : " + %s^%d", step, power);
        text_printf(&out, "*(%s)", texts.items[size + i]);
        uses_step = true;
    }
    text_add(&out, text_string(&helpers));
    if (uses_step)
        text_printf(&out, "; %s = %s", step, numeral_exact(h).text);
    add_values(symbolic, roots, 2 * size, &out);
    const bool fits = texts.count > 0 && out.length <= FILE_MAX_BYTES / 2;
    char *text = fits ? text_take(&out) : NULL;
    text_free(&out);
    text_free(&helpers);
    strings_free(&texts);
    free(roots);
    return text;
}
