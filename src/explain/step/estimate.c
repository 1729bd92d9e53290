#include "explain/step/estimate.h"

#include "base/memory.h"
#include "solve/steppers/multistep_plan.h"

#include <math.h>
#include <stdlib.h>

enum { ESTIMATE_DIGITS = 4 };

typedef struct {
    Numeral name;
    Numeral remark;
} Answer;

/* Enough to show by how much the two answers differ. */
static int digits_apart(const Narrator *narrator, const Event *estimate) {
    int digits = narrator->digits;
    for (size_t u = narrator->unknown; u < narrator->unknowns_end; u++) {
        const int needed =
            narrator_digits(estimate->y[u], 0.1 * (estimate->y[u] - estimate->other[u]));
        digits = needed > digits ? needed : digits;
    }
    return digits;
}

static void say_answers(Narrator *narrator, const Event *estimate, Answer first, Answer second) {
    const int digits = digits_apart(narrator, estimate);
    narrator->kept = narrator->plan->keeps_embedded ? second.name : first.name;
    narrator_say(narrator, "%s = %s, %s\n", first.name.text,
                 narrator_vector(narrator, estimate->y, digits), first.remark.text);
    narrator_say(narrator, "%s = %s, %s\n", second.name.text,
                 narrator_vector(narrator, estimate->other, digits), second.remark.text);
}

/* Ends the formula for e with its numbers. */
static void say_error(Narrator *narrator, const Event *estimate) {
    const size_t size = narrator->problem->size;
    double *difference = NEW(double, size);
    for (size_t u = 0; u < size; u++)
        difference[u] = estimate->y[u] - estimate->other[u];
    if (fabs(estimate->factor) != 1)
        narrator_say(narrator, size == 1 && difference[0] < 0 ? " = %s·(%s)" : " = %s·%s",
                     narrator_fraction(estimate->factor).text,
                     narrator_vector(narrator, difference, ESTIMATE_DIGITS));
    for (size_t u = 0; u < size; u++)
        difference[u] *= estimate->factor;
    narrator_say(narrator, " = %s\n", narrator_vector(narrator, difference, ESTIMATE_DIGITS));
    free(difference);
}

/* Of two answers, the difference is the error of the one of lower order. */
static void say_difference(Narrator *narrator, const Event *estimate, Answer first, Answer second) {
    const Answer *better = estimate->factor > 0 ? &first : &second;
    const Answer *worse = estimate->factor > 0 ? &second : &first;
    say_answers(narrator, estimate, first, second);
    narrator_say(narrator, "Their difference estimates the error of %s:\ne = %s - %s",
                 worse->name.text, better->name.text, worse->name.text);
    say_error(narrator, estimate);
}

void narrate_bdf_estimate(Narrator *narrator, const Event *estimate) {
    narrator_begin(narrator, "Two answers give an estimate of the error");
    say_answers(narrator, estimate, (Answer){{"yₙ₊₁"}, {"by the formula"}},
                (Answer){{"y⁽⁰⁾"}, {"predicted"}});
    narrator_say(narrator, "The difference measures the derivative that the formula misses. With "
                           "its error constant C, the error is estimated as\ne = C·(yₙ₊₁ - y⁽⁰⁾)");
    say_error(narrator, estimate);
}

static void say_milne(Narrator *narrator, Event estimate) {
    const LeadingError predictor = leading_error(&estimate.method->predictor);
    const LeadingError corrector = leading_error(&estimate.method->formula);
    const Answer first = {narrator_corrected('y', estimate.method->mode.corrections),
                          narrator_symbol("by a corrector of order %d", corrector.order)};
    const Answer second = {{"y⁽⁰⁾"},
                           narrator_symbol("by a predictor of order %d", predictor.order)};
    if (predictor.order != corrector.order) {
        estimate.factor = predictor.order < corrector.order ? 1 : -1;
        say_difference(narrator, &estimate, first, second);
        narrator_say(narrator, "The orders differ, so Milne's factor is not needed.\n");
        return;
    }
    say_answers(narrator, &estimate, first, second);
    if (predictor.order == 0 || predictor.constant == corrector.constant) {
        narrator_say(narrator, "The two formulas %s, so their difference estimates nothing.\n",
                     predictor.order == 0 ? "are not consistent" : "have one error constant");
        return;
    }
    estimate.factor = corrector.constant / (predictor.constant - corrector.constant);
    narrator_say(narrator,
                 "Their error constants are C = %s and C* = %s, so %s lacks about\n"
                 "e = C/(C* - C)·(%s - y⁽⁰⁾)",
                 narrator_fraction(corrector.constant).text,
                 narrator_fraction(predictor.constant).text, first.name.text, first.name.text);
    say_error(narrator, &estimate);
}

void narrate_milne_estimate(Narrator *narrator, const Event *estimate) {
    narrator_begin(narrator, "Milne's estimate of the error");
    say_milne(narrator, *estimate);
}

/* The order of the answer whose error narrator->estimate is. */
static int estimate_order(const Narrator *narrator) {
    return (int)narrator->estimate->index;
}

