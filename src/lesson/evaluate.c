#include "lesson/evaluate.h"

#include "base/greek.h"
#include "base/memory.h"
#include "base/names.h"
#include "base/numeral.h"
#include "expr/translate.h"
#include "lesson/prose.h"
#include "lesson/quantity.h"
#include "math/fraction.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { READING_DIGITS = 4, MOST_DIGITS = 17, FRACTION_WIDTH = 24 };

/* θ and theta are one name. */
static bool same_name(const char *left, const char *right) {
    Text texts[2] = {{0}};
    unicode_add_shown(&texts[0], left, CHARSET_ASCII);
    unicode_add_shown(&texts[1], right, CHARSET_ASCII);
    const bool same = strcmp(text_string(&texts[0]), text_string(&texts[1])) == 0;
    text_free(&texts[0]);
    text_free(&texts[1]);
    return same;
}

static size_t index_among(const Strings *names, const char *name) {
    size_t i = 0;
    while (i < names->count && !same_name(names->items[i], name))
        i++;
    return i;
}

void bindings_set(Bindings *bindings, const char *name, NamedValue item) {
    const size_t index = index_among(&bindings->names, name);
    if (index == bindings->names.count)
        strings_add(&bindings->names, name);
    bindings->items = RESIZE(NamedValue, bindings->items, bindings->names.count);
    bindings->items[index] = item;
}

Bindings bindings_copy(const Bindings *bindings) {
    Bindings copy = {0};
    for (size_t i = 0; i < bindings->names.count; i++)
        bindings_set(&copy, bindings->names.items[i], bindings->items[i]);
    return copy;
}

void bindings_free(Bindings *bindings) {
    strings_free(&bindings->names);
    free(bindings->items);
    *bindings = (Bindings){0};
}

bool evaluator_has(const Evaluator *evaluator, Needs needs) {
    Pending *pending = evaluator->pending;
    if (result_has(&evaluator->workspace->result, needs))
        return true;
    if (pending->needs == 0 || pending->workspace == evaluator->workspace)
        *pending = (Pending){evaluator->workspace, pending->needs | needs};
    return false;
}

typedef struct {
    Translator translator;
    const Evaluator *evaluator;
} Resolver;

static bool evaluate(Translator *translator, const Expr *expr, double *value, Error *error) {
    Node node = 0;
    if (!translate(translator, expr, &node, error))
        return false;
    *value = translator->graph->nodes[node].value;
    return true;
}

/* The name as a problem or a method spells it: "x'", "u[3]", "a[2,1]". The caller frees it. */
static char *spell(Translator *translator, const Expr *name, Error *error) {
    Text text = {0};
    text_add(&text, name->text ? name->text : "this");
    for (size_t i = 0; name->kind == EXPR_INDEX && i < name->operand_count; i++) {
        double index = NAN;
        if (!evaluate(translator, name->operands[i], &index, error)) {
            text_free(&text);
            return NULL;
        }
        text_printf(&text, "%c%s%s", i == 0 ? '[' : ',', numeral(index, 9).text,
                    i + 1 == name->operand_count ? "]" : "");
    }
    text_repeat(&text, "'", name->primes);
    return text_take(&text);
}

static bool read_subject(Resolver *resolver, const Expr *operand, Query *query, Error *error) {
    const Problem *problem = workspace_problem(query->workspace);
    const bool unknown = query->quantity->subject == SUBJECT_UNKNOWN;
    const Strings *names = unknown ? &problem->unknowns : &problem->invariants;
    char *name = spell(&resolver->translator, operand, error);
    if (!name)
        return false;
    query->named = true;
    query->subject = index_among(names, name);
    for (size_t i = 0; !unknown && i < names->count; i++) /* angular_momentum has a space */
        query->subject = names_match(names->items[i], name) ? i : query->subject;
    const bool ok = query->subject < names->count ||
                    error_at(error, expr_place(operand), "the problem has no %s called %s",
                             unknown ? "unknown" : "invariant", name);
    free(name);
    return ok;
}

