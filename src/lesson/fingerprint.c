#include "lesson/fingerprint.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/unicode.h"
#include "lesson/variant.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Spaces and line ends make no difference. Hand-ins hold these hashes, so they must never change.
 */
static uint32_t hash_more(uint32_t hash, const char *text) {
    Text packed = {0};
    for (; *text; text++)
        if (!isspace((unsigned char)*text))
            text_add_char(&packed, *text);
    hash = hash * 31 + (uint32_t)variant_hash("", text_string(&packed), "");
    text_free(&packed);
    return hash;
}

static const char *as_written(const Line *line) {
    return line->body.written ? line->body.written : line->body.text;
}

/* Words that a page asks twice, as "And its error?", are told apart by the question before. */
static uint32_t hash_words(const Page *page, size_t question) {
    const char *words = as_written(page->exercises[question].lines);
    size_t times = 0;
    for (size_t i = 0; i < page->exercise_count; i++)
        times += hash_more(0, as_written(page->exercises[i].lines)) == hash_more(0, words);
    return hash_more(times > 1 && question > 0 ? hash_words(page, question - 1)
                                               : hash_more(0, page->key),
                     words);
}

/* A set-up is hashed from its last line back, so that it is known which names are used. */
typedef struct {
    const Library *library; /* sealed */
    Text used;              /* the expressions that the lines so far have shown or set */
    uint32_t hash;
} SetUp;

/* Adds any method or problem that the commands take from the lesson's own folder. */
static void add_files(const Shelf *shelf, const char *commands, SetUp *set_up) {
    for (const char *at = commands; *at; at += *at != '\0') {
        char *word = string_copy_bytes(at, strcspn(at, " ;\""));
        char *own = string_printf("%s/%s%s", shelf->folders.items[shelf->folders.count - 1], word,
                                  shelf->suffix);
        char *found = file_exists(own) ? shelf_find(shelf, word) : NULL;
        char *text = found && file_is_same(found, own) ? file_read_text(own, &(Error){0}) : NULL;
        if (text)
            set_up->hash = hash_more(set_up->hash, text);
        at += strlen(word);
        free(text);
        free(found);
        free(own);
        free(word);
    }
}

static void use_values(const Line *line, SetUp *set_up) {
    for (const char *at = line->body.text; (at = strchr(at, '{')); at++)
        text_printf(&set_up->used, "%.*s", (int)strcspn(at, "}"), at);
}

/* The name is sought within words too, since {ab} may be a product; and k₁ is k1. */
static bool is_used(const SetUp *set_up, const char *name) {
    Text used = {0}, sought = {0};
    unicode_add_shown(&used, text_string(&set_up->used), CHARSET_ASCII);
    unicode_add_shown(&sought, name, CHARSET_ASCII);
    const bool found = strstr(text_string(&used), text_string(&sought));
    text_free(&used);
    text_free(&sought);
    return found;
}

/* Adds the line if it is played. A "let:" that nothing shows or sets is a part of the solution. */
static void add_played(const Line *line, SetUp *set_up) {
    const char *text = line->body.text;
    const bool commands = line->kind == LINE_COMMAND || line->kind == LINE_THEN;
    char *name = string_copy_bytes(text, strcspn(text, " ="));
    if (commands || line->kind == LINE_DRAW || (line->kind == LINE_LET && is_used(set_up, name))) {
        set_up->hash = hash_more(set_up->hash, text);
        use_values(line, set_up);
        text_add(&set_up->used, commands ? "" : text);
    }
    if (commands) {
        add_files(&set_up->library->methods, text, set_up);
        add_files(&set_up->library->problems, text, set_up);
    }
    free(name);
}

static void add_preamble(const Page *page, SetUp *set_up) {
    for (size_t i = page_preamble(page); i-- > 0;)
        add_played(&page->lines[i], set_up);
}

static uint32_t hash_set_up(const Lesson *lesson, const Library *sealed, size_t index,
                            const Exercise *exercise) {
    const Page *page = &lesson->pages[index];
    SetUp set_up = {sealed, .hash = (uint32_t)exercise->kind};
    for (const Line *line = page->lines; line < page->lines + page->count; line++) {
        const bool own = line >= exercise->lines && line < exercise->lines + exercise->count;
        const bool shown =
            line_is_text(line) || (own && (line->kind == LINE_RECAP || line->kind == LINE_FREE ||
                                           line->kind == LINE_VARIABLE));
        if (shown)
            set_up.hash = hash_more(set_up.hash, as_written(line));
        if (shown || line == exercise->lines)
            use_values(line, &set_up);
    }
    for (size_t i = 0; exercise_choice(exercise, i); i++)
        use_values(exercise_choice(exercise, i), &set_up);
    for (const Exercise *earlier = exercise; earlier-- > page->exercises;) {
        for (size_t i = earlier->count; i-- > 0;)
            add_played(&earlier->lines[i], &set_up);
        if (earlier->kind == EXERCISE_GOAL) /* which leaves the state that this one starts from */
            set_up.hash = hash_more(set_up.hash, as_written(earlier->lines));
    }
    for (size_t i = index + 1; i-- > lesson_first_of_setup(lesson, index);)
        add_preamble(&lesson->pages[i], &set_up);
    add_preamble(&lesson->opening, &set_up);
    text_free(&set_up.used);
    return set_up.hash;
}

