#include "plot/picture/latex.h"

/* \Words takes PDF's operators, a side and the words. It has no width, since TeX must be at the
 * same place when PDF's state is restored as when it was saved. */
const char LATEX_PICTURE_PREAMBLE[] =
    "\\ifdefined\\pdfextension\\def\\Paint{\\pdfextension "
    "literal}\\else\\let\\Paint\\pdfliteral\\fi\n"
    "\\newcommand{\\Words}[3]{\\Paint{q #1}\\makebox[0pt][#2]{#3}\\Paint{Q}}\n";

static void add_colour(Rgb colour, const char *operation, Text *out) {
    const Channels channels = rgb_channels(colour);
    if (colour != RGB_NONE)
        text_printf(out, "%.2f %.2f %.2f %s ", channels.red / 255.0, channels.green / 255.0,
                    channels.blue / 255.0, operation);
}

/* PDF has no circle, but a stroke with round ends and next to no length is a disc. */
static void add_disc(Point at, double diameter, Rgb colour, Text *out) {
    add_colour(colour, "RG", out);
    text_printf(out, "%.2f w %.2f %.2f m %.2f %.2f l S\n", diameter, at.x, at.y, at.x + 0.01, at.y);
}

static void add_path(const Graphic *graphic, Text *out) {
    add_colour(graphic->fill, "rg", out);
    add_colour(graphic->stroke, "RG", out);
    text_printf(out, "q %g w ", graphic->width);
    if (graphic->dashes[0] > 0)
        text_printf(out, "[%g %g] 0 d ", graphic->dashes[0], graphic->dashes[1]);
    bool lifted = true;
    for (size_t i = 0; i < graphic->path.count; i++) {
        const Point at = graphic->path.points[i];
        if (!point_is_gap(at))
            text_printf(out, "%.2f %.2f %c%c", at.x, at.y, lifted ? 'm' : 'l', i % 6 ? ' ' : '\n');
        else if (!lifted && graphic->kind == GRAPHIC_LOOPS)
            text_add(out, "h ");
        lifted = point_is_gap(at);
    }
    text_add(out, graphic->fill == RGB_NONE     ? "S Q\n"
                  : graphic->stroke == RGB_NONE ? "f Q\n"
                                                : "B Q\n");
}

static void add_shapes(const Drawing *drawing, bool clipped, Text *out) {
    for (size_t i = 0; i < drawing->count; i++) {
        const Graphic *graphic = &drawing->graphics[i];
        if (graphic->clipped != clipped)
            continue;
        if (graphic->kind == GRAPHIC_DISC) {
            add_disc(graphic->at, 2 * graphic->radius + graphic->width, graphic->stroke, out);
            add_disc(graphic->at, 2 * graphic->radius - graphic->width, graphic->fill, out);
        } else if (graphic->path.count > 0) {
            add_path(graphic, out);
        }
    }
}

/* A rim is the same words, stroked, underneath. */
static void add_words(const Graphic *graphic, bool rim, double scale, Typesetter *typeset,
                      Text *out) {
    static const char sides[] = {[ANCHOR_START] = 'l', [ANCHOR_MIDDLE] = 'c', [ANCHOR_END] = 'r'};
    text_printf(out, "\\put(%.1f,%.1f){\\Words{", graphic->at.x, -graphic->at.y);
    add_colour(graphic->fill, "rg", out);
    add_colour(rim ? graphic->stroke : graphic->fill, "RG", out);
    if (rim)
        text_printf(out, "1 Tr 1 j %.2f w ", graphic->width * scale);
    text_printf(out, "%s}{%c}{%s", graphic->upwards ? "0 1 -1 0 0 0 cm" : "",
                sides[graphic->anchor], graphic->title ? "\\small\\bfseries\\boldmath " : "");
    typeset(graphic->text, out);
    text_add(out, "}}\n");
}

void latex_picture_write(const Drawing *drawing, double scale, Typesetter *typeset, Text *out) {
    const double width = drawing->width / drawing->zoom, height = drawing->height / drawing->zoom;
    const Box plot = drawing->plot;
    text_printf(out,
                "{\\setlength{\\unitlength}{%gbp}\\fontsize{%.0f}{0}\\selectfont\n"
                "\\begin{picture}(%.0f,%.0f)(0,%.0f)\n"
                "\\put(0,0){\\Paint{q %g 0 0 %g 0 0 cm 1 J 1 j\nq %.1f %.1f %.1f %.1f re W n\n",
                scale, TEXT_SIZE * scale, width, height, -height, scale, -scale, plot.left,
                plot.top, plot.right - plot.left, plot.bottom - plot.top);
    add_shapes(drawing, true, out);
    text_add(out, "Q\n");
    add_shapes(drawing, false, out);
    text_add(out, "Q}}\n");
    for (size_t i = 0; i < drawing->count; i++) {
        const Graphic *graphic = &drawing->graphics[i];
        if (graphic->kind == GRAPHIC_WORDS && graphic->stroke != RGB_NONE)
            add_words(graphic, true, scale, typeset, out);
        if (graphic->kind == GRAPHIC_WORDS)
            add_words(graphic, false, scale, typeset, out);
    }
    text_add(out, "\\end{picture}}");
}
