#include "method/read/arrays.h"

#include "base/memory.h"
#include "method/read/form.h"
#include "method/read/formula_rows.h"
#include "method/scan/pass.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool has_no_index(const Assignment *assignment) {
    return assignment->identifier.index_count == 0 && span_length(assignment->brackets) == 0;
}

static bool holds_several(Span value) {
    return list_is_bracketed(value) ||
           (span_find_any(value, ",\n") && !span_find_any(value, "(")) ||
           (cells_count(value) > 1 && !cell_is_expression(value));
}

static bool gives_list(const Assignment *assignment) {
    return holds_several(assignment->value) &&
           (list_is_bracketed(assignment->value) || has_no_index(assignment));
}

/* A list with no name, which may be a whole tableau. */
static bool is_bare_list(Span text) {
    text = span_trim(text);
    return !span_find_any(text, "=:|") && span_find_any(text, "[{") &&
           span_find_any(text, DIGITS) &&
           (char_in(*text.start, "[{") || span_find(text, "array(") == text.start);
}

ArraysMatch arrays_match(const Reader *reader) {
    Assignments found = assignments_find(reader);
    bool certain = found.excess || is_bare_list(span_of(reader->source.text.data));
    bool possible = span_find(span_of(reader->source.text.data), "data ");
    for (size_t i = 0; !certain && i < found.count; i++) {
        const Assignment *assignment = &found.items[i];
        const ArrayKind kind = assignment->identifier.kind;
        const bool bracketed = span_find_any(assignment->value, "[{");
        certain = (kind == ARRAY_MATRIX ||
                   (kind == ARRAY_ALPHA && (bracketed || !assignment->by_colon))) &&
                  !span_find_any(assignment->value, "|") && holds_several(assignment->value);
        possible = possible || bracketed || (kind && !assignment->identifier.qualified) ||
                   assignment->identifier.index_count > 0;
    }
    free(found.items);
    return certain ? ARRAYS_CERTAIN : possible ? ARRAYS_POSSIBLE : ARRAYS_ABSENT;
}

/* Whatever has a single value may be used by name. What has none is refused only if it is used. */
static void define_constants(Reader *reader, const Assignments *found) {
    for (size_t i = 0; i < found->count; i++) {
        const Assignment *assignment = &found->items[i];
        if (span_length(assignment->brackets) > 0)
            continue;
        Error ignored;
        char *name = span_copy(assignment->name), *value = span_copy(list_bare(assignment->value));
        if (assignment->compound || constants_have(&reader->constants, span_of(name)))
            constants_invalidate(&reader->constants, name);
        else if (!list_is_bracketed(assignment->value))
            constants_define(&reader->constants, name, value, &ignored);
        free(name);
        free(value);
    }
}

static bool refuse_second(Reader *reader, const Assignment *second, const Assignment *first) {
    return reader_refuse(
        reader, second->name.start,
        "%.*s is given twice, here and on line %zu: give one method, each part once",
        SPAN_SHOWN(second->name), source_place(&reader->source, first->name.start).line);
}

static void add_element(ParsedArray *given, Element element) {
    given->elements = GROW(Element, given->elements, given->element_count);
    given->elements[given->element_count++] = element;
}

/* The indices in the name and in the brackets, up to a slice. False if one is not a number. */
static bool read_indices(const Assignment *assignment, Identifier *identifier, const char **slice) {
    const Span text = assignment->brackets;
    *identifier = assignment->identifier;
    *slice = NULL;
    for (Word word = word_at(text.start, text.end); word.kind; word = word_at(word.end, text.end)) {
        const size_t length = span_length(word_span(word));
        if (*word.start == ':' ||
            (word.kind == TOKEN_NUMBER && *string_skip_space(word.end) == ':')) {
            *slice = word.start;
            return true;
        }
        if (word.kind == TOKEN_NUMBER && strspn(word.start, DIGITS) == length && length < 6 &&
            identifier->index_count < COUNT_OF(identifier->index))
            identifier->index[identifier->index_count++] = strtoul(word.start, NULL, 10);
        else if (!char_in(*word.start, "()[],"))
            return false;
    }
    return true;
}

static bool refuse_index(Reader *reader, const Assignment *assignment) {
    const Span target = {assignment->name.start, assignment->brackets.end};
    return reader_refuse(reader, target.start,
                         "\"%.*s\" is not an entry such as a[2,1], b[1] or c[2]: write the "
                         "entries out, with a for the matrix, b the weights and c the nodes",
                         SPAN_SHOWN(target));
}

