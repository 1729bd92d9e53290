#include "problem/splitting.h"

#include "base/memory.h"
#include "method/scan/span.h"
#include "problem/code.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_NAMES_SHOWN = 8, LONGEST_SHOWN = 60 };

typedef struct SplitPart {
    Problem problem;
    ProblemCode code;
    bool feels[SPLITTING_PARTS];
} SplitPart;

Node splitting_formula(const Problem *problem, Splitting kind, size_t k, size_t i) {
    ProblemCode *code = problem->code;
    const RowBlock *block = problem->mesh ? &code->blocks[i] : NULL;
    if (kind == SPLITTING_STIFF && (block || code->stiff_parts[k]))
        return block ? block->stiff_parts[k] : code->stiff_parts[k][i];
    if (kind == SPLITTING_PARTITION && splitting_moves(problem, kind, k, block ? block->row : i))
        return block ? block->force : code->slopes[i];
    return graph_constant(&code->graph, 0);
}

/* Adds the text without the word stiff. Its brackets go too if they hold whole terms of a sum. */
static void add_unmarked(Span text, Text *out) {
    Word before = {TOKEN_END, text.start, text.start};
    for (Word word; (word = word_at(before.end, text.end)).kind != TOKEN_END; before = word) {
        if (!span_equals(word_span(word), span_of("stiff")) || *word.end != '(')
            continue;
        const char *open = word.end, *close = bracket_close(open, text.end);
        if (!close)
            break;
        const Word next = word_at(close + 1, text.end);
        const bool added = before.kind == TOKEN_PLUS && !word_is_sign(word_at(open + 1, close));
        const bool bare =
            (added || *before.start == '=') && (next.kind == TOKEN_END || word_is_sign(next));
        text_add_bytes(out, text.start, (size_t)(word.start - text.start));
        add_unmarked((Span){open + bare, close + !bare}, out);
        text.start = word.end = close + 1;
    }
    text_add_bytes(out, text.start, span_length(text));
}

char *splitting_equation(const Problem *problem, Splitting kind, size_t i) {
    if (kind == SPLITTING_STIFF || !problem->code->stiff_parts[0])
        return string_copy(problem->equations.items[i]);
    Text text = {0};
    add_unmarked(span_of(problem->equations.items[i]), &text);
    return text_take(&text);
}

static bool check_stiff(const Problem *problem, Error *error) {
    const Error *fault = problem->code->stiff_fault;
    if (fault)
        return error_set(error, "on line %zu, %s", fault->place.line, fault->message);
    for (size_t i = 0; i < code_count_formulas(problem); i++)
        if (!graph_equals(&problem->code->graph, splitting_formula(problem, SPLITTING_STIFF, 1, i),
                          0))
            return true;
    const char *const lack =
        "no term of the problem is marked as stiff. Put stiff(…) round those to "
        "take implicitly";
    const char *const other = problem->mesh ? "reaction-diffusion" : "stiff-cosine";
    for (size_t i = problem->equations.count; i-- > 0;) {
        const char *typed = problem->equations.items[i], *equals = strchr(typed, '=');
        const char *right = equals ? string_skip_space(equals + 1) : "";
        if (*right && !strpbrk(right, "=\n;") && strcmp(right, "0") != 0 &&
            strlen(right) <= LONGEST_SHOWN && strcspn(typed, "'/") < (size_t)(equals - typed))
            return error_set(error, "%s, as in %.*sstiff(%s), or choose the problem %s", lack,
                             (int)(right - typed), typed, right, other);
    }
    return error_set(error, "%s, as in y' = cos(t) + stiff(-100*y), or choose the problem %s", lack,
                     other);
}

