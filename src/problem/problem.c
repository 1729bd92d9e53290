/* Evaluates a compiled problem, in the forms of problem.h, band.h and mesh.h. */
#include "problem/problem.h"

#include "base/memory.h"
#include "math/exponential.h"
#include "math/vector.h"
#include "problem/code.h"

#include <float.h>
#include <stdlib.h>

static void free_code(ProblemCode *code) {
    splitting_free(code);
    code_free_formulas(code);
    pattern_free(&code->pattern);
    switches_free(code->switches);
    free(code->named_slopes);
    free(code->generator);
    program_free(code->exact);
    program_free(code->invariants);
    program_free(code->stops);
    for (size_t i = 0; i < MESH_MAX_FIELDS; i++) {
        batch_free(code->fields[i].exact);
        batch_free(code->fields[i].pde);
        batch_free(code->fields[i].ends[0]);
        batch_free(code->fields[i].ends[1]);
    }
    free(code->mass);
    pencil_free(code->mass_factors);
    program_free(code->ratio);
    free(code);
}

bool problem_has_parameter(const Problem *problem, const char *name) {
    for (size_t i = 0; i < problem->parameter_count; i++)
        if (strcmp(problem->parameters[i].name, name) == 0)
            return true;
    return false;
}

void problem_free(Problem *problem) {
    if (!problem)
        return;
    free(problem->name);
    free(problem->title);
    free(problem->source);
    free(problem->variable);
    strings_free(&problem->about);
    strings_free(&problem->equations);
    strings_free(&problem->unknowns);
    for (size_t i = 0; i < problem->parameter_count; i++)
        free(problem->parameters[i].name);
    free(problem->parameters);
    strings_free(&problem->invariants);
    strings_free(&problem->stops);
    free(problem->y_start);
    strings_free(&problem->warnings);
    strings_free(&problem->notes);
    if (problem->mesh) {
        strings_free(&problem->mesh->fields);
        free(problem->mesh->x);
        free(problem->mesh->ratio_name);
        free(problem->mesh);
    }
    free_code(problem->code);
    free(problem);
}

const Pattern *band_pattern(const Problem *problem) {
    return &problem->code->pattern;
}

const double *band_mass(const Problem *problem) {
    return problem->code->mass;
}

static void evaluate(const Problem *problem, CodePart part, double t, const double *y,
                     double *out) {
    const ProblemCode *code = problem->code;
    if (!problem->mesh)
        program_run(code->parts[part], t, y, out);
    for (size_t i = 0; i < code->block_count; i++) {
        const size_t row = code->blocks[i].row;
        const size_t first = part == CODE_JACOBIAN ? code->pattern.starts[row] : row;
        batch_run(code->blocks[i].parts[part], t, y, out + first);
    }
}

void band_force(const Problem *problem, double t, const double *y, double *force) {
    evaluate(problem, CODE_FORCE, t, y, force);
}

void band_jacobian(const Problem *problem, double t, const double *y, double *entries) {
    evaluate(problem, CODE_JACOBIAN, t, y, entries);
}

void band_divide(const Problem *problem, double *v) {
    if (problem->code->mass)
        pencil_solve(problem->code->mass_factors, v);
}

/* Not inlined, so that without a grid problem_slope is one jump. */
__attribute__((noinline)) static void slope_on_grid(const Problem *problem, double t,
                                                    const double *y, double *slope) {
    band_force(problem, t, y, slope);
    band_divide(problem, slope);
}

void problem_slope(const Problem *problem, double t, const double *y, double *slope) {
    if (problem->mesh)
        slope_on_grid(problem, t, y, slope);
    else
        program_run(problem->code->parts[CODE_FORCE], t, y, slope);
}

double *problem_quick_state(const Problem *problem) {
    return problem->mesh ? NULL : program_state(problem->code->parts[CODE_FORCE], problem->size);
}

void problem_jacobian(const Problem *problem, double t, const double *y, double *jacobian) {
    if (!problem->mesh) {
        band_jacobian(problem, t, y, jacobian);
        return;
    }
    const Pattern *pattern = band_pattern(problem);
    const size_t size = problem->size;
    double *entries = NEW(double, pattern_count(pattern));
    double *transposed = NEW(double, (size * size));
    band_jacobian(problem, t, y, entries);
    for (size_t i = 0; i < size; i++)
        for (size_t e = pattern->starts[i]; e < pattern->starts[i + 1]; e++)
            transposed[pattern->columns[e] * size + i] = entries[e];
    for (size_t j = 0; j < size; j++) {
        band_divide(problem, &transposed[j * size]);
        for (size_t i = 0; i < size; i++)
            jacobian[i * size + j] = transposed[j * size + i];
    }
    free(transposed);
    free(entries);
}

