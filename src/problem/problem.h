/* An initial value problem y' = f(t, y), compiled. problem/read/read.h makes one. */
#ifndef KUTTA_PROBLEM_PROBLEM_H
#define KUTTA_PROBLEM_PROBLEM_H

#include "base/error.h"

#include <stdint.h>

/* A grid has a limit of its own: see mesh.h. */
enum { PROBLEM_MAX_STATEMENTS = 2000, PROBLEM_MAX_UNKNOWNS = 200, PROBLEM_MAX_STOPS = 32 };

typedef struct {
    char *name;
    double value;
    bool whole; /* only whole numbers will do, as for the m of a grid */
} Parameter;

/* Why a true solution ends before the span does. */
typedef enum {
    DOUBT_NONE,
    DOUBT_SENSITIVE,  /* tiny errors have grown too large, as they do in chaos */
    DOUBT_BLOW_UP,    /* the solution grows without bound in a finite time */
    DOUBT_SINGULAR,   /* the slope stops being a finite number, or cannot be followed */
    DOUBT_WORK,       /* going on would take too many steps */
    DOUBT_OVERFLOW,   /* the solution grows beyond the largest double */
    DOUBT_UNRESOLVED, /* two tight solutions disagree, though no disturbance was seen to grow */
} Doubt;

/* Whether the solution may well go on, although it is not known. */
static inline bool doubt_goes_on(Doubt doubt) {
    return doubt == DOUBT_SENSITIVE || doubt == DOUBT_WORK || doubt == DOUBT_UNRESOLVED;
}

typedef struct ProblemCode ProblemCode;
typedef struct Mesh Mesh;

/* Evaluating uses scratch space inside `code`: one problem serves one thread at a time. */
typedef struct {
    char *name;   /* as on a command line; never NULL */
    char *title;  /* for people; the name if the text gives none */
    char *source; /* the text that was read, without the overrides */
    Strings about;
    Strings equations; /* as typed: "y' = -k^2*y" */

    char *variable;   /* the name of the independent variable, to be shown in place of t */
    Strings unknowns; /* in the order of the equations; x'' = ... gives "x" and "x'" */
    size_t size;      /* how many there are */
    Parameter *parameters;
    size_t parameter_count;
    Strings invariants; /* their names */
    Strings stops;      /* the conditions of `stop when`, as typed; an equality counts twice */
    Mesh *mesh;         /* NULL unless the unknowns lie on a grid: see mesh.h */

    double t_start;
    double t_end; /* never t_start, and less than it when time runs backward */
    double *y_start;
    double step;     /* the size of a sensible first h, positive */
    size_t phase[2]; /* the unknowns of the phase portrait, if there are two or more */

    bool autonomous;        /* f does not depend on t */
    bool linear;            /* f = A(t)y + g(t) */
    bool constant_jacobian; /* f = Ay + g(t) */
    bool has_exact;         /* there is a formula for every unknown */
    double exact_end;       /* the formula holds up to here: t_end, or just before a singularity */
    Strings warnings;       /* sentences, such as why a typed exact solution is not used */
    bool implies_step;      /* a spare h or N gave the step */
    Strings notes;          /* sentences on how the text was read */
    ProblemCode *code;
} Problem;

/* Negative when time runs backward. */
static inline double problem_span(const Problem *problem) {
    return problem->t_end - problem->t_start;
}

void problem_free(Problem *problem);
bool problem_has_parameter(const Problem *problem, const char *name);

/* y' = f(t, y), so a mass matrix has been divided out. Values that are not finite pass through. */
void problem_slope(const Problem *problem, double t, const double *y, double *slope);

/* Scratch space for a y, from which problem_slope is quickest, and which it may overwrite when it
 * is given any other y. NULL if the problem has none. */
double *problem_quick_state(const Problem *problem);

/* ∂f_i/∂y_j at jacobian[i * size + j], from symbolic derivatives. For a large grid see band.h. */
void problem_jacobian(const Problem *problem, double t, const double *y, double *jacobian);

/* Whether f is not finite at the initial value. */
bool problem_starts_singular(const Problem *problem);

/* Whether f may be no number at some y, since it takes a root, a logarithm or the like. */
bool problem_has_edge(const Problem *problem);

/* The first time after `from`, and not after `to`, at which a step, floor, abs or the like in f
 * changes branch whatever y is. NaN if there is none. */
double problem_next_switch(const Problem *problem, double from, double to);

/* The same, but it may also be a time at which a smooth pulse in f could have its centre. */
double problem_next_landmark(const Problem *problem, double from, double to);

/* ∂f_i/∂t, from symbolic derivatives. */
void problem_time_derivative(const Problem *problem, double t, const double *y, double *rates);

/* Only for a problem that has_exact. Past a singularity (see exact_end) the values are NaN.
 * On a grid this solves the equations on the grid, not the PDE. */
void problem_exact(const Problem *problem, double t, double *y);

/* Bit i says whether stop condition number i holds. Only for a problem that has some. */
uint32_t problem_stops(const Problem *problem, double t, const double *y);

/* One value for each invariant. */
void problem_invariants(const Problem *problem, double t, const double *y, double *values);

#endif
