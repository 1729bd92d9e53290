#include "method/read/paired.h"

#include "base/memory.h"
#include "method/scan/assignment.h"
#include "method/scan/rows.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* What a heading, or a mark on a name, says of a tableau. */
typedef struct {
    const char *headings, *marks;
    Splitting splitting; /* none, if it does not tell */
    bool second;
} Label;

static const Label LABELS[] = {
    {"explicit erk nonstiff", "e ex exp expl explicit erk", SPLITTING_STIFF, false},
    {"implicit dirk sdirk esdirk", "i im imp impl implicit dirk", SPLITTING_STIFF, true},
    {"position positions", "q x position", SPLITTING_PARTITION, false},
    {"velocity velocities momentum momenta", "p v velocity", SPLITTING_PARTITION, true},
    {"", "hat tilde t star bar", SPLITTING_NONE, true},
};

typedef struct {
    Source source;
    const Label *label; /* or NULL */
} Half;

/* Tableaus as grids. */

static Span line_at(const char *at) {
    return (Span){at, at + strcspn(at, "\n")};
}

static const char *after(Span line) {
    return line.end + (*line.end == '\n');
}

/* A few words that name one tableau, as "Implicit part:", or just "q:". */
static const Label *label_of_heading(Span line) {
    enum { LONGEST_HEADING = 40 };
    if (span_length(span_trim(line)) > LONGEST_HEADING || span_find_any(line, "|&=["))
        return NULL;
    const Span bare = span_strip(line, " \t", " \t:");
    for (const Label *label = LABELS; label < LABELS + COUNT_OF(LABELS); label++)
        if (label->splitting == SPLITTING_PARTITION && span_is_among(bare, label->marks))
            return label;
    const Label *found = NULL;
    for (Word word = word_at(line.start, line.end); word.kind; word = word_at(word.end, line.end)) {
        for (const Label *label = LABELS; label < LABELS + COUNT_OF(LABELS); label++) {
            if (!span_is_among(word_span(word), label->headings))
                continue;
            if (found && found != label)
                return NULL;
            found = label;
        }
    }
    return found;
}

typedef enum { LINE_OTHER, LINE_STAGE, LINE_WEIGHTS } LineKind;

static LineKind kind_of_line(Span line) {
    const bool barred = span_find_any(line, "|&");
    const bool sheet =
        !barred && !span_find_any(line, "=[") && char_in(*line.start, DIGITS ",;\t\"");
    const char *marks = barred ? "|&" : ",;\t";
    line = barred ? span_trim(line) : line;
    if (!(barred || sheet) || !span_find_any(line, marks) || !span_find_any(line, DIGITS LETTERS))
        return LINE_OTHER;
    const bool boxed = *line.start == '|' && line.end[-1] == '|';
    const char *bar = span_find_any((Span){line.start + boxed, line.end}, marks);
    const Span corner =
        span_strip((Span){line.start + boxed, bar ? bar : line.end}, " \t\"", " \t\"");
    return span_length(corner) == 0 || *corner.start == 'b' ? LINE_WEIGHTS : LINE_STAGE;
}

/* A heading below the rows, if one stands above them too; or else the first stage that follows a
 * row of weights. */
static const char *find_second_grid(const char *text) {
    const char *second = NULL;
    LineKind last = LINE_OTHER;
    size_t stages = 0;
    bool begun = false, headed = false;
    for (Span line = line_at(text); *line.start; line = line_at(after(line))) {
        const LineKind kind = kind_of_line(line);
        begun = begun || kind != LINE_OTHER || char_in(*skip_blanks(line.start), DIGITS);
        headed = headed || (!begun && label_of_heading(line));
        if (headed && begun && label_of_heading(line))
            return second ? second : line.start;
        if (!second && stages > 0 && kind == LINE_STAGE && last == LINE_WEIGHTS)
            second = line.start;
        stages += kind == LINE_STAGE;
        last = kind == LINE_OTHER ? last : kind;
    }
    return last == LINE_WEIGHTS ? second : NULL;
}

/* Where the right tableau begins in a line with two bars: at its node, if it has one. */
static const char *find_right_grid(Span line) {
    const char *first = span_find_any(line, "|");
    const char *second = first ? span_find_any((Span){first + 1, line.end}, "|") : NULL;
    if (!second || span_find_any((Span){second + 1, line.end}, "|"))
        return NULL;
    if (kind_of_line(line) != LINE_STAGE)
        return second;
    Cells cells = cells_split((Span){first + 1, second}, (Separators){.lone_marks = true});
    const char *node = cells.count > 0 ? cells.items[cells.count - 1].start : NULL;
    cells_free(&cells);
    return node;
}

