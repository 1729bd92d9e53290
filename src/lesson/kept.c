#include "lesson/kept.h"

#include "base/file.h"
#include "base/memory.h"
#include "lesson/variant.h"
#include "workspace/library.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define PREFIX "answers-"
#define SUFFIX ".txt"

enum { FIRST_REVISION = 1 }; /* of an answer that was found with no fingerprint, and is unchanged */

/* The lesson's own file has no tag. The caller frees the path. NULL for a user with no home. */
static char *kept_path(const Lesson *lesson, const char *tag) {
    char name[64];
    snprintf(name, sizeof name, PREFIX "%016" PRIx64 SUFFIX,
             variant_hash(lesson->student, lesson->name, tag));
    return library_state_path(name);
}

static void hash_line(const Line *line, uint64_t *hash) {
    *hash = *hash * 31 +
            variant_hash("", line->body.written ? line->body.written : line->body.text, "");
}

static void hash_set_up(const Page *page, uint64_t *hash) {
    for (size_t i = 0; i < page_preamble(page); i++) {
        const LineKind kind = page->lines[i].kind;
        if (kind == LINE_COMMAND || kind == LINE_DRAW || kind == LINE_LET)
            hash_line(&page->lines[i], hash);
    }
}

static Fingerprint fingerprint_of(const Lesson *lesson, size_t index, const Exercise *exercise) {
    const Page *page = &lesson->pages[index];
    Fingerprint print = {0};
    hash_set_up(&lesson->opening, &print.set_up);
    for (size_t i = lesson_first_of_setup(lesson, index); i <= index; i++)
        hash_set_up(&lesson->pages[i], &print.set_up);
    for (const Line *line = page->lines; line < exercise->lines + exercise->count; line++) {
        const LineKind kind = line->kind;
        if (line_is_text(line) || line == exercise->lines)
            hash_line(line, &print.words);
        else if (line > exercise->lines &&
                 (kind == LINE_ANSWER || kind == LINE_RIGHT || kind == LINE_GOAL))
            hash_line(line, &print.solution);
    }
    if (exercise->kind == EXERCISE_CHOICE) /* a letter means nothing apart from these lines */
        for (const Line *line = exercise->lines; line < exercise->lines + exercise->count; line++)
            if (line == exercise->lines || line->kind == LINE_RIGHT || line->kind == LINE_WRONG)
                hash_line(line, &print.set_up);
    return print;
}

/* Returns whether the lesson has a question of this key. */
static bool find_fingerprint(const Lesson *lesson, const char *key, Fingerprint *print) {
    bool found = false;
    for (size_t i = 0; !found && i < lesson->count; i++) {
        for (size_t j = 0; !found && j < lesson->pages[i].exercise_count; j++) {
            char *own = exercise_key(&lesson->pages[i], j);
            found = strcmp(own, key) == 0;
            if (found)
                *print = fingerprint_of(lesson, i, &lesson->pages[i].exercises[j]);
            free(own);
        }
    }
    return found;
}

/* Whether an answer in a file, which may be the lesson's own, is to this lesson. A teacher may mend
 * the words of a question or its solution, but with both changed it is another question. Then two
 * of three must agree: the lesson's path, its name, and the question's set-up. */
static bool belongs(const Lesson *lesson, const HandIn *file, bool own, const Answer *answer) {
    const bool named = hand_in_is_for(file, lesson);
    const Fingerprint was = answer->fingerprint;
    Fingerprint now = {0};
    const bool asked = find_fingerprint(lesson, answer->key, &now);
    if (answer->revision == 0) /* it has no fingerprint, so only names can tell */
        return named && (own || (asked && lesson->key && file->lesson));
    const int agreements = own + named + (was.set_up == now.set_up);
    return asked && (was.words == now.words || was.solution == now.solution) && agreements >= 2;
}

static void swap(Answer *one, Answer *other) {
    const Answer first = *one;
    *one = *other;
    *other = first;
}

