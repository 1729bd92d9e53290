/* A Butcher tableau as a grid: the nodes on the left, and the weights at the foot. */
#include "method/read/form.h"

#include "base/memory.h"
#include "method/read/derived.h"
#include "method/read/formula_rows.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    size_t start, end;
} Extent;

typedef struct {
    size_t stages;
    bool has_nodes;
    bool has_corner; /* as typed, in a sheet in which nothing marks the weights */
} GridShape;

/* The sum of a row's cells from number `first` on; NaN if one has no value. */
static double row_sum(Reader *reader, const Row *row, size_t first) {
    double sum = row->cells.count > ROWS_MAX ? NAN : 0;
    for (size_t j = first; j < row->cells.count && !isnan(sum); j++)
        sum += cell_value(reader, row->cells.items[j]);
    return sum;
}

static Span corner(const Rows *sheet, size_t i) {
    return sheet->rows[i].cells.items[0];
}

static bool is_label(Reader *reader, Span cell) {
    const WordCount count = reader_count_words(reader, cell);
    return cell_is_void(cell) ||
           (isnan(cell_value(reader, cell)) && (count.words > 0 || count.numbers == 0));
}

static void add_blank_first(Row *row) {
    Cells cells = {0};
    cells_add(&cells, (Span){row->line, row->line});
    for (size_t j = 0; j < row->cells.count; j++)
        cells_add(&cells, row->cells.items[j]);
    cells_free(&row->cells);
    row->cells = cells;
    row->width++;
}

/* Markdown rules off the first row, and a box every row: such rules say nothing. */
static size_t stages_by_rule(const Rows *sheet) {
    const bool decorated =
        sheet->count > 2 && sheet->rows[1].ruled && sheet->rows[sheet->count - 1].cells.count > 2;
    size_t first = 0, rules = 0;
    for (size_t i = decorated ? 2 : 1; i < sheet->count; i++)
        if (sheet->rows[i].ruled && rules++ == 0)
            first = i;
    return decorated && rules > 1 ? 0 : first;
}

static size_t stages_by_label(Reader *reader, const Rows *sheet) {
    for (size_t i = 1; i < sheet->count; i++)
        if (span_length(corner(sheet, i)) == 0 ||
            (i + 2 >= sheet->count && sheet->rows[sheet->count - 1].cells.count <= i + 1 &&
             is_label(reader, corner(sheet, i))) ||
            (i + 1 == sheet->count && span_is(corner(sheet, i), "e")))
            return i;
    return 0;
}

/* A 1 in the corner may as well be the node of a last stage, whose row also sums to 1. */
static bool weights_fit(Reader *reader, const Row *row, GridShape guess, bool second) {
    if (row->cells.count != guess.stages + guess.has_corner)
        return false;
    if (guess.has_nodes && !guess.has_corner)
        return true;
    const double sum = row_sum(reader, row, guess.has_corner);
    const double order = guess.has_corner ? cell_value(reader, row->cells.items[0]) : 0;
    return (sums_agree(sum, 1) || (second && sums_agree(sum, 0))) && order == floor(order) &&
           order >= 0 && (order != 1 || second);
}

static bool guess_fits(Reader *reader, const Rows *sheet, GridShape guess) {
    const size_t s = guess.stages;
    size_t row_sums = 0;
    for (size_t i = s; i < sheet->count; i++)
        if (!weights_fit(reader, &sheet->rows[i], guess, i > s))
            return false;
    for (size_t i = 0; i < s; i++) {
        const Row *row = &sheet->rows[i];
        if (guess.has_nodes ? row->cells.count > s + 1 : row->cells.count != s)
            return false;
        row_sums += sums_agree(row_sum(reader, row, 1), cell_value(reader, corner(sheet, i)));
    }
    return !guess.has_nodes || 2 * row_sums > s;
}

