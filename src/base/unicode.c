#include "base/unicode.h"

#include "base/greek.h"
#include "base/letter.h"
#include "base/memory.h"
#include "base/sign.h"

#include <ctype.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

Rune unicode_next(const char **at) {
    static const Rune least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)*at;
    if (bytes[0] == 0)
        return 0;
    ++*at;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return RUNE_INVALID;
    const size_t more = bytes[0] < 0xE0 ? 1 : bytes[0] < 0xF0 ? 2 : 3;
    Rune rune = bytes[0] & (0x3FU >> more);
    for (size_t i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return RUNE_INVALID;
        rune = rune << 6 | (bytes[i] & 0x3FU);
    }
    if (rune < least[more] || rune > 0x10FFFF || (rune >= 0xD800 && rune <= 0xDFFF))
        return RUNE_INVALID;
    *at += more;
    return rune;
}

void unicode_add(Text *out, Rune rune) {
    static const Rune lead[] = {0, 0xC0, 0xE0, 0xF0};
    const unsigned more = rune < 0x80 ? 0 : rune < 0x800 ? 1 : rune < 0x10000 ? 2 : 3;
    text_add_char(out, (char)(lead[more] | rune >> (6 * more)));
    for (unsigned i = more; i-- > 0;)
        text_add_char(out, (char)(0x80 | (rune >> (6 * i) & 0x3F)));
}

static locale_t utf8_locale;

/* Linux and the BSDs have the first, and macOS the second. The last is the user's own. */
static void open_utf8_locale(void) {
    static const char *const names[] = {"C.UTF-8", "en_US.UTF-8", ""};
    for (size_t i = 0; i < COUNT_OF(names) && !utf8_locale; i++)
        utf8_locale = newlocale(LC_CTYPE_MASK, names[i], (locale_t)0);
}

locale_t unicode_use_locale(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, open_utf8_locale);
    return uselocale(utf8_locale);
}

/* ncurses lays out the screen by wcwidth, which knows Unicode only in a UTF-8 locale. */
size_t unicode_rune_width(Rune rune) {
    if (rune < 0x80)
        return 1;
    const locale_t before = unicode_use_locale();
    const int width = wcwidth((wchar_t)rune);
    uselocale(before);
    return width < 0 ? 1 : (size_t)width;
}

size_t unicode_width(const char *string) {
    size_t width = 0;
    while (*string)
        width += unicode_rune_width(unicode_next(&string));
    return width;
}

/* In these lists every character is followed by the ASCII one that stands for it. */
static const char SUPERSCRIPTS[] = "⁰0¹1²2³3⁴4⁵5⁶6⁷7⁸8⁹9⁺+⁻-⁽(⁾)ⁿnⁱiʲjᵏkᵐmᵖpˢsᵗtᶻzᵀT";
static const char SUBSCRIPTS[] = "₀0₁1₂2₃3₄4₅5₆6₇7₈8₉9₊+₋-₌=₍(₎)ᵢiⱼjₖkₗlₘmₙnₒoₚpᵣrₛsₜtᵤuᵥvₓx";
static const char LOOK_ALIKES[] =
    "−-–-—-‐-′'‘'’'“\"”\"·*×*•*●*○o◦o◆#◇o■#□o▲^△^▼v▽v✕x▸>▶>◂<◀<∘o∂dℝRℂCℕNℤZ"
    "│|─-═=━=┃|┤+├+┬+┴+┼+┌+┐+└`┘+╭+╮+╰+╯+╷,╱/╲\\░.▒:▓%█#ĥh";

static char plain_twin(const char *twins, Rune rune) {
    for (; rune >= 0x80 && *twins; twins++)
        if (unicode_next(&twins) == rune)
            return *twins;
    return 0;
}

char unicode_plain_superscript(Rune rune) {
    return plain_twin(SUPERSCRIPTS, rune);
}

char unicode_plain_subscript(Rune rune) {
    return plain_twin(SUBSCRIPTS, rune);
}

