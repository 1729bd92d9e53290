/* The parameters of a generated method, as dials. Turning one gives a name for catalogue_open.
 * Everything goes by the method's name, so a method that has been edited should have a new one. */
#ifndef KUTTA_METHOD_FAMILY_DIAL_H
#define KUTTA_METHOD_FAMILY_DIAL_H

#include "method/method.h"

typedef struct {
    char name[16];  /* "θ", "s", "c₂"; a pair such as ab:3+bdf:3 has "k*" and "k" */
    char value[32]; /* "1/2", or a decimal where the text is long */
    bool whole;
} Dial;

/* 0 for a method that comes from no family. */
size_t dial_count(const Method *method);

/* i must be below the count. */
Dial dial_at(const Method *method, size_t i);

/* The name after one notch up or down: by 1 if the parameter is whole, else to the next twentieth
 * that is allowed. The caller frees it. NULL at the end of the range; the error says so. */
char *dial_turn(const Method *method, size_t i, bool up, Error *error);

/* The name with dial i set to `text`. The caller frees it. NULL if that value is not allowed. */
char *dial_set(const Method *method, size_t i, const char *text, Error *error);

#endif
