/* From what a user types to a method: a name on the shelf, a member of a family, a pair such as
 * "ab:3+bdf:3:pec", or a file. */
#ifndef KUTTA_METHOD_READ_CATALOGUE_H
#define KUTTA_METHOD_READ_CATALOGUE_H

#include "base/shelf.h"
#include "method/method.h"

/* The caller frees the method. NULL on failure; for an unknown name the error suggests the
 * nearest. "-" is standard input. */
Method *catalogue_open(const Shelf *shelf, const char *name, Error *error);

/* Whether a name that does not open gets a better answer than a guess at its spelling: it is that
 * of another program's solver, or of a family with a wrong parameter. */
bool catalogue_explains(const Shelf *shelf, const char *name);

/* The names to offer in a list, each of which opens. For each folder of the shelf, those in its
 * contents.txt come first, in that order, and then its other files, except those whose name opens
 * something else. The caller frees the list. */
Strings catalogue_names(const Shelf *shelf);

#endif
