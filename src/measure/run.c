#include "measure/run.h"

#include "base/cancel.h"
#include "base/memory.h"
#include "math/vector.h"
#include "measure/trace.h"

#include <stdlib.h>

enum {
    VECTORS = 4,                  /* of a sample: y, y_before, low and high */
    SAMPLE_DOUBLES = 1 << 21,     /* the room for all of them */
    CHECKPOINT_DOUBLES = 1 << 20, /* and for the checkpoints' */
    MAX_CHECKPOINTS = 2048,
    LEAST_ROOM = 16,
    FIRST_INTERVAL = 32,
};

struct Run {
    Solver *solver;
    const Plan *plan;
    size_t size;

    Sample *samples;
    double *vectors;
    size_t sample_count, sample_room, stride;

    Rejection *rejections;
    size_t rejection_count, rejections_seen, rejection_stride, unconverged;

    SolverState **checkpoints; /* number i was saved after i·interval steps */
    size_t checkpoint_count, checkpoint_room, interval;
    Solver *replayer;    /* made when it is first needed */
    SolverState *recent; /* before the step last replayed, which a screen asks for again */
    size_t recent_step;
    KeptTrace kept;
    bool last_rejected;
};

static size_t room_for(size_t doubles, size_t each, size_t most) {
    return size_max(size_min(doubles / each, most), LEAST_ROOM);
}

static Extremes joined(Extremes a, Extremes b) {
    return (Extremes){a.least_h < b.least_h ? a.least_h : b.least_h,
                      greater(a.greatest_h, b.greatest_h), greater(a.estimate, b.estimate),
                      greater(a.allowance, b.allowance), greater(a.jump, b.jump)};
}

/* Makes `sample` the record's number `index`. If it `absorbs` the one that is there, which is
 * older, the range covers both. */
static void store(Run *run, size_t index, const Sample *sample, bool absorbs) {
    size_t n = run->size;
    double *y = &run->vectors[index * VECTORS * n];
    double *before = y + n, *low = before + n, *high = low + n;
    for (size_t i = 0; i < n; i++) {
        before[i] = sample->y_before[i];
        y[i] = sample->y[i];
        low[i] = absorbs && low[i] < sample->low[i] ? low[i] : sample->low[i];
        high[i] = absorbs && high[i] > sample->high[i] ? high[i] : sample->high[i];
    }
    Sample *stored = &run->samples[index];
    Extremes extremes = absorbs ? joined(stored->extremes, sample->extremes) : sample->extremes;
    *stored = *sample;
    stored->extremes = extremes;
    stored->y = y;
    stored->y_before = before;
    stored->low = low;
    stored->high = high;
}

Run *run_new(const Setup *setup, Error *error) {
    Solver *solver = solver_new(setup, error);
    if (!solver)
        return NULL;
    size_t n = setup->problem->size, steps = solver_plan(solver)->steps;
    size_t most = steps > 0 ? size_min(steps, RUN_MAX_SAMPLES) : RUN_MAX_SAMPLES;
    size_t room = room_for(SAMPLE_DOUBLES, VECTORS * n, most + 1);
    size_t state = solver_state_bytes(solver) / sizeof(double);
    Run *run = NEW(Run, 1);
    *run = (Run){
        .solver = solver,
        .plan = solver_plan(solver),
        .size = n,
        .samples = NEW(Sample, room),
        .vectors = NEW(double, (room * VECTORS * n)),
        .sample_count = 1,
        .sample_room = room,
        .stride = 1,
        .rejections = NEW(Rejection, steps > 0 ? 1 : RUN_MAX_REJECTIONS + 1),
        .rejection_stride = 1,
        .checkpoints = memory_new(MAX_CHECKPOINTS, sizeof(SolverState *)),
        .checkpoint_count = 1,
        .checkpoint_room = room_for(CHECKPOINT_DOUBLES, state, MAX_CHECKPOINTS) / 2 * 2,
        .interval = FIRST_INTERVAL,
    };
    run->checkpoints[0] = solver_save(solver);
    double t = setup->problem->t_start;
    Sample start = {.kind = STEP_REGULAR, .t = t, .t_before = t, .estimate = NAN, .allowance = NAN};
    start.y = start.y_before = start.low = start.high = setup->problem->y_start;
    start.extremes = (Extremes){.estimate = NAN, .allowance = NAN};
    store(run, 0, &start, false);
    return run;
}

