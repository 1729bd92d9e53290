#include "lesson/passage.h"

#include "base/memory.h"
#include "explain/text_array.h"
#include "method/scan/span.h"

#include <stdlib.h>
#include <string.h>

enum { CHOICE_GAP = 4, ARRAY_INDENT = 4 };

void passage_add(Passage *passage, BlockKind kind, Role role, const char *label, const char *text) {
    passage->blocks = RESIZE(Block, passage->blocks, passage->count + 1);
    passage->blocks[passage->count++] = (Block){kind, role, string_copy(label), string_copy(text)};
}

void passage_free(Passage *passage) {
    for (size_t i = 0; i < passage->count; i++) {
        free(passage->blocks[i].label);
        free(passage->blocks[i].text);
    }
    free(passage->blocks);
    *passage = (Passage){0};
}

/* "h = 0.1" is not broken round its sign, nor "∫ f" after it. */
static bool is_tied(const char *text, const char *space) {
    static const char *const signs[] = {" = ", " < ", " > ", " ≤ ", " ≥ ",  " ≈ ", " <= ", " >= ",
                                        " + ", " − ", " - ", " → ", " -> ", "∫ ",  "Σ "};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        const size_t back = strlen(signs[i]) - 1;
        if (string_starts_with(space, signs[i]) ||
            (space >= text + back && string_starts_with(space - back, signs[i])))
            return true;
    }
    return false;
}

/* Where the first row ends: at a good space, else at any, else where it is full. */
static const char *end_of_row(const char *text, size_t width, bool keyed) {
    const char *good = NULL, *any = NULL, *at = text;
    for (size_t used = 0; *at;) {
        const char *next = at;
        const Rune rune = unicode_next(&next);
        if (rune == ' ' && used > 0) {
            any = at;
            good = keyed || is_tied(text, at) ? good : at;
        }
        keyed ^= rune == '`';
        used += rune == '`' ? 0 : unicode_rune_width(rune);
        if (used > width && at > text)
            return good ? good : any ? any : at;
        at = next;
    }
    return at;
}

static void wrap_words(const Block *block, size_t width, Charset charset, Passage *rows) {
    Text label = {0}, text = {0}, row = {0};
    unicode_add_shown(&label, block->label, charset);
    unicode_add_shown(&text, block->text, charset);
    for (char *tab = text.data; tab && (tab = strpbrk(tab, "\t\n"));)
        *tab = ' ';
    const size_t indent = block->kind == BLOCK_REPLY ? 0 : unicode_width(text_string(&label));
    const char *at = text_string(&text);
    bool keyed = false;
    do {
        const size_t taken = unicode_width(text_string(&label));
        const char *end = end_of_row(at, width > taken ? width - taken : 1, keyed);
        text_truncate(&row, 0);
        text_add(&row, keyed ? "`" : "");
        text_add_bytes(&row, at, (size_t)(end - at));
        for (; at < end; at++)
            keyed ^= *at == '`';
        passage_add(rows, block->kind, block->role, text_string(&label), text_string(&row));
        text_truncate(&label, 0);
        text_repeat(&label, " ", indent);
        at += strspn(at, " ");
    } while (*at);
    text_free(&label);
    text_free(&text);
    text_free(&row);
}

/* Adds the text with its arrays in rows, if it fits. */
static bool draw_arrays(const Block *block, size_t width, Charset charset, Passage *rows) {
    Strings drawn = text_array_draw(block->text, charset);
    bool fits = true;
    for (size_t i = 0; i < drawn.count; i++)
        fits = fits && unicode_width(drawn.items[i]) <= width;
    for (size_t i = 0; fits && i < drawn.count; i++)
        passage_add(rows, block->kind, block->role, "", drawn.items[i]);
    strings_free(&drawn);
    return fits;
}

/* Whether it stays beside the array before it, as the ᵀ of a transpose does. */
static bool clings(Rune rune) {
    return unicode_plain_superscript(rune) || rune_in(rune, "′″?!:)");
}