/* The small character for an ASCII one, or 0. */
static Rune small_twin(const char *twins, Rune plain) {
    for (; *twins; twins++) {
        const Rune small = unicode_next(&twins);
        if ((Rune)*twins == plain)
            return small;
    }
    return 0;
}

bool unicode_add_script(Text *out, const char *plain, bool raised) {
    const size_t length = out->length;
    while (*plain) {
        const Rune rune = unicode_next(&plain);
        const Rune small =
            small_twin(raised ? SUPERSCRIPTS : SUBSCRIPTS, rune == U'−' ? '-' : rune);
        if (!small) {
            text_truncate(out, length);
            return false;
        }
        unicode_add(out, small);
    }
    return true;
}

static Script script_of(const char *digits, bool raised) {
    Script script;
    Text text = {0};
    unicode_add_script(&text, digits, raised);
    snprintf(script.text, sizeof script.text, "%s", text_string(&text));
    text_free(&text);
    return script;
}

Script subscript(size_t number) {
    char digits[24];
    snprintf(digits, sizeof digits, "%zu", number);
    return script_of(digits, false);
}

Script superscript(long number) {
    char digits[24];
    snprintf(digits, sizeof digits, "%ld", number);
    return script_of(digits, true);
}

static const char *spelling(Rune rune) {
    static const struct {
        Rune rune;
        const char *ascii;
    } spellings[] = {
        {U'↑', "^"},    {U'″', "''"},  {U'°', " deg"}, {U'½', "1/2"}, {U'⅓', "1/3"},
        {U'⅔', "2/3"},  {U'¼', "1/4"}, {U'¾', "3/4"},  {U'✓', "ok"},  {U'✗', "NO"},
        {U'ŷ', "yhat"}, {U'ỹ', "y~"},  {U'‴', "'''"},
    };
    const GreekLetter *greek = greek_letter(rune);
    if (greek)
        return greek->ascii ? greek->ascii : greek->name;
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (spellings[i].rune == rune)
            return spellings[i].ascii;
    return sign_of(rune) ? sign_of(rune)->ascii : "?";
}

static bool is_letter(Rune rune) {
    return (rune >= 'a' && rune <= 'z') || (rune >= 'A' && rune <= 'Z') || greek_is_letter(rune);
}

/* Whether a script needs brackets: "n+1" does, and so does the exponent "2t"; "-12" and "(k)" do
 * not. */
static bool is_compound(const char *plain, bool raised) {
    const char *rest = plain + (*plain == '-' || *plain == '+');
    if (strlen(rest) < 2 || (*plain == '(' && strchr(plain, ')') == plain + strlen(plain) - 1))
        return false;
    return raised ? rest[strspn(rest, "0123456789")] != '\0' : strpbrk(rest, "+-=") != NULL;
}

/* Adds a run of raised or lowered characters that starts at *at: k₁ is "k1", yₙ₊₁ is "y_(n+1)". */
static void add_ascii_script(Text *out, const char **at, Rune before, bool raised) {
    Text run = {0};
    const char *next = *at, *twins = raised ? SUPERSCRIPTS : SUBSCRIPTS;
    for (char plain; (plain = plain_twin(twins, unicode_next(&next))); *at = next)
        text_add_char(&run, plain);
    const char *plain = text_string(&run);
    const bool after_digit = out->length > 0 && isdigit((unsigned char)out->data[out->length - 1]);
    if (raised && strcmp(plain, "+") != 0)
        text_add_char(out, '^');
    else if (!raised &&
             (strspn(plain, "0123456789") != run.length || before == U'∫' || after_digit))
        text_add_char(out, '_');
    text_printf(out, is_compound(plain, raised) ? "(%s)" : "%s", plain);
    text_free(&run);
    next = *at;
    if (isdigit((unsigned char)*next) || is_letter(unicode_next(&next)))
        text_add_char(out, ' ');
}

