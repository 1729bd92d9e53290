/* A Runge–Kutta method as books write it. Each call of f is a stage, wherever it stands, and each
 * equation names a sum: k2 = h f(t + h/2, y + k1/2), y* = y + h f(t, y), or the new value. */
#include "method/read/form.h"

#include "base/memory.h"
#include "method/read/derived.h"
#include "method/read/linear.h"

#include <math.h>

/* How far from 1 the old value's weight may be, for decimals that were rounded to ten places. */
static const double WEIGHT_TOLERANCE = 1.5e-10;

enum { MAX_DEFINITIONS = 2 * TABLEAU_MAX_STAGES + 2, MAX_EXACT_BITS = 1 << 14, MAX_NESTING = 20 };

static const char MISSING[] = "expected the stages, and a new value such as y_{n+1} = y_n + h k1";

/* The parts of a sum: y, t, h, and h times each stage. */
enum { OLD_VALUE, OLD_TIME, STEP, SLOPES, PARTS = SLOPES + TABLEAU_MAX_STAGES };

/* hᵖ Σ weights[i]·partᵢ. So a bare slope has the power −1. */
typedef struct {
    Number *weights;
    int power;
    bool begun; /* a term has set the power */
    bool mixed; /* another has disagreed */
} Sum;

typedef struct {
    Span name, text;
    bool is_stage; /* k2 = f(...) or h f(...) */
    bool visited, used, expanding;
    Sum sum; /* has no weights until it is needed */
} Definition;

typedef struct {
    Reader *reader;
    Span calls[TABLEAU_MAX_STAGES]; /* one for each stage */
    Definition definitions[MAX_DEFINITIONS];
    size_t count, definition_count;
    Atom start;  /* the old value */
    bool scaled; /* the named stages hold h */
} System;

static Atom stage_at(const char *at) {
    const Atom variable = char_in(*at, "kK") ? atom_variable(at) : (Atom){0};
    return variable.end && variable.end > at + 1 ? variable : (Atom){0};
}

/* Past h, Δt or a k with no number; NULL if none stands here. */
static const char *after_step(const char *at) {
    const Atom atom = stage_at(at).end ? (Atom){0} : atom_at(at);
    return atom.kind == ATOM_STEP ? atom.end : NULL;
}

/* Past f(...), or NULL. */
static const char *after_call(const char *at, const char *end) {
    const char *open = at < end && char_in(*at, "fFgGL") ? string_skip_space(at + 1) : end;
    const char *close = open < end && bracket_step(*open) > 0 ? bracket_close(open, end) : NULL;
    return close ? close + 1 : NULL;
}

/* The next word, where the h of hf or hk1 is one by itself. */
static Word next_word(const char *at, const char *end) {
    Word word = word_at(at, end);
    const char *step = word.kind ? after_step(word.start) : NULL;
    if (step && (step > word.end || stage_at(step).end || after_call(step, end)))
        word.end = step;
    return word;
}

/* Returns the end of "k2 = f(...)" or "k2 = h f(...)" at `at`, or NULL. */
static const char *after_stage(const char *at, const char *end) {
    const Atom name = stage_at(at);
    at = name.end ? string_skip_space(name.end) : end;
    if (at >= end || *at != '=')
        return NULL;
    at = string_skip_space(at + 1);
    const char *step = after_step(at);
    if (step) {
        const Word times = word_at(step, end);
        at = string_skip_space(times.kind == TOKEN_TIMES ? times.end : step);
    }
    return after_call(at, end);
}

/* Whether a call could belong to no multistep formula. Outside a step, f(t, y) is just the problem.
 */
static bool is_stage_call(Span call, bool stepped, bool counted) {
    const Atom slope = atom_at(call.start);
    if (slope.kind == ATOM_SLOPE)
        return stepped && counted && !slope.counter;
    const char *comma = span_find_any(call, ",");
    const Atom value = comma ? atom_at(string_skip_space(comma + 1)) : (Atom){0};
    if (value.counter && !value.predicted && value.end + 1 == call.end)
        return false; /* only its time is wrong */
    for (Word word = next_word(call.start, call.end); word.kind;
         word = next_word(word.end, call.end))
        stepped = stepped || after_step(word.start) == word.end;
    return stepped;
}

