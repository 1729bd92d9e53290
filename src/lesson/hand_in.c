#include "lesson/hand_in.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/shelf.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define SIGNATURE "kutta hand-in"
#define FORMAT_VERSION "1"
#define CLOSED "solution shown"
#define KEPT "# kept " /* a comment, so that the format stays the same */
#define END "end"      /* without which a file that was cut short would look whole */

enum { MOST_ANSWERS = 4000 }; /* that any lesson can have */

static void answer_free(Answer *answer) {
    free(answer->key);
    free(answer->numbers);
    free(answer->typed);
    strings_free(&answer->set_up);
}

void hand_in_free(HandIn *hand_in) {
    for (size_t i = 0; i < hand_in->count; i++)
        answer_free(&hand_in->answers[i]);
    free(hand_in->answers);
    free(hand_in->student);
    free(hand_in->lesson);
    *hand_in = (HandIn){0};
}

/* A file may give the name as it is shown, with its LaTeX converted. */
bool hand_in_is_for(const HandIn *hand_in, const Lesson *lesson) {
    return !lesson->key || !hand_in->lesson || strcmp(hand_in->lesson, lesson->key) == 0 ||
           strcmp(hand_in->lesson, lesson->title) == 0;
}

Answer *hand_in_find(const HandIn *hand_in, const char *key) {
    for (size_t i = 0; i < hand_in->count; i++)
        if (strcmp(hand_in->answers[i].key, key) == 0)
            return &hand_in->answers[i];
    return NULL;
}

Answer *hand_in_answer(const HandIn *hand_in, const Page *page, size_t question) {
    char *key = exercise_key(page, question);
    Answer *answer = hand_in_find(hand_in, key);
    free(key);
    return answer;
}

Answer *hand_in_entry(HandIn *hand_in, const char *key) {
    Answer *answer = hand_in_find(hand_in, key);
    if (answer)
        return answer;
    hand_in->answers = RESIZE(Answer, hand_in->answers, hand_in->count + 1);
    hand_in->answers[hand_in->count] = (Answer){.key = string_copy(key)};
    return &hand_in->answers[hand_in->count++];
}

/* Whether the line is "KEY: VALUE", for a slot that is still empty. An empty value leaves it so. */
static bool take_value(const char *line, const char *key, char **slot) {
    const char *value = *slot ? NULL : header_value(line, key, false);
    if (value && *value)
        *slot = string_copy(value);
    return value;
}

static bool read_line(const char *line, HandIn *hand_in, Error *error) {
    Answer *answer = hand_in->count > 0 ? &hand_in->answers[hand_in->count - 1] : NULL;
    if (hand_in->count > 0 && string_starts_with(line, KEPT)) {
        char *at = NULL;
        answer->revision = strtoul(line + strlen(KEPT), &at, 10);
        answer->fingerprint.set_up = strtoull(at, &at, 16);
        answer->fingerprint.words = strtoull(at, &at, 16);
        answer->fingerprint.solution = strtoull(at, &at, 16);
    }
    if (!*line || *line == '#')
        return true;
    if (string_starts_with(line, "==")) {
        const char *key = string_skip_space(line + 2);
        if (hand_in_find(hand_in, key) || hand_in->count == MOST_ANSWERS)
            return error_set(error, "this is one answer too many: a question takes one");
        hand_in_entry(hand_in, key);
    } else if (!answer) {
        return take_value(line, "student", &hand_in->student) ||
               take_value(line, "lesson", &hand_in->lesson) ||
               error_set(error, "expected one \"student:\", one \"lesson:\", or \"== Question\"");
    } else if (*line == '>') {
        if (strpbrk(line, "{}")) /* a lesson would compute what stands between them */
            return error_set(error, "a set-up holds no braces");
        strings_add(&answer->set_up, string_skip_space(line + 1));
    } else if (strcmp(line, CLOSED) == 0) {
        answer->closed = true;
    } else if (!take_value(line, "numbers", &answer->numbers) &&
               !take_value(line, "answer", &answer->typed)) {
        return error_set(error, "expected one \"numbers:\", one \"answer:\", or \"> COMMAND\"");
    }
    return true;
}

/* The line without the marks that a mail quotes it by: *depth of them at the most, which becomes
 * the number that there were. */
static const char *unquote(const char *line, size_t *depth) {
    size_t count = 0;
    for (line = string_skip_space(line); *line == '>' && count < *depth; count++)
        line = string_skip_space(line + 1);
    *depth = count;
    return line;
}

