#include "lesson/progress.h"

#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A line is the version, the lesson, the page and the event, with tabs between. The event comes
 * last so that a line which was cut short means nothing. An exercise is "TITLE #1", and so on. */
#define FORMAT_VERSION "1"
static const char FILE_NAME[] = "progress.log";
static const char *const EVENT_NAMES[] = {
    [PAGE_SEEN] = "seen",     [PAGE_MISSED] = "missed",     [PAGE_SHOWN] = "shown",
    [PAGE_HELPED] = "helped", [PAGE_SOLVED] = "solved",     [PAGE_RESTART] = "restart",
    [PAGE_SPENT] = "spent",   [PAGE_ANSWERED] = "answered", [PAGE_CHANGED] = "changed"};

/* The retry that follows a miss at once does not show that the matter has stayed in mind. */
enum { OWED_FOR_A_MISS = 2 };

/* The caller frees the field. */
static char *field_of(const char *text) {
    char *field = string_copy(text);
    for (char *at = field; (at = strpbrk(at, "\t\n"));)
        *at = ' ';
    return field;
}

static bool append(const char *path, const char *line) {
    const int file = open(path, O_RDWR | O_APPEND | O_CREAT | O_CLOEXEC, 0600);
    if (file < 0)
        return false;
    char last = '\n';
    const off_t size = lseek(file, 0, SEEK_END);
    const bool torn = size > 0 && pread(file, &last, 1, size - 1) == 1 && last != '\n';
    char *whole = string_printf("%s%s\n", torn ? "\n" : "", line);
    const bool written = write(file, whole, strlen(whole)) == (ssize_t)strlen(whole);
    free(whole);
    return close(file) == 0 && written;
}

bool progress_record(const Lesson *lesson, ProgressNote note, Error *error) {
    char *path = library_state_path(FILE_NAME);
    if (!path)
        return true;
    library_make_state_folder();
    char *name = field_of(lesson->name);
    char *title = field_of(lesson->pages[note.page].key);
    char number[32] = "";
    if (note.event != PAGE_SEEN && note.event != PAGE_RESTART)
        snprintf(number, sizeof number, " #%zu", note.number + (note.event != PAGE_SPENT));
    char *line = string_printf(FORMAT_VERSION "\t%s\t%s%s\t%s", name, title, number,
                               EVENT_NAMES[note.event]);
    const bool ok = append(path, line) ||
                    error_set(error, "progress is not being saved: %s: %s", path, strerror(errno));
    free(line);
    free(title);
    free(name);
    free(path);
    return ok;
}

static bool field_is(const char *field, const char *text) {
    char *expected = field_of(text);
    const bool same = strcmp(field, expected) == 0;
    free(expected);
    return same;
}

void progress_apply(LessonProgress *progress, const Lesson *lesson, ProgressNote note, size_t age) {
    PageProgress *page = &progress->pages[note.page];
    if (note.event == PAGE_RESTART) {
        for (size_t i = 0; i < lesson->count; i++)
            progress->pages[i] = (PageProgress){.spent = progress->pages[i].spent};
        *progress = (LessonProgress){.pages = progress->pages};
        return;
    }
    progress->last = note.page;
    progress->age = page->age = age;
    if (note.event == PAGE_SPENT) {
        page->spent = note.number;
    } else if (note.event == PAGE_CHANGED) {
        page->best[note.number] = PAGE_SEEN;
    } else if (note.event != PAGE_SEEN) {
        PageEvent *best = &page->best[note.number];
        size_t *owed = &page->owed[note.number];
        *best = note.event > *best ? note.event : *best;
        *owed = note.event == PAGE_SOLVED ? *owed - (*owed > 0) : OWED_FOR_A_MISS;
    }
}

/* Whether a "was:" line of the exercise names this: as "TITLE", or as "LESSON/TITLE". */
static bool was_called(const Lesson *lesson, const Exercise *exercise, const char *name,
                       const char *key) {
    const Line *was = NULL;
    for (size_t i = 0; (was = exercise_line(exercise, LINE_WAS, i)); i++) {
        const char *text = was->body.text;
        const bool qualified = string_starts_with(text, name) && text[strlen(name)] == '/';
        if (qualified ? !key || field_is(key, text + strlen(name) + 1)
                      : key && field_is(name, lesson->name) && field_is(key, text))
            return true;
    }
    return false;
}

/* Credits a line of the log to the exercise that once had its name. Returns whether there is one.
 */
static bool inherit(const Lesson *lesson, const char *name, const char *key, PageEvent event,
                    size_t age, LessonProgress *progress) {
    for (size_t i = 0; i < lesson->count; i++) {
        PageProgress *page = &progress->pages[i];
        for (size_t j = 0; j < lesson->pages[i].exercise_count; j++) {
            const Exercise *exercise = &lesson->pages[i].exercises[j];
            if (event == PAGE_RESTART && page->inherited[j] &&
                was_called(lesson, exercise, name, NULL))
                page->best[j] = PAGE_UNSEEN;
            if (event > PAGE_SEEN && event <= PAGE_SOLVED &&
                was_called(lesson, exercise, name, key)) {
                progress_apply(progress, lesson, (ProgressNote){event, i, j}, age);
                page->inherited[j] = true;
                return true;
            }
        }
    }
    return false;
}

