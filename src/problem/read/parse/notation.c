#include "problem/read/parse/notation.h"

#include "base/memory.h"
#include "problem/read/parse/statement.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The words of an exercise that stand between its formulas. */
static const char *const LINKS[] = {
    "and",
    "with",
    "for",
    "on",
    "over",
    "in",
    "from",
    "where",
    "given",
    "that",
    "subject to",
    "solve",
    "using",
    "the",
    "interval",
    "step size",
    "a step size",
    "step size of",
    "a step size of",
    "take",
    "use",
    "initial condition",
    "initial conditions",
    "initial value problem",
    "initial-value problem",
    "initial values",
    "initial value",
};

/* Other ways to write primes and the like. */
static const char *const SPELLINGS[][2] = {
    {"ẋ", "x'"},
    {"ẏ", "y'"},
    {"ż", "z'"},
    {"ṙ", "r'"},
    {"ẍ", "x''"},
    {"ÿ", "y''"},
    {"\"", "''"},
    {"\u0307", "'"},
    {"\u0308", "''"},
    {"‴", "'''"},
    {"⁽⁴⁾", "''''"},
    {"⩽", "≤"},
    {"exact solution:", "exact "},
    {"actual solution:", "exact "},
    {"exact solution ", "exact "},
    {"actual solution ", "exact "},
};

static const char *typed(const Pass *pass, const char *at) {
    return pass->from->text.data + (at - pass->bare);
}

void pass_copy(Pass *pass, const char *start, const char *end) {
    source_copy(&pass->out, typed(pass, start), typed(pass, end));
}

void pass_insert(Pass *pass, const char *at, const char *text) {
    source_insert(&pass->out, typed(pass, at), text);
}

Place pass_place(const Pass *pass, const char *at) {
    return source_place(pass->from, typed(pass, at));
}

/* The caller frees it. */
static char *hide_words(const char *text) {
    char *bare = string_copy(text);
    bool starts = true;
    for (char *at = bare; *at;) {
        const size_t hidden = *at == '#'                       ? strcspn(at, "\n")
                              : starts && strchr(LETTERS, *at) ? statement_verbatim(at)
                                                               : 0;
        starts = char_in(*at, ",;\n") || (starts && char_in(*at, " \t\r"));
        memset(at, NOTATION_HIDDEN, hidden);
        at += size_max(hidden, 1);
    }
    return bare;
}

/* Whether the text gives a word a meaning, as on = 1 does. */
static bool defines(const char *text, const char *word) {
    for (const char *at = text; (at = strstr(at, word)); at++) {
        const char *end = at + strlen(word);
        if ((at == text || !char_in(at[-1], LETTERS)) &&
            (char_in(*end, "(['") || *skip_blanks(end) == '='))
            return true;
    }
    return false;
}

/* The length of the longest of the LINKS that starts here, or 0. */
static size_t link_length(const char *at, const bool *defined) {
    size_t longest = 0;
    for (size_t i = 0; i < COUNT_OF(LINKS); i++) {
        const size_t length = strlen(LINKS[i]);
        if (defined[i] || strncasecmp(at, LINKS[i], length) != 0 ||
            !strchr(" \t\r\n;:", at[length]))
            continue;
        const Token next = lexer_next(at, length);
        if (!char_in(at[next.start], "=+*/^(") || (at[0] >= 'a' && at[next.start] == '('))
            longest = size_max(longest, length + (at[length] == ':'));
    }
    return longest;
}

/* A comma between digits is a decimal one, for the parser to refuse, unless a relation follows. */
static bool is_decimal_comma(const char *bare, const char *at) {
    if (at == bare || !char_in(at[-1], DIGITS) || !char_in(at[1], DIGITS))
        return false;
    const Span rest = {at, at + 1 + strcspn(at + 1, ",;\n")};
    return !span_find_any(rest, "<>") && !span_find(rest, "≤") && !span_find(rest, "..");
}

