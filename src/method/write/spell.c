#include "method/write/spell.h"

#include "base/memory.h"
#include "expr/syntax.h"
#include "method/scan/span.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FALLBACK_DIGITS = 60, PYTHON_MAX_DIGITS = 4300 };

/* How tightly an expression holds together. These are ranks, to be compared. */
typedef enum { SUM = 1, PRODUCT = 2, SIGNED = 3, POWER = 4, ATOM = 5 } Binding;

typedef struct {
    Dialect dialect;
    Strings *names;
    Text out;
} Speller;

static void spell(Speller *speller, const Expr *expr);

static bool is_code(Dialect dialect) {
    return dialect != DIALECT_PLAIN && dialect != DIALECT_LATEX;
}

static Binding binding_of(const Speller *speller, const Expr *expr) {
    static const Binding bindings[] = {
        [EXPR_NUMBER] = ATOM,  [EXPR_NAME] = ATOM,        [EXPR_CALL] = ATOM,
        [EXPR_INDEX] = ATOM,   [EXPR_NEGATE] = SIGNED,    [EXPR_ADD] = SUM,
        [EXPR_SUBTRACT] = SUM, [EXPR_MULTIPLY] = PRODUCT, [EXPR_DIVIDE] = PRODUCT,
        [EXPR_POWER] = POWER,
    };
    const bool times_ten =
        speller->dialect == DIALECT_LATEX && expr->kind == EXPR_NUMBER && strchr(expr->text, 'e');
    return times_ten ? PRODUCT : bindings[expr->kind];
}

static bool starts_with_minus(const Expr *expr) {
    while (expr->kind == EXPR_MULTIPLY || expr->kind == EXPR_DIVIDE || expr->kind == EXPR_ADD ||
           expr->kind == EXPR_SUBTRACT)
        expr = expr->operands[0];
    return expr->kind == EXPR_NEGATE;
}

static void spell_in(Speller *speller, const char *open, const Expr *expr, const char *close) {
    text_add(&speller->out, open);
    spell(speller, expr);
    text_add(&speller->out, close);
}

/* An operand that follows an operator never begins with a sign. */
static void spell_operand(Speller *speller, const Expr *expr, Binding least, bool follows) {
    const bool latex = speller->dialect == DIALECT_LATEX;
    if (binding_of(speller, expr) < least || (follows && starts_with_minus(expr)))
        spell_in(speller, latex ? "\\left(" : "(", expr, latex ? "\\right)" : ")");
    else
        spell(speller, expr);
}

static bool is_integer(const Expr *expr) {
    return expr->kind == EXPR_NEGATE ? is_integer(expr->operands[0])
                                     : expr->kind == EXPR_NUMBER && !strpbrk(expr->text, ".e");
}

static void spell_number(Speller *speller, const char *digits) {
    while (digits[0] == '0' && char_in(digits[1], DIGITS)) /* Python refuses 007 */
        digits++;
    const int length = (int)strcspn(digits, "e");
    text_printf(&speller->out, "%s%.*s", *digits == '.' ? "0" : "",
                length - (digits[length - 1] == '.'), digits);
    if (digits[length])
        text_printf(&speller->out, speller->dialect == DIALECT_LATEX ? " \\cdot 10^{%ld}" : "e%ld",
                    strtol(digits + length + 1, NULL, 10));
}

static void use_name(Speller *speller, const char *name) {
    text_add(&speller->out, name);
    if (speller->names && strcmp(name, "abs") != 0 && !strings_contain(speller->names, name))
        strings_add(speller->names, name);
}

static void spell_constant(Speller *speller, const char *name) {
    if (span_is(span_of(name), "pi")) {
        use_name(speller, speller->dialect == DIALECT_LATEX ? "\\pi" : "pi");
    } else if (is_code(speller->dialect)) {
        use_name(speller, "exp");
        text_add(&speller->out, "(1)");
    } else {
        use_name(speller, "e");
    }
}

static void spell_call(Speller *speller, const Expr *call) {
    char *name = string_copy(span_is(span_of(call->text), "ln") ? "log" : call->text);
    for (char *at = name; *at; at++)
        if (*at >= 'A' && *at <= 'Z')
            *at = (char)(*at - 'A' + 'a');
    const bool cube = strcmp(name, "cbrt") == 0;
    if (speller->dialect == DIALECT_LATEX && (cube || strcmp(name, "sqrt") == 0)) {
        spell_in(speller, cube ? "\\sqrt[3]{" : "\\sqrt{", call->operands[0], "}");
    } else if (speller->dialect == DIALECT_LATEX) {
        text_printf(&speller->out, "\\mathrm{%s}", name);
        spell_in(speller, "\\left(", call->operands[0], "\\right)");
    } else if (speller->dialect == DIALECT_MATLAB && cube) {
        spell_in(speller, "nthroot(", call->operands[0], ", 3)");
    } else {
        use_name(speller, name);
        spell_in(speller, "(", call->operands[0], ")");
    }
    free(name);
}

