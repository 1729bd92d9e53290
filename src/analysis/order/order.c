#include "analysis/order/order.h"

#include "base/numeral.h"

#include <stdio.h>
#include <stdlib.h>

OrderPhrase order_number(Order order) {
    OrderPhrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "%s%d", order.at_least ? "at least " : "",
             order.value);
    return phrase;
}

OrderPhrase order_phrase(Order order) {
    OrderPhrase phrase;
    const OrderPhrase number = order_number(order);
    if (order.value > 0 && order.residual > 0)
        snprintf(phrase.text, sizeof phrase.text, "%.24s, holds to %.16s", number.text,
                 numeral(order.residual, 1).text);
    else
        snprintf(phrase.text, sizeof phrase.text, "%.24s, %s", number.text,
                 order.value > 0 ? "exactly" : "not consistent");
    return phrase;
}

void order_set_error_constant(OrderDetails *details, const Number *constant, bool rounded) {
    enum { FRACTION_WIDTH = 24, DIGITS = 6 };
    char *text = number_text(constant, rounded ? 0 : FRACTION_WIDTH, DIGITS);
    snprintf(details->error_constant_text, sizeof details->error_constant_text, "%s", text);
    details->error_constant = number_to_double(constant);
    free(text);
}
