/* The parts of a verdict. Each adds whole sentences. Private to this folder. */
#ifndef KUTTA_EXPLAIN_VERDICT_CLAUSES_H
#define KUTTA_EXPLAIN_VERDICT_CLAUSES_H

#include "explain/verdict/verdict.h"

/* Is it stable? Where one hλ tells the story; where only the measured growth does; on a grid; and
 * under a controller. `aside` gets what may be left out for lack of room. */
Verdict clause_of_mode(const Result *result, Text *out, Text *aside);
Verdict clause_of_growth(const Result *result, Text *out, Text *aside);
Verdict clause_of_grid(const Result *result, Text *out, Text *aside);
Verdict clause_of_control(const Result *result, Text *out, Text *aside);

/* In the place of the first, for a pair of tableaus. */
Verdict clause_of_pair(const Result *result, Text *out, Text *aside);

/* Is it accurate? */
void clause_of_accuracy(const Result *result, Text *out);

/* Each may add nothing. */
void clause_of_cause(const Result *result, Text *out);
void clause_of_estimator(const Result *result, Text *out);
void clause_of_limit(const Result *result, Text *out);
void clause_of_advice(const Result *result, Text *out);

/* Adds "νh/Δx² = 0.25" or "Courant number 1.5"; or "h = 0.01" if the problem names no ratio. */
void grid_add_ratio(const Problem *problem, double h, Text *out);

/* Adds "h = 0.025 (Courant number 1)", rounded down. */
void grid_add_limit(const Problem *problem, double h, Text *out);

/* Adds a sentence on the h up to which the method is sure to make no new extremum. */
void grid_add_ssp(const GridFacts *facts, const Problem *problem, Text *out);

/* "-2.5" or "1 + 2i". */
static inline Numeral clause_complex(double complex z, int digits) {
    return numeral_complex(creal(z), cimag(z), digits);
}

/* A growth, given as its logarithm. */
Numeral clause_times(double log_growth);

/* Whether a root is real, but for the rounding in finding it. */
static inline bool clause_is_real(double complex factor) {
    return fabs(cimag(factor)) <= 1e-9 * cabs(factor);
}

#endif
