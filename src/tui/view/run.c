#include "tui/view/views.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "figure/plots.h"
#include "report/study.h"
#include "tui/widget/grid.h"
#include "tui/widget/panels.h"
#include "tui/widget/prompt.h"
#include "tui/widget/values.h"
#include "workspace/pins.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum {
    ROOM_FOR_SIDE = 140,
    SIDE_WIDTH = 42,
    ROOM_FOR_THREE = 13,
    ROOM_FOR_FOUR = 27,
    ROOM_FOR_COMPARISON = 28
};

struct ViewState {
    Frame frames[PANE_COUNT]; /* as they were last drawn */
    int across, down;         /* the cells from the middle of the field to the cross */
};

/* A page is a tenth of the run. */
static void move_by_page(Screen *screen, Key key) {
    const Run *run = screen->workspace->result.run;
    screen_run(screen, "cursor %c%zu", key == K_PAGE_DOWN || key == K_SHIFT_RIGHT ? '+' : '-',
               run ? size_max(run_sample_count(run) / 10, 1) : 1);
}

static const Plot *theory_of(Key key) {
    return plot_named(key == 'g'   ? "powers"
                      : key == 's' ? "split"
                      : key == 'D' ? "distance"
                      : key == 'A' ? "patch"
                                   : "fan");
}

/* The same key goes back to the error. */
static void show_theory(Screen *screen, Key key) {
    const Plot *plot = theory_of(key);
    screen_run(screen, "show %s", plot_shown(screen->workspace) == plot ? "error" : plot->name);
}

/* To a hundredth of the scale or better, which is all that a cell tells. A log scale may reach
 * beyond the doubles. */
static Numeral rounded_on(const Scale *scale, double value) {
    if (scale->log)
        return numeral(fmin(fmax(value, DBL_MIN), DBL_MAX / 2), 3);
    const double unit = pow(10, floor(log10(scale->high - scale->low)) - 2);
    return numeral(round(value / unit) * unit + 0.0, 14);
}

/* Offers the range that is in sight, to accept or to amend. The same key frees it again. */
static void fix_range(Screen *screen, Key key __attribute__((unused))) {
    const Workspace *workspace = screen->workspace;
    const Pane enlarged = workspace->display.enlarged;
    const Frame *frame =
        &screen->states[VIEW_RUN]->frames[enlarged == PANE_NONE ? PANE_SOLUTION : enlarged];
    if (plot_axes(plot_in_front(workspace), workspace).y.fixed) {
        screen_run(screen, "y-range auto");
        return;
    }
    char *line =
        frame->rect.width == 0
            ? string_copy("y-range ")
            : string_printf("y-range %s..%s", rounded_on(&frame->y, scale_value(&frame->y, 0)).text,
                            rounded_on(&frame->y, scale_value(&frame->y, 1)).text);
    prompt_open(screen->interpreter, line);
    free(line);
}

static bool shows_field(const Workspace *workspace) {
    const Display *display = &workspace->display;
    return display->solution >= SOLUTION_FIELD && !plot_obstacle(plot_named("field"), workspace) &&
           !display->table &&
           (display->enlarged == PANE_NONE || display->enlarged == PANE_SOLUTION);
}

static bool start_at(Screen *screen, int x, int y) {
    const Frame *frame = &screen->states[VIEW_RUN]->frames[PANE_SOLUTION];
    Point at;
    if (!frame_value_at(frame, x, y, &at))
        return false;
    screen_run(screen, "start %s %s", rounded_on(&frame->x, at.x).text,
               rounded_on(&frame->y, at.y).text);
    return true;
}

/* The cell of the cross, which stays within the field. */
static Rect cross_cell(ViewState *state) {
    const Rect rect = state->frames[PANE_SOLUTION].rect;
    state->across = int_clamp(state->across, -(rect.width / 2), (rect.width - 1) / 2);
    state->down = int_clamp(state->down, -(rect.height / 2), (rect.height - 1) / 2);
    return (Rect){rect.x + rect.width / 2 + state->across, rect.y + rect.height / 2 + state->down,
                  1, 1};
}

/* Over the field the arrow keys move the cross. Returns whether the key was taken. */
static bool aim(Screen *screen, Key key) {
    ViewState *state = screen->states[VIEW_RUN];
    const int across = (key == K_RIGHT) - (key == K_LEFT), down = (key == K_DOWN) - (key == K_UP);
    state->across += 2 * across;
    state->down += down;
    const Rect cell = cross_cell(state);
    return across || down || (key == K_ENTER && start_at(screen, cell.x, cell.y));
}

static Needs more_needs(const Screen *screen) {
    return plot_needs(plot_shown(screen->workspace), screen->workspace) |
           plot_needs(plot_named("solution"), screen->workspace);
}

