/* What the writers of a step's working share. Each writes into the move that was last begun. */
#ifndef KUTTA_EXPLAIN_STEP_NARRATOR_H
#define KUTTA_EXPLAIN_STEP_NARRATOR_H

#include "analysis/stability/positivity.h"
#include "base/numeral.h"
#include "explain/step/working.h"
#include "problem/say.h"

enum { NARRATOR_DIGITS = 6 };

typedef struct {
    const Workspace *workspace;
    const Problem *problem;
    const Plan *plan;
    Working *working;
    size_t unknown, unknowns_end; /* the range of those whose arithmetic is written out */
    bool convex;                  /* the method is told as averages of Euler steps */
    ConvexForm *form;             /* those averages, for a Runge–Kutta method */

    size_t next;     /* the first event that is in no move yet */
    Strings vectors; /* all that narrator_vector has returned */
    Move *move;
    bool concluded; /* that move gives the new value, so the step's error can follow in it */

    /* Of the present attempt. The events are NULL until they have been met. */
    int digits; /* enough to show how y changes */
    const Event *attempt;
    const Event *origin;
    const Event *stages[TABLEAU_MAX_STAGES];
    const Event *window;
    const Event *prediction;
    const Event *estimate;
    const double *error; /* that the attempt is judged by: the estimate's, unless it is revised */
    Numeral kept;        /* the name of the estimate's answer that the step goes on from */
} Narrator;

/* How the step of each kind of method is told. The start of an attempt, its parts and its verdict
 * are told alike for all. */
typedef struct {
    const char *idea; /* a sentence on what it does with the slopes */
    /* Makes moves of the next event of its own work, and of those that belong with it. */
    void (*narrate)(Narrator *narrator);

    /* Each of the rest may be NULL. */

    /* Adds to the idea what its letters stand for in this problem. */
    void (*say_notation)(Narrator *narrator);
    /* Makes a move of an estimate that is neither Richardson's nor an embedded row's. */
    void (*narrate_estimate)(Narrator *narrator, const Event *estimate);
    /* Adds moves after an accepted step that has no estimate. */
    void (*narrate_afterword)(Narrator *narrator, const Event *decision);
    /* As working_sidebar. `unknown` is the name of move->unknown. */
    Sidebar (*sidebar)(const Move *move, const char *unknown);
    const char *why_not_convex;
    /* Where the slope of a stage is no k: its name, for people or in data, and what it is. */
    Numeral (*stage_name)(size_t stage, bool as_data);
    const char *stages_note;
    /* Whether the slope of a stage, counted from 0, has this component. NULL stands for yes. */
    bool (*has_component)(const Problem *problem, size_t stage, size_t unknown);
} NarratorRow;

extern const NarratorRow RUNGE_KUTTA_NARRATOR, MULTISTEP_NARRATOR, PREDICTOR_CORRECTOR_NARRATOR,
    GALERKIN_NARRATOR, TAYLOR_NARRATOR, PARTITIONED_NARRATOR, IMEX_NARRATOR;

const NarratorRow *narrator_row(const Method *method);

/* The next event, or NULL; and the same, taken into the present move. */
const Event *narrator_peek(const Narrator *narrator);
const Event *narrator_take(Narrator *narrator);

void narrator_begin(Narrator *narrator, const char *title_format, ...) PRINTF_LIKE(2, 3);
void narrator_light(Narrator *narrator, Entry entry);

#define narrator_say(narrator, ...)                                                                \
    problem_say((narrator)->problem, &(narrator)->move->text, __VA_ARGS__)

static inline Numeral narrator_number(double value) {
    return numeral(value, NARRATOR_DIGITS);
}

/* A value of y, and a time: each with the digits that show its change within the step. */
Numeral narrator_value(const Narrator *narrator, double y);
Numeral narrator_time(const Narrator *narrator, double t);

/* How many digits of a value of this size show three of a change to it; at least six. */
int narrator_digits(double size, double change);

/* A fraction if the value is a simple one. */
Numeral narrator_fraction(double value);

/* A short piece of a formula, such as "k₂". */
Numeral narrator_symbol(const char *format, ...) PRINTF_LIKE(1, 2);

/* "y⁽¹⁾": after this many corrections. */
Numeral narrator_corrected(char letter, size_t corrections);

/* "yₙ₋₁", for the point this many steps after the present one. */
Numeral narrator_name(char letter, long ahead);

/* "y″", for k = 2. */
Numeral narrator_derivative(size_t k);

/* The t, y and slope of a point of the window. `ahead` is 0 or less. */
Event narrator_past(const Narrator *narrator, long ahead);

/* A number that follows an operator: in brackets if it is negative. */
Numeral narrator_operand(Numeral number);

/* A number for each unknown; on a grid, for the one written out. It lasts as long as the narrator.
 */
const char *narrator_vector(Narrator *narrator, const double *values, int digits);

/* Says "k₂ = f(0.5, 1.5) = 1.5" of an event's t, y and slope, with no line end. */
void narrator_say_slope(Narrator *narrator, const char *symbol, const Event *event);

/* Starts a line of arithmetic for one unknown: "Y₂ = ", or in a system "Y₂[x] = ". */
void narrator_say_subject(Narrator *narrator, const char *symbol, size_t unknown);

/* Says "For x: " in a system, and otherwise nothing. */
void narrator_say_for(Narrator *narrator, size_t unknown);

/* The size of a coefficient, without its sign: a fraction if it is short and was typed as one. */
Numeral narrator_magnitude(const Number *value, const Coefficient *typed);

/* Says "1/2·x", or " - 1/2·x" after an earlier term, with no factor of 1. Clears *first. */
void narrator_say_term(Narrator *narrator, double sign, Numeral magnitude, Numeral x, bool *first);

/* Why an attempt failed, as a clause. */
const char *narrator_cause(Outcome outcome);

/* Marks that last. Each stays valid until the next is made. */
Mark *narrator_mark(Narrator *narrator, MarkKind kind, Point at, Point to);
Mark *narrator_mark_line(Narrator *narrator, MarkKind kind, const Event *from, const Event *to);
Mark *narrator_mark_point(Narrator *narrator, MarkKind kind, const Event *at, const char *label);
Mark *narrator_mark_slope(Narrator *narrator, MarkKind kind, const Event *at);

/* What an EVENT_SUM gives: y⁺, or Richardson's U or V. Marking it may conclude the step. */
const char *narrator_result_name(const Event *sum);
void narrator_mark_result(Narrator *narrator, const Event *sum);

static inline Point narrator_place(const Narrator *narrator, const Event *event) {
    return projection_place(narrator->working->projection, event->t, event->y);
}

#endif
