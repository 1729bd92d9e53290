#include "base/numeral.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A positive number, rounded to d.ddd × 10^exponent. */
typedef struct {
    char digits[32];
    int exponent;
    bool reads_back; /* as the same double */
} Decimal;

/* Exact, and ten times as quick as printf. False where 128 bits are too few. */
static bool round_in_integers(double size, int digits, Decimal *decimal) {
#ifdef __SIZEOF_INT128__
    typedef unsigned __int128 Integer;
    int binary;
    const uint64_t mantissa = (uint64_t)(frexp(size, &binary) * 0x1p53);
    const int exponent = (int)floor(log10(size));
    const int power = digits - 1 - exponent, shift = 53 - binary - power;
    if (digits > 17 || power < 0 || power > 32 || shift < 1 || shift > 125)
        return false;
    Integer gap = 1; /* to the next double, in the units of `scaled` */
    for (int i = 0; i < power; i++)
        gap *= 5;
    const Integer scaled = mantissa * gap, unit = (Integer)1 << shift; /* size·10^power, and 1 */
    const Integer rest = scaled & (unit - 1);
    uint64_t whole = (uint64_t)(scaled >> shift), least = 1;
    for (int i = 1; i < digits; i++)
        least *= 10;
    const bool up = rest > unit / 2 || (rest == unit / 2 && whole % 2);
    if (whole < least || whole + up >= 10 * least)
        return false;
    /* Below a power of 2 the doubles lie twice as close. */
    const Integer miss = up ? unit - rest : mantissa == (uint64_t)1 << 52 ? 2 * rest : rest;
    *decimal = (Decimal){.exponent = exponent, .reads_back = 2 * miss < gap};
    for (whole += up; digits-- > 0; whole /= 10)
        decimal->digits[digits] = (char)('0' + whole % 10);
    return true;
#else
    (void)size, (void)digits, (void)decimal;
    return false;
#endif
}

static Decimal round_to(double size, int digits) {
    Decimal decimal;
    if (round_in_integers(size, digits, &decimal))
        return decimal;
    char text[sizeof decimal.digits];
    snprintf(text, sizeof text, "%#.*e", digits - 1, size);
    const char *mark = strchr(text, 'e');
    decimal = (Decimal){{text[0]}, (int)strtol(mark + 1, NULL, 10), strtod(text, NULL) == size};
    memcpy(decimal.digits + 1, text + 2, (size_t)(mark - text - 2));
    return decimal;
}

static Numeral spell(const Decimal *decimal, bool negative) {
    int count = (int)strlen(decimal->digits);
    while (count > 1 && decimal->digits[count - 1] == '0')
        count--;
    const bool plain = decimal->exponent >= -4 && decimal->exponent < 6;
    const int units = plain ? decimal->exponent : 0; /* which digit stands before the point */
    Numeral result = {"-"};
    size_t length = negative;
    for (int i = units < 0 ? units : 0; i < count || i <= units; i++) {
        if (i == units + 1)
            result.text[length++] = '.';
        result.text[length++] = (char)(i >= 0 && i < count ? decimal->digits[i] : '0');
    }
    if (!plain)
        snprintf(result.text + length, sizeof result.text - length, "e%d", decimal->exponent);
    return result;
}

/* With the fewest digits from `least` to `most` that read back, or else with `most`. */
static Numeral write_number(double value, int least, int most) {
    if (isnan(value))
        return (Numeral){"NaN"};
    if (isinf(value))
        return value > 0 ? (Numeral){"inf"} : (Numeral){"-inf"};
    if (value == 0)
        return (Numeral){"0"};
    Decimal decimal = round_to(fabs(value), least);
    while (!decimal.reads_back && least < most)
        decimal = round_to(fabs(value), ++least);
    return spell(&decimal, value < 0);
}

Numeral numeral(double value, int digits) {
    return write_number(value, digits, digits);
}

Numeral numeral_down(double value, int digits) {
    if (!isnormal(value))
        return numeral(value, digits);
    const double unit = pow(10, floor(log10(fabs(value))) - digits + 1);
    /* The nudge keeps 0.08 from printing as 0.0799 when it was computed a rounding error low. */
    return numeral(trunc(value / unit * (1 + 1e-10)) * unit, digits);
}

Numeral numeral_exact(double value) {
    return write_number(value, 15, 17);
}

int numeral_digits_apart(double a, double b) {
    int digits = 4;
    while (digits < DBL_DECIMAL_DIG && a != b &&
           strcmp(numeral(a, digits).text, numeral(b, digits).text) == 0)
        digits++;
    return digits;
}

Numeral numeral_complex(double real, double imaginary, int digits) {
    const double unseen = 1e-9 * hypot(real, imaginary);
    if (!(fabs(imaginary) > unseen))
        return numeral(real, digits);
    const Numeral size = numeral(fabs(imaginary), digits);
    const char *factor = strcmp(size.text, "1") == 0 ? "" : size.text;
    Numeral result;
    if (fabs(real) > unseen)
        snprintf(result.text, sizeof result.text, "%.30s %c %.30si", numeral(real, digits).text,
                 imaginary < 0 ? '-' : '+', factor);
    else
        snprintf(result.text, sizeof result.text, "%s%.30si", imaginary < 0 ? "-" : "", factor);
    return result;
}
