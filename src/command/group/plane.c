#include "command/group/groups.h"

#include "explain/json.h"
#include "explain/layers.h"
#include "explain/verdict/readout.h"
#include "expr/exact.h"
#include "expr/imaginary.h"
#include "figure/window.h"
#include "report/report.h"

#include <math.h>
#include <string.h>

enum { PAN_LEFT, PAN_RIGHT, PAN_UP, PAN_DOWN };
#define PAN_CHOICES                                                                                \
    CHOICES([PAN_LEFT] = "left", [PAN_RIGHT] = "right", [PAN_UP] = "up", [PAN_DOWN] = "down")
#define SIDE_CHOICES CHOICES(SIDE_NAMES, [SIDE_COUNT] = "next")

static Plane *plane_of(const Call *call) {
    return &call->workspace->display.plane;
}

static bool command_layer(Call *call) {
    size_t layer = 0;
    if (!call_expect_words(call, 1, 2) ||
        !names_choose(call->words.items[0], LAYER_CHOICES, &layer, &call->reply->error))
        return false;
    call_drop_word(call, 0);
    bool shown = plane_shows(plane_of(call), (Layer)layer);
    if (!call_switch(call, &shown))
        return false;
    layer_show(plane_of(call), (Layer)layer, shown);
    if (shown)
        call_note(call, "%s", layer_meaning((Layer)layer, workspace_method(call->workspace)));
    return true;
}

static bool command_side(Call *call) {
    static const char *const notes[SIDE_COUNT] = {
        [SIDE_AUTO] = "Beside the plane: the plots that suit the method and have room.",
        [SIDE_STEPS] =
            "Beside the plane: the steps on y' = λy at the cursor, against the true solution.",
        [SIDE_ROOTS] = "Beside the plane: what a step multiplies y by, against the unit circle.",
        [SIDE_NONE] = "The plane has the whole width.",
    };
    size_t side = 0;
    if (!call_choose(call, SIDE_CHOICES, &side))
        return false;
    Plane *plane = plane_of(call);
    plane->side = (Side)(side < SIDE_COUNT ? side : (plane->side + 1) % SIDE_COUNT);
    call_note(call, "%s", notes[plane->side]);
    return true;
}

static bool read_out(Call *call, Needs needs, Readout *readout) {
    workspace_prepare(call->workspace, needs);
    return readout_of(call->workspace, readout) ||
           call_fail(call, "the region is still being computed");
}

static bool read_point(Call *call, const char *text, double complex *z) {
    return imaginary_evaluate(text, z, &call->reply->error) &&
           (fmax(fabs(creal(*z)), fabs(cimag(*z))) <= PLANE_EXTENT ||
            call_fail(call, "%s is too far out: the plane ends at 1e12", text));
}

static bool place_cursor(Call *call, const char *text) {
    Plane *plane = plane_of(call);
    const bool follows = names_match(text, "auto");
    double complex z = 0;
    if (!follows && !read_point(call, text, &z))
        return false;
    plane->placed = !follows;
    plane->cursor = plane->typed = z;
    if (plane->framed && !follows && !window_holds(plane->window, z))
        window_choose(plane, (Window){z, plane->window.half_width, plane->window.half_height});
    return true;
}

static void report_as_json(const Readout *readout, Reply *reply) {
    const Factors *factors = &readout->factors;
    json_t *list = json_array();
    for (size_t i = 0; i < factors->count; i++)
        json_array_insert_new(list, i == factors->principal ? 0 : i,
                              json_complex(factors->values[i]));
    json_finish(json_pack("{so sb sb so so so}", "z", json_complex(readout->z), "estimated",
                          readout->estimated, "stable", readout->standing != STANDING_OUTSIDE,
                          "growth", json_double(readout->growth), "factors", list, "exp_z",
                          json_complex(cexp(readout->exponent))),
                &reply->report);
    reply->verbatim = true;
}

