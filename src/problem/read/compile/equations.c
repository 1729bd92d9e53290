#include "problem/read/compile/equations.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "problem/code.h"
#include "problem/read/compile/closed_form.h"
#include "problem/read/compile/given.h"
#include "problem/read/compile/partition.h"
#include "problem/read/compile/rates.h"
#include "problem/read/compile/unfold.h"

#include <stdlib.h>
#include <string.h>

static bool read_initial_values(Scope *scope, Error *error) {
    Problem *problem = scope->problem;
    const Statement *given[PROBLEM_MAX_UNKNOWNS] = {0};
    if (!given_find_each(scope, STATEMENT_INITIAL, "this initial value", given, error))
        return false;
    for (size_t i = 0; i < problem->size; i++) {
        const char *name = problem->unknowns.items[i];
        if (!given[i]) {
            scope->missing = string_printf("%s(%s) = ", name, numeral_exact(problem->t_start).text);
            return statement_error(scope_equation(scope, i), error,
                                   "%s has no initial value: add one, such as %s1", name,
                                   scope->missing);
        }
        if (!given_check_start(scope, given[i], name, error) ||
            !scope_number(scope, given[i], given[i]->value, "the initial value", &scope->starts[i],
                          error))
            return false;
    }
    scope->start_known = true;
    return true;
}

/* x'' = g becomes the pair (x)' = x' and (x')' = g. */
static bool read_slopes(Scope *scope, Node *slopes, Error *error) {
    const Problem *problem = scope->problem;
    Graph *graph = scope->translator.graph;
    for (size_t i = 0; i < problem->size; i++) {
        const Statement *equation = scope_equation(scope, i);
        if (i + 1 < problem->size && scope_equation(scope, i + 1) == equation)
            slopes[i] = graph_state(graph, i + 1);
        else if (!scope_translate(scope, equation, equation->value, &slopes[i], error))
            return false;
    }
    return rates_solve(scope, slopes, error);
}

void equations_keep_names(Scope *scope) {
    ProblemCode *code = scope->problem->code;
    if (scope->problem->mesh || scope->is_complex)
        return;
    Error unused;
    const size_t size = scope->problem->size;
    Node *slopes = NEW(Node, (1 + SPLITTING_PARTS) * size);
    scope_keep_names(scope);
    if (!read_slopes(scope, slopes, &unused)) {
        free(slopes);
        return;
    }
    for (size_t i = 0; i < size; i++) {
        const StiffTerms terms = scope_terms(scope, NULL, slopes[i]);
        slopes[i] = terms.whole;
        slopes[size + i] = terms.plain;
        slopes[2 * size + i] = terms.stiff;
    }
    code->named_slopes = slopes;
}

static bool read_equations(Scope *scope, Error *error) {
    Problem *problem = scope->problem;
    Node *slopes = problem->code->slopes = NEW(Node, 2 * problem->size);
    Node **parts = problem->code->stiff_parts;
    if (!read_slopes(scope, slopes, error))
        return false;
    for (size_t k = 0; scope->has_stiff && k < SPLITTING_PARTS; k++)
        parts[k] = NEW(Node, 2 * problem->size);
    for (size_t i = 0; scope->has_stiff && i < problem->size; i++) {
        const StiffTerms terms = scope_terms(scope, scope_equation(scope, i), slopes[i]);
        slopes[i] = terms.whole;
        parts[0][i] = terms.plain;
        parts[1][i] = terms.stiff;
    }
    if (!unfold_find(scope, slopes, error) || !unfold_nodes(scope, slopes, error) ||
        !partition_read(scope, error))
        return false;
    for (size_t k = 0; scope->has_stiff && k < SPLITTING_PARTS; k++)
        if (!unfold_nodes(scope, parts[k], error))
            return false;
    problem->code->slope_nodes = problem->code->graph.count;
    return true;
}

bool equations_read_invariants(Scope *scope, Error *error) {
    Strings *names = &scope->problem->invariants;
    Node nodes[PROBLEM_MAX_STATEMENTS];
    for (const Statement *at = NULL;
         statements_next(scope->statements, STATEMENT_INVARIANT, &at);) {
        if (strings_contain(names, at->name))
            return statement_error(
                at, error, "there is an invariant called %.64s already: rename one", at->name);
        if (!scope_real(scope, at, at->value, "an invariant", &nodes[names->count], error))
            return false;
        strings_add(names, at->name);
    }
    scope->problem->code->invariants =
        program_compile(scope->translator.graph, nodes, names->count);
    return true;
}

