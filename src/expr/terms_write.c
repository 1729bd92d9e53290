#include "expr/terms_write.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "base/unicode.h"
#include "expr/derive.h"
#include "expr/terms.h"
#include "math/fraction.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    READABLE_DIGITS = 6,
    WHOLE_DIGITS = 15,
};

/* How far the roundings of multiplying out may have moved a fraction, relative to its size. */
static const double ROUNDING = 1e-14;

typedef struct {
    Graph *graph;
    const LeafNames *names;
    bool readable;
    size_t room; /* for terms, of which calls within calls can repeat very many */
    bool too_long;
} Writer;

/* The factors above or below a bar. */
typedef struct {
    Text text;
    size_t count;
} Product;

typedef struct {
    Numeral top;
    double bottom; /* a whole number, which may not fit a long */
} Ratio;

const char *terms_leaf_name(const LeafNames *names, const GraphNode *leaf) {
    if (leaf->operation == OP_TIME)
        return names->time;
    return (leaf->operation == OP_STATE ? &names->states : &names->variables)->items[leaf->index];
}

/* A size as a fraction, if it is one. Tenths and hundredths stay decimals, as they were typed. */
static Ratio ratio_of(const Writer *writer, double size) {
    Ratio ratio = {writer->readable ? numeral(size, READABLE_DIGITS) : numeral_exact(size), 1};
    if (writer->readable && size >= pow(10, READABLE_DIGITS))
        return ratio;
    Number number;
    number_init(&number);
    mpq_set_d(number.ratio, size);
    if (fraction_recognise(&number, ROUNDING * size)) {
        const double bottom = mpz_get_d(mpq_denref(number.ratio));
        const bool decimal = fmod(bottom, 5) == 0 && fmod(1e6, bottom) == 0;
        ratio.bottom = decimal ? 1 : bottom;
        ratio.top = numeral(decimal ? size : mpz_get_d(mpq_numref(number.ratio)), WHOLE_DIGITS - 1);
    } else if (size == floor(size) && size < pow(10, WHOLE_DIGITS)) {
        ratio.top = numeral(size, WHOLE_DIGITS);
    }
    number_clear(&number);
    return ratio;
}

/* A term has no spaces of its own, so that a line is broken between terms. */
static void add_factor(const Writer *writer, Product *product, const char *factor) {
    const char *so_far = text_string(&product->text), *rest = factor;
    const bool after_number = strspn(so_far, "0123456789.") == product->text.length;
    unicode_next(&rest);
    const bool one_letter = !isalnum((unsigned char)*rest) && !strchr("(eEdD0123456789", *factor);
    if (product->count++ > 0 && !writer->readable)
        text_add(&product->text, "*");
    else if (product->count > 1 && !(after_number && one_letter))
        text_add(&product->text, "·");
    text_add(&product->text, factor);
}

static void write_sum(Writer *writer, Node node, Text *out);

static void write_call(Writer *writer, const char *name, Node left, const Node *right, Text *out) {
    text_printf(out, "%s(", name);
    write_sum(writer, left, out);
    if (right) {
        text_add(out, ", ");
        write_sum(writer, *right, out);
    }
    text_add(out, ")");
}

/* In brackets, unless it is a name or a call. */
static void write_base(Writer *writer, Node base, Text *out) {
    const GraphNode node = writer->graph->nodes[base];
    if (node.operation == OP_CALL && strcmp(node.function->name, "pow") != 0) {
        write_call(writer, node.function->name, node.left,
                   node.function->binary ? &node.right : NULL, out);
    } else if (node.operation == OP_CONSTANT && node.value > 0 && node.value == floor(node.value)) {
        write_sum(writer, base, out);
    } else if (graph_has_operands(&node) || node.operation == OP_CONSTANT) {
        write_call(writer, "", base, NULL, out);
    } else {
        const char *name = terms_leaf_name(writer->names, &node);
        text_printf(out, strchr(name, ' ') ? "(%s)" : "%s", name);
    }
}

/* For a positive power. */
static void add_power(Writer *writer, Product *product, Node base, double power) {
    const GraphNode node = writer->graph->nodes[base];
    Text text = {0};
    if (power == 0.5) {
        write_call(writer, "sqrt", base, NULL, &text);
    } else if (power == 1 && node.operation == OP_CALL && strcmp(node.function->name, "pow") == 0 &&
               !graph_is_constant(writer->graph, node.right)) {
        const bool number = graph_is_constant(writer->graph, node.left) && product->count > 0;
        text_add(&text, number ? "(" : "");
        write_base(writer, node.left, &text);
        text_add(&text, "^");
        write_base(writer, node.right, &text);
        text_add(&text, number ? ")" : "");
    } else {
        write_base(writer, base, &text);
        const Ratio exponent = ratio_of(writer, power);
        if (exponent.bottom > 1)
            text_printf(&text, "^(%s/%.0f)", exponent.top.text, exponent.bottom);
        else if (power > 1 && power == floor(power) && power < 100 && writer->readable)
            text_add(&text, superscript((long)power).text);
        else if (power != 1)
            text_printf(&text, "^%s", exponent.top.text);
    }
    add_factor(writer, product, text_string(&text));
    text_free(&text);
}

