/* Reads [1, 2; 3, 4], [1 2; 3 4] and [[1, 2], [3, 4]], with line ends or ";" between the rows. */
#include "problem/read/parse/matrix.h"

#include "base/memory.h"
#include "method/scan/span.h"

#include <stdlib.h>
#include <string.h>

const char *matrix_end_of_statement(const char *start) {
    const char *plain_end = start + strcspn(start, ";#\n");
    const char *equals = start + strcspn(start, "=;#\n");
    const char *at = *equals == '=' ? equals + 1 + strspn(equals + 1, " \t") : equals;
    if (*at != '[')
        return plain_end;
    for (size_t depth = 0; *at && *at != '='; at += *at == '#' ? strcspn(at, "\n") : 1) {
        depth += *at == '[';
        if (*at == ']' && --depth == 0)
            return at + strcspn(at, ";#\n");
    }
    return plain_end;
}

void matrix_stand(ExprMatrix *matrix) {
    if (matrix->rows == 1)
        *matrix = (ExprMatrix){matrix->columns, 1, matrix->entries, true};
}

void matrix_free(ExprMatrix *matrix) {
    for (size_t i = 0; i < matrix->rows * matrix->columns; i++)
        expr_free(matrix->entries[i]);
    free(matrix->entries);
    *matrix = (ExprMatrix){0};
}

static bool is_in_formula(const char *start, const char *space, const char *end) {
    const Word next = word_at(space, end);
    const Span before = span_trim((Span){start, space});
    return (before.start < before.end && char_in(before.end[-1], "+-*/^")) ||
           (word_is_operator(next) && (!word_is_sign(next) || *next.end == ' '));
}

const char *matrix_end_of_entry(const char *at, const char *end, const char *stops) {
    const char *start = at;
    for (size_t depth = 0; at < end; at++) {
        if (depth == 0 && strchr(stops, *at) && (*at == ',' || !is_in_formula(start, at, end)))
            break;
        at += *at == ' ' || *at == '\t' ? size_min(strspn(at, " \t"), (size_t)(end - at)) - 1 : 0;
        depth += char_in(*at, "([");
        depth -= char_in(*at, ")]") && depth > 0;
    }
    return at;
}

/* Adds a row's entries to the matrix, which is one long column for now. Spaces part the entries
 * if no commas do, or with `mixed` as well as they. */
static bool read_row(Statement *statement, const char *at, const char *end, bool mixed,
                     Error *error) {
    ExprMatrix *matrix = &statement->matrix;
    const char *const start = at;
    const bool commas = matrix_end_of_entry(at, end, ",") < end;
    const char *stops = commas && !mixed ? "," : ", \t\r";
    while (at < end && matrix->rows < (size_t)MATRIX_MAX_SIZE * MATRIX_MAX_SIZE) {
        const char *stop = matrix_end_of_entry(at, end, stops);
        Expr *entry = statement_parse(statement, at, stop, error);
        if (!entry && !commas && (at > start || stop < end))
            return error_at(error, statement_place(statement, at),
                            "this entry cannot be read: put commas between the entries, as in [1, "
                            "2 - k; 3, 4]");
        if (!entry)
            return false;
        matrix->entries = GROW(Expr *, matrix->entries, matrix->rows);
        matrix->entries[matrix->rows++] = entry;
        at = stop + strspn(stop, " \t\r");
        at += *at == ',' ? 1 + strspn(at + 1, " \t\r") : 0;
    }
    return at >= end ||
           error_set(error, "this matrix is too large: the limit is %d rows and columns",
                     MATRIX_MAX_SIZE);
}

/* Squeezes white space, and puts ";" for a line end that alone parts two rows. */
static void put_on_one_line(Statement *statement) {
    Text line = {0};
    for (const char *at = statement->text; *at;) {
        const size_t white = strspn(at, " \t\n");
        const bool parts = memchr(at, '\n', white) && !strchr("[,;", at[-1]) && at[white] != ']';
        if (white > 0)
            text_add(&line, parts ? "; " : " ");
        else
            text_add_char(&line, *at);
        at += size_max(white, 1);
    }
    free(statement->text);
    statement->text = text_take(&line);
}

static bool read_rows(Statement *statement, const char *start, const char *end, bool mixed,
                      Error *error) {
    ExprMatrix *matrix = &statement->matrix;
    matrix_free(matrix);
    size_t rows = 0, columns = 0;
    matrix->columns = 1;
    for (const char *at = start; (at += strspn(at, "[],; \t\n")) < end; rows++) {
        const char *stop = span_find_outside((Span){at, end}, "];\n");
        if (!read_row(statement, at, stop, mixed, error))
            return false;
        columns = rows == 0 ? matrix->rows : columns;
        if (matrix->rows != (rows + 1) * columns)
            return error_at(
                error, statement_place(statement, at),
                "the first row has %zu entries, and this one has %zu: make them equally long",
                columns, matrix->rows - rows * columns);
        at = stop;
    }
    if (rows == 0 || size_max(rows, columns) > MATRIX_MAX_SIZE)
        return error_at(error, statement_place(statement, start),
                        "a matrix has from 1 to %d rows and columns, as in [0, 1; -1, 0]",
                        MATRIX_MAX_SIZE);
    *matrix = (ExprMatrix){rows, columns, matrix->entries, false};
    matrix_stand(matrix);
    return true;
}

bool matrix_read(Statement *statement, const char *start, Error *error) {
    const char *end = bracket_close(start, start + strlen(start));
    if (!end || *end != ']')
        return error_at(error, statement_place(statement, start),
                        "this \"[\" is never closed: end the matrix with \"]\"");
    if (*string_skip_space(end + 1))
        return error_at(error, statement_place(statement, string_skip_space(end + 1)),
                        "nothing may follow a matrix: name it, as in A = [0, 1; -1, 0], and then "
                        "write y' = A*y");
    /* MATLAB's [1 -2, 3] has three entries. The -k x of [v, -k x] is one, in a slope or where the
     * rows would otherwise differ in length. */
    const bool mixed =
        statement->vocabulary->language == LANGUAGE_MATLAB && statement->kind != STATEMENT_EQUATION;
    if (!read_rows(statement, start, end, mixed, error) &&
        !(mixed && read_rows(statement, start, end, false, error)))
        return false;
    put_on_one_line(statement);
    return true;
}
