/* Whether a run is accurate: its error at the end and on the way, in the maximum norm. */
#ifndef KUTTA_MEASURE_FINDING_ACCURACY_H
#define KUTTA_MEASURE_FINDING_ACCURACY_H

#include "measure/finding/excess.h"

/* An accurate run ends within this share of the true solution's largest size. */
#define ACCURATE_SHARE 0.05

/* An error of this share counts though the run recovers from it. */
#define LARGE_ON_THE_WAY 0.15

typedef struct {
    size_t sample;
    double t;
    double error; /* NaN if there is none */
} ErrorAt;

/* Starts as {.points = about how many of the run's samples to look at}. */
typedef struct {
    YesNo accurate;     /* no for a run that stopped short of a known end */
    double size;        /* the true solution's largest */
    double error;       /* where the run ended; NaN if the true solution is not known there */
    double uncertainty; /* of the true solution there */
    ErrorAt peak;
    ErrorAt departure;   /* the first that is not accurate */
    ErrorAt before_last; /* before the last step */
    size_t points, next;
} Accuracy;

/* Looks at one sample of the baseline's run. Returns whether there is more to do. */
bool accuracy_advance(Accuracy *accuracy, const Baseline *baseline);

/* NaN where the true solution is not known. */
double accuracy_error_at(const Baseline *baseline, size_t sample);

static inline bool accuracy_is_large(const Accuracy *accuracy, double error) {
    return error > ACCURATE_SHARE * accuracy->size;
}

/* At the end, or on the way. */
static inline bool accuracy_has_gone_wrong(const Accuracy *accuracy) {
    return accuracy->accurate == ANSWER_NO || accuracy_is_large(accuracy, accuracy->peak.error);
}

#endif
