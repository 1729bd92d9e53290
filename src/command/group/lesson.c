#include "command/group/groups.h"

#include "base/file.h"
#include "command/output.h"
#include "command/quoted.h"
#include "lesson/kept.h"
#include "lesson/play/print.h"
#include "lesson/play/record.h"
#include "lesson/play/tutor.h"
#include "lesson/play/verify.h"
#include "lesson/variant.h"
#include "plot/picture/painting.h"
#include "report/progress.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define LESSON_OPTIONS                                                                             \
    CHOICES("--present", "--page", "--restart", "--progress", "--verify", "--strict", "--student", \
            "--key", "--json", "--csv")
#define SOLUTION_CHOICES CHOICES("next")
#define PAGE_CHOICES                                                                               \
    CHOICES([GO_NEXT] = "next", [GO_BACK] = "back", [GO_RESTORE] = "restore", [GO_DRAW] = "draw",  \
            [GO_TEXT] = "text", [GO_CLOSE] = "close")

typedef enum { GO_NEXT, GO_BACK, GO_RESTORE, GO_DRAW, GO_TEXT, GO_CLOSE } PageMove;

static const double LONGEST_WAIT = 0.1; /* so that the next key acts on the new page */

/* What takes long goes on behind the screen. */
static bool verify(Call *call, const char *name, const char *student, bool strict) {
    Workspace *workspace = call->workspace;
    Strings names = *name ? (Strings){0} : shelf_names(&workspace->library->lessons);
    if (*name)
        strings_add(&names, name);
    Verifier *verifier = verifier_new(workspace, names);
    verifier->strict = strict;
    verifier->student = string_copy(student);
    verifier_free(call->interpreter->verifier);
    call->interpreter->verifier = NULL;
    while (!verify_work(verifier, call->interpreter->table, LONGEST_WAIT) &&
           !workspace_is_stopped(workspace))
        if (workspace->live) {
            call->interpreter->verifier = verifier;
            return true;
        }
    const bool ok = verify_report(verifier, call->reply) && call_go_on(call);
    verifier_free(verifier);
    return ok;
}

/* The log of progress knows no IDs, so a student is also told of their own answers. */
static bool add_answered(Call *call, Lesson *lesson, const char *student) {
    HandIn answers = {0};
    Text *out = &call->reply->warnings;
    const bool ok = variant_choose(lesson, student, &call->reply->error) &&
                    kept_recall(lesson, call->workspace->library, &answers, &call->reply->error);
    if (ok) {
        text_printf(out, "Progress is logged for every ID together. %s has ", lesson->student);
        hand_in_tally(&answers, lesson, out);
        text_add(out, ".\n");
    }
    hand_in_free(&answers);
    return ok;
}

static bool print_progress(Call *call, const char *name, const char *student, OutputFormat format) {
    const Library *library = call->workspace->library;
    if (student && !*name)
        return call_fail(call, "say which lesson, or leave out --student to see the whole course");
    Lesson *named = *name ? course_open(library, name, &call->reply->error) : NULL;
    if (*name && (!named || (student && !add_answered(call, named, student)))) {
        lesson_free(named);
        return false;
    }
    Course course = named ? (Course){0} : course_read(library);
    if (named)
        course_add(&course, named);
    report_progress(&course, format, call->workspace->charset, &call->reply->report);
    course_free(&course);
    return true;
}

static size_t last_page_answered(Call *call, const Lesson *lesson) {
    HandIn answers = {0};
    /* The session will report a fault. */
    kept_recall(lesson, call->workspace->library, &answers, &(Error){0});
    size_t last = 0;
    for (size_t page = 0; page < lesson->count; page++) {
        for (size_t i = 0; i < lesson->pages[page].exercise_count; i++)
            last = hand_in_answer(&answers, &lesson->pages[page], i) ? page : last;
    }
    hand_in_free(&answers);
    return last;
}

/* A lesson that was left halfway goes on from there. The log of progress knows no IDs. */
static size_t page_to_resume(Call *call, Lesson *lesson) {
    if (lesson->student)
        return last_page_answered(call, lesson);
    LessonProgress *progress = progress_read(&lesson, 1);
    const size_t page = progress->done ? 0 : progress->last;
    progress_free(progress, 1);
    return page;
}

/* Takes the lesson over. */
static void start_session(Call *call, Lesson *lesson, SessionMode mode, size_t page) {
    Workspace *workspace = call->workspace;
    tutor_catch_up(call->interpreter->session, call->interpreter->table);
    if (workspace->display.view == VIEW_LESSONS) /* which would hide a slow or faulty page */
        workspace->display.view = VIEW_RUN;
    Session *old = call->interpreter->session;
    const bool unsent = old && old->unsent && lesson->student &&
                        strcmp(old->lesson->name, lesson->name) == 0 &&
                        variant_same_student(old->lesson->student, lesson->student);
    session_free(old);
    call->interpreter->session = session_new(workspace, lesson, mode, page);
    call->interpreter->session->unsent = unsent; /* the sitting goes on */
}

