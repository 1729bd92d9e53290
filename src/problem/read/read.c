#include "problem/read/read.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "problem/code.h"
#include "problem/read/compile/equations.h"
#include "problem/read/compile/partition.h"
#include "problem/read/compile/span.h"
#include "problem/read/grid/profile.h"
#include "problem/read/grid/stencil.h"
#include "problem/read/parse/matrix.h"
#include "problem/read/parse/notation.h"
#include "problem/read/parse/reading.h"

#include <stdlib.h>
#include <string.h>

enum { COARSE_POINTS = 17 };

static bool read_description(Problem *problem, const Statements *list, Error *error) {
    const Statement *title;
    if (!statements_find(list, STATEMENT_TITLE, "the name", &title, error))
        return false;
    problem->title = string_copy(title && title->name[0] ? title->name : problem->name);
    for (const Statement *at = NULL; statements_next(list, STATEMENT_ABOUT, &at);)
        strings_add(&problem->about, at->name);
    for (const Statement *at = NULL; statements_next(list, STATEMENT_MATRIX, &at);)
        strings_add(&problem->equations, at->text);
    return true;
}

static bool compile(Problem *problem, Statements *list, char **missing, Error *error) {
    Scope scope = {0};
    const bool has_vectors = matrix_split(list);
    bool ok = scope_build(&scope, problem, list, error) && read_description(problem, list, error) &&
              span_read(&scope, error);
    if (problem->mesh)
        ok = ok && stencil_compile(&scope, error) && partition_read(&scope, error) &&
             profile_read(&scope, error);
    else
        ok = ok && equations_compile(&scope, has_vectors, error);
    ok = ok && equations_read_invariants(&scope, error) && span_read_step(&scope, error) &&
         scope_has_room(&scope, scope_equation(&scope, 0), error);
    if (ok) {
        span_note_unused(&scope);
        equations_keep_names(&scope);
    }
    free(scope.symbols);
    if (missing)
        *missing = string_copy(scope.missing);
    free(scope.missing);
    return ok;
}

/* Moves an error from its place in the rewritten text to where that was typed. */
static void locate(const Source *source, Error *error) {
    const char *line = text_string(&source->text);
    for (size_t i = 1; i < error->place.line && strchr(line, '\n'); i++)
        line = strchr(line, '\n') + 1;
    if (!error->source[0] && error->place.line > 0)
        source_locate(source, line, error);
}

static bool read_source(Problem *problem, Source *source, const Strings *overrides, char **missing,
                        Error *error) {
    bool foreign = false;
    Statements list = {0};
    if (!notation_rewrite(source, &foreign, &list.vocabulary.language, &problem->warnings, error))
        return false;
    bool ok = statements_read(&list, text_string(&source->text), error);
    for (size_t i = 0; ok && overrides && i < overrides->count; i++)
        ok = statements_read_override(&list, overrides->items[i], error);
    ok = ok && matrix_evaluate(&list, &problem->warnings, error);
    if (ok) {
        problem->variable = string_copy(list.vocabulary.variable);
        reading_describe(&list, foreign, &problem->notes);
        ok = compile(problem, &list, missing, error);
    }
    if (!ok)
        locate(source, error);
    else if (problem->code->stiff_fault)
        locate(source, problem->code->stiff_fault);
    statements_free(&list);
    return ok;
}

/* `missing` may be NULL. */
static Problem *read_text(const char *text, const char *name, const Strings *overrides,
                          char **missing, Error *error) {
    Problem *problem = NEW(Problem, 1);
    problem->name = string_copy(name ? name : "problem");
    problem->source = string_copy(text);
    problem->autonomous = problem->linear = problem->constant_jacobian = true;
    problem->code = NEW(ProblemCode, 1);
    problem->code->switches = switches_new();
    Source source = source_of(text);
    const bool ok = read_source(problem, &source, overrides, missing, error);
    source_free(&source);
    if (ok)
        return problem;
    if (!overrides || overrides->count == 0)
        notation_name_program(text, error);
    problem_free(problem);
    return NULL;
}

Problem *problem_with_usual_step(const Problem *problem, Error *error) {
    char *text = string_printf("%s\nstep: %s", problem->source,
                               numeral_exact(span_usual_step(problem)).text);
    Problem *copy = problem_read(text, problem->name, NULL, error);
    free(text);
    return copy;
}

char *problem_missing(const char *text) {
    char *missing = NULL;
    Error unused;
    problem_free(read_text(text, NULL, NULL, &missing, &unused));
    return missing;
}

Problem *problem_read(const char *text, const char *name, const Strings *overrides, Error *error) {
    Problem *problem = read_text(text, name, overrides, NULL, error);
    if (!problem || !problem->mesh || !problem->has_exact ||
        problem->mesh->points <= (size_t)2 * COARSE_POINTS)
        return problem;
    /* On a fine grid the space error drowns in the rounding of the stencil, and the solution of the
     * PDE would pass for that of the grid. On a coarse one it cannot. */
    Strings all = overrides ? strings_copy(overrides) : (Strings){0};
    strings_printf(&all, "m=%d", COARSE_POINTS);
    Error unused;
    Problem *coarse = read_text(text, NULL, &all, NULL, &unused);
    if (coarse && !coarse->has_exact) {
        problem->has_exact = false;
        strings_free(&problem->warnings);
        problem->warnings = strings_copy(&coarse->warnings);
    }
    problem_free(coarse);
    strings_free(&all);
    return problem;
}
