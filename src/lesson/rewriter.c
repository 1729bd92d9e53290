#include "lesson/rewriter.h"

#include "base/greek.h"
#include "base/memory.h"
#include "base/sign.h"
#include "explain/text_array.h"
#include "expr/function.h"
#include "lesson/braces.h"
#include "lesson/prose.h"
#include "method/scan/latex.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_UNKNOWN = 100 };

static const char RULES[] = "hline hdashline cline toprule midrule bottomrule";

/* Commands that stand for plain text. A command of one other character stands for that. */
static const char *const PLAIN[][2] = {
    {"lt", " < "},         {"gt", " > "},         {"mid", " | "},       {"vert lvert rvert", "|"},
    {"colon", ": "},       {"coloneqq", " := "},  {"prime", "′"},       {"ast star", "*"},
    {"top intercal", "T"}, {"bmod mod", " mod "}, {"varrho", "ρ"},      {"setminus", " \\ "},
    {"div", "/"},          {", ; : > \n", " "},   {"quad qquad", "  "}, {"! middle hline", ""},
};
static const char OPERATORS[] = "lim limsup liminf sup inf det re im arg deg dim ker";

static void translate(Rewriter *it, Span rest, Text *out);

void rewriter_copy(Rewriter *it, Span text, Text *out) {
    for (const char *at = text.start; (at = span_find_any((Span){at, text.end}, "{")); at++) {
        it->quote->braces = GROW(size_t, it->quote->braces, it->brace_count);
        it->quote->braces[it->brace_count++] = (size_t)(at - it->quote->written);
    }
    text_add_bytes(out, text.start, span_length(text));
}

static char last_of(const Text *text) {
    return *(text->length > 0 ? &text->data[text->length - 1] : " ");
}

static void add_space(Text *out) {
    text_add(out, char_in(last_of(out), " ([") ? "" : " ");
}

static void drop_space(Text *out) {
    while (out->length > 0 && last_of(out) == ' ')
        text_truncate(out, out->length - 1);
}

/* A bar opens every other time. */
static bool is_open(const Text *out, Rune bar) {
    bool open = false;
    for (const char *at = text_string(out); *at;)
        open ^= unicode_next(&at) == bar;
    return open;
}

/* Whether the text ends with an operand, and not with a sign or an opening bracket. */
static bool ends_in_operand(const Text *out) {
    const char *start = text_string(out), *at = start + out->length;
    while (at > start && (*--at == ' ' || (*at & 0xC0) == 0x80))
        continue;
    const Rune rune = unicode_next(&at);
    const SignKind kind = sign_of(rune) ? sign_of(rune)->kind : SIGN_ORDINARY;
    return rune && !(rune_in(rune, "|‖") && is_open(out, rune)) &&
           !rune_in(rune, " ([⌈⌊=<>+−·/,;:") && kind != SIGN_RELATION && kind != SIGN_BINARY;
}

/* Whether what comes next would multiply, divide or raise what has been written. */
static bool factor_follows(Span rest) {
    rest = span_trim(rest);
    const Span command = latex_command(rest);
    const Sign *sign = sign_named(command.start, span_length(command));
    if (rest.start == rest.end || *rest.start != '\\')
        return rest.start < rest.end && !char_in(*rest.start, "+-=<>,.;:)]|&$");
    if (span_is_among(command, ", ; !"))
        return factor_follows((Span){command.end, rest.end});
    return !(sign && sign->kind == SIGN_RELATION) && !string_starts_with(command.start, "text{ ") &&
           !span_is_among(
               command,
               "right quad qquad end label tag pm not rvert rVert rceil rfloor nonumber \\ }");
}

