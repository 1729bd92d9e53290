#include "explain/kept.h"

#include "base/numeral.h"
#include "explain/describe.h"
#include "measure/distance.h"
#include "workspace/pins.h"

#include <math.h>
#include <string.h>

enum { FEW_DIGITS = 4 };

/* With as many digits as it takes to tell it from `other`. */
static Numeral distinct(double value, double other) {
    return numeral(value, numeral_digits_apart(value, other));
}

void kept_describe(const Workspace *workspace, size_t pin, Text *out) {
    const Problem *own = workspace->pinned[pin].instance->problem,
                  *now = workspace_problem(workspace);
    Text values = {0}, setup = {0}, present = {0};
    for (size_t i = 0; own != now && i < own->size; i++)
        if (own->y_start[i] != now->y_start[i] || own->t_start != now->t_start)
            text_printf(&values, " %s(%s)=%s", own->unknowns.items[i],
                        numeral(own->t_start, FEW_DIGITS).text,
                        distinct(own->y_start[i], now->y_start[i]).text);
    for (size_t i = 0; i < own->parameter_count && i < now->parameter_count; i++)
        if (own->parameters[i].value != now->parameters[i].value)
            text_printf(&values, " %s=%s", own->parameters[i].name,
                        distinct(own->parameters[i].value, now->parameters[i].value).text);
    describe_pin(&workspace->pinned[pin], &setup);
    describe_pin(&workspace->result, &present);
    if (values.length > 0 && strcmp(text_string(&setup), text_string(&present)) == 0)
        text_add(out, text_string(&values) + 1);
    else
        text_printf(out, "%s%s", text_string(&setup), text_string(&values));
    text_free(&values);
    text_free(&setup);
    text_free(&present);
}

void kept_add_distances(const Workspace *workspace, Text *out) {
    const Run *run = workspace->result.run;
    size_t count = 0;
    for (size_t pin = 0; pin < PIN_COUNT; pin++) {
        const double distance = distance_at_end(run, workspace->pinned[pin].run);
        if (isnan(distance))
            continue;
        if (count++ == 0)
            text_printf(out, "At %s = %s this run is", workspace_problem(workspace)->variable,
                        numeral(run_progress(run).t, 6).text);
        text_printf(out, "%s %s from %c", count > 1 ? "," : "", numeral(distance, 4).text,
                    pin_letter(pin));
    }
    text_add(out, count > 0 ? ", in the maximum norm." : "");
}
