#include "method/scan/reader.h"

#include "base/memory.h"
#include "base/names.h"
#include "base/unicode.h"
#include "method/kind.h"
#include "method/pair.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_ASSUMPTIONS = 12, MAX_GUESSED_TITLE = 80 };

void reader_assume(Reader *reader, const char *format, ...) {
    Strings *assumptions = &reader->method->assumptions;
    Text sentence = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&sentence, format, arguments);
    va_end(arguments);
    if (assumptions->count < MAX_ASSUMPTIONS &&
        !strings_contain(assumptions, text_string(&sentence)))
        strings_add(assumptions, text_string(&sentence));
    text_free(&sentence);
}

void reader_title(Reader *reader, const char *title) {
    if (reader->titled || !*string_skip_space(title))
        return;
    free(reader->method->title);
    reader->method->title = unicode_one_line(title);
    reader->titled = true;
}

static bool read_mode(Reader *reader, const char *value, Place place) {
    MethodKind kind;
    Error cause;
    if (reader->mode.line)
        return error_at(reader->error, place, "mode is given twice: here and on line %zu",
                        reader->mode.line);
    if (names_match(value, MODE_VARIABLE_ORDER))
        reader->method->varies_order = true;
    else if (kind_of_pairing(value, &kind))
        reader->splitting = kind_row(kind)->splitting;
    else if (!pair_mode_parse(value, &reader->method->mode, &cause))
        return error_at(reader->error, place,
                        "%.200s; the other modes are imex, partitioned and " MODE_VARIABLE_ORDER,
                        cause.message);
    reader->mode = place;
    return true;
}

bool reader_setting(Reader *reader, const char *key, const char *value, Place place) {
    if (strcmp(key, "mode") == 0)
        return read_mode(reader, value, place);
    char *end = NULL;
    const long claim = strtol(value, &end, 10);
    if (end == value || end[strspn(end, " \t,;")] || claim < 0 || claim > 2L * TABLEAU_MAX_STAGES)
        return error_at(reader->error, place, "an order is a whole number, such as 4");
    const bool first_row = strcmp(key, "order") == 0;
    const int before =
        first_row ? reader->method->claimed_order : reader->method->claimed_embedded_order;
    if (before > 0 && before != claim)
        reader_assume(reader, "The %s is given as %d and then as %ld, which is taken.", key, before,
                      claim);
    if (first_row) {
        reader->method->claimed_order = (int)claim;
        reader->no_order = claim == 0;
    } else {
        reader->method->claimed_embedded_order = (int)claim;
        reader->no_embedded_order = claim == 0;
    }
    return true;
}

const char *reader_setting_key(const char *name) {
    static const char *const keys[] = {"order", "embedded order", "mode"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (names_match(name, keys[i]))
            return keys[i];
    return NULL;
}

void reader_try_setting(Reader *reader, const char *key, const char *value, Place place) {
    if (!reader_setting(reader, key, value, place))
        reader_assume(reader, "The %s on line %zu is left out: %s.", key, place.line,
                      reader->error->message);
}

void reader_leave_out(Reader *reader, Span name) {
    reader_assume(reader, "%.*s is left out: it is not read as a part of the method.",
                  SPAN_SHOWN(name));
}

static bool is_prose(const Reader *reader, Word word) {
    const char *at = word.start;
    const Rune first = unicode_next(&at);
    if (word.kind == TOKEN_OTHER) /* the letters of other scripts */
        return (first >= 0x400 && first < 0x2000) || first >= 0x3040;
    if (word.kind != TOKEN_NAME || span_is_among(word_span(word), "pi π e") ||
        constants_have(&reader->constants, word_span(word)))
        return false;
    return *word.end != '(' || !word_is_function(word);
}

WordCount reader_count_words(const Reader *reader, Span line) {
    WordCount count = {0};
    for (Word word = word_at(line.start, line.end); word.kind; word = word_at(word.end, line.end)) {
        count.numbers += word.kind == TOKEN_NUMBER || word.kind == TOKEN_FRACTION;
        count.words += is_prose(reader, word);
    }
    return count;
}

void reader_skip_prose(Reader *reader, Span line, bool above) {
    /* Without what a spreadsheet, a sentence or Markdown puts round a heading. */
    const Span heading = span_strip(line, " \t\",;*", " \t\",;*:");
    if (!above || reader->titled || span_length(heading) > MAX_GUESSED_TITLE ||
        span_length(heading) < 3 || span_find_any(heading, "\t;|&\\={}")) {
        reader_assume(reader, "The words around the coefficients are left out.");
        return;
    }
    char *title = span_copy(heading);
    reader_title(reader, title);
    reader_assume(reader, "The first line is taken for the title.");
    free(title);
}

void reader_finish_pair(Reader *reader) {
    reader->method->kind = METHOD_PREDICTOR_CORRECTOR;
    if (reader->method->mode.corrections > 0)
        return;
    reader->method->mode = PAIR_PECE;
    reader_assume(reader, "No mode is given, so it is taken to be PECE.");
}
