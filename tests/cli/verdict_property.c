/* Verdicts on random problems, held against what the runs themselves do. */
#include "support/program.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { TRIALS = 150 };

static const char *const METHODS[] = {
    "euler",          "heun",    "rk4",      "ssprk3", "dopri5",   "implicit-euler",
    "crank-nicolson", "gauss:2", "dg:1",     "ab:2",   "ab:4",     "am:2",
    "bdf:2",          "bdf:5",   "leapfrog", "abm:3",  "abm:2:pec"};

/* Each has a known solution y = g(t), whose largest size is 1, and a flow that magnifies no
 * disturbance of it. a and b are drawn, and d disturbs the start. */
static const char *const PROBLEMS[] = {
    "y' = -a*(y - cos(b*t)) - b*sin(b*t); y(0) = 1 + d",
    "y' = -a*(1 + sin(b*t))*(y - cos(t)) - sin(t); y(0) = 1 + d",
    "y' = -a*(y - cos(b*t))*(1 + y^2) - b*sin(b*t); y(0) = 1 + d",
    "y' = a*y*(1 - y) + 0*b; y(0) = 0.6 + d",
    "x' = -b*x/4 - a*y; y' = a*x - b*y/4; x(0) = 1 + d; y(0) = d",
    ("x' = -a*cos(b*t)*(cos(b*t)*x + sin(b*t)*y); y' = -a*sin(b*t)*(cos(b*t)*x + sin(b*t)*y); "
     "x(0) = 1 + d; y(0) = d"),
};

static const double DISTURBANCE = 1e-9;

static bool is_calm(const char *word) {
    static const char *const calm[] = {"STABLE",     "DECAYS",   "GROWS",    "HUMP",
                                       "ALTERNATES", "BOUNDARY", "MARGINAL", "TRANSIENT"};
    for (size_t i = 0; i < COUNT_OF(calm); i++)
        if (strcmp(word, calm[i]) == 0)
            return true;
    return false;
}

typedef struct {
    double stable, accurate, error, y, growth;
    bool calm, finished;
} Seen;

static Seen see(const char *settings) {
    const Output *output = shell("kutta run --json %s; d = 0\"", settings);
    return (Seen){output_number(output, "verdict.stable"),
                  output_number(output, "verdict.accurate"),
                  output_number(output, "error"),
                  output_number(output, "y.0"),
                  output_number(output, "verdict.growth"),
                  is_calm(output_text(output, "verdict.word")),
                  strcmp(output_text(output, "status"), "ok") == 0};
}

/* How many times a disturbance of the start has grown by the end. A table needs no verdict. */
static double growth_of_disturbance(const char *settings, const Seen *run) {
    const Output *output =
        shell("kutta run --csv %s; d = %g\" | tail -n 1 | cut -d, -f2", settings, DISTURBANCE);
    char *end = NULL;
    const double y = strtod(output->out, &end);
    require(end > output->out, "%s: %s", settings, output->err);
    return fabs(y - run->y) / DISTURBANCE;
}

TEST(no_verdict_contradicts_the_error_or_a_disturbed_run) {
    uint64_t seed = 13;
    size_t stable = 0, unstable = 0;
    for (size_t i = 0; i < TRIALS; i++) {
        const char *method = METHODS[random_below(&seed, COUNT_OF(METHODS))];
        const char *problem = PROBLEMS[random_below(&seed, COUNT_OF(PROBLEMS))];
        const size_t a = 2 + random_below(&seed, 30), b = 1 + random_below(&seed, 4);
        const size_t steps = 12 + random_below(&seed, 8 * a);
        char *settings =
            string_printf("--method %s --steps %zu --ode \"%s; t = 0..8; a = %zu; b = %zu", method,
                          steps, problem, a, b);
        const Seen run = see(settings);
        const double grown = growth_of_disturbance(settings, &run);
        const bool off = !run.finished || run.error > 0.051;
        require(off ? run.accurate == 0 && !run.calm : run.accurate == 1 || run.error > 0.049,
                "%s: the error is %g", settings, run.error);
        /* A run that has left the true solution may be sensitive where no step near that is. */
        require(run.stable != 1 || !run.finished || (grown < 100 || (off && run.error < 100)),
                "%s: called stable, but a disturbance grows %g times", settings, grown);
        require(run.stable != 0 || off || run.growth > 1.05, "%s: called unstable", settings);
        require(run.stable != 0 || off || run.growth < 1e4 || grown > 1 || run.error > 1e-6,
                "%s: called unstable, but a disturbance grows only %g times", settings, grown);
        stable += run.stable == 1;
        unstable += run.stable == 0;
        free(settings);
    }
    assert_true(stable > TRIALS / 4 && unstable > TRIALS / 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_verdict_contradicts_the_error_or_a_disturbed_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
