#include "command/axes.h"
#include "command/group/groups.h"

#include "command/output.h"
#include "command/plot_file.h"
#include "explain/describe.h"
#include "figure/axes.h"
#include "measure/trace.h"
#include "method/read/catalogue.h"
#include "report/glossary.h"
#include "report/method_filter.h"
#include "report/report.h"
#include "report/run.h"
#include "report/step.h"

#include <math.h>

enum { FLUSH_BYTES = 1 << 16, MOST_PAGED_STEPS = 100000 };

#define LIST_CHOICES CHOICES("methods", "problems", "lessons")

static bool command_define(Call *call) {
    const Workspace *workspace = call->workspace;
    return call_expect_words(call, 0, SIZE_MAX) &&
           glossary_define(workspace->library, call_path(call), workspace->charset,
                           &call->reply->report, &call->reply->error);
}

/* Analysing every method takes too long for a key, so a screen leaves it to the background. */
static bool describe_methods(Call *call, Listing *methods) {
    if (call->hurried)
        return call_defer(call, "the analysis of every method");
    for (size_t i = 0; i < methods->count && call_go_on(call); i++) {
        Error ignored; /* a file that does not open has no properties */
        Item *item = &methods->items[i];
        Method *method = catalogue_open(&call->workspace->library->methods, item->name, &ignored);
        Analysis *analysis = method ? analysis_new(method, NULL) : NULL;
        if (analysis)
            method_filter_describe(item, analysis);
        analysis_free(analysis);
        method_free(method);
    }
    return call_go_on(call);
}

typedef struct {
    size_t name, title;
} ListWidths;

/* The usual widths keep the common rows within 80 columns, so a few shipped rows overrun them.
 * If one of the user's own would, the columns hold every row. */
static ListWidths list_widths(const Listing *listing, Charset charset) {
    const ListWidths usual = {19, 27};
    ListWidths widest = usual;
    bool fits = true;
    for (size_t i = 0; i < listing->count; i++) {
        const size_t name = unicode_shown_width(listing->items[i].name, charset);
        const size_t title = unicode_shown_width(listing->items[i].title, charset);
        widest = (ListWidths){size_max(widest.name, name), size_max(widest.title, title)};
        fits = fits && (!listing->items[i].own || (name <= usual.name && title <= usual.title));
    }
    return fits ? usual : widest;
}

static bool command_list(Call *call) {
    static Listing (*const listings[])(const Library *) = {listing_of_methods, listing_of_problems,
                                                           listing_of_lessons};
    Text *out = &call->reply->report;
    const Charset charset = call->workspace->charset;
    size_t kind = 0;
    TableForm form;
    if (!output_take_table(call, &form, NULL))
        return false;
    const bool all = call->words.count == 0;
    if (call->words.count > 1 && names_match(call->words.items[0], "methods"))
        call_drop_word(call, 0);
    MethodFilter filter = method_filter_read(call_path(call), false);
    const bool filtered = filter.properties.count > 0;
    if (!all && !filtered && !call_choose(call, LIST_CHOICES, &kind)) {
        method_filter_free(&filter);
        return call_fail(call,
                         "expected methods, problems or lessons, not \"%s\"; or properties: %s",
                         call_path(call), METHOD_FILTER_EXAMPLES);
    }
    bool ok = true;
    TextTable table = text_table_new("lll", "name|title|summary");
    for (size_t i = 0; i < COUNT_OF(listings); i++) {
        Listing listing = all || i == kind ? listings[i](call->workspace->library) : (Listing){0};
        if (filtered && i == kind)
            ok = describe_methods(call, &listing);
        const ListWidths widths = list_widths(&listing, charset);
        for (const Item *item = listing.items; ok && item && item < listing.items + listing.count;
             item++) {
            if (filtered && !method_filter_passes(&filter, item))
                continue;
            if (form == TABLE_TEXT) {
                report_add_column(item->name, widths.name, charset, out);
                report_add_column(item->title, widths.title, charset, out);
                text_printf(out, "%s\n", item->summary);
                continue;
            }
            text_table_begin_row(&table, ROLE_PLAIN);
            text_table_add(&table, item->name);
            text_table_add(&table, item->title);
            text_table_add(&table, item->summary);
        }
        listing_free(&listing);
    }
    if (ok && form != TABLE_TEXT)
        text_table_write(&table, form, charset, out);
    else if (ok && filtered && out->length == 0)
        text_add(out, "No method of the catalogue fits all of that.\n");
    text_table_free(&table);
    method_filter_free(&filter);
    return ok;
}

