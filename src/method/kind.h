/* What a kind of method is made of. Each layer above keeps a table like this one, with a row for
 * each kind, and code outside those rows does not ask which kind it has. */
#ifndef KUTTA_METHOD_KIND_H
#define KUTTA_METHOD_KIND_H

#include "method/part.h"

/* An operation that does not apply to a kind is NULL. The first four are in every row. */
typedef struct {
    const char *size_word;
    size_t (*size)(const Method *method);
    void (*describe)(const Method *method, Text *out);
    MethodParts (*parts)(const Method *method);

    bool one_step;
    bool has_mode;
    Splitting splitting;
    MethodSetting (*setting)(const Method *method);
    bool (*is_implicit)(const Method *method);
    void (*recognise)(Method *method);
    /* Adds or removes the stage at.i, the oldest step of the formula that `at` is in, or the last
     * term. */
    void (*resize)(Method *method, Entry at, bool add);
    void (*set_embedded)(Method *method, bool embedded);
    /* Pairs a tableau with a copy of itself, or drops the second of a pair. The kind changes. */
    void (*toggle_partner)(Method *method);
    /* Of a pair of tableaus: a sentence on what each takes, and the other way to pair them. */
    const char *pairing;
    MethodKind other_pairing;
    /* Of a one-step kind that has no tableau: one that does the same on y′ = Ay. */
    Tableau (*linear_tableau)(const Method *method);
    /* For the editor: the heading of a column, where there is no tableau; and what an entry is, in
     * words that follow a comma. */
    void (*name_column)(const Method *method, size_t column, Text *out);
    void (*gloss)(const Method *method, Entry entry, Text *out);
} KindRow;

const KindRow *kind_row(MethodKind kind);

/* The kind of a pair of tableaus that a mode such as "imex" names. False if it names none. */
bool kind_of_pairing(const char *mode, MethodKind *kind);

#endif