/* Whether it needs no brackets under a bar: 12, √2, yₙ, dt, 3!, (1 − z)² or a {value}. */
static bool is_atom(const char *at) {
    if (*at == '{')
        return strchr(at, '}') == at + strlen(at) - 1 && !strstr(at, ":fraction");
    at += string_starts_with(at, "√") ? strlen("√") : 0;
    const char *close = *at == '(' ? bracket_close(at, at + strlen(at)) : NULL;
    const size_t digits = strspn(at, DIGITS ".");
    if (close || digits > 0)
        at = close ? close + 1 : at + digits;
    else if (rune_in(unicode_next(&at), "d∂Δ"))
        unicode_next(&at);
    for (Rune rune; (rune = unicode_next(&at));)
        if (!unicode_plain_subscript(rune) && !unicode_plain_superscript(rune) &&
            !rune_in(rune, "′″‴!") && unicode_rune_width(rune) > 0)
            return false;
    return true;
}

static bool is_one_term(const char *at) {
    at += string_starts_with(at, "−") ? strlen("−") : 0;
    for (long depth = 0; *at;) {
        depth += bracket_step(*at);
        if (rune_in(unicode_next(&at), " +−±∓/") && depth == 0)
            return false;
    }
    return true;
}

/* A part that is set by itself, such as a cell. The caller frees the result. */
static char *render_part(Rewriter *it, Span text) {
    Text out = {0};
    const Span after = it->after;
    it->after = (Span){text.end, text.end};
    translate(it, text, &out);
    it->after = after;
    drop_space(&out);
    return text_take(&out);
}

/* The same for an argument. Doubled braces are LaTeX's, whatever they hold. */
static char *render(Rewriter *it, Span text) {
    if (braces_are_shared(it->context.names, text)) {
        Text value = {0};
        rewriter_copy(it, (Span){text.start - 1, text.end + 1}, &value);
        return text_take(&value);
    }
    const Span inner = {text.start + 1, text.end - 1};
    const bool doubled = span_length(text) > 1 && *text.start == '{' &&
                         latex_group_end(text.start, text.end, NULL) == inner.end;
    return render_part(it, doubled ? inner : text);
}

static char *render_argument(Rewriter *it, Span *rest) {
    return render(it, latex_take_argument(rest));
}

/* Whether a fraction between these two needs brackets. */
static bool needs_enclosing(const Rewriter *it, const Text *before, Span rest) {
    rest = span_trim(rest);
    const Span after = rest.start < rest.end ? rest : span_trim(it->after);
    return ends_in_operand(before) || last_of(before) == '/' || factor_follows(after) ||
           (*after.start == '|' && !is_open(before, '|'));
}

static void add_fraction(Rewriter *it, Span top, Span bottom, bool enclosed, Text *out) {
    char *above = render(it, top), *below = render(it, bottom);
    text_add(out, enclosed ? "(" : "");
    text_printf(out, is_one_term(above) ? "%s/" : "(%s)/", above);
    text_printf(out, is_atom(below) ? "%s" : "(%s)", below);
    text_add(out, enclosed ? ")" : "");
    free(above);
    free(below);
}

/* In small characters where Unicode has them all, and otherwise as in y_max or e^(−λt). */
static void add_script(Rewriter *it, bool raised, Span argument, Span rest, Text *out) {
    const bool small = it->small;
    it->small = true;
    char *script = render(it, argument);
    it->small = small;
    const char *second = script;
    const Rune first = unicode_next(&second);
    const char *digits = first == U'−' ? second : script;
    const bool computed =
        it->context.typed && raised && digits[strspn(digits, DIGITS)] && !strchr(argument.end, '=');
    if (raised && rune_in(first, "′*∘") && !strpbrk(script, LETTERS DIGITS)) {
        text_add(out, strcmp(script, "∘") == 0 ? "°" : script);
    } else if (computed || !unicode_add_script(out, script, raised)) {
        const bool bare = !*second ||
                          (first == '(' && is_atom(script) && string_ends_with(script, ")")) ||
                          (first == '{' && is_atom(script)) ||
                          (!raised && !script[strspn(script, LETTERS DIGITS)]);
        text_printf(out, bare ? "%c%s" : "%c(%s)", raised ? '^' : '_', script);
        if (bare && factor_follows(rest) && !char_in(*rest.start, "^_(/'"))
            add_space(out);
    }
    free(script);
}

