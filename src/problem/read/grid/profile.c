#include "problem/read/grid/profile.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "expr/derive.h"
#include "math/vector.h"
#include "problem/read/compile/closed_form.h"
#include "problem/read/compile/given.h"
#include "problem/read/compile/index.h"

#include <math.h>
#include <stdlib.h>

/* Times are sampled until this many values have been looked at. */
enum { MOST_TIMES = 40, FEWEST_TIMES = 2, VALUES = 8000, SCANNED_POINTS = 3 };

/* The error allowed, relative to the terms of an equation: above their rounding, and below the
 * space error of a coarse grid. The floor lets a solution underflow. */
static const double RESIDUAL_TOLERANCE = 1e-12, LEAST_RESIDUAL = 1e-290;

/* The part of the span from which times are sampled: a stiff transient may be over very soon. */
static const double EARLIEST = 1e-10;

static Batch *compile(const Problem *problem, Node formula) {
    return batch_compile(&problem->code->graph, &formula, 1, 1, problem->mesh->points);
}

static bool read_initial_profile(Scope *scope, size_t field, const Statement *statement,
                                 Error *error) {
    Problem *problem = scope->problem;
    const Mesh *mesh = problem->mesh;
    const char *name = mesh->fields.items[field];
    if (!statement)
        return statement_error(scope_equation(scope, field), error,
                               "%s has no initial profile: add one, such as %s(x, %s) = sin(pi*x)",
                               name, name, numeral_exact(problem->t_start).text);
    Node node = 0;
    if (!given_check_start(scope, statement, name, error) ||
        !scope_translate(scope, statement, statement->value, &node, error))
        return false;
    const GraphNode *found = &problem->code->graph.nodes[node];
    if (found->on_state != DEPENDS_NOT)
        return statement_error(
            statement, error,
            "the initial profile depends on an unknown: use only x, i, numbers and parameters");
    double *y = problem->y_start + field * mesh->points;
    Batch *batch = compile(problem, node);
    batch_run(batch, problem->t_start, NULL, y);
    batch_free(batch);
    for (size_t j = 0; j < mesh->points; j++)
        if (!isfinite(y[j]))
            return statement_error(
                statement, error,
                "at x = %s the initial profile comes out as %s: it must be a finite number",
                numeral(mesh->x[j], 6).text, numeral(y[j], 3).text);
    return true;
}

static bool read_ratio(Scope *scope, Error *error) {
    Problem *problem = scope->problem;
    Graph *graph = &problem->code->graph;
    const Statement *ratio = NULL;
    Node node = 0;
    if (!statements_find(scope->statements, STATEMENT_RATIO, "the ratio", &ratio, error) ||
        (ratio && !scope_translate(scope, ratio, ratio->value, &node, error)))
        return false;
    if (!ratio)
        return true;
    const bool used_time = graph->nodes[node].uses_time;
    const Node h = graph_variable(graph, VARIABLE_ARGUMENT), time = graph_time(graph);
    node = graph_substitute(graph, node, &h, &time, 1);
    const GraphNode *found = &graph->nodes[node];
    if (used_time || !found->uses_time || found->uses_variable || found->on_state != DEPENDS_NOT)
        return statement_error(
            ratio, error,
            "a ratio is made of h, dx and parameters: write it as in ratio: Courant number = h/dx");
    problem->code->ratio = program_compile(graph, &node, 1);
    problem->mesh->ratio_name = string_copy(ratio->name[0] ? ratio->name : "mesh ratio");
    return true;
}

typedef struct {
    Problem *problem;
    Batch *values[MESH_MAX_FIELDS], *rates[MESH_MAX_FIELDS];
    double *y, *rate, *force, *jacobian;
    Text *why;
} Check;

static void evaluate(const Check *check, Batch *const *batches, double t, double *out) {
    const Mesh *mesh = check->problem->mesh;
    for (size_t i = 0; i < mesh->fields.count; i++)
        batch_run(batches[i], t, NULL, out + i * mesh->points);
}

static bool starts_right(const Check *check) {
    const Problem *problem = check->problem;
    evaluate(check, check->values, problem->t_start, check->y);
    const double allowed =
        RESIDUAL_TOLERANCE * vector_norm(problem->y_start, problem->size) + CLOSED_FORM_ZERO;
    for (size_t i = 0; i < problem->size; i++) {
        if (fabs(check->y[i] - problem->y_start[i]) <= allowed)
            continue;
        const int digits = numeral_digits_apart(check->y[i], problem->y_start[i]);
        text_printf(check->why, "it starts with %s = %s, but the initial value is %s",
                    problem->unknowns.items[i], numeral(check->y[i], digits).text,
                    numeral(problem->y_start[i], digits).text);
        return false;
    }
    return true;
}

static bool solves_at(const Check *check, double t) {
    const Problem *problem = check->problem;
    const Pattern *pattern = band_pattern(problem);
    const double *mass = band_mass(problem);
    evaluate(check, check->values, t, check->y);
    evaluate(check, check->rates, t, check->rate);
    band_force(problem, t, check->y, check->force);
    band_jacobian(problem, t, check->y, check->jacobian);
    const double size = vector_norm(check->y, problem->size);
    const double speed = vector_norm(check->rate, problem->size);
    for (size_t i = 0; i < problem->size; i++) {
        double terms = 0;
        for (size_t e = pattern->starts[i]; e < pattern->starts[i + 1]; e++)
            terms +=
                fabs(check->jacobian[e]) * size + fabs(pattern_entry(pattern, mass, i, e)) * speed;
        const double left = pattern_row_times(pattern, mass, i, check->rate);
        if (fabs(left - check->force[i]) <= RESIDUAL_TOLERANCE * terms + LEAST_RESIDUAL)
            continue;
        const int digits = numeral_digits_apart(left, check->force[i]);
        text_printf(check->why,
                    "with m = %zu, at t = %s, it gives the equation for %s the sides %s and %s",
                    problem->mesh->points, numeral(t, 4).text, problem->unknowns.items[i],
                    numeral(left, digits).text, numeral(check->force[i], digits).text);
        return false;
    }
    return true;
}

