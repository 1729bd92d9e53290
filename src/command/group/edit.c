#include "command/group/groups.h"

#include "method/kind.h"
#include "method/pair.h"
#include "workspace/choose.h"
#include "workspace/dials.h"
#include "workspace/edit.h"

#include <stdlib.h>
#include <string.h>

#define SHAPE_CHOICES                                                                              \
    CHOICES([SHAPE_STAGE] = "stage", [SHAPE_EMBEDDED] = "embedded", [SHAPE_STEP] = "step",         \
            [SHAPE_TERM] = "term", [SHAPE_PARTNER] = "partner")

enum { SHAPE_STAGE, SHAPE_EMBEDDED, SHAPE_STEP, SHAPE_TERM, SHAPE_PARTNER };

static bool command_nudge(Call *call) {
    Entry entry;
    const char *rest = entry_parse(call->text, &entry);
    const Coefficient *coefficient =
        rest ? entry_find(workspace_method(call->workspace), entry) : NULL;
    if (!coefficient)
        return call_fail(call, "name an entry of this method, as in \"nudge %s up\"",
                         edit_example(workspace_method(call->workspace)).text);
    size_t up = 0;
    if (!names_choose(string_skip_space(rest), CHOICES([false] = "down", [true] = "up"), &up,
                      &call->reply->error))
        return false;
    if (edit_is_node(workspace_method(call->workspace), entry))
        return dials_turn(call->workspace, entry.i, up, &call->reply->error);
    char *text = edit_nudged(coefficient, up);
    const bool ok = edit_set(call->workspace, entry, text, &call->reply->error);
    free(text);
    return ok;
}

static bool change_embedded(Call *call, bool add) {
    const Method *old = workspace_method(call->workspace);
    if (add == method_has_embedded(old))
        return call_fail(call,
                         add ? "there is an embedded row already" : "there is no embedded row");
    Method *method = method_copy(old);
    kind_row(method->kind)->set_embedded(method, add);
    method->claimed_embedded_order = 0;
    edit_commit(call->workspace, method);
    call_note(call, add ? "Added a second row of weights; it starts as explicit Euler's."
                        : "Removed the second row of weights.");
    return true;
}

/* Adds or removes the stage, step or term at this entry, where there are `size` of them. */
static bool resize(Call *call, Entry at, size_t size, size_t most, bool add) {
    const Method *old = workspace_method(call->workspace);
    if (size == (add ? most : 1))
        return call_fail(call, "a method has from 1 to %zu %ss", most, method_size_word(old));
    Method *method = method_copy(old);
    kind_row(method->kind)->resize(method, at, add);
    if (!add && call->workspace->experiment.nodes_follow)
        method_follow_row_sums(method);
    edit_commit(call->workspace, method);
    return true;
}

static bool change_stages(Call *call, size_t stages, bool add) {
    size_t number = stages + add;
    if ((call->words.count > 1 &&
         !read_count(call->words.items[1], 1, number, &number, &call->reply->error)) ||
        !resize(call, (Entry){ENTRY_A, number - 1, 0}, stages, TABLEAU_MAX_STAGES, add))
        return false;
    call_note(call, add ? "Added stage %zu, all zeros." : "Removed stage %zu.", number);
    return true;
}

static bool change_steps(Call *call, bool add) {
    size_t predictor = 0;
    if (call->words.count > 1 &&
        !names_choose(call->words.items[1], CHOICES("corrector", "predictor"), &predictor,
                      &call->reply->error))
        return false;
    const Entry oldest = {predictor ? ENTRY_PREDICTOR_ALPHA : ENTRY_ALPHA, 0, 0};
    const Multistep *formula = method_part(workspace_method(call->workspace), oldest.kind).formula;
    if (!formula)
        return call_fail(call, "only a pair such as abm:3 has a predictor");
    if (!resize(call, oldest, formula->steps, MULTISTEP_MAX_STEPS, add))
        return false;
    call_note(call, add ? "Added an oldest step, with α = β = 0." : "Removed the oldest step.");
    return true;
}

static bool change_terms(Call *call, size_t terms, bool add) {
    if (!resize(call, (Entry){ENTRY_W, terms - 1, 0}, terms, TAYLOR_MAX_DEGREE, add))
        return false;
    call_note(call,
              add ? "Added term %zu, with the weight of Taylor's series." : "Removed term %zu.",
              terms + add);
    return true;
}

/* A tableau paired with itself is still the same method, and so a safe place to start from. */
static bool change_partner(Call *call, bool add) {
    const Method *old = workspace_method(call->workspace);
    if (add == (method_tableaus(old) > 1))
        return call_fail(call,
                         add ? "there are two tableaus already" : "there is only one tableau");
    Method *method = method_copy(old);
    kind_row(method->kind)->toggle_partner(method);
    edit_commit(call->workspace, method);
    call_note(call, add ? "Added a copy of the tableau, for the velocities; \"mode imex\" gives it "
                          "the stiff terms instead."
                        : "Removed the second tableau.");
    return true;
}

