/* A drawing as a LaTeX picture. Its shapes are PDF's own operators, so it needs no package, but
 * only pdflatex and lualatex can set it. */
#ifndef KUTTA_PLOT_PICTURE_LATEX_H
#define KUTTA_PLOT_PICTURE_LATEX_H

#include "plot/picture/drawing.h"

/* What the document's preamble must hold. */
extern const char LATEX_PICTURE_PREAMBLE[];

/* Adds a text in LaTeX. */
typedef void Typesetter(const char *text, Text *out);

/* One unit of the drawing is `scale` points long. */
void latex_picture_write(const Drawing *drawing, double scale, Typesetter *typeset, Text *out);

#endif
