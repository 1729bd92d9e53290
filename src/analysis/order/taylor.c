/* The order of a Taylor method: how many of its weights are those of Taylor's series. */
#include "analysis/order/conditions.h"
#include "analysis/order/relation.h"
#include "base/memory.h"
#include "base/unicode.h"

#include <math.h>

/* Sets the error constant too: C = 1/k! − w_k, for the first k where that is not 0. */
static Order find_order(const Method *method, const Rounding *rounding, Number *constant) {
    Order order = {0};
    for (bool holds = true; holds; order.value += holds) {
        Relation relation = relation_taylor(method, rounding, (size_t)order.value + 1);
        number_neg(constant, &relation.defect);
        holds = relation.holds;
        if (holds)
            order.residual = fmax(order.residual, fabs(number_to_double(constant)));
        relation_free(&relation);
    }
    return order;
}

static Orders taylor_orders(const Method *method, const Rounding *rounding, const Cancel *cancel) {
    (void)cancel;
    Number constant;
    number_init(&constant);
    const Order order = find_order(method, rounding, &constant);
    number_clear(&constant);
    return (Orders){.main = order, .autonomous = order, .alone[CONDITIONS_MAIN] = order};
}

static OrderDetails taylor_details(const Method *method, const Orders *orders,
                                   const Cancel *cancel) {
    (void)orders, (void)cancel;
    const Rounding rounding = rounding_of(method);
    Number constant;
    number_init(&constant);
    find_order(method, &rounding, &constant);
    OrderDetails details = {.error_norm = NAN};
    order_set_error_constant(&details, &constant, rounding.rounded);
    number_clear(&constant);
    return details;
}

static Conditions list_weights(const Method *method, ConditionSet set, const Cancel *cancel) {
    (void)cancel;
    Conditions conditions = {.set = set, .title = "Order conditions"};
    if (set != CONDITIONS_MAIN)
        return conditions;
    conditions.note = string_copy("Beyond the last term the weights are 0.");
    const Rounding rounding = rounding_of(method);
    Number *sides = numbers_new(2), *value = &sides[0], *target = &sides[1];
    for (size_t k = 1; k <= method->taylor.degree + 1; k++) {
        Relation relation = relation_taylor(method, &rounding, k);
        taylor_series_weight(target, k);
        number_add(value, target, &relation.defect);
        Condition *condition = conditions_add(&conditions, (int)k, relation.holds);
        condition->tree = string_copy("");
        condition->formula = string_printf("w%s = 1/%zu!", subscript(k).text, k);
        condition_write_sides(condition, value, target, number_to_double(&relation.defect));
        relation_free(&relation);
    }
    numbers_free(sides, 2);
    return conditions;
}

static Entry *weight_entries(const Conditions *conditions, size_t index, const Method *method,
                             size_t *count) {
    (void)conditions;
    Entry *entry = NEW(Entry, 1);
    *entry = (Entry){ENTRY_W, index, 0};
    *count = index < method->taylor.degree;
    return entry;
}

const OrderTheory ORDER_OF_TAYLOR = {
    .orders = taylor_orders,
    .details = taylor_details,
    .conditions = list_weights,
    .entries = weight_entries,
};
