/* A MATLAB handle or a Python lambda, with its span and its initial value. Those are the arguments
 * of the solver's call, or else the variables tspan and y0. Commands are passed over, with a
 * warning unless they are known to change nothing. */
#include "base/memory.h"
#include "method/scan/assignment.h"
#include "method/scan/cells.h"
#include "problem/problem.h"
#include "problem/read/parse/matrix.h"
#include "problem/read/parse/notation.h"
#include "problem/read/parse/range.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_ITEMS = 8 };

static const char SOLVERS[] =
    "ode45 ode23 ode113 ode78 ode89 ode15s ode23s ode23t ode23tb solve_ivp odeint";

static const char ONE_CALL[] = "give one call of a solver, with f, the span and the initial value, "
                               "and define the parameters by name";

/* What stands between commas. */
typedef struct {
    Span items[MAX_ITEMS];
    size_t count;
} Items;

typedef struct {
    Items arguments;
    Span body;
} Handle;

typedef struct {
    Pass *pass;
    bool python;
    const char *call;        /* of the solver; NULL if there is none */
    Span slope, span, start; /* its arguments; without a call only the first, a name */
    Span variable, unknown, body;
    bool time_last; /* as odeint has it */
    bool complex;   /* i or j is used, so MATLAB's transpose may change the entries too */
    Cells unnamed;  /* the lists within expressions, which get names and statements of their own */
    Cells defined;  /* the names that have been given a value so far */
    size_t assignments; /* so far, with those that are passed over */
    bool in_handle;     /* the body of one is being written */
    bool refused;       /* the pass has its error */
} Listing;

static Items cut_items(Span text) {
    Items list = {0};
    while (text.start < text.end && list.count < MAX_ITEMS) {
        const bool lambda = string_starts_with(string_skip_space(text.start), "lambda ");
        const char *from = lambda ? span_find_outside(text, ":") : text.start;
        const char *stop = span_find_outside((Span){from, text.end}, ",");
        list.items[list.count++] = span_trim((Span){text.start, stop});
        text.start = stop + 1;
    }
    return list;
}

static bool read_handle(Span text, Handle *handle) {
    text = span_trim(text);
    const bool lambda = string_starts_with(text.start, "lambda ");
    const char *open =
        lambda ? text.start + strlen("lambda") : skip_blanks(text.start + (*text.start == '@'));
    if (!lambda && (*text.start != '@' || *open != '('))
        return false;
    const char *close =
        open < text.end ? span_find_any((Span){open, text.end}, lambda ? ":" : ")") : NULL;
    if (close)
        *handle =
            (Handle){cut_items((Span){open + 1, close}), span_trim((Span){close + 1, text.end})};
    return close != NULL;
}

/* The first handle or lambda, or NULL. */
static const char *find_handle(const char *bare) {
    for (const char *at = bare; at; at = strpbrk(at + (*at != 0), "=(")) {
        const char *value = string_skip_space(at + char_in(*at, "=("));
        if (*value == '@' ||
            (string_starts_with(value, "lambda ") && value[strcspn(value, ":=(;\n")] == ':'))
            return value;
    }
    return NULL;
}

bool handle_applies(const char *bare) {
    return find_handle(bare) != NULL;
}

/* Blanks comments, the line ends that a statement runs over, and the like of np. */
static void blank_noise(char *bare, bool python) {
    int depth = 0;
    for (char *at = bare; *at; at++) {
        size_t length = 0;
        depth += bracket_step(*at);
        const char *closer = python ? "\"\"\"" : "%}";
        if (string_starts_with(at, python ? closer : "%{\n") && strstr(at + 3, closer))
            length = (size_t)(strstr(at + 3, closer) - at) + strlen(closer);
        else if (!python && *at == '%')
            length = strcspn(at, "\n");
        else if (string_starts_with(at, python ? "\\\n" : "..."))
            length = strcspn(at, "\n") + (strchr(at, '\n') != NULL);
        else if (depth > 0 && (*at == NOTATION_HIDDEN || (python && *at == '\n')))
            length = 1;
        else if (python && (at == bare || !char_in(at[-1], LETTERS "_")) &&
                 at[strspn(at, LETTERS)] == '.' &&
                 span_is_among((Span){at, at + strspn(at, LETTERS)}, "np numpy math"))
            length = strspn(at, LETTERS) + 1;
        memset(at, '\t', length);
    }
}

