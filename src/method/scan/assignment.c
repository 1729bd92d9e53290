#include "method/scan/assignment.h"

#include "base/memory.h"
#include "expr/syntax.h"
#include "method/scan/cells.h"
#include "method/scan/list.h"

#include <string.h>

enum { LOOK_AHEAD = 80, MAX_ASSIGNMENTS = 20000 };

typedef struct {
    const Reader *reader;
    Span text;
    Assignments found;
} Scan;

static Span ahead(const Scan *scan, const char *at) {
    return (Span){at, at + size_min((size_t)(scan->text.end - at), LOOK_AHEAD)};
}

static void stop(Scan *scan, const char *at, const char *limit) {
    scan->found.excess = at;
    scan->found.limit = limit;
}

/* Past the marks of b̂, b*, b^*, b' and a_{2,1}, and past a transposing ^T. */
static const char *name_end(const Scan *scan, const char *at) {
    static const char *const marks[] = {"\xCC\x82", "\xCC\x83", "^(*)", "^{*}", "^*"};
    for (size_t parts = 0; parts < 4; parts++) {
        const char *start = at;
        for (size_t i = 0; char_in(*at, "\xCC^") && i < COUNT_OF(marks); i++)
            at += string_starts_with(at, marks[i]) ? strlen(marks[i]) : 0;
        if (string_starts_with(at, "*[") || string_starts_with(at, "*_") ||
            string_starts_with(at, "* ="))
            at++;
        const Word more = word_at(at, at > start ? ahead(scan, at).end : at);
        if (more.start == at && (more.kind == TOKEN_NAME || more.kind == TOKEN_NUMBER))
            at = more.end;
        const char *close =
            at[-1] == '_' && char_in(*at, "({") ? bracket_close(at, ahead(scan, at).end) : 0;
        at = close ? close + 1 : at;
        if (at == start)
            break;
    }
    return at;
}

/* Past ": np.ndarray" or "::Float64", if "=" follows it. */
static const char *skip_annotation(const Scan *scan, const char *at) {
    static const char *const types[] = {"float", "f64",   "f32",    "array",  "list",     "matrix",
                                        "vec",   "tuple", "number", "double", "rational", "final"};
    const char *equals = *at == ':' ? span_find_any(ahead(scan, at), "=\n") : NULL;
    for (size_t i = 0; equals && *equals == '=' && i < COUNT_OF(types); i++)
        if (span_find((Span){at, equals}, types[i]) && !span_find((Span){at, equals}, "dtype"))
            return equals;
    return at;
}

/* Reads "name[indices] =" at a name, and returns what follows it; NULL if that is not here. */
static const char *read_target(const Scan *scan, Word name, Assignment *assignment) {
    *assignment = (Assignment){.name = {name.start, name_end(scan, name.end)}};
    const char *at = assignment->name.end;
    if (char_in(*at, "\"'") && name.start > scan->text.start && name.start[-1] == *at)
        at++;
    at += string_starts_with(at, "^T") ? 2 : string_starts_with(at, "^(T)") ? 4 : 0;
    assignment->brackets = (Span){at, at};
    for (size_t groups = 0; groups < 3 && char_in(*skip_blanks(at), "(["); groups++) {
        const char *close = bracket_close(skip_blanks(at), ahead(scan, at).end);
        if (!close)
            return NULL;
        at = assignment->brackets.end = close + 1;
    }
    if (!span_is_among(word_span(name), "parameter real precision save"))
        at = skip_annotation(scan, at);
    at = skip_blanks(at);
    assignment->compound = char_in(*at, "+-*/^") && at[1] == '=';
    const bool two = assignment->compound || string_starts_with(at, ":=") ||
                     string_starts_with(at, "<-") || string_starts_with(at, "=>");
    assignment->by_colon = !two && *at == ':';
    if (!two && (!char_in(*at, "=:") || at[1] == *at))
        return NULL;
    assignment->identifier = identifier_parse(assignment->name);
    return assignment->by_colon && !assignment->identifier.kind ? NULL : at + 1 + two;
}

/* Whether a number comes next, which a comma or a line end before it does not cut off. */
static bool number_follows(const Scan *scan, const char *at, bool names_too) {
    const Span line = {at, at + strcspn(at, "\n;,")};
    const Word word = word_at(line.start, line.end);
    if (span_find_any(line, "=:|") || word.kind == TOKEN_END)
        return false;
    return word.kind == TOKEN_NAME ? names_too && reader_count_words(scan->reader, line).numbers > 0
                                   : word.kind != TOKEN_OTHER && word.kind != TOKEN_CLOSE &&
                                         word.kind != TOKEN_CLOSE_INDEX;
}

/* Whether a matrix written without brackets has another row on the line after `at`. */
static bool rows_go_on(const Scan *scan, const Assignment *assignment, Span first_row,
                       const char *at) {
    return assignment->identifier.kind && assignment->identifier.index_count == 0 &&
           number_follows(scan, string_skip_space(at), false) && !list_is_bracketed(first_row) &&
           (first_row.start > assignment->value.start ||
            (cells_count(first_row) > 1 && !cell_is_expression(first_row)) ||
            span_find_any(first_row, ","));
}

