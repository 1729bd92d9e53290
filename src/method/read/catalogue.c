#include "method/read/catalogue.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/names.h"
#include "method/family/member.h"
#include "method/pair.h"
#include "method/read/read.h"
#include "method/scan/span.h"

#include <stdlib.h>
#include <string.h>

/* What names.txt says about a name, or NULL. The caller frees it. */
static char *remark_on(const Shelf *shelf, const char *name) {
    if (shelf->folders.count == 0)
        return NULL;
    Error ignored; /* a folder need not have one */
    char *path = string_printf("%s/names.txt", shelf->folders.items[0]);
    char *text = file_read_text(path, &ignored), *remark = NULL;
    Strings lines = strings_split(text ? text : "", '\n');
    for (size_t i = 0; !remark && i < lines.count; i++) {
        char *colon = strchr(lines.items[i], ':');
        if (!colon)
            continue;
        *colon = '\0';
        Strings names = strings_split(lines.items[i], ',');
        if (names_include(&(Choices){(const char *const *)names.items, names.count, NULL}, name))
            remark = string_copy(string_skip_space(colon + 1));
        strings_free(&names);
    }
    strings_free(&lines);
    free(text);
    free(path);
    return remark;
}

/* The length of "Heun" in "Heun's method". */
static size_t bare_length(const char *name) {
    static const char *const endings[] = {" method", " scheme", "'s", "’s"};
    Span bare = span_of(name);
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        const size_t length = strlen(endings[i]);
        if (span_length(bare) > length && span_is((Span){bare.end - length, bare.end}, endings[i]))
            bare.end -= length;
    }
    return span_length(bare);
}

/* The suggestions include every family, with the parameter that ends `name` if there is one. */
static void report_unknown(const Shelf *shelf, const char *name, Error *error) {
    Strings spellings = {0};
    const char *colon = strchr(name, ':');
    const char *digits = name + strlen(name);
    while (digits > name && strchr("0123456789", digits[-1]))
        digits--;
    for (size_t i = 0; i < family_count(); i++) {
        char *typed = string_printf("%s:%s", family_at(i)->name, colon ? colon + 1 : digits);
        Member member;
        Error ignored;
        if (member_parse(typed, &member, &ignored))
            strings_add(&spellings, typed);
        strings_printf(&spellings, "%s:%s", family_at(i)->name, family_at(i)->example);
        member_free(&member);
        free(typed);
    }
    shelf_report_unknown(shelf, "method", name, &spellings, error);
    strings_free(&spellings);
}

/* A half that is a file keeps its path as its name, so that the pair's name opens again. */
static Method *open_half(const Shelf *shelf, char *name, Error *error) {
    name = string_trim(name);
    if (!*name || strchr(name, '+')) {
        error_set(error, "a pair is a predictor, a + and a corrector, as in ab:3+bdf:3");
        return NULL;
    }
    Method *half = catalogue_open(shelf, name, error);
    if (half && file_exists(name))
        string_replace(&half->name, name);
    return half;
}

static Method *open_pair(const Shelf *shelf, const char *name, Error *error) {
    const size_t plus = strcspn(name, "+");
    char *first = string_copy_bytes(name, plus);
    char *second = string_copy(name + plus + 1);
    PairMode mode;
    Method *predictor = pair_cut_mode(second, &mode, error) ? open_half(shelf, first, error) : NULL;
    Method *corrector = predictor ? open_half(shelf, second, error) : NULL;
    Method *pair = corrector ? pair_new(predictor, corrector, mode, error) : NULL;
    method_free(predictor);
    method_free(corrector);
    free(first);
    free(second);
    return pair;
}

/* The number that a word such as "four", "fourth", "4" or "4th" gives, or 0. */
static int number_in(Span word) {
    static const char *const numbers[] = {"1 1st one first",   "2 2nd two second",
                                          "3 3rd three third", "4 4th four fourth",
                                          "5 5th five fifth",  "6 6th six sixth"};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (span_is_among(word, numbers[i]))
            return (int)i + 1;
    return 0;
}

/* Opens "Adams–Bashforth four-step" or "fourth-order Runge–Kutta", or else gives NULL. The number
 * in a name need not be the order, as in am:3, so the member is sought that claims that order. */
