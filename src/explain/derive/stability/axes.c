/* Where a method is stable on the real and the imaginary axis, and far from 0. The ends of the
 * intervals and each part's last sentence are those of the analysis. */
#include "base/memory.h"
#include "explain/derive/stability/stability.h"
#include "explain/derive/sum.h"
#include "explain/method/row.h"
#include "explain/verdict/verdict.h"
#include "math/roots.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ENDS = 5, DIGITS = 6 };

/* A root on the circle gets three decimals: a double one has only half the digits of its z. */
static const double ROOT_GRID = 1000;

/* The places of facts_add_region's sentences, after those of the two axes. */
enum { SENTENCE_A_STABLE = HALF_AXIS_COUNT, SENTENCE_WEDGE };

/* The first few t > 0 at which stability changes along a half axis. */
typedef struct {
    HalfAxis axis;
    size_t count;
    double at[MOST_ENDS];
    bool more;
    bool starts_stable;
} Ends;

static Ends ends_of(const StabilityFacts *facts, HalfAxis axis) {
    const StableIntervals *stable = &facts->intervals[axis];
    Ends ends = {axis, .starts_stable = intervals_reach(stable) > 0};
    for (size_t k = 0; k < 2 * stable->count; k++) {
        const double t = k % 2 ? stable->at[k / 2].to : stable->at[k / 2].from;
        if (t > 0 && isfinite(t) && ends.count == MOST_ENDS)
            ends.more = true;
        else if (t > 0 && isfinite(t))
            ends.at[ends.count++] = t;
    }
    return ends;
}

static double complex point_of(HalfAxis axis, double t) {
    return axis == HALF_AXIS_REAL ? CMPLX(-t, 0) : CMPLX(0, t);
}

/* A number of few digits, well inside the stretch. */
static double trial_point(double from, double to) {
    const double middle = isfinite(to) ? from / 2 + to / 2 : from > 0 ? 2 * from : 1;
    for (int digits = 1; digits <= DIGITS; digits++) {
        const double round = strtod(numeral(middle, digits).text, NULL);
        if (fabs(round - middle) <= (middle - from) / 2)
            return round;
    }
    return middle;
}

static void add_trials(const Ends *ends, const Region *region, const char *size, Derivation *d) {
    derivation_line(d, ends->count > 0
                           ? "That cuts the half axis into stretches. Each is stable as a whole or "
                             "not at all, so try one z in each."
                           : "So the half axis is stable as a whole or not at all. Try one z.");
    if (ends->more)
        derivation_say(d, " The stretches further out are left out.");
    TextTable *table = derivation_table(d, "rrrrl", "from|to|try z|size|stable");
    string_replace(&table->cells.items[3], size); /* a heading cannot be given with bars in it */
    for (size_t k = 0; k < ends->count + !ends->more; k++) {
        const double from = k > 0 ? ends->at[k - 1] : 0;
        const double to = k < ends->count ? ends->at[k] : (double)INFINITY;
        const double complex z = point_of(ends->axis, trial_point(from, to));
        text_table_begin_row(table, ROLE_PLAIN);
        text_table_add(table, k > 0 ? stability_complex(point_of(ends->axis, from)).text : "0");
        text_table_add(table, isfinite(to) ? stability_complex(point_of(ends->axis, to)).text
                              : ends->axis == HALF_AXIS_REAL ? "-∞"
                                                             : "i∞");
        text_table_add(table, stability_complex(z).text);
        text_table_add(table, verdict_factor(cabs(region_dominant(region, z))).text);
        text_table_add(table, ends->starts_stable == (k % 2 == 0) ? "yes" : "no");
    }
}

static void conclude_axis(const StabilityFacts *facts, HalfAxis axis, Derivation *d) {
    Facts sentences = {0};
    facts_add_region(&sentences, facts);
    derivation_line(d, "%s", sentences.values.items[axis]);
    derivation_result(d, axis == HALF_AXIS_REAL ? "real_interval" : "imaginary_interval",
                      json_double(intervals_reach(&facts->intervals[axis])));
    facts_free(&sentences);
}

