/* The compiled side of a problem. Private to this folder and those in it. */
#ifndef KUTTA_PROBLEM_CODE_H
#define KUTTA_PROBLEM_CODE_H

#include "expr/batch.h"
#include "expr/program.h"
#include "math/pencil.h"
#include "problem/band.h"
#include "problem/mesh.h"
#include "problem/splitting.h"
#include "problem/switches.h"

/* In named_slopes, this variable and the next ones are the parameters, and then π. */
enum { CODE_FIRST_PARAMETER = 8 };

/* What is compiled of M y' = F(t, y): F, ∂F/∂y and ∂F/∂t. */
typedef enum { CODE_FORCE, CODE_JACOBIAN, CODE_TIME_DERIVATIVE, CODE_PARTS } CodePart;

/* Rows of a grid problem that share a formula: the inside of a field, or one row near its end. */
typedef struct {
    size_t row, point, count; /* the first row, its point counted from 1, and how many there are */
    Node force;               /* F in the first */
    Node stiff_parts[SPLITTING_PARTS]; /* its plain and its stiff terms */
    Batch *parts[CODE_PARTS];
} RowBlock;

typedef struct {
    Batch *exact;
    Batch *pde;
    Batch *ends[2]; /* NULL where there is no boundary value */
} FieldCode;

struct ProblemCode {
    Graph graph;
    Pattern pattern;
    size_t slope_nodes; /* how many operations f takes; without a grid, the graph's first nodes */
    Program *invariants;
    Program *stops;
    Switches *switches;
    Doubt exact_ending; /* what happens at exact_end */
    bool *velocities;   /* for each unknown, whether it is one; NULL without a partition */
    Error *stiff_fault; /* why the uses of stiff(…) make no split, or NULL */
    struct SplitPart *splitting_parts[SPLITTING_KINDS][SPLITTING_PARTS]; /* made on first use */

    /* Without a grid */
    Node *slopes; /* f, one node for each unknown */
    /* The same with its parameters left as variables, and then its plain and its stiff terms so; or
     * NULL. */
    Node *named_slopes;
    Node *stiff_parts[SPLITTING_PARTS]; /* their plain and their stiff terms, or NULL */
    Program *parts[CODE_PARTS];
    Program *exact;
    double *generator; /* in place of `exact`: the solution is exp(tG)(y, 1), with G = [A b; 0 0] */

    /* With one */
    RowBlock *blocks;
    size_t block_count;
    double *mass;
    Pencil *mass_factors;
    FieldCode fields[MESH_MAX_FIELDS];
    Program *ratio; /* with h in the place of the time */
};

/* The formulas of f are one for each unknown, or on a grid for each block of rows. */
static inline size_t code_count_formulas(const Problem *problem) {
    return problem->mesh ? problem->code->block_count : problem->size;
}

/* These compile code->slopes, or a block whose rows are in the pattern. The first and the last also
 * clear `autonomous`, `linear` and `constant_jacobian` where they do not hold. */
void code_compile_slopes(Problem *problem);
void code_compile_derivatives(Problem *problem);
void code_compile_block(Problem *problem, RowBlock *block);

/* Frees the graph, the slopes, the blocks, and what was compiled of them. */
void code_free_formulas(ProblemCode *code);
void splitting_free(ProblemCode *code);

/* Whether t comes after the other time, in the direction of the span. */
static inline bool problem_is_after(const Problem *problem, double t, double other) {
    return problem_span(problem) > 0 ? t > other : t < other;
}

/* About how large the rounding in problem_exact is, relative to the solution's size. */
double problem_exact_error(const Problem *problem, double t);

#endif
