#include "tui/screen/lesson_pane.h"

#include "base/clock.h"
#include "explain/derive/topics.h"
#include "explain/step/working.h"
#include "lesson/play/tutor.h"
#include "tui/screen/view.h"
#include "tui/widget/panels.h"
#include "tui/widget/prompt.h"

#include <string.h>

enum {
    ROOM_FOR_COLUMN = 130,
    LEAST_COLUMN = 48,
    MOST_COLUMN = 66,
    LEAST_VIEW_ROWS = 10, /* with its status line */
    SPARE_VIEW_ROWS = 22, /* beyond these, the text may have more */
    MOST_TEXT_ROWS = 12,
    MOST_WIDTH = 100, /* of a line that is still easy to read */
};

/* A letter alone answers a choice, but many add Enter out of habit. An Enter that comes later than
 * this is from someone who has read the reply, and means it. */
static const double HABIT_SECONDS = 1;

Session *lesson_pane_session(const Screen *screen) {
    return screen_view(screen)->hides_lesson ? NULL : screen->interpreter->session;
}

static bool view_is_editing(const Screen *screen) {
    return screen_mode(screen) != MODE_BROWSING;
}

static bool is_last_page(const Session *session) {
    return session->page + 1 == session->lesson->count && session->review.count == 0 &&
           session_onward(session) != ONWARD_QUESTION && !session_may_skip(session);
}

static bool takes_answer(const Session *session) {
    return session_is_asking(session) && session_exercise(session)->kind != EXERCISE_GOAL &&
           !session->state.failed;
}

static char last_choice(const Exercise *exercise) {
    return (char)('a' + exercise_count(exercise, LINE_WRONG));
}

/* While choices are in sight, their letters answer; but not where `b` has a stage to take back. */
static bool offers_choices(const Session *session) {
    const Display *display = &session->workspace->display;
    const bool steps =
        display->view == VIEW_STAGES || display->view == VIEW_WHY || display->cursor.placed;
    return takes_answer(session) && session_exercise(session)->kind == EXERCISE_CHOICE &&
           !session->hidden && !steps;
}

static bool is_choice(const Session *session, Key key) {
    return offers_choices(session) && key >= 'a' &&
           key <= (Key)last_choice(session_exercise(session));
}

bool lesson_pane_offers(const Session *session, Key key) {
    const Exercise *exercise = session_exercise(session);
    switch (key) {
    case 'a':
        return takes_answer(session) && exercise->kind == EXERCISE_CHOICE;
    case 'h':
        return session_is_asking(session) && exercise_line(exercise, LINE_HINT, 0);
    case 'H':
        return session_is_asking(session) && !session_withholds(session);
    case CONTROL('D'):
        return session_is_drill(session);
    default:
        return true;
    }
}

/* Control keys mean nothing to the editor, so they work while it is active. */
static bool press_anywhere(Screen *screen, const Session *session, Key key) {
    LessonPane *pane = &screen->lesson_pane;
    const bool paging = !view_is_editing(screen) || session->mode == SESSION_PRESENT;
    if (key == CONTROL('N') || (key == K_PAGE_DOWN && paging)) {
        if (pane->below > 0)
            pane->above += int_min(pane->below, PASSAGE_ROWS - 2);
        else if (!is_last_page(session) || session->mode == SESSION_PRESENT)
            screen_run(screen, "page next");
        else if (session->lesson->student)
            prompt_ask(screen->interpreter, "hand-in ",
                       "Name a file for your answers, or press Esc");
        else if (screen_run(screen, "page close; view lessons"))
            screen_notify(screen, NOTICE_LESSON_FINISHED);
        pane->below = 0;
    } else if (key == CONTROL('P') || (key == K_PAGE_UP && paging)) {
        if (pane->above > 0)
            pane->above = int_max(pane->above - (PASSAGE_ROWS - 2), 0);
        else
            screen_run(screen, "page back");
    } else if (key == CONTROL('T') || key == CONTROL('D')) {
        screen_run(screen, "page %s", key == CONTROL('T') ? "restore" : "draw");
    } else {
        return false;
    }
    pane->answering = false;
    screen_notify(screen, NOTICE_PAGE);
    return true;
}

