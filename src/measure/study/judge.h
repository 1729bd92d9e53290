/* Which rows of a convergence study say something of the order, and what order they show. */
#ifndef KUTTA_MEASURE_STUDY_JUDGE_H
#define KUTTA_MEASURE_STUDY_JUDGE_H

#include "measure/study/fit.h"

/* What the rows are held against. Sizes are in the study's norm. */
typedef struct {
    int order; /* in theory */
    bool adaptive;
    size_t least_steps;  /* of a row that may be fitted */
    double size;         /* the true solution's largest */
    double rounded_size; /* the size that rounding is in proportion to */
    double travel;       /* how far the final slope would move y over the span */
    double uncertainty;  /* of the true solution */
} Criteria;

/* Compares and labels the rows, which go from coarse to fine, and fits their global errors. */
Fit judge_rows(const Criteria *criteria, StudyRow *rows, size_t count);

/* The fit of their errors of one step. */
Fit judge_steps(const StudyRow *rows, size_t count);

#endif
