/* Numbers as programming languages spell them, turned into the expression language. */
#include "method/scan/pass.h"

#include "base/memory.h"
#include "method/scan/identifier.h"

#include <string.h>

enum { MAX_DEPTH = 16 };

static const char MODULES[] = "np numpy jnp math cmath sp sym sympy mp mpmath torch std fractions "
                              "Base f64 f32 consts scipy S self this";
static const char RATIOS[] = "Fraction Rational Frac Fr F R Q QQ Rat mpq";
static const char CASTS[] =
    "S sympify mpf Decimal Integer big BigFloat BigInt float double Float64 "
    "float64 dble real RCONST SUN_RCONST T T2 sym vpa";
static const char SUFFIXES[] = "f l f32 f64 q0 f0";

static void translate(Source *out, Span text, size_t depth);

static bool is_whole(Span text) {
    text = span_trim(text);
    text.start += text.start < text.end && *text.start == '-';
    return text.start < text.end && strspn(text.start, DIGITS) >= span_length(text);
}

static void put_argument(Source *out, Span text, size_t depth) {
    source_insert(out, text.start, is_whole(text) ? "" : "(");
    translate(out, span_trim(text), depth);
    source_insert(out, text.end, is_whole(text) ? "" : ")");
}

/* Copies a number without a tail that says only what type it has, and returns its end. */
static const char *put_number(Source *out, Word number, const char *end) {
    const char *point = span_find_any(word_span(number), ".");
    const char *exponent = span_find_any(word_span(number), "eEdD");
    const char *keep = number.end;
    if (exponent && exponent + 1 + strspn(exponent + 1, "+0") == number.end)
        keep = exponent;
    if (point && point > number.start && point + 1 + strspn(point + 1, "0") == keep)
        keep = point;
    const bool grouped = *number.end == '_' && strspn(number.end + 1, DIGITS) >= 3;
    source_copy(out, number.start, grouped ? number.end : keep);
    if (grouped) { /* 0.123_456 */
        const char *at = number.end;
        for (; at < end && char_in(*at, DIGITS "_"); at++)
            if (*at != '_')
                source_copy(out, at, at + 1);
        return at;
    }
    const Word tail = word_at(number.end, end);
    const bool typed = tail.start == number.end && tail.kind == TOKEN_NAME &&
                       (*tail.start == '_' || span_is_among(word_span(tail), "f32 f64") ||
                        ((point || exponent) && span_is_among(word_span(tail), SUFFIXES)));
    return typed ? tail.end : number.end;
}

/* Gives up on deep nesting, so that a text of open calls is not searched again for each. */
static const char *call_end(const char *at, const char *end) {
    for (long depth = 0; at < end && depth < MAX_DEPTH; at++)
        if ((depth += bracket_step(*at)) == 0)
            return at;
    return NULL;
}

/* Rewrites a call that stands for a number, and returns its end; NULL for any other. */
static const char *put_call(Source *out, Word name, const char *end, size_t depth) {
    const Span called = word_span(name);
    const bool ratio = span_is_among(called, RATIOS), cast = span_is_among(called, CASTS);
    const bool power = span_is_among(called, "pow powf powl power");
    if (!char_in(*name.end, "([") || depth > MAX_DEPTH ||
        !(*name.end == '(' ? ratio || cast || power || span_is_among(called, "convert nthroot")
                           : span_is(called, "Sqrt")))
        return NULL;
    const char *close = call_end(name.end, end);
    const Span inside = {name.end + 1, close};
    if (!close || span_find_any(inside, "{=") || char_in(*string_skip_space(close + 1), "=:"))
        return NULL;
    const char *comma = span_find_outside(inside, ",");
    const bool two = comma < close;
    const Span first = {inside.start, comma}, second = {comma + two, close};
    const bool plain =
        cast && word_at(inside.start, close).kind == TOKEN_NUMBER &&
        word_at(inside.start, close).end == close &&
        !(out->text.length && char_in(out->text.data[out->text.length - 1], DIGITS ".")) &&
        !char_in(close[1], DIGITS LETTERS ".");
    source_insert(out, name.start, *name.end == '[' ? "sqrt(" : plain ? "" : "(");
    if (two && (ratio || power || span_is(called, "nthroot"))) {
        const bool root = !ratio && !power, negative = power && *span_trim(first).start == '-';
        source_insert(out, first.start, negative ? "(" : "");
        put_argument(out, first, depth + 1);
        source_insert(out, comma, negative ? ")^" : root ? "^(1/" : ratio ? "/" : "^");
        put_argument(out, second, depth + 1);
        source_insert(out, close, root ? ")" : "");
    } else { /* the other argument of real(1, dp) or convert(T, 1) is a type */
        Span value = span_is_among(called, "real convert") ? first : inside;
        if (two && span_is(called, "convert"))
            value = second;
        translate(out, value, depth + 1);
    }
    source_insert(out, close, plain ? "" : ")");
    return close + 1;
}

