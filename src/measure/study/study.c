#include "measure/study/study.h"

#include "base/memory.h"
#include "math/vector.h"
#include "measure/local_error.h"
#include "measure/slice.h"
#include "measure/study/judge.h"

#include <stdlib.h>

enum {
    WORK_ALLOWED = 12000000, /* for each unit of effort: a few tenths of a second */
    UNSETTLED_SHARES = 3,    /* so many times that while the order is in doubt */
    FEW_ROWS_SHARES = 30,    /* and while there are errors, but too few for any order */
    ROWS_ALWAYS = 3,         /* whatever they cost */
    ROWS_WANTED = 8,
    FITTED_WANTED = 4, /* fitted rows */
    FLOOR_ROWS = 2,    /* enough to show the floor */
    FIRST_MAX_STEPS = 50000,
    LAST_MAX_STEPS = 4000000, /* this and the next are for each unit of effort */
    MAX_ATTEMPTS = 500000,
    TRUE_VALUE_WORK = 8,      /* for each unknown, where the true solution is cheap */
    ADAPTIVE_LEAST_STEPS = 4, /* fewer say more about the first step than about the tolerance */
};

/* Where one step is measured: away from the start and the middle, at which symmetry often makes
 * the leading term of the error vanish. */
enum { PROBE_POINT = TRUE_PATH_PARTS * 3 / 8 };

static const double TIGHTEST_TOLERANCE = 1e-14;

/* From one adaptive row to the next; and where coarser rows end, since no digit is asked for. */
static const double TOLERANCE_FACTOR = 10, LOOSEST_TOLERANCE = 0.5;

/* As ORDER_TOLERANCE, for the errors of adaptive runs, which scatter. */
static const double ADAPTIVE_ORDER_TOLERANCE = 0.6;

typedef enum { PHASE_TRUTH, PHASE_FINER, PHASE_COARSER, PHASE_RESTART, PHASE_DONE } Phase;

struct Study {
    Setup setup; /* of the path's problem, unless the true solution stops */
    StepList list;
    Norm norm;
    Phase phase;
    int order, starter_order;

    TruePath truth;
    const double *at_end;
    bool settles, stops;
    double travel; /* as in Criteria */
    LocalError *local_error;

    Solver *solver; /* of the row in hand */
    double along;   /* its error over the span so far */
    double *true_y; /* room for one true value */
    Settings coarsest, finest;
    size_t window, work, last_work;
    size_t effort, more_effort;
    bool attempts_cut; /* the limit on attempts is the study's, not the set-up's */
    double restarted_error;

    StudyRow rows[STUDY_MAX_ROWS];
    size_t count;
    Fit fit, step_fit;
};

Study *study_new(const Setup *setup, Norm norm, size_t effort, Error *error) {
    Plan plan;
    if (!plan_make(&plan, setup, error))
        return NULL;
    Study *study = NEW(Study, 1);
    *study = (Study){
        .setup = *setup,
        .list = settings_list(&setup->settings),
        .norm = norm,
        .true_y = NEW(double, setup->problem->size),
        .order = plan.order > 0 ? plan.order : setup->order,
        .truth = true_path_new(setup->problem),
        .local_error = local_error_new(setup),
        .window = plan.window,
        .starter_order = plan.starter_order,
        .effort = effort,
        .restarted_error = NAN,
        .fit.order = NAN,
        .step_fit.order = NAN,
    };
    study->setup.problem = &study->truth.problem;
    study->at_end = true_path_value(&study->truth, TRUE_PATH_PARTS);
    Settings *settings = &study->setup.settings;
    study->attempts_cut = settings->attempt_limit / MAX_ATTEMPTS > effort;
    if (study->attempts_cut)
        settings->attempt_limit = MAX_ATTEMPTS * effort;
    if (plan.steps > FIRST_MAX_STEPS && study->list.count == 0 && study->truth.stop.finished) {
        settings->stepping = STEPPING_COUNT;
        settings->steps = FIRST_MAX_STEPS;
    }
    settings->h = settings->stepping == STEPPING_COUNT ? fabs(plan.span) / (double)settings->steps
                                                       : fmin(settings->h, fabs(plan.span));
    plan_free(&plan);
    return study;
}

void study_free(Study *study) {
    if (!study)
        return;
    true_path_free(&study->truth);
    local_error_free(study->local_error);
    solver_free(study->solver);
    free(study->true_y);
    free(study);
}

