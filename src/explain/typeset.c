#include "explain/typeset.h"

#include "base/greek.h"
#include "base/memory.h"
#include "base/sign.h"
#include "method/scan/span.h"
#include "plot/picture/svg.h"

#include <stdlib.h>
#include <string.h>

/* What stands in a formula for a character that is no Greek letter and no Sign, or NULL. */
static const char *symbol_of(Rune rune) {
    static const struct {
        Rune rune;
        const char *latex;
    } symbols[] = {
        {U'−', "-"},
        {U'ŷ', "\\hat y"},
        {U'ỹ', "\\tilde y"},
        {U'ĥ', "\\hat h"},
        {'\\', "\\backslash"},
        {'{', "\\{"},
        {'}', "\\}"},
        {'~', "\\sim"},
        {'<', "<"},
        {'>', ">"},
        {'|', "|"},
        {'^', "\\hat{\\ }"},
        {U'○', "\\circ"},
        {U'✓', "\\surd"},
        {U'✗', "\\times"},
        {U'✕', "\\times"},
        {U'●', "\\bullet"},
        {U'°', "{}^\\circ"},
        {U'▸', "\\triangleright"},
        {U'▶', "\\triangleright"},
        {U'ο', "o"},
        {U'ς', "\\varsigma"},
    };
    for (size_t i = 0; i < COUNT_OF(symbols); i++)
        if (symbols[i].rune == rune)
            return symbols[i].latex;
    return NULL;
}

/* Adds a letter with an accent, if it is one that TeX's own fonts can build. */
static bool add_accented(Rune rune, Text *out) {
    static const struct {
        const char *accent, *letters, *bases;
    } accents[] = {
        {"'", "áćéíńóśúýźÁĆÉÍÓŚÚ", "aceinosuyzACEIOSU"},
        {"`", "àèìòùÀÈ", "aeiouAE"},
        {"^", "âêîôûÂÊÔ", "aeiouAEO"},
        {"\"", "äëïöüÄËÖÜ", "aeiouAEOU"},
        {"~", "ãñõÃÑÕ", "anoANO"},
        {"v", "čěňřšžČŘŠŽ", "cenrszCRSZ"},
        {"c", "çşÇŞ", "csCS"},
        {"u", "ăğ", "ag"},
        {"H", "őű", "ou"},
        {"r", "åůÅ", "auA"},
        {".", "żŻİ", "zZI"},
        {"", "øØłŁ", "oOlL"},
        {"s", "ß", "s"},
    };
    for (size_t i = 0; i < COUNT_OF(accents); i++) {
        const char *letters = accents[i].letters;
        for (const char *base = accents[i].bases; *base; base++) {
            if (unicode_next(&letters) != rune)
                continue;
            if (out)
                text_printf(out,
                            *accents[i].accent && rune != U'ß' ? "\\mbox{\\%s{%s%c}}"
                                                               : "\\mbox{\\%s%s%c}",
                            accents[i].accent, *base == 'i' ? "\\" : "", *base);
            return true;
        }
    }
    return false;
}

/* Any other character is spelled in ASCII. */
static void add_plain(Rune rune, Text *out) {
    if (add_accented(rune, out))
        return;
    Text character = {0};
    Text ascii = {0};
    unicode_add(&character, rune < ' ' ? ' ' : rune);
    unicode_add_shown(&ascii, text_string(&character), CHARSET_ASCII);
    for (const char *at = text_string(&ascii); *at; at++)
        if (*at == '^' || *at == '"')
            text_add(out, *at == '^' ? "\\mbox{\\^{}}" : "\\mbox{''}");
        else
            text_printf(out, "%s%c", strchr("#$%&_", *at) ? "\\" : "", *at);
    text_free(&character);
    text_free(&ascii);
}

/* TeX takes no second script of a kind on one base. */
static void open_script(bool raised, Text *out) {
    text_printf(out, "%s%c{", strchr("}'", out->data[out->length - 1]) ? "{}" : "",
                raised ? '^' : '_');
}

