#include "lesson/session.h"

#include "base/memory.h"
#include "base/names.h"
#include "lesson/kept.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

void scene_free(Scene *scene) {
    if (!scene)
        return;
    scene->workspace->overlays = scene->own_overlays;
    workspace_free(scene->workspace);
    bindings_free(&scene->bindings);
    text_free(&scene->commands);
    text_free(&scene->numbers);
    for (size_t i = 0; scene->recalled && i < scene->count; i++)
        free(scene->recalled[i].body.text);
    free(scene->recalled);
    free(scene->drawn);
    free((void *)scene->lines);
    free(scene);
}

void scene_add(Scene *scene, const Line *line) {
    scene->lines = RESIZE(const Line *, (void *)scene->lines, scene->count + 1);
    scene->lines[scene->count++] = line;
}

static void record_on(Session *session, size_t page, PageEvent event, size_t number) {
    const ProgressNote note = {event, page, number};
    if (session->mode != SESSION_STUDY)
        return;
    if (session->lesson->student && event > PAGE_SEEN && event <= PAGE_SOLVED &&
        session->progress->pages[page].best[number] == event)
        return; /* their answers are given again at every visit */
    progress_record(session->lesson, note, &session->trouble);
    progress_apply(session->progress, session->lesson, note, session->progress->age + 1);
}

static void record(Session *session, PageEvent event, size_t number) {
    record_on(session, session->page, event, number);
}

static void spend_numbers(Session *session) {
    if (!session->spent && session_is_drill(session))
        record(session, PAGE_SPENT, session->seed);
    session->spent = true;
}

void session_note(Session *session, PageEvent event) {
    if (session_exercise(session)->predicts)
        return;
    spend_numbers(session);
    if (!session_page(session)->test || event < PAGE_HELPED || session_withholds(session))
        record(session, event, session->question);
    else if (session->question + 1 == session_page(session)->exercise_count)
        for (size_t i = 0; i <= session->question; i++) /* a test is passed as a whole */
            record(session, event, i);
}

bool session_keeps_answers(const Session *session) {
    return session->mode == SESSION_STUDY && session->lesson->student;
}

Answer *session_given(const Session *session) {
    return hand_in_answer(&session->answers, session_page(session), session->question);
}

void session_amend(Session *session, Answer *answer) {
    const Answer *given = session_given(session);
    if (session_keeps_answers(session) && !session_exercise(session)->predicts &&
        !(given && given->closed && !answer_is_outdated(given))) {
        answer->key = exercise_key(session_page(session), session->question);
        answer->revision = given ? given->revision : 0;
        fingerprint_stamp(session->lesson, session->workspace->library, session->page,
                          session->question, answer);
        session->unsent = session->unsent || !given || !answers_agree(answer, given);
        string_replace(&session->unkept, answer->key);
        hand_in_put(&session->answers, answer);
    }
    answer_free(answer);
}

void session_keep(Session *session) {
    Answer *answer = session->unkept ? hand_in_find(&session->answers, session->unkept) : NULL;
    const Workspace *workspace = session->workspace;
    Error error;
    if (answer && !kept_store(session->lesson, workspace->library, answer, &error))
        error_set(&session->trouble,
                  "your answers are not being saved, so hand them in before you leave: %s",
                  error.message);
    else if (answer && answer->set_up.count > 0) /* which holds any edits of the method */
        cached_method_provenance(workspace->experiment.integrator.method)->unsaved = false;
    string_replace(&session->unkept, NULL);
}

/* An answer that was kept with no fingerprint is taken to be to the question as it stands. The log
 * goes by a question's number, and so has to be told when another has taken its place. */
static void settle_page(Session *session, size_t index) {
    const Lesson *lesson = session->lesson;
    const Page *page = &lesson->pages[index];
    bool begun = false;
    for (size_t i = 0; i < page->exercise_count; i++)
        begun = begun || hand_in_answer(&session->answers, page, i);
    for (size_t i = 0; begun && i < page->exercise_count; i++) {
        Answer *answer = hand_in_answer(&session->answers, page, i);
        if (answer && !answer_has_fingerprint(answer))
            fingerprint_stamp(lesson, session->workspace->library, index, i, answer);
        if (lesson->assignment && session->progress->pages[index].best[i] >= PAGE_ANSWERED &&
            (!answer || answer_is_outdated(answer)))
            record_on(session, index, PAGE_CHANGED, i);
    }
}

