#include "method/scan/rows.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "method/scan/identifier.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { TAB_STOP = 8, SERIAL_OF_2000 = 36526, SERIAL_OF_2050 = 54789 };

bool row_is_rule(const char *line) {
    bool stroke = false;
    for (Rune rune; (rune = unicode_next(&line));) {
        const bool dash = rune_in(rune, "-=_~−‒–—―‾¯");
        if (!dash && !rune_in(rune, " \t+|:,;*"))
            return false;
        stroke = stroke || dash;
    }
    return stroke;
}

bool row_is_empty(const char *line) {
    return !line[strspn(line, " \t,;:|&\"'.()[]{}$`*\\")];
}

size_t row_column(const Row *row, const char *at) {
    size_t column = 0;
    for (const char *next = row->line; next < at && *next;) {
        const Rune rune = unicode_next(&next);
        column += rune == '\t' ? TAB_STOP - column % TAB_STOP : unicode_rune_width(rune);
    }
    return column;
}

static bool between_digits(const char *at, Span text) {
    return at > text.start && at + 1 < text.end && char_in(at[-1], DIGITS) &&
           char_in(at[1], DIGITS);
}

bool row_commas_separate(Span row) {
    row = span_trim(row);
    if (span_find_any(row, ";"))
        return !span_find_any(row, ",");
    for (const char *at = row.start; at < row.end; at++)
        if (*at == ',' && !between_digits(at, row))
            return true;
    return span_find_any(row, ",") && (span_find_any(row, ".") || !span_find_any(row, " \t"));
}

/* Whether a comma stands in the brackets of a function to which programs give a second argument.
 * None would write atan(0,5) or log(1,5), which are 0. */
static bool may_part_arguments(const char *text, const char *at) {
    for (int depth = 0; depth <= 0; depth += bracket_step(*--at))
        if (at == text || strchr("\n", at[-1]))
            return false;
    Span name = span_strip((Span){text, at}, "", " ");
    name.start = span_strip(name, "", LETTERS).end;
    return span_is_among(name, "log atan") && !string_starts_with(at, "(0,") &&
           !string_starts_with(name.start, "log(1,");
}

bool row_read_decimal_comma(Reader *reader, Span cell) {
    const char *comma = span_find_any(cell, ",");
    if (!comma || !between_digits(comma, cell) || span_find_any(cell, "./") ||
        span_find_any((Span){comma + 1, cell.end}, ","))
        return false;
    char *text = reader->source.text.data;
    if (!may_part_arguments(text, comma))
        reader->decimal_commas = true;
    else if (reader->doubtful_comma.line == 0)
        reader->doubtful_comma = source_place(&reader->source, comma);
    text[comma - text] = '.';
    reader_assume(reader, "Commas within numbers are taken for decimal points.");
    return true;
}

/* Where the first mark that could part cells stands with something after it, or NULL. */
static const char *inner_mark(const char *line, const char *marks) {
    const char *at = strpbrk(line, marks);
    while (at && *at == ',' && at[1] == ' ' && char_in(at[2], LETTERS))
        at = strpbrk(at + 1, marks);
    return at && !row_is_empty(at) ? at : NULL;
}

/* Whether a line starts with two numbers, perhaps after a label such as b, as weights with a remark
 * do. It is a sentence, such as "3, 4 and 5 stages", if it starts at the margin and its words
 * follow after a single space. */
static bool starts_as_weights(Reader *reader, Span line) {
    Cells cells = cells_split(line, (Separators){.commas = true});
    size_t numbers = 0;
    const char *words = line.end;
    for (size_t j = 0; j < cells.count && words == line.end; j++) {
        const Span cell = span_strip(cells.items[j], "\"", "\"");
        if (!isnan(cell_value(reader, cell)))
            numbers += !cell_is_void(cell);
        else if (j > 0 || !identifier_parse(cell).kind)
            words = cell.start;
    }
    cells_free(&cells);
    return numbers >= 2 && (char_in(*line.start, " \t,;") || words[-1] != ' ' || words[-2] == ' ');
}

