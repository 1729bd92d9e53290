/* Looking quantities up; and those of the display. */
#include "lesson/quantity.h"

#include "base/memory.h"
#include "base/names.h"
#include "explain/layers.h"
#include "explain/verdict/readout.h"
#include "figure/plots.h"
#include "workspace/cursor.h"
#include "workspace/pins.h"

#include <math.h>
#include <string.h>

static const Quantity *const PARTS[] = {RUN_QUANTITIES, STEP_QUANTITIES, METHOD_QUANTITIES,
                                        DISPLAY_QUANTITIES};

void quantity_add_names(Strings *names, const char *text) {
    for (size_t i = 0; i < COUNT_OF(PARTS); i++)
        for (const Quantity *row = PARTS[i]; row->name; row++)
            if (!text || strstr(text, row->name))
                strings_add(names, row->name);
}

const Quantity *quantity_find(const char *name) {
    for (size_t i = 0; i < COUNT_OF(PARTS); i++)
        for (const Quantity *row = PARTS[i]; row->name; row++)
            if (strcmp(row->name, name) == 0)
                return row;
    return NULL;
}

bool quantity_is(const Query *query, const char *word, bool *holds, Error *error) {
    const Quantity *quantity = query->quantity;
    size_t index = 0;
    if (quantity->choices && !names_choose(word, quantity->choices, &index, error))
        return false;
    if (quantity->is)
        return quantity->is(query, word, holds, error);
    Text actual = {0};
    quantity->word(query, &actual);
    *holds = names_match(text_string(&actual), word);
    text_free(&actual);
    return true;
}

double quantity_part(const Query *query, double complex z) {
    const int part = query->quantity->variant;
    return part == COMPLEX_REAL ? creal(z) : part == COMPLEX_IMAGINARY ? cimag(z) : cabs(z);
}

enum {
    VIEW,
    PANEL,
    ENLARGED,
    STUDY,
    NORM,
    REFINE,
    SHOWN,
    MAP,
    TABLE,
    PHASE,
    PLAYING,
    CONVEX,
    MOVE,
    PINS,
    OVERLAYS
};

static double setting(const Query *query) {
    const Display *display = &query->workspace->display;
    size_t overlays = 0;
    for (size_t i = 0; i < PLANE_MAX_OVERLAYS; i++)
        overlays += display->plane.overlays[i][0] != '\0';
    const size_t values[] = {
        [VIEW] = display->view,
        [PANEL] = panel_page(display->panel, workspace_method(query->workspace)),
        [ENLARGED] = display->enlarged,
        [STUDY] = display->study,
        [NORM] = query->workspace->experiment.integrator.norm,
        [REFINE] = query->workspace->experiment.integrator.refine,
        [SHOWN] = plot_shown_choice(query->workspace),
        [MAP] = display->map,
        [TABLE] = display->table,
        [PHASE] = display->solution == SOLUTION_PHASE,
        [PLAYING] = display->playback.playing,
        [CONVEX] = display->convex,
        [MOVE] = display->cursor.move,
        [PINS] = pins_in_use(query->workspace),
        [OVERLAYS] = overlays,
    };
    return (double)values[query->quantity->variant];
}

static void setting_word(const Query *query, Text *out) {
    text_add(out, names_at(query->quantity->choices, (size_t)setting(query)));
}

static void layer_words(const Query *query, Text *out) {
    const size_t start = out->length;
    for (Layer layer = 0; layer < LAYER_COUNT; layer++)
        if (plane_shows(&query->workspace->display.plane, layer))
            text_printf(out, "%s%s", out->length > start ? ", " : "", layer_title(layer));
}

static bool layer_is(const Query *query, const char *word, bool *holds, Error *error) {
    size_t layer = 0;
    const bool ok = names_choose(word, LAYER_CHOICES, &layer, error);
    *holds = plane_shows(&query->workspace->display.plane, (Layer)layer);
    return ok;
}

static double cursor_step(const Query *query) {
    const Workspace *workspace = query->workspace;
    return (double)(workspace->display.view == VIEW_STAGES
                        ? cursor_open_step(workspace)
                        : run_sample(workspace->result.run, cursor_sample(workspace))->step);
}

static double point(const Query *query) {
    Readout readout;
    return readout_of(query->workspace, &readout) ? quantity_part(query, readout.z) : NAN;
}

static double point_growth(const Query *query) {
    Readout readout;
    return readout_of(query->workspace, &readout) ? readout.growth : NAN;
}

#define NEED_POINT (NEED_REGION | NEED_RUN | NEED_FINDING)

/* clang-format off */
const Quantity DISPLAY_QUANTITIES[] = {
    {"view", .word = setting_word, .variant = VIEW, .choices = VIEW_CHOICES},
    {"panel", .word = setting_word, .variant = PANEL, .choices = CHOICES(PANEL_NAMES)},
    {"enlarged", .word = setting_word, .variant = ENLARGED, .choices = PANE_CHOICES},
    {"study", .word = setting_word, .variant = STUDY, .choices = &STUDY_CHOICES},
    {"study_norm", .word = setting_word, .variant = NORM, .choices = NORM_CHOICES},
    {"refinement", .word = setting_word, .variant = REFINE, .choices = REFINE_CHOICES},
    {"shown_plot", .word = setting_word, .variant = SHOWN, .choices = &ERROR_PANE_CHOICES},
    {"layer", .word = layer_words, .is = layer_is},
    {"table", .value = setting, .variant = TABLE},
    {"map", .value = setting, .variant = MAP},
    {"phase", .value = setting, .variant = PHASE},
    {"playing", .value = setting, .variant = PLAYING},
    {"convex", .value = setting, .variant = CONVEX},
    {"pins", .value = setting, .variant = PINS},
    {"overlays", .value = setting, .variant = OVERLAYS},
    {"cursor_step", NEED_RUN, .value = cursor_step},
    {"cursor_stage", .value = setting, .variant = MOVE},
    {"point_re", NEED_POINT, point, .variant = COMPLEX_REAL},
    {"point_im", NEED_POINT, point, .variant = COMPLEX_IMAGINARY},
    {"point_growth", NEED_POINT, .value = point_growth},
    {0},
};
/* clang-format on */
