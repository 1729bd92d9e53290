#include "tui/view/method_layout.h"

#include "explain/verdict/verdict.h"
#include "figure/plots.h"
#include "tui/screen/view.h"
#include "tui/widget/facts.h"
#include "tui/widget/panels.h"
#include "workspace/dials.h"
#include "workspace/edit.h"

#include <stdlib.h>
#include <string.h>

enum {
    PANEL_ROWS = 8,
    LEAST_PANEL_ROWS = 5,
    LEAST_GRID_ROWS = 7,
    TREE_WIDTH = 25,
    ROOTS_WIDTH = 28,
    ROOMY_WIDTH = 120,
    ROOMY_HEIGHT = 32,
    MOST_ANSWER_ROWS = 5,
    NOTE_WIDTH = 14,
    LEAST_PLOT_WIDTH = 26,
    LEAST_LIST_WIDTH = 38,
};

/* Where the parts go. One that is not shown is empty. */
typedef struct {
    Rect grid, facts, conditions, tree, solution, stability, roots;
} Places;

static void place_plots(Places *places, Rect area, bool roots) {
    if (roots)
        places->roots = panel_cut_column(&area, area.width / 4);
    places->stability = panel_cut_column(&area, area.width / 2);
    places->solution = area;
}

static Places place_everything(Rect area, Rect grid, bool one_step) {
    Places places = {0};
    place_plots(&places, rect_cut_bottom(&area, area.height * (one_step ? 3 : 5) / 10), !one_step);
    const int half = int_clamp(grid.width, area.width * 11 / 20, area.width * 5 / 8);
    const int rows =
        int_min(grid.height + 1, int_max(area.height - PANEL_ROWS - 2, LEAST_GRID_ROWS));
    if (grid.width > half)
        places.grid = rect_cut_top(&area, rows);
    places.facts = panel_cut_column(&area, area.width - half - 1);
    if (grid.width <= half)
        places.grid = rect_cut_top(&area, rows);
    if (one_step)
        places.tree = panel_cut_column(&area, TREE_WIDTH);
    places.conditions = area;
    return places;
}

/* A narrow tableau has a second part beside it. Otherwise all goes under the grid.
 * `taken` rows have gone to an answer, at the cost of the panels and not of the grid. */
static Places place_page(Rect area, int taken, Rect grid, bool one_step, PanelPage page) {
    Places places = {0};
    const int least_width = area.width * 2 / 5, height = area.height + taken;
    const bool narrow = one_step && grid.width < area.width - least_width;
    const int rows = grid.height <= height - PANEL_ROWS + 1 ? grid.height : height - PANEL_ROWS;
    places.grid = rect_cut_top(&area, int_max(rows, narrow ? height / 2 : 0));
    if (area.height < LEAST_PANEL_ROWS) {
        places.grid.height += area.height;
        area.height = 0;
    }
    Rect side = {0};
    if (narrow)
        side = panel_cut_column(&places.grid, area.width - 1 - int_max(grid.width, least_width));
    if (page == PANEL_PLOTS) {
        const int spare = area.height - PANEL_ROWS - 1;
        places.facts = narrow || spare < 3 ? side : rect_cut_top(&area, int_min(spare, 8));
        place_plots(&places, area, false);
    } else if (page == PANEL_FACTS) {
        places.stability = side;
        if (!one_step)
            places.roots = panel_cut_column(&area, ROOTS_WIDTH);
        places.facts = area;
    } else {
        places.tree = one_step && !narrow ? panel_cut_column(&area, area.width / 4) : side;
        places.conditions = area;
    }
    return places;
}

/* With few rows the page goes beside the grid, and a second part under the grid if it leaves room.
 * Under a wide grid the page has the rows that are left. If those are too few the grid has them
 * all, except that the facts take its place while it is not `in_use`. */
static Places place_compactly(Rect area, Rect grid, bool one_step, PanelPage page, bool in_use) {
    Places places = {0};
    const int least_page = page == PANEL_PLOTS ? LEAST_PLOT_WIDTH : LEAST_LIST_WIDTH;
    const bool beside = grid.width < area.width - least_page;
    const int width =
        int_max(grid.width, page == PANEL_PLOTS ? area.width / 2 - 2 : ROOTS_WIDTH + 2);
    if (area.height - (beside ? 0 : grid.height) < LEAST_PANEL_ROWS)
        return page == PANEL_FACTS && !in_use ? (Places){.facts = area} : (Places){.grid = area};
    places.grid = beside ? rect_cut_left(&area, width) : rect_cut_top(&area, grid.height);
    rect_cut_left(&area, beside);
    const int spare = places.grid.height - grid.height;
    const Rect under = spare >= LEAST_PANEL_ROWS ? rect_cut_bottom(&places.grid, spare) : (Rect){0};
    if (page == PANEL_PLOTS && beside) {
        places.stability = area;
        places.solution = under;
    } else if (page == PANEL_PLOTS) {
        place_plots(&places, area, false);
    } else if (page == PANEL_FACTS) {
        places.roots = one_step ? (Rect){0} : beside ? under : panel_cut_column(&area, ROOTS_WIDTH);
        places.facts = area;
    } else {
        places.tree = one_step ? under : (Rect){0};
        places.conditions = area;
    }
    return places;
}

