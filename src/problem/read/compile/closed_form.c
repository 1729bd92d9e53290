/* A solution starts at the initial value, satisfies the equation, and is the integral of its
 * derivative. The last fails at a pole: 1/(1 - t) satisfies y' = y² beyond t = 1 as well. */
#include "problem/read/compile/closed_form.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "expr/derive.h"
#include "expr/noise.h"
#include "math/vector.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    EVEN_SAMPLES = 80,
    EARLY_SAMPLES = 12,
    MOST_LANDMARKS = 400,
    PIECES = 128,
    MAX_SCAN_WORK = 10000000,
    LARGEST_EXPONENTIAL = 12
};

/* The error allowed to each operation: far more than rounding, since folded constants hide theirs,
 * and far less than a slip. */
static const double OPERATION_ERROR = 1e-11;

/* Relative to t: this near a switch, f and a formula may round to different branches. */
static const double LANDMARK_MARGIN = 1e-10;

/* The narrowest piece, relative to t. */
static const double RESOLUTION = 1e-12;

/* Simpson's rule may miss a piece's change by these parts of the size of y and of that change:
 * loose, since a pole or a jump misses by far more. The floor lets a formula underflow. */
static const double SIZE_TOLERANCE = 1e-7, CHANGE_TOLERANCE = 0.01, LEAST_MISS = 1e-300;

/* The scan begins this far into the span, since a slope such as sqrt(t)'s may start infinite. */
static const double START_MARGIN = 1e-9;

/* Outside this range of y, a NaN in f may come of underflow or overflow within f. */
static const double LEAST_PLAIN = 1e-100, MOST_PLAIN = 1e20;

/* At a break, y has overflowed above the first. It has a pole if it changes by the second, relative
 * to its size, in the narrowest piece; an infinite slope if it would by the third in the span. */
static const double OVERFLOWING = 1e300, POLE_CHANGE = 1e-3, SINGULAR_CHANGE = 1e4;

/* A matrix exponential with more error than this is no better than the numerical reference. */
static const double EXPONENTIAL_TOLERANCE = 1e-12;

typedef struct {
    Problem *problem;
    const Node *formulas;
    Node derivatives[PROBLEM_MAX_UNKNOWNS];
    Noisy y[PROBLEM_MAX_UNKNOWNS];
    Noisy *nodes;
} Check;

static void evaluate_formulas(Check *check, double t) {
    const Graph *graph = &check->problem->code->graph;
    noise_evaluate(graph, graph->count, OPERATION_ERROR, t, check->y, check->nodes);
    for (size_t i = 0; i < check->problem->size; i++)
        check->y[i] = check->nodes[check->formulas[i]];
}

static bool starts_right(Check *check) {
    Problem *problem = check->problem;
    evaluate_formulas(check, problem->t_start);
    for (size_t i = 0; i < problem->size; i++) {
        const Noisy y = check->y[i];
        const double wanted = problem->y_start[i];
        const double allowed = y.error + (y.value == 0 || wanted == 0 ? CLOSED_FORM_ZERO : 0);
        if (isfinite(y.value) && !(fabs(y.value - wanted) > allowed))
            continue;
        const int digits = numeral_digits_apart(y.value, wanted);
        strings_printf(&problem->warnings,
                       "The exact solution is not used: it gives %s(%s) = %s, but the initial "
                       "value is %s.",
                       problem->unknowns.items[i], numeral(problem->t_start, 6).text,
                       numeral(y.value, digits).text, numeral(wanted, digits).text);
        return false;
    }
    return true;
}

/* Overflow proves nothing, and neither does a NaN that comes of y having underflowed. */
static bool disagree(Noisy derivative, Noisy slope, double y) {
    if (isnan(slope.value))
        return isfinite(derivative.value) && fabs(y) > LEAST_PLAIN && fabs(y) < MOST_PLAIN;
    return isfinite(derivative.value - slope.value) &&
           fabs(derivative.value - slope.value) > derivative.error + slope.error;
}