static bool is_prose(Reader *reader, const char *line, bool above) {
    const Span text = span_trim(span_of(line));
    const WordCount count = reader_count_words(reader, text);
    const char *first = text.start + (*text.start == '"');
    const Span label = {first, first + strcspn(first, "\",;\t ")};
    if (count.words == 0 || strchr(line, '|') || (strchr(line, '&') && count.words < 2) ||
        formula_key(label) != FORMULA_ROWS || span_is(label, "predictor") ||
        (above ? string_starts_with(first, "0  ") : starts_as_weights(reader, span_of(line))))
        return false;
    if (strchr(line, '&'))
        return above && count.numbers == 0 && !char_in(*first, DIGITS "(") &&
               span_length(label) > 3;
    if (!above)
        return count.words > count.numbers || (count.numbers < 2 && !inner_mark(line, ",;\t"));
    if (char_in(*first, DIGITS "-."))
        return !inner_mark(line, ",;\t") && count.words + 1 >= count.numbers;
    return !span_is_among(label, "j k i") || count.numbers < 2;
}

/* "c, a1, a2" above the columns is no title. */
static bool names_columns(const char *line) {
    const Span text = span_of(line + strspn(line, " \t,;\""));
    const Span first = word_span(word_at(text.start, text.end));
    return span_is_among(first, "c ci c_i a a1 node nodes stage");
}

static bool gather_rows(Reader *reader, const InputLines *input, Rows *sheet) {
    size_t first = 0, end = input->count;
    const InputLine *lines = input->lines;
    for (; first < end &&
           (row_is_rule(lines[first].text) || is_prose(reader, lines[first].text, true));
         first++)
        if (!row_is_rule(lines[first].text) && !names_columns(lines[first].text))
            reader_skip_prose(reader, span_of(lines[first].text), true);
    for (; end > first &&
           (row_is_rule(lines[end - 1].text) || is_prose(reader, lines[end - 1].text, false));
         end--)
        if (!row_is_rule(lines[end - 1].text))
            reader_skip_prose(reader, span_of(lines[end - 1].text), false);
    for (bool ruled = false; first < end; first++) {
        const char *line = lines[first].text;
        if (sheet->count == ROWS_MAX)
            return reader_refuse(reader, line, "too many rows: the limit is %d stages",
                                 TABLEAU_MAX_STAGES);
        if (!row_is_rule(line))
            sheet->rows[sheet->count++] = (Row){.line = line, .ruled = ruled};
        ruled = row_is_rule(line);
    }
    return true;
}

/* Without the quotes of CSV, the = of a spreadsheet's formula, and Markdown's emphasis. */
static Span bare_cell(Span cell) {
    for (size_t layers = 0; layers < 4; layers++) {
        cell = span_trim(cell);
        const size_t length = span_length(cell);
        if (length >= 2 && char_in(*cell.start, "\"`*'") && cell.end[-1] == *cell.start)
            cell = (Span){cell.start + 1, cell.end - 1};
        else if (length >= 2 && char_in(*cell.start, "='"))
            cell.start++;
    }
    return cell;
}

static void split_at(Row *row, char mark) {
    const char *start = row->line;
    bool quoted = false;
    for (const char *at = start;; at++) {
        if (*at == '"')
            quoted = !quoted;
        if (*at && (*at != mark || quoted))
            continue;
        cells_add(&row->cells, bare_cell((Span){start, at}));
        start = at + 1;
        if (!*at)
            break;
    }
    row->width = row->cells.count;
    while (row->cells.count > 1 && span_length(row->cells.items[row->cells.count - 1]) == 0)
        row->cells.count--;
}

static size_t blank_run(const Row *row, size_t column) {
    size_t end = column;
    while (end < row->cells.count && span_length(row->cells.items[end]) == 0)
        end++;
    return end == row->cells.count ? ROWS_MAX : end - column;
}

/* A frame, a margin and a double bar all show as columns with nothing in them. */
static void drop_blank_columns(Rows *sheet, size_t column) {
    size_t blank = ROWS_MAX;
    for (size_t i = 0; i < sheet->count; i++)
        if (column < sheet->rows[i].cells.count)
            blank = size_min(blank, blank_run(&sheet->rows[i], column));
    for (size_t i = 0; blank < ROWS_MAX && i < sheet->count; i++) {
        Cells *cells = &sheet->rows[i].cells;
        if (column + blank >= cells->count)
            continue;
        cells->count -= blank;
        sheet->rows[i].width -= blank;
        memmove(&cells->items[column], &cells->items[column + blank],
                (cells->count - column) * sizeof(Span));
    }
}

static size_t widest_row(const Rows *sheet) {
    size_t widest = 0;
    for (size_t i = 0; i < sheet->count; i++)
        widest = size_max(widest, sheet->rows[i].cells.count);
    return widest;
}

