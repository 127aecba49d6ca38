package org.hpz.plot.internal.canvas;

import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.hpz.reach.tooling.Wording;

/**
 * Measures and outlines text in Liberation Sans, which has the widths of Arial and Helvetica. The font comes with the
 * program and is read in plain Java, because the JDK's own font code fails on a machine without fonts.
 */
public final class Typeface {
    private static final String RESOURCE = "org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    private static final TrueTypeFont FONT = load();
    private static final Map<Integer, Glyph> GLYPHS = new HashMap<>();

    /** A character at size 1, with y running down. */
    private record Glyph(Shape outline, double advance) {}

    private Typeface() {}

    private static TrueTypeFont load() {
        try (InputStream in =
                Objects.requireNonNull(TTFParser.class.getClassLoader().getResourceAsStream(RESOURCE), RESOURCE)) {
            return new TTFParser().parse(new RandomAccessReadBuffer(in));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static double width(String text, double size) {
        return size
                * Wording.printable(text)
                        .codePoints()
                        .mapToDouble(c -> glyph(c).advance())
                        .sum();
    }

    /** Returns the text, cut short with an ellipsis if it is wider than the room. */
    static String fit(String text, double size, double room) {
        if (width(text, size) <= room) {
            return text;
        }
        int end = 0;
        for (double left = room / size - 1; end < text.length(); end = text.offsetByCodePoints(end, 1)) {
            left -= glyph(text.codePointAt(end)).advance();
            if (left < 0) {
                break;
            }
        }
        return text.substring(0, end) + "…";
    }

    /** Breaks the text into lines at its spaces. */
    static List<String> wrap(String text, double size, double room) {
        List<String> lines = new ArrayList<>();
        String line = "";
        for (String word : text.split(" ", -1)) {
            String longer = line.isEmpty() ? word : line + " " + word;
            if (!line.isEmpty() && width(longer, size) > room) {
                lines.add(fit(line, size, room));
                longer = word;
            }
            line = longer;
        }
        lines.add(fit(line, size, room));
        return lines;
    }

    /** Returns the text's outline at size 1, from the origin along the baseline. */
    static Shape outline(String text) {
        Path2D path = new Path2D.Double();
        double x = 0;
        for (int character : Wording.printable(text).codePoints().toArray()) {
            Glyph glyph = glyph(character);
            path.append(glyph.outline().getPathIterator(AffineTransform.getTranslateInstance(x, 0)), false);
            x += glyph.advance();
        }
        return path;
    }

    private static synchronized Glyph glyph(int character) {
        return GLYPHS.computeIfAbsent(character, Typeface::read);
    }

    private static Glyph read(int character) {
        try {
            int id = FONT.getUnicodeCmapLookup().getGlyphId(character);
            GlyphData data = FONT.getGlyph().getGlyph(id);
            double scale = 1.0 / FONT.getUnitsPerEm();
            Glyph own = new Glyph(
                    new Path2D.Double(
                            data == null ? new Path2D.Double() : data.getPath(),
                            AffineTransform.getScaleInstance(scale, -scale)),
                    id == 0 ? 1 : scale * FONT.getAdvanceWidth(id));
            return id == 0 ? fromSystem(character).orElse(own) : own;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Asks the system for a script that the font lacks, such as Chinese. */
    private static Optional<Glyph> fromSystem(int character) {
        try {
            Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 100);
            if (!font.canDisplay(character)) {
                return Optional.empty();
            }
            var glyphs = font.createGlyphVector(new FontRenderContext(null, true, true), Character.toString(character));
            return Optional.of(new Glyph(
                    new Path2D.Double(glyphs.getOutline(), AffineTransform.getScaleInstance(0.01, 0.01)),
                    0.01 * glyphs.getLogicalBounds().getWidth()));
        } catch (RuntimeException | LinkageError | InternalError noFonts) {
            return Optional.empty();
        }
    }
}
