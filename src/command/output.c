#include "command/output.h"

#include "base/file.h"
#include "base/memory.h"
#include "command/background.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static void print(FILE *stream, const char *text, Charset charset) {
    Text shown = {0};
    unicode_add_shown(&shown, text, charset);
    fputs(text_string(&shown), stream);
    text_free(&shown);
}

void output_deliver(Reply *reply, Charset charset) {
    if (reply->stream) {
        print(reply->stream, text_string(&reply->report),
              reply->verbatim ? CHARSET_UNICODE : charset);
        if ((fflush(reply->stream) != 0 || ferror(reply->stream)) && !reply->stream_error)
            reply->stream_error = errno ? errno : EIO;
        text_truncate(&reply->report, 0);
        reply->verbatim = false;
    }
    if (!reply->complaints)
        return;
    Strings lines = strings_split(text_string(&reply->warnings), '\n');
    for (size_t i = 0; i < lines.count; i++) {
        if (!lines.items[i][0])
            continue;
        fputs("kutta: ", reply->complaints);
        print(reply->complaints, lines.items[i], charset);
        fputc('\n', reply->complaints);
    }
    strings_free(&lines);
    text_truncate(&reply->warnings, 0);
}

const char *output_format_of(const char *path) {
    static const char *const endings[] = {
        ".svg",  ".png", ".pdf",  ".jpg",      ".jpeg", ".gif",   ".webp", ".bmp", ".tif",
        ".tiff", ".eps", ".ps",   ".tikz",     ".json", ".csv",   ".tsv",  ".xml", ".yaml",
        ".yml",  ".tex", ".md",   ".markdown", ".html", ".htm",   ".rtf",  ".doc", ".docx",
        ".odt",  ".xls", ".xlsx", ".ods",      ".pptx", ".ipynb", ".npy",  ".mat", ".gz",
        ".zip",  ".c",   ".py",   ".m",        ".jl"};
    for (size_t i = 0; path && i < COUNT_OF(endings); i++)
        if (path_ends_with(path, endings[i]))
            return endings[i] + 1;
    return NULL;
}

bool output_ends_with(Reply *reply, const char *ending) {
    const bool ends = reply->destination && path_ends_with(reply->destination, ending);
    reply->as_named = reply->as_named || ends;
    return ends;
}

bool output_run_to(const Command *command, Call *call, const char *path) {
    if (!path)
        return command->run(call);
    Workspace *workspace = call->workspace;
    Reply *outer = call->reply;
    FileDraft draft;
    if (!file_begin(&draft, path, &outer->error))
        return false;
    Reply reply = {.stream = draft.stream, .destination = path};
    const bool live = workspace->live;
    workspace->live = false; /* a file must be complete */
    call->reply = &reply;
    Checkpoint *checkpoint = workspace_begin(workspace); /* the file may yet fail the command */
    bool ok = command->run(call) && call_go_on(call);
    call->reply = outer;
    workspace->live = live;
    output_deliver(&reply, workspace->charset);
    if (ok && output_format_of(path) && !reply.as_named)
        ok = error_set(
            &reply.error,
            "as it is used here, %s does not give .%s, so %s is not written: \"help %s\" lists the "
            "formats, and .txt takes any text",
            command->name, output_format_of(path), path, command->name);
    if (ok && !reply.stream_error && file_is_blank(&draft))
        ok = error_set(&reply.error, "%s printed nothing, so %s is not written", command->name,
                       path);
    if (ok) {
        draft.failure = reply.stream_error;
        ok = file_finish(&draft, &outer->error);
    } else {
        file_abandon(&draft);
        outer->error = reply.error;
    }
    workspace_end(workspace, checkpoint, ok || call->deferred);
    outer->quit = reply.quit;
    outer->finding = outer->finding || reply.finding;
    text_add(&outer->warnings, text_string(&reply.warnings));
    if (ok) {
        text_truncate(&outer->note, 0);
        call_note(call, "Saved as %s. %s", path, text_string(&reply.note));
    }
    reply_free(&reply);
    return ok;
}