void run_free(Run *run) {
    if (!run)
        return;
    for (size_t i = 0; i < run->checkpoint_count; i++)
        free(run->checkpoints[i]);
    free(run->checkpoints);
    free(run->samples);
    free(run->vectors);
    free(run->rejections);
    solver_free(run->solver);
    solver_free(run->replayer);
    free(run->recent);
    trace_free(&run->kept.trace);
    free(run);
}

/* Besides every stride-th step, the record keeps each step that crosses a line of an even grid in
 * time, so that an adaptive run's few long steps are not lost among its many short ones. */
static inline bool is_kept(const Run *run, const Sample *sample) {
    if ((sample->step & (run->stride - 1)) == 0)
        return true;
    const Plan *plan = run->plan;
    if (plan->steps > 0)
        return sample->kind != STEP_REGULAR && sample->step < run->sample_room / 4;
    double cells = (double)run->sample_room / 8 / plan->span, t0 = plan->setup.problem->t_start;
    return (size_t)((sample->t - t0) * cells) != (size_t)((sample->t_before - t0) * cells);
}

static void thin(Run *run) {
    run->stride *= 2;
    run->sample_count = 1;
    for (size_t i = 1; i < run->sample_room; i++) {
        const bool absorbs = !is_kept(run, &run->samples[run->sample_count - 1]);
        if (!absorbs)
            run->sample_count++;
        store(run, run->sample_count - 1, &run->samples[i], absorbs);
    }
}

/* The sample that the next step goes into: the newest, unless that is one to keep. */
static Sample *open_sample(Run *run, const double *next_y) {
    while (run->sample_count == run->sample_room)
        thin(run);
    Sample *newest = &run->samples[run->sample_count - 1];
    if (!is_kept(run, newest))
        return newest;
    const Sample empty = {.y = newest->y,
                          .y_before = newest->y,
                          .low = next_y,
                          .high = next_y,
                          .extremes = {INFINITY, 0, NAN, NAN, 0}};
    store(run, run->sample_count++, &empty, false);
    return newest + 1;
}

static void record_step(Run *run, const Attempt *attempt) {
    const size_t n = run->size;
    const double *next_y = solver_values(run->solver);
    Sample *sample = open_sample(run, next_y);
    double *y = &run->vectors[(run->sample_count - 1) * VECTORS * n];
    double *before = y + n, *low = before + n, *high = low + n;
    for (size_t i = 0; i < n; i++) {
        const double value = next_y[i];
        before[i] = y[i];
        y[i] = value;
        low[i] = low[i] < value ? low[i] : value;
        high[i] = high[i] > value ? high[i] : value;
    }
    sample->step = attempt->step;
    sample->kind = attempt->kind;
    sample->order = attempt->choice.order;
    sample->t = solver_time(run->solver);
    sample->t_before = attempt->t;
    /* At a fixed step the rest seldom changes, and a long run feels the cost. */
    const bool unestimated = isnan(attempt->estimate) && isnan(sample->estimate);
    if (unestimated && attempt->h == sample->h && attempt->jump == sample->jump)
        return;
    sample->h = attempt->h;
    sample->estimate = attempt->estimate;
    sample->allowance = attempt->allowance;
    sample->jump = attempt->jump;
    const double size = fabs(attempt->h);
    sample->extremes = joined(sample->extremes, (Extremes){size, size, attempt->estimate,
                                                           attempt->allowance, attempt->jump});
}

static void record_rejection(Run *run, const Attempt *attempt, bool last) {
    run->unconverged += attempt->outcome == OUTCOME_NO_CONVERGENCE;
    if (run->rejections_seen++ % run->rejection_stride != 0 && !last)
        return;
    if (run->rejection_count == RUN_MAX_REJECTIONS) {
        run->rejection_count /= 2;
        run->rejection_stride *= 2;
        for (size_t i = 0; i < run->rejection_count; i++)
            run->rejections[i] = run->rejections[2 * i];
    }
    run->rejections[run->rejection_count++] =
        (Rejection){attempt->step, attempt->t, attempt->h, attempt->outcome};
}

static void record_checkpoint(Run *run) {
    if (run->checkpoint_count == run->checkpoint_room) {
        run->checkpoint_count /= 2;
        run->interval *= 2;
        for (size_t i = 0; i < run->checkpoint_count; i++) {
            free(run->checkpoints[2 * i + 1]);
            run->checkpoints[i] = run->checkpoints[2 * i];
        }
    }
    run->checkpoints[run->checkpoint_count++] = solver_save(run->solver);
}

