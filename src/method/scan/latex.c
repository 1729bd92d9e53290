#include "method/scan/latex.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "expr/syntax.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_ENVIRONMENTS = 30 };

typedef enum { IN_TEXT, IN_GRID, IN_MATRIX } Environment;

typedef struct {
    Reader *reader;
    Source out;
    Environment environment;
    size_t grids, environments;
    size_t depth;
    bool in_formula; /* between dollars that enclose an equation */
    bool failed;
} Latex;

const char LATEX_FRACTIONS[] = "frac tfrac dfrac cfrac sfrac nicefrac";
static const char RULES[] = "hline midrule toprule bottomrule hdashline cline cmidrule";
const char LATEX_KEEP_ARGUMENT[] = "text textrm textbf textit mbox mathrm mathbf mathit mathsf bm "
                                   "boldsymbol operatorname num ensuremath emph vec smash boxed";
const char LATEX_DROP_ARGUMENT[] =
    "phantom hphantom vphantom hspace vspace label tag noalign color "
    "textcolor usepackage documentclass cite ref eqref";
static const char DROP_TWO[] = "renewcommand newcommand providecommand setlength rule def";
const char LATEX_DROP[] = "displaystyle textstyle scriptstyle left right big bigl bigr bigg biggl "
                          "biggr Big Bigl Bigr Bigg Biggl Biggr "
                          "centering small footnotesize scriptsize strut mathstrut nonumber "
                          "notag noindent bf rm it limits thinspace enspace addlinespace par";
static const char FUNCTIONS[] = "sin cos tan sinh cosh tanh exp log ln";

static void translate(Latex *latex, Span text);

static Span command_at(const char *at) {
    return (Span){at + 1, at + 1 + (*at == '\\' ? strspn(at + 1, LETTERS) : 0)};
}

bool latex_is_used(const char *line) {
    for (const char *at = strchr(line, '\\'); at; at = strchr(at + 1, '\\')) {
        const Span command = command_at(at);
        if (span_is_among(command, LATEX_FRACTIONS) || latex_symbol(command) ||
            span_is_among(command, "begin sqrt hline left over hat tilde displaystyle quad") ||
            (at[1] == '\\' && (!at[2] || char_in(at[2], " ["))))
            return true;
    }
    return strstr(line, "<math") || strchr(line, '$') != strrchr(line, '$');
}

static void put(Latex *latex, const char *at, const char *text) {
    source_insert(&latex->out, at, text);
}

static void fail(Latex *latex, const char *at, const char *cause) {
    if (!latex->failed)
        reader_refuse(latex->reader, at, "%s", cause);
    latex->failed = true;
}

/* The last character written that is not a space. */
static const char *last_written(const Latex *latex) {
    const Text *text = &latex->out.text;
    const size_t length = text->length - (text->length && text->data[text->length - 1] == ' ');
    return &text->data[length ? length - 1 : 0];
}

const char *latex_group_end(const char *at, const char *end, const char **over) {
    for (long depth = 0; at < end; at++) {
        depth += (*at == '{') - (*at == '}');
        if (depth == 0)
            return at;
        if (*at == '\\' && depth == 1 && over && span_is(command_at(at), "over"))
            *over = at;
        at += *at == '\\' && at + 1 < end;
    }
    return end;
}

Span latex_command(Span text) {
    if (text.start + 1 >= text.end)
        return (Span){text.end, text.end};
    const char *end = command_at(text.start).end;
    if (end == text.start + 1)
        unicode_next(&end);
    return (Span){text.start + 1, end < text.end ? end : text.end};
}

Span latex_take_argument(Span *rest) {
    const char *start = span_trim(*rest).start;
    const char *end = start;
    const bool group = start < rest->end && *start == '{';
    if (group)
        end = latex_group_end(start++, rest->end, NULL);
    else if (start < rest->end && unicode_next(&end) == '\\')
        end = latex_command((Span){start, rest->end}).end;
    rest->start = end + (group && end < rest->end);
    return (Span){start, end};
}

static Span take_argument(Latex *latex, Span *rest) {
    const char *start = span_trim(*rest).start;
    const Span argument = latex_take_argument(rest);
    if (argument.start > start && argument.end == rest->end)
        fail(latex, start, "this brace is never closed");
    return argument;
}

static void skip_character(Span *rest, char c) {
    if (rest->start < rest->end && *rest->start == c)
        rest->start++;
}

Span latex_take_option(Span *rest) {
    const Span near = {rest->start, rest->start + size_min(span_length(*rest), 40)};
    const char *close = near.start < near.end && *near.start == '[' ? span_find_any(near, "]") : 0;
    rest->start = close ? close + 1 : rest->start;
    return close ? (Span){near.start + 1, close} : (Span){near.start, near.start};
}

