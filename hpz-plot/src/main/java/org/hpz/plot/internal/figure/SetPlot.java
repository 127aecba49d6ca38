package org.hpz.plot.internal.figure;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Leaf;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.plot.internal.canvas.Axis;
import org.hpz.plot.internal.canvas.Colors;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.plot.internal.canvas.Panel;
import org.hpz.plot.internal.canvas.Pen;
import org.hpz.plot.internal.geometry.Outlines;
import org.hpz.plot.internal.geometry.Outlines.Outline;
import org.hpz.plot.internal.geometry.PixelGrid;
import org.locationtech.jts.geom.Envelope;

/** Some sets in the plane of two coordinates, or as bars along a single one. */
public final class SetPlot {
    static final String COARSE = "Drawing was cut short: an outline holds its set, but may be visibly larger.";

    private static final int MOST_LEAVES = 100;
    private static final Polynomial BAR = Polynomial.constant(Interval.of(-0.25, 0.25));

    /** A set with its look. Later ones cover earlier ones, and one without a label has no key. */
    public record Layer(String label, Hpz set, Pen pen) {}

    private SetPlot() {}

    public static List<Layer> whole(Hpz set) {
        return List.of(new Layer("", set, Pen.area(Colors.BLUE, 0.45, 1.1)));
    }

    public static List<Layer> leaves(Hpz set, EmptinessSolver solver, Budget budget) {
        List<Leaf> leaves = set.leaves(solver, budget).limit(MOST_LEAVES + 1).toList();
        if (leaves.size() > MOST_LEAVES) {
            throw new InputException(
                    "the set has too many leaves to colour, more than " + MOST_LEAVES + "; draw it as a whole");
        }
        List<Layer> layers = new ArrayList<>();
        for (Leaf leaf : leaves) {
            String label = "leaf " + (layers.size() + 1) + (leaf.inhabited() ? "" : " (may be empty)");
            layers.add(new Layer(label, leaf.set(), Pen.area(Colors.distinct(layers.size()), 0.5, 1)));
        }
        return layers;
    }

    public static Figure of(List<Layer> layers, View view, long budget) {
        Outlines outlines = new Outlines(view.cancelled());
        boolean line = view.axes().size() == 1;
        List<Hpz> sets =
                layers.stream().map(layer -> projected(layer.set, view)).toList();
        Hpz all = Hpz.of(2, sets.stream().flatMap(set -> set.parts().stream()).toList());
        Envelope window = view.window(view.limits() == null ? outlines.extent(all, 0, 1, budget / 5) : new Envelope());
        if (line) {
            window = new Envelope(window.getMinX(), window.getMaxX(), -1, 1);
        }
        Figure figure = view.figure();
        Panel panel = figure.addPanel(view.across(window), line ? Axis.blank(-1, 1) : view.up(window));
        PixelGrid grid = view.grid(window);
        List<Outline> found =
                Outlines.sharing(budget, sets.size(), (i, share) -> outlines.of(sets.get(i), 0, 1, grid, share));
        for (int i = 0; i < layers.size(); i++) {
            Layer layer = layers.get(i);
            Outline outline = found.get(i);
            panel.add(plane -> plane.pieces(outline.shape(), layer.pen, 3));
            if (!layer.label.isEmpty()) {
                figure.legend().add(layer.label, layer.pen);
            }
            if (!outline.accurate()) {
                figure.note(COARSE);
            }
        }
        if (found.stream().allMatch(outline -> outline.shape().isEmpty())) {
            figure.note(view.limits() == null ? "The set is empty." : "No point lies within these limits.");
        }
        return figure;
    }

    private static Hpz projected(Hpz set, View view) {
        return Hpz.of(
                2,
                set.parts().stream()
                        .map(part -> new Part(
                                List.of(
                                        part.values().get(view.x()),
                                        view.axes().size() == 1
                                                ? BAR
                                                : part.values().get(view.y())),
                                part.constraints()))
                        .toList());
    }
}