bool output_run(const Command *command, Call *call) {
    const char *name = NULL;
    if (!call_take_value(call, "--output", &name))
        return false;
    if (name && string_starts_with(name, "--"))
        return call_fail(call, "--output needs the name of a file before %s", name);
    const bool force = name && call_take_flag(call, "--force");
    char *path = name && strcmp(name, "-") != 0 ? path_expand_home(name) : NULL;
    const bool may_replace = force || !workspace_is_attended(call->workspace);
    const bool hurry = call->workspace->live && call_may_ask(call) && !command->acts;
    const bool ok = (!path || call_may_write(call, command->name, path, may_replace)) &&
                    (hurry ? background_run : output_run_to)(command, call, path);
    free(path);
    return ok;
}

bool output_take_json(Call *call) {
    const bool named = output_ends_with(call->reply, ".json");
    return call_take_flag(call, "--json") || named;
}

bool output_take_format(Call *call, OutputFormat *format) {
    const bool named_csv = output_ends_with(call->reply, ".csv");
    const bool csv = call_take_flag(call, "--csv") || named_csv;
    const bool json = output_take_json(call);
    *format = json ? OUTPUT_JSON : csv ? OUTPUT_CSV : OUTPUT_TEXT;
    return !(json && csv) ||
           call_fail(call, "give --json or --csv, not both; a file's ending counts as one");
}

bool output_take_table(Call *call, TableForm *form, bool *json) {
    Reply *reply = call->reply;
    OutputFormat format;
    const char *name = NULL;
    if (!output_take_format(call, &format) || !call_take_value(call, "--format", &name))
        return false;
    if (format == OUTPUT_JSON && !json)
        return call_fail(call, "this table is written as text, csv, markdown or latex, not JSON");
    const TableForm implied =
        format != OUTPUT_TEXT ? (format == OUTPUT_CSV ? TABLE_CSV : TABLE_TEXT)
        : output_ends_with(reply, ".md") || output_ends_with(reply, ".markdown") ? TABLE_MARKDOWN
        : output_ends_with(reply, ".tex")                                        ? TABLE_LATEX
                                                                                 : TABLE_TEXT;
    size_t chosen = implied;
    if (name && !names_choose(name, TABLE_CHOICES, &chosen, &reply->error))
        return false;
    if (name && (format == OUTPUT_JSON || (implied != TABLE_TEXT && chosen != implied)))
        return call_fail(call, "--format %s is at odds with another option or the file's ending",
                         name);
    *form = (TableForm)chosen;
    if (json)
        *json = format == OUTPUT_JSON;
    reply->verbatim |= format == OUTPUT_JSON || *form != TABLE_TEXT;
    return true;
}

void output_progress(Progress progress, Reply *reply) {
    if (progress.status == SOLVE_OVERFLOW || progress.status == SOLVE_FAILED) {
        reply->finding = true;
        text_printf(&reply->warnings, "%s\n", progress.message);
    }
}

bool output_has_plot(Call *call, const Plot *plot) {
    const char *obstacle = plot_obstacle(plot, call->workspace);
    return !obstacle || call_fail(call, "%s", obstacle);
}

bool output_has_pins(Call *call) {
    return !(call->hurried && call->workspace->hurried) || call_defer(call, "a pin");
}

bool output_prepare(Call *call, Needs needs) {
    const Result *result = &call->workspace->result;
    if (call->hurried)
        workspace_work(call->workspace, needs, BACKGROUND_AFTER);
    else
        workspace_prepare(call->workspace, needs);
    if (result->refused) {
        call->reply->error = result->refusal;
        return false;
    }
    if (!result_has(result, needs))
        return call_defer(call, "the run");
    if ((needs & NEED_SWEEP) && sweep_result(result->sweep).count == 0)
        return call_fail(call, "%s", sweep_result(result->sweep).refusal);
    if (needs & NEED_RUN)
        output_progress(run_progress(result->run), call->reply);
    return true;
}
