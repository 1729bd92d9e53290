#include "tui/loop.h"

#include "base/clock.h"
#include "base/memory.h"
#include "cli/line_mode.h"
#include "cli/recovery.h"
#include "command/background.h"
#include "command/playback.h"
#include "lesson/play/tutor.h"
#include "lesson/play/verify.h"
#include "tui/graphics.h"
#include "tui/keyboard.h"
#include "tui/screen/layout.h"
#include "tui/terminal.h"
#include "tui/view/views.h"
#include "tui/widget/prompt.h"
#include "workspace/open_step.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

static const double WORK_SLICE = 0.001;  /* between looks at the keyboard */
static const double RESULT_WAIT = 0.012; /* the wait for results before a frame shows progress */
static const double KEY_WAIT = 0.010; /* and for a slice on another thread, when a key has come */
static const double PROGRESS_INTERVAL = 0.1; /* and from one such frame to the next */
static const double FRAME_INTERVAL = 0.04;   /* while playing */
static const double LONGEST_TICK = 0.5;      /* so that playing does not leap after a stall */
static const double RELOAD_INTERVAL = 0.5;   /* between looks at the file of an open lesson */

/* Only someone who has asked for pixels is told that there are none. */
static void offer_pixels(Screen *screen, Canvas *canvas) {
    Interpreter *interpreter = screen->interpreter;
    Error error;
    if (!interpreter_wants_pixels(interpreter) ||
        graphics_offer(canvas, interpreter->theme, &error))
        return;
    if (interpreter->graphics == GRAPHICS_PIXELS)
        screen_complain(screen, &error);
    interpreter->graphics = GRAPHICS_TEXT;
}

static void show(Screen *screen) {
    Canvas canvas = terminal_canvas(screen->workspace->charset);
    offer_pixels(screen, &canvas);
    layout_draw(screen, &canvas);
    terminal_show(&canvas, screen->interpreter->theme, screen->caret_x, screen->caret_y);
    canvas_free(&canvas);
}

static bool work_on_lesson(Screen *screen) {
    Session *session = screen->interpreter->session;
    const bool done = !session || tutor_work(session, screen->interpreter->table, WORK_SLICE);
    if (session && session->trouble.message[0] &&
        strcmp(session->trouble.message, screen->told.message) != 0) {
        screen_complain(screen, &session->trouble);
        screen->told = session->trouble;
    }
    screen_notify(screen, NOTICE_HIDDEN); /* a solved exercise may have changed the view */
    return done;
}

static bool is_typing(const Screen *screen) {
    return prompt_is_open() || screen->picker || screen_mode(screen) == MODE_TYPING ||
           screen->lesson_pane.answering;
}

/* Reads the open lesson again if it has been saved. Returns whether there is news to show. */
static bool reload_lesson(Screen *screen, double *due) {
    Session *session = screen->interpreter->session;
    if (!session || clock_seconds() < *due || screen->if_confirmed ||
        (is_typing(screen) && !screen->lesson_pane.answering))
        return false;
    *due = clock_seconds() + RELOAD_INTERVAL;
    if (!course_has_changed(session->lesson))
        return false;
    Error error;
    Lesson *lesson = course_reopen(session->lesson, &error);
    if (!lesson) {
        screen_complain(screen, &error);
        return true;
    }
    if (!session_reload(session, lesson))
        screen_notify(screen, NOTICE_PAGE);
    screen_say(screen, ROLE_PLAIN, "The lesson's file has changed, and has been read again.");
    return true;
}

static bool work_on_verifier(Screen *screen) {
    Verifier *verifier = screen->interpreter->verifier;
    if (!verifier)
        return true;
    const bool done = verify_work(verifier, screen->interpreter->table, WORK_SLICE);
    if (!done && (screen->message.length == 0 || screen->message_role == ROLE_FAINT))
        screen_say(screen, ROLE_FAINT, "Verifying %s… Every key still works.",
                   verifier_lesson(verifier));
    if (!done || screen->if_confirmed || is_typing(screen)) /* the report can wait */
        return done;
    Reply reply = {0};
    screen_show_reply(screen, "lesson --verify", verify_report(verifier, &reply), &reply);
    reply_free(&reply);
    verifier_free(verifier);
    screen->interpreter->verifier = NULL;
    return true;
}

/* A report waits until it would interrupt nothing. Returns whether one has come. */
static bool show_background(Screen *screen) {
    Finished finished;
    if (screen->if_confirmed || is_typing(screen) || screen->pager.text ||
        !background_take(screen->interpreter, &finished))
        return false;
    screen_show_reply(screen, finished.line, finished.ok, &finished.reply);
    reply_free(&finished.reply);
    free(finished.line);
    return true;
}

