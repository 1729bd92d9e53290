/* Modified equations: their formulas, and that runs follow them. */
#include "support/trial.h"

#include "analysis/summary/analysis.h"
#include "math/vector.h"
#include "measure/modified.h"
#include "problem/reference/reference.h"

#include <math.h>

static Modified *modified_of(const Trial *trial) {
    const Orders orders = order_of(trial->method, NULL);
    Modified *modified = modified_new(trial->run, &orders);
    while (modified_advance(modified, trial->run))
        continue;
    return modified;
}

typedef struct {
    double error, gap;
    int power;
} Distances;

static Distances distances_of(const char *method, const char *problem, size_t steps) {
    Trial trial = trial_run(method, problem, by_steps(steps));
    Modified *modified = modified_of(&trial);
    require(modified->stage == MODIFIED_SOLUTION, "%s: %s", method, modified->obstacle.message);
    Reference *reference = reference_new(trial.problem);
    double *y = NEW(double, trial.problem->size);
    assert_true(reference_wait(reference, trial.end.t, y, NULL));
    const Distances distances = {vector_distance(y, trial.end.y, trial.problem->size),
                                 modified->gap, modified->correction.power};
    free(y);
    reference_free(reference);
    modified_free(modified);
    trial_free(&trial);
    return distances;
}

static void assert_gains_an_order(const char *method, const char *problem, size_t steps) {
    const Distances coarse = distances_of(method, problem, steps);
    const Distances fine = distances_of(method, problem, 2 * steps);
    const double of_error = log2(coarse.error / fine.error), of_gap = log2(coarse.gap / fine.gap);
    require(fine.gap < fine.error && of_gap > fine.power + 0.8,
            "%s on %s: power %d, but the error has order %g and the gap %g", method, problem,
            fine.power, of_error, of_gap);
}

TEST(a_run_follows_its_modified_equation_an_order_more_closely) {
    static const char *const methods[] = {
        "euler",
        "backward-euler",
        "heun",
        "kutta3",
        "rk4",
        "dg:0",
        "dg:1",
        "ab:3",
        "gauss:2",
        "bdf:2",
        "am:2",
        "milne:2",
        "abm:2",
        "abm:2:pec",
        "ab:1+am:3:pec2",
        "taylor:3",
        "taylor weights: 1 1/4\n",
        "alpha: 2 -6 4\nbeta: -1 2 1\n",
        "0 |\n1/4 | 1/2\n--+--\n | 0 1\n", /* c is not the row sums */
    };
    static const char *const problems[] = {
        "y' = sin(t*y) + k*y; k = 0.5; y(0) = 1; t = 0..1",
        "x'' = -sin(x) + t*x'/2; x(1) = 2; x'(1) = 0; t = 1..0",
    };
    for (size_t m = 0; m < COUNT_OF(methods); m++)
        for (size_t p = 0; p < COUNT_OF(problems); p++)
            assert_gains_an_order(methods[m], problems[p], 48);
}

TEST(so_it_does_on_other_sorts_of_problem) {
    assert_gains_an_order("rk4",
                          "x'' = -x/r^3; y'' = -y/r^3; r = hypot(x, y); x(0) = 1; y(0) = 0; "
                          "x'(0) = 0; y'(0) = 0.8; t = 0..1",
                          20);
    assert_gains_an_order("heun", "z' = i*z*abs(z); z(0) = 1; t = 0..1", 20);
    assert_gains_an_order("midpoint", "dy/dx = h*x*y; h = 2; y(1) = 1; x = 1..0", 20);
    assert_gains_an_order("heun",
                          "m = 5; x = 0..1; u[i]' = u[i-1] - 2*u[i] + u[i+1] + x*u[i]^2; "
                          "u[0] = 0; u[m+1] = t; u[i](0) = x; t = 0..0.5",
                          20);
    assert_gains_an_order("heun", "y' = if(0 < y < 9, sqrt(y), -y); y(0) = -1; t = 0..1", 20);
    /* Simpson's rule hides the error of order 3. */
    assert_gains_an_order("kutta3", "y' = cos(3*t); y(0) = 0; t = 0..1", 10);
}

