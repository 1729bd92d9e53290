/* With K = [A 0; bᵀ 0] and X = (I + rK)⁻¹, the weights of the Shu–Osher form are I − X and X·1.
 * The r for which none is negative form an interval from 0 (Kraaijevanger, BIT 31, 1991). */
#include "analysis/stability/positivity.h"

#include "analysis/enclosure.h"
#include "base/memory.h"
#include "base/numeral.h"
#include "base/unicode.h"
#include "math/twofold.h"
#include "method/entry.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The range that is searched for r times the largest entry. Convex at the top means for every r. */
static const double LEAST_R = 1e-30, GREATEST_R = 1e12;
static const double LEAST_SCALE = 1e-100; /* keeps that range finite for a tableau of zeros */

/* The search leaves 12 good digits in r, and so in the weights. A tenth of the last is nothing. */
enum { R_DIGITS = 12, HALVINGS = 60 };
static const double WEIGHT_ERROR = 1e-12, ZERO_WEIGHT = 1e-13;

static EntryName symbol_of(const UsedStages *used, size_t i, size_t j) {
    return entry_symbol(used_stages_entry(used, i, j));
}

/* For small r the weights are rK − r²K² + ..., so the signs in K decide. */
static Property has_positive_coefficient(const UsedStages *used) {
    const size_t s = used->stages;
    for (size_t i = 0; i <= s; i++)
        for (size_t j = 0; j < s; j++)
            if (ball_sign(&used->a[i * s + j]) < 0)
                return property_because(false, "%s is negative", symbol_of(used, i, j).text);
    for (size_t i = 0; i <= s; i++)
        for (size_t j = 0; j < s; j++)
            for (size_t k = 0; k < s && ball_sign(&used->a[i * s + j]) == 0; k++)
                if (ball_sign(&used->a[i * s + k]) > 0 && ball_sign(&used->a[k * s + j]) > 0)
                    return property_because(false, "%s is 0 although %s·%s is not",
                                            symbol_of(used, i, j).text, symbol_of(used, i, k).text,
                                            symbol_of(used, k, j).text);
    return (Property){.holds = true};
}

/* Square matrices of size n = s + 1: X, and a bound on the error of each of its entries. */
typedef struct {
    const UsedStages *used;
    size_t n;
    Twofold *precise; /* X again: the bound leaves no room for the rounding of the elimination */
    double *x, *error, *scratch;
} Resolvent;

/* Gauss–Jordan in place. Where the weights are not negative, every pivot is positive. */
static bool invert(Twofold *x, size_t n) {
    for (size_t k = 0; k < n; k++) {
        if (!(x[k * n + k].high > 0))
            return false;
        const Twofold scale = twofold_inverse(x[k * n + k]);
        x[k * n + k] = twofold_of(1);
        for (size_t j = 0; j < n; j++)
            x[k * n + j] = twofold_mul(x[k * n + j], scale);
        for (size_t i = 0; i < n; i++) {
            const Twofold factor = twofold_neg(x[i * n + k]);
            if (i == k || factor.high == 0)
                continue;
            x[i * n + k] = twofold_of(0);
            for (size_t j = 0; j < n; j++)
                x[i * n + j] = twofold_add(x[i * n + j], twofold_mul(factor, x[k * n + j]));
        }
    }
    return true;
}

static void multiply_sizes(const double *a, const double *b, size_t n, double *out) {
    for (size_t i = 0; i < n * n; i++) {
        double sum = 0;
        for (size_t k = 0; k < n; k++)
            sum += fabs(a[i - i % n + k] * b[k * n + i % n]);
        out[i] = sum;
    }
}

/* An error δ in I + rK moves X by at most |X|·δ·|X|. */
static bool resolve(Resolvent *at, double r) {
    const size_t n = at->n;
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < n; j++) {
            const Ball *k = j + 1 < n ? &at->used->a[i * (n - 1) + j] : NULL;
            const Twofold rk = twofold_mul(twofold_of(r), twofold_of(k ? ball_approx(k) : 0));
            at->precise[i * n + j] = twofold_add(twofold_of(i == j), rk);
            at->error[i * n + j] =
                4 * DBL_EPSILON * at->precise[i * n + j].high + (k ? r * ball_radius(k) : 0);
        }
    }
    if (!invert(at->precise, n))
        return false;
    for (size_t i = 0; i < n * n; i++)
        at->x[i] = at->precise[i].high;
    multiply_sizes(at->x, at->error, n, at->scratch);
    multiply_sizes(at->scratch, at->x, n, at->error);
    return true;
}

typedef struct {
    double value, error;
} Weight;

/* The weight in row i of the Euler step from stage j, or of y if j is s. */
static Weight weight_of(const Resolvent *at, size_t i, size_t j) {
    const size_t n = at->n;
    if (j + 1 < n)
        return (Weight){((i == j) - at->x[i * n + j]) - at->precise[i * n + j].low,
                        at->error[i * n + j]};
    Weight sum = {0};
    for (size_t k = 0; k < n; k++) {
        sum.value += at->x[i * n + k];
        sum.error += at->error[i * n + k];
    }
    return sum;
}

static bool is_convex(Resolvent *at, double r) {
    bool convex = resolve(at, r);
    for (size_t i = 0; convex && i < at->n; i++) {
        for (size_t j = 0; convex && j < at->n; j++) {
            const Weight weight = weight_of(at, i, j);
            convex = isfinite(weight.error) && weight.value >= -weight.error;
        }
    }
    return convex;
}

