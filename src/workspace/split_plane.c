#include "workspace/split_plane.h"

#include "base/memory.h"
#include "math/vector.h"
#include "problem/splitting.h"
#include "workspace/cursor.h"

#include <stdlib.h>

void split_plane_free(SplitPlane *plane) {
    if (!plane)
        return;
    free(plane->modes.values);
    region_free(plane->region);
    instance_release(plane->instance);
    cached_method_release(plane->method);
    free(plane);
}

/* On the baseline of the finding, which is the initial value at the start. */
static SplitPlane *find_modes(const Result *result, double t) {
    const Problem *problem = result->instance->problem;
    double *y = NEW(double, problem->size);
    vector_copy(y, problem->y_start, problem->size);
    if (t != problem->t_start)
        baseline_at(&result->finding->assessment.baseline, t, y);
    SplitPlane *plane = NEW(SplitPlane, 1);
    plane->instance = instance_share(result->instance);
    plane->t = t;
    plane->modes = operator_modes(splitting_part(problem, SPLITTING_STIFF, 0), t, y);
    const Modes stiff = operator_modes(splitting_part(problem, SPLITTING_STIFF, 1), t, y);
    for (size_t i = 0; i < stiff.count; i++)
        if (cimag(stiff.values[i]) >= 0 && cabs(stiff.values[i]) > cabs(plane->mu) &&
            isfinite(cabs(stiff.values[i])))
            plane->mu = stiff.values[i];
    free(stiff.values);
    free(y);
    return plane;
}

const SplitPlane *split_plane_of(const Workspace *workspace) {
    const Result *result = &workspace->result;
    CachedMethod *method = workspace->experiment.integrator.method;
    const Region *own = cached_method_region(method);
    if (!own || region_equation(own) != EQUATION_SPLIT || !result->run ||
        !splitting_check(result->instance->problem, SPLITTING_STIFF, &(Error){0}))
        return NULL;
    const size_t sample = cursor_sample(workspace);
    const bool moves = !result->instance->problem->constant_jacobian;
    const double t = moves && result_has(result, NEED_FINDING) && result->finding
                         ? run_sample(result->run, sample)->t
                         : result->instance->problem->t_start;
    SplitPlane **kept = overlays_split_plane(workspace->overlays);
    if (!*kept || (*kept)->instance != result->instance || (*kept)->t != t) {
        split_plane_free(*kept);
        *kept = find_modes(result, t);
    }
    SplitPlane *plane = *kept;
    const double h = spectrum_step_after(result->run, sample);
    if (plane->method != method || plane->h != h) {
        region_free(plane->region);
        cached_method_release(plane->method);
        plane->method = cached_method_share(method);
        plane->h = h;
        plane->region = region_of_imex(cached_method_get(method), h * plane->mu);
    }
    return plane;
}

const Region *split_plane_region(const Workspace *workspace) {
    const SplitPlane *plane = split_plane_of(workspace);
    return plane ? plane->region : cached_method_region(workspace->experiment.integrator.method);
}

Needs split_plane_needs(const Workspace *workspace) {
    const bool of_problem = method_splitting(workspace_method(workspace)) == SPLITTING_STIFF;
    return of_problem ? NEED_REGION | NEED_RUN | NEED_FINDING : NEED_REGION;
}