static void type_answer(Screen *screen, const Session *session, Input input) {
    LessonPane *pane = &screen->lesson_pane;
    const bool choosing = session_exercise(session)->kind == EXERCISE_CHOICE;
    const bool chosen = choosing && key_is_printable(input.key);
    field_input(&pane->answer, input);
    if (input.key != K_ENTER && input.key != K_ESCAPE && input.key != CONTROL('C') && !chosen)
        return;
    pane->answering = false;
    pane->habit_ends = chosen ? clock_seconds() + HABIT_SECONDS : 0;
    if ((input.key == K_ENTER || chosen) && *string_skip_space(text_string(&pane->answer.text)))
        session_answer(screen->interpreter->session, text_string(&pane->answer.text));
}

static bool has_more_moves(const Workspace *workspace) {
    if (workspace->display.view == VIEW_WHY) {
        Derivation derivation = topic_shown(workspace);
        const bool more = derivation.count == 0 || derivation.waiting ||
                          workspace->display.why.line + 1 < derivation.count;
        derivation_free(&derivation);
        return more;
    }
    if (workspace->display.view != VIEW_STAGES)
        return false;
    Working working = working_of_step(workspace, cursor_open_step(workspace));
    const bool more = workspace->display.cursor.move + 1 < working.count;
    working_free(&working);
    return more;
}

/* While a slide's text is in sight, the keys of a talk go through the slides. One that works a step
 * is revealed first, a move at a time. */
static bool is_slide_key(const Screen *screen, const Session *session, Key key) {
    if (session->mode != SESSION_PRESENT || session->hidden || view_is_editing(screen))
        return false;
    const bool has_task = session_is_asking(session) && !takes_answer(session);
    return key == ' ' || (key == K_ENTER && !takes_answer(session)) ||
           ((key == K_RIGHT || key == K_LEFT) && !has_task); /* which may need the arrows */
}

static void turn_slide(Screen *screen, const Session *session, Key key) {
    const Display *display = &screen->workspace->display;
    const bool derives = display->view == VIEW_WHY;
    const bool begun =
        derives ? display->why.line > 0 : display->view == VIEW_STAGES && display->cursor.move > 0;
    if (key == K_LEFT && begun)
        screen_run(screen, derives ? "reveal back" : "back");
    else if (key != K_LEFT && has_more_moves(screen->workspace))
        screen_run(screen, derives ? "reveal next" : "next stage");
    else
        press_anywhere(screen, session, key == K_LEFT ? K_PAGE_UP : K_PAGE_DOWN);
}

static const double TYPE_AHEAD_WAIT = 0.025;

bool lesson_pane_input(Screen *screen, Input input) {
    Session *session = lesson_pane_session(screen);
    const Key key = input.key;
    const bool habit = key == K_ENTER && clock_seconds() < screen->lesson_pane.habit_ends;
    screen->lesson_pane.habit_ends = 0;
    if (!session || screen_mode(screen) == MODE_TYPING)
        return false;
    if (session->state.unjudged || session->arrival) /* the key is meant for what comes next */
        tutor_work(session, screen->interpreter->table, TYPE_AHEAD_WAIT);
    if (habit || press_anywhere(screen, session, key))
        return true;
    if (screen->lesson_pane.answering) {
        type_answer(screen, session, input);
        return true;
    }
    if (view_is_editing(screen))
        return false;
    if (is_slide_key(screen, session, key)) {
        turn_slide(screen, session, key);
    } else if (is_choice(session, key)) {
        field_set(&screen->lesson_pane.answer, "");
        type_answer(screen, session, input);
    } else if (key == K_ENTER && takes_answer(session)) {
        session->hidden = false;
        screen->lesson_pane.answering = true;
        field_set(&screen->lesson_pane.answer, "");
    } else if (key == K_ENTER && !session->hidden && session_onward(session) != ONWARD_NOWHERE) {
        const bool retry =
            session_onward(session) == ONWARD_RETRY && screen->lesson_pane.below == 0;
        press_anywhere(screen, session, retry ? CONTROL('D') : CONTROL('N'));
    } else if (key == 'h' || key == 'H' || key == 'l') {
        screen_run(screen, "%s", key == 'h' ? "hint" : key == 'H' ? "solution next" : "page text");
    } else {
        /* An Enter meant to go on would open a cell, which would then swallow the task's keys. */
        return key == K_ENTER && !session->hidden && screen->workspace->display.view == VIEW_METHOD;
    }
    return true;
}

static void draw_keyed(const char *text, Role role, Rect line, Canvas *canvas) {
    Strings pieces = strings_split(text, '`');
    for (size_t i = 0; i < pieces.count; i++)
        canvas_write(canvas, &line, i % 2 == 1 ? ROLE_KEY : role, pieces.items[i]);
    strings_free(&pieces);
}