static void add_run(const char **at, bool raised, Text *out) {
    char (*const plain_of)(Rune) = raised ? unicode_plain_superscript : unicode_plain_subscript;
    const char *next = *at;
    for (char plain; (plain = plain_of(unicode_next(&next))); *at = next)
        text_add_char(out, plain);
    text_add_char(out, '}');
}

static bool starts_script(const char *at, bool raised) {
    return (raised ? unicode_plain_superscript : unicode_plain_subscript)(unicode_next(&at));
}

/* Adds the raised or lowered characters at *at, if there are any. Raised ones that follow lowered
 * ones stand above them, as in ζ₁ⁿ and at the ends of an integral. */
static bool add_script(const char **at, bool raised, Text *out) {
    if (!starts_script(*at, raised))
        return false;
    open_script(raised, out);
    add_run(at, raised, out);
    if (!raised && starts_script(*at, true)) {
        text_add(out, "^{");
        add_run(at, true, out);
    }
    return true;
}

/* The length of a number's "e-6", or 0. */
static size_t exponent_length(const char *start, const char *at) {
    if (at == start || !strchr(DIGITS, at[-1]) || *at != 'e')
        return 0;
    const size_t head = at[1] == '-' || at[1] == '+' ? 2 : 1, digits = strspn(at + head, DIGITS);
    return digits > 0 ? head + digits : 0;
}

static const Sign *take_accent(const char **at) {
    const char *next = *at;
    const Sign *sign = sign_of(unicode_next(&next));
    if (!sign || sign->kind != SIGN_ACCENT)
        return NULL;
    *at = next;
    return sign;
}

static void add_command(const Sign *sign, Text *out) {
    text_printf(out, "\\%.*s%s", (int)strcspn(sign->commands, " "), sign->commands,
                sign->kind == SIGN_ACCENT ? "" : " ");
}

static void add_symbol(const char **at, Text *out) {
    const Rune rune = unicode_next(at);
    const Sign *sign = sign_of(rune), *accent = take_accent(at);
    const bool prime = rune == '\'' || rune == U'′' || rune == U'″' || rune == U'‴';
    if (accent)
        add_command(accent, out);
    text_add(out, accent ? "{" : prime && string_ends_with(out->data, "}") ? "{}" : "");
    const GreekLetter *greek = greek_letter(rune);
    if (greek)
        text_printf(out, "\\%s ", greek->variant ? greek->variant : greek->name);
    else if (sign && sign->kind != SIGN_ACCENT)
        add_command(sign, out);
    else if (symbol_of(rune))
        text_printf(out, "%s ", symbol_of(rune));
    else
        add_plain(rune, out);
    text_add(out, accent ? "}" : "");
}

static void add_formula(const char *formula, bool alone, Text *out);

/* From an opening bracket to its closing one; 0 if it has none. */
static size_t bracket_length(const char *opening) {
    size_t length = 0;
    for (long depth = 1; depth > 0 && opening[++length];)
        depth += (opening[length] == '(') - (opening[length] == ')');
    return opening[length] ? length : 0;
}

/* The length of a script without brackets. A power may have a sign and decimals, but a full stop
 * after it is the sentence's. */
static size_t bare_script_length(const char *script, bool raised) {
    const char *first = script + (raised && *script == '-'), *end = first;
    const Rune rune = unicode_next(&end);
    if (!greek_is_letter(rune) && rune != U'∞')
        end = first + strspn(first, raised && strchr(DIGITS, *first) ? DIGITS : LETTERS DIGITS);
    if (raised && *end == '.' && strspn(end + 1, DIGITS) > 0)
        end += 1 + strspn(end + 1, DIGITS);
    return end > first ? (size_t)(end - script) : 0;
}

/* Takes a script that is typed, as in f_ty, y^-2.5 or e^(-t). NULL if there is none at *at. The
 * caller frees it. */
