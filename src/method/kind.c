#include "method/kind.h"

#include "base/memory.h"
#include "base/names.h"
#include "base/unicode.h"
#include "method/pair.h"

static void describe_size(const Method *method, const char *sort, Text *out) {
    const size_t size = method_size(method);
    text_printf(out, "%zu %s%s, %s", size, method_size_word(method), plural(size), sort);
}

/* Runge–Kutta methods and dG. */

static void describe_tableau(const Method *method, Text *out) {
    describe_size(method, structure_name(tableau_structure(&method->tableau)), out);
}

static void describe_galerkin(const Method *method, Text *out) {
    text_printf(out, "degree %zu, implicit", method->galerkin.terms - 1);
}

static MethodPart tableau_part(const char *role, const Method *method, size_t k) {
    const Tableau *tableau = method_tableau(method, k);
    const size_t s = tableau->stages;
    Coefficient *const rows[] = {[LETTER_A] = tableau->a,
                                 [LETTER_B] = tableau->b,
                                 [LETTER_BHAT] = tableau->bhat,
                                 [LETTER_C] = tableau->c};
    MethodPart part = {.role = role, .tableau = tableau};
    for (Letter letter = LETTER_A; letter <= LETTER_C; letter++)
        if (rows[letter])
            part.blocks[part.block_count++] = (CoefficientBlock){
                entry_kind_in(k, letter), rows[letter], letter == LETTER_A ? s : 1, s};
    return part;
}

static MethodParts parts_of_tableau(const Method *method) {
    return (MethodParts){1, {tableau_part("", method, 0)}};
}

static bool tableau_is_implicit(const Method *method) {
    return method_structure(method) != STRUCTURE_EXPLICIT;
}

static void recognise_galerkin(Method *method) {
    method->galerkin = galerkin_of(&method->tableau);
    method->kind = method->galerkin.terms > 0 ? METHOD_GALERKIN : METHOD_RUNGE_KUTTA;
}

static void resize_tableau(Method *method, Entry at, bool add) {
    if (add)
        tableau_insert_stage(&method->tableau, at.i);
    else
        tableau_remove_stage(&method->tableau, at.i);
}

static void set_embedded(Method *method, bool embedded) {
    tableau_set_embedded(&method->tableau, embedded);
}

/* Pairs of tableaus. */

static void add_partner(Method *method) {
    method->partner = tableau_copy(&method->tableau);
    method->kind = METHOD_PARTITIONED;
    method->galerkin = (Galerkin){0};
}

static void drop_partner(Method *method) {
    tableau_free(&method->partner);
    method->kind = METHOD_RUNGE_KUTTA;
}

static void describe_paired(const Method *method, Text *out) {
    describe_size(method, method_setting(method).printed.text, out);
}

static MethodParts parts_of_partitioned(const Method *method) {
    return (MethodParts){
        2, {tableau_part("position ", method, 0), tableau_part("velocity ", method, 1)}};
}

static MethodParts parts_of_imex(const Method *method) {
    return (MethodParts){
        2, {tableau_part("explicit ", method, 0), tableau_part("implicit ", method, 1)}};
}

static MethodSetting mode_of_partitioned(const Method *method) {
    (void)method;
    return (MethodSetting){"mode", {"partitioned"}, {"partitioned"}, .switches = true};
}

static MethodSetting mode_of_imex(const Method *method) {
    (void)method;
    return (MethodSetting){"mode", {"imex"}, {"IMEX"}, .switches = true};
}

bool kind_of_pairing(const char *mode, MethodKind *kind) {
    const bool imex = names_match(mode, "imex") || names_match(mode, "additive");
    if (!imex && !names_match(mode, "partitioned"))
        return false;
    *kind = imex ? METHOD_IMEX : METHOD_PARTITIONED;
    return true;
}

static void resize_paired(Method *method, Entry at, bool add) {
    resize_tableau(method, at, add);
    (add ? tableau_insert_stage : tableau_remove_stage)(&method->partner, at.i);
}

static void set_both_embedded(Method *method, bool embedded) {
    set_embedded(method, embedded);
    tableau_set_embedded(&method->partner, embedded);
}

/* Multistep formulas and their pairs. */

static size_t count_steps(const Method *method) {
    return size_max(method->formula.steps, method->predictor.steps);
}

static bool formula_is_implicit(const Method *method) {
    return !multistep_is_explicit(&method->formula);
}

static void describe_formula(const Method *method, Text *out) {
    const char *sort = formula_is_implicit(method) ? "implicit multistep" : "explicit multistep";
    text_add(out, method->varies_order ? "1 to " : "");
    describe_size(method, sort, out);
}

static void describe_pair(const Method *method, Text *out) {
    describe_size(method, "predictor–corrector", out);
}

static MethodPart formula_part(const char *role, const Multistep *formula, EntryKind alpha,
                               EntryKind beta) {
    const size_t length = formula->steps + 1;
    return (MethodPart){
        .role = role,
        .formula = formula,
        .block_count = 2,
        .blocks = {{alpha, formula->alpha, 1, length}, {beta, formula->beta, 1, length}},
    };
}

static MethodParts parts_of_formula(const Method *method) {
    return (MethodParts){1, {formula_part("", &method->formula, ENTRY_ALPHA, ENTRY_BETA)}};
}

static MethodParts parts_of_pair(const Method *method) {
    const MethodPart predictor =
        formula_part("predictor ", &method->predictor, ENTRY_PREDICTOR_ALPHA, ENTRY_PREDICTOR_BETA);
    return (MethodParts){2, {predictor, parts_of_formula(method).items[0]}};
}

