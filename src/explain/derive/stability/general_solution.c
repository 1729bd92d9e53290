/* The roots of a multistep method at the run's own hλ, and the weight of each in the run. */
#include "base/memory.h"
#include "explain/derive/stability/stability.h"
#include "explain/derive/sum.h"
#include "math/roots.h"

#include <float.h>
#include <gsl/gsl_linalg.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ROOTS_WRITTEN = 6, MOST_EQUATIONS = 4, DIGITS = 6 };

/* With more powers of z than this, the fractions of exact roots grow too long. */
enum { MOST_EXACT_TERMS = 4 };

/* The starting values and the roots are good to this share of their size. */
static const double ROUNDING = 16 * DBL_EPSILON;

/* weight·n^power·ζⁿ. A root that is repeated has a term for each power. */
typedef struct {
    double complex root, weight;
    size_t index; /* of the root among those that differ, with the principal one first */
    size_t power;
} RootTerm;

typedef struct {
    double complex z;
    bool has_principal; /* the first root stands for e^z by itself */
    size_t zeros;       /* how many roots are 0: they touch only so many first values */
    size_t count;
    RootTerm terms[REGION_MAX_FACTORS];
} GeneralSolution;

/* For real z the roots are found in exact arithmetic, which keeps a repeated one whole. */
static Factors roots_at(const Region *region, const Characteristic *phi, double complex z) {
    Factors roots = region_factors(region, z);
    const double complex principal = roots.values[roots.principal];
    if (cimag(z) != 0 || phi->terms > MOST_EXACT_TERMS ||
        !isfinite(cabs(roots.values[roots.dominant])))
        return roots;
    Polynomial sum = {0};
    Ball *numbers = balls_new(2), *x = &numbers[0], *power = &numbers[1];
    ball_set_double(x, creal(z));
    ball_set_ratio(power, 1, 1);
    for (size_t m = 0; m < phi->terms; m++) {
        polynomial_add_multiple(&sum, power, 0, &phi->term[m]);
        ball_mul(power, power, x);
    }
    polynomial_tidy(&sum);
    if (sum.count == roots.count + 1)
        roots_precise(&sum, roots.values);
    for (size_t i = 0; i < roots.count; i++)
        if (cabs(roots.values[i] - principal) < cabs(roots.values[roots.principal] - principal))
            roots.principal = i;
    polynomial_free(&sum);
    balls_free(numbers, 2);
    return roots;
}

/* The principal root, and then the others by falling size. */
static GeneralSolution general_solution(const Factors *roots, double complex z) {
    GeneralSolution general = {.z = z};
    bool taken[REGION_MAX_FACTORS] = {0};
    for (size_t next = roots->principal, index = 0; next < roots->count;) {
        const double complex root = roots->values[next];
        const size_t first = general.count;
        double complex sum = 0;
        for (size_t i = 0; i < roots->count; i++) {
            if (taken[i] || cabs(roots->values[i] - root) > REGION_ROOT_SPLIT * cabs(root))
                continue;
            taken[i] = true;
            sum += roots->values[i];
            general.zeros += root == 0;
            general.count += root != 0;
        }
        for (size_t i = first; i < general.count; i++)
            general.terms[i] =
                (RootTerm){sum / (double)(general.count - first), 0, index, i - first};
        index += root != 0;
        next = roots->count;
        for (size_t i = 0; i < roots->count; i++)
            if (!taken[i] &&
                (next == roots->count || cabs(roots->values[i]) > cabs(roots->values[next])))
                next = i;
    }
    return general;
}

static double complex term_at(const RootTerm *term, size_t n) {
    double complex value = pow((double)n, (double)term->power);
    for (size_t i = 0; i < n; i++)
        value *= term->root;
    return value;
}

/* Sets the weights so that the sum gives these values. One that rounding hides becomes 0. False if
 * they cannot be had. */
