/* The named settings: "set NAME VALUE" at the prompt, "--NAME VALUE" in the shell. */
#ifndef KUTTA_COMMAND_SETTING_H
#define KUTTA_COMMAND_SETTING_H

#include "workspace/workspace.h"

#define CONTROLLER_CHOICES CHOICES([CONTROLLER_I] = "i", [CONTROLLER_PI] = "pi")
#define ESTIMATOR_CHOICES                                                                          \
    CHOICES([ESTIMATOR_AUTOMATIC] = "auto", [ESTIMATOR_EMBEDDED] = "embedded",                     \
            [ESTIMATOR_RICHARDSON] = "richardson")
#define EXTRAPOLATION_CHOICES                                                                      \
    CHOICES([EXTRAPOLATION_AUTOMATIC] = "auto", [EXTRAPOLATION_ON] = "on",                         \
            [EXTRAPOLATION_OFF] = "off")
#define ITERATION_CHOICES                                                                          \
    CHOICES([ITERATION_AUTOMATIC] = "auto", [ITERATION_FULL] = "full",                             \
            [ITERATION_SIMPLIFIED] = "simplified", [ITERATION_FIXED_POINT] = "fixed-point")

/* An atol that is not given is rtol over this, as in the defaults. */
enum { RTOL_PER_ATOL = 1000 };

/* It has `change` if it needs no more than the settings of the solver, and otherwise `apply`. */
typedef struct {
    const char *name;
    const char *value; /* the choices, with "|" between them; capitals stand for a value */
    const char *summary;
    bool (*change)(Settings *settings, const char *value, Error *error);
    bool (*apply)(Workspace *workspace, const char *value, Error *error);
} Setting;

extern const Setting SETTINGS[];
extern const size_t SETTING_COUNT;

/* NULL if there is none of this name. */
const Setting *setting_find(const char *name);

/* Sets a setting, a coefficient or a parameter of the problem: the first that has this name. */
bool setting_apply(Workspace *workspace, const char *name, const char *value, Error *error);

#endif
