/* An open lesson. Its moves only say what is asked for: tutor_work then brings it about. */
#ifndef KUTTA_LESSON_SESSION_H
#define KUTTA_LESSON_SESSION_H

#include "lesson/evaluate.h"
#include "lesson/hand_in.h"
#include "lesson/passage.h"
#include "lesson/progress.h"

/* With no student's ID, drills go round these seeds, counted from 1, and verifying tries them all.
 */
enum { SCENE_SEEDS = 12 };

/* A "draw:" line that has been played, and how many values it had to choose from. */
typedef struct {
    const Line *line;
    size_t choices;
} Drawn;

/* A workspace apart from the student's, on which a lesson's lines are played. It takes only the
 * commands that a lesson may give, and opens no file but by its name on a shelf. */
typedef struct {
    Workspace *workspace;
    Overlays *own_overlays; /* so that the workspace may be lent the student's */
    Bindings bindings;
    const Line **lines; /* borrowed */
    size_t count;
    size_t played;
    size_t seed; /* 0 if the lines' lots choose, for a student */
    Drawn *drawn;
    size_t drawn_count;
    Text numbers;   /* what those gave, as "k = 3, h = 0.1" */
    Line *recalled; /* a student's set-up, which `lines` then points into; or NULL */
    bool checking;  /* "check:" lines are tested */
    bool secretive; /* the names of "let:" lines, which often hold an answer, are secret */
    bool retrying;  /* the next command has waited once already */
    Text commands;  /* what is left of a line that is being played */
} Scene;

/* Accepts NULL. */
void scene_free(Scene *scene);

/* Adds a line to be played. Any but "let:", "draw:" and "check:" is taken as commands. */
void scene_add(Scene *scene, const Line *line);

static inline Evaluator scene_evaluator(const Scene *scene, Pending *pending) {
    return (Evaluator){scene->workspace, &scene->bindings, pending, .strict = scene->checking};
}

typedef enum {
    SESSION_STUDY, /* the only one that keeps progress */
    SESSION_PRESENT,
    SESSION_VERIFY,
    SESSION_MARK,
} SessionMode;

/* What has been done on the question since it was asked. */
typedef struct {
    size_t hints;
    bool hint_last; /* it came after the last answer */
    char *typed;    /* the last answer, or NULL */
    bool shown;     /* the solution was asked for */
    size_t worked;  /* how many lines of the worked solution are in sight */
    bool unjudged;  /* the last answer is new */
    bool aided;     /* by a miss or a hint, now or on an earlier visit */
    bool failed;    /* it is a test's, and its one try is gone */
    bool solved;
    bool due; /* the solution, or else `wrong_answer`, is still to be given */
    const Line *wrong_answer;
    bool recall;          /* the student's earlier answer, if there is one, is still to be given */
    bool repeated;        /* the last answer is that one */
    bool skipped;         /* the next question is to be asked, though this one is not solved */
    char *mistake;        /* as in the last judgement; or NULL */
    size_t listed;        /* likewise */
    bool tried;           /* the state has changed, so what is wrong with it is worth saying */
    char *first_remark;   /* on the goal, as the page began */
    size_t first_serials; /* of the workspace then; 0 until it is first judged */
} PageState;

/* A page that was left with a method half built. */
typedef struct {
    Scene *setup; /* NULL if there is none */
    Scene *work;
    size_t question, seed;
    bool aided;
} Draft;

/* What the student said would happen. It is judged aloud once the next question is solved. */
typedef struct {
    Text words; /* empty if there is none */
    bool right;
} Forecast;

enum { REVIEW_DRILLS = 10 };

typedef struct {
    size_t count; /* how many drills have been opened; 0 outside a review */
    size_t since; /* the age of the progress when it began */
} Review;

/* What is kept from the student, each with those before it. */
typedef enum { VEIL_NONE, VEIL_READOUTS, VEIL_ORDER, VEIL_VIEW } Veil;

