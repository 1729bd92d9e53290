/* What the report says of a pair of tableaus. */
#include "solve/steppers/paired.h"
#include "base/numeral.h"
#include "explain/method/row.h"
#include "method/part.h"

#include <math.h>

#define COUPLING                                                                                   \
    " The order counts the coupling conditions, in which starred and plain coefficients meet: "    \
    "there is one condition for each tree in two colours. The error norm is the size of the "      \
    "leading error coefficients."

static const char PARTITIONED_SYMBOLS[] =
    "The first tableau (A, b, c) moves the positions q, and the second (A*, b*, c*) the velocities "
    "p. Time counts as a position, so stage i is at t + cᵢh. A problem is separable if q′ depends "
    "on p alone, and p′ on q and t alone, as in x″ = F(x). On x″ = -ω²x a step multiplies (x, hv) "
    "by a matrix that depends on ν = hω." COUPLING;

static const char IMEX_SYMBOLS[] =
    "The first tableau (A, b, c) takes the terms outside stiff(…), and the second (A*, b*, c*) "
    "those inside. On y′ = λy + stiff(μy) a step multiplies y by R(z, w), where z = hλ and "
    "w = hμ; it is stable if |R| ≤ 1." COUPLING;

static void add_orders(Facts *facts, const Analysis *analysis) {
    const MethodParts parts = method_parts(analysis->method);
    const Order *own = analysis->paired.own;
    const int least = own[0].value < own[1].value ? own[0].value : own[1].value;
    const Order pair = analysis->orders.main;
    facts_printf(facts, "Each alone", "The %stableau has order %s, and the %stableau %s.%s",
                 parts.items[0].role, order_number(own[0]).text, parts.items[1].role,
                 order_number(own[1]).text,
                 pair.value < least && !pair.at_least ? " A coupling condition holds the pair back."
                                                      : "");
}

static void add_structure(Facts *facts, const Analysis *analysis) {
    const Method *method = analysis->method;
    const size_t s = method_stages(method);
    facts_printf(facts, "Structure", "%zu stage%s. A is %s, and A* is %s.", s, plural(s),
                 structure_name(tableau_structure(&method->tableau)),
                 structure_name(tableau_structure(&method->partner)));
}

static void add_error_norm(Facts *facts, const Analysis *analysis) {
    if (!isnan(analysis->details.error_norm))
        facts_printf(facts, "Error norm", "%s, over the trees of order %d.",
                     numeral(analysis->details.error_norm, 6).text,
                     analysis->orders.main.value + 1);
}

void facts_say_oscillator(const StableIntervals *stable, Text *out) {
    const double limit = intervals_reach(stable);
    if (limit == 0)
        text_add(out, "unstable for every small hω");
    else if (isinf(limit))
        text_add(out, "free of exponential growth for every hω"); /* a double root may remain */
    else
        text_printf(out, "stable for hω < %s", numeral(limit, 6).text);
    for (size_t k = limit > 0; k < stable->count; k++) {
        text_printf(out, "%s from %s", k > 0 ? ", and again" : ", but stable",
                    numeral(stable->at[k].from, 6).text);
        if (isinf(stable->at[k].to))
            text_add(out, " on");
        else
            text_printf(out, " to %s", numeral(stable->at[k].to, 6).text);
    }
    text_add_char(out, '.');
}

static void add_partitioned_facts(Facts *facts, const Analysis *analysis) {
    const PairedFacts *paired = &analysis->paired;
    const Orders *orders = &analysis->orders;
    facts_printf(facts, "If separable", "As on x″ = F(x), the order is %s, and a step is %s.",
                 orders->separable.value > orders->main.value ? order_phrase(orders->separable).text
                                                              : "the same",
                 paired_is_explicit_if_separable(analysis->method) ? "explicit" : "implicit");
    if (paired->symplectic.holds)
        facts_printf(facts, "Symplectic", "Yes, for every Hamiltonian: b = b* and %s.",
                     paired->symplectic.reason);
    else if (paired->symplectic_separable.holds)
        facts_printf(facts, "Symplectic",
                     "For separable Hamiltonians T(p) + U(q) only: %s, but %s.",
                     paired->symplectic_separable.reason, paired->symplectic.reason);
    else
        facts_add_property(facts, "Symplectic", &paired->symplectic);
    Text value = {0};
    text_add(&value, "On x″ = -ω²x it is ");
    facts_say_oscillator(&analysis->stability.intervals[HALF_AXIS_IMAGINARY], &value);
    facts_take(facts, "Oscillator", &value);
    facts_printf(facts, "Step matrix", "With ν = hω, its trace is %s, and its determinant %s.",
                 paired->trace, paired->determinant);
    add_orders(facts, analysis);
    add_structure(facts, analysis);
    add_error_norm(facts, analysis);
}

