#include "report/study.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "explain/describe.h"
#include "explain/json.h"
#include "explain/kept.h"
#include "explain/verdict/diagnosis.h"
#include "explain/verdict/sweep.h"
#include "measure/distance.h"
#include "measure/study/fit.h"
#include "workspace/pins.h"

/* An h this near to the stable limit, in proportion, differs from it only by rounding. */
static const double AT_THE_LIMIT = 1e-9;

static void add_order(TextTable *table, double order) {
    if (isfinite(order) && fabs(order) < 100)
        strings_printf(&table->cells, "%.2f", order);
    else
        text_table_add(table, "");
}

static void add_error(TextTable *table, double error) {
    if (isinf(error))
        text_table_add(table, "overflow");
    else
        text_table_add_number(table, error, 3);
}

static void begin_row(TextTable *table, const StudyRow *row) {
    const bool bad = row->label == ROW_UNSTABLE || row->label == ROW_FAILED;
    text_table_begin_row(table, row->label == ROW_FITTED ? ROLE_METHOD
                                : bad                    ? ROLE_BAD
                                                         : ROLE_PLAIN);
}

static const char *brief_label(const StudyRow *row) {
    return row->label == ROW_COARSE ? "not fitted" : row_label_name(row->label);
}

static void add_ratio(TextTable *table, const StudyRow *row) {
    const bool fits = row->ratio < 1e5 && row->ratio >= 0.01;
    text_table_add_number(table, fits ? row->ratio : (double)NAN, 3);
    add_order(table, row->order);
}

static TextTable sweep_table(SweepResult sweep) {
    TextTable table = text_table_new("rrrl", "steps|h|error|");
    for (size_t i = 0; i < sweep.count; i++) {
        const SweepPoint *point = &sweep.points[i];
        const bool past = point->h > sweep.limit * (1 + AT_THE_LIMIT);
        text_table_begin_row(&table, past ? ROLE_BAD : ROLE_PLAIN);
        text_table_add_number(&table, (double)point->steps, 12);
        text_table_add_number(&table, point->h, 5);
        add_error(&table, point->error);
        text_table_add(&table, isnan(point->error) ? "failed" : past ? "too long" : "");
    }
    return table;
}

static TextTable refinement_table(StudyResult study, bool full) {
    TextTable table = text_table_new(full ? "rrrrrrrl" : "rrrrr",
                                     full ? "m|h|error|ratio|order|time error|space error|"
                                          : "m|error|order|time|space");
    for (const StudyRow *row = study.rows; row < study.rows + study.count; row++) {
        begin_row(&table, row);
        text_table_add_number(&table, (double)row->points, 12);
        if (full)
            text_table_add_number(&table, row->h, 4);
        add_error(&table, row->error);
        if (full)
            add_ratio(&table, row);
        else
            add_order(&table, row->order);
        text_table_add_number(&table, row->time_error, full ? 3 : 2);
        text_table_add_number(&table, row->space_error, full ? 3 : 2);
        if (full)
            text_table_add(&table, brief_label(row));
    }
    return table;
}

