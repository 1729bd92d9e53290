#include "expr/rational.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "expr/exact.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum { MOST_BITS = 1 << 14, SHOWN_WIDTH = 24, SHOWN_DIGITS = 6 };

struct Rationals {
    const Graph *graph;
    size_t count;
    Number *values; /* of each node; one that is not `rational` has no value */
};

static bool is_whole(double value) {
    return value == floor(value) && fabs(value) < ldexp(1, DBL_MANT_DIG);
}

static bool is_among(const Function *function, const char *names) {
    Strings list = strings_split(names, ' ');
    const bool found = strings_contain(&list, function->name);
    strings_free(&list);
    return found;
}

/* Replaces x by the function's value, where that is known to be a fraction. */
static bool call(const Function *function, Number *x, const Number *y) {
    const bool at_zero =
        number_is_zero(x) &&
        is_among(function, "sin cos tan asin atan sinh cosh tanh asinh atanh exp erf");
    const bool at_one =
        number_equals(x, 1, 1) && is_among(function, "log ln log2 log10 acos acosh");
    if (at_zero || at_one || is_among(function, "sign step")) {
        mpq_set_d(x->ratio, function->unary(number_sign(x)));
    } else if (is_among(function, "abs")) {
        mpq_abs(x->ratio, x->ratio);
    } else if (is_among(function, "floor ceil")) {
        (is_among(function, "floor") ? mpz_fdiv_q : mpz_cdiv_q)(
            mpq_numref(x->ratio), mpq_numref(x->ratio), mpq_denref(x->ratio));
        mpz_set_ui(mpq_denref(x->ratio), 1);
    } else if (is_among(function, "min max")) {
        if ((number_compare(y, x) < 0) == is_among(function, "min"))
            number_set(x, y);
    } else if (is_among(function, "pow sqrt cbrt")) {
        Error unused;
        Number root;
        number_init(&root);
        number_set_ratio(&root, 1, is_among(function, "sqrt") ? 2 : 3);
        const bool ok =
            exact_apply(&(Expr){.kind = EXPR_POWER}, x, function->unary ? &root : y, &unused);
        number_clear(&root);
        return ok && x->rational;
    } else {
        return false;
    }
    return true;
}

static bool blame_call(const GraphNode *node, const Number *left, const Number *right,
                       Error *error) {
    Text arguments = {0};
    number_format(left, SHOWN_WIDTH, SHOWN_DIGITS, &arguments);
    if (!node->function->unary) {
        text_add(&arguments, ", ");
        number_format(right, SHOWN_WIDTH, SHOWN_DIGITS, &arguments);
    }
    error_set(error, "f needs %s(%s), for which no fraction is known", node->function->name,
              text_string(&arguments));
    text_free(&arguments);
    return false;
}

/* A failure leaves the value not `rational`. It sets the error, unless an operand has failed. */
static void apply(const Rationals *rationals, const GraphNode *node, Number *value, Error *error) {
    const Number *left = &rationals->values[node->left], *right = &rationals->values[node->right];
    const Operation operation = node->operation;
    bool ok = left->rational && right->rational;
    if (operation == OP_SCALE &&
        ((left->rational && number_is_zero(left)) || (right->rational && number_is_zero(right)))) {
        number_set_ratio(value, 0, 1);
        return;
    }
    if (ok && operation == OP_CALL) {
        number_set(value, left);
        ok = call(node->function, value, right) || blame_call(node, left, right, error);
    } else if (ok && operation == OP_DIVIDE && number_is_zero(right)) {
        ok = error_set(error, "f divides by zero");
    } else if (ok) {
        (operation == OP_ADD        ? number_add
         : operation == OP_SUBTRACT ? number_sub
         : operation == OP_DIVIDE   ? number_div
                                    : number_mul)(value, left, right);
    }
    if (ok)
        number_limit(value, MOST_BITS);
    if (ok && !value->rational)
        error_set(error, "the fractions in f grow too long");
    value->rational = ok && value->rational;
}

/* Constants with one double are one node, so all their origins must agree. */
static bool replay(Rationals *rationals, bool *settled, Error *error) {
    const Graph *graph = rationals->graph;
    Number value;
    number_init(&value);
    bool ok = true;
    for (size_t i = 0; ok && i < graph->origin_count; i++) {
        const Origin *origin = &graph->origins[i];
        Number *known = &rationals->values[origin->constant];
        Error unused;
        if (!origin->digits)
            apply(rationals, &origin->folded, &value, &unused);
        else if (!exact_evaluate(origin->digits, &value, &unused))
            value.rational = false;
        if (settled[origin->constant] && (known->rational != value.rational ||
                                          (value.rational && number_compare(known, &value) != 0)))
            ok = error_set(error, "two numbers of the problem both round to %s, and may differ",
                           numeral(graph->nodes[origin->constant].value, SHOWN_DIGITS).text);
        if (value.rational)
            number_set(known, &value);
        settled[origin->constant] = true;
    }
    number_clear(&value);
    return ok;
}

Rationals *rationals_new(const Graph *graph, Error *error) {
    if (graph->origin_count == GRAPH_MAX_ORIGINS) {
        error_set(error, "the problem has too many numbers");
        return NULL;
    }
    Rationals *rationals = NEW(Rationals, 1);
    *rationals = (Rationals){graph, graph->count, numbers_new(graph->count)};
    bool *settled = NEW(bool, graph->count);
    for (Node i = 0; i < graph->count; i++) {
        settled[i] = graph_is_constant(graph, i) && is_whole(graph->nodes[i].value);
        rationals->values[i].rational = settled[i];
        mpq_set_d(rationals->values[i].ratio, settled[i] ? graph->nodes[i].value : 0);
    }
    const bool ok = replay(rationals, settled, error);
    free(settled);
    if (ok)
        return rationals;
    rationals_free(rationals);
    return NULL;
}

void rationals_free(Rationals *rationals) {
    if (rationals)
        numbers_free(rationals->values, rationals->count);
    free(rationals);
}

bool rationals_constant(const Rationals *rationals, double value, Number *exact) {
    for (Node i = 0; i < rationals->count; i++) {
        if (graph_equals(rationals->graph, i, value) && rationals->values[i].rational) {
            number_set(exact, &rationals->values[i]);
            return true;
        }
    }
    if (is_whole(value))
        mpq_set_d(exact->ratio, value);
    return is_whole(value);
}

bool rationals_evaluate(Rationals *rationals, const Node *roots, size_t count, const Number *t,
                        const Number *y, Number *results, Error *error) {
    uint32_t *uses = graph_uses(rationals->graph, roots, count);
    for (Node i = 0; i < rationals->count; i++) {
        const GraphNode *node = &rationals->graph->nodes[i];
        if (!uses[i])
            continue;
        if (graph_has_operands(node))
            apply(rationals, node, &rationals->values[i], error);
        else if (node->operation == OP_TIME || node->operation == OP_STATE)
            number_set(&rationals->values[i], node->operation == OP_TIME ? t : &y[node->index]);
        else if (!rationals->values[i].rational)
            error_set(error, "f holds the number %s…, for which no fraction is known",
                      numeral(node->value, SHOWN_DIGITS).text);
    }
    free(uses);
    for (size_t i = 0; i < count; i++) {
        if (!rationals->values[roots[i]].rational)
            return false;
        number_set(&results[i], &rationals->values[roots[i]]);
    }
    return true;
}