static bool fit_weights(GeneralSolution *general, const double complex *y) {
    const size_t count = general->count;
    double complex *matrix = NEW(double complex, 3 * count * count);
    double complex *lu = matrix + count * count, *inverse = lu + count * count;
    for (size_t i = 0; i < count * count; i++)
        lu[i] = matrix[i] = term_at(&general->terms[i % count], general->zeros + i / count);
    gsl_matrix_complex_view factors = gsl_matrix_complex_view_array((double *)lu, count, count);
    gsl_matrix_complex_view out = gsl_matrix_complex_view_array((double *)inverse, count, count);
    gsl_permutation *order = gsl_permutation_alloc(count);
    int sign = 0;
    bool ok = !gsl_linalg_complex_LU_decomp(&factors.matrix, order, &sign) &&
              !gsl_linalg_complex_LU_invert(&factors.matrix, order, &out.matrix);
    gsl_permutation_free(order);
    double sizes[REGION_MAX_FACTORS] = {0}; /* of the terms in each equation */
    for (size_t i = 0; i < count * count; i++)
        general->terms[i / count].weight += inverse[i] * y[general->zeros + i % count];
    for (size_t i = 0; i < count * count; i++)
        sizes[i / count] += cabs(matrix[i] * general->terms[i % count].weight);
    for (size_t i = 0; i < count; i++) {
        double noise = 0;
        for (size_t n = 0; n < count; n++)
            noise += ROUNDING * cabs(inverse[i * count + n]) * sizes[n];
        const double complex weight = general->terms[i].weight;
        ok = ok && isfinite(noise);
        general->terms[i].weight = CMPLX(fabs(creal(weight)) > noise ? creal(weight) : 0,
                                         fabs(cimag(weight)) > noise ? cimag(weight) : 0);
    }
    free(matrix);
    return ok;
}

static void add_roots(const GeneralSolution *general, Derivation *d) {
    Text sum = {0};
    bool repeats = false;
    derivation_line(d, "Find the roots there. %s stands for eᶻ = %s.",
                    general->has_principal ? "ζ₁ is the principal one, which"
                                           : "At this z, no single one",
                    stability_complex(cexp(general->z)).text);
    if (general->has_principal && general->terms[general->count - 1].index > 0)
        derivation_say(d, " The rest are parasitic: they come from the method alone.");
    if (general->terms[general->count - 1].index >= MOST_ROOTS_WRITTEN)
        derivation_say(d, " The smallest are left out, here and below.");
    for (size_t i = 0; i < general->count; i++) {
        const RootTerm *term = &general->terms[i];
        const Script index = subscript(term->index + 1);
        repeats = repeats || term->power > 0;
        if (term->power == 1 && term->index < MOST_ROOTS_WRITTEN)
            derivation_say(d, " ζ%s is a repeated root.", index.text);
        sum_add_plain(&sum, "c%s%s%s ζ%sⁿ", subscript(i + 1).text, term->power > 0 ? " " : "",
                      sum_power("n", term->power).text, index.text);
        if (term->power > 0 || term->index >= MOST_ROOTS_WRITTEN)
            continue;
        if (cimag(term->root) == 0)
            derivation_formula(d, "ζ%s = %s", index.text, stability_complex(term->root).text);
        else
            derivation_formula(d, "ζ%s = %s,  |ζ%s| = %s", index.text,
                               stability_complex(term->root).text, index.text,
                               numeral(cabs(term->root), DIGITS).text);
    }
    derivation_line(d, "The recurrence is linear, so its general solution adds up their powers, "
                       "with any weights c.");
    if (repeats)
        derivation_say(d, " Each time that a root is repeated, it gets one more factor n.");
    if (general->zeros > 0)
        derivation_say(d, " As 0 is a root too, this holds from n = %zu on.", general->zeros);
    derivation_formula(d, "yₙ = %s", sum_take(&sum).text);
}

/* The value that y' = λy starts from: the run's own if the problem is that equation, and else 1. */
static double first_value(const Problem *problem) {
    double slope = 1;
    if (problem->size == 1 && problem->constant_jacobian && problem->autonomous)
        problem_slope(problem, problem->t_start, &(double){0}, &slope);
    return slope == 0 ? problem->y_start[0] : 1;
}