/* clang-format off */
static const Binding BINDINGS[] = {
    {"Left/Right", "time", "move the time cursor by a step; or click in a plot",
     {{K_LEFT, .command = "cursor -1"}, {K_RIGHT, .command = "cursor +1"},
      {K_UP, .command = "cursor -1"}, {K_DOWN, .command = "cursor +1"},
      {K_WHEEL_UP, .command = "cursor -1"}, {K_WHEEL_DOWN, .command = "cursor +1"}}},
    {"PgUp/PgDn", "jump", "move it by a tenth of the run; also Shift-Left, Shift-Right",
     {{K_PAGE_UP, "cursor", move_by_page}, {K_PAGE_DOWN, "cursor", move_by_page},
      {K_SHIFT_LEFT, "cursor", move_by_page}, {K_SHIFT_RIGHT, "cursor", move_by_page}}},
    {"Home/End", "ends", "move it to the start or the end",
     {{K_HOME, .command = "cursor start"}, {K_END, .command = "cursor end"}}},
    {"(/)", "zoom", "zoom time out or in, about the cursor or else the start",
     {{'(', .command = "x-range out"}, {')', .command = "x-range in"}}},
    {"Y", "range", "fix the range of the largest plot, or free it again", {{'Y', "y-range", fix_range}}},
    {"L", "log", "switch the largest plot between a linear and a log axis", {{'L', .command = "log-y"}}},
    {"t", "table", "show the values as a table, or the plots again", {{'t', .command = "table"}}},
    {"T", "k's", "list the values with the true ones and the k's", {{'T', .command = "values --stages"}}},
    {"E", "extremes", "list the least and greatest of each unknown, and of h", {{'E', .command = "extremes"}}},
    {"f", "phase", "show a system's phase portrait, or time again", {{'f', .command = "phase"}}},
    {"c", "unknown", "show the next unknown of a system", {{'c', .command = "unknown next"}}},
    {"i", "invariant", "show the drift in an invariant such as energy, or the error", {{'i', .command = "invariant"}}},
    {"j", "jumps", "show the jumps of a dG method, or the step size", {{'j', .command = "jumps"}}},
    {"g", "growth", "plot ‖R(hA)ⁿ‖ for a linear problem, or the error again", {{'g', "show", show_theory}}},
    {"s", "split", "split the error into what was carried on and what was added", {{'s', "show", show_theory}}},
    {"F", "fan", "draw the exact solutions through the computed points", {{'F', "show", show_theory}}},
    {"A", "area", "carry a patch of initial values through the phase plane, and give its area", {{'A', "show", show_theory}}},
    {"M", "modified", "draw the solution of the equation that the method really solves", {{'M', .command = "modified"}}},
    {"w", "watch", "plot a grid's range, total variation and norm in turn", {{'w', .command = "show next"}}},
    {"x", "map", "show a grid over space and time, or its profile again", {{'x', .command = "map"}}},
    {"O", "keep", "keep this solution, to compare it with one from other values", {{'O', .command = "keep"}}},
    {"D", "distance", "plot the distance to each pin or kept solution, or the error", {{'D', "show", show_theory}}},
    {"/", "field", "draw the slope field, over which the arrow keys move a cross", {{'/', .command = "field"}}},
    {"Enter", "start", .help = "over the field, start a solution at the cross; or click there"},
    {"Z", "nullclines", "draw where each slope is zero, and the equilibria", {{'Z', .command = "nullclines"}}},
    {"v", "compare", "list the error and the cost of this run and of the pins", {{'v', .command = "compare"}}},
};
/* clang-format on */

static const char *hints(const Screen *screen) {
    const Display *display = &screen->workspace->display;
    if (display->table)
        return "t Left/Right Home/End +/- c m p :";
    if (shows_field(screen->workspace))
        return "Enter / Z K u D z +/- m p :";
    if (display->enlarged == PANE_ERROR && plot_shown(screen->workspace)->group != PLOT_ERROR)
        return workspace_problem(screen->workspace)->mesh
                   ? "g s w Esc +/- m p {/} Left/Right :"
                   : "A D g s F Esc +/- m p {/} Left/Right :";
    if (display->enlarged != PANE_NONE)
        return "z Esc (/) Y L +/- r Left/Right m p :";
    const Problem *problem = workspace_problem(screen->workspace);
    for (size_t i = 0; i < PIN_COUNT; i++)
        if (screen->workspace->experiment.kept[i])
            return "{/} O K D v / +/- m p z :";
    if (display->solution == SOLUTION_PHASE && problem->size == 2)
        return "+/- m p f A / Z i O a Space k r :";
    if (pins_in_use(screen->workspace) > 0)
        return "+/- m k K v p (/) L a z r :";
    if (problem->mesh)
        return "+/- r x w g m p z {/} s Space k : t Left/Right q";
    if (problem->invariants.count > 0 && problem->size > 1)
        return "+/- m f i A g p : (/) a Space k r e t c z Left/Right q";
    if (problem->size > 1)
        return "+/- m p f c g : (/) Space a k r e s t z Left/Right q";
    return settings_adaptive(workspace_settings(screen->workspace))
               ? "+/- m p a e : (/) Space k r t z F Left/Right q"
               : "+/- m p e : (/) Space L a k r t z F s Left/Right q";
}

