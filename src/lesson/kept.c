#include "lesson/kept.h"

#include "base/file.h"
#include "base/memory.h"
#include "lesson/variant.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define PREFIX "answers-"
#define SUFFIX ".txt"

enum { ENOUGH_SIGNS = 2 };

/* The lesson's own file has no tag. The caller frees the path. NULL for a user with no home. */
static char *kept_path(const Lesson *lesson, const char *student, const char *tag) {
    char name[64];
    snprintf(name, sizeof name, PREFIX "%016" PRIx64 SUFFIX,
             variant_hash(student, lesson->name, tag));
    return library_state_path(name);
}

/* Of all students and lessons. The caller frees the list. */
static Strings kept_paths(void) {
    char *folder = library_state_path("");
    Strings names = folder ? file_list(folder, SUFFIX) : (Strings){0}, paths = {0};
    for (size_t i = 0; i < names.count; i++)
        if (string_starts_with(names.items[i], PREFIX))
            strings_printf(&paths, "%s/%s" SUFFIX, folder, names.items[i]);
    strings_free(&names);
    free(folder);
    return paths;
}

/* The signs that a file answers this lesson: its path and its name. Another name tells against it.
 */
static int file_signs(const Lesson *lesson, const HandIn *file, bool own) {
    return own + (!hand_in_is_for(file, lesson) ? -1 : lesson->key && file->lesson);
}

/* The same for one answer: its question's words and set-up, or with no fingerprint just its key. */
static int answer_signs(const Answer *answer) {
    return answer_has_fingerprint(answer) ? !answer->changed.words + !answer->changed.set_up : 1;
}

/* An answer to the question as it stands comes before one to another version of it, however new. */
static bool is_better(const Answer *answer, const Answer *known) {
    const bool exact = answer_has_fingerprint(answer) && !answer_is_outdated(answer);
    const bool known_exact = answer_has_fingerprint(known) && !answer_is_outdated(known);
    return exact == known_exact ? answer->revision > known->revision : exact;
}

/* Takes the lesson's answers out of a file, where they are better. Returns whether it had any that
 * another lesson, or another version of this one, may want. */
static bool take_from(const Lesson *lesson, const Library *library, HandIn *file, int signs,
                      HandIn *kept) {
    bool others = fingerprint_match(lesson, library, file) > 0;
    for (size_t i = 0; i < file->count; i++) {
        Answer *answer = &file->answers[i];
        const Answer *known = hand_in_find(kept, answer->key);
        const bool belongs = signs + answer_signs(answer) >= ENOUGH_SIGNS;
        others = others || !belongs || answer_is_outdated(answer);
        if (belongs && (!known || is_better(answer, known)))
            hand_in_put(kept, answer);
    }
    return others;
}

/* `shared` says whether the lesson's own file has answers that others may want. */
static bool gather(const Lesson *lesson, const Library *library, HandIn *kept, bool *shared,
                   Error *error) {
    char *own = kept_path(lesson, lesson->student, "");
    HandIn file = {0};
    const bool ok = !own || !file_exists(own) || hand_in_read(own, &file, error);
    *shared = take_from(lesson, library, &file, file_signs(lesson, &file, true), kept);
    hand_in_free(&file);
    Strings paths = kept_paths();
    for (size_t i = 0; i < paths.count; i++) {
        if (file_is_same(own, paths.items[i]))
            continue;
        if (hand_in_read(paths.items[i], &file, &(Error){0}) &&
            variant_same_student(file.student, lesson->student))
            take_from(lesson, library, &file, file_signs(lesson, &file, false), kept);
        hand_in_free(&file);
    }
    string_replace(&kept->student, lesson->student);
    string_replace(&kept->lesson, lesson->key);
    strings_free(&paths);
    free(own);
    return ok;
}

bool kept_recall(const Lesson *lesson, const Library *library, HandIn *answers, Error *error) {
    HandIn held = *answers;
    *answers = (HandIn){0};
    take_from(lesson, library, &held, file_signs(lesson, &held, true), answers);
    hand_in_free(&held);
    return gather(lesson, library, answers, &(bool){false}, error);
}

/* Answers that the lesson's own file shares are set aside first, where they can still be found. */
static bool write_own(const Lesson *lesson, const HandIn *kept, bool shared, Error *error) {
    char *path = kept_path(lesson, lesson->student, "");
    char *old = path && shared ? file_read_text(path, &(Error){0}) : NULL;
    char *aside = old ? kept_path(lesson, lesson->student, old) : NULL;
    library_make_state_folder();
    const bool ok =
        !path || ((!aside || file_write(aside, old, error)) && hand_in_write(kept, path, error));
    free(aside);
    free(old);
    free(path);
    return ok;
}

bool kept_store(const Lesson *lesson, const Library *library, Answer *answer, Error *error) {
    HandIn kept = {.kept = true};
    bool shared = false, ok = gather(lesson, library, &kept, &shared, error);
    Answer *entry = hand_in_entry(&kept, answer->key);
    const Answer old = *entry;
    if (!answers_agree(answer, &old)) {
        answer->revision = size_max(answer->revision, old.revision) + 1;
        *entry = *answer; /* borrowed */
        ok = ok && write_own(lesson, &kept, shared, error);
        *entry = old;
    }
    hand_in_free(&kept);
    return ok;
}

char *kept_other_student(const Lesson *lesson) {
    Strings paths = kept_paths();
    char *other = NULL;
    for (size_t i = 0; !other && i < paths.count; i++) {
        HandIn file;
        if (hand_in_read(paths.items[i], &file, &(Error){0}) &&
            !variant_same_student(file.student, lesson->student)) {
            char *own = kept_path(lesson, file.student, "");
            if (file_signs(lesson, &file, file_is_same(own, paths.items[i])) > 0)
                other = string_copy(file.student);
            free(own);
        }
        hand_in_free(&file);
    }
    strings_free(&paths);
    return other;
}
