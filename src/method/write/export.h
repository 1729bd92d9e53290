/* A method written for a handout or a program. All formats but "c" read back with method_read.
 * The title and the description stay mere text in each. */
#ifndef KUTTA_METHOD_WRITE_EXPORT_H
#define KUTTA_METHOD_WRITE_EXPORT_H

#include "method/method.h"

/* tab, latex, markdown, json, c, python, matlab, julia. The caller frees the list. */
Strings export_formats(void);

/* The file ending, without its dot, of a format that is named as below; NULL if there is none. */
const char *export_ending(const char *format);

/* Adds the method in a format, named in any letter case or by its file ending. Fails only for an
 * unknown format. */
bool export_method(const Method *method, const char *format, Text *out, Error *error);

/* The coefficients alone, for the body of a document. In HTML, `add_text` writes each cell. */
void export_latex_coefficients(const Method *method, Text *out);
void export_html_coefficients(const Method *method, void (*add_text)(const char *text, Text *out),
                              Text *out);

/* Rounds each coefficient to this many significant digits, unless it is shorter as it is. */
void export_round(Method *method, int digits);

#endif
