/* What keys do. One table serves the keys, the help and the bottom line. */
#ifndef KUTTA_TUI_SCREEN_KEYMAP_H
#define KUTTA_TUI_SCREEN_KEYMAP_H

#include "base/memory.h"
#include "tui/screen/screen.h"

/* A key runs a command, or else does something that only the screen can. An act that goes on to
 * give a command names that too, since a lesson's lock goes by it. */
typedef struct {
    Key key;
    const char *command;
    void (*act)(Screen *screen, Key key);
} Action;

enum { BINDING_MAX_KEYS = 6 };

/* Keys that are explained together. With no command and no act, they are taken elsewhere. */
typedef struct {
    const char *label; /* without spaces */
    const char *hint;  /* a word or two for the bottom line */
    const char *help;
    Action actions[BINDING_MAX_KEYS];
} Binding;

typedef struct {
    const Binding *bindings;
    size_t count;
} Keymap;

#define KEYMAP(bindings)                                                                           \
    { bindings, COUNT_OF(bindings) }

/* The keys that work in every view, and those that an open lesson adds. */
extern const Keymap COMMON_KEYS;
extern const Keymap LESSON_KEYS;

/* Tries the view's keys, then those that work everywhere. Returns whether the key is bound. */
bool keymap_press(Screen *screen, Key key);

void keymap_draw_hints(const Screen *screen, Rect line, Canvas *canvas);

#endif
