/* Two answers to one step, and the estimate of the error that they give. */
#ifndef KUTTA_EXPLAIN_STEP_ESTIMATE_H
#define KUTTA_EXPLAIN_STEP_ESTIMATE_H

#include "explain/step/narrator.h"

/* Makes a move of the next event, an EVENT_ESTIMATE. */
void narrate_estimate(Narrator *narrator);

/* The moves for the estimates of a multistep formula and of a pair. */
void narrate_bdf_estimate(Narrator *narrator, const Event *estimate);
void narrate_milne_estimate(Narrator *narrator, const Event *estimate);

/* That for a pair at a fixed step, where the run has no use for it. */
void narrate_unused_estimate(Narrator *narrator, const Event *corrected);

/* The value that the attempt ends on if it is accepted, for one unknown; and why, as a sentence. */
double estimate_kept_value(const Narrator *narrator, size_t unknown);
void estimate_say_kept(Narrator *narrator, const double *y);

#endif
