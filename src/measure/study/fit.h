/* The order that a series of errors shows: the slope of log error against log h, where it is
 * steady. */
#ifndef KUTTA_MEASURE_STUDY_FIT_H
#define KUTTA_MEASURE_STUDY_FIT_H

#include "measure/study/row.h"

#include <math.h>

enum { FIT_LEAST_ROWS = 3 };

/* From coarse to fine. An error that may not be used is NaN. */
typedef struct {
    size_t count;
    double h[STUDY_MAX_ROWS];
    double error[STUDY_MAX_ROWS];
} ErrorSeries;

/* Rows `first` up to but not including `end`. With too few, those are equal and `order` NaN. */
typedef struct {
    size_t first, end;
    double order, uncertainty; /* the slope, and its standard error */
    bool settled;              /* several rows agree closely, so more would add little */
    bool scatters;             /* the ratios go up and down, and the order is that of their trend */
} Fit;

/* Over the longest stretch in which neighbours show nearly one order, or failing that over the
 * finest three rows, if they roughly agree. Where the finest ratios go up and down, a few that
 * agree do so by chance, and the fit is over many. Never over fewer than FIT_LEAST_ROWS. */
Fit fit_steady(const ErrorSeries *series);

/* Where h changes by less than this factor, a slope against it is noise. */
#define FIT_LEAST_SPREAD 1.5

/* Over every usable row: the errors of adaptive runs scatter too much for the other. */
Fit fit_all(const ErrorSeries *series);

static inline double order_between(double h_coarse, double coarse, double h_fine, double fine) {
    return h_coarse == h_fine ? NAN : log(coarse / fine) / log(h_coarse / h_fine);
}

#endif