void session_recall(Session *session) {
    const Lesson *lesson = session->lesson;
    if (!session_keeps_answers(session))
        return;
    Error error;
    session_keep(session);
    if (!kept_recall(lesson, session->workspace->library, &session->answers, &error))
        session->trouble = error;
    for (size_t i = 0; i < lesson->count; i++)
        settle_page(session, i);
}

static void leave_question(Session *session) {
    session_keep(session);
    free(session->state.mistake);
    free(session->state.typed);
    free(session->state.first_remark);
    session->state = (PageState){0};
    passage_free(&session->passage);
}

/* Help that was had on an earlier visit still counts, unless the numbers are new. */
static void enter_question(Session *session, size_t question) {
    session->question = question;
    session->state.recall = true;
    session->state.aided =
        !session->fresh && session->progress->pages[session->page].owed[question] > 0;
}

static void leave_page(Session *session) {
    if (session->arrival != session->setup && session->arrival != session->outcome)
        scene_free(session->arrival);
    scene_free(session->setup);
    scene_free(session->outcome);
    session->setup = session->arrival = session->outcome = NULL;
    session->faulty = session->spent = session->retry = false;
    text_free(&session->prediction.words);
    leave_question(session);
}

static void take_lesson(Session *session, Lesson *lesson) {
    session->lesson = lesson;
    session->drafts = NEW(Draft, lesson->count);
    if (session->mode == SESSION_STUDY) {
        session->progress = progress_read(&lesson, 1);
    } else {
        session->progress = NEW(LessonProgress, 1);
        session->progress->pages = NEW(PageProgress, lesson->count);
    }
    session_recall(session);
}

static void drop_lesson(Session *session) {
    for (size_t i = 0; i < session->lesson->count; i++) {
        scene_free(session->drafts[i].setup);
        scene_free(session->drafts[i].work);
    }
    free(session->drafts);
    progress_free(session->progress, 1);
    lesson_free(session->lesson);
}

Session *session_new(Workspace *workspace, Lesson *lesson, SessionMode mode, size_t page) {
    Session *session = NEW(Session, 1);
    *session = (Session){workspace, .mode = mode, .seed = 1};
    session->library = library_sealed(workspace->library, lesson->path);
    take_lesson(session, lesson);
    /* One who has mistyped their ID would think that their work is lost. */
    const bool afresh = session_keeps_answers(session) && session->answers.count == 0;
    char *other = afresh && !session->trouble.message[0] ? kept_other_student(lesson) : NULL;
    if (other)
        error_set(&session->trouble, "\"%s\" starts afresh, but there are answers here for \"%s\"",
                  lesson->student, other);
    free(other);
    session_go(session, page);
    return session;
}

void session_free(Session *session) {
    if (!session)
        return;
    leave_page(session);
    drop_lesson(session);
    hand_in_free(&session->answers);
    library_free(&session->library);
    free(session);
}

Scene *session_new_scene(const Session *session, const Workspace *like) {
    Scene *scene = NEW(Scene, 1);
    scene->workspace = workspace_branch(like);
    scene->workspace->display = like->display;
    scene->workspace->library = &session->library;
    scene->own_overlays = scene->workspace->overlays;
    scene->workspace->overlays = session->workspace->overlays;
    if (session->setup) {
        scene->bindings = bindings_copy(&session->setup->bindings);
        text_add(&scene->numbers, text_string(&session->setup->numbers));
    }
    scene->seed = session->lesson->student ? 0 : session->seed;
    scene->secretive = session->lesson->assignment;
    scene->checking = session->mode == SESSION_VERIFY;
    return scene;
}

