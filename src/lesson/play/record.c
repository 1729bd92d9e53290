#include "lesson/play/record.h"

#include "base/file.h"
#include "base/memory.h"
#include "command/snapshot.h"
#include "lesson/lesson.h"

#include <stdlib.h>
#include <string.h>

static bool has_title(const Lesson *lesson, const char *title) {
    for (size_t i = 0; lesson && i < lesson->count; i++)
        if (strcmp(lesson->pages[i].key, title) == 0)
            return true;
    return false;
}

bool record_scene(const Workspace *workspace, const char *path, const char *title, size_t *number,
                  Error *error) {
    if (strcmp(path, "-") == 0)
        return error_set(error, "name a file for the lesson");
    char *old = file_exists(path) ? file_read_text(path, error) : string_copy("");
    Lesson *lesson = old && *old ? lesson_read(old, path, error) : NULL;
    bool ok = old && (lesson || !*old);
    *number = lesson ? lesson->count + 1 : 1;
    char *own = *title ? string_copy(title) : string_printf("Scene %zu", *number);
    for (size_t next = *number; has_title(lesson, own); next++) {
        free(own);
        own = string_printf("%s %zu", *title ? title : "Scene", next);
    }
    if (ok) {
        Text text = {0};
        text_printf(&text, "%s%s== %s\n> reset\n", old, *old ? "\n" : "", own);
        Strings lines = snapshot_commands(workspace);
        for (size_t i = 0; i < lines.count; i++)
            text_printf(&text, "> %s\n", lines.items[i]);
        strings_free(&lines);
        ok = file_write(path, text_string(&text), error);
        text_free(&text);
    }
    free(own);
    free(old);
    lesson_free(lesson);
    return ok;
}