/* Begins a line on the run's starter, and returns what each of its steps multiplies y by. */
static double complex starting_factor(const Subject *subject, double complex z, Derivation *d) {
    const Plan *plan = run_plan(subject->workspace->result.run);
    const Settings *settings = &plan->setup.settings;
    if (plan->window == 1) {
        derivation_line(d, "The first value fixes the weights.");
        return 1;
    }
    derivation_line(d, "The starting values fix the weights.");
    if (settings_adaptive(settings) || !plan->starter) {
        derivation_say(d, settings_adaptive(settings)
                              ? " This run changes h, so take true ones in place of its own."
                              : " This run takes the true ones.");
        return cexp(z);
    }
    const size_t parts = settings->starter == STARTER_SUBSTEPS ? settings->substeps : 1;
    Region *region = region_new(plan->starter);
    const RootTerm part = {region_dominant(region, z / (double)parts), 0, 0, 0};
    const double complex factor = term_at(&part, parts);
    region_free(region);
    derivation_say(d, " This run gets them from %s", plan->starter->name);
    if (parts > 1)
        derivation_say(d, " in %zu sub-steps", parts);
    derivation_say(d, ", which multiplies y by %s in each step.", stability_complex(factor).text);
    return factor;
}

static void add_conditions(const GeneralSolution *general, const double complex *y, Derivation *d) {
    if (general->count > MOST_EQUATIONS)
        derivation_say(d, " Of %zu equations, the first and the last are written.", general->count);
    const size_t stride = general->count > MOST_EQUATIONS ? general->count - 1 : 1;
    for (size_t n = general->zeros; n < general->zeros + general->count; n += stride) {
        Text sum = {0};
        for (size_t i = 0; i < general->count; i++) {
            const RootTerm *term = &general->terms[i];
            char *root = string_printf("ζ%s", subscript(term->index + 1).text);
            sum_add(&sum, numeral(pow((double)n, (double)term->power), DIGITS), "c%s%s",
                    subscript(i + 1).text, sum_power(root, n).text);
            free(root);
        }
        derivation_formula(d, "y%s = %s = %s", subscript(n).text, sum_take(&sum).text,
                           stability_complex(y[n]).text);
    }
}

/* For real z, two conjugate terms are written as one real one. */
static void add_particular(const GeneralSolution *general, Derivation *d) {
    Text sum = {0};
    bool paired = false;
    for (size_t i = 0; i < general->count; i++) {
        const RootTerm *term = &general->terms[i];
        const bool pair = cimag(general->z) == 0 && cimag(term->root) != 0;
        if ((pair && cimag(term->root) < 0) || term->index >= MOST_ROOTS_WRITTEN)
            continue;
        const Numeral root = stability_complex(pair ? cabs(term->root) : term->root);
        Text factor = {0}, angle = {0};
        text_printf(&factor, "%s%s", sum_power("n", term->power).text, term->power > 0 ? "·" : "");
        text_printf(&factor, strpbrk(root.text, "-ie") ? "(%s)ⁿ" : "%sⁿ", root.text);
        sum_add(&angle, numeral(carg(term->root), DIGITS), "n");
        sum_add(&angle, numeral(carg(term->weight) + 0.0, DIGITS), "%s", "");
        if (pair)
            text_printf(&factor, " cos(%s)", sum_text(&angle));
        sum_add(&sum, stability_complex(pair ? 2 * cabs(term->weight) : term->weight), "%s",
                text_string(&factor));
        paired = paired || (pair && term->weight != 0);
        text_free(&factor);
        text_free(&angle);
    }
    derivation_line(
        d, "Put the weights in.%s",
        paired ? " Two conjugate terms add up to a cosine, with the angles of ζ and c in it." : "");
    derivation_formula(d, "yₙ = %s%s", sum_take(&sum).text,
                       general->terms[general->count - 1].index >= MOST_ROOTS_WRITTEN ? " + …"
                                                                                      : "");
}