/* Returns false if these settings cannot run. */
static bool begin_row(Study *study, Settings settings) {
    Setup setup = study->setup;
    setup.settings = settings;
    Error refusal;
    study->solver = solver_new(&setup, &refusal);
    study->along = 0;
    return study->solver != NULL;
}

static void seek_truth(Study *study) {
    if (true_path_advance(&study->truth))
        return;
    study->stops = !isnan(study->truth.stop.t);
    const bool keeps_end =
        study->settles || study->stops || study->list.count > 0 || norm_is_over_span(study->norm);
    double motion = keeps_end ? NAN : true_path_last_motion(&study->truth);
    if (!isnan(motion)) {
        study->settles = true;
        true_path_end_at(&study->truth, motion);
        return;
    }
    const Problem *problem = study->setup.problem;
    const double span = fabs(problem_span(problem));
    Settings *settings = &study->setup.settings;
    const bool halves = !settings_adaptive(settings) && study->list.count == 0;
    if (halves && settings->h < span / FIRST_MAX_STEPS &&
        study->truth.stop.problem->stops.count > 0) {
        settings->stepping = STEPPING_SIZE;
        settings->h = span / FIRST_MAX_STEPS;
    }
    if (study->stops)
        study->setup.problem = study->truth.stop.problem;
    /* A span that the study has shortened takes whole steps, no longer than the set-up's. */
    if ((study->settles || study->truth.limit.doubt != DOUBT_NONE) && halves) {
        settings->stepping = STEPPING_COUNT;
        settings->steps = (size_t)fmax(ceil(span / settings->h - DIVISION_SLACK), 1);
    }
    double *slope = NEW(double, problem->size);
    problem_slope(problem, problem->t_end, study->at_end, slope);
    const double speed = vector_norm(slope, problem->size);
    free(slope);
    study->travel = isfinite(speed) ? speed * span : 0;
    study->coarsest = study->finest = study->setup.settings;
    study->phase = begin_row(study, study->finest) ? PHASE_FINER : PHASE_DONE;
}

/* The true value at the time that the row in hand has reached; NaN if it is not known. */
static const double *truth_now(Study *study) {
    reference_wait(study->truth.reference, solver_time(study->solver), study->true_y, NULL);
    return study->true_y;
}

/* As solver_advance, but measures the error of each step if the norm calls for that. */
static bool advance_row(Study *study, size_t work) {
    Solver *solver = study->solver;
    if (!norm_is_over_span(study->norm))
        return solver_advance(solver, work);
    for (const Slice slice = slice_begin(work); solver_is_running(solver);) {
        const Attempt *attempt = solver_attempt(solver);
        if (attempt->outcome == OUTCOME_ACCEPTED) {
            const double h = fabs(attempt->h),
                         e = vector_distance(solver_values(solver), truth_now(study),
                                             study->setup.problem->size);
            study->along = study->norm == NORM_SPAN_L1   ? study->along + h * e
                           : study->norm == NORM_SPAN_L2 ? hypot(study->along, sqrt(h) * e)
                                                         : larger(study->along, e);
        }
        if (slice_is_over(slice))
            break;
    }
    return solver_is_running(solver);
}

/* The error of the row in hand, which has ended. */
static double row_error(Study *study) {
    const Progress end = solver_progress(study->solver);
    if (norm_is_over_span(study->norm) && end.status == SOLVE_OK)
        return study->along;
    return row_final_error(study->norm, end, study->stops ? truth_now(study) : study->at_end,
                           study->setup.problem->size);
}

/* With that of the true values that it was compared with. */
static size_t row_work(const Study *study) {
    const size_t n = study->setup.problem->size;
    const size_t each = TRUE_VALUE_WORK * (reference_is_cheap(study->truth.reference) ? n : n * n);
    const size_t compared =
        norm_is_over_span(study->norm) ? solver_progress(study->solver).counts.steps : 0;
    return solver_work(study->solver) + compared * each;
}

/* What an error of 1 at every time comes to in the study's norm. */
static double unit_error(const Study *study) {
    const double span = fabs(problem_span(&study->truth.problem));
    return study->norm == NORM_SPAN_L1 ? span : study->norm == NORM_SPAN_L2 ? sqrt(span) : 1;
}

/* The size of the solution that rounding is in proportion to, in that norm. */
static double rounded_size(const Study *study) {
    return norm_is_over_span(study->norm) || study->stops
               ? true_path_size(&study->truth) * unit_error(study)
               : vector_norm(study->at_end, study->setup.problem->size);
}

