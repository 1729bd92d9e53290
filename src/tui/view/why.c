#include "tui/view/views.h"

#include "base/memory.h"
#include "explain/derive/rows.h"
#include "explain/derive/topics.h"
#include "tui/widget/grid.h"
#include "tui/widget/panels.h"

#include <stdlib.h>

enum {
    GUTTER = 2,             /* for the mark at the present line */
    NARROW_TEXT_WIDTH = 36, /* only where that leaves the coefficients whole */
    LEAST_TEXT_WIDTH = 46,
    USUAL_TEXT_WIDTH = 54,
    MOST_TEXT_WIDTH = 100,
    LEAST_GRID_WIDTH = 22,
    LEAST_GRID_ROWS = 7,
    LEAST_TEXT_ROWS = 11, /* under the coefficients */
};

struct ViewState {
    Derivation derivation; /* empty until it is drawn, and whenever it may no longer hold */
    size_t revision;
    Why why;
    int scroll; /* in rows, from where the present line is best seen */
    int unread; /* a screenful of rows, if the present line goes on below; else 0 */
};

static void release(ViewState *state) {
    derivation_free(&state->derivation);
    state->scroll = state->unread = 0;
}

static void notify(Screen *screen, Notice notice) {
    if (notice != NOTICE_HIDDEN || screen->workspace->display.view != VIEW_WHY)
        release(screen->states[VIEW_WHY]);
}

static void scroll(Screen *screen, Key key) {
    screen->states[VIEW_WHY]->scroll += key == K_UP || key == K_WHEEL_UP ? -1 : 1;
}

static void read_on(Screen *screen, Key key __attribute__((unused))) {
    ViewState *state = screen->states[VIEW_WHY];
    state->scroll += state->unread;
    if (state->unread == 0)
        screen_run(screen, "reveal next");
    state->unread = 0;
}

/* clang-format off */
static const Binding BINDINGS[] = {
    {"Space", "line", "reveal the next line, or the rest of a long one", {{' ', "reveal", read_on}}},
    {"b", "back", "take that line back", {{'b', .command = "reveal back"}}},
    {"n", "part", "reveal the rest of this part, or the next", {{'n', .command = "reveal part"}}},
    {"End", "all", "reveal every line", {{K_END, .command = "reveal all"}}},
    {"Home", "start", "go back to the first line", {{K_HOME, .command = "reveal 1"}}},
    {"Left/Right", "topic", "choose what to derive; also Tab",
     {{K_LEFT, .command = "why previous"}, {K_RIGHT, .command = "why next"}, {'\t', .command = "why next"}}},
    {"t", "trees", "write Taylor series with trees, or with partial derivatives", {{'t', .command = "trees"}}},
    {"c", "unknown", "put in the numbers of the next unknown of a system", {{'c', .command = "unknown next"}}},
    {"M", "draw", "draw the modified equation's solution in the Run view", {{'M', .command = "modified on"}}},
    {"Up/Down", "scroll", "scroll through what has been revealed",
     {{K_UP, .act = scroll}, {K_DOWN, .act = scroll}, {K_WHEEL_UP, .act = scroll}, {K_WHEEL_DOWN, .act = scroll}}},
};
/* clang-format on */

static const char *hints(const Screen *screen) {
    const Topic topic = screen->workspace->display.why.topic;
    if (topic == TOPIC_MODIFIED)
        return "Space b Left/Right M End m e n p +/- Up/Down :";
    return topic_has_two_forms(topic, workspace_method(screen->workspace))
               ? "Space b Left/Right t End m e n p +/- Up/Down :"
               : "Space b Left/Right End m e n p +/- Up/Down :";
}

static Needs more_needs(const Screen *screen) {
    return topic_needs(screen->workspace->display.why.topic);
}

typedef struct {
    char *text;
    Role role;
    bool heading;
} Row;

/* All that has been revealed. */
typedef struct {
    Row *rows;
    int count;
    int present; /* the first row of the last line, or its heading */
} Sheet;

static void add_row(Sheet *sheet, const char *text, Role role, bool heading) {
    sheet->rows = GROW(Row, sheet->rows, (size_t)sheet->count);
    sheet->rows[sheet->count++] = (Row){string_copy(text), role, heading};
}

static Sheet sheet_of(const Derivation *derivation, size_t last, int width, bool spaced,
                      Charset charset) {
    Sheet sheet = {0};
    for (size_t i = 0; i <= last; i++) {
        const DerivationLine *line = &derivation->lines[i];
        if (i > 0 && spaced)
            add_row(&sheet, "", ROLE_PLAIN, false);
        sheet.present = sheet.count;
        if (line->heading)
            add_row(&sheet, line->heading, ROLE_TITLE, true);
        const bool stops = derivation->stopped && i + 1 == derivation->count;
        const Role words = i < last ? ROLE_FAINT : stops ? ROLE_WARNING : ROLE_PLAIN;
        DerivationRows rows = derivation_rows(line, (size_t)int_max(width, 1), charset);
        for (size_t j = 0; j < rows.rows.count; j++)
            add_row(&sheet, rows.rows.items[j],
                    j < rows.words ? words
                    : i < last     ? ROLE_PLAIN
                                   : ROLE_TITLE,
                    false);
        strings_free(&rows.rows);
    }
    return sheet;
}

/* The top row gives way to the heading of its part, unless nothing else of that part is in sight.
 */
static const Row *top_row(const Sheet *sheet, int top) {
    const Row *row = &sheet->rows[top];
    if (top >= sheet->present)
        return row;
    const Row *next = *row[1].text || top + 1 == sheet->present ? &row[1] : &row[2];
    while (!next->heading && row > sheet->rows && !row->heading)
        row--;
    return row;
}

