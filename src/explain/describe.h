/* The experiment in a few words, for headings. Each function adds to `out`. */
#ifndef KUTTA_EXPLAIN_DESCRIBE_H
#define KUTTA_EXPLAIN_DESCRIBE_H

#include "workspace/result.h"

/* "Explicit Euler (order 1)", with "…" for an order that is not ready. */
void describe_method(const CachedMethod *cached, Text *out);

/* "(order 1)" alone. */
void describe_order(const CachedMethod *cached, Text *out);

/* "y' = -k²y, k = 5" if that fits `width`; else the title with its parameters, the title, or
 * the name. It shows stiff(…) only to a method that heeds it. */
void describe_problem(const Problem *problem, const Method *method, size_t width, Charset charset,
                      Text *out);

/* "h = 0.02", "tol = 1e-6" or "rtol = 1e-6". */
void describe_stepping(const Settings *settings, const Problem *problem, Text *out);

/* All three, as a line. */
void describe_experiment(const Result *result, Charset charset, Text *out);

/* "rk4 h=0.1", which is short because room is. */
void describe_pin(const Result *result, Text *out);

/* "50 steps, 200 evaluations of f", and any other counts that are not 0. */
void describe_counts(Counts counts, Text *out);

/* "1.5" or "(1, 0)". A long vector is cut short. */
void describe_vector(const double *values, size_t count, int digits, Text *out);

/* A sentence, with a space before it, on whether a finished run met a `stop when`. Nothing if the
 * problem has none, or the run broke down. */
void describe_stop(const Problem *problem, Progress end, Text *out);

#endif
