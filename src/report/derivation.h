/* A derivation, for reading, for a handout or for a program. */
#ifndef KUTTA_REPORT_DERIVATION_H
#define KUTTA_REPORT_DERIVATION_H

#include "explain/derive/topics.h"
#include "report/report.h"

/* Text, LaTeX or JSON. LaTeX gives a whole document. */
void report_derivation(const Workspace *workspace, Topic topic, const Derivation *derivation,
                       OutputFormat format, Text *out);

/* One line, for the body of a LaTeX document. */
void report_derivation_latex(const DerivationLine *line, Text *out);

/* As text, the lines that have been revealed since `before`; or else the present one. */
void report_revealed(Workspace *workspace, const Why *before, Text *out);

#endif
