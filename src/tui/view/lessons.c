#include "tui/view/views.h"

#include "base/memory.h"
#include "lesson/progress.h"
#include "lesson/session.h"

#include <stdlib.h>
#include <string.h>

enum { ABOUT_ROWS = 3, ROOM_FOR_PAGES = 76, TALLY_WIDTH = 7, JUMP = 8 };

/* The course and the student's progress are read each time that the view comes into sight. */
struct ViewState {
    Course course; /* with the open lesson last, if that is not one of the course's */
    LessonProgress *records;
    size_t chosen;
    size_t page;   /* chosen in that lesson's list of pages */
    bool in_pages; /* the arrows move in that list */
    bool finished; /* a lesson has just been left by its end */
};

static void release(ViewState *state) {
    progress_free(state->records, state->course.count);
    course_free(&state->course);
    *state = (ViewState){0};
}

static void notify(Screen *screen, Notice notice) {
    if (notice == NOTICE_HIDDEN)
        release(screen->states[VIEW_LESSONS]);
    else if (notice == NOTICE_LESSON_FINISHED)
        screen->states[VIEW_LESSONS]->finished = true;
}

static void choose(ViewState *state, size_t index) {
    const LessonProgress *progress = &state->records[index];
    state->chosen = index;
    state->page = progress->done ? 0 : progress->last;
}

/* The lesson that was last open; after one that has been finished, the next. */
static size_t likeliest_lesson(const ViewState *state) {
    size_t latest = 0;
    for (size_t i = 0; i < state->course.count; i++)
        latest = state->records[i].age > state->records[latest].age ? i : latest;
    const bool over = state->finished || state->records[latest].done;
    return over && latest + 1 < state->course.count ? latest + 1 : latest;
}

/* NULL if there are no lessons. */
static ViewState *loaded_state(Screen *screen) {
    ViewState *state = screen->states[VIEW_LESSONS];
    Course *course = &state->course;
    const Session *session = screen->interpreter->session;
    if (!state->records) {
        Error ignored; /* a file that has gone is left out */
        *course = course_read(screen->workspace->library);
        size_t open = 0; /* the open lesson's index, or else the count */
        while (open < course->count &&
               !(session && strcmp(course->lessons[open]->name, session->lesson->name) == 0))
            open++;
        Lesson *extra =
            session && open == course->count
                ? course_open(screen->workspace->library, session->lesson->name, &ignored)
                : NULL;
        if (extra)
            course_add(course, extra);
        state->records = progress_read(course->lessons, course->count);
        if (course->count > 0)
            choose(state, open < course->count ? open : likeliest_lesson(state));
        if (session && open < course->count)
            state->page = size_min(session->page, course->lessons[open]->count - 1);
    }
    return course->count > 0 ? state : NULL;
}

static void move(Screen *screen, Key key) {
    ViewState *state = loaded_state(screen);
    if (!state)
        return;
    if (key == K_LEFT || key == K_RIGHT) {
        state->in_pages = key == K_RIGHT;
        return;
    }
    const Lesson *lesson = state->course.lessons[state->chosen];
    const int last = (int)(state->in_pages ? lesson->count : state->course.count) - 1;
    int index = (int)(state->in_pages ? state->page : state->chosen);
    scroll_by_key(&index, key, JUMP);
    if (state->in_pages)
        state->page = (size_t)int_min(index, last);
    else
        choose(state, (size_t)int_min(index, last));
}

static void open_chosen(Screen *screen, Key key) {
    const ViewState *state = loaded_state(screen);
    if (!state)
        return;
    const Lesson *lesson = state->course.lessons[state->chosen];
    if (key == 'R') {
        free(screen->if_confirmed);
        screen->if_confirmed = string_printf("lesson \"%s\" --restart", lesson->name);
        const Session *open = screen->interpreter->session;
        const bool homework = lesson->assignment || (open && open->lesson->student &&
                                                     strcmp(open->lesson->name, lesson->name) == 0);
        screen_say(screen, ROLE_WARNING,
                   homework ? "Start again at page 1? Your answers stay, to be handed in. (y/n)"
                            : "Forget your progress in this lesson? (y/n)");
    } else {
        screen_run(screen, "lesson \"%s\" --page %zu%s", lesson->name,
                   key == 'P' && !state->in_pages ? 1 : state->page + 1,
                   key == 'P' ? " --present" : "");
    }
}

/* clang-format off */
static const Binding BINDINGS[] = {
    {"Up/Down", "choose", "choose a lesson, or a page",
     {{K_UP, .act = move}, {K_DOWN, .act = move}, {K_PAGE_UP, .act = move},
      {K_PAGE_DOWN, .act = move}, {K_WHEEL_UP, .act = move}, {K_WHEEL_DOWN, .act = move}}},
    {"Enter", "open", "open the lesson at the marked page", {{K_ENTER, .act = open_chosen}}},
    {"Right", "pages", "go to the list of its pages", {{K_RIGHT, .act = move}}},
    {"Left", "lessons", "go back to the list of lessons", {{K_LEFT, .act = move}}},
    {"R", "restart", "forget your progress, but no homework, and start again", {{'R', .act = open_chosen}}},
    {"v", "review", "mix drills from finished lessons, the missed ones first", {{'v', .command = "review"}}},
    {"P", "present", "present it to a class", {{'P', .act = open_chosen}}},
    {"x", "close lesson", "close the lesson that is open", {{'x', .command = "page close"}}},
};
/* clang-format on */

