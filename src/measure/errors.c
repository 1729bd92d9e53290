#include "measure/errors.h"

#include "base/memory.h"
#include "math/vector.h"
#include "measure/local_error.h"
#include "measure/slice.h"

#include <stdlib.h>

/* Times that differ by less than this fraction of a step are one time, computed in two ways. */
static const double SAME_TIME = 1e-6;

typedef struct {
    bool has_truth;
    double global;
    double one_step;
    double global_peak, one_step_peak; /* among the steps that the run did not keep */
} Found;

typedef struct {
    Solver *solver;
    size_t sample;  /* the one that it is on its way to */
    double *before; /* y at the start of the step, and room for all the other vectors */
    double *truth, *miss;
    Sample suspect; /* the step since the last sample that seems to have erred most */
    double *suspect_before, *suspect_y;
    double suspicion;
} PeakSearch;

struct Errors {
    const Run *run;
    const Problem *problem;
    Reference *reference;
    LocalError *local_error; /* made when it is first needed */

    size_t stride; /* the run's, when these were found: thinning renumbers its samples */
    Found *found;
    double *truths;
    size_t room;
    size_t globals, one_steps; /* how many of each are done */
    PeakSearch search;
};

Errors *errors_new(const Run *run) {
    const Problem *problem = run_plan(run)->setup.problem;
    Errors *errors = NEW(Errors, 1);
    *errors = (Errors){.run = run, .problem = problem, .reference = reference_new(problem)};
    return errors;
}

void errors_free(Errors *errors) {
    if (!errors)
        return;
    reference_free(errors->reference);
    local_error_free(errors->local_error);
    solver_free(errors->search.solver);
    free(errors->search.before);
    free(errors->found);
    free(errors->truths);
    free(errors);
}

static double global_error(const Errors *errors, const double *y, const double *truth,
                           double uncertainty) {
    double error = vector_distance(y, truth, errors->problem->size);
    return errors->problem->has_exact || error > uncertainty ? error : NAN;
}

static void find_global(Errors *errors) {
    size_t index = errors->globals, n = errors->problem->size;
    const Sample *sample = run_sample(errors->run, index);
    double *truth = &errors->truths[index * n], uncertainty;
    ReferenceStatus status = reference_at(errors->reference, sample->t, truth, &uncertainty);
    if (status == REFERENCE_BUSY)
        return;
    double error = global_error(errors, sample->y, truth, index == 0 ? -1 : uncertainty);
    errors->found[errors->globals++] = (Found){status == REFERENCE_READY, error, NAN, NAN, NAN};
}

static LocalError *need_local_error(Errors *errors) {
    if (!errors->local_error)
        errors->local_error = local_error_new(&run_plan(errors->run)->setup);
    return errors->local_error;
}

/* The true past comes from the latest sample before it. Where the reference is lost, as in chaos,
 * the solution through the computed point serves as well. */
double errors_of_formula(Errors *errors, size_t step, int order, double t, double h) {
    size_t index = run_find_step(errors->run, step);
    local_error_set_order(need_local_error(errors), order);
    double reach = local_error_reach(errors->local_error, t, h);
    while ((run_sample(errors->run, index)->t - reach) / h > SAME_TIME) {
        if (index == 0)
            return NAN;
        index--;
    }
    const Sample *known = run_sample(errors->run, index);
    const double *truth = errors_at(errors, index).truth;
    return local_error_ideal_step(errors->local_error, known->t, truth ? truth : known->y, t, h);
}

static double one_step_error(Errors *errors, const Sample *step) {
    return run_plan(errors->run)->window > 0 && step->kind == STEP_REGULAR
               ? errors_of_formula(errors, step->step, step->order, step->t_before, step->h)
               : local_error_taken_step(need_local_error(errors), step);
}

bool errors_advance(Errors *errors, size_t work) {
    const Run *run = errors->run;
    if (errors->stride != run_stride(run))
        errors->globals = errors->one_steps = 0;
    errors->stride = run_stride(run);
    size_t count = run_sample_count(run);
    if (count > errors->room) {
        errors->room = count;
        errors->found = RESIZE(Found, errors->found, count);
        errors->truths = RESIZE(double, errors->truths, (count * errors->problem->size));
    }
    if (errors->stride > 1 && run_progress(run).status == SOLVE_RUNNING)
        count--; /* a thinned run may yet replace its newest sample */

    Slice slice = slice_begin(work);
    while (errors->one_steps < count) {
        const size_t i = errors->one_steps;
        if (errors->globals < count) {
            find_global(errors);
        } else {
            errors->found[i].one_step = i > 0 ? one_step_error(errors, run_sample(run, i)) : NAN;
            errors->one_steps++;
        }
        if (slice_is_over(slice))
            break;
    }
    return errors->one_steps < count;
}

