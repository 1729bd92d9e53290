#include "method/write/export.h"

#include "base/memory.h"
#include "base/names.h"
#include "base/unicode.h"
#include "method/write/exporter.h"
#include "method/write/write.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name, *ending;
    void (*write)(const Method *method, Text *out);
} FORMATS[] = {
    {"tab", "tab", method_write},
    {"latex", "tex", export_latex},
    {"markdown", "md", export_markdown},
    {"json", "json", export_json},
    {"c", "c", export_c},
    {"python", "py", export_python},
    {"matlab", "m", export_matlab},
    {"julia", "jl", export_julia},
};

static const char *const TABLEAU_LEGEND[] = {
    "A Runge-Kutta method, with the stages",
    "  k_i = f(t + c_i h, y + h sum_j A_ij k_j)  and the step  y + h sum_i b_i k_i.", NULL};

static const char *const FORMULA_LEGEND[] = {"A linear multistep formula, oldest value first:",
                                             "  sum_j alpha_j y_(n+j) = h sum_j beta_j f_(n+j).",
                                             NULL};

static const char *const TAYLOR_LEGEND[] = {
    "A Taylor method, with weights w_1, w_2, ... for the derivatives of the solution:",
    "  y + w_1 h y' + w_2 h^2 y'' + ...", NULL};

static const char *const PARTITIONED_LEGEND[] = {
    "A partitioned Runge-Kutta method: one tableau moves the positions, the other the velocities.",
    "  Stage i of both is at the time t + position_c_i h.", NULL};

static const char *const IMEX_LEGEND[] = {
    "An implicit-explicit Runge-Kutta method for y' = g(t, y) + s(t, y), with s stiff:",
    "  Y_i = y + h sum_j (explicit_A_ij g_j + implicit_A_ij s_j).", NULL};

static const ExportRow KINDS[METHOD_KIND_COUNT] = {
    [METHOD_RUNGE_KUTTA] = {TABLEAU_LEGEND, c_tableau_write, NULL},
    [METHOD_GALERKIN] = {TABLEAU_LEGEND, c_tableau_write, NULL},
    [METHOD_MULTISTEP] = {FORMULA_LEGEND, c_formula_write, NULL},
    [METHOD_PREDICTOR_CORRECTOR] = {FORMULA_LEGEND, c_formula_write_pair, NULL},
    [METHOD_TAYLOR] = {TAYLOR_LEGEND, c_taylor_write, C_TAYLOR_EXAMPLE},
    [METHOD_PARTITIONED] = {PARTITIONED_LEGEND, c_paired_write, C_PARTITIONED_EXAMPLE},
    [METHOD_IMEX] = {IMEX_LEGEND, c_paired_write, C_IMEX_EXAMPLE},
};

const ExportRow *export_row(const Method *method) {
    return &KINDS[method->kind];
}

Strings export_formats(void) {
    Strings names = {0};
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        strings_add(&names, FORMATS[i].name);
    return names;
}

const char *export_ending(const char *format) {
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        if (names_match(format, FORMATS[i].name) || names_match(format, FORMATS[i].ending))
            return FORMATS[i].ending;
    return NULL;
}

bool export_method(const Method *method, const char *format, Text *out, Error *error) {
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        if (names_match(format, FORMATS[i].name) || names_match(format, FORMATS[i].ending)) {
            FORMATS[i].write(method, out);
            return true;
        }
    }
    Strings names = export_formats();
    const char *nearest = names_nearest(format, &names);
    Text advice = {0};
    for (size_t i = 0; i + 1 < names.count; i++)
        text_printf(&advice, "%s%s", i ? ", " : "", names.items[i]);
    if (nearest)
        error_set(error, "no format is called \"%.40s\": did you mean %s?", format, nearest);
    else
        error_set(error, "no format is called \"%.40s\": choose %s or %s", format,
                  text_string(&advice), names.items[names.count - 1]);
    text_free(&advice);
    strings_free(&names);
    return false;
}

void export_round(Method *method, int digits) {
    size_t count = 0;
    Entry *entries = entry_list(method, &count);
    for (size_t k = 0; k < count; k++) {
        Coefficient *coefficient = entry_find(method, entries[k]);
        char *decimal = number_text(&coefficient->value, 0, digits);
        if (strlen(decimal) < strlen(coefficient->text))
            coefficient_set_text(coefficient, decimal, &(Error){0});
        free(decimal);
    }
    free(entries);
}

Strings export_aligned(const Strings *cells, size_t columns, const char *between) {
    enum { WIDEST_PADDED = 40 };
    size_t *widths = NEW(size_t, columns);
    for (size_t k = 0; k < cells->count; k++)
        widths[k % columns] =
            size_max(widths[k % columns], size_min(unicode_width(cells->items[k]), WIDEST_PADDED));
    Strings rows = {0};
    for (size_t first = 0; first < cells->count; first += columns) {
        Text row = {0};
        for (size_t j = 0; j < columns; j++) {
            const char *cell = cells->items[first + j];
            text_printf(&row, "%s%s", j ? between : "", cell);
            text_repeat(&row, " ", widths[j] - size_min(widths[j], unicode_width(cell)));
        }
        strings_add(&rows, text_string(&row));
        text_free(&row);
    }
    free(widths);
    return rows;
}

Strings export_remarks(const Method *method) {
    Strings remarks = {0};
    for (size_t i = 0; i < method->about.count + (method->origin != NULL); i++) {
        const bool about = i < method->about.count;
        char *line = unicode_one_line(about ? method->about.items[i] : method->origin);
        strings_printf(&remarks, "%s%s", about ? "" : "Origin: ", line);
        free(line);
    }
    return remarks;
}

void export_settings(const Method *method, const char *before, const char *after, Text *out) {
    const Claims claims = method_claims(method);
    if (claims.order != CLAIM_NONE)
        text_printf(out, "%sorder: %d%s\n", before, claims.order, after);
    if (claims.embedded != CLAIM_NONE)
        text_printf(out, "%sembedded order: %d%s\n", before, claims.embedded, after);
    const MethodSetting setting = method_setting(method);
    if (setting.key)
        text_printf(out, "%s%s: %s%s\n", before, setting.key, setting.printed.text, after);
}
