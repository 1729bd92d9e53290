#include "command/options.h"

#include "base/memory.h"
#include "command/setting.h"
#include "workspace/choose.h"
#include "workspace/kept.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const Option BEFORE_SETTINGS[] = {
    {"method", "METHOD", "a name, a file, or - for standard input"},
    {"problem", "NAME|FILE", "a model problem, or your own"},
    {"ode", "TEXT", "a typed problem: \"y' = -y; y(0) = 1; t = 0..5\""},
    {"set", "NAME=VALUE", "a parameter, an initial value or a coefficient"},
};

static const Option AFTER_SETTINGS[] = {
    {"pin", "METHOD", "show this method too, for comparison; up to 4"},
    {"keep", "NAME=VALUE", "show the solution from this value too, as a pin"},
    {"open", "FILE", "start from a saved workspace"},
    {"output", "FILE", "write the report there; its ending is its format"},
    {"lines", "", "no full screen: a line at a time, for screen readers"},
    {"ascii", "", "use no characters beyond ASCII"},
    {"theme", "auto|light|dark", "the terminal's colours, or high contrast"},
    {"graphics", "text|pixels", "how the screen draws plots"},
    {"help", "", "print a summary of the commands and options"},
    {"version", "", "print the version"},
};

size_t option_count(void) {
    return COUNT_OF(BEFORE_SETTINGS) + SETTING_COUNT + COUNT_OF(AFTER_SETTINGS);
}

Option option_at(size_t index) {
    if (index < COUNT_OF(BEFORE_SETTINGS))
        return BEFORE_SETTINGS[index];
    index -= COUNT_OF(BEFORE_SETTINGS);
    if (index >= SETTING_COUNT)
        return AFTER_SETTINGS[index - SETTING_COUNT];
    return (Option){SETTINGS[index].name, SETTINGS[index].value, SETTINGS[index].summary};
}

typedef bool Apply(Workspace *workspace, const char *value, Error *error);

static bool assign(Workspace *workspace, const char *assignment, Error *error) {
    const char *equals = strchr(assignment, '=');
    if (!equals)
        return error_set(error, "expected NAME=VALUE, as in k=10, not \"%s\"", assignment);
    char *padded = string_copy_bytes(assignment, (size_t)(equals - assignment));
    const char *name = string_trim(padded);
    const bool ok = problem_has_parameter(workspace_problem(workspace), name)
                        ? choose_override(workspace, name, equals + 1, error)
                        : setting_apply(workspace, name, equals + 1, error);
    free(padded);
    return ok;
}

static bool keep(Workspace *workspace, const char *assignments, Error *error) {
    Strings changes = call_split_words(assignments);
    const bool ok = kept_add(workspace, &changes, error);
    strings_free(&changes);
    return ok;
}

/* Applies every use of --name, in order, and notes in `given` that there was one. With no `apply`,
 * it is a named setting. */
static bool take(Call *call, const char *name, Apply *apply, Strings *given) {
    Error *error = &call->reply->error;
    char *option = string_printf("--%s", name);
    const char *value = NULL;
    bool ok = true;
    while (ok) {
        ok = call_take_value(call, option, &value);
        if (!value)
            break;
        strings_add(given, name);
        ok = apply ? apply(call->workspace, value, error)
                   : setting_apply(call->workspace, name, value, error);
        if (!ok && !error->source[0]) {
            error->place = (Place){0, 0};
            error_in_source(error, option);
        }
    }
    free(option);
    return ok;
}

static bool check_rivals(Call *call, const Strings *given) {
    static const char *const rivals[][2] = {
        {"problem", "ode"}, {"h", "steps"},          {"h", "tol"},
        {"h", "rtol"},      {"h", "atol"},           {"steps", "tol"},
        {"steps", "rtol"},  {"steps", "atol"},       {"tol", "rtol"},
        {"tol", "atol"},    {"starter", "substeps"},
    };
    for (size_t i = 0; i < COUNT_OF(rivals); i++)
        if (strings_contain(given, rivals[i][0]) && strings_contain(given, rivals[i][1]))
            return call_fail(call, "give --%s or --%s, not both", rivals[i][0], rivals[i][1]);
    return true;
}

/* "--set a=1 b=2" stands for "--set a=1 --set b=2". */
static void repeat_set(Strings *words) {
    Strings spelled = {0};
    bool assigning = false;
    for (size_t i = 0; i < words->count; i++) {
        const char *word = words->items[i];
        const bool follows_set = i > 0 && strcmp(words->items[i - 1], "--set") == 0;
        assigning = (assigning || follows_set) && word[0] != '-' && strchr(word, '=');
        if (assigning && !follows_set)
            strings_add(&spelled, "--set");
        strings_add(&spelled, word);
    }
    strings_free(words);
    *words = spelled;
}

/* The usual h of one grid is often unstable on a finer one, so it follows the grid. */
static bool take_assignments(Call *call, Strings *given) {
    const double most_steps = 1e6;
    const double usual_h = workspace_problem(call->workspace)->step;
    if (!take(call, "set", assign, given))
        return false;
    const bool finer = workspace_problem(call->workspace)->step < usual_h;
    if (!take(call, "t-end", NULL, given))
        return false;
    const Problem *problem = workspace_problem(call->workspace);
    Settings settings = *workspace_settings(call->workspace);
    if (finer && problem->mesh && settings.stepping == STEPPING_SIZE && settings.h == usual_h &&
        fabs(problem_span(problem)) <= most_steps * problem->step) {
        settings.h = problem->step;
        workspace_set_settings(call->workspace, settings);
    }
    return true;
}

/* A problem that gives no span runs from its initial value to --t-end. */
static bool take_problem(Call *call, const char *option, Strings *given) {
    Error *error = &call->reply->error;
    const bool typed = strcmp(option, "--ode") == 0;
    const char *value = NULL;
    while (call_take_value(call, option, &value)) {
        if (!value)
            return true;
        strings_add(given, option + strlen("--"));
        size_t ignored = 0;
        const char *end = call_find_value(&call->words, "--t-end", &ignored);
        if (!(typed ? choose_ode : choose_problem_until)(call->workspace, value, end, error)) {
            error_in_source(error, option);
            break;
        }
    }
    return false;
}

/* Whoever asks for "plot stability" and names only methods has no problem in mind. */
static bool asks_for_regions(const Strings *words, const Strings *given) {
    for (size_t i = 0; i < given->count; i++)
        if (strcmp(given->items[i], "method") != 0 && strcmp(given->items[i], "pin") != 0)
            return false;
    return given->count > 0 && strings_contain(words, "plot") &&
           strings_contain(words, "stability");
}

bool options_apply(Call *call) {
    const bool untouched = call->workspace->serials == 0;
    Strings given = {0};
    repeat_set(&call->words);
    bool ok = take(call, "method", choose_method, &given) &&
              take_problem(call, "--problem", &given) && take_problem(call, "--ode", &given) &&
              take_assignments(call, &given);
    for (size_t i = 0; ok && i < SETTING_COUNT; i++)
        ok = take(call, SETTINGS[i].name, NULL, &given);
    ok = ok && check_rivals(call, &given) && take(call, "pin", pins_add, &given) &&
         take(call, "keep", keep, &given);
    if (untouched && asks_for_regions(&call->words, &given))
        call->workspace->display.plane.switched[LAYER_EIGENVALUES] = true;
    strings_free(&given);
    workspace_forget(call->workspace);
    return ok;
}
