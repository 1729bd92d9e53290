#include "lesson/verifier.h"

#include "base/memory.h"

#include <stdlib.h>

Verifier *verifier_new(const Workspace *like, Strings names) {
    Verifier *verifier = NEW(Verifier, 1);
    *verifier = (Verifier){like->library, names, .live = like->live};
    return verifier;
}

void verifier_close_lesson(Verifier *verifier) {
    Workspace *workspace = verifier->session ? verifier->session->workspace : NULL;
    session_free(verifier->session);
    workspace_free(workspace);
    verifier->session = NULL;
}

void verifier_free(Verifier *verifier) {
    if (!verifier)
        return;
    verifier_close_lesson(verifier);
    strings_free(&verifier->names);
    strings_free(&verifier->answers);
    strings_free(&verifier->search.tried);
    text_free(&verifier->search.limits);
    free(verifier->search.drawn);
    free(verifier->student);
    text_free(&verifier->answer);
    text_free(&verifier->report);
    text_free(&verifier->warnings);
    free(verifier);
}

const char *verifier_lesson(const Verifier *verifier) {
    return verifier->unreadable || verifier->done == verifier->names.count
               ? NULL
               : verifier->names.items[verifier->done];
}
