#include "lesson/play/mark_report.h"

#include "base/memory.h"
#include "report/report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SCORE_DIGITS = 10, MOST_MISTAKES = 10 };
enum { NAME_WIDTH = 36 }; /* in text, so that one long ID or path leaves room for the marks */

static char *label_of(const Markbook *book, size_t index) {
    return exercise_label(book->lesson, book->exercises[index].page,
                          book->exercises[index].question);
}

static double score_of(const Markbook *book, const Paper *paper) {
    size_t right = 0;
    for (size_t i = 0; paper->marks && i < book->exercise_count; i++)
        right += paper->marks[i].grade == GRADE_RIGHT;
    return paper->marks ? (double)right / (double)book->exercise_count : (double)NAN;
}

/* As marks are rounded by hand: printf would make 0.125 into 0.12. */
static double in_hundredths(double score) {
    return round(100 * score) / 100;
}

/* One edit may touch every question, so they are named together. */
static void add_changed(const Markbook *book, const Paper *paper, Text *note) {
    Text labels = {0};
    size_t count = 0;
    for (size_t i = 0; paper->marks && i < book->exercise_count; i++) {
        char *label = label_of(book, i);
        if (paper->marks[i].changed)
            text_printf(&labels, "%s%s", count++ > 0 ? ", " : "", label);
        free(label);
    }
    if (count > 0)
        text_printf(note, "%sexercise%s %s: the question has changed since it was answered",
                    note->length > 0 ? "; " : "", plural(count), text_string(&labels));
    text_free(&labels);
}

/* All that there is to say of a file, on one line. The caller frees it. */
static char *note_of(const Markbook *book, const Paper *paper) {
    Text note = {0};
    if (!paper->marks)
        text_printf(&note, "%s is not marked: ", paper->path);
    text_add(&note, text_string(&paper->note));
    add_changed(book, paper, &note);
    for (size_t i = 0; paper->marks && i < book->exercise_count; i++) {
        char *label = label_of(book, i);
        if (paper->marks[i].note[0])
            text_printf(&note, "%sexercise %s: %s", note.length > 0 ? "; " : "", label,
                        paper->marks[i].note);
        free(label);
    }
    char *line = unicode_one_line(text_string(&note));
    text_free(&note);
    return line;
}

/* Keeps the end, where paths differ. The caller frees it. */
static char *shortened(const char *name) {
    const char *end = name;
    while (unicode_width(end) > NAME_WIDTH)
        unicode_next(&end);
    return string_printf("%s%s", end > name ? "…" : "", end);
}

static void add_row(const Markbook *book, const Paper *paper, bool text, TextTable *table,
                    Text *notes) {
    static const char *const cells[][2] = {[GRADE_NOT_JUDGED] = {"", "?"},
                                           [GRADE_BLANK] = {"0", "-"},
                                           [GRADE_WRONG] = {"0", "0"},
                                           [GRADE_RIGHT] = {"1", "1"}};
    const double score = score_of(book, paper);
    char *path = unicode_one_line(paper->path);
    const char *name = paper->student ? paper->student : path;
    char *note = note_of(book, paper), *rounded = string_printf("%.2f", in_hundredths(score));
    char *brief = shortened(name);
    text_table_begin_row(table, ROLE_PLAIN);
    text_table_add(table, text ? brief : name);
    if (text)
        text_table_add(table, paper->marks ? rounded : "not marked");
    else
        text_table_add_number(table, score, SCORE_DIGITS);
    for (size_t i = 0; i < book->exercise_count; i++)
        text_table_add(table, paper->marks ? cells[paper->marks[i].grade][text] : "");
    if (!text)
        text_table_add(table, note);
    else if (*note)
        text_printf(notes, "%s%s%s.\n", paper->marks ? name : "", paper->marks ? ": " : "", note);
    free(brief);
    free(rounded);
    free(note);
    free(path);
}

void mark_report_table(const Markbook *book, TableForm form, Charset charset, Text *out) {
    const bool text = form == TABLE_TEXT;
    Text alignment = {0}, notes = {0};
    text_add(&alignment, "lr");
    text_repeat(&alignment, "r", book->exercise_count);
    text_add(&alignment, text ? "" : "l");
    TextTable table = text_table_new(text_string(&alignment), "student|score");
    table.words = true;
    for (size_t i = 0; i < book->exercise_count; i++) {
        const Marked exercise = book->exercises[i];
        char *heading = form == TABLE_CSV
                            ? exercise_key(&book->lesson->pages[exercise.page], exercise.question)
                            : label_of(book, i);
        text_table_add(&table, heading);
        free(heading);
    }
    if (!text)
        text_table_add(&table, "note");
    for (size_t i = 0; i < book->count; i++)
        add_row(book, &book->papers[i], text, &table, &notes);
    if (text) {
        text_table_write_blocks(&table, REPORT_WIDTH, charset, out);
        text_add(out, "\n1 is right, 0 wrong, - not answered, and ? not judged. Only 1 scores.\n");
    } else {
        text_table_write(&table, form, charset, out);
    }
    if (notes.length > 0) {
        text_truncate(&notes, notes.length - 1);
        report_add_wrapped(text_string(&notes), charset, out);
    }
    text_table_free(&table);
    text_free(&notes);
    text_free(&alignment);
}

