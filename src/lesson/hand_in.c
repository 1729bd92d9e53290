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
#define END "end" /* without which a file that was cut short would look whole */
#define ENCODING "\nContent-Transfer-Encoding: " /* a header of a mail */

/* These are comments, so that every reader of the format takes a file that has them. */
#define ASKED "# exercises "
#define FINGERPRINT "# fingerprint "
#define REVISION "# kept "

enum { MOST_ANSWERS = 4000 }; /* that any lesson can have */
enum { MOST_NAMED = 8 };      /* of the pages that are not answered */

void answer_free(Answer *answer) {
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

void hand_in_put(HandIn *hand_in, Answer *answer) {
    Answer *entry = hand_in_entry(hand_in, answer->key);
    answer_free(entry);
    *entry = *answer;
    *answer = (Answer){0};
}

size_t hand_in_tally(const HandIn *hand_in, const Lesson *lesson, Text *out) {
    size_t asked = 0, given = 0, outdated = 0, pages = 0;
    Text open = {0};
    for (size_t i = 0; i < lesson->count; i++) {
        const Page *page = &lesson->pages[i];
        const size_t lacking = asked - given + outdated;
        for (size_t j = 0; j < page->exercise_count; j++) {
            const Answer *answer = hand_in_answer(hand_in, page, j);
            asked += !page->exercises[j].predicts;
            given += answer_is_given(answer);
            outdated += answer_is_given(answer) && answer_is_outdated(answer);
        }
        if (asked - given + outdated > lacking && ++pages <= MOST_NAMED)
            text_printf(&open, "%s%zu", pages > 1 ? ", " : "", i + 1);
    }
    text_printf(out, "%zu of %zu question%s answered", given, asked, plural(asked));
    if (outdated > 0)
        text_printf(out, ", but %zu changed since", outdated);
    if (pages > 0)
        text_printf(out, "; see page%s %s%s", plural(pages), text_string(&open),
                    pages > MOST_NAMED ? ", …" : "");
    text_free(&open);
    return asked;
}

/* Whether the line is "KEY: VALUE", for a slot that is still empty. An empty value leaves it so. */
static bool take_value(const char *line, const char *key, char **slot) {
    const char *value = *slot ? NULL : header_value(line, key, false);
    if (value && *value)
        *slot = string_copy(value);
    return value;
}

static void read_comment(const char *line, HandIn *hand_in, Answer *answer) {
    if (!answer && string_starts_with(line, ASKED))
        hand_in->asked = strtoul(line + strlen(ASKED), NULL, 10);
    if (answer && string_starts_with(line, REVISION))
        answer->revision = strtoul(line + strlen(REVISION), NULL, 10);
    if (answer && string_starts_with(line, FINGERPRINT)) {
        char *at = NULL;
        answer->fingerprint.words = (uint32_t)strtoull(line + strlen(FINGERPRINT), &at, 16);
        answer->fingerprint.set_up = (uint32_t)strtoull(at, &at, 16);
        answer->fingerprint.options = (uint32_t)strtoull(at, &at, 16);
        answer->fingerprint.chosen = (uint32_t)strtoull(at, &at, 16);
        if (*at && answer->typed && strcmp(string_skip_space(at), answer->typed) != 0)
            answer->fingerprint.chosen = 0; /* the letter has been changed by hand, and counts */
    }
}

static bool read_line(const char *line, HandIn *hand_in, Error *error) {
    Answer *answer = hand_in->count > 0 ? &hand_in->answers[hand_in->count - 1] : NULL;
    if (!*line || *line == '#') {
        read_comment(line, hand_in, answer);
    } else if (string_starts_with(line, "==")) {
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
    const char **bare = NEW(const char *, lines->count + 1);
    size_t end = lines->count;
    for (size_t i = 0; i < lines->count; i++) {
        bare[i] = unquote(lines->items[i], &(size_t){depth});
        if (i > start && i < end && strcmp(bare[i], END) == 0)
            end = i;
        hand_in->surrounded = hand_in->surrounded || ((i < start || i > end) && *bare[i]);
    }
    const char *version = start < lines->count ? version_of(bare[start]) : NULL;
    const bool known = version && strcmp(version, FORMAT_VERSION) == 0;
    size_t at = start + 1;
    while (known && at < lines->count &&
           (at < end ? read_line(bare[at], hand_in, error) : may_follow(bare[at], error)))
        at++;
    free((void *)bare);
    if (!version)
        return error_set(error, hand_in->surrounded ? "this is not a file that \"hand-in\" wrote"
                                                    : "the file is empty");
    if (!known)
        return error_at(error, (Place){.line = start + 1},
                        "its format is %.8s, and this Kutta reads format " FORMAT_VERSION, version);
    if (end == lines->count) /* so a line at fault may be half of one, or the mail's */
        return error_set(error, "the file is cut short");
    if (at < lines->count)
        error->place.line = at + 1;
    return at == lines->count && (hand_in->student || error_set(error, "it names no student"));
}

bool hand_in_read(const char *path, HandIn *hand_in, Error *error) {
    *hand_in = (HandIn){0};
    const bool stream = file_is_stream(path); /* which could keep us waiting for ever */
    char *text = stream ? NULL : file_read_text(path, error);
    Strings lines = strings_split(text ? text : "", '\n');
    const bool ok = stream ? error_set(error, "this is no ordinary file")
                           : text && read_lines(&lines, hand_in, error);
    if (!ok && text &&
        (strstr(text, ENCODING "base64") || strstr(text, ENCODING "quoted-printable")))
        error_set(error, "the mail is encoded: save its attachment, or its text as plain text");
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

static void add_answer(const Answer *answer, Text *out) {
    const Fingerprint *print = &answer->fingerprint;
    text_printf(out, "\n== %s\n", answer->key);
    add_value("numbers", answer->numbers, out);
    add_value("answer", answer->typed, out);
    for (size_t i = 0; i < answer->set_up.count; i++)
        text_printf(out, "> %s\n", answer->set_up.items[i]);
    text_add(out, answer->closed ? CLOSED "\n" : "");
    const char *letter = print->chosen && answer->typed ? answer->typed : "";
    if (answer_has_fingerprint(answer))
        text_printf(out, FINGERPRINT "%" PRIx32 " %" PRIx32 " %" PRIx32 " %" PRIx32 "%s%s\n",
                    print->words, print->set_up, print->options, print->chosen, *letter ? " " : "",
                    letter);
}

bool answers_agree(const Answer *one, const Answer *other) {
    Text first = {0}, second = {0};
    add_answer(one, &first);
    add_answer(other, &second);
    const bool same = strcmp(text_string(&first), text_string(&second)) == 0;
    text_free(&first);
    text_free(&second);
    return same;
}

bool hand_in_write(const HandIn *hand_in, const char *path, Error *error) {
    Text text = {0};
    text_add(&text, SIGNATURE " " FORMAT_VERSION "\n");
    add_value("student", hand_in->student, &text);
    add_value("lesson", hand_in->lesson, &text);
    if (hand_in->asked > 0)
        text_printf(&text, ASKED "%zu\n", hand_in->asked);
    for (size_t i = 0; i < hand_in->count; i++) {
        add_answer(&hand_in->answers[i], &text);
        if (hand_in->kept) /* a teacher is not told how many tries there were */
            text_printf(&text, REVISION "%zu\n", hand_in->answers[i].revision);
    }
    text_add(&text, "\n" END "\n");
    const bool ok = text.length <= FILE_MAX_BYTES
                        ? file_write(path, text_string(&text), error)
                        : error_set(error, "the answers are too long: the limit is 1 MiB");
    text_free(&text);
    return ok;
}
