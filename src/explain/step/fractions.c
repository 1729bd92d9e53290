#include "explain/step/fractions.h"

#include "base/memory.h"
#include "explain/step/hand.h"
#include "expr/derive.h"
#include "expr/exact.h"
#include "problem/code.h"

#include <stdlib.h>
#include <string.h>

/* A decimal of up to TYPED_DIGITS digits is the only one so short with its double, and so is what
 * was typed. */
enum { MOST_STEPS = 100, TYPED_DIGITS = 12 };

static const struct {
    Redo *redo;
    const char *refusal;
} ROWS[METHOD_KIND_COUNT] = {
    [METHOD_RUNGE_KUTTA] = {hand_redo_tableau, NULL},
    [METHOD_MULTISTEP] = {hand_redo_formula, NULL},
    [METHOD_PREDICTOR_CORRECTOR] = {hand_redo_formula, NULL},
    [METHOD_GALERKIN] = {NULL, "they are not worked out for dG"},
    [METHOD_TAYLOR] = {hand_redo_taylor, NULL},
    [METHOD_PARTITIONED] = {hand_redo_paired, NULL},
    [METHOD_IMEX] = {hand_redo_paired, NULL},
};

static bool has_fractions(Hand *hand, const Method *method) {
    if (ROWS[method->kind].refusal)
        return error_set(&hand->why, "%s", ROWS[method->kind].refusal);
    size_t count = 0;
    Entry *entries = entry_list(method, &count);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        const Coefficient *entry = entry_find(method, entries[i]);
        ok = entry->value.rational || entry_letter(entries[i]) == LETTER_BHAT ||
             error_set(&hand->why, "%s has the coefficient %s…, for which no fraction is known",
                       method->name, narrator_number(entry->approx).text);
    }
    free(entries);
    return ok;
}

static bool redo_attempt(Hand *hand, const Event *attempt) {
    const Plan *plan = hand->narrator.plan;
    const Number *y = hand_value(hand, hand->step - 1);
    hand->solved = 0;
    if (!has_fractions(hand, attempt->method))
        return false;
    if (hand->step == plan->steps &&
        plan->short_last_step) { /* start + (step - 1)h stays as it is */
        hand_set_time(hand, hand->step - 1, NULL);
        if (!rationals_constant(hand->rationals, hand->narrator.problem->t_end, hand->h))
            return error_set(&hand->why, "no fraction is known for the end of the span");
        number_sub(hand->h, hand->h, hand->t);
        number_set_ratio(hand->start, 1 - (long)hand->step, 1);
        number_mul(hand->start, hand->start, hand->h);
        number_add(hand->start, hand->start, hand->t);
    } else if (attempt->h != plan->h) {
        return error_set(&hand->why, "this step is cut short at a stop");
    }
    hand_set_time(hand, hand->step - 1, NULL);
    narrator_say(&hand->narrator, "Exactly, t = %s, h = %s, y = ", hand_fraction(hand->t).text,
                 hand_fraction(hand->h).text);
    hand_say_numbers(hand, y, hand->n);
    narrator_say(&hand->narrator, "\n");
    return true;
}

static bool redo(Hand *hand, const Event *event) {
    switch (event->kind) {
    case EVENT_ATTEMPT:
        return redo_attempt(hand, event);
    case EVENT_PART:
        return error_set(&hand->why, "a step that is made of several is not worked out in them");
    case EVENT_EXACT:
        return error_set(&hand->why, "a starting value comes from the true solution");
    default:
        return ROWS[event->method->kind].redo(hand, event);
    }
}

/* Steps that divide the span are that share of it. Any other h is the decimal that was typed. */
static bool find_h(Hand *hand) {
    const Plan *plan = hand->narrator.plan;
    if (!plan->short_last_step &&
        rationals_constant(hand->rationals, hand->narrator.problem->t_end, hand->h)) {
        number_set_ratio(hand->t, (long)plan->steps, 1);
        number_sub(hand->h, hand->h, hand->start);
        number_div(hand->h, hand->h, hand->t);
        return true;
    }
    const Numeral typed = numeral(plan->h, TYPED_DIGITS);
    if (strtod(typed.text, NULL) == plan->h)
        return exact_evaluate(typed.text, hand->h, &hand->why);
    return error_set(&hand->why, "h is no short decimal, nor a whole share of a span in fractions");
}

static void find_derivatives(Hand *hand, size_t degree) {
    const size_t n = hand->n;
    Node *all = hand->derivatives = NEW(Node, (degree * n));
    memcpy(all, hand->problem->code->slopes, n * sizeof *all);
    for (Node *next = all + n; next < all + degree * n; next += n)
        derive_in_time(&hand->problem->code->graph, all, next - n, n, next);
}