static MethodSetting mode_of_pair(const Method *method) {
    return (MethodSetting){"mode", pair_mode_name(method->mode), pair_mode_symbol(method->mode),
                           .switches = true};
}

static MethodSetting mode_of_formula(const Method *method) {
    return method->varies_order ? (MethodSetting){"mode",
                                                  {MODE_VARIABLE_ORDER},
                                                  {MODE_VARIABLE_ORDER},
                                                  .switches = false}
                                : (MethodSetting){0};
}

static void recognise_bdf(Method *method) {
    method->varies_order = method->varies_order && multistep_is_bdf(&method->formula);
}

static void resize_formula(Method *method, Entry at, bool add) {
    const bool predictor = method_part(method, at.kind).formula == &method->predictor;
    Multistep *formula = predictor ? &method->predictor : &method->formula;
    multistep_resize(formula, add ? formula->steps + 1 : formula->steps - 1);
}

static void name_time(const Method *method, size_t column, Text *out) {
    const int ahead = (int)column + 1 - (int)count_steps(method);
    text_printf(out, ahead == 0 ? "n" : "n%+d", ahead);
}

static void gloss_formula(const Method *method, Entry entry, Text *out) {
    const size_t age = method_part(method, entry.kind).formula->steps - entry.i;
    const char *shift = age == 0 ? "₊₁" : age > 1 ? "₋" : "";
    text_printf(out, "the factor of %sₙ%s%s in Σ αⱼyⱼ = h Σ βⱼfⱼ",
                entry_letter(entry) == LETTER_BETA ? "hf" : "y", shift,
                age > 1 ? subscript(age - 1).text : "");
}

/* Taylor methods. */

static size_t count_terms(const Method *method) {
    return method->taylor.degree;
}

static void describe_taylor(const Method *method, Text *out) {
    describe_size(method, "Taylor", out);
}

static MethodParts parts_of_taylor(const Method *method) {
    const CoefficientBlock weights = {ENTRY_W, method->taylor.weights, 1, method->taylor.degree};
    return (MethodParts){1, {{.role = "", .block_count = 1, .blocks = {weights}}}};
}

static void resize_taylor(Method *method, Entry at, bool add) {
    (void)at;
    taylor_resize(&method->taylor, add ? method->taylor.degree + 1 : method->taylor.degree - 1);
}

static void name_power(const Method *method, size_t column, Text *out) {
    (void)method;
    text_printf(out, "h%s", column > 0 ? superscript((long)column + 1).text : "");
}

static void gloss_taylor(const Method *method, Entry entry, Text *out) {
    text_add(out, "the factor of ");
    name_power(method, entry.i, out);
    text_printf(out, "y⁽%s⁾", superscript((long)entry.i + 1).text);
}

static Tableau tableau_of_taylor(const Method *method) {
    return taylor_linear_tableau(&method->taylor);
}

static void gloss_paired(const Method *method, Entry entry, Text *out) {
    text_printf(out, "in the %stableau", method_part(method, entry.kind).role);
}

/* clang-format off */
static const KindRow KINDS[METHOD_KIND_COUNT] = {
    [METHOD_RUNGE_KUTTA] = {"stage", method_stages, describe_tableau, parts_of_tableau,
        .one_step = true, .is_implicit = tableau_is_implicit, .recognise = recognise_galerkin,
        .resize = resize_tableau, .set_embedded = set_embedded, .toggle_partner = add_partner},
    [METHOD_GALERKIN] = {"stage", method_stages, describe_galerkin, parts_of_tableau,
        .one_step = true, .is_implicit = tableau_is_implicit, .recognise = recognise_galerkin,
        .resize = resize_tableau, .set_embedded = set_embedded, .toggle_partner = add_partner},
    [METHOD_MULTISTEP] = {"step", count_steps, describe_formula, parts_of_formula,
        .setting = mode_of_formula, .is_implicit = formula_is_implicit,
        .recognise = recognise_bdf, .resize = resize_formula,
        .name_column = name_time, .gloss = gloss_formula},
    [METHOD_PREDICTOR_CORRECTOR] = {"step", count_steps, describe_pair, parts_of_pair,
        .has_mode = true, .setting = mode_of_pair, .resize = resize_formula,
        .name_column = name_time, .gloss = gloss_formula},
    [METHOD_TAYLOR] = {"term", count_terms, describe_taylor, parts_of_taylor,
        .one_step = true, .resize = resize_taylor, .linear_tableau = tableau_of_taylor,
        .name_column = name_power, .gloss = gloss_taylor},
    [METHOD_PARTITIONED] = {"stage", method_stages, describe_paired, parts_of_partitioned,
        .one_step = true, .splitting = SPLITTING_PARTITION, .setting = mode_of_partitioned,
        .is_implicit = tableau_is_implicit, .resize = resize_paired,
        .set_embedded = set_both_embedded, .gloss = gloss_paired,
        .toggle_partner = drop_partner, .other_pairing = METHOD_IMEX,
        .pairing = "Partitioned: the first tableau moves the positions, and the second the "
                   "velocities."},
    [METHOD_IMEX] = {"stage", method_stages, describe_paired, parts_of_imex,
        .one_step = true, .splitting = SPLITTING_STIFF, .setting = mode_of_imex,
        .is_implicit = tableau_is_implicit, .resize = resize_paired,
        .set_embedded = set_both_embedded, .gloss = gloss_paired,
        .toggle_partner = drop_partner, .other_pairing = METHOD_PARTITIONED,
        .pairing = "IMEX: the second tableau takes the terms in stiff(…), and the first the "
                   "rest."},
};
/* clang-format on */

const KindRow *kind_row(MethodKind kind) {
    return &KINDS[kind];
}
