/* The first pass over a method's text: its header lines and its comments. */
#include "method/scan/pass.h"

#include "base/memory.h"
#include "base/shelf.h"
#include "base/unicode.h"
#include "method/scan/latex.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Reader *reader;
    Source out;
    size_t line_number;
    bool barred; /* the text has a bar, and so is no C */
    bool uncomment;
    bool begun;         /* something other than headers and comments has been met */
    const char *closer; /* of the block comment that is open, or NULL */
    const char *opener; /* where that began */
} Preprocessor;

/* Whether the line gives the name, description, origin or aliases. If so, they are taken. These
 * lines have no comments, since their text may hold a "#". */
static bool read_words(Reader *reader, const char *line) {
    Method *method = reader->method;
    const char *name = header_value(line, "name", false);
    const char *about = header_value(line, "about", false);
    const char *origin = header_value(line, "origin", false);
    const char *aliases = header_value(line, "aliases", false);
    if (name && *name) {
        string_replace(&method->title, name);
        reader->titled = true;
    }
    if (about)
        strings_add(&method->about, about);
    if (origin)
        string_replace(&method->origin, origin);
    Strings names = aliases ? strings_split(aliases, ',') : (Strings){0};
    for (size_t i = 0; i < names.count; i++)
        strings_add(&method->aliases, string_trim(names.items[i]));
    strings_free(&names);
    return name || about || origin || aliases;
}

/* Reads up to the first `close` that is neither doubled nor after a backslash, and returns it. */
static const char *read_quoted(const char *at, char close, bool backslashes, Text *out) {
    for (; *at; at++) {
        if (at[1] && (backslashes ? *at == '\\' : *at == close && at[1] == close))
            at++;
        else if (*at == close)
            break;
        text_add_char(out, *at);
    }
    return at;
}

/* Whether the whole line is a title in Markdown or LaTeX. If so, it is taken. */
static bool read_heading(Reader *reader, const char *line) {
    Text title = {0};
    bool whole = string_starts_with(line, LATEX_EXACT_TITLE);
    if (whole)
        text_add(&title, line + strlen(LATEX_EXACT_TITLE));
    else if (string_starts_with(line, "**"))
        whole = strcmp(read_quoted(line + 2, '*', true, &title), "**") == 0;
    else if (string_starts_with(line, "\\textbf{"))
        whole = strcmp(latex_read_words(strchr(line, '{') + 1, &title), "}") == 0;
    if (whole)
        reader_title(reader, text_string(&title));
    text_free(&title);
    return whole;
}

/* "order", "embedded order" or "mode", with its value; NULL if the line sets none of them. */
static const char *setting_of(const char *line, const char **value) {
    static const char *const keys[] = {"order", "embedded order", "mode"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        *value = header_value(line, keys[i], strcmp(keys[i], "mode") != 0);
        if (*value)
            return keys[i];
    }
    return NULL;
}

/* Whether the line is code that sets the name or the mode to a string. If so, it is taken. */
static bool read_string(Reader *reader, const char *line, Place place) {
    const char *mode = header_value(line, "mode", true);
    const char *value = mode ? mode : header_value(line, "name", true);
    if (!value || !char_in(*value, "\"'"))
        return false;
    Text string = {0};
    const char *close = read_quoted(value + 1, *value, *value == '"', &string);
    const bool whole = *close && !close[1 + strspn(close + 1, ",;")];
    if (whole && mode)
        reader_try_setting(reader, "mode", text_string(&string), place);
    else if (whole)
        reader_title(reader, text_string(&string));
    text_free(&string);
    return whole;
}

/* The length of the mark with which some language begins each line of a comment. */
static size_t comment_prefix(const char *at) {
    if (string_starts_with(at, "//") || string_starts_with(at, "/*"))
        return strspn(at, "/*!");
    if (string_starts_with(at, "*/") || string_starts_with(at, "\"\"\""))
        return strspn(at, "*/\"");
    if (char_in(*at, "#%!>;"))
        return strspn(at, (char[]){*at, '\0'});
    const size_t length = string_starts_with(at, "--") ? 2 : char_in(*at, "*C'");
    return length && (!at[length] || char_in(at[length], " \t\n")) ? length : 0;
}

static size_t prompt_length(const char *at) {
    static const char *const prompts[] = {">>> ", ">> ", "julia> ", "... "};
    for (size_t i = 0; i < COUNT_OF(prompts); i++)
        if (string_starts_with(at, prompts[i]))
            return strlen(prompts[i]);
    return 0;
}

static const char *last_before(const char *at, Span line) {
    while (at > line.start && char_in(at[-1], " \t"))
        at--;
    return at > line.start ? at - 1 : "";
}