/* NaN until it is computed, and for a quantity of a run that was refused. */
static double ask(const Evaluator *evaluator, const Query *query) {
    const Needs needs = query->quantity->needs;
    if (!evaluator_has(evaluator, needs) || (needs & NEED_RUN && !query->workspace->result.run))
        return NAN;
    return query->quantity->value(query);
}

static bool read_quantity(Resolver *resolver, const Quantity *quantity, const Expr *use,
                          double *value, Error *error) {
    Query query = {resolver->evaluator->workspace, quantity, .named = false};
    const size_t first = quantity->subject != SUBJECT_NONE && use->operand_count > 0;
    query.count = use->operand_count - first;
    if (!quantity->value)
        return error_at(error, expr_place(use), "%s is a word: write \"%s is ...\"", quantity->name,
                        quantity->name);
    if (query.count < quantity->least || query.count > quantity->most)
        return error_at(error, expr_place(use), "%s takes %s numbers than that", quantity->name,
                        query.count < quantity->least ? "more" : "fewer");
    if (first && !read_subject(resolver, use->operands[0], &query, error))
        return false;
    for (size_t i = 0; i < query.count; i++)
        if (!evaluate(&resolver->translator, use->operands[first + i], &query.numbers[i], error))
            return false;
    *value = ask(resolver->evaluator, &query);
    return true;
}

/* A parameter, the last value of an unknown, or a coefficient. */
static bool read_own_name(const Evaluator *evaluator, const char *name, double *value) {
    const Problem *problem = workspace_problem(evaluator->workspace);
    for (size_t i = 0; i < problem->parameter_count; i++) {
        if (same_name(problem->parameters[i].name, name)) {
            *value = problem->parameters[i].value;
            return true;
        }
    }
    if (evaluator->student)
        return false;
    const Query query = {evaluator->workspace, quantity_find("value"), .named = true,
                         .subject = index_among(&problem->unknowns, name)};
    if (query.subject < problem->size) {
        *value = ask(evaluator, &query);
        return true;
    }
    Entry entry;
    const char *rest = strchr(name, '[') ? entry_parse(name, &entry) : NULL;
    if (!rest || *rest)
        return false;
    const Coefficient *coefficient = entry_find(workspace_method(evaluator->workspace), entry);
    *value = coefficient ? coefficient->approx : NAN;
    return true;
}

static bool report_unknown(const Evaluator *evaluator, const Expr *use, const char *name,
                           Error *error) {
    if (evaluator->student)
        return error_at(error, expr_place(use), "\"%s\" has no value here", name);
    Strings names = strings_copy(&evaluator->bindings->names);
    quantity_add_names(&names, NULL);
    const char *nearest = names_nearest(name, &names);
    error_at(error, expr_place(use), "there is no quantity \"%s\"%s%s%s", name,
             nearest ? ": did you mean " : "", nearest ? nearest : "", nearest ? "?" : "");
    strings_free(&names);
    return false;
}

static const NamedValue *find_binding(const Evaluator *evaluator, const char *name) {
    const Bindings *bindings = evaluator->bindings;
    const size_t index = index_among(&bindings->names, name);
    const NamedValue *binding = index < bindings->names.count ? &bindings->items[index] : NULL;
    return binding && binding->secret && evaluator->student ? NULL : binding;
}

