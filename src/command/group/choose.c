#include "command/group/groups.h"

#include "base/decode.h"
#include "base/file.h"
#include "base/memory.h"
#include "command/help.h"
#include "command/quoted.h"
#include "command/script.h"
#include "problem/read/read.h"
#include "workspace/choose.h"

#include <stdlib.h>
#include <string.h>

static bool command_method(Call *call) {
    if (!choose_method(call->workspace, call_path(call), &call->reply->error))
        return false;
    call_remark(call, &workspace_method(call->workspace)->assumptions);
    return true;
}

static bool command_load(Call *call) {
    const Strings *words = &call->words;
    return path_ends_with(words->items[words->count - 1], SCRIPT_SUFFIX)
               ? command_find(call->interpreter->table, "open")->run(call)
               : command_method(call);
}

/* After a refusal on the screen: if the text lacks only its span or an initial value, asks for
 * that. `label` may be NULL. */
static void ask_for_missing(Call *call, const char *label, const char *text) {
    if (!call->workspace->live || !call_may_ask(call))
        return;
    Error unused;
    const char *body = text + (string_starts_with(text, "label: ") ? strcspn(text, "\n") : 0);
    char *clean = decode_text(body, size_min(strlen(body), FILE_MAX_BYTES), &unused);
    char *missing = clean ? problem_missing(clean) : NULL;
    free(clean);
    if (!missing)
        return;
    Text whole = {0}, line = {0};
    choose_add_label(&whole, label, false);
    text_add(&whole, text);
    text_add(&line, "ode ");
    if (strpbrk(text_string(&whole), "\n#%:\""))
        quoted_add(&line, text_string(&whole));
    else
        text_add(&line, text);
    text_printf(&line, ", %s", missing);
    call->reply->to_finish = text_take(&line);
    const bool span = string_starts_with(missing, PROBLEM_SPAN_OPENING);
    error_record(&call->reply->error, (Place){0, 0},
                 "%s Type it and press Enter, or Esc to cancel.",
                 span ? "Where does the span end?" : "What is the initial value?");
    text_free(&whole);
    free(missing);
}

static void remark_on_problem(Call *call) {
    call_remark(call, &workspace_problem(call->workspace)->warnings);
    call_remark(call, &workspace_problem(call->workspace)->notes);
}

static bool command_problem(Call *call) {
    const char *name = call_path(call);
    if (choose_problem(call->workspace, name, &call->reply->error)) {
        remark_on_problem(call);
        return true;
    }
    Error unused;
    char *text =
        call_may_ask(call) && strcmp(name, "-") != 0 && file_exists(name) && !file_is_stream(name)
            ? file_read_text(name, &unused)
            : NULL;
    char *stem = file_stem(name);
    if (text)
        ask_for_missing(call, stem, text);
    free(stem);
    free(text);
    return false;
}

/* More statements may follow a text in double quotes. */
static bool command_ode(Call *call) {
    const char *close = *call->text == '"' ? quoted_end(call->text) : NULL;
    char *text = close && close[1] == ',' ? quoted_read(call->text, close) : NULL;
    char *whole = text ? string_printf("%s\n%s", text, string_skip_space(close + 2))
                       : string_copy(call->words.count == 1 ? call->words.items[0] : call->text);
    const bool ok = choose_ode(call->workspace, whole, NULL, &call->reply->error);
    if (ok) {
        call->workspace->experiment.instance->unsaved = call_may_ask(call);
        remark_on_problem(call);
    } else {
        ask_for_missing(call, NULL, whole);
    }
    free(whole);
    free(text);
    return ok;
}

static bool command_undo(Call *call) {
    return workspace_undo(call->workspace) || call_fail(call, "there is nothing to undo");
}

static bool command_redo(Call *call) {
    return workspace_redo(call->workspace) || call_fail(call, "there is nothing to redo");
}

static bool command_quit(Call *call) {
    const bool force = call_take_flag(call, "--force");
    if (!call_expect_words(call, 0, 0))
        return false;
    Session *session = call->interpreter->session;
    const bool homework = session && session->answers.count > 0;
    if (homework)
        session_keep(session);
    const bool unsent = homework && session->unsent && session->lesson->assignment;
    const Method *unsaved = workspace_unsaved(call->workspace);
    if ((unsaved || unsent) && !force && workspace_is_attended(call->workspace)) {
        string_replace(&call->reply->if_confirmed, "quit --force");
        if (!unsaved)
            return call_fail(call,
                             "Your new answers are not handed in (:hand-in FILE). Quit anyway?");
        return call_fail(call, "%s\"%s\" has unsaved edits. Quit anyway?",
                         unsent     ? "Your answers are not handed in, and "
                         : homework ? "Apart from your answers, "
                                    : "",
                         unsaved->title);
    }
    call->reply->quit = true;
    return true;
}

/* clang-format off */
static const Command COMMANDS[] = {
    {"method", "NAME|FILE", "choose the method",
     .run = command_method, .offer = OFFER_METHODS, .staging = true},
    {"load", "FILE", "load a method, or a workspace from NAME" SCRIPT_SUFFIX,
     .run = command_load, .offer = OFFER_FILES},
    {"problem", "NAME|FILE", "choose the problem",
     .run = command_problem, .offer = OFFER_PROBLEMS, .staging = true},
    {"ode", "TEXT", "type a problem: y' = -y; y(0) = 1; t = 0..5",
     .run = command_ode, .staging = true},
    {"undo", "", "take back the last change", .run = command_undo},
    {"redo", "", "make that change again", .run = command_redo},
    {"help", "[COMMAND]", "list the commands, or explain one",
     .run = help_command, .offer = OFFER_COMMANDS},
    {"quit", "[--force]", "leave Kutta", .run = command_quit},
};
/* clang-format on */

const CommandGroup CHOOSE_COMMANDS = {"Choosing", COMMANDS, COUNT_OF(COMMANDS)};
