#include "lesson/prose.h"

#include "base/letter.h"
#include "base/memory.h"
#include "method/scan/latex.h"

#include <string.h>

static const char STYLES[] = "emph textbf textit textsl textsc textrm textsf texttt textnormal "
                             "underline text mbox paragraph url";
static const char SWITCHES[] = "em bf it sl sc tt bfseries itshape"; /* as in {\em stiff} */
static const char LAYOUTS[] = "center itemize quote";
static const char NUMBERED[] = "theorem lemma corollary proposition definition example exercise "
                               "problem chapter section equation figure table page lecture "
                               "eq. eqs. fig. sec. ch. thm. p. pp. no.";
static const char PARTICLES[] = "an the of and or in on to for by with at from if let that where";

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

/* A ~ is a tie only where it cannot mean "about", as it may in error~$h^2$ and step~0.1. */
static bool is_tie(const char *whole, const char *at) {
    Span word = {at, at};
    while (word.start > whole && char_in(word.start[-1], LETTERS ".,"))
        word.start--;
    if (span_length(word) == 0)
        return false;
    const bool cited =
        at[1] == '\\' && span_is_among(latex_command(span_of(at + 1)), PROSE_REFERENCES);
    const size_t digits = at[1] == '(' && at[2] != '0' ? strspn(at + 2, DIGITS ".") : 0;
    const bool no_subject = char_in(at[-1], ".,") || span_is_among(word, PARTICLES);
    return cited || (digits > 0 && at[2 + digits] == ')') || span_is_among(word, NUMBERED) ||
           (no_subject && char_in(at[1], "$\\")) ||
           (at[-1] == '.' && at[1] >= 'A' && at[1] <= 'Z'); /* as in J.~Butcher */
}

/* Whether the word round `at` starts with a drive, as C:\notes\quad does. */
static bool is_in_path(const char *whole, const char *at) {
    while (at > whole && !char_in(at[-1], " \t\n(\"'"))
        at--;
    return char_in(*at, LETTERS) && string_starts_with(at + 1, ":\\");
}

/* A per cent sign has a number before it, and a comment has the end of a sentence or of a line. */
static bool is_comment(const char *whole, const char *at) {
    const Span before = span_strip((Span){whole, at}, "", " \t");
    const bool variable = at[1 + strspn(at + 1, LETTERS)] == '%' && at[1] != '%'; /* as %HOME% is */
    return strpbrk(whole, "$\\") && !variable &&
           (before.end == before.start || char_in(before.end[-1], ".\n"));
}

/* A letter such as \'e or \H{o}. Only a word or braces tell it from the \"a\" or A\L of code. */
static ProseMarkup letter_markup(const char *whole, Span rest) {
    const Span command = latex_command(rest);
    const bool braced = *command.end == '{', grouped = rest.start > whole && rest.start[-1] == '{';
    const bool within = rest.start > whole && char_in(rest.start[-1], LETTERS);
    const Rune special = letter_named(command.start, span_length(command), 0);
    rest.start = command.end;
    const Span base = latex_take_argument(&rest);
    if (special && string_starts_with(command.end, "{}"))
        return (ProseMarkup){rest.start, .letter = special};
    if (special && (grouped || (within && span_is_among(command, "o ss"))))
        return (ProseMarkup){command.end + (*command.end == ' '), .letter = special};
    const bool single = span_length(base) == 1 || span_is(base, "\\i");
    const bool bare = within && char_in(*command.end, "aeiouyn\\"); /* but not it\'s */
    if (!single || !(braced || grouped || bare))
        return (ProseMarkup){0};
    const Rune letter = letter_named(command.start, span_length(command), (Rune)base.end[-1]);
    return (ProseMarkup){letter ? rest.start : NULL, .letter = letter};
}

static ProseMarkup command_markup(const char *whole, Span rest) {
    const Span command = latex_command(rest);
    Span after = {command.end, rest.end};
    if (span_is_among(command, PROSE_REFERENCES))
        latex_take_option(&after);
    const bool braced = after.start < after.end && *after.start == '{';
    /* A\b and notes\week1 have no command. */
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
    if (braced && span_is_among(command, "begin end") && span_is_among(argument, LAYOUTS))
        return (ProseMarkup){.end = span_trim(after).start};
    if (braced && span_is(command, "footnote"))
        return (ProseMarkup){after.start, " (", argument, .close = ")"};
    if (braced && span_is_among(command, PROSE_REFERENCES))
        return (ProseMarkup){after.start, "(", argument, ")", .fault = PROSE_NO_NUMBER};
    const bool named = char_in(*command.start, LETTERS) && span_length(command) > 1;
    const bool folder = *after.start == '\\';
    return (ProseMarkup){.fault = named && (braced || (apart && !folder)) ? PROSE_NOT_KNOWN : NULL};
}

ProseMarkup prose_markup(const char *whole, Span rest) {
    const char *at = rest.start;
    if (*at == '\\' && !is_in_path(whole, at)) {
        const ProseMarkup letter = letter_markup(whole, rest);
        return letter.end ? letter : command_markup(whole, rest);
    }
    if (*at == '~' && is_tie(whole, at))
        return (ProseMarkup){at + 1, .open = " "};
    if (*at == '~' && at > whole && !char_in(at[-1], " \t\n(") && (at[1] == '$' || at[-1] == '$'))
        return (ProseMarkup){.fault = "is shown, since it may mean \"about\": write a space, or "
                                      "\\sim within the formula"};
    if (*at == '%' && is_comment(whole, at))
        return (ProseMarkup){.fault = "is shown with what follows: a comment is a line that starts "
                                      "with #, and \\% is a per cent sign"};
    if (string_starts_with(at, "{\\")) {
        const Span group = latex_take_argument(&rest), command = latex_command(group);
        if (letter_markup(whole, group).end == group.end)
            return (ProseMarkup){rest.start, .inside = group};
        if (span_is_among(command, SWITCHES))
            return (ProseMarkup){rest.start, .inside = span_trim((Span){command.end, group.end})};
    }
    const char *close = string_starts_with(at, "``") ? span_find(rest, "''") : NULL;
    if (close && !span_find_any((Span){at + 2, close}, "`"))
        return (ProseMarkup){close + 2, "“", {at + 2, close}, .close = "”"};
    const bool dash = at > whole && char_in(at[-1], LETTERS "}$") && string_starts_with(at, "--");
    if (dash && at[2] == '-' && char_in(at[3], LETTERS))
        return (ProseMarkup){at + 3, .open = "—"};
    if (dash && char_in(at[2], LETTERS) && at[2] <= 'Z') /* as in Runge--Kutta */
        return (ProseMarkup){at + 2, .open = "–"};
    return (ProseMarkup){0};
}