static char *take_typed_script(const char *start, const char **at) {
    const bool raised = **at == '^';
    if (*at == start || !(raised || **at == '_'))
        return NULL;
    const char *first = *at + 1;
    const bool bracketed = *first == '(';
    const size_t length = bracketed ? bracket_length(first) : bare_script_length(first, raised);
    if (length == 0)
        return NULL;
    *at = first + length + bracketed;
    return string_copy_bytes(first + bracketed, length - bracketed);
}

static bool add_typed_script(const char *start, const char **at, Text *out) {
    const bool raised = **at == '^', bracketed = (*at)[1] == '(';
    char *script = take_typed_script(start, at);
    if (!script)
        return false;
    open_script(raised, out);
    if (!raised && !bracketed)
        text_add(out, script);
    else
        add_formula(script, false, out);
    text_add_char(out, '}');
    free(script);
    return true;
}

/* Adds √3, √(…) or sqrt(…) with its bar, if one is at *at. */
static bool add_root(const char **at, Text *out) {
    enum { MOST_UNDER_BAR = 60 }; /* bytes: TeX breaks no line there */
    const char *sign = string_starts_with(*at, "sqrt(") ? "sqrt" : "√";
    if (!string_starts_with(*at, sign))
        return false;
    const char *first = *at + strlen(sign);
    const bool bracketed = *first == '(';
    const size_t length = bracketed ? bracket_length(first) : strspn(first, DIGITS);
    if (length == 0 || length > MOST_UNDER_BAR ||
        (!bracketed && first[length] == '.' && strspn(first + length + 1, DIGITS) > 0))
        return false;
    char *radicand = string_copy_bytes(first + bracketed, length - bracketed);
    text_add(out, "\\sqrt{");
    add_formula(radicand, false, out);
    text_add_char(out, '}');
    free(radicand);
    *at = first + length + bracketed;
    return true;
}

/* Adds a fraction of whole numbers that stands by itself at *at, if there is one. Set upright, it
 * needs no dot before a letter. */
static bool add_fraction(const char *start, const char **at, Text *out) {
    const size_t above = strspn(*at, DIGITS);
    const bool begins =
        *at == start || strchr(" (-", (*at)[-1]) || string_ends_with(out->data, "\\cdot ");
    if (above == 0 || (*at)[above] != '/' || !begins)
        return false;
    const char *below = *at + above + 1, *end = below + strspn(below, DIGITS);
    const bool times = string_starts_with(end, "·");
    if (end == below || !(times || strchr(" ),", *end)))
        return false;
    text_printf(out, "\\frac{%.*s}{%.*s}", (int)above, *at, (int)(end - below), below);
    *at = times && strspn(end + strlen("·"), LETTERS) > 0 ? end + strlen("·") : end;
    return true;
}

/* Whether a * marks a letter, as in α*₂ or L*, and is not a product. */
static bool is_star(const char *start, const char *at) {
    const char *next = at + 1;
    return *at == '*' && at > start && !strchr(" *", at[-1]) &&
           (strchr(" ,.)", *next) || unicode_plain_subscript(unicode_next(&next)));
}

static bool is_product(const char *start, const char *at) {
    return *at == '*' && at > start && at[-1] != '*' && at[1] != '*' && !is_star(start, at);
}

/* Three letters in a row are a name, such as sin, and so are Re and Im. */
static bool starts_name(const char *at) {
    return strspn(at, LETTERS) > 2 || string_starts_with(at, "Re") || string_starts_with(at, "Im");
}

/* TeX ignores spaces in a formula, and breaks it only after an operator. */
static void add_space(const char *start, const char **at, Text *out) {
    const size_t spaces = strspn(*at, " ");
    const bool listed = *at > start && (*at)[-1] == ',';
    *at += spaces;
    const bool named = starts_name(*at) || string_ends_with(out->data, "{}");
    text_add(out, spaces > 1 ? "\\quad " : listed || named ? "\\ " : " ");
    text_add(out, spaces > 1 || listed ? "\\allowbreak " : "");
}

