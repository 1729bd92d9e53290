#include "lesson/play/verify.h"

#include "base/clock.h"
#include "base/memory.h"
#include "explain/text_array.h"
#include "lesson/play/standard.h"
#include "lesson/play/tutor.h"
#include "lesson/variant.h"

#include <stdlib.h>
#include <string.h>

enum { LEAST_VARIANTS = SCENE_SEEDS / 2 };

/* Of one page. So many IDs miss one of so many variants with a chance below 1e-30. */
enum { MOST_VARIANTS = 250, MOST_IDS = 20000 };

static bool is_spelled(const char *text, Place place, Error *error) {
    for (const char *at = text; *at;) {
        const char *start = at;
        Text one = {0}, ascii = {0};
        unicode_add(&one, unicode_next(&at));
        unicode_add_shown(&ascii, text_string(&one), CHARSET_ASCII);
        const bool lost = *start != '?' && strcmp(text_string(&ascii), "?") == 0;
        text_free(&one);
        text_free(&ascii);
        if (lost)
            return error_at(error, place, "\"%.*s\" has no ASCII spelling: use another symbol",
                            (int)(at - start), start);
    }
    return true;
}

static bool is_legible(const Block *block, Place place, Error *error) {
    size_t marks = 0;
    for (const char *at = block->text; *at; at++)
        marks += *at == '`';
    if (marks % 2 == 1)
        return error_at(error, place, "a ` is not closed in \"%.40s…\"", block->text);
    Strings rows = text_array_draw(block->text, CHARSET_UNICODE);
    size_t width = 0;
    for (size_t i = 0; i < rows.count; i++)
        width = size_max(width, unicode_width(rows.items[i]));
    strings_free(&rows);
    if (block->kind == BLOCK_FORMULA && width > PASSAGE_WIDTH + marks)
        return error_at(error, place, "a formula is wider than %d columns", PASSAGE_WIDTH);
    return is_spelled(block->text, place, error);
}

static size_t count_rows(const Passage *passage, BlockKind first, Charset charset) {
    Passage rows = passage_wrap(passage, PASSAGE_WIDTH, charset, false);
    size_t count = 0;
    for (size_t i = 0; i < rows.count; i++)
        count += rows.blocks[i].kind >= first;
    passage_free(&rows);
    return count;
}

/* Whether the text can be read at 80×24 without scrolling, from the first block of this kind on. */
static bool is_in_sight(const Passage *passage, BlockKind first, Place place, Error *error) {
    for (size_t i = 0; i < passage->count; i++)
        if (!is_legible(&passage->blocks[i], place, error))
            return false;
    const size_t rows = count_rows(passage, first, CHARSET_UNICODE);
    const size_t ascii = count_rows(passage, first, CHARSET_ASCII);
    const char *subject = first == BLOCK_PROSE ? "the page"
                          : first == BLOCK_ASK ? "with the question, this"
                                               : "this";
    if (rows > PASSAGE_ROWS)
        return error_at(error, place, "%s takes %zu rows at 80×24, where %d are in sight", subject,
                        rows, PASSAGE_ROWS);
    return ascii <= PASSAGE_ROWS ||
           error_at(error, place, "in ASCII %s takes %zu rows at 80×24, where %d are in sight",
                    subject, ascii, PASSAGE_ROWS);
}

static bool has_run(const Session *session, Place place, Error *error) {
    const Result *result = &session->workspace->result;
    const Page *page = session_page(session);
    if (result_has_run_well(result))
        return true;
    /* A page that tests how its run ends may mean it to fail. */
    for (const Line *line = page->lines; line && line < page->lines + page->count; line++)
        if ((line->kind == LINE_CHECK || line->kind == LINE_GOAL) &&
            (strstr(line->body.text, "not finished") || strstr(line->body.text, "verdict is")))
            return true;
    if (result->refused)
        return error_at(error, place, "the run cannot start: %s", result->refusal.message);
    return error_at(error, place,
                    "the run fails before the end; if it is meant to, add \"check: not finished\"");
}

/* No wrong answer need have drawn these out, so their names are tested here. */
static bool verify_remarks(const Session *session, Error *error) {
    const Line *goal = NULL;
    bool ok = true;
    for (size_t i = 0; ok && (goal = exercise_line(session_exercise(session), LINE_GOAL, i)); i++) {
        const Evaluator evaluator = {session->workspace, &session->setup->bindings, &(Pending){0},
                                     .strict = false};
        Text text = {0};
        ok = evaluate_text(&evaluator, &goal->remark, false, &text, error) &&
             is_legible(&(Block){.text = text.data ? text.data : ""}, goal->remark.place, error);
        text_free(&text);
    }
    return ok;
}

static bool verify_opening(const Session *session, Error *error) {
    const Page *page = session_page(session);
    if (session->state.solved)
        return error_at(error, session_exercise(session)->lines->body.place,
                        "the exercise is solved before the student has done anything");
    return is_in_sight(&session->passage, BLOCK_PROSE, page->place, error) &&
           is_spelled(page->title, page->place, error) && has_run(session, page->place, error);
}

