#include "method/part.h"

#include "method/kind.h"

#include <string.h>

MethodParts method_parts(const Method *method) {
    return kind_row(method->kind)->parts(method);
}

MethodPart method_part(const Method *method, EntryKind kind) {
    const MethodParts parts = method_parts(method);
    for (size_t i = 0; i < parts.count; i++)
        for (size_t k = 0; k < parts.items[i].block_count; k++)
            if (parts.items[i].blocks[k].kind == kind)
                return parts.items[i];
    return (MethodPart){0};
}

CoefficientBlock method_block(const Method *method, EntryKind kind) {
    const MethodPart part = method_part(method, kind);
    return part_block(&part, block_name(kind)->letter);
}

CoefficientBlock part_block(const MethodPart *part, Letter letter) {
    for (size_t k = 0; k < part->block_count; k++)
        if (block_name(part->blocks[k].kind)->letter == letter)
            return part->blocks[k];
    return (CoefficientBlock){0};
}

EntryName part_variable(const MethodPart *part, EntryKind kind) {
    EntryName name;
    snprintf(name.text, sizeof name.text, "%s%s", part->role, block_name(kind)->variable);
    char *space = strchr(name.text, ' ');
    if (space)
        *space = '_';
    return name;
}

void method_follow_row_sum(Method *method, Entry entry) {
    const Tableau *tableau = method_part(method, entry.kind).tableau;
    if (!tableau)
        return;
    Tableau shared = *tableau; /* its arrays are the method's */
    tableau_follow_row_sum(&shared, entry.i);
}

void method_follow_row_sums(Method *method) {
    for (size_t row = 0; row < method_rows(method); row++)
        method_follow_row_sum(method, method_row_node(method, row));
}
