#include "figure/plots.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "explain/describe.h"
#include "explain/layers.h"
#include "explain/step/working.h"
#include "figure/axes.h"
#include "figure/field.h"
#include "figure/plane.h"
#include "workspace/pins.h"

static const char *no_system(const Workspace *workspace) {
    return workspace_problem(workspace)->size < 2
               ? "a phase portrait needs a problem with two unknowns or more"
               : NULL;
}

static const char *no_patch(const Workspace *workspace) {
    return workspace_problem(workspace)->size < 2 || workspace_problem(workspace)->mesh
               ? "a patch needs a phase plane: two unknowns or more, and no grid; try pendulum"
               : NULL;
}

static const char *no_scalar(const Workspace *workspace) {
    return workspace_problem(workspace)->size > 1
               ? "the fan needs a problem with one unknown; try logistic"
               : NULL;
}

static const char *no_plane(const Workspace *workspace) {
    return workspace_problem(workspace)->size > 2 || workspace_problem(workspace)->mesh
               ? "a field needs a problem with one or two unknowns; try logistic or pendulum"
               : NULL;
}

static const char *no_pin(const Workspace *workspace) {
    return pins_in_use(workspace) == 0
               ? "there is only one solution; \"keep\" it, and change a value"
               : NULL;
}

static const char *no_invariant(const Workspace *workspace) {
    return workspace_problem(workspace)->invariants.count == 0
               ? "this problem names no invariant; try pendulum or kepler"
               : NULL;
}

static const char *no_grid(const Workspace *workspace) {
    return workspace_problem(workspace)->mesh ? NULL
                                              : "this problem has no grid; try heat or burgers";
}

static const char *no_fixed_step(const Workspace *workspace) {
    return settings_adaptive(workspace_settings(workspace))
               ? "this theory is that of a fixed step; \"adaptive off\" gives one"
               : NULL;
}

static const char *no_fixed_matrix(const Workspace *workspace) {
    if (!workspace_problem(workspace)->constant_jacobian)
        return "the Jacobian of this problem is not constant; try non-normal or advection-inflow";
    return no_fixed_step(workspace);
}

static const char *no_jumps(const Workspace *workspace) {
    return figure_has_jumps(workspace_method(workspace))
               ? NULL
               : "only discontinuous Galerkin methods jump; try the method dg:1";
}

static const char *no_rho(const Workspace *workspace) {
    return method_is_one_step(workspace_method(workspace))
               ? "only a multistep formula has a ρ; try bdf3"
               : NULL;
}

/* A grid's true profile comes with the errors. */
static Needs solution_needs(const Workspace *workspace) {
    return (workspace_problem(workspace)->mesh ? NEED_PLOTS : 0) |
           (workspace->display.modified ? NEED_MODIFIED : 0);
}

static Needs plane_needs(const Workspace *workspace) {
    return layers_needs(&workspace->display.plane);
}

static void name_method(const Workspace *workspace, Text *out) {
    text_printf(out, "%s\n", workspace_method(workspace)->title);
}

/* Only hλ has to do with the problem and the step. */
static void name_plane(const Workspace *workspace, Text *out) {
    if (plane_shows(&workspace->display.plane, LAYER_EIGENVALUES))
        describe_experiment(&workspace->result, workspace->charset, out);
    else
        name_method(workspace, out);
}

static void name_point(const Workspace *workspace, Text *out) {
    Readout readout;
    if (readout_of(workspace, &readout))
        text_printf(out, "%s, at z = %s\n", workspace_method(workspace)->title,
                    numeral_complex(creal(readout.z), cimag(readout.z), 6).text);
}

