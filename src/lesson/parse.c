/* From the text of a lesson to its pages. */
#include "lesson/lesson.h"

#include "base/file.h"
#include "base/greek.h"
#include "base/memory.h"
#include "base/names.h"
#include "base/shelf.h"
#include "lesson/maths.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PAGES = 500, MOST_LINES = 500 };

static const char TEST_MARK[] = "[test]"; /* ends the title of a test */

typedef struct {
    size_t least, most;
} Range;

/* clang-format off */
#define NONE {0, 0}
#define MAYBE {0, 1}
#define ONE {1, 1}
#define SOME {1, SIZE_MAX}
#define ANY {0, SIZE_MAX}

/* How often each keyword stands in an exercise: one with a value, a choice, and one with a goal. */
static const struct {
    const char *word;
    Range uses[3];
} KEYWORDS[LINE_KINDS] = {
    [LINE_DRAW]     = {"draw",     {ANY,   ANY,  ANY}},
    [LINE_LET]      = {"let",      {ANY,   ANY,  ANY}},
    [LINE_CHECK]    = {"check",    {ANY,   ANY,  ANY}},
    [LINE_LOCK]     = {"lock",     {MAYBE, MAYBE, MAYBE}},
    [LINE_HIDE]     = {"hide",     {MAYBE, MAYBE, MAYBE}},
    [LINE_ASK]      = {"ask",      {MAYBE, MAYBE, MAYBE}},
    [LINE_PREDICT]  = {"predict",  {MAYBE, MAYBE, NONE}},
    [LINE_RECAP]    = {"recap",    {MAYBE, MAYBE, MAYBE}},
    [LINE_WAS]      = {"was",      {ANY,   ANY,  ANY}},
    [LINE_ANSWER]   = {"answer",   {ONE,   NONE, NONE}},
    [LINE_VARIABLE] = {"variable", {MAYBE, NONE, NONE}},
    [LINE_RIGHT]    = {"right",    {NONE,  ONE,  NONE}},
    [LINE_WRONG]    = {"wrong",    {ANY,   {1, PAGE_MAX_CHOICES - 1}, ANY}},
    [LINE_GOAL]     = {"goal",     {NONE,  NONE, SOME}},
    [LINE_FREE]     = {"free",     {NONE,  NONE, MAYBE}},
    [LINE_HINT]     = {"hint",     {ANY,   ANY,  ANY}},
    [LINE_WORK]     = {"work",     {ANY,   ANY,  ANY}},
    [LINE_SOLUTION] = {"solution", {MAYBE, NONE, ONE}},
    [LINE_THEN]     = {"then",     {ANY,   ANY,  ANY}},
    [LINE_WHY]      = {"why",      {MAYBE, MAYBE, MAYBE}},
};
/* clang-format on */

typedef struct {
    Lesson *lesson;
    Page *page;
    const char *line;
    size_t number;
    bool joined; /* no blank line has come since the page's last line */
    Error *error;
} Parser;

static Place place_in(const Parser *parser, const char *at) {
    return (Place){parser->number,
                   place_of_offset(parser->line, (size_t)(at - parser->line)).column};
}

#define refuse(parser, ...)                                                                        \
    error_at((parser)->error, place_in((parser), (parser)->line), __VA_ARGS__)

/* The caller frees it. */
static char *plain_copy(const Parser *parser, const char *text) {
    return maths_plain(text, place_in(parser, text),
                       (MathsContext){.unknown = &parser->lesson->unknown});
}

static void split_remark(Line *line) {
    const char *text = line->body.text, *bar = maths_skip(text);
    while (*bar && !(*bar == '|' && strchr(" \t\n", bar[-1]) && strchr(" \t\n", bar[1])))
        bar = *bar == '`' ? bar + 1 : maths_skip(bar);
    if (!*bar)
        return;
    const char *remark = string_skip_space(bar + 1);
    Error probe = {0};
    quote_blame(&line->body, (size_t)(remark - line->body.text), &probe);
    line->remark = (Quote){*remark ? string_copy(remark) : NULL, .place = probe.place};
    line->body.text[bar - text] = '\0';
    string_trim(line->body.text);
}

static bool count_keywords(const Exercise *exercise, Error *error) {
    static const char *const kinds[] = {"an \"answer:\"", "a \"right:\"", "a \"goal:\""};
    const size_t kind = exercise->kind - EXERCISE_VALUE;
    for (LineKind key = LINE_DRAW; key < LINE_KINDS; key++) {
        const Range range = KEYWORDS[key].uses[kind];
        const Line *extra = exercise_line(exercise, key, range.most);
        if (extra)
            return error_at(error, extra->body.place, "an exercise with %s takes no %s\"%s:\"",
                            kinds[kind], range.most > 0 ? "further " : "", KEYWORDS[key].word);
        if (exercise_count(exercise, key) < range.least)
            return error_at(error, exercise->lines->body.place,
                            "this exercise needs a \"%s:\" line", KEYWORDS[key].word);
    }
    return true;
}