static void add_ascii_rune(Text *out, Rune before, Rune rune) {
    const bool product = is_letter(before) && is_letter(rune) && before != U'Δ' &&
                         (greek_is_letter(before) || greek_is_letter(rune));
    if (product)
        text_add_char(out, before == U'Σ' ? ' ' : '*');
    const char twin = plain_twin(LOOK_ALIKES, rune);
    if (rune < 0x80)
        text_add_char(out, (char)rune);
    else if (twin)
        text_add_char(out, twin);
    else if (letter_is_known(rune))
        letter_add_ascii(rune, out);
    else
        text_add(out, spelling(rune));
}

static bool is_control(Rune rune) {
    const bool reorders = (rune >= 0x2028 && rune <= 0x202E) || (rune >= 0x2066 && rune <= 0x2069);
    return (rune < 0x20 && rune != '\n' && rune != '\t') || (rune >= 0x7F && rune < 0xA0) ||
           reorders;
}

void unicode_add_shown(Text *out, const char *string, Charset charset) {
    enum { INVISIBLE_SEPARATOR = 0x2063 };
    Rune before = 0;
    while (*string) {
        const char *start = string;
        const Rune rune = unicode_next(&string);
        if (rune == INVISIBLE_SEPARATOR)
            continue;
        if (is_control(rune)) {
            text_add_char(out, '?');
        } else if (charset == CHARSET_UNICODE) {
            unicode_add(out, rune);
        } else if (unicode_plain_superscript(rune) || unicode_plain_subscript(rune)) {
            string = start;
            add_ascii_script(out, &string, before, !unicode_plain_subscript(rune));
        } else {
            add_ascii_rune(out, before, rune);
        }
        before = rune;
    }
}

size_t unicode_shown_width(const char *string, Charset charset) {
    Text shown = {0};
    unicode_add_shown(&shown, string, charset);
    const size_t width = unicode_width(text_string(&shown));
    text_free(&shown);
    return width;
}

char *unicode_one_line(const char *string) {
    Text shown = {0};
    unicode_add_shown(&shown, string_skip_space(string), CHARSET_UNICODE);
    char *line = text_take(&shown);
    for (char *at = strpbrk(line, "\n\t"); at; at = strpbrk(at, "\n\t"))
        *at = ' ';
    string_trim(line);
    return line;
}

/* The end of the longest start of `line` that fits `width`, at a space if there is one. */
static const char *line_end(const char *line, size_t width) {
    const char *space = NULL;
    const char *at = line;
    for (size_t used = 0; *at;) {
        const char *next = at;
        const Rune rune = unicode_next(&next);
        if (rune == ' ')
            space = at;
        used += unicode_rune_width(rune);
        if (used > width && at > line)
            return space ? space : at;
        at = next;
    }
    return at;
}

/* With the gap of two spaces or more that ends it; 0 if the line has no such gap. */
static size_t first_column_width(const char *line) {
    const char *gap = strstr(line, "  ");
    char *column = string_copy_bytes(line, gap ? (size_t)(gap - line) + strspn(gap, " ") : 0);
    const size_t width = unicode_width(column);
    free(column);
    return width;
}

Strings unicode_wrap(const char *string, size_t width, Charset charset) {
    Text shown = {0};
    unicode_add_shown(&shown, string, charset);
    if (string_ends_with(text_string(&shown), "\n"))
        text_truncate(&shown, shown.length - 1);
    Strings paragraphs = strings_split(text_string(&shown), '\n');
    Strings lines = {0};
    for (size_t i = 0; i < paragraphs.count; i++) {
        const char *at = paragraphs.items[i];
        size_t indent = size_min(strspn(at, " "), width / 2);
        at += strspn(at, " ");
        const size_t hang = indent > 0 ? indent + first_column_width(at) : 0;
        do {
            const char *end = line_end(at, width - indent);
            strings_printf(&lines, "%*s%.*s", (int)indent, "", (int)(end - at), at);
            at = end + strspn(end, " ");
            indent = hang <= width / 2 ? hang : indent;
        } while (*at);
    }
    strings_free(&paragraphs);
    text_free(&shown);
    return lines;
}
