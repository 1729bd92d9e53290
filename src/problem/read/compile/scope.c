#include "problem/read/compile/scope.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "expr/derive.h"
#include "problem/code.h"
#include "problem/read/compile/index.h"
#include "problem/read/compile/layout.h"
#include "problem/read/compile/refuse.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NAME = 64 };

/* Two ways of typing one time, such as 0.3 and 3*0.1, differ by a few roundings. */
static const double START_TOLERANCE = 4 * DBL_EPSILON;

Symbol *scope_find(const Scope *scope, const char *name) {
    for (size_t i = 0; i < scope->count; i++)
        if (strcmp(scope->symbols[i].statement->name, name) == 0)
            return &scope->symbols[i];
    return NULL;
}

static bool is_unknown(const Symbol *symbol) {
    return symbol->statement->kind == STATEMENT_EQUATION;
}

bool scope_is_start(const Scope *scope, double t) {
    return fabs(t - scope->problem->t_start) <= START_TOLERANCE * fabs(scope->problem->t_start);
}

static Node join_parts(const Scope *scope, Parts parts) {
    Graph *graph = scope->translator.graph;
    if (graph_equals(graph, parts.im, 0))
        return parts.re;
    const Node unit = graph_variable(graph, VARIABLE_UNIT);
    return derive_sum(graph, parts.re, derive_product(graph, parts.im, unit));
}

/* y(0), where it stands for the initial value. */
static bool resolve_start(Scope *scope, const Symbol *symbol, const Expr *call, Node *node,
                          Error *error) {
    Graph *graph = scope->translator.graph;
    Node time = 0;
    if (!translate(&scope->translator, call->operands[0], &time, error))
        return false;
    if (is_unknown(symbol) && call->operand_count == 1 && graph->nodes[time].uses_time)
        return error_at(error, expr_place(call),
                        "this can be read in two ways: write %s*(...) for a product; %s at another "
                        "%s would make a delay equation, which Kutta does not solve",
                        call->text, call->text, scope->problem->variable);
    if (!is_unknown(symbol) || !scope->start_known || call->operand_count > 1 ||
        !graph_is_constant(graph, time) || !scope_is_start(scope, graph->nodes[time].value))
        return error_at(error, expr_place(call),
                        "%s cannot be taken at this argument: write %s alone, or %s*(...) to "
                        "multiply",
                        call->text, call->text, call->text);
    *node = join_parts(scope, scope->starts[symbol->first + call->primes]);
    return true;
}

/* Among the arguments that a statement's value may use: those of a function, or a ratio's h. */
static bool find_argument(const Statement *statement, const Expr *name, size_t *position) {
    if (statement->kind != STATEMENT_FUNCTION && statement->kind != STATEMENT_RATIO)
        return false;
    for (*position = 0; *position < statement->target->operand_count; ++*position)
        if (statement_is_name(name, statement->target->operands[*position]->text))
            return true;
    return false;
}

/* g(t) = sin(t) is a helper, and serves as a function too. */
static bool is_function_of_time(const Scope *scope, const Symbol *symbol) {
    const Expr *target = symbol->statement->target;
    return symbol->statement->kind == STATEMENT_DEFINITION && target && target->kind == EXPR_CALL &&
           scope->translator.graph->nodes[symbol->node].on_state == DEPENDS_NOT;
}

static bool resolve_function(Scope *scope, const Symbol *symbol, const Expr *call, Node *node,
                             Error *error) {
    Graph *graph = scope->translator.graph;
    const size_t count = symbol->statement->target->operand_count;
    if (call->kind != EXPR_CALL || call->operand_count != count)
        return error_at(error, expr_place(call),
                        "%s is a function of %zu argument%s: call it as it is defined on line %zu",
                        call->text, count, count > 1 ? "s" : "", symbol->statement->place.line);
    Node from[EXPR_MAX_OPERANDS], to[EXPR_MAX_OPERANDS];
    for (size_t i = 0; i < count; i++) {
        from[i] = symbol->statement->kind == STATEMENT_FUNCTION
                      ? graph_variable(graph, VARIABLE_ARGUMENT + i)
                      : graph_time(graph);
        if (!translate(&scope->translator, call->operands[i], &to[i], error))
            return false;
    }
    *node = graph->full ? 0 : graph_substitute(graph, symbol->node, from, to, count);
    return true;
}

