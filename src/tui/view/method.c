#include "tui/view/views.h"

#include "base/memory.h"
#include "method/read/read.h"
#include "tui/view/method_layout.h"
#include "tui/widget/prompt.h"
#include "workspace/choose.h"
#include "workspace/edit.h"

#include <stdlib.h>

enum { SCROLL_PAGE = 6 };

static const Method *method_of(const Screen *screen) {
    return workspace_method(screen->workspace);
}

static CachedMethod *cached_method_of(const Screen *screen) {
    return screen->workspace->experiment.integrator.method;
}

static Entry entry_at_cursor(Screen *screen) {
    return editor_entry(editor_of(screen), method_of(screen));
}

static void notify(Screen *screen, Notice notice) {
    Editor *editor = editor_of(screen);
    if (notice == NOTICE_REPLY || notice == NOTICE_HIDDEN)
        screen->states[VIEW_METHOD]->scroll = 0;
    if (notice == NOTICE_HIDDEN || notice == NOTICE_PICKER || notice == NOTICE_PAGE)
        editor->active = false;
    if (notice == NOTICE_PAGE)
        editor->subject = (GridSubject){0}; /* so that its cursor starts afresh */
    if (notice == NOTICE_EDIT) {
        entry_at_cursor(screen); /* which may start the cursor afresh only while it is not active */
        editor->active = true;
    }
}

static void release(ViewState *state) {
    editor_stop_typing(&state->editor);
}

static ViewMode mode(const Screen *screen) {
    if (editor_of(screen)->typing)
        return MODE_TYPING;
    return editor_of(screen)->active ? MODE_EDITING : MODE_BROWSING;
}

static void nudge(Screen *screen, Key key) {
    screen_run(screen, "nudge %s %s", entry_name(entry_at_cursor(screen)).text,
               key == ']' || key == K_SHIFT_UP || key == K_WHEEL_UP ? "up" : "down");
}

static void change_stages(Screen *screen, Key key) {
    const Entry entry = entry_at_cursor(screen);
    const size_t last = method_stages(method_of(screen));
    if (key == 'x')
        screen_run(screen, "remove stage %zu", entry.i + 1);
    else if (screen_run(screen, "add stage"))
        editor_go_to(editor_of(screen), method_of(screen),
                     (Entry){entry_kind_in(entry_tableau(entry.kind), LETTER_A), last, 0});
    editor_of(screen)->active = true;
}

/* What a command needs to act on the cursor's formula. */
static const char *formula_word(Screen *screen) {
    const EntryKind kind = entry_at_cursor(screen).kind;
    return kind == ENTRY_PREDICTOR_ALPHA || kind == ENTRY_PREDICTOR_BETA ? "predictor" : "";
}

static void change_steps(Screen *screen, Key key) {
    const EntryKind kind = entry_at_cursor(screen).kind;
    if (screen_run(screen, "%s step %s", key == 'x' ? "remove" : "add", formula_word(screen)))
        editor_go_to(editor_of(screen), method_of(screen), (Entry){kind, 0, 0});
    editor_of(screen)->active = true;
}

static void change_terms(Screen *screen, Key key) {
    if (screen_run(screen, "%s term", key == 'x' ? "remove" : "add"))
        editor_go_to(editor_of(screen), method_of(screen),
                     (Entry){ENTRY_W, method_size(method_of(screen)) - 1, 0});
    editor_of(screen)->active = true;
}

static void toggle_embedded(Screen *screen, Key key __attribute__((unused))) {
    screen_run(screen, "%s embedded", method_has_embedded(method_of(screen)) ? "remove" : "add");
}

static void suggest(Screen *screen, Key key __attribute__((unused))) {
    screen_run(screen, "suggest %s", entry_name(entry_at_cursor(screen)).text);
}

static void solve_weights(Screen *screen, Key key __attribute__((unused))) {
    screen_run(screen, "solve %s",
               entry_letter(entry_at_cursor(screen)) == LETTER_BHAT ? "bhat" : "b");
}

static void solve_formula(Screen *screen, Key key) {
    screen_run(screen, "solve %s %s", key == 'F' ? "nonzero" : "beta", formula_word(screen));
}

/* Where all is in sight at once, the plots and the facts are one page. */
static void turn_page(Screen *screen, Key key) {
    const Panel *panel = &screen->workspace->display.panel;
    const bool listing = page_lists_conditions(panel->page);
    editor_of(screen)->facts_scroll = 0;
    do
        screen_run(screen, "panel %s", key == K_TAB ? "next" : "previous");
    while (editor_of(screen)->roomy && !listing && !page_lists_conditions(panel->page));
}