static void conclude_plane(const StabilityFacts *facts, Derivation *d) {
    Facts sentences = {0};
    facts_add_region(&sentences, facts);
    derivation_line(d, "Is it A-stable, which is to say stable wherever Re z ≤ 0? %s",
                    sentences.values.items[SENTENCE_A_STABLE]);
    if (sentences.values.count > SENTENCE_WEDGE)
        derivation_say(d, " It has a wedge of %s", sentences.values.items[SENTENCE_WEDGE]);
    derivation_result(d, "a_stable", json_boolean(facts->a_stable.holds));
    facts_free(&sentences);
}

/* Solves R = sign, which is P − sign·Q = 0. */
static void add_level(const StabilityFunction *r, const Region *region, const Ends *ends, long sign,
                      Derivation *d) {
    Polynomial margin = polynomial_copy(&r->p), factor = polynomial_line(-sign, 0);
    polynomial_add_multiple(&margin, &factor.c[0], 0, &r->q);
    polynomial_tidy(&margin);
    Text roots = {0};
    for (size_t k = 0; k < ends->count; k++)
        if (creal(region_dominant(region, -ends->at[k])) * (double)sign > 0)
            text_printf(&roots, "%sz = %s", roots.length > 0 ? ",  " : "",
                        numeral(-ends->at[k], DIGITS).text);
    derivation_line(d, "Solve R = %ld%s. Left of 0, R %s %ld%s.", sign,
                    r->q.count > 1 ? ", multiplied by Q" : "",
                    roots.length > 0 ? "crosses" : "does not cross", sign,
                    roots.length > 0 ? " at the z below"
                    : ends->more     ? " in the stretches below"
                                     : "");
    derivation_formula(d, "%s %s %s = %s%s", r->q.count > 1 ? "P" : "R", sign > 0 ? "-" : "+",
                       r->q.count > 1 ? "Q" : "1", sum_polynomial(&margin, "z").text,
                       margin.count > 1 ? " = 0" : "");
    if (roots.length > 0)
        derivation_formula(d, "%s", text_string(&roots));
    text_free(&roots);
    polynomial_free(&margin);
    polynomial_free(&factor);
}

static void add_real_axis(const StabilityFacts *facts, const Region *region, Derivation *d) {
    const Ends ends = ends_of(facts, HALF_AXIS_REAL);
    derivation_heading(d, "The real axis: decay");
    derivation_line(d,
                    "For real z, R is real, and |R| ≤ 1 is two bounds. Stability can change only "
                    "where R crosses one of them.");
    derivation_formula(d, "-1 ≤ R(z) ≤ 1");
    add_level(&facts->r, region, &ends, 1, d);
    add_level(&facts->r, region, &ends, -1, d);
    add_trials(&ends, region, "|R|", d);
    conclude_axis(facts, HALF_AXIS_REAL, d);
}

/* The terms of p(iy) with even powers, or those with odd ones without their i. */
static ShortSum part_on_axis(const Polynomial *p, size_t parity) {
    Polynomial part = polynomial_copy(p);
    for (size_t k = 0; k < part.count; k++)
        ball_scale(&part.c[k], k % 2 != parity ? 0 : k % 4 < 2 ? 1 : -1, 1);
    polynomial_tidy(&part);
    const ShortSum text = sum_polynomial(&part, "y");
    polynomial_free(&part);
    return text;
}

/* Adds p(iy), and returns |p(iy)|². */
static ShortSum add_on_axis(const char *name, const Polynomial *p, Derivation *d) {
    if (p->count > 1)
        derivation_formula(d, "%s(iy) = %s + i·(%s)", name, part_on_axis(p, 0).text,
                           part_on_axis(p, 1).text);
    else
        derivation_formula(d, "%s(iy) = 1", name);
    Polynomial mirror = polynomial_mirror(p), square = polynomial_mul(p, &mirror);
    const ShortSum text = part_on_axis(&square, 0);
    polynomial_free(&mirror);
    polynomial_free(&square);
    return text;
}