/* Without its sign. Its exponentials become one. */
static void write_term(Writer *writer, const Monomial *term, Text *out) {
    Graph *graph = writer->graph;
    const Function *exponential = function_find("exp");
    const Ratio ratio = ratio_of(writer, fabs(term->coefficient));
    Product top = {0}, bottom = {0};
    if (strcmp(ratio.top.text, "1") != 0)
        add_factor(writer, &top, ratio.top.text);
    if (ratio.bottom > 1)
        add_factor(writer, &bottom, numeral(ratio.bottom, WHOLE_DIGITS).text);
    Node exponent = graph_constant(graph, 0);
    for (const TermFactor *at = term->factors; at < term->factors + term->count; at++) {
        const GraphNode base = graph->nodes[at->base];
        if (base.function == exponential)
            exponent =
                derive_sum(graph, exponent,
                           derive_product(graph, graph_constant(graph, at->power), base.left));
        else
            add_power(writer, at->power > 0 ? &top : &bottom, at->base, fabs(at->power));
    }
    writer->too_long |= !terms_simplify(graph, &exponent);
    if (!graph_equals(graph, exponent, 0)) {
        Text text = {0};
        write_call(writer, "exp", exponent, NULL, &text);
        add_factor(writer, &top, text_string(&text));
        text_free(&text);
    }
    text_add(out, top.count > 0 ? text_string(&top.text) : "1");
    if (bottom.count > 0)
        text_printf(out, bottom.count > 1 ? "/(%s)" : "/%s", text_string(&bottom.text));
    text_free(&top.text);
    text_free(&bottom.text);
}

/* How many of a term's factors are leaves. They come before its calls and denominators. */
static size_t count_leaves(const Graph *graph, const Monomial *term) {
    size_t count = 0;
    while (count < term->count && !graph_has_operands(&graph->nodes[term->factors[count].base]))
        count++;
    return count;
}

/* Takes from `terms` the first, and all that have the same calls and denominators, and makes one
 * term of them: y/(y + t) and -t/(y + t) give (y - t)/(y + t). */
static Monomial take_group(Graph *graph, Terms *terms) {
    const Monomial first = terms->items[0];
    const size_t leaves = count_leaves(graph, &first), shared = first.count - leaves;
    const double sign = copysign(1, first.coefficient);
    Terms inside = {NEW(Monomial, terms->count), 0};
    size_t kept = 0;
    for (size_t i = 0; i < terms->count; i++) {
        Monomial term = terms->items[i];
        const size_t own = count_leaves(graph, &term);
        bool joins = shared > 0 && shared < TERM_MAX_FACTORS && term.count - own == shared;
        for (size_t j = 0; joins && j < shared; j++)
            joins = term.factors[own + j].base == first.factors[leaves + j].base &&
                    term.factors[own + j].power == first.factors[leaves + j].power;
        if (joins) {
            term.count = own;
            term.coefficient *= sign;
            inside.items[inside.count++] = term;
        } else if (i > 0) {
            terms->items[kept++] = term;
        }
    }
    terms->count = kept;
    Monomial group = first;
    if (inside.count > 1) {
        group = (Monomial){sign, shared + 1, {{terms_node(graph, &inside), 1}}};
        memcpy(group.factors + 1, first.factors + leaves, shared * sizeof *group.factors);
    }
    free(inside.items);
    return group;
}

static void write_sum(Writer *writer, Node node, Text *out) {
    Terms terms = {0};
    writer->too_long = writer->too_long || !terms_collect(writer->graph, node, &terms);
    if (terms.count == 0)
        text_add(out, "0");
    for (size_t i = 0; terms.count > 0 && !writer->too_long; i++) {
        const Monomial term = take_group(writer->graph, &terms);
        const bool negative = term.coefficient < 0;
        if (negative || i > 0)
            text_printf(out, i > 0 ? " %s " : "%s", negative ? "-" : "+");
        write_term(writer, &term, out);
        writer->too_long |= writer->room-- == 0;
    }
    free(terms.items);
}

bool terms_write(Graph *graph, Node root, const LeafNames *names, TermsStyle style, size_t width,
                 Text *out) {
    Writer writer = {graph, names, style == TERMS_READABLE, width, false};
    Text text = {0};
    write_sum(&writer, root, &text);
    const bool fits = !writer.too_long && unicode_width(text_string(&text)) <= width;
    if (fits)
        text_add(out, text_string(&text));
    text_free(&text);
    return fits;
}