/* A displayed formula has its arrays in rows. Among words, a matrix or cases stay on the line, and
 * a tableau is set apart. What is too wide stays on the line too. */
static void wrap_block(const Block *block, size_t width, Charset charset, Passage *rows) {
    if (block->kind == BLOCK_FORMULA && strstr(block->text, ARRAY_MARK) &&
        draw_arrays(block, width, charset, rows))
        return;
    Block rest = *block;
    char *indent = string_printf("%*s", (int)unicode_shown_width(block->label, charset), "");
    const char *at = block->text;
    for (TextArray array; text_array_find(at, &array); text_array_free(&array)) {
        at = array.end;
        if (array.bracket != '(' && block->kind != BLOCK_FORMULA)
            continue;
        for (const char *next = at; clings(unicode_next(&next));)
            at = next;
        Block before = rest, apart = {block->kind, block->role, "", NULL};
        before.text = string_copy_bytes(rest.text, (size_t)(array.start - rest.text));
        apart.text =
            string_printf("%*s%.*s", ARRAY_INDENT, "", (int)(at - array.start), array.start);
        if (*string_trim(before.text) || *string_skip_space(before.label))
            wrap_words(&before, width, charset, rows);
        if (!draw_arrays(&apart, width, charset, rows))
            wrap_words(&apart, width, charset, rows);
        free(before.text);
        free(apart.text);
        at += strspn(at, " .,;");
        rest.text += at - rest.text;
        rest.label = block->kind == BLOCK_REPLY ? "" : indent;
    }
    if (*rest.text || rest.text == block->text)
        wrap_words(&rest, width, charset, rows);
    free(indent);
}

/* Puts the choices that start at `first` on one row, if they fit. Returns how many it took. */
static size_t join_choices(const Passage *passage, size_t first, size_t width, Charset charset,
                           Passage *rows) {
    Text text = {0};
    size_t end = first;
    for (; end < passage->count && passage->blocks[end].kind == BLOCK_CHOICE; end++)
        text_printf(&text, "%*s`%s`%s", end > first ? CHOICE_GAP : 0, "",
                    string_skip_space(passage->blocks[end].label), passage->blocks[end].text);
    const bool fits =
        end > first && !strstr(text.data, ARRAY_MARK "(") &&
        unicode_shown_width(text_string(&text), charset) + 2 <= width + 2 * (end - first);
    if (fits)
        wrap_block(&(Block){BLOCK_CHOICE, ROLE_KEY, "  ", text.data}, width, charset, rows);
    text_free(&text);
    return fits ? end - first : 0;
}

Passage passage_wrap(const Passage *passage, size_t width, Charset charset, bool airy) {
    Passage rows = {0};
    for (size_t i = 0; i < passage->count;) {
        const Block *block = &passage->blocks[i];
        if (block->kind == BLOCK_PROSE && !*block->label && !*block->text) {
            i++; /* it was only markup, such as \begin{center} */
            continue;
        }
        const bool listed = i > 0 && block[-1].kind == block->kind &&
                            (block->kind == BLOCK_FORMULA || block->kind == BLOCK_CHOICE);
        if (airy && rows.count > 0 && (!listed || strstr(block->text, ARRAY_MARK)))
            passage_add(&rows, BLOCK_PROSE, ROLE_PLAIN, "", "");
        const size_t joined = airy || listed ? 0 : join_choices(passage, i, width, charset, &rows);
        if (joined == 0)
            wrap_block(block, width, charset, &rows);
        i += size_max(joined, 1);
    }
    return rows;
}

void passage_to_text(const Passage *rows, Text *out) {
    for (size_t i = 0; i < rows->count; i++) {
        text_add(out, rows->blocks[i].label);
        for (const char *at = rows->blocks[i].text; *at; at++)
            if (*at != '`')
                text_add_char(out, *at);
        text_add_char(out, '\n');
    }
}