/* Bars may also part the columns of one tableau, but then no row has two cells between them. */
static bool stand_side_by_side(const char *text) {
    bool crowded = false;
    for (Span line = line_at(text); *line.start; line = line_at(after(line))) {
        if (kind_of_line(line) == LINE_OTHER)
            continue;
        const char *right = find_right_grid(line);
        if (!right)
            return false;
        const Span left = {span_find_any(line, "|") + 1, right};
        crowded = crowded || cells_count(left) > (kind_of_line(line) == LINE_WEIGHTS);
    }
    return crowded;
}

/* The right tableau keeps its columns, since blanks may stand for zeros. */
static void divide_line(Span line, const char *right, Half *halves) {
    source_copy(&halves[0].source, line.start, right);
    for (const char *at = line.start; at < right; unicode_next(&at))
        source_insert(&halves[1].source, at, " ");
    source_copy(&halves[1].source, right, line.end);
}

static bool divide_grids(const Reader *reader, Half *halves) {
    const char *text = reader->source.text.data;
    const bool beside = stand_side_by_side(text);
    const char *second = beside ? NULL : find_second_grid(text);
    if (!beside && !second)
        return false;
    bool begun = false;
    for (Span line = line_at(text); *line.start; line = line_at(after(line))) {
        const Label *label = label_of_heading(line);
        const bool row = kind_of_line(line) != LINE_OTHER;
        Half *own = &halves[second && line.start >= second];
        char *copy = span_copy(line);
        const bool shared = !row && (strchr(copy, '=') || (beside && row_is_rule(copy)));
        free(copy);
        begun = begun || row;
        if (label && !beside)
            halves[begun || own > halves].label = label;
        else if (beside && row)
            divide_line(line, find_right_grid(line), halves);
        else
            source_copy(&own->source, line.start, line.end);
        if (shared)
            source_copy(&halves[own == halves].source, line.start, line.end);
        for (size_t k = 0; k < 2; k++)
            source_insert(&halves[k].source, line.end, "\n");
    }
    return true;
}

/* Tableaus as arrays. */

typedef struct {
    char text[24];
} Mark;

/* A name in small letters without its underscores; empty if it is too long. */
static Mark plain(Span name) {
    Text text = {0};
    while (name.start < name.end) {
        const Rune rune = unicode_next(&name.start);
        if (rune == U'Â' || rune == U'â' || rune == U'ĉ')
            text_add(&text, rune == U'ĉ' ? "chat" : "ahat");
        else if (rune == 0x302 || rune == 0x303 || rune == '*')
            text_add(&text, rune == 0x302 ? "hat" : rune == 0x303 ? "tilde" : "star");
        else if (rune != '_')
            unicode_add(&text, rune_in(rune, LETTERS) ? rune | ' ' : rune);
    }
    Mark mark = {""};
    if (text.length < sizeof mark.text)
        snprintf(mark.text, sizeof mark.text, "%s", text_string(&text));
    text_free(&text);
    return mark;
}

/* Whether the name is the stem with this mark before or after it. */
static bool is_marked(const Mark *name, const char *stem, const char *mark) {
    const size_t stem_length = strlen(stem), mark_length = strlen(mark);
    return (string_starts_with(name->text, stem) && strcmp(name->text + stem_length, mark) == 0) ||
           (string_starts_with(name->text, mark) && strcmp(name->text + mark_length, stem) == 0);
}

/* Whether this assigns to a matrix such as A, AE or explicit_A. If so, sets its mark and label. */
static bool names_matrix(const Assignment *assignment, Mark *mark, const Label **label) {
    const Mark name = plain(assignment->name);
    const size_t length = strlen(name.text);
    *label = NULL;
    if (length == 0 || (name.text[0] != 'a' && name.text[length - 1] != 'a') ||
        !(span_length(assignment->brackets) > 0 || span_find_any(assignment->value, "[{(")))
        return false;
    snprintf(mark->text, sizeof mark->text, "%.*s", (int)length - 1,
             name.text + (name.text[0] == 'a'));
    for (size_t k = 0; k < COUNT_OF(LABELS); k++)
        if (span_is_among(span_of(mark->text), LABELS[k].marks))
            *label = &LABELS[k];
    /* a1 and a2 are rows of one matrix. */
    return *label || length == 1 ||
           (*assignment->name.start == 'A' && span_is_among(span_of(mark->text), "1 2"));
}