TextTable report_study_table(const Result *result, StudyPlot plot) {
    static const char *const headings[][2] = {
        [STUDY_PLOT_GLOBAL] = {"h|error|ratio|order|", "mean h|error|ratio|order|"},
        [STUDY_PLOT_ONE_STEP] = {"h|global|order|one step|order",
                                 "mean h|global|order|one step|order"},
        [STUDY_PLOT_WORK] = {"h|error|f evals|LU|", "tolerance|error|f evals|LU|"},
    };
    if (plot == STUDY_PLOT_SWEEP)
        return sweep_table(sweep_result(result->sweep));
    const StudyResult study = result_study(result);
    if (result->refinement && plot != STUDY_PLOT_WORK)
        return refinement_table(study, false);
    const bool adaptive = settings_adaptive(&result->integrator.settings);
    TextTable table =
        text_table_new(plot == STUDY_PLOT_ONE_STEP ? "rrrrr" : "rrrrl", headings[plot][adaptive]);
    for (size_t i = 0; i < study.count; i++) {
        const StudyRow *row = &study.rows[i];
        begin_row(&table, row);
        text_table_add_number(&table, plot == STUDY_PLOT_WORK && adaptive ? row->tolerance : row->h,
                              3);
        add_error(&table, row->error);
        if (plot == STUDY_PLOT_ONE_STEP) {
            add_order(&table, row->order);
            add_error(&table, row->step_error);
            add_order(&table,
                      i > 0 ? order_between(row[-1].h, row[-1].step_error, row->h, row->step_error)
                            : (double)NAN);
            continue;
        }
        if (plot == STUDY_PLOT_WORK) {
            text_table_add_number(&table, (double)row->counts.f_evals, 12);
            text_table_add_number(&table, (double)row->counts.factorisations, 12);
        } else {
            add_ratio(&table, row);
        }
        text_table_add(&table, row->label == ROW_UNKNOWN ? "unknown" : brief_label(row));
    }
    return table;
}

static TextTable full_table(StudyResult study, bool adaptive) {
    if (study.power > 0)
        return refinement_table(study, true);
    TextTable table =
        text_table_new("rrrrrrl", adaptive ? "mean h|error|ratio|order|tolerance|f evals|"
                                           : "h|error|ratio|order|one step|f evals|");
    for (size_t i = 0; i < study.count; i++) {
        const StudyRow *row = &study.rows[i];
        begin_row(&table, row);
        text_table_add_number(&table, row->h, 5);
        add_error(&table, row->error);
        add_ratio(&table, row);
        add_error(&table, adaptive ? row->tolerance : row->step_error);
        text_table_add_number(&table, (double)row->counts.f_evals, 12);
        text_table_add(&table, isnan(study.observed_order) || study.scatters ? brief_label(row)
                                                                             : row_name(row));
    }
    return table;
}

/* These are made from the JSON document, with every digit. The others show the table. */
static bool is_data(OutputFormat format) {
    return format == OUTPUT_JSON || format == OUTPUT_CSV;
}

/* Frees the table, and the words that follow it in text. */
static void write_table(const Result *result, Charset charset, OutputFormat format, TextTable table,
                        Text *words, Text *out) {
    if (format != OUTPUT_TEXT) {
        text_table_write(&table, (TableForm)format, charset, out);
        text_free(words);
        text_table_free(&table);
        return;
    }
    Text heading = {0};
    describe_experiment(result, charset, &heading);
    report_add_wrapped(text_string(&heading), charset, out);
    text_add_char(out, '\n');
    Strings lines = text_table_lines(&table, REPORT_WIDTH, charset);
    for (size_t i = 0; i < lines.count; i++)
        text_printf(out, "%s\n", lines.items[i]);
    text_add_char(out, '\n');
    report_add_wrapped(text_string(words), charset, out);
    strings_free(&lines);
    text_free(&heading);
    text_free(words);
    text_table_free(&table);
}

/* CSV is the document's "rows". Releases the document. */
static void write_data(json_t *document, OutputFormat format, Text *out) {
    if (format == OUTPUT_JSON) {
        json_finish(document, out);
        return;
    }
    report_add_csv(json_object_get(document, "rows"), out);
    json_decref(document);
}

static void set_counts(json_t *object, Counts counts) {
    json_object_set_new(object, "f_evals", json_count(counts.f_evals));
    json_object_set_new(object, "steps", json_count(counts.steps));
    json_object_set_new(object, "rejected", json_count(counts.rejected));
    json_object_set_new(object, "jacobians", json_count(counts.jacobians));
    json_object_set_new(object, "factorisations", json_count(counts.factorisations));
}

