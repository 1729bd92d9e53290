/* The z-plane of an IMEX pair. Its R has two arguments, so the region is that of the explicit
 * part's z = hλ at one value w = hμ of the implicit part's: the largest, at the time cursor. */
#ifndef KUTTA_WORKSPACE_SPLIT_PLANE_H
#define KUTTA_WORKSPACE_SPLIT_PLANE_H

#include "workspace/workspace.h"

struct SplitPlane {
    Modes modes; /* the λ of the explicit part */
    double h;
    Region *region;

    /* What these were found for. */
    Instance *instance;
    CachedMethod *method;
    double t;
    double complex mu;
};

/* Accepts NULL. */
void split_plane_free(SplitPlane *plane);

/* NULL unless an IMEX pair is running, and NEED_REGION is met. The workspace keeps it, and it holds
 * until the cursor or the experiment changes. */
const SplitPlane *split_plane_of(const Workspace *workspace);

/* The region to draw for a method of any kind. NULL until NEED_REGION is met. */
const Region *split_plane_region(const Workspace *workspace);

/* For that region to be final. */
Needs split_plane_needs(const Workspace *workspace);

#endif
