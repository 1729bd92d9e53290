/* A lesson as it was written: pages of lines. Nothing here is computed. See docs/lessons.md. */
#ifndef KUTTA_LESSON_LESSON_H
#define KUTTA_LESSON_LESSON_H

#include "base/error.h"

#include <stdint.h>

typedef enum {
    LINE_PROSE, /* a whole paragraph */
    LINE_FORMULA,
    LINE_COMMAND,
    LINE_DRAW,
    LINE_LET, /* this and the next three may also stand in an exercise */
    LINE_CHECK,
    LINE_LOCK,
    LINE_HIDE,
    LINE_ASK, /* the rest belong to an exercise */
    LINE_PREDICT,
    LINE_RECAP,
    LINE_WAS,
    LINE_ANSWER,
    LINE_VARIABLE,
    LINE_RIGHT,
    LINE_WRONG,
    LINE_GOAL,
    LINE_FREE,
    LINE_HINT,
    LINE_WORK,
    LINE_SOLUTION,
    LINE_THEN,
    LINE_WHY,
    LINE_KINDS,
} LineKind;

/* A piece of the file. One that was continued keeps its line ends. */
typedef struct {
    char *text;
    Place place;
    char *written;  /* the text as the file has it, if its LaTeX has been rewritten; or NULL */
    size_t *braces; /* then for each "{" of the text, its offset in that */
} Quote;

/* Moves an error from its column in the piece that starts at byte `offset` to its place in the
 * file. Always false. */
bool quote_blame(const Quote *quote, size_t offset, Error *error);

typedef struct {
    LineKind kind;
    Quote body;
    Quote remark; /* what follows " | "; its text is NULL if there is none */
    uint64_t lot; /* picks a draw's value, once the lesson has a student */
} Line;

static inline bool line_is_text(const Line *line) {
    return line->kind == LINE_PROSE || line->kind == LINE_FORMULA;
}

/* The items of a list with commas. Accepts NULL. The caller frees it. */
Strings line_items(const Line *line);

typedef enum { EXERCISE_NONE, EXERCISE_VALUE, EXERCISE_CHOICE, EXERCISE_GOAL } ExerciseKind;

enum { PAGE_MAX_CHOICES = 8, PAGE_MAX_EXERCISES = 8 };

/* One question: a stretch of its page's lines, from an "ask:" or a "predict:" on. */
typedef struct {
    Line *lines;
    size_t count;
    ExerciseKind kind;
    bool predicts;
} Exercise;

/* The line of this kind with this index, or NULL. */
const Line *exercise_line(const Exercise *exercise, LineKind kind, size_t index);
size_t exercise_count(const Exercise *exercise, LineKind kind);

/* The same for right and wrong choices together. */
const Line *exercise_choice(const Exercise *exercise, size_t index);

typedef struct {
    char *title;
    char *key; /* the title as the file has it, by which progress, draws and answers are kept */
    Place place;
    Line *lines;
    size_t count;
    Exercise exercises[PAGE_MAX_EXERCISES + 1]; /* those after the last are empty */
    size_t exercise_count;
    bool test; /* it is passed by answering all its questions on one draw, each at the first try */
} Page;

/* How many lines stand before the first question. */
size_t page_preamble(const Page *page);

/* The first of those lines that is of this kind, or NULL. */
const Line *page_line(const Page *page, LineKind kind);

/* "Title #2", by which an exercise is known in files. The caller frees it. */
char *exercise_key(const Page *page, size_t index);

typedef struct {
    char *path;
    char *name;     /* what progress is kept under; NULL unless course_open gave the lesson */
    char number[8]; /* in the course, as "8" or "8b"; empty if it has none */
    char *title;
    char *key;       /* its "name:" as the file has it; NULL if the title is the file's name */
    bool assignment; /* it withholds its solutions */
    char *student;   /* whose variant it is; or NULL */
    Text about;
    Strings unknown; /* "LINE:COLUMN: cause" for each LaTeX command that is not known */
    uint64_t stamp;  /* of the file when it was last looked at; 0 if it cannot be read again */
    Page opening;    /* the set-up lines before the first page */
    Page *pages;
    size_t count; /* at least 1 */
} Lesson;

/* Where a page's set-up starts: one with no commands goes on from the last that has some. */
size_t lesson_first_of_setup(const Lesson *lesson, size_t page);

/* "3", or "3.2" for the second question of page 3, as on a sheet and in the marks. The caller frees
 * it. */
char *exercise_label(const Lesson *lesson, size_t page, size_t index);

/* NULL on failure, with the line and column. lesson_free accepts NULL. */
Lesson *lesson_read(const char *text, const char *path, Error *error);
void lesson_free(Lesson *lesson);

#endif