static bool check_cells(Reader *reader, const Rows *sheet) {
    Coefficient *scratch = coefficients_new(1);
    bool ok = true;
    for (size_t i = 0; i < sheet->count; i++)
        for (size_t j = 0; ok && j < size_min(sheet->rows[i].cells.count, ROWS_MAX); j++)
            ok = cell_read(reader, sheet->rows[i].cells.items[j], scratch);
    coefficients_free(scratch, 1);
    return ok;
}

/* Tries every shape, with `stages` if a rule gives that. Exactly one must add up. */
static bool guess_shape(Reader *reader, Rows *sheet, size_t stages, GridShape *shape) {
    size_t fitting = 0;
    for (size_t weights = 1; weights <= 2 && weights < sheet->count; weights++) {
        const size_t s = sheet->count - weights;
        const GridShape guesses[] = {{s, true, false}, {s, true, true}, {s, false, false}};
        for (size_t i = 0; i < COUNT_OF(guesses) && (!stages || s == stages); i++)
            if (guess_fits(reader, sheet, guesses[i]) && !(s == 1 && fitting > 0 && i == 2)) {
                *shape = guesses[i];
                fitting++;
            }
    }
    const char *last = string_skip_space(sheet->rows[sheet->count - 1].line);
    if (fitting != 1)
        return check_cells(reader, sheet) &&
               reader_refuse(reader, last,
                             "%s: put a bar after each node, and end with a row such as "
                             "\"| 1/2 1/2\"",
                             fitting
                                 ? "the nodes and weights can be read in two ways"
                                 : "the weights are missing, or nothing tells them from a stage");
    for (size_t i = 0; i < sheet->count; i++)
        if (i < shape->stages ? !shape->has_nodes : !shape->has_corner)
            add_blank_first(&sheet->rows[i]);
    reader_assume(reader, "The last %s taken for the weights, and the first column for %s.",
                  sheet->count - shape->stages == 1 ? "row is" : "two rows are",
                  shape->has_nodes ? "the nodes" : "part of A");
    return true;
}

static int compare_extents(const void *left, const void *right) {
    const size_t a = ((const Extent *)left)->start, b = ((const Extent *)right)->start;
    return (a > b) - (a < b);
}

/* Where each entry of a row stands on the screen. There is room for the stages. */
static size_t measure(const Row *row, Extent *extents) {
    for (size_t j = 1; j < row->cells.count; j++)
        extents[j - 1] = (Extent){row_column(row, row->cells.items[j].start),
                                  row_column(row, row->cells.items[j].end)};
    return row->cells.count - 1;
}

/* Entries that overlap from row to row form a column. Returns how many columns there are. */
static size_t find_columns(const Rows *sheet, Extent *columns) {
    size_t count = 0, merged = 0;
    for (size_t i = 0; i < sheet->count; i++)
        count += measure(&sheet->rows[i], columns + count);
    qsort(columns, count, sizeof *columns, compare_extents);
    for (size_t k = 0; k < count; k++) {
        if (merged > 0 && columns[k].start < columns[merged - 1].end)
            columns[merged - 1].end = size_max(columns[merged - 1].end, columns[k].end);
        else
            columns[merged++] = columns[k];
    }
    return merged;
}

/* The row with a blank in each column that it skips; empty if two entries share a column. */
static Cells spread(const Row *row, const Extent *columns, size_t stages) {
    Extent extents[TABLEAU_MAX_STAGES];
    const size_t count = measure(row, extents);
    Cells cells = {0};
    cells_add(&cells, row->cells.items[0]);
    size_t j = 0;
    for (size_t k = 0; k < stages && j < count; k++) {
        const Span cell = row->cells.items[j + 1];
        const bool here = extents[j].start < columns[k].end;
        cells_add(&cells, (Span){cell.start, here ? cell.end : cell.start});
        j += here;
        if (j < count && extents[j].start < columns[k].end)
            break;
    }
    if (j < count)
        cells_free(&cells);
    return cells;
}

