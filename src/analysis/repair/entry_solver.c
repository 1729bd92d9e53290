#include "analysis/repair/entry_solver.h"

#include "analysis/order/relation.h"
#include "math/polynomial.h"

#include <float.h>
#include <math.h>

enum {
    ROOM = TREES_MAX_ORDER + 1, /* for the coefficients or the roots of a polynomial */
    HALVINGS = 60,
    NEWTON_STEPS = 6,
    NARROWINGS = 4,
};

static const double MAX_COST = 2e6; /* multiplications: it is paid for every entry */

/* A root this many times further out than the entry is an accident of rounding. */
static const double FARTHEST = 1e9;

static void evaluate(Ball *value, const Ball *p, int degree, const Ball *x) {
    ball_set(value, &p[degree]);
    for (int k = degree; k-- > 0;) {
        ball_mul(value, value, x);
        ball_add(value, value, &p[k]);
    }
}

/* The root of p between `low` and `high`, where it changes sign once. `slope` is p′. */
static void find_root(Ball *root, const Ball *p, const Ball *slope, int degree, double low,
                      double high, bool rising) {
    Ball *value = balls_new_rounded(2, mpfr_get_prec(root->value.real));
    for (int step = 0; degree > 1 && step < HALVINGS; step++) {
        const double middle = sinh((asinh(low) + asinh(high)) / 2);
        ball_set_double(root, middle);
        evaluate(value, p, degree, root);
        if ((value->approx.mantissa < 0) == rising)
            low = middle;
        else
            high = middle;
    }
    for (int step = 0; step < NEWTON_STEPS; step++) {
        root->radius = wide_of(0);
        evaluate(&value[0], p, degree, root);
        evaluate(&value[1], slope, degree - 1, root);
        if (ball_size(&value[1]) == 0)
            break;
        ball_div(value, value, &value[1]);
        ball_sub(root, root, value);
    }
    balls_free(value, 2);
}

/* The real roots within `bound` of 0, in rising order. A turning point where p may be 0 is a
 * multiple root. */
static size_t real_roots(const Ball *p, int degree, double bound, Ball *roots) {
    if (degree < 1)
        return 0;
    Ball *slope = balls_new_rounded(2 * ROOM + 2, mpfr_get_prec(p->value.real));
    Ball *turns = slope + ROOM;
    Ball *value = turns + ROOM;
    Ball *x = value + 1;
    for (int k = 1; k <= degree; k++) {
        ball_set_ratio(x, k, 1);
        ball_mul(&slope[k - 1], x, &p[k]);
    }
    const size_t last = real_roots(slope, degree - 1, bound, turns);
    ball_set_double(&turns[last], bound);
    ball_set_double(x, -bound);
    evaluate(value, p, degree, x);
    double sign = copysign(1, value->approx.mantissa);
    size_t count = 0;
    for (size_t k = 0; k <= last; k++) {
        const double low = ball_approx(x);
        ball_set(x, &turns[k]);
        x->radius = wide_of(0);
        evaluate(value, p, degree, x);
        const bool touches = k < last && ball_size(value) <= ball_radius(value);
        const double next = touches ? 0 : copysign(1, value->approx.mantissa);
        if (touches)
            ball_set(&roots[count++], &turns[k]);
        else if (sign * next < 0)
            find_root(&roots[count++], p, slope, degree, low, ball_approx(x), next > 0);
        sign = next;
    }
    balls_free(slope, 2 * ROOM + 2);
    return count;
}

static void set_entry(EntrySolver *solver, Entry entry, const Ball *value, Wide radius) {
    Ball *target = elementary_change(solver->elementary, entry);
    if (solver->partner) {
        const bool node = entry_letter(*solver->partner) == LETTER_C;
        Ball *other = elementary_change(solver->elementary, *solver->partner);
        const Wide other_radius = other->radius;
        ball_sub(other, other, node ? target : value);
        ball_add(other, other, node ? value : target);
        other->radius = other_radius;
        ball_widen(other, (ball_size(value) + ball_size(target)) * other->noise);
    }
    ball_set(target, value);
    target->radius = radius;
    ball_widen(target, (1 + ball_size(value)) * value->noise);
}

