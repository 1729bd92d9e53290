/* f = λy in the stages of a tableau, in dG's weak form or in a series, solved as far as y⁺. */
#include "analysis/stability/stage_functions.h"
#include "base/memory.h"
#include "explain/derive/stability/stability.h"
#include "explain/derive/sum.h"
#include "explain/derive/taylor/taylor.h"
#include "explain/step/narrator.h"

#include <string.h>

enum { MOST_STAGES_WRITTEN = 7, MOST_COUPLED_WRITTEN = 5, MOST_FACTORS = 3 };

/* The step with the earlier stages put in is written while it has at most so many bytes. */
enum { MOST_SUBSTITUTED = 150 };

/* Solving takes stages³ products, of which an explicit tableau needs a sixth. */
enum { LIVE_COUPLED = 20, LIVE_EXPLICIT = 36 };

/* Xᵢ = startᵢ·y + z Σ aᵢⱼXⱼ, where the X are the stage values, or dG's coefficients. */
typedef struct {
    const Method *method;
    bool galerkin;
    UsedStages used;
    Ball *start;
    StageFunctions solved;
} TestStep;

static Numeral name_of(const TestStep *step, size_t i) {
    return step->galerkin && i < step->used.stages ? narrator_symbol("U%s", subscript(i).text)
                                                   : sum_stage_name(&step->used, i, "Y");
}

static const Ball *entry_of(const TestStep *step, size_t i, size_t j) {
    return &step->used.a[i * step->used.stages + j];
}

static void light_row(const TestStep *step, size_t i, Derivation *d) {
    if (!step->galerkin)
        derivation_light_used(d, &step->used, i);
}

/* Entry (i, j) of I − zA. */
static ShortSum matrix_entry(const TestStep *step, size_t i, size_t j) {
    Polynomial line = polynomial_line(i == j, -1);
    ball_mul(&line.c[1], &line.c[1], entry_of(step, i, j));
    const ShortSum text = sum_polynomial(&line, "z");
    polynomial_free(&line);
    return text;
}

/* That of a triangular A is left in its factors, if few of them differ. */
static ShortSum denominator_of(const TestStep *step, size_t row) {
    const size_t rows = size_min(row + 1, step->used.stages);
    Text product = {0};
    size_t factors = 0;
    for (size_t i = 0; i < rows; i++) {
        size_t times = 0, first = i;
        for (size_t j = 0; j < rows; j++) {
            const bool same = ball_compare(entry_of(step, i, i), entry_of(step, j, j)) == 0;
            times += same;
            first = same ? size_min(first, j) : first;
        }
        if (first == i && ball_sign(entry_of(step, i, i)) != 0 && ++factors <= MOST_FACTORS)
            text_printf(&product, "(%s)%s", matrix_entry(step, i, i).text,
                        times > 1 ? superscript((long)times).text : "");
    }
    const ShortSum factored = sum_take(&product);
    return factors > 0 && factors <= MOST_FACTORS && used_stages_are_triangular(&step->used)
               ? factored
               : sum_polynomial(&step->solved.below[row], "z");
}

/* "(1 + z/2)·y". */
static ShortSum solution_of(const TestStep *step, size_t i) {
    const ShortSum above = sum_polynomial(&step->solved.above[i], "z");
    const ShortSum below = denominator_of(step, i);
    Text text = {0};
    if (strcmp(below.text, "1") == 0 || strcmp(above.text, "0") == 0)
        sum_add_product(&text, above.text, "y");
    else if (strcmp(above.text, "1") == 0)
        text_add(&text, sum_quotient("y", below.text).text);
    else
        text_printf(&text, "y·%s", sum_quotient(above.text, below.text).text);
    return sum_take(&text);
}

/* The right side of row i with the first `columns` unknowns, or with their solutions. */
static ShortSum right_side(const TestStep *step, size_t i, size_t columns, bool solved) {
    Text sum = {0};
    sum_add(&sum, sum_ball(&step->start[i]), "y");
    for (size_t j = 0; j < columns; j++)
        if (ball_sign(entry_of(step, i, j)) != 0)
            sum_add(&sum, sum_surd(entry_of(step, i, j)), "z %s",
                    solved ? solution_of(step, j).text : name_of(step, j).text);
    return sum_take(&sum);
}

