#include "cli/line_mode.h"

#include "base/decode.h"
#include "base/file.h"
#include "base/memory.h"
#include "cli/recovery.h"
#include "command/interpreter.h"
#include "command/output.h"
#include "explain/describe.h"
#include "explain/verdict/verdict.h"
#include "lesson/play/tutor.h"
#include "method/write/write.h"
#include "report/derivation.h"
#include "report/report.h"
#include "report/step.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PAGE_PRINTERS CHOICES("page", "answer", "hint", "solution", "review")

/* What has been said already. */
typedef struct {
    size_t revision;
    ViewId view;
    Cursor cursor;
    Why why;
    const Session *session;
    size_t page, question;
    size_t edition;
} Heard;

typedef struct {
    Interpreter *interpreter;
    Workspace *workspace; /* the interpreter's */
    Recovery *recovery;   /* NULL unless someone is at a terminal */
    Reply reply;
    Heard heard;
    size_t failures;
} Dialogue;

static volatile sig_atomic_t interrupted;

static void note_interrupt(int number __attribute__((unused))) {
    interrupted = true;
}

static bool stop_requested(void) {
    return interrupted;
}

static void deliver(Dialogue *dialogue) {
    Reply *reply = &dialogue->reply;
    if (reply->note.length > 0)
        report_add_wrapped(text_string(&reply->note), dialogue->workspace->charset, &reply->report);
    text_truncate(&reply->note, 0);
    output_deliver(reply, dialogue->workspace->charset);
}

static void complain(Dialogue *dialogue) {
    text_truncate(&dialogue->reply.note, 0);
    error_describe(&dialogue->reply.error, &dialogue->reply.warnings);
    dialogue->failures++;
    deliver(dialogue);
}

/* The caller frees the line. Ctrl-C gives an empty one, and the end of the input NULL. */
static char *read_line(Dialogue *dialogue, const char *prompt) {
    Text bytes = {0};
    int byte = 0;
    text_add(&dialogue->reply.report, dialogue->recovery ? prompt : "");
    interrupted = false;
    deliver(dialogue);
    while ((byte = getchar()) != EOF && byte != '\n' && bytes.length <= FILE_MAX_BYTES)
        text_add_char(&bytes, (char)byte);
    const bool ended = byte == EOF && !interrupted && bytes.length == 0;
    if (interrupted)
        clearerr(stdin);
    if (byte == EOF && dialogue->recovery)
        text_add_char(&dialogue->reply.report, '\n');
    char *line = NULL;
    if (bytes.length > FILE_MAX_BYTES)
        error_set(&dialogue->reply.error, "the line is too long: the limit is 1 MiB");
    else if (!ended)
        line = decode_text(text_string(&bytes), interrupted ? 0 : bytes.length,
                           &dialogue->reply.error);
    if (!line && !ended)
        complain(dialogue);
    interrupted = false;
    text_free(&bytes);
    return line;
}

/* 'y' or 'n', or 0 for any other answer. */
static int ask(Dialogue *dialogue, const char *question) {
    char *prompt = string_printf("%s ", question);
    char *line = read_line(dialogue, prompt);
    const char *word = line ? string_trim(line) : "";
    int letter = 0;
    if (names_include(CHOICES("y", "yes"), word))
        letter = 'y';
    else if (names_include(CHOICES("n", "no"), word))
        letter = 'n';
    free(line);
    free(prompt);
    return letter;
}

#define VIEW_COMMAND(ID, name, cursor) [VIEW_##ID] = "view " name,

/* Lessons speak of the screen's keys. */
static const char *command_of_key(const char *line) {
    static const char *const views[] = {VIEW_LIST(VIEW_COMMAND)};
    static const char *const keys[][2] = {
        {"+", "coarser"},   {"-", "finer"},        {"a", "adaptive"},      {"b", "back"},
        {"n", "next step"}, {"u", "undo"},         {"k", "pin"},           {"K", "unpin"},
        {"{", "dial down"}, {"}", "dial up"},      {"d", "dial next"},     {"?", "help"},
        {"h", "hint"},      {"m", "list methods"}, {"p", "list problems"}, {" ", "next stage"},
    };
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (strcmp(line, keys[i][0]) == 0)
            return keys[i][1];
    const ViewId view = strlen(line) == 1 ? view_of_digit((unsigned char)*line) : VIEW_COUNT;
    return view < VIEW_COUNT ? views[view] : line;
}

static void run_line(Dialogue *dialogue, const char *line) {
    Reply *reply = &dialogue->reply;
    if (interpreter_run_line(dialogue->interpreter, line, reply))
        return;
    char *command = reply->if_confirmed;
    char *question = string_printf("%s (y/n)", reply->error.message);
    reply->if_confirmed = NULL;
    if (!command)
        complain(dialogue);
    else if (ask(dialogue, question) == 'y')
        run_line(dialogue, command);
    else
        text_add(&reply->note, "Nothing was changed.");
    free(question);
    free(command);
}

static void tell_experiment(Dialogue *dialogue) {
    Workspace *workspace = dialogue->workspace;
    Text words = {0};
    if (session_veil(dialogue->interpreter->session) >= VEIL_ORDER)
        return;
    workspace_prepare(workspace, NEED_ORDERS);
    describe_experiment(&workspace->result, workspace->charset, &dialogue->reply.note);
    deliver(dialogue);
    if (workspace->display.hides_verdict)
        return;
    workspace_prepare(workspace, NEED_VERDICT);
    const Verdict verdict = verdict_explain(&workspace->result, &words);
    if (verdict == VERDICT_PENDING)
        text_add(&dialogue->reply.note, "Stopped before the end of the run.");
    else
        text_printf(&dialogue->reply.note, "%s: %s", verdict_name(verdict), text_string(&words));
    text_free(&words);
    deliver(dialogue);
}

