#include "command/group/groups.h"

#include "base/file.h"
#include "command/output.h"
#include "explain/typeset.h"
#include "lesson/fingerprint.h"
#include "lesson/play/mark_report.h"
#include "lesson/play/tutor.h"
#include "lesson/variant.h"

#include <stdlib.h>
#include <string.h>

#define MARK_OPTIONS CHOICES("--csv", "--format", "--seconds")

enum { USUAL_SECONDS = 5, MOST_SECONDS = 3600 }; /* of processor time, for a page of one student */
enum { MOST_DEPTH = 3 }; /* of folders within folders, which links could make endless */

/* Whether the file is an earlier hand-in of the same work, and answers nothing that this does not.
 */
static bool is_outdated(const char *path, const Session *session) {
    const HandIn *answers = &session->answers;
    HandIn old;
    bool outdated = hand_in_read(path, &old, &(Error){0}) && !old.surrounded &&
                    variant_same_student(old.student, answers->student) &&
                    hand_in_is_for(&old, session->lesson) &&
                    fingerprint_match(session->lesson, session->workspace->library, &old) == 0;
    for (size_t i = 0; outdated && i < old.count; i++)
        outdated = !answer_is_given(&old.answers[i]) ||
                   answer_is_given(hand_in_find(answers, old.answers[i].key));
    hand_in_free(&old);
    return outdated;
}

static bool command_hand_in(Call *call) {
    Session *session = call->interpreter->session;
    const bool force = call_take_flag(call, "--force");
    if (!call_expect_words(call, 1, SIZE_MAX))
        return false;
    if (!session || !session_keeps_answers(session))
        return call_fail(call, "answers are kept only in a lesson that is opened with your ID: "
                               "lesson NAME --student ID");
    tutor_catch_up(session, call->interpreter->table);
    session_recall(session);
    const char *path = call_path(call);
    HandIn *answers = &session->answers;
    Text tally = {0};
    answers->asked = hand_in_tally(answers, session->lesson, &tally);
    const bool ok = call_may_write(call, "hand-in", path, force || is_outdated(path, session)) &&
                    hand_in_write(answers, path, &call->reply->error);
    if (ok)
        call_note(call, "Wrote %s for %s, with %s. Send that file to your teacher.", path,
                  answers->student, text_string(&tally));
    session->unsent = session->unsent && !ok;
    text_free(&tally);
    return ok;
}

/* A folder stands for the files in it, and in its folders: some sites give each student one. */
static void add_files(const char *path, int depth, Strings *paths) {
    if (!file_is_folder(path) || depth > MOST_DEPTH) {
        strings_add(paths, path);
        return;
    }
    Strings names = file_list(path, "");
    for (size_t i = 0; i < names.count; i++) {
        char *inner =
            string_printf("%s%s%s", path, string_ends_with(path, "/") ? "" : "/", names.items[i]);
        if (names.items[i][0] != '.')
            add_files(inner, depth + 1, paths);
        free(inner);
    }
    strings_free(&names);
}

static void report_marks(Call *call, const Markbook *book, TableForm form) {
    Reply *reply = call->reply;
    const Charset charset = call->workspace->charset;
    mark_report_table(book, form, charset, &reply->report);
    text_add(&reply->report, form == TABLE_TEXT ? "\n" : "");
    /* Whatever reads the other forms wants one table and nothing else. */
    mark_report_class(book, form != TABLE_TEXT, charset,
                      form == TABLE_TEXT ? &reply->report : &reply->warnings);
    bool any = false;
    Rune lost = 0;
    for (size_t i = 0; i < book->count; i++) {
        const Paper *paper = &book->papers[i];
        any = any || paper->marks;
        if (form == TABLE_LATEX && !lost)
            lost = typeset_first_lost(paper->student ? paper->student : paper->path);
    }
    typeset_warn_of(lost, "The other formats have them all.", &reply->warnings);
    reply->finding = reply->finding || !any;
}

static bool command_mark(Call *call) {
    Error *error = &call->reply->error;
    TableForm form = TABLE_TEXT;
    const char *limit = NULL;
    size_t seconds = USUAL_SECONDS;
    if (!output_take_table(call, &form, NULL) || !call_take_value(call, "--seconds", &limit) ||
        (limit && !read_count(limit, 1, MOST_SECONDS, &seconds, error)) ||
        !call_expect_words(call, 1, SIZE_MAX))
        return false;
    if (call->hurried)
        return call_defer(call, "the marks");
    Lesson *lesson = course_open(call->workspace->library, call->words.items[0], error);
    if (!lesson)
        return false;
    Markbook book = markbook_new(lesson);
    Strings paths = {0};
    for (size_t i = 1; i < call->words.count; i++) {
        char *path = path_expand_home(call->words.items[i]);
        add_files(path, 0, &paths);
        free(path);
    }
    bool ok =
        (book.exercise_count > 0 || call_fail(call, "this lesson has no exercise to mark")) &&
        (paths.count > 0 ||
         call_fail(call,
                   "after the lesson, name the handed-in files, or a folder that holds them"));
    for (size_t i = 0; ok && i < paths.count; i++) {
        markbook_add(&book, paths.items[i], call->interpreter, (unsigned)seconds);
        ok = call_go_on(call);
    }
    if (ok)
        report_marks(call, &book, form);
    strings_free(&paths);
    markbook_free(&book);
    return ok;
}

/* clang-format off */
static const Command COMMANDS[] = {
    {"hand-in", "FILE [--force]", "write your answers to a file for your teacher",
     .run = command_hand_in, .offer = OFFER_FILES},
    {"mark", "LESSON FILE… [--csv] [--seconds N]", "judge a class's handed-in files, in one table",
     .run = command_mark, .choices = MARK_OPTIONS, .offer = OFFER_FILES, .shell = true},
};
/* clang-format on */

const CommandGroup HOMEWORK_COMMANDS = {"Homework", COMMANDS, COUNT_OF(COMMANDS)};
