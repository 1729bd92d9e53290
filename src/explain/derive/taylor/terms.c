#include "explain/derive/taylor/terms.h"

#include "problem/symbolic.h"

#include <stdlib.h>

/* How many vertices have i leaves for t and j other branches. Each is a derivative of f. */
typedef size_t VertexCounts[TREES_MAX_ORDER][TREES_MAX_ORDER];

static void count_vertices(const Forest *forest, size_t tree, VertexCounts vertices) {
    size_t branches[TREES_MAX_ORDER], in_time = 0;
    const size_t count = forest_branches(forest, tree, branches);
    for (size_t k = 0; k < count; k++) {
        if (branches[k] == TREE_TIME)
            in_time++;
        else
            count_vertices(forest, branches[k], vertices);
    }
    vertices[in_time][count - in_time]++;
}

void term_add_partials(const Forest *forest, size_t tree, Text *out) {
    VertexCounts vertices = {{0}};
    count_vertices(forest, tree, vertices);
    const size_t start = out->length;
    for (size_t degree = (size_t)forest->trees[tree].order; degree-- > 0;) {
        for (size_t in_time = 0; in_time <= degree; in_time++) {
            const size_t power = vertices[in_time][degree - in_time];
            if (power == 0)
                continue;
            text_printf(out, "%sf%s", out->length > start ? " " : "", degree > 0 ? "_" : "");
            text_repeat(out, "t", in_time);
            text_repeat(out, "y", degree - in_time);
            text_add(out, power > 1 ? superscript((long)power).text : "");
        }
    }
}

TermLetters term_letters(const Method *method) {
    static const TermLetters letters[SPLITTING_KINDS] = {
        [SPLITTING_NONE] = {{"f", ""}, "g"},
        [SPLITTING_STIFF] = {{"g", "s"}, "r"},
        [SPLITTING_PARTITION] = {{"f", "f*"}, "g"},
    };
    return letters[method_splitting(method)];
}

void term_add_differential(const Method *method, const Forest *forest, size_t tree, Text *out) {
    size_t branches[TREES_MAX_ORDER], first = 0;
    const size_t count = forest_branches(forest, tree, branches);
    while (first < count && branches[first] == TREE_TIME)
        first++;
    const size_t arguments = count - first;
    text_add(out, term_letters(method).parts[forest->trees[tree].colour]);
    if (forest->timed) {
        text_add(out, count > 0 ? "_" : "");
        text_repeat(out, "t", first);
        text_repeat(out, "y", arguments);
    } else {
        symbolic_add_primes("", count, out);
    }
    text_add(out, arguments > 1 ? "(" : arguments == 1 && forest->timed ? " " : "");
    for (size_t k = first; k < count; k++) {
        text_add(out, k > first ? ", " : "");
        term_add_differential(method, forest, branches[k], out);
    }
    text_add(out, arguments > 1 ? ")" : "");
}

Numeral term_coefficient(const Tree *tree, const Ball *value) {
    Ball *share = balls_new(1);
    ball_set(share, value);
    ball_scale(share, 1, (unsigned long)tree->symmetry);
    const Numeral coefficient = sum_ball(share);
    balls_free(share, 1);
    return coefficient;
}

TermSides term_sides(Elementary *elementary, size_t tree, double divisor) {
    const double hidden = 1e-4; /* a smaller share of the value may not show in six digits */
    const double density = elementary->forest.trees[tree].density;
    const Ball *residual = elementary_residual(elementary, CONDITIONS_MAIN, tree);
    Ball *value = balls_new(1);
    ball_set_inverse(value, density * divisor);
    TermSides sides = {elementary_holds(elementary, tree, residual), .exact = sum_ball(value)};
    ball_set_inverse(value, density);
    ball_add(value, value, residual);
    ball_scale(value, 1, (unsigned long)divisor);
    sides.step = sides.agree ? sides.exact : sum_ball(value);
    if (!sides.agree && ball_size(residual) * density < hidden)
        snprintf(sides.step.text, sizeof sides.step.text, "%.24s %c %.24s", sides.exact.text,
                 ball_approx(residual) < 0 ? '-' : '+',
                 numeral(ball_size(residual) / divisor, 2).text);
    balls_free(value, 1);
    return sides;
}

void term_light(const Method *method, const Forest *forest, size_t tree, Derivation *derivation) {
    const Conditions conditions = {.set = CONDITIONS_MAIN, .forest = *forest};
    size_t count = 0;
    Entry *entries = conditions_entries(&conditions, tree - TREE_DOT, method, &count);
    for (size_t i = 0; i < count; i++)
        derivation_light(derivation, entries[i]);
    free(entries);
}