static void add_row(Study *study, size_t at) {
    const Plan *plan = solver_plan(study->solver);
    Progress end = solver_progress(study->solver);
    double mean = (end.t - study->setup.problem->t_start) / (double)end.counts.steps;
    double h = plan->steps > 0 ? plan->h : mean;
    const double first = true_path_time(&study->truth, PROBE_POINT);
    const double t = first - local_error_reach(study->local_error, 0, h);
    memmove(&study->rows[at + 1], &study->rows[at], (study->count++ - at) * sizeof(StudyRow));
    study->rows[at] = (StudyRow){
        .h = fabs(h),
        .tolerance = settings_tolerance(&plan->setup.settings),
        .status = end.status,
        .counts = end.counts,
        .step_error = NAN,
    };
    if (!isnan(h) && !((study->truth.problem.t_end - t) / h < 1))
        study->rows[at].step_error = local_error_ideal_step(
            study->local_error, first, true_path_value(&study->truth, PROBE_POINT), t, h);
    row_measure(study->setup.problem, end, study->at_end, study->norm, &study->rows[at]);
    study->rows[at].error = study->rows[at].time_error = row_error(study);
    study->last_work = row_work(study);
    study->work += study->last_work;
    solver_free(study->solver);
    study->solver = NULL;
}

/* With fewer steps a row shows the starter, or the first step, more than the method. */
static size_t least_steps(const Study *study) {
    size_t least = study->window > 1 ? 2 * study->window : 1;
    return settings_adaptive(&study->setup.settings) ? least + ADAPTIVE_LEAST_STEPS : least;
}

static void judge(Study *study) {
    const Criteria criteria = {
        .order = study->order,
        .adaptive = settings_adaptive(&study->setup.settings),
        .least_steps = least_steps(study),
        .size = true_path_size(&study->truth) * unit_error(study),
        .rounded_size = rounded_size(study),
        .travel = study->travel,
        .uncertainty = study->truth.uncertainty * unit_error(study),
    };
    study->fit = judge_rows(&criteria, study->rows, study->count);
    study->step_fit = judge_steps(study->rows, study->count);
}

static size_t count_label(const Study *study, RowLabel label) {
    size_t count = 0;
    for (size_t i = 0; i < study->count; i++)
        count += study->rows[i].label == label;
    return count;
}

static void scale_tolerances(Settings *settings, double factor) {
    settings->tol *= factor;
    settings->rtol *= factor;
    settings->atol *= factor;
}

size_t study_round_effort(double effort) {
    size_t rounded = 1;
    while ((double)rounded < effort && rounded <= STUDY_MAX_EFFORT)
        rounded *= 2;
    return rounded;
}

/* The effort that allows so many more rows, if each costs twice the one before. */
static double effort_for(const Study *study, int rows, size_t shares) {
    const double growth = ldexp(1, rows);
    const double work = (double)study->work + 2 * (growth - 1) * (double)study->last_work;
    const double steps =
        fabs(problem_span(&study->truth.problem)) / study->rows[study->count - 1].h;
    return fmax(study->count < ROWS_ALWAYS ? 0 : work / WORK_ALLOWED / (double)shares,
                settings_adaptive(&study->finest) ? 0 : growth * steps / LAST_MAX_STEPS);
}

static bool can_afford_finer(Study *study) {
    const size_t usable = count_label(study, ROW_COARSE) + count_label(study, ROW_FITTED);
    const bool too_few = usable > 0 && usable < FIT_LEAST_ROWS;
    const size_t shares = study->fit.settled ? 1 : too_few ? FEW_ROWS_SHARES : UNSETTLED_SHARES;
    if (effort_for(study, 1, shares) <= (double)study->effort)
        return true;
    if (count_label(study, ROW_FLOOR) == 0) /* or else finer rows would show nothing */
        study->more_effort =
            study_round_effort(effort_for(study, 2, size_min(shares, UNSETTLED_SHARES)));
    return false;
}