static void report_in_words(const Workspace *workspace, const Readout *readout, Text *out) {
    Text words = {0};
    text_printf(&words, "%s  ", verdict_name(readout_verdict(readout)));
    readout_explain(readout, &words);
    text_add(&words, "\n");
    readout_add_factor(readout, &words);
    text_add(&words, "\n");
    readout_add_truth(readout, &words);
    report_add_wrapped(text_string(&words), workspace->charset, out);
    for (size_t i = 0; i < PLANE_MAX_OVERLAYS; i++)
        if (readout_add_overlay(workspace, i, readout->z, out))
            text_add(out, "\n");
    text_free(&words);
}

/* On the screen the Stability view is the report. */
static bool command_point(Call *call) {
    Workspace *workspace = call->workspace;
    const bool json = call_take_flag(call, "--json");
    if (!call_expect_words(call, 0, SIZE_MAX))
        return false;
    const char *text = call_path(call);
    if (*text && !place_cursor(call, text))
        return false;
    if (workspace->live && !json) {
        workspace->display.view = VIEW_STABILITY;
        return true;
    }
    Readout readout;
    if (!read_out(call, readout_needs(workspace), &readout))
        return false;
    if (json)
        report_as_json(&readout, call->reply);
    else
        report_in_words(workspace, &readout, &call->reply->report);
    return true;
}

static bool present_window(Call *call, Window *window, double complex *cursor) {
    Readout readout;
    if (!read_out(call, layers_needs(plane_of(call)), &readout))
        return false;
    *window = window_of_plane(call->workspace, readout.region);
    /* A stiff problem's hλ is out of sight, and is not what the user is looking at. */
    *cursor = readout.follows && !window_holds(*window, readout.z) ? window->middle : readout.z;
    return true;
}

static bool command_zoom(Call *call) {
    double factor = names_match(call->text, "in") ? 2 : names_match(call->text, "out") ? 0.5 : 0;
    if (factor == 0 &&
        (!exact_evaluate_double(call->text, &factor, &call->reply->error) || factor <= 0))
        return call_fail(call, "expected in, out or a positive factor, not \"%s\"", call->text);
    Window window;
    double complex cursor = 0;
    if (!present_window(call, &window, &cursor))
        return false;
    window_choose(plane_of(call), window_zoomed(window, factor, cursor));
    return true;
}

static bool command_pan(Call *call) {
    static const double complex directions[] = {
        [PAN_LEFT] = -1, [PAN_RIGHT] = 1, [PAN_UP] = I, [PAN_DOWN] = -I};
    size_t direction = 0;
    Window window;
    double complex cursor = 0;
    if (!call_choose(call, PAN_CHOICES, &direction) || !present_window(call, &window, &cursor))
        return false;
    window.middle += directions[direction] * fmax(window.half_width, window.half_height) / 3;
    window_choose(plane_of(call), window);
    return true;
}

static bool command_frame(Call *call) {
    Plane *plane = plane_of(call);
    if (names_match(call->text, "auto")) {
        plane->framed = false;
        plane->typed = plane->placed ? plane->cursor : 0;
        return true;
    }
    Strings corners = strings_split(call->text, ',');
    double complex a = 0, b = 0;
    const bool ok = corners.count == 2
                        ? read_point(call, string_trim(corners.items[0]), &a) &&
                              read_point(call, string_trim(corners.items[1]), &b)
                        : call_fail(call, "expected auto, or two corners such as -4-3i, 1+3i");
    strings_free(&corners);
    if (!ok)
        return false;
    const double size = cabs(a - b);
    if (size < PLANE_LEAST_SIDE)
        return call_fail(call, "the two corners must differ");
    window_choose(plane, (Window){(a + b) / 2, fmax(fabs(creal(a - b)) / 2, size / 100),
                                  fmax(fabs(cimag(a - b)) / 2, size / 100)});
    return true;
}

