/* The first correction, for every problem and then for the present one. */
#include "analysis/order/notation.h"
#include "base/memory.h"
#include "explain/derive/modified/effect.h"
#include "explain/derive/taylor/terms.h"
#include "explain/step/narrator.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TREES_LISTED = 9, DIGITS = 4 };

static Numeral power_of_h(int power) {
    return sum_power("h", (size_t)power);
}

/* The correction is g, unless a part of f has that letter. */
static const char *letter_of(const Subject *subject) {
    return term_letters(subject->method).correction;
}

/* Adds the first line. False if there is no correction. */
static bool begin(const Subject *subject, Derivation *d) {
    const Result *result = &subject->workspace->result;
    const Modified *modified = modified_of(subject);
    derivation_heading(d, "The first correction");
    if (!modified || modified->stage == MODIFIED_NOTHING) {
        derivation_stop(d, "There is no modified equation to show: %s.",
                        modified ? modified->obstacle.message : result->refusal.message);
        derivation_result(d, "ode", json_null());
        return false;
    }
    const int p = modified->correction.power, order = p - modified->vanished;
    derivation_line(d,
                    "Seek an equation whose true solution ỹ passes through the method's points. ");
    if (order == 0)
        derivation_say(d, "The method is not consistent, so it differs from f even as h → 0.");
    else if (modified->vanished == 0)
        derivation_say(d, "The method has order %d, so the correction to f starts with %s.", p,
                       power_of_h(p).text);
    else
        derivation_say(d, "The order is %d, but for this f the corrections below %s are 0.", order,
                       power_of_h(p).text);
    derivation_formula(d, "ỹ′ = f(t, ỹ) + %s%s%s(t, ỹ) + O(%s)", power_of_h(p).text,
                       p > 0 ? " " : "", letter_of(subject), power_of_h(p + 1).text);
    derivation_result(d, "power", json_integer(p));
    return true;
}

/* The same for every problem. */

/* The caller frees it. */
static char *differential_name(const Subject *subject, size_t k) {
    const Correction *correction = &modified_of(subject)->correction;
    Text name = {0};
    term_add_differential(subject->method, &correction->forest, correction->first + k, &name);
    return text_take(&name);
}

static size_t count_terms(const Correction *correction) {
    size_t terms = 0;
    for (size_t k = 0; k < correction->count; k++)
        terms += !number_is_zero(&correction->weights[k]);
    return terms;
}

static void say_sum_of_trees(const Subject *subject, Derivation *d) {
    const Correction *correction = &modified_of(subject)->correction;
    const size_t terms = count_terms(correction);
    Text sum = {0};
    for (size_t k = 0, written = 0; k < correction->count && written < MOST_TREES_LISTED; k++) {
        if (number_is_zero(&correction->weights[k]))
            continue;
        char *name = differential_name(subject, k);
        sum_add(&sum, sum_number(&correction->weights[k]), "%s", name);
        free(name);
        written++;
    }
    if (terms > MOST_TREES_LISTED)
        derivation_say(d, " Of its %zu terms, the last %zu are left out.", terms,
                       terms - MOST_TREES_LISTED);
    if (!subject->problem->autonomous && !correction->forest.timed && correction->power > 0)
        derivation_say(d, " Here t counts as one more unknown, so f′f is f_t + f_y f.");
    derivation_formula(d, "%s = %s%s", letter_of(subject), sum_text(&sum),
                       terms > MOST_TREES_LISTED ? " + …" : "");
    text_free(&sum);
}

static void list_trees(const Subject *subject, Derivation *d) {
    const Correction *correction = &modified_of(subject)->correction;
    if (correction->power > 0 && correction->forest.colours == 1)
        derivation_say(d, " Brackets hold the branches of a vertex, and • is a leaf%s.",
                       correction->forest.timed ? "; ○ marks a derivative in t" : "");
    TextTable *table = derivation_table(d, "llrr", "τ|F(τ)|σ|Φ - 1/γ");
    Number residual;
    number_init(&residual);
    for (size_t k = 0; k < correction->count; k++) {
        const double symmetry = correction->forest.trees[correction->first + k].symmetry;
        Text brackets = {0};
        char *name = differential_name(subject, k);
        notation_brackets(&correction->forest, correction->first + k, &brackets);
        number_set_ratio(&residual, (long)symmetry, 1);
        number_mul(&residual, &residual, &correction->weights[k]);
        text_table_begin_row(table, ROLE_PLAIN);
        text_table_add(table, text_string(&brackets));
        text_table_add(table, name);
        text_table_add_number(table, symmetry, DIGITS);
        text_table_add(table, sum_number(&residual).text);
        text_free(&brackets);
        free(name);
    }
    number_clear(&residual);
}