static void find_parts(Hand *hand, const Method *method) {
    hand->order = paired_order(method, hand->narrator.problem, false);
    hand->parts = NEW(Node, SPLITTING_PARTS * hand->n);
    for (size_t at = 0; at < SPLITTING_PARTS * hand->n; at++)
        hand->parts[at] =
            splitting_formula(hand->problem, method_splitting(method), at / hand->n, at % hand->n);
}

static bool begin(Hand *hand) {
    const Problem *problem = hand->narrator.problem;
    if (settings_adaptive(&hand->narrator.plan->setup.settings))
        return error_set(&hand->why,
                         "the controller chooses h in decimals, so they need a fixed step");
    hand->problem = instance_copy_problem(hand->narrator.workspace->experiment.instance);
    const Setup *setup = &hand->narrator.plan->setup;
    const Method *starter = setup->settings.starter_method;
    find_derivatives(hand, size_max(size_max(setup->method->taylor.degree, 1),
                                    starter ? starter->taylor.degree : 0));
    if (method_splitting(setup->method) != SPLITTING_NONE)
        find_parts(hand, setup->method);
    if (hand->problem->code->graph.full)
        return error_set(&hand->why, "the derivatives of f are too long");
    hand->rationals = rationals_new(&hand->problem->code->graph, &hand->why);
    if (!hand->rationals)
        return false;
    if (!rationals_constant(hand->rationals, problem->t_start, hand->start))
        return error_set(&hand->why, "no fraction is known for the start of the span");
    for (size_t u = 0; u < hand->n; u++)
        if (!rationals_constant(hand->rationals, problem->y_start[u], &hand->values[u]))
            return error_set(&hand->why, "no fraction is known for the initial value of %s",
                             problem->unknowns.items[u]);
    return find_h(hand);
}

static bool redo_earlier_steps(Hand *hand, size_t last) {
    Move unseen = {0};
    hand->narrator.move = &unseen;
    bool ok = true;
    for (hand->step = 1; ok && hand->step < last; hand->step += ok) {
        Trace trace = trace_step(hand->narrator.workspace->result.run, hand->step);
        for (size_t i = 0; ok && i < trace.count; i++)
            ok = redo(hand, &trace.events[i]);
        trace_free(&trace);
    }
    hand->narrator.move = NULL;
    text_free(&unseen.text);
    return ok;
}

static void say_why_not(Move *move, const char *where, const char *why) {
    text_printf(&move->text, "No fractions %s: %s. The numbers shown are rounded decimals.\n",
                where, why);
}

/* Coupled stages are all taken by Newton's move, and then have a move each. */
static Move *move_of(const Working *working, const Event *event) {
    Move *move = working->moves, *last = working->moves + working->count - 1;
    while (move < last && move->end <= event)
        move++;
    if (event->kind != EVENT_STAGE || event->count == 0)
        return move;
    const size_t position = event->count - (size_t)(move->end - event);
    return move + size_min(position + 1, (size_t)(last - move));
}

void narrate_fractions(const Narrator *narrator) {
    const Working *working = narrator->working;
    if (working->count == 0)
        return;
    if (narrator->problem->mesh || working->step > MOST_STEPS) {
        say_why_not(
            working->moves, "here",
            narrator->problem->mesh
                ? "they are not worked out on a grid"
                : narrator_symbol("they are carried through %d steps at most", MOST_STEPS).text);
        return;
    }
    const size_t n = narrator->problem->size, points = working->step + 1;
    const size_t count = (2 * points + PAIRED_MAX_SLOPES + 1) * n + HAND_MOST_COUPLED + 3;
    Number *room = numbers_new(count);
    Hand hand = {*narrator,     .n = n,        .known = NEW(bool, points), .start = room,
                 .h = room + 1, .t = room + 2, .trial = room + 3};
    hand.stages = hand.trial + n;
    hand.values = hand.stages + PAIRED_MAX_SLOPES * n;
    hand.slopes = hand.values + points * n;
    hand.group = hand.slopes + points * n;
    bool ok = begin(&hand) && redo_earlier_steps(&hand, working->step);
    if (!ok)
        say_why_not(working->moves,
                    hand.step > 0 ? narrator_symbol("since step %zu", hand.step).text : "here",
                    hand.why.message);
    for (size_t i = 0; ok && i < working->trace.count; i++) {
        hand.narrator.move = move_of(working, &working->trace.events[i]);
        ok = redo(&hand, &working->trace.events[i]);
        if (!ok)
            say_why_not(hand.narrator.move, "from here on", hand.why.message);
    }
    rationals_free(hand.rationals);
    problem_free(hand.problem);
    free(hand.derivatives);
    free(hand.parts);
    free(hand.known);
    numbers_free(room, count);
}