static size_t count_grade(const Markbook *book, size_t exercise, Grade grade) {
    size_t count = 0;
    for (size_t i = 0; i < book->count; i++)
        count += book->papers[i].marks && book->papers[i].marks[exercise].grade == grade;
    return count;
}

static void add_exercises(const Markbook *book, Charset charset, Text *out) {
    TextTable table = text_table_new("lrrrl", "exercise|right|wrong|not answered|page");
    for (size_t i = 0; i < book->exercise_count; i++) {
        char *label = label_of(book, i);
        text_table_begin_row(&table, ROLE_PLAIN);
        text_table_add(&table, label);
        for (Grade grade = GRADE_RIGHT; grade >= GRADE_BLANK; grade--)
            text_table_add_number(&table, (double)count_grade(book, i, grade), SCORE_DIGITS);
        text_table_add(&table, book->lesson->pages[book->exercises[i].page].title);
        free(label);
    }
    text_table_write(&table, TABLE_TEXT, charset, out);
    text_table_free(&table);
}

/* One mistake in one exercise, and how many students made it. */
typedef struct {
    size_t exercise;
    const Grading *first; /* of those students' marks */
    const char *student;  /* whose that is */
    size_t students;
    bool varies; /* with their numbers */
} Mistake;

static bool is_same_mistake(const Grading *one, const Grading *other) {
    return one->listed == other->listed &&
           (one->listed || strcmp(one->mistake, other->mistake) == 0);
}

static int by_frequency(const void *left, const void *right) {
    const Mistake *one = left, *other = right;
    if (one->students != other->students)
        return one->students > other->students ? -1 : 1;
    if (one->exercise != other->exercise)
        return one->exercise < other->exercise ? -1 : 1;
    return strcmp(one->first->mistake, other->first->mistake);
}

/* The most common first. The caller frees the list. */
static Mistake *gather_mistakes(const Markbook *book, size_t *count) {
    Mistake *mistakes = NEW(Mistake, book->count * book->exercise_count);
    *count = 0;
    for (size_t exercise = 0; exercise < book->exercise_count; exercise++) {
        const size_t first = *count;
        for (const Paper *paper = book->papers; paper < book->papers + book->count; paper++) {
            const Grading *mark = paper->marks ? &paper->marks[exercise] : NULL;
            if (!mark || !*mark->mistake)
                continue;
            Mistake *mistake = &mistakes[first];
            while (mistake < mistakes + *count && !is_same_mistake(mistake->first, mark))
                mistake++;
            if (mistake == mistakes + *count)
                mistakes[(*count)++] = (Mistake){exercise, mark, .student = paper->student};
            mistake->students++;
            mistake->varies =
                mistake->varies || strcmp(mistake->first->mistake, mark->mistake) != 0;
        }
    }
    qsort(mistakes, *count, sizeof *mistakes, by_frequency);
    return mistakes;
}

static void add_mistakes(const Markbook *book, Charset charset, Text *out) {
    size_t count = 0;
    Mistake *mistakes = gather_mistakes(book, &count);
    text_add(out, count > 0 ? "\nThe most common mistakes\n" : "");
    for (size_t i = 0; i < size_min(count, MOST_MISTAKES); i++) {
        char *label = label_of(book, mistakes[i].exercise);
        char *words = unicode_one_line(mistakes[i].first->mistake);
        char *like = string_printf("erred like %s, who ", mistakes[i].student);
        char *line =
            string_printf("  In %s, %zu student%s %s%s", label, mistakes[i].students,
                          plural(mistakes[i].students), mistakes[i].varies ? like : "", words);
        report_add_wrapped(line, charset, out);
        free(line);
        free(like);
        free(words);
        free(label);
    }
    free(mistakes);
}

void mark_report_class(const Markbook *book, bool brief, Charset charset, Text *out) {
    size_t marked = 0;
    double total = 0;
    for (size_t i = 0; i < book->count; i++) {
        marked += book->papers[i].marks != NULL;
        total += book->papers[i].marks ? score_of(book, &book->papers[i]) : 0;
    }
    text_printf(out, "%s\n%zu of %zu file%s marked", book->lesson->title, marked, book->count,
                plural(book->count));
    if (marked == 0) {
        text_add(out, ".\n");
        return;
    }
    text_printf(out, ", with a mean score of %.2f.\n", in_hundredths(total / (double)marked));
    if (!brief)
        add_exercises(book, charset, out);
    add_mistakes(book, charset, out);
}