static bool script_follows(Span rest) {
    rest = span_trim(rest);
    return rest.start < rest.end && char_in(*rest.start, "^_");
}

/* As in LaTeX, but all of e^(-t), 10^-3 or h^0.5, which are plain text's way to write it. */
static Span take_script(Span *rest) {
    const char *start = rest->start;
    const char *close = *start == '(' ? bracket_close(start, rest->end) : NULL;
    const char *digits = start + (*start == '-'), *end = digits + strspn(digits, DIGITS);
    const bool decimal = *end == '.' && char_in(end[1], DIGITS);
    if (!close && !decimal && (digits == start || end == digits))
        return latex_take_argument(rest);
    end += decimal ? 1 + strspn(end + 1, DIGITS) : 0;
    rest->start = close ? close + 1 : end;
    return close ? (Span){start + 1, close} : (Span){start, end};
}

static void add_scripts(Rewriter *it, Span *rest, Text *out) {
    while (script_follows(*rest)) {
        const char *mark = span_trim(*rest).start;
        rest->start = mark + 1;
        Span argument = take_script(rest);
        const Span command = latex_command(argument);
        while (*argument.start == '\\' && rest->start < rest->end && *rest->start == '{' &&
               !greek_named(command.start, span_length(command)) && argument.end == rest->start) {
            latex_take_argument(rest); /* as in y_\text{old} */
            argument.end = rest->start;
        }
        add_script(it, *mark == '^', argument, *rest, out);
    }
}

/* A name such as sin, or a large sign, with its scripts and the space that it needs. */
static void add_operator(Rewriter *it, const char *name, Span *rest, Text *out) {
    if (ends_in_operand(out))
        add_space(out);
    text_add(out, name);
    rest->start += string_starts_with(rest->start, "\\limits") ? strlen("\\limits") : 0;
    add_scripts(it, rest, out);
    *rest = span_trim(*rest);
    if (*rest->start != '(' && !string_starts_with(rest->start, "\\left("))
        add_space(out);
}

static void add_sign(Rewriter *it, const Sign *sign, Span *rest, Text *out) {
    Text text = {0};
    unicode_add(&text, sign->rune);
    if (sign->kind == SIGN_ACCENT) {
        char *base = render_argument(it, rest);
        const char *after = base;
        unicode_next(&after);
        if (is_atom(base) && *base != '{')
            text_printf(out, "%.*s%s%s", (int)(after - base), base, text.data, after);
        else
            text_printf(out, "%.*s(%s)", (int)strcspn(sign->commands, " "), sign->commands, base);
        free(base);
    } else if (sign->kind == SIGN_LARGE) {
        add_operator(it, text.data, rest, out);
    } else {
        const bool spaced = !it->small && (sign->kind == SIGN_RELATION ||
                                           (sign->kind == SIGN_BINARY && ends_in_operand(out)));
        const bool norm = sign->rune == U'‖', opens = norm && !is_open(out, U'‖');
        if (sign->rune == U'·' || (norm && !opens))
            drop_space(out);
        if (spaced && !string_ends_with(text_string(out), " :"))
            add_space(out);
        text_printf(out, spaced ? "%s " : "%s", text.data);
        *rest = sign->kind == SIGN_ORDINARY && !opens ? *rest : span_trim(*rest);
    }
    text_free(&text);
}

void rewriter_complain(const Rewriter *it, const char *at, const char *fault) {
    if (!it->context.unknown || it->context.unknown->count >= MOST_UNKNOWN)
        return;
    const Quote whole = {it->quote->written, .place = it->quote->place};
    const Span name = {at, *at == '\\' ? at + 1 + strspn(at + 1, LETTERS) : at + 1};
    Error error = {0};
    quote_blame(&whole, (size_t)(at - whole.text), &error);
    strings_printf(it->context.unknown, "%zu:%zu: the LaTeX %s %.*s %s", error.place.line,
                   error.place.column, *at == '\\' ? "command" : "sign", SPAN_SHOWN(name), fault);
}

