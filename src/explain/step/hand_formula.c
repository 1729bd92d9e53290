/* The hand calculation of a step by a multistep formula, or by a pair of them. */
#include "base/memory.h"
#include "explain/step/hand.h"

/* The formula, solved for the new value. */
static Combination formula_of(const Hand *hand, const Multistep *formula) {
    const size_t k = formula->steps, oldest = hand->step - k;
    Combination sum = {.weights = numbers_new(COUNT_OF(sum.vectors))};
    for (size_t j = k; j-- > 0;)
        hand_add_term(&sum, &formula->alpha[j].value, hand_value(hand, oldest + j));
    sum.plain = sum.count;
    for (size_t j = k + 1; j-- > 0;)
        hand_add_term(&sum, &formula->beta[j].value, hand->slopes + (oldest + j) * hand->n);
    for (size_t j = 0; j < sum.count; j++) {
        number_div(&sum.weights[j], &sum.weights[j], &formula->alpha[k].value);
        if (j < sum.plain)
            number_neg(&sum.weights[j], &sum.weights[j]);
    }
    return sum;
}

static bool map_formula(Hand *hand, const Event *event, Number *mapped) {
    Combination sum = formula_of(hand, &event->method->formula);
    hand_sum(hand, sum, hand->trial);
    return hand_evaluate(hand, hand->trial, mapped);
}

static bool redo_window(Hand *hand, const Event *window) {
    bool ok = true;
    for (size_t j = hand->step - size_min(window->count, hand->step); ok && j < hand->step; j++) {
        const Numeral name = narrator_name('f', (long)j + 1 - (long)hand->step);
        hand_set_time(hand, j, NULL);
        if (!hand->known[j])
            ok = hand_say_slope(hand, name.text, hand_value(hand, j), hand->slopes + j * hand->n);
    }
    hand_set_time(hand, hand->step, NULL);
    return ok;
}

bool hand_redo_formula(Hand *hand, const Event *event) {
    const Method *method = event->method;
    Number *y = hand_value(hand, hand->step), *slope = hand->slopes + hand->step * hand->n;
    switch (event->kind) {
    case EVENT_WINDOW:
        return redo_window(hand, event);
    case EVENT_PREDICT:
        return hand_say_sum(hand, "y⁽⁰⁾", formula_of(hand, &method->predictor), y);
    case EVENT_EVALUATE:
        hand->known[hand->step] = hand->narrator.plan->stale_slopes;
        return hand_say_slope(hand, "the new slope", y, slope);
    case EVENT_FORMULA:
        return (!method_is_implicit(method) ||
                hand_solve(hand, event, hand->derivatives, map_formula, slope, hand->n)) &&
               hand_say_sum(hand,
                            method_has_predictor(method)
                                ? narrator_corrected('y', event->iteration).text
                                : "yₙ₊₁",
                            formula_of(hand, &method->formula), y);
    default:
        return true;
    }
}