static bool resolve_symbol(Scope *scope, const Symbol *symbol, const Expr *name, Node *node,
                           Error *error) {
    Graph *graph = scope->translator.graph;
    const bool call = name->kind == EXPR_CALL;
    if (symbol->statement->kind == STATEMENT_FUNCTION ||
        (call && is_function_of_time(scope, symbol)))
        return resolve_function(scope, symbol, name, node, error);
    if (name->kind == EXPR_INDEX || (symbol->statement->indexed && (!call || is_unknown(symbol))))
        return index_resolve(scope, symbol, name, node, error);
    const size_t order = symbol->statement->primes;
    if (is_unknown(symbol) && name->primes == order && scope->reading->kind == STATEMENT_EQUATION &&
        (!call || statement_is_time(scope->reading, name->operands[0]))) {
        *node = graph_variable(graph, VARIABLE_RATE + symbol->first + order - 1);
        return true;
    }
    if (is_unknown(symbol) && name->primes >= order)
        return error_at(error, expr_place(name),
                        "this derivative of %s is not an unknown: write out what it equals",
                        name->text);
    if (call && !is_unknown(symbol) && graph_is_constant(graph, symbol->node))
        return refuse_name(scope, name, error); /* k(t) may well mean k*t */
    if (call && (name->operand_count > 1 || !statement_is_time(scope->reading, name->operands[0])))
        return resolve_start(scope, symbol, name, node, error);
    *node = is_unknown(symbol) ? graph_state(graph, symbol->first + name->primes) : symbol->node;
    return true;
}

/* The last resort: i, or a call of re, im or conj. */
static bool resolve_complex(Scope *scope, const Expr *name, Node *node, Error *error) {
    Graph *graph = scope->translator.graph;
    const bool call = name->kind == EXPR_CALL && name->operand_count == 1 && name->primes == 0;
    const Function *function = call ? complex_function(name->text) : NULL;
    if (scope->statements->on_grid || !(function || statement_is_name(name, "i")))
        return refuse_name(scope, name, error);
    scope->is_complex = true;
    if (function && !translate(&scope->translator, name->operands[0], node, error))
        return false;
    *node =
        function ? graph_call(graph, function, *node, *node) : graph_variable(graph, VARIABLE_UNIT);
    return true;
}

static void blame_stiff(Scope *scope, const Statement *statement, const char *message) {
    ProblemCode *code = scope->problem->code;
    if (code->stiff_fault || !statement)
        return;
    code->stiff_fault = NEW(Error, 1);
    error_set(code->stiff_fault, "%s", message);
    statement_blame(statement, code->stiff_fault);
}

static bool resolve_stiff(Scope *scope, const Expr *call, Node *node, Error *error) {
    Graph *graph = scope->translator.graph;
    if (call->operand_count != 1)
        return error_at(error, expr_place(call), "stiff takes one term, as in stiff(-100*y)");
    if (!translate(&scope->translator, call->operands[0], node, error))
        return false;
    const GraphNode *term = &graph->nodes[*node];
    if (scope->reading->kind == STATEMENT_DEFINITION && !scope->reading->indexed &&
        term->on_state == DEPENDS_NOT && !term->uses_time) {
        blame_stiff(scope, scope->reading,
                    "stiff(…) marks a term, not a parameter: move it into the equation");
        return true;
    }
    scope->has_stiff = true;
    *node = stiff_mark(graph, *node);
    return true;
}

StiffTerms scope_terms(Scope *scope, const Statement *equation, Node node) {
    Graph *graph = scope->translator.graph;
    const StiffTerms terms = scope->has_stiff
                                 ? stiff_separate(graph, node)
                                 : (StiffTerms){node, true, node, graph_constant(graph, 0)};
    if (!terms.additive)
        blame_stiff(scope, equation,
                    "stiff(…) stands in a function, a power, a divisor or a product with another, "
                    "so f is no sum of a stiff part and the rest: put it round the whole term, as "
                    "in stiff(sin(y))");
    return terms;
}

