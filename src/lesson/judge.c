#include "lesson/judge.h"

#include "base/memory.h"
#include "base/names.h"
#include "base/numeral.h"
#include "expr/function.h"
#include "lesson/condition.h"
#include "lesson/maths.h"
#include "lesson/quantity.h"
#include "workspace/edit.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Unless the lesson says otherwise, an answer must be right to three digits; a whole number that is
 * short enough to type must be exact. */
static const double THREE_DIGITS = 0.005;
static const double LARGEST_EXACT_ANSWER = 1e6;

static const double COUNT_ROUNDING = 1e-12; /* in proportion: a computed count is whole to this */
static const double NEAR_MISTAKE = 0.02;    /* in proportion: a listed mistake, roughly rounded */
static const double GAP_SHARE = 0.25; /* and of the way from it to the truth, if that is less */
static const double DISTINCT = 0.001; /* in proportion: a mistake nearer than this is the truth */
static const double KEY_SHARE = 0.1;  /* of its tolerance: what a solution may be off by */
static const double AT_A_POLE = 1e12; /* two forms of one expression need not agree at this size */

/* Where two expressions in a variable are compared. */
static const double POINTS[] = {2, 0.37, -0.61, 3, 1.3, -1.9, 7, -4.3};
enum { LEAST_POINTS = 3 };

enum { SHOWN_DIGITS = 6 }; /* of a typed value, in a reply */

enum { LEAST_WORD = 3 }; /* fewer letters are a symbol */

/* A typed value set against one of the lesson's. */
typedef struct {
    bool agrees;
    bool stated;            /* the lesson gives the tolerance */
    double typed, expected; /* where they first differ */
    Text where;
    Error complaint; /* if the message is not empty, the typed value cannot be read */
} Match;

void judgement_free(Judgement *judgement) {
    text_free(&judgement->remark);
    text_free(&judgement->mistake);
}

static bool match_at(Evaluator evaluator, const Quote *model, const Quote *typed, bool varies,
                     Match *match, Error *error) {
    size_t end = strlen(model->text);
    Tolerance tolerance = {NAN, 0};
    if (!tolerance_read(&evaluator, model, 0, &end, &tolerance, error) ||
        !evaluate_part(&evaluator, model, 0, end, &match->expected, error))
        return false;
    const bool whole =
        !varies &&
        fabs(match->expected - round(match->expected)) <= COUNT_ROUNDING * fabs(match->expected) &&
        fabs(match->expected) < LARGEST_EXACT_ANSWER;
    match->stated = !isnan(tolerance.relative);
    if (!match->stated)
        tolerance.relative = whole ? 0 : THREE_DIGITS;
    evaluator.student = true;
    match->agrees = evaluate_value(&evaluator, typed, &match->typed, &match->complaint) &&
                    tolerance_admits(tolerance, match->typed, match->expected);
    return true;
}

static bool match_value(const Exercise *exercise, const Scene *setup, const Quote *model,
                        const Quote *typed, Match *match, Pending *pending, Error *error) {
    Strings variables = line_items(exercise_line(exercise, LINE_VARIABLE, 0));
    Bindings bindings = bindings_copy(&setup->bindings);
    Evaluator evaluator = scene_evaluator(setup, pending);
    evaluator.bindings = &bindings;
    const bool varies = variables.count > 0;
    size_t compared = 0;
    bool ok = true, differs = false;
    for (size_t i = 0; ok && !differs && i < (varies ? COUNT_OF(POINTS) : 1); i++) {
        text_truncate(&match->where, 0);
        for (size_t j = 0; j < variables.count; j++) {
            const double point = POINTS[(i + 3 * j) % COUNT_OF(POINTS)];
            bindings_set(&bindings, variables.items[j], (NamedValue){.value = point});
            text_printf(&match->where, "%s%s = %s", j > 0 ? ", " : "", variables.items[j],
                        numeral(point, 3).text);
        }
        ok = match_at(evaluator, model, typed, varies, match, error);
        const bool defined = varies ? fabs(match->expected) < AT_A_POLE : !isnan(match->expected);
        compared += defined;
        differs = defined && !match->agrees;
    }
    match->agrees = !differs;
    bindings_free(&bindings);
    strings_free(&variables);
    return ok && (differs || pending->needs || compared >= (varies ? LEAST_POINTS : 1) ||
                  error_at(error, model->place, "this has no value here"));
}

