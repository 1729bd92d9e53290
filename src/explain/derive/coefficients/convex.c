/* A tableau as averages of Euler steps of size h/r: the weights as functions of r, the largest r
 * that leaves none negative, and the Shu–Osher form there. */
#include "analysis/stability/stage_functions.h"
#include "base/memory.h"
#include "explain/derive/coefficients/coefficients.h"

#include <stdlib.h>
#include <string.h>

/* The weights take stages⁴ products, and those of an implicit tableau are quotients. If the signs
 * of the coefficients already settle it, they are written only for a few stages. */
enum { MOST_STAGES = 12, MOST_IMPLICIT_STAGES = 6, MOST_STAGES_IF_SETTLED = 4 };
enum { MOST_ROWS = 6, MOST_BOUNDS = 6, DIGITS = 6 };

/* The weight of Euler step `column` in a row, or of y for the column after the last. */
typedef struct {
    size_t row, column;
    ShortSum above, below; /* `below` is the same all along a row */
    double bound;          /* the r from which it is negative */
} EulerWeight;

static Numeral column_name(const UsedStages *used, size_t j) {
    return j < used->stages ? sum_stage_name(used, j, "E") : (Numeral){"y"};
}

/* In Yᵢ = y + r Σ aᵢⱼ(Eⱼ − Yⱼ), the weights of one column obey the equations of the stages at
 * z = −r, and start from 1 for y, or from r·aᵢⱼ for Eⱼ. */
static void find_column(const UsedStages *used, size_t j, EulerWeight *weights) {
    const size_t s = used->stages;
    Ball *start = balls_new(s + 1);
    for (size_t i = 0; i <= s; i++) {
        ball_set_ratio(&start[i], 1, 1);
        if (j < s)
            ball_set(&start[i], &used->a[i * s + j]);
    }
    StageFunctions x = stage_functions_new(used, start);
    Polynomial factor = polynomial_line(j == s, j < s);
    for (size_t i = 0; i <= s; i++) {
        Polynomial above = polynomial_mirror(&x.above[i]), below = polynomial_mirror(&x.below[i]);
        polynomial_replace(&above, polynomial_mul(&above, &factor));
        Polynomial sign = polynomial_mul(&above, &below);
        weights[i * (s + 1) + j] =
            (EulerWeight){i, j, sum_polynomial(&above, "r"), sum_polynomial(&below, "r"),
                          sign.count > 0 ? isolate_first_negative(&sign).from : (double)INFINITY};
        polynomial_free(&above);
        polynomial_free(&below);
        polynomial_free(&sign);
    }
    polynomial_free(&factor);
    stage_functions_free(&x);
    balls_free(start, s + 1);
}

static void add_row(const UsedStages *used, size_t i, const EulerWeight *row, Derivation *d) {
    const size_t s = used->stages;
    const Numeral name = sum_stage_name(used, i, "Y");
    Text given = {0}, solved = {0};
    sum_add_plain(&given, "y");
    sum_add_product(&solved, row[s].above.text, "y");
    for (size_t j = 0; j < s; j++) {
        sum_add(&given, sum_surd(&used->a[i * s + j]), "r (%s - %s)", column_name(used, j).text,
                sum_stage_name(used, j, "Y").text);
        sum_add_product(&solved, row[j].above.text, column_name(used, j).text);
    }
    const bool is_y = given.length == 1, own = i < s && ball_sign(&used->a[i * s + i]) != 0;
    derivation_line(d, is_y ? "%s uses no slope." : "In %s, put r (E - Y) for each h k, and %s.",
                    name.text,
                    i < s && !used_stages_are_triangular(used) ? "solve the stages together"
                    : own                                      ? "solve for it"
                          : "replace the Y on the right by their own rows");
    derivation_formula(d, "%s = %s", name.text, sum_take(&given).text);
    if (!is_y && strcmp(row[s].below.text, "1") == 0)
        derivation_formula(d, "= %s", sum_take(&solved).text);
    else if (!is_y)
        derivation_formula(d, "(%s)·%s = %s", row[s].below.text, name.text, sum_take(&solved).text);
    if (s >= SUM_MOST_TERMS && i + 1 == s)
        derivation_say(d, " The middle of a long sum is left out.");
    derivation_light_used(d, used, i);
    text_free(&solved);
}

static int compare_bounds(const void *left, const void *right) {
    const EulerWeight *a = left, *b = right;
    if (a->bound != b->bound)
        return a->bound < b->bound ? -1 : 1;
    return a->row != b->row ? (a->row > b->row) - (a->row < b->row)
                            : (a->column > b->column) - (a->column < b->column);
}

