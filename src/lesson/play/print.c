#include "lesson/play/print.h"

#include "base/memory.h"
#include "explain/typeset.h"
#include "lesson/play/print_view.h"
#include "lesson/play/tutor.h"
#include "method/scan/span.h"

#include <stdlib.h>
#include <string.h>

static const double SLICE = 0.1; /* in seconds, between looks at Ctrl-C */

typedef struct {
    Call *call;
    Session *session;
    Handout handout;
    bool key;
    bool staged; /* some line has set an experiment up, so the view belongs to the lesson */
} Printer;

/* False if the page has a fault, or the call was stopped. */
static bool settle(Printer *printer) {
    while (call_go_on(printer->call))
        if (tutor_work(printer->session, printer->call->interpreter->table, SLICE))
            return !printer->session->faulty;
    return false;
}

/* All the questions are in sight at once, so the view is as the strictest leaves it. */
static Veil page_veil(const Session *session) {
    Session asking = *session;
    Veil veil = VEIL_NONE;
    for (asking.question = 0; session_exercise(&asking)->kind != EXERCISE_NONE; asking.question++)
        veil = session_veil(&asking) > veil ? session_veil(&asking) : veil;
    return veil;
}

static void add_text(Printer *printer) {
    const Passage *passage = &printer->session->passage;
    Strings formulas = {0};
    for (size_t i = 0; i < passage->count; i++) {
        const Block *block = &passage->blocks[i];
        if (block->kind == BLOCK_PROSE)
            handout_add(&printer->handout, ELEMENT_PARAGRAPH, "", block->text);
        if (block->kind != BLOCK_FORMULA)
            continue;
        strings_add(&formulas, string_skip_space(block->text));
        if (i + 1 == passage->count || block[1].kind != BLOCK_FORMULA) {
            handout_add_formulas(&printer->handout, &formulas);
            strings_free(&formulas);
        }
    }
}

/* The title, the text and the view, as the page opens. */
static void add_opening(Printer *printer) {
    Session *session = printer->session;
    Workspace *workspace = session->workspace;
    const Veil veil = page_veil(session);
    const bool shown = printer->staged && veil < VEIL_VIEW;
    const bool hid_verdict = workspace->display.hides_verdict;
    workspace->display.hides_verdict |= veil != VEIL_NONE;
    while (shown && !workspace_work(workspace, print_view_needs(workspace), SLICE))
        if (!call_go_on(printer->call))
            return;
    add_text(printer);
    if (shown)
        print_view(workspace, veil, &printer->handout);
    workspace->display.hides_verdict = hid_verdict;
}

static void add_blocks(Printer *printer, BlockKind kind) {
    const Passage *passage = &printer->session->passage;
    for (size_t i = 0; i < passage->count; i++)
        if (passage->blocks[i].kind == kind)
            handout_add(&printer->handout, ELEMENT_ITEM,
                        kind == BLOCK_WORK ? "•" : string_skip_space(passage->blocks[i].label),
                        passage->blocks[i].text);
}

/* Whether the text has the value, and not just as a part of a longer number. */
static bool states(const char *text, const char *value) {
    for (const char *at = text; (at = strstr(at, value)); at++) {
        const char *end = at + strlen(value);
        if ((at == text || !char_in(at[-1], "0123456789./")) &&
            !char_in(end[char_in(*end, "./")], "0123456789"))
            return true;
    }
    return false;
}

/* A question may state an earlier answer by chance, so only its author can take that out. One digit
 * does so too often to mention. `answers` has an item for each question before it on the page. */
static void warn_of_repeats(Printer *printer, const char *question, const Strings *answers) {
    const Session *session = printer->session;
    const Place place = session_exercise(session)->lines->body.place;
    for (size_t i = 0; i < answers->count; i++) {
        const char *size = answers->items[i] + (*answers->items[i] == '-');
        if (strlen(size) > 1 && states(question, size))
            text_printf(
                &printer->call->reply->warnings,
                "%s:%zu:%zu: this question shows %s, as the answer to %zu.%zu does. If that "
                "gives it away, move it to a \"recap:\" line, which is not printed.\n",
                session->lesson->path, place.line, place.column, size, session->page + 1, i + 1);
    }
}

/* The recap is left out: on paper the question that it answers is still in sight. */
static void add_question(Printer *printer, const Strings *answers) {
    const Session *session = printer->session;
    const Exercise *exercise = session_exercise(session);
    Text text = {0};
    text_add(&text, exercise->predicts                ? "Predict: "
                    : exercise->kind == EXERCISE_GOAL ? "In Kutta: "
                                                      : "");
    const Evaluator evaluator = scene_evaluator(session->setup, &(Pending){0});
    evaluate_text(&evaluator, &exercise->lines->body, false, &text, &(Error){0});
    if (session->lesson->assignment && !printer->key)
        warn_of_repeats(printer, text_string(&text), answers);
    char *label = exercise_label(session->lesson, session->page, session->question);
    handout_add(&printer->handout, ELEMENT_QUESTION, label, text_string(&text));
    add_blocks(printer, BLOCK_CHOICE);
    if (!printer->key && exercise->kind != EXERCISE_CHOICE)
        handout_add(&printer->handout, ELEMENT_ROOM,
                    exercise->kind == EXERCISE_GOAL ? "Result:" : "Answer:", "");
    free(label);
    text_free(&text);
}

