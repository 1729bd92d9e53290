#include "explain/method/check.h"

#include "explain/method/row.h"

enum { MOST_FAULTS = 8, MOST_OTHERS = 2 };

static void add_repair(const Repair *repair, Text *out) {
    text_printf(out, "%s should be %s", entry_name(repair->entry).text, repair->suggested);
    if (repair->meant)
        text_printf(out, " = %s", repair->meant);
    text_printf(out, ", not %s", repair->typed);
    if (repair->slip != SLIP_OTHER)
        text_printf(out, " (%s)", slip_name(repair->slip));
    if (repair->node)
        text_printf(out, ", and %s then %s", entry_name(entry_node(repair->entry)).text,
                    repair->node);
}

static void add_orders(const Orders *orders, Text *out) {
    text_printf(out, "order %s", order_number(orders->main).text);
    if (orders->separable.value > orders->main.value)
        text_printf(out, " (%s if separable)", order_number(orders->separable).text);
    if (orders->has_embedded)
        text_printf(out, " and embedded order %s", order_number(orders->embedded).text);
}

static void add_gain(const Suspect *suspect, Text *out) {
    text_add(out, "That gives ");
    add_orders(&suspect->orders, out);
    text_add(out, suspect->complete ? "." : ", still short of the claim.");
}

void report_check_summary(const Findings *findings, Text *out) {
    const Suspects *suspects = &findings->suspects;
    if (findings->ok)
        text_printf(out, "No fault found: order %s.%s", order_phrase(findings->orders.main).text,
                    suspects->count > 0 ? " If the decimals stand for fractions, " : "");
    else
        text_printf(out, "%s%s", findings->faults.items[0], suspects->count > 0 ? "\n" : "");
    if (suspects->count == 0) {
        for (size_t k = 0; k < findings->notes.count; k++)
            text_printf(out, " %s", findings->notes.items[k]);
        return;
    }
    const Suspect *best = &suspects->items[0];
    for (size_t r = 0; r < best->count; r++) {
        add_repair(&best->repairs[r], out);
        text_add(out, r + 1 < best->count ? "; " : ". ");
    }
    add_gain(best, out);
    for (size_t k = 1; k < suspects->count && k <= MOST_OTHERS && suspects->items[k].tied; k++) {
        const Suspect *tie = &suspects->items[k];
        text_add(out, k == 1 ? " It is a tie: as good is " : " So is ");
        for (size_t r = 0; r < tie->count; r++)
            text_printf(out, "%s = %s%s", entry_name(tie->repairs[r].entry).text,
                        tie->repairs[r].suggested, r + 1 < tie->count ? " with " : ".");
    }
}

static void add_verdict(const Method *method, const Findings *findings, Text *out) {
    const Orders *orders = &findings->orders;
    const size_t count = findings->faults.count;
    if (findings->ok) {
        text_printf(out, "%s: no fault found.\n  Order %s.\n", method->title,
                    order_phrase(orders->main).text);
        if (orders->has_embedded)
            text_printf(out, "  Embedded order %s.\n", order_phrase(orders->embedded).text);
        return;
    }
    text_printf(out, "%s: %zu fault%s. As typed it has ", method->title, count, plural(count));
    add_orders(orders, out);
    text_add(out, ".\n");
    for (size_t k = 0; k < count; k++)
        if (k < MOST_FAULTS || count == MOST_FAULTS + 1)
            text_printf(out, "  %s\n", findings->faults.items[k]);
    if (count > MOST_FAULTS + 1)
        text_printf(out, "  There are %zu more.\n", count - MOST_FAULTS);
}

void report_check_text(const Method *method, const Findings *findings, Text *out) {
    add_verdict(method, findings, out);
    const Suspects *suspects = &findings->suspects;
    for (size_t k = 0; k < suspects->count; k++) {
        const Suspect *suspect = &suspects->items[k];
        const char *heading = suspect->tied ? "Or, with the same orders:" : "Less likely:";
        if (findings->ok)
            heading = "If the decimals stand for the fractions that they are near:";
        else if (k == 0)
            heading = suspect->tied ? "It is a tie. The repair nearest to what was typed:"
                                    : "Most likely:";
        else if (!suspect->tied && k > MOST_OTHERS)
            continue;
        text_printf(out, "\n%s\n", heading);
        for (size_t r = 0; r < suspect->count; r++) {
            text_add(out, "  ");
            add_repair(&suspect->repairs[r], out);
            text_add(out, ".\n");
        }
        text_add(out, "  ");
        add_gain(suspect, out);
        text_add(out, "\n");
    }
    for (size_t k = 0; k < findings->notes.count; k++)
        text_printf(out, "%s%s\n", k == 0 ? "\n" : "", findings->notes.items[k]);
}

static void set_orders(json_t *object, const Orders *orders) {
    json_put(object, "order", json_integer(orders->main.value));
    json_put(object, "embedded_order",
             orders->has_embedded ? json_integer(orders->embedded.value) : json_null());
}

void report_check_json(const Findings *findings, Text *out) {
    json_t *suspects = json_array();
    for (size_t k = 0; k < findings->suspects.count; k++) {
        const Suspect *suspect = &findings->suspects.items[k];
        for (size_t r = 0; r < suspect->count; r++) {
            const Repair *repair = &suspect->repairs[r];
            json_t *item = json_object();
            json_put(item, "entry", json_text(entry_name(repair->entry).text));
            json_put(item, "typed", json_text(repair->typed));
            json_put(item, "suggested", json_text(repair->suggested));
            json_put(item, "value", json_double(repair->value));
            json_put(item, "slip", json_text(slip_name(repair->slip)));
            json_put(item, "node", json_text(repair->node));
            json_put(item, "rank", json_count(k + 1));
            json_put(item, "tied", json_boolean(suspect->tied));
            set_orders(item, &suspect->orders);
            json_array_append_new(suspects, item);
        }
    }
    json_t *document = json_object();
    json_put(document, "ok", json_boolean(findings->ok));
    set_orders(document, &findings->orders);
    json_put_order_if_rounded(document, findings->if_rounded);
    json_put(document, "faults", json_texts(findings->faults.items, findings->faults.count));
    json_put(document, "suspects", suspects);
    json_put(document, "notes", json_texts(findings->notes.items, findings->notes.count));
    json_finish(document, out);
}
