package org.hpz.plot.tooling;

import java.awt.Color;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hpz.plot.internal.canvas.Axis;
import org.hpz.plot.internal.canvas.Colors;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.plot.internal.canvas.Panel;
import org.hpz.plot.internal.canvas.Pen;
import org.locationtech.jts.geom.Coordinate;

/** How many problems each series solves within a time for each. Lower and further to the right is better. */
public final class CactusChart extends BenchChart {
    private final int problems;
    private final Map<String, Coordinate[]> series = new LinkedHashMap<>();

    public CactusChart(int problems) {
        this.problems = problems;
    }

    /** Adds the times of the problems that one series has solved, in any order. */
    public void add(String name, List<Double> seconds) {
        List<Double> sorted =
                seconds.stream().filter(BenchChart::hasLogarithm).sorted().toList();
        series.put(
                name,
                IntStream.range(0, sorted.size())
                        .mapToObj(i -> new Coordinate(i + 1, Math.log10(sorted.get(i))))
                        .toArray(Coordinate[]::new));
    }

    @Override
    Figure figure() {
        Figure figure = new Figure("", 640, 480);
        Panel panel = figure.addPanel(
                Axis.whole("solved, of " + problems, 0, problems * 1.02 + 0.5),
                decades(
                        "time for each (s)",
                        series.values().stream().flatMap(Arrays::stream).mapToDouble(at -> at.y)));
        int index = 0;
        for (Map.Entry<String, Coordinate[]> one : series.entrySet()) {
            Color color = Colors.distinct(index++);
            figure.legend().addDot(one.getKey(), Pen.fill(color));
            panel.add(plane -> {
                if (one.getValue().length > 1) {
                    plane.line(one.getValue(), Pen.line(color, 1.4));
                }
                plane.dots(one.getValue(), 2.2, Pen.fill(color));
            });
        }
        return figure;
    }
}
