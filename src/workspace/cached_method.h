/* A method that never changes, with what has been found out about it. Facts are computed on other
 * threads, so that nothing on the screen waits for them. */
#ifndef KUTTA_WORKSPACE_CACHED_METHOD_H
#define KUTTA_WORKSPACE_CACHED_METHOD_H

#include "analysis/order/conditions.h"
#include "analysis/stability/region.h"
#include "analysis/summary/analysis.h"
#include "workspace/job.h"

typedef enum {
    FACT_ORDERS,
    FACT_REGION,
    FACT_EMBEDDED_REGION,
    FACT_ANALYSIS,
    FACT_CONDITIONS,
    FACT_ANSWER, /* to the job; ready if there is none */
    FACT_COUNT,
} Fact;

typedef struct CachedMethod CachedMethod;

/* Where a method came from. */
typedef struct {
    char *path;          /* the user's own file, or NULL */
    bool edited;         /* it is no longer what its name stands for */
    bool unsaved;        /* and the edits are in no file */
    CachedMethod *saved; /* a share of the method as it was chosen or saved before them; or NULL */
} Provenance;

/* Takes the method over. A cached method is shared, and freed when its last user releases it.
 * Both sharing and releasing accept NULL. */
CachedMethod *cached_method_new(Method *method);
CachedMethod *cached_method_share(CachedMethod *cached);
void cached_method_release(CachedMethod *cached);

const Method *cached_method_get(const CachedMethod *cached);
Provenance *cached_method_provenance(CachedMethod *cached);

/* Starts on a fact, unless that has been done. Returns whether it is ready. */
bool cached_method_request(CachedMethod *cached, Fact fact);

/* Gives up the facts that are under way, and the job. */
void cached_method_rest(CachedMethod *cached);

/* Frees the bulky facts, which can be found again, if the caller is its only user. */
void cached_method_slim(CachedMethod *cached);

/* Each is NULL until its fact is ready; the embedded region also if the method has none. */
const Orders *cached_method_orders(const CachedMethod *cached);
const Region *cached_method_region(const CachedMethod *cached);
const Region *cached_method_embedded_region(const CachedMethod *cached);
const Analysis *cached_method_analysis(const CachedMethod *cached);
const Conditions *cached_method_conditions(const CachedMethod *cached, ConditionSet set);

/* The last question asked while this was the present method, so that an offer lapses with any edit.
 * The cached method takes it over, and gives up the one before. It may be NULL. */
void cached_method_ask(CachedMethod *cached, Job *job);
Job *cached_method_job(const CachedMethod *cached);

#endif
