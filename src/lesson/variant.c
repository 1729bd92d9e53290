#include "lesson/variant.h"

#include "base/decode.h"
#include "base/memory.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_ID = 200 }; /* in bytes */

/* FNV-1a, over the text without its spaces and then over a zero byte. Folding makes A to Z small.
 */
static uint64_t hash_text(uint64_t hash, const char *text, bool folded) {
    const uint64_t prime = 0x100000001b3;
    for (const unsigned char *at = (const unsigned char *)text; *at; at++)
        if (*at != ' ' && *at != '\t')
            hash = (hash ^ (folded && *at >= 'A' && *at <= 'Z' ? *at + 32U : *at)) * prime;
    return hash * prime;
}

uint64_t variant_hash(const char *student, const char *place, const char *name) {
    uint64_t hash = hash_text(0xcbf29ce484222325, student, true);
    hash = hash_text(hash_text(hash, place, false), name, false);
    /* FNV's low bits follow those of the text, so they are mixed as SplitMix64 mixes its output. */
    hash = (hash ^ hash >> 30) * 0xbf58476d1ce4e5b9;
    hash = (hash ^ hash >> 27) * 0x94d049bb133111eb;
    return hash ^ hash >> 31;
}

bool variant_same_student(const char *one, const char *other) {
    return variant_hash(one, "", "") == variant_hash(other, "", "");
}

static void cast_lots(Page *page, const char *student) {
    for (size_t i = 0; i < page->count; i++) {
        Line *line = &page->lines[i];
        if (line->kind != LINE_DRAW)
            continue;
        char *name = string_copy_bytes(line->body.text, strcspn(line->body.text, "="));
        line->lot = variant_hash(student, page->key ? page->key : "", name);
        free(name);
    }
}

bool variant_choose(Lesson *lesson, const char *student, Error *error) {
    /* It is cleaned as a file is, so that it comes back from one unchanged. */
    char *decoded = student ? decode_text(student, strlen(student), error) : NULL;
    char *id = decoded ? unicode_one_line(decoded) : NULL;
    free(decoded);
    if (student && (!id || !*id || strlen(id) > LONGEST_ID)) {
        free(id);
        return error_set(error, "a student's ID is a name or a number, of at most %d bytes",
                         LONGEST_ID);
    }
    free(lesson->student);
    lesson->student = id;
    for (size_t i = 0; id && i <= lesson->count; i++)
        cast_lots(i < lesson->count ? &lesson->pages[i] : &lesson->opening, id);
    return true;
}
