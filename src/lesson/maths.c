#include "lesson/maths.h"

#include "base/memory.h"
#include "lesson/prose.h"
#include "lesson/rewriter.h"

#include <stdlib.h>
#include <string.h>

static const char *const MARKS[][2] = {
    {"$", "$"},
    {"\\(", "\\)"},
    {"$$", "$$"}, /* this and the rest are displayed */
    {"\\[", "\\]"},
};

/* Environments that are a displayed formula by themselves. */
static const char DISPLAYS[] =
    "equation displaymath align alignat flalign eqnarray gather multline";

/* A price has a digit after the second dollar, as in "$5 or $6", or a space on one side only. */
static bool is_price(Span inside) {
    const bool lopsided = char_in(*inside.start, " \n") != char_in(inside.end[-1], " \n");
    return char_in(inside.end[1], DIGITS "{") || (lopsided && !span_find_any(inside, "\\^="));
}

static Maths formula_between(const char *at, const char *open, const char *close) {
    Span inside = {at + strlen(open), at + strlen(open)};
    for (const char *end = inside.start; *end && *end != '`'; inside.end = ++end) {
        if (string_starts_with(end, close) && end > inside.start &&
            !(strcmp(open, "$") == 0 && is_price(inside)))
            return (Maths){inside, end + strlen(close), .displayed = true};
        if (string_starts_with(end, open) || (*end == '\n' && *skip_blanks(end + 1) == '\n'))
            break;
        end += *end == '\\' && end[1];
    }
    return (Maths){0};
}

static Maths environment_at(const char *at) {
    const char *start = at + strlen("\\begin{");
    const Span name = {start, start + strspn(start, LETTERS)};
    if (!span_is_among(name, DISPLAYS) && !span_is_among(name, LATEX_ARRAYS))
        return (Maths){0};
    const char *star = *name.end == '*' ? "*" : "";
    char *open = string_printf("\\begin{%.*s%s}", SPAN_SHOWN(name), star);
    char *close = string_printf("\\end{%.*s%s}", SPAN_SHOWN(name), star);
    Maths formula = string_starts_with(at, open) ? formula_between(at, open, close) : (Maths){0};
    formula.inside = (Span){at, formula.end};
    free(open);
    free(close);
    return formula;
}

Maths maths_at(const char *at) {
    for (size_t i = COUNT_OF(MARKS); char_in(*at, "$\\") && i-- > 0;)
        if (string_starts_with(at, MARKS[i][0])) {
            const Maths formula = formula_between(at, MARKS[i][0], MARKS[i][1]);
            return (Maths){formula.inside, formula.end, formula.end && i > 1};
        }
    return string_starts_with(at, "\\begin{") ? environment_at(at) : (Maths){0};
}

const char *maths_skip(const char *at) {
    const char *end = maths_at(at).end, *key = *at == '`' ? strchr(at + 1, '`') : NULL;
    return end ? end : key ? key + 1 : at + 1 + string_starts_with(at, "\\$");
}

static void add_prose(Rewriter *it, Span rest, Text *out) {
    it->depth++;
    for (const char *at = rest.start, *next; at < rest.end; at = next) {
        const Maths formula = maths_at(at);
        const ProseMarkup markup = formula.end || it->depth > REWRITER_MAX_DEPTH
                                       ? (ProseMarkup){0}
                                       : prose_markup(it->quote->written, (Span){at, rest.end});
        next = markup.end ? markup.end : maths_skip(at);
        if (markup.fault)
            rewriter_complain(it, at, markup.fault);
        if (next > rest.end) {
            next = at + 1;
            rewriter_copy(it, (Span){at, next}, out);
        } else if (formula.end) {
            rewriter_add_formula(it, formula, out);
        } else if (markup.letter) {
            unicode_add(out, markup.letter);
        } else if (markup.end) {
            text_add(out, markup.open ? markup.open : "");
            add_prose(it, markup.inside, out);
            text_add(out, markup.close ? markup.close : "");
        } else {
            rewriter_copy(it, (Span){at + string_starts_with(at, "\\$"), next}, out);
        }
    }
    it->depth--;
}

/* An expression has no use for a backslash, so its LaTeX needs no dollars. */
static bool is_bare_formula(const char *text) {
    const char *at = text;
    while (*at && !maths_at(at).end)
        at++;
    return !*at && strchr(text, '\\');
}

void maths_rewrite(Quote *quote, MathsContext context) {
    if (!quote->text)
        return;
    Rewriter it = {quote, .context = context};
    Text out = {0};
    quote->written = quote->text;
    if (context.typed && !context.names && is_bare_formula(quote->written))
        rewriter_add_formula(&it, (Maths){.inside = span_of(quote->written)}, &out);
    else
        add_prose(&it, span_of(quote->written), &out);
    quote->text = text_take(&out);
    if (strcmp(quote->text, quote->written) == 0) {
        free(quote->written);
        quote->written = NULL;
    }
}

char *maths_plain(const char *text, Place place, MathsContext context) {
    Quote quote = {string_copy(text), .place = place};
    maths_rewrite(&quote, context);
    free(quote.written);
    free(quote.braces);
    return quote.text;
}