static bool refuses(const Screen *screen, Key key) {
    if (key == 'g' || key == 's' || key == 'F' || key == 'D' || key == 'A')
        return plot_obstacle(theory_of(key), screen->workspace);
    if (key == '/' || key == 'Z')
        return plot_obstacle(plot_named("field"), screen->workspace);
    return key == 'c' && workspace_problem(screen->workspace)->size == 1;
}

static const char *main_plot(const Workspace *workspace) {
    return plot_in_front(workspace)->name;
}

static bool input(Screen *screen, Input event) {
    const bool field = shows_field(screen->workspace);
    if (field && event.kind == INPUT_KEY)
        return aim(screen, event.key);
    const bool plane =
        field || plot_of_pane(screen->workspace, PANE_SOLUTION) == plot_named("phase");
    if (plane && event.kind == INPUT_CLICK && start_at(screen, event.x, event.y))
        return true;
    for (Pane pane = 0; event.kind == INPUT_CLICK && pane < PANE_COUNT; pane++) {
        Point at;
        if (plot_of_pane(screen->workspace, pane)->over_time &&
            frame_value_at(&screen->states[VIEW_RUN]->frames[pane], event.x, event.y, &at)) {
            cursor_go_to_time(screen->workspace, at.x);
            return true;
        }
    }
    return false;
}

static void draw_pane(Screen *screen, Pane pane, Rect area, Canvas *canvas) {
    Figure *figure = figure_of_pane(screen->workspace, pane);
    figure_unlabel_pins(figure);
    screen->states[VIEW_RUN]->frames[pane] = panel_figure(figure, area, canvas);
    ViewState *state = screen->states[VIEW_RUN];
    if (pane == PANE_SOLUTION && shows_field(screen->workspace) &&
        state->frames[pane].rect.width > 0) {
        const Rect cell = cross_cell(state);
        canvas_put(canvas, cell.x, cell.y, ROLE_SELECTED, '+');
    }
}

/* With room for only two beside the solution: a step size that never changes, or else the region;
 * but none that "panes" has named. */
static Pane pane_left_out(const Workspace *workspace) {
    static const Pane orders[][3] = {{PANE_STEP_SIZE, PANE_STABILITY, PANE_ERROR},
                                     {PANE_STABILITY, PANE_ERROR, PANE_STEP_SIZE}};
    const Pane *kept = workspace->display.kept;
    const Pane *pane =
        orders[settings_adaptive(workspace_settings(workspace)) || figure_shows_jumps(workspace)];
    while (*pane == kept[0] || *pane == kept[1])
        pane++;
    return *pane;
}

/* Cuts a column off the right of *area for the plots beside the solution. */
static void draw_small_panes(Screen *screen, Rect *area, Canvas *canvas) {
    static const Pane panes[] = {PANE_STABILITY, PANE_STEP_SIZE, PANE_ERROR};
    Rect column = panel_cut_column(area, area->width * 17 / 40);
    const Pane left_out =
        column.height >= ROOM_FOR_FOUR ? PANE_NONE : pane_left_out(screen->workspace);
    int count = left_out == PANE_NONE ? 3 : 2;
    for (size_t i = 0; i < COUNT_OF(panes) && count > 0; i++)
        if (panes[i] != left_out) {
            draw_pane(screen, panes[i], rect_cut_top(&column, column.height / count + 1), canvas);
            count--;
        }
}

static void summarise_pin(const Result *pin, Text *out) {
    const double error = result_final_error(pin);
    if (pin->refused)
        text_add(out, "cannot run");
    else if (pin->run && *run_progress(pin->run).message)
        text_add(out, solve_status_name(run_progress(pin->run).status));
    else if (!isnan(error))
        text_printf(out, "error %s", numeral(error, 2).text);
}

/* Cuts its rows off the bottom of *area: a whole table if there is room for one. */
static void draw_costs(const Workspace *workspace, Rect *area, Canvas *canvas) {
    const int pins = (int)pins_in_use(workspace);
    if (pins > 0 && area->height >= ROOM_FOR_COMPARISON) {
        TextTable table = report_costs_table(workspace);
        Rect rows = rect_cut_bottom(area, pins + 3);
        canvas_heading(canvas, &rows, "Compared");
        values_draw_rows(&table, 0, rect_inset(rows, 1, 0), canvas);
        text_table_free(&table);
    } else if (pins > 0) {
        values_draw_pins(workspace, summarise_pin, area, canvas);
    } else {
        values_draw_cost(workspace, rect_inset(rect_cut_bottom(area, 1), 1, 0), canvas);
    }
}

