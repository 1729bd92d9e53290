#include "cli/shell.h"

#include "base/decode.h"
#include "base/file.h"
#include "cli/advice.h"
#include "cli/line_mode.h"
#include "command/complete.h"
#include "command/group/groups.h"
#include "command/help.h"
#include "command/interpreter.h"
#include "command/options.h"
#include "command/output.h"
#include "command/script.h"
#include "lesson/play/tutor.h"

#include <errno.h>
#include <langinfo.h>
#include <stdlib.h>
#include <string.h>

/* The Linux console speaks UTF-8, but has neither braille nor subscripts. */
static Charset charset_of_terminal(void) {
    const char *terminal = getenv("TERM");
    const bool console = terminal && strcmp(terminal, "linux") == 0;
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0 && !console ? CHARSET_UNICODE : CHARSET_ASCII;
}

static bool run_subcommand(Call *call) {
    const Command *command = command_find(&ALL_COMMANDS, call->words.items[0]);
    if (!command || (!command->shell && command->run != help_command))
        return advice_for_first_word(call);
    call_drop_word(call, 0);
    return interpreter_call(command, call) || advice_for_refusal(command, call);
}

/* An option that stands for the command of its name. */
static bool take_as_command(Call *call, const char *option) {
    const Command *command = command_find(&ALL_COMMANDS, option + strlen("--"));
    const char *value = NULL;
    const bool ok = call_take_value(call, option, &value) &&
                    (!value || interpreter_run(call->interpreter, command, value, call->reply));
    if (!ok && value)
        error_in_source(&call->reply->error, option);
    return ok;
}

/* "kutta NAME.kutta" is short for --open. It comes first, so that the settings change it. */
static bool take_saved(Call *call) {
    const char *path = NULL;
    if (!call_take_value(call, "--open", &path))
        return false;
    const char *first = call->words.count > 0 ? call->words.items[0] : "";
    if (path || *first == '-' || !path_ends_with(first, SCRIPT_SUFFIX))
        return !path || script_run_file(call->interpreter, path, SCRIPT_SET_UP, call->reply);
    const bool ok = script_run_file(call->interpreter, first, SCRIPT_SET_UP, call->reply);
    call_drop_word(call, 0);
    return ok;
}

/* Where no screen and no further command follows, a lesson that has just been opened is printed. */
static bool show_opened(Call *call) {
    const char *line = call->reply->to_show;
    return !line || interpreter_run_line(call->interpreter, line, call->reply);
}

/* "kutta lesson" goes on to the screen, unless it only had something to report. */
static bool run_words(Call *call, Interactive *interactive) {
    const bool bare = call->words.count == 0;
    const bool lesson = !bare && command_find(&ALL_COMMANDS, call->words.items[0]) ==
                                     command_find(&ALL_COMMANDS, "lesson");
    if (!bare && !run_subcommand(call))
        return false;
    const bool opened = call->interpreter->session || call->workspace->display.view == VIEW_LESSONS;
    if (bare || (lesson && opened))
        return interactive(call->interpreter, &call->reply->error);
    return show_opened(call);
}

static bool run_line(Call *call, const char *line) {
    char *clean = decode_text(line, strlen(line), &call->reply->error);
    const bool ok = clean && call_expect_words(call, 0, 0) &&
                    interpreter_run_line(call->interpreter, clean, call->reply) &&
                    show_opened(call);
    free(clean);
    return ok;
}

/* "analyze m.tab --output m.tab" is a slip. Only export gives what could take an input's place. */
static bool spares_inputs(Call *call) {
    const Strings *words = &call->words;
    size_t at = 0;
    const char *output = call_find_value(words, "--output", &at);
    if (!output || strings_contain(words, "export") || strings_contain(words, "--force"))
        return true;
    for (size_t i = 0; i < words->count; i++) {
        const char *word = words->items[i];
        const char *path = *word == '-' && strchr(word, '=') ? strchr(word, '=') + 1 : word;
        /* A bare word, as in "analyze rk4 --output rk4", need not mean the file. */
        if (i != at && strpbrk(path, "./") && file_is_same(path, output) && !file_is_stream(output))
            return call_fail(call,
                             "%s is read by this command, and the report would replace "
                             "it: name another file, or add --force",
                             path);
    }
    return true;
}