/* A row that uses only itself and those which are solved. */
static void add_row(const TestStep *step, size_t i, Derivation *d) {
    const size_t s = step->used.stages;
    const Numeral name = name_of(step, i);
    const ShortSum given = right_side(step, i, size_min(i + 1, s), false);
    const ShortSum solution = solution_of(step, i);
    ShortSum substituted = {""};
    if (i <= MOST_STAGES_WRITTEN)
        substituted = right_side(step, i, i, true);
    const bool substitutes = *substituted.text && strlen(substituted.text) <= MOST_SUBSTITUTED;
    const bool uses_others = strcmp(right_side(step, i, i, false).text, "y") != 0;
    derivation_formula(d, "%s = %s", name.text, given.text);
    if (i < s && ball_sign(entry_of(step, i, i)) != 0) {
        derivation_say(d, " %s is on both sides: %scollect it on the left, and divide.", name.text,
                       uses_others ? "put in the earlier stages, " : "");
        derivation_formula(d, "(%s)·%s = %s", matrix_entry(step, i, i).text, name.text,
                           substitutes ? substituted.text : right_side(step, i, i, false).text);
        derivation_formula(d, "%s = %s", name.text, solution.text);
    } else if (uses_others) {
        derivation_say(d, " Put in what is known, and %s.",
                       step->solved.below[i].count > 1 ? "bring it to one denominator"
                                                       : "collect the powers of z");
        if (substitutes)
            derivation_formula(d, "= %s", substituted.text);
        derivation_formula(d, "= %s", solution.text);
    }
    light_row(step, i, d);
}

static void add_one_by_one(const TestStep *step, Derivation *d) {
    const size_t s = step->used.stages;
    for (size_t i = 0; i < s; i++) {
        if (s > MOST_STAGES_WRITTEN && i >= 2 && i + 1 < s) {
            if (i == 2)
                derivation_omit(d,
                                "%s to %s go the same way, and are left out. So is the middle "
                                "of a long sum.",
                                name_of(step, 2).text, name_of(step, s - 2).text);
            continue;
        }
        derivation_line(d, "Find %s.", name_of(step, i).text);
        add_row(step, i, d);
    }
}

static void add_determinant(const TestStep *step, Derivation *d) {
    const ShortSum determinant = denominator_of(step, 0);
    derivation_line(d, "Take the determinant D of that linear system.");
    if (step->used.stages == 2) {
        derivation_formula(d, "D = (%s)(%s) - (%s)(%s)", matrix_entry(step, 0, 0).text,
                           matrix_entry(step, 1, 1).text, matrix_entry(step, 0, 1).text,
                           matrix_entry(step, 1, 0).text);
        derivation_formula(d, "= %s", determinant.text);
    } else {
        derivation_formula(d, "D = %s%s", step->galerkin ? "" : "det(I - zA) = ", determinant.text);
    }
    for (size_t i = 0; i < step->used.stages; i++)
        light_row(step, i, d);
}

static void add_as_system(const TestStep *step, Derivation *d) {
    const size_t s = step->used.stages;
    const size_t stride = s > MOST_COUPLED_WRITTEN ? s - 1 : 1;
    if (!step->galerkin) {
        derivation_line(d, "Write out the stages.%s",
                        stride > 1 ? " These are the first and the last." : "");
        for (size_t i = 0; i < s; i += stride) {
            derivation_formula(d, "%s = %s", name_of(step, i).text,
                               right_side(step, i, s, false).text);
            light_row(step, i, d);
        }
    }
    derivation_line(d,
                    "The %s depend on one another, so they are found together. Bring them all to "
                    "the left.",
                    step->galerkin ? "U" : "stages");
    if (stride > 1)
        derivation_say(d,
                       " Of %zu equations only the first and the last are written, and the "
                       "middle of a long sum is left out.",
                       s);
    for (size_t i = 0; i < s; i += stride) {
        Text left = {0};
        for (size_t j = 0; j < s; j++)
            sum_add_product(&left, matrix_entry(step, i, j).text, name_of(step, j).text);
        derivation_formula(d, "%s = %s", sum_take(&left).text, right_side(step, i, 0, false).text);
        light_row(step, i, d);
    }
    add_determinant(step, d);
    derivation_line(d, "By Cramer's rule, each is the same determinant with the right side in its "
                       "own column, divided by D.");
    for (size_t i = 0; i < s; i += stride) {
        Text above = {0};
        sum_add_product(&above, sum_polynomial(&step->solved.above[i], "z").text, "y/D");
        derivation_formula(d, "%s = %s", name_of(step, i).text, sum_take(&above).text);
    }
}

static json_t *json_polynomial(const Polynomial *p) {
    json_t *list = json_array();
    for (size_t i = 0; i < p->count; i++)
        json_array_append_new(list, json_double(ball_to_double(&p->c[i])));
    return list;
}

static void add_solution(TestStep *step, Derivation *d) {
    const size_t s = step->used.stages;
    const bool triangular = used_stages_are_triangular(&step->used);
    step->solved = stage_functions_new(&step->used, step->start);
    if (triangular)
        add_one_by_one(step, d);
    else
        add_as_system(step, d);
    bool is_last = s > 0;
    for (size_t j = 0; j < s; j++)
        is_last = is_last && ball_compare(entry_of(step, s, j), entry_of(step, s - 1, j)) == 0;
    if (is_last) {
        derivation_line(d, "The new value has the same equation as %s.", name_of(step, s - 1).text);
        derivation_formula(d, "y⁺ = %s = %s", name_of(step, s - 1).text,
                           solution_of(step, s - 1).text);
        light_row(step, s, d);
    } else {
        derivation_line(d, "Now the new value.");
        add_row(step, s, d);
    }
    derivation_result(d, "numerator", json_polynomial(&step->solved.above[s]));
    derivation_result(d, "denominator", json_polynomial(&step->solved.below[s]));
    stage_functions_free(&step->solved);
}