/* The usual name for a block of the tableau with this mark, or NULL if it names none. */
static const char *block_of(Span name, const Mark *mark) {
    static const char *const STEMS[][2] = {{"a", "A"},         {"b", "b"},         {"c", "c"},
                                           {"bhat", "bhat"},   {"btilde", "bhat"}, {"bemb", "bhat"},
                                           {"bembed", "bhat"}, {"d", "bhat"}};
    const Mark whole = plain(name);
    for (size_t k = 0; k < COUNT_OF(STEMS); k++)
        if (is_marked(&whole, STEMS[k][0], mark->text))
            return STEMS[k][1];
    return NULL;
}

/* A name without a mark serves both tableaus, unless one has its own. */
static bool is_others(const Assignments *found, Span name, const Mark *own, const Mark *other) {
    if (*own->text && block_of(name, own))
        return false;
    if (*other->text && block_of(name, other))
        return true;
    const char *block = *own->text ? block_of(name, &(Mark){""}) : NULL;
    for (size_t k = 0; block && k < found->count; k++) {
        const char *rival = block_of(found->items[k].name, own);
        if (rival && strcmp(rival, block) == 0)
            return true;
    }
    return false;
}

static void copy_renamed(Span text, const Mark *mark, Source *out) {
    for (Word word = word_at(text.start, text.end); word.kind; word = word_at(word.end, text.end)) {
        const char *block = word.kind == TOKEN_NAME ? block_of(word_span(word), mark) : NULL;
        if (!block || !*mark->text)
            continue;
        source_copy(out, text.start, word.start);
        source_insert(out, word.start, block);
        text.start = word.end;
    }
    source_copy(out, text.start, text.end);
}

/* The source without the other tableau's assignments, and with the usual names for its own. */
static void copy_arrays(const Reader *reader, const Assignments *found, const Mark *own,
                        const Mark *other, Source *out) {
    const char *at = reader->source.text.data;
    for (const Assignment *item = found->items; item < found->items + found->count; item++) {
        const bool others = is_others(found, item->name, own, other);
        const char *block = *own->text ? block_of(item->name, own) : NULL;
        if (item->name.start < at || (!others && !block && !item->identifier.kind))
            continue;
        source_copy(out, at, item->name.start);
        if (block)
            source_insert(out, item->name.start, block);
        if (!others)
            copy_renamed((Span){block ? item->name.end : item->name.start, item->value.end}, own,
                         out);
        at = item->value.end;
    }
    source_copy(out, at, at + strlen(at));
}

static bool divide_arrays(const Reader *reader, Half *halves) {
    Assignments found = assignments_find(reader);
    Mark marks[2], mark;
    const Label *labels[2], *label;
    size_t count = 0;
    for (size_t k = 0; k < found.count && count < 2 && !found.excess; k++) {
        if (names_matrix(&found.items[k], &mark, &label) &&
            (count == 0 || strcmp(mark.text, marks[0].text) != 0)) {
            marks[count] = mark;
            labels[count++] = label;
        }
    }
    for (size_t k = 0; count == 2 && k < 2; k++) {
        copy_arrays(reader, &found, &marks[k], &marks[!k], &halves[k].source);
        halves[k].label = labels[k];
    }
    free(found.items);
    return count == 2;
}

/* Joining the halves. */

static bool is_explicit(const Tableau *tableau) {
    return tableau_structure(tableau) == STRUCTURE_EXPLICIT;
}

/* Whether bᵢa*ᵢⱼ + b*ⱼaⱼᵢ = bᵢb*ⱼ, as nearly as a guess needs, and the nodes differ. IMEX Euler is
 * symplectic too, but its tableaus share their nodes. */
static bool looks_partitioned(const Tableau *first, const Tableau *second) {
    const double short_decimals = 1e-4;
    bool symplectic = first->stages == second->stages, staggered = false;
    for (size_t i = 0; symplectic && i < first->stages; i++) {
        staggered |= fabs(first->c[i].approx - second->c[i].approx) > short_decimals;
        for (size_t j = 0; symplectic && j < first->stages; j++) {
            const double b = first->b[i].approx, b_star = second->b[j].approx;
            const double sum =
                b * tableau_a(second, i, j)->approx + b_star * tableau_a(first, j, i)->approx;
            symplectic = fabs(sum - b * b_star) < short_decimals;
        }
    }
    return symplectic && staggered;
}