static void say_effect_on_a_step(const Subject *subject, int p, Derivation *d) {
    derivation_line(d, "Over one step, the extra term adds h times itself to the true solution.");
    derivation_formula(d, "ỹ(t + h) = y(t + h) + %s %s + O(%s)", power_of_h(p + 1).text,
                       letter_of(subject), power_of_h(p + 2).text);
}

/* "g = -1/2·y″ + 1/4·f_y y″", and then the same in f. */
static void say_by_derivatives(const Subject *subject, Derivation *d) {
    const Correction *correction = &modified_of(subject)->correction;
    const DerivativeTerm *const terms[] = {&correction->own, &correction->predicted};
    Text sum = {0};
    for (size_t i = 0; i < COUNT_OF(terms); i++)
        sum_add(&sum, sum_number(&terms[i]->coefficient), "%s%s%s",
                sum_power("f_y", (size_t)terms[i]->stems).text, terms[i]->stems > 0 ? " " : "",
                narrator_derivative((size_t)terms[i]->order).text);
    derivation_formula(d, "g = %s", sum_take(&sum).text);
    derivation_line(d, "Write the derivatives of y by those of f, with the chain rule.");
    say_sum_of_trees(subject, d);
}

/* For this problem. */

static size_t unknowns_written(const Subject *subject) {
    return subject->problem->mesh ? 1 : modified_of(subject)->terms.count;
}

static bool has_own(const Problem *problem, const char *name) {
    return problem_has_parameter(problem, name) || strings_contain(&problem->unknowns, name) ||
           strcmp(problem->variable, name) == 0;
}

static void say_names(const Subject *subject, Derivation *d) {
    const Modified *modified = modified_of(subject);
    for (size_t i = 0; i < unknowns_written(subject); i++)
        if (strcmp(modified->names.items[i], subject->problem->unknowns.items[i]) != 0)
            derivation_say(d, " Here %s stands for %s.", modified->names.items[i],
                           subject->problem->unknowns.items[i]);
    const TermLetters letters = term_letters(subject->method);
    const char *const used[] = {letters.parts[0], letters.parts[1], letters.correction};
    for (size_t i = 0; i < COUNT_OF(used); i++)
        if (has_own(subject->problem, used[i]))
            derivation_say(d, " From here on, %s on the right of a formula is the problem's own.",
                           used[i]);
    if (unknowns_written(subject) < subject->problem->size)
        derivation_say(d, " The other %zu unknowns go the same way, and are left out.",
                       subject->problem->size - unknowns_written(subject));
}

/* "F = formula", or for a system "F = (formula, formula)". False if one is too long to read. */
static bool add_vector(const Subject *subject, const char *name, char *const *formulas,
                       Derivation *d) {
    const size_t count = unknowns_written(subject), size = subject->problem->size;
    for (size_t i = 0; i < count; i++)
        if (!*formulas[i])
            return false;
    Text list = {0};
    for (size_t i = 0; i < count; i++)
        text_printf(&list, "%s%s", i > 0 ? ", " : "", formulas[i]);
    derivation_formula(d, size > 1 ? "%s = (%s%s)" : "%s = %s%s", name, text_string(&list),
                       count < size ? ", …" : "");
    text_free(&list);
    return true;
}

