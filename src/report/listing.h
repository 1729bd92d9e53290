/* What there is to choose from, for "list" and the pickers. */
#ifndef KUTTA_REPORT_LISTING_H
#define KUTTA_REPORT_LISTING_H

#include "workspace/library.h"

typedef struct {
    char *name;
    char *title;
    char *summary; /* a few words; for a file that does not open, the cause */
    Strings aliases;
    Strings properties; /* of a method, once method_filter_describe has given them */
    bool own;           /* it is the user's, and did not come with Kutta */
} Item;

typedef struct {
    Item *items;
    size_t count;
} Listing;

/* The caller frees the listing. */
Listing listing_of_methods(const Library *library);
Listing listing_of_problems(const Library *library);
Listing listing_of_lessons(const Library *library);
void listing_free(Listing *listing);

#endif
