#include "tui/view/views.h"

#include "base/numeral.h"
#include "explain/layers.h"
#include "explain/verdict/readout.h"
#include "figure/plane.h"
#include "tui/widget/panels.h"

#include <math.h>
#include <string.h>

enum {
    ROOM_FOR_LIST = 140, /* columns */
    ROOM_FOR_TWO = 16,   /* rows, for two plots beside the plane */
    ROOM_FOR_CIRCLE = 26,
    ROOM_FOR_READOUT = 15, /* rows, for the readout under the plots */
    ROOM_FOR_COLUMN = 78,  /* columns, for the readout beside them */
    LIST_WIDTH = 32,
    COLUMN_WIDTH = 21,
};
enum { STRETCH_ROWS = 5, ROOM_FOR_STRETCHES = 34, WORD_WIDTH = 10, GAP = 3 };

static const char LAYER_KEYS[LAYER_COUNT] = {
    [LAYER_REGION] = 's', [LAYER_EIGENVALUES] = 'x', [LAYER_BANDS] = 'g', [LAYER_STAR] = '*',
    [LAYER_POLES] = '0',  [LAYER_EMBEDDED] = 'w',    [LAYER_LOCUS] = 'c',
};

/* Rounding must not put a power of ten, a digit or a multiple of a step just short of itself. */
static const double LOG_SLACK = 1e-9, DIGIT_SLACK = 1e-3, STEP_SLACK = 1e-6;

struct ViewState {
    Frame frame; /* of the plane, as it was last drawn */
};

/* The largest of 1, 2 or 5 times a power of ten that is at most `most`. */
static double round_step(double most) {
    const double power = pow(10, floor(log10(most) + LOG_SLACK));
    const double leading = most / power + DIGIT_SLACK;
    return power * (leading >= 5 ? 5 : leading >= 2 ? 2 : 1);
}

static Point cell_size(const Frame *frame) {
    return (Point){(frame->x.high - frame->x.low) / (frame->rect.width - 1),
                   (frame->y.high - frame->y.low) / (frame->rect.height - 1)};
}

/* The double nearest to a decimal multiple of `step`, so that it reads out as one would type it.
 * Adding 0 turns −0 into 0. */
static double multiple(double count, double step) {
    return step < 1 ? count / nearbyint(1 / step) + 0.0 : count * step + 0.0;
}

static double snapped(double value, double step) {
    return multiple(nearbyint(value / step), step);
}

/* The next multiple of `step` in a direction, which is -1, 0 or 1. */
static double moved(double value, double step, int direction) {
    if (direction == 0)
        return value;
    return multiple(direction * (floor(direction * value / step + STEP_SLACK) + 1), step);
}

static void place_cursor(Plane *plane, Point at) {
    plane->placed = true;
    plane->cursor = CMPLX(fmax(-PLANE_EXTENT, fmin(at.x, PLANE_EXTENT)),
                          fmax(-PLANE_EXTENT, fmin(at.y, PLANE_EXTENT)));
}

static bool in_sight(const Frame *frame, Point at) {
    const Point place = frame_place(frame, at);
    return place.x >= 0 && place.x < frame->rect.width && place.y >= 0 &&
           place.y < frame->rect.height;
}

/* The cursor goes by round steps of about a cell. From out of sight it first comes to the edge; at
 * the edge it takes the window along. */
static void move_cursor(Screen *screen, Key key) {
    const Frame *frame = &screen->states[VIEW_STABILITY]->frame;
    Readout readout;
    if (frame->rect.width == 0 || !readout_of(screen->workspace, &readout))
        return;
    const Point cell = cell_size(frame);
    const Point step = {round_step(1.9 * cell.x), round_step(1.9 * cell.y)};
    const int across = (key == K_RIGHT) - (key == K_LEFT), up = (key == K_UP) - (key == K_DOWN);
    Point at = {creal(readout.z), cimag(readout.z)};
    if (!in_sight(frame, at))
        at = (Point){
            snapped(fmax(frame->x.low + step.x, fmin(at.x, frame->x.high - step.x)), step.x),
            snapped(fmax(frame->y.low + step.y, fmin(at.y, frame->y.high - step.y)), step.y)};
    else if (readout.follows)
        at = (Point){across ? at.x : snapped(at.x, step.x), up ? at.y : snapped(at.y, step.y)};
    at = (Point){moved(at.x, step.x, across), moved(at.y, step.y, up)};
    place_cursor(&screen->workspace->display.plane, at);
    if (!in_sight(frame, at))
        screen_run(screen, "pan %s",
                   across < 0   ? "left"
                   : across > 0 ? "right"
                   : up > 0     ? "up"
                                : "down");
}

