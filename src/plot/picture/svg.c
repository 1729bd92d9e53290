#include "plot/picture/svg.h"

#include <stdlib.h>

void svg_add_escaped(const char *text, Text *out) {
    for (const char *at = text; *at; at++) {
        if (*at == '<' || *at == '>' || *at == '&')
            text_add(out, *at == '<' ? "&lt;" : *at == '>' ? "&gt;" : "&amp;");
        else
            text_add_char(out, *at);
    }
}

static void add_paint(Rgb fill, Rgb stroke, const Graphic *graphic, Text *out) {
    if (fill == RGB_NONE)
        text_add(out, " fill=\"none\"");
    else
        text_printf(out, " fill=\"#%06x\"", (unsigned)fill);
    if (stroke != RGB_NONE)
        text_printf(out, " stroke=\"#%06x\" stroke-width=\"%g\"", (unsigned)stroke, graphic->width);
    if (graphic->dashes[0] > 0)
        text_printf(out, " stroke-dasharray=\"%g %g\"", graphic->dashes[0], graphic->dashes[1]);
}

/* The rim is a copy underneath, as not every program that places a picture knows paint-order. */
static void add_words(const Graphic *graphic, bool rim, Text *out) {
    const Point at = graphic->upwards ? (Point){-graphic->at.y, graphic->at.x} : graphic->at;
    text_printf(out, "<text x=\"%.1f\" y=\"%.1f\"", at.x, at.y);
    add_paint(graphic->fill, rim ? graphic->stroke : RGB_NONE, graphic, out);
    if (graphic->anchor != ANCHOR_START)
        text_printf(out, " text-anchor=\"%s\"", graphic->anchor == ANCHOR_END ? "end" : "middle");
    if (graphic->title)
        text_printf(out, " font-size=\"%d\" font-weight=\"bold\"", TITLE_SIZE);
    text_printf(out, "%s%s>", graphic->upwards ? " transform=\"rotate(-90)\"" : "",
                rim ? " aria-hidden=\"true\"" : "");
    svg_add_escaped(graphic->text, out);
    text_add(out, "</text>\n");
}

static void add_graphic(const Graphic *graphic, Text *out) {
    if (graphic->kind == GRAPHIC_WORDS) {
        if (graphic->stroke != RGB_NONE)
            add_words(graphic, true, out);
        add_words(graphic, false, out);
    } else if (graphic->kind == GRAPHIC_DISC) {
        text_add(out, "<circle");
        add_paint(graphic->fill, graphic->stroke, graphic, out);
        text_printf(out, " cx=\"%.1f\" cy=\"%.1f\" r=\"%g\"/>\n", graphic->at.x, graphic->at.y,
                    graphic->radius);
    } else if (graphic->path.count > 0) {
        text_add(out, "<path");
        add_paint(graphic->fill, graphic->stroke, graphic, out);
        text_add(out, " d=\"");
        bool lifted = true;
        for (size_t i = 0; i < graphic->path.count; i++) {
            const Point at = graphic->path.points[i];
            if (!point_is_gap(at))
                text_printf(out, "%c%.2f %.2f", lifted ? 'M' : 'L', at.x, at.y);
            else if (!lifted && graphic->kind == GRAPHIC_LOOPS)
                text_add_char(out, 'Z');
            lifted = point_is_gap(at);
        }
        text_add(out, "\"/>\n");
    }
}

static void add_layer(const Drawing *drawing, bool clipped, Text *out) {
    for (size_t i = 0; i < drawing->count; i++)
        if (drawing->graphics[i].clipped == clipped)
            add_graphic(&drawing->graphics[i], out);
}

/* `size` gives the element's width and height, and `clip` is a name that is its own. */
static void add_element(const Drawing *drawing, const char *title, const char *size,
                        const char *clip, Text *out) {
    const double width = drawing->width / drawing->zoom, height = drawing->height / drawing->zoom;
    const Box plot = drawing->plot;
    text_printf(out,
                "<svg %s viewBox=\"0 0 %g %g\"\n     font-family=\"" DRAWING_FONT
                ", Verdana, sans-serif\" "
                "font-size=\"%d\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n<title>",
                size, width, height, TEXT_SIZE);
    char *printable = drawing_printable(title);
    svg_add_escaped(printable, out);
    free(printable);
    text_printf(out,
                "</title>\n<rect width=\"%g\" height=\"%g\" fill=\"#%06x\"/>\n"
                "<clipPath id=\"%s\"><rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"/>\n"
                "</clipPath>\n<g clip-path=\"url(#%s)\">\n",
                width, height, (unsigned)drawing->paper, clip, plot.left, plot.top,
                plot.right - plot.left, plot.bottom - plot.top, clip);
    add_layer(drawing, true, out);
    text_add(out, "</g>\n");
    add_layer(drawing, false, out);
    text_add(out, "</svg>\n");
}

void svg_write(const Drawing *drawing, const char *title, Text *out) {
    char *size = string_printf("xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\"",
                               drawing->width, drawing->height);
    text_add(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    add_element(drawing, title, size, "plot", out);
    free(size);
}

void svg_write_element(const Drawing *drawing, const char *title, double scale, size_t number,
                       Text *out) {
    char *size = string_printf("width=\"%.0fpt\"", drawing->width / drawing->zoom * scale);
    char *clip = string_printf("plot%zu", number);
    add_element(drawing, title, size, clip, out);
    free(size);
    free(clip);
}