static Method *open_described(const Shelf *shelf, const char *name) {
    Text stem = {0};
    int number = 0, numbers = 0;
    bool order = false, steps = false;
    for (const char *at = name; *at; at += strspn(at, " -,")) {
        const Span word = {at, at + strcspn(at, " -,")};
        at = word.end;
        order |= span_is(word, "order");
        steps |= span_is_among(word, "step steps");
        numbers += number_in(word) > 0;
        if (number_in(word) > 0)
            number = number_in(word);
        else if (!span_is_among(word, "order step steps of the method formula"))
            text_printf(&stem, "%.*s", (int)span_length(word), word.start);
    }
    Method *method = NULL;
    const bool described = numbers == 1 && order != steps && !strpbrk(name, ":+/");
    for (int k = number; described && !method && k >= (order ? 1 : number); k--) {
        Error ignored;
        char *numbered = string_printf("%s%d", text_string(&stem), k);
        method = catalogue_open(shelf, numbered, &ignored);
        free(numbered);
        if (method && (order ? method->claimed_order != number : method_is_one_step(method))) {
            method_free(method);
            method = NULL;
        }
    }
    text_free(&stem);
    return method;
}

Method *catalogue_open(const Shelf *shelf, const char *name, Error *error) {
    if (strchr(name, '=') && !strchr(name, ':') && !file_exists(name)) {
        error_set(error, "this looks like a formula, not a name: put it in a file, or paste it "
                         "into the Method view");
        return NULL;
    }
    if (name[bare_length(name)] && !strchr(name, '/') && !file_exists(name)) {
        char *bare = string_copy_bytes(name, bare_length(name));
        Method *method = catalogue_open(shelf, bare, error);
        free(bare);
        return method;
    }
    const Family *family = member_family(name);
    /* A + may also be part of a parameter, as in theta:1/2+1/10. */
    const bool pair = strchr(name, '+') && (!family || family->parameter == PARAMETER_WHOLE);
    const bool input = !shelf->sealed && strcmp(name, "-") == 0;
    const bool file = !shelf->sealed && file_exists(name);
    char *path = input || (family && strchr(name, ':')) ? NULL : shelf_find(shelf, name);
    char *remark = remark_on(shelf, name);
    Method *method = NULL;
    /* A family is shipped, and so wins over a user's file of its name. */
    if (path && (!family || string_starts_with(path, shelf->folders.items[0])))
        method = method_read_file(path, error);
    else if (family && !pair && (!file || strchr(name, ':')))
        method = member_open(name, error);
    else if (pair && !file)
        method = open_pair(shelf, name, error);
    else if (input || file || (!shelf->sealed && strchr(name, '/') && !strchr(name, ':')))
        method = method_read_file(name, error);
    else if (remark)
        error_set(error, "Kutta does not have %s: %s", name, remark);
    else if (!(method = open_described(shelf, name)))
        report_unknown(shelf, name, error);
    if (method && remark && path && string_starts_with(path, shelf->folders.items[0]))
        strings_add(&method->assumptions, remark);
    free(remark);
    free(path);
    return method;
}

bool catalogue_explains(const Shelf *shelf, const char *name) {
    char *remark = remark_on(shelf, name);
    const bool explains = remark || member_family(name);
    free(remark);
    return explains;
}

static bool opens(const Shelf *shelf, const char *name) {
    Error ignored;
    Member member;
    if (strchr(name, ':') && member_parse(name, &member, &ignored)) {
        member_free(&member);
        return true;
    }
    Method *method = catalogue_open(shelf, name, &ignored);
    method_free(method);
    return method != NULL;
}

static void add_folder(const Shelf *shelf, size_t index, Strings *names) {
    const char *folder = shelf->folders.items[index];
    Error ignored; /* a folder need not have a table of contents */
    char *path = string_printf("%s/contents.txt", folder);
    char *text = file_read_text(path, &ignored);
    Strings lines = strings_split(text ? text : "", '\n');
    Strings files = file_list(folder, shelf->suffix);
    for (size_t i = 0; i < lines.count; i++) {
        const char *name = string_trim(lines.items[i]);
        if (*name && !strchr("#-", *name) && !strings_contain(names, name) &&
            (strings_contain(&files, name) || opens(shelf, name)))
            strings_add(names, name);
    }
    /* A user's file may lose its name to a family or to an earlier method. */
    for (size_t i = 0; i < files.count; i++)
        if (!strings_contain(names, files.items[i]) &&
            (index == 0 || !(member_family(files.items[i]) || shelf_hides(shelf, files.items[i]))))
            strings_add(names, files.items[i]);
    strings_free(&files);
    strings_free(&lines);
    free(text);
    free(path);
}

Strings catalogue_names(const Shelf *shelf) {
    Strings names = {0};
    for (size_t i = 0; i < shelf->folders.count; i++)
        add_folder(shelf, i, &names);
    return names;
}
