/* The stability of a pair of tableaus, each kind on its own test equation. */
#include "base/unicode.h"
#include "explain/derive/stability/stability.h"
#include "explain/derive/sum.h"
#include "explain/method/analysis.h"
#include "workspace/split_plane.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_STAGES_WRITTEN = 6, LIVE_STAGES = 8, DIGITS = 6 };

/* Adds Σ factor·aᵢⱼ·letterⱼ for row i of tableau k, or for its weights if i = s, and lights it. */
static void add_row(Text *sum, const Method *method, size_t k, size_t i, const char *factor,
                    const char *letter, Derivation *d) {
    const Tableau *tableau = method_tableau(method, k);
    const size_t s = tableau->stages;
    const Coefficient *row = i < s ? tableau_a(tableau, i, 0) : tableau->b;
    for (size_t j = 0; j < s; j++)
        sum_add(sum, sum_coefficient(&row[j]), "%s%s%s", factor, letter, subscript(j + 1).text);
    derivation_light_block(d, method, entry_kind_in(k, i < s ? LETTER_A : LETTER_B),
                           i < s ? i : EVERY_ROW);
}

/* Begins the line for a stage or for the result, and gives its index; NULL if it is left out. */
static const char *begin_row(size_t i, size_t s, Script *index, Derivation *d) {
    if (i < s && !derivation_shows(d, i, s, MOST_STAGES_WRITTEN, "Stages"))
        return NULL;
    if (i == s) {
        derivation_line(d, "The weights give the result.");
        return "⁺";
    }
    derivation_line(d, "Write out stage %zu.", i + 1);
    *index = subscript(i + 1);
    return index->text;
}

static void add_oscillator_rows(const Method *method, Derivation *d) {
    const size_t s = method_stages(method);
    Script script;
    for (size_t i = 0; i <= s; i++) {
        const char *index = begin_row(i, s, &script, d);
        if (!index)
            continue;
        Text x = {0}, pull = {0};
        sum_add_plain(&x, "x");
        add_row(&x, method, 0, i, "", "U", d);
        add_row(&pull, method, 1, i, "", "X", d);
        derivation_formula(d, "%s%s = %s", i < s ? "X" : "x", index, sum_take(&x).text);
        const bool pulled = pull.length > 0;
        const ShortSum sum = sum_take(&pull);
        derivation_formula(d, pulled ? "%s%s = u - ν²(%s)" : "%s%s = u", i < s ? "U" : "u", index,
                           sum.text);
    }
}

static void add_step_matrix(const Subject *subject, Derivation *d) {
    if (subject->workspace->live && method_stages(subject->method) > LIVE_STAGES) {
        derivation_postpone(d, "Solving for the stages");
        return;
    }
    StepMatrix matrix = step_matrix_new(subject->method);
    derivation_line(d, "These equations are linear. Solve for the stages, and put them in.");
    for (size_t i = 0; i < 2; i++) {
        Text sum = {0};
        for (size_t j = 0; j < 2; j++) {
            char *entry = step_matrix_text(&matrix.m[i][j], &matrix.q);
            sum_add_product(&sum, entry, j == 0 ? "x" : "u");
            free(entry);
        }
        derivation_formula(d, "%s = %s", i == 0 ? "x⁺" : "u⁺", sum_text(&sum));
        text_free(&sum);
    }
    step_matrix_free(&matrix);
}

/* The eigenvalues are those of the problem at its start. */
static void add_frequency(const Subject *subject, double limit, Derivation *d) {
    const Problem *problem = subject->problem;
    const Modes modes = result_modes(&subject->workspace->result, problem->t_start)->modes;
    double omega = 0;
    bool damped = false;
    for (size_t i = 0; i < modes.count; i++) {
        omega = fmax(omega, cimag(modes.values[i]) != 0 ? cabs(modes.values[i]) : 0);
        damped = damped || creal(modes.values[i]) != 0;
    }
    if (omega == 0) {
        derivation_line(d, "At its start this problem has no oscillation for that to apply to.");
        return;
    }
    derivation_line(
        d, "The fastest oscillation%s has ω = |λ|, where λ is an eigenvalue of the Jacobian.%s",
        problem->constant_jacobian ? "" : " at the start",
        damped ? " Not all of those are imaginary, so this is only a guide." : "");
    derivation_formula(d, "ω = %s", numeral(omega, DIGITS).text);
    if (limit > 0 && isfinite(limit))
        derivation_formula(d, "h < %s/ω = %s", numeral(limit, DIGITS).text,
                           numeral_down(limit / omega, DIGITS).text);
}

