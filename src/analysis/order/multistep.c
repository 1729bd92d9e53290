/* The order of a multistep formula, and of a predictor and corrector in their mode. */
#include "analysis/order/conditions.h"
#include "analysis/order/relation.h"
#include "base/memory.h"
#include "base/unicode.h"

#include <math.h>

/* The order of one formula, −1 if even Σ α_j = 0 fails, and its first C_q that is not 0. */
static Order formula_order(const Method *method, const Rounding *rounding, EntryKind alpha,
                           Number *constant) {
    Order order = {.value = -1};
    for (; relation_error_constant(method, rounding, alpha, order.value + 1, constant);
         order.value++)
        order.residual = fmax(order.residual, fabs(number_to_double(constant)));
    return order;
}

static Order not_negative(Order order) {
    return order.value < 0 ? (Order){0} : order;
}

/* Fills in the error constant too, if there are `details`. */
static Orders find_orders(const Method *method, const Rounding *rounding, OrderDetails *details) {
    Number constant;
    number_init(&constant);
    Order predictor = {0};
    int lifted = ORDER_UNBOUNDED; /* the order to which the corrections lift the predictor */
    if (method_has_predictor(method)) {
        predictor = formula_order(method, rounding, ENTRY_PREDICTOR_ALPHA, &constant);
        /* Each correction gains an order. An explicit corrector forgets the prediction altogether
         * once its own value has been evaluated. */
        const PairMode mode = method->mode;
        if (!multistep_is_explicit(&method->formula) ||
            (!mode.evaluate_last && mode.corrections <= 1))
            lifted = predictor.value + (int)mode.corrections;
    }
    const Order corrector = formula_order(method, rounding, ENTRY_ALPHA, &constant);
    if (details && corrector.value >= 0 && corrector.value < lifted)
        order_set_error_constant(details, &constant, rounding->rounded);
    number_clear(&constant);
    const Order whole = {.value = corrector.value < lifted ? corrector.value : lifted,
                         .residual = fmax(corrector.residual, predictor.residual)};
    return (Orders){
        .main = not_negative(whole),
        .autonomous = not_negative(whole),
        .alone[CONDITIONS_MAIN] = not_negative(corrector),
        .alone[CONDITIONS_SECOND] = not_negative(predictor),
    };
}

static Orders formula_orders(const Method *method, const Rounding *rounding, const Cancel *cancel) {
    (void)cancel;
    return find_orders(method, rounding, NULL);
}

static OrderDetails formula_details(const Method *method, const Orders *orders,
                                    const Cancel *cancel) {
    (void)orders, (void)cancel;
    const Rounding rounding = rounding_of(method);
    OrderDetails details = {.error_norm = NAN, .error_constant = NAN};
    find_orders(method, &rounding, &details);
    return details;
}

static EntryKind alpha_of(const Conditions *conditions) {
    return conditions->set == CONDITIONS_MAIN ? ENTRY_ALPHA : ENTRY_PREDICTOR_ALPHA;
}

/* "Σ j²αⱼ = 2 Σ jβⱼ", with `star` after each letter. */
static char *write_moments(int q, const char *star) {
    if (q == 0)
        return string_printf("Σ α%sⱼ = 0", star);
    if (q == 1)
        return string_printf("Σ jα%sⱼ = Σ β%sⱼ", star, star);
    return string_printf("Σ j%sα%sⱼ = %d Σ j%sβ%sⱼ", superscript(q).text, star, q,
                         q > 2 ? superscript(q - 1).text : "", star);
}

static Conditions list_moments(const Method *method, ConditionSet set, const Cancel *cancel) {
    (void)cancel;
    const bool main = set == CONDITIONS_MAIN;
    Conditions conditions = {.set = set, .title = "Order conditions"};
    if (method_has_predictor(method))
        conditions.title = main ? "Corrector's conditions" : "Predictor's conditions";
    else if (!main)
        return conditions;
    conditions.note = string_copy("j counts the columns from 0, the oldest.");
    const Rounding rounding = rounding_of(method);
    Number *sides = numbers_new(2);
    for (int q = 0; conditions.count < conditions.first_failure + 2; q++) {
        Relation relation = relation_multistep(method, &rounding, alpha_of(&conditions), q);
        number_set_ratio(&sides[0], 0, 1);
        for (size_t k = 0; k < relation.count; k++) {
            const Term *term = &relation.terms[k];
            if (term->entry.kind == alpha_of(&conditions))
                number_add_product(&sides[0], &term->weight,
                                   &entry_find(method, term->entry)->value);
        }
        number_sub(&sides[1], &sides[0], &relation.defect);
        Condition *condition = conditions_add(&conditions, q, relation.holds);
        condition->tree = string_copy("");
        condition->formula = write_moments(q, main ? "" : "*");
        condition_write_sides(condition, &sides[0], &sides[1], number_to_double(&relation.defect));
        relation_free(&relation);
    }
    numbers_free(sides, 2);
    return conditions;
}

static Entry *moment_entries(const Conditions *conditions, size_t index, const Method *method,
                             size_t *count) {
    Relation relation = relation_multistep(method, &(Rounding){0}, alpha_of(conditions),
                                           conditions->items[index].order);
    Entry *entries = NEW(Entry, relation.count);
    *count = 0;
    for (size_t k = 0; k < relation.count; k++)
        if (!coefficient_is_zero(entry_find(method, relation.terms[k].entry)))
            entries[(*count)++] = relation.terms[k].entry;
    if (*count == 0)
        for (size_t k = 0; k < relation.count; k++)
            entries[(*count)++] = relation.terms[k].entry;
    relation_free(&relation);
    return entries;
}

const OrderTheory ORDER_OF_FORMULAS = {
    .orders = formula_orders,
    .details = formula_details,
    .conditions = list_moments,
    .entries = moment_entries,
};