bool run_advance(Run *run, size_t work) {
    size_t before = solver_work(run->solver);
    bool running = solver_is_running(run->solver);
    while (running && solver_work(run->solver) - before < work) {
        const Attempt *attempt = solver_attempt(run->solver);
        running = solver_is_running(run->solver);
        run->last_rejected = attempt->outcome != OUTCOME_ACCEPTED;
        if (run->last_rejected) {
            record_rejection(run, attempt, !running);
            continue;
        }
        record_step(run, attempt);
        if (running && attempt->step == run->checkpoint_count * run->interval)
            record_checkpoint(run);
    }
    return running;
}

const Plan *run_plan(const Run *run) {
    return run->plan;
}

Progress run_progress(const Run *run) {
    return solver_progress(run->solver);
}

size_t run_work(const Run *run) {
    return solver_work(run->solver);
}

size_t run_sample_count(const Run *run) {
    return run->sample_count;
}

const Sample *run_sample(const Run *run, size_t index) {
    return &run->samples[index];
}

size_t run_stride(const Run *run) {
    return run->stride;
}

/* The last sample that is after neither this step nor this time, or else the first. */
static size_t find(const Run *run, size_t step, double t) {
    double span = run_plan(run)->span;
    size_t low = 0, high = run->sample_count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        const Sample *sample = &run->samples[middle];
        if (sample->step > step || (span > 0 ? sample->t > t : sample->t < t))
            high = middle;
        else
            low = middle;
    }
    return low;
}

size_t run_find_step(const Run *run, size_t step) {
    return find(run, step, run_plan(run)->setup.problem->t_end);
}

size_t run_find_time(const Run *run, double t) {
    size_t i = find(run, run_progress(run).counts.steps, t);
    const Sample *at = &run->samples[i];
    const bool next_is_nearer = i + 1 < run->sample_count && fabs(at[1].t - t) < fabs(at[0].t - t);
    return next_is_nearer ? i + 1 : i;
}

size_t run_rejection_count(const Run *run) {
    return run->rejection_count;
}

const Rejection *run_rejection(const Run *run, size_t index) {
    return &run->rejections[index];
}

size_t run_unconverged(const Run *run) {
    return run->unconverged;
}

size_t run_replayable_steps(const Run *run) {
    Progress now = run_progress(run);
    const bool broke_down = now.status != SOLVE_RUNNING && run->last_rejected;
    return broke_down ? now.counts.steps + 1 : now.counts.steps;
}

size_t run_replay_work(const Run *run, size_t step) {
    const size_t steps = run_progress(run).counts.steps;
    return run_work(run) / size_max(steps, 1) * ((step - 1) % run->interval + 1);
}

KeptTrace *run_kept_trace(Run *run) {
    return &run->kept;
}

static void replay_until(Solver *solver, size_t steps) {
    for (Progress now = solver_progress(solver);
         now.status == SOLVE_RUNNING && now.counts.steps < steps; now = solver_progress(solver))
        solver_attempt(solver);
}

void run_rewind(const Run *run, size_t step, Solver *solver) {
    solver_restore(solver, run->checkpoints[(step - 1) / run->interval]);
    replay_until(solver, step - 1);
}

void run_replay(Run *run, size_t step, Observer observer) {
    if (!run->replayer) {
        Error never; /* the same set-up has been accepted once */
        run->replayer = solver_new(&run_plan(run)->setup, &never);
    }
    size_t nearest = (step - 1) / run->interval;
    Progress now = solver_progress(run->replayer);
    if (run->recent_step == step)
        solver_restore(run->replayer, run->recent);
    else if (now.status != SOLVE_RUNNING || now.counts.steps >= step ||
             now.counts.steps < nearest * run->interval)
        solver_restore(run->replayer, run->checkpoints[nearest]);
    replay_until(run->replayer, step - 1);
    free(run->recent);
    run->recent = solver_save(run->replayer);
    run->recent_step = step;
    solver_observe(run->replayer, observer);
    replay_until(run->replayer, step);
    solver_observe(run->replayer, (Observer){0});
    if (cancel_ask()) { /* it may have left the run's path, so nothing of it is used again */
        solver_restore(run->replayer, run->checkpoints[0]);
        run->recent_step = 0;
    }
}
