/* The state of the full screen, beyond the workspace that it shows. */
#ifndef KUTTA_TUI_SCREEN_SCREEN_H
#define KUTTA_TUI_SCREEN_SCREEN_H

#include "command/call.h"
#include "tui/screen/lesson_pane.h"
#include "tui/widget/pager.h"
#include "tui/widget/picker.h"

enum { SCREEN_LEAST_WIDTH = 60, SCREEN_LEAST_HEIGHT = 18 };

typedef struct View View;

/* What a view keeps between keys. Each view defines this struct for itself, in its own file. */
typedef struct ViewState ViewState;

/* What every view is told, in sight or not, so that it can reset what no longer holds. */
typedef enum {
    NOTICE_REPLY,           /* a command has been run */
    NOTICE_HIDDEN,          /* another view is in sight; this is said again and again */
    NOTICE_PICKER,          /* a list of methods or problems has opened */
    NOTICE_EDIT,            /* the user asks to edit the method */
    NOTICE_PAGE,            /* a key has turned, scrolled or restored a lesson's page */
    NOTICE_LESSON_FINISHED, /* a lesson has been left by its end */
} Notice;

/* How much of the keyboard the view in sight has taken for itself. */
typedef enum {
    MODE_BROWSING,
    MODE_EDITING, /* digits and letters are the view's */
    MODE_TYPING,  /* every key goes into a field */
} ViewMode;

typedef struct Screen {
    Interpreter *interpreter;
    Workspace *workspace;     /* the interpreter's */
    const View *const *views; /* by ViewId */
    ViewState *states[VIEW_COUNT];
    LessonPane lesson_pane;
    bool quit;
    Error told;   /* the lesson's trouble that was last shown, which is not shown again */
    Text message; /* shown on the status line until the next key */
    Role message_role;
    char *if_confirmed; /* while the message is a question: the command that "y" runs */
    Picker *picker;     /* NULL unless it is open */
    Pager pager;

    /* Left by the last drawing. */
    int tab_ends[VIEW_COUNT];
    int caret_x; /* negative for no caret */
    int caret_y;
} Screen;

/* Borrows both. */
Screen screen_new(Interpreter *interpreter, const View *const views[VIEW_COUNT]);
void screen_free(Screen *screen);

static inline const View *screen_view(const Screen *screen) {
    return screen->views[screen->workspace->display.view];
}

ViewMode screen_mode(const Screen *screen);
void screen_notify(Screen *screen, Notice notice);

/* Runs a line of commands and shows the reply. Returns whether they all worked. */
bool screen_run(Screen *screen, const char *format, ...) PRINTF_LIKE(2, 3);
void screen_say(Screen *screen, Role role, const char *format, ...) PRINTF_LIKE(3, 4);
void screen_complain(Screen *screen, const Error *error);

void screen_input(Screen *screen, Input input);
/* Shows what a command replied; a report goes under the title. */
void screen_show_reply(Screen *screen, const char *title, bool ok, const Reply *reply);

#endif