/* The times avoid round numbers, and every other one crowds the start. */
static bool solves_throughout(const Check *check) {
    const Problem *problem = check->problem;
    const size_t times = size_max(size_min(VALUES / problem->size, MOST_TIMES), FEWEST_TIMES);
    for (size_t k = 0; k < times; k++) {
        const double even = ((double)k + M_SQRT1_2) / (double)times;
        const double fraction = k % 2 ? even : pow(EARLIEST, even);
        if (!solves_at(check, problem->t_start + problem_span(problem) * fraction))
            return false;
    }
    return true;
}

static bool is_unbroken(const Check *check, const Node *formulas) {
    Problem *problem = check->problem;
    const Mesh *mesh = problem->mesh;
    for (size_t k = 0; k < SCANNED_POINTS * mesh->fields.count; k++) {
        const size_t point = 1 + (mesh->points - 1) * (k % SCANNED_POINTS) / (SCANNED_POINTS - 1);
        const Node formula = index_move(&problem->code->graph, formulas[k / SCANNED_POINTS],
                                        (Index){true, (double)point});
        const double end = closed_form_end(problem, formula);
        if (end != problem->t_end) {
            text_printf(check->why, "at t = %s it jumps, or stops being a number",
                        numeral(end, 4).text);
            return false;
        }
    }
    return true;
}

/* Checks a formula for each field against the initial value, and if `solves`, against the equations
 * on the grid as well. If they fail, adds a warning about `what`, unless that is NULL. */
static bool accept(Problem *problem, const Node *formulas, bool solves, const char *what) {
    Graph *graph = &problem->code->graph;
    const size_t size = problem->size, fields = problem->mesh->fields.count;
    double *room = NEW(double, 3 * size + pattern_count(band_pattern(problem)));
    Text why = {0};
    Check check = {problem, {0}, {0}, room, room + size, room + 2 * size, room + 3 * size, &why};
    Node rates[MESH_MAX_FIELDS];
    derive(graph, formulas, fields, graph_time(graph), rates);
    for (size_t i = 0; i < fields; i++) {
        check.values[i] = compile(problem, formulas[i]);
        check.rates[i] = compile(problem, rates[i]);
    }
    const bool fits = starts_right(&check) &&
                      (!solves || (solves_throughout(&check) && is_unbroken(&check, formulas)));
    if (!fits && what)
        strings_printf(&problem->warnings, "%s is not used: %s.", what, text_string(&why));
    for (size_t i = 0; i < fields; i++) {
        batch_free(check.values[i]);
        batch_free(check.rates[i]);
    }
    text_free(&why);
    free(room);
    return fits;
}

bool profile_read(Scope *scope, Error *error) {
    Problem *problem = scope->problem;
    Mesh *mesh = problem->mesh;
    const size_t size = mesh->points * mesh->fields.count;
    const Statement *given[MESH_MAX_FIELDS] = {0}, *monotone = NULL;
    problem->y_start = NEW(double, size);
    mesh->monotone = NAN;
    bool ok = given_find_each(scope, STATEMENT_INITIAL, "this initial profile", given, error);
    for (size_t field = 0; ok && field < mesh->fields.count; field++)
        ok = read_initial_profile(scope, field, given[field], error);
    if (!ok || !read_ratio(scope, error) ||
        !scope_setting(scope, STATEMENT_MONOTONE, "the monotone step", &monotone, &mesh->monotone,
                       error))
        return false;
    if (mesh->monotone < 0)
        return statement_error(monotone, error, "the monotone step cannot be negative");

    Node exact[MESH_MAX_FIELDS], pde[MESH_MAX_FIELDS];
    bool has_exact = false, has_pde = false;
    if (!given_formulas(scope, STATEMENT_EXACT, exact, &has_exact, error) ||
        !given_formulas(scope, STATEMENT_PDE, pde, &has_pde, error))
        return false;
    strings_free(&problem->unknowns);
    for (size_t i = 0; i < size; i++)
        strings_printf(&problem->unknowns, "%s[%zu]", mesh->fields.items[i / mesh->points],
                       i % mesh->points + 1);
    problem->size = problem->unknowns.count;
    problem->phase[1] = 1;
    has_pde = has_pde && accept(problem, pde, false, "The solution of the PDE");
    has_exact = has_exact && accept(problem, exact, true, "The exact solution");
    mesh->has_pde_solution = has_pde;
    problem->has_exact = has_exact || (has_pde && accept(problem, pde, true, NULL));
    for (size_t i = 0; i < mesh->fields.count; i++) {
        if (has_pde)
            problem->code->fields[i].pde = compile(problem, pde[i]);
        if (problem->has_exact)
            problem->code->fields[i].exact = compile(problem, has_exact ? exact[i] : pde[i]);
    }
    return true;
}
