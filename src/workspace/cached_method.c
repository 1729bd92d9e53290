#include "workspace/cached_method.h"

#include "base/memory.h"

#include <stdlib.h>

typedef enum { TASK_IDLE, TASK_RUNNING, TASK_READY } TaskState;

typedef struct {
    CachedMethod *cached;
    Fact fact;
    Cancel cancel;
    _Atomic TaskState state; /* while it runs, its fact belongs to its thread */
} FactTask;

struct CachedMethod {
    atomic_size_t users;
    Method *method;
    Provenance provenance;
    FactTask tasks[FACT_COUNT];
    Orders orders;
    Region *region;
    Region *embedded_region;
    Analysis *analysis;
    Conditions conditions[2]; /* by ConditionSet */
    Job *job;
};

/* It may run again after it was cancelled, so it frees what it left before. */
static void find(CachedMethod *cached, Fact fact, const Cancel *cancel) {
    if (fact == FACT_ORDERS) {
        cached->orders = order_of(cached->method, cancel);
    } else if (fact == FACT_REGION) {
        region_free(cached->region);
        cached->region = region_new(cached->method);
    } else if (fact == FACT_EMBEDDED_REGION) {
        region_free(cached->embedded_region);
        cached->embedded_region = region_new_embedded(cached->method);
    } else if (fact == FACT_ANALYSIS) {
        analysis_free(cached->analysis);
        cached->analysis = analysis_from_orders(cached->method, cached->orders, cancel);
    } else {
        for (ConditionSet set = 0; set < COUNT_OF(cached->conditions); set++) {
            conditions_free(&cached->conditions[set]);
            cached->conditions[set] = conditions_of(cached->method, set, cancel);
        }
    }
}

CachedMethod *cached_method_new(Method *method) {
    CachedMethod *cached = NEW(CachedMethod, 1);
    cached->users = 1;
    cached->method = method;
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        cached->tasks[fact] = (FactTask){.cached = cached, .fact = fact};
    return cached;
}

CachedMethod *cached_method_share(CachedMethod *cached) {
    if (cached)
        cached->users++;
    return cached;
}

static void free_bulk(CachedMethod *cached) {
    analysis_free(cached->analysis);
    cached->analysis = NULL;
    conditions_free(&cached->conditions[CONDITIONS_MAIN]);
    conditions_free(&cached->conditions[CONDITIONS_SECOND]);
}

void cached_method_slim(CachedMethod *cached) {
    if (cached->users > 1)
        return;
    free_bulk(cached);
    cached->tasks[FACT_ANALYSIS].state = cached->tasks[FACT_CONDITIONS].state = TASK_IDLE;
}

void cached_method_release(CachedMethod *cached) {
    if (!cached || --cached->users > 0)
        return;
    region_free(cached->region);
    region_free(cached->embedded_region);
    free_bulk(cached);
    job_free(cached->job);
    method_free(cached->method);
    free(cached->provenance.path);
    cached_method_release(cached->provenance.saved);
    free(cached);
}

const Method *cached_method_get(const CachedMethod *cached) {
    return cached->method;
}

Provenance *cached_method_provenance(CachedMethod *cached) {
    return &cached->provenance;
}

static void *work_on(void *argument) {
    FactTask *task = argument;
    find(task->cached, task->fact, &task->cancel);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    task->state = cancel_requested(&task->cancel) ? TASK_IDLE : TASK_READY;
    cached_method_release(task->cached);
    return NULL;
}

static bool is_ready(const CachedMethod *cached, Fact fact) {
    return cached->tasks[fact].state == TASK_READY;
}

/* Whether the order is low enough, whatever the coefficients, to be found in milliseconds. Then it
 * is found at once, and is never missing from the screen. */
static bool has_quick_order(const Method *method) {
    enum { FEW_ROWS = 13, FEW_COUPLED_ROWS = 5 };
    const bool coupled = method_structure(method) == STRUCTURE_IMPLICIT;
    return method_rows(method) <= (coupled ? FEW_COUPLED_ROWS : FEW_ROWS);
}

bool cached_method_request(CachedMethod *cached, Fact fact) {
    if (fact == FACT_ANSWER)
        return !cached->job || job_answer(cached->job);
    if (fact == FACT_ANALYSIS && !cached_method_request(cached, FACT_ORDERS))
        return false;
    FactTask *task = &cached->tasks[fact];
    if (task->state != TASK_IDLE)
        return is_ready(cached, fact);
    task->cancel.requested = false;
    task->state = TASK_RUNNING;
    cached_method_share(cached);
    if ((fact == FACT_ORDERS && has_quick_order(cached->method)) ||
        !job_start_thread(work_on, task))
        work_on(task);
    return false;
}

void cached_method_rest(CachedMethod *cached) {
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        cached->tasks[fact].cancel.requested = true;
    cached_method_ask(cached, NULL);
}

const Orders *cached_method_orders(const CachedMethod *cached) {
    return is_ready(cached, FACT_ORDERS) ? &cached->orders : NULL;
}

const Region *cached_method_embedded_region(const CachedMethod *cached) {
    return is_ready(cached, FACT_EMBEDDED_REGION) ? cached->embedded_region : NULL;
}

const Region *cached_method_region(const CachedMethod *cached) {
    return is_ready(cached, FACT_REGION) ? cached->region : NULL;
}

const Analysis *cached_method_analysis(const CachedMethod *cached) {
    return is_ready(cached, FACT_ANALYSIS) ? cached->analysis : NULL;
}

const Conditions *cached_method_conditions(const CachedMethod *cached, ConditionSet set) {
    return is_ready(cached, FACT_CONDITIONS) ? &cached->conditions[set] : NULL;
}

void cached_method_ask(CachedMethod *cached, Job *job) {
    job_free(cached->job);
    cached->job = job;
}

Job *cached_method_job(const CachedMethod *cached) {
    return cached->job;
}
