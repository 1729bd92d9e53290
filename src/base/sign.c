#include "base/sign.h"

#include "base/memory.h"

#include <string.h>

/* The Greek letters here are those that are never a name in an expression. */
static const Sign SIGNS[] = {
    {U'≤', SIGN_RELATION, "le leq leqslant", "<="},
    {U'≥', SIGN_RELATION, "ge geq geqslant", ">="},
    {U'≠', SIGN_RELATION, "ne neq", "!="},
    {U'≈', SIGN_RELATION, "approx simeq cong", "~"},
    {U'∼', SIGN_RELATION, "sim", "~"},
    {U'≡', SIGN_RELATION, "equiv", "=="},
    {U'∝', SIGN_RELATION, "propto", "prop. to"},
    {U'≪', SIGN_RELATION, "ll", "<<"},
    {U'≫', SIGN_RELATION, "gg", ">>"},
    {U'∈', SIGN_RELATION, "in", "in"},
    {U'∉', SIGN_RELATION, "notin", "not in"},
    {U'⊂', SIGN_RELATION, "subset", "subset of"},
    {U'⊆', SIGN_RELATION, "subseteq", "subset of"},
    {U'⊃', SIGN_RELATION, "supset", "contains"},
    {U'⊇', SIGN_RELATION, "supseteq", "contains"},
    {U'↓', SIGN_RELATION, "downarrow searrow", "v"},
    {U'→', SIGN_RELATION, "to rightarrow longrightarrow", "->"},
    {U'↦', SIGN_RELATION, "mapsto", "|->"},
    {U'←', SIGN_RELATION, "leftarrow gets", "<-"},
    {U'⇒', SIGN_RELATION, "Rightarrow Longrightarrow implies", "=>"},
    {U'⇔', SIGN_RELATION, "Leftrightarrow Longleftrightarrow iff", "<=>"},
    {U'±', SIGN_BINARY, "pm", "+/-"},
    {U'∓', SIGN_BINARY, "mp", "-/+"},
    {U'×', SIGN_BINARY, "times", NULL},
    {U'∘', SIGN_BINARY, "circ", NULL},
    {U'⊗', SIGN_BINARY, "otimes", "(x)"},
    {U'∪', SIGN_BINARY, "cup", "union"},
    {U'∩', SIGN_BINARY, "cap", "intersect"},
    {U'∧', SIGN_BINARY, "wedge", "/\\"},
    {U'Σ', SIGN_LARGE, "sum Sigma", "sum"},
    {U'∏', SIGN_LARGE, "prod", "prod"},
    {U'∫', SIGN_LARGE, "int", "int"},
    {U'∀', SIGN_LARGE, "forall", "for all"},
    {U'∃', SIGN_LARGE, "exists", "there is"},
    {U'·', SIGN_ORDINARY, "cdot", NULL},
    {U'•', SIGN_ORDINARY, "bullet", NULL},
    {U'…', SIGN_ORDINARY, "ldots dots cdots dotsc dotsb", "..."},
    {U'⋮', SIGN_ORDINARY, "vdots", ":"},
    {U'⋱', SIGN_ORDINARY, "ddots", "..."},
    {U'∅', SIGN_ORDINARY, "emptyset varnothing", "{}"},
    {U'⌈', SIGN_ORDINARY, "lceil", "ceil("},
    {U'⌉', SIGN_ORDINARY, "rceil", ")"},
    {U'⌊', SIGN_ORDINARY, "lfloor", "floor("},
    {U'⌋', SIGN_ORDINARY, "rfloor", ")"},
    {U'∞', SIGN_ORDINARY, "infty", "inf"},
    {U'√', SIGN_ORDINARY, "surd", "sqrt"},
    {U'∂', SIGN_ORDINARY, "partial", NULL},
    {U'∇', SIGN_ORDINARY, "nabla", "nabla "},
    {U'‖', SIGN_ORDINARY, "| Vert lVert rVert", "||"},
    {U'⟨', SIGN_ORDINARY, "langle", "<"},
    {U'⟩', SIGN_ORDINARY, "rangle", ">"},
    {U'ℓ', SIGN_ORDINARY, "ell", "l"},
    {U'ι', SIGN_ORDINARY, "iota", "iota"},
    {U'υ', SIGN_ORDINARY, "upsilon", "upsilon"},
    {U'χ', SIGN_ORDINARY, "chi", "chi"},
    {U'Γ', SIGN_ORDINARY, "Gamma", "Gamma"},
    {U'Θ', SIGN_ORDINARY, "Theta", "Theta"},
    {U'Ξ', SIGN_ORDINARY, "Xi", "Xi"},
    {U'Π', SIGN_ORDINARY, "Pi", "Pi"},
    {U'Ψ', SIGN_ORDINARY, "Psi", "Psi"},
    {U'Ω', SIGN_ORDINARY, "Omega", "Omega"},
    {0x0302, SIGN_ACCENT, "hat widehat", "hat"},
    {0x0303, SIGN_ACCENT, "tilde widetilde", "~"},
    {0x0304, SIGN_ACCENT, "bar overline", "bar"},
    {0x0307, SIGN_ACCENT, "dot", "dot"},
    {0x0308, SIGN_ACCENT, "ddot", "ddot"},
};

const Sign *sign_of(Rune rune) {
    for (size_t i = 0; i < COUNT_OF(SIGNS); i++)
        if (SIGNS[i].rune == rune)
            return &SIGNS[i];
    return NULL;
}

const Sign *sign_named(const char *command, size_t length) {
    for (size_t i = 0; i < COUNT_OF(SIGNS); i++)
        for (const char *at = SIGNS[i].commands; at; at = strchr(at, ' ')) {
            at += *at == ' ';
            if (strcspn(at, " ") == length && strncmp(at, command, length) == 0)
                return &SIGNS[i];
        }
    return NULL;
}
