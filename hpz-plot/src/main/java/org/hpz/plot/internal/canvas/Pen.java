package org.hpz.plot.internal.canvas;

import java.awt.Color;
import org.jspecify.annotations.Nullable;

/**
 * How a shape is filled and stroked.
 *
 * @param dash the length of a dash and of a gap, or 0 for a solid line
 */
public record Pen(@Nullable Color fill, @Nullable Color stroke, double width, double dash) {
    public static Pen fill(Color color) {
        return new Pen(color, null, 0, 0);
    }

    public static Pen line(Color color, double width) {
        return new Pen(null, color, width, 0);
    }

    /** Returns a pen that lets the ground show through, with a darker edge. */
    public static Pen area(Color color, double opacity, double width) {
        return new Pen(Colors.translucent(color, opacity), Colors.mix(color, Color.BLACK, 0.4), width, 0);
    }

    public Pen withoutStroke() {
        return new Pen(fill, null, 0, 0);
    }

    public Pen withoutFill() {
        return new Pen(null, stroke, width, dash);
    }

    public Pen dashed(double length) {
        return new Pen(fill, stroke, width, length);
    }
}
