#include "lesson/play/tutor.h"

#include "base/clock.h"
#include "base/memory.h"
#include "command/snapshot.h"
#include "lesson/judge.h"
#include "lesson/play/play.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Gives the solution, or the wrong answer, that is due. */
static bool act_for_student(Session *session, Pending *pending) {
    const Exercise *exercise = session_exercise(session);
    const Line *wrong = session->state.wrong_answer;
    if (exercise->kind == EXERCISE_GOAL) {
        session->arrival = session_new_scene(session, session->setup->workspace);
        scene_add(session->arrival, wrong ? wrong : exercise_line(exercise, LINE_SOLUTION, 0));
        session->state.due = false;
        session->state.tried = true;
        return true;
    }
    Text typed = {0};
    const bool ok =
        judge_add_typed(exercise, session->setup, wrong, &typed, pending, &session->fault);
    session->state.due = pending->needs != 0;
    session_answer(session, text_string(&typed));
    text_free(&typed);
    return ok;
}

/* Gives again what the student answered before, or handed in. So a right answer stays, and the next
 * question starts from the same state as it will in marking. Restoring drops a set-up that missed.
 */
static void recall(Session *session) {
    const Answer *answer = session_given(session);
    PageState *state = &session->state;
    const bool goal = session_exercise(session)->kind == EXERCISE_GOAL;
    state->recall = false;
    if (!answer || !session_is_asking(session) || state->typed || state->due)
        return;
    if (!goal && answer->typed && !answer->changed.chosen) {
        session_answer(session, answer->typed);
        state->repeated = true;
    }
    if (!goal || answer->set_up.count == 0 ||
        (session->restored && (answer->missed || answer->closed || answer_is_outdated(answer))))
        return;
    Scene *scene = session->arrival = session_new_scene(session, session->setup->workspace);
    scene->recalled = NEW(Line, answer->set_up.count);
    for (size_t i = 0; i < answer->set_up.count; i++) {
        scene->recalled[i] =
            (Line){LINE_COMMAND, .body = {string_copy(answer->set_up.items[i]), .place = {1, 1}}};
        scene_add(scene, &scene->recalled[i]);
    }
}

/* Notes the student's latest try, for handing in. A goal's changes with every key, so it goes to
 * the disk only once it is met or left. An answer to an older version of the question stays so
 * until it is found right, or is typed again: a goal's tries go on from the old set-up. */
static void note_try(Session *session, bool right) {
    const bool goal = session_exercise(session)->kind == EXERCISE_GOAL;
    const PageState *state = &session->state;
    const bool tried = goal ? state->tried || right : state->unjudged && *state->typed;
    if (!tried || !session_keeps_answers(session) ||
        ((goal || state->repeated) && !right && answer_is_outdated(session_given(session))))
        return;
    const Text *numbers = &session->setup->numbers;
    Answer answer = {.numbers = numbers->length > 0 ? string_copy(text_string(numbers)) : NULL,
                     .typed = goal ? NULL : unicode_one_line(state->typed),
                     .missed = !right};
    Strings commands = goal ? snapshot_commands(session->workspace) : (Strings){0};
    if (goal)
        strings_add(&answer.set_up, "reset");
    for (size_t i = 0; i < commands.count; i++)
        strings_add(&answer.set_up, commands.items[i]);
    strings_free(&commands);
    session_amend(session, &answer);
    if (right || !goal)
        session_keep(session);
}

static bool arrive(Session *session, const CommandTable *table, Pending *pending) {
    Scene *scene = session->arrival;
    scene->workspace->live = session->workspace->live;
    const bool played = play_scene(scene, table, pending, &session->fault);
    if (!played && !scene->recalled)
        return false;
    if (!played) /* the fault is not the lesson's, so the page is asked afresh */
        error_set(&session->trouble, "the set-up that was given cannot be brought back: %s",
                  session->fault.message);
    if (pending->needs)
        return true;
    session->state.tried = session->state.tried || (played && scene->recalled);
    if (played &&
        (scene != session->outcome || exercise_line(session_exercise(session), LINE_THEN, 0)))
        workspace_stage(session->workspace, scene->workspace);
    if (scene != session->setup && scene != session->outcome)
        scene_free(scene);
    session->arrival = NULL;
    return true;
}

/* Takes the passage over. */
static void publish(Session *session, Passage passage) {
    Text old = {0}, new = {0};
    passage_to_text(&session->passage, &old);
    passage_to_text(&passage, &new);
    session->edition += strcmp(text_string(&old), text_string(&new)) != 0;
    text_free(&old);
    text_free(&new);
    passage_free(&session->passage);
    session->passage = passage;
}