/* A page that repeats a set-up does not repeat its claims. */
static void add_setup(Scene *scene, const Page *page, bool claims) {
    for (size_t i = 0; i < page_preamble(page); i++) {
        const LineKind kind = page->lines[i].kind;
        if (kind == LINE_COMMAND || kind == LINE_DRAW || kind == LINE_LET ||
            (claims && kind == LINE_CHECK))
            scene_add(scene, &page->lines[i]);
    }
}

static void set_up(Session *session) {
    const Lesson *lesson = session->lesson;
    const size_t page = session->page;
    session->fresh =
        session_is_drill(session) && session->seed != session->progress->pages[page].spent;
    enter_question(session, 0);
    Workspace *fresh =
        workspace_new(&session->library, session->workspace->charset, &session->fault);
    session->faulty = !fresh;
    if (!fresh)
        return;
    session->setup = session->arrival = session_new_scene(session, fresh);
    workspace_free(fresh);
    add_setup(session->setup, &lesson->opening, page == 0);
    for (size_t i = lesson_first_of_setup(lesson, page); i <= page; i++)
        add_setup(session->setup, &lesson->pages[i], i == page);
    record(session, PAGE_SEEN, 0);
    if (session_page(session)->test) /* or its numbers could be tried out on another page */
        spend_numbers(session);
}

static void keep_draft(Session *session) {
    const Workspace *workspace = session->workspace;
    if (session->mode != SESSION_STUDY || !session->setup || session->arrival ||
        !session_is_asking(session) || session_exercise(session)->kind != EXERCISE_GOAL ||
        workspace_method(workspace) == workspace_method(session->setup->workspace))
        return;
    session->drafts[session->page] =
        (Draft){session->setup, session_new_scene(session, workspace), session->question,
                session->seed, session->state.aided || session->state.shown};
    session->setup = NULL;
}

void session_go(Session *session, size_t page) {
    const bool arriving = page != session->page || !session->setup;
    if (arriving)
        keep_draft(session);
    leave_page(session);
    session->page = page;
    session->restored = !arriving;
    const Draft draft = session->drafts[page];
    session->drafts[page] = (Draft){0};
    if (draft.setup) {
        session->setup = draft.setup;
        session->arrival = draft.work;
        session->question = draft.question;
        session->seed = draft.seed;
        session->state.aided = draft.aided;
        record(session, PAGE_SEEN, 0);
        return;
    }
    if (session->mode == SESSION_STUDY && page_line(session_page(session), LINE_DRAW) &&
        (arriving || session_page(session)->test))
        session->seed = session->progress->pages[page].spent % SCENE_SEEDS + 1;
    set_up(session);
}

/* Adds the first `count` lines of a page, without the words that are only read. */
static void add_script(const Page *page, size_t count, Text *out) {
    for (size_t i = 0; i < count; i++) {
        const Line *line = &page->lines[i];
        const bool words = line->kind == LINE_ASK || line->kind == LINE_PREDICT ||
                           line->kind == LINE_HINT || line->kind == LINE_WORK;
        if (!line_is_text(line) && line->kind != LINE_WHY && line->kind != LINE_RECAP)
            text_printf(out, "%d %s\n", (int)line->kind, words ? "" : line->body.text);
    }
}

/* All that the state of a page depends on. The caller frees it. */
static char *script_of(const Lesson *lesson, size_t index) {
    Text script = {0};
    text_add(&script, lesson->student || lesson->pages[index].test ? lesson->pages[index].key : "");
    add_script(&lesson->opening, lesson->opening.count, &script);
    for (size_t i = lesson_first_of_setup(lesson, index); i <= index; i++) {
        const Page *page = &lesson->pages[i];
        add_script(page, i < index ? page_preamble(page) : page->count, &script);
    }
    return text_take(&script);
}

/* Finds what has become of a page, and returns whether it plays as it did. */
static bool follow_page(const Lesson *old, size_t was, const Lesson *lesson, size_t *page) {
    *page = size_min(was, lesson->count - 1);
    for (size_t i = 0; i < lesson->count; i++)
        *page = strcmp(lesson->pages[i].key, old->pages[was].key) == 0 ? i : *page;
    char *before = script_of(old, was), *after = script_of(lesson, *page);
    const bool same = strcmp(before, after) == 0;
    free(before);
    free(after);
    return same;
}