/* Cuts the next statement off the text. Without "=", its name is empty. */
static bool next_statement(Span *rest, Span *name, Span *value) {
    if (rest->start >= rest->end)
        return false;
    const char stops[] = {';', '\n', NOTATION_HIDDEN, 0};
    const Span whole = {rest->start, span_find_outside(*rest, stops)};
    const char *equals = span_find_outside(whole, "=");
    *name = span_trim((Span){whole.start, equals < whole.end ? equals : whole.start});
    *value = span_trim((Span){equals < whole.end ? equals + 1 : whole.start, whole.end});
    rest->start = whole.end + (whole.end < rest->end);
    return true;
}

static bool mentions(Span text, Span name) {
    for (Word word = word_at(text.start, text.end); word.kind; word = word_at(word.end, text.end))
        if (span_equals(word_span(word), name))
            return true;
    return false;
}

/* The last name so far that is spelt like this one and was given a value, or NULL. */
static const Span *find_defined(const Listing *listing, Span name) {
    for (size_t i = listing->defined.count; i > 0; i--)
        if (span_equals(listing->defined.items[i - 1], name))
            return &listing->defined.items[i - 1];
    return NULL;
}

/* The arguments, if the text is a call of one of these functions. */
static bool read_call(Span text, const char *names, Span *inside) {
    const char *open = span_find_any(text, "(");
    if (!open || bracket_close(open, text.end) != text.end - 1)
        return false;
    Span name = span_trim((Span){text.start, open});
    for (const char *dot; (dot = span_find_any(name, "."));)
        name.start = dot + 1;
    *inside = span_trim((Span){open + 1, text.end - 1});
    return span_is_among(name, names);
}

static bool read_solver(Listing *listing, Span call, Span inside) {
    const Items list = cut_items(inside);
    const bool odeint = span_find(call, "odeint") != NULL;
    if (listing->call || list.count < 3 || span_find(inside, "args"))
        return error_at(listing->pass->error, pass_place(listing->pass, call.start), ONE_CALL);
    Span *slots[] = {&listing->slope, odeint ? &listing->start : &listing->span,
                     odeint ? &listing->span : &listing->start};
    listing->call = call.start;
    listing->time_last = odeint;
    for (size_t i = 0; i < list.count; i++) {
        const char *equals = span_find_outside(list.items[i], "=");
        const bool keyed = equals < list.items[i].end;
        const Span key =
            span_trim((Span){list.items[i].start, keyed ? equals : list.items[i].start});
        const Span value = keyed ? span_trim((Span){equals + 1, list.items[i].end}) : list.items[i];
        if (!keyed && i < COUNT_OF(slots))
            *slots[i] = value;
        else if (span_is_among(key, "fun func"))
            listing->slope = value;
        else if (span_is(key, "y0"))
            listing->start = value;
        else if (span_is_among(key, "t t_span"))
            listing->span = value;
        else if (span_is(key, "tfirst"))
            listing->time_last = span_is(value, "False");
    }
    return true;
}

/* The entries of [a, b], (a, b), [a b]' or array([a, b]). False if the text is no list,
 * or has several rows and is transposed. */
static bool read_list(Span text, Span *inside) {
    if (!read_call(text, "array asarray", inside))
        *inside = text;
    else if (!span_find(*inside, "int")) /* no other dtype changes an entry */
        inside->end = span_find_outside(*inside, ",");
    text = span_find_any(*inside, ";\n") ? *inside : span_strip(*inside, "", ".'");
    if (text.start >= text.end || !char_in(*text.start, "[(") ||
        bracket_close(text.start, text.end) != text.end - 1)
        return false;
    *inside = span_strip((Span){text.start + 1, text.end - 1}, " \t", " \t,");
    return *text.start == '[' || span_find_outside(*inside, ",") < inside->end;
}

