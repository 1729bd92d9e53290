#include "measure/study/refinement.h"

#include "base/memory.h"
#include "math/vector.h"
#include "measure/study/fit.h"
#include "problem/mesh.h"
#include "problem/read/read.h"

#include <stdlib.h>

enum { WORK_ALLOWED = 100000000, ROWS_ALWAYS = 3, ROWS_WANTED = 6 };

struct Refinement {
    Setup setup; /* of the row in hand */
    const Problem *first;
    const Strings *overrides;
    Refine refine;
    Norm norm;
    size_t work, effort;

    Problem *finer; /* NULL for the first row */
    Solver *solver; /* NULL at the end */
    Reference *reference;
    double *truth;

    StudyRow rows[ROWS_WANTED];
    StudyResult result;
};

static bool begin_row(Refinement *refinement, Error *error) {
    const Problem *problem = refinement->setup.problem;
    refinement->solver = solver_new(&refinement->setup, error);
    refinement->reference = reference_new(problem);
    refinement->truth = NEW(double, problem->size);
    return refinement->solver;
}

static void end_row(Refinement *refinement) {
    solver_free(refinement->solver);
    reference_free(refinement->reference);
    problem_free(refinement->finer);
    free(refinement->truth);
    refinement->solver = NULL;
    refinement->reference = NULL;
    refinement->finer = NULL;
    refinement->truth = NULL;
}

Refinement *refinement_new(const Setup *setup, const Strings *overrides, Refine refine, Norm norm,
                           size_t effort, Error *error) {
    Refinement *refinement = NEW(Refinement, 1);
    *refinement = (Refinement){
        .setup = *setup,
        .first = setup->problem,
        .overrides = overrides,
        .refine = refine,
        .norm = norm,
        .effort = effort,
        .result = {refinement->rows, .observed_order = NAN, .step_order = NAN,
                   .t_end = setup->problem->t_end, .power = refine == REFINE_DIFFUSION ? 2 : 1,
                   .restarted_error = NAN, .time_order = NAN, .space_order = NAN},
    };
    if (!begin_row(refinement, error)) {
        refinement_free(refinement);
        return NULL;
    }
    const Plan *plan = solver_plan(refinement->solver);
    refinement->result.order = plan->order > 0 ? plan->order : setup->order;
    return refinement;
}

void refinement_free(Refinement *refinement) {
    if (refinement)
        end_row(refinement);
    free(refinement);
}

/* The same problem with half the Δx. NULL if it cannot be had, as when that is too many points. */
static Problem *finer_problem(const Refinement *refinement) {
    const Mesh *mesh = refinement->setup.problem->mesh;
    const size_t cells = (size_t)lround((mesh->x_end - mesh->x_start) / mesh->dx);
    Strings overrides = strings_copy(refinement->overrides);
    strings_printf(&overrides, "m=%zu", mesh->points + cells);
    Error refusal;
    Problem *finer =
        problem_read(refinement->first->source, refinement->first->name, &overrides, &refusal);
    strings_free(&overrides);
    return finer;
}

static double initial_gap(const Problem *problem) {
    double gap = 0;
    for (size_t i = 1; i < problem->size; i++)
        if (i % problem->mesh->points != 0)
            gap = fmax(gap, fabs(problem->y_start[i] - problem->y_start[i - 1]));
    return gap;
}

static void add_row(Refinement *refinement, double uncertainty) {
    const Problem *problem = refinement->setup.problem;
    const Progress end = solver_progress(refinement->solver);
    StudyRow *row = &refinement->rows[refinement->result.count++];
    *row = (StudyRow){.h = fabs(solver_plan(refinement->solver)->h),
                      .tolerance = NAN,
                      .status = end.status,
                      .counts = end.counts,
                      .initial_gap = initial_gap(problem),
                      .step_error = NAN};
    row_measure(problem, end, refinement->truth, refinement->norm, row);
    if (problem->mesh->has_pde_solution)
        row->error = row->total_error;
    const double size = fmax(vector_norm(refinement->truth, problem->size),
                             vector_norm(problem->y_start, problem->size));
    row->noise = 2 * fmax(row_rounding(row, size), uncertainty);
    row->label = row_label(row, size > 0 ? size : 1, row->error <= row->noise);
    if (row->space_error <= row->noise)
        row->space_error = 0;
}