/* 1 // 2 is a fraction in Julia; 0.5 // 1/2 and 1 // last stage end in comments. */
static bool slashes_divide(const char *at, Span line) {
    const char *last = last_before(at, line);
    if (!*last)
        return false;
    if (*last == '.' && last + 1 == at && char_in(*last_before(last, line), ")]"))
        return true; /* [1, 1] .// 2 */
    if (!char_in(*last, DIGITS LETTERS ")") && (unsigned char)*last < 0x80)
        return char_in(*last, "]") && char_in(*skip_blanks(at + 2), DIGITS);
    if (last + 1 == at && !char_in(at[2], " \t\n"))
        return true;
    while (last > line.start && char_in(*last, DIGITS))
        last--;
    const char *next = skip_blanks(at + 2);
    const size_t letters = strspn(next, LETTERS);
    return *last != '.' && next < line.end &&
           !(letters > 1 && next[letters] == ' ' && char_in(next[letters + 1], LETTERS));
}

/* What a spreadsheet shows where it has no number: #DIV/0!, #N/A or ####. */
static bool is_failed_cell(const char *at, Span line) {
    const size_t length = strspn(at, "#" LETTERS "/0!?");
    const Span cell = {at, at + length};
    return (span_is_among(cell, "#DIV/0! #N/A #NAME? #NUM! #REF! #VALUE! #WERT! #ZAHL! #BEZUG!") ||
            (at > line.start && char_in(at[-1], ",;") && strspn(at, "#") == length)) &&
           (cell.end == line.end || char_in(*cell.end, ",;\t\""));
}

static bool begins_comment(const Preprocessor *pass, const char *at, Span line) {
    if (!char_in(*at, "#%!/"))
        return false;
    const char before = (char)(at > line.start ? at[-1] : '\0');
    if (*at == '#')
        return before != '#' && !is_failed_cell(at, line) &&
               !string_starts_with(at, "#1}"); /* TeX */
    if (*at == '/')
        return at[1] == '/' && !slashes_divide(at, line);
    if (pass->reader->latex)
        return *at == '%' && before != '\\';
    if (*at == '!') /* neither a factorial nor Rust's vec! */
        return !char_in(before, DIGITS LETTERS ")");
    const bool percent =
        char_in(before, DIGITS) || (char_in(*last_before(at, line), DIGITS) &&
                                    (at + 1 == line.end || char_in(at[1], ",;\t\"")));
    return !percent && !(char_in(before, LETTERS) && char_in(at[1], LETTERS));
}

/* Opens a block comment if one begins here, and returns the length of its mark. */
static size_t open_block(Preprocessor *pass, const char *at) {
    static const char *const marks[][2] = {{"/*", "*/"}, {"<!--", "-->"}, {"\"\"\"", "\"\"\""}};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        const char *mark = marks[i][0];
        if (pass->uncomment && string_starts_with(at, marks[i][1]))
            return strlen(marks[i][1]);
        if (*at != *mark || !string_starts_with(at, mark) || (*at == '"' && char_in(at[3], ",;")))
            continue;
        pass->closer = pass->uncomment ? NULL : marks[i][1];
        pass->opener = at;
        return strlen(mark);
    }
    return 0;
}

/* Box characters, and the italic and wide letters of typeset mathematics, as on a keyboard. */
static Rune keyboard_rune(Rune rune) {
    if (rune < 0x80)
        return rune;
    if (rune_in(rune, "│┃┆┇┊┋╎╏║¦∣‖⎪⏐"))
        return '|';
    if (rune >= 0x2500 && rune <= 0x257F)
        return rune_in(rune, "─━┄┅┈┉╌╍═") ? '-' : '+';
    if (rune >= 0xFF01 && rune <= 0xFF5E)
        return rune - 0xFF01 + '!';
    if (rune >= 0x1D400 && rune <= 0x1D6A3)
        return (Rune)LETTERS[(rune - 0x1D400 + 26) % 52];
    if (rune >= 0x1D6FC && rune <= 0x1D714)
        return rune - 0x1D6FC + U'α';
    return rune == U'ℎ' ? 'h' : rune == U'∆' ? U'Δ' : rune == U'∗' ? '*' : rune;
}

/* Copies a fraction such as ¹⁄₁₂ in plain digits, and returns its end; or else returns `at`. */
static const char *copy_raised_fraction(Preprocessor *pass, const char *at) {
    char plain[24] = "";
    size_t length = 0;
    const char *end = at, *next = at;
    for (char (*digit)(Rune) = unicode_plain_superscript; length + 1 < sizeof plain; end = next) {
        const Rune rune = unicode_next(&next);
        if (length > 0 && digit == unicode_plain_superscript && rune_in(rune, "/⁄")) {
            digit = unicode_plain_subscript;
            plain[length++] = '/';
        } else if (char_in(digit(rune), DIGITS)) {
            plain[length++] = digit(rune);
        } else {
            break;
        }
    }
    if (!strchr(plain, '/') || plain[length - 1] == '/')
        return at;
    source_insert(&pass->out, at, plain);
    return end;
}

