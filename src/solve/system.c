#include "solve/system.h"

#include "problem/band.h"

/* From a value above this, whose cube nearly overflows, NaN is what remains of ∞ - ∞. */
static const double NEAR_OVERFLOW = 1e100;

void *system_own(System *system, void *item, void (*release)(void *item)) {
    system->owned = GROW(Owned, system->owned, system->owned_count);
    system->owned[system->owned_count++] = (Owned){item, release};
    return item;
}

void system_free(System *system) {
    for (size_t i = 0; i < system->owned_count; i++)
        system->owned[i].release(system->owned[i].item);
    free(system->owned);
    free(system->remembered);
}

void system_remember(System *system, void *bytes, size_t size) {
    system->remembered = GROW(Remembered, system->remembered, system->remembered_count);
    system->remembered[system->remembered_count++] = (Remembered){bytes, size};
    system->remembered_size += size;
}

double *system_new_remembered(System *system, size_t count) {
    double *numbers = SYSTEM_NEW(system, double, count);
    system_remember(system, numbers, count * sizeof *numbers);
    return numbers;
}

void system_save(const System *system, void *saved) {
    char *at = saved;
    for (size_t i = 0; i < system->remembered_count; at += system->remembered[i++].size)
        memcpy(at, system->remembered[i].bytes, system->remembered[i].size);
}

void system_restore(System *system, const void *saved) {
    const char *at = saved;
    for (size_t i = 0; i < system->remembered_count; at += system->remembered[i++].size)
        memcpy(system->remembered[i].bytes, at, system->remembered[i].size);
}

State state_new(System *system) {
    double *y = SYSTEM_NEW(system, double, 2 * system->size);
    return (State){.y = y, .slope = y + system->size};
}

void state_copy(State *to, const State *from, size_t size) {
    to->t = from->t;
    vector_copy(to->y, from->y, size);
    vector_copy(to->slope, from->slope, size);
    to->has_slope = from->has_slope;
}

void state_interpolate(const State *from, const State *to, double t, double *y, size_t size) {
    const double h = to->t - from->t, s = (t - from->t) / h;
    for (size_t i = 0; i < size; i++) {
        const double rise = to->y[i] - from->y[i];
        const double bend = (1 - 2 * s) * rise + h * ((s - 1) * from->slope[i] + s * to->slope[i]);
        y[i] = from->y[i] + s * rise + s * (s - 1) * bend;
    }
}

void system_divide_forces(const System *system, double *forces, size_t count) {
    for (size_t j = 0; j < count; j++)
        band_divide(system->problem, &forces[j * system->size]);
}

Outcome system_diagnose(const System *system, const double *y, const double *result) {
    for (size_t i = 0; i < system->size; i++)
        if (isinf(result[i]) || !(fabs(y[i]) <= NEAR_OVERFLOW))
            return OUTCOME_OVERFLOW;
    return OUTCOME_NOT_A_NUMBER;
}

void system_report(const System *system, Event *event) {
    event->step_kind = system->step_kind;
    event->part = system->part;
    event->method = system->method;
    event->h = system->h;
    system->observer.see(system->observer.context, event);
}

Outcome system_estimate(const System *system, const Estimate *estimate, State *end,
                        const double *other) {
    double *error = system->error;
    size_t n = system->size;
    for (size_t i = 0; i < n; i++)
        error[i] = estimate->factor * (end->y[i] - other[i]);
    REPORT(system, .kind = EVENT_ESTIMATE, .estimator = estimate->estimator,
           .index = (size_t)estimate->order, .factor = estimate->factor, .t = end->t, .y = end->y,
           .other = other, .error = error);
    if (estimate->keep != KEEP_FIRST) {
        for (size_t i = 0; i < n; i++)
            end->y[i] = estimate->keep == KEEP_OTHER ? other[i] : end->y[i] + error[i];
        end->has_slope = false;
    }
    bool finite = vector_is_finite(error, n) && vector_is_finite(end->y, n);
    return finite ? OUTCOME_ACCEPTED : OUTCOME_OVERFLOW;
}
