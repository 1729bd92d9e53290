#include "explain/step/iteration.h"

#include "explain/describe.h"
#include "explain/step/profile.h"
#include "solve/breakdown.h"

#include <string.h>

enum { ITERATES_AT_EACH_END = 3, ITERATE_DIGITS = 10 };

static const char *iteration_name(const Narrator *narrator) {
    static const char *const names[] = {[ITERATION_FULL] = "Newton's method",
                                        [ITERATION_SIMPLIFIED] = "Simplified Newton",
                                        [ITERATION_FIXED_POINT] = "Fixed-point iteration"};
    return names[narrator->plan->iteration];
}

static Numeral brief(double value) {
    return isnan(value) ? (Numeral){""} : numeral(value, 2);
}

/* Whether the iterate is one of simplified Newton or of fixed-point iteration. */
static bool has_rate(const Narrator *narrator, const Event *event) {
    return narrator->plan->iteration != ITERATION_FULL && event->jacobian != JACOBIAN_EVERY;
}

static void say_jacobian(Narrator *narrator, const Event *guess) {
    static const char *const reasons[] = {
        [JACOBIAN_FIRST] = "first taken",
        [JACOBIAN_SLOW] = "renewed, as the last solve converged slowly or not at all",
        [JACOBIAN_OUTGROWN] = "renewed, as h has grown to many times what it was for the old one",
        [JACOBIAN_FAILED] = "renewed, and the solve begins again",
    };
    if (guess->jacobian == JACOBIAN_UNUSED)
        return;
    if (guess->jacobian == JACOBIAN_EVERY)
        narrator_say(narrator, "One Jacobian does not serve, so full Newton begins again, with a "
                               "new one at every iterate.\n");
    else if (guess->jacobian != JACOBIAN_KEPT)
        narrator_say(narrator, "The Jacobian is %s. The matrix is factored anew.\n",
                     reasons[guess->jacobian]);
    else
        narrator_say(narrator, "The Jacobian is kept, from t = %s. %s\n", numeral(guess->t, 4).text,
                     guess->factored ? "The matrix is factored anew." : "So are the factors.");
}

static void say_iterate(Narrator *narrator, const Event *event, Restate *restate) {
    Iterate iterate = {{0}, event->count, event->residual, narrator->digits};
    for (size_t i = 0; i < event->count; i++)
        iterate.values[i] = event->y[i * narrator->problem->size + narrator->unknown];
    if (restate)
        restate(narrator, event, &iterate);
    if (event->iteration == 0)
        narrator_say(narrator, "  guess    ");
    else
        narrator_say(narrator, "  %-7zu  ", event->iteration);
    narrator_say(narrator, "%-8s  ", numeral(iterate.residual, 2).text);
    if (has_rate(narrator, event))
        narrator_say(narrator, "%-7s  ",
                     event->contraction.assumed ? "" : brief(event->contraction.rate).text);
    const bool roomy = iterate.count == 1 && narrator->digits < ITERATE_DIGITS;
    describe_vector(iterate.values, iterate.count, roomy ? ITERATE_DIGITS : iterate.digits,
                    &narrator->move->text);
    narrator_say(narrator, "\n");
}

