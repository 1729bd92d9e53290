/* Stability, from the test equation y' = λy; and the parts that the kinds of method share. */
#ifndef KUTTA_EXPLAIN_DERIVE_STABILITY_STABILITY_H
#define KUTTA_EXPLAIN_DERIVE_STABILITY_STABILITY_H

#include "base/numeral.h"
#include "explain/derive/topics.h"

static inline const Region *subject_region(const Subject *subject) {
    return cached_method_region(subject->workspace->experiment.integrator.method);
}

/* For any one-step method, once a line has arrived at y⁺: R(z) beside eᶻ, the two axes, and z → ∞.
 * The region is that of the same R. */
void stability_add_function(const StabilityFacts *facts, const Region *region, Derivation *d);

/* The same two axes and z → ∞ for a multistep method, from its characteristic polynomial. */
void stability_add_crossings(const Subject *subject, const Characteristic *phi, Derivation *d);

/* For a multistep method, yₙ as a sum of powers of its roots, fitted to the starting values. */
void stability_add_general_solution(const Subject *subject, const Characteristic *phi,
                                    Derivation *d);

/* Whether the run and its limit are still being worked out. If so, the derivation has got its last
 * line for now, which says that. */
bool stability_waits(const Subject *subject, Derivation *d);

/* The eigenvalue that limits the step of the present run, or else the largest. */
typedef struct {
    const Reading *reading; /* where it was taken, and at which h; NULL if there is none */
    double complex lambda;
} TestMode;

TestMode stability_test_mode(const Subject *subject);

/* Begins the part on the limit. False if there is no run to find it for, or none yet. */
bool stability_begin_limit(const Subject *subject, Derivation *d);

/* The limit on h for the present problem, as the verdict has it. */
void stability_add_limit(const Subject *subject, Derivation *d);

/* Only what the verdict has found for that limit, where no region explains it. */
void stability_conclude(const Subject *subject, Derivation *d);

/* "-2.5" or "1 + 2i", to six digits. */
static inline Numeral stability_complex(double complex z) {
    return numeral_complex(creal(z), cimag(z), 6);
}

#endif