/* The present line ends at the bottom, unless it is too long for that: then it starts at the top.
 */
static void draw_lines(ViewState *state, size_t last, Rect area, Canvas *canvas) {
    Sheet sheet = sheet_of(&state->derivation, last, int_min(area.width - GUTTER, MOST_TEXT_WIDTH),
                           area.height >= LEAST_TEXT_ROWS, canvas->charset);
    const int lowest = int_max(sheet.count - area.height, 0),
              usual = int_min(lowest, sheet.present);
    const int top = int_clamp(usual + state->scroll, 0, lowest);
    state->scroll = top - usual;
    Rect more = rect_cut_bottom(&area, top < lowest);
    state->unread = top < lowest && state->scroll >= 0 ? area.height : 0;
    const int below = sheet.count - top - area.height;
    canvas_printf(canvas, &more, ROLE_KEY, "  ↓ %d more rows", below);
    for (int i = top; i < sheet.count && area.height > 0; i++) {
        const Row *row = i == top ? top_row(&sheet, top) : &sheet.rows[i];
        if (row->heading) {
            canvas_heading(canvas, &area, row->text);
            continue;
        }
        Rect line = rect_cut_top(&area, 1), gutter = rect_cut_left(&line, GUTTER);
        if (i == sheet.present + sheet.rows[sheet.present].heading)
            canvas_write(canvas, &gutter, ROLE_KEY, "▸");
        canvas_write(canvas, &line, row->role, row->text);
    }
    for (int i = 0; i < sheet.count; i++)
        free(sheet.rows[i].text);
    free(sheet.rows);
}

/* Cuts their place off the area: the right if they are whole there, and else the top if the view is
 * high enough. Where they are not whole, they scroll to what is lit. */
static void draw_coefficients(const Method *method, const DerivationLine *line, Rect *area,
                              Canvas *canvas) {
    const GridOptions options = {.lit = line->lit, .lit_count = line->lit_count};
    const Rect size = grid_measure(method, &options, canvas);
    const int width = int_max(size.width + 2, LEAST_GRID_WIDTH);
    const int rows = int_min(size.height, area->height - LEAST_TEXT_ROWS);
    const bool fits_above = rows >= int_min(size.height, LEAST_GRID_ROWS);
    const int least =
        width <= area->width - GUTTER - NARROW_TEXT_WIDTH ? NARROW_TEXT_WIDTH : LEAST_TEXT_WIDTH;
    const int spare = area->width - GUTTER - (fits_above ? USUAL_TEXT_WIDTH : least);
    if (size.height == 0 || (!fits_above && spare < LEAST_GRID_WIDTH))
        return;
    Rect place;
    if (width > spare && fits_above) {
        place = rect_cut_top(area, rows);
    } else {
        place = panel_cut_column(area, int_min(width, spare));
        if (size.height < place.height)
            canvas_heading(canvas, &place, method->name);
    }
    rect_cut_left(&place, 1);
    grid_draw(method, &options, &(GridWindow){0}, rect_cut_top(&place, size.height), canvas);
}

static void draw_status(const Derivation *derivation, Topic topic, size_t last, Rect line,
                        Canvas *canvas) {
    for (Topic other = 0; other < TOPIC_COUNT; other++) {
        canvas_printf(canvas, &line, other == topic ? ROLE_SELECTED : ROLE_FAINT,
                      other == topic ? "[%s]" : " %s ", names_at(TOPIC_CHOICES, other));
    }
    if (derivation->count == 0)
        return;
    char *place = string_printf("line %zu of %zu", last + 1, derivation->count);
    canvas_write_right(canvas, &line, ROLE_FAINT, place);
    free(place);
}

static void draw(Screen *screen, Rect area, Rect status, Canvas *canvas) {
    const Workspace *workspace = screen->workspace;
    const Why why = workspace->display.why;
    ViewState *state = screen->states[VIEW_WHY];
    if (state->revision != workspace->revision || state->why.topic != why.topic ||
        state->why.trees != why.trees ||
        (state->derivation.waiting && result_has(&workspace->result, topic_needs(why.topic))))
        release(state);
    state->revision = workspace->revision;
    state->why = why;
    if (state->derivation.count == 0)
        state->derivation = topic_shown(workspace);
    const size_t last = size_min(why.line, state->derivation.count - 1);
    draw_status(&state->derivation, why.topic, last, status, canvas);
    if (state->derivation.count == 0) {
        canvas_heading(canvas, &area, topic_title(why.topic));
        panel_row(&area, ROLE_FAINT, "  Working it out…", canvas);
        return;
    }
    draw_coefficients(workspace_method(workspace), &state->derivation.lines[last], &area, canvas);
    draw_lines(state, last, area, canvas);
}

DEFINE_VIEW(WHY) = {
    .title = "Why",
    .about =
        "A derivation for the method on the screen, as it would be written by hand. Each Space "
        "reveals a line, marked ▸, and lights the coefficients that it uses. Every line is "
        "worked out afresh when the method, the problem or h changes.\n\n"
        "taylor expands the true solution and one step in powers of h, and finds the order "
        "where they part. stability puts the test equation y' = λy into the method. "
        "coefficients shows where those come from. modified finds the equation that the "
        "method really solves.\n\n"
        "\":derive\" shows the whole of it at once, and \":derive --output why.tex\" saves it "
        "as LaTeX.",
    .more_needs = more_needs,
    .draw = draw,
    .keys = KEYMAP(BINDINGS),
    .state_size = sizeof(ViewState),
    .notify = notify,
    .release = release,
    .hints = hints,
};
