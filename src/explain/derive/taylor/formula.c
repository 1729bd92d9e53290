/* A multistep formula's Taylor table and its constants C₀, C₁, …; and how a pair's two combine. */
#include "analysis/order/relation.h"
#include "base/memory.h"
#include "explain/derive/sum.h"
#include "explain/derive/taylor/taylor.h"

enum { MOST_COLUMNS = 8, MOST_ROWS = 14, MOST_CONSTANTS = 8 };

/* One formula, scaled so that α_k = 1. */
typedef struct {
    const Method *method;
    const Multistep *formula;
    EntryKind alpha, beta;
    const char *star; /* marks the predictor's letters */
    int power;        /* the first q at which C_q is not 0 */
    Numeral constant; /* that C_q, and the same with its sign changed */
    Numeral negated;
    double value;
} TaylorTable;

/* Row 2j is αⱼ y(t + jh), and row 2j + 1 is −hβⱼ y′(t + jh). */
static Entry row_entry(const TaylorTable *table, size_t row) {
    return (Entry){row % 2 ? table->beta : table->alpha, row / 2, 0};
}

/* The coefficient of hᵠ y⁽ᵠ⁾ in a row: αⱼ jᵠ/q!, or −βⱼ jᵠ⁻¹/(q − 1)!. */
static void cell(const TaylorTable *table, size_t row, int q, Number *value) {
    const int shift = (int)(row % 2);
    Number *factor = numbers_new(1);
    number_div(value, &entry_find(table->method, row_entry(table, row))->value,
               &table->formula->alpha[table->formula->steps].value);
    number_set_ratio(factor, q < shift ? 0 : shift ? -1 : 1, 1);
    number_mul(value, value, factor);
    for (int n = 1; n <= q - shift; n++) {
        number_set_ratio(factor, (long)(row / 2), (unsigned long)n);
        number_mul(value, value, factor);
    }
    numbers_free(factor, 1);
}

static Numeral cell_text(const TaylorTable *table, size_t row, int q) {
    Number *value = numbers_new(1);
    cell(table, row, q, value);
    const Numeral text = sum_number(value);
    numbers_free(value, 1);
    return text;
}

static size_t row_count(const TaylorTable *table) {
    return 2 * (table->formula->steps + 1);
}

static TaylorTable table_of(const Method *method, EntryKind alpha, EntryKind beta) {
    TaylorTable table = {method, relation_formula(method, alpha),         alpha,
                         beta,   .star = alpha == ENTRY_ALPHA ? "" : "*", .power = -1};
    const Rounding rounding = rounding_of(method);
    for (bool holds = true; holds;) {
        Relation relation = relation_multistep(method, &rounding, alpha, ++table.power);
        holds = relation.holds;
        relation_free(&relation);
    }
    Number *sum = numbers_new(2), *term = &sum[1];
    for (size_t row = 0; row < row_count(&table); row++) {
        cell(&table, row, table.power, term);
        number_add(sum, sum, term);
    }
    table.value = number_to_double(sum);
    table.constant = sum_number(sum);
    number_neg(sum, sum);
    table.negated = sum_number(sum);
    numbers_free(sum, 2);
    return table;
}

static Numeral column_name(int q) {
    return sum_taylor_term((size_t)q);
}

static Numeral time_of(size_t j) {
    Numeral time = {"t"};
    if (j > 0)
        snprintf(time.text, sizeof time.text, j > 1 ? "t + %zuh" : "t + h", j);
    return time;
}

/* Adds a row as a term, if it is not zero. */
static void add_row_term(const TaylorTable *table, size_t row, Text *sum) {
    sum_add(sum, cell_text(table, row, (int)(row % 2)), row % 2 ? "h y′(%s)" : "y(%s)",
            time_of(row / 2).text);
}

/* The values from the newest back, and then the slopes, as formulas are written. */
static size_t row_in_place(const TaylorTable *table, size_t place) {
    const size_t points = table->formula->steps + 1;
    return 2 * (points - 1 - place % points) + place / points;
}

static void light_all(const TaylorTable *table, Derivation *d) {
    derivation_light_block(d, table->method, table->alpha, EVERY_ROW);
    derivation_light_block(d, table->method, table->beta, EVERY_ROW);
}

static void add_defect(const TaylorTable *table, Derivation *d) {
    const Coefficient *newest = &table->formula->alpha[table->formula->steps];
    Text sum = {0};
    for (size_t place = 0; place < row_count(table); place++)
        add_row_term(table, row_in_place(table, place), &sum);
    derivation_line(d,
                    "Put the true solution into Σ α%sⱼyₙ₊ⱼ = h Σ β%sⱼfₙ₊ⱼ, with y′ for f. The "
                    "oldest point, j = 0, is at t. L%s is what the two sides then differ by.",
                    table->star, table->star, table->star);
    if (!number_equals(&newest->value, 1, 1))
        derivation_say(d, " All is first divided by α%s%s = %s.", table->star,
                       subscript(table->formula->steps).text, sum_number(&newest->value).text);
    derivation_formula(d, "L%s = %s", table->star, text_string(&sum));
    light_all(table, d);
    text_free(&sum);
}

