#include "method/read/formula_rows.h"

#include "method/read/form.h"
#include "method/scan/list.h"

#include <math.h>
#include <string.h>

bool formula_rows_put(Reader *reader, FormulaRow *rows, FormulaKey key, FormulaRow row) {
    if (!rows[key].at) {
        rows[key] = row;
        return true;
    }
    cells_free(&row.cells);
    return reader_refuse(reader, row.at, "%s is given twice: here and on line %zu",
                         formula_key_name(key), source_place(&reader->source, rows[key].at).line);
}

void formula_rows_free(FormulaRow *rows) {
    for (FormulaKey key = 0; key < FORMULA_ROWS; key++)
        cells_free(&rows[key].cells);
}

static bool read_row(Reader *reader, const FormulaRow *row, Coefficient *coefficients) {
    const List list = {.factor = row->factor, .divisor = row->divisor};
    for (size_t j = 0; j < row->cells.count; j++)
        if (!list_read_cell(reader, &list, row->cells.items[j], &coefficients[j]))
            return false;
    return true;
}

bool formula_looks_reversed(const Multistep *formula) {
    double rho = 0, slope = 0, sigma = 0;
    for (size_t j = 0; j <= formula->steps; j++) {
        rho += formula->alpha[j].approx;
        slope += (double)j * formula->alpha[j].approx;
        sigma += formula->beta[j].approx;
    }
    return fabs(sigma) > 0 && sums_agree(rho / sigma, 0) && sums_agree(slope / sigma, -1);
}

static bool read_formula(Reader *reader, const FormulaRow *rows, FormulaKey key, bool oldest_first,
                         Multistep *formula) {
    const FormulaKey beta_key = key == ALPHA ? BETA : PREDICTOR_BETA;
    const Cells *alpha = &rows[key].cells, *beta = &rows[beta_key].cells;
    if (alpha->count < 2)
        return reader_refuse(reader, rows[key].at,
                             "%s needs at least two entries, oldest first, as in \"-1 1\"",
                             formula_key_name(key));
    if (alpha->count > MULTISTEP_MAX_STEPS + 1)
        return reader_refuse(reader, alpha->items[MULTISTEP_MAX_STEPS + 1].start,
                             "too many entries: the limit is %d steps", MULTISTEP_MAX_STEPS);
    if (beta->count != alpha->count)
        return reader_refuse(
            reader,
            beta->count > alpha->count ? beta->items[alpha->count].start : rows[beta_key].at,
            "%s has %zu entries and %s has %zu: make them equal, writing the zeros too",
            formula_key_name(key), alpha->count, formula_key_name(beta_key), beta->count);
    const size_t k = alpha->count - 1;
    *formula = multistep_new(k);
    if (!read_row(reader, &rows[key], formula->alpha) ||
        !read_row(reader, &rows[beta_key], formula->beta))
        return false;
    if (coefficient_is_zero(&formula->alpha[k]))
        return reader_refuse(
            reader, alpha->items[k].start,
            "the last %s multiplies the new value, so it cannot be 0: list the oldest first",
            formula_key_name(key));
    if (key == PREDICTOR_ALPHA && !multistep_is_explicit(formula))
        return reader_refuse(reader, beta->items[k].start,
                             "a predictor is explicit, so the last %s must be 0",
                             formula_key_name(beta_key));
    if (reader->no_order || !formula_looks_reversed(formula))
        return true;
    reader_assume(reader, "The rows are read oldest first, though they look newest first.");
    return oldest_first ||
           reader_refuse(reader, rows[key].at,
                         "these rows are consistent only if the newest value comes first: list "
                         "the oldest first, or add \"order: 0\" if they are meant as they stand");
}

static bool read_taylor(Reader *reader, const FormulaRow *rows) {
    const FormulaRow *row = &rows[TAYLOR_WEIGHTS];
    for (FormulaKey key = 0; key < TAYLOR_WEIGHTS; key++)
        if (rows[key].at)
            return reader_refuse(reader, rows[key].at, "a Taylor method has no %s: give one method",
                                 formula_key_name(key));
    if (row->cells.count < 1 || row->cells.count > TAYLOR_MAX_DEGREE)
        return reader_refuse(reader, row->at,
                             "a Taylor method has from 1 to %d weights, as in \"1 1/2 1/6\"",
                             TAYLOR_MAX_DEGREE);
    reader->method->kind = METHOD_TAYLOR;
    reader->method->taylor = (Taylor){row->cells.count, coefficients_new(row->cells.count)};
    return read_row(reader, row, reader->method->taylor.weights);
}

bool formula_rows_read(Reader *reader, const FormulaRow *rows, bool oldest_first) {
    if (rows[TAYLOR_WEIGHTS].at)
        return read_taylor(reader, rows);
    const bool pair =
        reader->method->mode.corrections > 0 || rows[PREDICTOR_ALPHA].at || rows[PREDICTOR_BETA].at;
    const char *last = reader->source.text.data;
    for (FormulaKey key = 0; key < FORMULA_ROWS; key++)
        last = rows[key].at && rows[key].at > last ? rows[key].at : last;
    for (FormulaKey key = 0; key <= (pair ? PREDICTOR_BETA : BETA); key++)
        if (!rows[key].at)
            return error_at(reader->error,
                            reader->mode.line ? reader->mode : source_place(&reader->source, last),
                            "%s needs a line \"%s: ...\" too",
                            pair ? "a predictor–corrector pair" : "a multistep formula",
                            formula_key_name(key));
    Method *method = reader->method;
    method->kind = METHOD_MULTISTEP;
    if (pair)
        reader_finish_pair(reader);
    return read_formula(reader, rows, ALPHA, oldest_first, &method->formula) &&
           (!pair || read_formula(reader, rows, PREDICTOR_ALPHA, oldest_first, &method->predictor));
}

/* The forms that have lines such as "alpha: ..." and "taylor weights: ...". */

static FormulaKey key_of(const char *line) {
    const char *colon = strchr(line, ':');
    return colon ? formula_key((Span){line, colon}) : FORMULA_ROWS;
}

static bool formula_owns(const Reader *reader, const char *line) {
    (void)reader;
    return key_of(line) < TAYLOR_WEIGHTS;
}

static bool taylor_owns(const Reader *reader, const char *line) {
    (void)reader;
    return key_of(line) == TAYLOR_WEIGHTS;
}

static bool read_lines(Reader *reader, const InputLines *input) {
    FormulaRow rows[FORMULA_ROWS] = {{0}};
    bool ok = true;
    for (size_t i = 0; ok && i < input->count; i++) {
        const char *line = input->lines[i].text;
        const Span text = span_trim(span_of(strchr(line, ':') + 1));
        const Separators separators = {.commas = row_commas_separate(text)};
        const FormulaRow row = {.at = text.start, .cells = cells_split(text, separators)};
        for (size_t j = 0; j < row.cells.count; j++)
            row_read_decimal_comma(reader, row.cells.items[j]);
        ok = formula_rows_put(reader, rows, key_of(line), row);
    }
    ok = ok && formula_rows_read(reader, rows, true);
    formula_rows_free(rows);
    return ok;
}

const Form FORM_FORMULA = {"a multistep formula", formula_owns, read_lines, false};
const Form FORM_TAYLOR = {"a Taylor method", taylor_owns, read_lines, false};
