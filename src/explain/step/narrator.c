#include "explain/step/narrator.h"

#include "base/memory.h"
#include "explain/describe.h"
#include "explain/step/profile.h"
#include "math/fraction.h"
#include "problem/symbolic.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { COEFFICIENT_WIDTH = 12 };

/* A computed value this near to a simple fraction, beside its size, is that fraction but for
 * rounding. */
static const double FRACTION_TOLERANCE = 1e-12;

const NarratorRow *narrator_row(const Method *method) {
    static const NarratorRow *const rows[METHOD_KIND_COUNT] = {
        [METHOD_RUNGE_KUTTA] = &RUNGE_KUTTA_NARRATOR,
        [METHOD_MULTISTEP] = &MULTISTEP_NARRATOR,
        [METHOD_PREDICTOR_CORRECTOR] = &PREDICTOR_CORRECTOR_NARRATOR,
        [METHOD_GALERKIN] = &GALERKIN_NARRATOR,
        [METHOD_TAYLOR] = &TAYLOR_NARRATOR,
        [METHOD_PARTITIONED] = &PARTITIONED_NARRATOR,
        [METHOD_IMEX] = &IMEX_NARRATOR,
    };
    return rows[method->kind];
}

const Event *narrator_peek(const Narrator *narrator) {
    const Trace *trace = &narrator->working->trace;
    return narrator->next < trace->count ? &trace->events[narrator->next] : NULL;
}

const Event *narrator_take(Narrator *narrator) {
    const Event *event = &narrator->working->trace.events[narrator->next++];
    narrator->move->end = event + 1;
    return event;
}

void narrator_begin(Narrator *narrator, const char *title_format, ...) {
    Working *working = narrator->working;
    working->moves = RESIZE(Move, working->moves, working->count + 1);
    narrator->move = &working->moves[working->count++];
    narrator->concluded = false;
    *narrator->move = (Move){
        .attempt = narrator->attempt,
        .origin = narrator->origin,
        .end = working->trace.events + narrator->next,
        .unknown = narrator->unknown,
    };
    va_list arguments;
    va_start(arguments, title_format);
    text_vprintf(&narrator->move->title, title_format, arguments);
    va_end(arguments);
}

void narrator_light(Narrator *narrator, Entry entry) {
    Move *move = narrator->move;
    move->lit = RESIZE(Entry, move->lit, move->lit_count + 1);
    move->lit[move->lit_count++] = entry;
}

int narrator_digits(double size, double change) {
    const double digits = floor(log10(fabs(size))) - floor(log10(fabs(change))) + 3;
    return isfinite(digits) ? (int)fmax(NARRATOR_DIGITS, fmin(digits, DBL_DIG + 1))
                            : NARRATOR_DIGITS;
}

Numeral narrator_value(const Narrator *narrator, double y) {
    return numeral(y, narrator->digits);
}

Numeral narrator_time(const Narrator *narrator, double t) {
    return numeral(t, narrator_digits(t, narrator->origin->h));
}

static Numeral numeral_of(const Number *value, size_t width) {
    Text text = {0};
    number_format(value, width, NARRATOR_DIGITS, &text);
    const Numeral result = narrator_symbol("%s", text_string(&text));
    text_free(&text);
    return result;
}

Numeral narrator_fraction(double value) {
    Numeral result = narrator_number(value);
    if (!isnormal(value))
        return result;
    Number number;
    number_init(&number);
    mpq_set_d(number.ratio, value);
    if (fraction_recognise(&number, FRACTION_TOLERANCE * fabs(value)))
        result = numeral_of(&number, COEFFICIENT_WIDTH);
    number_clear(&number);
    return result;
}

Numeral narrator_corrected(char letter, size_t corrections) {
    return narrator_symbol("%c⁽%s⁾", letter, superscript((long)corrections).text);
}

Numeral narrator_name(char letter, long ahead) {
    if (ahead == 0)
        return narrator_symbol("%cₙ", letter);
    return narrator_symbol("%cₙ%s%s", letter, ahead > 0 ? "₊" : "₋",
                           subscript((size_t)labs(ahead)).text);
}

Numeral narrator_derivative(size_t k) {
    Text name = {0};
    symbolic_add_primes("y", k, &name);
    const Numeral symbol = narrator_symbol("%s", text_string(&name));
    text_free(&name);
    return symbol;
}

Event narrator_past(const Narrator *narrator, long ahead) {
    const Event *window = narrator->window;
    const size_t j = window->count - 1 - (size_t)-ahead;
    const size_t size = narrator->problem->size;
    return (Event){
        .t = window->times[j], .y = window->y + j * size, .slope = window->slope + j * size};
}

Numeral narrator_operand(Numeral number) {
    return number.text[0] == '-' ? narrator_symbol("(%.60s)", number.text) : number;
}

