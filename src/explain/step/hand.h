/* The arithmetic of a hand calculation in fractions, which the kinds of method share. A function
 * that returns false has set `why`. */
#ifndef KUTTA_EXPLAIN_STEP_HAND_H
#define KUTTA_EXPLAIN_STEP_HAND_H

#include "explain/step/narrator.h"
#include "expr/rational.h"
#include "solve/steppers/paired.h"

enum { HAND_MOST_COUPLED = 24 };

/* The steps from the initial value on, redone in fractions by following their events. */
typedef struct {
    Narrator narrator;
    Problem *problem;  /* a copy, whose graph can take the derivatives */
    Node *derivatives; /* y′, y″, … as far as the method needs them */
    Node *parts;       /* for a pair of tableaus, each part of f in turn; else NULL */
    PairedOrder order; /* of its slopes */
    Rationals *rationals;
    Error why; /* the fractions gave out */
    size_t n;  /* unknowns */
    size_t step;
    size_t solved;  /* stages so far; of a pair, the slopes left in the last group */
    Number *values; /* yⱼ for each j up to the last step */
    Number *slopes; /* fⱼ likewise, where it is known */
    bool *known;
    Number *stages, *trial; /* the kᵢ, and a Yᵢ */
    Number *group;          /* coupled slopes of a pair */
    Number *start, *h, *t;
} Hand;

/* y = Σ weights·vectors + h Σ weights·vectors, with the first `plain` terms in the first sum. */
typedef struct {
    size_t plain, count;
    Number *weights;
    const Number *vectors[PAIRED_MAX_SLOPES + 1];
    size_t power; /* of h, if that is above 1 */
} Combination;

/* Redoes an event of a method's own work, and says it. */
typedef bool Redo(Hand *hand, const Event *event);
Redo hand_redo_tableau, hand_redo_taylor, hand_redo_paired, hand_redo_formula;

static inline Number *hand_value(const Hand *hand, size_t step) {
    return hand->values + step * hand->n;
}

/* Sets hand->t to the time after this many steps and the share c of another; c may be NULL. */
void hand_set_time(Hand *hand, size_t steps, const Number *c);

Numeral hand_fraction(const Number *x);
bool hand_are_readable(Hand *hand, const Number *values);
void hand_say_numbers(Hand *hand, const Number *values, size_t count);
bool hand_say_result(Hand *hand, const Number *y);

/* Each takes f at hand->t. */
bool hand_evaluate(Hand *hand, const Number *y, Number *slope);
bool hand_say_slope(Hand *hand, const char *symbol, const Number *y, Number *slope);

/* A sum starts as y alone. Working it out frees it; the last says "Y₂ = 1 + 1/10·(1/2·1) = 21/20"
 * too. */
Combination hand_start_sum(const Number *y);
void hand_add_term(Combination *sum, const Number *weight, const Number *vector);
void hand_sum(const Hand *hand, Combination sum, Number *y);
bool hand_say_sum(Hand *hand, const char *symbol, Combination sum, Number *y);

/* Sets `mapped` to the slopes that the present guess of the unknown ones leads to. */
typedef bool SlopeMap(Hand *hand, const Event *event, Number *mapped);

/* Solves k = map(k) for m numbers, where the map evaluates f. */
bool hand_solve(Hand *hand, const Event *event, const Node *f, SlopeMap *map, Number *k, size_t m);

#endif
