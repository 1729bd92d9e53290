/* The hand calculation of a step by a pair of tableaus. */
#include "explain/step/hand.h"

/* Sets y to the point at which a slope is taken; or to the result, for the slope after the last. */
static void reach_point(Hand *hand, size_t slope, Number *y) {
    const Method *method = hand->order.method;
    const size_t count = SPLITTING_PARTS * method_stages(method);
    Combination sum = hand_start_sum(hand_value(hand, hand->step - 1));
    for (size_t on = 0; on < count; on++) {
        const Tableau *tableau = method_tableau(method, slope_part(on));
        const Coefficient *row =
            slope == count ? tableau->b : tableau_a(tableau, slope_stage(slope), 0);
        if (slope == count || paired_weight(&hand->order, slope, on) != 0)
            hand_add_term(&sum, &row[slope_stage(on)].value, hand->stages + on * hand->n);
    }
    hand_sum(hand, sum, y);
}

static bool take_slope(Hand *hand, size_t slope, Number *value) {
    const size_t k = slope_part(slope);
    reach_point(hand, slope, hand->trial);
    hand_set_time(hand, hand->step - 1,
                  &method_nodes(hand->order.method, k)[slope_stage(slope)].value);
    return rationals_evaluate(hand->rationals, hand->parts + k * hand->n, hand->n, hand->t,
                              hand->trial, value, &hand->why);
}

/* The slopes of a group do not stand together among the stages, so their guess is kept apart. */
static void place_group(Hand *hand, const Event *first) {
    for (size_t at = 0; at < first->count * hand->n; at++)
        number_set(&hand->stages[first[at / hand->n].index * hand->n + at % hand->n],
                   &hand->group[at]);
}

static bool map_group(Hand *hand, const Event *first, Number *mapped) {
    place_group(hand, first);
    bool ok = true;
    for (size_t r = 0; ok && r < first->count; r++)
        ok = take_slope(hand, first[r].index, mapped + r * hand->n);
    return ok;
}

static bool redo_slope(Hand *hand, const Event *stage) {
    const size_t n = hand->n, k = slope_part(stage->index);
    Number *slope = hand->stages + stage->index * n;
    if (stage->count > 0 && hand->solved == 0) {
        const Node *f = stage->count == 1 ? hand->parts + k * n : hand->derivatives;
        if (!hand_solve(hand, stage, f, map_group, hand->group, stage->count * n))
            return false;
        place_group(hand, stage);
        hand->solved = stage->count;
    }
    hand->solved -= stage->count > 0;
    if (!take_slope(hand, stage->index, slope) || !hand_are_readable(hand, slope))
        return false;
    const NarratorRow *row = narrator_row(stage->method);
    size_t shown = 0;
    for (size_t u = 0; u < n; u++)
        if (!row->has_component || row->has_component(hand->problem, stage->index, u))
            number_set(&hand->trial[shown++], &slope[u]);
    narrator_say(&hand->narrator, "Exactly, %s = ", row->stage_name(stage->index + 1, false).text);
    hand_say_numbers(hand, hand->trial, shown);
    narrator_say(&hand->narrator, "\n");
    return true;
}

bool hand_redo_paired(Hand *hand, const Event *event) {
    if (event->kind != EVENT_SUM)
        return event->kind != EVENT_STAGE || redo_slope(hand, event);
    Number *y = hand_value(hand, hand->step);
    reach_point(hand, SPLITTING_PARTS * method_stages(event->method), y);
    return hand_say_result(hand, y);
}
