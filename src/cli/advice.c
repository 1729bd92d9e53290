#include "cli/advice.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/names.h"
#include "base/numeral.h"
#include "command/complete.h"
#include "command/options.h"
#include "command/setting.h"
#include "lesson/course.h"
#include "method/read/catalogue.h"
#include "problem/read/read.h"
#include "report/glossary.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *noun;
    const char *first, *second; /* two things that may go between "kutta" and the word */
} Use;

static const Use METHOD = {"a method", "--method", "analyze"};
static const Use TABLEAU = {"a method's file", "--method", "check"};
static const Use PROBLEM = {"a problem", "--problem", "run --problem"};
static const Use EQUATION = {"an equation", "--ode", "run --ode"};
static const Use ASSIGNMENT = {"a setting", "--set", "run --set"};
static const Use LESSON = {"a lesson", "lesson", "lesson --present"};

/* By name alone, so that a file or standard input is not read. */
static bool is_method(Shelf shelf, const char *word) {
    shelf.sealed = true;
    Error ignored = {0};
    Method *method = catalogue_open(&shelf, word, &ignored);
    const bool found = method;
    method_free(method);
    return found;
}

static bool is_problem(const Shelf *shelf, const char *word) {
    char *path = shelf_find(shelf, word);
    const bool found = path;
    free(path);
    return found || path_ends_with(word, shelf->suffix);
}

static bool is_lesson(const Library *library, const char *word) {
    Error ignored = {0};
    Lesson *lesson = file_exists(word) ? NULL : course_open(library, word, &ignored);
    const bool found = lesson;
    lesson_free(lesson);
    return found || path_ends_with(word, library->lessons.suffix);
}

static bool is_term(const Library *library, const char *word) {
    Listing glossary = glossary_open(library);
    bool found = false;
    for (size_t i = 0; i < glossary.count; i++)
        found = found || glossary_names(&glossary.items[i], word);
    listing_free(&glossary);
    return found;
}

/* "h=0.1" or "k=3", and no more. */
static bool is_assignment(const Problem *problem, const char *word) {
    char *name = string_copy_bytes(word, strcspn(word, " ="));
    const bool known = setting_find(name) || problem_has_parameter(problem, name);
    free(name);
    return known && strchr(word, '=') == strrchr(word, '=');
}

static const Use *use_of(const Workspace *workspace, const char *word) {
    const Library *library = workspace->library;
    if (path_ends_with(word, library->methods.suffix))
        return &TABLEAU;
    if (is_method(library->methods, word))
        return &METHOD;
    if (is_problem(&library->problems, word))
        return &PROBLEM;
    if (is_lesson(library, word))
        return &LESSON;
    if (!strchr(word, '='))
        return NULL;
    return is_assignment(workspace_problem(workspace), word) ? &ASSIGNMENT : &EQUATION;
}

/* The first subcommand that takes the word, as "list" takes "methods". */
static const Command *taker_of(const CommandTable *table, const char *word) {
    for (size_t i = 0; command_at(table, i); i++) {
        const Command *command = command_at(table, i);
        if (command->shell && command->choices && names_include(command->choices, word))
            return command;
    }
    return NULL;
}

/* The word as a shell needs it. The caller frees it. */
static char *quote(const char *word) {
    if (!strpbrk(word, " \t\n'\"\\$`;&|<>()[]{}*?#"))
        return string_copy(word);
    Text text = {0};
    for (const char *at = word; *at; at++)
        text_printf(&text, "%s%c", strchr("\"\\$`", *at) ? "\\" : "", *at);
    char *quoted = string_printf("\"%s\"", text.data);
    text_free(&text);
    return quoted;
}

/* The word as it has to be given: an equation gets the initial values and the span that it lacks.
 * The caller frees it. */
static char *argument_for(const Use *use, const char *word) {
    enum { MOST_ADDED = 8 };
    Text whole = {0};
    text_add(&whole, word);
    for (int i = 0; use == &EQUATION && i < MOST_ADDED; i++) {
        char *missing = problem_missing(text_string(&whole));
        if (!missing)
            break;
        const bool span = string_starts_with(missing, PROBLEM_SPAN_OPENING);
        const double start = span ? strtod(missing + strlen(PROBLEM_SPAN_OPENING), NULL) : 0;
        text_printf(&whole, "; %s%s", missing, numeral(start + 1, 6).text);
        free(missing);
    }
    char *argument = quote(text_string(&whole));
    text_free(&whole);
    return argument;
}

static void add_uses(const Use *use, const char *word, Text *out) {
    char *argument = argument_for(use, word);
    text_printf(out, "try kutta %s %s, or kutta %s %s", use->first, argument, use->second,
                argument);
    free(argument);
}

/* As "--method METHOD" for "method". Returns whether an option has this name. */
static bool add_option_named(const char *word, Text *out) {
    for (size_t i = 0; i < option_count(); i++) {
        const Option option = option_at(i);
        if (names_match(word, option.name)) {
            text_printf(out, "try kutta --%s%s%s", option.name, *option.value ? " " : "",
                        option.value);
            return true;
        }
    }
    return false;
}

