/* The working of a step by a Taylor method: each derivative, and the polynomial that it extends. */
#include "base/memory.h"
#include "base/unicode.h"
#include "explain/step/narrator.h"
#include "math/vector.h"
#include "problem/power_series.h"
#include "problem/symbolic.h"

#include <math.h>
#include <string.h>

enum { PIECES = 40, SIDEBAR_DIGITS = 5 };

static Numeral sum_name(size_t k) {
    return k == 0 ? (Numeral){"y"} : narrator_symbol("T%s", subscript(k).text);
}

/* "w₂h²y″". */
static Numeral term_name(size_t k) {
    return narrator_symbol("w%sh%s%s", subscript(k).text, k > 1 ? superscript((long)k).text : "",
                           narrator_derivative(k).text);
}

/* Says "y″ = y − t² − 2t + 1 = 1.5". Where f is rough, the formula may not give the value that the
 * step takes. False if the formula is left out. */
static bool say_derivative(Narrator *narrator, Symbolic *symbolic, size_t u, const Event *stage,
                           bool rough) {
    Text name = {0}, formula = {0};
    const size_t k = stage->index + 1;
    symbolic_name(narrator->problem, u, k, &name);
    const bool written = symbolic && symbolic_derivative(symbolic, u, k, &formula);
    const Numeral value = narrator_number(stage->slope[u]);
    narrator_say(narrator, "%s = ", name.data);
    if (written && strcmp(formula.data, name.data) != 0 && strcmp(formula.data, value.text) != 0)
        narrator_say(narrator, "%s%s", formula.data,
                     rough && isfinite(stage->slope[u]) ? ", taken here as " : " = ");
    narrator_say(narrator, "%s\n", value.text);
    text_free(&name);
    text_free(&formula);
    return written;
}

/* Says "T₂ = 0.8 + 1/2·0.2²·1.5 = 0.83". */
static void say_term(Narrator *narrator, size_t u, const Event *stage) {
    const size_t k = stage->index + 1;
    const Coefficient *weight = &stage->method->taylor.weights[k - 1];
    const Event *before = k > 1 ? stage - 1 : narrator->origin;
    const Numeral product =
        narrator_symbol("%s%s·%s", narrator_operand(narrator_number(stage->h)).text,
                        k > 1 ? superscript((long)k).text : "",
                        narrator_operand(narrator_number(stage->slope[u])).text);
    bool first = false;
    narrator_say_subject(narrator, sum_name(k).text, u);
    narrator_say(narrator, "%s", narrator_value(narrator, before->y[u]).text);
    narrator_say_term(narrator, weight->approx, narrator_magnitude(&weight->value, weight), product,
                      &first);
    narrator_say(narrator, " = %s\n", narrator_value(narrator, stage->y[u]).text);
}

/* The polynomial with the terms up to this stage's, at t + s·h. */
static Point polynomial_at(const Narrator *narrator, const Event *stage, double s) {
    const Projection projection = narrator->working->projection;
    const Event *origin = narrator->origin;
    Point at = narrator_place(narrator, origin);
    for (const Event *term = stage - stage->index; term <= stage; term++) {
        const double factor = term->method->taylor.weights[term->index].approx *
                              pow(s * origin->h, (double)term->index + 1);
        at.x += projection.phase ? factor * term->slope[projection.across] : 0;
        at.y += factor * term->slope[projection.up];
    }
    at.x += projection.phase ? 0 : s * origin->h;
    return at;
}

static void mark_polynomial(Narrator *narrator, MarkKind kind, const Event *stage, bool lasts) {
    for (size_t i = 0; i < PIECES; i++)
        narrator_mark(narrator, kind, polynomial_at(narrator, stage, (double)i / PIECES),
                      polynomial_at(narrator, stage, (double)(i + 1) / PIECES))
            ->lasts = lasts;
}

/* Whether f lacks a derivative that goes into derivative k of the solution. */
static bool is_rough(const Narrator *narrator, size_t k, Error *why) {
    PowerSeries *series = power_series_new(narrator->problem, k + 1);
    const bool rough =
        power_series_lacks_derivative(series, narrator->origin->t, narrator->origin->y, why);
    power_series_free(series);
    return rough;
}