static bool can_compare(const Errors *errors) {
    return errors->found[errors->search.sample].has_truth && reference_is_cheap(errors->reference);
}

/* Notes the global error where the search stands, and returns by how much that has changed. */
static double search_global(Errors *errors, const Progress *now) {
    PeakSearch *search = &errors->search;
    Found *found = &errors->found[search->sample];
    double uncertainty, change = 0;
    if (!can_compare(errors) ||
        !reference_wait(errors->reference, now->t, search->truth, &uncertainty))
        return NAN;
    found->global_peak =
        greater(found->global_peak, global_error(errors, now->y, search->truth, uncertainty));
    for (size_t i = 0; i < errors->problem->size; i++) {
        double miss = now->y[i] - search->truth[i];
        change = larger(change, fabs(miss - search->miss[i]));
        search->miss[i] = miss;
    }
    return change;
}

static void search_attempt(Errors *errors) {
    PeakSearch *search = &errors->search;
    size_t n = errors->problem->size;
    const Attempt *attempt = solver_attempt(search->solver);
    if (attempt->outcome != OUTCOME_ACCEPTED)
        return;
    Progress now = solver_progress(search->solver);
    double change = search_global(errors, &now);
    double suspicion = isnan(attempt->estimate) ? change : attempt->estimate;
    if (suspicion > search->suspicion) {
        search->suspicion = suspicion;
        search->suspect = (Sample){.step = attempt->step,
                                   .kind = attempt->kind,
                                   .order = attempt->choice.order,
                                   .t = now.t,
                                   .h = attempt->h,
                                   .y = search->suspect_y,
                                   .t_before = attempt->t,
                                   .y_before = search->suspect_before};
        vector_copy(search->suspect_y, now.y, n);
        vector_copy(search->suspect_before, search->before, n);
    }
    vector_copy(search->before, now.y, n);
    if (attempt->step < run_sample(errors->run, search->sample)->step)
        return;
    if (search->suspicion > 0)
        errors->found[search->sample].one_step_peak = one_step_error(errors, &search->suspect);
    search->suspicion = 0;
    search->sample++;
}

/* At a fixed step there is nothing to go by but the true solution. */
static bool search_goes_on(const Errors *errors) {
    return errors->search.sample < run_sample_count(errors->run) &&
           (can_compare(errors) || run_plan(errors->run)->steps == 0);
}

bool errors_survey(Errors *errors, size_t work) {
    if (run_stride(errors->run) == 1)
        return false;
    if (!errors->search.solver) {
        const size_t n = errors->problem->size;
        double *room = NEW(double, 5 * n);
        Error never;
        errors->search = (PeakSearch){.solver = solver_new(&run_plan(errors->run)->setup, &never),
                                      .sample = 1,
                                      .before = room,
                                      .truth = room + n,
                                      .miss = room + 2 * n,
                                      .suspect_before = room + 3 * n,
                                      .suspect_y = room + 4 * n};
        vector_copy(room, errors->problem->y_start, n);
    }
    Slice slice = slice_begin(work);
    size_t between_looks = 1 + 32 / errors->problem->size; /* at the clock */
    for (size_t i = 1; search_goes_on(errors); i++) {
        size_t sample = errors->search.sample;
        search_attempt(errors);
        if ((i % between_looks == 0 || errors->search.sample > sample) && slice_is_over(slice))
            break;
    }
    return search_goes_on(errors);
}

SampleError errors_at(const Errors *errors, size_t index) {
    if (!errors || errors->stride != run_stride(errors->run) || index >= errors->globals)
        return (SampleError){NULL, NAN, NAN, NAN, NAN};
    const Found *found = &errors->found[index];
    const double *truth = &errors->truths[index * errors->problem->size];
    return (SampleError){found->has_truth ? truth : NULL, found->global, found->one_step,
                         greater(found->global, found->global_peak),
                         greater(found->one_step, found->one_step_peak)};
}

ReferenceLimit errors_limit(const Errors *errors) {
    return reference_limit(errors->reference);
}
