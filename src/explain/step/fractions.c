#include "explain/step/fractions.h"

#include "base/memory.h"
#include "expr/derive.h"
#include "expr/exact.h"
#include "expr/rational.h"
#include "math/elimination.h"
#include "problem/code.h"
#include "solve/steppers/paired.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A fraction is readable up to MOST_WIDTH characters. A decimal of up to TYPED_DIGITS digits is
 * the only one so short with its double, and so is what was typed. */
enum { MOST_WIDTH = 56, MOST_STEPS = 100, MOST_COUPLED = 24, TYPED_DIGITS = 12 };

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
    size_t
        solved; /* stages so far; of a pair, the slopes of the last group that are still to come */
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

static Numeral fraction(const Number *x) {
    char *text = number_text(x, MOST_WIDTH, NARRATOR_DIGITS);
    const bool rounded = strpbrk(text, ".e");
    const Numeral result = narrator_symbol("%s%s", text, rounded ? "…" : "");
    free(text);
    return result;
}

static bool are_readable(Hand *hand, const Number *values) {
    for (size_t u = 0; u < hand->n; u++)
        if (strstr(fraction(&values[u]).text, "…"))
            return error_set(&hand->why, "a fraction takes more than %d characters", MOST_WIDTH);
    return true;
}

static void say_numbers(Hand *hand, const Number *values, size_t count) {
    narrator_say(&hand->narrator, "%s", count > 1 ? "(" : "");
    for (size_t u = 0; u < count; u++)
        narrator_say(&hand->narrator, "%s%s", u > 0 ? ", " : "", fraction(&values[u]).text);
    narrator_say(&hand->narrator, "%s", count > 1 ? ")" : "");
}

/* Sets hand->t to the time after this many steps and the share c of another; c may be NULL. */
static void set_time(Hand *hand, size_t steps, const Number *c) {
    number_set_ratio(hand->t, (long)steps, 1);
    if (c)
        number_add(hand->t, hand->t, c);
    number_mul(hand->t, hand->t, hand->h);
    number_add(hand->t, hand->t, hand->start);
}

static bool evaluate(Hand *hand, const Number *y, Number *slope) {
    return rationals_evaluate(hand->rationals, hand->derivatives, hand->n, hand->t, y, slope,
                              &hand->why);
}

static bool say_slope(Hand *hand, const char *symbol, const Number *y, Number *slope) {
    if (!evaluate(hand, y, slope) || !are_readable(hand, slope))
        return false;
    narrator_say(&hand->narrator, "Exactly, %s = f(%s, ", symbol, fraction(hand->t).text);
    say_numbers(hand, y, hand->n);
    narrator_say(&hand->narrator, ") = ");
    say_numbers(hand, slope, hand->n);
    narrator_say(&hand->narrator, "\n");
    return true;
}

