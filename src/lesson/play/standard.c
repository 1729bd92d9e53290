#include "lesson/play/standard.h"

#include "base/memory.h"
#include "lesson/judge.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The terms of a sum are printed to four digits, and may partly cancel. */
static const double SUM_TOLERANCE = 0.01;
static const double SUM_ROUNDING = 1e-12;

/* NaN unless this side of an equation is plain arithmetic. */
static double value_of_side(const Session *session, char *side) {
    const Evaluator evaluator = {session->setup->workspace, &(Bindings){0}, &(Pending){0},
                                 .student = true};
    side = string_trim(side);
    if (string_ends_with(side, ".") || string_ends_with(side, ","))
        side[strlen(side) - 1] = '\0';
    const bool named = strcmp(side, "e") == 0 ||
                       strpbrk(side, "abcdfghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    double value = NAN;
    Error ignored;
    return !named && evaluate_value(&evaluator, &(Quote){side, .place = {1, 1}}, &value, &ignored)
               ? value
               : NAN;
}

static bool check_sums(const Session *session, const char *text, Place place, Error *error) {
    Strings sides = strings_split(text, '=');
    double left = NAN;
    bool ok = true;
    for (size_t i = 0; ok && i < sides.count; i++) {
        const double right = value_of_side(session, sides.items[i]);
        if (fabs(left - right) > SUM_TOLERANCE * fabs(right) + SUM_ROUNDING)
            ok = error_at(error, place, "in \"%s\", one side is %g and the next is %g", text, left,
                          right);
        left = right;
    }
    strings_free(&sides);
    return ok;
}

bool standard_check_work(const Session *session, Error *error) {
    const Exercise *exercise = session_exercise(session);
    const char *text = NULL;
    const Line *line = NULL;
    for (size_t i = 0, count = 0; i < session->passage.count && count < session->state.worked;
         i++) {
        if (session->passage.blocks[i].kind != BLOCK_WORK)
            continue;
        text = session->passage.blocks[i].text;
        line = exercise_line(exercise, LINE_WORK, count++);
        if (!check_sums(session, text, line->body.place, error))
            return false;
    }
    if (!line || exercise->kind != EXERCISE_VALUE)
        return true;
    Judgement judgement = {0};
    const bool ok =
        judge_answer(exercise, session->setup, text, &judgement, &(Pending){0}, error) &&
        (judgement.right ||
         error_at(error, line->body.place, "the working must end with \"= ANSWER\": %s",
                  text_string(&judgement.remark)));
    judgement_free(&judgement);
    return ok;
}

bool standard_check_lock(const Session *session, const CommandTable *table, Error *error) {
    const Exercise *exercise = session_exercise(session);
    const Line *lock = exercise_line(exercise, LINE_LOCK, 0);
    lock = lock ? lock : page_line(session_page(session), LINE_LOCK);
    Strings spared = line_items(lock);
    bool ok = true;
    for (size_t i = 0; ok && lock && i < spared.count; i++) {
        const char *name = spared.items[i];
        if (*name && strcmp(name, "keys") != 0 && strcmp(name, "readouts") != 0 &&
            !command_find(table, name))
            ok = error_at(error, lock->body.place, "there is no command \"%s\"", name);
    }
    strings_free(&spared);
    if (!ok || exercise->kind != EXERCISE_GOAL)
        return ok;
    const Quote *solution = &exercise_line(exercise, LINE_SOLUTION, 0)->body;
    Strings lines = strings_split(solution->text, ';');
    for (size_t i = 0; ok && i < lines.count; i++) {
        const char *line = string_trim(lines.items[i]);
        const Command *command = command_of_line(table, line);
        if (command && !session_permits(session, command->name, command_arguments(line), error))
            ok = error_at(error, solution->place, "the task needs \"%s\", which is locked",
                          command->name);
    }
    strings_free(&lines);
    return ok;
}

static const char *gap_in(const Page *page, size_t index) {
    const Exercise *exercise = &page->exercises[index];
    if (exercise->predicts)
        return NULL;
    if (!exercise_line(exercise, LINE_WORK, 0))
        return "this exercise has no worked solution";
    if (!page->test && !exercise_line(exercise, LINE_HINT, 0))
        return "this exercise has no hint";
    const bool builds = exercise_line(exercise, LINE_FREE, 0);
    return exercise->kind == EXERCISE_GOAL && index == 0 && !builds
               ? "this task has no prediction before it"
               : NULL;
}

size_t standard_list_gaps(const Lesson *lesson, Text *out) {
    size_t count = 0;
    bool closed = false;
    for (size_t i = 0; i < lesson->count; i++) {
        const Page *page = &lesson->pages[i];
        closed = page->exercise_count > 0 ? page->test : closed;
        for (size_t j = 0; j < page->exercise_count; j++) {
            const char *gap = gap_in(page, j);
            const Place place = page->exercises[j].lines->body.place;
            if (gap)
                text_printf(out, "%s:%zu:%zu: page %zu, \"%s\": %s\n", lesson->path, place.line,
                            place.column, i + 1, page->title, gap);
            count += gap != NULL;
        }
    }
    if (closed || !*lesson->number)
        return count;
    text_printf(out, "%s: there is no closing test\n", lesson->path);
    return count + 1;
}