static bool is_full_stop(const char *bare, const char *at) {
    const char next = *skip_blanks(at + 1);
    return *at == '.' && at > bare && at[-1] != '.' &&
           (strchr("\r\n;", next) || (at[1] == ' ' && char_in(next, LETTERS)));
}

/* The end of the subscript in y'_1 or y′₁, which starts after these primes; or else NULL. */
static const char *subscript_after(const char *at, const char **primes_end) {
    for (const char *next = at; rune_in(unicode_next(&next), "'′’″");)
        at = next;
    *primes_end = at;
    if (*at == '_')
        return at + strspn(at, "_" DIGITS);
    for (const char *next = at; rune_in(unicode_next(&next), "₀₁₂₃₄₅₆₇₈₉");)
        at = next;
    return at > *primes_end ? at : NULL;
}

/* Copies a word, or what it is another way to write. Returns where the text goes on. */
static const char *respell(Pass *pass, Word word, bool j_is_unit) {
    const char *at = word.start, *primes_end = NULL;
    for (size_t i = 0; i < COUNT_OF(SPELLINGS); i++) {
        if (string_starts_with(at, SPELLINGS[i][0])) {
            pass_insert(pass, at, SPELLINGS[i][1]);
            return at + strlen(SPELLINGS[i][0]);
        }
    }
    const char *subscript_end =
        word.kind == TOKEN_NAME ? subscript_after(word.end, &primes_end) : NULL;
    if (j_is_unit && span_equals(word_span(word), span_of("j")) && at > pass->bare &&
        char_in(at[-1], DIGITS))
        pass_insert(pass, at, "i");
    else
        pass_copy(pass, at, word.end);
    if (!subscript_end)
        return word.end;
    pass_copy(pass, primes_end, subscript_end);
    pass_copy(pass, word.end, primes_end);
    return subscript_end;
}

/* Past the "(b)", "b)", "b." or "12." that numbers an exercise, if the text starts with one. */
static const char *skip_label(const char *text) {
    const char *open = skip_blanks(text), *label = open + (*open == '(');
    const char *close = label + (char_in(*label, LETTERS) ? 1 : strspn(label, DIGITS));
    const bool closed = *close == ')' || (*close == '.' && label == open);
    if (close == label || !closed || close[1] != ' ')
        return text;
    /* In brackets, an x or a name that has a value is a factor. */
    const char name[] = {*label, 0};
    const bool factor = label > open && !char_in(*label, DIGITS) &&
                        (!char_in(*label, "abcdef") || defines(text, name));
    return factor || word_is_operator(word_at(close + 1, close + 3)) ? text : close + 1;
}

/* Writes y = 2 at x = 0 as y(0) = 2, and names the variable. Returns its end, or else NULL. */
static const char *respell_condition(Pass *pass, const char *start) {
    const char *end = start + strcspn(start, ",;\n");
    const char *equals = start + strcspn(start, "=,;\n");
    if (*equals != '=' || span_find_any((Span){start, equals}, "(["))
        return NULL;
    Word link = word_at(equals + 1, end);
    while (link.kind != TOKEN_END && !span_is_among(word_span(link), "at when") &&
           *link.start != '=')
        link = word_at(link.end, end);
    const Word variable = word_at(link.end, end), sign = word_at(variable.end, end);
    const Word first = word_at(sign.end, end);
    const Word time = word_is_sign(first) ? word_at(first.end, end) : first;
    const Word next = word_at(time.end, end);
    const bool ends = next.kind == TOKEN_END || *next.start == '.' ||
                      span_is_among(word_span(next), "and with for");
    if (link.kind != TOKEN_NAME || variable.kind != TOKEN_NAME || *sign.start != '=' ||
        time.kind != TOKEN_NUMBER || !ends)
        return NULL;
    pass_copy(pass, start, span_trim((Span){start, equals}).end);
    pass_insert(pass, first.start, "(");
    pass_copy(pass, first.start, time.end);
    pass_insert(pass, time.end, ") ");
    pass_copy(pass, equals, link.start);
    pass_insert(pass, link.start, ";");
    pass_copy(pass, variable.start, variable.end);
    pass_insert(pass, variable.end, " > 0");
    return time.end;
}