/* Finds the equation's handle: the solver's, or else the last with two arguments or more. */
static bool survey(Listing *listing) {
    Span rest = span_of(listing->pass->bare), name, value, inside;
    while (next_statement(&rest, &name, &value))
        if (read_call(value, SOLVERS, &inside) && !read_solver(listing, value, inside))
            return false;
    Handle handle = {0}, other;
    const bool named =
        !listing->call || !listing->slope.start || !read_handle(listing->slope, &handle);
    for (rest = span_of(listing->pass->bare); named && next_statement(&rest, &name, &value);) {
        if (read_handle(value, &other) && other.arguments.count >= 2 &&
            (!listing->call || span_equals(name, listing->slope))) {
            handle = other;
            listing->slope = name;
        }
    }
    if (handle.arguments.count < 2 || !span_is_name(handle.arguments.items[0]) ||
        !span_is_name(handle.arguments.items[1]))
        return error_at(
            listing->pass->error,
            pass_place(listing->pass, listing->call ? listing->call : listing->pass->bare),
            "the slope must be a function of the time and the unknown, as in %s",
            listing->python ? "f = lambda t, y: -y" : "f = @(t, y) -y");
    if (listing->call && handle.arguments.count > 2)
        return error_at(listing->pass->error, pass_place(listing->pass, listing->call), ONE_CALL);
    const char *options = strstr(listing->pass->bare, "odeset");
    const char *mass =
        options ? span_find((Span){options, options + strcspn(options, ";\n")}, "mass") : NULL;
    if (mass)
        return error_at(listing->pass->error, pass_place(listing->pass, mass),
                        "this option changes the equation: write it out, as in M y' = A y");
    const bool swapped = listing->call
                             ? listing->time_last && !span_is(handle.arguments.items[0], "t")
                             : span_is(handle.arguments.items[1], "t");
    listing->variable = handle.arguments.items[swapped];
    listing->unknown = handle.arguments.items[!swapped];
    listing->body = handle.body;
    rest = span_of(listing->pass->bare);
    listing->complex = mentions(rest, span_of("i")) || mentions(rest, span_of("j"));
    return true;
}

/* Copies from the bare text, where the noise is blank. */
static void put(Listing *listing, Span text) {
    for (const char *at = text.start; at < text.end; at++)
        pass_insert(listing->pass, at, (char[]){*at, 0});
}

static void refuse(Listing *listing, const char *at, const char *cause) {
    if (!listing->refused)
        error_at(listing->pass->error, pass_place(listing->pass, at), "%s", cause);
    listing->refused = true;
}

static void warn(const Listing *listing, Span passed, const char *cause) {
    enum { MOST_WARNINGS = 8 };
    const Pass *pass = listing->pass;
    if (pass->warnings->count >= MOST_WARNINGS)
        return;
    const char *typed = text_string(&pass->from->text) + (passed.start - pass->bare);
    strings_printf(pass->warnings, "Line %zu: \"%.*s\" is passed over, %s.",
                   pass_place(pass, passed.start).line,
                   SPAN_SHOWN(((Span){typed, typed + span_length(passed)})), cause);
}

static bool has_several(Span entries, bool spaced) {
    return span_find_outside(entries, ",;\n") < entries.end || (spaced && cells_count(entries) > 1);
}

/* The end of the list that starts with this word, if it is an operand; else NULL. An index is
 * none, and nor is the row of a matrix. */
static const char *operand_list_end(Listing *listing, Word word, const char *end) {
    const char *open = *word.start == '[' ? word.start : word.end;
    const bool array = span_is_among(word_span(word), "array asarray");
    const char *close = array || *word.start == '[' ? bracket_close(open, end) : NULL;
    if (!close || (!array && char_in(word.start[-1], LETTERS DIGITS "_)]")))
        return NULL;
    const char *last = span_trim((Span){listing->pass->bare, word.start}).end - 1;
    const char *next = skip_blanks(close + 1);
    const bool operand = array || char_in(*last, "+-*/^@(") || char_in(*next, "+-*/^@')") ||
                         (*next == '.' && char_in(next[1], "*/^'"));
    Span inside;
    const bool several =
        read_list((Span){word.start, close + 1}, &inside) && has_several(inside, !listing->python);
    if (listing->python && !array && (*last == '*' || *next == '*') &&
        (several || !listing->in_handle))
        refuse(listing, word.start,
               "in Python * repeats a list: write its entries out, or np.array([...])");
    return several && operand ? close + 1 : NULL;
}

static void put_name_of_list(Listing *listing, size_t index) {
    char *name = string_printf("matrix%zu", index + 1);
    pass_insert(listing->pass, listing->unnamed.items[index].start, name);
    free(name);
}

/* Whether this is the sign of MATLAB's A\y, and not the start of LaTeX's \pi or \, */
static bool divides_from_left(const char *at) {
    return *at == '\\' && at[-1] != '\\' && !char_in(at[1], ",!\\") && strspn(at + 1, LETTERS) < 2;
}