typedef struct {
    Workspace *workspace; /* the student's; borrowed */
    Lesson *lesson;
    SessionMode mode;
    bool hidden; /* the text is put away */
    size_t page;
    size_t question; /* the index of the exercise in hand */
    size_t seed;
    bool fresh; /* the page's numbers had not been used when it was entered */
    bool spent; /* they have been, since */
    bool retry; /* a solution has been shown for them */
    PageState state;
    Forecast prediction;
    Review review;
    HandIn answers; /* the student's; empty if the lesson has none */
    bool restored;  /* the page was entered from itself, to start again */
    bool unsent;    /* an answer of this sitting is not handed in */
    char *unkept;   /* the key of an answer that is newer than its copy on the disk; or NULL */
    LessonProgress *progress;
    Draft *drafts;      /* one for each page */
    bool veils_verdict; /* it is hidden by a lock, and not by the page's commands */
    Passage passage;
    size_t edition; /* goes up when the passage changes */
    bool faulty;    /* the lesson has a fault on this page */
    Error fault;
    Error trouble; /* with keeping progress, if the message is not empty */

    Library library; /* sealed */
    Scene *setup;
    Scene *arrival; /* being played, to become the student's state; or NULL */
    Scene *outcome; /* the solved state, or NULL */
} Session;

/* Takes the lesson over, and enters the page. session_free accepts NULL. */
Session *session_new(Workspace *workspace, Lesson *lesson, SessionMode mode, size_t page);
void session_free(Session *session);

static inline const Page *session_page(const Session *session) {
    return &session->lesson->pages[session->page];
}

/* On a page with no question, its kind is EXERCISE_NONE. */
static inline const Exercise *session_exercise(const Session *session) {
    return &session_page(session)->exercises[session->question];
}

/* Whether the page has an exercise that is not solved yet. */
static inline bool session_is_asking(const Session *session) {
    return session_exercise(session)->kind != EXERCISE_NONE && !session->state.solved &&
           !session->faulty;
}

/* Whether the page draws numbers from the seed. Those of a student's variant never change. */
bool session_is_drill(const Session *session);

static inline bool session_withholds(const Session *session) {
    return session->lesson->assignment &&
           (session->mode == SESSION_STUDY || session->mode == SESSION_PRESENT);
}

/* Whether the open question can be left for the page's next. That takes the place of seeing its
 * solution; but a goal's solved state would be the solution. */
bool session_may_skip(const Session *session);

/* Whether a student with an ID is doing the lesson, so that their answers can be handed in. */
bool session_keeps_answers(const Session *session);

/* The student's answer to the question in hand, or NULL. */
Answer *session_given(const Session *session);

/* Takes over a try at that question, to be kept, unless none is wanted or its solution was shown.
 */
void session_amend(Session *session, Answer *answer);

/* Writes the last answer that was amended to the disk, if that is still to be done. */
void session_keep(Session *session);

/* Keeps that, and takes in any newer answers from another window. */
void session_recall(Session *session);

/* Where going on leads. */
typedef enum { ONWARD_NOWHERE, ONWARD_QUESTION, ONWARD_RETRY, ONWARD_PAGE } Onward;
Onward session_onward(const Session *session);

/* Enters a page, as one step of undo: afresh, unless another page is left for one with a draft. */
void session_go(Session *session, size_t page);

/* Takes over a new version of the lesson, and stays on the page with the same title, or else the
 * same number. The work on a page is kept if only its words have changed. Returns whether that
 * holds for the page in hand. */
bool session_reload(Session *session, Lesson *lesson);

/* Enters the page again, with the next seed. */
void session_redraw(Session *session);

/* Needs ONWARD_QUESTION. The solved state becomes the next question's set-up. */
void session_next_question(Session *session);

/* These three accept NULL. `name` is a command's; or "keys", for what the keys and the mouse do
 * without a command. A refusal says why. */
bool session_is_locked(const Session *session);
bool session_permits(const Session *session, const char *name, const char *arguments, Error *error);
Veil session_veil(const Session *session);

/* How long the lock lasts, as in "until you have answered". */
const char *session_lock_term(const Session *session);

/* These need a page that has an exercise. */
void session_answer(Session *session, const char *typed);
void session_hint(Session *session);
void session_solve(Session *session);

/* Shows one more line of the worked solution. The last brings the solution with it. */
void session_work(Session *session);

/* Once the tutor has given the solution, with no fault: fails unless that has solved the question.
 */
bool session_check_solution(const Session *session, Error *error);

/* Gives the wrong answer that a line of the page lists. */
void session_answer_wrongly(Session *session, const Line *wrong);

/* Adds the page as lines of text: whole from BLOCK_PROSE, or only from a later kind of block on. */
void session_add_text(const Session *session, BlockKind first, Text *out);

/* Records the student's progress on the question in hand, if the session keeps it. */
void session_note(Session *session, PageEvent event);

/* An empty scene for this page, in the state of `like`. The caller frees it. */
Scene *session_new_scene(const Session *session, const Workspace *like);

#endif