static bool resolve(Translator *translator, const Expr *use, Node *node, Error *error) {
    Resolver *resolver = (Resolver *)translator;
    const Evaluator *evaluator = resolver->evaluator;
    char *name = spell(translator, use, error);
    if (!name)
        return false;
    const bool called = use->kind == EXPR_CALL;
    const NamedValue *binding = called ? NULL : find_binding(evaluator, name);
    const Quantity *quantity =
        !evaluator->student || strcmp(name, "h") == 0 ? quantity_find(name) : NULL;
    double value = INFINITY;
    bool ok = true;
    if (binding)
        value = binding->value;
    else if (quantity && (called || quantity->least == 0))
        ok = read_quantity(resolver, quantity, use, &value, error);
    else if (!called && (read_own_name(evaluator, name, &value) || names_match(name, "inf")))
        ok = true;
    else if (translate_constant(translator->graph, use, node))
        value = translator->graph->nodes[*node].value;
    else
        ok = report_unknown(evaluator, use, name, error);
    *node = graph_constant(translator->graph, value);
    free(name);
    return ok;
}

/* The caller frees it. */
static Vocabulary vocabulary_of(const Evaluator *evaluator, const char *text) {
    const Problem *problem = workspace_problem(evaluator->workspace);
    Vocabulary vocabulary = {0};
    strings_add(&vocabulary.values, "h");
    strings_add(&vocabulary.values, "inf");
    for (size_t i = 0; i < evaluator->bindings->names.count; i++)
        greek_add_name(&vocabulary.values, evaluator->bindings->names.items[i]);
    for (size_t i = 0; i < problem->parameter_count; i++)
        greek_add_name(&vocabulary.values, problem->parameters[i].name);
    for (size_t i = 0; !evaluator->student && !problem->mesh && i < problem->size; i++)
        greek_add_name(&vocabulary.values, problem->unknowns.items[i]);
    if (!evaluator->student)
        quantity_add_names(&vocabulary.functions, text);
    return vocabulary;
}

bool evaluate_part(const Evaluator *evaluator, const Quote *quote, size_t from, size_t to,
                   double *value, Error *error) {
    char *text = string_copy_bytes(quote->text + from, to - from);
    for (char *end = text; (end = strchr(end, '\n'));)
        *end = ' ';
    Graph graph = {0};
    Resolver resolver = {{&graph, resolve}, evaluator};
    Vocabulary vocabulary = vocabulary_of(evaluator, text);
    Expr *expr = expr_parse_with(text, &vocabulary, error);
    vocabulary_free(&vocabulary);
    const bool ok = expr && evaluate(&resolver.translator, expr, value, error);
    expr_free(expr);
    graph_free(&graph);
    free(text);
    return ok || quote_blame(quote, from, error);
}

bool evaluate_value(const Evaluator *evaluator, const Quote *quote, double *value, Error *error) {
    return evaluate_part(evaluator, quote, 0, strlen(quote->text), value, error);
}

/* The rounding errors, in proportion, that may hide a whole number: those of a run. A fraction is
 * allowed fewer, since some fraction is near to any number. */
static const double WHOLE_TOLERANCE = 1e-9;
static const double FRACTION_TOLERANCE = 1e-13;
static const double LEAST_FRACTION_SCALE = 1e-3; /* a smaller value came from larger terms */

/* A value for reading: a whole number in full, any other to four digits. */
static void add_number(double value, Text *out) {
    if (value != 0 && fabs(value) < 1e6 &&
        fabs(value - round(value)) < WHOLE_TOLERANCE * fabs(value))
        text_printf(out, "%.0f", value);
    else
        text_add(out, numeral(value, READING_DIGITS).text);
}

static void add_fraction(double value, Text *out) {
    Number number;
    number_init(&number);
    mpq_set_d(number.ratio, value);
    if (fraction_recognise(&number, FRACTION_TOLERANCE * fmax(fabs(value), LEAST_FRACTION_SCALE)))
        number_format(&number, FRACTION_WIDTH, READING_DIGITS, out);
    else
        add_number(value, out);
    number_clear(&number);
}