static void narrate_term(Narrator *narrator, Symbolic *symbolic) {
    const size_t k = narrator_peek(narrator)->index + 1;
    const size_t p = narrator->attempt->method->taylor.degree;
    narrator_begin(narrator, "Term %zu of %zu: %s", k, p,
                   k == 1 ? "the equation gives the slope" : "differentiate once more");
    const Event *stage = narrator_take(narrator);
    narrator_light(narrator, (Entry){ENTRY_W, k - 1, 0});
    Error why, earlier;
    const bool rough = is_rough(narrator, k, &why);
    bool written = true;
    for (size_t u = narrator->unknown; u < narrator->unknowns_end; u++)
        written &= say_derivative(narrator, symbolic, u, stage, rough);
    if (!written)
        narrator_say(narrator, "A formula that is too long to read is left out.\n");
    if (!vector_is_finite(stage->y, narrator->problem->size)) {
        if (rough)
            narrator_say(narrator, "But %s.\n", why.message);
        return;
    }
    if (rough && !is_rough(narrator, k - 1, &earlier))
        narrator_say(narrator,
                     "But %s. The step takes that of one side, or 0, and may lose its order.\n",
                     why.message);
    narrator_say(narrator, "%s = %s + %s\n", sum_name(k).text, sum_name(k - 1).text,
                 term_name(k).text);
    for (size_t u = narrator->unknown; u < narrator->unknowns_end; u++)
        say_term(narrator, u, stage);
    if (k > 1)
        mark_polynomial(narrator, MARK_WAY, stage - 1, false);
    mark_polynomial(narrator, MARK_POLYNOMIAL, stage, k == p);
    const Event end = {.t = stage->t + stage->h, .y = stage->y};
    if (k < p && !narrator->problem->mesh)
        narrator_mark_point(narrator, MARK_TRIAL, &end, "");
    narrator_mark_point(narrator, MARK_TRIAL, &end, sum_name(k).text)->lasts = false;
}

static void narrate_sum(Narrator *narrator) {
    const size_t p = narrator->attempt->method->taylor.degree;
    narrator_begin(narrator, "The end of the polynomial %s",
                   narrator_peek(narrator)->part == PART_ONLY ? "is the new value"
                                                              : "ends this part");
    const Event *sum = narrator_take(narrator);
    const char *name = narrator_result_name(sum);
    narrator_say(narrator, "%s = y", name);
    for (size_t k = 1; k <= p; k++) {
        narrator_say(narrator, " + %s", term_name(k).text);
        narrator_light(narrator, (Entry){ENTRY_W, k - 1, 0});
    }
    narrator_say(narrator, "\n%s = %s = %s\n", name, sum_name(p).text,
                 narrator_vector(narrator, sum->y, narrator->digits));
    narrator_mark_result(narrator, sum);
}

static void narrate_taylor(Narrator *narrator) {
    Symbolic *symbolic = symbolic_new(narrator->problem);
    while (narrator_peek(narrator)->kind == EVENT_STAGE)
        narrate_term(narrator, symbolic);
    symbolic_free(symbolic);
    if (narrator_peek(narrator)->kind == EVENT_SUM)
        narrate_sum(narrator);
}

/* A line for each term: its weight, and its derivative once that is known. */
static Sidebar taylor_sidebar(const Move *move, const char *unknown) {
    const Taylor *taylor = &move->attempt->method->taylor;
    Strings lines = {0};
    for (size_t k = 1; k <= taylor->degree; k++) {
        const Event *stage = move->origin + k;
        const bool known = stage < move->end && stage->kind == EVENT_STAGE;
        const Coefficient *weight = &taylor->weights[k - 1];
        strings_printf(&lines, "w%s = %s%-8s %s = %s", subscript(k).text,
                       weight->approx < 0 ? "-" : "",
                       narrator_magnitude(&weight->value, weight).text, narrator_derivative(k).text,
                       known ? numeral(stage->slope[move->unknown], SIDEBAR_DIGITS).text : "?");
    }
    return (Sidebar){.lines = lines, .whose = string_printf("of %s ", unknown)};
}

static Numeral stage_name(size_t stage, bool as_data) {
    return as_data ? narrator_symbol("d%zu", stage) : narrator_derivative(stage);
}

const NarratorRow TAYLOR_NARRATOR = {
    .idea =
        "Differentiating it gives the solution's higher derivatives, and each adds a term to a "
        "polynomial p(s). With k terms it ends at Tₖ. In Taylor's series the weight wₖ is 1/k!.",
    .narrate = narrate_taylor,
    .sidebar = taylor_sidebar,
    .why_not_convex = "a Taylor method takes derivatives, and no Euler steps",
    .stage_name = stage_name,
    .stages_note = "The derivatives are those that the step from their row takes.",
};
