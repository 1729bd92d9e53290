#include "method/scan/list.h"

#include "base/memory.h"
#include "expr/syntax.h"

#include <stdlib.h>
#include <string.h>

/* What may stand before a list without changing its entries. */
static const char WRAPPERS[] =
    "array asarray matrix mat tensor vector vec list tuple c reshape rowreshape transpose new SA "
    "SVector SMatrix Float64 Float32 Float BigFloat Rational Int T double real dp wp rbind vcat";

Span list_bare(Span cell) {
    cell = span_trim(cell);
    for (size_t layers = 0;
         layers < 4 && cell.start < cell.end && *cell.start == '(' &&
         bracket_close(cell.start, cell.end) == cell.end - 1 && span_length(cell) > 2;
         layers++)
        cell = span_trim((Span){cell.start + 1, cell.end - 1});
    return cell;
}

/* The first bracket that opens a list: [ or {, or else ( with a comma in it or nothing. */
static const char *find_open(Span value) {
    const char *opens[EXPR_MAX_NESTING];
    size_t depth = 0;
    for (const char *at = value.start; at < value.end; at++) {
        const char *close =
            char_in(*at, "[{") ? span_find_any((Span){at + 1, value.end}, "]}[{") : 0;
        const bool type = close && close + 1 < value.end &&
                          char_in(*string_skip_space(close + 1), "[{(") && at > value.start &&
                          char_in(at[-1], LETTERS DIGITS "]");
        if (type) /* double[] {...} or Rational{Int}[...] */
            at = close;
        else if (char_in(*at, "[{"))
            return at;
        else if (*at == '(' && depth < COUNT_OF(opens))
            opens[depth++] = at;
        else if (depth && (*at == ',' || (*at == ')' && at[-1] == '(')))
            return opens[depth - 1];
        else if (depth && *at == ')')
            depth--;
    }
    return NULL;
}

bool list_is_bracketed(Span value) {
    return find_open(value) != NULL;
}

/* A tuple of lists shows itself by a comma after its first element. */
static const char *widen_to_tuple(const char *open, Span value) {
    for (size_t layers = 0; layers < 2; layers++) {
        const char *before = open;
        while (before > value.start && char_in(before[-1], " \t\n"))
            before--;
        const char *close = bracket_close(open, value.end);
        if (!close || before == value.start || before[-1] != '(' ||
            *string_skip_space(close + 1) != ',')
            break;
        const char *next = string_skip_space(string_skip_space(close + 1) + 1);
        const bool called = before - 1 > value.start && char_in(before[-2], LETTERS);
        if (called && (*next != *open || span_find((Span){value.start, before}, "reshape")))
            break;
        open = before - 1;
    }
    return open;
}

static bool has_sum(Span text) {
    long depth = 0;
    Word last = {TOKEN_TIMES, NULL, NULL};
    for (Word word = word_at(text.start, text.end); word.kind; word = word_at(word.end, text.end)) {
        depth += bracket_step(*word.start);
        if (depth == 0 && word_is_sign(word) && !word_is_operator(last))
            return true;
        last = word;
    }
    return false;
}

static bool refuse_operation(Reader *reader, Span text) {
    return reader_refuse(reader, text.start,
                         "\"%.*s\" does something to the list that is not understood: write "
                         "the entries out",
                         SPAN_SHOWN(text));
}

static bool read_prefix(Reader *reader, Span text, List *list) {
    const char *end = text.start; /* of the factor */
    for (Word word = word_at(text.start, text.end); word.kind; word = word_at(word.end, text.end)) {
        const Span name = word_span(word);
        list->transposed ^= span_is(name, "transpose");
        if (span_is_among(name, "reshape rowreshape"))
            list->fill = span_is(name, "reshape") ? FILL_BY_COLUMNS : FILL_BY_ROWS;
        if (!span_is_among(name, WRAPPERS) && !char_in(*word.start, "([]{}!&@*\n") &&
            word.kind != TOKEN_TIMES)
            end = word.end;
    }
    list->factor = span_trim((Span){text.start, end});
    if (span_length(list->factor) == 0)
        return true;
    return (!has_sum(list->factor) &&
            (span_is(list->factor, "-") || cell_is_expression(list->factor)) &&
            !char_in(*end, "([")) ||
           (end[-1] == ')' && cell_is_expression(list->factor) && !has_sum(list->factor)) ||
           refuse_operation(reader, span_trim(text));
}

/* Where the arguments that begin at `at` end. */
static const char *arguments_end(const char *at, const char *end) {
    for (long depth = 0; at < end && (depth += bracket_step(*at)) >= 0;)
        at++;
    return at;
}