/* A row that ends in a lone dot or dash shows that they stand for zeros. */
static bool has_lone_marks(const Rows *sheet) {
    bool found = false;
    for (size_t i = 0; i < sheet->count; i++) {
        Span line = span_trim(span_of(sheet->rows[i].line));
        if (line.end[-1] == '|')
            line = span_trim((Span){line.start, line.end - 1});
        const char *last = line.end;
        while (last > line.start && !char_in(last[-1], " \t|"))
            last--;
        found = found || (last < line.end && cell_is_void((Span){last, line.end}));
    }
    return found;
}

/* Cuts what follows the bar at its spaces. A line with no bar is a node alone, or weights. */
static void split_after_bar(Rows *sheet, char bar) {
    const Cells *last = &sheet->rows[sheet->count - 1].cells;
    const Span weights = last->items[last->count - 1];
    const Separators separators = {sheet->count > 2 && row_commas_separate(weights),
                                   has_lone_marks(sheet)};
    for (size_t i = 0; i < sheet->count; i++) {
        Row *row = &sheet->rows[i];
        const Span first = row->cells.items[0];
        row->bar = strchr(first.end, bar);
        if (row->cells.count == 1 && (row->bar || i == 0))
            continue;
        Cells entries = cells_split(row->cells.items[row->cells.count - 1], separators);
        row->cells.count = 1;
        row->cells.items[0].end = row->bar ? first.end : first.start;
        for (size_t j = 0; j < entries.count; j++)
            cells_add(&row->cells, entries.items[j]);
        cells_free(&entries);
    }
    sheet->spaced = true;
}

/* A row that is set in beyond all the first cells above it has none of its own. */
static void split_at_spaces(Rows *sheet) {
    const Separators separators = {.lone_marks = has_lone_marks(sheet)};
    size_t margin = 0;
    for (size_t i = 0; i < sheet->count; i++) {
        Row *row = &sheet->rows[i];
        Span line = span_trim(span_of(row->line));
        if (char_in(line.end[-1], ";,"))
            line.end--;
        Cells cells = cells_split(line, separators);
        cells_free(&row->cells);
        if (cells.count == 0 ||
            (i > 0 && i + 2 >= sheet->count && row_column(row, line.start) > margin))
            cells_add(&row->cells, (Span){row->line, row->line});
        else
            margin = size_max(margin, row_column(row, cells.items[0].end));
        for (size_t j = 0; j < cells.count; j++)
            cells_add(&row->cells, cells.items[j]);
        cells_free(&cells);
    }
    sheet->spaced = true;
}

/* The mark that parts the cells, or a space. */
static char find_mark(const Rows *sheet) {
    const Span last = span_of(sheet->rows[sheet->count - 1].line);
    for (const char *mark = "|&\t;,:"; *mark; mark++) {
        size_t rows = 0;
        for (size_t i = 0; i < sheet->count; i++) {
            const char *line = sheet->rows[i].line;
            const char marks[] = {*mark, '\0'};
            rows += *mark == '|'
                        ? strchr(line, '|') != NULL
                        : inner_mark(*mark == '\t' ? string_skip_space(line) : line, marks) != NULL;
        }
        const size_t needed = *mark == ':' ? 2 : 1;
        if (rows >= needed &&
            (*mark != ',' || row_commas_separate(last) || strchr(last.start, '"')))
            return *mark;
    }
    return ' ';
}

/* Tabs that only line the columns up leave more cells in the last row than a tableau can have. */
static bool tabs_only_pad(const Rows *sheet) {
    for (size_t i = 0; i < sheet->count; i++)
        if (span_find_any(span_trim(span_of(sheet->rows[i].line)), " "))
            return false;
    return widest_row(sheet) > sheet->count && strstr(sheet->rows[sheet->count - 1].line, "\t\t");
}