static const char *copy_rune(Preprocessor *pass, const char *at, Span line) {
    if ((unsigned char)*at >= 0x80 && (at == line.start || !char_in(at[-1], DIGITS LETTERS ")"))) {
        const char *end = copy_raised_fraction(pass, at);
        if (end > at)
            return end;
    }
    const char *end = at;
    const Rune rune = unicode_next(&end);
    if (keyboard_rune(rune) == rune) {
        source_copy(&pass->out, at, end);
        return end;
    }
    Text plain = {0};
    unicode_add(&plain, keyboard_rune(rune));
    source_insert(&pass->out, at, text_string(&plain));
    text_free(&plain);
    return end;
}

/* Copies the start of "#define A21 0.5" as "A21 =", and returns the rest of the line. */
static Span copy_definition(Preprocessor *pass, Span line) {
    static const char DEFINE[] = "#define ";
    if (!string_starts_with(line.start, DEFINE))
        return line;
    const Word name = word_at(line.start + strlen(DEFINE), line.end);
    if (name.kind != TOKEN_NAME || !char_in(*name.end, " \t") ||
        !char_in(*skip_blanks(name.end), DIGITS "(-."))
        return line;
    source_copy(&pass->out, name.start, name.end);
    source_insert(&pass->out, name.end, " =");
    return (Span){name.end, line.end};
}

/* Copies what is not a comment. */
static void copy_code(Preprocessor *pass, Span line) {
    for (const char *at = line.start; at < line.end;) {
        const size_t mark = pass->closer || !char_in(*at, "/*<-\"") ? 0 : open_block(pass, at);
        at += mark;
        if (pass->closer) {
            const char *close = span_find((Span){at, line.end}, pass->closer);
            at = close ? close + strlen(pass->closer) : line.end;
            pass->closer = close ? NULL : pass->closer;
            source_insert(&pass->out, at, " ");
        } else if (!mark && begins_comment(pass, at, line)) {
            return;
        } else if (!mark) {
            at = copy_rune(pass, at, line);
        }
    }
}

/* Cuts off the "...", "&" or "\" with which code continues a line, if there is one. */
static bool cut_continuation(Preprocessor *pass, size_t from) {
    Text *text = &pass->out.text;
    const Span line = span_trim((Span){text->data + from, text->data + text->length});
    const bool dots = span_length(line) >= 3 && string_starts_with(line.end - 3, "...");
    if (pass->reader->latex || line.start == line.end || span_find_any(line, "|"))
        return false;
    if (*line.start == '&' && from > 0 && text->data[from - 1] == ' ')
        text->data[line.start - text->data] = ' ';
    const bool ampersand = span_find_any(line, "&") == line.end - 1 && span_length(line) > 1 &&
                           !char_in(*last_before(line.end - 1, line), DIGITS);
    const bool fortran = ampersand || (line.end[-1] == '&' && span_find_any(line, ",="));
    if (!dots && !fortran && line.end[-1] != '\\')
        return false;
    text_truncate(text, (size_t)(line.end - text->data) - (dots ? 3 : 1));
    if (dots || fortran)
        source_insert(&pass->out, pass->out.from->text.data, " ");
    return true;
}

/* LaTeX and Markdown have no place for a setting but a comment. */
static void read_hidden_setting(Preprocessor *pass, char *line) {
    const size_t mark = string_starts_with(line, "<!--") ? 4 : *line == '%';
    char *close = strstr(line + mark, "-->");
    if (close)
        *close = '\0';
    const char *value = NULL;
    const char *key = mark ? setting_of(string_trim(line + mark), &value) : NULL;
    if (key && (pass->reader->latex || mark > 1))
        reader_try_setting(pass->reader, key, value, (Place){pass->line_number, 1});
}

static bool is_header(Preprocessor *pass, Span line) {
    char *copy = span_copy(line);
    char *text = string_trim(copy);
    const bool header = read_words(pass->reader, text) ||
                        read_string(pass->reader, text, (Place){pass->line_number, 1}) ||
                        (!pass->begun && read_heading(pass->reader, text)) ||
                        string_starts_with(text, "```") ||
                        (string_starts_with(text, "sep=") && strlen(text) < 6) ||
                        (*text == '>' && !pass->uncomment);
    if (*text == '>' && pass->begun && !pass->uncomment && strpbrk(text, DIGITS))
        reader_assume(pass->reader, "Lines that begin with > are left out.");
    if (!header)
        read_hidden_setting(pass, text);
    free(copy);
    return header;
}