/* Whether `typed` is `expected` rounded to two digits or more, with some after the point. */
static bool is_rounding(double typed, double expected) {
    for (int digits = 2; digits <= SHOWN_DIGITS; digits++)
        if (typed == strtod(numeral(expected, digits).text, NULL))
            return typed != round(typed);
    return false;
}

/* Says nothing of the direction or the size of a miss, which would let the answer be hunted down.
 */
static void explain_miss(const Match *match, const char *text, Judgement *judgement) {
    const double typed = match->typed, expected = match->expected;
    const Numeral shown = numeral(typed, SHOWN_DIGITS);
    Text *out = &judgement->remark;
    if (isnan(typed)) {
        text_add(out, "That has no value.");
    } else if (match->where.length > 0) {
        text_printf(out, "At %s yours is %s, which is not right.", text_string(&match->where),
                    shown.text);
    } else if (fabs(typed + expected) <= THREE_DIGITS * fabs(expected)) {
        text_printf(out, "%s has the wrong sign.", shown.text);
        text_add(&judgement->mistake, "had the wrong sign");
    } else if (is_rounding(typed, expected)) {
        text_printf(out, "%s is too rough: give more digits.", shown.text);
        text_add(&judgement->mistake, "gave too few digits");
    } else {
        text_printf(out, "%s is not right.", shown.text);
    }
    if (judgement->mistake.length == 0)
        text_printf(&judgement->mistake, "typed %s", text);
}

static bool is_word_of(const char *question, const char *word) {
    size_t letters = 0;
    while (isalpha((unsigned char)word[letters]))
        letters++;
    return letters >= LEAST_WORD && !word[letters] && !function_find(word) &&
           strstr(question, word);
}

/* "h = 0.08." is as good as "0.08". Unless `question` is NULL, its words are left out too, so that
 * "row 3" and "25 steps" are numbers. The caller frees the result. */
static char *bare_answer(const char *answer, const char *question) {
    char *plain = maths_plain(answer, (Place){1, 1}, (MathsContext){.typed = true});
    const char *typed = plain;
    for (const char *at = typed; *at; at++)
        if (*at == '=' || string_starts_with(at, "≈"))
            typed = at + (*at == '=' ? 1 : strlen("≈"));
    Strings words = strings_split(typed, ' ');
    Text bare = {0};
    for (size_t i = 0; i < words.count; i++) {
        char *lower = string_copy(words.items[i]);
        *lower = (char)tolower((unsigned char)*lower);
        if (*lower && !(question && is_word_of(question, lower)))
            text_printf(&bare, "%s%s", bare.length > 0 ? " " : "", words.items[i]);
        free(lower);
    }
    strings_free(&words);
    free(plain);
    if (string_ends_with(text_string(&bare), "."))
        text_truncate(&bare, bare.length - 1);
    return text_take(&bare);
}

/* Whether a number is to be taken for the listed mistake `slip`, rather than for a try at the
 * truth. */
static bool is_mistake(const Match *truth, const Match *slip) {
    if (truth->where.length > 0)
        return slip->agrees && !truth->agrees;
    const double distance = fabs(truth->typed - slip->expected);
    const double gap = fabs(slip->expected - truth->expected);
    if (truth->agrees)
        return (slip->agrees || !slip->stated) && distance < fabs(truth->typed - truth->expected) &&
               gap > DISTINCT * fabs(truth->expected);
    return slip->agrees ||
           (!slip->stated && distance < fmin(NEAR_MISTAKE * fabs(slip->expected), GAP_SHARE * gap));
}