static void add_unknown(Rewriter *it, Span command, Span *rest, Text *out) {
    rewriter_complain(it, command.start - 1,
                      span_is_among(command, PROSE_REFERENCES) ? PROSE_NO_NUMBER : "is not known");
    text_printf(out, "\\%.*s", SPAN_SHOWN(command));
    while (rest->start < rest->end && *rest->start == '{') {
        char *argument = render_argument(it, rest);
        text_printf(out, "(%s)", argument);
        free(argument);
    }
    text_add(out, factor_follows(*rest) && *rest->start != '(' ? " " : "");
}

/* A command that takes one argument and shows it. Returns whether it is one. */
static bool add_styled(Rewriter *it, Span command, Span *rest, Text *out) {
    static const char *const sets[][2] = {{"R", "ℝ"}, {"C", "ℂ"}, {"N", "ℕ"}, {"Z", "ℤ"}};
    if (!span_is_among(command, LATEX_KEEP_ARGUMENT) &&
        !span_is_among(command, "sqrt mathbb mathcal mathscr"))
        return false;
    const Span degree = span_is(command, "sqrt") ? latex_take_option(rest) : (Span){0};
    const bool words = it->words;
    it->words = string_starts_with(command.start, "text") || span_is(command, "mbox");
    const Span argument = latex_take_argument(rest);
    char *text = render(it, argument);
    for (size_t i = 0; span_is(command, "mathbb") && i < COUNT_OF(sets); i++)
        if (strcmp(text, sets[i][0]) == 0)
            string_replace(&text, sets[i][1]);
    if (it->words && *argument.start == ' ')
        add_space(out);
    if (degree.start < degree.end) {
        char *root = render(it, degree);
        const bool raised = script_follows(*rest);
        text_printf(out, "%s(%s)", raised ? "(" : "", text);
        text_printf(out, is_atom(root) ? "^(1/%s)%s" : "^(1/(%s))%s", root, raised ? ")" : "");
        free(root);
    } else if (span_is(command, "sqrt"))
        text_printf(
            out, *text && !text[strspn(text, DIGITS)] && !factor_follows(*rest) ? "√%s" : "√(%s)",
            text);
    else if (span_is(command, "operatorname"))
        add_operator(it, text, rest, out);
    else
        text_printf(out, it->words && argument.end[-1] == ' ' ? "%s " : "%s", text);
    it->words = words;
    free(text);
    return true;
}

/* Where a cell ends: at the &, the \\ or the \end of its own array. */
static const char *cell_end(const Rewriter *it, Span rest) {
    for (long depth = 0; rest.start < rest.end;) {
        const char *at = rest.start;
        const Span command = *at == '\\' ? latex_command(rest) : (Span){at + 1, at + 1};
        if (depth == 0 && (*at == '&' || span_is_among(command, "\\ end")))
            return at;
        depth +=
            (*at == '{' || span_is(command, "begin")) - (*at == '}' || span_is(command, "end"));
        rest.start = *at == '%' && it->displayed ? at + strcspn(at, "\n") : command.end;
    }
    return rest.end;
}

/* Whether columns such as c|cc have a bar before the one with this index. */
static bool has_bar(Span columns, size_t index) {
    size_t count = 0;
    while (span_length(span_trim(columns)) > 0) {
        const char letter = *span_trim(columns).start;
        latex_take_argument(&columns);
        if (letter == '|' && count == index)
            return true;
        count += letter == '*' ? strtoul(latex_take_argument(&columns).start, NULL, 10)
                               : char_in(letter, "lcrp");
    }
    return false;
}

/* Takes the rules that start a row, and says whether there were any. */
static bool take_rules(Span *rest) {
    bool ruled = false;
    for (*rest = span_trim(*rest); *rest->start == '\\'; *rest = span_trim(*rest), ruled = true) {
        const Span command = latex_command(*rest);
        if (!span_is_among(command, RULES))
            break;
        rest->start = command.end;
        if (span_is(command, "cline"))
            latex_take_argument(rest);
    }
    return ruled;
}

