#include "explain/step/polynomial.h"

#include "analysis/construction.h"
#include "base/memory.h"

#include <gsl/gsl_poly.h>
#include <math.h>

enum { PIECES = 60, MOST_TERMS_WRITTEN = 5 };

/* A term below this fraction of the largest is what rounding leaves of 0 in the interpolation. */
static const double NEGLIGIBLE_TERM = 1e-14;

const char *const LEGENDRE_TEXTS[GALERKIN_MAX_TERMS] = {
    "1", "2s - 1", "6s² - 6s + 1", "20s³ - 30s² + 12s - 1", "70s⁴ - 140s³ + 90s² - 20s + 1"};

/* False for explicit Euler, whose line needs no second telling. */
static bool is_collocation(const Method *method) {
    if (method->tableau.stages > INTERPOLANT_MAX_NODES ||
        tableau_structure(&method->tableau) == STRUCTURE_EXPLICIT)
        return false;
    Collocation nearest = collocation_nearest(method, construction_tolerance(method, false));
    const bool holds = collocation_distance(&nearest) == 0;
    collocation_free(&nearest);
    return holds;
}

double interpolant_at(const Interpolant *p, double s) {
    return gsl_poly_eval(p->terms, (int)p->count, s);
}

/* start + h ∫₀ˢ p */
static Interpolant interpolant_integral(const Interpolant *p, double start, double h) {
    Interpolant integral = {p->count + 1, {start}};
    for (size_t m = 0; m < p->count; m++)
        integral.terms[m + 1] = h * p->terms[m] / (double)(m + 1);
    return integral;
}

/* What a polynomial goes through: a vector at each node. */
typedef struct {
    size_t count;
    double nodes[INTERPOLANT_MAX_NODES];
    const double *vectors[INTERPOLANT_MAX_NODES];
    bool integrated; /* they are slopes, and the polynomial for y is wanted */
} Data;

static Interpolant fit(const Narrator *narrator, const Data *data, size_t u) {
    double values[INTERPOLANT_MAX_NODES], differences[INTERPOLANT_MAX_NODES];
    for (size_t j = 0; j < data->count; j++)
        values[j] = data->vectors[j][u];
    Interpolant p = {.count = data->count};
    double scratch[INTERPOLANT_MAX_NODES];
    gsl_poly_dd_init(differences, data->nodes, values, p.count);
    gsl_poly_dd_taylor(p.terms, 0, differences, data->nodes, p.count, scratch);
    return data->integrated ? interpolant_integral(&p, narrator->origin->y[u], narrator->origin->h)
                            : p;
}

static const char *curve_name(size_t degree) {
    static const char *const names[] = {"constant", "line", "parabola", "cubic"};
    return degree < COUNT_OF(names) ? names[degree] : "polynomial";
}

/* Says "p(s) = 1 + 0.5·s²; ", if it is short enough, without the terms that are only rounding. */
static void say_polynomial(Narrator *narrator, const Interpolant *p, size_t u) {
    narrator_say_for(narrator, u);
    if (p->count > MOST_TERMS_WRITTEN)
        return;
    double size = 0;
    for (size_t m = 0; m < p->count; m++)
        size = fmax(size, fabs(p->terms[m]));
    narrator_say(narrator, "p(s) = %s", narrator_value(narrator, p->terms[0]).text);
    bool first = false;
    for (size_t m = 1; m < p->count; m++)
        if (!(fabs(p->terms[m]) <= NEGLIGIBLE_TERM * size))
            narrator_say_term(narrator, p->terms[m], narrator_number(fabs(p->terms[m])),
                              narrator_symbol("s%s", m > 1 ? superscript((long)m).text : ""),
                              &first);
    narrator_say(narrator, ", and ");
}

static void mark_curve(Narrator *narrator, const Data *data, double from) {
    const Projection projection = narrator->working->projection;
    const Interpolant across = fit(narrator, data, projection.across);
    const Interpolant up = fit(narrator, data, projection.up);
    Point last = {0};
    for (int i = 0; i <= PIECES; i++) {
        const double s = from + (1 - from) * i / PIECES;
        const double t = narrator->origin->t + s * narrator->origin->h;
        const Point point = {projection.phase ? interpolant_at(&across, s) : t,
                             interpolant_at(&up, s)};
        if (i > 0)
            narrator_mark(narrator, MARK_POLYNOMIAL, last, point);
        last = point;
    }
}

void mark_stage_curve(Narrator *narrator, size_t count) {
    Data data = {.count = count};
    for (size_t j = 0; j < count; j++) {
        data.nodes[j] = narrator->attempt->method->tableau.c[j].approx;
        data.vectors[j] = narrator->stages[j]->y;
    }
    mark_curve(narrator, &data, 0);
}

