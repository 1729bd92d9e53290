#include "support/program.h"

#include "base/file.h"

#include <math.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static Output last;

static char *read_whole(const char *folder, const char *name) {
    char *path = string_printf("%s/%s", folder, name);
    FILE *file = fopen(path, "rb");
    require(file, "cannot read %s", path);
    Text text = {0};
    char block[4096];
    for (size_t length; (length = fread(block, 1, sizeof block, file)) > 0;)
        text_add_bytes(&text, block, length);
    fclose(file);
    free(path);
    return text_take(&text);
}

static void link_in(const char *folder, const char *name, const char *target) {
    char *whole = realpath(target, NULL), *link = string_printf("%s/%s", folder, name);
    require(whole && symlink(whole, link) == 0, "cannot link to %s", target);
    free(link);
    free(whole);
}

/* Through the links, $DATA and $KUTTA have no space in them wherever the sources lie. */
static void furnish(const char *folder) {
    const char *program = getenv("KUTTA");
    char *data = source_path("tests/data"), *home = string_printf("%s/home", folder);
    link_in(folder, "data", data);
    link_in(folder, "kutta", program ? program : "build/kutta");
    require(mkdir(home, 0777) == 0, "cannot make %s", home);
    free(home);
    free(data);
}

const Output *shell(const char *format, ...) {
    char folder[] = "/tmp/kutta-test-XXXXXX";
    require(mkdtemp(folder), "cannot make a folder");
    furnish(folder);
    Text script = {0};
    text_printf(&script,
                "cd %s || exit\n"
                "DATA=$PWD/data KUTTA=$PWD/kutta\n"
                "kutta() { \"$KUTTA\" \"$@\"; }\n"
                "unset XDG_STATE_HOME XDG_DATA_HOME KUTTA_PATH NO_COLOR\n"
                "cd home && export HOME=$PWD LC_ALL=C.UTF-8 TERM=xterm && {\n",
                folder);
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&script, format, arguments);
    va_end(arguments);
    text_add(&script, "\n} </dev/null >../out 2>../err");
    const int status = system(text_string(&script));

    free(last.out);
    free(last.err);
    json_decref(last.json);
    last = (Output){WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_whole(folder, "out"),
                    read_whole(folder, "err"), NULL};
    last.json = json_loads(last.out, 0, NULL);
    text_truncate(&script, 0);
    text_printf(&script, "f=%s; rm -rf $f 2>/dev/null || { chmod -R u+rwx $f; rm -rf $f; }",
                folder);
    require(system(text_string(&script)) == 0, "cannot remove %s", folder);
    text_free(&script);
    require(!contains(last.err, "Sanitizer") && !contains(last.err, "runtime error"), "%s",
            last.err);
    return &last;
}

json_t *output_value(const Output *output, const char *path) {
    json_t *value = output->json;
    Strings keys = strings_split(path, '.');
    for (size_t i = 0; i < keys.count; i++)
        value = json_is_array(value) ? json_array_get(value, strtoul(keys.items[i], NULL, 10))
                                     : json_object_get(value, keys.items[i]);
    strings_free(&keys);
    require(value, "there is no %s in:\n%s%s", path, output->out, output->err);
    return value;
}

double output_number(const Output *output, const char *path) {
    const json_t *value = output_value(output, path);
    if (json_is_string(value))
        return strtod(json_string_value(value), NULL);
    return json_is_null(value) ? (double)NAN : json_is_true(value) ? 1 : json_number_value(value);
}

const char *output_text(const Output *output, const char *path) {
    const char *text = json_string_value(output_value(output, path));
    require(text, "%s is not a string", path);
    return text;
}

bool says(const char *text, const char *part) {
    Text flat = {0};
    while (*text) {
        text_add_char(&flat, (char)(*text == '\n' ? ' ' : *text));
        text = *text == '\n' ? string_skip_space(text) : text + 1;
    }
    const bool found = contains(text_string(&flat), part);
    text_free(&flat);
    return found;
}
