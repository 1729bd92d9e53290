#include "command/complete.h"

#include "base/file.h"
#include "base/memory.h"
#include "command/call.h"
#include "command/options.h"
#include "command/setting.h"
#include "method/read/catalogue.h"
#include "report/glossary.h"
#include "workspace/choose.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const Interpreter *interpreter;
    const char *word;
    Strings found;
    bool files; /* a file's name would do */
} Search;

static void offer(Search *search, const char *candidate) {
    if (strncasecmp(candidate, search->word, strlen(search->word)) == 0 &&
        !strings_contain(&search->found, candidate))
        strings_add(&search->found, candidate);
}

static void offer_and_free(Search *search, Strings candidates) {
    for (size_t i = 0; i < candidates.count; i++)
        offer(search, candidates.items[i]);
    strings_free(&candidates);
}

/* Each as one word that any keyboard has and no shell takes apart. */
static void offer_terms(Search *search, const Library *library) {
    Listing glossary = glossary_open(library);
    for (size_t i = 0; i < glossary.count; i++) {
        Text word = {0};
        for (const char *at = glossary.items[i].name; *at;) {
            const Rune rune = unicode_next(&at);
            if (rune != '\'')
                unicode_add(&word, rune == ' ' || rune == U'–' ? '-' : rune);
        }
        if (!strchr(text_string(&word), '('))
            offer(search, text_string(&word));
        text_free(&word);
    }
    listing_free(&glossary);
}

static void offer_files(Search *search) {
    const char *slash = strrchr(search->word, '/');
    char *typed = string_copy_bytes(search->word, slash ? (size_t)(slash + 1 - search->word) : 0);
    char *folder = *typed ? path_expand_home(typed) : string_copy("./");
    Strings names = file_list(folder, "");
    for (size_t i = 0; i < names.count; i++) {
        char *path = string_printf("%s%s", folder, names.items[i]);
        char *candidate =
            string_printf("%s%s%s", typed, names.items[i], file_is_folder(path) ? "/" : "");
        if (string_starts_with(candidate, search->word)) /* here letter case counts */
            offer(search, candidate);
        free(candidate);
        free(path);
    }
    strings_free(&names);
    free(folder);
    free(typed);
}

static void offer_names(Search *search, Offer kind) {
    const CommandTable *table = search->interpreter->table;
    const Library *library = search->interpreter->workspace->library;
    const Problem *problem = workspace_problem(search->interpreter->workspace);
    if (kind == OFFER_METHODS)
        offer_and_free(search, catalogue_names(&library->methods));
    if (kind == OFFER_PROBLEMS)
        offer_and_free(search, shelf_names(&library->problems));
    if (kind == OFFER_UNKNOWNS)
        offer_and_free(search, strings_copy(&problem->unknowns));
    Listing lessons = kind == OFFER_LESSONS ? listing_of_lessons(library) : (Listing){0};
    for (size_t i = 0; i < lessons.count; i++)
        offer(search, lessons.items[i].name);
    listing_free(&lessons);
    if (kind == OFFER_TERMS)
        offer_terms(search, library);
    for (size_t i = 0; kind == OFFER_COMMANDS && command_at(table, i); i++)
        offer(search, command_at(table, i)->name);
    for (size_t i = 0; kind == OFFER_SETTINGS && i < SETTING_COUNT; i++)
        offer(search, SETTINGS[i].name);
    if (kind == OFFER_SETTINGS || kind == OFFER_PARAMETERS)
        for (size_t i = 0; i < problem->parameter_count; i++)
            offer(search, problem->parameters[i].name);
    const bool shelved = kind == OFFER_METHODS || kind == OFFER_PROBLEMS || kind == OFFER_LESSONS;
    if (kind == OFFER_FILES || (shelved && search->found.count == 0))
        search->files = true;
}

static void offer_values(Search *search, const char *choices) {
    Strings values = strings_split(choices, '|');
    for (size_t i = 0; i < values.count; i++)
        if (strcmp(values.items[i], "METHOD") == 0)
            offer_names(search, OFFER_METHODS);
        else if (strcmp(values.items[i], "FILE") == 0)
            offer_names(search, OFFER_FILES);
        else if (values.items[i][0] >= 'a')
            offer(search, values.items[i]);
    strings_free(&values);
}

Strings complete_line(const Interpreter *interpreter, const char *line, size_t *start) {
    const char *semicolon = strrchr(line, ';');
    const char *text = string_skip_space(semicolon ? semicolon + 1 : line);
    const char *space = strrchr(text, ' ');
    Search search = {interpreter, .word = space ? space + 1 : text};
    *start = (size_t)(search.word - line);
    const Command *command = command_of_line(interpreter->table, text);
    Strings words = call_split_words(text);
    const size_t position = words.count - (*search.word != '\0');
    const Setting *setting = position == 2 ? setting_find(words.items[1]) : NULL;
    if (!space)
        offer_names(&search, OFFER_COMMANDS);
    else if (command && command->offer == OFFER_SETTINGS && setting)
        offer_values(&search, setting->value);
    else if (command && (position == 1 || command->offer == OFFER_FILES))
        offer_names(&search, command->offer);
    if (search.files)
        offer_files(&search);
    for (size_t i = 0; space && command && command->choices && i < command->choices->count; i++)
        if (names_at(command->choices, i))
            offer(&search, names_at(command->choices, i));
    strings_free(&words);
    return search.found;
}

