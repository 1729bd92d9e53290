#include "measure/study/row.h"

#include "base/memory.h"
#include "math/vector.h"
#include "measure/study/fit.h"
#include "problem/mesh.h"

#include <float.h>
#include <stdlib.h>

/* The edge of a grid is one of so many parts of it, at each end. */
enum { EDGE_PARTS = 20 };

/* Roundings that a run's result holds however few its steps are. */
static const double LEAST_ROUNDINGS = 4;

const char *row_label_name(RowLabel label) {
    static const char *const names[] = {
        [ROW_FITTED] = "fitted",     [ROW_FAILED] = "failed",
        [ROW_UNSTABLE] = "unstable", [ROW_COARSE] = "not yet asymptotic",
        [ROW_FLOOR] = "round-off",   [ROW_UNKNOWN] = "no reference"};
    return names[label];
}

const char *row_name(const StudyRow *row) {
    return row->label == ROW_COARSE && row->past_fit ? "off the slope" : row_label_name(row->label);
}

static double distance_in(Norm norm, const double *a, const double *b, size_t n) {
    double largest = vector_distance(a, b, n), sum = 0;
    if ((norm != NORM_L1 && norm != NORM_L2) || !(largest > 0))
        return largest;
    for (size_t i = 0; i < n; i++)
        sum += pow(fabs(a[i] - b[i]) / largest, norm == NORM_L2 ? 2 : 1);
    return largest * (norm == NORM_L2 ? sqrt(sum / (double)n) : sum / (double)n);
}

double row_final_error(Norm norm, Progress end, const double *truth, size_t n) {
    if (end.status != SOLVE_OK)
        return end.status == SOLVE_OVERFLOW ? INFINITY : NAN;
    return distance_in(norm, end.y, truth, n);
}

void row_measure(const Problem *problem, Progress end, const double *truth, Norm norm,
                 StudyRow *row) {
    row->error = row->time_error = row_final_error(norm, end, truth, problem->size);
    row->space_error = row->total_error = NAN;
    if (!problem->mesh)
        return;
    size_t worst = 0, m = problem->mesh->points;
    for (size_t i = 1; i < problem->size; i++)
        worst = fabs(end.y[i] - truth[i]) > fabs(end.y[worst] - truth[worst]) ? i : worst;
    row->worst_at_edge = EDGE_PARTS * size_min(worst % m, m - 1 - worst % m) <= m;
    row->points = m;
    if (!problem->mesh->has_pde_solution)
        return;
    double *pde = NEW(double, problem->size);
    mesh_pde_solution(problem, problem->t_end, pde);
    row->space_error = distance_in(norm, truth, pde, problem->size);
    row->total_error = row_final_error(norm, end, pde, problem->size);
    free(pde);
}

void row_compare(StudyRow *row, const StudyRow *previous) {
    bool compares = previous && isfinite(previous->error) && isfinite(row->error) &&
                    previous->error > 0 && row->error > 0;
    row->ratio = compares ? previous->error / row->error : NAN;
    row->order = compares ? order_between(previous->h, previous->error, row->h, row->error) : NAN;
}

double row_rounding(const StudyRow *row, double size) {
    return DBL_EPSILON * size * (LEAST_ROUNDINGS + sqrt((double)row->counts.steps));
}

RowLabel row_label(const StudyRow *row, double size, bool on_floor) {
    if (row->status == SOLVE_FAILED)
        return ROW_FAILED;
    if (isnan(row->error))
        return ROW_UNKNOWN;
    if (row->error > UNSTABLE_ERROR * size)
        return ROW_UNSTABLE;
    return on_floor ? ROW_FLOOR : ROW_COARSE;
}
