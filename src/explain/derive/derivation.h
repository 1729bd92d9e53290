/* A derivation: lines that a student could have written, each with a few words on what was done.
 * The Why view reveals one for each Space, and `derive` prints them as text, LaTeX or JSON.
 *
 *     derivation_heading(d, "The stability function");
 *     derivation_line(d, "Put f = λy into stage %zu.", i + 1);
 *     derivation_formula(d, "Y₂ = y + %s", sum_text(&sum));
 *     derivation_light(d, (Entry){ENTRY_A, 1, 0});
 *     derivation_result(d, "limit", json_double(limit));
 *
 * A formula is written in Unicode, like all text. Put spaces round + - = and the like: it is broken
 * there, outside brackets if it can be. For LaTeX, f_ty is f with a subscript, x^(…) is a power,
 * 3/8 by itself is a fraction, Re, Im and any three letters in a row are a name, and two spaces are
 * a gap. Prose belongs in the words, which may have formulas among them. */
#ifndef KUTTA_EXPLAIN_DERIVE_DERIVATION_H
#define KUTTA_EXPLAIN_DERIVE_DERIVATION_H

#include "analysis/enclosure.h"
#include "explain/json.h"
#include "explain/text_table.h"
#include "method/entry.h"

/* Its parts are shown in this order, and any may be empty. */
typedef struct {
    char *heading; /* of the part that starts here, or NULL */
    Text words;
    Strings drawing;  /* rows that are shown as they stand, such as a tree */
    Strings formulas; /* each starts a row; one that starts with "= " continues the one before */
    TextTable table;  /* {0} for none. The line owns it, and a copy of its alignment */
    Entry *lit;       /* the coefficients that it uses */
    size_t lit_count;
    bool omits;      /* it stands for lines that are left out */
    json_t *results; /* an object with what the line arrives at, or NULL */
} DerivationLine;

/* Starts as {0}. */
typedef struct {
    DerivationLine *lines;
    size_t count;
    bool stopped;   /* it could not be finished, and the last line's words say why */
    bool postponed; /* it lacks something that the screen could not wait for */
    bool waiting;   /* its last line stands for the rest, which needs work that is still going on */
    char *heading;  /* for the next line */
} Derivation;

void derivation_free(Derivation *derivation);

/* The next line starts a part with this heading. */
void derivation_heading(Derivation *derivation, const char *format, ...) PRINTF_LIKE(2, 3);

/* Each begins a line with these words, which are whole sentences. The second says what is left out
 * here, and the third why the derivation can go no further. */
void derivation_line(Derivation *derivation, const char *format, ...) PRINTF_LIKE(2, 3);
void derivation_omit(Derivation *derivation, const char *format, ...) PRINTF_LIKE(2, 3);
void derivation_stop(Derivation *derivation, const char *format, ...) PRINTF_LIKE(2, 3);

/* On a live screen, adds a line in place of work that would hold up the keys. `derive` then does it
 * in the background. `what` starts a sentence: "The measured error". */
void derivation_postpone(Derivation *derivation, const char *what);

/* Whether item `index` of `count` alike is to be written. All are, up to `most`; of more, only the
 * first two and the last, and a line that names the rest is added at the first of those:
 * "Stages 3 to 12 go the same way, and are left out." Items are counted from 0, and named from 1.
 */
bool derivation_shows(Derivation *derivation, size_t index, size_t count, size_t most,
                      const char *items);

/* The rest add to the line that was last begun. */

DerivationLine *derivation_last(Derivation *derivation);
void derivation_say(Derivation *derivation, const char *format, ...) PRINTF_LIKE(2, 3);
void derivation_formula(Derivation *derivation, const char *format, ...) PRINTF_LIKE(2, 3);
void derivation_light(Derivation *derivation, Entry entry);

/* Lights the entries of a block that are not zero; of a matrix, those in one row or in all. */
#define EVERY_ROW ((size_t)-1)
void derivation_light_block(Derivation *derivation, const Method *method, EntryKind kind,
                            size_t row);

/* The same for row i of the stages that are used. */
void derivation_light_used(Derivation *derivation, const UsedStages *used, size_t i);

/* Starts the line's table, as text_table_new does, and returns it to be filled. */
TextTable *derivation_table(Derivation *derivation, const char *alignment, const char *heading);

/* Records what the line arrives at, and takes the value over. It is also a key of `--json`. */
void derivation_result(Derivation *derivation, const char *key, json_t *value);

#endif
