#include "lesson/play/play.h"

#include "base/memory.h"
#include "base/numeral.h"
#include "command/interpreter.h"
#include "expr/lexer.h"
#include "lesson/condition.h"
#include "lesson/quantity.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_DRAWN = 1000000, DRAWN_DIGITS = 8 };

static size_t common_factor(size_t a, size_t b) {
    return b == 0 ? a : common_factor(b, a % b);
}

/* Successive seeds give different indices, and `count` of them give every index. */
static size_t draw_index(const char *text, size_t seed, size_t count) {
    size_t hash = 0;
    for (; *text; text++)
        hash = (hash * 31 + (unsigned char)*text) % 1000003;
    size_t stride = count * 5 / 8 + hash % 3;
    while (common_factor(stride, count) != 1)
        stride++;
    return (hash + seed * stride) % count;
}

/* Which of its `count` values a line draws. */
static size_t choose(Scene *scene, const Line *line, size_t count) {
    if (scene->drawn_count == 0 || scene->drawn[scene->drawn_count - 1].line != line)
        scene->drawn = RESIZE(Drawn, scene->drawn, ++scene->drawn_count);
    scene->drawn[scene->drawn_count - 1] = (Drawn){line, count};
    return scene->seed > 0 ? draw_index(line->body.text, scene->seed, count)
                           : (size_t)(line->lot % count);
}

static size_t end_of_item(const char *text, size_t at) {
    for (int depth = 0; text[at] && (text[at] != ',' || depth > 0); at++)
        depth += (text[at] == '(' || text[at] == '[') - (text[at] == ')' || text[at] == ']');
    return at;
}

static bool draw(Scene *scene, const Evaluator *evaluator, const Line *line, size_t from,
                 double *value, Error *error) {
    const Quote *quote = &line->body;
    const char *text = quote->text;
    const char *dots = strstr(text + from, "..");
    if (!dots) {
        size_t count = 1;
        for (size_t at = from; text[at = end_of_item(text, at)]; at++)
            count++;
        for (size_t index = choose(scene, line, count); index > 0; index--)
            from = end_of_item(text, from) + 1;
        return evaluate_part(evaluator, quote, from, end_of_item(text, from), value, error);
    }
    double low = 0, high = 0;
    if (!evaluate_part(evaluator, quote, from, (size_t)(dots - text), &low, error) ||
        !evaluate_part(evaluator, quote, (size_t)(dots - text) + 2, strlen(text), &high, error))
        return false;
    if (low != floor(low) || high != floor(high) || !(low < high && high - low < MOST_DRAWN))
        return evaluator->pending->needs ||
               error_at(error, quote->place, "expected whole numbers, the lower first: 2..9");
    *value = low + (double)choose(scene, line, (size_t)(high - low) + 1);
    return true;
}

static bool play_binding(Scene *scene, const Line *line, Pending *pending, Error *error) {
    const Quote *quote = &line->body;
    const Evaluator evaluator = scene_evaluator(scene, pending);
    const Token token = lexer_next(quote->text, 0);
    const char *equals = string_skip_space(quote->text + token.end);
    if (token.kind != TOKEN_NAME || *equals != '=')
        return error_at(error, quote->place, "expected a name, then \"=\"");
    const size_t from = (size_t)(equals + 1 - quote->text);
    char *name = string_copy_bytes(quote->text, token.end);
    double value = NAN;
    const bool ok =
        quantity_find(name)
            ? error_at(error, quote->place, "%s is a quantity already: choose another name", name)
        : line->kind == LINE_DRAW
            ? draw(scene, &evaluator, line, from, &value, error)
            : evaluate_part(&evaluator, quote, from, strlen(quote->text), &value, error);
    if (ok && !pending->needs)
        bindings_set(&scene->bindings, name,
                     (NamedValue){value, scene->secretive && line->kind == LINE_LET});
    if (ok && !pending->needs && line->kind == LINE_DRAW)
        text_printf(&scene->numbers, "%s%s = %s", scene->numbers.length > 0 ? ", " : "", name,
                    numeral(value, DRAWN_DIGITS).text);
    free(name);
    return ok;
}

static bool play_check(const Scene *scene, const Quote *quote, Pending *pending, Error *error) {
    const Evaluator evaluator = scene_evaluator(scene, pending);
    Text values = {0};
    bool holds = false;
    const bool ok = condition_test(&evaluator, quote, &holds, &values, error) &&
                    (holds || pending->needs ||
                     error_at(error, quote->place, "\"%s\" does not hold:%.*s", quote->text,
                              (int)values.length - 1, text_string(&values)));
    text_free(&values);
    return ok;
}

/* On the screen a command does not wait for a long run. If it had to go without something, it is
 * taken back, and given again once that is ready, so that the state is exact. */
static bool play_command(Scene *scene, const CommandTable *table, const char **line,
                         Pending *pending, Error *error) {
    Workspace *workspace = scene->workspace;
    Experiment before = experiment_share(&workspace->experiment);
    const Display display = workspace->display;
    const bool live = workspace->live;
    const char *start = *line;
    Interpreter interpreter = {table, workspace, .confined = true};
    Reply reply = {0};
    workspace->hurried = 0;
    workspace->live = live && !scene->retrying;
    bool ok = interpreter_run_first(&interpreter, line, &reply);
    workspace->live = live;
    scene->retrying = workspace->hurried != 0;
    if (scene->retrying) {
        *pending = (Pending){workspace, workspace->hurried};
        *line = start;
        workspace_commit(workspace, experiment_share(&before));
        workspace->display = display;
        ok = true;
    } else if (!ok) {
        error_set(error, "%s", reply.error.message);
    }
    reply_free(&reply);
    experiment_release(&before);
    return ok;
}

/* The values in a line are those from before its first command. */
static bool play_commands(Scene *scene, const CommandTable *table, const Quote *quote,
                          Pending *pending, Error *error) {
    const Evaluator evaluator = scene_evaluator(scene, pending);
    if (scene->commands.length == 0 &&
        !evaluate_text(&evaluator, quote, true, &scene->commands, error))
        return false;
    const char *rest = pending->needs ? "" : text_string(&scene->commands);
    while (*rest && !pending->needs)
        if (!play_command(scene, table, &rest, pending, error))
            return quote_blame(quote, 0, error);
    char *left = string_copy(rest);
    text_truncate(&scene->commands, 0);
    text_add(&scene->commands, left);
    free(left);
    return true;
}

bool play_scene(Scene *scene, const CommandTable *table, Pending *pending, Error *error) {
    for (; scene->played < scene->count; scene->played++) {
        const Line *line = scene->lines[scene->played];
        bool ok = true;
        if (line->kind == LINE_LET || line->kind == LINE_DRAW)
            ok = play_binding(scene, line, pending, error);
        else if (line->kind != LINE_CHECK)
            ok = play_commands(scene, table, &line->body, pending, error);
        else if (scene->checking)
            ok = play_check(scene, &line->body, pending, error);
        if (!ok || pending->needs)
            return ok;
    }
    return true;
}