static const char *hints(const Screen *screen) {
    if (screen->states[VIEW_LESSONS]->in_pages)
        return "Enter Up/Down Left R P q";
    return screen->interpreter->session ? "Enter Up/Down v Right x R P q"
                                        : "Enter Up/Down v Right R P q";
}

/* Draws a heading, and gives the first item to show so that the chosen one is in sight. */
static size_t start_list(const char *title, size_t chosen, size_t count, Rect *area,
                         Canvas *canvas) {
    Rect rule = canvas_heading(canvas, area, title);
    const int first =
        int_clamp((int)chosen - area->height / 2, 0, int_max((int)count - area->height, 0));
    if (first + area->height < (int)count)
        canvas_write_right(canvas, &rule, ROLE_FAINT, " ↓ more ");
    else if (first > 0)
        canvas_write_right(canvas, &rule, ROLE_FAINT, " ↑ more ");
    return (size_t)first;
}

static void draw_item(const char *title, bool chosen, bool active, Rect line, Canvas *canvas) {
    canvas_write(canvas, &line, ROLE_KEY, chosen ? "▶" : " ");
    canvas_write(canvas, &line, !chosen ? ROLE_PLAIN : active ? ROLE_SELECTED : ROLE_TITLE, title);
}

static void draw_lessons(const ViewState *state, Rect area, Canvas *canvas) {
    const size_t count = state->course.count;
    for (size_t i = start_list("The course", state->chosen, count, &area, canvas);
         i < count && area.height > 0; i++) {
        const LessonProgress *progress = &state->records[i];
        Rect line = rect_cut_top(&area, 1);
        Rect tally = rect_cut_right(&line, progress->done || progress->age > 0 ? TALLY_WIDTH : 0);
        char *title = course_title(state->course.lessons[i]);
        char *padded = string_printf("%s%s", strspn(title, "0123456789") == 1 ? " " : "", title);
        draw_item(padded, i == state->chosen, !state->in_pages, line, canvas);
        if (progress->done && progress->shown == 0)
            canvas_write(canvas, &tally, ROLE_GOOD, " done");
        else if (progress->age > 0)
            canvas_printf(canvas, &tally, ROLE_PLAIN, " %zu/%zu", progress->solved,
                          progress->exercises);
        free(padded);
        free(title);
    }
}

static void draw_pages(const ViewState *state, Rect area, Canvas *canvas) {
    const Lesson *lesson = state->course.lessons[state->chosen];
    for (size_t i = start_list("Its pages", state->page, lesson->count, &area, canvas);
         i < lesson->count && area.height > 0; i++) {
        const PageEvent event =
            progress_of_page(&state->records[state->chosen].pages[i], &lesson->pages[i]);
        Rect line = rect_cut_top(&area, 1);
        const bool fits =
            canvas_measure(canvas, lesson->pages[i].title) + (int)sizeof " to do " <= line.width;
        if (lesson->pages[i].exercise_count > 0 && (fits || event >= PAGE_ANSWERED))
            canvas_write_right(canvas, &line, event == PAGE_SOLVED ? ROLE_GOOD : ROLE_FAINT,
                               event == PAGE_SOLVED     ? " solved "
                               : event == PAGE_HELPED   ? " with help "
                               : event == PAGE_SHOWN    ? " shown "
                               : event == PAGE_ANSWERED ? " answered "
                                                        : " to do ");
        draw_item(lesson->pages[i].title, i == state->page, state->in_pages, line, canvas);
    }
}

static void draw(Screen *screen, Rect area, Rect status, Canvas *canvas) {
    const ViewState *state = loaded_state(screen);
    if (!state) {
        canvas_paragraph(canvas, &area, ROLE_PLAIN, " No lessons are installed.");
        return;
    }
    const Lesson *lesson = state->course.lessons[state->chosen];
    Rect about = rect_cut_bottom(&area, ABOUT_ROWS);
    canvas_heading(canvas, &about, lesson->title);
    about = rect_inset(about, 1, 0);
    canvas_paragraph(canvas, &about, ROLE_PLAIN, text_string(&lesson->about));
    if (area.width >= ROOM_FOR_PAGES) {
        const int share = state->in_pages ? area.width * 9 / 20 : area.width * 3 / 5 - 1;
        draw_lessons(state, rect_cut_left(&area, int_min(share, 56)), canvas);
        rect_cut_left(&area, 1);
        area.width = int_min(area.width, 56);
        draw_pages(state, area, canvas);
    } else if (state->in_pages) {
        draw_pages(state, area, canvas);
    } else {
        draw_lessons(state, area, canvas);
    }
    Text words = {0};
    progress_describe(&state->records[state->chosen], &words);
    canvas_printf(canvas, &status, ROLE_FAINT, "Enter opens page %zu; %s.", state->page + 1,
                  text_string(&words));
    text_free(&words);
}

DEFINE_VIEW(LESSONS) = {
    .title = "Lessons",
    .about = "Each lesson takes 5 to 10 minutes, and you may begin anywhere. Its text stays beside "
             "the other views, where every key still works. Your progress is saved as you go: 3/9 "
             "says that 3 of its 9 exercises are solved. One is solved \"with help\" after a miss "
             "or a hint, and \"shown\" if you asked for its solution; solve it unaided on new "
             "numbers and it counts in full. \":lesson FILE\" opens a lesson "
             "from your teacher.",
    .hides_lesson = true,
    .draw = draw,
    .keys = KEYMAP(BINDINGS),
    .state_size = sizeof(ViewState),
    .notify = notify,
    .release = release,
    .hints = hints,
};