/* Returns whether the word is near one that would work. Commands come first, and so win a tie. */
static bool add_nearest(const Call *call, const char *word, Text *out) {
    const CommandTable *table = call->interpreter->table;
    const Library *library = call->workspace->library;
    Strings words = {0};
    strings_add(&words, "help");
    for (size_t i = 0; command_at(table, i); i++)
        if (command_at(table, i)->shell)
            strings_add(&words, command_at(table, i)->name);
    Strings lists[] = {catalogue_names(&library->methods), shelf_names(&library->problems)};
    for (size_t k = 0; k < COUNT_OF(lists); k++) {
        for (size_t i = 0; i < lists[k].count; i++)
            strings_add(&words, lists[k].items[i]);
        strings_free(&lists[k]);
    }
    const char *nearest = names_nearest(word, &words);
    const bool command = nearest && command_find(table, nearest);
    const Use *use = nearest && !command ? use_of(call->workspace, nearest) : NULL;
    if (command)
        text_printf(out, "did you mean %s?", nearest);
    else if (use)
        text_printf(out, "did you mean kutta %s %s?", use->first, nearest);
    strings_free(&words);
    return command || use;
}

/* Whoever types "kutta solve" most likely has an equation, and may have named it next. */
static void add_solving(const Call *call, Text *out) {
    const char *next = call->words.count > 1 ? call->words.items[1] : "";
    const Use *use = use_of(call->workspace, next);
    const bool named = use && use != &LESSON;
    char *argument = named ? argument_for(use, next) : argument_for(&EQUATION, "y' = -y");
    text_printf(out,
                "\"solve\" finds a method's coefficients, at the prompt. An equation is solved by "
                "\"run\": try kutta run %s %s",
                named ? use->first : EQUATION.first, argument);
    free(argument);
}

/* For a word that names nothing to work on. The next may, as in "kutta open pendulum". */
static void add_remedy(const Call *call, const char *word, const char *typed, Text *out) {
    const Command *of_prompt = command_find(call->interpreter->table, word);
    const Command *taker = taker_of(call->interpreter->table, word);
    const char *next = call->words.count > 1 ? call->words.items[1] : "";
    const Use *use = use_of(call->workspace, next);
    if (!use && add_option_named(word, out))
        return;
    if (taker)
        text_printf(out, "did you mean kutta %s %s?", taker->name, typed);
    else if (of_prompt && !use)
        text_printf(out, "try kutta -c '%s ...'", word);
    else if (!use && is_term(call->workspace->library, word))
        text_printf(out, "did you mean kutta define %s?", typed);
    else if (!of_prompt && add_nearest(call, word, out))
        return;
    else if (use)
        add_uses(use, next, out);
    else
        text_add(out, "kutta --help lists them, and kutta lesson opens the course");
}

/* Returns whether the word is near an option, without being one. `command` may be NULL. */
static bool suggest_option(const Command *command, const char *word, Error *error) {
    Strings options = complete_options(command);
    char *name = string_copy_bytes(word, strcspn(word, "="));
    const char *nearest = strings_contain(&options, name) ? NULL : names_nearest(name, &options);
    if (nearest)
        error_set(error, "the option %s is unknown: did you mean %s?", name, nearest);
    free(name);
    strings_free(&options);
    return nearest;
}

bool advice_for_first_word(Call *call) {
    const char *word = call->words.items[0];
    Shelf methods = call->workspace->library->methods;
    methods.sealed = true;
    if (word[0] == '-') {
        if (!suggest_option(NULL, word, &call->reply->error))
            call_fail(call, "the option %s is unknown: --help lists them", word);
        return false;
    }
    const Use *use = use_of(call->workspace, word);
    char *typed = quote(word);
    Text advice = {0};
    Error refusal = {0};
    if (use) {
        text_printf(&advice, "%s is %s, not a command: ", typed, use->noun);
        add_uses(use, word, &advice);
    } else if (names_match(word, "solve")) {
        add_solving(call, &advice);
    } else if (file_exists(word) && !file_is_folder(word)) {
        text_printf(&advice,
                    "%s is a file, not a command: try kutta check %s for a method, or "
                    "kutta --problem %s for a problem",
                    typed, typed, typed);
    } else if (catalogue_explains(&methods, word)) {
        method_free(catalogue_open(&methods, word, &refusal));
        text_printf(&advice, "%s. A method is chosen with kutta --method NAME", refusal.message);
    } else {
        text_printf(&advice,
                    command_find(call->interpreter->table, word)
                        ? "\"%s\" is a command of the prompt: "
                        : "there is no command \"%s\": ",
                    word);
        add_remedy(call, word, typed, &advice);
    }
    call_fail(call, "%s", text_string(&advice));
    text_free(&advice);
    free(typed);
    return false;
}

bool advice_for_refusal(const Command *command, Call *call) {
    Error *error = &call->reply->error;
    /* The others take names of their own, and say best what is wrong with one. */
    const bool uses_settings =
        command->offer == OFFER_NOTHING && strcmp(command->name, "list") != 0;
    for (size_t i = 0; i < call->words.count && !error->source[0]; i++) {
        const char *word = call->words.items[i];
        if (!*word || !strstr(error->message, word) ||
            (command->choices && names_include(command->choices, word)))
            continue;
        if (word[0] == '-') {
            suggest_option(command, word, error);
            return false;
        }
        const Use *use = uses_settings ? use_of(call->workspace, word) : NULL;
        if (use && use != &LESSON) {
            char *argument = argument_for(use, word);
            error_set(error, "\"%s\" is %s: give it as %s %s", word, use->noun, use->first,
                      argument);
            free(argument);
            return false;
        }
    }
    return false;
}
