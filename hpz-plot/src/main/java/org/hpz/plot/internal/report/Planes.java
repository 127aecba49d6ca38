package org.hpz.plot.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.plot.internal.figure.View;
import org.hpz.plot.internal.geometry.Outlines;

/** Lets the reader of a page choose the pair of coordinates. */
final class Planes {
    /** All pairs of eight coordinates. */
    private static final int MOST_PLANES = 28;

    private Planes() {}

    /** Adds a choice of so many pairs at most, each drawn within its share of the budget. The view's own is always there. */
    static void add(Page page, View view, long most, BiFunction<View, Long, Figure> draw) {
        List<List<Integer>> pairs = view.pairs((int) Math.min(MOST_PLANES, most));
        List<String> names = new ArrayList<>();
        List<Figure> figures = new ArrayList<>();
        for (List<Integer> pair : pairs) {
            if (figures.isEmpty() || !view.cancelled().getAsBoolean()) {
                names.add(String.join(", ", pair.stream().map(view.names()::get).toList()));
                figures.add(draw.apply(view.pane(pair), Outlines.BUDGET / (figures.isEmpty() ? 1 : pairs.size())));
            }
        }
        page.choice("plane", "Coordinates", names, figures);
        long all = (long) view.names().size() * (view.names().size() - 1) / 2;
        if (figures.size() < all) {
            page.paragraph(
                    "This report draws " + figures.size() + " of " + all + " pairs; choose the axes to see any other.");
        }
    }
}