static bool verify_solution(const Session *session, Error *error) {
    const Exercise *exercise = session_exercise(session);
    const Line *reason = exercise_line(exercise, LINE_WHY, 0);
    const Place why = (reason ? reason : exercise->lines)->body.place;
    return session_check_solution(session, error) &&
           is_in_sight(&session->passage, BLOCK_REPLY, why, error) &&
           has_run(session, why, error) && verify_remarks(session, error) &&
           standard_check_work(session, error);
}

/* The hint or the wrong answer that is on trial; NULL past the last. */
static const Line *line_on_trial(const Verifier *verifier) {
    return exercise_line(session_exercise(verifier->session),
                         verifier->trial == TRIAL_HINT ? LINE_HINT : LINE_WRONG, verifier->index);
}

static bool passes_trial(const Verifier *verifier, const CommandTable *table, Error *error) {
    const Session *session = verifier->session;
    *error = session->fault;
    if (session->faulty)
        return false;
    if (verifier->trial == TRIAL_OPENING)
        return verify_opening(session, error) && standard_check_lock(session, table, error);
    if (verifier->trial == TRIAL_SOLUTION)
        return verify_solution(session, error);
    const Place place = line_on_trial(verifier)->body.place;
    return session->state.solved ? error_at(error, place, "this wrong answer passes")
                                 : is_in_sight(&session->passage, BLOCK_ASK, place, error);
}

/* Returns false if the page has no more. */
static bool start_next_trial(Verifier *verifier) {
    Session *session = verifier->session;
    if (verifier->trial == TRIAL_SOLUTION && session_exercise(session)->kind == EXERCISE_VALUE)
        text_printf(&verifier->answer, "%s;", session->state.typed);
    if (verifier->trial == TRIAL_SOLUTION && session_onward(session) == ONWARD_QUESTION) {
        session_next_question(session);
        verifier->trial = TRIAL_OPENING;
        return true;
    }
    if (verifier->trial == TRIAL_SOLUTION || session_exercise(session)->kind == EXERCISE_NONE)
        return false;
    verifier->index++;
    while (verifier->trial == TRIAL_OPENING ||
           (verifier->trial != TRIAL_SOLUTION && !line_on_trial(verifier))) {
        verifier->trial++;
        verifier->index = 0;
    }
    if (verifier->trial != TRIAL_HINT)
        session->state.hints = 0;
    if (verifier->trial == TRIAL_HINT)
        session_hint(session);
    else if (verifier->trial == TRIAL_WRONG_ANSWER)
        session_answer_wrongly(session, line_on_trial(verifier));
    else
        session_solve(session);
    return true;
}

static bool open_lesson(Verifier *verifier) {
    Error *error = &verifier->error;
    Workspace *workspace = workspace_new(verifier->library, CHARSET_UNICODE, error);
    Lesson *lesson =
        workspace ? course_open(verifier->library, verifier->names.items[verifier->done], error)
                  : NULL;
    if (!lesson || !variant_choose(lesson, verifier->student, error)) {
        lesson_free(lesson);
        workspace_free(workspace);
        return false;
    }
    workspace->live = verifier->live;
    verifier->session = session_new(workspace, lesson, SESSION_VERIFY, 0);
    verifier->faults = 0;
    return true;
}

static void close_lesson(Verifier *verifier) {
    const Lesson *lesson = verifier->session->lesson;
    size_t exercises = 0;
    for (size_t page = 0; page < lesson->count; page++)
        exercises += lesson->pages[page].exercise_count;
    for (size_t i = 0; i < lesson->unknown.count; i++)
        text_printf(&verifier->warnings, "%s:%s\n", lesson->path, lesson->unknown.items[i]);
    if (verifier->strict)
        verifier->faults += standard_list_gaps(lesson, &verifier->warnings);
    verifier->faulty = verifier->faulty || verifier->faults > 0;
    text_printf(&verifier->report, "%s: %zu page%s, %zu exercise%s, ",
                verifier->names.items[verifier->done++], lesson->count, plural(lesson->count),
                exercises, plural(exercises));
    if (verifier->faults > 0)
        text_printf(&verifier->report, "%zu with a fault\n", verifier->faults);
    else
        text_add(&verifier->report, "all sound\n");
    text_add(&verifier->report, text_string(&verifier->search.limits));
    text_truncate(&verifier->search.limits, 0);
    verifier_close_lesson(verifier);
}

/* A test must not be passed by giving the same answers until they fit. */
static bool varies_enough(Verifier *verifier, Error *error) {
    const Session *session = verifier->session;
    if (session->lesson->student)
        return true;
    if (session->seed == 1)
        strings_free(&verifier->answers);
    if (!strings_contain(&verifier->answers, text_string(&verifier->answer)))
        strings_add(&verifier->answers, text_string(&verifier->answer));
    return !session_page(session)->test || session->seed < SCENE_SEEDS ||
           verifier->answers.count >= LEAST_VARIANTS ||
           error_at(error, session_page(session)->place,
                    "the test's draws give only %zu sets of typed answers, and it needs %d",
                    verifier->answers.count, LEAST_VARIANTS);
}

