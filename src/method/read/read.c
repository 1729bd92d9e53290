#include "method/read/read.h"

#include "base/file.h"
#include "base/memory.h"
#include "method/entry.h"
#include "method/read/arrays.h"
#include "method/read/form.h"
#include "method/read/paired.h"
#include "method/scan/latex.h"
#include "method/scan/pass.h"

#include <stdlib.h>
#include <string.h>

/* The lines of a text, as they are sorted into constants and the lines of a form. */
typedef struct {
    Reader *reader;
    InputLines input;
    const Form *form;  /* NULL until a line shows it */
    size_t rows;       /* lines that look like those of a grid, and not like code */
    bool mixed;        /* lines of two forms have been met, and reported */
    const char *fault; /* the first constant that has no value, or NULL */
    Error cause;
} Classifier;

/* Reads "g = 1/2" or "where g = 1/2" up to the value, and returns that; NULL for other text. */
static const char *constant_value(Span text, Span *name) {
    Word word = word_at(text.start, text.end);
    if (span_is_among(word_span(word), "where with and let") &&
        word_at(word.end, text.end).kind == TOKEN_NAME)
        word = word_at(word.end, text.end);
    const Word equals = word_at(word.end, text.end);
    *name = word_span(word);
    return word.kind == TOKEN_NAME && equals.kind && *equals.start == '=' ? equals.end : NULL;
}

/* Defines the constants of a line such as "g = 1/2, d = 1 - g". Returns NULL, or where it failed,
 * with the error's column counted from there. */
static const char *define_constants(Reader *reader, Span line, Error *error) {
    Span name, next_name;
    for (const char *at; (at = constant_value(line, &name));) {
        const char *mark = span_find_any((Span){at, line.end}, ",;");
        line.start = mark ? mark + 1 : line.end;
        const bool ends = mark && (row_is_empty(mark) || constant_value(line, &next_name));
        Span value = span_trim((Span){at, ends ? mark : line.end});
        if (span_length(value) > 1 && string_starts_with(value.end - 2, ")."))
            value.end--;
        char *key = span_copy(name), *text = span_copy(value);
        const bool ok = constants_define(&reader->constants, key, text, error);
        free(key);
        free(text);
        if (!ok)
            return value.start;
    }
    return NULL;
}

/* Those that follow a formula on its line, as in "y_{n+1} = ..., where θ = 1/2". */
static void define_trailing_constants(Reader *reader, Span line) {
    Span name;
    Error ignored; /* "n = 0, 1, ..." is a remark */
    for (Word word = word_at(line.start, line.end); word.kind; word = word_at(word.end, line.end)) {
        const Span rest = {word.end, line.end};
        if ((char_in(*word.start, ",;") || span_is_among(word_span(word), "where with")) &&
            constant_value(rest, &name) && !atom_at(name.start).kind) {
            define_constants(reader, rest, &ignored);
            return;
        }
    }
}

static bool looks_like_row(const char *line) {
    const char *bar = strchr(line, '|');
    if (bar)
        return !strpbrk(bar, "={") && !strstr(line, "if");
    return !strpbrk(line, "=[]{}") && char_in(*string_skip_space(line), DIGITS ",;&");
}

/* After a fault the sorting goes on, since the text may yet prove to be code. */
static void keep_line(Classifier *classifier, const Form *form, char *line) {
    const bool explains = (form == &FORM_GRID && classifier->form == &FORM_EQUATION) ||
                          (form == &FORM_EQUATION && classifier->form == &FORM_GRID);
    if (explains) {
        classifier->form = &FORM_GRID;
    } else if (!classifier->form) {
        classifier->form = form;
    } else if (form && form != classifier->form && !classifier->mixed) {
        reader_refuse(classifier->reader, string_skip_space(line),
                      "this line belongs to %s, but the lines above give %s", form->name,
                      classifier->form->name);
        classifier->mixed = true;
    }
    classifier->rows += looks_like_row(line);
    classifier->input.lines[classifier->input.count++] = (InputLine){line, form != NULL};
}

