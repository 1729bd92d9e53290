/* JSON that is always valid. */
#ifndef KUTTA_EXPLAIN_JSON_H
#define KUTTA_EXPLAIN_JSON_H

#include "base/text.h"

#include <complex.h>
#include <jansson.h>

/* Each gives a new reference. An infinite number is "inf" or "-inf", and NaN is null. */
json_t *json_double(double value);
json_t *json_doubles(const double *values, size_t count);
json_t *json_complex(double complex z); /* [re, im] */
json_t *json_count(size_t count);

/* Bytes that are not UTF-8 are replaced; a NULL string is null. */
json_t *json_text(const char *string);
json_t *json_texts(char *const *strings, size_t count);

/* Adds the document and a line end, and releases it. */
void json_finish(json_t *document, Text *out);

#endif