/* Takes the lesson's answers out of a file, where they are newer. Returns whether it has others. */
static bool take_newer(const Lesson *lesson, HandIn *file, bool own, HandIn *kept) {
    bool others = false;
    for (size_t i = 0; i < file->count; i++) {
        Answer *answer = &file->answers[i];
        const Answer *known = hand_in_find(kept, answer->key);
        if (!belongs(lesson, file, own, answer))
            others = true;
        else if (!known || size_max(known->revision, FIRST_REVISION) < answer->revision)
            swap(hand_in_entry(kept, answer->key), answer);
    }
    return others;
}

/* The newest of each answer. `shared` says whether the lesson's own file holds others too. */
static bool gather(const Lesson *lesson, HandIn *kept, bool *shared, Error *error) {
    char *own = kept_path(lesson, ""), *folder = library_state_path("");
    HandIn file = {0};
    const bool ok = !own || !file_exists(own) || hand_in_read(own, &file, error);
    *shared = take_newer(lesson, &file, true, kept);
    hand_in_free(&file);
    Strings names = folder ? file_list(folder, SUFFIX) : (Strings){0};
    for (size_t i = 0; i < names.count; i++) {
        char *path = string_printf("%s/%s" SUFFIX, folder, names.items[i]);
        if (string_starts_with(names.items[i], PREFIX) && hand_in_read(path, &file, &(Error){0}) &&
            variant_same_student(file.student, lesson->student))
            take_newer(lesson, &file, false, kept);
        hand_in_free(&file);
        free(path);
    }
    strings_free(&names);
    free(folder);
    free(own);
    return ok;
}

static void sign(const Lesson *lesson, HandIn *hand_in) {
    string_replace(&hand_in->student, lesson->student);
    string_replace(&hand_in->lesson, lesson->key);
}

bool kept_recall(const Lesson *lesson, HandIn *hand_in, Error *error) {
    HandIn kept = {0};
    const bool ok = gather(lesson, &kept, &(bool){false}, error);
    for (size_t i = 0; i < kept.count; i++) {
        Answer *entry = hand_in_entry(hand_in, kept.answers[i].key);
        kept.answers[i].revision = 0; /* so no fingerprint is handed in */
        if (!answer_is_given(entry) && !entry->closed)
            swap(entry, &kept.answers[i]);
    }
    hand_in_free(&kept);
    sign(lesson, hand_in);
    return ok;
}

/* Answers to a lesson that once had this path are set aside first, where it can still find them. */
static bool write_if_new(const Lesson *lesson, const HandIn *kept, bool shared, Error *error) {
    char *path = kept_path(lesson, "");
    char *old = path ? file_read_text(path, &(Error){0}) : NULL, *text = hand_in_text(kept);
    char *aside = shared && old ? kept_path(lesson, old) : NULL;
    library_make_state_folder();
    const bool ok = !path || (old && strcmp(old, text) == 0) ||
                    ((!aside || file_write(aside, old, error)) && hand_in_write(kept, path, error));
    free(aside);
    free(text);
    free(old);
    free(path);
    return ok;
}

bool kept_store(const Lesson *lesson, const Answer *answer, Error *error) {
    HandIn kept = {0};
    bool shared = false, ok = gather(lesson, &kept, &shared, error);
    sign(lesson, &kept);
    Answer *entry = hand_in_entry(&kept, answer->key), newer = *answer; /* which is borrowed */
    newer.revision = entry->revision;
    newer.fingerprint = entry->fingerprint;
    char *before = hand_in_text(&kept);
    swap(entry, &newer);
    char *after = hand_in_text(&kept);
    if (strcmp(before, after) != 0)
        entry->revision = size_max(entry->revision, FIRST_REVISION) + 1;
    for (Answer *each = kept.answers; each < kept.answers + kept.count; each++)
        if (find_fingerprint(lesson, each->key, &each->fingerprint) && each->revision == 0)
            each->revision = FIRST_REVISION;
    ok = ok && write_if_new(lesson, &kept, shared, error);
    swap(entry, &newer);
    hand_in_free(&kept);
    free(before);
    free(after);
    return ok;
}