/* Stops early if nobody reads any more. */
static bool write_csv(Solver *solver, Reference *reference, Call *call) {
    Reply *reply = call->reply;
    const Problem *problem = workspace_problem(call->workspace);
    report_run_csv_heading(problem, &reply->report);
    report_run_csv_row(problem, reference, solver_progress(solver), NAN, &reply->report);
    while (solver_progress(solver).status == SOLVE_RUNNING && call_go_on(call)) {
        const Attempt *attempt = solver_attempt(solver);
        if (attempt->outcome == OUTCOME_ACCEPTED)
            report_run_csv_row(problem, reference, solver_progress(solver), attempt->h,
                               &reply->report);
        if (call_is_paged(call) && solver_progress(solver).counts.steps > MOST_PAGED_STEPS)
            return call_fail(call, "this run is too long to print here: add --output FILE");
        if (reply->stream && reply->report.length > FLUSH_BYTES) {
            reply->verbatim = true;
            output_deliver(reply, CHARSET_UNICODE);
            if (reply->stream_error)
                break;
        }
    }
    return true;
}

/* The rows need no record of the run, so a long one is written in constant memory. */
static bool write_run(Call *call) {
    Workspace *workspace = call->workspace;
    Setup setup = result_setup(&workspace->result);
    if (setup_needs_orders(&setup)) {
        workspace_prepare(workspace, NEED_ORDERS);
        if (!result_has(&workspace->result, NEED_ORDERS))
            return call_defer(call, "the order");
        setup = result_setup(&workspace->result);
    }
    if (!call_begin_steps(call))
        return false;
    Solver *solver = solver_new(&setup, &call->reply->error);
    Reference *reference = reference_new(setup.problem);
    const bool written = solver && write_csv(solver, reference, call);
    call->reply->verbatim = true;
    const bool ok = call_end_steps(call) && written; /* a step that was given up has not failed */
    if (ok)
        output_progress(solver_progress(solver), call->reply);
    else /* or the screen would show a part as if it were the whole */
        text_truncate(&call->reply->report, 0);
    reference_free(reference);
    solver_free(solver);
    return ok;
}

static bool command_run(Call *call) {
    OutputFormat format;
    if (!output_take_format(call, &format) || !call_expect_words(call, 0, 0))
        return false;
    const StepList list = settings_list(workspace_settings(call->workspace));
    if (list.count > 1)
        text_printf(&call->reply->warnings,
                    "This is the run of %zu steps; \"converge\" takes all that are listed.\n",
                    list.steps[0]);
    if (format == OUTPUT_CSV)
        return write_run(call);
    if (!output_prepare(call, NEED_VERDICT))
        return false;
    call->reply->verbatim = format == OUTPUT_JSON;
    if (format == OUTPUT_JSON)
        report_run_json(&call->workspace->result, &call->reply->report);
    else
        report_run(&call->workspace->result, call->workspace->charset, &call->reply->report);
    return true;
}

/* Whoever asks for the step next finds it at hand. */
static bool replay_step(Call *call, size_t step) {
    if (!call_begin_steps(call))
        return false;
    trace_keep(call->workspace->result.run, step);
    return call_end_steps(call);
}

/* Only the steps up to the one that is asked for need be taken. */
static bool reach_step(Call *call, size_t step) {
    Workspace *workspace = call->workspace;
    const Result *result = &workspace->result;
    while (!workspace->live && call_go_on(call) && !workspace_work(workspace, NEED_RUN, 0))
        if (result->run && run_replayable_steps(result->run) >= step)
            break;
    if (workspace->live)
        cursor_prepare_run(workspace);
    if (!call_go_on(call))
        return false;
    if (result->refused) {
        call->reply->error = result->refusal;
        return false;
    }
    const size_t steps = result->run ? run_replayable_steps(result->run) : 0;
    if (step > steps && !result_has(result, NEED_RUN))
        return call_defer(call, "the step");
    return step <= steps || call_fail(call, "there is no step %zu: the run has %zu", step, steps);
}

static bool command_step(Call *call) {
    Workspace *workspace = call->workspace;
    Error *error = &call->reply->error;
    size_t step = 1, latex = output_ends_with(call->reply, ".tex");
    const char *format = NULL;
    const bool exact = call_take_flag(call, "--exact"), was_exact = workspace->display.exact;
    const bool understood =
        call_take_value(call, "--format", &format) &&
        (!format ||
         names_choose(format, CHOICES([false] = "text", [true] = "latex"), &latex, error)) &&
        call_expect_words(call, 0, 1) &&
        (call->words.count == 0 ||
         read_count(call->words.items[0], 1, SETTINGS_MAX_STEPS, &step, error));
    call->reply->as_named = call->reply->as_named && latex;
    if (understood && call->hurried && (exact || was_exact)) /* they cannot be broken off */
        return call_defer(call, "the step in fractions");
    if (!understood || !reach_step(call, step) || !replay_step(call, step))
        return false;
    workspace_prepare(workspace, NEED_ORDERS);
    workspace->display.exact |= exact;
    report_step(workspace, step, latex, &call->reply->report);
    workspace->display.exact = was_exact;
    call->reply->finding |= step > run_progress(workspace->result.run).counts.steps;
    return true;
}

