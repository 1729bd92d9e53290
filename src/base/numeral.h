/* Doubles as people read them. Use `.text` within the same expression, or keep the struct. */
#ifndef KUTTA_BASE_NUMERAL_H
#define KUTTA_BASE_NUMERAL_H

typedef struct {
    char text[72];
} Numeral;

/* At most `digits` significant digits, with a short exponent: 0.02, 2100, 1.45e76, inf, NaN. */
Numeral numeral(double value, int digits);

/* The same, rounded towards zero: for a bound that must still hold as printed. */
Numeral numeral_down(double value, int digits);

/* The fewest digits that read back as the same double. */
Numeral numeral_exact(double value);

/* The fewest digits, from 4, that tell two numbers apart; 4 if they are equal. */
int numeral_digits_apart(double a, double b);

/* -2.5, 3i or -1 + 0.5i. A part too small to show beside the other is left out. */
Numeral numeral_complex(double real, double imaginary, int digits);

#endif