static bool judge_value(const Exercise *exercise, const Scene *setup, const char *text,
                        Judgement *judgement, Pending *pending, Error *error) {
    const Quote *answer = &exercise_line(exercise, LINE_ANSWER, 0)->body;
    Quote typed = {bare_answer(text, NULL), .place = {1, 1}};
    Match match = {0};
    bool ok = match_value(exercise, setup, answer, &typed, &match, pending, error);
    if (ok && match.complaint.message[0]) {
        free(typed.text);
        typed.text = bare_answer(text, exercise->lines->body.text);
        match.complaint = (Error){0};
        ok = match_value(exercise, setup, answer, &typed, &match, pending, error);
    }
    judgement->unreadable = match.complaint.message[0];
    const Line *wrong = NULL, *mistake = NULL;
    double nearest = INFINITY;
    for (size_t i = 0;
         ok && !judgement->unreadable && (wrong = exercise_line(exercise, LINE_WRONG, i)); i++) {
        Match slip = {0};
        ok = match_value(exercise, setup, &wrong->body, &typed, &slip, pending, error);
        const double distance = fabs(slip.typed - slip.expected);
        if (ok && is_mistake(&match, &slip) && (!mistake || distance < nearest)) {
            mistake = wrong;
            nearest = distance;
        }
        text_free(&slip.where);
    }
    judgement->right = match.agrees && !mistake;
    const Evaluator evaluator = scene_evaluator(setup, pending);
    if (judgement->unreadable) {
        text_printf(&judgement->remark, "%s.", match.complaint.message);
        text_printf(&judgement->mistake, "typed %s, which cannot be read", text);
    } else if (ok && mistake) {
        ok = evaluate_text(&evaluator, &mistake->remark, false, &judgement->remark, error);
        text_printf(&judgement->mistake, "gave %s: %s", typed.text,
                    text_string(&judgement->remark));
        judgement->listed = mistake->body.place.line;
    } else if (ok && !judgement->right) {
        explain_miss(&match, text, judgement);
    }
    text_free(&match.where);
    free(typed.text);
    return ok;
}

bool judge_answer(const Exercise *exercise, const Scene *setup, const char *typed,
                  Judgement *judgement, Pending *pending, Error *error) {
    if (exercise->kind == EXERCISE_VALUE)
        return judge_value(exercise, setup, typed, judgement, pending, error);
    const Evaluator evaluator = scene_evaluator(setup, pending);
    const Line *choice =
        strlen(typed) == 1
            ? exercise_choice(exercise, (size_t)(tolower((unsigned char)*typed) - 'a'))
            : NULL;
    judgement->unreadable = !choice;
    judgement->right = choice && choice->kind == LINE_RIGHT;
    if (!choice) {
        text_printf(&judgement->remark, "give a letter from a to %c.",
                    (char)('a' + exercise_count(exercise, LINE_WRONG)));
        text_printf(&judgement->mistake, "typed %s, which is no choice", typed);
    }
    if (!choice || judgement->right)
        return true;
    judgement->listed = choice->body.place.line;
    text_printf(&judgement->mistake, "chose %c) ", tolower((unsigned char)*typed));
    return evaluate_text(&evaluator, &choice->body, false, &judgement->mistake, error) &&
           evaluate_text(&evaluator, &choice->remark, false, &judgement->remark, error);
}

bool judge_add_typed(const Exercise *exercise, const Scene *setup, const Line *wrong, Text *out,
                     Pending *pending, Error *error) {
    const Evaluator evaluator = scene_evaluator(setup, pending);
    const Line *solution = exercise_line(exercise, LINE_SOLUTION, 0);
    if (exercise->kind == EXERCISE_CHOICE) {
        size_t index = 0;
        while (exercise_choice(exercise, index) !=
               (wrong ? wrong : exercise_line(exercise, LINE_RIGHT, 0)))
            index++;
        text_add_char(out, (char)('a' + index));
        return true;
    }
    if (!wrong && solution)
        return evaluate_text(&evaluator, &solution->body, false, out, error);
    const Quote *model = &(wrong ? wrong : exercise_line(exercise, LINE_ANSWER, 0))->body;
    size_t end = strlen(model->text);
    Tolerance tolerance = {0, 0};
    double value = NAN;
    if (!tolerance_read(&evaluator, model, 0, &end, &tolerance, error))
        return false;
    if (exercise_line(exercise, LINE_VARIABLE, 0)) {
        text_add_bytes(out, model->text, end);
        return true;
    }
    if (!evaluate_part(&evaluator, model, 0, end, &value, error))
        return false;
    tolerance.absolute *= KEY_SHARE;
    tolerance.relative *= KEY_SHARE;
    int digits = 4;
    while (digits < 17 &&
           (tolerance.absolute > 0 || tolerance.relative > 0 || value == round(value)) &&
           !tolerance_admits(tolerance, strtod(numeral(value, digits).text, NULL), value))
        digits++;
    text_add(out, numeral(value, digits).text);
    return true;
}