static bool is_digits(Span text) {
    text = span_trim(text);
    return text.start < text.end && strspn(text.start, DIGITS ".") >= span_length(text);
}

/* Whether a number, a root or, above the line, a product of the two needs no brackets. */
static bool is_simple(Span part, bool above) {
    part = span_trim(part);
    if (above)
        part.start += size_min(span_length(part), strspn(part.start, DIGITS LETTERS ". "));
    if (span_length(part) > 7 && string_starts_with(part.start, "\\sqrt{") && part.end[-1] == '}')
        part = (Span){part.start + 6, part.end - 1};
    return is_digits(part) || (above && part.start == part.end);
}

static void put_bracketed(Latex *latex, Span text, bool brackets) {
    put(latex, text.start, brackets ? "(" : "");
    translate(latex, span_trim(text));
    put(latex, text.end, brackets ? ")" : "");
}

/* Whether something follows that would multiply, raise or lengthen what ends at `at`. */
static bool factor_follows(const char *at) {
    at += strspn(at, " \t\n}$");
    if (*at == '\\')
        return !char_in(at[1], "\\])") &&
               !span_is_among(command_at(at), "end right hline cr quad qquad cdot times over");
    return *at && !char_in(*at, "&+-*/,;)]|=");
}

static void put_fraction(Latex *latex, Span above, Span below, const char *after) {
    const char *last = last_written(latex);
    if (char_in(*last, DIGITS) && (!last[1] || latex->environment) && is_digits(above) &&
        is_digits(below))
        fail(latex, above.start,
             "a number before a fraction may be added or multiplied: say which");
    const bool brackets = char_in(*last, DIGITS LETTERS ")/^") || factor_follows(after);
    put(latex, above.start, brackets ? "(" : "");
    put_bracketed(latex, above, !is_simple(above, true));
    put(latex, above.end, "/");
    put_bracketed(latex, below, !is_simple(below, false));
    put(latex, below.end, brackets ? ")" : "");
}

static void put_root(Latex *latex, const char *at, Span *rest) {
    const Span degree = latex_take_option(rest);
    if (degree.start < degree.end && !span_is(degree, "3"))
        fail(latex, at, "write this root as a power, such as 2^{1/4}");
    const char *before = last_written(latex);
    const bool number = char_in(*before, DIGITS) && (!before[1] || latex->environment);
    while (number && before > latex->out.text.data && char_in(*before, DIGITS "."))
        before--;
    put(latex, at, number && !char_in(*before, "/^") ? "*" : "");
    put(latex, at, degree.start < degree.end ? "cbrt" : "sqrt");
    put_bracketed(latex, take_argument(latex, rest), true);
}

static const char *row_break(const Latex *latex) {
    return latex->environment == IN_MATRIX ? ";" : "\n";
}

static Environment environment_of(const Latex *latex, Span name, Span body) {
    if (!span_find(name, "array") && !span_find(name, "tabular") && !span_find(name, "matrix"))
        return latex->environment;
    if (span_find(name, "eqnarray") || (span_find_any(body, "=") && !span_find(body, "\\hline")))
        return latex->environment;
    const char *last = last_written(latex);
    const char *first = latex->out.text.data; /* a factor may stand between "=" and a matrix */
    for (size_t back = 0; *last && last > first && back < 20 && char_in(*last, " \n([)/*" DIGITS);
         back++)
        last--;
    return *last == '=' && !span_find(body, "\\hline") ? IN_MATRIX : IN_GRID;
}

static void put_environment(Latex *latex, const char *at, Span *rest) {
    const Span name = take_argument(latex, rest);
    latex_take_option(rest);
    if (span_is_among(name, "array tabular alignedat alignat alignat*"))
        take_argument(latex, rest);
    if (++latex->environments > MAX_ENVIRONMENTS)
        fail(latex, at, "too many environments: give the method alone");
    const char *close = span_find(*rest, "\\end");
    const Span body = {rest->start, close ? close : rest->end};
    const Environment outer = latex->environment;
    const Environment inner = environment_of(latex, name, body);
    if (inner == outer || span_find(body, "\\begin"))
        return;
    if (!close)
        fail(latex, at, "this array has no \\end: some of it may be missing");
    if (inner == IN_GRID && ++latex->grids > 2)
        fail(latex, at, "this is a third table: give one method at a time");
    put(latex, at, inner == IN_MATRIX ? "[" : "\n");
    latex->environment = inner;
    translate(latex, body);
    latex->environment = outer;
    put(latex, body.end, inner == IN_MATRIX ? "]" : "\n");
    rest->start = body.end;
}

