#include "measure/distance.h"

#include "base/memory.h"
#include "solve/system.h"

#include <math.h>
#include <stdlib.h>

static const double SAME_TIME = 1e-12; /* of the span: two sums of steps differ by their rounding */

double distance_at(const Run *run, size_t index, const Run *other) {
    if (!other)
        return NAN;
    const Problem *problem = run_plan(other)->setup.problem;
    const Sample *own = run_sample(run, index);
    const size_t nearest = run_find_time(other, own->t), n = problem->size;
    const Sample *a = run_sample(other, nearest);
    const double ahead = (own->t - a->t) / problem_span(problem);
    if (fabs(ahead) <= SAME_TIME)
        return vector_distance(own->y, a->y, n);
    if (ahead > 0 ? nearest + 1 == run_sample_count(other) : nearest == 0)
        return NAN;
    const Sample *b = run_sample(other, ahead > 0 ? nearest + 1 : nearest - 1);
    double *y = NEW(double, 5 * n);
    State ends[2];
    for (size_t k = 0; k < 2; k++) {
        const Sample *end = k == 0 ? a : b;
        ends[k] = (State){.t = end->t, .y = y + (1 + k) * n, .slope = y + (3 + k) * n};
        vector_copy(ends[k].y, end->y, n);
        problem_slope(problem, end->t, end->y, ends[k].slope);
    }
    state_interpolate(&ends[0], &ends[1], own->t, y, n);
    const double distance = vector_distance(own->y, y, n);
    free(y);
    return distance;
}

double distance_at_end(const Run *run, const Run *other) {
    return run ? distance_at(run, run_sample_count(run) - 1, other) : (double)NAN;
}
