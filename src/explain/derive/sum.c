#include "explain/derive/sum.h"

#include "base/unicode.h"
#include "explain/step/narrator.h"
#include "method/family/surd.h"

#include <stdlib.h>
#include <string.h>

enum { FRACTION_WIDTH = 16, SURD_WIDTH = 24, DIGITS = 6 };

static Numeral take(Text *text) {
    Numeral number;
    snprintf(number.text, sizeof number.text, "%s", text_string(text));
    text_free(text);
    return number;
}

/* What was typed as 0.2929 is not turned into 2929/10000. */
static Numeral plainest(Numeral number) {
    enum { SAVED = 3 }; /* characters */
    char *slash = NULL;
    const double above = strtod(number.text, &slash);
    if (*slash != '/')
        return number;
    const Numeral decimal = numeral_exact(above / strtod(slash + 1, NULL));
    return strlen(decimal.text) + SAVED <= strlen(number.text) ? decimal : number;
}

Numeral sum_number(const Number *x) {
    Text text = {0};
    number_format(x, FRACTION_WIDTH, DIGITS, &text);
    return plainest(take(&text));
}

Numeral sum_coefficient(const Coefficient *x) {
    const bool short_decimal = strchr(x->text, '.') &&
                               strspn(x->text, "-.0123456789") == strlen(x->text) &&
                               strlen(x->text) <= FRACTION_WIDTH;
    return short_decimal ? numeral_exact(x->approx + 0.0) : sum_number(&x->value);
}

Numeral sum_ball(const Ball *x) {
    if (ball_sign(x) == 0)
        return (Numeral){"0"};
    Text text = {0};
    ball_format(x, FRACTION_WIDTH, DIGITS, &text);
    return plainest(take(&text));
}

Numeral sum_surd(const Ball *x) {
    const Numeral plain = sum_ball(x);
    if (x->value.rational || !strpbrk(plain.text, ".e"))
        return plain;
    Coefficient *surd = coefficients_new(1);
    surd_set(surd, &x->value);
    Text text = {0};
    for (const char *at = surd->text; *at; at++) {
        if (string_starts_with(at, "sqrt(")) {
            text_add(&text, "√");
            at += strlen("sqrt");
        } else if (!strchr("*)", *at)) {
            text_add_char(&text, *at);
        }
    }
    coefficients_free(surd, 1);
    const Numeral exact = take(&text);
    return strstr(exact.text, "√") && unicode_width(exact.text) <= SURD_WIDTH ? exact : plain;
}

/* The space before the next sign that stands between two terms, or NULL. */
static const char *next_term(const char *sum) {
    long depth = 0;
    for (const char *at = sum; *at; at++) {
        depth += (*at == '(') - (*at == ')');
        if (depth == 0 && at > sum &&
            (string_starts_with(at, " + ") || string_starts_with(at, " - ")))
            return at;
    }
    return NULL;
}

/* A minus at the head of a bracket is taken out of it. */
void sum_add_product(Text *sum, const char *coefficient, const char *factor) {
    const bool negative = coefficient[0] == '-';
    const char *size = coefficient + negative;
    if (strcmp(size, "0") == 0)
        return;
    text_add(sum, sum->length == 0 ? (negative ? "-" : "") : (negative ? " - " : " + "));
    if (*factor && next_term(size)) {
        text_add_char(sum, '(');
        for (const char *sign; negative && (sign = next_term(size)); size = sign + strlen(" + "))
            text_printf(sum, "%.*s %c ", (int)(sign - size), size, sign[1] == '+' ? '-' : '+');
        text_printf(sum, "%s)·", size);
    } else if (!*factor || strcmp(size, "1") != 0) {
        text_printf(sum, "%s%s", size, *factor ? "·" : "");
    }
    text_add(sum, factor);
}

void sum_add(Text *sum, Numeral coefficient, const char *factor_format, ...) {
    Text factor = {0};
    va_list arguments;
    va_start(arguments, factor_format);
    text_vprintf(&factor, factor_format, arguments);
    va_end(arguments);
    sum_add_product(sum, coefficient.text, text_string(&factor));
    text_free(&factor);
}

ShortSum sum_take(Text *sum) {
    enum { FIRST_TERMS = 3 };
    const char *whole = sum_text(sum), *cut = whole, *last = whole;
    size_t terms = 1;
    for (const char *at = whole; (at = next_term(at)); terms++) {
        cut = terms == FIRST_TERMS ? at : cut;
        last = at;
    }
    ShortSum shown;
    if (terms > SUM_MOST_TERMS || (terms > FIRST_TERMS + 1 && sum->length >= sizeof shown.text))
        snprintf(shown.text, sizeof shown.text, "%.*s + …%s", (int)(cut - whole), whole, last);
    else
        snprintf(shown.text, sizeof shown.text, "%s", whole);
    text_free(sum);
    return shown;
}

/* With fractions alone it is written as the analysis has it, "3z²/8". */
ShortSum sum_polynomial(const Polynomial *p, const char *variable) {
    Text sum = {0};
    for (size_t power = 0; power < p->count; power++)
        sum_add(&sum, sum_surd(&p->c[power]), "%s", sum_power(variable, power).text);
    if (!strstr(sum_text(&sum), "√") && !strchr(sum_text(&sum), '.')) {
        char *fractions = polynomial_text(p, variable, POWERS_RISING);
        text_truncate(&sum, 0);
        text_add(&sum, fractions);
        free(fractions);
    }
    return sum_take(&sum);
}

/* A plain number, or one bracket with or without a power. */
static bool is_one_factor(const char *text) {
    if (*text != '(')
        return !strpbrk(text, " -/") && !strstr(text, "·");
    const char *at = text + 1;
    for (long depth = 1; depth > 0 && *at; at++)
        depth += (*at == '(') - (*at == ')');
    return !*at || (unicode_plain_superscript(unicode_next(&at)) && !strchr(at, '('));
}

ShortSum sum_quotient(const char *above, const char *below) {
    Text text = {0};
    if (strcmp(above, "0") == 0 || strcmp(below, "1") == 0) {
        text_add(&text, above);
        return sum_take(&text);
    }
    text_printf(&text, next_term(above) || strchr(above, '/') || strstr(above, "±") ? "(%s)" : "%s",
                above);
    text_printf(&text, is_one_factor(below) ? " / %s" : " / (%s)", below);
    return sum_take(&text);
}

const char *sum_text(const Text *sum) {
    return sum->length > 0 ? text_string(sum) : "0";
}

Numeral sum_step_index(size_t j, size_t k) {
    return narrator_symbol("%s", narrator_name('y', (long)j + 1 - (long)k).text + 1);
}

Numeral sum_power(const char *base, size_t exponent) {
    return narrator_symbol("%s%s", exponent > 0 ? base : "",
                           exponent > 1 ? superscript((long)exponent).text : "");
}

Numeral sum_taylor_term(size_t k) {
    return narrator_symbol("%s%s%s", sum_power("h", k).text, k > 0 ? " " : "",
                           narrator_derivative(k).text);
}

Numeral sum_stage_name(const UsedStages *used, size_t i, const char *letter) {
    return i < used->stages ? narrator_symbol("%s%s", letter, subscript(used->original[i] + 1).text)
                            : (Numeral){"y⁺"};
}