bool stages_defined_in(Span text) {
    bool stepped = false, counted = false; /* so far in this equation */
    for (Word word = next_word(text.start, text.end); word.kind;
         word = next_word(word.end, text.end)) {
        if (after_stage(word.start, text.end))
            return true;
        const char *call = after_call(word.start, text.end);
        if (call && is_stage_call((Span){word.start, call}, stepped, counted))
            return true;
        word.end = call ? call : word.end;
        stepped = *word.start != '=' && (stepped || after_step(word.start) == word.end);
        counted = counted || atom_at(word.start).counter;
    }
    return false;
}

bool stages_named_in(Span text) {
    for (Word word = next_word(text.start, text.end); word.kind;
         word = next_word(word.end, text.end))
        if (stage_at(word.start).end)
            return true;
    return false;
}

bool stages_occur_in(Span text) {
    for (Word word = next_word(text.start, text.end); word.kind;
         word = next_word(word.end, text.end))
        if (after_call(word.start, text.end))
            return true;
    return stages_named_in(text);
}

Atom stages_first_value(Span text) {
    for (Word word = next_word(text.start, text.end); word.kind;
         word = next_word(word.end, text.end)) {
        const Atom variable = atom_variable(word.start);
        const char *call = after_call(word.start, text.end);
        if (variable.end && char_in(*word.start, "yuxwvzqYUXWVZQ"))
            return variable;
        word.end = call ? call : word.end;
    }
    return (Atom){0};
}

/* Past `text` at `at`, however either is spaced; or NULL. */
static const char *after_text(const char *at, Span text) {
    for (const char *own = text.start; own < text.end; own = string_skip_space(own + 1))
        if (*(at = string_skip_space(at)) != *own || !*at++)
            return NULL;
    return at;
}

/* The definition with the longest name that stands at `at`, or else their count. */
static size_t find_definition(const System *system, const char *at, const char **end) {
    const Atom stage = stage_at(at), variable = atom_variable(at);
    size_t found = system->definition_count;
    *end = at;
    for (size_t i = 0; i < system->definition_count; i++) {
        const Span name = system->definitions[i].name;
        const Atom own = stage_at(name.start);
        const bool same_stage = stage.end && own.end == name.end && own.offset == stage.offset;
        const char *after = same_stage ? stage.end : after_text(at, name);
        if (after && after > *end && after >= (variable.end ? variable.end : at) &&
            (same_stage || !char_in(*after, LETTERS DIGITS "_^"))) {
            found = i;
            *end = after;
        }
    }
    return found;
}

/* A named stage is its own call. Any other is the first that is spelled alike. */
static size_t find_call(const System *system, Span call) {
    size_t found = system->count;
    for (size_t i = system->count; i-- > 0;) {
        if (system->calls[i].start == call.start)
            return i;
        found = after_text(call.start, system->calls[i]) ? i : found;
    }
    return found;
}

/* Past the index n + 1/2, or NULL. */
static const char *after_half_index(const char *at) {
    static const char *const halves[] = {"+1/2", "+½", "+(1/2)", "+(1)/(2)", "+((1)/(2))"};
    for (size_t i = 0; char_in(*at, "_^") && char_in(at[1], "({") && at[2] && i < COUNT_OF(halves);
         i++) {
        const char *end = after_text(at + 3, span_of(halves[i]));
        if (end && char_in(*end, ")}"))
            return end + 1;
    }
    return NULL;
}

/* The offset of a value is 0 for the old one, or else 1 + the number of its definition. That of a
 * slope is its stage, and that of a time the half steps by which it is ahead. */