static void add_table(const TaylorTable *table, Derivation *d) {
    const int columns = (int)size_min((size_t)table->power + 1, MOST_COLUMNS);
    Text heading = {0}, term = {0}, alignment = {0};
    text_add(&heading, "term");
    for (int q = 0; q < columns; q++)
        text_printf(&heading, "|%s", column_name(q).text);
    text_add_char(&alignment, 'l');
    text_repeat(&alignment, "r", (size_t)columns);
    derivation_line(d, "The Taylor table has the series of each term of L%s as a row.",
                    table->star);
    if (columns <= table->power)
        derivation_say(d, " The columns after %s are left out.", column_name(columns - 1).text);
    TextTable *cells = derivation_table(d, text_string(&alignment), text_string(&heading));
    size_t omitted = 0;
    for (size_t place = 0; place < row_count(table); place++) {
        const size_t row = row_in_place(table, place);
        text_truncate(&term, 0);
        add_row_term(table, row, &term);
        omitted += term.length > 0 && cells->rows > MOST_ROWS;
        if (term.length == 0 || omitted > 0)
            continue;
        text_table_begin_row(cells, ROLE_PLAIN);
        text_table_add(cells, text_string(&term));
        for (int q = 0; q < columns; q++)
            text_table_add(cells, cell_text(table, row, q).text);
    }
    if (omitted > 0)
        derivation_say(d, " The rows of the last %zu term%s are left out.", omitted,
                       plural(omitted));
    light_all(table, d);
    text_free(&heading);
    text_free(&term);
    text_free(&alignment);
}

static void add_constant(const TaylorTable *table, int q, Derivation *d) {
    const char *star = table->star;
    Text general = {0}, sum = {0};
    if (q < 2)
        text_printf(&general, q == 0 ? "Σ α%sⱼ" : "Σ jα%sⱼ", star);
    else
        text_printf(&general, "Σ j%sα%sⱼ/%d!", superscript(q).text, star, q);
    if (q > 0)
        text_printf(&general, " - Σ %sβ%sⱼ", sum_power("j", (size_t)q - 1).text, star);
    if (q > 2)
        text_printf(&general, "/%d!", q - 1);
    for (size_t place = 0; place < row_count(table); place++) {
        const size_t row = row_in_place(table, place), before = sum.length;
        sum_add(&sum, cell_text(table, row, q), "%s", "");
        if (sum.length > before)
            derivation_light(d, row_entry(table, row));
    }
    derivation_formula(d, "C%s%s = %s = %s = %s", star, subscript((size_t)q).text,
                       text_string(&general), sum_text(&sum),
                       q < table->power ? "0" : table->constant.text);
    text_free(&general);
    text_free(&sum);
}

static void expand_formula_in_words(const TaylorTable *table, bool first, Derivation *d) {
    add_defect(table, d);
    if (first) {
        derivation_line(d, "Expand each value and each slope about t, by Taylor's theorem.");
        derivation_formula(d, "y(t + jh) = y + j·h y′ + (j²/2)·h² y″ + (j³/6)·h³ y‴ + …");
        derivation_formula(d, "h y′(t + jh) = h y′ + j·h² y″ + (j²/2)·h³ y‴ + …");
    }
    add_table(table, d);
    for (int q = 0; q <= table->power; q++) {
        if (table->power >= MOST_CONSTANTS && q >= 2 && q < table->power) {
            if (q == 2)
                derivation_omit(d, "C%s₂ to C%s%s go the same way, and are left out. Each is 0.",
                                table->star, table->star, subscript((size_t)table->power - 1).text);
            continue;
        }
        derivation_line(d, "Add up the column of %s.", column_name(q).text);
        if (q == table->power)
            derivation_say(d, " It is the first that does not cancel.");
        add_constant(table, q, d);
    }
    Text leading = {0};
    sum_add(&leading, table->constant, "%s", column_name(table->power).text);
    derivation_line(d,
                    table->power > 1
                        ? "So L%s starts with that term, and its factor is the error constant."
                        : "So L%s starts with that term.",
                    table->star);
    derivation_formula(d, "L%s = %s + O(%s)", table->star, text_string(&leading),
                       sum_power("h", (size_t)table->power + 1).text);
    text_free(&leading);
}

