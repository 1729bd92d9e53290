#include "explain/describe.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "problem/mesh.h"
#include "problem/splitting.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_COMPONENTS = 4 };

void describe_order(const CachedMethod *cached, Text *out) {
    const Orders *orders = cached_method_orders(cached);
    text_printf(out, "(order %s%s)", cached_method_get(cached)->varies_order ? "up to " : "",
                orders ? order_number(orders->main).text : "…");
}

void describe_method(const CachedMethod *cached, Text *out) {
    text_printf(out, "%s ", cached_method_get(cached)->title);
    describe_order(cached, out);
}

/* Writes k^2*y as k²y. After a division the * stays, since 1/t²y would be 1/(t²y). */
static void add_equation(const char *typed, Charset charset, Text *out) {
    bool divided = false;
    for (const char *at = typed; *at; at++) {
        divided = *at == '/' || (divided && *at != '=');
        const bool small_power =
            at[0] == '^' && at[1] >= '0' && at[1] <= '9' && strchr(" *+-/)", at[2]);
        if (charset == CHARSET_UNICODE && small_power) {
            text_add(out, superscript(*++at - '0').text);
            at += !divided && at[1] == '*' && at[2] >= 'A';
        } else {
            text_add_char(out, *at);
        }
    }
}

static void add_parameters(const Problem *problem, Text *out) {
    for (size_t i = 0; i < problem->parameter_count; i++)
        text_printf(out, ", %s = %s", problem->parameters[i].name,
                    numeral(problem->parameters[i].value, 6).text);
}

void describe_problem(const Problem *problem, const Method *method, size_t width, Charset charset,
                      Text *out) {
    Text words = {0};
    for (size_t i = 0; !problem->mesh && i < problem->equations.count; i++) {
        text_add(&words, i > 0 ? ", " : "");
        char *equation = splitting_equation(problem, method_splitting(method), i);
        add_equation(equation, charset, &words);
        free(equation);
    }
    add_parameters(problem, &words);
    /* A stencil says less than its name. */
    if (problem->mesh || unicode_shown_width(text_string(&words), charset) > width) {
        text_truncate(&words, 0);
        text_add(&words, problem->title);
        add_parameters(problem, &words);
    }
    if (problem->mesh && unicode_shown_width(text_string(&words), charset) > width) {
        text_truncate(&words, 0);
        text_printf(&words, "%s, m = %zu", problem->name, problem->mesh->points);
    }
    const bool title_fits = unicode_shown_width(problem->title, charset) <= width;
    if (unicode_shown_width(text_string(&words), charset) <= width)
        text_add(out, text_string(&words));
    else
        text_add(out, title_fits ? problem->title : problem->name);
    text_free(&words);
}

void describe_stepping(const Settings *settings, const Problem *problem, Text *out) {
    static const char *const iterations[] = {[ITERATION_FULL] = ", newton = full",
                                             [ITERATION_SIMPLIFIED] = ", newton = simplified",
                                             [ITERATION_FIXED_POINT] = ", fixed-point"};
    if (settings->stepping == STEPPING_TOL)
        text_printf(out, "tol = %s", numeral(settings->tol, 4).text);
    else if (settings->stepping == STEPPING_RTOL && settings->rtol == 0)
        text_printf(out, "atol = %s", numeral(settings->atol, 4).text);
    else if (settings->stepping == STEPPING_RTOL)
        text_printf(out, "rtol = %s", numeral(settings->rtol, 4).text);
    else
        text_printf(out, "h = %s", numeral(settings_step_size(settings, problem), 5).text);
    if (settings->extrapolation == EXTRAPOLATION_ON)
        text_add(out, ", extrapolated");
    if (settings->iteration != ITERATION_AUTOMATIC)
        text_add(out, iterations[settings->iteration]);
}

void describe_experiment(const Result *result, Charset charset, Text *out) {
    const Problem *problem = result->instance->problem;
    describe_method(result->integrator.method, out);
    text_add(out, " on ");
    describe_problem(problem, cached_method_get(result->integrator.method), 60, charset, out);
    text_add(out, ", with ");
    const Settings *settings = &result->integrator.settings;
    describe_stepping(settings, problem, out);
    if (settings->stepping == STEPPING_RTOL && settings->rtol > 0)
        text_printf(out, ", atol = %s", numeral(settings->atol, 4).text);
    text_add_char(out, '\n');
}

void describe_pin(const Result *result, Text *out) {
    const Integrator *integrator = &result->integrator;
    text_printf(out, "%s%s ", cached_method_get(integrator->method)->name,
                cached_method_provenance(integrator->method)->edited ? " (edited)" : "");
    Text stepping = {0};
    describe_stepping(&integrator->settings, result->instance->problem, &stepping);
    for (const char *at = text_string(&stepping); *at; at++)
        if (*at != ' ')
            text_add_bytes(out, *at == ',' ? " " : at, 1);
    text_free(&stepping);
}

void describe_counts(Counts counts, Text *out) {
    text_printf(out, "%zu step%s, ", counts.steps, plural(counts.steps));
    if (counts.rejected > 0)
        text_printf(out, "%zu rejected, ", counts.rejected);
    text_printf(out, "%zu evaluation%s of f", counts.f_evals, plural(counts.f_evals));
    if (counts.jacobians > 0)
        text_printf(out, ", %zu Jacobian%s, %zu factorisation%s", counts.jacobians,
                    plural(counts.jacobians), counts.factorisations, plural(counts.factorisations));
}

void describe_stop(const Problem *problem, Progress end, Text *out) {
    if (end.stopped)
        text_printf(out, " The run stops at %s = %s, on the condition %s.", problem->variable,
                    numeral(end.t, 10).text, problem->stops.items[end.stop]);
    else if (problem->stops.count > 0 && end.status == SOLVE_OK)
        text_add(out, " The run reaches the end of the span with no stop.");
}

void describe_vector(const double *values, size_t count, int digits, Text *out) {
    text_add(out, count > 1 ? "(" : "");
    for (size_t i = 0; i < size_min(count, MOST_COMPONENTS); i++)
        text_printf(out, "%s%s", i > 0 ? ", " : "", numeral(values[i], digits).text);
    text_add(out, count > MOST_COMPONENTS ? ", …)" : count > 1 ? ")" : "");
}
