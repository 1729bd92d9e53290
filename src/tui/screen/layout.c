#include "tui/screen/layout.h"

#include "explain/describe.h"
#include "lesson/session.h"
#include "tui/screen/view.h"
#include "tui/widget/prompt.h"
#include "workspace/cursor.h"
#include "workspace/dials.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_MESSAGE_ROWS = 4, LEAST_PROBLEM_WIDTH = 16 };

/* To leave room for the corner, the tabs first move closer, and then have their names cut. */
static void draw_tabs(Screen *screen, Rect line, Canvas *canvas) {
    Text corner = {0};
    if (screen->workspace->display.playback.playing) {
        text_add(&corner, "▶ playing");
    } else if (dials_count(screen->workspace) > 0) {
        text_add(&corner, "{");
        dials_describe(screen->workspace, dials_chosen(screen->workspace), &corner);
        text_add(&corner, "}");
    }
    int width = canvas_measure(canvas, text_string(&corner));
    for (ViewId id = 0; id < VIEW_COUNT; id++)
        width += canvas_measure(canvas, screen->views[id]->title) + (int)strlen("[1 ]");
    const bool tight = width > line.width;
    const bool brief = width - (VIEW_COUNT - 2) > line.width;
    for (ViewId id = 0; id < VIEW_COUNT; id++) {
        const char *name = screen->views[id]->title;
        if (id == screen->workspace->display.view) {
            canvas_printf(canvas, &line, ROLE_SELECTED, tight ? "[%c %s] " : "[%c %s]",
                          VIEW_DIGIT(id), name);
        } else {
            canvas_printf(canvas, &line, ROLE_KEY, tight ? "%c" : " %c", VIEW_DIGIT(id));
            canvas_printf(canvas, &line, ROLE_PLAIN, brief ? " %.4s " : " %s ", name);
        }
        screen->tab_ends[id] = line.x;
    }
    if (canvas_measure(canvas, text_string(&corner)) <= line.width)
        canvas_write_right(canvas, &line, ROLE_KEY, text_string(&corner));
    text_free(&corner);
}

/* As much of it as fits in `room`. */
static void add_position(const Workspace *workspace, int room, Text *out) {
    const Run *run = workspace->result.run;
    if (!run || !view_shows_cursor(workspace->display.view))
        return;
    const size_t planned = run_progress(run).stopped ? 0 : run_plan(run)->steps;
    const size_t step = workspace->display.view == VIEW_STAGES
                            ? cursor_open_step(workspace)
                            : run_sample(run, cursor_sample(workspace))->step;
    const size_t start = out->length;
    text_printf(out, "  step %zu", step);
    const size_t brief = out->length;
    text_printf(out, " of %zu", planned > 0 ? planned : run_progress(run).counts.steps);
    if ((int)(out->length - start) > room)
        text_truncate(out, (int)(brief - start) > room ? start : brief);
}

/* When room is short, the order and h outlast the names, and the names outlast the step count. */
static void draw_heading(const Workspace *workspace, Veil veil, Rect line, Canvas *canvas) {
    const Problem *problem = workspace_problem(workspace);
    const char *title = workspace_method(workspace)->title;
    Text order = {0}, right = {0}, middle = {0};
    if (veil < VEIL_ORDER)
        describe_order(workspace->experiment.integrator.method, &order);
    describe_stepping(workspace_settings(workspace), problem, &right);
    const int fixed = canvas_measure(canvas, text_string(&order)) + (int)sizeof "  on  ";
    const int names =
        canvas_measure(canvas, title) +
        (problem->mesh ? canvas_measure(canvas, problem->name) + (int)sizeof ", m = 100"
                       : canvas_measure(canvas, problem->title));
    add_position(workspace,
                 line.width - fixed - names - canvas_measure(canvas, text_string(&right)), &right);
    canvas_write_right(canvas, &line, ROLE_TITLE, text_string(&right));

    const int kept = int_min(canvas_measure(canvas, problem->title), LEAST_PROBLEM_WIDTH);
    Rect name = {line.x, line.y, int_max(line.width - fixed - kept, 8), 1};
    if (canvas_measure(canvas, title) > name.width)
        title = workspace_method(workspace)->name;
    canvas_write(canvas, &name, ROLE_TITLE, title);
    rect_cut_left(&line, name.x - line.x);
    rect_cut_right(&line, 2);
    canvas_printf(canvas, &line, ROLE_PLAIN, " %s on ", text_string(&order));
    describe_problem(problem, workspace_method(workspace), (size_t)line.width, canvas->charset,
                     &middle);
    canvas_write(canvas, &line, ROLE_TITLE, text_string(&middle));
    text_free(&order);
    text_free(&right);
    text_free(&middle);
}