/* Of the option with this letter; 0 if there is none. */
static uint32_t hash_option(const Exercise *exercise, int letter) {
    const Line *option = exercise_choice(exercise, (size_t)(tolower(letter) - 'a'));
    return option ? hash_more(0, as_written(option)) : 0;
}

static Fingerprint fingerprint_of(const Lesson *lesson, const Library *library, size_t page,
                                  size_t question, const char *typed) {
    const Exercise *exercise = &lesson->pages[page].exercises[question];
    Library sealed = library_sealed(library, lesson->path);
    Fingerprint print = {.words = hash_words(&lesson->pages[page], question),
                         .set_up = hash_set_up(lesson, &sealed, page, exercise)};
    library_free(&sealed);
    for (int i = 0; i < PAGE_MAX_CHOICES; i++) /* a sum, as their order does not matter */
        print.options += hash_option(exercise, 'a' + i);
    if (typed && strlen(typed) == 1)
        print.chosen = hash_option(exercise, (unsigned char)*typed);
    return print;
}

void fingerprint_stamp(const Lesson *lesson, const Library *library, size_t page, size_t question,
                       Answer *answer) {
    answer->fingerprint = fingerprint_of(lesson, library, page, question, answer->typed);
    answer->changed = (Changes){0};
}

/* Returns what has changed for an answer with a fingerprint, and moves its letter to its option. */
static Changes compare(const Lesson *lesson, const Library *library, size_t page, size_t question,
                       Answer *answer) {
    const Fingerprint was = answer->fingerprint;
    const Fingerprint now = fingerprint_of(lesson, library, page, question, answer->typed);
    const bool by_letter = was.options && !was.chosen;
    const bool moved = answer->typed && !by_letter && was.chosen != now.chosen;
    bool found = false;
    for (int i = 0; moved && was.chosen && !found && i < PAGE_MAX_CHOICES; i++) {
        found = hash_option(&lesson->pages[page].exercises[question], 'a' + i) == was.chosen;
        if (found)
            string_replace(&answer->typed, (char[]){(char)('a' + i), '\0'});
    }
    return (Changes){was.words != now.words, was.set_up != now.set_up, was.options != now.options,
                     .chosen = moved && !found};
}

static Answer *find_by_words(const HandIn *hand_in, const Page *page, size_t question) {
    const uint32_t words = hash_words(page, question);
    for (Answer *answer = hand_in->answers; answer < hand_in->answers + hand_in->count; answer++)
        if (answer_has_fingerprint(answer) && answer->fingerprint.words == words)
            return answer;
    return NULL;
}

/* Each question that has no answer in `to` yet takes the one that `find` gives it out of `from`. */
static void claim(const Lesson *lesson, const Library *library, HandIn *from, HandIn *to,
                  Answer *(*find)(const HandIn *, const Page *, size_t)) {
    for (size_t i = 0; i < lesson->count; i++) {
        const Page *page = &lesson->pages[i];
        for (size_t j = 0; from->count > 0 && j < page->exercise_count; j++) {
            Answer *answer = find(from, page, j);
            if (!answer || page->exercises[j].predicts || hand_in_answer(to, page, j))
                continue;
            if (answer_has_fingerprint(answer))
                answer->changed = compare(lesson, library, i, j, answer);
            free(answer->key);
            answer->key = exercise_key(page, j);
            hand_in_put(to, answer);
            *answer = from->answers[--from->count];
        }
    }
}

size_t fingerprint_match(const Lesson *lesson, const Library *library, HandIn *hand_in) {
    HandIn rest = {.answers = hand_in->answers, .count = hand_in->count};
    hand_in->answers = NULL;
    hand_in->count = 0;
    claim(lesson, library, &rest, hand_in, find_by_words);
    claim(lesson, library, &rest, hand_in, hand_in_answer);
    const size_t gone = rest.count;
    hand_in_free(&rest);
    return gone;
}