static void toggle_layer(Screen *screen, Key key) {
    for (Layer layer = 0; layer < LAYER_COUNT; layer++)
        if ((Key)LAYER_KEYS[layer] == key)
            screen_run(screen, "layer %s", LAYER_CHOICES->names[layer]);
}

/* clang-format off */
static const Binding BINDINGS[] = {
    {"Arrows", "move z", "move the cursor z; or click, or type :point -1+2i",
     {{K_LEFT, .act = move_cursor}, {K_RIGHT, .act = move_cursor},
      {K_UP, .act = move_cursor}, {K_DOWN, .act = move_cursor}}},
    {"Home", "z = hλ", "let the cursor follow the problem's hλ again", {{K_HOME, .command = "point auto"}}},
    {"i/o", "zoom", "zoom in or out about the cursor; also PgUp, PgDn and the wheel",
     {{'i', .command = "zoom in"}, {K_PAGE_UP, .command = "zoom in"},
      {K_WHEEL_UP, .command = "zoom in"}, {'o', .command = "zoom out"},
      {K_PAGE_DOWN, .command = "zoom out"}, {K_WHEEL_DOWN, .command = "zoom out"}}},
    {"Shift-Arrows", "pan", "pan; so does moving the cursor past an edge",
     {{K_SHIFT_LEFT, .command = "pan left"}, {K_SHIFT_RIGHT, .command = "pan right"},
      {K_SHIFT_UP, .command = "pan up"}, {K_SHIFT_DOWN, .command = "pan down"}}},
    {"E", "eigenvalues", "list the eigenvalues, and the stiffness ratio", {{'E', .command = "spectrum"}}},
    {"f", "fit", "fit the plane to the region again", {{'f', .command = "frame auto"}}},
    {"s", "region", "layer: the region of stability", {{'s', "layer", toggle_layer}}},
    {"x", "hλ", "layer: the problem's hλ", {{'x', "layer", toggle_layer}}},
    {"g", "bands", "layer: the growth in one step, as bands", {{'g', "layer", toggle_layer}}},
    {"*", "star", "layer: the order star", {{'*', "layer", toggle_layer}}},
    {"0", "poles", "layer: poles and zeros", {{'0', "layer", toggle_layer}}},
    {"w", "embedded", "layer: the region of the embedded weights", {{'w', "layer", toggle_layer}}},
    {"c", "locus", "layer: the boundary locus", {{'c', "layer", toggle_layer}}},
    {"k", "keep", "keep this region to compare with; or type :overlay rk4", {{'k', .command = "overlay"}}},
    {"K", "drop", "drop the last region that was kept", {{'K', .command = "unoverlay"}}},
    {"v", "side plot", "choose the plot beside the plane, or none", {{'v', .command = "side next"}}},
};
/* clang-format on */

static const char *hints(const Screen *screen) {
    const Plane *plane = &screen->workspace->display.plane;
    if (plane->framed)
        return "Arrows i/o f v Shift-Arrows k m +/- Home p :";
    for (size_t i = 0; i < PLANE_MAX_OVERLAYS; i++)
        if (*plane->overlays[i])
            return "Arrows i/o m k K v +/- Home p :";
    return plane->placed ? "Arrows Home i/o v m k +/- Shift-Arrows p :"
                         : "Arrows i/o v +/- m k Shift-Arrows p r :";
}

static Needs more_needs(const Screen *screen) {
    return layers_needs(&screen->workspace->display.plane);
}

static bool input(Screen *screen, Input event) {
    const Frame *frame = &screen->states[VIEW_STABILITY]->frame;
    Point at;
    if (event.kind != INPUT_CLICK || !frame_value_at(frame, event.x, event.y, &at))
        return false;
    const Point cell = cell_size(frame);
    place_cursor(
        &screen->workspace->display.plane,
        (Point){snapped(at.x, round_step(0.9 * cell.x)), snapped(at.y, round_step(0.9 * cell.y))});
    return true;
}