static void draw_grid(Screen *screen, const GridOptions *options, Rect area, Canvas *canvas) {
    const Workspace *workspace = screen->workspace;
    const Method *method = workspace_method(workspace);
    Editor *editor = editor_of(screen);
    const bool unsaved = cached_method_provenance(workspace->experiment.integrator.method)->unsaved;
    Rect rule = canvas_heading(canvas, &area,
                               editor->active ? "Editing"
                               : unsaved      ? "Edited"
                                              : "Coefficients");
    if (unsaved)
        canvas_write(canvas, &rule, ROLE_WARNING, "unsaved ");
    Text caption = {0}; /* what turns the method, or else how it is read */
    Role role = ROLE_KEY;
    if (method_setting(method).switches)
        text_printf(&caption, " M mode: %s ", method_setting(method).printed.text);
    if (dials_count(workspace) > 0 && dials_of_method(workspace, dials_chosen(workspace))) {
        text_add(&caption, " {/} turn ");
        dials_describe(workspace, dials_chosen(workspace), &caption);
        text_add(&caption, " ");
    } else if (method_block(method, ENTRY_C).entries &&
               (caption.length == 0 || !workspace->experiment.nodes_follow)) {
        role = ROLE_FAINT;
        text_add(&caption, workspace->experiment.nodes_follow ? " c = row sum " : " c is free ");
    }
    if (canvas_measure(canvas, text_string(&caption)) <= rule.width)
        canvas_write_right(canvas, &rule, role, text_string(&caption));
    text_free(&caption);
    area = rect_inset(area, 1, 0);
    const int wanted = grid_height(method) + 1 + edit_has_nodes(method);
    area.height = int_min(area.height, wanted + 1);
    if (edit_has_nodes(method))
        editor_draw_nodes(editor, method, rect_cut_bottom(&area, 1), canvas);
    const Rect line = rect_cut_bottom(&area, 1);
    screen->caret_x = editor_draw_cell(editor, method, line, canvas);
    screen->caret_y = line.y;
    grid_draw(method, options, &editor->window, area, canvas);
}

/* Beside each row with one change on offer, the new value. The caller frees the list. */
static Strings offer_notes(const JobAnswer *answer) {
    const Method *method = answer->better;
    Strings notes = {0};
    for (int row = 0; row < grid_size(method).row; row++) {
        Text note = {0};
        size_t changes = 0;
        for (size_t i = 0; i < answer->count; i++) {
            const Entry entry = answer->changed[i];
            /* A node comes after its row, and goes with it. */
            if (grid_index(method, entry).row != row ||
                (entry_letter(entry) == LETTER_C && changes > 0))
                continue;
            text_add(&note, "→ ");
            coefficient_format(entry_find(method, entry), NOTE_WIDTH, &note);
            changes++;
        }
        strings_add(&notes, changes == 1 ? text_string(&note) : "");
        text_free(&note);
    }
    return notes;
}

static const char *const QUESTION_TITLES[] = {
    [QUESTION_ANALYSIS] = "Analysis",         [QUESTION_CHECK] = "Check",
    [QUESTION_ENTRY] = "Best value",          [QUESTION_WEIGHTS] = "Best weights",
    [QUESTION_FORMULA] = "Best coefficients",
};

/* Cuts its rows off the bottom of *area. */
static void draw_summary(Job *job, Rect *area, Canvas *canvas) {
    const JobAnswer *answer = job_answer(job);
    const char *words = answer ? text_string(&answer->summary) : "Working on it…";
    if (!*words)
        return;
    const int rows = canvas_paragraph_rows(canvas, area->width - 2, words);
    Rect box = rect_cut_bottom(area, 1 + int_min(rows, MOST_ANSWER_ROWS));
    Rect rule = canvas_heading(canvas, &box, QUESTION_TITLES[job_question(job)->kind]);
    canvas_write_right(canvas, &rule, ROLE_KEY,
                       !answer          ? " Esc gives up "
                       : answer->better ? " y applies it, Esc declines "
                                        : " Esc closes ");
    box = rect_inset(box, 1, 0);
    canvas_paragraph(canvas, &box, answer && answer->finding ? ROLE_WARNING : ROLE_TITLE, words);
}

static void draw_brief_verdict(const Result *result, Rect line, Canvas *canvas) {
    Text words = {0};
    const Verdict verdict = verdict_explain(result, &words);
    canvas_write(canvas, &line, ROLE_PLAIN, "This run: ");
    canvas_write(canvas, &line, verdict_role(verdict), verdict_name(verdict));
    /* As many whole clauses as fit. */
    for (size_t end = words.length;
         end > 0 && canvas_measure(canvas, words.data) + 2 > line.width;) {
        while (--end > 0 && !(strchr(".:;", words.data[end - 1]) && words.data[end] == ' '))
            continue;
        text_truncate(&words, end);
        if (end > 0)
            words.data[end - 1] = '.';
    }
    canvas_printf(canvas, &line, ROLE_PLAIN, "  %s",
                  words.length > 0 ? words.data : "The Run view says why.");
    text_free(&words);
}