static json_t *study_row_json(const StudyRow *row) {
    json_t *object =
        json_pack("{so so}", "h", json_double(row->h), "error", json_double(row->error));
    set_counts(object, row->counts);
    json_object_set_new(object, "ratio", json_double(row->ratio));
    json_object_set_new(object, "order", json_double(row->order));
    json_object_set_new(object, "one_step_error", json_double(row->step_error));
    json_object_set_new(object, "tolerance", json_double(row->tolerance));
    json_object_set_new(object, "label", json_text(row_name(row)));
    if (row->points > 0) {
        json_object_set_new(object, "m", json_count(row->points));
        json_object_set_new(object, "time_error", json_double(row->time_error));
        json_object_set_new(object, "space_error", json_double(row->space_error));
        json_object_set_new(object, "total_error", json_double(row->total_error));
    }
    return object;
}

static void describe_error(const Result *result, StudyResult study, Text *out) {
    static const char *const over_span[] = {[NORM_SPAN_MAXIMUM] = "the largest |e|",
                                            [NORM_SPAN_L1] = "Σ h|e|",
                                            [NORM_SPAN_L2] = "√(Σ h|e|²)"};
    const Norm norm = result->integrator.norm;
    Text end = {0};
    if (study.stops)
        text_add(&end, "the stop");
    else
        text_printf(&end, "%s = %s", result->instance->problem->variable,
                    numeral(study.t_end, 6).text);
    if (norm_is_over_span(norm))
        text_printf(out,
                    "The error is %s over the steps up to %s, where |e| is the global error in the "
                    "max norm.",
                    over_span[norm], text_string(&end));
    else
        text_printf(out, "The error is the global one at %s, in the %s norm.", text_string(&end),
                    names_at(NORM_CHOICES, norm));
    text_free(&end);
}

void report_converge(const Result *result, Charset charset, OutputFormat format, Text *out) {
    const StudyResult study = result_study(result);
    Diagnosis diagnosis = {0};
    diagnosis_of(&diagnosis, result);
    const char *norm = names_at(NORM_CHOICES, result->integrator.norm);
    if (!is_data(format)) {
        Text words = {0};
        describe_error(result, study, &words);
        text_printf(&words, "\n%s  %s", agreement_name(diagnosis.agreement),
                    text_string(&diagnosis.words));
        write_table(result, charset, format,
                    full_table(study, settings_adaptive(&result->integrator.settings)), &words,
                    out);
        diagnosis_free(&diagnosis);
        return;
    }
    json_t *rows = json_array();
    for (size_t i = 0; i < study.count; i++)
        json_array_append_new(rows, study_row_json(&study.rows[i]));
    json_t *document = json_pack(
        "{so so si so so ss so so}", "rows", rows, "observed_order",
        json_double(study.observed_order), "theoretical_order", study.order, "one_step_order",
        json_double(study.step_order), "t", json_double(study.t_end), "norm", norm, "cause",
        json_text(diagnosis.cause), "message", json_text(text_string(&diagnosis.words)));
    json_object_set_new(document, "more_effort",
                        study.more_effort > 0 ? json_count(study.more_effort) : json_null());
    if (study.power > 0) {
        json_object_set_new(document, "time_order", json_double(study.time_order));
        json_object_set_new(document, "space_order", json_double(study.space_order));
    }
    diagnosis_free(&diagnosis);
    write_data(document, format, out);
}

void report_sweep(const Result *result, Charset charset, OutputFormat format, Text *out) {
    const SweepResult sweep = sweep_result(result->sweep);
    if (!is_data(format)) {
        Text words = {0};
        sweep_explain(result, &words);
        write_table(result, charset, format, sweep_table(sweep), &words, out);
        return;
    }
    json_t *rows = json_array();
    for (const SweepPoint *point = sweep.points; point < sweep.points + sweep.count; point++)
        json_array_append_new(rows, json_pack("{so so so}", "h", json_double(point->h), "error",
                                              json_double(point->error), "steps",
                                              json_count(point->steps)));
    write_data(json_pack("{so so sb so}", "rows", rows, "limit", json_double(sweep.limit),
                         "estimated", sweep.estimated, "t", json_double(sweep.t_end)),
               format, out);
}