/* A long message grows upward, over the view. */
static void draw_message(const Screen *screen, Rect line, Canvas *canvas) {
    const char *message = text_string(&screen->message);
    const int rows = int_min(canvas_paragraph_rows(canvas, line.width, message), MOST_MESSAGE_ROWS);
    Rect area = {line.x, line.y + 1 - rows, line.width, rows};
    canvas_fill(canvas, (Rect){0, area.y, canvas->width, rows}, ROLE_PLAIN, ' ');
    canvas_paragraph(canvas, &area, screen->message_role, message);
}

/* A lesson may keep the readouts, or the whole view, out of sight. */
static void draw_view(Screen *screen, Rect body, Rect status, Canvas *canvas) {
    const Session *session = lesson_pane_session(screen);
    const Veil veil = session_veil(session);
    if (veil < VEIL_VIEW)
        screen_view(screen)->draw(screen, body, veil == VEIL_NONE ? status : (Rect){0}, canvas);
    if (veil != VEIL_NONE)
        canvas_printf(canvas, &status, ROLE_FAINT, "The %s hidden %s.",
                      veil == VEIL_VIEW ? "view is" : "readouts are", session_lock_term(session));
}

void layout_draw(Screen *screen, Canvas *canvas) {
    Rect body = canvas_bounds(canvas);
    Rect keys = rect_inset(rect_cut_bottom(&body, 1), 1, 0);
    const Session *session = screen->interpreter->session;
    canvas->heavy = session && session->mode == SESSION_PRESENT;
    screen->caret_x = -1;
    if (canvas->width < SCREEN_LEAST_WIDTH || canvas->height < SCREEN_LEAST_HEIGHT) {
        Rect area = canvas_bounds(canvas);
        char *words = string_printf(
            "This terminal is too small: it is %d×%d, and Kutta needs %d×%d. Enlarge it, "
            "or press q to quit.",
            canvas->width, canvas->height, SCREEN_LEAST_WIDTH, SCREEN_LEAST_HEIGHT);
        canvas_paragraph(canvas, &area, ROLE_PLAIN, words);
        free(words);
        if (screen->if_confirmed)
            draw_message(screen, keys, canvas);
        return;
    }
    draw_tabs(screen, rect_inset(rect_cut_top(&body, 1), 1, 0), canvas);
    const Veil veil = session_veil(session);
    const Rect heading = rect_inset(rect_cut_top(&body, 1), 1, 0);
    if (veil < VEIL_VIEW)
        draw_heading(screen->workspace, veil, heading, canvas);
    if (screen->picker) {
        screen->caret_x = picker_draw(screen->picker, body, keys, canvas);
        screen->caret_y = body.y + 1;
        return;
    }
    if (screen->pager.text) {
        pager_draw(&screen->pager, body, keys, canvas);
        return;
    }
    lesson_pane_draw(screen, &body, canvas);
    const Rect status = rect_inset(rect_cut_bottom(&body, 1), 1, 0);
    draw_view(screen, body, screen->message.length > 0 ? (Rect){0} : status, canvas);
    if (screen->message.length > 0)
        draw_message(screen, status, canvas);
    if (prompt_is_open()) {
        screen->caret_x = prompt_draw(keys, canvas);
        screen->caret_y = keys.y;
    } else if (lesson_pane_draw_keys(screen, &keys, canvas)) {
        keymap_draw_hints(screen, keys, canvas);
    }
}