static void scroll(Screen *screen, Key key) {
    key = key == 'j' ? K_DOWN : key == 'k' ? K_UP : key;
    if (!page_lists_conditions(screen->workspace->display.panel.page)) {
        if (editor_of(screen)->shows_facts)
            scroll_by_key(&editor_of(screen)->facts_scroll, key, SCROLL_PAGE);
        else if (key != K_WHEEL_UP && key != K_WHEEL_DOWN)
            screen_run(screen, "panel facts");
        return;
    }
    const bool forward = key == K_DOWN || key == K_WHEEL_DOWN || key == K_PAGE_DOWN;
    const int moves = key == K_PAGE_DOWN || key == K_PAGE_UP ? SCROLL_PAGE : 1;
    for (int i = 0; i < moves; i++)
        if (!screen_run(screen, "condition %s", forward ? "next" : "previous"))
            return;
}

static void ask_for_file(Screen *screen, Key key) {
    const char *path = cached_method_provenance(cached_method_of(screen))->path;
    char *start = key == 'o' ? string_copy("load ")
                  : path     ? string_printf("save %s", path)
                             : string_printf("save %s.tab", method_of(screen)->name);
    prompt_open(screen->interpreter, start);
    free(start);
}

/* clang-format off */
static const Binding TABLEAU_KEYS[] = {
    {"f", "fit b", "offer the weights of highest order for this A; on the b̂ row, b̂",
     {{'f', "solve", solve_weights}}},
    {"a/x", "stage", "add a stage at the end, or remove the cursor's",
     {{'a', "add", change_stages}, {'x', "remove", change_stages}}},
    {"E", "embedded", "add or remove the embedded row of weights", {{'E', "add", toggle_embedded}}},
    {"c", "c follows", "let each c follow the sum of its row, or not", {{'c', .command = "follow"}}},
};

static const Binding PAIRED_KEYS[] = {
    {"f", "fit b", "offer both rows of weights of highest order; on the b̂ row, b̂",
     {{'f', "solve", solve_weights}}},
    {"a/x", "stage", "add a stage to both tableaus, or remove the cursor's",
     {{'a', "add", change_stages}, {'x', "remove", change_stages}}},
    {"E", "embedded", "add or remove the embedded rows of weights", {{'E', "add", toggle_embedded}}},
    {"c", "c follows", "let each c follow the sum of its row, or not", {{'c', .command = "follow"}}},
    {"M", "mode", "make the pair partitioned, or IMEX", {{'M', .command = "mode next"}}},
};

static const Binding FORMULA_KEYS[] = {
    {"f", "fit β", "offer the β of highest order for these α", {{'f', "solve", solve_formula}}},
    {"F", "fit α, β", "the same, with every α and β free that is not 0",
     {{'F', "solve", solve_formula}}},
    {"a/x", "step", "add or remove the oldest step of the cursor's formula",
     {{'a', "add", change_steps}, {'x', "remove", change_steps}}},
    {"M", "mode", "the next mode of a pair: PEC, PECE, P(EC)², P(EC)²E …",
     {{'M', .command = "mode next"}}},
};

static const Binding TAYLOR_KEYS[] = {
    {"a/x", "term", "add or remove the last term",
     {{'a', "add", change_terms}, {'x', "remove", change_terms}}},
};

static const Binding BINDINGS[] = {
    {"Arrows", "move", .help = "move in the grid, and start editing"},
    {"0-9", "replace", .help = "while editing, type over the cell: 1/3, -0.5, sqrt(2)/2"},
    {"Enter", "amend", .help = "amend the cell's text, or accept what was typed"},
    {"Delete", "zero", .help = "set the cell to 0"},
    {"Esc", "done", .help = "close an offer; stop editing, so that digits choose views"},
    {"[/]", "nudge", "nudge the cell down or up by 1/20; also Shift-Down and Shift-Up",
     {{'[', "nudge", nudge}, {']', "nudge", nudge}, {K_SHIFT_UP, "nudge", nudge}, {K_SHIFT_DOWN, "nudge", nudge}}},
    {"w", "save", "save the method to a file", {{'w', "save", ask_for_file}, {CONTROL('S'), "save", ask_for_file}}},
    {"o", "load", "load a method from a file; or just paste one here", {{'o', "load", ask_for_file}}},
    {"Tab", "panels", "the plots, the facts and the order conditions in turn",
     {{K_TAB, "panel", turn_page}, {K_SHIFT_TAB, "panel", turn_page}}},
    {"j/k", "scroll", "scroll the facts, or choose a condition; also PgDn and PgUp",
     {{'j', .act = scroll}, {'k', .act = scroll}, {K_PAGE_DOWN, .act = scroll}, {K_PAGE_UP, .act = scroll},
      {K_WHEEL_DOWN, .act = scroll}, {K_WHEEL_UP, .act = scroll}}},
    {"y", "apply", "apply the change that C, v or f offers", {{'y', .command = "apply"}}},
    {"C", "check", "look for a wrong coefficient, and offer its repair", {{'C', .command = "diagnose"}}},
    {"v", "best value", "offer the value of this cell that raises the order most", {{'v', "suggest", suggest}}},
};
/* clang-format on */