/* The words of a subcommand's usage, and then its choices. The words after a flag are its values,
 * and those before any flag stand alone. The caller frees the list. */
static Strings grammar_of(const Command *command) {
    char *choices = names_join(command->choices);
    char *text = string_printf("%s -- %s", command->usage, choices);
    free(choices);
    for (char *at = text; (at = strpbrk(at, "[]|"));)
        *at = ' ';
    Strings words = call_split_words(text);
    free(text);
    return words;
}

/* What may follow a flag, with "|" between; "--" asks for the words that stand alone. Empty if the
 * flag takes no value. The caller frees it. */
static char *values_of(const char *flag, const Command *command) {
    for (size_t i = 0; string_starts_with(flag, "--") && i < option_count(); i++)
        if (strcasecmp(flag + 2, option_at(i).name) == 0)
            return string_copy(option_at(i).value);
    Strings words = command ? grammar_of(command) : (Strings){0};
    Text values = {0};
    const char *current = "--";
    for (size_t i = 0; i < words.count; i++)
        if (words.items[i][0] == '-')
            current = words.items[i];
        else if (strcasecmp(current, flag) == 0)
            text_printf(&values, "%s|", words.items[i]);
    strings_free(&words);
    return text_take(&values);
}

Strings complete_options(const Command *command) {
    Strings words = command ? grammar_of(command) : (Strings){0}, flags = {0};
    if (!command)
        strings_add(&flags, "-c");
    for (size_t i = 0; i < words.count; i++)
        if (words.items[i][0] == '-' && strcmp(words.items[i], "--") != 0)
            strings_add(&flags, words.items[i]);
    for (size_t i = 0; i < option_count(); i++)
        strings_printf(&flags, "--%s", option_at(i).name);
    strings_free(&words);
    return flags;
}

static void offer_after(Search *search, const char *flag, const Command *command) {
    const Problem *problem = workspace_problem(search->interpreter->workspace);
    if (strcmp(flag, "-c") == 0) {
        size_t start = 0;
        search->found = complete_line(search->interpreter, search->word, &start);
        search->word += start;
    } else if (strcasecmp(flag, "--problem") == 0) {
        offer_names(search, OFFER_PROBLEMS);
    } else if (strcasecmp(flag, "--set") == 0) {
        Strings assignments = {0};
        for (size_t i = 0; i < problem->parameter_count; i++)
            strings_printf(&assignments, "%s=", problem->parameters[i].name);
        offer_and_free(search, assignments);
    } else {
        char *values = values_of(flag, command);
        offer_values(search, values);
        free(values);
    }
}

/* What a word can be that is no flag's value. */
static void offer_argument(Search *search, const Command *command) {
    const CommandTable *table = search->interpreter->table;
    if (search->word[0] == '-') {
        offer_and_free(search, complete_options(command));
    } else if (command) {
        offer_names(search, command->offer);
        offer_after(search, "--", command);
        if (!*search->word && search->found.count == 0 && !search->files)
            offer_and_free(search, complete_options(command));
    } else {
        for (size_t i = 0; command_at(table, i); i++)
            if (command_at(table, i)->shell)
                offer(search, command_at(table, i)->name);
        search->files = true;
    }
}

/* A shell's words, unquoted. The last, which is empty after a space, is the one being typed.
 * "--name=value" gives two words. The caller frees the list. */
static Strings shell_words(const char *line) {
    Strings words = {0};
    Text word = {0};
    char quote = 0;
    for (const char *at = line; *at; at++) {
        const bool flag = string_starts_with(text_string(&word), "--");
        if (*at == '\\' && at[1] && quote != '\'') {
            text_add_char(&word, *++at);
        } else if (quote ? *at == quote : *at == '"' || *at == '\'') {
            quote = (char)(quote ? 0 : *at);
        } else if (quote || !strchr(flag ? " \t\n=" : " \t\n", *at)) {
            text_add_char(&word, *at);
        } else if (word.length > 0) {
            strings_add(&words, text_string(&word));
            text_truncate(&word, 0);
        }
    }
    strings_add(&words, text_string(&word));
    text_free(&word);
    return words;
}

bool complete_for_shell(Interpreter *interpreter, const char *line, Text *out) {
    Strings words = shell_words(line);
    const Command *command = NULL;
    const char *flag = NULL; /* that waits for its value */
    for (size_t i = 1; i + 1 < words.count; i++) {
        const char *word = words.items[i];
        Error ignored; /* a problem that does not open has no parameters to offer */
        if (flag && strcasecmp(flag, "--problem") == 0 && strcmp(word, "-") != 0)
            choose_problem(interpreter->workspace, word, &ignored);
        if (!flag && !command)
            command = command_find(interpreter->table, word);
        char *values = values_of(word, command);
        flag = !flag && word[0] == '-' && (*values || strcmp(word, "-c") == 0) ? word : NULL;
        free(values);
    }
    Search search = {interpreter, .word = words.items[words.count - 1]};
    if (flag)
        offer_after(&search, flag, command);
    else
        offer_argument(&search, command);
    for (size_t i = 0; i < search.found.count; i++)
        text_printf(out, "%s\n", search.found.items[i] + strlen(search.word));
    const bool files = search.files && search.found.count == 0;
    strings_free(&search.found);
    strings_free(&words);
    return !files;
}