/* A prime would be taken for a derivative, so a transpose is written as in NumPy. */
static void put_expression(Listing *listing, Span text) {
    for (const char *at = text.start; at < text.end;) {
        const Word word = word_at(at, text.end);
        if (word.kind == TOKEN_END)
            return;
        put(listing, (Span){at, word.start});
        if (!listing->python && divides_from_left(word.start))
            refuse(listing, word.start,
                   "MATLAB's \\ is not read: divide by a number with /, or write the equation as "
                   "in M y' = A y");
        const char *list_end = operand_list_end(listing, word, text.end);
        const bool dotted = string_starts_with(word.start, ".'");
        at = list_end ? list_end : word.end + dotted;
        if (list_end) {
            cells_add(&listing->unnamed, (Span){word.start, list_end});
            put_name_of_list(listing, listing->unnamed.count - 1);
        } else if (!listing->python && (dotted || word.kind == TOKEN_PRIME)) {
            pass_insert(listing->pass, word.start,
                        listing->complex && !dotted ? " .conj().T" : " .T");
        } else {
            put(listing, word_span(word));
        }
    }
}

/* How often a term such as [0]*3 or 2*[1, 2] repeats its list. 0 if it is no such term. */
static long read_repeated(Span term, Span *inside) {
    const char *times = span_find_outside(term, "*");
    const Span sides[] = {span_trim((Span){term.start, times}),
                          times < term.end ? span_trim((Span){times + 1, term.end}) : span_of("1")};
    const bool right = *sides[0].start != '[';
    const Span count = sides[!right];
    if (*sides[right].start != '[' || !read_list(sides[right], inside) ||
        strspn(count.start, DIGITS) != span_length(count))
        return 0;
    const long number = strtol(count.start, NULL, 10);
    return number <= MATRIX_MAX_SIZE ? number : 0;
}

/* Writes out Python's [1] + [0]*2 as [1, 0, 0]. False if the text is nothing of that kind. */
static bool put_joined_lists(Listing *listing, Span text) {
    Span inside;
    if (read_call(text, "array asarray", &inside))
        text = inside;
    Cells parts = {0};
    long count = 1;
    for (Span rest = text; count > 0 && rest.start < rest.end && parts.count <= MATRIX_MAX_SIZE;) {
        const char *plus = span_find_outside(rest, "+");
        count = read_repeated((Span){rest.start, plus}, &inside);
        for (long i = 0; i < count; i++)
            cells_add(&parts, inside);
        rest.start = plus + 1;
    }
    const bool joined = count > 0 && parts.count > 1;
    for (size_t i = 0; joined && i < parts.count; i++) {
        pass_insert(listing->pass, text.start, i == 0 ? "[" : ", ");
        put_expression(listing, parts.items[i]);
    }
    pass_insert(listing->pass, text.end, joined ? "]" : "");
    cells_free(&parts);
    return joined;
}

/* A list of one entry is a number. With `spaced`, a space may part two entries. */
static void put_value(Listing *listing, Span text, bool spaced) {
    if (listing->python && !listing->in_handle && put_joined_lists(listing, text))
        return;
    Span inside;
    const bool list = read_list(text, &inside),
               primed = list && span_strip(text, "", "'").end < text.end;
    if (!list || (primed && listing->complex)) {
        put_expression(listing, text);
        return;
    }
    const bool vector = has_several(inside, spaced || primed);
    pass_insert(listing->pass, text.start, vector ? "[" : "");
    Cells column = primed ? cells_split(inside, (Separators){.commas = true}) : (Cells){0};
    if (!primed)
        put_expression(listing, inside);
    for (size_t i = 0; i < column.count; i++) {
        pass_insert(listing->pass, column.items[i].start, i > 0 ? "; " : "");
        put_expression(listing, column.items[i]);
    }
    cells_free(&column);
    pass_insert(listing->pass, text.end, vector ? "]" : "");
}

static void put_body(Listing *listing, Span body) {
    listing->in_handle = true;
    put_value(listing, body, false);
    listing->in_handle = false;
}

static void put_equation(Listing *listing, Span value) {
    pass_insert(listing->pass, value.start, "d");
    put(listing, listing->unknown);
    pass_insert(listing->pass, value.start, "/d");
    put(listing, listing->variable);
    pass_insert(listing->pass, value.start, " = ");
    put_body(listing, listing->body);
}

