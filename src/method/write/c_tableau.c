/* The C program that steps with a tableau, or with two. */
#include "method/write/exporter.h"

#include <string.h>

static const char COMBINE[] =
    "\n"
    "/* out = y + h (w[0] k[0] + ... + w[count - 1] k[count - 1]) */\n"
    "static void combine(const double *y, double h, const double *w, int count, double k[][DIM],\n"
    "                    double *out) {\n"
    "    for (int d = 0; d < DIM; d++) {\n"
    "        double sum = 0;\n"
    "        for (int j = 0; j < count; j++)\n"
    "            sum += w[j] * k[j][d];\n"
    "        out[d] = y[d] + h * sum;\n"
    "    }\n"
    "}\n";

static const char EXPLICIT_SLOPES[] = "\n"
                                      "static int find_slopes(Slope *f, double t, const double *y, "
                                      "double h, double k[STAGES][DIM]) {\n"
                                      "    for (int i = 0; i < STAGES; i++) {\n"
                                      "        double stage[DIM];\n"
                                      "        combine(y, h, A[i], i, k, stage);\n"
                                      "        f(t + c[i] * h, stage, k[i]);\n"
                                      "    }\n"
                                      "    return 1;\n"
                                      "}\n";

/* The slopes, which end the struct, differ between one tableau and two. */
#define EQUATION_HEAD                                                                              \
    "\n"                                                                                           \
    "enum { UNKNOWNS = STAGES * DIM }; /* the stage values, one after another */\n"                \
    "\n"                                                                                           \
    "typedef struct {\n"                                                                           \
    "    Slope *f;\n"                                                                              \
    "    double t, h;\n"                                                                           \
    "    const double *y;\n"

static const char STAGE_EQUATION[] = EQUATION_HEAD
    "    double (*k)[DIM];\n"
    "} Equation;\n"
    "\n"
    "/* Also sets the slopes k to those of the stage values x. */\n"
    "static void residual(const Equation *equation, const double *x, double *r) {\n"
    "    for (int i = 0; i < STAGES; i++)\n"
    "        equation->f(equation->t + c[i] * equation->h, x + i * DIM, equation->k[i]);\n"
    "    for (int i = 0; i < STAGES; i++)\n"
    "        combine(equation->y, equation->h, A[i], STAGES, equation->k, r + i * DIM);\n"
    "    for (int j = 0; j < UNKNOWNS; j++)\n"
    "        r[j] -= x[j];\n"
    "}\n";

static const char IMPLICIT_SLOPES[] = "\n"
                                      "static int find_slopes(Slope *f, double t, const double *y, "
                                      "double h, double k[STAGES][DIM]) {\n"
                                      "    const Equation equation = {f, t, h, y, k};\n"
                                      "    double x[UNKNOWNS], r[UNKNOWNS];\n"
                                      "    for (int j = 0; j < UNKNOWNS; j++)\n"
                                      "        x[j] = y[j % DIM];\n"
                                      "    const int solved = solve(&equation, x);\n"
                                      "    residual(&equation, x, r);\n"
                                      "    return solved;\n"
                                      "}\n";

static const char ONE_STEP[] = "\n"
                               "/* Advances y from t to t + h. Returns 0 if that fails. */\n"
                               "int step(Slope *f, double t, double *y, double h) {\n"
                               "    double k[STAGES][DIM] = {{0}};\n"
                               "    if (!find_slopes(f, t, y, h, k))\n"
                               "        return 0;\n"
                               "    combine(y, h, b, STAGES, k, y);\n"
                               "    return 1;\n"
                               "}\n";

const char C_EQUAL_STEPS[] =
    "\n"
    "/* Advances y from t to t_end in equal steps. Returns 0 if one fails. */\n"
    "int integrate(Slope *f, double t, double *y, double t_end, int steps) {\n"
    "    const double h = (t_end - t) / steps;\n"
    "    for (int n = 0; n < steps; n++)\n"
    "        if (!step(f, t + n * h, y, h))\n"
    "            return 0;\n"
    "    return 1;\n"
    "}\n";