static void add_imaginary_axis(const StabilityFacts *facts, Derivation *d) {
    const StabilityFunction *r = &facts->r;
    const bool rational = r->q.count > 1;
    const char *above = rational ? "P" : "R";
    const Ends ends = ends_of(facts, HALF_AXIS_IMAGINARY);
    derivation_heading(d, "The imaginary axis: oscillation");
    derivation_line(d, "Put z = iy, where y is now any real number. Use i² = -1 to part the real "
                       "terms from the imaginary.");
    const ShortSum p_square = add_on_axis(above, &r->p, d);
    const ShortSum q_square = rational ? add_on_axis("Q", &r->q, d) : (ShortSum){"1"};
    derivation_line(d, "Square the two parts, and add them.");
    derivation_formula(d, "|%s|² = %s", above, p_square.text);
    if (rational)
        derivation_formula(d, "|Q|² = %s", q_square.text);

    Polynomial asymmetry = stability_function_asymmetry(r);
    Polynomial margin = polynomial_real_part(&asymmetry);
    derivation_line(d, "The step is stable where %s. Subtract: E must not be negative.",
                    rational ? "|P|² ≤ |Q|²" : "|R|² ≤ 1");
    derivation_formula(d, "E(y) = %s - |%s|² = %s", rational ? "|Q|²" : "1", above,
                       part_on_axis(&asymmetry, 0).text);
    if (margin.count == 0)
        derivation_line(d, "So |R| = 1 on the whole axis: an oscillation keeps its size exactly.");
    else
        derivation_line(d, "For small y the lowest power decides, and E is %s. For y > 0 it %s",
                        ends.starts_stable ? "positive" : "negative",
                        ends.count == 0 ? "never changes sign." : "changes sign at:");
    Text roots = {0};
    for (size_t k = 0; k < ends.count; k++)
        text_printf(&roots, "%sy = %s", k > 0 ? ",  " : "", numeral(ends.at[k], DIGITS).text);
    if (ends.count > 0)
        derivation_formula(d, "%s%s", text_string(&roots), ends.more ? ",  …" : "");
    text_free(&roots);
    polynomial_free(&margin);
    polynomial_free(&asymmetry);
    conclude_axis(facts, HALF_AXIS_IMAGINARY, d);
}

static ShortSum leading_term(const Polynomial *p) {
    Polynomial term = polynomial_new(p->count);
    ball_set(&term.c[p->count - 1], &p->c[p->count - 1]);
    const ShortSum text = sum_polynomial(&term, "z");
    polynomial_free(&term);
    return text;
}

static void add_infinity(const StabilityFacts *facts, Derivation *d) {
    const StabilityFunction *r = &facts->r;
    const double size = fabs(facts->at_infinity);
    derivation_heading(d, "Far from 0: stiffness");
    derivation_line(d, "As z → ∞ only the highest powers count. %s",
                    size > 1 ? "So a very stiff part of the solution grows."
                    : size == 0
                        ? "So a very stiff part of the solution is all but gone in one step."
                    : size < 1 ? "So a very stiff part of the solution shrinks by this factor."
                               : "So a very stiff part of the solution keeps nearly its size.");
    derivation_formula(d, "R(z) ≈ %s → %s",
                       sum_quotient(leading_term(&r->p).text, leading_term(&r->q).text).text,
                       facts->at_infinity_text);
    derivation_result(d, "r_at_infinity", json_double(facts->at_infinity));
    if (r->q.count > 1 && isfinite(size)) {
        Facts poles = {0};
        facts_add_points(&poles, "", &facts->poles);
        derivation_line(
            d,
            "The poles of R are where Q = 0: z = %s. If none is left of the imaginary "
            "axis, |R| is no larger there than on that axis, by the maximum modulus principle.",
            poles.values.items[0]);
        facts_free(&poles);
    }
    conclude_plane(facts, d);
    if (facts->a_stable.holds)
        derivation_say(d, " Is it L-stable too? %s: %s.", facts->l_stable.holds ? "Yes" : "No",
                       facts->l_stable.reason);
    if (facts->a_stable_if_rounded || facts->l_stable_if_rounded)
        derivation_say(d, " If its short decimals are taken as rounded, it is %c-stable.",
                       facts->l_stable_if_rounded ? 'L' : 'A');
    derivation_result(d, "l_stable", json_boolean(facts->l_stable.holds));
}