/* `name` may be a whole override, "name=value". */
static bool is_free(const Strings *free_names, const char *name) {
    char *copy = string_copy_bytes(name, strcspn(name, "="));
    bool found = false;
    for (size_t i = 0; i < free_names->count; i++)
        found = found || names_match(free_names->items[i], copy);
    free(copy);
    return found;
}

/* An override that `one` has and `other` lacks, of something that is not free; or NULL. */
static const char *forbidden_override(const Instance *one, const Instance *other,
                                      const Strings *free_names) {
    for (size_t i = 0; i < one->overrides.count; i++) {
        const char *override = one->overrides.items[i];
        if (!strings_contain(&other->overrides, override) && !is_free(free_names, override))
            return override;
    }
    return NULL;
}

/* Of two readings of one text. */
static bool same_values(const Problem *one, const Problem *other) {
    bool same = one->t_end == other->t_end && one->size == other->size &&
                one->parameter_count == other->parameter_count;
    for (size_t i = 0; same && i < one->size; i++)
        same = one->y_start[i] == other->y_start[i];
    for (size_t i = 0; same && i < one->parameter_count; i++)
        same = one->parameters[i].value == other->parameters[i].value;
    return same;
}

static void check_problem(const Instance *given, const Instance *now, const Strings *free_names,
                          Text *out) {
    if (strcmp(given->problem->source, now->problem->source) != 0) {
        text_add(out, "This exercise is about the page's own problem.");
    } else if (!same_values(given->problem, now->problem)) {
        const char *override = forbidden_override(now, given, free_names);
        override = override ? override : forbidden_override(given, now, free_names);
        if (override)
            text_printf(out, "Leave %.*s as it was.", (int)strcspn(override, "="), override);
    }
}

/* Says what the student has changed and may not. */
static void check_changes(const Exercise *exercise, const Workspace *given, const Workspace *now,
                          Text *out) {
    Strings free_names = line_items(exercise_line(exercise, LINE_FREE, 0));
    const bool editable = is_free(&free_names, "coefficients");
    /* Moving a node is how a collocation method is edited. */
    const bool edited =
        cached_method_provenance(now->experiment.integrator.method)->edited ||
        (edit_has_nodes(workspace_method(given)) && edit_has_nodes(workspace_method(now)));
    if (!is_free(&free_names, "method") &&
        !methods_agree(workspace_method(now), workspace_method(given)) && !(editable && edited))
        text_add(out, editable ? "Edit the page's method, rather than choose another."
                               : "This exercise is about the page's own method.");
    else if (!is_free(&free_names, "problem"))
        check_problem(given->experiment.instance, now->experiment.instance, &free_names, out);
    if (out->length > 0)
        text_add(out, " `u` undoes a change; `Ctrl-T` restores the page.");
    strings_free(&free_names);
}

bool judge_goal(const Exercise *exercise, const Scene *setup, Workspace *workspace,
                Judgement *judgement, Pending *pending, Error *error) {
    const Evaluator evaluator = {workspace, &setup->bindings, pending, .strict = setup->checking};
    check_changes(exercise, setup->workspace, workspace, &judgement->remark);
    judgement->right = judgement->remark.length == 0;
    if (!judgement->right)
        text_add(&judgement->mistake, "changed a method or a problem that was to stay");
    const Line *goal = NULL;
    for (size_t i = 0; judgement->right && (goal = exercise_line(exercise, LINE_GOAL, i)); i++) {
        /* A student who is free to change the problem may have left its names behind. */
        if (!condition_test(&evaluator, &goal->body, &judgement->right, NULL, error) ||
            (!judgement->right &&
             !evaluate_text(&evaluator, &goal->remark, false, &judgement->remark, error))) {
            judgement->right = false;
            text_truncate(&judgement->remark, 0);
            text_printf(&judgement->remark, "This cannot be judged: %s.", error->message);
            text_printf(&judgement->mistake, "left a set-up in which %s cannot be tested",
                        goal->body.text);
            return !setup->checking;
        }
        if (!judgement->right)
            text_printf(&judgement->mistake, "did not reach %s", goal->body.text);
    }
    return true;
}
