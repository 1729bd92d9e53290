/* A student's progress. The file is only ever appended to, a line in one write, so neither a crash
 * nor a second instance can spoil what is in it. Pages are known by their titles. */
#ifndef KUTTA_LESSON_PROGRESS_H
#define KUTTA_LESSON_PROGRESS_H

#include "lesson/course.h"

/* Up to PAGE_SOLVED, a later one outranks an earlier. */
typedef enum {
    PAGE_UNSEEN,
    PAGE_SEEN,
    PAGE_MISSED,   /* a wrong answer, or a hint */
    PAGE_ANSWERED, /* a choice in an assignment, which is judged only in marking */
    PAGE_SHOWN,
    PAGE_HELPED, /* solved after a miss or a shown solution */
    PAGE_SOLVED,
    PAGE_RESTART,
    PAGE_SPENT,   /* a drill's numbers are no longer fresh */
    PAGE_CHANGED, /* the question is not the one that was answered */
} PageEvent;

typedef struct {
    PageEvent event;
    size_t page;
    size_t number; /* the exercise's index; for PAGE_SPENT, the seed */
} ProgressNote;

/* Does nothing for a user with no home. Fails if the file cannot be written. */
bool progress_record(const Lesson *lesson, ProgressNote note, Error *error);

typedef struct {
    PageEvent best[PAGE_MAX_EXERCISES];
    bool inherited[PAGE_MAX_EXERCISES]; /* that comes from another lesson, by "was:" */
    size_t owed[PAGE_MAX_EXERCISES];    /* how many more unaided solutions make up for a miss */
    size_t spent;                       /* the seed that was last used, or 0 */
    size_t age;                         /* higher if it was open more lately; 0 if never */
} PageProgress;

/* What has been done in one lesson since it was last restarted. */
typedef struct {
    PageProgress *pages;
    size_t last;              /* the page that was last open */
    size_t age;               /* as a page's */
    size_t exercises, solved; /* predictions are not counted */
    size_t helped, shown;     /* the first are among the solved */
    size_t answered;          /* and not judged */
    bool done; /* no exercise is left open, any test is passed, and the last page has been seen */
} LessonProgress;

/* Brings the record of the pages up to date, without the counts. */
void progress_apply(LessonProgress *progress, const Lesson *lesson, ProgressNote note, size_t age);

/* How well the worst of a page's exercises has gone. */
PageEvent progress_of_page(const PageProgress *progress, const Page *page);

/* One for each lesson. Free them with progress_free. */
LessonProgress *progress_read(Lesson *const *lessons, size_t count);
void progress_free(LessonProgress *records, size_t count);

/* The drill to review next, of those in finished lessons that were not opened after `since`: a
 * missed one if there is any, and from the lesson that has rested longest. False if none is left.
 */
bool progress_next_drill(const Course *course, const LessonProgress *records, size_t since,
                         size_t *lesson, size_t *page);

/* "not begun", "begun", "done", or "read" if it is done but for solutions that were shown. */
const char *progress_status(const LessonProgress *progress);

/* Adds "not begun", "at page 4, 2 of 4 solved (1 with help), 1 shown" or "done, 4 of 4 solved". */
void progress_describe(const LessonProgress *progress, Text *out);

#endif
