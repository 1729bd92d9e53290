/* Marking a class's handed-in files. They are strangers' input, so each is judged in a process of
 * its own, which cannot write to a file and is ended if a page takes too long. */
#ifndef KUTTA_LESSON_PLAY_MARK_H
#define KUTTA_LESSON_PLAY_MARK_H

#include "command/command.h"

typedef enum { GRADE_NOT_JUDGED, GRADE_BLANK, GRADE_WRONG, GRADE_RIGHT } Grade;

/* It has no pointers, as it comes through a pipe. */
typedef struct {
    Grade grade;
    bool changed;      /* the question is not the one that was answered */
    char mistake[400]; /* of a wrong answer, as in a Judgement */
    size_t listed;     /* likewise */
    char note[400];    /* what the teacher should know of this mark; or empty */
} Grading;

/* An exercise that counts, as all do but predictions. */
typedef struct {
    size_t page, question;
} Marked;

/* One handed-in file. */
typedef struct {
    char *path;
    char *student;  /* NULL if the file does not get so far as to name one */
    HandIn answers; /* with the keys of their questions in this lesson */
    Grading *marks; /* one for each exercise; NULL if the file is not marked */
    Text note;      /* why it is not; or what else is amiss with the file as a whole */
} Paper;

typedef struct {
    Lesson *lesson;
    Marked *exercises;
    size_t exercise_count;
    Paper *papers;
    size_t count;
} Markbook;

/* Takes the lesson over. The caller frees the result. */
Markbook markbook_new(Lesson *lesson);
void markbook_free(Markbook *book);

/* Adds a paper for the file, whatever it holds. A page gets so many seconds of processor time. */
void markbook_add(Markbook *book, const char *path, const Interpreter *interpreter,
                  unsigned seconds);

#endif
