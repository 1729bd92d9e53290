/* What the errors at many step sizes show of the stable limit. */
#ifndef KUTTA_EXPLAIN_VERDICT_SWEEP_H
#define KUTTA_EXPLAIN_VERDICT_SWEEP_H

#include "workspace/result.h"

/* Adds a few sentences. The result must have NEED_SWEEP. */
void sweep_explain(const Result *result, Text *out);

#endif
