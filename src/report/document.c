#include "report/document.h"

#include "explain/describe.h"
#include "explain/typeset.h"

void document_add_lines(const char *text, Text *out) {
    Strings lines = strings_split(text, '\n');
    for (size_t i = 0; i < lines.count; i++) {
        if (!*string_skip_space(lines.items[i]))
            continue;
        text_add(out, lines.items[i][0] == ' ' ? "\\quad" : "");
        typeset_line(lines.items[i], out);
        text_add(out, "\\par\n");
    }
    strings_free(&lines);
}

void document_begin(const Workspace *workspace, Text *out) {
    Text words = {0};
    text_add(out, "\\documentclass{article}\n\\usepackage[margin=25mm]{geometry}\n"
                  "\\begin{document}\n\\raggedright\n\\setlength{\\parskip}{3pt}\n\n\\section*{");
    describe_method(workspace->experiment.integrator.method, &words);
    typeset_words(text_string(&words), out);
    text_add(out, "}\n");
    const size_t named = words.length;
    text_truncate(&words, 0);
    describe_experiment(&workspace->result, workspace->charset, &words);
    document_add_lines(string_skip_space(text_string(&words) + named), out);
    text_free(&words);
}

void document_add_heading(const char *heading, Text *out) {
    text_add(out, "\n\\subsubsection*{\\boldmath ");
    typeset_line(heading, out);
    text_add(out, "}\n");
}

void document_end(Text *out) {
    text_add(out, "\n\\end{document}\n");
    typeset_seal(out);
}