static bool dispatch(Call *call, Interactive *interactive) {
    const char *line = NULL;
    if (call->words.count == 2 && strcmp(call->words.items[0], "--complete") == 0) {
        Reply *reply = call->reply;
        reply->verbatim = true;
        reply->finding =
            !complete_for_shell(call->interpreter, call->words.items[1], &reply->report);
        return true;
    }
    if (!spares_inputs(call) || !take_as_command(call, "--theme") ||
        !take_as_command(call, "--graphics") || !call_take_value(call, "-c", &line))
        return false;
    if (call_take_flag(call, "--lines"))
        interactive = line_mode_run;
    if (!take_saved(call) || !options_apply(call))
        return false;
    if (line || call->words.count > 0) {
        call_remark(call, &workspace_method(call->workspace)->assumptions);
        call_remark(call, &workspace_problem(call->workspace)->warnings);
        call_remark(call, &workspace_problem(call->workspace)->notes);
    }
    return line ? run_line(call, line) : run_words(call, interactive);
}

static bool act(Call *call, const char *program, Charset charset, Interactive *interactive) {
    const bool asks_for_help = call->words.count == 1 && strcmp(call->words.items[0], "help") == 0;
    size_t at = 0;
    const char *step = call_find_value(&call->words, "-h", &at);
    if (step && strspn(step, "0123456789.") > 0)
        return call_fail(call, "-h is short for --help: give the step size as --h %s", step);
    if (asks_for_help || call_take_flag(call, "--help") || call_take_flag(call, "-h")) {
        const Command *command =
            call->words.count > 0 ? command_find(&ALL_COMMANDS, call->words.items[0]) : NULL;
        help_for_shell(&ALL_COMMANDS, command && command->shell ? command : NULL, charset,
                       &call->reply->report);
        return true;
    }
    if (call_take_flag(call, "--version")) {
        text_add(&call->reply->report, "kutta " PACKAGE_VERSION "\n");
        return true;
    }
    Library library = library_open(program);
    call->workspace = workspace_new(&library, charset, &call->reply->error);
    call->interpreter->workspace = call->workspace;
    const bool ok = call->workspace && dispatch(call, interactive);
    tutor_catch_up(call->interpreter->session, &ALL_COMMANDS);
    interpreter_close(call->interpreter);
    workspace_free(call->workspace);
    library_free(&library);
    return ok;
}

ExitStatus shell_main(int count, char **arguments, Interactive *interactive) {
    Reply reply = {.stream = stdout, .complaints = stderr};
    Interpreter interpreter = {.table = &ALL_COMMANDS};
    Call call = {&interpreter, .text = "", .reply = &reply};
    for (int i = 1; i < count; i++)
        strings_add(&call.words, arguments[i]);
    const Charset charset =
        call_take_flag(&call, "--ascii") ? CHARSET_ASCII : charset_of_terminal();
    bool ok = act(&call, count > 0 ? arguments[0] : "kutta", charset, interactive);

    output_deliver(&reply, charset);
    if (ok && reply.stream_error && reply.stream_error != EPIPE)
        ok = error_set(&reply.error, "cannot write the output: %s", strerror(reply.stream_error));
    if (!ok)
        error_describe(&reply.error, &reply.warnings);
    output_deliver(&reply, charset);
    const ExitStatus status = !ok ? EXIT_BAD_INPUT : reply.finding ? EXIT_FINDING : EXIT_DONE;
    call_free(&call);
    reply_free(&reply);
    return status;
}