/* From [a b], (a, b), linspace(a, b, n) or a:h:b. */
static void put_span(Listing *listing, Span value) {
    Span inside = value;
    const bool spread = read_call(value, "linspace", &inside);
    const bool list = !spread && read_list(value, &inside);
    inside = spread || list ? inside : value;
    const char *parts = span_find_outside(inside, ",;:") < inside.end ? ",;:" : " ";
    const Span first = {inside.start, matrix_end_of_entry(inside.start, inside.end, parts)};
    Span last = first;
    for (size_t count = 1; last.end < inside.end && !(spread && count == 2); count++)
        last =
            (Span){last.end + 1, matrix_end_of_entry(skip_blanks(last.end + 1), inside.end, parts)};
    pass_insert(listing->pass, value.start, "∈ [");
    put_expression(listing, first);
    pass_insert(listing->pass, last.start, ", ");
    put_expression(listing, last);
    pass_insert(listing->pass, last.end, "]");
}

static void put_start(Listing *listing, Span value) {
    char *target =
        string_printf("%.*s0 = ", (int)span_length(listing->unknown), listing->unknown.start);
    pass_insert(listing->pass, value.start, target);
    free(target);
    put_value(listing, value, !listing->python);
}

/* Whether a name is a stem with one of these endings. */
static bool has_stem(Span name, Span stem, const char *endings) {
    const size_t length = span_length(stem);
    return span_length(name) > length && strncmp(name.start, stem.start, length) == 0 &&
           span_is_among((Span){name.start + length, name.end}, endings);
}

/* The solver's argument, or without a solver tspan, or the variable itself. */
static bool names_span(const Listing *listing, Span name) {
    if (listing->call)
        return span_equals(name, listing->span);
    return has_stem(name, listing->variable, "span _span") ||
           has_stem(name, span_of("t"), "span _span") || span_equals(name, listing->variable);
}

/* The solver's argument, or without a solver u0 for the unknown u, or y0. */
static bool names_start(const Listing *listing, Span name) {
    static const char endings[] = "0 _0 init _init";
    if (listing->call)
        return span_equals(name, listing->start);
    return has_stem(name, listing->unknown, endings) ||
           (has_stem(name, span_of("y"), endings) && !span_is(listing->variable, "y"));
}

static void put_call(Listing *listing) {
    void (*const writers[])(Listing *, Span) = {put_equation, put_span, put_start};
    const Span arguments[] = {listing->slope, listing->span, listing->start};
    for (size_t i = 0; i < COUNT_OF(arguments); i++) {
        if (arguments[i].start && !span_is_name(arguments[i]))
            writers[i](listing, arguments[i]);
        pass_insert(listing->pass, listing->call, ";");
    }
}

/* Whether a statement is a span as Kutta writes it. */
static bool is_span(Span statement) {
    const bool opened = string_starts_with(statement.start, "from ");
    char *text = span_copy(
        (Span){statement.start + (opened ? size_min(strlen("from "), span_length(statement)) : 0),
               statement.end});
    Bounds unused;
    const bool span =
        !strpbrk(text, "'\"") && !string_starts_with(text, "if") && range_read(text, &unused);
    free(text);
    return span;
}

static bool is_harmless(Span command) {
    return assignment_is_harmless(word_at(command.start, command.end));
}

typedef enum { FATE_USED, FATE_REPLACED, FATE_IDLE } Fate;

/* What becomes of a name's value in the statements that follow. An unknown command may use it. The
 * slope uses it when it is called if it is a lambda, but when it is made if it is a handle. */
static Fate find_fate(const Listing *listing, Span name, Span rest) {
    enum { FARTHEST = 4000 }; /* in bytes, which keeps a long text from taking quadratic time */
    const bool cut = span_length(rest) > FARTHEST;
    rest.end = cut ? rest.start + FARTHEST : rest.end;
    Span target, value;
    while (next_statement(&rest, &target, &value)) {
        if (value.start == listing->call)
            return listing->python || mentions(value, name) ? FATE_USED : FATE_IDLE;
        const bool deferred = listing->python && target.start == listing->slope.start;
        if (target.start == target.end ? !is_harmless(value) : !deferred && mentions(value, name))
            return FATE_USED;
        if (span_equals(target, name))
            return FATE_REPLACED;
    }
    return cut || listing->python ? FATE_USED : FATE_IDLE;
}