/* Every function with an edge to its domain is undefined at -2; a power, unless it is whole. */
bool problem_has_edge(const Problem *problem) {
    const Graph *graph = &problem->code->graph;
    const size_t count = code_count_formulas(problem);
    Node *formulas = NEW(Node, count);
    for (size_t i = 0; i < count; i++)
        formulas[i] = problem->mesh ? problem->code->blocks[i].force : problem->code->slopes[i];
    uint32_t *uses = graph_uses(graph, formulas, count);
    bool edge = false;
    for (size_t i = 0; i < graph->count && !edge; i++) {
        const GraphNode *node = &graph->nodes[i];
        if (!uses[i] || node->operation != OP_CALL ||
            graph->nodes[node->left].on_state == DEPENDS_NOT)
            continue;
        const bool fixed = graph_is_constant(graph, node->right);
        edge = isnan(graph_apply(node, -2, fixed ? graph->nodes[node->right].value : 0.5));
    }
    free(uses);
    free(formulas);
    return edge;
}

bool problem_starts_singular(const Problem *problem) {
    double *slope = NEW(double, problem->size);
    problem_slope(problem, problem->t_start, problem->y_start, slope);
    const bool finite = vector_is_finite(slope, problem->size);
    free(slope);
    return !finite;
}

double problem_next_switch(const Problem *problem, double from, double to) {
    size_t work = 0;
    return switches_next(problem->code->switches, FIND_SWITCH, from, to, &work);
}

double problem_next_landmark(const Problem *problem, double from, double to) {
    size_t work = 0;
    return switches_next(problem->code->switches, FIND_LANDMARK, from, to, &work);
}

void problem_time_derivative(const Problem *problem, double t, const double *y, double *rates) {
    evaluate(problem, CODE_TIME_DERIVATIVE, t, y, rates);
    band_divide(problem, rates);
}

double problem_exact_error(const Problem *problem, double t) {
    const double *generator = problem->code->generator;
    return generator ? exponential_error(generator, problem->size + 1, t - problem->t_start)
                     : 2 * DBL_EPSILON;
}

void problem_exact(const Problem *problem, double t, double *y) {
    const ProblemCode *code = problem->code;
    const size_t size = problem->size;
    if (problem->mesh) {
        for (size_t i = 0; i < problem->mesh->fields.count; i++)
            batch_run(code->fields[i].exact, t, NULL, y + i * problem->mesh->points);
    } else if (code->generator) {
        double start[PROBLEM_MAX_UNKNOWNS + 1], end[PROBLEM_MAX_UNKNOWNS + 1];
        vector_copy(start, problem->y_start, size);
        start[size] = 1;
        exponential_apply(code->generator, size + 1, t - problem->t_start, start, end);
        vector_copy(y, end, size);
    } else {
        program_run(code->exact, t, NULL, y);
    }
    if (problem->exact_end != problem->t_end && problem_is_after(problem, t, problem->exact_end))
        vector_fill_nan(y, size);
}

uint32_t problem_stops(const Problem *problem, double t, const double *y) {
    double truths[PROBLEM_MAX_STOPS];
    program_run(problem->code->stops, t, y, truths);
    uint32_t holding = 0;
    for (size_t i = 0; i < problem->stops.count; i++)
        holding |= (uint32_t)(truths[i] > 0) << i;
    return holding;
}

void problem_invariants(const Problem *problem, double t, const double *y, double *values) {
    program_run(problem->code->invariants, t, y, values);
}

void mesh_boundary(const Problem *problem, size_t field, double t, const double *y,
                   double ends[2]) {
    for (size_t side = 0; side < 2; side++) {
        Batch *batch = problem->code->fields[field].ends[side];
        ends[side] = NAN;
        if (batch)
            batch_run(batch, t, y, &ends[side]);
    }
}

void mesh_pde_solution(const Problem *problem, double t, double *y) {
    const Mesh *mesh = problem->mesh;
    for (size_t i = 0; i < mesh->fields.count; i++)
        batch_run(problem->code->fields[i].pde, t, NULL, y + i * mesh->points);
}

double mesh_ratio(const Problem *problem, double h) {
    double ratio = 0;
    program_run(problem->code->ratio, fabs(h), NULL, &ratio);
    return ratio;
}