/* A lesson that is open keeps its student. Work on an assignment would be lost without one. */
static bool choose_student(Call *call, Lesson *lesson, const char *student, bool present) {
    const Session *open = call->interpreter->session;
    if (!student && open && strcmp(open->lesson->name, lesson->name) == 0)
        student = open->lesson->student;
    if (student || present || !lesson->assignment)
        return variant_choose(lesson, student, &call->reply->error);
    Text line = {0};
    text_add(&line, "lesson ");
    quoted_add(&line, lesson->name);
    text_add(&line, " --student ");
    free(call->reply->to_finish);
    call->reply->to_finish = text_take(&line);
    return call_fail(call,
                     "this assignment draws its numbers from your ID: give that after --student");
}

static bool open_lesson(Call *call, const char *name, const char *student, const char *page_text,
                        bool present, bool restart) {
    Workspace *workspace = call->workspace;
    Error *error = &call->reply->error;
    Lesson *lesson = course_open(workspace->library, name, error);
    if (!lesson)
        return false;
    size_t page = 1;
    if (!choose_student(call, lesson, student, present) ||
        (page_text && !read_count(page_text, 1, lesson->count, &page, error)) ||
        (restart && !progress_record(lesson, (ProgressNote){.event = PAGE_RESTART}, error))) {
        lesson_free(lesson);
        return false;
    }
    page = page_text || present || restart ? page - 1 : page_to_resume(call, lesson);
    start_session(call, lesson, present ? SESSION_PRESENT : SESSION_STUDY, page);
    call->reply->to_show = "page";
    if (workspace->live || *call->text) /* from the shell, the screen is about to open */
        tutor_work(call->interpreter->session, call->interpreter->table,
                   workspace->live ? LONGEST_WAIT : (double)INFINITY);
    return true;
}

static bool print_sheet(Call *call, const char *name, const char *student, HandoutForm form,
                        bool key) {
    if (!*name)
        return call_fail(call, "say which lesson to print: \"list lessons\" names them");
    Lesson *lesson = course_open(call->workspace->library, name, &call->reply->error);
    if (lesson && variant_choose(lesson, student, &call->reply->error))
        return print_lesson(call, lesson, form, key);
    lesson_free(lesson);
    return false;
}

static bool command_lesson(Call *call) {
    const bool strict = call_take_flag(call, "--strict");
    const bool verifying = call_take_flag(call, "--verify") || strict;
    const bool reporting = call_take_flag(call, "--progress");
    const bool present = call_take_flag(call, "--present");
    const bool restart = call_take_flag(call, "--restart");
    const bool key = call_take_flag(call, "--key");
    const char *page = NULL, *student = NULL;
    OutputFormat format = OUTPUT_TEXT;
    if ((reporting && !output_take_format(call, &format)) ||
        !call_take_value(call, "--page", &page) || !call_take_value(call, "--student", &student) ||
        !call_expect_words(call, 0, SIZE_MAX))
        return false;
    const bool opening = present || restart || page;
    const char *name = call_path(call);
    const char *other = present ? "--present" : restart ? "--restart" : page ? "--page" : "--key";
    if (verifying + reporting + (opening || key) > 1)
        return call_fail(call, "%s does not go with %s: leave one of them out",
                         verifying ? (strict ? "--strict" : "--verify") : "--progress",
                         verifying && reporting ? "--progress" : other);
    if (verifying || reporting)
        return verifying ? verify(call, name, student, strict)
                         : print_progress(call, name, student, format);
    const bool latex = output_ends_with(call->reply, ".tex");
    if (latex || output_ends_with(call->reply, ".html") || output_ends_with(call->reply, ".htm"))
        return opening
                   ? call_fail(call, "a sheet has the whole lesson, so it takes no --page, "
                                     "--present or --restart")
                   : print_sheet(call, name, student, latex ? HANDOUT_LATEX : HANDOUT_HTML, key);
    if (call->reply->destination && (key || call->interpreter->scripts.count == 0))
        return call_fail(
            call, "a lesson is printed as .tex or .html; either of those can then be made a PDF");
    if (key)
        return call_fail(call,
                         "--key prints the solutions: add --output key.tex or --output key.html");
    if (*name)
        return open_lesson(call, name, student, page, present, restart);
    if (opening || student)
        return call_fail(call, "say which lesson: \"list lessons\" names them");
    call->workspace->display.view = VIEW_LESSONS;
    call->reply->to_show = "list lessons";
    return true;
}