static const char ABOUT_TABLEAU[] =
    "Row i of the Butcher tableau says where stage i samples the slope: kᵢ = f(t + cᵢh, y + h Σ "
    "aᵢⱼkⱼ). The weights b then take the step: y⁺ = y + h Σ bᵢkᵢ. A second row of weights, b̂, "
    "gives another answer, for estimating the error. A dot is a zero. There is one order condition "
    "for each rooted tree: its root stands for bᵢ, a branch for aᵢⱼ and a leaf for cᵢ. The order "
    "is p if all hold up to order p. On a collocation method a changed c rebuilds the tableau: "
    "nudge it, type over it, click it and turn the wheel, or drag it along the line of nodes.";

static const char ABOUT_FORMULA[] =
    "The formula is Σ αⱼyⱼ = h Σ βⱼfⱼ, a column for each time, from the oldest, j = 0, to the new "
    "value at n+1. It is explicit if the last β is 0; the last α cannot be. A pair predicts with "
    "α* and β*, and corrects with α and β. It converges if its order is at least 1 and it is "
    "zero-stable: no root of ρ(ζ) = Σ αⱼζʲ lies outside the unit circle, and none on it is "
    "repeated. In the plot of the roots, ×2 marks a double one. Dahlquist's first barrier: a "
    "zero-stable formula of k steps has order at most k if it is explicit, and otherwise k + 1, or "
    "k + 2 for even k. His second: an A-stable formula is implicit and has order at most 2.";

static const char ABOUT_TAYLOR[] =
    "A step is y⁺ = y + w₁hy′ + w₂h²y″ + …, with the derivatives of the solution through the "
    "present "
    "point. The order is p if wₖ = 1/k! for every k up to p, as in Taylor's series. The later "
    "weights are free, and shape the stability region, since R(z) = 1 + w₁z + w₂z² + ….";

static const char ABOUT_PAIRED[] =
    "Each tableau takes one part of f = g + s, and they share their stages: Yᵢ = y + h Σ aᵢⱼg(Yⱼ) "
    "+ h Σ a*ᵢⱼs(Yⱼ). A star marks the second tableau, as in :set a*[2,1] 1/2. In a partitioned "
    "pair "
    "the first moves the positions and the second the velocities; in an IMEX pair the second takes "
    "the terms in stiff(…). Besides each tableau's own conditions the pair must meet coupling "
    "conditions, such as Σ bᵢc*ᵢ = 1/2: one for each tree in two colours. Any tableau becomes a "
    "pair with :add partner.";

enum { VARIANT_TABLEAU, VARIANT_FORMULA, VARIANT_TAYLOR, VARIANT_PAIRED };

static const ViewVariant VARIANTS[] = {
    [VARIANT_TABLEAU] = {"with a tableau", ABOUT_TABLEAU, KEYMAP(TABLEAU_KEYS)},
    [VARIANT_FORMULA] = {"with a multistep formula", ABOUT_FORMULA, KEYMAP(FORMULA_KEYS)},
    [VARIANT_TAYLOR] = {"with a Taylor method", ABOUT_TAYLOR, KEYMAP(TAYLOR_KEYS)},
    [VARIANT_PAIRED] = {"with two tableaus", ABOUT_PAIRED, KEYMAP(PAIRED_KEYS)},
};

static const ViewVariant *variant(const Screen *screen) {
    static const ViewVariant *const of_kind[METHOD_KIND_COUNT] = {
        [METHOD_RUNGE_KUTTA] = &VARIANTS[VARIANT_TABLEAU],
        [METHOD_GALERKIN] = &VARIANTS[VARIANT_TABLEAU],
        [METHOD_MULTISTEP] = &VARIANTS[VARIANT_FORMULA],
        [METHOD_PREDICTOR_CORRECTOR] = &VARIANTS[VARIANT_FORMULA],
        [METHOD_TAYLOR] = &VARIANTS[VARIANT_TAYLOR],
        [METHOD_PARTITIONED] = &VARIANTS[VARIANT_PAIRED],
        [METHOD_IMEX] = &VARIANTS[VARIANT_PAIRED],
    };
    return of_kind[method_of(screen)->kind];
}

static const char *hints(const Screen *screen) {
    const JobAnswer *answer = job_answer(cached_method_job(cached_method_of(screen)));
    if (answer && answer->report.length > 0)
        return "Esc j/k";
    if (answer && answer->better)
        return "y Esc Arrows Tab";
    if (editor_of(screen)->typing)
        return "Enter Esc";
    if (editor_of(screen)->active)
        return "0-9 Esc v a/x w [/] Tab f u C Enter F E c";
    return "e Tab C v a/x w [/] f +/- m p u o :";
}