static bool finish_exercise(Exercise *exercise, Error *error) {
    const Line *ask = exercise->lines;
    exercise->predicts = ask->kind == LINE_PREDICT;
    exercise->kind = exercise_line(exercise, LINE_ANSWER, 0)  ? EXERCISE_VALUE
                     : exercise_line(exercise, LINE_RIGHT, 0) ? EXERCISE_CHOICE
                     : exercise_line(exercise, LINE_GOAL, 0)  ? EXERCISE_GOAL
                                                              : EXERCISE_NONE;
    if (exercise->kind == EXERCISE_NONE)
        return error_at(error, ask->body.place,
                        "this exercise needs an \"answer:\", a \"right:\" or a \"goal:\" line");
    if (exercise_line(exercise, LINE_VARIABLE, 0) && !exercise_line(exercise, LINE_SOLUTION, 0))
        return error_at(
            error, ask->body.place,
            "an answer in a variable needs a \"solution:\" line, as a student types it");
    if (!count_keywords(exercise, error))
        return false;
    for (Line *line = exercise->lines; line < exercise->lines + exercise->count; line++) {
        if (line->kind != (exercise->kind == EXERCISE_GOAL ? LINE_GOAL : LINE_WRONG))
            continue;
        split_remark(line);
        if (!line->remark.text && exercise->kind == EXERCISE_CHOICE)
            line->remark.text = string_copy(exercise->predicts ? "" : "That is not right.");
        if (!line->remark.text)
            return error_at(error, line->body.place, "add \" | \" and then say what is wrong");
    }
    return true;
}

static bool finish_page(Page *page, Error *error) {
    for (Line *line = page->lines; line && line < page->lines + page->count; line++) {
        if (line->kind == LINE_ASK || line->kind == LINE_PREDICT) {
            if (page->exercise_count == PAGE_MAX_EXERCISES)
                return error_at(error, line->body.place, "a page has at most %d questions",
                                PAGE_MAX_EXERCISES);
            page->exercises[page->exercise_count++].lines = line;
        }
        if (page->exercise_count > 0)
            page->exercises[page->exercise_count - 1].count++;
        if (page->test &&
            (line->kind == LINE_HINT || line->kind == LINE_GOAL || line->kind == LINE_PREDICT))
            return error_at(error, line->body.place, "a test takes no \"%s:\"",
                            KEYWORDS[line->kind].word);
    }
    for (size_t i = 0; i < page->exercise_count; i++) {
        Exercise *exercise = &page->exercises[i];
        if (!finish_exercise(exercise, error))
            return false;
        if (exercise->predicts && i + 1 == page->exercise_count)
            return error_at(error, exercise->lines->body.place,
                            "a prediction needs an \"ask:\" after it, which tries it out");
    }
    return !page->test || (page->exercise_count > 0 && page_line(page, LINE_DRAW)) ||
           error_at(error, page->place, "a test needs a \"draw:\" line and a question");
}

/* Its list is all that a "lock:" or a "hide:" line keeps. NULL if the line is not well formed. */
static const char *list_of(LineKind kind, const char *text) {
    if (kind == LINE_LOCK)
        return string_starts_with(text, "all but ") ? text + strlen("all but ")
               : strcmp(text, "all") == 0           ? text + strlen(text)
                                                    : NULL;
    const bool known =
        strcmp(text, "view") == 0 || strcmp(text, "order") == 0 || strcmp(text, "nothing") == 0;
    return known ? text : NULL;
}

static bool start_page(Parser *parser) {
    Lesson *lesson = parser->lesson;
    const char *title = string_skip_space(parser->line + strspn(parser->line, "="));
    if (!finish_page(parser->page, parser->error))
        return false;
    const bool test = string_ends_with(title, TEST_MARK);
    if (!*title)
        return refuse(parser, "a page needs a title after ==");
    if (lesson->count == MOST_PAGES)
        return refuse(parser, "a lesson has at most %d pages", MOST_PAGES);
    for (size_t i = 0; i < lesson->count; i++)
        if (strcmp(lesson->pages[i].key, title) == 0)
            return refuse(parser, "the page on line %zu has this title too: progress is kept by it",
                          lesson->pages[i].place.line);
    lesson->pages = RESIZE(Page, lesson->pages, lesson->count + 1);
    parser->page = &lesson->pages[lesson->count++];
    *parser->page =
        (Page){plain_copy(parser, title), string_copy(title), {parser->number, 1}, .test = test};
    return true;
}

