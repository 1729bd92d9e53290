#include "base/letter.h"

#include "base/memory.h"

#include <string.h>

/* Letters that are a command by themselves, which is their ASCII spelling too. */
static const struct {
    Rune rune;
    const char *command;
} SPECIALS[] = {{U'ø', "o"},  {U'Ø', "O"},  {U'ł', "l"},  {U'Ł', "L"},  {U'ı', "i"},
                {U'ß', "ss"}, {U'æ', "ae"}, {U'Æ', "AE"}, {U'œ', "oe"}, {U'Œ', "OE"}};

typedef struct {
    const char *command; /* NULL for the accents that the fonts lack */
    const char *stacked; /* the command that sets it above another accent, where that differs */
    const char *pairs;   /* each letter is followed by the one that it is built on */
} Accent;

/* ŷ, ỹ, ĥ and ÿ are left out: here they are mathematics. */
static const Accent ACCENTS[] = {
    {"`", "grave", "ÀAÈEÌIÒOÙUàaèeìiòoùuẦÂầâẰĂằăỀÊềêỒÔồôỜƠờơỪƯừưỲYỳy"},
    {"'", "acute", "ÁAÉEÍIÓOÚUÝYáaéeíióoúuýyĆCćcĹLĺlŃNńnŔRŕrŚSśsŹZźzẤÂấâẮĂắăẾÊếêỐÔốôỚƠớơỨƯứư"},
    {"~", "tilde", "ÃAÑNÕOãañnõoĨIĩiŨUũuẪÂẫâẴĂẵăẼEẽeỄÊễêỖÔỗôỠƠỡơỮƯữưỸY"},
    {"^", NULL, "ÂAÊEÎIÔOÛUâaêeîiôoûu"},
    {"\"", NULL, "ÄAËEÏIÖOÜUäaëeïiöoüu"},
    {"=", NULL, "ĀAāaĒEēeĪIīiŌOōoŪUūu"},
    {".", NULL, "ĊCċcĖEėeĠGġgİIŻZżz"},
    {"r", NULL, "ÅAåaŮUůu"},
    {"u", NULL, "ĂAăaĞGğg"},
    {"v", NULL, "ČCčcĎDďdĚEěeĽLľlŇNňnŘRřrŠSšsŤTťtŽZžz"},
    {"H", NULL, "ŐOőoŰUűu"},
    {"c", NULL, "ÇCçcĢGģgĶKķkĻLļlŅNņnŞSşsŢTţt"},
    {"d", NULL, "ẠAạaẬÂậâẶĂặăẸEẹeỆÊệêỊIịiỌOọoỘÔộôỢƠợơỤUụuỰƯựưỴYỵy"},
    {"textcommabelow", NULL, "ȘSșsȚTțt"},
    {NULL, NULL, "ĄAąaĘEęeĮIįiŲUųuĐDđdƠOơoƯUưuẢAảaẨÂẩâẲĂẳăẺEẻeỂÊểêỈIỉiỎOỏoỔÔổôỞƠởơỦUủuỬƯửưỶYỷy"},
};

static const char *special(Rune rune) {
    for (size_t i = 0; i < COUNT_OF(SPECIALS); i++)
        if (SPECIALS[i].rune == rune)
            return SPECIALS[i].command;
    return NULL;
}

/* Takes the outermost accent off a letter. NULL if it has none. */
static const Accent *take_accent(Rune *rune) {
    for (size_t i = 0; *rune >= U'À' && *rune <= U'Ỹ' && i < COUNT_OF(ACCENTS); i++)
        for (const char *at = ACCENTS[i].pairs; *at;) {
            const Rune letter = unicode_next(&at), base = unicode_next(&at);
            if (letter == *rune) {
                *rune = base;
                return &ACCENTS[i];
            }
        }
    return NULL;
}

bool letter_is_known(Rune rune) {
    return special(rune) || take_accent(&rune);
}

bool letter_is_whole_in_latex(Rune rune) {
    const Accent *accent = take_accent(&rune);
    return !accent || (accent->command && letter_is_whole_in_latex(rune));
}

void letter_add_ascii(Rune rune, Text *out) {
    while (take_accent(&rune))
        continue;
    if (special(rune))
        text_add(out, special(rune));
    else
        unicode_add(out, rune);
}

void letter_add_latex(Rune rune, Text *out) {
    const Accent *accent = take_accent(&rune);
    if (!accent) {
        text_add(out, special(rune) ? "\\mbox{\\" : "");
        letter_add_ascii(rune, out);
        text_add(out, special(rune) ? "}" : "");
    } else if (!accent->command) {
        letter_add_latex(rune, out);
    } else {
        const bool stacked = accent->stacked && rune >= 0x80 && letter_is_whole_in_latex(rune);
        text_printf(out, stacked ? "\\mbox{$\\%s{" : "\\mbox{\\%s{",
                    stacked ? accent->stacked : accent->command);
        if (rune == 'i' && *accent->command != 'd') /* an accent above takes the dot's place */
            text_add(out, "\\i");
        else
            letter_add_latex(rune, out);
        text_add(out, stacked ? "}$}" : "}}");
    }
}

static bool is_named(const char *name, const char *command, size_t length) {
    return name && strlen(name) == length && strncmp(name, command, length) == 0;
}

Rune letter_named(const char *command, size_t length, Rune base) {
    for (size_t i = 0; !base && i < COUNT_OF(SPECIALS); i++)
        if (is_named(SPECIALS[i].command, command, length))
            return SPECIALS[i].rune;
    for (size_t i = 0; i < COUNT_OF(ACCENTS); i++) {
        const char *at = is_named(ACCENTS[i].command, command, length) ? ACCENTS[i].pairs : "";
        for (Rune letter; (letter = unicode_next(&at));)
            if (unicode_next(&at) == base)
                return letter;
    }
    return 0;
}
