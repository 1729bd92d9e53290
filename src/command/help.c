#include "command/help.h"

#include "command/options.h"
#include "command/setting.h"
#include "report/report.h"

#include <stdlib.h>
#include <string.h>

enum { USAGE_WIDTH = 25 };

static void add_row(const char *prefix, const char *name, const char *usage, const char *summary,
                    Charset charset, Text *out) {
    char *left = string_printf("  %s%s %s", prefix, name, usage);
    char *rest = left;
    while (strlen(rest) > REPORT_WIDTH) { /* a long usage breaks before an option */
        char *cut = NULL;
        for (char *at = rest; (at = strstr(at + 1, " [")) && at - rest < REPORT_WIDTH - 4;)
            cut = at;
        if (!cut)
            break;
        text_printf(out, "%.*s\n   ", (int)(cut - rest), rest);
        rest = cut;
    }
    if (unicode_width(left) > USAGE_WIDTH)
        text_printf(out, "%s\n%*s", rest, USAGE_WIDTH + 1, "");
    else
        report_add_column(left, USAGE_WIDTH, charset, out);
    text_printf(out, "%s\n", summary);
    free(left);
}

static void add_command(const char *prefix, const Command *command, Charset charset, Text *out) {
    add_row(prefix, command->name, command->usage, command->summary, charset, out);
}

static void explain(const char *prefix, const Command *command, Charset charset, Text *out) {
    add_command(prefix, command, charset, out);
    char *choices = names_join(command->choices);
    char *takes = string_printf("  It takes: %s", choices);
    if (*choices)
        report_add_wrapped(takes, charset, out);
    if (command->shell)
        report_add_wrapped(
            "  With --output FILE the result goes to a file, whose ending chooses the "
            "format: .svg, .png or .pdf for a plot; .csv, .md or .tex for a table; .json where "
            "there is --json; .tex for a step; .tex or .html for a lesson.",
            charset, out);
    if (command->offer == OFFER_LESSONS)
        report_add_wrapped("  The format of a lesson's file is in the manual, in docs/lessons.md "
                           "under \"Writing a lesson\".",
                           charset, out);
    free(takes);
    free(choices);
}

static void add_overview(const CommandTable *table, Charset charset, Text *out) {
    text_add(out, "Kutta shows how differential equations are stepped through time.\n\n"
                  "To explore on the full screen, where ? lists the keys:\n"
                  "  kutta --method rk4 --problem pendulum\n"
                  "To take the course:\n"
                  "  kutta lesson\n"
                  "To check a hand calculation (step --exact shows the working):\n"
                  "  kutta values --method heun --h 0.1 --ode \"y' = t - y; y(0) = 1; t = 0..1\"\n"
                  "To learn a method's order and stability (derive shows why):\n"
                  "  kutta analyze rk4\n"
                  "To find the wrong coefficient in a tableau of your own:\n"
                  "  kutta check my.tab\n\n"
                  "Usage:\n");
    add_row("kutta", "", "[SETTINGS]", "the full screen; press ? there for the keys", charset, out);
    for (size_t i = 0; command_at(table, i); i++)
        if (command_at(table, i)->shell)
            add_command("kutta ", command_at(table, i), charset, out);
    add_row("kutta ", "-c", "'COMMAND; ...'", "run commands of the prompt; try -c help", charset,
            out);
}

void help_for_shell(const CommandTable *table, const Command *command, Charset charset, Text *out) {
    if (command)
        explain("kutta ", command, charset, out);
    else
        add_overview(table, charset, out);
    text_add(out, "\nSettings, for the full screen and for every command:\n");
    for (size_t i = 0; i < option_count(); i++) {
        const Option option = option_at(i);
        add_row("--", option.name, option.value, option.summary, charset, out);
    }
    text_add(out, "\nExit status: 0 done, 1 a finding such as a failed run, 2 bad input.\n");
}

bool help_command(Call *call) {
    const CommandTable *table = call->interpreter->table;
    const Charset charset = call->workspace->charset;
    Text *out = &call->reply->report;
    if (!call_expect_words(call, 0, 1))
        return false;
    const Command *wanted =
        call->words.count > 0 ? command_find(table, call->words.items[0]) : NULL;
    if (call->words.count > 0 && !wanted)
        return command_unknown(table, call->words.items[0], &call->reply->error);
    if (wanted)
        explain("", wanted, charset, out);
    for (size_t i = 0; !wanted && i < table->count; i++) {
        const CommandGroup *group = table->groups[i];
        text_printf(out, "%s%s:\n", i > 0 ? "\n" : "", group->title);
        for (size_t j = 0; j < group->count; j++)
            add_command("", &group->commands[j], charset, out);
    }
    if (!wanted || wanted == command_find(table, "set")) {
        text_add(out, "\nWhat can be set:\n");
        for (const Setting *row = SETTINGS; row < SETTINGS + SETTING_COUNT; row++)
            add_row("set ", row->name, row->value, row->summary, charset, out);
        add_row("set ", "k", "10", "a parameter of the problem", charset, out);
        add_row("set ", "y(0)", "2", "an initial value", charset, out);
        add_row("set ", "a[2,1]", "1/3", "a coefficient: also b[1], bhat[1], c[2], beta[0]",
                charset, out);
    }
    return true;
}