static void put_columns(Latex *latex, const char *at, Span *rest) {
    const unsigned long count = strtoul(take_argument(latex, rest).start, NULL, 10);
    take_argument(latex, rest);
    const Span content = span_trim(take_argument(latex, rest));
    if (count > TABLEAU_MAX_STAGES || (count != 1 && content.start < content.end))
        fail(latex, at, "this cell spans several columns: say which it belongs to");
    translate(latex, content);
    for (unsigned long i = 1; i < count && !latex->failed; i++)
        put(latex, at, "&");
}

static void put_symbol(Latex *latex, const char *at, const char *symbol, Span rest) {
    const char *next = symbol;
    const Rune rune = unicode_next(&next);
    const char following = *span_trim(rest).start;
    put(latex, at, rune == U'∗' ? "*" : symbol);
    if (rune >= U'α' && rune <= U'ω' && rune != U'δ' && !char_in(following, "_^.:") &&
        span_length(span_trim(rest)) > 0 && (latex->environment || *rest.start != '\n') &&
        factor_follows(rest.start))
        put(latex, at, "*");
}

static void put_caption(Latex *latex, Span caption) {
    Text title = {0};
    char *copy = span_copy(caption);
    latex_read_words(copy, &title);
    reader_title(latex->reader, text_string(&title));
    text_free(&title);
    free(copy);
}

/* Commands that show nothing. */
static bool skip_command(Latex *latex, Span command, Span *rest) {
    size_t arguments = span_is_among(command, DROP_TWO) ? 2 : 0;
    if (span_is_among(command, LATEX_DROP_ARGUMENT) || span_is(command, "end"))
        arguments = 1;
    if (arguments == 0 && !span_is_among(command, LATEX_DROP) && !span_is(command, "vline"))
        return false;
    const char *next = span_trim(*rest).start;
    const bool own_column = span_is(command, "vline") && *next == '&' &&
                            (!*last_written(latex) || char_in(*last_written(latex), "&"));
    if (next < rest->end && (own_column || (arguments && *next == '*') ||
                             (*next == '.' && span_is_among(command, "left right"))))
        rest->start = next + 1;
    if (span_is(command, "addlinespace"))
        latex_take_option(rest);
    for (size_t i = 0; i < arguments; i++) {
        latex_take_option(rest);
        take_argument(latex, rest);
    }
    return true;
}

static void put_command(Latex *latex, const char *at, Span *rest) {
    const Span command = command_at(at);
    rest->start = command.end < rest->end ? command.end : rest->end;
    if (span_is_among(command, LATEX_FRACTIONS)) {
        const Span above = take_argument(latex, rest), below = take_argument(latex, rest);
        put_fraction(latex, above, below, rest->start);
    } else if (span_is(command, LATEX_ROUNDED)) {
        take_argument(latex, rest);
        translate(latex, take_argument(latex, rest));
    } else if (span_is(command, "sqrt")) {
        put_root(latex, at, rest);
    } else if (span_is(command, "begin")) {
        put_environment(latex, at, rest);
    } else if (span_is(command, "multicolumn")) {
        put_columns(latex, at, rest);
    } else if (span_is(command, "caption")) {
        put_caption(latex, take_argument(latex, rest));
    } else if (span_is_among(command, RULES)) {
        if (*command.start == 'c')
            take_argument(latex, rest);
        put(latex, at, "\n---\n");
    } else if (span_is_among(command, "cr tabularnewline")) {
        put(latex, at, row_break(latex));
    } else if (span_is_among(command, "quad qquad")) {
        put(latex, at, latex->environment ? " " : "\n");
    } else if (span_is_among(command, LATEX_KEEP_ARGUMENT)) {
        translate(latex, take_argument(latex, rest));
    } else if (span_is_among(command, "hat widehat tilde widetilde bar overline dot")) {
        translate(latex, span_trim(take_argument(latex, rest)));
        put(latex, at, span_is(command, "dot") ? "'" : span_find(command, "hat") ? "hat" : "tilde");
    } else if (latex_symbol(command)) {
        put_symbol(latex, at, latex_symbol(command), *rest);
    } else if (!skip_command(latex, command, rest)) {
        source_copy(&latex->out, at + span_is_among(command, FUNCTIONS), rest->start);
    }
}

/* A backslash and one character that is no letter. */
static void put_escape(Latex *latex, const char *at, Span *rest) {
    const char *end = at + 1;
    const Rune rune = end < rest->end ? unicode_next(&end) : ' ';
    rest->start = end;
    if (rune == '\\') {
        skip_character(rest, '*');
        Span ahead = {span_trim(*rest).start, rest->end};
        if (span_find_any(latex_take_option(&ahead), "ptmxc")) /* the units of \\[2pt] */
            rest->start = ahead.start;
        put(latex, at, row_break(latex));
    } else if (rune == '[' || rune == ']') {
        put(latex, at, "\n");
    } else if (rune == '{' || rune == '}' || rune == '&') {
        put(latex, at, rune == '{' ? "(" : rune == '}' ? ")" : "and");
    } else if (!rune_in(rune, ",;:!()")) {
        source_copy(&latex->out, at + 1, end);
    }
}