static bool read_suffix(Reader *reader, Span text, List *list) {
    for (Word word = word_at(text.start, text.end); word.kind;
         word = word_at(text.start, text.end)) {
        const Span name = word_span(word);
        text.start = word.end;
        if (word.kind == TOKEN_PRIME || span_is_among(name, "T ᵀ transpose")) {
            list->transposed = !list->transposed;
        } else if (word.kind == TOKEN_COMMA || word.kind == TOKEN_OPEN) {
            text.start = arguments_end(word.end, text.end);
            const Span arguments = {word.end, text.start};
            const char *order = span_find(arguments, "order");
            const char *first = order ? span_find_any((Span){order, arguments.end}, "12FC") : NULL;
            if (first || span_find(arguments, "byrow"))
                list->fill = first && char_in(*first, "1F") ? FILL_BY_COLUMNS : FILL_BY_ROWS;
        } else if (span_is(name, "reshape")) {
            list->fill = FILL_BY_ROWS;
        } else if (word.kind == TOKEN_DIVIDE && span_length(list->divisor) == 0) {
            const Word first = word_at(word.end, text.end);
            const char *open = first.kind == TOKEN_OPEN ? first.start : first.end;
            const char *close = *open == '(' ? bracket_close(open, text.end) : NULL;
            list->divisor = (Span){first.start, close ? close + 1 : first.end};
            text.start = list->divisor.end;
            if (first.kind == TOKEN_END)
                return refuse_operation(reader, name);
        } else if (word.kind == TOKEN_TIMES && span_length(list->factor) == 0 &&
                   cell_is_expression((Span){word.end, text.end}) &&
                   !has_sum((Span){word.end, text.end})) {
            list->factor = span_trim((Span){word.end, text.end});
            return true;
        } else if (!char_in(*word.start, ").\n") &&
                   !span_is_among(name, "astype copy ravel flatten") &&
                   !(word.kind == TOKEN_POWER && span_length(list->divisor) == 0 &&
                     span_find_any((Span){word.end, text.end}, "Tt"))) {
            return refuse_operation(reader, (Span){word.start, text.end});
        }
        if (word.kind == TOKEN_POWER) { /* ^T, ^(T) or ^\top */
            list->transposed = !list->transposed;
            return span_length(text) <= 8 || refuse_operation(reader, text);
        }
    }
    return true;
}

static Cells *add_row(List *list) {
    list->rows = GROW(Cells, list->rows, list->count);
    list->rows[list->count] = (Cells){0};
    return &list->rows[list->count++];
}

/* Between commas, "1 -x" is one entry, as it is everywhere but in MATLAB. */
static void add_entries(Cells *row, Span element, bool between_commas) {
    element = span_trim(element);
    if (between_commas && element.start < element.end && cell_is_expression(element)) {
        cells_add(row, list_bare(element));
        return;
    }
    Cells cells = cells_split(element, (Separators){0});
    for (size_t j = 0; j < cells.count; j++)
        if (*cells.items[j].start != '\n')
            cells_add(row, list_bare(cells.items[j]));
    cells_free(&cells);
}

/* Whether a line that ends at `at` goes on: it ends in a comma or an operator. */
static bool line_goes_on(const char *at, const char *start) {
    const Span before = span_trim((Span){start, at});
    return before.start == before.end || char_in(before.end[-1], "+-*/");
}

/* Semicolons part rows, and so do line ends unless the list is to be one row. */
static bool read_flat(Reader *reader, Span inside, bool one_row, List *list) {
    Cells *row = one_row ? add_row(list) : NULL;
    bool commas = false;
    long depth = 0;
    for (const char *at = inside.start, *start = at; at <= inside.end; at++) {
        const char c = (char)(at < inside.end ? *at : ';');
        depth = at < inside.end ? depth + bracket_step(c) : 0;
        if (c == '\n' && start == at)
            start++;
        if (depth > 0 || !char_in(c, ",;\n") || start > at ||
            (c == '\n' && line_goes_on(at, start)))
            continue;
        const Span element = span_trim((Span){start, at});
        if (c == ',' && element.start == element.end && !(row == NULL && list->count > 0))
            return reader_refuse(reader, at, "an entry is missing before this comma");
        commas = commas || c == ',';
        if (!row && element.start < element.end)
            row = add_row(list);
        if (row)
            add_entries(row, element, commas);
        start = at + 1;
        if (c != ',' && !one_row) {
            row = NULL;
            commas = false;
        }
    }
    return true;
}

/* Whether the text before a bracket is a harmless wrapper, as in "array(" or "vec!". */
static bool only_wraps(Span text) {
    for (Word word = word_at(text.start, text.end); word.kind; word = word_at(word.end, text.end))
        if (!span_is_among(word_span(word), WRAPPERS) && !char_in(*word.start, "([]{}!&@\n"))
            return false;
    return !span_find(text, "c[");
}

bool list_converts(Span value, Span name) {
    size_t uses = 0;
    for (Word word = word_at(value.start, value.end); word.kind;
         word = word_at(word.end, value.end)) {
        const Span own = word_span(word);
        if (span_equals(own, name))
            uses++;
        else if (!char_in(*word.start, "(){}.,=") &&
                 !span_is_among(own, "map convert np numpy dtype float T2 collect") &&
                 (!span_is_among(own, WRAPPERS) || span_find(own, "transpose") ||
                  span_find(own, "reshape") || (span_is(own, "T") && word.start[-1] == '.')))
            return false;
    }
    return uses == 1;
}