static bool resolve(Translator *translator, const Expr *name, Node *node, Error *error) {
    Scope *scope = (Scope *)translator;
    const Symbol *symbol = scope_find(scope, name->text);
    const bool on_grid = scope->problem->mesh != NULL;
    size_t position = 0;
    if (name->kind == EXPR_INDEX && !on_grid)
        return error_at(error, expr_place(name),
                        "square brackets cannot stand here: use round ones, or names such as y1");
    if (find_argument(scope->reading, name, &position))
        *node = graph_variable(translator->graph, VARIABLE_ARGUMENT + position);
    else if (statement_is_time(scope->reading, name))
        *node = graph_time(translator->graph);
    else if (on_grid && index_owns(name->text))
        return index_resolve(scope, NULL, name, node, error);
    else if (symbol && (is_unknown(symbol) || name->primes == 0))
        return resolve_symbol(scope, symbol, name, node, error);
    else if (name->kind == EXPR_CALL && name->primes == 0 && strcmp(name->text, "stiff") == 0)
        return resolve_stiff(scope, name, node, error);
    else if (scope->keeps_names && statement_is_name(name, "pi"))
        *node = graph_variable(translator->graph,
                               CODE_FIRST_PARAMETER + scope->problem->parameter_count);
    else
        return translate_constant(translator->graph, name, node) ||
               resolve_complex(scope, name, node, error);
    return true;
}

bool scope_has_room(const Scope *scope, const Statement *statement, Error *error) {
    return !scope->translator.graph->full ||
           statement_error(
               statement, error,
               "the problem is too large: with its derivatives, the limit is %d operations",
               GRAPH_MAX_NODES);
}

static bool add_unknowns(Problem *problem, const Statement *equation, Error *error) {
    if (problem->size + equation->primes > PROBLEM_MAX_UNKNOWNS)
        return statement_error(equation, error, "too many unknowns: the limit is %d",
                               PROBLEM_MAX_UNKNOWNS);
    Strings *names = &problem->unknowns;
    strings_add(names, equation->name);
    for (size_t i = 1; i < equation->primes; i++)
        strings_printf(names, "%s'", names->items[names->count - 1]);
    problem->size = names->count;
    if (!strings_contain(&problem->equations, equation->text))
        strings_add(&problem->equations, equation->text);
    return true;
}

static bool declare(Scope *scope, const Statement *statement, Error *error) {
    const StatementKind kind = statement->kind;
    if (kind != STATEMENT_DEFINITION && kind != STATEMENT_FUNCTION && kind != STATEMENT_EQUATION)
        return true;
    Symbol *earlier = scope_find(scope, statement->name);
    if (statement->is_override && kind == STATEMENT_DEFINITION) {
        if (earlier)
            earlier->override = statement;
        return true;
    }
    if (strlen(statement->name) > LONGEST_NAME)
        return statement_error(statement, error, "this name is too long: the limit is %d bytes",
                               LONGEST_NAME);
    if (earlier && is_unknown(earlier) != (kind == STATEMENT_EQUATION))
        return statement_error(statement, error,
                               "%s has both an equation and a value: write an initial value as "
                               "%s(0) = ..., and a solution as exact %s = ...",
                               statement->name, statement->name, statement->name);
    if (earlier)
        return statement_error(statement, error, "%s has %s already, on line %zu: keep only one",
                               statement->name, is_unknown(earlier) ? "an equation" : "a value",
                               earlier->statement->place.line);
    scope->symbols[scope->count++] =
        (Symbol){.statement = statement, .first = scope->problem->size};
    return kind != STATEMENT_EQUATION || add_unknowns(scope->problem, statement, error);
}

typedef struct {
    const Expr **items;
    size_t count;
} Mentions;

/* Lists the names first, so that a chain of definitions never stacks up whole trees. */
static void find_mentions(const Expr *expr, Mentions *mentions) {
    if (expr->kind == EXPR_NAME || expr->kind == EXPR_INDEX ||
        (expr->kind == EXPR_CALL && !function_find(expr->text))) {
        mentions->items = GROW(const Expr *, mentions->items, mentions->count);
        mentions->items[mentions->count++] = expr;
    }
    for (size_t i = 0; i < expr->operand_count; i++)
        find_mentions(expr->operands[i], mentions);
}

static bool define(Scope *scope, Symbol *symbol, Error *error);

