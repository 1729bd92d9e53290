/* The one table of commands, behind the prompt, the keys, the shell, scripts and the help. */
#ifndef KUTTA_COMMAND_GROUP_GROUPS_H
#define KUTTA_COMMAND_GROUP_GROUPS_H

#include "base/memory.h"
#include "command/call.h"

extern const CommandTable ALL_COMMANDS;

/* Its parts. Each stands in a file of this folder, with the functions that it names. */
extern const CommandGroup CHOOSE_COMMANDS;
extern const CommandGroup SET_COMMANDS;
extern const CommandGroup EDIT_COMMANDS;
extern const CommandGroup KEEP_COMMANDS;
extern const CommandGroup DISPLAY_COMMANDS;
extern const CommandGroup DIAL_COMMANDS;
extern const CommandGroup STAGE_COMMANDS;
extern const CommandGroup PLANE_COMMANDS;
extern const CommandGroup ANALYSIS_COMMANDS;
extern const CommandGroup CONVERGE_COMMANDS;
extern const CommandGroup SOLUTION_COMMANDS;
extern const CommandGroup THEORY_COMMANDS;
extern const CommandGroup DERIVE_COMMANDS;
extern const CommandGroup REPORT_COMMANDS;
extern const CommandGroup TABLE_COMMANDS;
extern const CommandGroup LESSON_COMMANDS;
extern const CommandGroup HOMEWORK_COMMANDS;

#define ON_OR_OFF CHOICES("on", "off")

#endif