/* While the editor has the bottom line, the corner says what the lesson expects. */
static void draw_title(const Screen *screen, const Session *session, Rect *area, Canvas *canvas) {
    const bool more = screen->lesson_pane.below > 0, editing = view_is_editing(screen);
    const bool typing = screen_mode(screen) == MODE_TYPING; /* the cell has every key */
    const char *corner = typing                             ? " `Esc` leaves the cell "
                         : more                             ? " ↓ `Ctrl-N` more "
                         : !editing                         ? " `l` hide "
                         : lesson_pane_offers(session, 'h') ? " `Esc`, `h` hint  `Ctrl-N` skip "
                         : session_is_asking(session)       ? " `Ctrl-N` skip "
                                                            : " `Ctrl-N` next ";
    Text title = {0};
    const Page *page = session_page(session);
    if (session->review.count > 0)
        text_printf(&title, "Review %zu: ", session->review.count);
    if (session->lesson->student)
        text_printf(&title, "%s, ", session->lesson->student);
    if (*session->lesson->number && session->mode == SESSION_STUDY)
        text_printf(&title, "Lesson %s, ", session->lesson->number);
    text_printf(&title, "%zu/%zu: %s", session->page + 1, session->lesson->count, page->title);
    char count[64] = "";
    if (page->exercise_count > 1)
        snprintf(count, sizeof count, "(%zu of %zu) ", session->question + 1, page->exercise_count);
    Rect reserved = *area; /* so that a long title is cut before its count is */
    reserved.width -= (int)strlen(count);
    canvas_fill(canvas, rect_cut_top(area, 1), ROLE_FAINT, U'─');
    Rect rule = canvas_heading(canvas, &reserved, text_string(&title));
    rule.width += (int)strlen(count);
    canvas_write(canvas, &rule, ROLE_TITLE, count);
    int width = canvas_measure(canvas, corner);
    for (const char *at = corner; *at; at++)
        width -= *at == '`';
    if (width < rule.width)
        draw_keyed(corner, ROLE_PLAIN, rect_cut_right(&rule, width), canvas);
    text_free(&title);
}

/* A new page starts at its top, and a new reply comes into sight. */
static void draw_text(Screen *screen, const Session *session, const Passage *rows, Rect area,
                      Canvas *canvas) {
    LessonPane *pane = &screen->lesson_pane;
    const int excess = int_max((int)rows->count - (area.height - 1), 0);
    if (pane->edition != session->edition)
        pane->above = rows->count && rows->blocks[rows->count - 1].kind >= BLOCK_WORK ? excess : 0;
    pane->edition = session->edition;
    pane->above = int_min(pane->above, excess);
    pane->below = excess - pane->above;
    draw_title(screen, session, &area, canvas);
    area = rect_inset(area, 1, 0);
    if (rows->count == 0 && page_line(session_page(session), LINE_PROSE))
        canvas_write(canvas, &area, ROLE_FAINT, "Setting this page up…");
    for (size_t i = (size_t)pane->above; i < rows->count && area.height > 0; i++) {
        const Block *row = &rows->blocks[i];
        Rect line = rect_cut_top(&area, 1);
        canvas_write(canvas, &line, row->role, row->label);
        draw_keyed(row->text, row->kind == BLOCK_ASK ? ROLE_TITLE : ROLE_PLAIN, line, canvas);
    }
    if (area.height > 0 && rows->count > 0 && takes_answer(session) && !pane->answering &&
        !view_is_editing(screen))
        draw_keyed(offers_choices(session)
                       ? (session->state.typed ? "  Press a letter to change it."
                                               : "  Press the letter of your answer.")
                   : session->state.worked > 0 ? "  `H` shows the next line."
                   : session_exercise(session)->kind == EXERCISE_CHOICE
                       ? "  Press `Enter`, then the letter of your answer."
                       : "  Press `Enter`, then type your answer.",
                   ROLE_FAINT, rect_cut_top(&area, 1), canvas);
}