static bool solves_at(Check *check, double t) {
    Problem *problem = check->problem;
    const ProblemCode *code = problem->code;
    evaluate_formulas(check, t);
    noise_evaluate(&code->graph, code->slope_nodes, OPERATION_ERROR, t, check->y, check->nodes);
    for (size_t i = 0; i < problem->size; i++) {
        const Noisy derivative = check->nodes[check->derivatives[i]];
        const Noisy slope = check->nodes[code->slopes[i]];
        if (!disagree(derivative, slope, check->y[i].value))
            continue;
        const int digits = numeral_digits_apart(derivative.value, slope.value);
        strings_printf(&problem->warnings,
                       "The exact solution is not used: at %s = %s it has %s' = %s, but the "
                       "equation gives %s.",
                       problem->variable, numeral(t, 4).text, problem->unknowns.items[i],
                       numeral(derivative.value, digits).text, numeral(slope.value, digits).text);
        return false;
    }
    return true;
}

/* A pulse may fall between all the even samples. So look between each landmark and the next, and
 * just past each, where a smooth pulse is at its height. */
static bool solves_at_landmarks(Check *check, double end) {
    Switches *switches = check->problem->code->switches;
    double from = check->problem->t_start;
    size_t work = 0;
    for (size_t i = 0; i < MOST_LANDMARKS && work < MAX_SCAN_WORK / 10 && from != end; i++) {
        const double next = switches_next(switches, FIND_LANDMARK, from, end, &work);
        const double to = isnan(next) ? end : next;
        const double clear = LANDMARK_MARGIN * fmax(fabs(from), fabs(to));
        if (fabs(to - from) > 2 * clear && switches_in_time(switches) &&
            !(solves_at(check, from + (to - from) * M_SQRT1_2) &&
              (i == 0 || solves_at(check, from + copysign(clear, to - from)))))
            return false;
        from = to;
    }
    return true;
}

/* The times avoid round numbers, and some crowd the start, where a stiff transient lives. */
static bool solves_until(Check *check, double end) {
    const double start = check->problem->t_start;
    for (size_t i = 0; i < EVEN_SAMPLES; i++)
        if (!solves_at(check, start + (end - start) * (((double)i + M_SQRT1_2) / EVEN_SAMPLES)))
            return false;
    for (size_t i = 0; i < EARLY_SAMPLES; i++)
        if (!solves_at(check, start + (end - start) * M_SQRT1_2 * pow(0.1, (double)i + 2)))
            return false;
    return solves_at_landmarks(check, end);
}

typedef struct {
    double t, y, slope;
} CurvePoint;

/* The search along one formula for the first place where it breaks. */
typedef struct {
    Program *program; /* the formula and its derivative */
    size_t evaluations_left;
    double span;
    double size;     /* of y, away from any pole */
    CurvePoint last; /* just before the break */
    double gap;      /* from there to just after it */
} Scan;

static CurvePoint point_at(Scan *scan, double t) {
    double values[2];
    program_run(scan->program, t, NULL, values);
    if (scan->evaluations_left > 0)
        scan->evaluations_left--;
    return (CurvePoint){t, values[0], isfinite(values[1]) ? values[1] : 0};
}

/* Halves the piece until Simpson's rule on the slopes roughly gives the change in y. */
static bool is_unbroken(Scan *scan, CurvePoint a, CurvePoint b) {
    const double h = b.t - a.t;
    const CurvePoint middle = point_at(scan, a.t + h / 2);
    const double integral = h * (a.slope / 6 + middle.slope / 1.5 + b.slope / 6);
    const double least_slope = fmin(fabs(middle.slope), fmin(fabs(a.slope), fabs(b.slope)));
    const double miss = fabs(b.y - a.y - integral);
    const double allowed =
        SIZE_TOLERANCE * scan->size + CHANGE_TOLERANCE * fabs(h) * least_slope + LEAST_MISS;
    if (isfinite(miss) && isfinite(middle.y) && (miss <= allowed || scan->evaluations_left == 0))
        return true;
    if (fabs(h) > RESOLUTION * fmax(fabs(a.t), RESOLUTION * fabs(scan->span)))
        return is_unbroken(scan, a, middle) && is_unbroken(scan, middle, b);
    scan->last = a;
    scan->gap = fabs(h);
    return false;
}