/* A layer that is shown has brackets, like the present view's tab. */
static void draw_layer_name(const Workspace *workspace, Layer layer, Rect *line, Canvas *canvas) {
    const bool shown = plane_shows(&workspace->display.plane, layer);
    canvas_write(canvas, line, ROLE_TITLE, shown ? "[" : "");
    canvas_printf(canvas, line, ROLE_KEY, "%c", LAYER_KEYS[layer]);
    canvas_printf(canvas, line, shown ? ROLE_TITLE : ROLE_PLAIN, " %s%s", layer_title(layer),
                  shown ? "]" : "");
}

/* The layers with their keys, on one line. */
static void draw_layer_bar(const Workspace *workspace, Rect line, Canvas *canvas) {
    const int gap = line.width < 76 ? 1 : 2;
    for (Layer layer = 0; layer < LAYER_COUNT; layer++) {
        if (layer_applies(layer, workspace_method(workspace)) &&
            canvas_measure(canvas, layer_title(layer)) + 4 <= line.width) {
            draw_layer_name(workspace, layer, &line, canvas);
            rect_cut_left(&line, gap);
        }
    }
}

static void add_stretch(const char *axis, double reach, bool imaginary, Text *out) {
    if (reach == 0)
        text_printf(out, "No stretch of the %s axis from 0 is stable.\n", axis);
    else if (isinf(reach))
        text_printf(out, "All of the %s axis is stable.\n", axis);
    else
        text_printf(out, "The %s axis is stable from 0 to %s.\n", axis,
                    (imaginary ? numeral_complex(0, reach, 4) : numeral(-reach, 4)).text);
}

/* The same as a list that explains each. */
static void draw_layer_list(const Workspace *workspace, const Region *region, Rect area,
                            Canvas *canvas) {
    if (area.height >= ROOM_FOR_STRETCHES) {
        Text text = {0};
        if (!test_equation_of(region)->mirrored)
            add_stretch("negative real", region_reach(region, -1), false, &text);
        add_stretch("imaginary", region_reach(region, I), true, &text);
        canvas_heading(canvas, &area, "Along the axes");
        Rect words = rect_cut_top(&area, STRETCH_ROWS);
        rect_cut_left(&words, 1);
        canvas_paragraph(canvas, &words, ROLE_PLAIN, string_trim(text.data));
        text_free(&text);
    }
    canvas_heading(canvas, &area, "Layers");
    rect_cut_left(&area, 1);
    for (Layer layer = 0; layer < LAYER_COUNT; layer++) {
        const char *meaning = layer_meaning(layer, workspace_method(workspace));
        const bool shown = plane_shows(&workspace->display.plane, layer);
        const int rows = canvas_paragraph_rows(canvas, area.width - 3, meaning);
        if (!layer_applies(layer, workspace_method(workspace)))
            continue;
        Rect line = rect_cut_top(&area, 1);
        rect_cut_left(&line, !shown);
        draw_layer_name(workspace, layer, &line, canvas);
        if (area.height - rows < (shown ? 1 : 4) * (int)(LAYER_COUNT - 1 - layer))
            continue;
        Rect words = rect_cut_top(&area, rows);
        rect_cut_left(&words, 3);
        canvas_paragraph(canvas, &words, shown ? ROLE_PLAIN : ROLE_FAINT, meaning);
    }
}

/* Sets pieces of text in rows without breaking one, as far as the area reaches. Returns how many
 * rows they all take. */
static int draw_pieces(const Strings *pieces, Rect area, Canvas *canvas) {
    int rows = 0;
    Rect line = {0};
    for (size_t i = 0; i < pieces->count; i++) {
        const int width = canvas_measure(canvas, pieces->items[i]);
        if (width > line.width)
            line = (Rect){area.x, area.y + rows++, area.width, 1};
        Rect place = rect_cut_left(&line, width + GAP);
        if (rows <= area.height)
            canvas_write(canvas, &place, ROLE_PLAIN, pieces->items[i]);
    }
    return rows;
}