static const char ESTIMATE[] =
    "\n"
    "/* Sets error to the result of a step less that of the embedded method. Returns 0 if that "
    "fails. */\n"
    "int estimate(Slope *f, double t, const double *y, double h, double *error) {\n"
    "    double k[STAGES][DIM] = {{0}}, difference[STAGES];\n"
    "    const double zero[DIM] = {0};\n"
    "    for (int j = 0; j < STAGES; j++)\n"
    "        difference[j] = b[j] - bhat[j];\n"
    "    const int found = find_slopes(f, t, y, h, k);\n"
    "    combine(zero, h, difference, STAGES, k, error);\n"
    "    return found;\n"
    "}\n";

static void write_tableaus(const Method *method, Text *out) {
    const MethodParts parts = method_parts(method);
    text_printf(out, "enum { STAGES = %zu };\n\n", method_stages(method));
    for (const MethodPart *part = parts.items; part < parts.items + parts.count; part++) {
        for (size_t k = 0; k < part->block_count; k++) {
            const CoefficientBlock block = part->blocks[k];
            const Letter letter = block_name(block.kind)->letter;
            const bool matrix = letter == LETTER_A;
            if (letter == LETTER_C &&
                block.entries != method_nodes(method, entry_tableau(block.kind)))
                continue;
            text_printf(out, "static const double %s[STAGES]%s",
                        part_variable(part, block.kind).text, matrix ? "[STAGES] = {\n" : " = ");
            for (size_t i = 0; i < block.rows; i++) {
                text_add(out, matrix ? "    " : "");
                c_write_row(block.entries + i * block.columns, block.columns, 0, NULL, out);
                text_add(out, matrix ? ",\n" : "");
            }
            text_add(out, matrix ? "};\n" : ";\n");
        }
    }
    text_add(out, COMBINE);
}

void c_tableau_write(const Method *method, Text *out) {
    const bool implicit = method_is_implicit(method);
    c_write_head(method, implicit ? C_SOLVER_NOTE("all its stage values at once") : "", out);
    write_tableaus(method, out);
    if (implicit)
        text_printf(out, "%s%s%s", STAGE_EQUATION, C_SOLVER, IMPLICIT_SLOPES);
    else
        text_add(out, EXPLICIT_SLOPES);
    text_printf(out, "%s%s%s", ONE_STEP, C_EQUAL_STEPS,
                method_has_embedded(method) ? ESTIMATE : "");
}

/* In this text <1> and <2> stand for the roles of the two tableaus, and <c> for that whose nodes
 * the second part has; <s> is the solver. */
static const char PAIRED_STEP[] = EQUATION_HEAD
    "    double (*k)[STAGES][DIM]; /* the slopes of each part */\n"
    "} Equation;\n"
    "\n"
    "/* out = y + h (first . k[0] + second . k[1]) */\n"
    "static void combine_both(const Equation *equation, const double *first, const double "
    "*second,\n"
    "                         double *out) {\n"
    "    combine(equation->y, equation->h, first, STAGES, equation->k[0], out);\n"
    "    combine(out, equation->h, second, STAGES, equation->k[1], out);\n"
    "}\n"
    "\n"
    "/* Also sets the slopes k to those of the stage values x. */\n"
    "static void residual(const Equation *equation, const double *x, double *r) {\n"
    "    const double t = equation->t, h = equation->h;\n"
    "    for (int i = 0; i < STAGES; i++) {\n"
    "        equation->f(0, t + <1>_c[i] * h, x + i * DIM, equation->k[0][i]);\n"
    "        equation->f(1, t + <c>_c[i] * h, x + i * DIM, equation->k[1][i]);\n"
    "    }\n"
    "    for (int i = 0; i < STAGES; i++)\n"
    "        combine_both(equation, <1>_A[i], <2>_A[i], r + i * DIM);\n"
    "    for (int j = 0; j < UNKNOWNS; j++)\n"
    "        r[j] -= x[j];\n"
    "}\n"
    "<s>\n"
    "static int find_slopes(const Equation *equation) {\n"
    "    double x[UNKNOWNS], r[UNKNOWNS];\n"
    "    for (int j = 0; j < UNKNOWNS; j++)\n"
    "        x[j] = equation->y[j % DIM];\n"
    "    const int solved = solve(equation, x);\n"
    "    residual(equation, x, r);\n"
    "    return solved;\n"
    "}\n"
    "\n"
    "/* Advances y from t to t + h. Returns 0 if that fails. */\n"
    "int step(Slope *f, double t, double *y, double h) {\n"
    "    double k[2][STAGES][DIM];\n"
    "    const Equation equation = {f, t, h, y, k};\n"
    "    if (!find_slopes(&equation))\n"
    "        return 0;\n"
    "    combine_both(&equation, <1>_b, <2>_b, y);\n"
    "    return 1;\n"
    "}\n";

