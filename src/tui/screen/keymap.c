#include "tui/screen/keymap.h"

#include "base/memory.h"
#include "command/script.h"
#include "report/report.h"
#include "tui/screen/view.h"
#include "tui/widget/panels.h"
#include "tui/widget/prompt.h"

#include <stdlib.h>
#include <string.h>

enum { LABEL_WIDTH = 12, MOST_HINTS = 24 };

static const char OWN_KEYS[] = "here: ";

static void show_help(Screen *screen, Key key);

static void pick(Screen *screen, Key key) {
    screen_notify(screen, NOTICE_PICKER);
    screen->picker = picker_new(screen->workspace, key == 'm' ? PICK_METHOD : PICK_PROBLEM);
}

static void open_glossary(Screen *screen, Key key __attribute__((unused))) {
    screen->picker = picker_new(screen->workspace, PICK_TERM);
}

static void start_editing(Screen *screen, Key key __attribute__((unused))) {
    screen_run(screen, "view method");
    screen_notify(screen, NOTICE_EDIT);
}

static void open_prompt(Screen *screen, Key key __attribute__((unused))) {
    prompt_open(screen->interpreter, "");
}

static void offer_to_save(Screen *screen, Key key) {
    const View *view = screen_view(screen);
    const char *plot = view->main_plot ? view->main_plot(screen->workspace) : "stability";
    char *start = key == 'S' ? string_printf("plot %s --output %s.svg", plot, plot)
                             : string_copy("save work" SCRIPT_SUFFIX);
    prompt_open(screen->interpreter, start);
    free(start);
}

static void cancel(Screen *screen, Key key) {
    Display *display = &screen->workspace->display;
    display->playback.playing = false;
    display->enlarged = PANE_NONE;
    display->table = false;
    display->study_enlarged = false;
    if (key == CONTROL('C'))
        screen_say(screen, ROLE_PLAIN, "Press q to quit.");
}

/* clang-format off */
static const Binding EVERYWHERE[] = {
    {(const char[]){'1', '-', VIEW_DIGIT(VIEW_COUNT - 1), 0}, "views", "go to a view", {{.command = "view"}}},
    {"+/-", "step size", "a longer or shorter step; a looser or tighter tolerance",
     {{'+', .command = "coarser"}, {'=', .command = "coarser"}, {'-', .command = "finer"}}},
    {"a", "adaptive", "let h adapt to a tolerance, or fix it again", {{'a', .command = "adaptive"}}},
    {"Space", "stage", "reveal the next stage of a step", {{' ', .command = "next stage"}}},
    {"b", "back", "take that stage back", {{'b', .command = "back"}}},
    {"n", "next step", "go on by a whole step", {{'n', .command = "next step"}}},
    {"r", "play", "play the run, or pause", {{'r', .command = "play"}}},
    {"</>", "speed", "play slower or faster",
     {{'<', .command = "speed slower"}, {'>', .command = "speed faster"}}},
    {"m", "method", "choose a method, by name or by properties such as L-stable", {{'m', .act = pick}}},
    {"p", "problem", "choose a problem", {{'p', .act = pick}}},
    {"e", "edit", "edit the method's coefficients", {{'e', "view method", start_editing}}},
    {"k", "pin", "pin this set-up, to keep it in every plot for comparison", {{'k', .command = "pin"}}},
    {"K", "unpin", "drop the last pin", {{'K', .command = "unpin"}}},
    {"{/}", "dial", "turn the dial at the top right: a parameter such as θ or k",
     {{'{', .command = "dial down"}, {'}', .command = "dial up"}}},
    {"d", "next dial", "choose another parameter to turn", {{'d', .command = "dial next"}}},
    {"z", "enlarge", "enlarge each plot of the Run view in turn", {{'z', .command = "enlarge next"}}},
    {"G", "graphics", "draw plots in pixels, if the terminal can, or as text", {{'G', .command = "graphics"}}},
    {"u", "undo", "undo", {{'u', .command = "undo"}}},
    {"Ctrl-R", "redo", "redo", {{CONTROL('R'), .command = "redo"}}},
    {"S", "save plot", "save a plot as SVG, PNG or PDF; \":help plot\" lists them", {{'S', "plot", offer_to_save}}},
    {"W", "save all", "save the whole workspace; \":open FILE\" brings it back", {{'W', "save", offer_to_save}}},
    {":", "command", "type a command; \":help\" lists them", {{':', .act = open_prompt}}},
    {"Esc", "cancel", "cancel, pause, or return from an enlarged plot; Ctrl-C also stops",
     {{K_ESCAPE, .act = cancel}, {CONTROL('C'), .act = cancel}}},
    {"Ctrl-G", "glossary", "look up a term in the glossary; also \":define TERM\"", {{CONTROL('G'), "define", open_glossary}}},
    {"?", "help", "this help", {{'?', "help", show_help}}},
    {"q", "quit", "quit", {{'q', .command = "quit"}}},
};