static bool define_mentioned(Scope *scope, const Statement *statement, const Expr *expr,
                             Error *error) {
    Mentions mentions = {0};
    find_mentions(expr, &mentions);
    bool ok = true;
    for (size_t i = 0; ok && i < mentions.count; i++) {
        const Expr *name = mentions.items[i];
        size_t position = 0;
        Symbol *symbol =
            find_argument(statement, name, &position) ? NULL : scope_find(scope, name->text);
        if (symbol && symbol->state == SYMBOL_IN_PROGRESS) {
            error_at(error, expr_place(name),
                     "the definition of %s is circular, since it needs %s itself: give %s a "
                     "value without it",
                     name->text, name->text, statement->name);
            ok = statement_blame(statement, error);
        } else if (symbol) {
            ok = define(scope, symbol, error);
        }
    }
    free(mentions.items);
    return ok;
}

bool scope_translate(Scope *scope, const Statement *statement, const Expr *expr, Node *node,
                     Error *error) {
    if (!define_mentioned(scope, statement, expr, error))
        return false;
    scope->reading = statement;
    scope->on_left = expr == statement->target;
    const bool translated = translate(&scope->translator, expr, node, error);
    const StatementKind kind = statement->kind;
    if (translated && kind != STATEMENT_EQUATION && kind != STATEMENT_DEFINITION &&
        kind != STATEMENT_FUNCTION)
        *node = scope_terms(scope, NULL, *node).whole;
    return scope_has_room(scope, statement, error) &&
           (translated || statement_blame(statement, error));
}

static bool read_offset(Scope *scope, Symbol *symbol, Error *error) {
    const Statement *statement = symbol->statement;
    Index index = {false, 0};
    if (statement->target->kind == EXPR_INDEX &&
        !index_read(scope, statement, statement->target, &index, error))
        return false;
    symbol->offset = index.value;
    return !index.fixed || statement_error(statement, error,
                                           "%s has no equation, so it has no boundary value: "
                                           "define a helper at every point, as in %s[i] = ...",
                                           statement->name, statement->name);
}

static bool is_parameter(const Scope *scope, const Symbol *symbol) {
    return symbol && symbol->statement->kind == STATEMENT_DEFINITION &&
           !symbol->statement->indexed && graph_is_constant(scope->translator.graph, symbol->node);
}

/* Such as λ = -1 + 2i. It can be set as a parameter can, but it has no dial. */
static bool is_complex_parameter(const Scope *scope, const Symbol *symbol) {
    if (!symbol || symbol->statement->kind != STATEMENT_DEFINITION || scope->problem->mesh)
        return false;
    const GraphNode *node = &scope->translator.graph->nodes[symbol->node];
    return node->uses_variable && !node->uses_time && node->on_state == DEPENDS_NOT;
}

static bool define(Scope *scope, Symbol *symbol, Error *error) {
    if (is_unknown(symbol) || symbol->state == SYMBOL_DEFINED)
        return true;
    symbol->state = SYMBOL_IN_PROGRESS;
    const Statement *statement = symbol->statement;
    if ((statement->indexed && !read_offset(scope, symbol, error)) ||
        !scope_translate(scope, statement, statement->value, &symbol->node, error))
        return false;
    if (is_parameter(scope, symbol) || is_complex_parameter(scope, symbol)) {
        const Statement *last = symbol->override ? symbol->override : statement;
        Parts value;
        if (!scope_number(scope, last, last->value, last->name, &value, error))
            return false;
        symbol->node = join_parts(scope, value);
        if (is_complex_parameter(scope, symbol))
            strings_add(&scope->problem->equations, last->text);
    }
    symbol->state = SYMBOL_DEFINED;
    return true;
}

bool scope_build(Scope *scope, Problem *problem, const Statements *statements, Error *error) {
    Graph *graph = &problem->code->graph;
    *scope = (Scope){.translator = {graph, resolve},
                     .problem = problem,
                     .statements = statements,
                     .symbols = NEW(Symbol, statements->count)};
    graph_constant(graph, 0); /* what a full graph gives out must be harmless */
    for (size_t i = 0; i < statements->count; i++)
        if (!declare(scope, &statements->items[i], error))
            return false;
    if (problem->size == 0)
        return statements_lack_equation(error);
    if (!layout_read(scope, error))
        return false;
    problem->parameters = NEW(Parameter, scope->count);
    for (size_t i = 0; i < scope->count; i++) {
        Symbol *symbol = &scope->symbols[i];
        if (!define(scope, symbol, error))
            return false;
        if (is_parameter(scope, symbol))
            problem->parameters[problem->parameter_count++] =
                (Parameter){string_copy(symbol->statement->name), graph->nodes[symbol->node].value,
                            problem->mesh && symbol == scope_find(scope, "m")};
    }
    for (const Statement *at = NULL; statements_next(statements, STATEMENT_DEFINITION, &at);)
        if (at->is_override && !is_parameter(scope, scope_find(scope, at->name)) &&
            !is_complex_parameter(scope, scope_find(scope, at->name)))
            return refuse_override(scope, at, error);
    return true;
}