/* A scene that has been played never looks at its lines again, so it can outlive its lesson. */
bool session_reload(Session *session, Lesson *lesson) {
    Session old = *session;
    size_t page = 0;
    const bool kept = follow_page(old.lesson, old.page, lesson, &page) && !session->arrival &&
                      !session->state.due && !session->faulty;
    session_keep(session);
    if (!kept)
        leave_page(session);
    take_lesson(session, lesson);
    for (size_t i = 0, moved = 0; i < old.lesson->count; i++) {
        if (old.drafts[i].setup && follow_page(old.lesson, i, lesson, &moved) && moved != page &&
            !session->drafts[moved].setup) {
            session->drafts[moved] = old.drafts[i];
            old.drafts[i] = (Draft){0};
        }
    }
    drop_lesson(&old);
    session->page = page;
    if (kept && !answer_is_outdated(session_given(session)))
        return true;
    leave_page(session); /* or it would be restored, without the student's set-up */
    session_go(session, page);
    return false;
}

void session_redraw(Session *session) {
    leave_page(session);
    session->seed = session->seed % SCENE_SEEDS + 1;
    set_up(session);
}

bool session_is_drill(const Session *session) {
    if (session->lesson->student)
        return false;
    for (size_t i = lesson_first_of_setup(session->lesson, session->page); i <= session->page; i++)
        if (page_line(&session->lesson->pages[i], LINE_DRAW))
            return true;
    return page_line(&session->lesson->opening, LINE_DRAW);
}

bool session_may_skip(const Session *session) {
    return session_withholds(session) && session_is_asking(session) &&
           session_exercise(session)->kind != EXERCISE_GOAL &&
           session->question + 1 < session_page(session)->exercise_count;
}

Onward session_onward(const Session *session) {
    const Page *page = session_page(session);
    const bool retry =
        session->retry && session->mode == SESSION_STUDY && session_is_drill(session);
    if (session->faulty)
        return ONWARD_PAGE;
    if (session->state.failed || (retry && page->test && session->state.solved))
        return ONWARD_RETRY;
    if (session_is_asking(session) || session->arrival)
        return ONWARD_NOWHERE;
    if (session->question + 1 < page->exercise_count)
        return ONWARD_QUESTION;
    return retry ? ONWARD_RETRY : ONWARD_PAGE;
}

void session_next_question(Session *session) {
    if (!session_exercise(session)->predicts)
        text_free(&session->prediction.words);
    scene_free(session->setup);
    session->setup = session->outcome;
    session->outcome = NULL;
    leave_question(session);
    enter_question(session, session->question + 1);
}

/* The exercise whose answer is to be guarded: the one that is open, or else the one to come. */
static const Exercise *guarded(const Session *session) {
    if (!session || session->mode == SESSION_PRESENT || session->faulty)
        return NULL;
    const Exercise *exercise = session_exercise(session) + session->state.solved;
    return exercise->kind == EXERCISE_NONE ||
                   (session->state.solved && session_onward(session) == ONWARD_RETRY)
               ? NULL
               : exercise;
}

/* Its own line of this kind; or else the page's, which does not bind a goal. */
static const Line *guard_line(const Session *session, LineKind kind) {
    const Exercise *exercise = guarded(session);
    const Line *own = exercise ? exercise_line(exercise, kind, 0) : NULL;
    return own || !exercise || exercise->kind == EXERCISE_GOAL
               ? own
               : page_line(session_page(session), kind);
}

bool session_is_locked(const Session *session) {
    const Exercise *exercise = guarded(session);
    return exercise && (exercise->predicts || session_page(session)->test ||
                        guard_line(session, LINE_LOCK) || guard_line(session, LINE_HIDE));
}