static bool add_line(Parser *parser, LineKind kind, const char *text) {
    Page *page = parser->page;
    const bool asked = page_preamble(page) < page->count;
    if (parser->lesson->count == 0 && (kind < LINE_COMMAND || kind > LINE_CHECK))
        return refuse(
            parser,
            "expected name:, about:, aliases:, assignment:, a set-up line, or \"== Title\"");
    if (!asked && kind > LINE_PREDICT)
        return refuse(parser, "\"%s:\" belongs after an \"ask:\" line", KEYWORDS[kind].word);
    if (asked && kind < LINE_COMMAND)
        return refuse(parser, "text belongs before \"ask:\"; to continue a line, indent it");
    if (asked && kind < LINE_LET)
        return refuse(parser, "set-up belongs before \"ask:\"; \"then:\" runs a command after it");
    if (page->count == MOST_LINES)
        return refuse(parser, "a page has at most %d lines", MOST_LINES);
    if (!*text)
        return refuse(parser, "this line says nothing");
    if ((kind == LINE_LOCK || kind == LINE_HIDE) && !(text = list_of(kind, text)))
        return refuse(parser, "expected %s",
                      kind == LINE_LOCK ? "\"all\", or \"all but\" and a list of commands"
                                        : "view, order or nothing");
    page->lines = RESIZE(Line, page->lines, page->count + 1);
    page->lines[page->count++] =
        (Line){kind, .body = {string_copy(text), .place = place_in(parser, text)}};
    return true;
}

static bool extend(Line *line, const char *more) {
    char *longer = string_printf("%s\n%s", line->body.text, more);
    free(line->body.text);
    line->body.text = longer;
    return true;
}

static bool read_header(Parser *parser) {
    const char *title = header_value(parser->line, "name", false);
    const char *about = header_value(parser->line, "about", false);
    char *plain = title || about ? plain_copy(parser, title ? title : about) : NULL;
    if (title && *title) {
        string_replace(&parser->lesson->title, plain);
        string_replace(&parser->lesson->key, title);
    }
    if (about)
        text_printf(&parser->lesson->about, "%s%s", parser->lesson->about.length ? " " : "", plain);
    free(plain);
    return title || about || header_value(parser->line, "aliases", false);
}

static bool read_assignment(Parser *parser, const char *value) {
    parser->lesson->assignment = names_match(value, "yes");
    return parser->lesson->assignment || names_match(value, "no") ||
           refuse(parser, "expected \"assignment: yes\" or \"assignment: no\"");
}

/* Without this, "chek: h < 1" would be shown as prose, and never checked. */
static bool is_not_misspelt(Parser *parser) {
    const size_t length = strspn(parser->line, "abcdefghijklmnopqrstuvwxyz");
    if (length == 0 || parser->line[length] != ':')
        return true;
    Strings words = {0};
    for (LineKind kind = LINE_DRAW; kind < LINE_KINDS; kind++)
        if (kind != LINE_LOCK && kind != LINE_HIDE && kind != LINE_WAS && kind != LINE_WORK &&
            kind != LINE_RECAP)
            strings_add(&words, KEYWORDS[kind].word); /* those five are too near to plain words */
    char *word = string_copy_bytes(parser->line, length);
    const char *nearest = names_nearest(word, &words);
    const bool ok =
        !nearest || refuse(parser, "there is no keyword \"%s\": did you mean %s?", word, nearest);
    free(word);
    strings_free(&words);
    return ok;
}

/* Before a page's question, a sentence may start with "Work:" or "Predict:". */
static bool is_prose(const Parser *parser, LineKind kind, const char *value) {
    if (page_preamble(parser->page) < parser->page->count)
        return false;
    if (kind == LINE_LOCK || kind == LINE_HIDE)
        return parser->line[0] < 'a' && !list_of(kind, value);
    return kind == LINE_RECAP || (parser->line[0] < 'a' &&
                                  (kind == LINE_WORK || kind == LINE_WAS || kind == LINE_PREDICT));
}