/* The lists of weights compete for two places: the plain b advances, or else the first. */
static ParsedArray *place_for(Reader *reader, const Assignment *assignment, ParsedArray *given) {
    ParsedArray *main = &given[ARRAY_WEIGHTS], *second = &given[ARRAY_SECOND_WEIGHTS];
    const Identifier identifier = assignment->identifier;
    if (identifier.kind != ARRAY_WEIGHTS || !main->from)
        return &given[identifier.kind];
    const Identifier rival = main->from->identifier;
    const bool plain = !identifier.index_count && !identifier.qualified;
    const bool rival_plain = !rival.index_count && !rival.qualified;
    if (plain && !rival_plain && !second->from) {
        *second = *main;
        *main = (ParsedArray){0};
    } else if (!plain && !rival_plain) {
        reader_assume(reader, "%.*s is given first, so it is taken to advance the solution.",
                      SPAN_SHOWN(main->from->name));
    }
    return plain ? main : second;
}

static bool take_list(Reader *reader, const Assignment *assignment, ParsedArray *all) {
    Identifier identifier;
    const char *slice;
    const bool numbered = read_indices(assignment, &identifier, &slice);
    if ((slice && strtoul(slice, NULL, 10) > 1) ||
        (slice && identifier.index_count == 0 && span_find_any(assignment->brackets, ",") &&
         span_find_any(assignment->brackets, DIGITS) && identifier.kind == ARRAY_MATRIX))
        return refuse_index(reader, assignment);
    /* One row of A, as in a3 = [0, 1/2] or A[2, :] = [0, 1/2, 0]. */
    if (identifier.kind == ARRAY_MATRIX && numbered && identifier.index_count == 1 &&
        (slice || assignment->identifier.index_count == 1 || !assignment->declared)) {
        add_element(&all[ARRAY_MATRIX],
                    (Element){assignment, identifier.index[0], SIZE_MAX, assignment->value});
        return true;
    }
    ParsedArray *given = place_for(reader, assignment, all);
    if (given->from && given == &all[ARRAY_SECOND_WEIGHTS] &&
        identifier.kind == ARRAY_SECOND_WEIGHTS &&
        strncasecmp(given->from->name.start, assignment->name.start, 1) != 0) {
        reader_assume(reader, "%.*s is left out, since %.*s gives the second row of weights.",
                      SPAN_SHOWN(assignment->name), SPAN_SHOWN(given->from->name));
        return true;
    }
    if (given->from)
        return refuse_second(reader, assignment, given->from);
    given->from = assignment;
    return list_read(reader, assignment->value, &given->list);
}

static bool mentions(Span value, ArrayKind kind) {
    for (Word word = word_at(value.start, value.end); word.kind;
         word = word_at(word.end, value.end)) {
        const Identifier name =
            word.kind == TOKEN_NAME ? identifier_parse(word_span(word)) : (Identifier){0};
        if (name.kind == kind && name.index_count == 0)
            return true;
    }
    return false;
}

/* Values that add nothing: A = zeros(4), c = sum(A, 2), e = b - bhat, b = b(:), A = map(T, A), and
 * the table B = [c, A; q, b] that packs the rest. */
static bool adds_nothing(const Assignment *assignment, ParsedArray *given) {
    const Span value = assignment->value;
    const ArrayKind kind = assignment->identifier.kind;
    const Span first = word_span(word_at(value.start, value.end));
    if (assignment->compound)
        return false;
    if (kind == ARRAY_WEIGHTS && identifier_parse(first).kind == ARRAY_MATRIX &&
        (span_find(value, "[-1") || span_find(value, "(end") || span_find(value, "[end"))) {
        given[kind].is_last_row = true;
        return !span_find_any(value, "+*/^") && !span_find(value, "::") &&
               !span_find(value, "end:") && !span_find(value, "end-") && !span_find(value, " -");
    }
    return span_is_among(first, "zeros None null nothing struct") || span_is(value, "[]") ||
           (kind == ARRAY_NODES && !span_find(value, "cumsum") && !span_find_any(value, "+/") &&
            (span_find(value, "sum") || span_find(value, "ones"))) ||
           (kind == ARRAY_SECOND_WEIGHTS && given[kind].from && !list_is_bracketed(value)) ||
           (given[ARRAY_MATRIX].from && kind != ARRAY_MATRIX && span_find_any(value, "[") &&
            mentions(value, ARRAY_MATRIX) && mentions(value, ARRAY_WEIGHTS) &&
            mentions(value, ARRAY_NODES)) ||
           list_converts(value, assignment->name) ||
           (span_equals(first, assignment->name) && span_is((Span){first.end, value.end}, "(:)"));
}

