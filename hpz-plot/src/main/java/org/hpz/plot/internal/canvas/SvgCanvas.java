package org.hpz.plot.internal.canvas;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes a figure as SVG, in which text stays text. */
public final class SvgCanvas implements Canvas {
    private final StringBuilder svg = new StringBuilder();
    private final String id;
    private int clips;

    private SvgCanvas(String id) {
        this.id = id;
    }

    /** Returns the {@code svg} element. Figures within one page need different ids. */
    public static String render(Figure figure, String id) {
        SvgCanvas canvas = new SvgCanvas(id);
        canvas.open("svg")
                .attribute("xmlns", "http://www.w3.org/2000/svg")
                .attribute("width", figure.width())
                .attribute("height", figure.height())
                .attribute("viewBox", "0 0 " + figure.width() + " " + figure.height())
                .attribute("role", "img")
                .attribute("font-family", "Helvetica, Arial, Liberation Sans, sans-serif")
                .attribute("fill-rule", "evenodd")
                .attribute("stroke-linejoin", "round")
                .append(">\n<title>" + Markup.escape(figure.description()) + "</title>\n");
        figure.draw(canvas);
        return canvas.svg.append("</svg>\n").toString();
    }

    @Override
    public void draw(Shape shape, Pen pen) {
        open("path").attribute("d", path(shape)).paint("fill", pen.fill());
        if (pen.stroke() != null) {
            paint("stroke", pen.stroke()).attribute("stroke-width", pen.width());
        }
        if (pen.dash() > 0) {
            attribute("stroke-dasharray", pen.dash());
        }
        append("/>\n");
    }

    @Override
    public void text(String text, double x, double y, Lettering lettering) {
        open("text").attribute("x", x).attribute("y", y).attribute("font-size", lettering.size());
        attribute("text-anchor", lettering.anchor().name().toLowerCase(Locale.ROOT));
        paint("fill", lettering.color());
        // A viewer without one of the named fonts must still keep each text within its room.
        attribute("textLength", Typeface.width(text, lettering.size())).attribute("lengthAdjust", "spacingAndGlyphs");
        if (lettering.upward()) {
            attribute("transform", "rotate(-90 " + number(x) + " " + number(y) + ")");
        }
        append(">" + Markup.escape(text) + "</text>\n");
    }

    @Override
    public void clipped(Rectangle2D area, Runnable content) {
        String name = id + "-clip-" + clips++;
        open("clipPath").attribute("id", name).append(">");
        open("path").attribute("d", path(area)).append("/></clipPath>\n");
        open("g").attribute("clip-path", "url(#" + name + ")").append(">\n");
        content.run();
        append("</g>\n");
    }

    @Override
    public void steps(int first, int last, Runnable content) {
        open("g").attribute("class", "step").attribute("data-first", first).attribute("data-last", last);
        append(">\n");
        content.run();
        append("</g>\n");
    }

    @Override
    public void stepAxis(double x, double stride, double top, double bottom) {
        open("line").attribute("class", "cursor").attribute("y1", top).attribute("y2", bottom);
        attribute("data-x", x).attribute("data-stride", Double.toString(stride)).append("/>\n");
    }

    private static String path(Shape shape) {
        StringBuilder path = new StringBuilder();
        double[] points = new double[6];
        for (PathIterator i = shape.getPathIterator(null); !i.isDone(); i.next()) {
            int segment = i.currentSegment(points);
            // The segment types count up through move, line, quadratic, cubic and close.
            path.append("MLQCZ".charAt(segment));
            int count = segment == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, segment);
            for (int j = 0; j < count; j++) {
                path.append(j == 0 ? "" : " ").append(number(points[j]));
            }
        }
        return path.toString();
    }

    private static String number(double value) {
        return BigDecimal.valueOf(Math.round(value * 100), 2)
                .stripTrailingZeros()
                .toPlainString();
    }

    private SvgCanvas paint(String name, @Nullable Color color) {
        if (color == null) {
            return attribute(name, "none");
        }
        attribute(name, "#" + HexFormat.of().toHexDigits(color.getRGB()).substring(2));
        return color.getAlpha() == 255 ? this : attribute(name + "-opacity", color.getAlpha() / 255.0);
    }

    private SvgCanvas open(String element) {
        return append("<" + element);
    }

    private SvgCanvas attribute(String name, double value) {
        return attribute(name, number(value));
    }

    private SvgCanvas attribute(String name, String value) {
        return append(" " + name + "=\"" + value + "\"");
    }

    private SvgCanvas append(String markup) {
        svg.append(markup);
        return this;
    }
}