/* The status row has the chosen condition where its list has no room, or else the verdict. */
static void draw_panels(Screen *screen, const Places *places, bool offering, Rect status,
                        Canvas *canvas) {
    const Workspace *workspace = screen->workspace;
    const CachedMethod *cached = workspace->experiment.integrator.method;
    const Panel panel = workspace->display.panel;
    const Conditions *conditions = panel_conditions(panel, cached);
    const size_t chosen = conditions ? panel_chosen_condition(panel, conditions) : 0;
    const bool choosing = page_lists_conditions(panel.page);
    Editor *editor = editor_of(screen);
    editor->shows_facts = places->facts.height > 0;
    if (places->facts.height > 0)
        facts_draw(cached, &editor->facts_scroll, choosing ? "Tab, j/k" : "j/k", places->facts,
                   canvas);
    if (places->conditions.height > 0)
        condition_list_draw(conditions, chosen, choosing ? " j/k choose " : " Tab, j/k ",
                            &editor->conditions, places->conditions, canvas);
    if (places->tree.height > 0)
        condition_list_draw_tree(conditions, chosen, choosing && !offering, places->tree, canvas);
    if (places->roots.height > 0)
        facts_draw_roots(cached, places->roots, canvas);
    if (places->solution.height > 0)
        panel_figure(figure_of_pane(workspace, PANE_SOLUTION), places->solution, canvas);
    if (places->stability.height > 0)
        panel_figure(figure_of_pane(workspace, PANE_STABILITY), places->stability, canvas);
    if (choosing && conditions && places->conditions.height <= 0)
        condition_list_draw_one(conditions, chosen, status, canvas);
    else if (!workspace->display.hides_verdict)
        draw_brief_verdict(&workspace->result, status, canvas);
}

static void draw_editor(Screen *screen, const JobAnswer *offer, Rect area, int taken, Rect status,
                        Canvas *canvas) {
    const Workspace *workspace = screen->workspace;
    const Method *method = workspace_method(workspace);
    const bool one_step = method_is_one_step(method);
    Strings notes = offer ? offer_notes(offer) : (Strings){0};
    const Editor *editor = editor_of(screen);
    GridOptions options = {.cursor = &editor->cursor,
                           .editing = editor->active,
                           .draft = editor->typing ? text_string(&editor->field.text) : NULL,
                           .notes = &notes};
    const Panel panel = workspace->display.panel;
    const Conditions *conditions = panel_conditions(panel, workspace->experiment.integrator.method);
    Entry *lit = NULL; /* what is on offer is lit, or else the chosen condition */
    if (offer)
        options.lit_count = offer->count;
    else if (conditions && page_lists_conditions(panel.page))
        lit = conditions_entries(conditions, panel_chosen_condition(panel, conditions), method,
                                 &options.lit_count);
    options.lit = offer ? offer->changed : lit;
    Rect grid = grid_measure(method, &(GridOptions){.notes = &notes}, canvas);
    grid.width += 2;
    grid.height += 2 + edit_has_nodes(method);
    const PanelPage page = panel_page(panel, method);
    const bool in_use = editor->active || offer;
    const Places places = editor->roomy ? place_everything(area, grid, one_step)
                          : area.height + taken < VIEW_COMPACT_ROWS
                              ? place_compactly(area, grid, one_step, page, in_use)
                              : place_page(area, taken, grid, one_step, page);
    if (places.grid.height > 0)
        draw_grid(screen, &options, places.grid, canvas);
    draw_panels(screen, &places, offer, status, canvas);
    free(lit);
    strings_free(&notes);
}

void method_layout_draw(Screen *screen, Rect area, Rect status, Canvas *canvas) {
    const Workspace *workspace = screen->workspace;
    Editor *editor = editor_of(screen);
    Job *job = cached_method_job(workspace->experiment.integrator.method);
    JobAnswer *answer = job_answer(job);
    editor->roomy = area.width >= ROOMY_WIDTH && area.height >= ROOMY_HEIGHT;
    editor->conditions.rows = editor->nodes = editor->window.area = (Rect){0};
    editor_entry(editor, workspace_method(workspace));
    if (answer && answer->report.length > 0) {
        canvas_heading(canvas, &area, QUESTION_TITLES[job_question(job)->kind]);
        rect_cut_left(&area, 1);
        scroll_draw(text_string(&answer->report), &screen->states[VIEW_METHOD]->scroll, area,
                    canvas);
        return;
    }
    if (answer && answer->count > 0 && !answer->shown && !editor->typing) {
        answer->shown = true;
        editor_go_to(editor, workspace_method(workspace), answer->changed[0]);
    }
    const int height = area.height;
    if (job)
        draw_summary(job, &area, canvas);
    draw_editor(screen, answer && answer->better ? answer : NULL, area, height - area.height,
                status, canvas);
}
