#include "lesson/prose.h"

#include "base/memory.h"
#include "method/scan/latex.h"

#include <string.h>

static const char STYLES[] = "emph textbf textit textsl textsc textrm textsf texttt textnormal "
                             "underline text mbox paragraph url";
static const char SWITCHES[] = "em bf it sl sc tt bfseries itshape"; /* as in {\em stiff} */
static const char NUMBERED[] = "theorem lemma corollary proposition definition example exercise "
                               "problem chapter section equation figure table page lecture step";

static const char *const PLAIN[][2] = {
    {"noindent smallskip medskip bigskip centering", ""},
    {"ldots dots", "…"},
    {"item", "•"},
    {", quad newline", " "},
    {"%", "%"},
    {"&", "&"},
    {"#", "#"},
    {"_", "_"},
};

/* A tie follows a word. It leads to a formula, a command or a number that is referred to. */
static bool is_tie(const char *whole, const char *at) {
    Span word = {at, at};
    while (word.start > whole && char_in(word.start[-1], LETTERS ".,"))
        word.start--;
    if (span_length(word) == 0 || (span_length(word) == 1 && !char_in(*word.start, "aA,")))
        return false;
    const size_t digits = at[1] == '(' ? strspn(at + 2, DIGITS ".") : 0;
    return char_in(at[1], "$\\") || (digits > 0 && at[2 + digits] == ')') || at[-1] == '.' ||
           span_is_among(word, NUMBERED);
}

/* A per cent sign has a number before it, and a comment has the end of a sentence or of a line. */
static bool is_comment(const char *whole, const char *at) {
    const Span before = span_strip((Span){whole, at}, "", " \t");
    return strpbrk(whole, "$\\") && (before.end == before.start || char_in(before.end[-1], ".\n"));
}

static ProseMarkup command_markup(const char *whole, Span rest) {
    const Span command = latex_command(rest);
    Span after = {command.end, rest.end};
    const bool braced = after.start < after.end && *after.start == '{';
    /* A\b and C:\notes have no command. */
    const bool apart = rest.start == whole || char_in(rest.start[-1], " \t\n(~{");
    if (*command.start == ' ' && rest.start > whole && char_in(rest.start[-1], ".s"))
        return (ProseMarkup){.end = command.start}; /* as in e.g.\ and \ldots\ */
    for (size_t i = 0; i < COUNT_OF(PLAIN); i++)
        if (span_is_among(command, PLAIN[i][0]) && !braced)
            return (ProseMarkup){*PLAIN[i][1] ? command.end : span_trim(after).start,
                                 .open = PLAIN[i][1]};
    const Span argument = braced ? latex_take_argument(&after) : (Span){0};
    if (braced && span_is_among(command, STYLES))
        return (ProseMarkup){after.start, .inside = argument};
    if (braced && span_is_among(command, "label index vspace hspace"))
        return (ProseMarkup){.end = after.start};
    if (braced && span_is(command, "footnote"))
        return (ProseMarkup){after.start, " (", argument, .close = ")"};
    if (braced && span_is_among(command, PROSE_REFERENCES))
        return (ProseMarkup){after.start, "(", argument, ")", PROSE_NO_NUMBER};
    const bool named = char_in(*command.start, LETTERS) && span_length(command) > 1;
    return (ProseMarkup){.fault = named && (braced || apart) ? PROSE_NOT_KNOWN : NULL};
}

ProseMarkup prose_markup(const char *whole, Span rest) {
    const char *at = rest.start;
    if (*at == '\\')
        return command_markup(whole, rest);
    if (*at == '~' && is_tie(whole, at))
        return (ProseMarkup){at + 1, .open = " "};
    if (*at == '%' && is_comment(whole, at))
        return (ProseMarkup){.fault = "is shown with what follows: a comment is a line that starts "
                                      "with #, and \\% is a per cent sign"};
    if (string_starts_with(at, "{\\")) {
        const Span group = latex_take_argument(&rest), command = latex_command(group);
        if (span_is_among(command, SWITCHES))
            return (ProseMarkup){rest.start, .inside = span_trim((Span){command.end, group.end})};
    }
    const char *close = string_starts_with(at, "``") ? span_find(rest, "''") : NULL;
    if (close && !span_find_any((Span){at + 2, close}, "`"))
        return (ProseMarkup){close + 2, "“", {at + 2, close}, .close = "”"};
    const bool dash = at > whole && char_in(at[-1], LETTERS) && string_starts_with(at, "--");
    if (dash && char_in(at[2], LETTERS) && at[2] <= 'Z') /* as in Runge--Kutta */
        return (ProseMarkup){at + 2, .open = "–"};
    return (ProseMarkup){0};
}