void lesson_pane_draw(Screen *screen, Rect *body, Canvas *canvas) {
    const Session *session = lesson_pane_session(screen);
    screen->lesson_pane.answering =
        screen->lesson_pane.answering && session && takes_answer(session);
    if (!session || session->hidden) {
        screen->lesson_pane.above = screen->lesson_pane.below = 0;
        return;
    }
    const bool column = body->width >= ROOM_FOR_COLUMN && session->mode != SESSION_PRESENT;
    const int width = column ? int_clamp(body->width * 7 / 20, LEAST_COLUMN, MOST_COLUMN)
                             : int_min(body->width, MOST_WIDTH);
    Passage rows = passage_wrap(&session->passage, (size_t)width - 2, canvas->charset, column);
    /* For a student the pane keeps its height, so that the plots stay still. */
    const int usual = int_clamp(body->height - SPARE_VIEW_ROWS - 1, PASSAGE_ROWS, MOST_TEXT_ROWS);
    const int wanted = session->mode == SESSION_PRESENT ? (int)rows.count : usual;
    const int height = int_min(wanted + 1, body->height - LEAST_VIEW_ROWS);
    const Rect area = column ? rect_cut_right(body, width) : rect_cut_bottom(body, height);
    if (column) {
        canvas_fill(canvas, rect_cut_right(body, 1), ROLE_FAINT, U'│');
        rect_cut_right(body, 1);
    }
    draw_text(screen, session, &rows, area, canvas);
    passage_free(&rows);
}

static void draw_answer(Screen *screen, const Exercise *exercise, Rect line, Canvas *canvas) {
    const Field *answer = &screen->lesson_pane.answer;
    if (exercise->kind == EXERCISE_CHOICE) {
        canvas_write_right(canvas, &line, ROLE_FAINT, "Esc cancels");
        canvas_printf(canvas, &line, ROLE_KEY,
                      "Press a letter from a to %c: ", last_choice(exercise));
    } else {
        canvas_write_right(canvas, &line, ROLE_FAINT, " Enter sends it, Esc cancels");
        canvas_write(canvas, &line, ROLE_KEY, "Your answer: ");
    }
    screen->caret_x = field_draw(text_string(&answer->text), answer->caret, line, canvas);
    screen->caret_y = line.y;
}

bool lesson_pane_draw_keys(Screen *screen, Rect *line, Canvas *canvas) {
    const Session *session = lesson_pane_session(screen);
    const LessonPane *pane = &screen->lesson_pane;
    if (!session || view_is_editing(screen))
        return true;
    if (pane->answering) {
        draw_answer(screen, session_exercise(session), *line, canvas);
        return false;
    }
    const bool asking = session_is_asking(session);
    const char choices[] = {'a', '-', last_choice(session_exercise(session)), '\0'};
    if (session->hidden) {
        panel_hint("l", "lesson", line, canvas);
    } else if (session->mode == SESSION_PRESENT) {
        panel_hint("Space", "next", line, canvas);
        panel_hint(is_slide_key(screen, session, K_LEFT) ? "Left" : "PgUp", "back", line, canvas);
        if (lesson_pane_offers(session, 'H'))
            panel_hint("H", "reveal", line, canvas);
        if (offers_choices(session))
            panel_hint(choices, "answer", line, canvas);
    } else {
        if (takes_answer(session))
            panel_hint(offers_choices(session) ? choices : "Enter", "answer", line, canvas);
        const Onward onward = session_onward(session);
        if (onward == ONWARD_RETRY && pane->below == 0)
            panel_hint("Enter", "try new numbers", line, canvas);
        if (lesson_pane_offers(session, 'h'))
            panel_hint("h", "hint", line, canvas);
        if (lesson_pane_offers(session, 'H'))
            panel_hint("H", session->state.worked > 0 ? "next line" : "solution", line, canvas);
        panel_hint(onward == ONWARD_PAGE || onward == ONWARD_QUESTION ? "Enter" : "Ctrl-N",
                   pane->below > 0                                          ? "more"
                   : onward == ONWARD_QUESTION || session_may_skip(session) ? "next question"
                   : is_last_page(session) ? (session->lesson->student ? "hand in" : "finish")
                   : asking && !session_withholds(session) ? "skip"
                                                           : "next",
                   line, canvas);
        if (onward == ONWARD_PAGE && session_is_drill(session) &&
            session_exercise(session)->kind != EXERCISE_NONE)
            panel_hint("Ctrl-D", "new numbers", line, canvas);
        if (pane->above > 0 || (session->page > 0 && session->review.count == 0))
            panel_hint("Ctrl-P", pane->above > 0 ? "up" : "back", line, canvas);
        panel_hint("Ctrl-T", "restore", line, canvas);
    }
    return line->width > (int)sizeof "? help";
}

bool lesson_pane_takes_key(const Screen *screen, Key key) {
    const Session *session = lesson_pane_session(screen);
    return session && !view_is_editing(screen) &&
           (key == K_PAGE_UP || key == K_PAGE_DOWN || is_choice(session, key) ||
            is_slide_key(screen, session, key));
}
