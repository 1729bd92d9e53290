#include "command/interpreter.h"

#include "base/memory.h"
#include "command/output.h"
#include "command/quoted.h"

#include <stdlib.h>
#include <string.h>

void interpreter_close(Interpreter *interpreter) {
    session_free(interpreter->session);
    verifier_free(interpreter->verifier);
}

static bool run_checked(const Command *command, Call *call) {
    const bool needs_words = command->usage[0] && command->usage[0] != '[';
    if (needs_words && call->words.count == 0)
        return call_fail(call, "say which: %s %s", command->name, command->usage);
    if (command->shell)
        return output_run(command, call);
    return (command->usage[0] || call_expect_words(call, 0, 0)) && command->run(call);
}

bool interpreter_call(const Command *command, Call *call) {
    Reply *reply = call->reply;
    const size_t reported = reply->report.length;
    text_truncate(&reply->note, 0);
    reply->to_show = NULL;
    const bool ok = run_checked(command, call);
    if (!call_go_on(call)) {
        text_truncate(&reply->report, size_min(reported, reply->report.length));
        return false;
    }
    output_deliver(reply, call->workspace->charset);
    return ok;
}

bool interpreter_run(Interpreter *interpreter, const Command *command, const char *text,
                     Reply *reply) {
    if (interpreter->confined && !command->staging)
        return error_set(&reply->error, "%s may not give the command \"%s\"",
                         interpreter->scripts.count > 0 ? "a saved workspace" : "a lesson",
                         command->name);
    if (!session_permits(interpreter->session, command->name, text, &reply->error))
        return false;
    Call call = {interpreter, interpreter->workspace, text, call_split_words(text), .reply = reply};
    const bool ok = interpreter_call(command, &call);
    call_free(&call);
    return ok;
}

/* A problem's statements are parted as commands are, so "ode" goes on until a command follows.
 * "phase = 1" and "invariant E = x^2" are statements. */
static bool starts_command(const CommandTable *table, const char *text) {
    const Command *command = command_of_line(table, text);
    const char *rest = command_arguments(text);
    if (command && strcmp(command->name, "invariant") == 0)
        rest += strcspn(rest, "=;#\n");
    return command && *rest != '=';
}

static const char *end_of_command(const CommandTable *table, const Command *command,
                                  const char *text) {
    const bool runs_on = strcmp(command->name, "ode") == 0 && *text != '"';
    for (const char *at = text;; at++) {
        const bool starts_word = at == text || strchr(" \t\n", at[-1]);
        if (starts_word && *at == '"' && quoted_end(at))
            at = quoted_end(at);
        if (starts_word && *at == '#' && !runs_on)
            return at;
        if (*at == '#' && runs_on)
            at += strcspn(at, "\n");
        if (!*at || ((*at == ';' || *at == '\n') && (!runs_on || starts_command(table, at + 1))))
            return at;
        if (*at == '\n') /* so that many blank lines are looked past only once */
            at = string_skip_space(at) - 1;
    }
}

const char *interpreter_skip_blank(const char *text) {
    for (text += strspn(text, " \t\n;:"); *text == '#'; text += strspn(text, " \t\n;:"))
        text += strcspn(text, "\n");
    return text;
}

bool interpreter_run_first(Interpreter *interpreter, const char **line, Reply *reply) {
    const CommandTable *table = interpreter->table;
    *line = interpreter_skip_blank(*line);
    if (!**line)
        return true;
    const char *start = string_skip_space(*line), *rest = command_arguments(start);
    const Command *command = command_of_line(table, start);
    *line = command ? end_of_command(table, command, rest) : rest;
    char *text = command ? string_copy_bytes(rest, (size_t)(*line - rest))
                         : string_copy_bytes(start, strcspn(start, COMMAND_NAME_ENDS));
    const bool ok = command ? interpreter_run(interpreter, command, string_trim(text), reply)
                            : command_unknown(table, text, &reply->error);
    free(text);
    return ok;
}

bool interpreter_run_line(Interpreter *interpreter, const char *line, Reply *reply) {
    bool ok = true;
    while (ok && *line && !reply->quit)
        ok = interpreter_run_first(interpreter, &line, reply);
    return ok;
}