static void add_imex_facts(Facts *facts, const Analysis *analysis) {
    const PairedFacts *paired = &analysis->paired;
    const StabilityFacts *implicit = &paired->implicit, *alone = &analysis->stability;
    add_orders(facts, analysis);
    add_structure(facts, analysis);
    if (implicit->l_stable.holds)
        facts_printf(facts, "Implicit part", "A-stable and L-stable: %s.",
                     implicit->l_stable.reason);
    else if (implicit->a_stable.holds)
        facts_printf(facts, "Implicit part", "A-stable, but not L-stable: %s.",
                     implicit->l_stable.reason);
    else
        facts_printf(facts, "Implicit part", "Not A-stable: %s.", implicit->a_stable.reason);
    Text value = {0};
    text_printf(&value, "At w = 0 it is stable from z = 0 to %s",
                numeral(0 - alone->real_interval, 6).text);
    if (alone->imaginary_interval > 0)
        text_printf(&value, ", and to ±%s.", numeral_complex(0, alone->imaginary_interval, 6).text);
    else
        text_add(&value, ", but a small z = iy is unstable.");
    facts_take(facts, "Explicit part", &value);
    facts_add(facts, "R(z, w)", paired->function);
    if (paired->stiff_limit)
        facts_printf(facts, "Stiff limit", "As w → -∞, R(z, w) → %s.", paired->stiff_limit);
    else
        facts_add(facts, "Stiff limit", "As w → -∞, R(z, w) grows without bound.");
    add_error_norm(facts, analysis);
}

/* The coefficients have the names that the exports give them. */
static void put_pair(json_t *object, const Analysis *analysis) {
    const Method *method = analysis->method;
    const Orders *orders = &analysis->orders;
    json_put(object, "structure", json_string(method_setting(method).typed.text));
    json_put(object, "stages", json_count(method_stages(method)));
    json_put_order(object, orders->main);
    json_put(object, "embedded_order",
             orders->has_embedded ? json_integer(orders->embedded.value) : json_null());
    json_put(object, "autonomous_order", json_integer(orders->autonomous.value));
    json_put(object, "own_orders",
             json_pack("[ii]", analysis->paired.own[0].value, analysis->paired.own[1].value));
    json_put(object, "c_is_row_sums", json_boolean(!orders->nodes_differ));
    json_put(object, "principal_error_norm", json_double(analysis->details.error_norm));
    const MethodParts parts = method_parts(method);
    for (const MethodPart *part = parts.items; part < parts.items + parts.count; part++) {
        for (const CoefficientBlock *at = part->blocks; at < part->blocks + part->block_count;
             at++) {
            const bool matrix = block_name(at->kind)->letter == LETTER_A;
            json_t *value =
                matrix ? json_array() : json_coefficients(at->entries, at->columns, NULL);
            for (size_t i = 0; matrix && i < at->rows; i++)
                json_array_append_new(
                    value, json_coefficients(at->entries + i * at->columns, at->columns, NULL));
            json_put(object, part_variable(part, at->kind).text, value);
        }
    }
}

static void put_partitioned(json_t *object, json_t *reasons, const Analysis *analysis) {
    const StabilityFacts *stability = &analysis->stability;
    put_pair(object, analysis);
    json_put(object, "separable_order", json_integer(analysis->orders.separable.value));
    json_put_property(object, reasons, "symplectic", &analysis->paired.symplectic);
    json_put_property(object, reasons, "symplectic_separable",
                      &analysis->paired.symplectic_separable);
    json_put(object, "oscillator_limit", json_double(stability->imaginary_interval));
    json_put(object, "imaginary_interval", json_double(stability->imaginary_interval));
    json_put(object, "stable_imaginary",
             json_intervals(&stability->intervals[HALF_AXIS_IMAGINARY], 1));
}

static void put_imex(json_t *object, json_t *reasons, const Analysis *analysis) {
    const PairedFacts *paired = &analysis->paired;
    put_pair(object, analysis);
    json_put(object, "stability_function", json_text(paired->function));
    json_put(object, "real_interval", json_double(analysis->stability.real_interval));
    json_put(object, "imaginary_interval", json_double(analysis->stability.imaginary_interval));
    json_put_property(object, reasons, "implicit_a_stable", &paired->implicit.a_stable);
    json_put_property(object, reasons, "implicit_l_stable", &paired->implicit.l_stable);
}

const ReportRow REPORT_PARTITIONED = {
    .facts = add_partitioned_facts,
    .json = put_partitioned,
    .symbols = PARTITIONED_SYMBOLS,
};

const ReportRow REPORT_IMEX = {
    .facts = add_imex_facts,
    .json = put_imex,
    .symbols = IMEX_SYMBOLS,
};