const char *narrator_vector(Narrator *narrator, const double *values, int digits) {
    Text text = {0};
    if (narrator->problem->mesh)
        text_printf(&text, "(…, %s, …)", numeral(values[narrator->unknown], digits).text);
    else
        describe_vector(values, narrator->problem->size, digits, &text);
    strings_add(&narrator->vectors, text_string(&text));
    text_free(&text);
    return narrator->vectors.items[narrator->vectors.count - 1];
}

void narrator_say_slope(Narrator *narrator, const char *symbol, const Event *event) {
    if (narrator->problem->mesh)
        profile_say_slope(narrator, symbol, event);
    else
        narrator_say(narrator, "%s = f(%s, %s) = %s", symbol,
                     narrator_time(narrator, event->t).text,
                     narrator_vector(narrator, event->y, narrator->digits),
                     narrator_vector(narrator, event->slope, NARRATOR_DIGITS));
}

void narrator_say_subject(Narrator *narrator, const char *symbol, size_t unknown) {
    if (narrator->problem->size > 1)
        narrator_say(narrator, "%s[%s] = ", symbol, profile_index(narrator->problem, unknown).text);
    else
        narrator_say(narrator, "%s = ", symbol);
}

void narrator_say_for(Narrator *narrator, size_t unknown) {
    if (narrator->problem->size > 1)
        narrator_say(narrator, "For %s: ", narrator->problem->unknowns.items[unknown]);
}

Numeral narrator_magnitude(const Number *value, const Coefficient *typed) {
    Numeral result = numeral_of(value, strchr(typed->text, '.') ? 0 : COEFFICIENT_WIDTH);
    if (result.text[0] == '-')
        memmove(result.text, result.text + 1, strlen(result.text));
    return result;
}

void narrator_say_term(Narrator *narrator, double sign, Numeral magnitude, Numeral x, bool *first) {
    const bool unit = strcmp(magnitude.text, "1") == 0;
    const char *plus = *first ? "" : " + ", *minus = *first ? "-" : " - ";
    const char *joint = sign < 0 ? minus : plus;
    narrator_say(narrator, "%s%s%s%s", joint, unit ? "" : magnitude.text, unit ? "" : "·",
                 (unit && !*joint ? x : narrator_operand(x)).text);
    *first = false;
}

const char *narrator_cause(Outcome outcome) {
    static const char *const causes[] = {
        [OUTCOME_ACCEPTED] = "",
        [OUTCOME_TOO_LARGE] = "the estimate exceeds the allowance",
        [OUTCOME_NOT_A_NUMBER] = "f is not a number at a trial point",
        [OUTCOME_OVERFLOW] = "a number is too large to hold",
        [OUTCOME_SINGULAR] = "Newton's matrix has no inverse",
        [OUTCOME_NO_CONVERGENCE] = "the iterates do not settle",
    };
    return causes[outcome];
}

Mark *narrator_mark(Narrator *narrator, MarkKind kind, Point at, Point to) {
    Move *move = narrator->move;
    move->marks = RESIZE(Mark, move->marks, move->mark_count + 1);
    move->marks[move->mark_count] = (Mark){kind, at, to, .lasts = true};
    return &move->marks[move->mark_count++];
}

Mark *narrator_mark_line(Narrator *narrator, MarkKind kind, const Event *from, const Event *to) {
    return narrator_mark(narrator, kind, narrator_place(narrator, from),
                         narrator_place(narrator, to));
}

Mark *narrator_mark_point(Narrator *narrator, MarkKind kind, const Event *at, const char *label) {
    Mark *mark = narrator_mark_line(narrator, kind, at, at);
    snprintf(mark->label, sizeof mark->label, "%s", label);
    const bool is_start = at == narrator->attempt;
    if (narrator->problem->mesh && kind != MARK_ITERATE && !is_start)
        mark->profile = profile_values(narrator->problem, narrator->unknown, at->t, at->y);
    return mark;
}

const char *narrator_result_name(const Event *sum) {
    return sum->part == PART_WHOLE ? "U" : sum->part == PART_SECOND_HALF ? "V" : "y⁺";
}

void narrator_mark_result(Narrator *narrator, const Event *sum) {
    const bool passing = sum->part == PART_FIRST_HALF || sum->part == PART_SUBSTEP;
    narrator_mark_point(narrator, sum->part == PART_WHOLE ? MARK_OTHER : MARK_VALUE, sum,
                        narrator_result_name(sum))
        ->lasts = !passing;
    narrator->concluded = sum->part == PART_ONLY;
}

Mark *narrator_mark_slope(Narrator *narrator, MarkKind kind, const Event *at) {
    return narrator_mark(narrator, kind, narrator_place(narrator, at),
                         projection_place(narrator->working->projection, 1, at->slope));
}

Numeral narrator_symbol(const char *format, ...) {
    Numeral symbol;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(symbol.text, sizeof symbol.text, format, arguments);
    va_end(arguments);
    return symbol;
}