/* Adds to a formula that has been opened, which stands `alone` on its line or else among words. */
static void add_formula(const char *formula, bool alone, Text *out) {
    for (const char *at = formula; *at;) {
        const size_t letters = strspn(at, LETTERS), exponent = exponent_length(formula, at);
        if (add_root(&at, out))
            continue;
        if (exponent > 0) {
            text_printf(out, "\\mbox{e}{%.*s}", (int)exponent - 1, at + 1);
            at += exponent;
        } else if (starts_name(at)) {
            text_printf(out, "\\mathrm{%.*s}%s", (int)letters, at, at[letters] == ' ' ? "{}" : "");
            at += letters;
        } else if (is_star(formula, at)) {
            open_script(true, out);
            text_printf(out, "%c}", *at++);
        } else if (is_product(formula, at)) {
            text_add(out, "\\cdot ");
            at++;
        } else if (*at == ' ') {
            add_space(formula, &at, out);
        } else if (!(alone && add_fraction(formula, &at, out)) &&
                   !add_typed_script(formula, &at, out) && !add_script(&at, true, out) &&
                   !add_script(&at, false, out)) {
            add_symbol(&at, out);
        }
    }
}

static bool is_mathematical(Rune rune) {
    return greek_letter(rune) || sign_of(rune) || symbol_of(rune) ||
           unicode_plain_subscript(rune) || unicode_plain_superscript(rune);
}

void typeset_formula(const char *formula, Text *out) {
    text_add(out, "${}");
    add_formula(formula, true, out);
    text_add_char(out, '$');
}

void typeset_words(const char *words, Text *out) {
    for (const char *first = words; *words;) {
        const char *start = words, *next = words;
        while (is_mathematical(unicode_next(&next)))
            words = next;
        if (words > start) {
            char *formula = string_copy_bytes(start, (size_t)(words - start));
            text_add_char(out, '$');
            add_formula(formula, false, out);
            text_add_char(out, '$');
            free(formula);
            continue;
        }
        const Rune rune = unicode_next(&words);
        const bool opens = start == first || strchr(" (", start[-1]);
        if (rune == U'–' || rune == U'—')
            text_add(out, rune == U'–' ? "--" : "---");
        else if (rune == U'“' || (opens && rune == '"'))
            text_add(out, "``");
        else if (rune == U'‘' || (opens && rune == '\'' && strspn(words, LETTERS) > 1))
            text_add(out, "`");
        else
            add_plain(rune, out);
    }
}

void typeset_verbatim(const char *typed, Text *out) {
    while (*typed) {
        const char *start = typed;
        const Rune rune = unicode_next(&typed);
        char *character = string_copy_bytes(start, (size_t)(typed - start));
        if (rune < 0x80 && !strchr(LETTERS DIGITS " ", (int)rune))
            text_printf(out, "\\symbol{%d}", (int)rune);
        else
            typeset_words(character, out);
        free(character);
    }
}

Rune typeset_first_lost(const char *text) {
    Text latex = {0};
    Rune lost = 0;
    while (*text && !lost) {
        const Rune rune = unicode_next(&text);
        if (rune < 0x80 || is_mathematical(rune))
            continue;
        text_truncate(&latex, 0);
        add_plain(rune, &latex);
        lost = strcmp(text_string(&latex), "?") == 0 ? rune : 0;
    }
    text_free(&latex);
    return lost;
}

/* Whether it has a letter of a language, and not of mathematics. */
static bool has_accent(const char *word) {
    while (*word)
        if (add_accented(unicode_next(&word), NULL))
            return true;
    return false;
}

static bool is_function(const char *word) {
    word += *word == '(';
    return strcmp(word, "sin") == 0 || strcmp(word, "cos") == 0 || strcmp(word, "exp") == 0;
}