/* The help lists them in this order. The error is the first that the Error pane can hold. */
/* clang-format off */
static const Plot PLOTS[] = {
    {"solution", figure_of_solution, NEED_SOLUTION, .more_needs = solution_needs,
     .over_time = true},
    {"error", .make_to_fit = figure_of_error, .needs = NEED_PLOTS, .over_time = true,
     .group = PLOT_ERROR},
    {"stepsize", .make_to_fit = figure_of_step_size, .needs = NEED_VERDICT, .over_time = true},
    {"stability", figure_of_regions, NEED_VERDICT, .more_needs = plane_needs, .caption = name_plane,
     .complex_plane = true},
    {"phase", figure_of_phase, NEED_SOLUTION, .more_needs = solution_needs, .obstacle = no_system},
    {"invariant", .make_to_fit = figure_of_invariant, .needs = NEED_SOLUTION,
     .obstacle = no_invariant, .over_time = true},
    {"converge", figure_of_convergence, NEED_STUDY,
     .group = PLOT_STUDY, .study = STUDY_PLOT_GLOBAL, .study_name = "global"},
    {"one-step", figure_of_both_errors, NEED_STUDY,
     .group = PLOT_STUDY, .study = STUDY_PLOT_ONE_STEP},
    {"work", figure_of_work, NEED_STUDY, .group = PLOT_STUDY, .study = STUDY_PLOT_WORK},
    {"sweep", figure_of_sweep, NEED_SWEEP, .group = PLOT_STUDY, .study = STUDY_PLOT_SWEEP},
    {"jumps", figure_of_jumps, NEED_SOLUTION, .obstacle = no_jumps, .over_time = true},
    {"map", figure_of_map, NEED_SOLUTION, .obstacle = no_grid},
    {"powers", .make_to_fit = figure_of_growth, .needs = NEED_ORDERS | NEED_GROWTH,
     .obstacle = no_fixed_matrix, .group = PLOT_THEORY},
    {"split", figure_of_split, NEED_ORDERS | NEED_GROWTH | NEED_SPLIT,
     .obstacle = no_fixed_step, .over_time = true, .group = PLOT_THEORY},
    {"fan", figure_of_fan, NEED_ORDERS | NEED_FAN,
     .obstacle = no_scalar, .over_time = true, .group = PLOT_THEORY},
    {"range", figure_of_range, NEED_SOLUTION,
     .obstacle = no_grid, .over_time = true, .group = PLOT_SHAPE},
    {"variation", figure_of_variation, NEED_SOLUTION,
     .obstacle = no_grid, .over_time = true, .group = PLOT_SHAPE},
    {"norm", figure_of_norm, NEED_SOLUTION,
     .obstacle = no_grid, .over_time = true, .group = PLOT_SHAPE},
    {"distance", figure_of_distance, NEED_SOLUTION,
     .obstacle = no_pin, .over_time = true, .group = PLOT_THEORY},
    {"patch", figure_of_patch, NEED_SOLUTION | NEED_PATCH, .obstacle = no_patch,
     .group = PLOT_THEORY},
    {"field", figure_of_field, NEED_SOLUTION, .more_needs = solution_needs, .obstacle = no_plane},
    {"nullclines", .make_to_fit = figure_of_nullclines, .needs = NEED_SOLUTION,
     .more_needs = solution_needs, .obstacle = no_plane},
    {"step", .make_of_step = figure_of_numbered_step, .needs = NEED_SOLUTION,
     .more_needs = working_needs},
    {"slopes", .make_of_step = figure_of_slopes, .needs = NEED_SOLUTION,
     .more_needs = working_needs},
    {"point-steps", figure_of_point_steps, NEED_ORDERS, .more_needs = readout_needs,
     .caption = name_point, .unready = "the region"},
    {"point-roots", figure_of_point_roots, NEED_ORDERS, .more_needs = readout_needs,
     .caption = name_point, .unready = "the region",
     .complex_plane = true},
    {"rho", figure_of_method_rho, NEED_ANALYSIS, .obstacle = no_rho,
     .caption = name_method, .unready = "the analysis", .complex_plane = true},
};
/* clang-format on */

_Static_assert(COUNT_OF(PLOTS) <= AXES_MOST_PLOTS, "every plot has room for its axes");

const Plot *plot_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(PLOTS); i++)
        if (names_match(name, PLOTS[i].name))
            return &PLOTS[i];
    return NULL;
}

const Plot *plot_for_error_pane(size_t choice) {
    for (size_t i = 0, found = 0; i < COUNT_OF(PLOTS); i++) {
        if (PLOTS[i].group == PLOT_OTHER || PLOTS[i].group == PLOT_STUDY)
            continue;
        if (found++ == choice)
            return &PLOTS[i];
    }
    return NULL;
}

const Plot *plot_of_study(StudyPlot study) {
    for (size_t i = 0; i < COUNT_OF(PLOTS); i++)
        if (PLOTS[i].group == PLOT_STUDY && PLOTS[i].study == study)
            return &PLOTS[i];
    return NULL;
}

static const char *plot_word(size_t index) {
    return PLOTS[index].name;
}

static const char *error_pane_word(size_t choice) {
    const Plot *plot = plot_for_error_pane(choice);
    return plot ? plot->name : NULL;
}

static const char *show_word(size_t choice) {
    return choice == COUNT_OF(PLOTS) ? "next" : error_pane_word(choice);
}

static const char *study_word(size_t study) {
    const Plot *plot = plot_of_study((StudyPlot)study);
    if (!plot)
        return NULL;
    return plot->study_name ? plot->study_name : plot->name;
}