static bool begin_finer(Study *study) {
    const StudyRow *last = &study->rows[study->count - 1];
    if (study->list.count > 0) {
        study->finest.steps = study->list.steps[study->count % study->list.count];
        return study->count < study->list.count && begin_row(study, study->finest);
    }
    if ((study->count >= ROWS_WANTED && study->fit.settled) ||
        count_label(study, ROW_FLOOR) >= FLOOR_ROWS || last->label == ROW_UNKNOWN)
        return false;
    Settings *settings = &study->finest;
    settings->h /= 2;
    settings->steps *= 2;
    scale_tolerances(settings, 1 / TOLERANCE_FACTOR);
    if (settings_adaptive(settings)) {
        if (last->status != SOLVE_OK && study->attempts_cut &&
            last->counts.steps + last->counts.rejected >= settings->attempt_limit)
            study->more_effort = 4 * study->effort;
        if (last->status != SOLVE_OK || settings_tolerance(settings) < TIGHTEST_TOLERANCE)
            return false;
    }
    return can_afford_finer(study) && begin_row(study, *settings);
}

static bool begin_coarser(Study *study) {
    const StudyRow *first = &study->rows[0];
    bool promising =
        first->label == ROW_FITTED || first->label == ROW_FLOOR || first->label == ROW_COARSE;
    if (!promising || study->list.count > 0 || count_label(study, ROW_FITTED) >= FITTED_WANTED ||
        first->counts.steps <= least_steps(study) || count_label(study, ROW_COARSE) >= ROWS_WANTED)
        return false;
    Settings *settings = &study->coarsest;
    if (settings_adaptive(settings)) {
        scale_tolerances(settings, TOLERANCE_FACTOR);
        return settings_tolerance(settings) < LOOSEST_TOLERANCE && begin_row(study, *settings);
    }
    if (study->stops) {
        settings->stepping = STEPPING_SIZE;
        settings->h = 2 * first->h;
        return begin_row(study, *settings);
    }
    settings->stepping = STEPPING_COUNT;
    settings->steps = size_max((first->counts.steps + 1) / 2, least_steps(study));
    return begin_row(study, *settings);
}

const StudyRow *study_finest_row(StudyResult study) {
    for (size_t i = study.count; i-- > 0;)
        if (study.rows[i].label == (isnan(study.observed_order) ? ROW_COARSE : ROW_FITTED))
            return &study.rows[i];
    return NULL;
}

/* The experiment that shows whether the starter is to blame. */
static bool begin_restart(Study *study) {
    const StudyResult result = study_result(study);
    const StudyRow *row = study_finest_row(result);
    Settings settings = study->setup.settings;
    const Starter better = study->setup.problem->has_exact ? STARTER_EXACT : STARTER_DEFAULT;
    if (!row || study->window < 2 || settings_adaptive(&settings) || settings.starter == better ||
        study_shows_order(result, study->order, false))
        return false;
    settings.starter = better;
    settings.stepping = STEPPING_SIZE;
    settings.h = row->h;
    return begin_row(study, settings);
}

static void finish_row(Study *study) {
    if (study->phase == PHASE_RESTART) {
        study->restarted_error = row_error(study);
        study->phase = PHASE_DONE;
        return;
    }
    add_row(study, study->phase == PHASE_FINER ? study->count : 0);
    judge(study);
    bool room = study->count < STUDY_MAX_ROWS;
    if (room && study->phase == PHASE_FINER && begin_finer(study))
        return;
    study->phase = room && begin_coarser(study) ? PHASE_COARSER
                   : begin_restart(study)       ? PHASE_RESTART
                                                : PHASE_DONE;
}

bool study_advance(Study *study, size_t work) {
    const size_t piece = SOLVE_SLICE / 4; /* also about what a reference does at one call */
    while (study->phase != PHASE_DONE && work > 0) {
        size_t now = size_min(work, piece);
        work -= now;
        if (!study->solver)
            seek_truth(study);
        else if (!advance_row(study, now))
            finish_row(study);
    }
    return study->phase != PHASE_DONE;
}

StudyResult study_result(const Study *study) {
    return (StudyResult){
        .rows = study->rows,
        .count = study->count,
        .order = study->order,
        .observed_order = study->fit.order,
        .step_order = study->step_fit.order,
        .starter_order = study->starter_order,
        .scatters = study->fit.scatters,
        .settled = study->fit.settled,
        .more_effort = study->more_effort,
        .restarted_error = study->restarted_error,
        .t_end = study->truth.problem.t_end,
        .limit = study->truth.limit,
        .settles = study->settles,
        .stops = study->stops,
        .truth = &study->truth,
    };
}

bool study_shows_order(StudyResult study, double order, bool adaptive) {
    return fabs(study.observed_order - order) <=
           (adaptive ? ADAPTIVE_ORDER_TOLERANCE : ORDER_TOLERANCE);
}