void stability_derive_oscillator(const Subject *subject, Derivation *d) {
    const Analysis *analysis = subject_analysis(subject);
    const double limit = analysis->stability.imaginary_interval;
    derivation_heading(d, "One step on the oscillator");
    derivation_line(d, "y′ = λy has no positions and velocities, so the test equation is the "
                       "oscillator. With u = hv, only one number is left in a step.");
    derivation_formula(d, "x′ = v,  v′ = -ω²x,  ν = hω");
    add_oscillator_rows(subject->method, d);
    add_step_matrix(subject, d);
    derivation_heading(d, "Where it is stable");
    derivation_line(d, "So a step is a matrix. Its eigenvalues ζ depend only on its trace T and "
                       "its determinant D.");
    derivation_formula(d, "ζ² - Tζ + D = 0");
    derivation_formula(d, "T = %s", analysis->paired.trace);
    derivation_formula(d, "D = %s", analysis->paired.determinant);
    if (strcmp(analysis->paired.determinant, "1") == 0) {
        derivation_line(
            d, "D = 1: the step keeps area, and the product of the roots is 1. Complex roots are "
               "then on the unit circle, and of two real ones that differ, one is outside.");
        derivation_formula(d, "-2 < %s < 2", analysis->paired.trace);
    } else {
        derivation_line(d, "Neither root is outside the unit circle just if these hold.");
        derivation_formula(d, "D ≤ 1,  |T| ≤ 1 + D");
    }
    Text words = {0};
    facts_say_oscillator(&analysis->stability.intervals[HALF_AXIS_IMAGINARY], &words);
    derivation_line(d, "Find where that changes. The method is %s", text_string(&words));
    text_free(&words);
    derivation_result(d, "oscillator_limit", json_double(limit));
    if (stability_begin_limit(subject, d))
        add_frequency(subject, limit, d);
    stability_conclude(subject, d);
}

static void add_present_point(const Subject *subject, Derivation *d) {
    const SplitPlane *plane = split_plane_of(subject->workspace);
    if (!plane || plane->modes.count == 0)
        return;
    double complex lambda = 0;
    for (size_t i = 0; i < plane->modes.count; i++)
        if (cabs(plane->modes.values[i]) > cabs(lambda))
            lambda = plane->modes.values[i];
    derivation_line(
        d, "Take the largest eigenvalue of each part's Jacobian%s.%s",
        subject->problem->constant_jacobian ? "" : ", frozen at the time cursor",
        subject->problem->size > 1
            ? " In a system they may belong to different modes, so this is only a guide."
            : "");
    derivation_formula(d, "z = %s,  w = %s", stability_complex(plane->h * lambda).text,
                       stability_complex(region_implicit_point(plane->region)).text);
    derivation_formula(
        d, "|R(z, w)| = %s",
        numeral(cabs(region_dominant(plane->region, plane->h * lambda)), DIGITS).text);
}

void stability_derive_split(const Subject *subject, Derivation *d) {
    const Analysis *analysis = subject_analysis(subject);
    const PairedFacts *facts = &analysis->paired;
    const size_t s = method_stages(subject->method);
    derivation_heading(d, "The stability function");
    derivation_line(d, "The test equation needs a term for each tableau.");
    derivation_formula(d, "y′ = λy + stiff(μy),  z = hλ,  w = hμ");
    Script script;
    for (size_t i = 0; i <= s; i++) {
        const char *index = begin_row(i, s, &script, d);
        if (!index)
            continue;
        Text sum = {0};
        sum_add_plain(&sum, "y");
        add_row(&sum, subject->method, 0, i, "z ", "Y", d);
        add_row(&sum, subject->method, 1, i, "w ", "Y", d);
        derivation_formula(d, "%s%s = %s", i < s ? "Y" : "y", index, sum_take(&sum).text);
    }
    derivation_line(
        d, "These equations are linear. Solve for the stages, put them in, and divide by y.");
    derivation_formula(d, "R(z, w) = %s", facts->function);
    derivation_result(d, "stability_function", json_text(facts->function));
    derivation_heading(d, "Each part by itself");
    derivation_line(d,
                    "With w = 0 only the first tableau is left. On the real axis it is stable as "
                    "far as z = %s.",
                    numeral(0 - analysis->stability.real_interval, DIGITS).text);
    derivation_formula(d, "R(z, 0) = %s", analysis->stability.function);
    derivation_line(
        d, "With z = 0 only the second is left, here written with z for w. It is %sA-stable: %s.",
        facts->implicit.a_stable.holds ? "" : "not ", facts->implicit.a_stable.reason);
    derivation_formula(d, "R(0, z) = %s", facts->implicit.function);
    derivation_line(d, "For a very stiff part, only the highest powers of w count.");
    derivation_formula(d, "R(z, -∞) = %s", facts->stiff_limit ? facts->stiff_limit : "∞");
    if (stability_begin_limit(subject, d))
        add_present_point(subject, d);
    stability_conclude(subject, d);
}
