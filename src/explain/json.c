#include "explain/json.h"

#include "base/unicode.h"

#include <math.h>
#include <stdlib.h>

json_t *json_double(double value) {
    if (isnan(value))
        return json_null();
    if (isinf(value))
        return json_string(value > 0 ? "inf" : "-inf");
    return json_real(value);
}

json_t *json_doubles(const double *values, size_t count) {
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, json_double(values[i]));
    return array;
}

json_t *json_complex(double complex z) {
    return json_doubles((double[]){creal(z), cimag(z)}, 2);
}

json_t *json_count(size_t count) {
    return json_integer((json_int_t)count);
}

json_t *json_text(const char *string) {
    if (!string)
        return json_null();
    Text valid = {0};
    while (*string)
        unicode_add(&valid, unicode_next(&string));
    json_t *value = json_string(text_string(&valid));
    text_free(&valid);
    return value;
}

json_t *json_texts(char *const *strings, size_t count) {
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, json_text(strings[i]));
    return array;
}

void json_finish(json_t *document, Text *out) {
    char *dump = json_dumps(document, JSON_INDENT(2) | JSON_ENSURE_ASCII);
    if (!dump)
        abort();
    text_printf(out, "%s\n", dump);
    free(dump);
    json_decref(document);
}