static void classify_line(Classifier *classifier, char *line) {
    static const Form *const forms[] = {&FORM_FORMULA, &FORM_TAYLOR, &FORM_SHU_OSHER, &FORM_GRID};
    Reader *reader = classifier->reader;
    if (row_is_empty(line) && !(classifier->form == &FORM_EQUATION && strpbrk(line, ")]")))
        return;
    const Form *form = NULL;
    for (size_t i = 0; !form && i < COUNT_OF(forms); i++)
        if (forms[i]->owns(reader, line))
            form = forms[i];
    Span name;
    Error error;
    const bool constant = !form && constant_value(span_of(line), &name);
    const char *fault = constant ? define_constants(reader, span_of(line), &error) : NULL;
    if (constant && !fault)
        return;
    if (!form && FORM_EQUATION.owns(reader, line)) {
        form = &FORM_EQUATION;
        define_trailing_constants(reader, span_of(line));
    }
    if (fault && !form && !classifier->fault) {
        classifier->fault = fault;
        classifier->cause = error;
    }
    keep_line(classifier, form, line);
}

/* Leaves a form only the lines that it owns. Prose may stand among them, but no numbers. */
static bool skip_prose(Reader *reader, InputLines *input, const Form *form) {
    size_t kept = 0;
    for (size_t i = 0; i < input->count; i++) {
        const InputLine line = input->lines[i];
        const WordCount count =
            line.owned ? (WordCount){0} : reader_count_words(reader, span_of(line.text));
        const Word first = word_at(line.text, line.text + strlen(line.text));
        if (line.owned)
            input->lines[kept++] = line;
        else if (count.words > 0 &&
                 (kept == 0 || (count.words > count.numbers && !word_is_operator(first) &&
                                !strchr(line.text, '='))))
            reader_skip_prose(reader, span_of(line.text), kept == 0);
        else if (!row_is_rule(line.text))
            return reader_refuse(reader, first.start,
                                 "this line is no part of %s, nor a header such as \"name: ...\"",
                                 form->name);
    }
    input->count = kept;
    return true;
}

/* A page may show a tableau among the equations that it stands for. */
static void skip_equations(Reader *reader, InputLines *input) {
    size_t kept = 0;
    for (size_t i = 0; i < input->count; i++) {
        const InputLine line = input->lines[i];
        if (line.owned && !FORM_GRID.owns(reader, line.text))
            reader_skip_prose(reader, span_of(line.text), false);
        else
            input->lines[kept++] = line;
    }
    input->count = kept;
}

/* Beside an equation, a line such as "t = nh" need be no constant. */
static bool read_form(Classifier *classifier, const Form *form) {
    Reader *reader = classifier->reader;
    if (classifier->fault && form != &FORM_EQUATION) {
        *reader->error = classifier->cause;
        source_locate(&reader->source, classifier->fault, reader->error);
        return false;
    }
    if (classifier->mixed)
        return false;
    if (form == &FORM_GRID)
        skip_equations(reader, &classifier->input);
    return (form->takes_every_line || skip_prose(reader, &classifier->input, form)) &&
           form->read(reader, &classifier->input);
}

static bool read_lines(Reader *reader, bool may_be_code) {
    Text *text = &reader->source.text;
    Classifier classifier = {.reader = reader, .input.lines = NEW(InputLine, text->length / 2 + 1)};
    for (char *line = text->data, *end; line < text->data + text->length; line = end + 1) {
        end = line + strcspn(line, "\n");
        *end = '\0';
        classify_line(&classifier, line);
    }
    const Form *form = classifier.form ? classifier.form : &FORM_GRID;
    /* Code has no rows to speak of, or else it sets a21 beside the equations that use it. */
    const bool sets_a21 =
        form == &FORM_EQUATION && constants_have(&reader->constants, span_of("a21"));
    const bool code = may_be_code && (form == &FORM_GRID ? classifier.rows < 2 : sets_a21);
    for (size_t i = 0; code && i < text->length; i++)
        if (text->data[i] == '\0') /* code is read whole, so the lines are joined again */
            text->data[i] = '\n';
    const bool ok = code ? arrays_read(reader) : read_form(&classifier, form);
    free(classifier.input.lines);
    return ok;
}