static double largest_convex(Resolvent *at) {
    double largest = LEAST_SCALE;
    for (size_t i = 0; i < at->n * (at->n - 1); i++)
        largest = fmax(largest, ball_approx(&at->used->a[i]));
    double low = fmax(LEAST_R / largest, DBL_MIN), high = GREATEST_R / largest;
    if (is_convex(at, high))
        return INFINITY;
    for (int i = 0; i < HALVINGS; i++) {
        const double middle = sqrt(low) * sqrt(high);
        if (is_convex(at, middle))
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* The allowance for rounding makes the search end a few units in the last place too high. */
static double trimmed(double r) {
    return strtod(numeral(r, R_DIGITS).text, NULL);
}

Positivity positivity_of_formula(const Method *method) {
    const Multistep *formula = &method->formula;
    const size_t k = formula->steps;
    const double scale = formula->alpha[k].approx;
    double least = INFINITY;
    for (size_t j = 0; j <= k; j++) {
        const double alpha = formula->alpha[j].approx / scale;
        const double beta = formula->beta[j].approx / scale;
        const Script index = subscript(j);
        if (beta < 0)
            return (Positivity){
                0, property_because(false, "the slope with β%s has a negative weight", index.text)};
        if (j < k && alpha > 0)
            return (Positivity){
                0, property_because(false, "the value with α%s has a negative weight", index.text)};
        if (j < k && alpha == 0 && beta > 0)
            return (Positivity){
                0, property_because(false, "α%s is 0 although β%s is not", index.text, index.text)};
        if (j < k && beta > 0)
            least = fmin(least, -alpha / beta);
    }
    return (Positivity){least, {.holds = true}};
}

static ConvexForm *form_at(Resolvent *at, size_t stages, double r) {
    const UsedStages *used = at->used;
    ConvexForm *form = NEW(ConvexForm, 1);
    *form = (ConvexForm){stages, trimmed(r), NEW(double, stages + 1),
                         NEW(double, (stages + 1) * stages)};
    resolve(at, r);
    for (size_t i = 0; i < at->n; i++) {
        const size_t row = i < used->stages ? used->original[i] : stages;
        for (size_t j = 0; j < at->n; j++) {
            const Weight weight = weight_of(at, i, j);
            if (!(weight.value > 16 * weight.error + ZERO_WEIGHT))
                continue;
            if (j < used->stages)
                form->euler[row * stages + used->original[j]] = weight.value;
            else
                form->start[row] = weight.value;
        }
    }
    return form;
}

/* Sets *form too, if it is asked for and there is one. */
static Positivity search(const Method *method, ConvexForm **form) {
    UsedStages used = used_stages_new(method, method->tableau.b);
    const size_t n = used.stages + 1;
    double *room = NEW(double, 3 * n * n);
    Resolvent at = {&used, n, NEW(Twofold, n * n), room, room + n * n, room + 2 * n * n};
    const Property positive = has_positive_coefficient(&used);
    const double r = positive.holds ? largest_convex(&at) : 0;
    if (form && r > 0 && isfinite(r))
        *form = form_at(&at, method->tableau.stages, r);
    free(at.precise);
    free(room);
    used_stages_free(&used);
    return (Positivity){trimmed(r), positive};
}

Positivity positivity_of_tableau(const Method *method) {
    return search(method, NULL);
}

ConvexForm *convex_form_of_tableau(const Method *method) {
    ConvexForm *form = NULL;
    search(method, &form);
    return form;
}

void convex_form_free(ConvexForm *form) {
    if (!form)
        return;
    free(form->start);
    free(form->euler);
    free(form);
}

static bool is_whole(double weight) {
    return weight > 1 - WEIGHT_ERROR;
}

static void add_term(double weight, const char *term, bool bracket, Text *out) {
    if (weight == 0)
        return;
    if (out->length > 0)
        text_add(out, " + ");
    if (is_whole(weight)) {
        text_add(out, term);
        return;
    }
    Ball shown;
    ball_init(&shown);
    ball_set_double(&shown, weight);
    ball_widen(&shown, WEIGHT_ERROR);
    ball_format(&shown, 9, 6, out);
    ball_clear(&shown);
    text_printf(out, bracket ? " (%s)" : " %s", term);
}

bool convex_form_format_row(const ConvexForm *form, size_t row, Text *out) {
    const size_t s = form->stages;
    Text sum = {0};
    add_term(form->start[row], "y", false, &sum);
    for (size_t j = 0; j < s; j++) {
        char *stage = is_whole(form->start[j]) ? string_copy("y")
                                               : string_printf("Y%s", subscript(j + 1).text);
        char *step = string_printf("%s + %s f(%s)", stage, form->r == 1 ? "h" : "τ", stage);
        add_term(form->euler[row * s + j], step, true, &sum);
        free(stage);
        free(step);
    }
    const bool shown = sum.length > 0 && strcmp(text_string(&sum), "y") != 0;
    if (shown)
        text_printf(out, "%s%s = %s", row < s ? "Y" : "y⁺", row < s ? subscript(row + 1).text : "",
                    text_string(&sum));
    text_free(&sum);
    return shown;
}
