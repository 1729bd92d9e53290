#include "base/decode.h"

#include "base/memory.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

typedef enum { UTF8, UTF16_LITTLE, UTF16_BIG, WINDOWS_1252 } Encoding;

enum { BYTE_ORDER_MARK = 0xFEFF, DOS_END_OF_FILE = 0x1A };

/* How many printable ASCII characters come first. Most of any text is these, and they stay. */
static size_t plain_length(const char *text) {
    size_t length = 0;
    while (text[length] >= ' ' && text[length] <= '~')
        length++;
    return length;
}

static Encoding detect(const char *bytes, size_t length) {
    if (length >= 2 && length % 2 == 0) {
        if (memcmp(bytes, "\xFF\xFE", 2) == 0 || (bytes[0] && !bytes[1]))
            return UTF16_LITTLE;
        if (memcmp(bytes, "\xFE\xFF", 2) == 0 || (!bytes[0] && bytes[1]))
            return UTF16_BIG;
    }
    long balance = 0; /* a few stray bytes do not spoil a text that is plainly UTF-8 */
    for (const char *at = bytes; *(at += plain_length(at));) {
        const char *start = at;
        const Rune rune = unicode_next(&at);
        balance += at > start + 1 ? 1 : rune == RUNE_INVALID ? -1 : 0;
    }
    return balance < 0 ? WINDOWS_1252 : UTF8;
}

static Rune next_unit(const char **at, Encoding encoding) {
    const Rune first = (unsigned char)*(*at)++;
    const Rune second = (unsigned char)*(*at)++;
    return encoding == UTF16_BIG ? first << 8 | second : second << 8 | first;
}

static Rune next_rune(const char **at, const char *end, Encoding encoding) {
    static const Rune windows[] = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
    const char *next = *at;
    if (encoding == UTF8 && (unicode_next(&next) != RUNE_INVALID || next > *at + 1))
        return unicode_next(at);
    if (encoding == UTF8 || encoding == WINDOWS_1252) {
        const Rune byte = (unsigned char)*(*at)++;
        return byte >= 0x80 && byte < 0xA0 ? windows[byte - 0x80] : byte;
    }
    const Rune unit = next_unit(at, encoding);
    if (unit < 0xD800 || unit > 0xDFFF)
        return unit;
    const Rune low = unit < 0xDC00 && *at < end ? next_unit(at, encoding) : 0;
    if (low < 0xDC00 || low > 0xDFFF)
        return RUNE_INVALID;
    return 0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00);
}

static bool is_space(Rune rune) {
    return rune == 0xA0 || (rune >= 0x2000 && rune <= 0x200A) || rune == 0x202F || rune == 0x205F ||
           rune == 0x3000;
}

static bool is_invisible(Rune rune) {
    return rune == BYTE_ORDER_MARK || rune == DOS_END_OF_FILE || rune == 0xAD ||
           (rune >= 0x200B && rune <= 0x200F) || (rune >= 0x2060 && rune <= 0x2064);
}

char *decode_text(const char *bytes, size_t length, Error *error) {
    char *copy = string_copy_bytes(bytes, length);
    const Encoding encoding = detect(copy, length);
    Text text = {0};
    Rune before = 0;
    for (const char *at = copy; at < copy + length;) {
        const size_t plain = encoding == UTF8 ? plain_length(at) : 0;
        if (plain > 0) {
            text_add_bytes(&text, at, plain);
            at += plain;
            before = (Rune)at[-1];
            continue;
        }
        const Rune rune = next_rune(&at, copy + length, encoding);
        if (rune == 0) {
            error_set(error, "this is not a text file: save it as plain text");
            text_free(&text);
            free(copy);
            return NULL;
        }
        if (rune == '\r' || rune == 0x85 || rune == 0x2028 || rune == 0x2029)
            text_add_char(&text, '\n');
        else if (is_space(rune))
            text_add_char(&text, ' ');
        else if (!is_invisible(rune) && !(rune == '\n' && before == '\r'))
            unicode_add(&text, rune);
        before = rune;
    }
    free(copy);
    return text_take(&text);
}