static bool change_shape(Call *call, bool add) {
    size_t choice = 0;
    if (!names_choose(call->words.items[0], SHAPE_CHOICES, &choice, &call->reply->error) ||
        !call_expect_words(call, 1, choice == SHAPE_STAGE || choice == SHAPE_STEP ? 2 : 1))
        return false;
    const Method *method = workspace_method(call->workspace);
    if (choice == SHAPE_EMBEDDED || choice == SHAPE_PARTNER) {
        if (method_tableaus(method) == 0)
            return call_fail(call, "only a Runge–Kutta method has a partner or an embedded row");
        return choice == SHAPE_PARTNER ? change_partner(call, add) : change_embedded(call, add);
    }
    const char *word = SHAPE_CHOICES->names[choice];
    if (strcmp(word, method_size_word(method)) != 0)
        return call_fail(call, "this method has %ss, not %ss", method_size_word(method), word);
    if (choice == SHAPE_STEP)
        return change_steps(call, add);
    return (choice == SHAPE_STAGE ? change_stages : change_terms)(call, method_size(method), add);
}

static bool command_add(Call *call) {
    return change_shape(call, true);
}

static bool command_remove(Call *call) {
    return change_shape(call, false);
}

/* A pair that came from its name gets the name of the new mode, and so keeps its dials. */
static bool reopen_in_mode(Workspace *workspace, PairMode mode) {
    const Provenance *provenance =
        cached_method_provenance(workspace->experiment.integrator.method);
    char *stem = string_copy(workspace_method(workspace)->name);
    Text name = {0};
    PairMode old;
    Error ignored;
    pair_cut_mode(stem, &old, &ignored);
    text_add(&name, stem);
    pair_add_mode(&name, mode);
    const bool ok = !provenance->edited && !provenance->path && strpbrk(stem, ":+") &&
                    choose_method(workspace, text_string(&name), &ignored);
    text_free(&name);
    free(stem);
    return ok;
}

static void edit_mode(Workspace *workspace, PairMode mode) {
    Method *method = method_copy(workspace_method(workspace));
    const SettingText old = pair_mode_symbol(method->mode);
    const char *named = strstr(method->title, old.text);
    if (named) {
        char *title = string_printf("%.*s%s%s", (int)(named - method->title), method->title,
                                    pair_mode_symbol(mode).text, named + strlen(old.text));
        free(method->title);
        method->title = title;
    }
    method->mode = mode;
    method->claimed_order = 0;
    edit_commit(workspace, method);
}

static bool change_pairing(Call *call) {
    const Method *old = workspace_method(call->workspace);
    MethodKind kind = kind_row(old->kind)->other_pairing;
    if (!names_match(call->text, "next") && !kind_of_pairing(call->text, &kind))
        return call_fail(call, "the mode of two tableaus is partitioned or imex");
    if (kind != old->kind) {
        Method *method = method_copy(old);
        method->kind = kind;
        edit_commit(call->workspace, method);
    }
    call_note(call, "%s", kind_row(kind)->pairing);
    return true;
}

static bool command_mode(Call *call) {
    const Method *method = workspace_method(call->workspace);
    if (method_tableaus(method) > 1)
        return change_pairing(call);
    if (!kind_row(method->kind)->has_mode)
        return call_fail(call, "only a predictor–corrector pair has a mode; try abm:3");
    PairMode mode = pair_mode_next(method->mode);
    if (!names_match(call->text, "next") &&
        !pair_mode_parse(call->text, &mode, &call->reply->error))
        return false;
    if (!reopen_in_mode(call->workspace, mode))
        edit_mode(call->workspace, mode);
    call_note(call, "%s: predict, then evaluate f and correct", pair_mode_symbol(mode).text);
    if (mode.corrections > 1)
        call_note(call, " %zu times", mode.corrections);
    call_note(call, mode.evaluate_last ? ", then evaluate f again." : ".");
    return true;
}

static bool command_follow(Call *call) {
    Workspace *workspace = call->workspace;
    bool follow = workspace->experiment.nodes_follow;
    if (!call_switch(call, &follow))
        return false;
    workspace_prepare(workspace, NEED_ORDERS);
    const Orders *orders = cached_method_orders(workspace->experiment.integrator.method);
    if (follow && (!orders || orders->nodes_differ)) {
        Method *method = method_copy(workspace_method(workspace));
        method_follow_row_sums(method);
        edit_commit(workspace, method);
    }
    workspace->experiment.nodes_follow = follow;
    call_note(call, follow ? "Each c now follows the sum of its row."
                           : "Each c now stays as it is typed.");
    return true;
}

/* clang-format off */
static const Command COMMANDS[] = {
    {"nudge", "ENTRY up|down", "change a coefficient by 1/20: nudge b[1] up",
     .run = command_nudge, .choices = CHOICES("up", "down"), .staging = true},
    {"add", "stage [N]|embedded|step|term", "add one; or partner, for a second tableau",
     .run = command_add, .choices = SHAPE_CHOICES, .staging = true},
    {"remove", "stage [N]|embedded|step|term", "remove one; of a pair, also: step predictor",
     .run = command_remove, .choices = SHAPE_CHOICES, .staging = true},
    {"mode", "MODE|next", "the mode of a pair: pec, pece, pec2e; imex",
     .run = command_mode, .choices = CHOICES("pec", "pece", "pec2", "pec2e", "partitioned", "imex", "next"),
     .staging = true},
    {"follow", "[on|off]", "let c follow the row sums of A, or not",
     .run = command_follow, .choices = ON_OR_OFF, .staging = true},
};
/* clang-format on */

const CommandGroup EDIT_COMMANDS = {"Editing the method", COMMANDS, COUNT_OF(COMMANDS)};
