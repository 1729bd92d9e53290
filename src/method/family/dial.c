#include "method/family/dial.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "method/family/member.h"
#include "method/pair.h"

#include <stdlib.h>
#include <string.h>

enum { NOTCHES = 20, VALUE_WIDTH = 20 };

/* A name taken apart. It has two parts if it joins a predictor and a corrector. */
typedef struct {
    Strings parts;
    Member members[2]; /* with no values for a part that comes from no family */
    PairMode mode;
} ParsedName;

static ParsedName parse_name(const Method *method) {
    ParsedName parsed = {.mode = PAIR_PECE};
    Error ignored;
    char *name = string_copy(method->name);
    const bool pair = method_has_predictor(method);
    if (pair)
        pair_cut_mode(name, &parsed.mode, &ignored);
    parsed.parts = strings_split(name, pair ? '+' : '\n');
    for (size_t i = 0; i < size_min(parsed.parts.count, COUNT_OF(parsed.members)); i++)
        if (strchr(parsed.parts.items[i], ':')) /* gauss3.tab is a file like any other */
            member_parse(parsed.parts.items[i], &parsed.members[i], &ignored);
    free(name);
    return parsed;
}

static void parsed_free(ParsedName *parsed) {
    strings_free(&parsed->parts);
    member_free(&parsed->members[0]);
    member_free(&parsed->members[1]);
}

static char *join_name(const ParsedName *parsed) {
    Text name = {0};
    for (size_t i = 0; i < parsed->parts.count; i++) {
        text_add(&name, i ? "+" : "");
        if (i < COUNT_OF(parsed->members) && parsed->members[i].count)
            member_name(&parsed->members[i], &name);
        else
            text_add(&name, parsed->parts.items[i]);
    }
    pair_add_mode(&name, parsed->mode);
    return text_take(&name);
}

/* The member that has dial *i, which becomes an index into its values. NULL if there is none. */
static Member *member_of_dial(ParsedName *parsed, size_t *i) {
    for (size_t part = 0; part < COUNT_OF(parsed->members); part++) {
        if (*i < parsed->members[part].count)
            return &parsed->members[part];
        *i -= parsed->members[part].count;
    }
    return NULL;
}

size_t dial_count(const Method *method) {
    ParsedName parsed = parse_name(method);
    const size_t count = parsed.members[0].count + parsed.members[1].count;
    parsed_free(&parsed);
    return count;
}

Dial dial_at(const Method *method, size_t i) {
    ParsedName parsed = parse_name(method);
    const Member *member = member_of_dial(&parsed, &i);
    Dial dial = {0};
    if (member) {
        const Family *family = member->family;
        const bool predictor = parsed.parts.count > 1 && member == parsed.members;
        snprintf(dial.name, sizeof dial.name, "%.4s%.8s%s", family->symbol,
                 family->parameter == PARAMETER_NODES ? subscript(i + 1).text : "",
                 predictor ? "*" : "");
        Text value = {0};
        coefficient_format(&member->values[i], VALUE_WIDTH, &value);
        if (value.length >= sizeof dial.value) {
            text_truncate(&value, 0);
            number_format(&member->values[i].value, 0, 9, &value);
        }
        snprintf(dial.value, sizeof dial.value, "%s", text_string(&value));
        text_free(&value);
        dial.whole = family->parameter == PARAMETER_WHOLE;
    }
    parsed_free(&parsed);
    return dial;
}

/* Moves to the next multiple of 1/notches. */
static void move_on_grid(Coefficient *value, unsigned long notches, bool up) {
    Number *work = numbers_new(2);
    Number *notch = &work[0], *point = &work[1];
    MPFR_DECL_INIT(scaled, NUMBER_BITS);
    number_set_ratio(notch, up ? 1 : -1, notches);
    number_div(point, &value->value, notch);
    number_to_mpfr(scaled, point);
    number_set_ratio(point, 0, 1);
    mpfr_get_z(mpq_numref(point->ratio), scaled, MPFR_RNDN);
    number_mul(point, point, notch);
    if (number_compare(point, &value->value) != number_sign(notch))
        number_add(point, point, notch);
    coefficient_set_number(value, point);
    numbers_free(work, 2);
}

static bool turn(Member *member, size_t i, bool up, Error *error) {
    const unsigned long notches = member->family->parameter == PARAMETER_WHOLE ? 1 : NOTCHES;
    /* At worst it hops over every other node, or over one forbidden value. */
    for (size_t hop = 0; hop <= member->count; hop++) {
        move_on_grid(&member->values[i], notches, up);
        if (member_check(member, i, error))
            return true;
    }
    return error_set(error, "the dial goes no further: %s takes %s",
                     family_pattern(member->family).text, family_range(member->family).text);
}

/* Sets the dial to `text`, or turns it if that is NULL. */
static char *change(const Method *method, size_t i, const char *text, bool up, Error *error) {
    ParsedName parsed = parse_name(method);
    Member *member = member_of_dial(&parsed, &i);
    bool ok = false;
    if (!member)
        error_set(error, "%s has no such parameter", method->title);
    else if (text)
        ok =
            coefficient_set_text(&member->values[i], text, error) && member_check(member, i, error);
    else
        ok = turn(member, i, up, error);
    char *name = ok ? join_name(&parsed) : NULL;
    parsed_free(&parsed);
    return name;
}

char *dial_turn(const Method *method, size_t i, bool up, Error *error) {
    return change(method, i, NULL, up, error);
}

char *dial_set(const Method *method, size_t i, const char *text, Error *error) {
    return change(method, i, text, false, error);
}