/* DOUBT_NONE for a jump or a NaN out of the blue: the fault of the formula, not the solution. */
static Doubt classify(const Scan *scan) {
    const double slope = fabs(scan->last.slope);
    if (fabs(scan->last.y) > OVERFLOWING)
        return DOUBT_OVERFLOW;
    if (slope * scan->gap > POLE_CHANGE * scan->size)
        return DOUBT_BLOW_UP;
    return slope * fabs(scan->span) > SINGULAR_CHANGE * scan->size ? DOUBT_SINGULAR : DOUBT_NONE;
}

/* `roots` are a formula and its derivative, one of `share` to be scanned. If the formula breaks,
 * moves *end back to there and sets *found. */
static void scan_until(const Problem *problem, const Node roots[2], size_t share, double *end,
                       Doubt *found) {
    const Graph *graph = &problem->code->graph;
    Scan scan = {.program = program_compile(graph, roots, 2),
                 .evaluations_left = MAX_SCAN_WORK / (graph->count + 50) / share,
                 .span = problem_span(problem)};
    const double start = problem->t_start;
    CurvePoint a = point_at(&scan, start + (*end - start) * START_MARGIN);
    for (size_t i = 1; i <= PIECES; i++) {
        const double t = i == PIECES ? *end : start + (*end - start) * ((double)i / PIECES);
        const CurvePoint b = point_at(&scan, t);
        /* Look ahead, since y may have been 0 so far; and twice, since a pole may be near. */
        const double ahead = fmin(fabs(point_at(&scan, b.t + (b.t - a.t) / 3).y),
                                  fabs(point_at(&scan, b.t + (b.t - a.t) / 2).y));
        scan.size = fmax(scan.size, fmax(fabs(a.y), isfinite(ahead) ? ahead : 0));
        if (!is_unbroken(&scan, a, b)) {
            *end = scan.last.t;
            *found = classify(&scan);
            break;
        }
        a = b;
    }
    program_free(scan.program);
}

double closed_form_end(Problem *problem, Node formula) {
    Graph *graph = &problem->code->graph;
    Node roots[2] = {formula};
    derive(graph, roots, 1, graph_time(graph), &roots[1]);
    double end = problem->t_end;
    Doubt found = DOUBT_NONE;
    scan_until(problem, roots, MESH_MAX_FIELDS, &end, &found);
    return end;
}

void closed_form_adopt(Problem *problem, const Node *formulas) {
    Graph *graph = &problem->code->graph;
    const size_t size = problem->size;
    Check check = {.problem = problem, .formulas = formulas};
    derive(graph, formulas, size, graph_time(graph), check.derivatives);
    check.nodes = NEW(Noisy, graph->count);
    double end = problem->t_end;
    Doubt found = DOUBT_NONE;
    bool solves = !graph->full && starts_right(&check);
    for (size_t i = 0; solves && i < size; i++)
        scan_until(problem, (Node[]){formulas[i], check.derivatives[i]}, size, &end, &found);
    solves = solves && solves_until(&check, end);
    free(check.nodes);
    if (solves && end != problem->t_end && found == DOUBT_NONE) {
        strings_printf(&problem->warnings,
                       "The exact solution is not used: at %s = %s it jumps, or stops being a "
                       "number.",
                       problem->variable, numeral(end, 4).text);
    } else if (solves) {
        problem->has_exact = true;
        problem->exact_end = end;
        problem->code->exact_ending = found;
        problem->code->exact = program_compile(graph, formulas, size);
    }
}

void closed_form_adopt_exponential(Problem *problem) {
    const size_t size = problem->size;
    if (!problem->autonomous || !problem->constant_jacobian || size > LARGEST_EXPONENTIAL)
        return;
    double *y = NEW(double, size *(size + 2)), *b = y + size, *a = b + size;
    problem_slope(problem, 0, y, b);
    problem_jacobian(problem, 0, y, a);
    double *generator = problem->code->generator = NEW(double, (size + 1) * (size + 1));
    for (size_t i = 0; i < size; i++) {
        vector_copy(generator + i * (size + 1), a + i * size, size);
        generator[i * (size + 1) + size] = b[i];
    }
    problem_exact(problem, problem->t_end, y);
    problem->has_exact = isfinite(vector_norm(y, size)) &&
                         problem_exact_error(problem, problem->t_end) <= EXPONENTIAL_TOLERANCE;
    free(y);
}