/* The rows of an array, as far as its \end. Empty cells that end a row are left out. */
static void add_rows(Rewriter *it, Span columns, const char *mark, Span *rest, Text *out) {
    Text due = {0}; /* the separators that the next cell needs */
    take_rules(rest);
    for (size_t column = 1;; column++) {
        const char *end = cell_end(it, *rest);
        const bool words = it->words, goes_on = end < rest->end && *end == '&';
        char *cell = render_part(it, span_trim((Span){rest->start, end}));
        it->words = words;
        if (goes_on && string_ends_with(cell, ","))
            cell[strlen(cell) - 1] = '\0';
        if (*cell) {
            text_printf(out, "%s%s", text_string(&due), cell);
            text_truncate(&due, 0);
        }
        free(cell);
        rest->start = end;
        if (goes_on) {
            rest->start++;
            text_printf(&due, has_bar(columns, column) ? " %s| " : "%s, ", mark);
        } else if (end + 1 < rest->end && end[1] == '\\') {
            rest->start += 2;
            latex_take_option(rest);
            text_truncate(&due, 0);
            text_printf(&due, "%s%s; ", mark, take_rules(rest) ? mark : "");
            column = 0;
        } else {
            break;
        }
    }
    text_free(&due);
}

/* See explain/text_array.h. An array within another, or in a title, stays on its line. */
static void add_array(Rewriter *it, Span name, Span *rest, Text *out) {
    Span columns = {name.end, name.end};
    if (span_is_among(name, "array tabular")) {
        latex_take_option(rest);
        columns = latex_take_argument(rest);
    }
    const char *mark = it->in_array || !it->context.names || it->context.typed ? "" : ARRAY_MARK;
    const bool bare = span_is_among(name, "array tabular matrix smallmatrix");
    if (string_ends_with(text_string(out), "{ "))
        drop_space(out);
    const bool enclosed = bare && char_in(last_of(out), "(["); /* as by \left( */
    const bool braced = bare && it->context.names && string_ends_with(text_string(out), "{{") &&
                        span_find(*rest, "\\right.");
    const bool cases = braced || span_is_among(name, "cases dcases");
    const bool in_array = it->in_array, words = it->words;
    const char *brackets = cases ? "{}" : bare && !enclosed ? "()" : "[]";
    const int times = cases && it->context.names ? 2 : 1; /* a plain brace is doubled */
    text_truncate(out, out->length - (braced ? 2 : enclosed));
    it->brace_count -= braced ? 2 : 0;
    text_printf(out, "%s%s", span_is(name, "vmatrix") ? "det" : "", mark);
    for (int i = 0; i < times; i++)
        if (cases)
            rewriter_copy(it, (Span){name.start - 1, name.start}, out);
        else
            text_add_char(out, brackets[0]);
    it->in_array = true;
    it->words = span_is(name, "tabular");
    add_rows(it, columns, mark, rest, out);
    it->in_array = in_array;
    it->words = words;
    text_add(out, mark);
    for (int i = 0; i < times; i++)
        text_add_char(out, brackets[1]);
    latex_take_argument(rest); /* \end, */
    latex_take_argument(rest); /* and its name */
    Span ahead = *rest;
    for (Span next; enclosed && span_length(next = latex_take_argument(&ahead)) > 0;) {
        *rest = span_is_among(next, ") ]") ? ahead : *rest;
        if (*next.start != '\\')
            break;
    }
}

/* The rows of anything but an array have ";" between them. */
static void add_environment(Rewriter *it, Span command, Span *rest, Text *out) {
    const Span name = span_strip(latex_take_argument(rest), "", "*");
    if (span_is(command, "end"))
        drop_space(out);
    else if (span_is_among(name, LATEX_ARRAYS) && name.start[-1] == '{')
        add_array(it, name, rest, out);
    else if (span_is_among(name, "alignat alignedat"))
        latex_take_argument(rest);
}

