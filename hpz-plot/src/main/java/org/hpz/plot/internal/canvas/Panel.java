package org.hpz.plot.internal.canvas;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hpz.plot.internal.canvas.Axis.Tick;
import org.hpz.plot.internal.canvas.Canvas.Anchor;
import org.hpz.plot.internal.canvas.Canvas.Lettering;

/** Two axes, and the layers that are drawn between them. */
public final class Panel {
    static final double TICK_SIZE = 12;
    static final double NAME_SIZE = 14;
    static final double TICK_LENGTH = 4;

    private static final double POINTS_PER_TICK = 36;
    private static final double WIDEST_LABEL = 150;

    private final Axis across;
    private final Axis up;
    private final List<Consumer<Plane>> layers = new ArrayList<>();

    Panel(Axis across, Axis up) {
        this.across = across;
        this.up = up;
    }

    /** Adds a layer above the others. */
    public void add(Consumer<Plane> layer) {
        layers.add(layer);
    }

    String description() {
        return up.name().isEmpty() ? across.name() : up.name() + " against " + across.name();
    }

    /** Returns the width over the height at which a unit is as long on both axes. */
    double trueAspect() {
        return (across.to() - across.from()) / (up.to() - up.from());
    }

    /** Returns the room that the vertical axis needs to its left. */
    double margin(double height) {
        double widest = 0;
        for (Tick tick : ticksUp(height)) {
            widest = Math.max(widest, Typeface.width(tick.label(), TICK_SIZE));
        }
        return Math.min(widest, WIDEST_LABEL) + TICK_LENGTH + (up.name().isEmpty() ? 6 : 28);
    }

    private List<Tick> ticksUp(double height) {
        return up.ticks().apply(Math.max(4, (int) (height / POINTS_PER_TICK)));
    }

    /** Returns as many ticks as have room for their labels. */
    private List<Tick> ticksAcross(double width) {
        for (int count = Math.max(4, (int) (width / POINTS_PER_TICK / 1.2)); ; count--) {
            List<Tick> ticks = across.ticks().apply(count);
            double needed = ticks.stream()
                    .mapToDouble(tick -> Typeface.width(tick.label(), TICK_SIZE) + 14)
                    .max()
                    .orElse(0);
            if (needed * ticks.size() <= width || count <= 2) {
                return ticks;
            }
        }
    }

    /** Draws the panel. Of a stack of panels, only the lowest labels the horizontal axis. */
    void draw(Canvas canvas, Rectangle2D area, double margin, boolean lowest) {
        Plane plane = new Plane(canvas, area, across, up);
        Path2D grid = new Path2D.Double();
        Path2D frame = new Path2D.Double(area);
        for (Tick tick : ticksAcross(area.getWidth())) {
            double x = plane.x(tick.value());
            grid.append(new Line2D.Double(x, area.getY(), x, area.getMaxY()), false);
            frame.append(new Line2D.Double(x, area.getMaxY(), x, area.getMaxY() + TICK_LENGTH), false);
            if (lowest) {
                canvas.text(tick.label(), x, area.getMaxY() + 18, new Lettering(TICK_SIZE, Colors.INK, Anchor.MIDDLE));
            }
        }
        for (Tick tick : ticksUp(area.getHeight())) {
            double y = plane.y(tick.value());
            grid.append(new Line2D.Double(area.getX(), y, area.getMaxX(), y), false);
            frame.append(new Line2D.Double(area.getX() - TICK_LENGTH, y, area.getX(), y), false);
            canvas.text(
                    Typeface.fit(tick.label(), TICK_SIZE, WIDEST_LABEL),
                    area.getX() - TICK_LENGTH - 3,
                    y + 4,
                    new Lettering(TICK_SIZE, Colors.INK, Anchor.END));
        }
        canvas.draw(grid, Pen.line(Colors.GRID, 0.8));
        canvas.clipped(area, () -> layers.forEach(layer -> layer.accept(plane)));
        canvas.draw(frame, Pen.line(Colors.INK, 1));
        if (lowest) {
            canvas.text(
                    Typeface.fit(across.name(), NAME_SIZE, area.getWidth()),
                    area.getCenterX(),
                    area.getMaxY() + 36,
                    new Lettering(NAME_SIZE, Colors.INK, Anchor.MIDDLE));
        }
        if (!up.name().isEmpty()) {
            canvas.text(
                    Typeface.fit(up.name(), NAME_SIZE, area.getHeight() + 10),
                    area.getX() - margin + NAME_SIZE,
                    area.getCenterY(),
                    new Lettering(NAME_SIZE, Colors.INK, Anchor.MIDDLE, true));
        }
    }
}