const char *session_lock_term(const Session *session) {
    return session->state.solved        ? "until after the next question"
           : session_withholds(session) ? "for this question"
                                        : "until you have answered";
}

static bool is_spared(const Session *session, const char *name) {
    Strings spared = line_items(guard_line(session, LINE_LOCK));
    const bool found = strings_contain(&spared, name);
    strings_free(&spared);
    return found;
}

bool session_permits(const Session *session, const char *name, const char *arguments,
                     Error *error) {
    static const char *const harmless[] = {"page",     "answer", "hint",   "solution", "lesson",
                                           "review",   "define", "help",   "quit",     "theme",
                                           "graphics", "save",   "hand-in"};
    if (!session_is_locked(session) || is_spared(session, name))
        return true;
    for (size_t i = 0; i < COUNT_OF(harmless); i++)
        if (strcmp(name, harmless[i]) == 0)
            return true;
    const Scene *scene = session->outcome ? session->outcome : session->setup;
    if ((strcmp(name, "view") == 0 || strcmp(name, "list") == 0) &&
        (names_match(arguments, view_name(VIEW_LESSONS)) ||
         names_match(arguments, view_name(scene->workspace->display.view))))
        return true;
    return error_set(error, "locked %s, as it could give the answer away",
                     session_lock_term(session));
}

Veil session_veil(const Session *session) {
    if (!session_is_locked(session))
        return VEIL_NONE;
    const Line *hide = guard_line(session, LINE_HIDE);
    if (hide ? strcmp(hide->body.text, "view") == 0 : session_page(session)->test)
        return VEIL_VIEW;
    if (hide && strcmp(hide->body.text, "order") == 0)
        return VEIL_ORDER;
    return is_spared(session, "readouts") ? VEIL_NONE : VEIL_READOUTS;
}

void session_answer(Session *session, const char *typed) {
    string_replace(&session->state.typed, typed);
    session->state.hint_last = session->state.repeated = false;
    session->state.unjudged = true;
}

void session_hint(Session *session) {
    if (!session->state.aided)
        session_note(session, PAGE_MISSED);
    session->state.aided = true;
    session->state.hints++;
    session->state.hint_last = true;
}

static void show_work(Session *session, size_t lines) {
    const size_t all = exercise_count(session_exercise(session), LINE_WORK);
    PageState *state = &session->state;
    if (!state->shown)
        session_note(session, PAGE_SHOWN);
    Answer *given = session_given(session);
    if (given && session->mode == SESSION_STUDY && !answer_is_outdated(given)) {
        given->closed = true;
        string_replace(&session->unkept, given->key);
    } else {
        session_amend(session, &(Answer){.closed = true});
    }
    session_keep(session);
    state->shown = session->retry = true;
    state->hints = 0;
    state->worked = size_min(lines, all);
    if (state->worked == all)
        session_answer_wrongly(session, NULL);
}

void session_work(Session *session) {
    show_work(session, session->state.worked + 1);
}

void session_solve(Session *session) {
    show_work(session, SIZE_MAX);
}

bool session_check_solution(const Session *session, Error *error) {
    const Exercise *exercise = session_exercise(session);
    const Line *solution = exercise_line(exercise, LINE_SOLUTION, 0);
    return session->state.solved ||
           error_at(error, (solution ? solution : exercise->lines)->body.place,
                    "the solution does not pass: %s",
                    session->passage.blocks[session->passage.count - 1].text);
}

void session_answer_wrongly(Session *session, const Line *wrong) {
    session->state.due = true;
    session->state.wrong_answer = wrong;
    session->state.hint_last = false;
}

void session_add_text(const Session *session, BlockKind first, Text *out) {
    Passage part = session->passage; /* borrowed */
    for (; part.count > 0 && part.blocks[0].kind < first; part.count--)
        part.blocks++;
    Passage rows = passage_wrap(&part, PASSAGE_WIDTH, session->workspace->charset, false);
    if (first == BLOCK_PROSE)
        text_printf(out, "== %s\n", session_page(session)->title);
    passage_to_text(&rows, out);
    passage_free(&rows);
}