static void add_binomial(Rewriter *it, Span *rest, Text *out) {
    char *above = render_argument(it, rest), *below = render_argument(it, rest);
    text_printf(out, "(%s choose %s)", above, below);
    free(above);
    free(below);
}

/* The relation after \not. */
static void add_negation(Rewriter *it, Span *rest, Text *out) {
    Span ahead = *rest;
    const Span relation = latex_take_argument(&ahead);
    if (span_is_among(relation, "= \\in")) {
        *rest = ahead;
        add_sign(it, sign_of(*relation.start == '=' ? U'≠' : U'∉'), rest, out);
    } else {
        add_space(out);
        text_add(out, "not ");
    }
}

static void translate_command(Rewriter *it, Span *rest, Text *out) {
    const Span command = latex_command(*rest);
    const GreekLetter *greek = greek_named(command.start, span_length(command));
    const Sign *sign = sign_named(command.start, span_length(command));
    const bool lettered = char_in(*command.start, LETTERS);
    char *name = span_copy(command);
    if (span_is_among(command, "right rvert rangle rceil rfloor"))
        drop_space(out);
    rest->start = command.end;
    while (lettered && rest->start < rest->end && char_in(*rest->start, " \t\n"))
        rest->start++;
    size_t plain = 0;
    while (plain < COUNT_OF(PLAIN) && !span_is_among(command, PLAIN[plain][0]))
        plain++;
    if (greek) {
        text_add(out, greek->text);
    } else if (sign) {
        add_sign(it, sign, rest, out);
    } else if (plain < COUNT_OF(PLAIN)) {
        if (*PLAIN[plain][1] == ' ')
            drop_space(out);
        text_add(out, PLAIN[plain][1]);
    } else if (span_is_among(command, LATEX_FRACTIONS)) {
        const Span top = latex_take_argument(rest), bottom = latex_take_argument(rest);
        add_fraction(it, top, bottom, needs_enclosing(it, out, *rest), out);
    } else if (span_is_among(command, "binom dbinom tbinom")) {
        add_binomial(it, rest, out);
    } else if (span_is(command, "not")) {
        add_negation(it, rest, out);
    } else if ((function_find(name) && !span_is(command, "sqrt")) ||
               span_is_among(command, OPERATORS)) {
        add_operator(it, name, rest, out);
    } else if (span_is_among(command, "begin end")) {
        add_environment(it, command, rest, out);
    } else if (span_is_among(command, LATEX_DROP_ARGUMENT) &&
               !span_is_among(command, PROSE_REFERENCES)) {
        latex_take_argument(rest);
        text_add(out, span_is(command, "hspace") ? " " : "");
    } else if (span_is_among(command, "renewcommand setlength")) {
        latex_take_argument(rest);
        latex_take_argument(rest);
    } else if (span_is_among(command, LATEX_DROP)) {
        rest->start += span_is_among(command, "left right") && *rest->start == '.';
    } else if (*name == '\\') {
        latex_take_option(rest);
        drop_space(out);
        *rest = span_trim(*rest);
        const bool last = rest->start == rest->end || string_starts_with(rest->start, "\\end");
        const bool goes_on =
            !last && *rest->start == '&' && !factor_follows((Span){rest->start + 1, rest->end});
        text_add(out, last || goes_on ? "" : char_in(last_of(out), ",;.") ? " " : "; ");
    } else if (!lettered) {
        for (int i = it->context.names && char_in(*name, "{}") ? 2 : 1; i > 0; i--)
            rewriter_copy(it, command, out);
    } else if (!add_styled(it, command, rest, out)) {
        add_unknown(it, command, rest, out);
    }
    free(name);
}