/* By the mode, or else by the labels, or else by the shapes; and puts the tableaus in order. */
static void settle_kind(Reader *reader, const Half *halves) {
    Method *method = reader->method;
    const Label *label = halves[0].label ? halves[0].label : halves[1].label;
    const bool named = label && label->splitting != SPLITTING_NONE;
    const bool mixed = is_explicit(&method->tableau) != is_explicit(&method->partner);
    const Splitting told =
        reader->splitting == SPLITTING_NONE && named ? label->splitting : reader->splitting;
    const bool imex = told == SPLITTING_NONE
                          ? mixed && !looks_partitioned(&method->tableau, &method->partner)
                          : told == SPLITTING_STIFF;
    method->kind = imex ? METHOD_IMEX : METHOD_PARTITIONED;
    if (imex && mixed && !named ? is_explicit(&method->partner)
                                : label && label->second == (label == halves[0].label)) {
        const Tableau first = method->partner;
        method->partner = method->tableau;
        method->tableau = first;
    }
    if (told == SPLITTING_NONE)
        reader_assume(reader, "The two tableaus are taken for %s; \"mode: %s\" says otherwise.",
                      imex ? "an IMEX pair" : "a partitioned pair, the positions' first",
                      imex ? "partitioned" : "imex");
}

static void share_embedded(Reader *reader, const Tableau *from, Tableau *to) {
    if (!from->bhat || to->bhat)
        return;
    to->bhat = coefficients_copy(from->bhat, from->stages);
    reader_assume(reader, "Only one tableau has embedded weights, so both are given them.");
}

static bool join(Reader *reader, const Half *halves) {
    Tableau *first = &reader->method->tableau, *second = &reader->method->partner;
    const Source *source = &halves[1].source;
    const Place place = source_place(source, string_skip_space(source->text.data));
    if (is_explicit(first) && is_explicit(second) && !halves[0].label && !halves[1].label &&
        reader->splitting == SPLITTING_NONE)
        return error_at(reader->error, place,
                        "this is a second table: give one method at a time, or add \"mode: "
                        "partitioned\" or \"mode: imex\" for a pair");
    settle_kind(reader, halves);
    if (method_splitting(reader->method) == SPLITTING_STIFF &&
        second->stages + 1 == first->stages) {
        tableau_insert_stage(second, 0); /* as Ascher, Ruuth and Spiteri leave it out */
        reader_assume(reader,
                      "The implicit tableau is a stage short, so it gets a first of zeros.");
    }
    if (first->stages != second->stages)
        return error_at(reader->error, place,
                        "this second table does not fit the first: they have %zu and %zu stages, "
                        "but a pair shares its stages",
                        first->stages, second->stages);
    share_embedded(reader, first, second);
    share_embedded(reader, second, first);
    return true;
}

/* On failure the reader is as it was, but for its error. */
static bool read_halves(Reader *reader, const Half *halves, ReadCoefficients *read) {
    Reader parts[2] = {*reader, *reader};
    bool ok = true;
    for (size_t k = 0; k < 2; k++) {
        const Source *source = &halves[k].source;
        parts[k].source = source_rewriting(source);
        source_copy(&parts[k].source, source->text.data, source->text.data + source->text.length);
        parts[k].method = method_copy(reader->method);
        parts[k].constants = (Constants){0};
        ok = ok && read(&parts[k]);
        if (ok && method_tableaus(parts[k].method) != 1)
            ok = error_set(reader->error, "each half of a pair must be a tableau");
        constants_free(&parts[k].constants);
        source_free(&parts[k].source);
    }
    Method *method = parts[0].method, *other = parts[1].method;
    method->partner = tableau_copy(&other->tableau);
    for (size_t i = 0; i < other->assumptions.count; i++)
        reader_assume(&parts[0], "%s", other->assumptions.items[i]);
    ok = ok && join(&parts[0], halves);
    method_free(other);
    method_free(ok ? reader->method : method);
    if (ok)
        reader->method = method;
    return ok;
}

bool paired_read(Reader *reader, ReadCoefficients *read) {
    Half halves[2] = {{.source = source_rewriting(&reader->source)},
                      {.source = source_rewriting(&reader->source)}};
    const bool divided = divide_arrays(reader, halves) || divide_grids(reader, halves);
    const bool paired = divided && read_halves(reader, halves, read);
    source_free(&halves[0].source);
    source_free(&halves[1].source);
    if (paired || !divided)
        return paired || read(reader);
    /* It may only have looked like a pair. */
    const Error as_pair = *reader->error;
    if (reader->splitting == SPLITTING_NONE && read(reader))
        return true;
    *reader->error = as_pair;
    return false;
}
