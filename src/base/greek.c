#include "base/greek.h"

#include "base/memory.h"

#include <string.h>

/* A second row for a letter is only read. */
static const GreekLetter ALPHABET[] = {
    {"α", "alpha", NULL, NULL},
    {"β", "beta", NULL, NULL},
    {"γ", "gamma", NULL, NULL},
    {"δ", "delta", NULL, NULL},
    {"ε", "epsilon", "varepsilon", "eps"},
    {"ζ", "zeta", NULL, NULL},
    {"η", "eta", NULL, NULL},
    {"θ", "theta", NULL, NULL},
    {"κ", "kappa", NULL, NULL},
    {"λ", "lambda", NULL, NULL},
    {"μ", "mu", NULL, NULL},
    {"ν", "nu", NULL, NULL},
    {"ξ", "xi", NULL, NULL},
    {"π", "pi", NULL, NULL},
    {"ρ", "rho", NULL, NULL},
    {"σ", "sigma", NULL, NULL},
    {"τ", "tau", NULL, NULL},
    {"φ", "phi", "varphi", NULL},
    {"ψ", "psi", NULL, NULL},
    {"ω", "omega", NULL, NULL},
    {"Δ", "Delta", NULL, "d"},
    {"Λ", "Lambda", NULL, NULL},
    {"Φ", "Phi", NULL, NULL},
    {"θ", "vartheta", NULL, NULL},
};

const GreekLetter *greek_letter(Rune rune) {
    for (size_t i = 0; i < COUNT_OF(ALPHABET); i++) {
        const char *text = ALPHABET[i].text;
        if (unicode_next(&text) == rune)
            return &ALPHABET[i];
    }
    return NULL;
}

static bool spells(const char *command, const char *name, size_t length) {
    return command && strlen(command) == length && strncmp(command, name, length) == 0;
}

const GreekLetter *greek_named(const char *name, size_t length) {
    for (size_t i = 0; i < COUNT_OF(ALPHABET); i++)
        if (spells(ALPHABET[i].name, name, length) || spells(ALPHABET[i].variant, name, length))
            return &ALPHABET[i];
    return NULL;
}

void greek_add_name(Strings *names, const char *name) {
    const char *rest = name;
    const GreekLetter *named = greek_named(name, strlen(name));
    const GreekLetter *letter = greek_letter(unicode_next(&rest));
    strings_add(names, name);
    if (named || (letter && !*rest))
        strings_add(names, named ? named->text : letter->name);
}
