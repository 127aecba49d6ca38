package org.hpz.plot.internal.canvas;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;

/** What a figure is drawn on. Positions count points from the top left corner. */
public interface Canvas {
    /** Which point of a text's baseline is given, as a share of its width. */
    enum Anchor {
        START(0),
        MIDDLE(0.5),
        END(1);

        final double share;

        Anchor(double share) {
            this.share = share;
        }
    }

    /**
     * How text is set.
     *
     * @param upward whether it runs from the bottom to the top
     */
    record Lettering(double size, Color color, Anchor anchor, boolean upward) {
        public Lettering(double size, Color color, Anchor anchor) {
            this(size, color, anchor, false);
        }
    }

    /** Fills a shape by the even-odd rule, then strokes it. */
    void draw(Shape shape, Pen pen);

    void text(String text, double x, double y, Lettering lettering);

    /** Draws only within the rectangle. */
    void clipped(Rectangle2D area, Runnable content);

    /** Draws what belongs to these steps, so that a report's slider can pick it out. */
    default void steps(int first, int last, Runnable content) {
        content.run();
    }

    /** Tells a report's slider that step k lies at {@code x + k * stride}, between two heights. */
    default void stepAxis(double x, double stride, double top, double bottom) {}
}