void scope_keep_names(Scope *scope) {
    const Problem *problem = scope->problem;
    scope->keeps_names = true;
    for (Symbol *symbol = scope->symbols; symbol < scope->symbols + scope->count; symbol++)
        if (!is_parameter(scope, symbol))
            symbol->state = SYMBOL_WAITING;
    for (size_t i = 0; i < problem->parameter_count; i++)
        scope_find(scope, problem->parameters[i].name)->node =
            graph_variable(scope->translator.graph, CODE_FIRST_PARAMETER + i);
}

bool scope_split(Scope *scope, const Statement *statement, Node node, Parts *parts, Error *error) {
    Graph *graph = scope->translator.graph;
    *parts = (Parts){node, graph_constant(graph, 0)};
    if (!scope->is_complex)
        return true;
    const Function *refused =
        complex_split(graph, node, graph_variable(graph, VARIABLE_UNIT), scope->states, parts);
    if (refused)
        return statement_error(
            statement, error,
            "%s cannot take a complex number: give it re(...), im(...) or abs(...)",
            strcmp(refused->name, "step") == 0 ? "a comparison or a step" : refused->name);
    return scope_has_room(scope, statement, error);
}

static bool check_real(Scope *scope, const Statement *statement, const char *what, Parts parts,
                       Error *error) {
    return graph_equals(scope->translator.graph, parts.im, 0) ||
           statement_error(statement, error, "%s must be real: take re(...), im(...) or abs(...)",
                           what);
}

bool scope_real(Scope *scope, const Statement *statement, const Expr *expr, const char *what,
                Node *node, Error *error) {
    Parts parts;
    if (!scope_translate(scope, statement, expr, node, error) ||
        !scope_split(scope, statement, *node, &parts, error))
        return false;
    *node = parts.re;
    return check_real(scope, statement, what, parts, error);
}

bool scope_number(Scope *scope, const Statement *statement, const Expr *expr, const char *what,
                  Parts *parts, Error *error) {
    Node node = 0;
    if (!scope_translate(scope, statement, expr, &node, error) ||
        !scope_split(scope, statement, node, parts, error))
        return false;
    const Graph *graph = scope->translator.graph;
    const GraphNode *whole = &graph->nodes[node];
    const double re = graph->nodes[parts->re].value, im = graph->nodes[parts->im].value;
    if (whole->on_state != DEPENDS_NOT || whole->uses_time || !graph_is_constant(graph, parts->re))
        error_at(error, expr_place(expr), "%s depends on %s: use only numbers and parameters", what,
                 whole->uses_time                 ? scope->problem->variable
                 : whole->on_state == DEPENDS_NOT ? "the point"
                                                  : "an unknown");
    else if (!isfinite(re) || !isfinite(im))
        error_at(error, expr_place(expr), "%s comes out as %s: it must be a finite number", what,
                 numeral(isfinite(re) ? im : re, 3).text);
    else
        return true;
    return statement_blame(statement, error);
}

bool scope_constant(Scope *scope, const Statement *statement, const Expr *expr, const char *what,
                    double *value, Error *error) {
    Parts parts;
    if (!scope_number(scope, statement, expr, what, &parts, error))
        return false;
    *value = scope->translator.graph->nodes[parts.re].value;
    return check_real(scope, statement, what, parts, error);
}

bool scope_setting(Scope *scope, StatementKind kind, const char *what, const Statement **found,
                   double *value, Error *error) {
    return statements_find(scope->statements, kind, what, found, error) &&
           (!*found || scope_constant(scope, *found, (*found)->value, what, value, error));
}

const Statement *scope_equation(const Scope *scope, size_t unknown) {
    const Statement *equation = NULL;
    while (statements_next(scope->statements, STATEMENT_EQUATION, &equation) &&
           unknown >= equation->primes)
        unknown -= equation->primes;
    return equation;
}