static const char *value_end(Scan *scan, const Assignment *assignment, const char *at) {
    Span first_row = {at, NULL};
    bool more_rows = false;
    Word last = {0};
    Assignment inner;
    long depth = 0;
    for (Word word = word_at(at, scan->text.end); word.kind;
         word = word_at(word.end, scan->text.end)) {
        const char c = *word.start;
        depth += bracket_step(c);
        if (depth > EXPR_MAX_NESTING)
            stop(scan, word.start, "the brackets are nested too deeply: the limit is 200 levels");
        if (depth < 0 || scan->found.excess || (depth == 0 && c == ';'))
            return word.start;
        if ((depth == 0 || !assignment->identifier.kind) && word.kind == TOKEN_NAME &&
            read_target(scan, word, &inner) && (depth == 0 || inner.identifier.kind))
            return word.start;
        if (depth == 0 && c == ',' && !number_follows(scan, word.end, true))
            return word.start;
        if (depth == 0 && c == '\n' && !word_is_operator(last) && last.kind != TOKEN_COMMA) {
            more_rows = more_rows ? number_follows(scan, string_skip_space(word.end), false)
                                  : rows_go_on(scan, assignment,
                                               (Span){first_row.start, word.start}, word.end);
            if (!more_rows)
                return word.start;
            word.end = string_skip_space(word.end);
        }
        last = word;
    }
    return scan->text.end;
}

/* "a21 0.5", or the rest of a number that was broken off. */
static bool is_stray(const Scan *scan, const char *at) {
    const Span line = {at, at + strcspn(at, "\n")};
    if (span_find_any(line, "=:"))
        return false;
    const WordCount count = reader_count_words(scan->reader, line);
    const Word first = word_at(line.start, line.end);
    return count.numbers > 0 &&
           (count.words == 0 ||
            (first.kind == TOKEN_NAME && count.words == 1 && !char_in(*first.end, ".") &&
             identifier_parse(word_span(first)).kind));
}

bool assignment_is_harmless(Word first) {
    return first.kind == TOKEN_END ||
           span_is_among(word_span(first),
                         "import from clear clc clf close format tic toc end "
                         "print println disp display fprintf assert figure "
                         "subplot hold grid plot axis xlabel ylabel title legend plt");
}

/* A call that may change an array in place: b.reverse(), Julia's reverse!(b), or fill_diagonal(A,
 * 0) as a statement of its own. */
static bool is_mutation(const Scan *scan, Word last, Word name) {
    const bool bang = string_starts_with(name.end, "!(");
    const bool takes =
        bang || (*name.end == '(' && char_in(*last.start, "\n;") && !assignment_is_harmless(name));
    const Word next = word_at(name.end + bang + (takes || *name.end == '.'), scan->text.end);
    if (name.kind != TOKEN_NAME || next.kind != TOKEN_NAME ||
        !(takes || (*name.end == '.' && *next.end == '(')))
        return false;
    const Identifier array = identifier_parse(word_span(takes ? next : name));
    return array.kind && !array.qualified;
}

static const char *read_value(Scan *scan, Assignment *assignment, const char *at) {
    assignment->value.start = skip_blanks(at);
    const char *start = assignment->identifier.kind ? string_skip_space(at) : skip_blanks(at);
    const char *end = value_end(scan, assignment, start);
    Span value = span_trim((Span){start, end});
    while (value.start < value.end && char_in(value.end[-1], ".:") &&
           !(span_length(value) > 1 && value.end[-1] == '.' && value.end[-2] == '.'))
        value.end--;
    assignment->value = value;
    return end;
}

Assignments assignments_find(const Reader *reader) {
    Scan scan = {.reader = reader, .text = span_of(reader->source.text.data)};
    Word last = {TOKEN_OTHER, "\n", NULL};
    for (Word word = word_at(scan.text.start, scan.text.end); word.kind && !scan.found.excess;
         word = word_at(word.end, scan.text.end)) {
        Assignment assignment;
        const char *value = word.kind == TOKEN_NAME ? read_target(&scan, word, &assignment) : NULL;
        if (value) {
            assignment.declared = last.kind == TOKEN_NAME || char_in(*last.start, ":,");
            word.end = read_value(&scan, &assignment, value);
            word.kind = TOKEN_OTHER;
            scan.found.items = GROW(Assignment, scan.found.items, scan.found.count);
            scan.found.items[scan.found.count++] = assignment;
            if (scan.found.count > MAX_ASSIGNMENTS)
                stop(&scan, word.start, "too many assignments: the limit is 20000");
        } else if (*last.start == '\n' && !scan.found.stray && is_stray(&scan, word.start)) {
            scan.found.stray = word.start;
        } else if (!scan.found.mutation && is_mutation(&scan, last, word)) {
            scan.found.mutation = word.start;
        }
        last = word;
    }
    /* In "b1 = b4 = 1/6" the first has no value until it gets the second's. */
    for (size_t i = scan.found.count; i-- > 1;) {
        Assignment *before = &scan.found.items[i - 1];
        if (span_length(before->value) == 0 &&
            before->value.start == scan.found.items[i].name.start &&
            !span_find_any((Span){before->name.end, before->value.start}, "\n:"))
            before->value = scan.found.items[i].value;
    }
    return scan.found;
}