/* The slot that holds this name, or PLANE_MAX_OVERLAYS. "" finds a free one. */
static size_t overlay_slot(const Plane *plane, const char *name) {
    size_t slot = 0;
    while (slot < PLANE_MAX_OVERLAYS && strcmp(plane->overlays[slot], name) != 0)
        slot++;
    return slot;
}

static bool add_overlay(Call *call, CachedMethod *method, size_t slot) {
    Plane *plane = plane_of(call);
    const char *name = overlays_keep(call->workspace->overlays, method);
    if (slot == PLANE_MAX_OVERLAYS)
        slot = overlay_slot(plane, name);
    if (slot == PLANE_MAX_OVERLAYS)
        slot = overlay_slot(plane, "");
    if (slot == PLANE_MAX_OVERLAYS)
        return call_fail(call, "four regions are kept already: K or \"unoverlay\" drops one");
    if (strlen(name) >= PLANE_NAME_SIZE)
        return call_fail(call, "that name is too long to keep: save the method under a short one");
    snprintf(plane->overlays[slot], PLANE_NAME_SIZE, "%s", name);
    call_note(call, "%s is kept as %c, which stands on the stable side of its outline.", name,
              plane_overlay_letter(slot));
    return true;
}

static bool command_overlay(Call *call) {
    const char *letter = NULL;
    size_t slot = PLANE_MAX_OVERLAYS;
    if (!call_take_value(call, "--as", &letter) ||
        (letter && !names_choose(letter, CHOICES("A", "B", "C", "D"), &slot, &call->reply->error)))
        return false;
    CachedMethod *method = call_open_method(call);
    const bool ok = method && add_overlay(call, method, slot);
    cached_method_release(method);
    return ok;
}

static bool command_unoverlay(Call *call) {
    Plane *plane = plane_of(call);
    const bool all = names_match(call->text, "all");
    bool dropped = false;
    for (size_t i = PLANE_MAX_OVERLAYS; i-- > 0 && (all || !dropped);) {
        char *name = plane->overlays[i];
        const char letter[] = {plane_overlay_letter(i), 0};
        if (*name && (all || !*call->text || names_match(call->text, name) ||
                      names_match(call->text, letter))) {
            memset(name, 0, PLANE_NAME_SIZE);
            dropped = true;
        }
    }
    if (dropped || all)
        return true;
    return *call->text ? call_fail(call, "no region is kept as \"%s\"", call->text)
                       : call_fail(call, "no region is kept: k keeps this method's");
}

/* clang-format off */
static const Command COMMANDS[] = {
    {"point", "[Z|auto] [--json]", "read out a point such as -1+2i; auto is hλ",
     .run = command_point, .choices = CHOICES("auto", "--json"), .staging = true},
    {"layer", "NAME [on|off]", "show or hide a layer of the z-plane",
     .run = command_layer, .choices = LAYER_CHOICES, .staging = true},
    {"overlay", "[METHOD] [--as A|B|C|D]", "keep a method's region, or this one's, to compare",
     .run = command_overlay, .offer = OFFER_METHODS, .staging = true},
    {"unoverlay", "[METHOD|LETTER|all]", "drop a region that was kept, or the last one",
     .run = command_unoverlay, .choices = CHOICES("all"), .staging = true},
    {"zoom", "in|out|FACTOR", "magnify the plane about its cursor",
     .run = command_zoom, .choices = CHOICES("in", "out"), .staging = true},
    {"pan", "left|right|up|down", "look further that way",
     .run = command_pan, .choices = PAN_CHOICES, .staging = true},
    {"frame", "auto|Z, Z", "fit the plane to the region, or to two corners",
     .run = command_frame, .choices = CHOICES("auto"), .staging = true},
    {"side", "auto|steps|roots|none|next", "choose the plot beside the plane",
     .run = command_side, .choices = SIDE_CHOICES, .staging = true},
};
/* clang-format on */

const CommandGroup PLANE_COMMANDS = {"The z-plane", COMMANDS, COUNT_OF(COMMANDS)};