static void put_group(Latex *latex, const char *at, Span *rest) {
    const char *over = NULL;
    latex_group_end(at, rest->end, &over);
    rest->start = at;
    const Span group = take_argument(latex, rest);
    if (over && !latex->failed)
        put_fraction(latex, (Span){group.start, over}, (Span){command_at(over).end, group.end},
                     rest->start);
    else if (span_is(group, ","))
        put(latex, at, ".");
    else
        translate(latex, group);
}

static void put_script(Latex *latex, const char *at, Span *rest) {
    source_copy(&latex->out, at, at + 1);
    if (*span_trim(*rest).start != '{')
        return;
    const Span script = take_argument(latex, rest);
    put_bracketed(latex, script,
                  !is_digits(script) || char_in(*rest->start, DIGITS LETTERS ".({\\"));
}

/* An equation between dollars gets a line of its own. */
static void put_dollar(Latex *latex, const char *at, Span *rest) {
    skip_character(rest, '$');
    const char *close = span_find_any(*rest, "$");
    const Span inside = {rest->start, close ? close : rest->start};
    const bool equation = close && !latex->in_formula && span_find_any(inside, "=");
    const bool in_row =
        latex->environment || (close && *span_trim((Span){close + 1, rest->end}).start == '|');
    latex->in_formula = !latex->in_formula && close;
    if (equation && !in_row) {
        put(latex, at, "\n");
        translate(latex, inside);
        put(latex, close, "\n");
        rest->start = close;
    }
}

static void put_character(Latex *latex, const char *at, Span *rest) {
    if (*at == '&') {
        put(latex, at,
            latex->environment == IN_MATRIX ? ","
            : latex->environment == IN_GRID ? "&"
                                            : " ");
    } else if (*at == '~' || (char_in(*at, "\n\t ") && latex->environment)) {
        const Text *text = &latex->out.text;
        put(latex, at, text->length && text->data[text->length - 1] == ' ' ? "" : " ");
    } else if (*at == '<' &&
               (string_starts_with(at, "<math") || string_starts_with(at, "</math"))) {
        const char *close = span_find_any(*rest, ">");
        rest->start = close ? close + 1 : rest->end;
        put(latex, at, "\n");
    } else if (*at != '-' || !latex->environment || at[1] != '-') { /* "--" is one dash */
        source_copy(&latex->out, at, at + 1);
    }
}

static void translate(Latex *latex, Span text) {
    if (++latex->depth > EXPR_MAX_NESTING)
        fail(latex, text.start, "the braces are nested too deeply: the limit is 200 levels");
    while (text.start < text.end && !latex->failed) {
        const char *at = text.start++;
        if (*at == '\\' && char_in(at[1], LETTERS))
            put_command(latex, at, &text);
        else if (*at == '\\')
            put_escape(latex, at, &text);
        else if (*at == '{')
            put_group(latex, at, &text);
        else if (*at == '_' || *at == '^')
            put_script(latex, at, &text);
        else if (*at == '$')
            put_dollar(latex, at, &text);
        else
            put_character(latex, at, &text);
    }
    latex->depth--;
}

/* A formula copied from Wikipedia comes twice: as loose symbols, then as {\displaystyle ...}. */
static bool translate_copied_page(Latex *latex, Span text) {
    static const char START[] = "{\\displaystyle";
    const char *at = span_find(text, START);
    if (!at || span_find_any(text, "\\") != at + 1)
        return false;
    bool found = false;
    for (; at && !latex->failed; at = span_find(text, START)) {
        text.start = at;
        const Span formula = take_argument(latex, &text);
        if (!span_find(formula, "\\begin") && !span_find_any(formula, "="))
            continue;
        translate(latex, formula);
        put(latex, formula.end, "\n");
        found = true;
    }
    return found;
}

bool latex_translate(Reader *reader) {
    const Span text = span_of(reader->source.text.data);
    Latex latex = {.reader = reader, .out = source_rewriting(&reader->source)};
    /* Rows that come without their \begin{array}. */
    const bool bare_rows = !span_find(text, "\\begin") && span_find_any(text, "&") &&
                           span_find(text, "\\\\") && !span_find_any(text, "=");
    latex.environment = bare_rows ? IN_GRID : IN_TEXT;
    if (!translate_copied_page(&latex, text))
        translate(&latex, text);
    source_replace(&reader->source, &latex.out);
    return !latex.failed;
}