static Session *session_of(Call *call) {
    if (!call->interpreter->session)
        call_fail(call, "no lesson is open; the Lessons view (6) lists them");
    tutor_catch_up(call->interpreter->session, call->interpreter->table);
    return call->interpreter->session;
}

/* Without a screen the page is printed, whole or from its replies on. */
static bool show(Call *call, BlockKind first) {
    Session *session = call->interpreter->session;
    const bool live = call->workspace->live;
    const size_t question = session->question;
    tutor_work(session, call->interpreter->table, live ? LONGEST_WAIT : (double)INFINITY);
    if (live)
        return true;
    if (session->lesson->student && session->trouble.message[0])
        text_printf(&call->reply->warnings, "%s\n", session->trouble.message);
    session->trouble = (Error){0};
    const bool asks_anew = first > BLOCK_ASK && session->question != question;
    session_add_text(session, asks_anew ? BLOCK_ASK : first, &call->reply->report);
    if (session_onward(session) == ONWARD_QUESTION ||
        (session_may_skip(session) && session->state.typed))
        call_note(call, "\"page next\" asks the next question.");
    else if (session_onward(session) == ONWARD_RETRY)
        call_note(call, "\"page draw\" gives new numbers to try.");
    return true;
}

static void close_session(Call *call) {
    session_free(call->interpreter->session);
    call->interpreter->session = NULL;
    call->workspace->display.hides_verdict = false;
}

/* Opens the review's next drill, or ends the review. */
static bool review_next(Call *call, Review review) {
    Course course = course_read(call->workspace->library);
    LessonProgress *records = progress_read(course.lessons, course.count);
    for (size_t i = 0; review.count == 0 && i < course.count; i++)
        review.since = size_max(review.since, records[i].age);
    size_t index = 0, page = 0;
    const bool found = review.count < REVIEW_DRILLS &&
                       progress_next_drill(&course, records, review.since, &index, &page);
    if (found) {
        start_session(call, course.lessons[index], SESSION_STUDY, page);
        course.lessons[index] = NULL;
        call->interpreter->session->review = (Review){review.count + 1, review.since};
    }
    progress_free(records, course.count);
    course_free(&course);
    if (found)
        return show(call, BLOCK_PROSE);
    if (review.count == 0)
        return call_fail(call, "there is nothing to review yet: finish a lesson that has a drill");
    close_session(call);
    call->workspace->display.view = VIEW_LESSONS;
    call_note(call, "The review is over, after %zu drill%s.", review.count, plural(review.count));
    return true;
}

static bool command_review(Call *call) {
    return review_next(call, (Review){0});
}

static bool move_page(Call *call, Session *session, PageMove move) {
    const size_t page = session->page;
    if (move == GO_NEXT && session_onward(session) == ONWARD_QUESTION) {
        session_next_question(session);
        return show(call, BLOCK_ASK);
    }
    if (move == GO_NEXT && session_may_skip(session)) {
        session->state.skipped = true;
        return show(call, BLOCK_ASK);
    }
    if (move == GO_NEXT && session->review.count > 0)
        return review_next(call, session->review);
    if (move == GO_BACK && session->review.count > 0)
        return call_fail(call, "a review only goes forward");
    if (move == GO_NEXT && page + 1 == session->lesson->count)
        return call_fail(call, "this is the last page");
    if (move == GO_BACK && page == 0)
        return call_fail(call, "this is the first page");
    if (move == GO_DRAW && !session_is_drill(session))
        return call_fail(call, session->lesson->student ? "your numbers come from your ID, and stay"
                                                        : "this page draws no numbers");
    session->hidden =
        move == GO_TEXT ? !session->hidden : session->hidden && session->mode == SESSION_PRESENT;
    if (move == GO_DRAW)
        session_redraw(session);
    else if (move != GO_TEXT)
        session_go(session, move == GO_NEXT ? page + 1 : move == GO_BACK ? page - 1 : page);
    return show(call, BLOCK_PROSE);
}

static bool command_page(Call *call) {
    Session *session = session_of(call);
    if (!session || !call_expect_words(call, 0, 1))
        return false;
    size_t choice = 0;
    if (call->words.count == 0)
        return show(call, BLOCK_PROSE);
    const char *word = call->words.items[0];
    if (*word >= '0' && *word <= '9') {
        if (!read_count(word, 1, session->lesson->count, &choice, &call->reply->error))
            return false;
        session_go(session, choice - 1);
        return show(call, BLOCK_PROSE);
    }
    if (!call_choose(call, PAGE_CHOICES, &choice))
        return false;
    if (choice != GO_CLOSE)
        return move_page(call, session, (PageMove)choice);
    close_session(call);
    return true;
}

