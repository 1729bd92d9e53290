#include "command/group/groups.h"

#include "base/file.h"
#include "command/display_text.h"
#include "command/output.h"
#include "command/script.h"
#include "method/write/export.h"
#include "workspace/edit.h"

#include <stdint.h>

enum { MOST_DIGITS = 60 };

/* An edited method drops an order that the user never claimed. The caller frees the copy. */
static Method *method_to_keep(CachedMethod *cached) {
    Method *method = method_copy(cached_method_get(cached));
    if (cached_method_provenance(cached)->edited && edit_claim_is_inherited(method))
        method->claimed_order = method->claimed_embedded_order = 0;
    return method;
}

static bool save_method(Call *call, const char *path) {
    CachedMethod *cached = call->workspace->experiment.integrator.method;
    Provenance *provenance = cached_method_provenance(cached);
    Method *method = method_to_keep(cached);
    Text text = {0};
    Error *error = &call->reply->error;
    const bool ok =
        export_method(method, path_ends_with(path, ".json") ? "json" : "tab", &text, error) &&
        file_write(path, text_string(&text), error);
    if (ok) {
        provenance->unsaved = false;
        if (provenance->edited)
            string_replace(&provenance->path, path);
        call_note(call, "Saved the method as %s.", path);
    }
    text_free(&text);
    method_free(method);
    return ok;
}

static bool save_workspace(Call *call, const char *path) {
    Experiment *experiment = &call->workspace->experiment;
    Text text = {0};
    script_write(call->workspace, &text);
    const bool ok = text.length <= FILE_MAX_BYTES
                        ? file_write(path, text_string(&text), &call->reply->error)
                        : call_fail(call, "the file would pass 1 MiB: save each method by itself");
    text_free(&text);
    if (!ok)
        return false;
    cached_method_provenance(experiment->integrator.method)->unsaved = false;
    for (size_t i = 0; i < PIN_COUNT; i++)
        if (experiment->pins[i].method)
            cached_method_provenance(experiment->pins[i].method)->unsaved = false;
    experiment->instance->unsaved = false;
    call_note(call, "Saved the workspace as %s. \"open\" brings it back.", path);
    return true;
}

static bool command_save(Call *call) {
    const bool force = call_take_flag(call, "--force");
    const bool whole = call_take_flag(call, "--workspace");
    if (!call_expect_words(call, 1, SIZE_MAX))
        return false;
    const char *path = call_path(call);
    if (output_format_of(path) && (whole || !path_ends_with(path, ".json")))
        return call_fail(call,
                         "save does not write %s as .%s: try \"export --output FILE\" or \"plot "
                         "KIND --output FILE\"",
                         whole ? "a workspace" : "a method", output_format_of(path));
    if (!call_may_write(call, "save", path, force))
        return false;
    return whole || path_ends_with(path, SCRIPT_SUFFIX) ? save_workspace(call, path)
                                                        : save_method(call, path);
}

static bool run_file(Call *call, ScriptKind kind) {
    if (!call_expect_words(call, 1, SIZE_MAX))
        return false;
    const char *path = call_path(call);
    const bool ok = script_run_file(call->interpreter, path, kind, call->reply);
    if (ok && (kind == SCRIPT_SET_UP || call->reply->note.length == 0)) {
        text_truncate(&call->reply->note, 0);
        call_note(call, "%s %s.", kind == SCRIPT_SET_UP ? "Opened" : "Ran", path);
    }
    return ok;
}

static bool command_open(Call *call) {
    return run_file(call, SCRIPT_SET_UP);
}

static bool command_script(Call *call) {
    return run_file(call, SCRIPT_ANY);
}

static bool command_format(Call *call) {
    size_t format = 0;
    call->workspace->restoring = call->interpreter->scripts.count > 0;
    return read_count(call->text, 1, SETTINGS_MAX_STEPS, &format, &call->reply->error) &&
           (format <= SCRIPT_FORMAT ||
            call_fail(call, "format %zu needs a newer Kutta; this one reads up to format %d",
                      format, SCRIPT_FORMAT));
}

/* Without --format, the ending of the file chooses, and any other gives Kutta's own format. */
static bool command_export(Call *call) {
    Reply *reply = call->reply;
    const char *format = NULL, *rounding = NULL;
    size_t digits = 0;
    if (!call_take_value(call, "--format", &format) ||
        !call_take_value(call, "--digits", &rounding) ||
        (rounding && !read_count(rounding, 1, MOST_DIGITS, &digits, &reply->error)) ||
        !call_expect_words(call, 0, 1))
        return false;
    CachedMethod *cached = call_open_method(call);
    if (!cached)
        return false;
    Method *method = method_to_keep(cached);
    if (digits > 0)
        export_round(method, (int)digits);
    const char *named = output_format_of(reply->destination);
    const char *ending = named ? export_ending(named) : NULL;
    if (!format)
        format = ending ? ending : "tab";
    reply->verbatim = true;
    reply->as_named = ending && ending == export_ending(format);
    const bool ok = export_method(method, format, &reply->report, &reply->error);
    if (ok && *call_path(call))
        call_remark(call, &method->assumptions);
    method_free(method);
    cached_method_release(cached);
    return ok;
}

static bool command_defaults(Call *call) {
    Experiment draft = workspace_draft(call->workspace);
    Integrator *integrator = &draft.integrator;
    cached_method_release(integrator->starter);
    *integrator = (Integrator){.method = integrator->method,
                               .settings = settings_default(),
                               .norm = integrator->norm,
                               .refine = integrator->refine,
                               .effort = integrator->effort,
                               .serial = integrator->serial};
    integrator->settings.h = draft.instance->problem->step;
    workspace_commit(call->workspace, draft);
    return true;
}

static bool command_display(Call *call) {
    return display_set(&call->workspace->display, &call->words, &call->reply->error);
}

/* clang-format off */
static const Command COMMANDS[] = {
    {"save", "FILE [--workspace] [--force]", "save the method; as NAME" SCRIPT_SUFFIX ", the whole workspace",
     .run = command_save, .choices = CHOICES("--workspace", "--force"), .offer = OFFER_FILES},
    {"open", "FILE", "bring back a saved workspace", .run = command_open, .offer = OFFER_FILES},
    {"script", "FILE", "run a file of commands; - is standard input",
     .run = command_script, .offer = OFFER_FILES, .shell = true, .acts = true},
    {"export", "[METHOD] [--format FORMAT] [--digits N]", "tab, latex, markdown, json, c, python, matlab, julia",
     .run = command_export,
     .choices = CHOICES("--digits", "--format", "tab", "latex", "markdown", "json", "c", "python", "matlab", "julia"),
     .offer = OFFER_METHODS, .shell = true},
    {"format", "N", "in a saved file: the format that it is in", .run = command_format, .staging = true},
    {"defaults", "", "put the step, its control and the starter back",
     .run = command_defaults, .staging = true},
    {"display", "NAME VALUE...", "set one part of the display, as a saved file does",
     .run = command_display, .staging = true},
};
/* clang-format on */

const CommandGroup KEEP_COMMANDS = {"Saving and scripts", COMMANDS, COUNT_OF(COMMANDS)};