static const Binding IN_A_LESSON[] = {
    {"Ctrl-N", .help = "the next page, or more of this one; also PgDn"},
    {"Ctrl-P", .help = "the page before, or the top of this one; also PgUp"},
    {"Enter", .help = "answer, with a number or an expression such as 2/25; or else go on"},
    {"a, b, c", .help = "choose an answer; press Enter first where b would take a stage back", {{.key = 'a'}}},
    {"h", .help = "the next hint", {{.key = 'h'}}},
    {"H", .help = "the next line of the solution, except in an assignment", {{.key = 'H'}}},
    {"Ctrl-T", .help = "restore the page, as it was when you came to it"},
    {"Ctrl-D", .help = "in a drill, draw new numbers, unless they come from your ID", {{.key = CONTROL('D')}}},
    {":hand-in", .help = "with --student ID, write your answers to a file for your teacher"},
    {"Ctrl-G", .help = "look up a term in the glossary"},
    {"l", .help = "hide the lesson's text, or show it again"},
    {(const char[]){VIEW_DIGIT(VIEW_LESSONS), 0}, .help = "list the lessons and their pages"},
};
/* clang-format on */

const Keymap COMMON_KEYS = KEYMAP(EVERYWHERE);
const Keymap LESSON_KEYS = KEYMAP(IN_A_LESSON);

static ViewVariant variant_of(const Screen *screen) {
    const View *view = screen_view(screen);
    return view->variant ? *view->variant(screen) : (ViewVariant){.about = view->about};
}

/* The view's own bindings, its variant's, then the common ones; NULL after the last. */
static const Binding *binding_at(const Screen *screen, size_t index) {
    const Keymap keymaps[] = {screen_view(screen)->keys, variant_of(screen).keys, COMMON_KEYS};
    for (size_t i = 0; i < COUNT_OF(keymaps); i++) {
        if (index < keymaps[i].count)
            return &keymaps[i].bindings[index];
        index -= keymaps[i].count;
    }
    return NULL;
}

static const Binding *binding_labelled(const Screen *screen, const char *label) {
    const Binding *binding = NULL;
    for (size_t i = 0; (binding = binding_at(screen, i)); i++)
        if (strcmp(binding->label, label) == 0)
            break;
    return binding;
}

/* The first action for a key, or NULL. */
static const Action *action_for(const Screen *screen, Key key) {
    const Binding *binding = NULL;
    for (size_t i = 0; (binding = binding_at(screen, i)); i++)
        for (size_t j = 0; j < BINDING_MAX_KEYS; j++)
            if (key && binding->actions[j].key == key)
                return &binding->actions[j];
    return NULL;
}

/* Whether a lesson lets the key work. */
static bool is_permitted(const Screen *screen, const Action *action, Error *error) {
    const Session *session = screen->interpreter->session;
    const Command *command =
        action->command ? command_of_line(screen->interpreter->table, action->command) : NULL;
    if (command)
        return session_permits(session, command->name, command_arguments(action->command), error) &&
               (action->act != start_editing || session_permits(session, "keys", "", error));
    return action->act == open_prompt || action->act == cancel ||
           session_permits(action->act == pick ? session : lesson_pane_session(screen), "keys", "",
                           error);
}

/* Whether any of its keys would work now. Only then do the help and the bottom line offer it. */
static bool works(const Screen *screen, const Binding *binding) {
    const View *view = screen_view(screen);
    if (lesson_pane_takes_key(screen, binding->actions[0].key)) /* which the label names */
        return false;
    for (size_t i = 0; i < BINDING_MAX_KEYS && (i == 0 || binding->actions[i].key); i++) {
        const Action *action = &binding->actions[i];
        if (is_permitted(screen, action, &(Error){0}) &&
            !(view->refuses && view->refuses(screen, action->key)))
            return true;
    }
    return false;
}

bool keymap_press(Screen *screen, Key key) {
    const Action *action = action_for(screen, key);
    const ViewId view = view_of_digit(key);
    Error lock;
    if (action && !is_permitted(screen, action, &lock))
        screen_complain(screen, &lock);
    else if (action && action->act)
        action->act(screen, key);
    else if (action)
        screen_run(screen, "%s", action->command);
    else if (view != VIEW_COUNT)
        screen_run(screen, "view %s", view_name(view));
    return action || view != VIEW_COUNT;
}