/* DATA b /1, 2/ */
static const char *put_data(Source *out, Word data, const char *end) {
    const Span line = {data.end, data.end + strcspn(data.end, "\n")};
    if (line.end > end || span_find_any(line, "=") || !span_find_any(line, "/") || *data.end != ' ')
        return NULL;
    const char *at = line.start;
    for (const char *open; (open = span_find_any((Span){at, line.end}, "/"));) {
        const char *close = span_find_any((Span){open + 1, line.end}, "/");
        if (!close)
            break;
        const bool list = span_find_any((Span){open, close}, ",");
        source_copy(out, at, open);
        source_insert(out, open, list ? "= [" : "= ");
        translate(out, (Span){open + 1, close}, MAX_DEPTH);
        source_insert(out, close, list ? "];" : ";");
        at = close + 1;
    }
    return at;
}

static const char *put_name(Source *out, Word name, const char *end, size_t depth) {
    static const char *const spellings[][2] = {
        {"M_PI", "pi"},    {"M_SQRT2", "sqrt(2)"}, {"sqrtf", "sqrt"}, {"sqrtl", "sqrt"},
        {"dsqrt", "sqrt"}, {"dcos", "cos"},        {"dsin", "sin"},   {"Half", "(1/2)"},
    };
    const Span text = word_span(name);
    const size_t dots = string_starts_with(name.end, "::") ? 2 : *name.end == '.';
    if (dots && name.end + dots < end && char_in(name.end[dots], LETTERS) &&
        span_is_among(text, MODULES)) {
        /* Unlike Fortran's, NumPy's reshape fills by rows. */
        source_insert(out, name.start, string_starts_with(name.end + 1, "reshape") ? "row" : "");
        return name.end + dots;
    }
    const char *after = put_call(out, name, end, depth);
    if (!after && depth == 0 && span_is(text, "data"))
        after = put_data(out, name, end);
    if (after)
        return after;
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (span_is(text, spellings[i][0]) &&
            (*name.start == *spellings[i][0] || *name.end == '(')) {
            source_insert(out, name.start, spellings[i][1]);
            return name.end;
        }
    if (!(span_is(text, "big") && *name.end == '"'))
        source_copy(out, name.start, name.end);
    return name.end;
}

/* The quote that ends a string which holds a number, as in "1/2", if one begins at `at`. */
static const char *quoted_number_end(const Source *out, const char *at, const char *end) {
    const char before = (char)(out->text.length ? out->text.data[out->text.length - 1] : ' ');
    if (!char_in(*at, "\"'") || !char_in(before, " \t\n([{,;="))
        return NULL;
    const char *close = at + 1 + strcspn(at + 1, "\"'\n,;=[]{}:");
    const bool value =
        close < end && *close == *at && !char_in(*string_skip_space(close + 1), ":=");
    return value ? close : NULL;
}

static const char *put_mark(Source *out, Word word, const char *end, size_t depth) {
    static const char *const casts[] = {"(double)", "(float)", "(long double)"};
    const char *at = word.start;
    for (size_t i = 0; *at == '(' && i < COUNT_OF(casts); i++)
        if (string_starts_with(at, casts[i]) && at + strlen(casts[i]) <= end)
            return at + strlen(casts[i]);
    const char *close = depth > MAX_DEPTH ? NULL : quoted_number_end(out, at, end);
    if (close) {
        source_insert(out, at, "(");
        translate(out, (Span){at + 1, close}, depth + 1);
        source_insert(out, close, ")");
        return close + 1;
    }
    if (word.end < end && (string_starts_with(at, "(/") || string_starts_with(at, "/)"))) {
        source_insert(out, at, *at == '(' ? "[" : "]");
        return at + 2;
    }
    if (*at == '.' && char_in(at[1], "*/^'")) /* MATLAB's ./ */
        return at + 1;
    source_copy(out, at, word.end - (span_is(word_span(word), "//") ? 1 : 0));
    return word.end;
}

