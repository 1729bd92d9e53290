#include "problem/read/parse/reading.h"

#include <stdlib.h>

static void write_value(const Statement *statement, Text *out) {
    const ExprMatrix *matrix = &statement->matrix;
    if (statement->value) {
        expr_write(statement->value, out);
        return;
    }
    for (size_t i = 0; i < matrix->rows * matrix->columns; i++) {
        text_add(out, i == 0 ? "[" : i % matrix->columns == 0 ? "; " : ", ");
        expr_write(matrix->entries[i], out);
    }
    text_add(out, "]");
}

static void write_statement(const Statement *statement, Text *out) {
    if (statement->implicit) {
        expr_write(statement->value->operands[0], out);
        text_add(out, " = ");
        expr_write(statement->value->operands[1], out);
        return;
    }
    text_add(out, statement->kind == STATEMENT_EXACT ? "exact " : "");
    if (statement->target && (statement->kind != STATEMENT_EQUATION || statement->indexed)) {
        expr_write(statement->target, out);
    } else {
        text_add(out, statement->name);
        text_repeat(out, "'", statement->primes);
    }
    text_add(out, " = ");
    write_value(statement, out);
}

void reading_describe(Statements *list, bool foreign, Strings *notes) {
    Text all = {0};
    for (Statement *at = list->items; at < list->items + list->count; at++) {
        const bool rewritten = foreign && (at->kind == STATEMENT_EQUATION ||
                                           (at->kind == STATEMENT_MATRIX && at->value));
        if (at->is_override || !(at->interpreted || rewritten))
            continue;
        Text one = {0};
        write_statement(at, &one);
        text_printf(&all, "%s%s", all.length > 0 ? "; " : "", text_string(&one));
        if (rewritten) {
            free(at->text);
            at->text = text_take(&one);
        }
        text_free(&one);
    }
    if (list->guessed)
        strings_printf(notes, "%s is taken as the independent variable, since nothing defines it.",
                       list->vocabulary.variable);
    if (all.length > 0)
        strings_printf(notes, "Read as %s.", text_string(&all));
    text_free(&all);
}
