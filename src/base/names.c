#include "base/names.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

/* Takes the next character that counts, in lower case; '\0' at the end. */
static char next_folded(const char **name) {
    while (**name) {
        const char next = *(*name)++;
        if (next >= 'A' && next <= 'Z')
            return (char)(next - 'A' + 'a');
        if (next == "–"[0] && string_starts_with(*name - 1, "–"))
            *name += strlen("–") - 1;
        else if (next != ' ' && next != '-' && next != '_')
            return next;
    }
    return '\0';
}

static char *fold(const char *name) {
    Text folded = {0};
    for (char next; (next = next_folded(&name));)
        text_add_char(&folded, next);
    return text_take(&folded);
}

bool names_match(const char *left, const char *right) {
    for (char next; (next = next_folded(&left)) == next_folded(&right);)
        if (!next)
            return true;
    return false;
}

bool names_contain(const char *whole, const char *part) {
    char *haystack = fold(whole);
    char *needle = fold(part);
    const bool found = strstr(haystack, needle) != NULL;
    free(haystack);
    free(needle);
    return found;
}

size_t names_distance(const char *left, const char *right) {
    const size_t rows = strlen(left) + 1;
    const size_t columns = strlen(right) + 1;
    size_t *table = NEW(size_t, 3 * columns); /* a row needs only the two before it */
    for (size_t i = 0; i < rows; i++) {
        size_t *row = table + i % 3 * columns;
        const size_t *above = table + (i + 2) % 3 * columns;
        const size_t *two_above = table + (i + 1) % 3 * columns;
        row[0] = i;
        for (size_t j = 1; j < columns; j++) {
            row[j] = row[j - 1] + 1;
            if (i == 0)
                continue;
            row[j] = size_min(row[j], above[j] + 1);
            row[j] = size_min(row[j], above[j - 1] + (left[i - 1] != right[j - 1]));
            if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                row[j] = size_min(row[j], two_above[j - 2] + 1);
        }
    }
    const size_t distance = table[(rows - 1) % 3 * columns + columns - 1];
    free(table);
    return distance;
}

const char *names_nearest(const char *name, const Strings *candidates) {
    char *typed = fold(name);
    const char *nearest = NULL;
    size_t least = size_min(strlen(typed) / 3 + 2, strlen(typed));
    for (size_t i = 0; i < candidates->count; i++) {
        char *candidate = fold(candidates->items[i]);
        const bool prefix = strlen(typed) >= 3 && string_starts_with(candidate, typed);
        const size_t distance = size_min(names_distance(typed, candidate), prefix ? 2 : least);
        if (distance < least) {
            least = distance;
            nearest = candidates->items[i];
        }
        free(candidate);
    }
    free(typed);
    return nearest;
}

const char *names_at(const Choices *choices, size_t value) {
    if (value >= choices->count)
        return NULL;
    return choices->name_of ? choices->name_of(value) : choices->names[value];
}

/* The value that `word` names, or the count. */
static size_t find(const Choices *choices, const char *word) {
    size_t i = 0;
    while (i < choices->count && !(names_at(choices, i) && names_match(word, names_at(choices, i))))
        i++;
    return i;
}

static void add_names(const Choices *choices, const char *between, const char *before_last,
                      Text *out) {
    size_t end = choices->count;
    while (end > 0 && !names_at(choices, end - 1))
        end--;
    for (size_t i = 0; i < end; i++) {
        if (!names_at(choices, i))
            continue;
        if (out->length > 0)
            text_add(out, i + 1 < end ? between : before_last);
        text_add(out, names_at(choices, i));
    }
}

bool names_include(const Choices *choices, const char *word) {
    return find(choices, word) < choices->count;
}

bool names_choose(const char *word, const Choices *choices, size_t *value, Error *error) {
    if (names_include(choices, word)) {
        *value = find(choices, word);
        return true;
    }
    Text listed = {0};
    add_names(choices, ", ", " or ", &listed);
    if (*word)
        text_printf(&listed, ", not \"%s\"", word);
    error_set(error, "expected %s", text_string(&listed));
    text_free(&listed);
    return false;
}

char *names_join(const Choices *choices) {
    Text joined = {0};
    if (choices)
        add_names(choices, " ", " ", &joined);
    return text_take(&joined);
}