static void add_bounds(const UsedStages *used, EulerWeight *weights, size_t count, Derivation *d) {
    qsort(weights, count, sizeof *weights, compare_bounds);
    const Numeral term = column_name(used, weights[0].column),
                  row = sum_stage_name(used, weights[0].row, "Y");
    derivation_line(d,
                    "The weights in each row add up to 1. So it is an average as long as none "
                    "is negative. %s",
                    isinf(weights[0].bound) ? "None is, for any r > 0."
                    : weights[0].bound > 0 ? "Let r grow from 0, and see which turn negative first."
                                           : "But for every small r > 0, some are.");
    if (isfinite(weights[0].bound))
        derivation_say(d, " %s → %s stands for the weight of %s in %s.", term.text, row.text,
                       term.text, row.text);
    derivation_result(d, "weights_allow", json_double(weights[0].bound));
    for (size_t i = 0; i < count && isfinite(weights[i].bound); i++) {
        const EulerWeight *weight = &weights[i];
        if (weights[0].bound == 0 && weight->bound > 0)
            break;
        if (i == MOST_BOUNDS) {
            derivation_say(d, " The rest last at least as long, and are left out.");
            break;
        }
        derivation_formula(d, "%s → %s:  %s %s%s", column_name(used, weight->column).text,
                           sum_stage_name(used, weight->row, "Y").text,
                           sum_quotient(weight->above.text, weight->below.text).text,
                           weight->bound > 0 ? "≥ 0,  r ≤ " : "< 0",
                           weight->bound > 0 ? numeral(weight->bound, DIGITS).text : "");
        if (weight->bound == weights[0].bound && weight->column < used->stages)
            derivation_light(d, used_stages_entry(used, weight->row, weight->column));
    }
}

static void add_weights(const UsedStages *used, Derivation *d) {
    const size_t n = used->stages + 1;
    EulerWeight *weights = NEW(EulerWeight, n * n);
    for (size_t j = 0; j < n; j++)
        find_column(used, j, weights);
    for (size_t i = 0; i < n; i++)
        if (i + 1 == n || derivation_shows(d, i, used->stages, MOST_ROWS, "Rows"))
            add_row(used, i, &weights[i * n], d);
    add_bounds(used, weights, n * n, d);
    free(weights);
}

static void add_form(const ConvexForm *form, const Method *method, Derivation *d) {
    Strings rows = {0};
    for (size_t i = 0; i <= form->stages; i++) {
        Text row = {0};
        if (convex_form_format_row(form, i, &row))
            strings_add(&rows, sum_take(&row).text);
    }
    const Numeral r = numeral(form->r, DIGITS);
    size_t steps = 0;
    for (size_t j = 0; j < form->stages; j++) {
        bool taken = false;
        for (size_t i = 0; i <= form->stages; i++)
            taken = taken || form->euler[i * form->stages + j] > 0;
        steps += taken;
    }
    derivation_line(d,
                    "Put in the largest r, which is %s, and write out the E. That is the Shu–Osher "
                    "form, with %zu Euler step%s of size ",
                    r.text, steps, plural(steps));
    if (form->r == 1)
        derivation_say(d, "h.");
    else
        derivation_say(d, "τ = h/%s.", r.text);
    if (rows.count > MOST_ROWS)
        derivation_say(d, " Of its %zu rows, the first two and the last are written.", rows.count);
    for (size_t i = 0; i < rows.count; i++)
        if (rows.count <= MOST_ROWS || i < 2 || i + 1 == rows.count)
            derivation_formula(d, "%s", rows.items[i]);
    derivation_light_block(d, method, ENTRY_A, EVERY_ROW);
    derivation_light_block(d, method, ENTRY_B, EVERY_ROW);
    strings_free(&rows);
}

void coefficients_add_convex_form(const Subject *subject, Derivation *d) {
    const Method *method = subject->method;
    const Analysis *analysis = subject_analysis(subject);
    const bool positive = analysis->positivity.positive.holds;
    UsedStages used = used_stages_new(method, method->tableau.b);
    derivation_heading(d, "Averages of Euler steps: SSP");
    derivation_line(d,
                    "An average of Euler steps keeps any bound that they keep, such as y ≥ 0. So "
                    "take from each stage an Euler step Eⱼ of size h/r, with r > 0 still open, and "
                    "solve that for the slope. The SSP coefficient is the largest r that makes "
                    "every row an average.");
    derivation_formula(d, "Eⱼ = Yⱼ + (h/r)·kⱼ");
    derivation_formula(d, "h kⱼ = r (Eⱼ - Yⱼ)");
    const bool short_weights = used.stages <= MOST_STAGES_IF_SETTLED && !method_is_implicit(method);
    const size_t most = method_is_implicit(method) ? MOST_IMPLICIT_STAGES : MOST_STAGES;
    if (positive ? used.stages <= most : short_weights) {
        add_weights(&used, d);
    } else if (positive) {
        derivation_omit(d,
                        "Each row is then y and the Eⱼ, with weights that depend on r and must "
                        "not be negative. For %zu stages they are left out.",
                        used.stages);
    } else {
        derivation_line(d, "Put that into each row i, with b as the last, and replace the Y on the "
                           "right. The weight of Eⱼ is then this series in r. For small r it is "
                           "negative if aᵢⱼ < 0, or if aᵢⱼ = 0 and the sum is positive.");
        derivation_formula(d, "r aᵢⱼ - r² Σ aᵢₘaₘⱼ + …");
    }
    if (analysis->form)
        add_form(analysis->form, method, d);
    coefficients_conclude_ssp(subject, d);
    used_stages_free(&used);
}