static bool bars_line_up(const Row *row, const Row *other) {
    return !row->bar || !other->bar || row->cells.count == 1 ||
           row_column(row, row->bar) == row_column(other, other->bar);
}

/* Whether a short row lines up with the weights but leaves a column empty before its last entry.
 * Filling it from the left would move that entry. */
static bool skips_a_column(const Row *row, const Row *weights) {
    Extent own[TABLEAU_MAX_STAGES], full[TABLEAU_MAX_STAGES];
    const size_t count = measure(row, own), columns = measure(weights, full);
    bool skips = false;
    size_t j = 0;
    for (size_t k = 0; k < columns && j < count; k++) {
        if (own[j].start == full[k].start)
            j++;
        else if (j == 0 || own[j - 1].end < full[k].start)
            skips = true;
    }
    return skips && j == count && bars_line_up(row, weights);
}

/* A whole lower triangle with single spaces, as a web page gives it: any lining up is chance. */
static bool is_ragged(const Rows *sheet, size_t stages) {
    for (size_t i = 0; i < sheet->count; i++) {
        const Row *row = &sheet->rows[i];
        if (row->cells.count != size_min(i, stages) + 1 || strchr(row->line, '\t') ||
            strstr(row->line, "  "))
            return false;
    }
    return true;
}

static bool align(Reader *reader, Rows *sheet, size_t stages) {
    Extent *columns = NEW(Extent, sheet->count * stages);
    Cells spreads[ROWS_MAX] = {{0}};
    bool aligned = find_columns(sheet, columns) == stages, ok = true;
    for (size_t i = 0; aligned && i < sheet->count; i++) {
        spreads[i] = spread(&sheet->rows[i], columns, stages);
        aligned = spreads[i].count > 0 && bars_line_up(&sheet->rows[i], &sheet->rows[stages]);
    }
    for (size_t i = 0; i < sheet->count; i++) {
        Row *row = &sheet->rows[i];
        if (aligned) {
            cells_free(&row->cells);
            row->cells = spreads[i];
        } else {
            cells_free(&spreads[i]);
        }
        row->width = aligned ? stages + 1 : row->cells.count;
        if (ok && !aligned && skips_a_column(row, &sheet->rows[stages]))
            ok = reader_refuse(reader, row->cells.items[1].start,
                               "this row leaves a column blank, but the columns do not line up: "
                               "write the zeros too");
    }
    free(columns);
    return ok;
}

static bool check_shape(Reader *reader, const Rows *sheet, size_t s) {
    if (s > TABLEAU_MAX_STAGES)
        return reader_refuse(reader, sheet->rows[TABLEAU_MAX_STAGES].line,
                             "too many rows: the limit is %d stages", TABLEAU_MAX_STAGES);
    if (sheet->count > s + 2)
        return reader_refuse(reader, sheet->rows[s + 2].line,
                             "a tableau has at most two rows of weights");
    if (!is_label(reader, corner(sheet, s)) && span_length(corner(sheet, sheet->count - 1)) == 0)
        return reader_refuse(
            reader, sheet->rows[s].line,
            "this row has a node, but stands below the rule: put the rule under the last stage");
    for (size_t i = 0; i < sheet->count; i++) {
        const Cells *cells = &sheet->rows[i].cells;
        if (cells->count > s + 1)
            return reader_refuse(reader, cells->items[s + 1].start,
                                 "this row has %zu entries, but there %s only %zu stage%s",
                                 cells->count - 1, s == 1 ? "is" : "are", s, plural(s));
    }
    return true;
}

/* Words are a remark only where no entry can stand: beyond the last column. Where mere spacing
 * shows that, the row must add up without them, or else be full and stand well apart. */