/* For a page that has just been set up. */
static void note_draws(VariantSearch *search, const Scene *setup) {
    if (!search->drawn) {
        search->count = setup->drawn_count;
        search->drawn = NEW(Drawn, search->count);
        for (size_t i = 0; i < search->count; i++)
            search->drawn[i] = setup->drawn[i];
    }
    for (size_t i = 0; i < search->count; i++)
        search->uneven = search->uneven || search->drawn[i].choices != setup->drawn[i].choices;
}

/* Gives the lesson a student whose variant of the page has not been tried. False if none is left.
 */
static bool next_student(VariantSearch *search, Lesson *lesson, size_t page) {
    double variants = 1;
    for (size_t i = 0; i < search->count; i++)
        variants *= (double)search->drawn[i].choices;
    const size_t tried = search->tried.count;
    while (search->tried.count == tried && (double)tried < variants && tried < MOST_VARIANTS &&
           search->id < MOST_IDS) {
        char *id = string_printf("%zu", ++search->id);
        variant_choose(lesson, id, &(Error){0});
        Text indices = {0};
        for (size_t i = 0; i < search->count; i++)
            text_printf(&indices, "%zu ",
                        (size_t)(search->drawn[i].line->lot % search->drawn[i].choices));
        if (!strings_contain(&search->tried, text_string(&indices)))
            strings_add(&search->tried, text_string(&indices));
        text_free(&indices);
        free(id);
    }
    if (search->tried.count == tried && (search->uneven || (double)tried < variants))
        text_printf(&search->limits, "  page %zu: %zu variants were tried, and %s\n", page + 1,
                    tried, search->uneven ? "there may be more" : "there are more");
    return search->tried.count > tried;
}

/* Goes on to the page's next seed; in an assignment, after those, to its next student. */
static bool next_variant(Verifier *verifier) {
    Session *session = verifier->session;
    if (session_is_drill(session) && session->seed < SCENE_SEEDS) {
        session->seed++;
        return true;
    }
    return session->lesson->assignment && !verifier->student && verifier->search.count > 0 &&
           next_student(&verifier->search, session->lesson, session->page);
}

static void leave_page(Verifier *verifier) {
    VariantSearch *search = &verifier->search;
    free(search->drawn);
    strings_free(&search->tried);
    *search = (VariantSearch){.limits = search->limits};
    variant_choose(verifier->session->lesson, verifier->student, &(Error){0});
    verifier->session->seed = 1;
}

/* Judges the trial, and goes on to the next trial, variant, page or lesson. */
static void move_on(Verifier *verifier, const CommandTable *table) {
    Session *session = verifier->session;
    Error error;
    bool ok = passes_trial(verifier, table, &error);
    if (ok && verifier->trial == TRIAL_OPENING && session->question == 0)
        note_draws(&verifier->search, session->setup);
    if (ok && start_next_trial(verifier))
        return;
    ok = ok && varies_enough(verifier, &error);
    text_truncate(&verifier->answer, 0);
    if (!ok) {
        Text *out = &verifier->warnings;
        text_printf(out, "%s:%zu:%zu: page %zu, \"%s\"", session->lesson->path, error.place.line,
                    error.place.column, session->page + 1, session_page(session)->title);
        if (session_is_drill(session))
            text_printf(out, ", seed %zu", session->seed);
        else if (session->lesson->student && session->setup && session->setup->numbers.length > 0)
            text_printf(out, ", --student %s (%s)", session->lesson->student,
                        text_string(&session->setup->numbers));
        text_printf(out, ": %s\n", error.message);
        verifier->faults++;
    }
    verifier->trial = TRIAL_OPENING;
    const bool again = ok && next_variant(verifier);
    const size_t page = again ? session->page : session->page + 1;
    if (!again)
        leave_page(verifier);
    if (page < session->lesson->count)
        session_go(session, page);
    else
        close_lesson(verifier);
}

bool verify_work(Verifier *verifier, const CommandTable *table, double seconds) {
    const double deadline = clock_seconds() + seconds;
    while (verifier_lesson(verifier) && clock_seconds() < deadline) {
        Session *session = verifier->session;
        const bool runs = verifier->trial == TRIAL_OPENING || verifier->trial == TRIAL_SOLUTION;
        if (!session)
            verifier->unreadable = !open_lesson(verifier);
        else if (tutor_work(session, table, deadline - clock_seconds()) &&
                 (!runs ||
                  workspace_work(session->workspace, NEED_RUN, deadline - clock_seconds())))
            move_on(verifier, table);
    }
    return !verifier_lesson(verifier);
}

bool verify_report(const Verifier *verifier, Reply *reply) {
    text_add(&reply->report, text_string(&verifier->report));
    text_add(verifier->live ? &reply->report : &reply->warnings, text_string(&verifier->warnings));
    reply->finding = reply->finding || verifier->faulty || verifier->faults > 0;
    if (verifier->unreadable)
        reply->error = verifier->error;
    return !verifier->unreadable;
}
