#include "lesson/hand_in.h"

#include "base/file.h"
#include "base/memory.h"
#include "lesson/variant.h"
#include "workspace/library.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define SIGNATURE "kutta hand-in"
#define FORMAT_VERSION "1"
#define CLOSED "solution shown"
#define END "end" /* without which a file that was cut short would look whole */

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

static bool read_signature(const char *line, Error *error) {
    if (!string_starts_with(line, SIGNATURE " "))
        return error_set(error, "this is not a file that \"hand-in\" wrote");
    const char *version = string_skip_space(line + strlen(SIGNATURE));
    return strcmp(version, FORMAT_VERSION) == 0 ||
           error_set(error, "its format is %.8s, and this Kutta reads format " FORMAT_VERSION,
                     version);
}

static bool read_lines(const Strings *lines, HandIn *hand_in, Error *error) {
    bool begun = false, ended = false;
    for (size_t i = 0; i < lines->count; i++) {
        const char *line = string_trim(lines->items[i]);
        if (!*line || *line == '#')
            continue;
        const bool ok = ended ? error_set(error, "the file goes on after its \"" END "\"")
                        : !begun
                            ? read_signature(line, error)
                            : (ended = strcmp(line, END) == 0) || read_line(line, hand_in, error);
        begun = true;
        if (!ok) {
            error->place.line = i + 1;
            return false;
        }
    }
    if (!ended)
        return error_set(error, begun ? "the file is cut short" : "the file is empty");
    return hand_in->student || error_set(error, "it names no student");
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

bool hand_in_write(const HandIn *hand_in, const char *path, Error *error) {
    Text text = {0};
    text_add(&text, SIGNATURE " " FORMAT_VERSION "\n");
    add_value("student", hand_in->student, &text);
    add_value("lesson", hand_in->lesson, &text);
    for (size_t i = 0; i < hand_in->count; i++) {
        const Answer *answer = &hand_in->answers[i];
        text_printf(&text, "\n== %s\n", answer->key);
        add_value("numbers", answer->numbers, &text);
        add_value("answer", answer->typed, &text);
        for (size_t j = 0; j < answer->set_up.count; j++)
            text_printf(&text, "> %s\n", answer->set_up.items[j]);
        text_add(&text, answer->closed ? CLOSED "\n" : "");
    }
    text_add(&text, "\n" END "\n");
    const bool ok = text.length <= FILE_MAX_BYTES
                        ? file_write(path, text_string(&text), error)
                        : error_set(error, "the answers are too long: the limit is 1 MiB");
    text_free(&text);
    return ok;
}

/* The caller frees it. NULL for a user with no home. */
static char *kept_path(const Lesson *lesson) {
    char name[64];
    snprintf(name, sizeof name, "answers-%016" PRIx64 ".txt",
             variant_hash(lesson->student, lesson->name, ""));
    return library_state_path(name);
}

bool hand_in_recall(const Lesson *lesson, HandIn *hand_in, Error *error) {
    char *path = kept_path(lesson);
    HandIn kept = {0};
    const bool ok = !path || !file_exists(path) || hand_in_read(path, &kept, error);
    for (Answer *answer = kept.answers; answer && answer < kept.answers + kept.count; answer++) {
        Answer *entry = hand_in_entry(hand_in, answer->key);
        const Answer own = *entry;
        if (!answer_is_given(entry) && !entry->closed) {
            *entry = *answer;
            *answer = own;
        }
    }
    hand_in_free(&kept);
    string_replace(&hand_in->student, lesson->student);
    string_replace(&hand_in->lesson, lesson->key);
    free(path);
    return ok;
}

bool hand_in_keep(const Lesson *lesson, const Answer *answer, Error *error) {
    char *path = kept_path(lesson);
    HandIn kept = {0};
    bool ok = hand_in_recall(lesson, &kept, error);
    if (ok && path) {
        Answer *entry = hand_in_entry(&kept, answer->key);
        const Answer own = *entry;
        *entry = *answer; /* borrowed, until it is written */
        library_make_state_folder();
        ok = hand_in_write(&kept, path, error);
        *entry = own;
    }
    hand_in_free(&kept);
    free(path);
    return ok;
}