/* From a guess up to the next guess, if there is one. Returns the last iterate. */
static const Event *say_iterates(Narrator *narrator, const char *symbol, Restate *restate) {
    const Event *events = narrator_peek(narrator);
    size_t count = 1;
    while (events[count].kind == EVENT_NEWTON && events[count].iteration > 0)
        count++;
    const size_t last = events[count - 1].iteration, edge = ITERATES_AT_EACH_END;
    narrator_say(narrator, "  iterate  residual  %s%s",
                 has_rate(narrator, events) ? "rate     " : "", symbol);
    if (narrator->problem->size > 1 && !strchr(symbol, '['))
        narrator_say(narrator, "[%s]", profile_index(narrator->problem, narrator->unknown).text);
    narrator_say(narrator, "\n");
    for (size_t i = 0, unsaid = 0; i < count; i++) {
        const Event *event = narrator_take(narrator);
        if (last <= 2 * edge || i < edge || event->iteration + edge > last) {
            if (event->iteration > unsaid)
                narrator_say(narrator, "  … %zu more …\n", event->iteration - unsaid);
            say_iterate(narrator, event, restate);
            unsaid = event->iteration + 1;
        }
        for (size_t j = 0; j < event->count; j++) {
            const Event at = {.t = event->times[j], .y = event->y + j * narrator->problem->size};
            narrator_mark_point(narrator, MARK_ITERATE, &at, "")->lasts = false;
        }
    }
    bool retreats = false;
    for (size_t i = 0; i + 1 < count; i++)
        retreats = retreats || isnan(events[i].residual);
    if (retreats)
        narrator_say(narrator, "Where f is not a number, the next iterate goes halfway back to "
                               "the last value at which it was one.\n");
    return &events[count - 1];
}

/* Why an iteration that converges only linearly has stopped. */
static void say_stop(Narrator *narrator, const Event *last, bool settled) {
    const Plan *plan = narrator->plan;
    const Contraction at = last->contraction;
    if (plan->iteration == ITERATION_FIXED_POINT && isnormal(at.rate) && !at.assumed) {
        breakdown_say_rate(at, last->h, &narrator->move->text);
        narrator_say(narrator, "\n");
    } else if (narrator->problem->constant_jacobian && at.assumed && at.rate == 0) {
        narrator_say(narrator, "The equation is linear, so one correction solves it.\n");
        return;
    } else if (at.assumed && at.rate < 1) {
        narrator_say(narrator,
                     "Earlier solves suggest that each correction is θ = %s times the last.\n",
                     brief(at.rate).text);
    } else if (!at.assumed && !isnan(at.rate)) {
        const bool apart = plan->iteration == ITERATION_SIMPLIFIED && plan->steps == 0;
        narrator_say(narrator, "The rate θ compares each correction with the last%s.\n",
                     apart && last->iteration == 2 ? ", here component by component" : "");
    }
    if (!last->last)
        return;
    if (settled && at.left <= plan->iteration_share)
        narrator_say(narrator,
                     "The last correction was %s of the allowance%s, and θ/(1 - θ) times that is "
                     "left: %s. That is within %s, so it stops, and reads the slopes off the "
                     "equation.\n",
                     brief(at.correction).text,
                     at.relative ? " (here cut to about 1% of an unknown's size)" : "",
                     brief(at.left).text, brief(plan->iteration_share).text);
    else if (settled)
        narrator_say(narrator, "The corrections are down to rounding, so it stops.\n");
    else if (at.rate < 1)
        narrator_say(narrator, "At that rate it would take too many iterations.\n");
    else if (at.rate >= 1)
        narrator_say(narrator, "The corrections do not shrink.\n");
}

void narrate_iteration(Narrator *narrator, const char *task, const char *symbol, Restate *restate) {
    const char *name = iteration_name(narrator);
    for (bool first = true; narrator_peek(narrator)->kind == EVENT_NEWTON; first = false) {
        const Event *guess = narrator_peek(narrator);
        say_jacobian(narrator, guess);
        if (first)
            narrator_say(narrator, "%s %s%s; the residual is what it misses by:\n", name, task,
                         guess->interpolated ? ", from a guess that extrapolates the last solve"
                                             : "");
        const Event *last = say_iterates(narrator, symbol, restate);
        const EventKind next = narrator_peek(narrator)->kind;
        name = guess->jacobian == JACOBIAN_EVERY ? "Full Newton" : name;
        if (has_rate(narrator, guess))
            say_stop(narrator, last, next != EVENT_NEWTON && next != EVENT_NEWTON_FAILED);
    }
    if (narrator_peek(narrator)->kind == EVENT_NEWTON_FAILED)
        narrator_say(narrator, "%s fails: %s.\n", name,
                     narrator_cause(narrator_take(narrator)->outcome));
}
