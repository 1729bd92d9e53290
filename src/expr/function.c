#include "expr/function.h"

#include "base/memory.h"
#include "math/vector.h"

#include <math.h>
#include <strings.h>

static double secant(double x) {
    return 1 / cos(x);
}

static double cosecant(double x) {
    return 1 / sin(x);
}

static double cotangent(double x) {
    return 1 / tan(x);
}

static double hyperbolic_secant(double x) {
    return 1 / cosh(x);
}

static double sign(double x) {
    return x > 0 ? 1 : x < 0 ? -1 : x;
}

static double step(double x) {
    return x >= 0 ? 1 : x < 0 ? 0 : x;
}

/* The library's fmin, fmax, pow and hypot can hide a NaN. */
static double least(double x, double y) {
    return x < y || isnan(x) ? x : y;
}

static double power(double x, double y) {
    return isunordered(x, y) ? NAN : pow(x, y);
}

static double hypotenuse(double x, double y) {
    return isunordered(x, y) ? NAN : hypot(x, y);
}

static double minmod(double x, double y) {
    return larger(least(x, y), least(larger(x, y), 0));
}

static double modulo(double x, double y) {
    return x - y * floor(x / y);
}

static const Function FUNCTIONS[] = {
    {"sin", .unary = sin, .partials = {"cos(x)"}},
    {"cos", .unary = cos, .partials = {"-sin(x)"}},
    {"tan", .unary = tan, .partials = {"1 + f^2"}},
    {"sec", .unary = secant, .partials = {"f*tan(x)"}},
    {"csc", .unary = cosecant, .partials = {"-f*cot(x)"}},
    {"cot", .unary = cotangent, .partials = {"-1 - f^2"}},
    {"asin", .unary = asin, .partials = {"1/sqrt(1 - x^2)"}},
    {"acos", .unary = acos, .partials = {"-1/sqrt(1 - x^2)"}},
    {"atan", .unary = atan, .partials = {"1/(1 + x^2)"}},
    {"sinh", .unary = sinh, .partials = {"cosh(x)"}},
    {"cosh", .unary = cosh, .partials = {"sinh(x)"}},
    {"tanh", .unary = tanh, .partials = {"sech(x)^2"}},
    {"sech", .unary = hyperbolic_secant, .partials = {"-f*tanh(x)"}},
    {"asinh", .unary = asinh, .partials = {"1/hypot(1, x)"}},
    {"acosh", .unary = acosh, .partials = {"1/sqrt(x^2 - 1)"}},
    {"atanh", .unary = atanh, .partials = {"1/(1 - x^2)"}},
    {"exp", .unary = exp, .partials = {"f"}},
    {"expm1", .unary = expm1, .partials = {"exp(x)"}},
    {"log", .unary = log, .partials = {"1/x"}},
    {"log1p", .unary = log1p, .partials = {"1/(1 + x)"}},
    {"log2", .unary = log2, .partials = {"1/(x*log(2))"}},
    {"log10", .unary = log10, .partials = {"1/(x*log(10))"}},
    {"sqrt", .unary = sqrt, .partials = {"0.5/f"}},
    {"cbrt", .unary = cbrt, .partials = {"1/(3*f^2)"}},
    {"erf", .unary = erf, .partials = {"2/sqrt(pi)*exp(-x^2)"}},
    {"erfc", .unary = erfc, .partials = {"-2/sqrt(pi)*exp(-x^2)"}},
    {"abs", .unary = fabs, .partials = {"sign(x)"}},
    {"sign", .unary = sign, .partials = {"0"}},
    {"step", .unary = step, .partials = {"0"}},
    {"floor", .unary = floor, .partials = {"0"}},
    {"ceil", .unary = ceil, .partials = {"0"}},
    {"round", .unary = round, .partials = {"0"}},
    {"pow", .binary = power, .partials = {"y*x^(y - 1)", "f*log(x)"}},
    {"atan2", .binary = atan2, .partials = {"y/(x^2 + y^2)", "-x/(x^2 + y^2)"}},
    {"hypot", .binary = hypotenuse, .partials = {"x/f", "y/f"}},
    {"mod", .binary = modulo, .partials = {"1", "-floor(x/y)"}},
    {"min", .binary = least, .partials = {"step(y - x)", "1 - step(y - x)"}, .chains = true},
    {"max", .binary = larger, .partials = {"step(x - y)", "1 - step(x - y)"}, .chains = true},
    {"minmod", .binary = minmod,
     .partials = {"abs(sign(f))*step(abs(y) - abs(x))", "abs(sign(f))*(1 - step(abs(y) - abs(x)))"},
     .chains = true},
};

const Function *function_find(const char *name) {
    static const char *const spellings[][2] = {
        {"ln", "log"},      {"heaviside", "step"}, {"sgn", "sign"},
        {"arcsin", "asin"}, {"arccos", "acos"},    {"arctan", "atan"},
    };
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (strcasecmp(name, spellings[i][0]) == 0)
            name = spellings[i][1];
    for (size_t i = 0; i < COUNT_OF(FUNCTIONS); i++)
        if (strcasecmp(name, FUNCTIONS[i].name) == 0)
            return &FUNCTIONS[i];
    return NULL;
}

Strings function_names(void) {
    Strings names = {0};
    for (size_t i = 0; i < COUNT_OF(FUNCTIONS); i++)
        strings_add(&names, FUNCTIONS[i].name);
    return names;
}