void stability_add_function(const StabilityFacts *facts, const Region *region, Derivation *d) {
    const StabilityFunction *r = &facts->r;
    derivation_heading(d, "The stability function");
    derivation_line(d,
                    "So each step multiplies y by one factor R(z)%s, and yₙ = R(z)ⁿ y₀. The "
                    "steps do not grow if |R(z)| ≤ 1: such a z is called stable.",
                    r->q.count > 1 ? ", here in lowest terms P/Q" : "");
    derivation_formula(
        d, "R(z) = %s",
        sum_quotient(sum_polynomial(&r->p, "z").text, sum_polynomial(&r->q, "z").text).text);
    derivation_result(d, "stability_function", json_text(facts->function));
    derivation_line(d, "The true solution is multiplied by eᶻ. Their series agree %s%s.",
                    facts->matched > 0 ? "through " : "only at z = 0",
                    sum_power("z", facts->matched).text);
    derivation_formula(d, "R(z) = %s", facts->series);
    derivation_formula(d, "eᶻ = %s", facts->exponential);
    add_real_axis(facts, region, d);
    add_imaginary_axis(facts, d);
    add_infinity(facts, d);
}

static void add_crossing_axis(const Subject *subject, HalfAxis axis, Derivation *d) {
    const StabilityFacts *facts = &subject_analysis(subject)->stability;
    const Region *region = subject_region(subject);
    const Ends ends = ends_of(facts, axis);
    const char *where = axis == HALF_AXIS_REAL ? "Left of 0" : "Above 0";
    if (ends.count > 0)
        derivation_line(d, "%s, stability changes at these z, each with its root on the circle.",
                        where);
    else
        derivation_line(d, "%s, %s.", where,
                        facts->intervals[axis].sampled
                            ? "a search finds no z at which stability changes"
                            : "there is no z at which stability changes");
    for (size_t k = 0; k < ends.count; k++) {
        const double complex z = point_of(axis, ends.at[k]);
        const double complex root = region_dominant(region, z) * ROOT_GRID;
        const double complex shown = CMPLX(round(creal(root)) + 0.0, round(cimag(root)) + 0.0);
        derivation_formula(d, "z = %s:  ζ %s %s", stability_complex(z).text,
                           creal(shown) == 0 || cimag(shown) == 0 ? "=" : "≈",
                           stability_complex(shown / ROOT_GRID).text);
        if (region_has_double_root(region, z))
            derivation_say(d, " At z = %s it is a repeated root, so that z itself is unstable.",
                           stability_complex(z).text);
    }
    add_trials(&ends, region, "max |ζ|", d);
    conclude_axis(facts, axis, d);
}

/* ρ(−1)/σ(−1), where phi is ρ − zσ. */
static void add_minus_one(const Characteristic *phi, Derivation *d) {
    Ball *values = balls_new(2), *rho = &values[0], *sigma = &values[1];
    for (size_t m = 0; m < 2; m++)
        for (size_t j = 0; j < phi->term[m].count; j++)
            ((j + m) % 2 ? ball_sub : ball_add)(&values[m], &values[m], &phi->term[m].c[j]);
    derivation_line(
        d, "That z is real at ζ = 1 and at ζ = -1, and may be at other ζ too. Put in ζ = -1.");
    if (ball_sign(sigma) == 0) {
        derivation_formula(d, "ρ(-1) = %s,  σ(-1) = 0", sum_surd(rho).text);
    } else {
        const ShortSum quotient = sum_quotient(sum_surd(rho).text, sum_surd(sigma).text);
        ball_div(rho, rho, sigma);
        derivation_formula(d, "z = ρ(-1)/σ(-1) = %s", quotient.text);
        if (strcmp(quotient.text, sum_surd(rho).text) != 0)
            derivation_formula(d, "= %s", sum_surd(rho).text);
    }
    balls_free(values, 2);
}