const Choices PLOT_CHOICES = {.name_of = plot_word, .count = COUNT_OF(PLOTS)};
const Choices ERROR_PANE_CHOICES = {.name_of = error_pane_word, .count = COUNT_OF(PLOTS)};
const Choices SHOW_CHOICES = {.name_of = show_word, .count = COUNT_OF(PLOTS) + 1};
const Choices STUDY_CHOICES = {.name_of = study_word, .count = COUNT_OF(PLOTS)};

const char *plot_obstacle(const Plot *plot, const Workspace *workspace) {
    return plot->obstacle ? plot->obstacle(workspace) : NULL;
}

Needs plot_needs(const Plot *plot, const Workspace *workspace) {
    return plot->needs | (plot->more_needs ? plot->more_needs(workspace) : 0);
}

size_t plot_shown_choice(const Workspace *workspace) {
    const size_t choice = workspace->display.error_pane;
    return plot_obstacle(plot_for_error_pane(choice), workspace) ? 0 : choice;
}

const Plot *plot_shown(const Workspace *workspace) {
    return plot_for_error_pane(plot_shown_choice(workspace));
}

const Plot *plot_of_pane(const Workspace *workspace, Pane pane) {
    /* In a pane these two differ from the rows of the same names. */
    static const Plot profile = {.name = "solution", .make_to_fit = figure_of_profile};
    static const Plot stability = {
        .name = "stability", .make = figure_of_run_stability, .complex_plane = true};
    const Display *display = &workspace->display;
    const Problem *problem = workspace_problem(workspace);
    if (pane == PANE_STABILITY)
        return &stability;
    if (pane == PANE_ERROR) {
        const bool drift =
            display->invariant > 0 && display->invariant <= problem->invariants.count;
        return drift ? plot_named("invariant") : plot_shown(workspace);
    }
    if (pane == PANE_STEP_SIZE)
        return plot_named(figure_shows_jumps(workspace) ? "jumps" : "stepsize");
    if (problem->mesh)
        return display->map ? plot_named("map") : &profile;
    if (display->solution >= SOLUTION_FIELD && !no_plane(workspace))
        return plot_named(display->solution == SOLUTION_FIELD ? "field" : "nullclines");
    const bool phase = display->solution != SOLUTION_OVER_TIME && problem->size > 1;
    return plot_named(phase ? "phase" : "solution");
}

PanePair plot_two_panes(const Workspace *workspace) {
    const Display *display = &workspace->display;
    if (display->kept[0] != PANE_NONE)
        return (PanePair){display->kept[0], display->kept[1]};
    if (pins_in_use(workspace) > 0 || display->invariant > 0 ||
        plot_shown(workspace)->group != PLOT_ERROR)
        return (PanePair){PANE_SOLUTION, PANE_ERROR};
    const bool adaptive = settings_adaptive(workspace_settings(workspace));
    return (PanePair){PANE_SOLUTION, adaptive ? PANE_STEP_SIZE : PANE_STABILITY};
}

const Plot *plot_in_front(const Workspace *workspace) {
    const Display *display = &workspace->display;
    if (display->view == VIEW_CONVERGE)
        return plot_of_study(display->study);
    return plot_of_pane(workspace,
                        display->enlarged == PANE_NONE ? PANE_SOLUTION : display->enlarged);
}

size_t plot_index(const Plot *plot) {
    return (size_t)(plot_named(plot->name) - PLOTS);
}

const Plot *plot_at(size_t index) {
    return index < COUNT_OF(PLOTS) ? &PLOTS[index] : NULL;
}

bool plot_is_over_time(const Plot *plot, const Workspace *workspace) {
    return plot->over_time &&
           !(plot->make == figure_of_solution && workspace_problem(workspace)->mesh);
}

AxesChoice plot_axes(const Plot *plot, const Workspace *workspace) {
    const ChosenAxes *chosen = &workspace->display.axes;
    AxesChoice axes = chosen->plots[plot_index(plot)];
    if (plot_is_over_time(plot, workspace))
        axes.x = chosen->time;
    return axes;
}

Figure *plot_make(const Plot *plot, const Workspace *workspace, PlotRoom room) {
    return plot->make ? plot->make(workspace) : plot->make_to_fit(workspace, room);
}

Figure *figure_of_plot(const Plot *plot, const Workspace *workspace, PlotRoom room) {
    Figure *figure = plot_make(plot, workspace, room);
    figure_choose_axes(figure, plot_axes(plot, workspace));
    return figure;
}

Figure *figure_of_pane(const Workspace *workspace, Pane pane) {
    return figure_of_plot(plot_of_pane(workspace, pane), workspace,
                          workspace->display.enlarged == pane ? ROOM_PAGE : ROOM_PANE);
}