/* Files that were asked for are written before leaving. One that fails keeps the screen open. */
static void finish_files(Screen *screen) {
    static const struct timespec pause = {.tv_nsec = 1000000};
    Interpreter *interpreter = screen->interpreter;
    while (screen->quit && background_keep_files(interpreter) && !terminal_stop_requested()) {
        Finished finished;
        if (!background_work(interpreter) || !background_take(interpreter, &finished)) {
            nanosleep(&pause, NULL);
            continue;
        }
        if (!finished.ok)
            screen_show_reply(screen, finished.line, false, &finished.reply);
        reply_free(&finished.reply);
        free(finished.line);
    }
}

/* Returns whether all that the screen shows is computed. */
static bool work(Screen *screen) {
    const bool taught = work_on_lesson(screen), verified = work_on_verifier(screen);
    const View *view = screen_view(screen);
    const Needs needs =
        NEED_ORDERS | view->needs | (view->more_needs ? view->more_needs(screen) : 0);
    if (screen->picker && !picker_work(screen->picker, WORK_SLICE))
        return false;
    const bool done = workspace_work(screen->workspace, needs, WORK_SLICE);
    return open_step_work(screen->workspace) && done && taught && verified;
}

static void greet(Screen *screen) {
    const Workspace *workspace = screen->workspace;
    const Strings *warnings = &workspace_problem(workspace)->warnings;
    const Strings *assumptions = &workspace_method(workspace)->assumptions;
    if (warnings->count > 0)
        screen_say(screen, ROLE_WARNING, "%s", warnings->items[0]);
    else if (workspace_problem(workspace)->notes.count > 0)
        screen_say(screen, ROLE_PLAIN, "%s", workspace_problem(workspace)->notes.items[0]);
    else if (assumptions->count > 0)
        screen_say(screen, ROLE_WARNING, "%s", assumptions->items[0]);
    else if (workspace->serials == 0 && !screen->interpreter->session &&
             workspace->display.view == VIEW_RUN)
        screen_say(screen, ROLE_KEY,
                   "Press + again and again, and see hλ leave the region. %c is the course.",
                   VIEW_DIGIT(VIEW_LESSONS));
}

/* Returns whether it asks. A class is not shown the question. */
static bool offer_recovery(Screen *screen, Recovery *recovery) {
    const Session *session = screen->interpreter->session;
    Text question = {0};
    const bool asks =
        !(session && session->mode == SESSION_PRESENT) && recovery_offer(recovery, &question);
    if (asks) {
        screen_say(screen, ROLE_WARNING, "%s", text_string(&question));
        string_replace(&screen->if_confirmed, "");
    }
    text_free(&question);
    return asks;
}

/* Any key but y and n puts the question off, and does what it always does. */
static void answer_offer(Screen *screen, Recovery *recovery, Input input) {
    const RecoveryAnswer answer = input.key == 'y' || input.key == 'Y'   ? RECOVERY_RESTORE
                                  : input.key == 'n' || input.key == 'N' ? RECOVERY_DISCARD
                                                                         : RECOVERY_LATER;
    Reply reply = {0};
    string_replace(&screen->if_confirmed, NULL);
    if (!recovery_answer(recovery, answer, &reply))
        screen_complain(screen, &reply.error);
    else
        screen_say(screen, ROLE_PLAIN, "%s", text_string(&reply.note));
    if (answer == RECOVERY_LATER && input.key != K_ESCAPE)
        screen_input(screen, input);
    reply_free(&reply);
}

static void halt(Screen *screen) {
    const Experiment *experiment = &screen->workspace->experiment;
    cached_method_rest(experiment->integrator.method);
    for (size_t i = 0; i < PIN_COUNT; i++)
        if (experiment->pins[i].method)
            cached_method_rest(experiment->pins[i].method);
    screen->workspace->display.playback.playing = false;
    background_stop(screen->interpreter);
    screen_say(screen, ROLE_WARNING,
               "Stopped. u takes back the last change, q quits, and any other key goes on.");
}

/* When to draw. */
typedef struct {
    double due;   /* the next frame; INFINITY while the last one is current */
    double since; /* when the work in hand began; INFINITY with none */
    double wait;  /* for results, before a frame shows progress in their place */
    bool slow;    /* the terminal shows progress in place of a verdict */
    bool lagging; /* slices outlast their time, and leave nothing to draw meanwhile */
    bool hurry;   /* either holds, and a key has come, which is answered before more is done */
    bool owed;    /* the next frame answers something, and is not merely progress */
} Pace;

typedef struct {
    bool finished; /* all that the screen shows is computed */
    bool away;     /* a slice is on another thread */
    bool judged;   /* the verdict is there */
} Headway;

/* Results that came too late for one frame will most likely be late for the next, which therefore
 * waits less for them. */