static void spell_quotient(Speller *speller, const Expr *above, const Expr *below) {
    if (speller->dialect == DIALECT_LATEX) {
        const bool negative = above->kind == EXPR_NEGATE;
        spell_in(speller, negative ? "-\\frac{" : "\\frac{", negative ? above->operands[0] : above,
                 "}");
        spell_in(speller, "{", below, "}");
        return;
    }
    spell_operand(speller, above, PRODUCT, false);
    text_add(&speller->out,
             speller->dialect == DIALECT_JULIA && is_integer(above) && is_integer(below) ? "//"
                                                                                         : "/");
    spell_operand(speller, below, POWER, true);
}

static void spell_power(Speller *speller, const Expr *base, const Expr *exponent) {
    spell_operand(speller, base, ATOM, true);
    if (speller->dialect == DIALECT_LATEX) {
        spell_in(speller, "^{", exponent, "}");
        return;
    }
    if (speller->dialect == DIALECT_JULIA && base->kind == EXPR_NUMBER && is_integer(base))
        text_add(&speller->out, ".0"); /* whole numbers overflow there */
    text_add(&speller->out, speller->dialect == DIALECT_PYTHON ? "**" : "^");
    spell_operand(speller, exponent, ATOM, true);
}

static void spell(Speller *speller, const Expr *expr) {
    const Expr *left = expr->operands[0], *right = expr->operands[1];
    if (expr->kind == EXPR_NUMBER) {
        spell_number(speller, expr->text);
    } else if (expr->kind == EXPR_NAME || expr->kind == EXPR_INDEX) {
        spell_constant(speller, expr->text);
    } else if (expr->kind == EXPR_CALL) {
        spell_call(speller, expr);
    } else if (expr->kind == EXPR_NEGATE) {
        text_add_char(&speller->out, '-');
        spell_operand(speller, left, PRODUCT, true);
    } else if (expr->kind == EXPR_DIVIDE) {
        spell_quotient(speller, left, right);
    } else if (expr->kind == EXPR_POWER) {
        spell_power(speller, left, right);
    } else if (expr->kind == EXPR_MULTIPLY) {
        const bool root =
            is_integer(left) && right->kind == EXPR_CALL && strcmp(right->text, "sqrt") == 0;
        spell_operand(speller, left, PRODUCT, false);
        text_add(&speller->out, speller->dialect != DIALECT_LATEX ? "*" : root ? "" : " \\cdot ");
        spell_operand(speller, right, SIGNED, true);
    } else {
        spell(speller, left);
        text_add(&speller->out, expr->kind == EXPR_ADD ? " + " : " - ");
        spell_operand(speller, right, PRODUCT, true);
    }
}

/* Whether the language can hold every number that is written in the expression. */
static bool fits(const Expr *expr, Dialect dialect) {
    for (size_t i = 0; i < expr->operand_count; i++)
        if (!fits(expr->operands[i], dialect))
            return false;
    if (expr->kind != EXPR_NUMBER || !is_code(dialect) || isfinite(strtod(expr->text, NULL)))
        return true;
    return is_integer(expr) && dialect != DIALECT_MATLAB && strlen(expr->text) <= PYTHON_MAX_DIGITS;
}

static Expr *parse(const Coefficient *coefficient, Dialect dialect) {
    Error never;
    Expr *expr = expr_parse(coefficient->text, &never);
    if (expr && fits(expr, dialect))
        return expr;
    Text decimal = {0};
    number_format(&coefficient->value, 0, FALLBACK_DIGITS, &decimal);
    expr_free(expr);
    expr = expr_parse(text_string(&decimal), &never);
    text_free(&decimal);
    return expr;
}

char *spell_coefficient(const Coefficient *coefficient, Dialect dialect, Strings *names) {
    Speller speller = {dialect, names, {0}};
    Expr *expr = parse(coefficient, dialect);
    spell(&speller, expr);
    expr_free(expr);
    return text_take(&speller.out);
}

char *spell_factor(const Coefficient *coefficient, bool *negative) {
    Speller speller = {DIALECT_LATEX, NULL, {0}};
    Expr *expr = parse(coefficient, DIALECT_LATEX);
    spell_operand(&speller, expr, PRODUCT, false);
    *negative = *text_string(&speller.out) == '-';
    char *factor = string_copy(text_string(&speller.out) + *negative);
    text_free(&speller.out);
    expr_free(expr);
    return factor;
}
