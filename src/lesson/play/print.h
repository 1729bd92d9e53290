/* A lesson on paper: its pages with their figures, and room for the answers or else the key. */
#ifndef KUTTA_LESSON_PLAY_PRINT_H
#define KUTTA_LESSON_PLAY_PRINT_H

#include "command/call.h"
#include "report/handout.h"

/* Takes the lesson over, and writes the sheet as the call's report. A page with a fault is a
 * finding. Neither the call's workspace nor the student's progress is touched. */
bool print_lesson(Call *call, Lesson *lesson, HandoutForm form, bool key);

#endif
