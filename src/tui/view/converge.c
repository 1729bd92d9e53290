#include "tui/view/views.h"

#include "base/numeral.h"
#include "explain/verdict/diagnosis.h"
#include "explain/verdict/sweep.h"
#include "figure/plots.h"
#include "report/study.h"
#include "tui/widget/panels.h"
#include "tui/widget/values.h"
#include "workspace/pins.h"

#include <math.h>
#include <string.h>

enum { LEAST_TABLE_WIDTH = 36, ROOMY_TABLE_WIDTH = 48 };

struct ViewState {
    int scroll;          /* of the table, from where it starts */
    Diagnosis diagnosis; /* kept, since on a large grid it takes longer than a frame */
    size_t diagnosed;    /* the workspace's revision then; 0 for none */
};

static void release(ViewState *state) {
    diagnosis_free(&state->diagnosis);
}

static void notify(Screen *screen, Notice notice) {
    if (notice == NOTICE_REPLY || notice == NOTICE_HIDDEN)
        screen->states[VIEW_CONVERGE]->scroll = 0;
}

static void scroll(Screen *screen, Key key) {
    screen->states[VIEW_CONVERGE]->scroll += key == K_UP || key == K_WHEEL_UP ? -1 : 1;
}

static void switch_norm(Screen *screen, Key key __attribute__((unused))) {
    const Workspace *workspace = screen->workspace;
    Norm next = workspace->experiment.integrator.norm + 1;
    if (workspace_problem(workspace)->size == 1 && !norm_is_over_span(next))
        next = NORM_SPAN_MAXIMUM; /* with one unknown, the norms at the end are all the same */
    if (next == NORM_COUNT || (norm_is_over_span(next) && result_refines_grid(&workspace->result)))
        next = NORM_MAXIMUM;
    screen_run(screen, "set norm %s", names_at(NORM_CHOICES, next));
}

static void switch_refinement(Screen *screen, Key key __attribute__((unused))) {
    screen_run(screen, "set refine %s",
               result_refines_grid(&screen->workspace->result) ? "time" : "both");
}

static void enlarge(Screen *screen, Key key __attribute__((unused))) {
    screen->workspace->display.study_enlarged = !screen->workspace->display.study_enlarged;
}

/* clang-format off */
static const Binding BINDINGS[] = {
    {"g", "global", "plot the global error against h", {{'g', .command = "study global"}}},
    {"o", "one step", "plot the error of one step beside it", {{'o', .command = "study one-step"}}},
    {"w", "work", "plot the error against the evaluations of f", {{'w', .command = "study work"}}},
    {"s", "sweep", "sweep h across the stability limit", {{'s', .command = "study sweep"}}},
    {"N", "norm", "take the next norm: at the end, then over the whole span", {{'N', "set", switch_norm}}},
    {"x", "refine Δx", "on a grid, refine Δx along with h, or h alone again", {{'x', "set", switch_refinement}}},
    {"L", "log", "switch the error's axis between log and linear", {{'L', .command = "log-y"}}},
    {"z", "enlarge", "give the plot the whole view, or show the table again", {{'z', .act = enlarge}}},
    {"Up/Down", "scroll", "scroll the table",
     {{K_UP, .act = scroll}, {K_DOWN, .act = scroll},
      {K_WHEEL_UP, .act = scroll}, {K_WHEEL_DOWN, .act = scroll}}},
};
/* clang-format on */

static const char *hints(const Screen *screen) {
    static const char *const lists[] = {
        [STUDY_PLOT_GLOBAL] = "o w s m p k N z +/- a :",
        [STUDY_PLOT_ONE_STEP] = "g w s m p k N z +/- a :",
        [STUDY_PLOT_WORK] = "g o s m p k a z +/- N :",
        [STUDY_PLOT_SWEEP] = "g o w m p k z Up/Down :",
    };
    if (workspace_problem(screen->workspace)->mesh &&
        screen->workspace->display.study == STUDY_PLOT_GLOBAL)
        return "x N o w s m p k z +/- :";
    return lists[screen->workspace->display.study];
}

static bool refuses(const Screen *screen, Key key) {
    return (key == 'N' && workspace_problem(screen->workspace)->size == 1) ||
           (key == 'x' && settings_adaptive(workspace_settings(screen->workspace)));
}

static Needs more_needs(const Screen *screen) {
    return screen->workspace->display.study == STUDY_PLOT_SWEEP ? NEED_SWEEP : NEED_DIAGNOSIS;
}

static void explain_one_step(StudyResult study, Text *out) {
    if (study.power > 0) {
        text_add(out, "The error of one step is measured only on a fixed grid: press x for that.");
        return;
    }
    if (isnan(study.step_order))
        text_add(out, "The error of one step shows no steady order here. ");
    else
        text_printf(out, "The error of one step shows order %.2f. ", study.step_order);
    text_printf(out,
                "Theory says %d: one more than the global order, since about 1/h such errors add "
                "up. The step starts from true values, 3/8 of the way along.",
                study.order + 1);
}

static void explain_work(StudyResult study, bool pinned, Text *out) {
    text_add(out, "Lower and further left is better. ");
    if (study.observed_order > 0.5)
        text_printf(out, "One more correct digit costs about %s times the steps. ",
                    numeral(pow(10, 1 / study.observed_order), 2).text);
    const bool solves = study.count > 0 && study.rows[0].counts.factorisations > 0;
    text_add(out, solves || pinned
                      ? "The plot leaves out the cost of Jacobians and factorisations (LU)."
                      : "Press k to pin a method for comparison.");
}