static void draw_panes(Screen *screen, bool compact, Rect area, Canvas *canvas) {
    const bool chosen = screen->workspace->display.kept[0] != PANE_NONE;
    if (area.width >= ROOM_FOR_SIDE && !canvas->heavy) {
        Rect side = panel_cut_column(&area, SIDE_WIDTH);
        const Method *method = workspace_method(screen->workspace);
        const int rows = int_min(grid_height(method) + 2, side.height * 2 / 5);
        panel_about_method(screen->workspace->experiment.integrator.method, &side, canvas);
        grid_draw(method, &(GridOptions){0}, &(GridWindow){0},
                  rect_inset(rect_cut_top(&side, rows), 1, 1), canvas);
        panel_about_problem(workspace_problem(screen->workspace), &side, canvas);
    }
    if (compact || area.height < ROOM_FOR_THREE || (chosen && canvas->heavy)) {
        const PanePair panes = plot_two_panes(screen->workspace);
        draw_pane(screen, panes.right, panel_cut_column(&area, area.width / 2), canvas);
        draw_pane(screen, panes.left, area, canvas);
        return;
    }
    draw_small_panes(screen, &area, canvas);
    draw_pane(screen, PANE_SOLUTION, area, canvas);
}

static void draw(Screen *screen, Rect area, Rect status, Canvas *canvas) {
    const Workspace *workspace = screen->workspace;
    const Display *display = &workspace->display;
    for (Pane pane = 0; pane < PANE_COUNT; pane++)
        screen->states[VIEW_RUN]->frames[pane] = (Frame){0};
    const bool compact = area.height < VIEW_COMPACT_ROWS;
    const Result *result = &workspace->result;
    const bool stopped_short =
        result->refused || (result_has(result, NEED_RUN) && !result_has_run_well(result));
    const bool hidden = display->hides_verdict && !stopped_short; /* only the verdict can say why */
    if (!hidden)
        panel_verdict(result, rect_cut_bottom(&area, panel_verdict_rows(area.width)), canvas);
    if (!compact || hidden || pins_in_use(workspace) > 0)
        draw_costs(workspace, &area, canvas);
    if (workspace->result.run)
        values_draw_line(workspace, status, canvas);
    if (display->table && workspace->result.run)
        values_draw_table(workspace, area, canvas);
    else if (display->enlarged != PANE_NONE)
        draw_pane(screen, display->enlarged, area, canvas);
    else
        draw_panes(screen, compact, area, canvas);
}

DEFINE_VIEW(RUN) = {
    .title = "Run",
    .about =
        "Solution: the computed steps against the true solution. Without a formula for that, a "
        "tight numerical reference stands in. A + marks each starting value of a multistep "
        "method. M adds the solution of the modified equation, which the steps follow more "
        "closely.\n"
        "Error: the global error is how far the run is from the true solution; the error of one "
        "step is what that step alone added. The line of values gives both at the cursor, as "
        "\"error\" and \"of this step\". The axis is logarithmic. In an adaptive run a step "
        "is accepted if the method's estimate of its error is within what is allowed; enlarge the "
        "plot to see the global error too.\n"
        "Step size: h, and the largest h that would be stable. ✕ marks a rejected attempt.\n"
        "Jumps: a dG method has a polynomial on each step, drawn in the solution for up to 100 "
        "steps. It need not start at the value handed to it, and this plot shows by how much it "
        "jumps.\n"
        "Stability: on y' = λy a step multiplies y by a factor that depends only on hλ. In the "
        "shaded region that factor is at most 1 in size. ✕ marks hλ for each eigenvalue λ of the "
        "Jacobian ∂f/∂y at the cursor's time; an arrow points to one that is out of sight. Where "
        "two half steps, their extrapolation or the row b̂ advance the run, the region is "
        "theirs.\n"
        "On a grid: Solution shows u against x at the cursor's time. \"True\" solves the "
        "equations on the grid, and differs from the PDE's solution by the space error. Where the "
        "Jacobian is not normal, ◦ marks h times the stencil's symbol, which must lie in the "
        "region too. The map has x across and t up, and a denser shade where u is larger.\n"
        "Pins: the letters A to D mark their curves and their hλ, and a to d the stable side of "
        "the edges of their regions.",
    .needs = NEED_PLOTS,
    .more_needs = more_needs,
    .draw = draw,
    .main_plot = main_plot,
    .input = input,
    .keys = KEYMAP(BINDINGS),
    .state_size = sizeof(ViewState),
    .hints = hints,
    .refuses = refuses,
};