static bool ends_before_remark(Reader *reader, const Rows *sheet, size_t i, size_t s) {
    const Row *row = &sheet->rows[i], *weights = &sheet->rows[s];
    if (!sheet->spaced)
        return row->width > s;
    const char *start = row->remark.start, *end = span_trim((Span){row->line, start}).end;
    const size_t column = row_column(row, start);
    const bool barred = end[-1] == '|' && end - 1 != row->bar;
    const bool adds_up =
        sums_agree(row_sum(reader, row, 1), i < s ? cell_value(reader, corner(sheet, i)) : 1);
    if (row->cells.count > s)
        return barred || adds_up || column > row_column(row, end) + 1;
    return adds_up &&
           (barred ||
            column > row_column(weights, weights->cells.items[weights->cells.count - 1].end));
}

static bool check_remarks(Reader *reader, const Rows *sheet, size_t s) {
    for (size_t i = 0; i < sheet->count; i++) {
        if (!sheet->rows[i].remark.start)
            continue;
        reader_assume(reader, "The words beside the rows are taken for remarks.");
        if (ends_before_remark(reader, sheet, i, s))
            continue;
        Coefficient *scratch = coefficients_new(1);
        cell_read(reader, sheet->rows[i].remark, scratch);
        coefficients_free(scratch, 1);
        const Error cause = *reader->error;
        return error_at(reader->error, cause.place,
                        "%.300s; or if this is a remark, put # before it", cause.message);
    }
    return true;
}

/* Gives every row a first cell that is its node, its label or blank, and writes in as blank cells
 * the zeros that only the spacing shows. Refuses a sheet that can be read in two ways. */
static bool find_shape(Reader *reader, Rows *sheet, GridShape *shape) {
    const size_t by_rule = stages_by_rule(sheet), by_label = stages_by_label(reader, sheet);
    *shape = (GridShape){by_rule ? by_rule : by_label, true, true};
    const size_t s = shape->stages;
    const bool cornered =
        sheet->rows[s].cells.count > s || sheet->rows[sheet->count - 1].cells.count > s;
    const bool marked = by_label || (by_rule && (sheet->barred || cornered));
    if (!marked && sheet->barred) {
        const Row *last = &sheet->rows[sheet->count - 1];
        return reader_refuse(reader, last->bar ? last->bar + 1 : last->line,
                             "the weights are missing: end with a rule and a row such as "
                             "\"| 1/2 1/2\"");
    }
    if (!marked && sheet->count > TABLEAU_MAX_STAGES + 2)
        return check_shape(reader, sheet, sheet->count);
    return (marked || guess_shape(reader, sheet, by_rule, shape)) &&
           check_shape(reader, sheet, shape->stages) &&
           check_remarks(reader, sheet, shape->stages) &&
           (!sheet->spaced || is_ragged(sheet, shape->stages) ||
            align(reader, sheet, shape->stages));
}

static bool owns(const Reader *reader, const char *line) {
    (void)reader;
    return strpbrk(line, "|&") && !row_is_rule(line) &&
           (strchr(line, '|') || strpbrk(line, DIGITS));
}

/* Whether the entries of a row are first, first + 1, ... */
static bool counts_up(Reader *reader, const Cells *cells, double first) {
    for (size_t j = 1; j < cells->count; j++)
        if (cell_value(reader, cells->items[j]) != first + (double)(j - 1))
            return false;
    return true;
}

/* "c | a1 | a2", or "c | 1 | 2". */
static bool names_columns(Reader *reader, const Cells *cells) {
    const Span first = cells->items[0];
    const bool blank = span_length(first) == 0;
    if (!blank &&
        (constants_have(&reader->constants, first) ||
         !(char_in(*first.start, "cC") || span_is_among(first, "node nodes stage i j k")) ||
         !isnan(cell_value(reader, first))))
        return false;
    bool words = cells->count > 1;
    for (size_t j = 1; words && j < cells->count; j++)
        words = span_length(cells->items[j]) == 0 || isnan(cell_value(reader, cells->items[j]));
    return words || (!blank && (counts_up(reader, cells, 1) || counts_up(reader, cells, 0)));
}

static FormulaKey key_of(const Reader *reader, const Row *row) {
    const Span label = row->cells.items[0];
    return constants_have(&reader->constants, label) ? FORMULA_ROWS : formula_key(label);
}

