/* Brings about what a session asks for: sets the page up, judges the student, writes the text. */
#ifndef KUTTA_LESSON_PLAY_TUTOR_H
#define KUTTA_LESSON_PLAY_TUTOR_H

#include "command/command.h"

/* Computes for about this long at the most. Returns whether the passage is up to date. */
bool tutor_work(Session *session, const CommandTable *table, double seconds);

/* For a session, or NULL, whose page is about to be left or whose answers are wanted. A script's
 * commands may have worked on a goal with no judgement in between: this notes their set-up. */
void tutor_catch_up(Session *session, const CommandTable *table);

#endif