static Atom atom_of(const System *system, Word word, const char *end) {
    const char *step = after_step(word.start), *named, *call = after_call(word.start, end);
    if (constants_have(&system->reader->constants, word_span(word)) && step != word.end)
        return (Atom){0};
    const size_t definition = find_definition(system, word.start, &named);
    const Atom variable = atom_variable(word.start), slope = atom_at(word.start);
    const long ahead = variable.offset - system->start.offset;
    const bool value = variable.end && variable.value_letter == system->start.value_letter;
    if (value && ahead == 0 && variable.end >= named) {
        const char *timed = after_text(variable.end, span_of("(t)"));
        return (Atom){ATOM_VALUE, .end = timed ? timed : variable.end};
    }
    if (named > word.start)
        return (Atom){ATOM_VALUE, .end = named, .offset = 1 + (long)definition};
    if (!call && slope.kind == ATOM_SLOPE && slope.offset == system->start.offset)
        call = slope.predicted ? NULL : slope.end; /* fₙ */
    if (call)
        return (Atom){ATOM_SLOPE, .end = call,
                      .offset = (long)find_call(system, (Span){word.start, call})};
    if (step)
        return (Atom){ATOM_STEP, .end = step};
    if (value || !char_in(*word.start, "txT"))
        return (Atom){0};
    const char *half = after_half_index(word.start + 1);
    if (half)
        return (Atom){ATOM_TIME, .end = half, .offset = 1 - 2 * system->start.offset};
    return (Atom){variable.end ? ATOM_TIME : ATOM_NONE, .end = variable.end, .offset = 2 * ahead};
}

/* The inside of its brackets; nothing for fₙ. */
static Span arguments_of(Span call) {
    if (!after_call(call.start, call.end))
        return (Span){call.end, call.end};
    return (Span){string_skip_space(call.start + 1) + 1, call.end - 1};
}

/* Numbers the calls in a text from `owner`, each after those that its arguments need. */
static bool find_stages(System *system, Definition *owner, Span text, int depth) {
    owner->visited = true;
    if (depth > MAX_NESTING)
        return reader_refuse(system->reader, text.start, "f is nested too deeply: name the stages");
    for (Word word = word_at(text.start, text.end); word.kind; word = word_at(word.end, text.end)) {
        const Atom atom = atom_of(system, word, text.end);
        word.end = atom.kind ? atom.end : word.end;
        if (atom.kind == ATOM_VALUE && atom.offset > 0) {
            Definition *other = &system->definitions[atom.offset - 1];
            /* The last stage of an embedded pair may be taken at the new value. */
            const Atom name = atom_variable(other->name.start);
            const bool is_new = owner->is_stage && name.counter &&
                                name.value_letter == system->start.value_letter &&
                                name.end == other->name.end;
            other->used = other->used || (other != owner && !is_new);
            if (!other->visited && !other->is_stage &&
                !find_stages(system, other, other->text, depth))
                return false;
        } else if (atom.kind == ATOM_SLOPE) {
            const Span call = word_span(word);
            if (!find_stages(system, owner, arguments_of(call), depth + 1))
                return false;
            const bool named = owner->is_stage && depth == 0;
            if (find_call(system, call) < system->count && !named)
                continue;
            if (!named && system->count > 0 && *call.start != *system->calls[0].start)
                return reader_refuse(system->reader, call.start,
                                     "this is a second function: a tableau has one f throughout");
            if (system->count == TABLEAU_MAX_STAGES)
                return reader_refuse(system->reader, call.start, "too many stages: the limit is %d",
                                     TABLEAU_MAX_STAGES);
            system->calls[system->count++] = call;
        }
    }
    return true;
}

/* Adds hᵖ·a·b to one part of the sum. */
static void add_part(Sum *sum, size_t part, int power, const Number *a, const Number *b) {
    if (number_is_zero(a) || number_is_zero(b))
        return;
    sum->mixed = sum->mixed || (sum->begun && sum->power != power);
    sum->begun = true;
    sum->power = power;
    Number *product = numbers_new(1);
    number_mul(product, a, b);
    number_add(&sum->weights[part], &sum->weights[part], product);
    number_limit(&sum->weights[part], MAX_EXACT_BITS);
    numbers_free(product, 1);
}

static bool read_sum(System *system, Span text, Sum *sum);