/* Frees what the step holds. */
static void derive_from(const Subject *subject, TestStep *step, Derivation *d) {
    const size_t s = step->used.stages;
    if (subject->workspace->live &&
        s > (method_is_implicit(step->method) ? LIVE_COUPLED : LIVE_EXPLICIT))
        derivation_postpone(d, "Solving for so many stages");
    else
        add_solution(step, d);
    balls_free(step->start, s + 1);
    used_stages_free(&step->used);
    stability_add_function(&subject_analysis(subject)->stability, subject_region(subject), d);
    stability_add_limit(subject, d);
}

void stability_derive_tableau(const Subject *subject, Derivation *d) {
    const Method *method = subject->method;
    TestStep step = {method, .used = used_stages_new(method, method->tableau.b)};
    const size_t unused = method->tableau.stages - step.used.stages;
    derivation_heading(d, "One step on y′ = λy");
    derivation_line(d, "Put f = λy into the method, and write z = hλ. The slope at the stage value "
                       "Yⱼ is then kⱼ = λYⱼ, so h kⱼ = z Yⱼ.");
    if (unused > 0)
        derivation_say(d, " %zu stage%s no effect on y⁺, and %s left out.", unused,
                       unused == 1 ? " has" : "s have", unused == 1 ? "is" : "are");
    derivation_formula(d, "Yᵢ = y + h Σ aᵢⱼkⱼ = y + z Σ aᵢⱼYⱼ");
    derivation_formula(d, "y⁺ = y + h Σ bⱼkⱼ = y + z Σ bⱼYⱼ");
    step.start = balls_new(step.used.stages + 1);
    for (size_t i = 0; i <= step.used.stages; i++) {
        ball_set_ratio(&step.start[i], 1, 1);
        light_row(&step, i, d);
    }
    derive_from(subject, &step, d);
}

void stability_derive_galerkin(const Subject *subject, Derivation *d) {
    const size_t n = subject->method->galerkin.terms;
    TestStep step = {subject->method, true, .used = {.stages = n, .a = balls_new((n + 1) * n)}};
    derivation_heading(d, "One step on y′ = λy");
    derivation_line(d,
                    "Write the step's polynomial as p = Σ UₘPₘ, in Legendre polynomials on [0, 1]. "
                    "Put f = λp and z = hλ. As the Pₘ are orthogonal, one term of each integral "
                    "is left.");
    derivation_formula(d, "h ∫ f Pᵢ ds = z Uᵢ/(2i + 1)");
    derivation_line(d, "Put that into the weak form, tested with each Pᵢ. The coefficients topic "
                       "derives its left side.");
    for (size_t i = 0; i < n; i++) {
        Text left = {0}, right = {0};
        for (size_t m = 0; m < n; m++) {
            sum_add(&left, numeral(galerkin_derivative(i, m), 1), "%s", name_of(&step, m).text);
            ball_set_ratio(&step.used.a[i * n + m], galerkin_twice_inverse(n, i, m), 4 * m + 2);
        }
        text_printf(&right, "%sy + z %s", i % 2 ? "-" : "", name_of(&step, i).text);
        if (i > 0)
            text_printf(&right, "/%zu", 2 * i + 1);
        derivation_formula(d, "%s = %s", sum_take(&left).text, sum_take(&right).text);
    }
    derivation_line(d, "The left side of the first equation is p(1), which is y⁺.%s",
                    n > 1 ? " Add and subtract the equations, to leave one U on the left of each."
                          : "");
    ball_set_ratio(&step.used.a[n * n], 1, 1);
    step.start = balls_new(n + 1);
    ball_set_ratio(&step.start[0], 1, 1);
    ball_set_ratio(&step.start[n], 1, 1);
    for (size_t i = n > 1 ? 0 : n; i <= n; i++)
        derivation_formula(d, "%s = %s", name_of(&step, i).text,
                           right_side(&step, i, n, false).text);
    derive_from(subject, &step, d);
}

void stability_derive_taylor(const Subject *subject, Derivation *d) {
    const StabilityFacts *facts = &subject_analysis(subject)->stability;
    derivation_heading(d, "One step on y′ = λy");
    derivation_line(d, "A step adds up the derivatives of the solution.");
    taylor_add_step(subject->method, d);
    derivation_line(d, "Differentiate y′ = λy again and again. Each time brings a factor λ.");
    derivation_formula(d, "y⁽ᵏ⁾ = λᵏy");
    derivation_line(d, "Put that into the step, and write z for hλ.");
    derivation_formula(d, "y⁺ = (%s) y", facts->function);
    derivation_light_block(d, subject->method, ENTRY_W, EVERY_ROW);
    stability_add_function(facts, subject_region(subject), d);
    stability_add_limit(subject, d);
}
