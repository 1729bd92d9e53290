#include "explain/layers.h"

static const struct {
    const char *title;
    const char *meaning;
    const char *of_roots; /* where a step has several factors, or NULL if it is the same */
} LAYERS[LAYER_COUNT] = {
    [LAYER_REGION] = {"region", "Where |R(z)| ≤ 1, so that the steps stay bounded.",
                      "Where no root is outside the unit circle, nor repeated on it."},
    [LAYER_EIGENVALUES] = {"hλ", "h times each eigenvalue of ∂f/∂y. + and - move them.", NULL},
    [LAYER_BANDS] = {"bands", "|R(z)|: denser damps more, and each dotted line doubles it.",
                     "The largest |ζ|: denser damps more, and each dotted line doubles it."},
    [LAYER_STAR] = {"star", "Where |R(z)| > |eᶻ|. At order p, p + 1 shaded sectors meet at 0.",
                    "Where a root is larger than |eᶻ|."},
    [LAYER_POLES] = {"poles", "At a pole a step is singular; at a zero it gives y = 0.",
                     "At a pole a step is singular; at a zero a root is 0."},
    [LAYER_EMBEDDED] = {"embedded", "The region of the embedded weights; E is on its stable side.",
                        NULL},
    [LAYER_LOCUS] = {"locus", "Where |R(z)| = 1: for one step, just the region's boundary.",
                     "Where some root has size 1. Only a part of it need bound the region."},
};

const char *layer_title(Layer layer) {
    return LAYERS[layer].title;
}

bool layer_applies(Layer layer, const Method *method) {
    return layer != LAYER_EMBEDDED || has_embedded_region(method);
}

const char *layer_meaning(Layer layer, const Method *method) {
    if (!layer_applies(layer, method))
        return method_has_embedded(method) ? "It is drawn for a single tableau, such as dopri5."
                                           : "This method has no embedded weights; dopri5 has.";
    if (method_splitting(method) != SPLITTING_NONE && layer == LAYER_REGION)
        return "Where the steps stay bounded on the pair's own test equation; ? says which.";
    const bool roots =
        !method_is_one_step(method) || method_splitting(method) == SPLITTING_PARTITION;
    return roots && LAYERS[layer].of_roots ? LAYERS[layer].of_roots : LAYERS[layer].meaning;
}

void layer_show(Plane *plane, Layer layer, bool shown) {
    if (plane_shows(plane, layer) != shown)
        plane->switched[layer] = !plane->switched[layer];
    if (shown && (layer == LAYER_BANDS || layer == LAYER_STAR))
        plane->switched[layer == LAYER_BANDS ? LAYER_STAR : LAYER_BANDS] = false;
}

Needs layers_needs(const Plane *plane) {
    return NEED_REGION | NEED_RUN | NEED_FINDING |
           (plane_shows(plane, LAYER_EMBEDDED) ? NEED_EMBEDDED_REGION : 0);
}