static bool read_stops(Scope *scope, Error *error) {
    Problem *problem = scope->problem;
    Strings *stops = &problem->stops;
    Node nodes[PROBLEM_MAX_STOPS];
    uint32_t inequalities = 0;
    for (const Statement *at = NULL; statements_next(scope->statements, STATEMENT_STOP, &at);) {
        if (stops->count + 2 > PROBLEM_MAX_STOPS)
            return statement_error(at, error, "there are too many conditions to stop at");
        inequalities |= (uint32_t)!at->time << stops->count;
        const Expr *const sides[] = {at->value, at->time};
        for (size_t i = 0; i < 2 && sides[i]; i++) {
            if (!scope_real(scope, at, sides[i], "a condition", &nodes[stops->count], error))
                return false;
            strings_add(stops, at->name);
        }
    }
    if (stops->count == 0)
        return true;
    problem->code->stops = program_compile(scope->translator.graph, nodes, stops->count);
    const uint32_t holding = problem_stops(problem, problem->t_start, problem->y_start);
    for (size_t i = 0; i < stops->count; i++)
        if ((holding & inequalities) >> i & 1)
            strings_printf(&problem->warnings,
                           "%s holds at the start, so it stops the run only if it turns false and "
                           "then true again.",
                           stops->items[i]);
    return true;
}

/* Reads an unknown such as x' from the words of a phase header, and moves past it. */
static bool read_axis(Scope *scope, const Statement *phase, const char **at, size_t *index,
                      Error *error) {
    const size_t length = strcspn(*at, " \t,");
    char *word = string_copy_bytes(*at, length);
    *at += length + strspn(*at + length, " \t,");
    Expr *name = expr_parse(word, error);
    bool ok = name && name->kind == EXPR_NAME;
    if (ok) {
        const Statement axis = {.place = phase->place, .name = name->text, .primes = name->primes};
        ok = given_find_unknown(scope, &axis, index, error);
    }
    if (ok) {
        *index = scope->translator.graph->nodes[scope->states[*index].re].index;
    }
    expr_free(name);
    free(word);
    return ok;
}

static bool read_phase(Scope *scope, Error *error) {
    Problem *problem = scope->problem;
    const Statement *phase;
    problem->phase[1] = problem->size > 1;
    if (!statements_find(scope->statements, STATEMENT_PHASE, "the phase portrait", &phase, error))
        return false;
    const char *at = phase ? phase->name : NULL;
    if (!at || (read_axis(scope, phase, &at, &problem->phase[0], error) &&
                read_axis(scope, phase, &at, &problem->phase[1], error) && !*at &&
                problem->phase[0] != problem->phase[1]))
        return true;
    if (problem->size == 1)
        return statement_error(phase, error, "a phase portrait needs two unknowns: leave this out");
    return statement_error(phase, error,
                           "a phase portrait needs two different unknowns, as in phase: %s %s",
                           problem->unknowns.items[0], problem->unknowns.items[1]);
}

bool equations_compile(Scope *scope, bool has_vectors, Error *error) {
    Problem *problem = scope->problem;
    Node formulas[PROBLEM_MAX_UNKNOWNS];
    bool complete = false;
    if (!read_initial_values(scope, error) || !read_equations(scope, error) ||
        !given_formulas(scope, STATEMENT_EXACT, formulas, &complete, error) ||
        (complete && !unfold_nodes(scope, formulas, error)))
        return false;
    unfold_unknowns(scope);
    code_compile_slopes(problem);
    switches_add_system(problem->code->switches, &problem->code->graph, problem->code->slopes,
                        problem->size);
    if (!read_phase(scope, error) || !read_stops(scope, error))
        return false;
    if (complete)
        closed_form_adopt(problem, formulas);
    code_compile_derivatives(problem);
    problem->code->pattern = pattern_full(problem->size);
    if (has_vectors && !problem->has_exact)
        closed_form_adopt_exponential(problem);
    return true;
}
