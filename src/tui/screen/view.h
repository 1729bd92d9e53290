/* A view is a small table of operations, in a file of its own. */
#ifndef KUTTA_TUI_SCREEN_VIEW_H
#define KUTTA_TUI_SCREEN_VIEW_H

#include "tui/screen/keymap.h"

/* With fewer rows than this, as beside a lesson at 80×24, a view takes its compact layout. */
enum { VIEW_COMPACT_ROWS = 14 };

/* The keys and the help that a view has only at times. */
typedef struct {
    const char *when; /* "with a tableau" */
    const char *about;
    Keymap keys;
} ViewVariant;

/* Any operation but `draw` and `hints` may be NULL. */
struct View {
    const char *title; /* on its tab */
    const char *about; /* how to read it, for the help; NULL if its variants say that */
    Keymap keys;
    bool hides_lesson; /* an open lesson has neither text nor keys in it */

    /* Its ViewState starts as zeros. `release` frees what that holds, at the end. */
    size_t state_size;
    void (*notify)(Screen *screen, Notice notice);
    void (*release)(ViewState *state);

    /* What it always needs, and what it needs besides at present. */
    Needs needs;
    Needs (*more_needs)(const Screen *screen);

    /* Draws within `area`. `status` is the row for a readout, and is empty under a message. */
    void (*draw)(Screen *screen, Rect area, Rect status, Canvas *canvas);

    /* The kind of its largest plot, as `plot` takes it. Without this it is the stability region. */
    const char *(*main_plot)(const Workspace *workspace);

    /* Sees every input before the key map does, and returns whether it took it. */
    bool (*input)(Screen *screen, Input input);
    void (*drag)(Screen *screen, Input input);
    ViewMode (*mode)(const Screen *screen);

    /* Which of the variants holds at present. */
    const ViewVariant *(*variant)(const Screen *screen);
    const ViewVariant *variants;
    size_t variant_count;

    /* The labels of the keys for the bottom line, most useful first, with spaces between. */
    const char *(*hints)(const Screen *screen);

    /* Whether a key would be refused at present, which keeps it off that line and out of the help.
     */
    bool (*refuses)(const Screen *screen, Key key);
};

#endif