static const char PAIRED_ESTIMATE[] =
    "\n"
    "/* Sets error to the result of a step less that of the embedded method. Returns 0 if that "
    "fails. */\n"
    "int estimate(Slope *f, double t, const double *y, double h, double *error) {\n"
    "    double k[2][STAGES][DIM], embedded[DIM];\n"
    "    const Equation equation = {f, t, h, y, k};\n"
    "    const int found = find_slopes(&equation);\n"
    "    combine_both(&equation, <1>_b, <2>_b, error);\n"
    "    combine_both(&equation, <1>_bhat, <2>_bhat, embedded);\n"
    "    for (int d = 0; d < DIM; d++)\n"
    "        error[d] -= embedded[d];\n"
    "    return found;\n"
    "}\n";

const char C_PARTITIONED_EXAMPLE[] =
    "/* Here y[0] is a position, and y[1] = -2 t y[0]^2 + 1 a velocity. */\n"
    "static void example(int part, double t, const double *y, double *slope) {\n"
    "    memset(slope, 0, DIM * sizeof *slope);\n"
    "    slope[part] = part == 0 ? y[1] - 1 : (8 * t * t * y[0] - 2) * y[0] * y[0];\n"
    "}\n";

const char C_IMEX_EXAMPLE[] =
    "/* Half of f is taken explicitly, and half implicitly. */\n"
    "static void example(int part, double t, const double *y, double *slope) {\n"
    "    (void)part;\n"
    "    for (int d = 0; d < DIM; d++)\n"
    "        slope[d] = -t * y[d] * y[d];\n"
    "}\n";

static void write_with_roles(const Method *method, const char *text, Text *out) {
    const MethodParts parts = method_parts(method);
    const bool own_nodes = method_nodes(method, 1) == method->partner.c;
    for (const char *at = text; *at; at++) {
        if (*at != '<' || at[2] != '>') {
            text_add_char(out, *at);
            continue;
        }
        const char *role = parts.items[at[1] == '2' || (at[1] == 'c' && own_nodes)].role;
        if (at[1] == 's')
            text_add(out, C_SOLVER);
        else
            text_add_bytes(out, role, strlen(role) - 1);
        at += 2;
    }
}

void c_paired_write(const Method *method, Text *out) {
    c_write_opening(method, C_SOLVER_NOTE("all its stage values at once"), 2, out);
    write_with_roles(
        method,
        "/* f is the sum of part 0, for the <1> tableau, and part 1, for the <2> one.\n"
        " * Each sets all DIM components of its slope. */\n"
        "typedef void Slope(int part, double t, const double *y, double *slope);\n\n",
        out);
    write_tableaus(method, out);
    write_with_roles(method, PAIRED_STEP, out);
    text_add(out, C_EQUAL_STEPS);
    if (method_has_embedded(method))
        write_with_roles(method, PAIRED_ESTIMATE, out);
}