/* With no number, the cursor's step as far as the Stages view has revealed it. */
static Figure *make_of_step(Call *call, const Plot *plot, bool fine) {
    const Workspace *workspace = call->workspace;
    StepRequest request = {.fine = fine};
    if (call->words.count > 1 && !read_count(call->words.items[1], 1, SETTINGS_MAX_STEPS,
                                             &request.step, &call->reply->error))
        return NULL;
    if (!output_prepare(call, plot_needs(plot, workspace)))
        return NULL;
    if (request.step == 0) {
        request.step = cursor_open_step(workspace);
        request.move = workspace->display.cursor.move;
    }
    if (request.step == 0 || request.step > run_replayable_steps(workspace->result.run)) {
        call_fail(call, "the run has no step %zu", size_max(request.step, 1));
        return NULL;
    }
    if (!replay_step(call, request.step))
        return NULL;
    Figure *figure = plot->make_of_step(workspace, request);
    if (!figure)
        call_fail(call, "step %zu has no such plot; try step 3 of ab3", request.step);
    return figure;
}

/* NULL if the call has failed. */
static Figure *make_plot(Call *call, const Plot *plot, bool fine) {
    const Needs needs = plot_needs(plot, call->workspace);
    if (plot->make_of_step)
        return make_of_step(call, plot, fine);
    if (!plot->unready)
        return output_prepare(call, needs) ? plot_make(plot, call->workspace, ROOM_PAGE) : NULL;
    workspace_prepare(call->workspace, needs);
    Figure *figure = plot_make(plot, call->workspace, ROOM_PAGE);
    if (!figure)
        call_defer(call, plot->unready);
    return figure;
}

static bool command_plot(Call *call) {
    PlotFile file;
    AxesChoice axes;
    if (!plot_file_take_options(call, &file) || !axes_take_options(call, &axes))
        return false;
    const bool modified = call_take_flag(call, "--modified");
    const char *name = call->words.count > 0 ? call->words.items[0] : "";
    const Plot *plot = plot_named(name);
    size_t ignored = 0;
    if (!plot)
        return call_choose(call, &PLOT_CHOICES, &ignored); /* which fails, and lists them */
    if (!call_expect_words(call, 1, plot->make_of_step ? 2 : 1) || !output_has_plot(call, plot) ||
        !axes_complete(call, plot, &axes))
        return false;
    if (call->hurried && file.kind != PLOT_FILE_TEXT) /* drawing it cannot be broken off */
        return call_defer(call, "the picture");
    /* A field is drawn over the range that is asked for. */
    Display *display = &call->workspace->display;
    const AxesChoice before = display->axes.plots[plot_index(plot)];
    const bool was_modified = display->modified;
    display->axes.plots[plot_index(plot)] = axes;
    display->modified |= modified;
    Figure *figure = make_plot(call, plot, file.kind != PLOT_FILE_TEXT);
    display->axes.plots[plot_index(plot)] = before;
    display->modified = was_modified;
    if (!figure || !output_has_pins(call)) {
        figure_free(figure);
        return false;
    }
    figure_choose_axes(figure, axes);
    Text caption = {0};
    if (plot->caption)
        plot->caption(call->workspace, &caption);
    else
        describe_experiment(&call->workspace->result, call->workspace->charset, &caption);
    const bool ok = plot_file_write(call, &file, figure, text_string(&caption));
    text_free(&caption);
    figure_free(figure);
    return ok;
}

/* clang-format off */
static const Command COMMANDS[] = {
    {"list", "[methods|problems|lessons|PROPERTY...] [--format FORM]", "list what there is to choose from",
     .run = command_list, .choices = LIST_CHOICES, .shell = true},
    {"define", "[TERM]", "explain a term, such as L-stable or R(z)",
     .run = command_define, .offer = OFFER_TERMS, .shell = true},
    {"run", "[--json|--csv]", "run the method over the whole span",
     .run = command_run, .choices = CHOICES("--json", "--csv"), .shell = true},
    {"step", "[N] [--exact] [--format text|latex]", "the first step, or step N, stage by stage",
     .run = command_step, .shell = true},
    {"plot", "solution|error|stepsize|stability|phase|KIND [--title TEXT] [--size WxH] "
             "[--x-range A..B] [--y-range A..B] [--log-y] [--modified]",
     "draw a plot; \"help plot\" lists every KIND",
     .run = command_plot, .choices = &PLOT_CHOICES, .shell = true},
};
/* clang-format on */

const CommandGroup REPORT_COMMANDS = {"Reports", COMMANDS, COUNT_OF(COMMANDS)};
