/* Help, written from the tables of commands and settings. */
#ifndef KUTTA_COMMAND_HELP_H
#define KUTTA_COMMAND_HELP_H

#include "command/call.h"

/* What "kutta --help" prints; or "kutta COMMAND --help", unless `command` is NULL. */
void help_for_shell(const CommandTable *table, const Command *command, Charset charset, Text *out);

/* The command "help". */
bool help_command(Call *call);

#endif
