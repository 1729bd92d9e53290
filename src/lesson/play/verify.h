/* Playing a lesson without a screen, to find its faults. */
#ifndef KUTTA_LESSON_PLAY_VERIFY_H
#define KUTTA_LESSON_PLAY_VERIFY_H

#include "command/command.h"

/* Computes for about this long at the most. Returns whether it has finished. */
bool verify_work(Verifier *verifier, const CommandTable *table, double seconds);

/* Adds a line to the report for each lesson so far; and for each page with a fault a warning, which
 * is a finding. One on stray LaTeX is not. On a screen the warnings join the report. Fails if a
 * lesson could not be read. */
bool verify_report(const Verifier *verifier, Reply *reply);

#endif