/* The outcome may take a while, and a reply to an earlier try would be read as the verdict. */
static void withdraw_replies(Session *session) {
    Passage kept = {0};
    for (size_t i = 0; i < session->passage.count; i++) {
        const Block *block = &session->passage.blocks[i];
        if (block->kind != BLOCK_REPLY)
            passage_add(&kept, block->kind, block->role, block->label, block->text);
    }
    if (kept.count > 0)
        passage_add(&kept, BLOCK_REPLY, ROLE_PLAIN, "", "Computing…");
    publish(session, kept);
}

static void succeed(Session *session) {
    const Exercise *exercise = session_exercise(session);
    session->state.solved = true;
    session->state.failed = false;
    withdraw_replies(session);
    if (!session->state.shown && !session->state.skipped)
        session_note(session, session->state.aided ? PAGE_HELPED : PAGE_SOLVED);
    session->outcome = session->arrival = session_new_scene(
        session, exercise->kind == EXERCISE_GOAL ? session->workspace : session->setup->workspace);
    for (const Line *line = exercise->lines; line < exercise->lines + exercise->count; line++)
        if (line->kind == LINE_THEN || line->kind == LINE_LET || line->kind == LINE_CHECK)
            scene_add(session->outcome, line);
}

static bool judge(Session *session, Judgement *judgement, Pending *pending) {
    const Exercise *exercise = session_exercise(session);
    PageState *state = &session->state;
    const char *typed = state->typed;
    Error *fault = &session->fault;
    if (exercise->kind != EXERCISE_GOAL)
        return !typed || judge_answer(exercise, session->setup, typed, judgement, pending, fault);
    if (!judge_goal(exercise, session->setup, session->workspace, judgement, pending, fault))
        return false;
    if (state->first_serials == 0)
        state->first_serials = session->workspace->serials;
    state->tried = state->tried || typed || state->first_serials != session->workspace->serials;
    if (pending->needs) {
        note_try(session, false); /* the student need not wait to see what comes of it */
        return true;
    }
    const char *remark = text_string(&judgement->remark);
    if (!state->first_remark)
        state->first_remark = string_copy(remark);
    state->tried = state->tried || strcmp(state->first_remark, remark) != 0;
    return true;
}

typedef struct {
    Session *session;
    Passage passage;
    Pending *pending;
} Composer;

/* Adds the block, with any line of the page after its text. The values come from the scene. */
static bool add(Composer *composer, const Scene *scene, Block block, const Line *line) {
    const Evaluator evaluator = scene_evaluator(scene, composer->pending);
    Text text = {0};
    text_add(&text, block.text ? block.text : "");
    const bool ok =
        !line || evaluate_text(&evaluator, &line->body, false, &text, &composer->session->fault);
    passage_add(&composer->passage, block.kind, block.role, block.label ? block.label : "",
                text_string(&text));
    text_free(&text);
    return ok;
}

static bool compose_question(Composer *composer) {
    Session *session = composer->session;
    const Exercise *exercise = session_exercise(session);
    const Line *recap = exercise_line(exercise, LINE_RECAP, 0);
    const Evaluator evaluator = scene_evaluator(session->setup, composer->pending);
    Text start = {0};
    bool ok = !recap || evaluate_text(&evaluator, &recap->body, false, &start, &session->fault);
    text_printf(&start, "%s%s", recap ? " " : "", exercise->predicts ? "Predict: " : "");
    ok = ok && add(composer, session->setup, (Block){BLOCK_ASK, ROLE_KEY, "▶ ", start.data},
                   exercise->lines);
    text_free(&start);
    return ok;
}

static bool compose_page(Composer *composer) {
    const Session *session = composer->session;
    const Page *page = session_page(session);
    const Exercise *exercise = session_exercise(session);
    bool ok = true;
    for (const Line *line = page->lines; ok && line && line < page->lines + page->count; line++)
        if (line_is_text(line))
            ok = add(composer, session->setup,
                     (Block){.kind = line->kind == LINE_PROSE ? BLOCK_PROSE : BLOCK_FORMULA}, line);
    if (ok && exercise->kind != EXERCISE_NONE)
        ok = compose_question(composer);
    const Line *line = NULL;
    for (size_t i = 0; ok && (line = exercise_choice(exercise, i)); i++) {
        char letter[] = {' ', ' ', (char)('a' + i), ')', ' ', '\0'};
        if (!session->state.solved || line->kind == LINE_RIGHT)
            ok = add(composer, session->setup, (Block){BLOCK_CHOICE, ROLE_KEY, letter, NULL}, line);
    }
    for (size_t i = 0; ok && i < session->state.worked; i++) {
        char number[32];
        snprintf(number, sizeof number, "%zu. ", i + 1);
        ok = add(composer, session->setup, (Block){BLOCK_WORK, ROLE_ACCENT, number, NULL},
                 exercise_line(exercise, LINE_WORK, i));
    }
    return ok;
}

