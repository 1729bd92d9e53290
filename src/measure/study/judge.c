#include "measure/study/judge.h"

#include "base/memory.h"

enum { STALL_MEMORY = 5 }; /* rows within which a cycle of ratios shows itself again */

/* An error keeps pace if its order is above the first and within the second of the one before. */
static const double LEAST_PACE = 0.5, PACE_SPREAD = 0.15;

/* An error within the first factor of its rounding is on the floor; within the second, it may be.
 */
static const double ON_FLOOR = 2, NEAR_FLOOR = 1000;

/* An error stalls if its order is under this, and under half of the one before. */
static const double STALLED_ORDER = 2;

static bool stalls(const StudyRow *rows, size_t i) {
    const StudyRow *row = &rows[i];
    return i > 1 && !(row->order > fmin(row[-1].order / 2, STALLED_ORDER));
}

static bool is_near_floor(const Criteria *criteria, const StudyRow *row) {
    const double size = criteria->rounded_size + criteria->travel;
    return !(row->error > NEAR_FLOOR * row_rounding(row, size));
}

/* Rounding is in proportion to the final value at least. It may be much more, if the solution is
 * only passing through 0 there, or magnifies errors. That shows in small errors that stop falling;
 * while an error that keeps the pace of those before it is no accident of rounding. Nor is
 * one that stalls as another has just done, far above the floor. */
static bool is_on_floor(const Criteria *criteria, const StudyRow *rows, size_t i) {
    const StudyRow *row = &rows[i];
    const double rounding = row_rounding(row, criteria->rounded_size);
    bool keeps_pace = i > 1 && row[-1].label != ROW_FLOOR && row->order > LEAST_PACE &&
                      fabs(row->order - row[-1].order) < PACE_SPREAD;
    if (keeps_pace)
        return false;
    if (row->error <= ON_FLOOR * fmax(rounding, criteria->uncertainty))
        return true;
    if (i == 0 || !is_near_floor(criteria, row))
        return false;
    if (row[-1].label == ROW_FLOOR)
        return true;
    for (size_t j = i - size_min(i, STALL_MEMORY); j < i; j++)
        if (rows[j].label == ROW_COARSE && stalls(rows, j) && !is_near_floor(criteria, &rows[j]))
            return false;
    return stalls(rows, i);
}

Fit judge_rows(const Criteria *criteria, StudyRow *rows, size_t count) {
    ErrorSeries series = {.count = count};
    for (size_t i = 0; i < count; i++) {
        StudyRow *row = &rows[i];
        row_compare(row, i > 0 ? row - 1 : NULL);
        row->label = row_label(row, criteria->size, is_on_floor(criteria, rows, i));
        /* An error that falls as the theory says is no instability, however large it is. */
        if (row->label == ROW_UNSTABLE && fabs(row->order - criteria->order) < PACE_SPREAD)
            row->label = ROW_COARSE;
        const bool usable = row->label == ROW_COARSE && row->counts.steps >= criteria->least_steps;
        series.h[i] = row->h;
        series.error[i] = usable ? row->error : NAN;
    }
    const Fit fit = criteria->adaptive ? fit_all(&series) : fit_steady(&series);
    for (size_t i = 0; i < count; i++) {
        if (i >= fit.first && i < fit.end && !isnan(series.error[i]))
            rows[i].label = ROW_FITTED;
        rows[i].past_fit = !isnan(fit.order) && i >= fit.end;
    }
    return fit;
}

Fit judge_steps(const StudyRow *rows, size_t count) {
    ErrorSeries series = {.count = count};
    for (size_t i = 0; i < count; i++) {
        series.h[i] = rows[i].h;
        series.error[i] = rows[i].step_error;
    }
    return fit_steady(&series);
}