/* Each element is a list of its own, or a single number. */
static bool read_nested(Reader *reader, Span inside, List *list) {
    list->nested = true;
    for (const char *at = inside.start; (at += strspn(at, " \t\n,;")) < inside.end;) {
        const char *end = at;
        for (long depth = 0; end < inside.end && (depth > 0 || !char_in(*end, ",;\n"));) {
            depth += bracket_step(*end++);
            if (depth == 0 && end[-1] == ']' && *string_skip_space(end) == '[')
                break;
        }
        const Span element = span_trim((Span){at, end});
        const char *open = find_open(element);
        const char *close = open ? bracket_close(open, end) : NULL;
        const bool wrapped = close && close + 1 < element.end;
        const bool ends_well =
            wrapped ? char_in(close[1], "),") && element.end[-1] == ')' : close != NULL;
        if (open && (!ends_well || !only_wraps((Span){at, open})))
            return refuse_operation(reader, element);
        if (!read_flat(reader, open ? (Span){open + 1, close} : element, true, list))
            return false;
        at = end;
    }
    return true;
}

/* Python's [1/2]*2 has two entries. */
static void repeat_lone_entry(List *list) {
    const Span factor = list->factor;
    if (list->count != 1 || list->rows[0].count != 1 || span_length(factor) == 0 ||
        span_length(factor) > 2 || strspn(factor.start, DIGITS) != span_length(factor))
        return;
    for (long count = strtol(factor.start, NULL, 10); count > 1; count--)
        cells_add(&list->rows[0], list->rows[0].items[0]);
    list->factor.end = factor.start;
}

bool list_read(Reader *reader, Span value, List *list) {
    const char *open = find_open(value);
    if (!open)
        return read_flat(reader, value, false, list);
    open = widen_to_tuple(open, value);
    const char *close = bracket_close(open, value.end);
    if (!close)
        return reader_refuse(reader, open, "this bracket is never closed");
    const Span inside = {open + 1, close};
    const bool ok =
        read_prefix(reader, (Span){value.start, open}, list) &&
        read_suffix(reader, (Span){close + 1, value.end}, list) &&
        (find_open(inside) ? read_nested(reader, inside, list)
                           : read_flat(reader, inside, *open != '[' || list->fill, list));
    /* Without a comma, the text is no Python with several stages. */
    if (ok && !span_find_any((Span){value.start, open}, "(") &&
        strchr(reader->source.text.data, ','))
        repeat_lone_entry(list);
    return ok;
}

static void replace_rows(List *list, List *other) {
    list_free(list);
    list->rows = other->rows;
    list->count = other->count;
}

void list_free(List *list) {
    for (size_t i = 0; i < list->count; i++)
        cells_free(&list->rows[i]);
    free(list->rows);
    list->rows = NULL;
    list->count = 0;
}

size_t list_size(const List *list) {
    size_t size = 0;
    for (size_t i = 0; i < list->count; i++)
        size += list->rows[i].count;
    return size;
}

void list_fold(List *list, size_t length) {
    List folded = {0};
    Cells *row = add_row(&folded);
    for (size_t i = 0; i < list->count; i++) {
        for (size_t j = 0; j < list->rows[i].count; j++) {
            if (row->count == length)
                row = add_row(&folded);
            cells_add(row, list->rows[i].items[j]);
        }
    }
    replace_rows(list, &folded);
}

void list_flatten(List *list) {
    list_fold(list, list_size(list) + 1);
}

bool list_is_rectangular(const List *list) {
    for (size_t i = 1; i < list->count; i++)
        if (list->rows[i].count != list->rows[0].count)
            return false;
    return list->count > 0;
}

void list_transpose(List *list) {
    List turned = {0};
    for (size_t j = 0; j < list->rows[0].count; j++) {
        Cells *row = add_row(&turned);
        for (size_t i = 0; i < list->count; i++)
            cells_add(row, list->rows[i].items[j]);
    }
    replace_rows(list, &turned);
}

static bool read_scale(Reader *reader, Span text, Coefficient *scale) {
    return span_is(text, "-") ? coefficient_set_text(scale, "-1", reader->error)
                              : cell_read(reader, text, scale);
}

bool list_read_cell(Reader *reader, const List *list, Span cell, Coefficient *coefficient) {
    Coefficient *scale = coefficients_new(1);
    bool ok = cell_read(reader, cell, coefficient);
    if (ok && span_length(list->factor) > 0) {
        ok = read_scale(reader, list->factor, scale);
        number_mul(&scale->value, &coefficient->value, &scale->value);
        cell_set_derived(coefficient, &scale->value);
    }
    if (ok && span_length(list->divisor) > 0) {
        ok = read_scale(reader, list->divisor, scale);
        if (ok && coefficient_is_zero(scale))
            ok = reader_refuse(reader, list->divisor.start, "division by zero");
        if (ok) {
            number_div(&scale->value, &coefficient->value, &scale->value);
            cell_set_derived(coefficient, &scale->value);
        }
    }
    coefficients_free(scale, 1);
    return ok;
}
