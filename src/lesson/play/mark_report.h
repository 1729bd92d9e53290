/* A class's marks as a table, and what the class found hard. */
#ifndef KUTTA_LESSON_PLAY_MARK_REPORT_H
#define KUTTA_LESSON_PLAY_MARK_REPORT_H

#include "explain/text_table.h"
#include "lesson/play/mark.h"

/* A row for each file. As text it keeps to the width of a report, and the notes follow it. */
void mark_report_table(const Markbook *book, TableForm form, Charset charset, Text *out);

/* How many files are marked, how each exercise went unless it is to be brief, and the most common
 * mistakes. */
void mark_report_class(const Markbook *book, bool brief, Charset charset, Text *out);

#endif