static bool is_all_zero(const List *list) {
    for (size_t i = 0; i < list->count; i++)
        for (size_t j = 0; j < list->rows[i].count; j++)
            if (!span_is(list->rows[i].items[j], "0"))
                return false;
    return true;
}

/* Beside a whole list, b1 is a constant that it may use, while b[1] would change it. A name such as
 * a or c with a single value is a constant too, unless the method has one stage. */
static bool take_single(Reader *reader, const Assignment *assignment, ParsedArray *given,
                        bool one_stage) {
    const bool in_brackets = span_length(assignment->brackets) > 0;
    if (has_no_index(assignment)) {
        const bool changes = assignment->identifier.kind == ARRAY_SECOND_WEIGHTS
                                 ? span_find_any(assignment->value, "bB") != NULL
                                 : given->from && !cell_is_expression(assignment->value);
        const bool again = given->from && span_equals(assignment->name, given->from->name);
        if (assignment->identifier.qualified && !again)
            return true;
        if (again)
            return refuse_second(reader, assignment, given->from);
        if (changes && !given->from)
            return reader_refuse(reader, assignment->value.start, "write the entries of %.*s out",
                                 SPAN_SHOWN(assignment->name));
        if (!one_stage || given->from)
            return true;
        given->from = assignment;
        return list_read(reader, assignment->value, &given->list);
    }
    if (given->from && given->list.count > 0 && !is_all_zero(&given->list))
        return !in_brackets || refuse_second(reader, assignment, given->from);
    list_free(&given->list);
    Identifier identifier;
    const char *slice;
    if (!read_indices(assignment, &identifier, &slice) || slice ||
        identifier.index_count != (identifier.kind == ARRAY_MATRIX ? 2 : 1))
        return refuse_index(reader, assignment);
    add_element(given, (Element){assignment, identifier.index[0], identifier.index[1],
                                 list_bare(assignment->value)});
    return true;
}

static bool takes_part(const Assignment *assignment, bool tableau) {
    const ArrayKind kind = assignment->identifier.kind;
    return kind && array_is_of_formula(kind) != tableau;
}

static bool gather(Reader *reader, const Assignments *found, bool tableau, ParsedArray *given) {
    bool one_stage = tableau;
    for (size_t i = 0; i < found->count; i++) {
        const Assignment *assignment = &found->items[i];
        if (assignment->identifier.kind == ARRAY_MATRIX && !has_no_index(assignment))
            one_stage = false;
        if (!takes_part(assignment, tableau) || adds_nothing(assignment, given))
            continue;
        if (assignment->compound && !assignment->identifier.qualified)
            return reader_refuse(reader, assignment->name.start,
                                 "this changes %.*s, and code is not run: write the entries out",
                                 SPAN_SHOWN(assignment->name));
        if (gives_list(assignment) && !take_list(reader, assignment, given))
            return false;
    }
    one_stage = one_stage && list_size(&given[ARRAY_MATRIX].list) <= 1;
    for (size_t i = 0; i < found->count; i++) {
        const Assignment *assignment = &found->items[i];
        if (takes_part(assignment, tableau) && !adds_nothing(assignment, given) &&
            !gives_list(assignment) &&
            !take_single(reader, assignment, &given[assignment->identifier.kind], one_stage))
            return false;
    }
    for (ArrayKind kind = 0; kind < ARRAY_COUNT; kind++) {
        if (given[kind].element_count > 0 && list_size(&given[kind].list) > 0)
            return refuse_second(reader, given[kind].elements[0].from, given[kind].from);
        if (given[kind].element_count > 0)
            given[kind].from = given[kind].elements[0].from;
        if (given[kind].from)
            given[kind].name = given[kind].from->name;
    }
    return true;
}

/* Entries of α and β must all be given, since they may count from 0 or from 1. */
static bool row_of_elements(Reader *reader, const ParsedArray *given, Cells *cells) {
    size_t first = SIZE_MAX;
    for (size_t k = 0; k < given->element_count; k++)
        first = size_min(first, given->elements[k].row);
    for (size_t j = 0; j < size_min(given->element_count, MULTISTEP_MAX_STEPS + 2); j++) {
        size_t k = 0;
        while (k < given->element_count && given->elements[k].row != first + j)
            k++;
        if (k == given->element_count)
            return reader_refuse(reader, given->from->name.start,
                                 "entry %zu of this row is missing, or another is given twice: "
                                 "write each once, the zeros too",
                                 first + j);
        cells_add(cells, given->elements[k].value);
    }
    return true;
}