static void add_piece(Strings *pieces, Text *text) {
    strings_add(pieces, text_string(text));
    text_free(text);
}

static void draw_overlay_values(const Workspace *workspace, double complex z, Rect *area,
                                Canvas *canvas) {
    Strings pieces = {0};
    Text text = {0};
    int usual_width = 0;
    for (size_t i = 0; i < PLANE_MAX_OVERLAYS; i++) {
        if (readout_add_overlay(workspace, i, z, &text)) {
            add_piece(&pieces, &text);
            usual_width += canvas_measure(canvas, workspace->display.plane.overlays[i]) +
                           (int)strlen("A : 0.1234, unstable") + GAP;
        }
    }
    const int rows = int_max((usual_width + area->width) / (area->width + 1),
                             draw_pieces(&pieces, (Rect){.width = area->width - 2}, canvas));
    draw_pieces(&pieces, rect_inset(rect_cut_bottom(area, rows), 1, 0), canvas);
    strings_free(&pieces);
}

static Strings values_of(const Readout *readout) {
    Strings values = {0};
    Text text = {0};
    readout_add_factor(readout, &text);
    add_piece(&values, &text);
    readout_add_truth(readout, &text);
    add_piece(&values, &text);
    return values;
}

/* For a low view: the words in a column cut off the right of *area, and the values on `line`. */
static void draw_readout_column(const Workspace *workspace, const Readout *readout, int width,
                                Rect *area, Rect line, Canvas *canvas) {
    Strings values = values_of(readout);
    Text text = {0};
    Rect column = rect_cut_right(area, width);
    draw_overlay_values(workspace, readout->z, area, canvas);
    canvas_heading(canvas, &column, "At the cursor");
    rect_cut_left(&column, 1);
    panel_row(&column, verdict_role(readout_verdict(readout)),
              verdict_name(readout_verdict(readout)), canvas);
    readout_explain(readout, &text);
    char *size = strstr(text.data, " |R|");
    if (size) /* so that "|R| < 1" is not broken */
        *size = '\n';
    canvas_paragraph(canvas, &column, ROLE_PLAIN, text_string(&text));
    draw_pieces(&values, line, canvas);
    strings_free(&values);
    text_free(&text);
}

/* Cuts the rows that it uses off the bottom of *area. */
static void draw_readout(const Workspace *workspace, const Readout *readout, Rect *area,
                         Canvas *canvas) {
    const int width = area->width - 2;
    Strings values = values_of(readout);
    Text text = {0};
    draw_overlay_values(workspace, readout->z, area, canvas);
    readout_explain(readout, &text);
    const int rows = canvas_paragraph_rows(canvas, width - WORD_WIDTH, text_string(&text)) +
                     draw_pieces(&values, (Rect){.width = width}, canvas);
    /* Enough for nearly any point, so that the plots stay still as the cursor moves. */
    const int usual = width < 78 ? 4 : width < (readout->roots ? 150 : 100) ? 3 : 2;
    Rect block = rect_inset(rect_cut_bottom(area, int_max(rows, usual)), 1, 0);
    Rect words = block;
    Rect word = rect_cut_left(&words, WORD_WIDTH);
    canvas_write(canvas, &word, verdict_role(readout_verdict(readout)),
                 verdict_name(readout_verdict(readout)));
    canvas_paragraph(canvas, &words, ROLE_PLAIN, text_string(&text));
    rect_cut_top(&block, words.y - block.y);
    draw_pieces(&values, block, canvas);
    strings_free(&values);
    text_free(&text);
}

static void draw_side(Side side, const Readout *readout, Rect area, Canvas *canvas) {
    if (side == SIDE_AUTO && area.height >= (readout->roots ? ROOM_FOR_TWO : ROOM_FOR_CIRCLE)) {
        panel_figure(figure_of_powers(readout), rect_cut_bottom(&area, area.height * 4 / 9),
                     canvas);
        side = SIDE_ROOTS;
    }
    const bool roots = side == SIDE_ROOTS || (side == SIDE_AUTO && readout->roots);
    panel_figure(roots ? figure_of_factors(readout, area.width < 38 || area.height < 12)
                       : figure_of_powers(readout),
                 area, canvas);
}

