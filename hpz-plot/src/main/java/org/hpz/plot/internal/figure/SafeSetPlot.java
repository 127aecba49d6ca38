package org.hpz.plot.internal.figure;

import java.awt.Color;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.Interval;
import org.hpz.plot.internal.canvas.Colors;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.plot.internal.canvas.Pen;
import org.hpz.reach.SafeSet;
import org.hpz.reach.tooling.Wording;

/** The safe, unsafe and undecided starts of a model. */
public final class SafeSetPlot {
    private SafeSetPlot() {}

    /** Where projections overlap, the worse region covers the better, so that green always means safe. */
    public static Figure of(SafeSet regions, View view, long budget) {
        List<String> names = Wording.regionNames(regions);
        Figure figure = SetPlot.of(
                List.of(
                        layer(names.get(0), regions.safe(), RoundingMode.FLOOR, Colors.GREEN),
                        layer("undecided", regions.undecided(), RoundingMode.CEILING, Colors.AMBER),
                        layer(names.get(1), regions.unsafe(), RoundingMode.FLOOR, Colors.RED)),
                view,
                budget);
        List<Integer> hidden = new ArrayList<>(varying(regions));
        hidden.removeAll(view.axes());
        if (!hidden.isEmpty()) {
            figure.note("Each point shows the worst over "
                    + (hidden.size() > 4
                            ? "the other coordinates"
                            : String.join(
                                    ", ", hidden.stream().map(view.names()::get).toList()))
                    + ". The shares count all coordinates.");
        }
        if (!regions.rigorous()) {
            figure.note(Scenes.NOT_RIGOROUS);
        }
        return figure;
    }

    private static SetPlot.Layer layer(String name, SafeSet.Region region, RoundingMode rounding, Color color) {
        return new SetPlot.Layer(
                name + " (" + Wording.percent(region.share(), rounding) + ")",
                region.set(),
                new Pen(Colors.mix(color, Color.WHITE, 0.35), color, 0.5, 0));
    }

    /** Returns the coordinates that take more than one value. */
    public static List<Integer> varying(SafeSet regions) {
        return IntStream.range(0, regions.variables().size())
                .filter(i -> {
                    Interval range = Stream.of(regions.safe(), regions.unsafe(), regions.undecided())
                            .flatMap(region -> region.set().parts().stream())
                            .map(part -> part.values().get(i).range())
                            .reduce(Interval.EMPTY, Interval::hull);
                    return !range.isEmpty() && range.width() > 1e-12 * range.magnitude();
                })
                .boxed()
                .toList();
    }
}