static bool build_formula(Reader *reader, ParsedArray *all) {
    FormulaRow rows[FORMULA_ROWS] = {{0}};
    bool ok = true;
    for (FormulaKey key = 0; ok && key < FORMULA_ROWS; key++) {
        ParsedArray *given = &all[ARRAY_ALPHA + key];
        if (!given->from)
            continue;
        if (given->list.count > 1 && list_size(&given->list) != given->list.count &&
            given->list.nested)
            ok = reader_refuse(reader, given->from->value.start,
                               "%.*s is a matrix, where a row is expected: write a "
                               "Runge–Kutta method with A and b",
                               SPAN_SHOWN(given->from->name));
        list_flatten(&given->list);
        rows[key] = (FormulaRow){given->from->value.start, given->list.rows[0], given->list.factor,
                                 given->list.divisor};
        given->list.rows[0] = (Cells){0};
        ok = ok && row_of_elements(reader, given, &rows[key].cells);
    }
    ok = ok && formula_rows_read(reader, rows, false);
    formula_rows_free(rows);
    return ok;
}

/* One matrix of another name, or of none, is a grid. */
static bool read_matrix_as_grid(Reader *reader, Span value) {
    List list = {0};
    Rows sheet = {0};
    bool ok = list_read(reader, value, &list);
    if (ok && (list.count >= ROWS_MAX || list.count < 2 || list.transposed ||
               span_length(list.factor) + span_length(list.divisor) > 0))
        ok = reader_refuse(reader, value.start,
                           "this is no tableau of up to %d stages: give A and b, or alpha and beta",
                           TABLEAU_MAX_STAGES);
    for (size_t i = 0; ok && i < list.count; i++) {
        if (list.rows[i].count == 0)
            cells_add(&list.rows[i], (Span){value.start, value.start});
        for (size_t j = 0; j < list.rows[i].count; j++)
            if (span_is_among(list.rows[i].items[j], "None NaN null"))
                list.rows[i].items[j].end = list.rows[i].items[j].start;
        sheet.rows[sheet.count++] = (Row){.line = list.rows[i].items[0].start,
                                          .cells = list.rows[i],
                                          .width = list.rows[i].count};
        list.rows[i] = (Cells){0};
    }
    ok = ok && grid_read(reader, &sheet);
    rows_free(&sheet);
    list_free(&list);
    return ok;
}

/* Whether a value that seemed to add nothing says something after all: A = zeros(2) once the
 * entries are given, zeros(2) + 1, or c = ones(2, 1), which no row sums can be. */
static bool is_more_than_room(const Assignment *assignment, const ParsedArray *given) {
    const Span value = assignment->value;
    const Word call = word_at(value.start, value.end);
    const char *close = span_is_among(word_span(call), "zeros ones") && *call.end == '('
                            ? bracket_close(call.end, value.end)
                            : NULL;
    if (!close || !has_no_index(assignment) || assignment->identifier.qualified)
        return false;
    const bool late =
        given->from && given->from < assignment && span_equals(given->name, assignment->name);
    return late || span_find_any((Span){close, value.end}, "+-") ||
           (span_is(word_span(call), "ones") && !mentions(value, ARRAY_MATRIX));
}

/* Whether an assignment to A, b or the like has had no effect on the method. */
static bool is_passed_over(const Reader *reader, const Assignment *assignment, ParsedArray *given) {
    const ArrayKind kind = assignment->identifier.kind;
    const bool list = gives_list(assignment);
    for (ArrayKind other = 0; other < ARRAY_COUNT; other++)
        if (given[other].from == assignment)
            return false;
    if (adds_nothing(assignment, given))
        return is_more_than_room(assignment, &given[kind]);
    if ((given[kind].element_count > 0 && !has_no_index(assignment)) ||
        (assignment->identifier.qualified && !list))
        return false;
    if (!list && constants_have(&reader->constants, assignment->name))
        return !constants_is_used(&reader->constants, assignment->name);
    /* take_list has spoken of a third row of weights. */
    return !given[kind].from || (list && kind != ARRAY_SECOND_WEIGHTS);
}

/* Of the other constants that nothing uses, those whose names say that they belong to the method.
 */