/* Prose starts with two letters, or is the article, and has no sign of a formula in it; or it is
 * a compound such as A-stable or y's, or has a sign that no formula has. `next` is the word after
 * it, or NULL. */
static bool is_prose(const char *word, const char *next) {
    word += string_starts_with(word, "“") ? strlen("“") : strspn(word, "([\"'");
    if (strcmp(word, "a") == 0 || strcmp(word, "A") == 0 || strcmp(word, "I") == 0)
        return next && (!*next || strchr(DIGITS, *next) || strspn(next, LETTERS) > 0 ||
                        is_prose(next, NULL));
    if (strpbrk(word, "&#$\\") || strstr(word, "://") || strstr(word, "—") ||
        strcmp(word, "–") == 0 || string_starts_with(word, "e.g.") ||
        string_starts_with(word, "i.e.") || strcmp(word, "and/or") == 0)
        return true;
    const char *hyphen = strchr(word, '-');
    const bool compound = hyphen && strspn(hyphen + 1, LETTERS) > 2 && !strpbrk(hyphen, "(*/^");
    if (compound || string_ends_with(word, "'s") || has_accent(word))
        return true;
    for (const char *at = word; *at;)
        if (is_mathematical(unicode_next(&at)))
            return false;
    const size_t letters = strspn(word, LETTERS);
    const bool product = /* as hL and nh are */
        letters == 2 && word[0] >= 'a' && (word[1] <= 'Z' || strcspn(word, "aeiouy") >= 2);
    return letters > 1 && !product && !is_function(word) && !strpbrk(word, "(=/[+*");
}

/* A word of a formula. Punctuation outside brackets ends the formula; returns whether
 * it goes on. */
static bool add_formula_word(char *word, bool open, long *depth, Text *out) {
    char *last = word + strlen(word) - 1;
    char stop[2] = "";
    for (const char *at = word; *at; at++)
        *depth += (*at == '(') - (*at == ')');
    if (*depth <= 0 && last > word && strchr(",.:;?", *last)) {
        stop[0] = *last;
        *last = '\0';
    }
    if (!open)
        text_add(out, !word[1] && strchr("+-=", *word) ? "${}" : "$");
    add_formula(word, false, out);
    text_printf(out, "%s%s", *stop ? "$" : "", stop);
    return !*stop;
}

void typeset_line(const char *line, Text *out) {
    Strings words = strings_split(line, ' ');
    bool open = false;
    long depth = 0;
    for (size_t i = 0; i < words.count; i++) {
        char *word = words.items[i];
        const bool prose = is_prose(word, i + 1 < words.count ? words.items[i + 1] : NULL);
        const bool last = i + 1 == words.count;
        if (!*word && i > 0 && !last && *words.items[i - 1]) {
            text_add(out, "\\quad");
        } else if (*word ? prose : last) {
            text_printf(out, "%s%s", open ? "$" : "", i > 0 ? " " : "");
            typeset_words(word, out);
            open = false;
        } else if (*word) {
            /* TeX would run a number into the word before it, and sin into its argument. */
            const bool abuts =
                open &&
                (is_function(words.items[i - 1]) ||
                 (strchr(DIGITS, *word) && strchr(LETTERS DIGITS ")", out->data[out->length - 1])));
            text_add(out, abuts ? "\\ " : i > 0 ? " " : "");
            open = add_formula_word(word, open, &depth, out);
        }
    }
    text_add(out, open ? "$" : "");
    strings_free(&words);
}

static void add_html(const char *word, bool formula, Text *out);

/* Adds the script at *at, if there is one: typed, or of lowered or raised characters. */
static bool add_html_script(const char *word, const char **at, bool formula, Text *out) {
    const bool raised = **at == '^' || starts_script(*at, true);
    char (*const plain_of)(Rune) = raised ? unicode_plain_superscript : unicode_plain_subscript;
    Text run = {0};
    const char *next = *at;
    for (char plain; (plain = plain_of(unicode_next(&next))); *at = next)
        text_add_char(&run, plain);
    char *script = run.data ? text_take(&run) : formula ? take_typed_script(word, at) : NULL;
    if (!script)
        return false;
    text_add(out, raised ? "<sup>" : "<sub>");
    add_html(script, true, out);
    text_add(out, raised ? "</sup>" : "</sub>");
    free(script);
    return true;
}