static void say_terms(const Subject *subject, Derivation *d) {
    const Modified *modified = modified_of(subject);
    const Correction *correction = &modified->correction;
    derivation_line(d, modified->parts.count > 0 ? "Take the problem's two parts."
                                                 : "Take the problem's f.");
    say_names(subject, d);
    const size_t stride = modified->terms.count;
    const TermLetters letters = term_letters(subject->method);
    if (modified->parts.count > 0
            ? !add_vector(subject, letters.parts[0], modified->parts.items, d) ||
                  !add_vector(subject, letters.parts[1], modified->parts.items + stride, d)
            : !add_vector(subject, "f", modified->slopes.items, d))
        derivation_say(d, " It is too long to write here.");
    const bool few = modified->tree_count <= MODIFIED_MOST_TREES_WRITTEN;
    for (size_t k = 0; few && correction->power > 0 && k < modified->tree_count; k++) {
        char *name = differential_name(subject, modified->trees[k]);
        derivation_line(d, "Differentiate, to find %s.", name);
        if (!add_vector(subject, name, modified->differentials.items + k * stride, d))
            derivation_say(d, " It is too long to read, and is left out.");
        free(name);
    }
    if (modified->tree_count == 0)
        derivation_line(d, "Every term of %s is 0 for this f.", letters.correction);
    else if (!few)
        derivation_line(d, "Work out each term of %s from f, and collect like terms.",
                        letters.correction);
    else
        derivation_line(d, "%sPut that into %s, and collect like terms.",
                        modified->tree_count < count_terms(correction)
                            ? "The other terms are 0 for this f. "
                            : "",
                        letters.correction);
    if (!add_vector(subject, letters.correction, modified->terms.items, d))
        derivation_say(d, " The result is too long to read, and is left out.");
}

static void say_equation(const Subject *subject, Derivation *d) {
    const Modified *modified = modified_of(subject);
    const bool h_is_taken = has_own(subject->problem, "h");
    const int p = modified->correction.power;
    const Numeral power = h_is_taken ? numeral(pow(modified->h, p), 6) : power_of_h(p);
    derivation_line(d, "So this is the modified equation, with its first correction.");
    if (h_is_taken)
        derivation_say(d, " The problem has an h of its own, so the step size, %s, is put in.",
                       numeral(modified->h, 6).text);
    for (size_t i = 0; i < unknowns_written(subject); i++) {
        const char *name = modified->names.items[i];
        const char *f = modified->slopes.items[i], *g = modified->terms.items[i];
        if (!*f || !*g) {
            const TermLetters letters = term_letters(subject->method);
            derivation_formula(d, "ỹ′ = %s%s%s + %s %s", letters.parts[0],
                               *letters.parts[1] ? " + " : "", letters.parts[1], power.text,
                               letters.correction);
            derivation_say(d, " The JSON of this derivation has it in full.");
            break;
        }
        if (strcmp(g, "0") == 0)
            derivation_formula(d, "%s′ = %s", name, f);
        else
            derivation_formula(d, "%s′ = %s %c %s%s(%s)", name, f, *power.text == '-' ? '-' : '+',
                               power.text + (*power.text == '-'), h_is_taken ? "·" : "", g);
    }
    if (!h_is_taken)
        derivation_formula(d, "h = %s", numeral(modified->h, 6).text);
    derivation_result(d, "ode", json_text(modified->ode));
}

static void conclude(const Subject *subject, Derivation *d) {
    const Modified *modified = modified_of(subject);
    derivation_heading(d, "For this problem");
    if (modified->stage >= MODIFIED_FORMULAS)
        say_terms(subject, d);
    if (modified->stage < MODIFIED_PROBLEM) {
        if (modified->rough)
            derivation_stop(d, "It goes no further, because %s.", modified->obstacle.message);
        else
            derivation_omit(d, "The whole equation is left out: %s.", modified->obstacle.message);
        derivation_result(d, "ode", json_null());
        return;
    }
    say_equation(subject, d);
    modified_add_effect(subject, d);
}

/* The rows. */