static bool is_date(Span cell) {
    static const char MONTHS[] = "jan feb mar apr may jun jul aug sep sept oct nov dec mär mrz mai "
                                 "okt dez janv févr mars avr ene abr ago dic gen mag";
    size_t runs[3] = {0}, count = 0;
    for (Word word = word_at(cell.start, cell.end); word.kind; word = word_at(word.end, cell.end))
        if (word.kind == TOKEN_NAME && span_is_among(word_span(word), MONTHS))
            return true;
    const char *at = cell.start;
    for (const char mark = at[strspn(at, DIGITS)]; count < 3 && at < cell.end; count++) {
        runs[count] = strspn(at, DIGITS);
        at += runs[count] + (count < 2 && char_in(mark, "/-.") && at[runs[count]] == mark);
    }
    const long serial = strtol(cell.start, NULL, 10);
    return (runs[0] && runs[1] && runs[1] <= 2 && runs[2] && (runs[0] == 4 || runs[2] % 2 == 0)) ||
           (runs[0] == span_length(cell) && serial >= SERIAL_OF_2000 && serial <= SERIAL_OF_2050);
}

/* Whether a cell has a word without a value, or an arrow. 1-Feb is a spoilt entry. */
static bool is_remark(const Reader *reader, Span cell) {
    const WordCount count = reader_count_words(reader, cell);
    return (count.words > 0 && !(count.words == 1 && is_date(cell))) ||
           span_is_among(cell, "<- <-- ←");
}

/* From the first row that starts with a node, sets aside whatever follows the numbers, looking at
 * the cells from number `from` on. Only the shape of the tableau can show that it is no entry. */
static void cut_remarks(Reader *reader, Rows *sheet, size_t from) {
    bool begun = false;
    for (Row *row = sheet->rows; row < sheet->rows + sheet->count; row++) {
        Cells *cells = &row->cells;
        begun = begun || (!cell_is_void(cells->items[0]) && !is_remark(reader, cells->items[0]));
        size_t j = from;
        while (j < cells->count && !is_remark(reader, cells->items[j]))
            j++;
        if (!begun || j >= cells->count)
            continue;
        row->remark = cells->items[j];
        row->width = cells->count = j;
        while (cells->count > from && span_length(cells->items[cells->count - 1]) == 0)
            cells->count--;
    }
}

static bool check_cells(Reader *reader, const Rows *sheet, bool spreadsheet) {
    const char *point = NULL, *comma = NULL;
    for (size_t i = 0; i < sheet->count; i++) {
        for (size_t j = 0; j < sheet->rows[i].cells.count; j++) {
            const Span cell = sheet->rows[i].cells.items[j];
            if (spreadsheet && cell.start < cell.end && is_date(cell))
                return reader_refuse(reader, cell.start,
                                     "\"%.*s\" looks like a date that a spreadsheet made of a "
                                     "fraction: type it there as =1/2, or format the cell as text",
                                     SPAN_SHOWN(cell));
            if (spreadsheet && *cell.start == '(' &&
                cell.start + 1 + strspn(cell.start + 1, DIGITS ".,") == cell.end - 1)
                return reader_refuse(
                    reader, cell.start,
                    "a spreadsheet may mean a negative number by these brackets: write its sign");
            const char *dot = span_find_any(cell, ".");
            point = dot && between_digits(dot, cell) ? dot : point;
            comma = row_read_decimal_comma(reader, cell) ? cell.start : comma;
        }
    }
    return !point || !comma ||
           reader_refuse(reader, comma,
                         "this comma may be a decimal point, but line %zu uses points: write "
                         "every number the same way",
                         source_place(&reader->source, point).line);
}

bool rows_split(Reader *reader, const InputLines *input, Rows *sheet) {
    if (!gather_rows(reader, input, sheet))
        return false;
    if (sheet->count == 0)
        return error_set(reader->error, "the method is empty: it has no rows of coefficients");
    const char mark = find_mark(sheet);
    for (size_t i = 0; mark != ' ' && i < sheet->count; i++)
        split_at(&sheet->rows[i], mark);
    drop_blank_columns(sheet, 0);
    if (mark == '|' || mark == '&')
        drop_blank_columns(sheet, 1);
    if (mark == '|')
        cut_remarks(reader, sheet, 2);
    if (mark == ' ' || (mark == '\t' && tabs_only_pad(sheet)))
        split_at_spaces(sheet);
    else if (char_in(mark, "|:") && widest_row(sheet) <= 2)
        split_after_bar(sheet, mark);
    cut_remarks(reader, sheet, 1);
    sheet->barred = char_in(mark, "|:") && sheet->spaced;
    return check_cells(reader, sheet, char_in(mark, ",;\t"));
}

void rows_free(Rows *sheet) {
    for (size_t i = 0; i < sheet->count; i++)
        cells_free(&sheet->rows[i].cells);
}