static void mention_constant(Reader *reader, Span name) {
    if (!constants_have(&reader->constants, name) || constants_is_used(&reader->constants, name))
        return;
    const bool claims = reader->method->claimed_order > 0 || reader->no_order;
    if (!claims && span_is_among(name, "p ord rk_order method_order accuracy"))
        reader_assume(reader, "%.*s is left out: a claimed order is called order.",
                      SPAN_SHOWN(name));
    else if (span_is_among(name, "denominator denom den divisor scale factor"))
        reader_leave_out(reader, name);
}

/* Whether numbers of an unknown name, which may be meant as a row, are not used. */
static bool is_unused_row(const Reader *reader, const Assignment *other) {
    const bool indexed = span_length(other->brackets) > 0;
    if (!(indexed || char_in(other->name.end[-1], DIGITS) || list_is_bracketed(other->value)) ||
        span_find(other->value, "zeros") || !span_find_any(other->value, DIGITS))
        return false;
    return constants_have(&reader->constants, other->name)
               ? !constants_is_used(&reader->constants, other->name)
               : reader_count_words(reader, other->value).words <= 2;
}

/* Names the first of each sort, as one row may be given in many entries. */
static void mention_unused(Reader *reader, const Assignments *found, ParsedArray *given) {
    const bool lacks_row = given[ARRAY_MATRIX].from && !given[ARRAY_SECOND_WEIGHTS].from;
    if (found->mutation)
        reader_assume(reader, "The call on line %zu may change the coefficients, but is not run.",
                      source_place(&reader->source, found->mutation).line);
    bool named[ARRAY_COUNT] = {false};
    for (size_t i = 0; i < found->count; i++) {
        const Assignment *other = &found->items[i];
        const ArrayKind kind = other->identifier.kind;
        if (!kind)
            mention_constant(reader, other->name);
        if (named[kind] ||
            !(kind ? is_passed_over(reader, other, given) : is_unused_row(reader, other)))
            continue;
        named[kind] = true;
        if (!kind && lacks_row)
            reader_assume(reader, "%.*s is left out: a second row of weights is called bhat or e.",
                          SPAN_SHOWN(other->name));
        else
            reader_leave_out(reader, other->name);
    }
}

static bool read_arrays(Reader *reader, const Assignments *found, ParsedArray *given) {
    bool matrix = false, formula = false, weights = false;
    const Assignment *other = NULL;
    size_t others = 0;
    for (size_t i = 0; i < found->count; i++) {
        const Assignment *assignment = &found->items[i];
        const ArrayKind kind = assignment->identifier.kind;
        const bool several = !has_no_index(assignment) || holds_several(assignment->value);
        matrix = matrix || (kind == ARRAY_MATRIX && several);
        formula = formula || (array_is_of_formula(kind) && several);
        weights = weights || kind == ARRAY_WEIGHTS;
        if (!kind && span_find_any(assignment->value, "[{") && others++ == 0)
            other = assignment;
    }
    if (others == 1 && !matrix && !formula && !weights)
        return read_matrix_as_grid(reader, other->value);
    if (found->stray)
        return reader_refuse(reader, found->stray,
                             "this line has numbers, but is no assignment such as a21 = 1/2");
    const bool tableau = matrix || !formula;
    for (size_t i = 0; matrix && !weights && i < found->count; i++)
        if (found->items[i].identifier.kind == ARRAY_ALPHA) /* a library's name for the weights */
            found->items[i].identifier.kind = ARRAY_WEIGHTS;
    if (!gather(reader, found, tableau, given))
        return false;
    if (!(tableau ? arrays_build_tableau(reader, given) : build_formula(reader, given)))
        return false;
    mention_unused(reader, found, given);
    return true;
}

bool arrays_read(Reader *reader) {
    code_translate(reader);
    const Span text = span_trim(span_of(reader->source.text.data));
    Assignments found = assignments_find(reader);
    ParsedArray given[ARRAY_COUNT] = {{0}};
    constants_free(&reader->constants);
    if (!found.excess)
        define_constants(reader, &found);
    const bool ok = found.excess         ? reader_refuse(reader, found.excess, "%s", found.limit)
                    : is_bare_list(text) ? read_matrix_as_grid(reader, text)
                                         : read_arrays(reader, &found, given);
    for (ArrayKind kind = 0; kind < ARRAY_COUNT; kind++) {
        list_free(&given[kind].list);
        free(given[kind].elements);
    }
    free(found.items);
    return ok;
}