void taylor_of_formula(const Subject *subject, Derivation *d) {
    const TaylorTable table = table_of(subject->method, ENTRY_ALPHA, ENTRY_BETA);
    derivation_heading(d, "The Taylor table");
    if (subject->trees)
        derivation_line(d, "A multistep formula needs no trees: it holds only y and y′.");
    expand_formula_in_words(&table, true, d);
    if (table.power > 0)
        derivation_result(d, "error_constant", json_double(table.value));
    derivation_heading(d, "The leading error");
    derivation_line(d,
                    "With true past values, the new value y⁺ makes the two sides equal, where the "
                    "true one leaves L. So it errs by -L.");
    if (method_is_implicit(subject->method)) {
        derivation_say(d,
                       " (That error also changes the newest slope, but the slope has a factor h, "
                       "so this shows only in the next power.)");
        derivation_light(d, (Entry){ENTRY_BETA, table.formula->steps, 0});
    }
    Text error = {0};
    sum_add(&error, table.negated, "%s", column_name(table.power).text);
    derivation_formula(d, "y⁺ - y(%s) = %s + O(%s)", time_of(table.formula->steps).text,
                       text_string(&error), sum_power("h", (size_t)table.power + 1).text);
    text_free(&error);
    taylor_conclude(subject, d, table.power);
    taylor_add_numbers(subject, d, table.power, expand_formula);
}

/* Returns the power of h in the error of the last corrected value. */
static int add_corrections(const TaylorTable *predictor, const TaylorTable *corrector,
                           Derivation *d) {
    const Method *method = corrector->method;
    const size_t m = method->mode.corrections, k = corrector->formula->steps;
    Number *numbers = numbers_new(2), *beta = &numbers[0], *factor = &numbers[1];
    Text sum = {0};
    cell(corrector, 2 * k + 1, 1, beta);
    number_neg(beta, beta);
    derivation_heading(d, "The two together");
    derivation_line(d,
                    "With true past values and slopes, the prediction errs by -L*. Call that e₀.");
    sum_add(&sum, predictor->negated, "%s", column_name(predictor->power).text);
    derivation_formula(d, "e₀ = %s + …", text_string(&sum));
    light_all(predictor, d);
    derivation_line(d,
                    "The corrector errs by -L. It also takes its newest slope at the value before, "
                    "which moves that slope by about f_y times the error there.");
    text_truncate(&sum, 0);
    sum_add_plain(&sum, "-L");
    sum_add(&sum, sum_number(beta), "h f_y eᵢ");
    derivation_formula(d, "eᵢ₊₁ ≈ %s", text_string(&sum));
    derivation_light(d, (Entry){ENTRY_BETA, k, 0});

    const int lifted = number_is_zero(beta) ? ORDER_UNBOUNDED : predictor->power + (int)m;
    const int power = lifted < corrector->power ? lifted : corrector->power;
    derivation_line(d, "%s has %zu correction%s", method_setting(method).printed.text, m,
                    plural(m));
    if (lifted < ORDER_UNBOUNDED)
        derivation_say(d, ". That leaves O(%s) of e₀, beside O(%s) of L. Keep the lowest power.",
                       sum_power("h", (size_t)lifted).text,
                       corrector->power > 0 ? sum_power("h", (size_t)corrector->power).text : "1");
    else
        derivation_say(d, ", and nothing is left of e₀.");
    text_truncate(&sum, 0);
    if (corrector->power == power)
        sum_add(&sum, corrector->negated, "%s", column_name(power).text);
    number_pow(factor, beta, m);
    if (lifted == power && predictor->power > 0)
        sum_add(&sum, sum_number(factor), "%s %s e₀", sum_power("h", m).text,
                sum_power("f_y", m).text);
    else if (lifted == power) /* e₀ is not small, so f_y at the true value does not serve */
        sum_add_plain(&sum, "O(%s)", sum_power("h", m).text);
    derivation_formula(d, "e%s = %s + O(%s)", subscript(m).text, text_string(&sum),
                       sum_power("h", (size_t)power + 1).text);
    if (corrector->power < lifted && power > 0) {
        derivation_say(d, " So the pair has the error constant of its corrector.");
        derivation_result(d, "error_constant", json_double(corrector->value));
    }
    text_free(&sum);
    numbers_free(numbers, 2);
    return power;
}

void taylor_of_pair(const Subject *subject, Derivation *d) {
    const Method *method = subject->method;
    const TaylorTable predictor = table_of(method, ENTRY_PREDICTOR_ALPHA, ENTRY_PREDICTOR_BETA);
    const TaylorTable corrector = table_of(method, ENTRY_ALPHA, ENTRY_BETA);
    derivation_heading(d, "The predictor");
    expand_formula_in_words(&predictor, true, d);
    derivation_heading(d, "The corrector");
    expand_formula_in_words(&corrector, false, d);
    const int power = add_corrections(&predictor, &corrector, d);
    const bool keeps_predicted_slopes =
        !method->mode.evaluate_last && method->mode.corrections == 1;
    const bool stale = keeps_predicted_slopes && predictor.power + 1 < power;
    if (stale)
        derivation_line(d, "In a run the past slopes are not true: this mode keeps those at the "
                           "predictions. They bring in h times e₀, which is the lower power.");
    taylor_conclude(subject, d, stale ? predictor.power + 1 : power);
    taylor_add_numbers(subject, d, power, expand_pair);
}