static bool read_line(Parser *parser) {
    const char *line = parser->line;
    Page *page = parser->page;
    Line *last = parser->joined && page->count > 0 ? &page->lines[page->count - 1] : NULL;
    if (string_starts_with(line, "=="))
        return start_page(parser);
    if (line[0] == '>')
        return add_line(parser, LINE_COMMAND, string_skip_space(line + 1));
    const Maths formula = maths_at(line);
    if (line[0] == ' ' || line[0] == '\t' || (formula.displayed && !*formula.end))
        return last && page_preamble(page) < page->count ? extend(last, line)
                                                         : add_line(parser, LINE_FORMULA, line);
    if (parser->lesson->count == 0 && header_value(line, "assignment", false))
        return read_assignment(parser, header_value(line, "assignment", false));
    if (parser->lesson->count == 0 && read_header(parser))
        return true;
    for (LineKind kind = LINE_DRAW; kind < LINE_KINDS; kind++) {
        const char *value = header_value(line, KEYWORDS[kind].word, false);
        if (value && !is_prose(parser, kind, value))
            return add_line(parser, kind, value);
    }
    return last && last->kind == LINE_PROSE
               ? extend(last, line)
               : is_not_misspelt(parser) && add_line(parser, LINE_PROSE, line);
}

/* The end of a line, which goes on as far as any displayed formula that starts in it. */
static const char *line_end(const char *line) {
    const char *at = line;
    while (*at && *at != '\n') {
        const char *next = maths_skip(at);
        const bool whole = maths_at(at).displayed && !char_in(*line, "#>=");
        at = whole || !span_find_any((Span){at, next}, "\n") ? next : at + 1;
    }
    return at;
}

/* An expression is rewritten too, but it has no {values}. */
static void rewrite_line(Line *line, ExerciseKind within, const Strings *names, Strings *unknown) {
    const LineKind kind = line->kind;
    const bool valued = within == EXERCISE_VALUE;
    if (within == EXERCISE_GOAL && (kind == LINE_WRONG || kind == LINE_SOLUTION))
        return; /* these are commands */
    if (line_is_text(line) || kind == LINE_ASK || kind == LINE_PREDICT || kind == LINE_RIGHT ||
        kind == LINE_RECAP || kind == LINE_HINT || kind == LINE_WHY ||
        (kind == LINE_WRONG && !valued))
        maths_rewrite(&line->body, (MathsContext){names, unknown, false});
    else if (kind == LINE_WORK || kind == LINE_SOLUTION)
        maths_rewrite(&line->body, (MathsContext){names, unknown, valued});
    else if (kind == LINE_ANSWER || kind == LINE_WRONG || kind == LINE_VARIABLE)
        maths_rewrite(&line->body, (MathsContext){NULL, unknown, true});
    maths_rewrite(&line->remark, (MathsContext){names, unknown, false});
    if (kind == LINE_FORMULA && !char_in(*line->body.text, " \t")) { /* it was displayed */
        char *indented = string_printf("    %s", line->body.text);
        free(line->body.text);
        line->body.text = indented;
    }
}

static void add_names(const Page *page, size_t line_count, Strings *names) {
    for (size_t i = 0; i < line_count; i++) {
        const Line *line = &page->lines[i];
        if (line->kind != LINE_LET && line->kind != LINE_DRAW)
            continue;
        char *name = string_copy_bytes(line->body.text, strcspn(line->body.text, " \t="));
        greek_add_name(names, name);
        free(name);
    }
}

static void rewrite_maths(Lesson *lesson) {
    for (size_t i = 0; i < lesson->count; i++) {
        const Page *page = &lesson->pages[i];
        Strings names = {0};
        add_names(&lesson->opening, lesson->opening.count, &names);
        for (const Page *from = &lesson->pages[lesson_first_of_setup(lesson, i)]; from <= page;
             from++)
            add_names(from, from < page ? page_preamble(from) : from->count, &names);
        const Exercise *exercise = page->exercises;
        for (Line *line = page->lines; line && line < page->lines + page->count; line++) {
            exercise += line == exercise[1].lines;
            rewrite_line(line, exercise->kind, &names, &lesson->unknown);
        }
        strings_free(&names);
    }
}

Lesson *lesson_read(const char *text, const char *path, Error *error) {
    Lesson *lesson = NEW(Lesson, 1);
    lesson->path = string_copy(path);
    lesson->title = file_stem(path);
    Parser parser = {lesson, &lesson->opening, .number = 1, .error = error};
    bool ok = true;
    for (const char *end; ok && *text; text = end + (*end == '\n')) {
        end = line_end(text);
        char *line = span_copy((Span){text, end});
        const bool silent = !*string_trim(line) || *line == '#';
        parser.line = line;
        ok = silent || read_line(&parser);
        parser.joined = !silent;
        parser.number += place_of_offset(text, (size_t)(end - text)).line;
        free(line);
    }
    if (ok && finish_page(parser.page, error) &&
        (lesson->count > 0 ||
         error_set(error, "there is no page: each starts with \"== Title\""))) {
        rewrite_maths(lesson);
        return lesson;
    }
    error_in_source(error, path);
    lesson_free(lesson);
    return NULL;
}