/* A title with no number stands for the page's last exercise. */
static void apply_line(const Lesson *lesson, const char *name, const char *key, PageEvent event,
                       size_t age, LessonProgress *progress) {
    if (inherit(lesson, name, key, event, age, progress) || !field_is(name, lesson->name))
        return;
    if (event == PAGE_RESTART) {
        progress_apply(progress, lesson, (ProgressNote){.event = event}, age);
        return;
    }
    const char *mark = strrchr(key, '#');
    char *title = string_copy_bytes(key, mark && mark > key ? (size_t)(mark - key) - 1 : 0);
    for (size_t i = 0; i < lesson->count; i++) {
        const Page *page = &lesson->pages[i];
        const bool bare = field_is(key, page->key);
        if (!bare && !(mark && event != PAGE_SEEN && field_is(title, page->key)))
            continue;
        const size_t number = bare ? page->exercise_count : strtoul(mark + 1, NULL, 10);
        ProgressNote note = {event, i, event == PAGE_SPENT ? number : number - 1};
        if (event != PAGE_SPENT && note.number >= page->exercise_count)
            note.event = PAGE_SEEN;
        else if (event > PAGE_SEEN && event != PAGE_SPENT)
            progress->pages[i].inherited[note.number] = false;
        progress_apply(progress, lesson, note, age);
    }
    free(title);
}

PageEvent progress_of_page(const PageProgress *progress, const Page *page) {
    PageEvent worst = PAGE_SOLVED;
    for (size_t i = 0; i < page->exercise_count; i++)
        if (!page->exercises[i].predicts && progress->best[i] < worst)
            worst = progress->best[i];
    return worst;
}

static void tally(const Lesson *lesson, LessonProgress *progress) {
    progress->done = progress->pages[lesson->count - 1].age > 0;
    for (size_t i = 0; i < lesson->count; i++) {
        const Page *page = &lesson->pages[i];
        for (size_t j = 0; j < page->exercise_count; j++) {
            const PageEvent best = progress->pages[i].best[j];
            if (page->exercises[j].predicts)
                continue;
            progress->exercises++;
            progress->solved += best >= PAGE_HELPED;
            progress->helped += best == PAGE_HELPED;
            progress->shown += best == PAGE_SHOWN;
            progress->answered += best == PAGE_ANSWERED;
            progress->done = progress->done && (best == PAGE_ANSWERED ||
                                                best >= (page->test ? PAGE_HELPED : PAGE_SHOWN));
        }
    }
}

bool progress_next_drill(const Course *course, const LessonProgress *records, size_t since,
                         size_t *lesson, size_t *page) {
    bool found = false, found_missed = false;
    for (size_t i = 0; i < course->count; i++) {
        const Lesson *candidate = course->lessons[i];
        const bool finished =
            records[i].pages[candidate->count - 1].age > 0 && !candidate->assignment;
        for (size_t j = 0; finished && j < candidate->count; j++) {
            const PageProgress *record = &records[i].pages[j];
            if (record->age > since || candidate->pages[j].exercise_count == 0 ||
                !page_line(&candidate->pages[j], LINE_DRAW))
                continue;
            bool missed = false;
            for (size_t k = 0; k < PAGE_MAX_EXERCISES; k++)
                missed = missed || record->owed[k] > 0;
            const bool older = !found || (i == *lesson ? record->age < records[i].pages[*page].age
                                                       : records[i].age < records[*lesson].age);
            if (missed == found_missed ? older : missed) {
                found = true;
                found_missed = missed;
                *lesson = i;
                *page = j;
            }
        }
    }
    return found;
}

LessonProgress *progress_read(Lesson *const *lessons, size_t count) {
    LessonProgress *records = NEW(LessonProgress, count);
    for (size_t i = 0; i < count; i++)
        records[i].pages = NEW(PageProgress, lessons[i]->count);
    char *path = library_state_path(FILE_NAME);
    FILE *file = path ? fopen(path, "r") : NULL;
    char *line = NULL;
    size_t capacity = 0;
    for (size_t age = 1; file && getline(&line, &capacity, file) > 0; age++) {
        Strings fields = strings_split(string_trim(line), '\t');
        const bool ours = fields.count == 4 && strcmp(fields.items[0], FORMAT_VERSION) == 0;
        for (PageEvent event = PAGE_SEEN; ours && event < COUNT_OF(EVENT_NAMES); event++)
            for (size_t i = 0; i < count && strcmp(fields.items[3], EVENT_NAMES[event]) == 0; i++)
                apply_line(lessons[i], fields.items[1], fields.items[2], event, age, &records[i]);
        strings_free(&fields);
    }
    if (file)
        fclose(file);
    free(line);
    free(path);
    for (size_t i = 0; i < count; i++)
        tally(lessons[i], &records[i]);
    return records;
}

void progress_free(LessonProgress *records, size_t count) {
    for (size_t i = 0; i < count; i++)
        free(records[i].pages);
    free(records);
}

const char *progress_status(const LessonProgress *progress) {
    if (!progress->done)
        return progress->age > 0 ? "begun" : "not begun";
    return progress->shown > 0 ? "read" : "done";
}

void progress_describe(const LessonProgress *progress, Text *out) {
    if (progress->done || progress->age == 0)
        text_add(out, progress_status(progress));
    else
        text_printf(out, "at page %zu", progress->last + 1);
    if (progress->exercises > 0 && progress->age > 0)
        text_printf(out, ", %zu of %zu solved", progress->solved, progress->exercises);
    if (progress->helped > 0)
        text_printf(out, " (%zu with help)", progress->helped);
    if (progress->shown > 0)
        text_printf(out, ", %zu shown", progress->shown);
    if (progress->answered > 0)
        text_printf(out, ", %zu more answered", progress->answered);
}
