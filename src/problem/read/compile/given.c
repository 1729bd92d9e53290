#include "problem/read/compile/given.h"

#include "base/names.h"
#include "base/numeral.h"
#include "expr/derive.h"

bool given_find_unknown(const Scope *scope, const Statement *statement, size_t *index,
                        Error *error) {
    const char *name = statement->name;
    const Symbol *symbol = scope_find(scope, name);
    if (!symbol || symbol->statement->kind != STATEMENT_EQUATION) {
        const char *nearest = names_nearest(name, &scope->problem->unknowns);
        if (nearest)
            return statement_error(statement, error, "%.64s has no equation: did you mean %s?",
                                   name, nearest);
        return statement_error(statement, error,
                               "%.64s has no equation: add %.64s' = ..., or name an unknown such "
                               "as %s",
                               name, name, scope->problem->unknowns.items[0]);
    }
    if (statement->primes >= symbol->statement->primes)
        return statement_error(statement, error,
                               "the equation for %s has order %zu, so it gives this derivative "
                               "already: leave this out",
                               name, symbol->statement->primes);
    *index = symbol->first + statement->primes;
    return true;
}

bool given_find_each(const Scope *scope, StatementKind kind, const char *what,
                     const Statement **found, Error *error) {
    for (const Statement *statement = NULL; statements_next(scope->statements, kind, &statement);) {
        size_t index = 0;
        if (!given_find_unknown(scope, statement, &index, error) ||
            !statement_keep(&found[index], statement, what, error))
            return false;
    }
    return true;
}

bool given_check_start(Scope *scope, const Statement *initial, const char *name, Error *error) {
    const Numeral start = numeral_exact(scope->problem->t_start);
    double time = scope->problem->t_start;
    if (initial->time && !scope_constant(scope, initial, initial->time,
                                         "the time of an initial value", &time, error))
        return false;
    return scope_is_start(scope, time) ||
           statement_error(initial, error,
                           "%s is given at %s = %s, but the span starts at %s: give %s(%s), or "
                           "start the span there",
                           name, scope->problem->variable, numeral_exact(time).text, start.text,
                           name, start.text);
}

bool given_formulas(Scope *scope, StatementKind kind, Node *formulas, bool *complete,
                    Error *error) {
    Problem *problem = scope->problem;
    Graph *graph = scope->translator.graph;
    const Statement *first = NULL;
    *complete = false;
    if (!statements_next(scope->statements, kind, &first))
        return true;
    const Statement *given[PROBLEM_MAX_UNKNOWNS] = {0};
    if (!given_find_each(scope, kind, "this exact solution", given, error))
        return false;
    const char *missing = NULL;
    for (size_t i = 0; i < problem->size; i++) {
        if (given[i]) {
            if (!scope_translate(scope, given[i], given[i]->value, &formulas[i], error))
                return false;
            if (graph->nodes[formulas[i]].on_state != DEPENDS_NOT)
                return statement_error(
                    given[i], error, "this exact solution depends on an unknown: use only %s%s",
                    problem->mesh ? "x, t" : problem->variable,
                    problem->mesh ? " and parameters" : ", parameters and initial values");
        } else if (!missing && string_ends_with(problem->unknowns.items[i], "'")) {
            derive(graph, &formulas[i - 1], 1, graph_time(graph), &formulas[i]);
        } else if (!missing) {
            missing = problem->unknowns.items[i];
        }
    }
    if (missing)
        strings_printf(&problem->warnings,
                       "The exact solution is not used: there is no formula for %s.", missing);
    *complete = !missing;
    return true;
}
