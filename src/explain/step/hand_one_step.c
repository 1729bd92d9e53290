/* The hand calculation of a Runge–Kutta step, and of a Taylor step. */
#include "explain/step/hand.h"

static Combination row_of(const Hand *hand, const Tableau *tableau, const Coefficient *row) {
    Combination sum = hand_start_sum(hand_value(hand, hand->step - 1));
    for (size_t j = 0; j < tableau->stages; j++)
        hand_add_term(&sum, &row[j].value, hand->stages + j * hand->n);
    return sum;
}

static bool map_stages(Hand *hand, const Event *first, Number *mapped) {
    const Tableau *tableau = &first->method->tableau;
    bool ok = true;
    for (size_t i = 0; ok && i < first->count; i++) {
        Combination sum = row_of(hand, tableau, tableau_a(tableau, first->index + i, 0));
        hand_sum(hand, sum, hand->trial);
        hand_set_time(hand, hand->step - 1, &tableau->c[first->index + i].value);
        ok = hand_evaluate(hand, hand->trial, mapped + i * hand->n);
    }
    return ok;
}

static bool redo_stage(Hand *hand, const Event *stage) {
    const Tableau *tableau = &stage->method->tableau;
    const size_t i = stage->index;
    Number *k = hand->stages + i * hand->n;
    if (stage->count > 0 && i >= hand->solved) {
        hand->solved = i + stage->count;
        if (!hand_solve(hand, stage, hand->derivatives, map_stages, k, stage->count * hand->n))
            return false;
    }
    hand_set_time(hand, hand->step - 1, &tableau->c[i].value);
    return hand_say_sum(hand, narrator_symbol("Y%s", subscript(i + 1).text).text,
                        row_of(hand, tableau, tableau_a(tableau, i, 0)), hand->trial) &&
           hand_say_slope(hand, narrator_symbol("k%s", subscript(i + 1).text).text, hand->trial, k);
}

bool hand_redo_tableau(Hand *hand, const Event *event) {
    const Tableau *tableau = &event->method->tableau;
    if (event->kind == EVENT_SUM)
        return hand_say_sum(hand, "y⁺", row_of(hand, tableau, tableau->b),
                            hand_value(hand, hand->step));
    return event->kind != EVENT_STAGE || redo_stage(hand, event);
}

/* Term k of a Taylor method, counted from 0. Its derivative takes the place of a stage. */
static bool redo_term(Hand *hand, const Event *term) {
    const size_t k = term->index, n = hand->n;
    Number *sum = hand_value(hand, hand->step);
    const Number *y = hand_value(hand, hand->step - 1);
    hand_set_time(hand, hand->step - 1, NULL);
    if (!rationals_evaluate(hand->rationals, hand->derivatives + k * n, n, hand->t, y, hand->stages,
                            &hand->why) ||
        !hand_are_readable(hand, hand->stages))
        return false;
    Combination next = hand_start_sum(hand->trial);
    next.power = k + 1;
    hand_add_term(&next, &term->method->taylor.weights[k].value, hand->stages);
    for (size_t u = 0; u < n; u++)
        number_set(&hand->trial[u], k == 0 ? &y[u] : &sum[u]);
    return hand_say_sum(hand, narrator_symbol("T%s", subscript(k + 1).text).text, next, sum);
}

bool hand_redo_taylor(Hand *hand, const Event *event) {
    if (event->kind == EVENT_SUM)
        return hand_say_result(hand, hand_value(hand, hand->step));
    return event->kind != EVENT_STAGE || redo_term(hand, event);
}