/* Braces show nothing, unless the line would mean something else without brackets. */
static void add_group(Rewriter *it, Span inside, bool tied, Span rest, Text *out) {
    if (tied) {
        char *text = render(it, inside);
        const bool raised =
            script_follows(rest) && span_find_any(inside, "^") && *span_trim(rest).start == '^';
        const bool whole = *span_trim(rest).start == '/' ? is_one_term(text) : is_atom(text);
        text_printf(out, whole && !raised ? "%s" : "(%s)", text);
        free(text);
        return;
    }
    const Span after = it->after;
    it->after = span_length(span_trim(rest)) > 0 ? rest : after;
    translate(it, inside, out);
    it->after = after;
}

static void translate_group(Rewriter *it, Span *rest, Text *out) {
    const char *open = rest->start, *over = NULL;
    const char *close = latex_group_end(open, rest->end, &over);
    const Span inside = latex_take_argument(rest), next = span_trim(*rest);
    const bool tied =
        inside.start < inside.end &&
        (last_of(out) == '/' || (next.start < next.end && char_in(*next.start, "/^")));
    const bool plain = it->context.names && span_length(inside) > 1 && *inside.start == '{' &&
                       span_find_any(inside, "}") == close - 1 &&
                       !span_find_any((Span){inside.start + 1, close}, "\\{^_"); /* {{1, 2}} */
    if (over)
        add_fraction(it, (Span){inside.start, over}, (Span){over + strlen("\\over"), close},
                     needs_enclosing(it, out, *rest), out);
    else if (close < rest->end && (plain || braces_hold_value(it->context.names, inside, tied)))
        rewriter_copy(it, (Span){open, rest->start}, out);
    else
        add_group(it, inside, tied, *rest, out);
}

static void translate_character(Rewriter *it, Span *rest, Text *out) {
    const char *at = rest->start;
    const Rune rune = unicode_next(&rest->start);
    if (rune_in(rune, " \t\n~&")) {
        text_add(out, it->small && !it->words ? "" : char_in(last_of(out), " ([") ? "" : " ");
    } else if (rune == '%' && it->displayed) { /* a comment */
        rest->start += size_min(strcspn(rest->start, "\n"), span_length(*rest));
    } else if (rune == '$') { /* a formula within words */
        it->words = !it->words;
    } else if (it->words) {
        text_add_bytes(out, at, (size_t)(rest->start - at));
    } else if (rune_in(rune, "=<>+-")) {
        const SignKind kind = rune_in(rune, "+-") ? SIGN_BINARY : SIGN_RELATION;
        add_sign(it, &(Sign){rune == '-' ? U'−' : rune, .kind = kind}, rest, out);
    } else if (rune_in(rune, ",)];") || (rune == '.' && !char_in(at[1], DIGITS))) {
        drop_space(out);
        unicode_add(out, rune);
        text_add(out, rune == ',' && !it->small && at[1] != '}' ? " " : "");
    } else if (rune == ':' && at[1] == '=') {
        add_space(out);
        text_add_char(out, ':');
    } else if (rune == '\'' && at[1] == '\'') {
        rest->start += at[2] == '\'' ? 2 : 1;
        text_add(out, at[2] == '\'' ? "‴" : "″");
    } else if (rune != '}') {
        unicode_add(out, rune == '\'' ? U'′' : rune);
    }
}

static void translate(Rewriter *it, Span rest, Text *out) {
    if (++it->depth > REWRITER_MAX_DEPTH)
        text_add(out, "…");
    while (it->depth <= REWRITER_MAX_DEPTH && rest.start < rest.end) {
        if (*rest.start == '\\')
            translate_command(it, &rest, out);
        else if (*rest.start == '{')
            translate_group(it, &rest, out);
        else if (script_follows(rest))
            add_scripts(it, &rest, out);
        else
            translate_character(it, &rest, out);
    }
    it->depth--;
}

void rewriter_add_formula(Rewriter *it, Maths formula, Text *out) {
    Text text = {0};
    it->displayed = formula.displayed;
    it->words = false;
    it->after = (Span){formula.inside.end, formula.inside.end};
    translate(it, formula.inside, &text);
    drop_space(&text);
    text_add(out, string_skip_space(text_string(&text)));
    text_free(&text);
}