/* Fails unless the page has an exercise that is still open, and then brings its text into sight. */
static bool reveal_exercise(Call *call) {
    Session *session = session_of(call);
    if (!session)
        return false;
    if (!session_is_asking(session))
        return call_fail(call, session->state.solved ? "this exercise is solved already"
                                                     : "this page has no exercise");
    session->hidden = false;
    return true;
}

static bool command_answer(Call *call) {
    if (!reveal_exercise(call))
        return false;
    if (call->interpreter->session->state.failed)
        return call_fail(call, "a test has one try: \"page draw\" gives new numbers");
    session_answer(call->interpreter->session, call->text);
    return show(call, BLOCK_WORK);
}

static bool command_hint(Call *call) {
    if (!reveal_exercise(call))
        return false;
    const Session *session = call->interpreter->session;
    if (!exercise_line(session_exercise(session), LINE_HINT, 0))
        return call_fail(call, "%s has no hints",
                         session_page(session)->test ? "a test" : "this question");
    session_hint(call->interpreter->session);
    return show(call, BLOCK_REPLY);
}

static bool command_solution(Call *call) {
    size_t choice = 0;
    if (!reveal_exercise(call) ||
        (call->words.count > 0 && !call_choose(call, SOLUTION_CHOICES, &choice)))
        return false;
    if (session_withholds(call->interpreter->session))
        return call_fail(call, "this is an assignment, so it shows no solutions");
    if (call->words.count > 0)
        session_work(call->interpreter->session);
    else
        session_solve(call->interpreter->session);
    return show(call, BLOCK_WORK);
}

static bool command_scene(Call *call) {
    char *path = path_expand_home(call->words.items[0]);
    call_drop_word(call, 0);
    size_t number = 0;
    const bool ok =
        call_expect_words(call, 0, SIZE_MAX) &&
        record_scene(call->workspace, path, call_path(call), &number, &call->reply->error);
    if (ok)
        call_note(call, "Added this as page %zu of %s.", number, path);
    free(path);
    return ok;
}

static bool command_reset(Call *call) {
    Workspace *workspace = call->workspace;
    Workspace *fresh = workspace_new(workspace->library, workspace->charset, &call->reply->error);
    if (!fresh)
        return false;
    workspace_stage(workspace, fresh);
    workspace_free(fresh);
    return true;
}

static bool command_theme(Call *call) {
    size_t theme = 0;
    if (!call_choose(call, THEME_CHOICES, &theme))
        return false;
    call->interpreter->theme = (Theme)theme;
    return true;
}

static bool command_graphics(Call *call) {
    size_t graphics = interpreter_wants_pixels(call->interpreter) ? GRAPHICS_TEXT : GRAPHICS_PIXELS;
    if ((call->words.count > 0 && !call_choose(call, GRAPHICS_CHOICES, &graphics)) ||
        (graphics == GRAPHICS_PIXELS && !painting_load("drawing in pixels", &call->reply->error)))
        return false;
    call->interpreter->graphics = (Graphics)graphics;
    return true;
}

/* clang-format off */
static const Command COMMANDS[] = {
    {"lesson", "[NAME|FILE] [--student ID] [--present] [--page N|--restart|--verify|--progress [--json|--csv]] [--output SHEET.tex|html [--key]]",
     "take a lesson, present it, print it, or test it", .run = command_lesson,
     .choices = LESSON_OPTIONS, .offer = OFFER_LESSONS, .shell = true, .acts = true},
    {"page", "[N|next|back|restore|draw|text|close]", "move in the lesson; hide or show its text",
     .run = command_page, .choices = PAGE_CHOICES},
    {"answer", "[TEXT]", "answer the page's question, or see what is amiss", .run = command_answer},
    {"hint", "", "show the next hint", .run = command_hint},
    {"solution", "[next]", "show the worked solution, or one more line of it",
     .run = command_solution, .choices = SOLUTION_CHOICES},
    {"review", "", "mix drills from finished lessons, missed ones first", .run = command_review},
    {"scene", "FILE [TITLE]", "add what is on the screen to a lesson, as a page",
     .run = command_scene, .offer = OFFER_FILES},
    {"reset", "", "go back to the set-up that Kutta opens with", .run = command_reset, .staging = true},
    {"theme", "auto|light|dark", "keep the terminal's colours, or take high contrast",
     .run = command_theme, .choices = THEME_CHOICES},
    {"graphics", "[text|pixels|auto]", "how plots are drawn; auto is pixels when presenting",
     .run = command_graphics, .choices = GRAPHICS_CHOICES},
};
/* clang-format on */

const CommandGroup LESSON_COMMANDS = {"Lessons", COMMANDS, COUNT_OF(COMMANDS)};