/* Rows with names such as alpha and beta, perhaps under a heading that numbers the columns. */
static bool read_formula_table(Reader *reader, Rows *sheet) {
    FormulaRow rows[FORMULA_ROWS] = {{0}};
    bool ok = true;
    for (size_t i = 0; ok && i < sheet->count; i++) {
        Row *row = &sheet->rows[i];
        const FormulaKey key = key_of(reader, row);
        if (key == FORMULA_ROWS) {
            ok = (i == 0 &&
                  (counts_up(reader, &row->cells, 0) || counts_up(reader, &row->cells, 1))) ||
                 reader_refuse(reader, string_skip_space(row->line),
                               "expected a row with a name such as %s, or a heading such as 0 1 2",
                               formula_key_name(key_of(reader, &sheet->rows[sheet->count - 1])));
            continue;
        }
        memmove(row->cells.items, row->cells.items + 1, --row->cells.count * sizeof(Span));
        ok =
            formula_rows_put(reader, rows, key, (FormulaRow){.at = row->line, .cells = row->cells});
        row->cells = (Cells){0};
    }
    ok = ok && formula_rows_read(reader, rows, false);
    formula_rows_free(rows);
    return ok;
}

/* A row of weights may stop short only if it adds up without the rest. */
static bool read_entries(Reader *reader, const Row *row, size_t least, bool weights,
                         Coefficient *entries) {
    const size_t count = row->cells.count - 1;
    bool blanks = count < least;
    for (size_t j = 0; j < count; j++) {
        blanks = blanks || (span_length(row->cells.items[j + 1]) == 0 && j < least);
        if (!cell_read(reader, row->cells.items[j + 1], &entries[j]))
            return false;
    }
    const double sum = derived_sum(entries, count);
    const bool second = entries == reader->method->tableau.bhat;
    const bool adds_up = sums_agree(sum, 1) || (second && count > 1 && sums_agree(sum, 0));
    if (count < least && (row->width <= least || (weights && !adds_up)))
        return reader_refuse(reader, row->bar ? row->bar + 1 : string_skip_space(row->line),
                             "this row has %zu of its %zu entries: write the zeros too", count,
                             least);
    if (blanks || (count > least && span_length(row->cells.items[1]) == 0))
        reader_assume(reader, "Entries that are left blank are taken to be 0.");
    return true;
}

/* The order that a label such as "4", "4th", "order 4" or "p = 4" states, or 0. `worded` tells
 * whether it says so in words. */
static int order_in(Span label, bool *worded) {
    int order = 0;
    *worded = false;
    for (Word word = word_at(label.start, label.end); word.kind;
         word = word_at(word.end, label.end)) {
        const size_t length = span_length(word_span(word));
        if (word.kind == TOKEN_NUMBER && !order && length <= 2 &&
            strspn(word.start, DIGITS) == length)
            order = (int)strtol(word.start, NULL, 10);
        else if (span_is_among(word_span(word), "order ord p st nd rd th"))
            *worded = true;
        else if (!char_in(*word.start, "()=:.") && !(*worded && *word.start == '-'))
            return 0;
    }
    return order;
}

/* A bare 1 may be the time at which the step ends, and a bare number beyond the method's reach
 * may count the rows. Neither is taken for an order. */
static void read_labels(Reader *reader, const Rows *sheet, size_t s) {
    Method *method = reader->method;
    const bool explicit = tableau_structure(&method->tableau) == STRUCTURE_EXPLICIT;
    int *const claims[] = {&method->claimed_order, &method->claimed_embedded_order};
    bool trusted = false;
    for (size_t i = s; i < sheet->count; i++) {
        const Span label = sheet->rows[i].cells.items[0];
        bool worded = false;
        const int order = order_in(label, &worded);
        trusted = order > 0 && (size_t)order <= (explicit ? s : 2 * s) &&
                  (worded || (i == s ? order > 1 : trusted));
        if (trusted && *claims[i - s] == 0) {
            *claims[i - s] = order;
            reader_assume(reader, "\"%.*s\", left of the weights, is taken for their order.",
                          SPAN_SHOWN(label));
        } else if (!cell_is_void(label) && !span_is_among(label, i == s ? "b" : "b̂ bhat")) {
            reader_assume(reader, "What stands left of the weights is taken for a label.");
        }
    }
}

