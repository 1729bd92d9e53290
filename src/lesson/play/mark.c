#include "lesson/play/mark.h"

#include "base/memory.h"
#include "lesson/fingerprint.h"
#include "lesson/play/tutor.h"
#include "lesson/variant.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_DESCRIPTORS = 256, STANDARD_SIGNALS = 32 };
enum { WALL_TO_PROCESSOR = 10 };  /* a process that only waits is ended too, so much later */
enum { PAUSE_MILLISECONDS = 50 }; /* between looks for a Ctrl-C */

Markbook markbook_new(Lesson *lesson) {
    Markbook book = {lesson, .exercises = NEW(Marked, lesson->count * PAGE_MAX_EXERCISES)};
    for (size_t page = 0; page < lesson->count; page++)
        for (size_t i = 0; i < lesson->pages[page].exercise_count; i++)
            if (!lesson->pages[page].exercises[i].predicts)
                book.exercises[book.exercise_count++] = (Marked){page, i};
    return book;
}

void markbook_free(Markbook *book) {
    for (size_t i = 0; i < book->count; i++) {
        free(book->papers[i].path);
        free(book->papers[i].student);
        hand_in_free(&book->papers[i].answers);
        free(book->papers[i].marks);
        text_free(&book->papers[i].note);
    }
    free(book->papers);
    free(book->exercises);
    lesson_free(book->lesson);
}

/* For the question in hand, once the tutor has given the student's answer to it. */
static Grading mark_of(Session *session) {
    const Answer *answer = session_given(session);
    const char *drawn = session->faulty ? "" : text_string(&session->setup->numbers);
    const Changes changed = answer_is_given(answer) ? answer->changed : (Changes){0};
    Grading mark = {.grade = session->faulty || changed.chosen ? GRADE_NOT_JUDGED
                             : !answer_is_given(answer)        ? GRADE_BLANK
                             : session->state.solved           ? GRADE_RIGHT
                                                               : GRADE_WRONG};
    /* Other options matter only to one who missed, and may never have seen the right one. */
    mark.changed = changed.words || changed.set_up || changed.chosen ||
                   (changed.options && mark.grade == GRADE_WRONG);
    if (session->faulty)
        snprintf(mark.note, sizeof mark.note,
                 "not judged, for a fault on line %zu of the lesson: %.300s",
                 session->fault.place.line, session->fault.message);
    else if (session->trouble.message[0])
        snprintf(mark.note, sizeof mark.note, "%.300s", session->trouble.message);
    else if (mark.grade == GRADE_BLANK && answer && answer->closed)
        snprintf(mark.note, sizeof mark.note, "the solution was shown");
    else if (mark.grade == GRADE_WRONG && answer->numbers && strcmp(answer->numbers, drawn) != 0)
        snprintf(mark.note, sizeof mark.note, "answered for %.150s, but this ID draws %.150s",
                 answer->numbers, *drawn ? drawn : "nothing");
    else if (mark.grade == GRADE_WRONG && session->state.mistake && !mark.changed)
        snprintf(mark.mistake, sizeof mark.mistake, "%s", session->state.mistake);
    mark.listed = session->state.listed;
    session->trouble = (Error){0};
    return mark;
}

/* Leaves this process with no file but the pipe, and no way to write one. */
static void confine(int pipe_end) {
    for (int descriptor = 0; descriptor < MOST_DESCRIPTORS; descriptor++)
        if (descriptor != pipe_end)
            close(descriptor);
    sigset_t none;
    sigemptyset(&none);
    for (int number = 1; number < STANDARD_SIGNALS; number++)
        signal(number, SIG_DFL);
    sigprocmask(SIG_SETMASK, &none, NULL);
    memory_set_handler(NULL);
    memory_set_rescue(NULL);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){0, 0});
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
}

/* One file's marking. */
typedef struct {
    const Markbook *book;
    const HandIn *hand_in;
    const Interpreter *interpreter;
    unsigned seconds; /* for each page */
} Marking;

/* Leaves the question in hand for the next. After a miss, that starts from the solution. */
static void ask_next(Session *session, const CommandTable *table) {
    if (session_is_asking(session)) {
        session_solve(session);
        tutor_work(session, table, INFINITY);
    }
    session->faulty = session->faulty || !session_check_solution(session, &session->fault);
    if (!session->faulty)
        session_next_question(session);
    tutor_work(session, table, INFINITY);
}

/* Sends the marks in turn, from the first of a page on, until they or a page's time run out. */
static _Noreturn void judge_from(const Marking *marking, size_t first, int pipe_end) {
    const Markbook *book = marking->book;
    const CommandTable *table = marking->interpreter->table;
    Workspace *workspace =
        workspace_new(marking->interpreter->workspace->library, CHARSET_UNICODE, &(Error){0});
    if (!workspace)
        _exit(EXIT_FAILURE);
    Session *session =
        session_new(workspace, book->lesson, SESSION_MARK, book->exercises[first].page);
    session->answers = *marking->hand_in;
    for (size_t i = first; i < book->exercise_count; i++) {
        const Marked exercise = book->exercises[i];
        if (exercise.page != session->page)
            session_go(session, exercise.page);
        if (i == first || exercise.page != book->exercises[i - 1].page) {
            setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = (time_t)marking->seconds},
                      NULL);
            alarm(marking->seconds * WALL_TO_PROCESSOR);
            tutor_work(session, table, INFINITY);
        }
        while (!session->faulty && session->question < exercise.question)
            ask_next(session, table);
        const Grading mark = mark_of(session);
        if (write(pipe_end, &mark, sizeof mark) != (ssize_t)sizeof mark)
            break;
    }
    _exit(EXIT_SUCCESS);
}