static bool check_partition(const Problem *problem, Error *error) {
    if (problem->code->velocities)
        return true;
    const Strings *names = problem->mesh ? &problem->mesh->fields : &problem->unknowns;
    Strings typed = {0};
    for (char *const *name = names->items; name < names->items + names->count; name++)
        if (!string_starts_with(*name, "Im "))
            strings_add(&typed, *name + (string_starts_with(*name, "Re ") ? strlen("Re ") : 0));
    Text line = {0};
    for (size_t i = 0; i < typed.count && typed.count <= MOST_NAMES_SHOWN; i++)
        text_printf(&line, "%s %s", i == typed.count / 2 ? " |" : "", typed.items[i]);
    if (typed.count == 1)
        error_set(error,
                  "%s alone cannot be parted into positions and velocities. Choose the problem "
                  "oscillator, or give a second-order equation, or a system with a line such as "
                  "\"partition: q | p\"",
                  typed.items[0]);
    else
        error_set(error,
                  "the problem does not say which unknowns are positions. Add a line such as "
                  "\"partition:%s\", with the velocities after the bar, or choose the problem "
                  "oscillator",
                  line.length > 0 ? text_string(&line) : " q1 q2 | p1 p2");
    text_free(&line);
    strings_free(&typed);
    return false;
}

bool splitting_check(const Problem *problem, Splitting kind, Error *error) {
    return kind == SPLITTING_NONE ||
           (kind == SPLITTING_STIFF ? check_stiff : check_partition)(problem, error);
}

bool splitting_moves(const Problem *problem, Splitting kind, size_t k, size_t unknown) {
    return kind == SPLITTING_STIFF || problem->code->velocities[unknown] == (k == 1);
}

static bool reads_part(const Graph *graph, const Problem *whole, Splitting kind, size_t l) {
    for (const GraphNode *node = graph->nodes; node < graph->nodes + graph->count; node++)
        if (node->operation == OP_STATE && splitting_moves(whole, kind, l, node->index))
            return true;
    return false;
}

static SplitPart *new_part(const Problem *whole, Splitting kind, size_t k) {
    const ProblemCode *shared = whole->code;
    const size_t count = code_count_formulas(whole);
    SplitPart *part = NEW(SplitPart, 1);
    Problem *problem = &part->problem;
    ProblemCode *code = &part->code;
    *problem = *whole;
    problem->code = code;
    problem->has_exact = false;
    problem->autonomous = problem->linear = problem->constant_jacobian = true;
    *code = (ProblemCode){.pattern = shared->pattern,
                          .switches = shared->switches,
                          .mass = shared->mass,
                          .mass_factors = shared->mass_factors,
                          .slopes = NEW(Node, count)};
    graph_constant(&code->graph, 0); /* what a full graph gives out must be harmless */
    for (size_t i = 0; i < count; i++)
        code->slopes[i] = splitting_formula(whole, kind, k, i);
    graph_import(&(Rewriter){&code->graph, NULL}, &shared->graph, code->slopes, count,
                 code->slopes);
    for (size_t l = 0; l < SPLITTING_PARTS; l++)
        part->feels[l] = kind == SPLITTING_STIFF || reads_part(&code->graph, whole, kind, l);
    if (!whole->mesh) {
        code->slope_nodes = code->graph.count;
        code_compile_slopes(problem);
        code_compile_derivatives(problem);
        return part;
    }
    code->blocks = NEW(RowBlock, count);
    code->block_count = count;
    for (size_t i = 0; i < count; i++) {
        code->blocks[i] = shared->blocks[i];
        code->blocks[i].force = code->slopes[i];
        code_compile_block(problem, &code->blocks[i]);
    }
    return part;
}

static const SplitPart *find_part(const Problem *problem, Splitting kind, size_t k) {
    SplitPart **part = &problem->code->splitting_parts[kind][k];
    if (!*part)
        *part = new_part(problem, kind, k);
    return *part;
}

const Problem *splitting_part(const Problem *problem, Splitting kind, size_t k) {
    return kind == SPLITTING_NONE ? problem : &find_part(problem, kind, k)->problem;
}

bool splitting_feels(const Problem *problem, Splitting kind, size_t k, size_t l) {
    return find_part(problem, kind, k)->feels[l];
}

void splitting_free(ProblemCode *code) {
    for (size_t k = 0; k < SPLITTING_PARTS; k++) {
        for (size_t kind = 0; kind < SPLITTING_KINDS; kind++) {
            if (code->splitting_parts[kind][k])
                code_free_formulas(&code->splitting_parts[kind][k]->code);
            free(code->splitting_parts[kind][k]);
        }
        free(code->stiff_parts[k]);
    }
    free(code->velocities);
    free(code->stiff_fault);
}