static void tell_view(Dialogue *dialogue) {
    static const char *const commands[VIEW_COUNT] = {
        [VIEW_STABILITY] = "point", [VIEW_CONVERGE] = "converge", [VIEW_LESSONS] = "list lessons"};
    Workspace *workspace = dialogue->workspace;
    const ViewId view = workspace->display.view;
    const Session *session = dialogue->interpreter->session;
    if (view != VIEW_LESSONS && session_is_locked(session) &&
        (commands[view] || session_veil(session) == VEIL_VIEW || view == VIEW_RUN))
        return;
    if (commands[view] && !(view == VIEW_STABILITY && workspace->display.hides_verdict))
        run_line(dialogue, commands[view]);
    else if (view == VIEW_WHY)
        report_revealed(workspace, &dialogue->heard.why, &dialogue->reply.report);
    else if (view == VIEW_METHOD)
        method_write_coefficients(workspace_method(workspace), &dialogue->reply.report);
    else if (view == VIEW_STAGES || workspace->display.cursor.placed)
        report_cursor(workspace, &dialogue->reply.report);
}

static Heard present_state(const Dialogue *dialogue) {
    const Workspace *workspace = dialogue->workspace;
    const Session *session = dialogue->interpreter->session;
    return (Heard){workspace->revision,
                   workspace->display.view,
                   workspace->display.cursor,
                   workspace->display.why,
                   session,
                   session ? session->page : 0,
                   session ? session->question : 0,
                   session ? session->edition : 0};
}

/* `shown` says that the command has printed what there is to read of a lesson. */
static void tell_changes(Dialogue *dialogue, bool shown) {
    Session *session = dialogue->interpreter->session;
    if (session)
        tutor_work(session, dialogue->interpreter->table, INFINITY);
    const Heard old = dialogue->heard, now = present_state(dialogue);
    if (now.revision != old.revision)
        tell_experiment(dialogue);
    const bool revealed = now.why.topic != old.why.topic || now.why.trees != old.why.trees ||
                          now.why.line != old.why.line;
    if (!interrupted &&
        (now.view != old.view || revealed || now.cursor.placed != old.cursor.placed ||
         now.cursor.step != old.cursor.step || now.cursor.move != old.cursor.move))
        tell_view(dialogue);
    const bool turned = now.session != old.session || now.page != old.page;
    if (session && !shown && (turned || now.edition != old.edition))
        session_add_text(session,
                         turned                         ? BLOCK_PROSE
                         : now.question != old.question ? BLOCK_ASK
                                                        : BLOCK_WORK,
                         &dialogue->reply.report);
    if (session && now.session != old.session && session->review.count <= 1)
        text_printf(&dialogue->reply.note,
                    "In a lesson, type: page next, page back, page, answer TEXT, hint or %s.",
                    session_withholds(session) ? "hand-in FILE" : "solution");
    dialogue->heard = present_state(dialogue);
    deliver(dialogue);
}

static void greet(Dialogue *dialogue) {
    struct sigaction action = {.sa_handler = note_interrupt};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    dialogue->workspace->stop_requested = stop_requested;
    dialogue->recovery = recovery_new(dialogue->interpreter);
    text_add(&dialogue->reply.note,
             "Kutta, a line at a time. Try: method rk4, set h 0.1, next, lesson 1, help, quit.");
    deliver(dialogue);
    Text question = {0};
    if (recovery_offer(dialogue->recovery, &question)) {
        const int letter = ask(dialogue, text_string(&question));
        const RecoveryAnswer answer = letter == 'y'   ? RECOVERY_RESTORE
                                      : letter == 'n' ? RECOVERY_DISCARD
                                                      : RECOVERY_LATER;
        if (!recovery_answer(dialogue->recovery, answer, &dialogue->reply))
            complain(dialogue);
        deliver(dialogue);
    }
    text_free(&question);
}

bool line_mode_run(Interpreter *interpreter, Error *error) {
    Dialogue dialogue = {interpreter, interpreter->workspace,
                         .reply = {.stream = stdout, .complaints = stderr}};
    Reply *reply = &dialogue.reply;
    if (isatty(STDIN_FILENO))
        greet(&dialogue);
    tell_changes(&dialogue, false);
    for (char *line; !reply->quit && !reply->stream_error && (line = read_line(&dialogue, "> "));) {
        run_line(&dialogue, command_of_key(line));
        deliver(&dialogue);
        if (dialogue.recovery && !recovery_update(dialogue.recovery, &reply->error))
            complain(&dialogue);
        const Command *command = command_of_line(interpreter->table, command_of_key(line));
        if (!reply->quit && !interrupted)
            tell_changes(&dialogue, command && names_include(PAGE_PRINTERS, command->name));
        if (dialogue.recovery)
            recovery_flush(dialogue.recovery);
        free(line);
    }
    deliver(&dialogue);
    if (dialogue.recovery)
        recovery_free(dialogue.recovery, !reply->quit);
    const int cause = reply->stream_error;
    reply_free(reply);
    if (cause && cause != EPIPE)
        return error_set(error, "cannot write the output: %s", strerror(cause));
    return dialogue.recovery || dialogue.failures == 0 ||
           error_set(error, "%zu of the lines failed", dialogue.failures);
}
