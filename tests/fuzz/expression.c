/* libFuzzer target: any text is parsed and evaluated, or refused with a cause. */
#include "base/decode.h"
#include "base/memory.h"
#include "expr/exact.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Error error = {0};
    char *text = decode_text((const char *)data, size, &error);
    double value = NAN;
    const bool ok = text && exact_evaluate_double(text, &value, &error);
    if (ok ? !isfinite(value) : !error.message[0])
        abort();
    /* What the grammar of books reads, written out, reads back as the same text. */
    Vocabulary names = {.variable = string_copy("t")};
    strings_add(&names.unknowns, "y");
    strings_add(&names.values, "k");
    Expr *tree = text ? expr_parse_with(text, &names, &error) : NULL;
    Text written[2] = {{0}};
    if (tree)
        expr_write(tree, &written[0]);
    Expr *again = tree ? expr_parse(text_string(&written[0]), &error) : NULL;
    if (again)
        expr_write(again, &written[1]);
    if (again && strcmp(text_string(&written[0]), text_string(&written[1])) != 0)
        abort();
    expr_free(again);
    expr_free(tree);
    text_free(&written[0]);
    text_free(&written[1]);
    vocabulary_free(&names);
    free(text);
    return 0;
}