static bool add_term(System *system, const LinearTerm *term, Sum *sum) {
    const Atom atom = term->atom;
    if (atom.kind == ATOM_VALUE && atom.offset > 0) {
        Definition *definition = &system->definitions[atom.offset - 1];
        const Sum *inner = &definition->sum;
        if (definition->expanding)
            return reader_refuse(system->reader, atom.start,
                                 "this is defined by itself, which it may be only inside f");
        definition->expanding = true;
        if (!inner->weights && !read_sum(system, definition->text, &definition->sum))
            return false;
        definition->expanding = false;
        sum->mixed = sum->mixed || inner->mixed;
        for (size_t i = 0; i < PARTS; i++)
            add_part(sum, i, term->power + inner->power, &term->coefficient, &inner->weights[i]);
        return true;
    }
    const size_t part = atom.kind == ATOM_VALUE   ? OLD_VALUE
                        : atom.kind == ATOM_TIME  ? OLD_TIME
                        : atom.kind == ATOM_SLOPE ? SLOPES + (size_t)atom.offset
                                                  : STEP;
    Number *factor = numbers_new(1);
    number_set_ratio(factor, 1, 1);
    add_part(sum, part, term->power - (part >= STEP), &term->coefficient, factor);
    number_set_ratio(factor, part == OLD_TIME ? atom.offset : 0, 2); /* tₙ₊₁ is tₙ + h */
    add_part(sum, STEP, term->power, &term->coefficient, factor);
    numbers_free(factor, 1);
    return true;
}

/* What is not linear leaves the sum mixed. The caller frees the weights, after a failure too. */
static bool read_sum(System *system, Span text, Sum *sum) {
    LinearFormula formula = {system->reader, .text = text};
    *sum = (Sum){.weights = numbers_new(PARTS)};
    for (Word word = word_at(text.start, text.end); word.kind; word = word_at(word.end, text.end)) {
        const Atom atom = atom_of(system, word, text.end);
        if (atom.kind)
            linear_add_atom(&formula, atom, &word);
    }
    const bool parsed = linear_parse(&formula);
    sum->mixed = !parsed && formula.culprit;
    bool ok = sum->mixed || (parsed && linear_expand(&formula));
    for (size_t i = 0; ok && i < formula.term_count; i++)
        ok = add_term(system, &formula.terms[i], sum);
    linear_free(&formula);
    return ok;
}

/* Reads y + h Σ row[j]·kⱼ, or if `old` is the time, t + row[0]·h. */
static bool read_row(System *system, Span text, size_t old, Coefficient *row) {
    const size_t first = old == OLD_TIME ? STEP : SLOPES;
    const size_t end = old == OLD_TIME ? SLOPES : SLOPES + system->count;
    Sum sum;
    const bool read = read_sum(system, text, &sum);
    bool ok = read && !sum.mixed && sum.power == 0 &&
              fabs(number_to_double(&sum.weights[old]) - 1) <= WEIGHT_TOLERANCE;
    for (size_t i = 0; ok && i < PARTS; i++) {
        if (i >= first && i < end)
            cell_set_derived(&row[i - first], &sum.weights[i]);
        else
            ok = i == old || number_is_zero(&sum.weights[i]);
    }
    numbers_free(sum.weights, PARTS);
    const char *expected = "the old value plus h times multiples of the stages, as in y + h k1/2";
    if (old == OLD_TIME)
        expected = "the old time plus a multiple of h, as in t + h/2";
    else if (system->scaled)
        expected = "the old value plus multiples of the stages, as in y + k1/2: they hold h";
    return ok ||
           (read && reader_refuse(system->reader, span_trim(text).start, "expected %s", expected));
}

static bool holds_value(const System *system, Span text) {
    for (Word word = word_at(text.start, text.end); word.kind; word = word_at(word.end, text.end))
        if (atom_of(system, word, text.end).kind == ATOM_VALUE)
            return true;
    return false;
}

