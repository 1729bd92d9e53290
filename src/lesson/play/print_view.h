/* What the view in sight shows, for a handout: plots, coefficients and revealed lines. */
#ifndef KUTTA_LESSON_PLAY_PRINT_VIEW_H
#define KUTTA_LESSON_PLAY_PRINT_VIEW_H

#include "lesson/session.h"
#include "report/handout.h"

/* What the workspace must have computed first. */
Needs print_view_needs(const Workspace *workspace);

/* The verdict and the readouts are never printed. */
void print_view(Workspace *workspace, Veil veil, Handout *handout);

#endif