void narrate_collocation(Narrator *narrator) {
    const Tableau *tableau = &narrator->attempt->method->tableau;
    if (!is_collocation(narrator->attempt->method))
        return;
    Data data = {.count = tableau->stages, .integrated = true};
    narrator_begin(narrator, "Collocation: one %s fits every stage", curve_name(data.count));
    for (size_t j = 0; j < data.count; j++) {
        data.nodes[j] = tableau->c[j].approx;
        data.vectors[j] = narrator->stages[j]->slope;
        narrator_light(narrator, (Entry){ENTRY_C, j, 0});
    }
    narrator_say(narrator,
                 "The polynomial p of degree %zu starts at y and obeys the equation at each node: "
                 "at t + cᵢh its value is Yᵢ and its slope is kᵢ. Its end is the new value. "
                 "At t + s·h:\n",
                 data.count);
    for (size_t u = narrator->unknown; u < narrator->unknowns_end; u++) {
        const Interpolant p = fit(narrator, &data, u);
        say_polynomial(narrator, &p, u);
        narrator_say(narrator, "p(1) = %s\n", narrator_value(narrator, interpolant_at(&p, 1)).text);
    }
    mark_curve(narrator, &data, 0);
}

static void narrate_area(Narrator *narrator, const Data *data, long from) {
    const double h = narrator->origin->h;
    narrator_begin(narrator, "Why these weights: the area under a %s through the slopes",
                   curve_name(data->count - 1));
    narrator_say(narrator,
                 "y changes by the integral of its slope. The formula puts the polynomial p "
                 "through %zu slope%s in place of f, and adds its signed area from t%s to tₙ₊₁ to "
                 "%s. At tₙ + s·h:\n",
                 data->count, plural(data->count), narrator_name('t', from).text + 1,
                 narrator_name('y', from).text);
    for (size_t u = narrator->unknown; u < narrator->unknowns_end; u++) {
        const Interpolant p = fit(narrator, data, u);
        const Interpolant integral = interpolant_integral(&p, 0, h);
        say_polynomial(narrator, &p, u);
        const double area = interpolant_at(&integral, 1) - interpolant_at(&integral, (double)from);
        narrator_say(narrator, "the area is %s\n", narrator_number(area).text);
    }
    narrator->move->area = NEW(Area, 1);
    *narrator->move->area =
        (Area){fit(narrator, data, narrator->working->projection.up), data->nodes[0], (double)from};
}

static void narrate_tangent(Narrator *narrator, const Data *data, const Event *result) {
    narrator_begin(narrator, "Why these weights: the tangent of a %s through the values",
                   curve_name(data->count - 1));
    narrator_say(narrator,
                 "The polynomial p goes through %zu values, the new one included. That one is "
                 "placed so that the slope of p there is f. At tₙ + s·h:\n",
                 data->count);
    for (size_t u = narrator->unknown; u < narrator->unknowns_end; u++) {
        const Interpolant p = fit(narrator, data, u);
        say_polynomial(narrator, &p, u);
        double derivatives[2];
        gsl_poly_eval_derivs(p.terms, p.count, 1, derivatives, 2);
        narrator_say(narrator, "p'(1)/h = %s\n", narrator_number(derivatives[1] / result->h).text);
    }
    if (result->iteration == 0) {
        narrator_say_slope(narrator, "fₙ₊₁", result);
        narrator_say(narrator, "\n");
    }
    mark_curve(narrator, data, data->nodes[0]);
    narrator_mark_slope(narrator, MARK_SLOPE, result);
    narrator_mark_point(narrator, MARK_VALUE, result, narrator->problem->mesh ? "yₙ₊₁" : "tangent")
        ->lasts = false;
}

void narrate_basis(Narrator *narrator, const Event *result) {
    const Method *method = result->method;
    const FormulaRows rows = {method, &method->formula, ENTRY_ALPHA, ENTRY_BETA,
                              construction_tolerance(method, false)};
    Mismatch mismatch;
    const Construction how = construction_nearest(&rows, &mismatch);
    mismatch_free(&mismatch);
    if (mismatch.count > 0)
        return;
    const bool slopes = !how.differentiates;
    const long present = (long)method->formula.steps - 1;
    Data data = {.count = how.last - how.first + 1};
    for (size_t j = 0; j < data.count; j++) {
        const long ahead = (long)(how.first + j) - present;
        const Event point = ahead > 0 ? *result : narrator_past(narrator, ahead);
        data.nodes[j] = (double)ahead;
        data.vectors[j] = slopes ? point.slope : point.y;
    }
    if (slopes)
        narrate_area(narrator, &data, (long)how.origin - present);
    else
        narrate_tangent(narrator, &data, result);
    for (size_t j = 0; j < data.count; j++)
        narrator_light(narrator, (Entry){slopes ? ENTRY_BETA : ENTRY_ALPHA, how.first + j, 0});
}
