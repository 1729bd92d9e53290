/* An analysis as JSON. */
#include "base/memory.h"
#include "explain/method/row.h"

#include <math.h>

void json_put(json_t *object, const char *key, json_t *value) {
    json_object_set_new(object, key, value);
}

json_t *json_coefficients(const Coefficient *row, size_t count, const Coefficient *scale) {
    if (!row)
        return json_null();
    json_t *array = json_array();
    Number value;
    number_init(&value);
    for (size_t i = 0; i < count; i++) {
        number_set(&value, &row[i].value);
        if (scale)
            number_div(&value, &value, &scale->value);
        json_array_append_new(array, json_double(number_to_double(&value)));
    }
    number_clear(&value);
    return array;
}

json_t *json_points(const Points *points) {
    json_t *array = json_array();
    for (size_t i = 0; i < points->count; i++)
        json_array_append_new(array, json_complex(points->at[i]));
    return array;
}

void json_put_order(json_t *object, Order order) {
    json_put(object, "order", json_integer(order.value));
    json_put(object, "order_is_lower_bound", json_boolean(order.at_least));
    json_put(object, "order_residual", json_double(order.residual));
}

void json_put_property(json_t *object, json_t *reasons, const char *key, const Property *property) {
    json_put(object, key, json_boolean(property->holds));
    if (!property->holds)
        json_put(reasons, key, json_text(property->reason));
}

/* Pairs [low, high] of sign·t, from 0 outwards. */
json_t *json_intervals(const StableIntervals *stable, double sign) {
    json_t *array = json_array();
    for (size_t k = 0; k < stable->count; k++) {
        const double near = stable->at[k].from > 0 ? sign * stable->at[k].from : 0;
        const double far = sign * stable->at[k].to;
        const double ends[] = {fmin(near, far), fmax(near, far)};
        json_array_append_new(array, json_doubles(ends, COUNT_OF(ends)));
    }
    return array;
}

void json_put_order_if_rounded(json_t *object, Order order) {
    json_put(object, "order_if_rounded", order.value > 0 ? json_integer(order.value) : json_null());
}

void json_put_stability(json_t *object, json_t *reasons, const Analysis *analysis) {
    const StabilityFacts *stability = &analysis->stability;
    json_put(object, "real_interval", json_double(stability->real_interval));
    json_put(object, "imaginary_interval", json_double(stability->imaginary_interval));
    json_put(object, "stable_real", json_intervals(&stability->intervals[HALF_AXIS_REAL], -1));
    json_put(object, "stable_imaginary",
             json_intervals(&stability->intervals[HALF_AXIS_IMAGINARY], 1));
    json_put(object, "a_alpha", json_double(stability->angle));
    json_put_property(object, reasons, "a_stable", &stability->a_stable);
    json_put(object, "ssp_coefficient", json_double(analysis->positivity.coefficient));
}

void report_analysis_json(const Analysis *analysis, Text *out) {
    json_t *object = json_object(), *reasons = json_object();
    json_put(object, "method", json_text(analysis->method->name));
    json_put(object, "title", json_text(analysis->method->title));
    report_row(analysis->method)->json(object, reasons, analysis);
    json_put_order_if_rounded(object, analysis->if_rounded);
    json_put(object, "reasons", reasons);
    json_finish(object, out);
}