static void draw_finding(const Screen *screen, Rect area, Canvas *canvas) {
    const Result *result = &screen->workspace->result;
    const StudyPlot plot = screen->workspace->display.study;
    const char *name = plot == STUDY_PLOT_SWEEP ? "SWEEP" : "WORK";
    Role role = ROLE_TITLE;
    Text words = {0};
    if (result->refused) {
        panel_verdict(result, area, canvas);
        return;
    }
    if (!result_has(result, more_needs(screen))) {
        name = "WORKING";
        role = ROLE_FAINT;
        text_add(&words, "Each point is a whole run. Every key still works.");
    } else if (plot == STUDY_PLOT_SWEEP) {
        sweep_explain(result, &words);
    } else if (plot == STUDY_PLOT_WORK) {
        explain_work(result_study(result), pins_in_use(screen->workspace) > 0, &words);
    } else if (plot == STUDY_PLOT_ONE_STEP) {
        name = "ONE STEP";
        explain_one_step(result_study(result), &words);
    } else {
        ViewState *state = screen->states[VIEW_CONVERGE];
        if (state->diagnosed != screen->workspace->revision) {
            release(state);
            diagnosis_of(&state->diagnosis, result);
            state->diagnosed = screen->workspace->revision;
        }
        name = agreement_name(state->diagnosis.agreement);
        role = agreement_role(state->diagnosis.agreement);
        text_add(&words, text_string(&state->diagnosis.words));
    }
    area = rect_inset(area, 1, 0);
    canvas_printf(canvas, &area, role, "%s  ", name);
    canvas_paragraph(canvas, &area, ROLE_PLAIN, text_string(&words));
    text_free(&words);
}

/* Until it is scrolled, a long table shows its last rows, or those round a sweep's limit. */
static void draw_table(Screen *screen, Rect *area, Canvas *canvas) {
    const StudyPlot plot = screen->workspace->display.study;
    TextTable table = report_study_table(&screen->workspace->result, plot);
    const int spaced = (int)(text_table_width(&table, canvas->charset) + strlen(table.alignment));
    const int wanted = int_max(spaced, area->width > 110 ? ROOMY_TABLE_WIDTH : LEAST_TABLE_WIDTH);
    Rect box = panel_cut_column(area, int_min(wanted, area->width * 3 / 5));
    Rect rule = canvas_heading(canvas, &box, "Runs");
    const int hidden = int_max((int)table.rows - box.height, 0);
    const int home = plot == STUDY_PLOT_SWEEP ? hidden / 2 : hidden;
    ViewState *state = screen->states[VIEW_CONVERGE];
    state->scroll = int_clamp(state->scroll, -home, hidden - home);
    if (hidden > 0)
        canvas_printf(canvas, &rule, ROLE_PLAIN, "%d more: Up/Down ", hidden);
    rect_cut_left(&box, 1);
    values_draw_rows(&table, home + state->scroll, box, canvas);
    text_table_free(&table);
}

static void summarise_order(const Result *pin, Text *out) {
    if (pin->refused)
        text_add(out, "cannot run");
    else if (!isnan(result_study(pin).observed_order))
        text_printf(out, "order %.2f", result_study(pin).observed_order);
}

static void summarise_limit(const Result *pin, Text *out) {
    if (isfinite(sweep_result(pin->sweep).limit))
        text_printf(out, "limit %s%s", sweep_result(pin->sweep).estimated ? "≈ " : "",
                    numeral_down(sweep_result(pin->sweep).limit, 3).text);
}

static void draw(Screen *screen, Rect area, Rect status __attribute__((unused)), Canvas *canvas) {
    const Workspace *workspace = screen->workspace;
    const StudyPlot plot = workspace->display.study;
    if (!workspace->display.hides_verdict || workspace->result.refused) {
        Rect finding = rect_cut_bottom(&area, panel_verdict_rows(area.width));
        finding.height += screen->message.length == 0; /* the status row */
        draw_finding(screen, finding, canvas);
    }
    values_draw_pins(workspace, plot == STUDY_PLOT_SWEEP ? summarise_limit : summarise_order, &area,
                     canvas);
    if (!workspace->display.study_enlarged)
        draw_table(screen, &area, canvas);
    Figure *figure = figure_of_plot(plot_of_study(plot), workspace, ROOM_PAGE);
    figure_unlabel_pins(figure);
    panel_figure(figure, area, canvas);
}

static const char *main_plot(const Workspace *workspace) {
    return plot_of_study(workspace->display.study)->name;
}

DEFINE_VIEW(CONVERGE) = {
    .title = "Converge",
    .about =
        "Each point is a whole run, with half the h of the one before, or a tenth of the "
        "tolerance. If the error is about C·hᵖ, the points lie on a line of slope p, since both "
        "axes are logarithmic, and each error is 2ᵖ times the next: that is the ratio.\n"
        "The observed order is the slope through the fitted points. The fit leaves out runs that "
        "are unstable, runs whose error does not yet fall at a steady rate, and errors that are "
        "mere round-off.\n"
        "Work: the same errors against the evaluations of f, which is how methods are compared.\n"
        "Sweep: many step sizes close to the stability limit, where the error may leap. Those "
        "above the limit are marked as too long.",
    .more_needs = more_needs,
    .draw = draw,
    .main_plot = main_plot,
    .keys = KEYMAP(BINDINGS),
    .release = release,
    .state_size = sizeof(ViewState),
    .notify = notify,
    .hints = hints,
    .refuses = refuses,
};
