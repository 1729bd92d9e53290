/* A drawing as an SVG picture. */
#ifndef KUTTA_PLOT_PICTURE_SVG_H
#define KUTTA_PLOT_PICTURE_SVG_H

#include "plot/picture/drawing.h"

/* Adds a whole file. */
void svg_write(const Drawing *drawing, const char *title, Text *out);

/* The same within a page of HTML, where each has its own number. A unit is `scale` points long. */
void svg_write_element(const Drawing *drawing, const char *title, double scale, size_t number,
                       Text *out);

/* Adds text that neither XML nor HTML will take for markup, outside an attribute. */
void svg_add_escaped(const char *text, Text *out);

#endif