static bool compose_success(Composer *composer) {
    const Session *session = composer->session;
    const Exercise *exercise = session_exercise(session);
    const bool shown = session->state.shown;
    const Evaluator evaluator = scene_evaluator(session->setup, composer->pending);
    Text start = {0};
    bool ok = true;
    if (exercise->kind == EXERCISE_VALUE) {
        text_printf(&start, "%s. ", session->state.typed);
    } else if (exercise->kind == EXERCISE_GOAL && shown) {
        text_add(&start, "`:");
        ok = evaluate_text(&evaluator, &exercise_line(exercise, LINE_SOLUTION, 0)->body, false,
                           &start, &composer->session->fault);
        text_add(&start, "`. ");
    }
    const Forecast *prediction = &session->prediction;
    if (prediction->words.length > 0)
        passage_add(&composer->passage, BLOCK_WORK, prediction->right ? ROLE_GOOD : ROLE_WARNING,
                    prediction->right ? "As you predicted: " : "You wrongly predicted: ",
                    text_string(&prediction->words));
    if (start.length == 0 && !exercise_line(exercise, LINE_WHY, 0))
        text_add(&start, shown ? "the choice that is left above." : "Right.");
    if (session_page(session)->test && !shown && session_onward(session) == ONWARD_PAGE)
        text_add(&start, "The test is passed. ");
    char *label = shown ? "Solution: " : exercise->kind == EXERCISE_VALUE ? "✓ Right: " : "✓ ";
    ok = ok && add(composer, session->outcome, (Block){BLOCK_REPLY, ROLE_GOOD, label, start.data},
                   exercise_line(exercise, LINE_WHY, 0));
    text_free(&start);
    return ok;
}

/* An assignment does not say whether a choice is right, or it could be found by trying them all. */
static bool is_unspoken(const Session *session) {
    const Exercise *exercise = session_exercise(session);
    return session_withholds(session) && exercise->kind == EXERCISE_CHOICE && !exercise->predicts;
}

static bool compose_replies(Composer *composer, const Judgement *judgement) {
    const Session *session = composer->session;
    const PageState *state = &session->state;
    const Exercise *exercise = session_exercise(session);
    const bool goal = exercise->kind == EXERCISE_GOAL;
    if (state->solved)
        return compose_success(composer);
    if (state->hints > 0 && (goal || state->hint_last)) {
        const size_t count = exercise_count(exercise, LINE_HINT);
        const size_t index = (state->hints - 1) % count;
        char label[64] = "Hint: ";
        if (count > 1)
            snprintf(label, sizeof label, "Hint %zu of %zu: ", index + 1, count);
        if (!add(composer, session->setup, (Block){BLOCK_REPLY, ROLE_ACCENT, label, NULL},
                 exercise_line(exercise, LINE_HINT, index)))
            return false;
    }
    if (is_unspoken(session) && state->typed && !state->hint_last && !judgement->unreadable) {
        char *words =
            string_printf("%s. You may change it. It is judged when it is marked.", state->typed);
        passage_add(&composer->passage, BLOCK_REPLY, ROLE_ACCENT, "Your answer: ", words);
        free(words);
    } else if (goal ? state->tried : state->typed && !state->hint_last)
        passage_add(&composer->passage, BLOCK_REPLY, ROLE_WARNING,
                    goal                    ? "Not yet: "
                    : judgement->unreadable ? "That cannot be read: "
                                            : "✗ ",
                    text_string(&judgement->remark));
    if (answer_is_outdated(session_given(session)))
        passage_add(&composer->passage, BLOCK_REPLY, ROLE_WARNING, "Changed: ",
                    goal && !session->restored
                        ? "this was edited after you answered. `Ctrl-T` drops your old set-up."
                        : "this was edited after you answered. Answer it again.");
    if (state->failed && state->worked == 0)
        passage_add(&composer->passage, BLOCK_REPLY, ROLE_PLAIN, "",
                    "A test has one try. See the solution, or go on to new numbers.");
    return true;
}

/* The page is shown as soon as its own text is ready, even if its goal cannot be judged yet. */
static bool compose(Session *session, const Judgement *judgement, Pending *pending) {
    Pending own = {0};
    Composer composer = {session, .pending = &own};
    const bool ok =
        compose_page(&composer) && (pending->needs || compose_replies(&composer, judgement));
    if (ok && !own.needs && (!pending->needs || session->passage.count == 0))
        publish(session, composer.passage);
    else
        passage_free(&composer.passage);
    *pending = own.needs ? own : *pending;
    return ok;
}