/* Whether a label reads "b̂ − b": it ends in a minus and a plain b. */
static bool subtracts_b(Span label) {
    Word before = {0}, last = {0};
    for (Word word = word_at(label.start, label.end); word.kind;
         word = word_at(word.end, label.end)) {
        before = last;
        last = word;
    }
    return before.kind == TOKEN_MINUS && span_is_among(word_span(last), "b b_i b_j");
}

static bool build(Reader *reader, const Rows *sheet, GridShape shape) {
    const size_t s = shape.stages;
    Tableau *tableau = &reader->method->tableau;
    *tableau = tableau_new(s);
    tableau->bhat = sheet->count == s + 2 ? coefficients_new(s) : NULL;
    for (size_t i = 0; i < sheet->count; i++) {
        const Row *row = &sheet->rows[i];
        const Span node = row->cells.items[0];
        if (i < s && shape.has_nodes) {
            if (span_length(node) == 0 || (cells_count(node) > 1 && !cell_is_expression(node)))
                return reader_refuse(reader, row->line, "expected one node left of the bar");
            if (!cell_read(reader, node, &tableau->c[i]))
                return false;
        }
        Coefficient *entries = i < s    ? tableau_a(tableau, i, 0)
                               : i == s ? tableau->b
                                        : tableau->bhat;
        if (!read_entries(reader, row, size_min(i, s), i >= s, entries))
            return false;
        if (i < s && !shape.has_nodes)
            derived_node(reader, i);
    }
    read_labels(reader, sheet, s);
    derived_embedded_row(reader, subtracts_b(sheet->rows[sheet->count - 1].cells.items[0]));
    return true;
}

bool grid_read(Reader *reader, Rows *sheet) {
    Row *last = &sheet->rows[sheet->count - 1];
    const FormulaKey key = key_of(reader, last);
    if (key == TAYLOR_WEIGHTS || (sheet->count > 1 && key != FORMULA_ROWS &&
                                  key_of(reader, &sheet->rows[sheet->count - 2]) != FORMULA_ROWS))
        return read_formula_table(reader, sheet);
    if (!sheet->barred && span_is_among(last->cells.items[0], "total totals sum"))
        return reader_refuse(reader, last->line,
                             "a row of totals is no part of a tableau: leave it out");
    if (sheet->count > 2 && names_columns(reader, &sheet->rows[0].cells)) {
        cells_free(&sheet->rows[0].cells);
        memmove(sheet->rows, sheet->rows + 1, --sheet->count * sizeof(Row));
        sheet->rows[0].ruled = false;
    }
    GridShape shape;
    return find_shape(reader, sheet, &shape) && build(reader, sheet, shape);
}

/* A line such as "b2 = 1" below a grid sets a constant, and no entry. */
static void mention_unused(Reader *reader) {
    json_t *texts = reader->constants.texts;
    for (void *at = json_object_iter(texts); at; at = json_object_iter_next(texts, at)) {
        const Span name = span_of(json_object_iter_key(at));
        if (identifier_parse(name).index_count > 0 && !constants_is_used(&reader->constants, name))
            reader_leave_out(reader, name);
    }
}

static bool read_grid(Reader *reader, const InputLines *input) {
    Rows sheet = {0};
    const bool ok = rows_split(reader, input, &sheet) && grid_read(reader, &sheet);
    mention_unused(reader);
    rows_free(&sheet);
    return ok;
}

const Form FORM_GRID = {"a tableau", owns, read_grid, true};
