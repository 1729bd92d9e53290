#include "explain/step/hand.h"

#include "base/memory.h"
#include "math/elimination.h"
#include "problem/code.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_WIDTH = 56 }; /* of a fraction that is readable */

Numeral hand_fraction(const Number *x) {
    char *text = number_text(x, MOST_WIDTH, NARRATOR_DIGITS);
    const bool rounded = strpbrk(text, ".e");
    const Numeral result = narrator_symbol("%s%s", text, rounded ? "…" : "");
    free(text);
    return result;
}

bool hand_are_readable(Hand *hand, const Number *values) {
    for (size_t u = 0; u < hand->n; u++)
        if (strstr(hand_fraction(&values[u]).text, "…"))
            return error_set(&hand->why, "a fraction takes more than %d characters", MOST_WIDTH);
    return true;
}

void hand_say_numbers(Hand *hand, const Number *values, size_t count) {
    narrator_say(&hand->narrator, "%s", count > 1 ? "(" : "");
    for (size_t u = 0; u < count; u++)
        narrator_say(&hand->narrator, "%s%s", u > 0 ? ", " : "", hand_fraction(&values[u]).text);
    narrator_say(&hand->narrator, "%s", count > 1 ? ")" : "");
}

void hand_set_time(Hand *hand, size_t steps, const Number *c) {
    number_set_ratio(hand->t, (long)steps, 1);
    if (c)
        number_add(hand->t, hand->t, c);
    number_mul(hand->t, hand->t, hand->h);
    number_add(hand->t, hand->t, hand->start);
}

bool hand_evaluate(Hand *hand, const Number *y, Number *slope) {
    return rationals_evaluate(hand->rationals, hand->derivatives, hand->n, hand->t, y, slope,
                              &hand->why);
}

bool hand_say_slope(Hand *hand, const char *symbol, const Number *y, Number *slope) {
    if (!hand_evaluate(hand, y, slope) || !hand_are_readable(hand, slope))
        return false;
    narrator_say(&hand->narrator, "Exactly, %s = f(%s, ", symbol, hand_fraction(hand->t).text);
    hand_say_numbers(hand, y, hand->n);
    narrator_say(&hand->narrator, ") = ");
    hand_say_numbers(hand, slope, hand->n);
    narrator_say(&hand->narrator, "\n");
    return true;
}

Combination hand_start_sum(const Number *y) {
    Combination sum = {1, 1, numbers_new(COUNT_OF(sum.vectors)), {y}, 1};
    number_set_ratio(sum.weights, 1, 1);
    return sum;
}

void hand_add_term(Combination *sum, const Number *weight, const Number *vector) {
    if (number_is_zero(weight))
        return;
    number_set(&sum->weights[sum->count], weight);
    sum->vectors[sum->count++] = vector;
}

static void combine(const Hand *hand, const Combination *sum, Number *y) {
    for (size_t u = 0; u < hand->n; u++) {
        number_set_ratio(&y[u], 0, 1);
        for (size_t j = sum->plain; j < sum->count; j++)
            number_add_product(&y[u], &sum->weights[j], &sum->vectors[j][u]);
        for (size_t k = 0; k < size_max(sum->power, 1); k++)
            number_mul(&y[u], &y[u], hand->h);
        for (size_t j = 0; j < sum->plain; j++)
            number_add_product(&y[u], &sum->weights[j], &sum->vectors[j][u]);
    }
}

void hand_sum(const Hand *hand, Combination sum, Number *y) {
    combine(hand, &sum, y);
    numbers_free(sum.weights, COUNT_OF(sum.vectors));
}

bool hand_say_sum(Hand *hand, const char *symbol, Combination sum, Number *y) {
    Narrator *narrator = &hand->narrator;
    combine(hand, &sum, y);
    const bool readable = hand_are_readable(hand, y), trivial = *symbol == 'Y' && sum.count == 1;
    for (size_t u = narrator->unknown; readable && !trivial && u < narrator->unknowns_end; u++) {
        narrator_say(narrator, "Exactly, ");
        narrator_say_subject(narrator, symbol, u);
        bool first = true;
        for (size_t j = 0; j < sum.count; j++) {
            if (j == sum.plain)
                narrator_say(narrator, "%s%s·(", first ? "" : " + ",
                             sum.power > 1 ? narrator_symbol("(%s)%s", hand_fraction(hand->h).text,
                                                             superscript((long)sum.power).text)
                                                 .text
                                           : narrator_operand(hand_fraction(hand->h)).text);
            first = first || j == sum.plain;
            const Numeral weight = hand_fraction(&sum.weights[j]);
            const int sign = number_sign(&sum.weights[j]);
            narrator_say_term(narrator, sign, narrator_symbol("%s", weight.text + (sign < 0)),
                              hand_fraction(&sum.vectors[j][u]), &first);
        }
        narrator_say(narrator, "%s = %s\n", sum.count > sum.plain ? ")" : "",
                     hand_fraction(&y[u]).text);
    }
    numbers_free(sum.weights, COUNT_OF(sum.vectors));
    return readable;
}

/* If f is linear, the map's values at 0 and at the unit vectors give its matrix. */
bool hand_solve(Hand *hand, const Event *event, const Node *f, SlopeMap *map, Number *k, size_t m) {
    for (size_t u = 0; u < hand->n; u++)
        if (hand->problem->code->graph.nodes[f[u]].on_state == DEPENDS_GENERALLY)
            return error_set(&hand->why,
                             "f is not linear in y, so an implicit value need not be a fraction");
    if (m > HAND_MOST_COUPLED)
        return error_set(&hand->why, "more than %d equations are coupled", HAND_MOST_COUPLED);
    Number *rows = numbers_new(m * (m + 1)), *mapped = numbers_new(m);
    bool ok = true;
    for (size_t j = m + 1; ok && j-- > 0;) {
        for (size_t i = 0; i < m; i++)
            number_set_ratio(&k[i], i == j, 1);
        ok = map(hand, event, mapped);
        for (size_t i = 0; ok && i < m; i++) {
            Number *row = rows + i * (m + 1);
            if (j < m) {
                number_sub(&row[j], &row[m], &mapped[i]);
                number_add(&row[j], &row[j], &k[i]);
            } else {
                number_set(&row[m], &mapped[i]);
            }
        }
    }
    ok = ok && (elimination_solve(rows, m) ||
                error_set(&hand->why, "the implicit equation has no unique solution"));
    for (size_t i = 0; ok && i < m; i++)
        number_set(&k[i], &rows[i * (m + 1) + m]);
    if (ok)
        narrator_say(&hand->narrator,
                     "The equation is linear, so elimination solves it exactly.\n");
    numbers_free(rows, m * (m + 1));
    numbers_free(mapped, m);
    return ok;
}

bool hand_say_result(Hand *hand, const Number *y) {
    if (!hand_are_readable(hand, y))
        return false;
    narrator_say(&hand->narrator, "Exactly, y⁺ = ");
    hand_say_numbers(hand, y, hand->n);
    narrator_say(&hand->narrator, "\n");
    return true;
}