/* Fills in the marks from `first` on. If the process that judges them ends early, it costs the rest
 * of that page. Returns the index of the first mark that is still to be made. */
static size_t mark_from(const Marking *marking, size_t first, Grading *marks) {
    const Markbook *book = marking->book;
    int ends[2] = {-1, -1}, status = 0;
    const pid_t child = pipe(ends) == 0 ? fork() : -1;
    const int failure = errno;
    if (child == 0) {
        confine(ends[1]);
        judge_from(marking, first, ends[1]);
    }
    close(ends[1]);
    size_t filled = first * sizeof *marks; /* in bytes */
    for (ssize_t more = 1; child > 0 && (more > 0 || (more < 0 && errno == EINTR));) {
        if (workspace_is_stopped(marking->interpreter->workspace))
            kill(child, SIGKILL);
        if (poll(&(struct pollfd){ends[0], .events = POLLIN}, 1, PAUSE_MILLISECONDS) <= 0)
            continue;
        more = read(ends[0], (char *)marks + filled, book->exercise_count * sizeof *marks - filled);
        filled += more > 0 ? (size_t)more : 0;
    }
    close(ends[0]);
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    const bool late =
        WIFSIGNALED(status) && (WTERMSIG(status) == SIGPROF || WTERMSIG(status) == SIGALRM);
    const size_t lost = filled / sizeof *marks;
    size_t next = lost;
    for (; next < book->exercise_count && book->exercises[next].page == book->exercises[lost].page;
         next++) {
        Grading *mark = &marks[next];
        *mark = (Grading){.grade = GRADE_NOT_JUDGED};
        if (late)
            snprintf(mark->note, sizeof mark->note, "not judged within %u s", marking->seconds);
        else
            snprintf(mark->note, sizeof mark->note, "not judged: %s",
                     child < 0 ? strerror(failure) : "its computation broke down");
    }
    return next;
}

/* Finds each answer's question, and notes any that are gone or new. Returns whether the answers are
 * to this lesson. */
static bool fits_lesson(const Markbook *book, const Library *library, Paper *paper) {
    HandIn *answers = &paper->answers;
    if (!hand_in_is_for(answers, book->lesson)) {
        text_printf(&paper->note, "it answers another lesson, \"%.200s\"", answers->lesson);
        return false;
    }
    const size_t strays = fingerprint_match(book->lesson, library, answers);
    if (strays > 0)
        text_printf(&paper->note, "it answers %zu question%s that this lesson does not have",
                    strays, plural(strays));
    else if (answers->asked > 0 && answers->asked != book->exercise_count)
        text_printf(&paper->note, "the lesson has changed: it had %zu exercise%s for this student",
                    answers->asked, plural(answers->asked));
    return strays == 0 || answers->count > 0;
}

/* What a teacher needs to choose between a student's files. */
static void add_comparison(const HandIn *later, const HandIn *first, Text *out) {
    size_t given = 0, given_first = 0, differing = 0;
    for (size_t i = 0; i < first->count; i++)
        given_first += answer_is_given(&first->answers[i]);
    for (size_t i = 0; i < later->count; i++) {
        Answer answer = later->answers[i]; /* borrowed */
        const Answer *other = hand_in_find(first, answer.key);
        if (other) /* the files may be of two versions of the lesson */
            answer.fingerprint = other->fingerprint;
        given += answer_is_given(&answer);
        differing += answer_is_given(&answer) && !(other && answers_agree(&answer, other));
    }
    if (given == given_first && differing == 0)
        text_add(out, "the same answers");
    else
        text_printf(out, "%zu answer%s (%zu new or different) against the marked file's %zu", given,
                    plural(given), differing, given_first);
}

/* Whether no file of this student's has been marked. If one has, both say so. */
static bool is_first(Markbook *book, Paper *paper) {
    for (Paper *other = book->papers; other < paper; other++) {
        if (!other->marks || !variant_same_student(other->student, paper->student))
            continue;
        text_printf(&other->note, "%salso handed in %s, with ", other->note.length > 0 ? "; " : "",
                    paper->path);
        add_comparison(&paper->answers, &other->answers, &other->note);
        text_truncate(&paper->note, 0);
        text_printf(
            &paper->note,
            "it is a duplicate: %s is marked for this student, as it comes first; this has ",
            other->path);
        add_comparison(&paper->answers, &other->answers, &paper->note);
        return false;
    }
    return true;
}

void markbook_add(Markbook *book, const char *path, const Interpreter *interpreter,
                  unsigned seconds) {
    book->papers = RESIZE(Paper, book->papers, book->count + 1);
    Paper *paper = &book->papers[book->count++];
    *paper = (Paper){.path = string_copy(path)};
    HandIn *answers = &paper->answers;
    Error error, ignored;
    bool ok = hand_in_read(path, answers, &error);
    if (answers->student && variant_choose(book->lesson, answers->student, ok ? &error : &ignored))
        paper->student = string_copy(book->lesson->student);
    ok = ok && paper->student;
    if (!ok && error.place.line > 0)
        text_printf(&paper->note, "line %zu: ", error.place.line);
    if (!ok)
        text_add(&paper->note, error.message);
    if (ok && fits_lesson(book, interpreter->workspace->library, paper) && is_first(book, paper))
        paper->marks = NEW(Grading, book->exercise_count);
    const Marking marking = {book, answers, interpreter, seconds};
    for (size_t next = 0; paper->marks && next < book->exercise_count;)
        next = mark_from(&marking, next, paper->marks);
    if (!paper->marks)
        hand_in_free(answers);
}
