/* Writes the manual page: the template on standard input, with a line such as @KEYS@ replaced by
 * what the program's own tables say. */
#include "base/file.h"
#include "command/group/groups.h"
#include "command/options.h"
#include "tui/view/views.h"

#include <stdlib.h>
#include <string.h>

/* In ASCII, which every formatter can show, and safe from roff's requests and its typography. */
static void print_escaped(const char *string) {
    static const char special[] = "\\-'\"`^~.";
    static const char *const escapes[] = {"\\e",   "\\-",   "\\(aq", "\\(dq",
                                          "\\(ga", "\\(ha", "\\(ti", "\\&."};
    Text shown = {0};
    unicode_add_shown(&shown, string, CHARSET_ASCII);
    for (const char *at = text_string(&shown); *at; at++) {
        const char *found = strchr(special, *at);
        if (found)
            fputs(escapes[found - special], stdout);
        else
            putchar(*at);
    }
    text_free(&shown);
}

static void print_heading(const char *title) {
    fputs(".PD\n.SS \"", stdout);
    print_escaped(title);
    puts("\"\n.PD 0"); /* the items under it follow without gaps */
}

static void print_item(const char *prefix, const char *name, const char *usage, const char *text) {
    fputs(".TP 12\n\\fB", stdout);
    print_escaped(prefix);
    print_escaped(name);
    fputs(*usage ? "\\fR " : "\\fR", stdout);
    print_escaped(usage);
    putchar('\n');
    print_escaped(text);
    putchar('\n');
}

/* Its choices follow, unless the usage has named them all. */
static void print_command(const char *prefix, const Command *command) {
    char *joined = names_join(command->choices);
    Strings choices = call_split_words(joined);
    bool named = true;
    for (size_t i = 0; i < choices.count; i++)
        named = named && (strstr(command->usage, choices.items[i]) ||
                          strstr(command->summary, choices.items[i]));
    print_item(prefix, command->name, command->usage, command->summary);
    if (!named) {
        fputs(".br\nIt takes: ", stdout);
        print_escaped(joined);
        putchar('\n');
    }
    strings_free(&choices);
    free(joined);
}

static void print_bindings(const char *title, Keymap keys) {
    print_heading(title);
    for (size_t i = 0; i < keys.count; i++)
        print_item("", keys.bindings[i].label, "", keys.bindings[i].help);
}

static void print_keys(void) {
    print_bindings("In every view", COMMON_KEYS);
    for (ViewId id = 0; id < VIEW_COUNT; id++) {
        const View *view = VIEWS[id];
        char *title = string_printf("In view %c, %s", VIEW_DIGIT(id), view->title);
        print_bindings(title, view->keys);
        for (size_t i = 0; i < view->variant_count; i++) {
            char *longer = string_printf("%s, %s", title, view->variants[i].when);
            print_bindings(longer, view->variants[i].keys);
            free(longer);
        }
        free(title);
    }
    print_bindings("In a lesson", LESSON_KEYS);
}

static void print_line(const char *line) {
    const char *folder = strcmp(line, "@DATA@") == 0   ? PKGDATADIR
                         : strcmp(line, "@DOCS@") == 0 ? DOCDIR
                                                       : NULL;
    if (strcmp(line, "@TITLE@") == 0) {
        puts(".TH KUTTA 1 \"\" \"Kutta " PACKAGE_VERSION "\" \"User Commands\"");
    } else if (strcmp(line, "@SUBCOMMANDS@") == 0) {
        for (size_t i = 0; command_at(&ALL_COMMANDS, i); i++)
            if (command_at(&ALL_COMMANDS, i)->shell)
                print_command("kutta ", command_at(&ALL_COMMANDS, i));
    } else if (strcmp(line, "@OPTIONS@") == 0) {
        for (size_t i = 0; i < option_count(); i++)
            print_item("--", option_at(i).name, option_at(i).value, option_at(i).summary);
    } else if (strcmp(line, "@KEYS@") == 0) {
        print_keys();
    } else if (strcmp(line, "@COMMANDS@") == 0) {
        for (size_t i = 0; i < ALL_COMMANDS.count; i++) {
            const CommandGroup *group = ALL_COMMANDS.groups[i];
            print_heading(group->title);
            for (size_t j = 0; j < group->count; j++)
                print_command("", &group->commands[j]);
        }
    } else if (folder) {
        fputs("\\fI", stdout);
        print_escaped(folder);
        puts("\\fR");
    } else {
        puts(line);
    }
}

int main(void) {
    Error error;
    char *page = file_read_text("-", &error);
    if (!page) {
        fprintf(stderr, "write-manual: %s\n", error.message);
        return EXIT_FAILURE;
    }
    Strings lines = strings_split(string_trim(page), '\n');
    for (size_t i = 0; i < lines.count; i++)
        print_line(lines.items[i]);
    strings_free(&lines);
    free(page);
    return fflush(stdout) == 0 && !ferror(stdout) ? EXIT_SUCCESS : EXIT_FAILURE;
}