/* An answer that came too late for the pager takes the keys as the pager would. */
static bool read_answer(Screen *screen, Input event) {
    Job *job = cached_method_job(cached_method_of(screen));
    JobAnswer *answer = job_answer(job);
    const Key key = event.key;
    if (answer && answer->report.length > 0) {
        const Key motion = key == 'j' ? K_DOWN : key == 'k' ? K_UP : key == ' ' ? K_PAGE_DOWN : key;
        if (scroll_by_key(&screen->states[VIEW_METHOD]->scroll, motion, 2 * SCROLL_PAGE))
            return true;
        text_free(&answer->report);
        return !key_is_printable(key) || key == 'q';
    }
    if (key != K_ESCAPE || !job || editor_of(screen)->typing ||
        (answer && answer->summary.length == 0))
        return false;
    cached_method_ask(cached_method_of(screen), NULL);
    return true;
}

/* Returns whether the mouse is on the line of nodes. */
static bool move_node(Screen *screen, Input event) {
    int twentieths = 0;
    if (!editor_pick_node(editor_of(screen), method_of(screen), event.x, event.y, &twentieths))
        return false;
    const Entry node = entry_at_cursor(screen);
    if (entry_find(method_of(screen), node)->approx != (double)twentieths / NUDGES_IN_ONE) {
        char *value = edit_twentieths(twentieths);
        screen_run(screen, "set %s %s", entry_name(node).text, value);
        free(value);
    }
    return true;
}

static void drag(Screen *screen, Input event) {
    if (!editor_of(screen)->typing)
        move_node(screen, event);
}

static bool use_mouse(Screen *screen, Input event) {
    Editor *editor = editor_of(screen);
    size_t index = 0;
    if (event.key == K_WHEEL_UP || event.key == K_WHEEL_DOWN) {
        if (!editor->active || !edit_is_node(method_of(screen), entry_at_cursor(screen)))
            return false;
        nudge(screen, event.key);
        return true;
    }
    if (event.kind != INPUT_CLICK)
        return false;
    if (!condition_list_at(&editor->conditions, event.x, event.y, &index))
        return move_node(screen, event);
    screen_run(screen, "condition %zu", index + 1);
    return true;
}

/* The line end at its end tells "method" that this is text, and not a name. */
static void paste_method(Screen *screen, const char *text) {
    char *whole = string_printf("%s\n", text);
    Error error;
    if (choose_method(screen->workspace, whole, &error)) {
        const Strings *assumptions = &method_of(screen)->assumptions;
        editor_stop_typing(editor_of(screen));
        editor_of(screen)->active = false;
        screen_say(screen, assumptions->count > 0 ? ROLE_WARNING : ROLE_PLAIN,
                   "Loaded the pasted method; u takes it back.");
        for (size_t i = 0; i < assumptions->count; i++)
            text_printf(&screen->message, " %s", assumptions->items[i]);
    } else if (error.place.line > 0) {
        screen_say(screen, ROLE_BAD, "Nothing was changed. In line %zu of the pasted text: %s",
                   error.place.line, error.message);
    } else {
        screen_say(screen, ROLE_BAD, "Nothing was changed: %s", error.message);
    }
    free(whole);
}

static bool input(Screen *screen, Input event) {
    Editor *editor = editor_of(screen);
    if (event.kind == INPUT_PASTE && method_text_is_whole(event.paste)) {
        paste_method(screen, event.paste);
        return true;
    }
    if (read_answer(screen, event) || (!editor->typing && use_mouse(screen, event)))
        return true;
    const bool followed = screen->workspace->experiment.nodes_follow;
    const bool taken = editor_input(editor, screen->workspace, event);
    if (editor->fault)
        screen_say(screen, ROLE_BAD, "%s. Mend it, or press Esc.", editor->fault);
    else if (followed && !screen->workspace->experiment.nodes_follow)
        screen_say(screen, ROLE_PLAIN,
                   "c no longer follows the row sums; the key c brings that back.");
    return taken;
}

DEFINE_VIEW(METHOD) = {
    .title = "Method",
    .needs = NEED_VERDICT | NEED_ANALYSIS | NEED_CONDITIONS | NEED_ANSWER,
    .draw = method_layout_draw,
    .input = input,
    .drag = drag,
    .mode = mode,
    .keys = KEYMAP(BINDINGS),
    .state_size = sizeof(ViewState),
    .notify = notify,
    .release = release,
    .variant = variant,
    .variants = VARIANTS,
    .variant_count = COUNT_OF(VARIANTS),
    .hints = hints,
};