/* The passage ends with the solution and its reason. Of the choices it has only the right one. */
static void add_solution(Printer *printer) {
    const Session *session = printer->session;
    const Exercise *exercise = session_exercise(session);
    const Block *reply = &session->passage.blocks[session->passage.count - 1];
    const bool choice = exercise->kind == EXERCISE_CHOICE;
    char *label =
        choice ? string_printf("Solution: %s)", session->state.typed) : string_copy("Solution:");
    add_blocks(printer, BLOCK_WORK);
    handout_add(&printer->handout, ELEMENT_SOLUTION, label,
                choice && !exercise_line(exercise, LINE_WHY, 0) ? "" : reply->text);
    free(label);
}

/* Each question is solved even on a sheet with no key, since the next starts from there. */
static void add_questions(Printer *printer) {
    Session *session = printer->session;
    const size_t count = session_page(session)->exercise_count;
    Strings answers = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        if (i > 0) { /* the first stays with its figure */
            handout_close(&printer->handout, ELEMENT_TOGETHER);
            handout_open(&printer->handout, ELEMENT_TOGETHER);
        }
        add_question(printer, &answers);
        session_solve(session);
        ok = settle(printer);
        if (ok && !session_check_solution(session, &session->fault)) {
            session->faulty = true;
            break;
        }
        if (ok && printer->key)
            add_solution(printer);
        if (ok && i + 1 < count) {
            const bool valued = session_exercise(session)->kind == EXERCISE_VALUE;
            strings_add(&answers, valued ? session->state.typed : "");
            session_next_question(session);
            ok = settle(printer);
        }
    }
    strings_free(&answers);
}

/* The cause of a fault goes to the teacher alone, as it may quote an answer. */
static void add_page(Printer *printer) {
    Session *session = printer->session;
    const Page *page = session_page(session);
    Handout *handout = &printer->handout;
    printer->staged = printer->staged || page_line(page, LINE_COMMAND);
    const bool ok = settle(printer);
    handout_open(handout, ELEMENT_TOGETHER);
    handout_add(handout, ELEMENT_HEADING, "", page->title);
    if (ok) {
        add_opening(printer);
        add_questions(printer);
    }
    handout_close(handout, ELEMENT_TOGETHER);
    if (!session->faulty)
        return;
    handout_add(handout, ELEMENT_PARAGRAPH, "",
                "The rest of this page is left out, for a fault in the lesson.");
    Reply *reply = printer->call->reply;
    text_printf(&reply->warnings, "%s:%zu:%zu: page %zu, \"%s\": %s\n", session->lesson->path,
                session->fault.place.line, session->fault.place.column, session->page + 1,
                page->title, session->fault.message);
    reply->finding = true;
}

static void add_title(Printer *printer) {
    const Lesson *lesson = printer->session->lesson;
    Handout *handout = &printer->handout;
    handout_begin(handout, lesson->title, lesson->student ? lesson->student : "");
    handout_add_lines(handout, ELEMENT_PARAGRAPH, text_string(&lesson->about));
    if (lesson->student)
        handout_add(handout, ELEMENT_BYLINE, "Student:", lesson->student);
    if (printer->key)
        handout_add(handout, ELEMENT_BYLINE, "With solutions", "");
    else if (!lesson->student)
        handout_add(handout, ELEMENT_NAME_LINE, "Name:", "");
}

bool print_lesson(Call *call, Lesson *lesson, HandoutForm form, bool key) {
    Reply *reply = call->reply;
    Workspace *workspace = workspace_new(call->workspace->library, CHARSET_UNICODE, &reply->error);
    if (!workspace) {
        lesson_free(lesson);
        return false;
    }
    /* Marking, like printing, keeps no progress and withholds no solution. */
    Printer printer = {call, session_new(workspace, lesson, SESSION_MARK, 0),
                       .handout = {.form = form, .out = &reply->report}, .key = key,
                       .staged = page_line(&lesson->opening, LINE_COMMAND)};
    add_title(&printer);
    for (size_t page = 0; page < lesson->count && call_go_on(call); page++) {
        if (page > 0)
            session_go(printer.session, page);
        add_page(&printer);
    }
    handout_end(&printer.handout);
    for (size_t i = 0; i < lesson->unknown.count; i++)
        text_printf(&reply->warnings, "%s:%s\n", lesson->path, lesson->unknown.items[i]);
    typeset_warn_of(printer.handout.lost, "A sheet in .html has them all.", &reply->warnings);
    const char *warnings = text_string(&reply->warnings);
    if (workspace_is_attended(call->workspace) && *warnings) /* a screen shows only the note */
        call_note(call, "%.*s", (int)strcspn(warnings, "\n"), warnings);
    reply->verbatim = true;
    session_free(printer.session);
    workspace_free(workspace);
    return call_go_on(call);
}