TEST(and_so_it_does_for_two_tableaus) {
    static const char *const partitioned[] = {"symplectic-euler", "verlet", "yoshida4"};
    static const char *const imex[] = {"imex-euler", "ars222", "ars443"};
    for (size_t i = 0; i < COUNT_OF(partitioned); i++) {
        assert_gains_an_order(partitioned[i], "x'' = -sin(x) + t; x(0) = 2; x'(0) = 1; t = 0..1",
                              32);
        assert_gains_an_order(partitioned[i], "x'' = -x - t*x'; x(0) = 2; x'(0) = 1; t = 0..1", 32);
        assert_gains_an_order(imex[i], "y' = cos(t*y) + stiff(k*t*y^2); k = -1; y(0) = 1; t = 0..1",
                              32);
        assert_gains_an_order(imex[i],
                              "m = 4; x = 0..1; u[i]' = stiff(u[i-1] - 2*u[i] + u[i+1]) + "
                              "u[i]^2; u[0] = 0; u[m+1] = 1; u[i](0) = x; t = 0..0.5",
                              32);
    }
}

/* By hand: g = -f′f/2 for Euler, and on y′ = λy the series of log R(z). */
TEST(known_equations_are_written_simply) {
    static const char *const cases[][3] = {
        {"euler", "y' = y^2; y(0) = 0.5; t = 0..1",
         "y' = y^2 + h*(-y^3); h = 0.25; y(0) = 0.5; t = 0..1"},
        {"euler", "x'' = -x; x(0) = 1; x'(0) = 0; t = 0..1",
         "x' = v + h*(x/2); v' = -x + h*(v/2); h = 0.25; x(0) = 1; v(0) = 0; t = 0..1"},
        {"crank-nicolson", "y' = a*y; a = -2; y(0) = 1; t = 0..1",
         "y' = a*y + h^2*(a^3*y/12); h = 0.25; a = -2; y(0) = 1; t = 0..1"},
        {"symplectic-euler", "x'' = -x; x(0) = 1; x'(0) = 0; t = 0..1",
         "x' = v + h*(-x/2); v' = -x + h*(v/2); h = 0.25; x(0) = 1; v(0) = 0; t = 0..1"},
        {"heun", "y' = t; y(0) = 1; t = 0..1", "y' = t; y(0) = 1; t = 0..1"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Trial trial = trial_run(cases[i][0], cases[i][1], by_steps(4));
        Modified *modified = modified_of(&trial);
        assert_string_equal(modified->ode, cases[i][2]);
        modified_free(modified);
        trial_free(&trial);
    }
}

TEST(an_obstacle_is_named) {
    const struct {
        const char *method, *problem;
        Settings settings;
        const char *words;
    } cases[] = {
        {"euler", "y' = abs(y) + 1; y(0) = 0; t = 0..1", by_steps(4), "abs has no derivative at 0"},
        {"gauss:6", "decay", by_steps(4), "order is too high"},
        {"bs23", "decay", by_tol(1e-3), "adaptive"},
        {"backward-euler", "heat-fem", by_steps(4), "mass matrix"},
        {"alpha: -1 1\nbeta: 2 0\n", "decay", by_steps(4), "not consistent"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Trial trial = trial_run(cases[i].method, cases[i].problem, cases[i].settings);
        Modified *modified = modified_of(&trial);
        assert_null(modified->curve);
        assert_contains(modified->obstacle.message, cases[i].words);
        modified_free(modified);
        trial_free(&trial);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_follows_its_modified_equation_an_order_more_closely),
        cmocka_unit_test(so_it_does_on_other_sorts_of_problem),
        cmocka_unit_test(and_so_it_does_for_two_tableaus),
        cmocka_unit_test(known_equations_are_written_simply),
        cmocka_unit_test(an_obstacle_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
