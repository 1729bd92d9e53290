/* A sum of terms with exact coefficients, as in "y + 1/2·h f - h² f_t". */
#ifndef KUTTA_EXPLAIN_DERIVE_SUM_H
#define KUTTA_EXPLAIN_DERIVE_SUM_H

#include "analysis/enclosure.h"
#include "base/numeral.h"
#include "math/polynomial.h"
#include "method/coefficient.h"

/* A coefficient as derivations write it: a short fraction, or else six digits. A ball that cannot
 * be told from zero is "0". */
Numeral sum_number(const Number *x);
Numeral sum_ball(const Ball *x);

/* As sum_ball, but a short quadratic surd is written as one: "1/4 - √3/6". */
Numeral sum_surd(const Ball *x);

/* The same, but a coefficient that was typed as a short decimal stays one. */
Numeral sum_coefficient(const Coefficient *x);

/* Adds coefficient·factor to a sum, which starts empty, with its sign. A term with coefficient "0"
 * is dropped, and a factor of 1 is not written. The factor may be "". */
void sum_add(Text *sum, Numeral coefficient, const char *factor_format, ...) PRINTF_LIKE(3, 4);

/* The same with the coefficient 1. */
#define sum_add_plain(sum, ...) sum_add((sum), (Numeral){"1"}, __VA_ARGS__)

/* The same for a coefficient that may be any sum, and gets brackets if it needs them. */
void sum_add_product(Text *sum, const char *coefficient, const char *factor);

/* "0" if it has no terms. Valid until the next change. */
const char *sum_text(const Text *sum);

/* Of a sum with more terms than this, only the first three and the last are written. */
enum { SUM_MOST_TERMS = 8 };

/* Use `.text` within the same expression, or keep the struct. */
typedef struct {
    char text[2048]; /* room for four terms that each hold such a sum */
} ShortSum;

/* A sum, cut short with "…" if it is long. This frees the text. */
ShortSum sum_take(Text *sum);
ShortSum sum_polynomial(const Polynomial *p, const char *variable);

/* "(1 + z) / (1 - z)"; or `above` alone, if that is "0" or `below` is "1". */
ShortSum sum_quotient(const char *above, const char *below);

/* Of point j in a formula of k steps, as the editor labels it: "ₙ₊₁" for j = k, "ₙ", "ₙ₋₁". */
Numeral sum_step_index(size_t j, size_t k);

/* "", "h", "h²". */
Numeral sum_power(const char *base, size_t exponent);

/* "y", "h y′", "h⁴ y⁽⁴⁾". */
Numeral sum_taylor_term(size_t k);

/* "Y₂", numbered as in the tableau; "y⁺" for the row of the weights. */
Numeral sum_stage_name(const UsedStages *used, size_t i, const char *letter);

#endif
