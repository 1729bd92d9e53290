#include "measure/split.h"

#include "base/memory.h"
#include "math/vector.h"
#include "measure/slice.h"
#include "problem/mesh.h"

#include <gsl/gsl_cblas.h>
#include <stdlib.h>

struct Split {
    const Problem *problem;
    Solver *solver, *probe;
    Reference *reference;
    size_t past;    /* how many values a step needs */
    double *truths; /* those, oldest first, and the one after */
    double *ideal, *gap;
    const Attempt *attempt; /* one that waits for its true value, or NULL */
    size_t last_step, stride;
    double sum;
    SplitRow *rows;
    size_t count;
    bool finished;
};

double split_norm(const Problem *problem, const double *v, size_t n) {
    return cblas_dnrm2((int)n, v, 1) * (problem->mesh ? sqrt(problem->mesh->dx) : 1);
}

Split *split_new(const Setup *setup) {
    Error never;
    const size_t n = setup->problem->size;
    Split *split = NEW(Split, 1);
    *split = (Split){
        .problem = setup->problem,
        .solver = solver_new(setup, &never),
        .probe = solver_new(setup, &never),
        .reference = reference_new(setup->problem),
        .ideal = NEW(double, n),
        .gap = NEW(double, n),
        .rows = NEW(SplitRow, SPLIT_MAX_ROWS + 1),
    };
    const Plan *plan = solver_plan(split->solver);
    split->past = solver_past_needed(split->solver);
    split->truths = NEW(double, (split->past + 1) * n);
    split->last_step = size_max(plan->steps - plan->short_last_step, 1);
    split->stride = (split->last_step - 1) / SPLIT_MAX_ROWS + 1;
    vector_copy(split->truths + (split->past - 1) * n, setup->problem->y_start, n);
    return split;
}

void split_free(Split *split) {
    if (!split)
        return;
    solver_free(split->solver);
    solver_free(split->probe);
    reference_free(split->reference);
    free(split->truths);
    free(split->ideal);
    free(split->gap);
    free(split->rows);
    free(split);
}

static double distance(Split *split, const double *a, const double *b) {
    for (size_t i = 0; i < split->problem->size; i++)
        split->gap[i] = a[i] - b[i];
    return split_norm(split->problem, split->gap, split->problem->size);
}

/* Returns false at the end, or if the step from true values fails. */
static bool take_step(Split *split) {
    const size_t n = split->problem->size;
    double *truth = split->truths + split->past * n;
    if (!split->attempt)
        split->attempt = solver_attempt(split->solver);
    const Attempt *attempt = split->attempt;
    const Progress now = solver_progress(split->solver);
    const ReferenceStatus status = attempt->outcome == OUTCOME_ACCEPTED
                                       ? reference_at(split->reference, now.t, truth, NULL)
                                       : REFERENCE_LOST;
    if (status != REFERENCE_READY)
        return status == REFERENCE_BUSY;
    split->attempt = NULL;
    const double *ideal = attempt->kind == STEP_REGULAR ? split->ideal : now.y;
    if (ideal != now.y &&
        !solver_step_from(split->probe, attempt->t, attempt->h, split->truths, NULL, split->ideal))
        return false;
    const double added = distance(split, ideal, truth);
    split->sum += added;
    if ((attempt->step - 1) % split->stride == 0 || attempt->step == split->last_step)
        split->rows[split->count++] = (SplitRow){
            attempt->step, now.t,     distance(split, now.y, truth), distance(split, now.y, ideal),
            added,         split->sum};
    memmove(split->truths, split->truths + n, split->past * n * sizeof *truth);
    return now.status == SOLVE_RUNNING && attempt->step < split->last_step;
}

bool split_advance(Split *split) {
    const Slice slice = slice_begin(SOLVE_SLICE);
    while (!split->finished && !slice_is_over(slice))
        split->finished = !take_step(split);
    return !split->finished;
}

SplitRows split_rows(const Split *split) {
    return split ? (SplitRows){split->rows, split->count} : (SplitRows){0};
}