static void add_outlook(const GeneralSolution *general, Derivation *d) {
    const RootTerm *principal = &general->terms[0], *rival = principal;
    while (rival->index == 0 && rival + 1 < general->terms + general->count)
        rival++;
    if (rival->index == 0 || !general->has_principal)
        return;
    const double gain = log(cabs(rival->root) / cabs(principal->root));
    const double lead = log(cabs(principal->weight) / cabs(rival->weight));
    if (fabs(gain) <= REGION_ROOT_SPLIT)
        derivation_line(d, "ζ₂ is about as large as ζ₁, so its powers keep pace with those of ζ₁.");
    else if (gain < 0)
        derivation_line(d, "Every parasitic root is smaller than ζ₁, so its part fades beside it.");
    else if (rival->weight == 0)
        derivation_line(d, "ζ₂ is larger than ζ₁. Rounding errors alone give it enough weight to "
                           "take over in the end.");
    else if (lead > 0 && isfinite(lead))
        derivation_line(d,
                        "ζ₂ is larger than ζ₁, so in spite of its smaller weight its part takes "
                        "over, after about n = %s.",
                        numeral(ceil(lead / gain), 3).text);
    else
        derivation_line(d, "ζ₂ is larger than ζ₁, so its part takes over.");
}

static void add_weights(const Subject *subject, GeneralSolution *general, Derivation *d) {
    const size_t values = general->zeros + general->count;
    double complex y[REGION_MAX_FACTORS];
    const double complex factor = starting_factor(subject, general->z, d);
    region_solution(subject_region(subject), general->z, factor, y, values);
    for (size_t n = 0; n < values; n++)
        y[n] *= first_value(subject->problem);
    if (values > method_past_values(subject->method))
        derivation_say(d, " The pair's own first steps give the rest.");
    add_conditions(general, y, d);
    if (!fit_weights(general, y)) {
        derivation_line(d,
                        "Their numbers are beyond a double's range, so the weights are not known.");
        return;
    }
    derivation_line(d, "Solve for the weights.");
    json_t *terms = json_array();
    bool hidden = false;
    for (size_t i = 0; i < general->count; i++) {
        const RootTerm *term = &general->terms[i];
        hidden = hidden || term->weight == 0;
        if (term->index < MOST_ROOTS_WRITTEN)
            derivation_formula(d, "c%s %s %s", subscript(i + 1).text, term->weight == 0 ? "≈" : "=",
                               stability_complex(term->weight).text);
        json_array_append_new(terms, json_pack("{so so so}", "root", json_complex(term->root),
                                               "power", json_count(term->power), "weight",
                                               json_complex(term->weight)));
    }
    if (hidden)
        derivation_say(d, " A weight ≈ 0 cannot be told from rounding errors.");
    derivation_result(d, "general_solution", terms);
    add_particular(general, d);
    add_outlook(general, d);
}

void stability_add_general_solution(const Subject *subject, const Characteristic *phi,
                                    Derivation *d) {
    const Problem *problem = subject->problem;
    const TestMode mode = stability_test_mode(subject);
    if (!mode.reading)
        return;
    const double complex z = mode.reading->h * mode.lambda;
    derivation_heading(d, "The general solution");
    derivation_line(d, "Take λ from this problem: %s%s. Follow y′ = λy from y₀ = %s.",
                    problem->size == 1            ? "it is f_y"
                    : mode.reading->symbol_limits ? "the wave of its stencil that asks most of h"
                                                  : "the eigenvalue that asks most of h",
                    problem->constant_jacobian ? "" : ", frozen at one time",
                    numeral(first_value(problem), DIGITS).text);
    derivation_formula(d, "λ = %s,  h = %s,  z = %s", stability_complex(mode.lambda).text,
                       numeral(mode.reading->h, DIGITS).text, stability_complex(z).text);
    const Factors roots = roots_at(subject_region(subject), phi, z);
    bool finite = true;
    for (size_t i = 0; i < roots.count; i++)
        finite = finite && isfinite(cabs(roots.values[i]));
    if (!finite) {
        derivation_line(d, "A root is infinite there, so the recurrence gives no new value.");
        return;
    }
    GeneralSolution general = general_solution(&roots, z);
    if (general.count == 0) {
        derivation_line(d, "Every root is 0 there, so all values after the start are 0.");
        return;
    }
    const double complex principal = roots.values[roots.principal];
    general.has_principal = subject_analysis(subject)->orders.main.value > 0 && principal != 0 &&
                            (cimag(z) != 0 || cimag(principal) == 0);
    add_roots(&general, d);
    add_weights(subject, &general, d);
}
