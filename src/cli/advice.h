/* What would work, when a word in the shell is out of place or misspelt. */
#ifndef KUTTA_CLI_ADVICE_H
#define KUTTA_CLI_ADVICE_H

#include "command/call.h"

/* Fills in the error for a first word that is no subcommand. It may be a method, a problem, a
 * lesson, a file, an equation, a term or a slip. Always false. */
bool advice_for_first_word(Call *call);

/* After a subcommand has failed over one of its words, as "run rk4" or "run --metod" does, puts
 * what would work in place of the error. Always false. */
bool advice_for_refusal(const Command *command, Call *call);

#endif
