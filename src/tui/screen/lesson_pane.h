/* An open lesson's text, below the view or beside it, and the keys that go with it. */
#ifndef KUTTA_TUI_SCREEN_LESSON_PANE_H
#define KUTTA_TUI_SCREEN_LESSON_PANE_H

#include "lesson/session.h"
#include "tui/widget/field.h"

typedef struct Screen Screen;

/* Starts as {0}. */
typedef struct {
    bool answering;
    double habit_ends; /* by the clock, if the last key was the letter of a choice; otherwise 0 */
    Field answer;
    size_t edition; /* of the passage that was last drawn */
    int above;      /* rows out of sight */
    int below;
} LessonPane;

/* The open lesson, unless the view hides it. Without one, the rest do nothing. */
Session *lesson_pane_session(const Screen *screen);

/* Sees an input before the view does, and returns whether it took it. */
bool lesson_pane_input(Screen *screen, Input input);

/* Cuts the room for the text off *body, and draws it there. */
void lesson_pane_draw(Screen *screen, Rect *body, Canvas *canvas);

/* Draws the lesson's keys, or the answer being typed, and cuts them off *line. Returns whether the
 * view's keys should follow. */
bool lesson_pane_draw_keys(Screen *screen, Rect *line, Canvas *canvas);

/* Whether the key answers a choice or turns the page just now, in place of what it usually does. */
bool lesson_pane_takes_key(const Screen *screen, Key key);

/* Whether one of a lesson's own keys has anything to do at present. */
bool lesson_pane_offers(const Session *session, Key key);

#endif