/* A heading waits for its first row, and is then set to NULL. */
static void add_help(const Binding *binding, const char **heading, Charset charset, Text *out) {
    if (*heading)
        text_printf(out, "%s%s\n", out->length > 0 ? "\n" : "", *heading);
    *heading = NULL;
    text_add(out, "  ");
    report_add_column(binding->label, LABEL_WIDTH, charset, out);
    text_printf(out, "%s\n", binding->help);
}

static void show_help(Screen *screen, Key key __attribute__((unused))) {
    const Session *session = lesson_pane_session(screen);
    const Charset charset = screen->workspace->charset;
    Text help = {0};
    const char *heading = "In a lesson";
    for (size_t i = 0; session && i < LESSON_KEYS.count; i++)
        if (lesson_pane_offers(session, IN_A_LESSON[i].actions[0].key))
            add_help(&IN_A_LESSON[i], &heading, charset, &help);
    heading = session ? "In this view" : NULL;
    bool all = true;
    const Binding *binding = NULL;
    for (size_t i = 0; (binding = binding_at(screen, i)); i++) {
        heading = binding == EVERYWHERE ? "In every view" : heading;
        /* The view may have taken its label or its key for something else. */
        const Key first = binding->actions[0].key;
        if (binding_labelled(screen, binding->label) != binding ||
            (first && action_for(screen, first) != binding->actions))
            continue;
        if (works(screen, binding))
            add_help(binding, &heading, charset, &help);
        else
            all = false;
    }
    text_add(&help, all ? "" : "\nKeys that are locked, or do not apply just now, are left out.\n");
    text_printf(&help, "\nHow to read this view\n%s\n", variant_of(screen).about);
    char *title = string_printf("Keys of the %s view", screen_view(screen)->title);
    pager_open(&screen->pager, title, text_string(&help));
    free(title);
    text_free(&help);
}

static const char *hint_of(const Binding *binding, const Workspace *workspace) {
    const char *command = binding->actions[0].command;
    if (!command || !settings_adaptive(workspace_settings(workspace)))
        return binding->hint;
    return strcmp(command, "coarser") == 0    ? "tolerance"
           : strcmp(command, "adaptive") == 0 ? "fixed h"
                                              : binding->hint;
}

static bool is_common(const Binding *binding) {
    for (size_t i = 0; i < COMMON_KEYS.count; i++)
        if (binding == &EVERYWHERE[i])
            return true;
    return false;
}

/* Keeps those of the view's hints that work and fit in `room`, the most useful first. Returns how
 * many there are. */
static size_t choose_hints(const Screen *screen, int room, const Binding **chosen,
                           const Canvas *canvas) {
    const View *view = screen_view(screen);
    Strings labels = strings_split(view->hints(screen), ' ');
    size_t count = 0;
    bool headed = false;
    for (size_t i = 0; i < labels.count && count < MOST_HINTS; i++) {
        const Binding *binding = binding_labelled(screen, labels.items[i]);
        if (!binding || !works(screen, binding))
            continue;
        const bool heads = !headed && !is_common(binding);
        const int width = canvas_measure(canvas, binding->label) + 3 +
                          canvas_measure(canvas, hint_of(binding, screen->workspace)) +
                          (heads ? (int)strlen(OWN_KEYS) : 0);
        if (width > room)
            continue;
        room -= width;
        headed = headed || heads;
        chosen[count++] = binding;
    }
    strings_free(&labels);
    return count;
}

/* A letter may mean something else in another view, so the view's own keys stand apart. */
void keymap_draw_hints(const Screen *screen, Rect line, Canvas *canvas) {
    const Binding *chosen[MOST_HINTS];
    const size_t count = choose_hints(screen, line.width - (int)strlen("? help"), chosen, canvas);
    for (size_t i = 0; i < count; i++)
        if (is_common(chosen[i]))
            panel_hint(chosen[i]->label, hint_of(chosen[i], screen->workspace), &line, canvas);
    panel_hint("?", "help", &line, canvas);
    for (size_t i = 0, own = 0; i < count; i++) {
        if (is_common(chosen[i]))
            continue;
        canvas_write(canvas, &line, ROLE_FAINT, own++ == 0 ? OWN_KEYS : "");
        panel_hint(chosen[i]->label, hint_of(chosen[i], screen->workspace), &line, canvas);
    }
}