/* A tree's residual as a polynomial in the entry's distance from `centre`. Returns the degree. */
static int expand(EntrySolver *solver, Entry entry, size_t tree, const Ball *centre, Ball *p) {
    const bool weight = entry_letter(entry) == LETTER_B || entry_letter(entry) == LETTER_BHAT;
    int degree = weight ? 1 : solver->elementary->forest.trees[tree].order - 1;
    Ball *x = balls_new_rounded(1, solver->elementary->bits);
    for (int k = 0; k <= degree; k++) {
        ball_set_ratio(x, k, 1);
        ball_add(x, x, centre);
        set_entry(solver, entry, x, wide_of(0));
        ball_set(&p[k], elementary_residual(solver->elementary, solver->row, tree));
        solver->work += (double)(solver->elementary->nonzeros * (size_t)degree) + 300;
    }
    degree = polynomial_interpolate(p, degree, x);
    balls_free(x, 1);
    return degree;
}

/* The distances from `centre` at which a tree's condition holds. `p` is room to work in. */
static size_t roots_near(EntrySolver *solver, Entry entry, size_t tree, const Ball *centre, Ball *p,
                         Ball *roots) {
    const int degree = expand(solver, entry, tree, centre, p);
    return real_roots(p, degree, fmin(FARTHEST * (1 + ball_size(centre)), DBL_MAX), roots);
}

/* The first tree up to this order that fails, or 0. */
static size_t first_failure(EntrySolver *solver, int most) {
    Elementary *elementary = solver->elementary;
    const size_t *first = elementary->forest.first;
    for (int order = 1; order <= most && elementary_cost(elementary, order) <= MAX_COST &&
                        elementary_reach(elementary, order);
         order++) {
        solver->work += elementary_cost(elementary, order - 1);
        for (size_t tree = first[order]; tree < first[order + 1]; tree++)
            if (!elementary_holds(elementary, tree,
                                  elementary_residual(elementary, solver->row, tree)))
                return tree;
    }
    return 0;
}

/* In a rounded tableau a root is only as sharp as its condition. A later condition may fail there
 * and have its own root close by: then that is the better value. */
static void narrow(EntrySolver *solver, Entry entry, Ball *value) {
    const int order = solver->elementary->forest.trees[solver->failing].order;
    Ball *p = balls_new_rounded((size_t)2 * ROOM, solver->elementary->bits);
    Ball *roots = p + ROOM;
    size_t tree = 0;
    bool moved = true;
    for (int pass = 0; moved; pass++) {
        set_entry(solver, entry, value,
                  solver->elementary->rounding.rounded ? wide_of(0) : value->radius);
        tree = first_failure(solver, solver->elementary->rounding.rounded ? order + 4 : order);
        const bool again = tree && pass < NARROWINGS && solver->elementary->rounding.rounded;
        const size_t count = again ? roots_near(solver, entry, tree, value, p, roots) : 0;
        moved = false;
        for (size_t k = 0; k < count && !moved; k++) {
            moved = ball_size(&roots[k]) <= ball_radius(value) + ball_radius(&roots[k]);
            if (moved) {
                ball_add(value, value, &roots[k]);
                value->radius = roots[k].radius;
            }
        }
    }
    if (!tree || solver->elementary->forest.trees[tree].order > order)
        ball_set(&solver->values[solver->count++], value);
    balls_free(p, (size_t)2 * ROOM);
}

void entry_solver_solve(EntrySolver *solver, Entry entry, const Entry *partner) {
    solver->partner = partner;
    solver->count = 0;
    solver->work = 0;
    if (!solver->failing)
        return;
    Ball *typed = balls_new_rounded(2 * ROOM + 1, solver->elementary->bits);
    Ball *p = typed + 1;
    Ball *roots = p + ROOM;
    ball_set(typed, elementary_change(solver->elementary, entry));
    const size_t count = roots_near(solver, entry, solver->failing, typed, p, roots);
    for (size_t k = 0; k < count; k++) {
        const Wide radius = roots[k].radius;
        ball_add(&roots[k], &roots[k], typed);
        roots[k].radius = radius;
        narrow(solver, entry, &roots[k]);
    }
    set_entry(solver, entry, typed, typed->radius);
    balls_free(typed, 2 * ROOM + 1);
}

EntrySolver entry_solver_new(const Method *method, const Rounding *rounding, ConditionSet row,
                             bool keeps_nodes) {
    const bool timed = !keeps_nodes || relation_nodes_differ(method, rounding);
    EntrySolver solver = {.row = row};
    solver.elementary = elementary_of_method(method, rounding, timed, NUMBER_BITS - 1);
    solver.values = balls_new_rounded(ROOM, solver.elementary->bits);
    solver.failing = first_failure(&solver, TREES_MAX_ORDER);
    return solver;
}

void entry_solver_free(EntrySolver *solver) {
    elementary_free(solver->elementary);
    balls_free(solver->values, ROOM);
}
