#include "measure/patch.h"

#include "base/memory.h"
#include "math/vector.h"
#include "problem/reference/reference.h"

#include <gsl/gsl_cblas.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { RINGS = 3, RAYS = 8, NODES = RINGS * RAYS, MOST_FRAMES = 400 };
/* The points are the outline, the nodes of the integral, and those again for the true flow. */
enum { FIRST_NODE = PATCH_OUTLINE, FIRST_TRUE = FIRST_NODE + NODES, POINTS = FIRST_TRUE + NODES };

/* Gauss's rule in the square of the radius. */
static const double RING_SQUARES[RINGS] = {0.1127016653792583, 0.5, 0.8872983346207417};
static const double RING_WEIGHTS[RINGS] = {5.0 / 18, 8.0 / 18, 5.0 / 18};

/* The radius, as a share of the range that the true solution covers in each unknown. */
static const double RADIUS_SHARE = 0.08;
/* A central difference over these shares of the radius and of y is good to about nine digits. */
static const double NUDGE_OF_RADIUS = 1e-4, NUDGE_OF_Y = 1e-7;
/* So a step that squeezes a direction by more than this leaves too few of them. */
static const double LEAST_STRETCH = 1e-6;

/* Each vector holds a window of past values, oldest first. The tangents are kept orthonormal, and
 * `scale` is the area that this has taken out of them. */
typedef struct {
    double *y, *tangents[2];
    double scale;
} Particle;

struct Patch {
    const Plan *plan;
    Solver *leader; /* takes the run's steps again, to tell their sizes */
    Solver *solver, *starter;
    LocalSolver *truth;
    Attempt step;
    size_t size, window, last_step, stride, next;
    double radius[2];
    Particle particles[POINTS];
    double *room, *ahead, *behind, *end;
    PatchFrame *frames;
    size_t count;
};

static double *newest(const Patch *patch, double *window) {
    return window + patch->window - patch->size;
}

static double stretch_of(const Patch *patch, const Particle *particle) {
    const size_t *axes = patch->plan->setup.problem->phase;
    const double *u = newest(patch, particle->tangents[0]),
                 *v = newest(patch, particle->tangents[1]);
    return particle->scale * (u[axes[0]] * v[axes[1]] - u[axes[1]] * v[axes[0]]);
}

static PatchArea area_of(const Patch *patch, const Particle *nodes) {
    double halves[2] = {0};
    for (size_t i = 0; i < NODES; i++)
        halves[i % 2] += RING_WEIGHTS[i / RAYS] / RAYS * stretch_of(patch, &nodes[i]);
    return (PatchArea){fabs(halves[0] + halves[1]), fabs(halves[0] - halves[1])};
}

static void add_frame(Patch *patch) {
    patch->frames = GROW(PatchFrame, patch->frames, patch->count);
    PatchFrame *frame = &patch->frames[patch->count++];
    *frame = (PatchFrame){patch->step.step, solver_time(patch->leader),
                          .area = area_of(patch, patch->particles + FIRST_NODE),
                          .true_area = area_of(patch, patch->particles + FIRST_TRUE)};
    for (size_t i = 0; i < PATCH_OUTLINE; i++)
        for (size_t k = 0; k < 2; k++)
            frame->outline[i][k] =
                newest(patch, patch->particles[i].y)[patch->plan->setup.problem->phase[k]];
}

static void lay_disc(Patch *patch, CurvePoints truth) {
    const Problem *problem = patch->plan->setup.problem;
    for (size_t k = 0; k < 2; k++) {
        const double start = problem->y_start[problem->phase[k]];
        double low = start, high = start;
        for (size_t i = 0; i < truth.count; i++) {
            low = fmin(low, truth.y[i * problem->size + problem->phase[k]]);
            high = fmax(high, truth.y[i * problem->size + problem->phase[k]]);
        }
        const double range = high - low;
        patch->radius[k] = RADIUS_SHARE * (isnormal(range) ? range : fmax(fabs(start), 1));
    }
    for (size_t i = 0; i < POINTS; i++) {
        double *room = patch->room + 3 * i * patch->window;
        Particle *particle = &patch->particles[i];
        *particle = (Particle){room, {room + patch->window, room + 2 * patch->window}, 1};
        const size_t node = i < FIRST_NODE ? 0 : (i - FIRST_NODE) % NODES;
        const double r = i < FIRST_NODE ? 1 : sqrt(RING_SQUARES[node / RAYS]);
        const double angle =
            2 * M_PI * (i < FIRST_NODE ? (double)i / PATCH_OUTLINE : (double)node / RAYS);
        double *y = newest(patch, particle->y);
        vector_copy(y, problem->y_start, patch->size);
        for (size_t k = 0; k < 2; k++) {
            y[problem->phase[k]] += r * patch->radius[k] * (k == 0 ? cos(angle) : sin(angle));
            newest(patch, particle->tangents[k])[problem->phase[k]] = 1;
        }
    }
}

