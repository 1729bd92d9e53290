#include "workspace/edit.h"

#include "base/memory.h"
#include "method/family/dial.h"
#include "method/part.h"
#include "workspace/dials.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { SHORT_TEXT = 7 };

#define EDITED_FROM "edited from "

/* The words of a shipped method no longer describe it. Its claimed order stays, for "check". */
static void disown(Method *method) {
    char *title = string_printf("%s, edited", method->title);
    char *name = string_printf("my-%s", method->name);
    for (char *mark = name; (mark = strpbrk(mark, ":/,*+() "));)
        *mark = '-';
    free(method->origin);
    method->origin = string_printf(EDITED_FROM "%s", method->name);
    free(method->title);
    free(method->name);
    method->title = title;
    method->name = name;
    strings_free(&method->about);
    strings_free(&method->aliases);
}

static bool same_size(const Method *left, const Method *right) {
    const MethodParts parts = method_parts(left);
    for (size_t i = 0; i < parts.count; i++) {
        const CoefficientBlock block = parts.items[i].blocks[0];
        if (method_block(right, block.kind).columns != block.columns)
            return false;
    }
    return method_parts(right).count == parts.count;
}

/* An irrational value may come back by another sum, and so differ in the last of its many bits. */
static bool same_value(const Coefficient *left, const Coefficient *right) {
    return left->value.rational && right->value.rational
               ? number_compare(&left->value, &right->value) == 0
               : left->approx == right->approx;
}

static bool same_method(const Method *left, const Method *right) {
    const MethodParts parts = method_parts(left);
    bool same = left->kind == right->kind && same_size(left, right) &&
                method_has_embedded(left) == method_has_embedded(right) &&
                strcmp(method_setting(left).typed.text, method_setting(right).typed.text) == 0;
    for (size_t i = 0; same && i < parts.count; i++)
        for (size_t k = 0; k < parts.items[i].block_count; k++) {
            const CoefficientBlock block = parts.items[i].blocks[k];
            const Coefficient *others = method_block(right, block.kind).entries;
            for (size_t n = 0; n < block.rows * block.columns; n++)
                same = same && same_value(&block.entries[n], &others[n]);
        }
    return same;
}

void edit_commit(Workspace *workspace, Method *changed) {
    CachedMethod *before = workspace->experiment.integrator.method;
    const Provenance *old = cached_method_provenance(before);
    CachedMethod *saved = old->saved;
    if (!old->unsaved &&
        !(saved && same_method(cached_method_get(before), cached_method_get(saved))))
        saved = before;
    if (!old->edited && !old->path)
        disown(changed);
    /* With other stages or steps the claim lapses, and so does a title such as "BDF, 2 steps". */
    if (!same_size(changed, workspace_method(workspace))) {
        changed->claimed_order = changed->claimed_embedded_order = 0;
        if (edit_claim_is_inherited(changed) && strpbrk(changed->title, "0123456789")) {
            free(changed->title);
            changed->title = string_printf("%s, edited", changed->origin + strlen(EDITED_FROM));
        }
    }
    strings_free(&changed->assumptions);
    method_recognise(changed);
    CachedMethod *cached = cached_method_new(changed);
    const bool restored = saved && same_method(changed, cached_method_get(saved));
    *cached_method_provenance(cached) =
        (Provenance){string_copy(old->path), .edited = true, .unsaved = !restored,
                     .saved = cached_method_share(saved)};
    workspace_set_method(workspace, cached);
}

bool edit_claim_is_inherited(const Method *method) {
    return method->origin && string_starts_with(method->origin, EDITED_FROM);
}

bool edit_has_nodes(const Method *method) {
    return string_starts_with(method->name, "collocation:") &&
           dial_count(method) == method_stages(method);
}

bool edit_is_node(const Method *method, Entry entry) {
    return entry.kind == ENTRY_C && entry_find(method, entry) && edit_has_nodes(method);
}

bool edit_set(Workspace *workspace, Entry entry, const char *text, Error *error) {
    if (edit_is_node(workspace_method(workspace), entry))
        return dials_set(workspace, entry.i, text, error);
    Method *method = method_copy(workspace_method(workspace));
    if (!entry_set(method, entry, text, error)) {
        method_free(method);
        return false;
    }
    if (entry_letter(entry) == LETTER_A && workspace->experiment.nodes_follow)
        method_follow_row_sum(method, entry);
    edit_commit(workspace, method);
    if (entry_letter(entry) == LETTER_C)
        workspace->experiment.nodes_follow = false;
    return true;
}

/* A surd or a long decimal keeps its text, with the nudges as a last term: "sqrt(3)/6 + 2/20". */
static char *with_last_term(const char *text, long change) {
    const char *space = strrchr(text, ' ');
    size_t length = strlen(text);
    if (space && space >= text + 3 && space[-2] == ' ' && strchr("+-", space[-1])) {
        char *end = NULL;
        const long count = strtol(space + 1, &end, 10);
        if (strcmp(end, "/20") == 0 && count > 0 && count < INT32_MAX) {
            change += space[-1] == '+' ? count : -count;
            length = (size_t)(space - 2 - text);
        }
    }
    if (change == 0)
        return string_copy_bytes(text, length);
    return string_printf("%.*s %c %ld/20", (int)length, text, change > 0 ? '+' : '-', labs(change));
}

char *edit_nudged(const Coefficient *coefficient, bool up) {
    const bool decimal = strchr(coefficient->text, '.') && !strchr(coefficient->text, '/');
    if (!coefficient->value.rational || strlen(coefficient->text) > SHORT_TEXT)
        return with_last_term(coefficient->text, up ? 1 : -1);
    Number value;
    number_init(&value);
    number_set_ratio(&value, up ? 1 : -1, NUDGES_IN_ONE);
    number_add(&value, &value, &coefficient->value);
    Text text = {0};
    number_format(&value, decimal ? 0 : SIZE_MAX, 30, &text);
    number_clear(&value);
    return text_take(&text);
}

char *edit_twentieths(int count) {
    Number value;
    number_init(&value);
    number_set_ratio(&value, count, NUDGES_IN_ONE);
    Text text = {0};
    number_format(&value, SIZE_MAX, SHORT_TEXT, &text);
    number_clear(&value);
    return text_take(&text);
}

EntryName edit_example(const Method *method) {
    const MethodParts parts = method_parts(method);
    const MethodPart *part = &parts.items[parts.items[0].tableau ? 0 : parts.count - 1];
    return entry_name((Entry){part->blocks[part->block_count > 1].kind, 0, 0});
}
