/* Completion, at the prompt and in the shell. */
#ifndef KUTTA_COMMAND_COMPLETE_H
#define KUTTA_COMMAND_COMPLETE_H

#include "command/command.h"

/* The words that could replace the last word of `line`, which begins at byte *start. A folder ends
 * in "/". The caller frees the list. */
Strings complete_line(const Interpreter *interpreter, const char *line, size_t *start);

/* The same for a shell's command line, which starts with the program's name: adds what could be
 * appended to it, a line each. Returns false if the shell should offer files instead. It chooses
 * the problem that the line names. */
bool complete_for_shell(Interpreter *interpreter, const char *line, Text *out);

/* The options that a subcommand takes, or with NULL those of Kutta itself. The caller frees the
 * list. */
Strings complete_options(const Command *command);

#endif
