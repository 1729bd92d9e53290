#include "figure/plane.h"

#include "base/memory.h"
#include "explain/kept.h"
#include "problem/operator.h"
#include "workspace/pins.h"

#include <math.h>
#include <stdlib.h>

enum { LETTERS_ON_A_LINE = 3, SIZE_SAMPLES = 16 };

/* A pin that ends this many times larger than the present run ever is would flatten it. */
static const double EXPLOSION = 10;

/* Moves the series from `first` on behind the others, so that they hide none. */
static void send_back(Figure *figure, size_t first) {
    for (size_t moved = first; moved < figure->series_count; moved++) {
        Series *series = figure->series[moved];
        for (size_t i = moved; i > moved - first; i--)
            figure->series[i] = figure->series[i - 1];
        figure->series[moved - first] = series;
    }
}

static Series *add_letters(const Workspace *workspace, Figure *figure, size_t pin) {
    Text label = {0};
    kept_describe(workspace, pin, &label);
    const Pen pen = {role_of_series(pin), .marker = (Rune)pin_letter(pin), .backdrop = true,
                     .arrows = true};
    Series *letters = figure_add(figure, text_string(&label), pen);
    text_free(&label);
    return letters;
}

/* Each pin has places of its own along the line, so that lines that coincide show every letter. */
static void place_letters(const Series *line, size_t pin, bool over_time, Series *letters) {
    const Point *points = line->points;
    const size_t last = line->count - 1;
    for (size_t i = 0, k = 0; i + line->hidden < line->count && k < LETTERS_ON_A_LINE; i++) {
        const double share = ((double)k + (double)(pin + 1) / (PIN_COUNT + 1)) / LETTERS_ON_A_LINE;
        const double along = over_time
                                 ? (points[i].x - points[0].x) / (points[last].x - points[0].x)
                                 : (double)i / (double)last;
        if (!(along < share) && isfinite(points[i].y)) {
            series_add(letters, points[i].x, points[i].y);
            k++;
        }
    }
}

static double size_at(const Run *run, size_t index) {
    const double *y = run_sample(run, index)->y;
    double size = 0;
    for (size_t i = 0; i < run_plan(run)->setup.problem->size; i++)
        size = fmax(size, fabs(y[i]));
    return size;
}

static bool explodes(const Run *pin, const Run *own) {
    if (!pin || !own)
        return false;
    double size = 0;
    for (size_t i = 0; i <= SIZE_SAMPLES; i++)
        size = fmax(size, size_at(own, (run_sample_count(own) - 1) * i / SIZE_SAMPLES));
    return size > 0 && size_at(pin, run_sample_count(pin) - 1) > EXPLOSION * size;
}

/* The axes follow the line only so far. A linear one would then be crossed again and again, so
 * there the line ends. */
static void let_go(Figure *figure, Series *line, size_t pin) {
    line->pen.backdrop = true;
    const Axis y = figure_extent(figure).y;
    const double highest = y.log ? EXPLOSION * y.high : 2 * y.high - y.low;
    const double lowest = y.log ? 0 : 2 * y.low - y.high;
    size_t i = 0;
    for (; i < line->count && !(line->points[i].y > highest || line->points[i].y < lowest); i++)
        axis_include(&figure->y, line->points[i].y);
    if (i == line->count)
        return;
    const Point last = line->points[i];
    axis_include(&figure->y, fmax(lowest, fmin(last.y, highest)));
    if (y.log)
        return;
    figure_add_label(figure, last, line->pen.role, "%c goes off the scale", pin_letter(pin));
    line->count = i + 1;
}

void figure_letter_pin(const Workspace *workspace, Figure *figure, const Series *line, size_t pin,
                       bool over_time) {
    place_letters(line, pin, over_time, add_letters(workspace, figure, pin));
}

void figure_add_pins(const Workspace *workspace, Figure *figure, CurveMaker *trace,
                     const size_t *which, bool over_time) {
    for (size_t i = 0; i < PIN_COUNT; i++) {
        if (!workspace->pinned[i].instance)
            continue;
        Series *line = figure_add(figure, NULL, (Pen){role_of_series(i), .stroke = STROKE_SOLID});
        send_back(figure, figure->series_count - 1);
        trace(&workspace->pinned[i], which, line);
        /* A study has runs of its own. A step size, which needs no `which`, does not explode. */
        const bool of_values = !figure->x.log && which;
        if (of_values && !workspace->experiment.kept[i] &&
            explodes(workspace->pinned[i].run, workspace->result.run))
            let_go(figure, line, i);
        if (over_time)
            figure_hide_future(workspace, line);
        figure_letter_pin(workspace, figure, line, i, over_time);
    }
}

void figure_unlabel_pins(Figure *figure) {
    for (size_t i = 0; i < figure->series_count; i++) {
        Series *series = figure->series[i];
        if (series->pen.marker >= 'A' && series->pen.marker < 'A' + PIN_COUNT)
            string_replace(&series->label, NULL);
    }
}

/* A kept solution has a Jacobian of its own. An IMEX pair gets no marks: its region says nothing of
 * the eigenvalues of the whole Jacobian. */
static void add_pinned_eigenvalues(const Workspace *workspace, Figure *figure, size_t pin) {
    const Result *pinned = &workspace->pinned[pin];
    const Run *run = pinned->run;
    if (!run || !workspace->result.run ||
        method_splitting(run_plan(run)->setup.method) == SPLITTING_STIFF)
        return;
    const double now = run_sample(workspace->result.run, cursor_sample(workspace))->t;
    const size_t index = run_find_time(run, now);
    const double h = spectrum_step_after(run, index);
    Series *letters = add_letters(workspace, figure, pin);
    const Problem *own = pinned->instance->problem;
    if (own == workspace_problem(workspace)) {
        figure_trace_modes(result_modes(&workspace->result, now)->modes, h, letters);
    } else if (own->constant_jacobian) {
        figure_trace_modes(result_modes(pinned, now)->modes, h, letters);
    } else {
        const Sample *sample = run_sample(run, index);
        const Modes modes = operator_modes(own, sample->t, sample->y);
        figure_trace_modes(modes, h, letters);
        free(modes.values);
    }
}

Figure *figure_with_pinned_regions(const Workspace *workspace, Figure *figure, bool alone) {
    const size_t own = figure->series_count;
    const CachedMethod *present = workspace->experiment.integrator.method;
    for (size_t i = 0; i < PIN_COUNT && cached_method_region(present); i++) {
        const CachedMethod *method = workspace->experiment.pins[i].method;
        if (!method)
            continue;
        const Region *region = cached_method_region(method);
        if (region && method != present) {
            figure_add_outline(figure, region, alone ? cached_method_get(method)->name : "",
                               role_of_series(i), (Rune)('a' + i));
            const RegionFrame box = region_frame(region);
            axis_include(&figure->x, box.left);
            axis_include(&figure->x, box.right);
            axis_include(&figure->y, 0.85 * box.bottom);
            axis_include(&figure->y, 0.85 * box.top);
        }
        if (!alone)
            add_pinned_eigenvalues(workspace, figure, i);
    }
    send_back(figure, own);
    return figure;
}
