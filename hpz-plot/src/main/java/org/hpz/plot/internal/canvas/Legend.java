package org.hpz.plot.internal.canvas;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The keys of a figure. They flow in centred rows below the plot, where they hide nothing. */
public final class Legend {
    private static final double SIZE = 12;
    private static final double ROW = 19;
    private static final double SAMPLE = 18;
    private static final double SPACE = 16;
    private static final int MOST_ROWS = 4;

    private record Key(String label, Pen pen, boolean dot) {
        double width() {
            return SAMPLE + 5 + Typeface.width(label, SIZE) + SPACE;
        }
    }

    private final Map<String, Key> keys = new LinkedHashMap<>();

    /** Adds an area if the pen fills and otherwise a line, unless the label is there already. */
    public void add(String label, Pen pen) {
        keys.putIfAbsent(label, new Key(label, pen, false));
    }

    public void addDot(String label, Pen pen) {
        keys.putIfAbsent(label, new Key(label, pen, true));
    }

    double height(double width) {
        return ROW * rows(width).size();
    }

    private List<List<Key>> rows(double width) {
        List<List<Key>> rows = new ArrayList<>();
        double used = Double.POSITIVE_INFINITY;
        int placed = 0;
        for (Key whole : keys.values()) {
            Key key = new Key(Typeface.fit(whole.label, SIZE, width - SAMPLE - SPACE), whole.pen, whole.dot);
            if (used + key.width() > width + SPACE) {
                if (rows.size() == MOST_ROWS) {
                    rows.add(List.of(
                            new Key("and " + (keys.size() - placed) + " more", new Pen(null, null, 0, 0), false)));
                    break;
                }
                rows.add(new ArrayList<>());
                used = 0;
            }
            rows.get(rows.size() - 1).add(key);
            used += key.width();
            placed++;
        }
        return rows;
    }

    /** Draws the rows from a height downwards, each as near the middle as the edges allow. */
    void draw(Canvas canvas, double left, double width, double middle, double top) {
        double y = top + ROW / 2;
        for (List<Key> row : rows(width)) {
            double length = row.stream().mapToDouble(Key::width).sum() - SPACE;
            double x = Math.max(left, Math.min(middle - length / 2, left + width - length));
            for (Key key : row) {
                if (key.dot) {
                    canvas.draw(Plane.circle(x + SAMPLE - 5, y, 3.5), key.pen);
                } else if (key.pen.fill() == null) {
                    canvas.draw(new Line2D.Double(x, y, x + SAMPLE, y), key.pen);
                } else {
                    canvas.draw(new Rectangle2D.Double(x, y - 5, SAMPLE, 10), key.pen);
                }
                canvas.text(
                        key.label, x + SAMPLE + 5, y + 4, new Canvas.Lettering(SIZE, Colors.INK, Canvas.Anchor.START));
                x += key.width();
            }
            y += ROW;
        }
    }
}
