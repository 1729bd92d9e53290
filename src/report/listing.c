#include "report/listing.h"

#include "base/memory.h"
#include "lesson/course.h"
#include "method/read/catalogue.h"
#include "problem/read/read.h"

#include <stdlib.h>

static bool read_method(const Library *library, Item *item, Error *error) {
    Method *method = catalogue_open(&library->methods, item->name, error);
    if (!method)
        return false;
    item->title = string_copy(method->title);
    Text words = {0};
    if (method->claimed_order)
        text_printf(&words, method->claimed_embedded_order ? "order %d(%d), " : "order %d, ",
                    method->claimed_order, method->claimed_embedded_order);
    method_describe(method, &words);
    item->summary = text_take(&words);
    item->aliases = strings_copy(&method->aliases);
    method_free(method);
    return true;
}

static bool read_problem(const Library *library, Item *item, Error *error) {
    Problem *problem = problem_open(&library->problems, item->name, NULL, error);
    if (!problem)
        return false;
    item->title = string_copy(problem->title);
    item->summary = string_printf("%zu unknown%s, %s%s", problem->size, plural(problem->size),
                                  problem->constant_jacobian ? "linear" : "nonlinear",
                                  problem->has_exact ? ", exact solution" : "");
    problem_free(problem);
    return true;
}

static bool read_lesson(const Library *library, Item *item, Error *error) {
    Lesson *lesson = course_open(library, item->name, error);
    if (!lesson)
        return false;
    string_replace(&item->name, lesson->name);
    item->title = course_title(lesson);
    item->summary = string_printf("(%zu pages)", lesson->count);
    lesson_free(lesson);
    return true;
}

static Listing listing_of(const Library *library, Shelf shelf, Strings (*names_on)(const Shelf *),
                          bool (*read)(const Library *, Item *, Error *)) {
    Strings names = names_on(&shelf);
    shelf.folders.count = 1;
    Strings shipped = names_on(&shelf);
    const Listing listing = {NEW(Item, names.count), names.count};
    for (size_t i = 0; i < names.count; i++) {
        Item *item = &listing.items[i];
        Error error;
        item->name = string_copy(names.items[i]);
        item->own = !strings_contain(&shipped, item->name);
        if (!read(library, item, &error)) {
            item->title = string_copy("(does not open)");
            Text cause = {0};
            error_describe(&error, &cause);
            item->summary = text_take(&cause);
        }
    }
    strings_free(&names);
    strings_free(&shipped);
    return listing;
}

Listing listing_of_methods(const Library *library) {
    return listing_of(library, library->methods, catalogue_names, read_method);
}

static Strings unhidden_names(const Shelf *shelf) {
    Strings files = shelf_names(shelf), names = {0};
    for (size_t i = 0; i < files.count; i++)
        if (!shelf_hides(shelf, files.items[i]))
            strings_add(&names, files.items[i]);
    strings_free(&files);
    return names;
}

Listing listing_of_problems(const Library *library) {
    return listing_of(library, library->problems, unhidden_names, read_problem);
}

Listing listing_of_lessons(const Library *library) {
    return listing_of(library, library->lessons, shelf_names, read_lesson);
}

void listing_free(Listing *listing) {
    for (size_t i = 0; i < listing->count; i++) {
        free(listing->items[i].name);
        free(listing->items[i].title);
        free(listing->items[i].summary);
        strings_free(&listing->items[i].aliases);
        strings_free(&listing->items[i].properties);
    }
    free(listing->items);
    *listing = (Listing){0};
}