/* Of a pin, or for PIN_COUNT of the present run. */
static void add_costs(const Workspace *workspace, size_t pin, TextTable *table) {
    const bool pinned = pin < PIN_COUNT;
    const Result *result = pinned ? &workspace->pinned[pin] : &workspace->result;
    const Progress progress = result->run ? run_progress(result->run) : (Progress){0};
    const Counts counts = progress.counts;
    const size_t costs[] = {counts.f_evals, counts.steps, counts.rejected, counts.jacobians,
                            counts.factorisations};
    Text name = {0};
    if (pinned)
        kept_describe(workspace, pin, &name);
    else
        describe_pin(result, &name);
    text_table_begin_row(table, pinned ? role_of_series(pin) : ROLE_METHOD);
    text_table_add(table, pinned ? (char[]){pin_letter(pin), 0} : "•");
    text_table_add(table, text_string(&name));
    if (result->refused || progress.status != SOLVE_OK)
        text_table_add(table, result->refused ? "cannot run" : solve_status_name(progress.status));
    else if (isnan(result_final_error(result)))
        text_table_add(table, result_has(result, NEED_ERRORS) ? "unknown" : "…");
    else
        text_table_add_number(table, result_final_error(result), 3);
    for (size_t i = 0; i < COUNT_OF(costs); i++)
        text_table_add_number(table, result->run ? (double)costs[i] : (double)NAN, 12);
    text_free(&name);
}

TextTable report_costs_table(const Workspace *workspace) {
    TextTable table =
        text_table_new("llrrrrrr", "|set-up|final error|f evals|steps|rejected|Jacobians|LU");
    add_costs(workspace, PIN_COUNT, &table);
    for (size_t i = 0; i < PIN_COUNT; i++)
        if (workspace->pinned[i].instance)
            add_costs(workspace, i, &table);
    return table;
}

static json_t *compared_json(const Result *result) {
    const Settings *settings = &result->integrator.settings;
    const Progress progress = result->run ? run_progress(result->run) : (Progress){0};
    const double h =
        settings_adaptive(settings) ? NAN : settings_step_size(settings, result->instance->problem);
    json_t *object = json_pack(
        "{so so so ss so}", "method", json_text(cached_method_get(result->integrator.method)->name),
        "h", json_double(h), "tolerance", json_double(settings_tolerance(settings)), "status",
        result->run || !result->refused ? solve_status_name(progress.status) : "refused", "error",
        json_double(progress.status == SOLVE_OK ? result_final_error(result) : (double)NAN));
    set_counts(object, progress.counts);
    return object;
}

void report_compare(const Workspace *workspace, OutputFormat format, Text *out) {
    json_t *rows = json_array();
    Text words = {0};
    text_add(&words, "The error is the maximum norm at the end; LU counts factorisations.");
    bool keeps = false;
    for (size_t i = 0; i < PIN_COUNT; i++)
        keeps = keeps || workspace->experiment.kept[i];
    if (keeps) {
        text_add_char(&words, ' ');
        kept_add_distances(workspace, &words);
    }
    for (size_t i = 0; i <= PIN_COUNT; i++) {
        const Result *result = i == 0 ? &workspace->result : &workspace->pinned[i - 1];
        json_t *row = result->instance ? compared_json(result) : NULL;
        if (row && keeps)
            json_object_set_new(row, "distance",
                                json_double(distance_at_end(workspace->result.run, result->run)));
        if (row)
            json_array_append_new(rows, row);
        if (result->refused)
            text_printf(&words, "\nCannot run: %s.", result->refusal.message);
    }
    if (is_data(format)) {
        text_free(&words);
        write_data(json_pack("{so}", "rows", rows), format, out);
        return;
    }
    if (json_array_size(rows) == 1)
        text_add(&words, workspace->live ? " Press k to pin this set-up, then change it."
                                         : " Name some methods to compare them.");
    json_decref(rows);
    write_table(&workspace->result, workspace->charset, format, report_costs_table(workspace),
                &words, out);
}