/* Takes the line that was just copied back, if it gives an order or a mode. */
static bool read_setting(Preprocessor *pass, size_t from, Span line) {
    char *copy = span_copy(span_strip(span_of(pass->out.text.data + from), "", " \t,;"));
    const char *value = NULL;
    const char *key = setting_of(string_trim(copy), &value);
    bool ok = true;
    if (key && !strchr(value, '|')) {
        const char *typed = source_origin(&pass->out, pass->out.text.data + from + (value - copy));
        const char *start = source_origin(pass->out.from, line.start);
        const size_t offset = typed > start ? (size_t)(typed - start) : 0;
        const Place place = {pass->line_number, place_of_offset(start, offset).column};
        ok = reader_setting(pass->reader, key, value, place);
        text_truncate(&pass->out.text, from);
    }
    free(copy);
    return ok;
}

/* A spreadsheet that holds a whole line in one cell may save it in quotes, with empty cells after
 * it. A quoted number is a cell of a row, and stays as it is. */
static Span unquoted(Span line) {
    const Span cell = span_strip(line, "", " \t,;");
    if (span_length(cell) < 3 || *cell.start != '"' ||
        span_find_any((Span){cell.start + 1, cell.end}, "\"") != cell.end - 1)
        return line;
    const Span inside = {cell.start + 1, cell.end - 1};
    const bool whole_line = span_find_any(inside, ":|") || span_find(inside, "--") ||
                            (*inside.start != '=' && span_find_any(inside, "="));
    return whole_line ? inside : line;
}

static bool copy_line(Preprocessor *pass, Span line) {
    const size_t from = pass->out.text.length;
    Span rest = unquoted(line);
    const char *first = skip_blanks(rest.start);
    if (prompt_length(first) || (pass->uncomment && comment_prefix(first))) {
        rest.start = first + size_max(prompt_length(first), comment_prefix(first));
        for (const char *at = line.start; at < rest.start; at++)
            source_insert(&pass->out, at, " ");
    }
    if (pass->closer || !is_header(pass, rest))
        copy_code(pass, pass->closer || pass->barred ? rest : copy_definition(pass, rest));
    const bool ok = read_setting(pass, from, line);
    pass->begun = pass->begun || *string_skip_space(pass->out.text.data + from);
    if (!cut_continuation(pass, from))
        source_insert(&pass->out, line.end, "\n");
    return ok;
}

static bool copy_lines(Preprocessor *pass) {
    for (const char *at = pass->reader->source.text.data; *at;) {
        const char *end = at + strcspn(at, "\n");
        pass->line_number++;
        if (!copy_line(pass, (Span){at, end}))
            return false;
        at = end + (*end == '\n');
    }
    return !pass->closer || reader_refuse(pass->reader, pass->opener,
                                          "this comment is never closed by %s", pass->closer);
}

/* Whether any line is more than a title or a comment. */
static bool has_substance(const char *at) {
    for (; *(at = string_skip_space(at)); at += strcspn(at, "\n")) {
        const Span line = span_trim((Span){at, at + strcspn(at, "\n")});
        const char *mark = span_find_any(line, "|=:[&");
        if (!comment_prefix(at) && (!char_in(*at, LETTERS) || (mark && mark + 1 < line.end)))
            return true;
    }
    return false;
}

/* LaTeX in a title or a comment does not count. */
static bool has_latex(const char *at) {
    bool found = false;
    for (; !found && *(at = string_skip_space(at)); at += strcspn(at, "\n")) {
        char *line = string_copy_bytes(at, strcspn(at, "\n"));
        const Span key = {line, line + strspn(line, LETTERS)};
        line[strcspn(line, "#%")] = '\0';
        found = !span_is_among(key, "name about origin aliases") && !char_in(*line, ">*/!") &&
                latex_is_used(line);
        free(line);
    }
    return found;
}

bool preprocess(Reader *reader) {
    const Preprocessor fresh = {.reader = reader, .barred = strchr(reader->source.text.data, '|')};
    reader->latex = has_latex(reader->source.text.data);
    Preprocessor pass = fresh;
    pass.out = source_rewriting(&reader->source);
    bool ok = copy_lines(&pass);
    if (ok && !has_substance(pass.out.text.data)) {
        source_free(&pass.out);
        strings_free(&reader->method->about);
        strings_free(&reader->method->aliases);
        reader->mode = (Place){0};
        pass = fresh;
        pass.uncomment = true;
        pass.out = source_rewriting(&reader->source);
        ok = copy_lines(&pass);
    }
    source_replace(&reader->source, &pass.out);
    return ok;
}
