/* The order of a method, as computed from its coefficients. */
#ifndef KUTTA_ANALYSIS_ORDER_ORDER_H
#define KUTTA_ANALYSIS_ORDER_ORDER_H

#include "analysis/rounding.h"
#include "base/cancel.h"
#include "method/entry.h"

typedef struct {
    int value;       /* 0 for an inconsistent method */
    bool at_least;   /* the conditions of the next order are too many to test */
    double residual; /* the worst miss among the conditions up to `value`; 0 if they are exact */
} Order;

typedef enum {
    CONDITIONS_MAIN,   /* on b, on a formula, or on the corrector of a pair */
    CONDITIONS_SECOND, /* on b̂, or on the predictor; none if there is no such thing */
    CONDITION_SET_COUNT,
} ConditionSet;

/* The set that entries of this kind take part in. */
static inline ConditionSet conditions_on(EntryKind kind) {
    const bool second = kind == ENTRY_BHAT || kind == ENTRY_PARTNER_BHAT ||
                        kind == ENTRY_PREDICTOR_ALPHA || kind == ENTRY_PREDICTOR_BETA;
    return second ? CONDITIONS_SECOND : CONDITIONS_MAIN;
}

typedef struct {
    Order main;
    bool has_embedded; /* a tableau with a second row of weights */
    Order embedded;
    bool nodes_differ; /* a tableau whose c is not the row sums of A, even allowing for rounding */
    Order autonomous; /* of the main row on y′ = f(y); the same as `main` unless the nodes differ */
    Order alone[CONDITION_SET_COUNT]; /* of each row of weights or formula, taken by itself */
    Order separable; /* of a partitioned pair, where q′ = f(p) and p′ = g(t, q); otherwise 0 */
} Orders;

/* The order that a header or a book may claim: many a partitioned pair has it only if separable. */
static inline Order order_to_claim(const Orders *orders) {
    return orders->separable.value > orders->main.value ? orders->separable : orders->main;
}

/* No tableau of s stages passes order 2s. */
static inline bool order_is_highest(const Tableau *tableau, Order order) {
    return (size_t)order.value == 2 * tableau->stages;
}

/* Use `.text` within the same expression, or keep the struct. */
typedef struct {
    char text[64];
} OrderPhrase;

/* To follow the word "order": "4" or "at least 15". */
OrderPhrase order_number(Order order);

/* "4, exactly", "8, holds to 6e-18", "at least 15, holds to 2e-58" or "0, not consistent". */
OrderPhrase order_phrase(Order order);

/* Butcher's simplifying assumptions: the largest p, η and ζ with B(p), C(η) and D(ζ). One that
 * holds for every k, as C does for explicit Euler, is given as ORDER_UNBOUNDED. */
enum { ORDER_UNBOUNDED = 1000 };

typedef struct {
    int b, c, d;
} Simplifying;

typedef struct {
    /* Of the first tableau, if there is one; the norm is of all. Otherwise 0, and NaN. */
    int stage_order;
    Simplifying simplifying;
    double error_norm; /* the principal error norm; NaN where the trees are too many */

    /* Multistep: C_{p+1} with α_k = 1. A pair has its corrector's, if the predictor's error is of
     * higher order. NaN, and "", where there is none. */
    double error_constant;
    char error_constant_text[48]; /* a fraction, if it is a short one */
} OrderDetails;

/* That of a method with rounded coefficients is written as a decimal. */
void order_set_error_constant(OrderDetails *details, const Number *constant, bool rounded);

#endif