void derive_modified_by_trees(const Subject *subject, Derivation *d) {
    if (!begin(subject, d))
        return;
    const Correction *correction = &modified_of(subject)->correction;
    const int p = correction->power;
    say_effect_on_a_step(subject, p, d);
    derivation_line(
        d,
        "A step of the method misses the true solution by its leading error. That "
        "has a term for each tree τ of order %d: what its order condition misses "
        "by, times a derivative F(τ) of f. Φ, γ and σ are as in the Taylor derivation with trees.",
        p + 1);
    derivation_formula(d, "y⁺ = y(t + h) + %s Σ (Φ - 1/γ)/σ·F(τ) + O(%s)", power_of_h(p + 1).text,
                       power_of_h(p + 2).text);
    for (size_t k = 0; k < correction->forest.colours; k++) {
        derivation_light_block(d, subject->method, entry_kind_in(k, LETTER_B), EVERY_ROW);
        if (p > 0)
            derivation_light_block(d, subject->method, entry_kind_in(k, LETTER_A), EVERY_ROW);
    }
    if (correction->forest.colours > 1)
        derivation_say(
            d,
            " The trees have two colours, since the slope has two parts: from here on %s "
            "is the first tableau's, and %s the second's.",
            term_letters(subject->method).parts[0], term_letters(subject->method).parts[1]);
    if (correction->count <= MOST_TREES_LISTED)
        list_trees(subject, d);
    else
        derivation_say(d, " The table of its %zu trees is left out.", correction->count);
    derivation_line(d, "The two agree if %s is that sum.", letter_of(subject));
    say_sum_of_trees(subject, d);
    conclude(subject, d);
}

void derive_modified_of_formula(const Subject *subject, Derivation *d) {
    if (!begin(subject, d))
        return;
    const Correction *correction = &modified_of(subject)->correction;
    const int p = correction->power;
    Number constant;
    number_init(&constant);
    number_mul(&constant, &correction->own.coefficient, &correction->sigma);
    number_neg(&constant, &constant);
    const Numeral derivative = narrator_derivative((size_t)p + 1);
    derivation_line(d,
                    "Put ỹ into the formula, with its last α scaled to 1. Any smooth function "
                    "leaves the error constant C times a derivative. Parasitic solutions are not "
                    "smooth, and ỹ does not follow them.");
    derivation_formula(d, "Σ αⱼỹⱼ - h Σ βⱼỹ′ⱼ = C %s %s + O(%s)", power_of_h(p + 1).text,
                       derivative.text, power_of_h(p + 2).text);
    derivation_formula(d, "C = %s", sum_number(&constant).text);
    derivation_light_block(d, subject->method, ENTRY_ALPHA, EVERY_ROW);
    derivation_light_block(d, subject->method, ENTRY_BETA, EVERY_ROW);
    derivation_line(d,
                    "The method takes f where that has ỹ′, which is larger by %s g. So ỹ obeys "
                    "the formula if:",
                    power_of_h(p).text);
    derivation_formula(d, "C %s + σ(1) g = 0", derivative.text);
    derivation_formula(d, "σ(1) = Σ βⱼ = %s", sum_number(&correction->sigma).text);
    derivation_light_block(d, subject->method, ENTRY_BETA, EVERY_ROW);
    derivation_line(d, "Solve for g.");
    if (!number_is_zero(&correction->predicted.coefficient)) {
        derivation_say(d,
                       " The predictor has order %d, and each correction multiplies its error by "
                       "h f_y and a β. That leaves a term of the same size.",
                       correction->predicted.order - 1);
        derivation_light_block(d, subject->method, ENTRY_PREDICTOR_BETA, EVERY_ROW);
    } else if (method_has_predictor(subject->method)) {
        derivation_say(d, " The predictor's error comes in only at a higher power of h.");
    }
    say_by_derivatives(subject, d);
    number_clear(&constant);
    conclude(subject, d);
}

void derive_modified_of_taylor(const Subject *subject, Derivation *d) {
    if (!begin(subject, d))
        return;
    const int n = modified_of(subject)->correction.power + 1;
    say_effect_on_a_step(subject, n - 1, d);
    derivation_line(d, "A step of the method misses the true solution by the first term that it "
                       "has wrong, or lacks.");
    derivation_formula(d, "y⁺ = y(t + h) + (w%s - 1/%d!) %s + O(%s)", subscript((size_t)n).text, n,
                       sum_taylor_term((size_t)n).text, power_of_h(n + 1).text);
    if ((size_t)n <= subject->method->taylor.degree)
        derivation_light(d, (Entry){ENTRY_W, (size_t)n - 1, 0});
    else
        derivation_formula(d, "w%s = 0", subscript((size_t)n).text);
    derivation_line(d, "The two agree if g is that term.");
    say_by_derivatives(subject, d);
    conclude(subject, d);
}