/* Of the solver's options, only these change the solution. */
static void warn_of_options(const Listing *listing, Span options) {
    for (Word word = word_at(options.start, options.end); word.kind;
         word = word_at(word.end, options.end))
        if (span_is_among(word_span(word), "Events NonNegative") &&
            char_in(*skip_blanks(word.end), "='\""))
            warn(listing, word_span(word), "though this option may change the solution");
}

/* Whether a statement before the solver's call is to be left out: a command, an assignment to a
 * part of a value, or one that has no effect. `rest` is the text after it. */
static bool passes_over(Listing *listing, Span name, Span whole, Span rest) {
    static const char may_change[] = "though it may change the problem";
    if (name.start == name.end) {
        if (listing->assignments > 0 && !is_harmless(whole))
            warn(listing, whole, may_change);
        return true;
    }
    if (++listing->assignments > PROBLEM_MAX_STATEMENTS)
        return false;
    const Span stem = word_span(word_at(name.start, name.end)), suffix = {stem.end, name.end};
    const Span *earlier = find_defined(listing, stem);
    if (earlier && span_find_any(suffix, "([.+-*/^@")) {
        if (span_find_any(suffix, DIGITS ":[+-*/^@")) /* f(x) = and f.terminal = are less sure */
            refuse(listing, name.start,
                   "a change to a value is not read: give the final value where it is defined");
        warn(listing, whole, may_change);
        return true;
    }
    if (!span_is_name(name))
        return false;
    const Fate fate = find_fate(listing, name, rest);
    const bool late = fate == FATE_IDLE && earlier && earlier->start < listing->body.start &&
                      listing->body.start < name.start && mentions(listing->body, name);
    if (late)
        warn(listing, whole, "since a handle keeps the values that it was made with");
    if (late || fate == FATE_REPLACED)
        return true;
    cells_add(&listing->defined, name);
    return false;
}

static void put_statement(Listing *listing, Span name, Span value, Span rest) {
    Handle handle;
    Span inside;
    const Span whole = {name.start == name.end ? value.start : name.start, value.end};
    const bool before = !listing->call || whole.start < listing->call;
    if (value.start == listing->call || (before && read_call(value, "odeset", &inside)))
        warn_of_options(listing, value);
    if (value.start == listing->call) {
        put_call(listing);
    } else if (read_handle(value, &handle) && name.start == listing->slope.start) {
        put_equation(listing, value);
    } else if (is_span(whole)) {
        put(listing, whole);
    } else if (before ? passes_over(listing, name, whole, rest) : name.start == name.end) {
        return;
    } else if (read_handle(value, &handle)) {
        put(listing, name);
        for (size_t i = 0; i < handle.arguments.count; i++) {
            pass_insert(listing->pass, value.start, i == 0 ? "(" : ", ");
            put(listing, handle.arguments.items[i]);
        }
        pass_insert(listing->pass, value.start, ") = ");
        put_body(listing, handle.body);
    } else if (names_span(listing, name)) {
        put_span(listing, value);
    } else if (names_start(listing, name)) {
        put_start(listing, value);
    } else if (before && !read_call(value, "odeset linspace arange", &inside)) {
        put(listing, name);
        pass_insert(listing->pass, name.end, " = ");
        put_value(listing, value, true);
    }
}

bool handle_rewrite(Pass *pass) {
    Listing listing = {.pass = pass, .python = *find_handle(pass->bare) != '@'};
    *pass->language = listing.python ? LANGUAGE_PYTHON : LANGUAGE_MATLAB;
    blank_noise(pass->bare, listing.python);
    if (!survey(&listing))
        return false;
    Span rest = span_of(pass->bare), name, value;
    while (next_statement(&rest, &name, &value)) {
        put_statement(&listing, name, value, rest);
        if (rest.start[-1] == NOTATION_HIDDEN || char_in(rest.start[-1], ";\n"))
            pass_copy(pass, rest.start - 1, rest.start);
    }
    for (size_t i = 0; i < listing.unnamed.count; i++) {
        const Span list = listing.unnamed.items[i];
        pass_insert(pass, list.start, "\n");
        put_name_of_list(&listing, i);
        pass_insert(pass, list.start, " = ");
        put_value(&listing, list, !listing.python);
    }
    cells_free(&listing.unnamed);
    cells_free(&listing.defined);
    return !listing.refused;
}