static bool read_coefficients(Reader *reader) {
    const ArraysMatch match = arrays_match(reader);
    const bool ok = match == ARRAYS_CERTAIN ? arrays_read(reader)
                                            : read_lines(reader, match == ARRAYS_POSSIBLE);
    if (ok && reader->doubtful_comma.line > 0 && !reader->decimal_commas)
        return error_at(reader->error, reader->doubtful_comma,
                        "this comma may be a decimal point or part two arguments: write a point, "
                        "or one argument, as in log(8)/log(2) or atan(1/2)");
    return ok;
}

static bool read_source(Reader *reader) {
    const JsonOutcome json = from_json(reader);
    if (json != JSON_ABSENT)
        return json == JSON_TRANSLATED && paired_read(reader, arrays_read);
    return preprocess(reader) && (!reader->latex || latex_translate(reader)) &&
           paired_read(reader, read_coefficients);
}

static bool check_mode(Reader *reader) {
    Method *method = reader->method;
    if (reader->splitting != SPLITTING_NONE)
        return method_tableaus(method) > 1 ||
               error_at(reader->error, reader->mode,
                        "this mode needs two tableaus, one for each part");
    if (method_tableaus(method) > 1) {
        reader_assume(reader,
                      "The mode on line %zu means nothing for two tableaus, and is passed over.",
                      reader->mode.line);
        method->varies_order = false;
        method->mode = (PairMode){0};
        return true;
    }
    if (!method->varies_order)
        return method_has_predictor(method) ||
               error_at(reader->error, reader->mode,
                        "only a predictor–corrector pair has this mode");
    return (!method_is_one_step(method) && !method_has_predictor(method) &&
            multistep_is_bdf(&method->formula)) ||
           error_at(reader->error, reader->mode,
                    "only BDF can vary its order, and these are not its coefficients");
}

Method *method_read(const char *text, const char *name, Error *error) {
    Reader reader = {
        .source = source_of(text), .method = method_new(METHOD_RUNGE_KUTTA, name), .error = error};
    bool ok = read_source(&reader);
    if (ok && reader.mode.line)
        ok = check_mode(&reader);
    if (ok && !method_is_finite(reader.method))
        ok = error_set(error, "the coefficients of this method are too large to hold");
    if (!ok)
        constants_exhausted(&reader.constants, error);
    constants_free(&reader.constants);
    source_free(&reader.source);
    method_recognise(reader.method);
    if (ok)
        return reader.method;
    method_free(reader.method);
    return NULL;
}

bool method_text_is_whole(const char *text) {
    const Span all = span_trim(span_of(text));
    const char *equals = span_find_any(all, "=");
    const char *mark = span_find_any(all, "\n\r|&;");
    return (mark && !row_is_empty(mark + strspn(mark, "\r\n")) && *string_skip_space(mark + 1)) ||
           span_find(all, "\\begin") || span_find(all, "[[") || span_find(all, "\":") ||
           (equals && equals > all.start);
}

Method *method_read_file(const char *path, Error *error) {
    char *text = file_read_text(path, error);
    if (!text)
        return NULL;
    const bool standard_input = strcmp(path, "-") == 0;
    char *name = file_stem(standard_input ? "method" : path);
    Method *method = method_read(text, name, error);
    if (!method)
        error_in_source(error, standard_input ? "standard input" : path);
    free(name);
    free(text);
    return method;
}