Patch *patch_new(const Run *run, CurvePoints truth) {
    Patch *patch = NEW(Patch, 1);
    const Plan *plan = patch->plan = run_plan(run);
    const Setup *setup = &plan->setup;
    if (plan->stale_slopes || (plan->window > 0 && settings_adaptive(&setup->settings)))
        return patch;
    Error unused; /* the run has begun with the same */
    patch->leader = solver_new(setup, &unused);
    patch->solver = solver_new(setup, &unused);
    if (plan->starter)
        patch->starter =
            solver_new(&(Setup){plan->starter, setup->problem, settings_default(), 1, 1}, &unused);
    patch->truth = local_new(setup->problem);
    patch->size = setup->problem->size;
    patch->window = patch->size * solver_past_needed(patch->solver);
    patch->last_step = size_min(run_progress(run).counts.steps, PATCH_MOST_STEPS);
    patch->stride = patch->last_step / (MOST_FRAMES + 1) + 1;
    patch->room = NEW(double, 3 * patch->window * (POINTS + 1));
    patch->ahead = patch->room + 3 * patch->window * POINTS;
    patch->behind = patch->ahead + patch->window;
    patch->end = patch->behind + patch->window;
    lay_disc(patch, truth);
    add_frame(patch);
    return patch;
}

void patch_free(Patch *patch) {
    if (!patch)
        return;
    solver_free(patch->leader);
    solver_free(patch->solver);
    solver_free(patch->starter);
    if (patch->truth)
        local_free(patch->truth);
    free(patch->room);
    free(patch->frames);
    free(patch);
}

/* A step that a formula leaves to its starter. The true flow stands in where there is none. */
static bool step_in_its_place(Patch *patch, const double *y) {
    const Settings *settings = &patch->plan->setup.settings;
    const size_t parts = settings->starter == STARTER_SUBSTEPS ? settings->substeps : 1;
    const double h = patch->step.h / (double)parts;
    if (!patch->starter)
        return local_solve(patch->truth, patch->step.t, y, patch->step.h, patch->end);
    vector_copy(patch->end, y, patch->size);
    bool ok = true;
    for (size_t i = 0; i < parts && ok; i++)
        ok = solver_step_from(patch->starter, patch->step.t + (double)i * h, h, patch->end, NULL,
                              patch->end);
    return ok;
}

/* Moves a window on by the step, or by the true flow from the last frame. */
static void move(Patch *patch, bool truly, double *window) {
    const double before = patch->frames[patch->count - 1].t;
    double *y = newest(patch, window);
    bool ok = vector_is_finite(y, patch->size);
    if (ok && truly)
        ok = local_solve(patch->truth, before, y, solver_time(patch->leader) - before, patch->end);
    else if (ok && patch->step.kind == STEP_REGULAR)
        ok =
            solver_step_from(patch->solver, patch->step.t, patch->step.h, window, NULL, patch->end);
    else if (ok)
        ok = step_in_its_place(patch, y);
    memmove(window, window + patch->size, (patch->window - patch->size) * sizeof *window);
    for (size_t i = 0; i < patch->size; i++)
        y[i] = ok ? patch->end[i] : (double)NAN;
}

static void move_tangents(Patch *patch, bool truly, Particle *particle) {
    const size_t n = patch->window;
    const double nudge = NUDGE_OF_RADIUS * fmin(patch->radius[0], patch->radius[1]) +
                         NUDGE_OF_Y * vector_norm(particle->y, n);
    for (size_t k = 0; k < 2; k++) {
        double *tangent = particle->tangents[k];
        for (size_t i = 0; i < n; i++) {
            patch->ahead[i] = particle->y[i] + nudge * tangent[i];
            patch->behind[i] = particle->y[i] - nudge * tangent[i];
        }
        move(patch, truly, patch->ahead);
        move(patch, truly, patch->behind);
        for (size_t i = 0; i < n; i++)
            tangent[i] = (patch->ahead[i] - patch->behind[i]) / (2 * nudge);
        const double along = k == 0 ? 0 : cblas_ddot((int)n, tangent, 1, particle->tangents[0], 1);
        for (size_t i = 0; k > 0 && i < n; i++)
            tangent[i] -= along * particle->tangents[0][i];
        const double length = cblas_dnrm2((int)n, tangent, 1);
        particle->scale *= length > LEAST_STRETCH * fmax(1, fabs(along)) ? length : (double)NAN;
        for (size_t i = 0; i < n; i++)
            tangent[i] /= length;
    }
}

bool patch_advance(Patch *patch) {
    if (patch->next == 0) {
        if (patch->step.step == patch->last_step || !solver_is_running(patch->leader))
            return false;
        const Attempt *attempt = solver_attempt(patch->leader);
        if (attempt->outcome != OUTCOME_ACCEPTED || attempt->kind == STEP_FINISHING)
            return true;
        patch->step = *attempt;
    }
    const size_t step = patch->step.step;
    const bool framed = step % patch->stride == 0 || step == patch->last_step;
    const bool truly = patch->next >= FIRST_TRUE;
    Particle *particle = &patch->particles[patch->next];
    if (patch->next >= FIRST_NODE && !isnan(particle->scale))
        move_tangents(patch, truly, particle);
    if (!isnan(particle->scale))
        move(patch, truly, particle->y);
    patch->next = (patch->next + 1) % (framed ? POINTS : FIRST_TRUE);
    if (patch->next == 0 && framed)
        add_frame(patch);
    return true;
}

const PatchFrame *patch_frames(const Patch *patch, size_t *count) {
    *count = patch->count;
    return patch->frames;
}