/* A cursor that follows hλ lights that mark, or the arrow that points to it. */
static void light_cursor(const Frame *frame, double complex z, Canvas *canvas) {
    const Rect rect = frame->rect;
    const Point place = frame_place(frame, (Point){creal(z), cimag(z)});
    Cell *cell = canvas_cell(canvas, rect.x + (int)fmax(0, fmin(place.x, rect.width - 1)),
                             rect.y + (int)fmax(0, fmin(place.y, rect.height - 1)));
    if (cell && rect.width > 0)
        cell->role = ROLE_SELECTED;
}

static void draw(Screen *screen, Rect area, Rect status, Canvas *canvas) {
    const Workspace *workspace = screen->workspace;
    const Side side = workspace->display.plane.side;
    Readout readout;
    const bool ready = readout_of(workspace, &readout);
    const bool low = area.height < ROOM_FOR_READOUT && area.width >= ROOM_FOR_COLUMN;
    if (!ready) {
        draw_layer_bar(workspace, status, canvas);
    } else if (low) {
        const int spare = side == SIDE_NONE ? 8 : (area.width - ROOM_FOR_COLUMN) / 4;
        draw_readout_column(workspace, &readout, COLUMN_WIDTH + spare, &area, status, canvas);
        rect_cut_right(&area, 1);
        if (side != SIDE_NONE)
            draw_side(side, &readout, panel_cut_column(&area, area.width / 2 - 1), canvas);
    } else {
        const bool listed = side != SIDE_NONE && area.width >= ROOM_FOR_LIST;
        const int side_width = listed ? area.width / 4 + 2 : int_clamp(area.width * 3 / 8, 26, 42);
        draw_readout(workspace, &readout, &area, canvas);
        if (side != SIDE_NONE)
            draw_side(side, &readout, panel_cut_column(&area, side_width), canvas);
        if (listed)
            draw_layer_list(workspace, readout.region, rect_cut_left(&area, LIST_WIDTH), canvas);
        else
            draw_layer_bar(workspace, status, canvas);
        rect_cut_left(&area, listed ? 1 : 0);
    }
    Frame *frame = &screen->states[VIEW_STABILITY]->frame;
    *frame = panel_figure(figure_of_layers(workspace), area, canvas);
    if (ready && !workspace->display.plane.placed)
        light_cursor(frame, readout.z, canvas);
}

DEFINE_VIEW(STABILITY) = {
    .title = "Stability",
    .about =
        "On y' = λy the true solution is multiplied by eᶻ in each step, where z = hλ. A one-step "
        "method multiplies it by R(z) instead, and is stable where |R(z)| ≤ 1: the shaded region. "
        "Move the cursor across the boundary, and watch the steps Rⁿ beside the true eⁿᶻ. Where "
        "both grow alike, the verdict is GROWS: that is no instability.\n"
        "A multistep method has several factors, the roots ζ of ρ − zσ (a predictor–corrector pair "
        "has a polynomial of its own). The principal root ζ₁ is 1 at z = 0 and imitates eᶻ; the "
        "others are parasitic. It is stable where none is outside the unit circle, and none on it "
        "is repeated. Its steps are plotted from exact starting values.\n"
        "A partitioned pair is tried on x″ = λ²x, and has two roots, which imitate eᶻ and e⁻ᶻ. So "
        "it is stable only on stretches of the imaginary axis, where z = ihω. That does not judge "
        "a "
        "damped problem: the Run view does.\n"
        "An IMEX pair is tried on y′ = λy + stiff(μy), and multiplies by R(z, w), with w = hμ. The "
        "region is that of z at the stiff part's largest w, and the outline 0 that at w = 0. The "
        "marks are the explicit part's hλ. For a system this is only a guide, as each mode has its "
        "own w.\n"
        "Until you move it, the cursor follows the hλ that matters most for the problem. A layer "
        "in [brackets] is shown. The letter of an outline stands on its stable side, and the last "
        "row gives each kept method's largest factor at the cursor.",
    .needs = NEED_REGION,
    .more_needs = more_needs,
    .draw = draw,
    .input = input,
    .keys = KEYMAP(BINDINGS),
    .state_size = sizeof(ViewState),
    .hints = hints,
};