/* Cuts the next item off a list, at a comma outside brackets. */
static Span next_item(Span *list) {
    const char *start = list->start, *at = span_find_outside(*list, ",");
    list->start = at + (at < list->end);
    return span_trim((Span){start, at});
}

/* Whether two lists have as many items, and more than one, and those on the left start with names.
 * Only in brackets may more follow a name. */
static bool lists_match(Span left, Span right, bool bracketed) {
    size_t count = 0;
    for (; left.start < left.end && right.start < right.end; count++) {
        const Span target = next_item(&left), value = next_item(&right);
        const Word name = word_at(target.start, target.end);
        if (name.kind != TOKEN_NAME || (!bracketed && name.end != target.end) ||
            span_find_any(value, "="))
            return false;
    }
    return count > 1 && left.start == left.end && right.start == right.end;
}

/* Writes (x(0), y(0)) = (1, 2) or a, b = 1, 2 as a statement each. Returns its end, or else NULL.
 */
static const char *respell_tuple(Pass *pass, const char *start) {
    const char stops[] = {';', '\n', NOTATION_HIDDEN, 0};
    enum { LONGEST_TUPLE = 400 }; /* which keeps a long line of commas from taking quadratic time */
    const char *limit = start + strnlen(start, LONGEST_TUPLE);
    const char *stop = span_find_any((Span){start, limit}, stops), *end = stop ? stop : limit;
    const char *equals = span_find_any((Span){start, end}, "=");
    if (!equals || (!stop && *limit))
        return NULL;
    Span left = span_trim((Span){start, equals}), right = span_trim((Span){equals + 1, end});
    const bool bracketed = *start == '(' && bracket_close(start, equals) == left.end - 1;
    if (bracketed)
        left = (Span){start + 1, left.end - 1};
    const char *close = char_in(*right.start, "([") ? bracket_close(right.start, end) : NULL;
    if (close && (bracketed || close + 1 == right.end)) {
        right = (Span){right.start + 1, close};
        end = close + 1;
    }
    if (!lists_match(left, right, bracketed))
        return NULL;
    while (left.start < left.end) {
        const Span target = next_item(&left), value = next_item(&right);
        pass_copy(pass, target.start, target.end);
        pass_insert(pass, equals, " = ");
        pass_copy(pass, value.start, value.end);
        pass_insert(pass, value.end, ";");
    }
    return end;
}

/* Whether these words are "step size" or the like, and a number follows. */
static bool leads_to_step(Span link) {
    return span_find(link, "step size") && char_in(*skip_blanks(link.end), DIGITS ".");
}

static bool part_statements(Pass *pass) {
    const char *bare = pass->bare, *end = bare + strlen(bare);
    bool defined[COUNT_OF(LINKS)];
    for (size_t i = 0; i < COUNT_OF(LINKS); i++)
        defined[i] = defines(bare, LINKS[i]);
    const bool j_is_unit = !defines(bare, "j") && !defines(bare, "i") && !strstr(bare, "(j") &&
                           !strstr(bare, " j") && !strstr(bare, ",j"); /* as in 2j */
    int depth = 0;
    size_t words = 0; /* in this statement so far */
    for (const char *at = skip_label(bare); at < end;) {
        const Word word = word_at(at, end);
        if (word.kind == TOKEN_END)
            break;
        pass_copy(pass, at, word.start);
        at = word.start;
        const size_t link = word.kind == TOKEN_NAME && depth == 0 ? link_length(at, defined) : 0;
        const bool parts = (*at == ',' && !is_decimal_comma(bare, at)) || is_full_stop(bare, at);
        if (link > 0 || (parts && depth == 0)) {
            const bool ranges = words == 1 && span_is_among(word_span(word), "in on from over");
            pass_insert(pass, at, ranges ? "∈" : ";");
            pass_insert(pass, at, leads_to_step((Span){at, at + link}) ? "h = " : "");
            words = 0;
            at += size_max(link, 1);
            continue;
        }
        const char *rest = words == 0 && depth == 0 ? respell_tuple(pass, at) : NULL;
        if (!rest && words == 0 && word.kind == TOKEN_NAME)
            rest = respell_condition(pass, at);
        if (rest) {
            at = rest;
            continue;
        }
        const Word next = word_at(word.end, end);
        if (words == 0 && word.kind == TOKEN_NUMBER && span_is(word_span(next), "steps")) {
            pass_insert(pass, at, "N = ");
            pass_copy(pass, at, word.end);
            at = next.end;
            continue;
        }
        depth += bracket_step(*at);
        words = char_in(*at, ";\n") ? 0 : words + 1;
        at = respell(pass, word, j_is_unit);
    }
    return true;
}