static void add_term(Combination *sum, const Number *weight, const Number *vector) {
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

/* Says "Y₂ = 1 + 1/10·(1/2·1) = 21/20", and frees the sum. */
static bool say_sum(Hand *hand, const char *symbol, Combination sum, Number *y) {
    Narrator *narrator = &hand->narrator;
    combine(hand, &sum, y);
    const bool readable = are_readable(hand, y), trivial = *symbol == 'Y' && sum.count == 1;
    for (size_t u = narrator->unknown; readable && !trivial && u < narrator->unknowns_end; u++) {
        narrator_say(narrator, "Exactly, ");
        narrator_say_subject(narrator, symbol, u);
        bool first = true;
        for (size_t j = 0; j < sum.count; j++) {
            if (j == sum.plain)
                narrator_say(narrator, "%s%s·(", first ? "" : " + ",
                             sum.power > 1 ? narrator_symbol("(%s)%s", fraction(hand->h).text,
                                                             superscript((long)sum.power).text)
                                                 .text
                                           : narrator_operand(fraction(hand->h)).text);
            first = first || j == sum.plain;
            const Numeral weight = fraction(&sum.weights[j]);
            const int sign = number_sign(&sum.weights[j]);
            narrator_say_term(narrator, sign, narrator_symbol("%s", weight.text + (sign < 0)),
                              fraction(&sum.vectors[j][u]), &first);
        }
        narrator_say(narrator, "%s = %s\n", sum.count > sum.plain ? ")" : "", fraction(&y[u]).text);
    }
    numbers_free(sum.weights, COUNT_OF(sum.vectors));
    return readable;
}

/* Sets `mapped` to the slopes that the present guess of the unknown ones leads to. */
typedef bool SlopeMap(Hand *hand, const Event *event, Number *mapped);

/* Solves k = map(k) for m numbers, where the map evaluates f. If that is linear, its values at 0
 * and at the unit vectors give its matrix. */
static bool solve(Hand *hand, const Event *event, const Node *f, SlopeMap *map, Number *k,
                  size_t m) {
    for (size_t u = 0; u < hand->n; u++)
        if (hand->problem->code->graph.nodes[f[u]].on_state == DEPENDS_GENERALLY)
            return error_set(&hand->why,
                             "f is not linear in y, so an implicit value need not be a fraction");
    if (m > MOST_COUPLED)
        return error_set(&hand->why, "more than %d equations are coupled", MOST_COUPLED);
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

static Combination row_of(const Hand *hand, const Tableau *tableau, const Coefficient *row) {
    Combination sum = {
        1, 1, numbers_new(COUNT_OF(sum.vectors)), {hand->values + (hand->step - 1) * hand->n}, 1};
    number_set_ratio(sum.weights, 1, 1);
    for (size_t j = 0; j < tableau->stages; j++)
        add_term(&sum, &row[j].value, hand->stages + j * hand->n);
    return sum;
}

static bool map_stages(Hand *hand, const Event *first, Number *mapped) {
    const Tableau *tableau = &first->method->tableau;
    bool ok = true;
    for (size_t i = 0; ok && i < first->count; i++) {
        Combination sum = row_of(hand, tableau, tableau_a(tableau, first->index + i, 0));
        combine(hand, &sum, hand->trial);
        numbers_free(sum.weights, COUNT_OF(sum.vectors));
        set_time(hand, hand->step - 1, &tableau->c[first->index + i].value);
        ok = evaluate(hand, hand->trial, mapped + i * hand->n);
    }
    return ok;
}

static bool redo_stage(Hand *hand, const Event *stage) {
    const Tableau *tableau = &stage->method->tableau;
    const size_t i = stage->index;
    Number *k = hand->stages + i * hand->n;
    if (stage->count > 0 && i >= hand->solved) {
        hand->solved = i + stage->count;
        if (!solve(hand, stage, hand->derivatives, map_stages, k, stage->count * hand->n))
            return false;
    }
    set_time(hand, hand->step - 1, &tableau->c[i].value);
    return say_sum(hand, narrator_symbol("Y%s", subscript(i + 1).text).text,
                   row_of(hand, tableau, tableau_a(tableau, i, 0)), hand->trial) &&
           say_slope(hand, narrator_symbol("k%s", subscript(i + 1).text).text, hand->trial, k);
}

static bool redo_sum(Hand *hand, const Method *method, Number *y) {
    return say_sum(hand, "y⁺", row_of(hand, &method->tableau, method->tableau.b), y);
}

/* For a result that has been found already. */
static bool say_result(Hand *hand, const Method *method, Number *y) {
    (void)method;
    if (!are_readable(hand, y))
        return false;
    narrator_say(&hand->narrator, "Exactly, y⁺ = ");
    say_numbers(hand, y, hand->n);
    narrator_say(&hand->narrator, "\n");
    return true;
}

/* Pairs of tableaus. */

/* Sets y to the point at which a slope is taken; or to the result, for the slope after the last. */
static void reach_point(Hand *hand, size_t slope, Number *y) {
    const Method *method = hand->order.method;
    const size_t count = SPLITTING_PARTS * method_stages(method);
    Combination sum = row_of(hand, &(Tableau){0}, NULL); /* y alone */
    for (size_t on = 0; on < count; on++) {
        const Tableau *tableau = method_tableau(method, slope_part(on));
        const Coefficient *row =
            slope == count ? tableau->b : tableau_a(tableau, slope_stage(slope), 0);
        if (slope == count || paired_weight(&hand->order, slope, on) != 0)
            add_term(&sum, &row[slope_stage(on)].value, hand->stages + on * hand->n);
    }
    combine(hand, &sum, y);
    numbers_free(sum.weights, COUNT_OF(sum.vectors));
}

static bool take_slope(Hand *hand, size_t slope, Number *value) {
    const size_t k = slope_part(slope);
    reach_point(hand, slope, hand->trial);
    set_time(hand, hand->step - 1, &method_nodes(hand->order.method, k)[slope_stage(slope)].value);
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
        if (!solve(hand, stage, f, map_group, hand->group, stage->count * n))
            return false;
        place_group(hand, stage);
        hand->solved = stage->count;
    }
    hand->solved -= stage->count > 0;
    if (!take_slope(hand, stage->index, slope) || !are_readable(hand, slope))
        return false;
    const NarratorRow *row = narrator_row(stage->method);
    size_t shown = 0;
    for (size_t u = 0; u < n; u++)
        if (!row->has_component || row->has_component(hand->problem, stage->index, u))
            number_set(&hand->trial[shown++], &slope[u]);
    narrator_say(&hand->narrator, "Exactly, %s = ", row->stage_name(stage->index + 1, false).text);
    say_numbers(hand, hand->trial, shown);
    narrator_say(&hand->narrator, "\n");
    return true;
}

static bool redo_paired_sum(Hand *hand, const Method *method, Number *y) {
    reach_point(hand, SPLITTING_PARTS * method_stages(method), y);
    return say_result(hand, method, y);
}

/* Term k of a Taylor method, counted from 0. Its derivative takes the place of a stage. */
static bool redo_term(Hand *hand, const Event *term) {
    const size_t k = term->index, n = hand->n;
    Number *sum = hand->values + hand->step * n;
    const Number *y = hand->values + (hand->step - 1) * n;
    set_time(hand, hand->step - 1, NULL);
    if (!rationals_evaluate(hand->rationals, hand->derivatives + k * n, n, hand->t, y, hand->stages,
                            &hand->why) ||
        !are_readable(hand, hand->stages))
        return false;
    Combination next = {1, 1, numbers_new(COUNT_OF(next.vectors)), {hand->trial}, k + 1};
    number_set_ratio(next.weights, 1, 1);
    add_term(&next, &term->method->taylor.weights[k].value, hand->stages);
    for (size_t u = 0; u < n; u++)
        number_set(&hand->trial[u], k == 0 ? &y[u] : &sum[u]);
    return say_sum(hand, narrator_symbol("T%s", subscript(k + 1).text).text, next, sum);
}

/* The formula, solved for the new value. */
static Combination formula_of(const Hand *hand, const Multistep *formula) {
    const size_t k = formula->steps, oldest = hand->step - k;
    Combination sum = {.weights = numbers_new(COUNT_OF(sum.vectors))};
    for (size_t j = k; j-- > 0;)
        add_term(&sum, &formula->alpha[j].value, hand->values + (oldest + j) * hand->n);
    sum.plain = sum.count;
    for (size_t j = k + 1; j-- > 0;)
        add_term(&sum, &formula->beta[j].value, hand->slopes + (oldest + j) * hand->n);
    for (size_t j = 0; j < sum.count; j++) {
        number_div(&sum.weights[j], &sum.weights[j], &formula->alpha[k].value);
        if (j < sum.plain)
            number_neg(&sum.weights[j], &sum.weights[j]);
    }
    return sum;
}

static bool map_formula(Hand *hand, const Event *event, Number *mapped) {
    Combination sum = formula_of(hand, &event->method->formula);
    combine(hand, &sum, hand->trial);
    numbers_free(sum.weights, COUNT_OF(sum.vectors));
    return evaluate(hand, hand->trial, mapped);
}

static bool redo_window(Hand *hand, const Event *window) {
    bool ok = true;
    for (size_t j = hand->step - size_min(window->count, hand->step); ok && j < hand->step; j++) {
        const Numeral name = narrator_name('f', (long)j + 1 - (long)hand->step);
        set_time(hand, j, NULL);
        if (!hand->known[j])
            ok = say_slope(hand, name.text, hand->values + j * hand->n, hand->slopes + j * hand->n);
    }
    set_time(hand, hand->step, NULL);
    return ok;
}

/* A multistep kind needs nothing here, since its events are its own. */
static const struct {
    bool (*stage)(Hand *hand, const Event *stage);
    bool (*sum)(Hand *hand, const Method *method, Number *y);
    const char *refusal;
} ROWS[METHOD_KIND_COUNT] = {
    [METHOD_RUNGE_KUTTA] = {redo_stage, redo_sum, NULL},
    [METHOD_GALERKIN] = {.refusal = "they are not worked out for dG"},
    [METHOD_TAYLOR] = {redo_term, say_result, NULL},
    [METHOD_PARTITIONED] = {redo_slope, redo_paired_sum, NULL},
    [METHOD_IMEX] = {redo_slope, redo_paired_sum, NULL},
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
    const Number *y = hand->values + (hand->step - 1) * hand->n;
    hand->solved = 0;
    if (!has_fractions(hand, attempt->method))
        return false;
    if (hand->step == plan->steps &&
        plan->short_last_step) { /* start + (step - 1)h stays as it is */
        set_time(hand, hand->step - 1, NULL);
        if (!rationals_constant(hand->rationals, hand->narrator.problem->t_end, hand->h))
            return error_set(&hand->why, "no fraction is known for the end of the span");
        number_sub(hand->h, hand->h, hand->t);
        number_set_ratio(hand->start, 1 - (long)hand->step, 1);
        number_mul(hand->start, hand->start, hand->h);
        number_add(hand->start, hand->start, hand->t);
    } else if (attempt->h != plan->h) {
        return error_set(&hand->why, "this step is cut short at a stop");
    }
    set_time(hand, hand->step - 1, NULL);
    narrator_say(&hand->narrator, "Exactly, t = %s, h = %s, y = ", fraction(hand->t).text,
                 fraction(hand->h).text);
    say_numbers(hand, y, hand->n);
    narrator_say(&hand->narrator, "\n");
    return true;
}

static bool redo(Hand *hand, const Event *event) {
    const Method *method = event->method;
    Number *y = hand->values + hand->step * hand->n, *slope = hand->slopes + hand->step * hand->n;
    switch (event->kind) {
    case EVENT_ATTEMPT:
        return redo_attempt(hand, event);
    case EVENT_PART:
        return error_set(&hand->why, "a step that is made of several is not worked out in them");
    case EVENT_EXACT:
        return error_set(&hand->why, "a starting value comes from the true solution");
    case EVENT_STAGE:
        return ROWS[method->kind].stage(hand, event);
    case EVENT_SUM:
        return ROWS[method->kind].sum(hand, method, y);
    case EVENT_WINDOW:
        return redo_window(hand, event);
    case EVENT_PREDICT:
        return say_sum(hand, "y⁽⁰⁾", formula_of(hand, &method->predictor), y);
    case EVENT_EVALUATE:
        hand->known[hand->step] = hand->narrator.plan->stale_slopes;
        return say_slope(hand, "the new slope", y, slope);
    case EVENT_FORMULA:
        return (!method_is_implicit(method) ||
                solve(hand, event, hand->derivatives, map_formula, slope, hand->n)) &&
               say_sum(hand,
                       method_has_predictor(method) ? narrator_corrected('y', event->iteration).text
                                                    : "yₙ₊₁",
                       formula_of(hand, &method->formula), y);
    default:
        return true;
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
    const size_t count = (2 * points + PAIRED_MAX_SLOPES + 1) * n + MOST_COUPLED + 3;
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
