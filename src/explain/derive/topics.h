/* The one table of derivations: a row for each topic and kind of method. */
#ifndef KUTTA_EXPLAIN_DERIVE_TOPICS_H
#define KUTTA_EXPLAIN_DERIVE_TOPICS_H

#include "explain/derive/derivation.h"
#include "workspace/workspace.h"

/* What a derivation is about. */
typedef struct {
    const Workspace *workspace; /* its row's needs are met, but for the later ones */
    const Method *method;
    const Problem *problem;
    bool trees;             /* as in Why */
    const char *as_tableau; /* how the method comes to have a tableau, as a sentence; or "" */
} Subject;

/* For a topic that needs it. */
static inline const Analysis *subject_analysis(const Subject *subject) {
    return cached_method_analysis(subject->workspace->experiment.integrator.method);
}

static inline const Orders *subject_orders(const Subject *subject) {
    return cached_method_orders(subject->workspace->experiment.integrator.method);
}

/* Adds the lines. It runs between two keys after every edit, so it takes a few milliseconds at the
 * most: what is slow comes from the workspace, as a need, or is left out. */
typedef void Derive(const Subject *subject, Derivation *derivation);

/* Each topic has a folder. */
Derive taylor_of_tableau, taylor_of_galerkin, taylor_of_paired, taylor_of_formula, taylor_of_pair,
    taylor_of_weights;
Derive stability_derive_tableau, stability_derive_galerkin, stability_derive_formula,
    stability_derive_taylor, stability_derive_oscillator, stability_derive_split;
Derive coefficients_of_tableau, coefficients_of_formula, coefficients_of_taylor,
    coefficients_of_paired;
Derive derive_modified_by_trees, derive_modified_of_formula, derive_modified_of_taylor;

/* "Why the method has its order". */
const char *topic_title(Topic topic);
Needs topic_needs(Topic topic);

/* Whether it can be derived both with trees and without. */
bool topic_has_two_forms(Topic topic, const Method *method);

/* The needs must be met. It has one line at least. The caller frees it. */
Derivation topic_derive(const Workspace *workspace, Topic topic, bool trees);

/* That which the display asks for. It has no lines, or is waiting, until its needs are met. */
Derivation topic_shown(const Workspace *workspace);

#endif