static void add_html(const char *word, bool formula, Text *out) {
    for (const char *at = word; *at;) {
        const char *start = at;
        const size_t exponent = exponent_length(word, at);
        if (add_html_script(word, &at, formula, out))
            continue;
        if (string_starts_with(at, "sqrt(")) {
            text_add(out, "√");
            at += strlen("sqrt");
            continue;
        }
        if (exponent > 0 || starts_name(at)) {
            at += exponent > 0 ? exponent : strspn(at, LETTERS);
            text_add_bytes(out, start, (size_t)(at - start));
            continue;
        }
        const Rune rune = unicode_next(&at);
        take_accent(&at);
        if (rune == '<' || rune == '>' || rune == '&')
            svg_add_escaped((char[]){*start, '\0'}, out);
        else if (formula && (rune == '-' || rune == '\'' || is_product(word, start)))
            text_add(out, rune == '-' ? "−" : rune == '*' ? "·" : "′");
        else if (formula && (strchr(LETTERS, *start) || (rune >= U'α' && rune <= U'ω')))
            text_printf(out, "<i>%.*s</i>", (int)(at - start), start);
        else
            text_add_bytes(out, start, (size_t)(at - start));
    }
}

void typeset_html(const char *line, Text *out) {
    Strings words = strings_split(line, ' ');
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        if (i > 0) /* a line is not broken at an equals sign */
            text_add(out, strcmp(words.items[i - 1], "=") == 0 || strcmp(word, "=") == 0 ? "&nbsp;"
                                                                                         : " ");
        add_html(word, !is_prose(word, i + 1 < words.count ? words.items[i + 1] : NULL), out);
    }
    strings_free(&words);
}

/* The arms of a character that draws lines: left, right, up and down. NULL for any other. */
static const char *arms_of(Rune rune) {
    static const struct {
        Rune rune;
        const char *arms;
    } lines[] = {{U'─', "lr"},  {U'│', "ud"},  {U'╰', "ru"},  {U'╯', "lu"},
                 {U'┴', "lru"}, {U'┬', "lrd"}, {U'┼', "lrud"}};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        if (lines[i].rune == rune)
            return lines[i].arms;
    return NULL;
}

/* A cell is 2 units wide and 4 high. */
void typeset_drawing(const Strings *rows, Text *out) {
    size_t columns = 0;
    for (size_t row = 0; row < rows->count; row++)
        columns = size_max(columns, unicode_width(rows->items[row]));
    text_printf(out, "\\setlength{\\unitlength}{2.5pt}\\begin{picture}(%zu,%zu)(-1,-2)\n",
                2 * columns, 4 * rows->count);
    for (size_t row = 0; row < rows->count; row++) {
        const char *at = rows->items[row];
        for (size_t x = 0, y = 4 * (rows->count - 1 - row); *at; x += 2) {
            const char *next = at, *arms = arms_of(unicode_next(&next));
            for (const char *arm = arms; arm && *arm; arm++)
                text_printf(out, "\\put(%zu,%zu){\\line(%d,%d){%d}}", x, y,
                            (*arm == 'r') - (*arm == 'l'), (*arm == 'u') - (*arm == 'd'),
                            strchr("lr", *arm) ? 1 : 2);
            if (!arms && *at != ' ') {
                text_printf(out, "\\put(%zu,%zu){\\makebox(0,0){$", x, y);
                add_symbol(&at, out);
                text_add(out, "$}}");
            } else {
                at = next;
            }
        }
        text_add_char(out, '\n');
    }
    text_add(out, "\\end{picture}");
}
