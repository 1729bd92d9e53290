#include "command/axes.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "expr/exact.h"

#include <stdlib.h>
#include <string.h>

static const double LEAST_WIDTH = 1e-12; /* of a range beside its ends: its ticks must differ */
static const double MOST_ZOOM = 1 << 20;

static bool read_range(Call *call, const char *text, AxisRange *range) {
    const char *dots = strstr(text, "..");
    if (names_match(text, "auto")) {
        *range = (AxisRange){0};
        return true;
    }
    if (!dots || dots == text || !dots[2])
        return call_fail(call, "expected a range such as 0..0.5, or auto, not \"%s\"", text);
    char *first = string_copy_bytes(text, (size_t)(dots - text));
    double a = 0, b = 0;
    const bool ok = exact_evaluate_double(first, &a, &call->reply->error) &&
                    exact_evaluate_double(dots + 2, &b, &call->reply->error);
    free(first);
    if (!ok)
        return false;
    if (!(fabs(a - b) > LEAST_WIDTH * fmax(fabs(a), fabs(b))))
        return call_fail(call, "the two ends of the range %s must differ", text);
    *range = (AxisRange){true, fmin(a, b), fmax(a, b)};
    return true;
}

/* Whether its y axis is logarithmic unless another is chosen, with what has been computed. */
static bool is_usually_log(const Plot *plot, Workspace *workspace) {
    if (plot->make_of_step || plot_obstacle(plot, workspace))
        return false;
    workspace_prepare(workspace, plot_needs(plot, workspace));
    Figure *figure = plot_make(plot, workspace, ROOM_PAGE);
    const bool log = figure && figure->y.log;
    figure_free(figure);
    return log;
}

static bool check(Call *call, const Plot *plot, AxesChoice axes) {
    if (axes.log_y == LOG_ON &&
        (plot->complex_plane || plot->make_of_step || plot->make == figure_of_map))
        return call_fail(call, "the %s plot has no log axis", plot->name);
    if (axes.log_y == LOG_ON && axes.y.fixed && axes.y.low <= 0)
        return call_fail(call, "a log axis needs a range above 0, and y-range is %s..%s",
                         numeral(axes.y.low, 6).text, numeral(axes.y.high, 6).text);
    return true;
}

/* The plot that the first word names, which is then dropped; or else the one in front. */
static const Plot *take_plot(Call *call) {
    const Plot *plot = call->words.count > 0 ? plot_named(call->words.items[0]) : NULL;
    if (plot)
        call_drop_word(call, 0);
    return plot ? plot : plot_in_front(call->workspace);
}

static AxesChoice *axes_of(const Call *call, const Plot *plot) {
    return &call->workspace->display.axes.plots[plot_index(plot)];
}

/* The cursor stays in its place. Until it is placed the start does, where most happens. */
static bool zoom_time(Call *call, double factor) {
    Workspace *workspace = call->workspace;
    const Problem *problem = workspace_problem(workspace);
    AxisRange *time = &workspace->display.axes.time;
    const AxisRange whole = {false, fmin(problem->t_start, problem->t_end),
                             fmax(problem->t_start, problem->t_end)};
    const AxisRange now = time->fixed ? *time : whole;
    const double span = whole.high - whole.low, width = (now.high - now.low) / factor;
    const Run *run = workspace->display.cursor.placed ? cursor_prepare_run(workspace) : NULL;
    double about = run ? run_sample(run, cursor_sample(workspace))->t : problem->t_start;
    if (about < now.low || about > now.high)
        about = (now.low + now.high) / 2;
    if (factor > 1 && width < fmax(span / MOST_ZOOM, 2 * LEAST_WIDTH * fabs(about)))
        return call_fail(call, "time cannot be zoomed any further");
    const double low =
        fmax(whole.low, fmin(about - (about - now.low) / factor, whole.high - width));
    *time = width < span ? (AxisRange){true, low, low + width} : whole;
    call_note(call, "The plots show %s = %s..%s%s.", problem->variable, numeral(time->low, 6).text,
              numeral(time->high, 6).text, time->fixed ? "" : ", the whole span");
    return true;
}

bool command_x_range(Call *call) {
    const Plot *plot = take_plot(call);
    const char *text = call_path(call);
    if (names_match(text, "in") || names_match(text, "out"))
        return zoom_time(call, names_match(text, "in") ? 2 : 0.5);
    return read_range(call, text,
                      plot_is_over_time(plot, call->workspace) ? &call->workspace->display.axes.time
                                                               : &axes_of(call, plot)->x);
}

bool command_y_range(Call *call) {
    const Plot *plot = take_plot(call);
    AxesChoice axes = *axes_of(call, plot);
    if (!read_range(call, call_path(call), &axes.y) || !check(call, plot, axes))
        return false;
    *axes_of(call, plot) = axes;
    call_note(call, "The range of the %s plot %s.", plot->name,
              axes.y.fixed ? "is fixed" : "follows its curves");
    return true;
}

bool command_log_y(Call *call) {
    const Plot *plot = take_plot(call);
    AxesChoice axes = *axes_of(call, plot);
    size_t choice = LOG_AUTO;
    if (call->words.count > 0 && !call_choose(call, LOG_CHOICES, &choice))
        return false;
    if (call->words.count == 0 && axes.log_y == LOG_AUTO)
        choice = is_usually_log(plot, call->workspace) ? LOG_OFF : LOG_ON;
    axes.log_y = (LogChoice)choice;
    if (!check(call, plot, axes))
        return false;
    *axes_of(call, plot) = axes;
    call_note(call, "The %s plot has %s axis.", plot->name,
              choice == LOG_AUTO ? "its usual"
              : choice == LOG_ON ? "a log"
                                 : "a linear");
    return true;
}

static bool take_range(Call *call, const char *option, AxisRange *range) {
    const char *text = NULL;
    if (!call_take_value(call, option, &text))
        return false;
    if (!text || read_range(call, text, range))
        return true;
    call->reply->error.place = (Place){0, 0};
    error_in_source(&call->reply->error, option);
    return false;
}

bool axes_take_options(Call *call, AxesChoice *given) {
    *given = (AxesChoice){.log_y = call_take_flag(call, "--log-y") ? LOG_ON : LOG_AUTO};
    return take_range(call, "--x-range", &given->x) && take_range(call, "--y-range", &given->y);
}

bool axes_complete(Call *call, const Plot *plot, AxesChoice *axes) {
    const AxesChoice chosen = plot_axes(plot, call->workspace);
    axes->x = axes->x.fixed ? axes->x : chosen.x;
    axes->y = axes->y.fixed ? axes->y : chosen.y;
    axes->log_y = axes->log_y != LOG_AUTO ? axes->log_y : chosen.log_y;
    return check(call, plot, *axes);
}

static void write_range(const char *command, const char *plot, AxisRange range, Strings *commands) {
    if (range.fixed)
        strings_printf(commands, "%s %s %s..%s", command, plot, numeral_exact(range.low).text,
                       numeral_exact(range.high).text);
}

void axes_write(const ChosenAxes *chosen, Strings *commands) {
    write_range("x-range", "error", chosen->time, commands); /* which is always over time */
    for (size_t i = 0; plot_at(i); i++) {
        const AxesChoice axes = chosen->plots[i];
        write_range("x-range", plot_at(i)->name, axes.x, commands);
        write_range("y-range", plot_at(i)->name, axes.y, commands);
        if (axes.log_y != LOG_AUTO)
            strings_printf(commands, "log-y %s %s", plot_at(i)->name,
                           names_at(LOG_CHOICES, axes.log_y));
    }
}