/* Any prediction that can be read is taken, and the student goes on to see for themselves. */
static bool take_prediction(Session *session, Judgement *judgement, Pending *pending) {
    const Exercise *exercise = session_exercise(session);
    const char *typed = session->state.typed;
    const Line *choice = exercise_choice(exercise, (size_t)(tolower((unsigned char)*typed) - 'a'));
    const Evaluator evaluator = scene_evaluator(session->setup, pending);
    Text *words = &session->prediction.words;
    text_truncate(words, 0);
    text_add(words, choice ? "" : typed);
    if (choice && !evaluate_text(&evaluator, &choice->body, false, words, &session->fault))
        return false;
    text_printf(words, ". %s", text_string(&judgement->remark));
    session->prediction.right = judgement->right;
    judgement->right = true;
    return true;
}

/* Draws the consequences of an answer that has just been judged. */
static bool take_answer(Session *session, Judgement *judgement, Pending *pending) {
    PageState *state = &session->state;
    const Exercise *exercise = session_exercise(session);
    const bool counts = state->unjudged && !judgement->unreadable && !state->shown &&
                        exercise->kind != EXERCISE_GOAL && session->mode != SESSION_VERIFY &&
                        !is_unspoken(session);
    judgement->right = judgement->right && !is_unspoken(session);
    string_replace(&state->mistake, text_string(&judgement->mistake));
    state->listed = judgement->listed;
    if (!judgement->unreadable || !answer_is_given(session_given(session)))
        note_try(session, judgement->right);
    if (state->unjudged && !judgement->unreadable && is_unspoken(session) &&
        !answer_is_outdated(session_given(session)))
        session_note(session, PAGE_ANSWERED);
    state->unjudged = false;
    if (counts && exercise->predicts)
        return take_prediction(session, judgement, pending);
    if (counts && !judgement->right) {
        session_note(session, PAGE_MISSED);
        state->aided = true;
        state->failed = session_page(session)->test && session->mode == SESSION_STUDY &&
                        session_is_drill(session);
    }
    return true;
}

/* Goes on until nothing is left to do, or work is pending. */
static bool advance(Session *session, const CommandTable *table, Pending *pending) {
    bool ok = true;
    while (ok && !pending->needs && (session->arrival || session->state.due))
        ok = session->arrival ? arrive(session, table, pending) : act_for_student(session, pending);
    if (!ok || pending->needs)
        return ok;
    const PageState *state = &session->state;
    if (state->solved && (state->skipped || (session_exercise(session)->predicts && !state->shown)))
        session_next_question(session);
    if (state->recall) {
        recall(session);
        return advance(session, table, pending);
    }
    Judgement judgement = {.right = state->skipped};
    ok = !session_is_asking(session) || state->skipped ||
         (judge(session, &judgement, pending) &&
          (pending->needs || take_answer(session, &judgement, pending)));
    if (ok && judgement.right && !pending->needs) {
        succeed(session);
        ok = advance(session, table, pending);
    } else if (ok) {
        ok = compose(session, &judgement, pending);
    }
    judgement_free(&judgement);
    return ok;
}

static bool work(Session *session, const CommandTable *table, double seconds) {
    const double deadline = clock_seconds() + seconds;
    while (!session->faulty) {
        Pending pending = {0};
        session->faulty = !advance(session, table, &pending);
        if (!session->faulty && !pending.needs)
            return true;
        if (!session->faulty &&
            !workspace_work(pending.workspace, pending.needs, deadline - clock_seconds()))
            return false;
    }
    Text words = {0};
    Passage passage = {0};
    error_in_source(&session->fault, session->lesson->path);
    error_describe(&session->fault, &words);
    passage_add(&passage, BLOCK_REPLY, ROLE_BAD, "This page has a fault: ", text_string(&words));
    publish(session, passage);
    text_free(&words);
    return true;
}

/* A lock hides the verdict only between times, so that the scenes do not inherit that. */
bool tutor_work(Session *session, const CommandTable *table, double seconds) {
    Display *display = &session->workspace->display;
    if (session->veils_verdict)
        display->hides_verdict = false;
    const bool done = work(session, table, seconds);
    session->veils_verdict = !display->hides_verdict && session_veil(session) != VEIL_NONE;
    display->hides_verdict = display->hides_verdict || session->veils_verdict;
    return done;
}

void tutor_catch_up(Session *session, const CommandTable *table) {
    if (session && session->lesson->student)
        tutor_work(session, table, session->workspace->live ? 0 : (double)INFINITY);
}
