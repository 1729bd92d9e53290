#include "lesson/play/print_view.h"

#include "base/memory.h"
#include "explain/derive/topics.h"
#include "explain/describe.h"
#include "explain/layers.h"
#include "figure/plane.h"
#include "figure/plots.h"
#include "figure/step.h"
#include "report/report.h"
#include "report/study.h"
#include "report/values.h"

enum { FIELD_ACROSS = 9, FIELD_DOWN = 6 }; /* strokes */
enum { MOST_ROWS = 25 };                   /* of a table of values, after its first */

Needs print_view_needs(const Workspace *workspace) {
    const Display *display = &workspace->display;
    switch (display->view) {
    case VIEW_STAGES:
        return NEED_ORDERS | NEED_RUN | working_needs(workspace);
    case VIEW_STABILITY:
        return NEED_ORDERS | plot_needs(plot_named("stability"), workspace) |
               readout_needs(workspace);
    case VIEW_CONVERGE:
        return NEED_ORDERS | plot_needs(plot_of_study(display->study), workspace);
    case VIEW_METHOD:
        return NEED_ANALYSIS | NEED_ORDERS | NEED_PLOTS;
    case VIEW_WHY:
        return NEED_ORDERS | topic_needs(display->why.topic);
    default:
        return NEED_ORDERS | NEED_PLOTS | plot_needs(plot_shown(workspace), workspace) |
               plot_needs(plot_named("solution"), workspace);
    }
}

static void add_heading(const Workspace *workspace, Veil veil, Handout *handout) {
    Text words = {0};
    if (veil < VEIL_ORDER)
        describe_method(workspace->experiment.integrator.method, &words);
    else
        text_add(&words, workspace_method(workspace)->title);
    text_add(&words, " on ");
    describe_problem(workspace_problem(workspace), workspace_method(workspace), REPORT_WIDTH,
                     CHARSET_UNICODE, &words);
    text_add(&words, ", with ");
    describe_stepping(workspace_settings(workspace), workspace_problem(workspace), &words);
    handout_add(handout, ELEMENT_CAPTION, "", text_string(&words));
    text_free(&words);
}

static void add_pane(const Workspace *workspace, Pane pane, bool wide, Handout *handout) {
    handout_add_figure(handout, figure_of_pane(workspace, pane), wide);
}

static void add_values(const Result *result, Handout *handout) {
    const Setup setup = result_setup(result);
    const size_t steps = size_max(run_progress(result->run).counts.steps, 1);
    const ValuesRequest request = {.every = (steps + MOST_ROWS - 1) / MOST_ROWS};
    Solver *solver = solver_new(&setup, &(Error){0});
    Values *values = solver ? values_new(solver, request, &(Error){0}) : NULL;
    if (values) {
        while (values_advance(values))
            continue;
        handout_add_table(handout, values_table(values));
        values_free(values);
    }
    solver_free(solver);
}

static void add_run(Workspace *workspace, Handout *handout) {
    if (workspace->display.table && workspace->result.run && !workspace_problem(workspace)->mesh) {
        add_values(&workspace->result, handout);
    } else if (workspace->display.enlarged != PANE_NONE) {
        add_pane(workspace, workspace->display.enlarged, true, handout);
    } else {
        add_pane(workspace, plot_two_panes(workspace).left, false, handout);
        add_pane(workspace, plot_two_panes(workspace).right, false, handout);
    }
}

static void add_stages(Workspace *workspace, Handout *handout) {
    Working working = working_of_step(workspace, cursor_open_step(workspace));
    if (working.count > 0) {
        const Move *move =
            &working.moves[size_min(workspace->display.cursor.move, working.count - 1)];
        Sidebar sidebar = working_sidebar(workspace_problem(workspace), move);
        if (sidebar.lines.count == 0) /* or the step is not worked from the coefficients */
            handout_add_coefficients(handout, move->attempt->method);
        sidebar_free(&sidebar);
        handout_add_figure(
            handout,
            move->area ? figure_of_area(workspace, &working, move)
                       : figure_of_step(workspace, &working, move, FIELD_ACROSS, FIELD_DOWN),
            false);
    }
    working_free(&working);
}

static void add_coefficients(Workspace *workspace, Handout *handout) {
    handout_add_coefficients(handout, workspace_method(workspace));
}

static void add_method(Workspace *workspace, Handout *handout) {
    const PanelPage page = workspace->display.panel.page;
    add_coefficients(workspace, handout);
    if (page == PANEL_PLOTS)
        add_pane(workspace, PANE_STABILITY, false, handout);
    else if (page == PANEL_FACTS && !method_is_one_step(workspace_method(workspace)))
        handout_add_figure(handout, figure_of_method_rho(workspace), false);
}

static void add_stability(Workspace *workspace, Handout *handout) {
    const Side side = workspace->display.plane.side;
    Readout readout;
    const bool beside = side != SIDE_NONE && readout_of(workspace, &readout);
    handout_add_figure(handout, figure_of_layers(workspace), !beside);
    if (beside)
        handout_add_figure(handout,
                           side == SIDE_ROOTS || (side == SIDE_AUTO && readout.roots)
                               ? figure_of_factors(&readout, false)
                               : figure_of_powers(&readout),
                           false);
}

static void add_converge(Workspace *workspace, Handout *handout) {
    const Display *display = &workspace->display;
    handout_add_figure(handout, figure_of_plot(plot_of_study(display->study), workspace, ROOM_PAGE),
                       display->study_enlarged);
    TextTable table = report_study_table(&workspace->result, display->study);
    if (!display->study_enlarged)
        handout_add_table(handout, &table);
    text_table_free(&table);
}

/* What has been revealed of a step or a derivation. */
static void add_lines(const Workspace *workspace, Handout *handout) {
    const Display *display = &workspace->display;
    if (display->view != VIEW_STAGES && display->view != VIEW_WHY)
        return;
    handout_open(handout, ELEMENT_SMALL);
    if (display->view == VIEW_STAGES) {
        Working working = working_of_step(workspace, cursor_open_step(workspace));
        for (size_t i = 0; i < working.count && i <= display->cursor.move; i++) {
            handout_add(handout, ELEMENT_SUBHEADING, "", text_string(&working.moves[i].title));
            handout_add_lines(handout, ELEMENT_PARAGRAPH, text_string(&working.moves[i].text));
        }
        working_free(&working);
    } else {
        Derivation derivation = topic_shown(workspace);
        for (size_t i = 0; i < derivation.count && i <= display->why.line; i++)
            handout_add_derived(handout, &derivation.lines[i]);
        derivation_free(&derivation);
    }
    handout_close(handout, ELEMENT_SMALL);
}

void print_view(Workspace *workspace, Veil veil, Handout *handout) {
    static void (*const views[VIEW_COUNT])(Workspace *, Handout *) = {
        [VIEW_RUN] = add_run,           [VIEW_STAGES] = add_stages,
        [VIEW_METHOD] = add_method,     [VIEW_STABILITY] = add_stability,
        [VIEW_CONVERGE] = add_converge, [VIEW_WHY] = add_coefficients,
    };
    if (!views[workspace->display.view])
        return;
    add_heading(workspace, veil, handout);
    handout_open(handout, ELEMENT_ROW);
    views[workspace->display.view](workspace, handout);
    handout_close(handout, ELEMENT_ROW);
    add_lines(workspace, handout);
}