static void narrate_defect(Narrator *narrator, const Event *estimate) {
    const size_t size = narrator->problem->size;
    double *plain = NEW(double, size);
    for (size_t u = 0; u < size; u++)
        plain[u] = estimate->factor * estimate->h * (estimate->slope[u] - estimate->other[u]);
    narrator->kept = (Numeral){"y⁺"};
    narrator_begin(narrator, "Radau's estimate of the error needs no second solve");
    narrator_say(
        narrator,
        "The stages' polynomial u obeys the equation at the nodes, but not at the start:\n");
    narrator_say(narrator, "f(t, y) = %s\n",
                 narrator_vector(narrator, estimate->slope, NARRATOR_DIGITS));
    narrator_say(narrator, "u′(t) = %s\n",
                 narrator_vector(narrator, estimate->other, NARRATOR_DIGITS));
    narrator_say(narrator,
                 "With γ = %s, an answer of order %d would differ from y⁺ by\n"
                 "d = γh·(f(t, y) - u′(t)) = %s\n",
                 numeral(estimate->factor, ESTIMATE_DIGITS).text, estimate_order(narrator),
                 narrator_vector(narrator, plain, ESTIMATE_DIGITS));
    narrator_say(narrator,
                 "The step damps stiff components, so the estimate does too, by the Jacobian J%s:\n"
                 "e = (I - γhJ)%s d = %s\n",
                 estimate->count > 1
                     ? "; and twice, since once is too little on a first or a repeated attempt"
                     : "",
                 superscript(-(long)estimate->count).text,
                 narrator_vector(narrator, estimate->error, ESTIMATE_DIGITS));
    free(plain);
}

static void narrate_revision(Narrator *narrator, const Event *revised) {
    narrator->error = revised->error;
    narrator_begin(narrator, "That estimate would pass, but it fails a check");
    if (revised->slope) {
        narrator_say(narrator, "U and V have seen nothing of f beyond the middle. At the end,\n");
        narrator_say(narrator, "f = %s\n",
                     narrator_vector(narrator, revised->slope, NARRATOR_DIGITS));
        narrator_say(narrator, "T′ = %s, the slope of the second polynomial\n",
                     narrator_vector(narrator, revised->other, NARRATOR_DIGITS));
        narrator_say(narrator, "To miss the slope by so much, that half must err by about\n"
                               "e = (h/2)·(f - T′)/(p + 1)");
    } else {
        narrator_say(narrator,
                     "U and V differ by over a tenth of the solution's size. So h is "
                     "too long for the order to tell, and V may be no better than U:\ne = V - U");
    }
    narrator_say(narrator, " = %s\n", narrator_vector(narrator, revised->error, ESTIMATE_DIGITS));
}

void narrate_estimate(Narrator *narrator) {
    const Event *estimate = narrator->estimate = narrator_peek(narrator);
    narrator->error = estimate->error;
    if (estimate->estimator == ESTIMATOR_RICHARDSON) {
        narrator_begin(narrator, "Richardson's estimate of the error");
        say_answers(narrator, estimate, (Answer){{"V"}, {"by two steps of h/2"}},
                    (Answer){{"U"}, {"by one step of h"}});
        narrator_say(
            narrator,
            "At order p = %d, U errs about 2ᵖ times as much as V, so what V lacks is about\n"
            "e = (V - U)/(2ᵖ - 1)",
            estimate_order(narrator));
        say_error(narrator, estimate);
    } else if (estimate->estimator == ESTIMATOR_EMBEDDED) {
        const Setup *setup = &narrator->plan->setup;
        narrator_begin(narrator, "Two answers give an estimate of the error");
        say_difference(narrator, estimate,
                       (Answer){{"y⁺"}, narrator_symbol("of order %d", setup->order)},
                       (Answer){{"ŷ⁺"}, narrator_symbol("of order %d", setup->embedded_order)});
    } else if (estimate->estimator == ESTIMATOR_DEFECT) {
        narrate_defect(narrator, estimate);
    } else {
        narrator_row(estimate->method)->narrate_estimate(narrator, estimate);
    }
    narrator_take(narrator);
    if (narrator_peek(narrator)->kind == EVENT_REVISED_ESTIMATE)
        narrate_revision(narrator, narrator_take(narrator));
}

void narrate_unused_estimate(Narrator *narrator, const Event *corrected) {
    narrator_begin(narrator, "Milne's estimate of the error, unused at a fixed step");
    say_milne(
        narrator,
        (Event){.method = corrected->method, .y = corrected->y, .other = narrator->prediction->y});
}

static bool adds_estimate(const Narrator *narrator) {
    const Plan *plan = narrator->plan;
    return narrator->attempt->step_kind == STEP_REGULAR && !plan->keeps_embedded &&
           plan->order > plan->setup.order;
}

double estimate_kept_value(const Narrator *narrator, size_t unknown) {
    const Event *estimate = narrator->estimate;
    if (narrator->plan->keeps_embedded)
        return estimate->other[unknown];
    return estimate->y[unknown] + (adds_estimate(narrator) ? estimate->error[unknown] : 0);
}

void estimate_say_kept(Narrator *narrator, const double *y) {
    const Event *estimate = narrator->estimate;
    const Numeral name = narrator->kept;
    const bool adds = adds_estimate(narrator);
    const int digits = adds ? digits_apart(narrator, estimate) : narrator->digits;
    narrator_say(narrator, adds ? "Extrapolation keeps %s + e = %s" : "The step keeps %s = %s",
                 name.text, narrator_vector(narrator, y, digits));
    if (narrator->attempt->step_kind == STEP_REGULAR)
        narrator_say(narrator, ", of order %d",
                     narrator->plan->varies_order ? estimate_order(narrator)
                                                  : narrator->plan->order);
    narrator_say(narrator, ".\n");
    if (adds)
        narrator_mark_point(narrator, MARK_VALUE, &(Event){.t = estimate->t, .y = y},
                            narrator_symbol("%s + e", name.text).text);
}
