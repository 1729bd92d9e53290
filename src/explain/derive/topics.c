#include "explain/derive/topics.h"

typedef struct {
    const char *title;
    Needs needs;
    Needs later;                       /* those of them that its first parts can do without */
    Derive *derive[METHOD_KIND_COUNT]; /* NULL where the kind has no such derivation */
} TopicRow;

static const TopicRow TAYLOR = {
    .title = "The order, by Taylor expansion",
    .needs = NEED_ORDERS,
    .derive =
        {
            [METHOD_RUNGE_KUTTA] = taylor_of_tableau,
            [METHOD_MULTISTEP] = taylor_of_formula,
            [METHOD_PREDICTOR_CORRECTOR] = taylor_of_pair,
            [METHOD_GALERKIN] = taylor_of_galerkin,
            [METHOD_TAYLOR] = taylor_of_weights,
            [METHOD_PARTITIONED] = taylor_of_paired,
            [METHOD_IMEX] = taylor_of_paired,
        },
};

static const TopicRow STABILITY = {
    .title = "Stability, from the test equation",
    .needs = NEED_ANALYSIS | NEED_REGION | NEED_FINDING | NEED_LIMIT,
    .later = NEED_FINDING | NEED_LIMIT,
    .derive = {[METHOD_RUNGE_KUTTA] = stability_derive_tableau,
               [METHOD_GALERKIN] = stability_derive_galerkin,
               [METHOD_MULTISTEP] = stability_derive_formula,
               [METHOD_PREDICTOR_CORRECTOR] = stability_derive_formula,
               [METHOD_TAYLOR] = stability_derive_taylor,
               [METHOD_PARTITIONED] = stability_derive_oscillator,
               [METHOD_IMEX] = stability_derive_split},
};

static const TopicRow COEFFICIENTS = {
    .title = "Where the coefficients come from",
    .needs = NEED_ANALYSIS,
    .derive = {[METHOD_RUNGE_KUTTA] = coefficients_of_tableau,
               [METHOD_GALERKIN] = coefficients_of_tableau,
               [METHOD_MULTISTEP] = coefficients_of_formula,
               [METHOD_PREDICTOR_CORRECTOR] = coefficients_of_formula,
               [METHOD_TAYLOR] = coefficients_of_taylor,
               [METHOD_PARTITIONED] = coefficients_of_paired,
               [METHOD_IMEX] = coefficients_of_paired},
};

static const TopicRow MODIFIED = {
    .title = "The equation that the method really solves",
    .needs = NEED_MODIFIED | NEED_ERRORS,
    .derive = {[METHOD_RUNGE_KUTTA] = derive_modified_by_trees,
               [METHOD_GALERKIN] = derive_modified_by_trees,
               [METHOD_MULTISTEP] = derive_modified_of_formula,
               [METHOD_PREDICTOR_CORRECTOR] = derive_modified_of_formula,
               [METHOD_TAYLOR] = derive_modified_of_taylor,
               [METHOD_PARTITIONED] = derive_modified_by_trees,
               [METHOD_IMEX] = derive_modified_by_trees},
};

static const TopicRow *const TOPICS[TOPIC_COUNT] = {
    [TOPIC_TAYLOR] = &TAYLOR,
    [TOPIC_STABILITY] = &STABILITY,
    [TOPIC_COEFFICIENTS] = &COEFFICIENTS,
    [TOPIC_MODIFIED] = &MODIFIED,
};

const char *topic_title(Topic topic) {
    return TOPICS[topic]->title;
}

Needs topic_needs(Topic topic) {
    return TOPICS[topic]->needs | NEED_ORDERS;
}

bool topic_has_two_forms(Topic topic, const Method *method) {
    Derive *derive = TOPICS[topic]->derive[method->kind];
    return derive == taylor_of_tableau || derive == taylor_of_galerkin;
}

Derivation topic_derive(const Workspace *workspace, Topic topic, bool trees) {
    const Subject subject = {workspace, workspace_method(workspace), workspace_problem(workspace),
                             trees, ""};
    Derive *derive = TOPICS[topic]->derive[subject.method->kind];
    Derivation derivation = {0};
    if (derive)
        derive(&subject, &derivation);
    if (derivation.count == 0)
        derivation_stop(&derivation, "There is no such derivation for this kind of method.");
    return derivation;
}

Derivation topic_shown(const Workspace *workspace) {
    const Why *why = &workspace->display.why;
    if (!result_has(&workspace->result, topic_needs(why->topic) & ~TOPICS[why->topic]->later))
        return (Derivation){0};
    return topic_derive(workspace, why->topic, why->trees);
}