static void judge_rows(Refinement *refinement) {
    ErrorSeries total = {.count = refinement->result.count}, time = total, space = total;
    for (size_t i = 0; i < refinement->result.count; i++) {
        StudyRow *row = &refinement->rows[i];
        row_compare(row, i > 0 ? row - 1 : NULL);
        row->label = row->label == ROW_FITTED ? ROW_COARSE : row->label;
        const bool usable = row->label == ROW_COARSE;
        total.h[i] = time.h[i] = space.h[i] = row->h;
        total.error[i] = usable ? row->error : NAN;
        time.error[i] = usable && row->time_error > row->noise ? row->time_error : NAN;
        space.error[i] = row->space_error > 0 ? row->space_error : NAN;
    }
    const Fit fit = fit_steady(&total);
    for (size_t i = fit.first; i < fit.end; i++)
        refinement->rows[i].label = ROW_FITTED;
    refinement->result.observed_order = fit.order;
    refinement->result.settled = fit.settled;
    refinement->result.time_order = fit_steady(&time).order;
    refinement->result.space_order = refinement->result.power * fit_steady(&space).order;
}

static bool wants_more(Refinement *refinement) {
    const StudyRow *last = &refinement->rows[refinement->result.count - 1];
    if (refinement->result.count == ROWS_WANTED || last->label == ROW_UNKNOWN)
        return false;
    if (refinement->result.count < ROWS_ALWAYS)
        return true;
    if (last->status != SOLVE_OK)
        return false;
    const double next =
        ldexp((double)solver_work(refinement->solver), refinement->result.power + 1);
    const double effort = ((double)refinement->work + next) / WORK_ALLOWED;
    if (effort > (double)refinement->effort)
        refinement->result.more_effort = study_round_effort(effort);
    return refinement->result.more_effort == 0;
}

static void go_finer(Refinement *refinement) {
    Settings *settings = &refinement->setup.settings;
    refinement->work += solver_work(refinement->solver);
    Problem *finer = wants_more(refinement) ? finer_problem(refinement) : NULL;
    const Plan *plan = solver_plan(refinement->solver);
    settings->stepping = STEPPING_SIZE;
    const Problem *coarser = refinement->setup.problem;
    if (finer && refinement->refine == REFINE_BOTH && coarser->mesh->ratio_name) {
        /* the power of Δx that h must follow to keep the problem's own ratio */
        const double powers = log2(mesh_ratio(finer, 1) / mesh_ratio(coarser, 1)) /
                              log2(mesh_ratio(coarser, 2) / mesh_ratio(coarser, 1));
        refinement->result.power = powers >= 1 && powers < 9 ? (int)lround(powers) : 1;
    }
    settings->h = ldexp(fabs(plan->h), -refinement->result.power);
    end_row(refinement);
    refinement->setup.problem = refinement->finer = finer;
    Error refusal;
    if (finer)
        begin_row(refinement, &refusal);
}

bool refinement_advance(Refinement *refinement) {
    if (!refinement->solver || solver_advance(refinement->solver, SOLVE_SLICE))
        return refinement->solver;
    double uncertainty = 0;
    if (reference_at(refinement->reference, refinement->first->t_end, refinement->truth,
                     &uncertainty) == REFERENCE_BUSY)
        return true;
    add_row(refinement, uncertainty);
    judge_rows(refinement);
    go_finer(refinement);
    return refinement->solver;
}

StudyResult refinement_result(const Refinement *refinement) {
    return refinement->result;
}