/* Re ρ(ζ)σ(1/ζ) = Σ eₘ cos mθ, where eₘ adds up the αᵢβⱼ with |i − j| = m; phi is ρ − zσ. */
static void add_real_part(const Characteristic *phi, Derivation *d) {
    const Polynomial *rho = &phi->term[0], *minus_sigma = &phi->term[1];
    Polynomial e = polynomial_new(rho->count), in_x = {0};
    Ball *product = balls_new(1);
    for (size_t i = 0; i < rho->count; i++) {
        for (size_t j = 0; j < minus_sigma->count; j++) {
            Ball *sum = &e.c[i > j ? i - j : j - i];
            ball_mul(product, &rho->c[i], &minus_sigma->c[j]);
            ball_sub(sum, sum, product);
        }
    }
    Polynomial twice = polynomial_line(2, -2), one = polynomial_line(1, 0);
    Polynomial before = polynomial_line(1, -1), cosine = polynomial_line(1, 0);
    Text cosines = {0};
    for (size_t m = 0; m < e.count; m++) {
        sum_add(&cosines, sum_surd(&e.c[m]), m > 0 ? "cos(%sθ)" : "%s",
                m > 1 ? numeral((double)m, DIGITS).text : "");
        polynomial_add_multiple(&in_x, &e.c[m], 0, &cosine);
        const Polynomial next = polynomial_cross(&twice, &cosine, &one, &before);
        polynomial_replace(&before, cosine);
        cosine = next;
    }
    polynomial_tidy(&in_x);
    derivation_line(
        d, "On the locus, Re z = E/|σ|², with the E below. Multiply it out: the real "
           "part of ζᵐ is cos(mθ). Then write it in x = 1 - cos(θ), which runs from 0 to 2.");
    derivation_say(d, in_x.count > 0 ? " The locus meets this axis only where E = 0."
                                     : " So the whole locus lies on this axis.");
    derivation_formula(d, "E = Re(ρ(ζ) σ(1/ζ)) = %s", sum_take(&cosines).text);
    if (in_x.count > 1)
        derivation_formula(d, "= %s", sum_polynomial(&in_x, "x").text);
    Polynomial *const used[] = {&e, &in_x, &twice, &one, &before, &cosine};
    for (size_t i = 0; i < COUNT_OF(used); i++)
        polynomial_free(used[i]);
    balls_free(product, 1);
}

void stability_add_crossings(const Subject *subject, const Characteristic *phi, Derivation *d) {
    const bool formula = !method_has_predictor(subject->method);
    derivation_heading(d, "The real axis: decay");
    derivation_line(d, "A z is stable if every root has |ζ| ≤ 1, and those of size 1 are simple. "
                       "That can change only where a root is on the unit circle.");
    if (formula) {
        derivation_say(d, " Solving for z gives all such z: the boundary locus.");
        derivation_formula(d, "z = ρ(ζ)/σ(ζ),  ζ = e^(iθ)");
        add_minus_one(phi, d);
    }
    add_crossing_axis(subject, HALF_AXIS_REAL, d);
    derivation_heading(d, "The imaginary axis: oscillation");
    if (formula && phi->term[1].count > 0)
        add_real_part(phi, d);
    add_crossing_axis(subject, HALF_AXIS_IMAGINARY, d);
    derivation_heading(d, "Far from 0: stiffness");
    size_t top = phi->terms - 1;
    while (top > 0 && phi->term[top].count == 0)
        top--;
    if (phi->term[top].count < phi->term[0].count) {
        derivation_line(d, "As z → ∞, the factor of the highest power of ζ stays 1 while others "
                           "grow. So a root grows without bound.");
    } else if (top > 0) {
        Points roots;
        Facts list = {0};
        roots.count = roots_precise(&phi->term[top], roots.at);
        facts_add_points(&list, "", &roots);
        derivation_line(d,
                        "Divide by z, and let z → ∞. The roots tend to those of σ, which are "
                        "ζ = %s.",
                        list.values.items[0]);
        derivation_formula(d, "ρ(ζ)/z - σ(ζ) → -σ(ζ)");
        derivation_light_block(d, subject->method, ENTRY_BETA, EVERY_ROW);
        facts_free(&list);
    }
    conclude_plane(&subject_analysis(subject)->stability, d);
}