static bool pace_wants_frame(Pace *pace, Headway headway) {
    const double now = clock_seconds();
    if (now - pace->since > 2 * RESULT_WAIT)
        pace->wait = RESULT_WAIT / 3;
    else if (headway.finished && !isinf(pace->since))
        pace->wait = RESULT_WAIT;
    pace->since = headway.finished ? (double)INFINITY : fmin(pace->since, now);
    pace->lagging = !headway.finished && (pace->lagging || headway.away);
    if (headway.finished)
        return !isinf(pace->due);
    return pace->hurry || (now > pace->due && (pace->owed || !headway.away));
}

static void pace_after_frame(Pace *pace, Headway headway) {
    pace->owed = false;
    pace->slow = !headway.finished && !headway.judged;
    pace->due = headway.finished ? (double)INFINITY : clock_seconds() + PROGRESS_INTERVAL;
}

/* `reported` says that a report has come, and `playing` that the cursor moves by itself. */
static void pace_after_input(Pace *pace, Headway headway, Input input, bool reported,
                             bool playing) {
    const bool answers = input.kind != INPUT_NONE || reported;
    const bool news = (pace->slow && headway.judged) || (!headway.finished && isinf(pace->due));
    if (answers || playing || news)
        pace->due = fmin(pace->due, clock_seconds() + pace->wait);
    pace->owed = pace->owed || answers;
    pace->hurry = (pace->slow || pace->lagging) && input_is_deliberate(input);
}

/* In milliseconds, or -1 to sleep until an input. `behind` says that a report is on its way. */
static int idle_wait(const Screen *screen, bool behind) {
    if (behind || screen->workspace->display.playback.playing)
        return (int)(1000 * FRAME_INTERVAL);
    return screen->interpreter->session ? (int)(1000 * RELOAD_INTERVAL) : -1;
}

static void run(Screen *screen, Recovery *recovery) {
    const Playback *playback = &screen->workspace->display.playback;
    double ticked = clock_seconds(), reload_due = 0;
    Pace pace = {ticked + RESULT_WAIT, INFINITY, RESULT_WAIT, .owed = true};
    bool offering = offer_recovery(screen, recovery), halted = false;
    while (!screen->quit) {
        Error error;
        if (!recovery_update(recovery, &error))
            screen_complain(screen, &error);
        Headway headway = {.finished = halted || (!pace.hurry && work(screen))};
        headway.away = !workspace_collect(screen->workspace, 0);
        headway.judged = result_has(&screen->workspace->result, NEED_FINDING);
        const bool mid_word = prompt_is_open() && keyboard_has_more(); /* one frame shows it all */
        if (pace_wants_frame(&pace, headway) && !mid_word) {
            show(screen);
            recovery_flush(recovery);
            pace_after_frame(&pace, headway);
        }
        const bool behind = background_work(screen->interpreter);
        const Input input =
            terminal_read(headway.finished ? idle_wait(screen, behind) : 0, is_typing(screen));
        const bool reported = input.kind == INPUT_NONE &&
                              (show_background(screen) || reload_lesson(screen, &reload_due));
        pace_after_input(&pace, headway, input, reported, playback->playing);
        const double now = clock_seconds();
        playback_tick(screen->workspace, fmin(now - ticked, LONGEST_TICK));
        ticked = now;
        if (pace.hurry && !prompt_is_open())
            workspace_collect(screen->workspace, KEY_WAIT);
        if (!input_is_deliberate(input)) {
            screen_input(screen, input);
            continue;
        }
        halted = input.key == CONTROL('C') && (halted || behind || !headway.finished) &&
                 !is_typing(screen) && !screen->pager.text && !screen->if_confirmed;
        if (halted)
            halt(screen);
        else if (offering)
            answer_offer(screen, recovery, input);
        else
            screen_input(screen, input);
        offering = false;
        finish_files(screen);
    }
}

bool loop_run(Interpreter *interpreter, Error *error) {
    if (!terminal_open())
        return line_mode_run(interpreter, error);
    Workspace *workspace = interpreter->workspace;
    workspace->live = true;
    workspace->stop_requested = terminal_stop_requested;
    Recovery *recovery = recovery_new(interpreter);
    Screen screen = screen_new(interpreter, VIEWS);
    greet(&screen);
    run(&screen, recovery);
    if (interpreter->session) /* a signal, as when a connection drops, skips what follows */
        session_keep(interpreter->session);
    const int cause = terminal_leave_signal();
    recovery_free(recovery, cause != 0);
    workspace->stop_requested = NULL;
    screen_free(&screen);
    terminal_close();
    background_close(interpreter);
    if (cause) { /* so that whoever sent it sees that it worked */
        signal(cause, SIG_DFL);
        raise(cause);
    }
    return true;
}