/* The format that a first line names; NULL for any other line. */
static const char *version_of(const char *line) {
    if (!string_starts_with(line, SIGNATURE " "))
        return NULL;
    const char *version = string_skip_space(line + strlen(SIGNATURE));
    return version[strspn(version, "0123456789.")] ? NULL : version;
}

/* The index of the first line, or else the count. A reply may quote an older hand-in, so the one
 * that is least deeply quoted counts. */
static size_t find_start(const Strings *lines, size_t *depth) {
    size_t start = lines->count;
    *depth = SIZE_MAX;
    for (size_t i = 0; i < lines->count; i++) {
        size_t own = SIZE_MAX;
        if (version_of(unquote(string_trim(lines->items[i]), &own)) && own < *depth) {
            *depth = own;
            start = i;
        }
    }
    return start;
}

/* Any text may follow the end, except more of a hand-in, which would go unmarked. */
static bool may_follow(const char *line, Error *error) {
    if (version_of(line))
        return error_set(error, "a second hand-in starts here: give each a file of its own");
    return !(string_starts_with(line, "== ") && strstr(line, " #")) ||
           error_set(error, "the answers go on after their \"" END "\"");
}

static bool read_lines(const Strings *lines, HandIn *hand_in, Error *error) {
    size_t depth = 0;
    const size_t start = find_start(lines, &depth);
    bool ok = true, ended = false;
    for (size_t i = 0; i < lines->count && (ok || !ended); i++) {
        const char *line = unquote(lines->items[i], &(size_t){depth});
        const bool outside = i < start || ended;
        hand_in->surrounded = hand_in->surrounded || (outside && *line);
        ended = ended || (i > start && strcmp(line, END) == 0);
        if (!ok || i < start)
            continue;
        if (i == start)
            ok = strcmp(version_of(line), FORMAT_VERSION) == 0 ||
                 error_set(error, "its format is %.8s, and this Kutta reads format " FORMAT_VERSION,
                           version_of(line));
        else
            ok = outside ? may_follow(line, error) : ended || read_line(line, hand_in, error);
        if (!ok)
            error->place.line = i + 1;
    }
    if (start == lines->count)
        return error_set(error, hand_in->surrounded ? "this is not a file that \"hand-in\" wrote"
                                                    : "the file is empty");
    if (!ended && (ok || error->place.line > start + 1)) /* a line at fault may be the mail's */
        return error_set(error, "the file is cut short");
    return ok && (hand_in->student || error_set(error, "it names no student"));
}

bool hand_in_read(const char *path, HandIn *hand_in, Error *error) {
    *hand_in = (HandIn){0};
    const bool stream = file_is_stream(path); /* which could keep us waiting for ever */
    char *text = stream ? NULL : file_read_text(path, error);
    Strings lines = strings_split(text ? text : "", '\n');
    const bool ok = stream ? error_set(error, "this is no ordinary file")
                           : text && read_lines(&lines, hand_in, error);
    if (!ok)
        error_in_source(error, path);
    strings_free(&lines);
    free(text);
    return ok;
}

static void add_value(const char *key, const char *value, Text *out) {
    if (value)
        text_printf(out, "%s: %s\n", key, value);
}

char *hand_in_text(const HandIn *hand_in) {
    Text text = {0};
    text_add(&text, SIGNATURE " " FORMAT_VERSION "\n");
    add_value("student", hand_in->student, &text);
    add_value("lesson", hand_in->lesson, &text);
    for (size_t i = 0; i < hand_in->count; i++) {
        const Answer *answer = &hand_in->answers[i];
        text_printf(&text, "\n== %s\n", answer->key);
        const Fingerprint *print = &answer->fingerprint;
        if (answer->revision > 0)
            text_printf(&text, KEPT "%zu %" PRIx64 " %" PRIx64 " %" PRIx64 "\n", answer->revision,
                        print->set_up, print->words, print->solution);
        add_value("numbers", answer->numbers, &text);
        add_value("answer", answer->typed, &text);
        for (size_t j = 0; j < answer->set_up.count; j++)
            text_printf(&text, "> %s\n", answer->set_up.items[j]);
        text_add(&text, answer->closed ? CLOSED "\n" : "");
    }
    text_add(&text, "\n" END "\n");
    return text_take(&text);
}

bool hand_in_write(const HandIn *hand_in, const char *path, Error *error) {
    char *text = hand_in_text(hand_in);
    const bool ok = strlen(text) <= FILE_MAX_BYTES
                        ? file_write(path, text, error)
                        : error_set(error, "the answers are too long: the limit is 1 MiB");
    free(text);
    return ok;
}
