#include "lesson/play/repeat.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

static const double SAME_ANSWER = 0.005; /* as near as a typed answer must be */

/* NaN if the text is no expression. */
static double value_of(const Session *session, const char *text, size_t length) {
    const Evaluator evaluator = scene_evaluator(session->setup, &(Pending){0});
    const Quote quote = {string_copy_bytes(text, length), .place = {1, 1}};
    double value = NAN;
    const bool ok = evaluate_value(&evaluator, &quote, &value, &(Error){0});
    free(quote.text);
    return ok ? value : (double)NAN;
}

static void note(Secrets *secrets, const Session *session, const char *text, size_t number) {
    secrets->items = GROW(Secret, secrets->items, secrets->count);
    secrets->items[secrets->count++] = (Secret){value_of(session, text, strlen(text)), number};
}

/* A goal's numbers are those that end the commands of its solution. */
void repeat_note(Secrets *secrets, const Session *session, size_t number) {
    const Exercise *exercise = session_exercise(session);
    if (exercise->kind == EXERCISE_VALUE)
        note(secrets, session, session->state.typed, number);
    if (exercise->kind != EXERCISE_GOAL)
        return;
    const Evaluator evaluator = scene_evaluator(session->setup, &(Pending){0});
    Text line = {0};
    evaluate_text(&evaluator, &exercise_line(exercise, LINE_SOLUTION, 0)->body, true, &line,
                  &(Error){0});
    Strings commands = strings_split(text_string(&line), ';');
    for (size_t i = 0; i < commands.count; i++) {
        const char *last = strrchr(string_trim(commands.items[i]), ' ');
        if (last)
            note(secrets, session, last, number);
    }
    strings_free(&commands);
    text_free(&line);
}

/* Past a first sentence that draws the conclusion, as "So k₁ = 2." does. */
static const char *skip_conclusion(const char *question) {
    const bool concludes =
        (string_starts_with(question, "So ") && !string_starts_with(question, "So that ")) ||
        string_starts_with(question, "That is ") || string_starts_with(question, "That was ");
    for (const char *at = question; concludes && *at && *at != '?'; at++)
        if (*at == '.' && (at[1] == ' ' || at[1] == '\n'))
            return string_skip_space(at + 1);
    return question;
}

/* The length of the {value}, the decimal or the fraction that starts here; or 0. A whole number
 * in plain digits is too often equal to an answer by chance. */
static size_t number_length(const char *question, const char *at) {
    if (*at == '{' && at[1] != '{')
        return strcspn(at, "}") + (strchr(at, '}') != NULL);
    const size_t sign = string_starts_with(at, "−") ? strlen("−") : *at == '-';
    const size_t whole = sign + strspn(at + sign, DIGITS);
    if ((at > question && !strchr(" \n(=", at[-1])) || whole == sign || !at[whole] ||
        !strchr("./", at[whole]))
        return 0;
    const size_t rest = strspn(at + whole + 1, DIGITS);
    return rest > 0 ? whole + 1 + rest : 0;
}

/* Whether the number is a datum, whatever it equals: the page has shown it from the start, or it is
 * a {name} that is drawn and is not itself an answer. */
static bool is_datum(const Page *page, const char *at, size_t length) {
    char *number = string_copy_bytes(at, length);
    char *name = string_copy_bytes(at + 1, *at == '{' ? strcspn(at + 1, ":}") : 0);
    bool shown = false, drawn = false, asked = false;
    for (const Line *line = page->lines; line < page->lines + page->count; line++) {
        const char *text = line->body.text;
        const bool named =
            *name && string_starts_with(text, name) && strchr(" =", text[strlen(name)]);
        shown |= (line_is_text(line) || line == page->exercises[0].lines) && strstr(text, number);
        drawn |= named && line->kind == LINE_DRAW;
        asked |= named && line->kind == LINE_ANSWER && !text[strlen(name)];
    }
    free(number);
    free(name);
    return shown || (drawn && !asked);
}

/* The earlier answer that the number here repeats, or NULL. */
static const Secret *find_secret(const Secrets *secrets, const Session *session, const char *at,
                                 size_t length) {
    const double value = *at == '{' ? value_of(session, at + 1, strcspn(at + 1, ":}"))
                                    : value_of(session, at, length);
    for (size_t i = 0; i < secrets->count; i++)
        if (isfinite(value) && fabs(value - secrets->items[i].value) <= SAME_ANSWER * fabs(value))
            return is_datum(session_page(session), at, length) ? NULL : &secrets->items[i];
    return NULL;
}

void repeat_add_question(const Secrets *secrets, const Session *session, Text *out) {
    const char *question = session_exercise(session)->lines->body.text;
    Text source = {0};
    for (const char *at = session->question > 0 ? skip_conclusion(question) : question; *at;) {
        const size_t length = number_length(question, at);
        const Secret *secret = length > 0 ? find_secret(secrets, session, at, length) : NULL;
        if (secret)
            text_printf(&source, "[answer to %zu]", secret->number);
        else
            text_add_bytes(&source, at, size_max(length, 1));
        at += size_max(length, 1);
    }
    const Evaluator evaluator = scene_evaluator(session->setup, &(Pending){0});
    const Quote quote = {text_take(&source), .place = {1, 1}};
    evaluate_text(&evaluator, &quote, false, out, &(Error){0});
    free(quote.text);
}
