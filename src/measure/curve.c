#include "measure/curve.h"

#include "base/memory.h"
#include "measure/slice.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <stdlib.h>

enum {
    EVEN_INTERVALS = 800,
    FEWEST_INTERVALS = 16,
    CURVE_DOUBLES = 1 << 20, /* a large system gets fewer points */
    PIECES_PER_STEP = 4,
};

struct Curve {
    Reference *reference;
    size_t size;
    double *t;
    double *y;
    size_t times, count;
    bool lost;
    ReferenceLimit limit;
    TrueStop stop;
};

/* Adds up to `most` times, spread evenly over the samples rather than over the span, where that
 * puts them closer together than `gap`. */
static void add_dense_times(Curve *curve, const Run *run, size_t most, double gap) {
    size_t steps = run_sample_count(run) - 1, count = size_min(steps * PIECES_PER_STEP, most);
    for (size_t i = 1; i < count; i++) {
        size_t whole = i * steps / count;
        double from = run_sample(run, whole)->t, h = run_sample(run, whole + 1)->t - from;
        if (fabs(h) * (double)steps / (double)count < gap)
            curve->t[curve->times++] = from + h * (double)(i * steps % count) / (double)count;
    }
}

static void sort_times(Curve *curve, double direction) {
    for (size_t i = 0; i < curve->times; i++)
        curve->t[i] *= direction;
    gsl_sort(curve->t, 1, curve->times);
    for (size_t i = 0; i < curve->times; i++)
        curve->t[i] *= direction;
}

Curve *curve_new(const Problem *problem, const Run *run) {
    size_t intervals =
        size_max(size_min(CURVE_DOUBLES / problem->size, EVEN_INTERVALS), FEWEST_INTERVALS);
    const double t_end = run && run_progress(run).stopped ? run_progress(run).t : problem->t_end;
    const double span = t_end - problem->t_start;
    Curve *curve = NEW(Curve, 1);
    *curve = (Curve){
        .reference = reference_new(problem),
        .size = problem->size,
        .stop = true_stop_begin(problem),
        .t = NEW(double, 2 * intervals + 1),
    };
    for (size_t i = 0; i < intervals; i++)
        curve->t[curve->times++] = problem->t_start + span * (double)i / (double)intervals;
    curve->t[curve->times++] = t_end;
    if (run && run_plan(run)->steps == 0) {
        add_dense_times(curve, run, intervals, 0.75 * fabs(span) / (double)intervals);
        sort_times(curve, copysign(1, span));
    }
    curve->y = NEW(double, curve->times * problem->size);
    return curve;
}

void curve_free(Curve *curve) {
    if (!curve)
        return;
    reference_free(curve->reference);
    free(curve->t);
    free(curve->y);
    free(curve);
}

static bool is_unfinished(const Curve *curve) {
    return curve->count < curve->times && !curve->lost;
}

bool curve_advance(Curve *curve, size_t work) {
    Slice slice = slice_begin(work);
    while (is_unfinished(curve)) {
        ReferenceStatus status = reference_at(curve->reference, curve->t[curve->count],
                                              &curve->y[curve->count * curve->size], NULL);
        curve->count += status == REFERENCE_READY;
        curve->lost = status == REFERENCE_LOST;
        curve->limit = reference_limit(curve->reference);
        if (slice_is_over(slice))
            return true;
    }
    while (true_stop_advance(&curve->stop, curve->reference))
        if (slice_is_over(slice))
            return true;
    return false;
}

bool curve_at(Curve *curve, double t, double *y, double *uncertainty) {
    return reference_wait(curve->reference, t, y, uncertainty);
}

bool curve_is_cheap(const Curve *curve) {
    return reference_is_cheap(curve->reference);
}

CurvePoints curve_points(const Curve *curve) {
    return (CurvePoints){curve->count, curve->t, curve->y, curve->limit, curve->t[curve->times - 1],
                         curve->stop};
}
