#include "explain/derive/derivation.h"

#include "base/memory.h"

#include <stdlib.h>

void derivation_free(Derivation *derivation) {
    for (size_t i = 0; i < derivation->count; i++) {
        DerivationLine *line = &derivation->lines[i];
        free(line->heading);
        text_free(&line->words);
        strings_free(&line->drawing);
        strings_free(&line->formulas);
        free((char *)line->table.alignment);
        text_table_free(&line->table);
        free(line->lit);
        json_decref(line->results);
    }
    free(derivation->lines);
    free(derivation->heading);
    *derivation = (Derivation){0};
}

DerivationLine *derivation_last(Derivation *derivation) {
    return &derivation->lines[derivation->count - 1];
}

static DerivationLine *begin(Derivation *derivation) {
    derivation->lines = GROW(DerivationLine, derivation->lines, derivation->count);
    derivation->lines[derivation->count++] = (DerivationLine){.heading = derivation->heading};
    derivation->heading = NULL;
    return derivation_last(derivation);
}

/* Adds the caller's `format`, with the arguments that follow it. */
#define ADD_FORMATTED(text)                                                                        \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        text_vprintf((text), format, arguments);                                                   \
        va_end(arguments);                                                                         \
    } while (0)

void derivation_heading(Derivation *derivation, const char *format, ...) {
    Text heading = {0};
    ADD_FORMATTED(&heading);
    free(derivation->heading);
    derivation->heading = text_take(&heading);
}

void derivation_line(Derivation *derivation, const char *format, ...) {
    ADD_FORMATTED(&begin(derivation)->words);
}

void derivation_omit(Derivation *derivation, const char *format, ...) {
    ADD_FORMATTED(&begin(derivation)->words);
    derivation_last(derivation)->omits = true;
}

void derivation_stop(Derivation *derivation, const char *format, ...) {
    ADD_FORMATTED(&begin(derivation)->words);
    derivation->stopped = true;
}

void derivation_postpone(Derivation *derivation, const char *what) {
    derivation_omit(derivation,
                    "%s would hold up the keys, and is left out here: \":derive\" has it.", what);
    derivation->postponed = true;
}

bool derivation_shows(Derivation *derivation, size_t index, size_t count, size_t most,
                      const char *items) {
    enum { FIRST = 2, LEAST_OMITTED = 2 };
    if (count <= size_max(most, FIRST + LEAST_OMITTED) || index < FIRST || index + 1 == count)
        return true;
    if (index == FIRST)
        derivation_omit(derivation, "%s %d to %zu go the same way, and are left out.", items,
                        FIRST + 1, count - 1);
    return false;
}

void derivation_say(Derivation *derivation, const char *format, ...) {
    ADD_FORMATTED(&derivation_last(derivation)->words);
}

void derivation_formula(Derivation *derivation, const char *format, ...) {
    Text formula = {0};
    ADD_FORMATTED(&formula);
    strings_add(&derivation_last(derivation)->formulas, text_string(&formula));
    text_free(&formula);
}

void derivation_light(Derivation *derivation, Entry entry) {
    DerivationLine *line = derivation_last(derivation);
    line->lit = GROW(Entry, line->lit, line->lit_count);
    line->lit[line->lit_count++] = entry;
}

void derivation_light_block(Derivation *derivation, const Method *method, EntryKind kind,
                            size_t row) {
    size_t count = 0;
    Entry *entries = entry_list(method, &count);
    for (size_t i = 0; i < count; i++)
        if (entries[i].kind == kind && (row == EVERY_ROW || entries[i].i == row) &&
            !coefficient_is_zero(entry_find(method, entries[i])))
            derivation_light(derivation, entries[i]);
    free(entries);
}

void derivation_light_used(Derivation *derivation, const UsedStages *used, size_t i) {
    for (size_t j = 0; j < used->stages; j++)
        if (ball_sign(&used->a[i * used->stages + j]) != 0)
            derivation_light(derivation, used_stages_entry(used, i, j));
}

TextTable *derivation_table(Derivation *derivation, const char *alignment, const char *heading) {
    TextTable *table = &derivation_last(derivation)->table;
    *table = text_table_new(string_copy(alignment), heading);
    return table;
}

void derivation_result(Derivation *derivation, const char *key, json_t *value) {
    DerivationLine *line = derivation_last(derivation);
    if (!line->results)
        line->results = json_object();
    json_object_set_new(line->results, key, value);
}