static void translate(Source *out, Span text, size_t depth) {
    while (text.start < text.end) {
        const Word word = word_at(text.start, text.end);
        source_copy(out, text.start, word.start);
        if (word.kind == TOKEN_END)
            return;
        text.start = word.kind == TOKEN_NUMBER ? put_number(out, word, text.end)
                     : word.kind == TOKEN_NAME ? put_name(out, word, text.end, depth)
                                               : put_mark(out, word, text.end, depth);
    }
}

/* What is given to a name, as in order = 4, "order": 4 or name => "Heun", without its quotes.
 * Empty if nothing is. */
static Span given_value(Word name) {
    const char *at = skip_blanks(name.end + char_in(*name.end, "\"'"));
    const char *mark = at;
    at += string_starts_with(at, "<-") ? 2 : strspn(at, ":=>");
    if (at == mark || *mark == '>' || string_starts_with(mark, "==") ||
        string_starts_with(mark, "::"))
        return (Span){at, at};
    at = skip_blanks(at);
    if (char_in(*at, "\"'"))
        return (Span){at + 1, at + 1 + strcspn(at + 1, (char[]){*at, '\n', '\0'})};
    return span_trim((Span){at, at + strcspn(at, ",;)}\n")});
}

/* Whether the call whose bracket is at `open` is given coefficients, and so describes the method.
 */
static bool takes_coefficients(const char *open, const char *end) {
    const char *close = bracket_close(open, end);
    for (Word word = word_at(open, end); close && word.start < close; word = word_at(word.end, end))
        if (word.kind == TOKEN_NAME && identifier_parse(word_span(word)).kind)
            return true;
    return !close;
}

/* The header of a dictionary, a struct or a call. NumPy's order="F" is none, and nor are the
 * options of a call such as plot(t, y, name="y"). */
static void read_header(Reader *reader) {
    const Span text = span_of(reader->source.text.data);
    const char *outermost = NULL; /* of the brackets that are open */
    size_t count = 0;
    long depth = 0;
    for (Word word = word_at(text.start, text.end); word.kind && count < MAX_SETTINGS;
         word = word_at(word.end, text.end)) {
        outermost = depth > 0 ? outermost : word.start;
        depth = (depth > 0 ? depth : 0) + bracket_step(*word.start);
        if (word.kind != TOKEN_NAME)
            continue;
        if (span_is(word_span(word), "embedded") &&
            span_is(word_span(word_at(word.end, text.end)), "order"))
            word.end = word_at(word.end, text.end).end;
        char *name = span_copy(word_span(word));
        const char *key = reader_setting_key(name);
        const Span given = key || span_is(word_span(word), "name") ? given_value(word) : (Span){0};
        free(name);
        if (span_length(given) == 0 || span_is_among(given, "C F None null nothing"))
            continue;
        count++;
        if (depth > 0 && *outermost == '(' && !takes_coefficients(outermost, text.end)) {
            if (key && char_in(*given.start, DIGITS))
                reader_assume(reader,
                              "The %s on line %zu is left out: its call has no coefficients.", key,
                              source_place(&reader->source, given.start).line);
            continue;
        }
        char *value = span_copy(given);
        if (key)
            reader_try_setting(reader, key, value, source_place(&reader->source, given.start));
        else if (char_in(given.start[-1], "\"'"))
            reader_title(reader, value);
        free(value);
    }
}

void code_translate(Reader *reader) {
    const char *text = reader->source.text.data;
    if (strstr(text, "//") && (strstr(text, "np.") || strstr(text, "numpy")))
        reader_assume(reader, "a//b is taken for the fraction a/b, though Python rounds it down.");
    read_header(reader);
    Source out = source_rewriting(&reader->source);
    translate(&out, span_of(text), 0);
    source_replace(&reader->source, &out);
}