bool notation_rewrite(Source *source, bool *foreign, Language *language, Strings *warnings,
                      Error *error) {
    static const struct {
        bool (*applies)(const char *bare);
        bool (*rewrite)(Pass *pass);
    } passes[] = {{handle_applies, handle_rewrite},
                  {typeset_applies, typeset_rewrite},
                  {NULL, part_statements}};
    bool ok = true;
    *foreign = false;
    *language = LANGUAGE_KUTTA;
    for (size_t i = 0; ok && i < COUNT_OF(passes); i++) {
        Pass pass = {.from = source,
                     .bare = hide_words(text_string(&source->text)),
                     .language = language,
                     .warnings = warnings,
                     .error = error};
        if (!passes[i].applies || passes[i].applies(pass.bare)) {
            *foreign |= passes[i].applies != NULL;
            pass.out = source_rewriting(source);
            ok = passes[i].rewrite(&pass);
            source_replace(source, &pass.out);
        }
        free(pass.bare);
    }
    return ok;
}

void notation_name_program(const char *text, Error *error) {
    static const struct {
        const char *mark; /* a line end first stands for the start of a line */
        const char *form;
    } programs[] = {
        {"ODEProblem", "a Julia program"},
        {"!(du", "a Julia program"},
        {"DSolve", "Mathematica's input"},
        {"'[t]", "Mathematica's input"},
        {"'[x]", "Mathematica's input"},
        {"\nsyms ", "MATLAB's symbolic input"},
        {"sympy", "a SymPy program"},
        {"diff(", "the input of Maple or another algebra system"},
        {"<- function", "an R program"},
        {"\ndef ", "a Python function (a lambda would be read)"},
        {"\nfunction ", "a MATLAB or Julia function (a MATLAB handle would be read)"},
        {"\nsubroutine ", "a Fortran program"},
        {"double ", "a C program"},
        {"der(", "a Modelica model"},
        {"<sbml", "an SBML model"},
        {"\ninit ", "an XPPAUT or Berkeley Madonna file"},
        {"\npar ", "an XPPAUT file"},
        {"\nparam ", "an XPPAUT file"},
    };
    char *bare = hide_words(text);
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        const bool first = programs[i].mark[0] == '\n';
        const char *mark = programs[i].mark + first, *at = strstr(bare, mark);
        while (at && at > bare &&
               (first ? at[-1] != '\n' : char_in(*mark, "d") && char_in(at[-1], LETTERS)))
            at = strstr(at + 1, mark);
        if (!at || *skip_blanks(at + strlen(mark)) == '=')
            continue;
        error_at(error, place_of_offset(text, (size_t)(at - bare)),
                 "this looks like %s, which Kutta does not read: write the problem as in "
                 "x' = v; v' = -k*x; k = 2; x(0) = 1; v(0) = 0; t = 0..10",
                 programs[i].form);
        break;
    }
    free(bare);
}