static bool add_in_form(double value, const char *form, Text *out, Error *error) {
    char *end = NULL;
    const long digits = strtol(form, &end, 10);
    if (strcmp(form, "()") == 0) {
        text_add(out, value < 0 ? "(" : "");
        add_number(value, out);
        text_add(out, value < 0 ? ")" : "");
    } else if (names_match(form, "fraction") && isfinite(value))
        add_fraction(value, out);
    else if (names_match(form, "fraction") || (!*end && digits >= 1 && digits <= MOST_DIGITS))
        text_add(out, numeral(value, (int)(digits > 0 ? digits : 1)).text);
    else
        return error_set(error, "after \":\" give \"fraction\", \"()\", or from 1 to %d digits",
                         MOST_DIGITS);
    return true;
}

static bool add_word(const Evaluator *evaluator, const char *name, Text *out) {
    const Query query = {evaluator->workspace, quantity_find(name), .named = false};
    if (!query.quantity || !query.quantity->word)
        return false;
    if (evaluator_has(evaluator, query.quantity->needs))
        query.quantity->word(&query, out);
    return true;
}

/* Adds what stands between two braces. */
static bool add_value(const Evaluator *evaluator, const Quote *quote, size_t from, size_t to,
                      bool command, Text *out, Error *error) {
    char *inside = string_copy_bytes(quote->text + from, to - from);
    const size_t length = strcspn(inside, ":");
    double value = 0;
    const bool word = add_word(evaluator, inside, out);
    bool ok = word || evaluate_part(evaluator, quote, from, from + length, &value, error);
    if (ok && isnan(value) && (evaluator->strict || command) && evaluator->pending->needs == 0)
        ok = error_set(error, "{%s} has no value here", inside) || quote_blame(quote, from, error);
    else if (ok && inside[length])
        ok = add_in_form(value, inside + length + 1, out, error) ||
             quote_blame(quote, from + length, error);
    else if (ok && !word && command)
        text_add(out, numeral_exact(value).text);
    else if (ok && !word)
        add_number(value, out);
    free(inside);
    return ok;
}

/* Braces after a command are more likely LaTeX's than a faulty value. Always false. */
static bool blame_command(const char *text, size_t brace, Error *error) {
    size_t start = brace - (brace > 0 && text[brace - 1] == '*');
    while (start > 0 && char_in(text[start - 1], LETTERS))
        start--;
    if (start > 0 && start < brace && text[start - 1] == '\\')
        error_at(error, error->place, "the LaTeX command \\%.*s " PROSE_NOT_KNOWN,
                 SPAN_SHOWN(((Span){text + start, text + brace + strcspn(text + brace, "}") + 1})));
    return false;
}

/* Makes the 10^-4 that starts with the ^ or _ at `mark` into 10⁻⁴, if it can. */
static void shrink_script(Text *out, size_t mark) {
    Text small = {0};
    if (unicode_add_script(&small, out->data + mark + 1, out->data[mark] == '^')) {
        text_truncate(out, mark);
        text_add(out, text_string(&small));
    }
    text_free(&small);
}

bool evaluate_text(const Evaluator *evaluator, const Quote *quote, bool command, Text *out,
                   Error *error) {
    const char *text = quote->text;
    for (size_t at = 0; text[at]; at++) {
        if (text[at] == '\n') {
            text_add_char(out, ' ');
            at += strspn(text + at + 1, " \t");
        } else if (strchr("{}", text[at]) && text[at + 1] == text[at]) {
            text_add_char(out, text[at++]);
        } else if (text[at] != '{') {
            text_add_char(out, text[at]);
        } else {
            const size_t end = at + strcspn(text + at, "}");
            if (!text[end])
                return error_set(error, "this { is not closed; write {{ for a plain one") ||
                       quote_blame(quote, at, error);
            const size_t length = out->length;
            if (!add_value(evaluator, quote, at + 1, end, command, out, error))
                return blame_command(text, at, error);
            if (quote->written && at > 0 && char_in(text[at - 1], "^_"))
                shrink_script(out, length - 1);
            at = end;
        }
    }
    return true;
}