static bool read_stage(System *system, size_t i) {
    Tableau *tableau = &system->reader->method->tableau;
    const Span all = arguments_of(system->calls[i]);
    const char *comma = span_find_outside(all, ",;");
    const bool timed = comma < all.end;
    const Span first = {all.start, comma}, second = {comma + timed, all.end};
    const bool time_first = timed && !holds_value(system, first);
    if (all.start == system->calls[i].end)
        return true;
    if (!read_row(system, time_first ? second : first, OLD_VALUE, tableau_a(tableau, i, 0)))
        return false;
    if (!timed)
        derived_node(system->reader, i);
    return !timed || read_row(system, time_first ? first : second, OLD_TIME, &tableau->c[i]);
}

static bool add_statement(System *system, Span text) {
    Reader *reader = system->reader;
    const Word first = word_at(text.start, text.end);
    if (span_is_among(word_span(first), "where with and"))
        text.start = string_skip_space(first.end);
    const char *equals = span_find_any(text, "="), *end = after_stage(text.start, text.end), *named;
    if (!equals || (stage_at(text.start).end && end != text.end))
        return reader_refuse(reader, end ? string_skip_space(end) : text.start,
                             "write a stage as k2 = f(t + h/2, y + h k1/2), or as h times that");
    const Definition definition = {span_strip((Span){text.start, equals}, " \t", " \t:"),
                                   span_trim((Span){equals + 1, text.end}), .is_stage = end};
    find_definition(system, text.start, &named);
    if (named == definition.name.end)
        return reader_refuse(reader, text.start, "this %s is given twice: give one method",
                             end ? "stage" : "value");
    if (system->definition_count == MAX_DEFINITIONS)
        return reader_refuse(reader, text.start, "too many stages: the limit is %d",
                             TABLEAU_MAX_STAGES);
    system->definitions[system->definition_count++] = definition;
    system->scaled = system->scaled || (end && after_step(definition.text.start));
    if (!system->start.end)
        system->start = stages_first_value(definition.text);
    return true;
}

/* The new values are those that nothing else uses. */
static bool read_results(System *system, const char *last) {
    Reader *reader = system->reader;
    Tableau *tableau = &reader->method->tableau;
    size_t results = 0;
    for (size_t i = 0; i < system->definition_count; i++) {
        const Definition *result = &system->definitions[i];
        if (result->is_stage || result->used)
            continue;
        if (++results > 2)
            return reader_refuse(reader, result->name.start, "a method has at most two new values");
        if (results == 2) {
            tableau->bhat = coefficients_new(system->count);
            reader_assume(reader, "The first new value is taken to advance the solution.");
        }
        Coefficient *row = results == 1 ? tableau->b : tableau->bhat;
        if (!read_row(system, result->text, OLD_VALUE, row))
            return false;
        if (derived_sum(row, system->count) == 0 && !stages_occur_in(result->text))
            return reader_refuse(reader, result->name.start, STAGES_STRAY);
    }
    return results > 0 || reader_refuse(reader, last, MISSING);
}

static bool read_system(System *system, const Cells *statements) {
    const char *last = statements->items[statements->count - 1].start;
    for (size_t i = 0; i < statements->count; i++)
        if (!add_statement(system, statements->items[i]))
            return false;
    /* The named stages come first, in their own order. */
    for (size_t i = 0; i < 2 * system->definition_count; i++) {
        Definition *next = &system->definitions[i % system->definition_count];
        if (!next->visited && (next->is_stage || i >= system->definition_count) &&
            !find_stages(system, next, next->text, 0))
            return false;
    }
    if (!system->start.end || system->count == 0)
        return reader_refuse(system->reader, last, MISSING);
    system->reader->method->tableau = tableau_new(system->count);
    for (size_t i = 0; i < system->count; i++)
        if (!read_stage(system, i))
            return false;
    return read_results(system, last);
}

bool stages_read(Reader *reader, const Cells *statements) {
    System system = {.reader = reader};
    const bool ok = read_system(&system, statements);
    for (size_t i = 0; i < system.definition_count; i++)
        if (system.definitions[i].sum.weights)
            numbers_free(system.definitions[i].sum.weights, PARTS);
    return ok;
}
