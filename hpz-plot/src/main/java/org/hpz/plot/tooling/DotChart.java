package org.hpz.plot.tooling;

import java.awt.Color;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.plot.internal.canvas.Axis;
import org.hpz.plot.internal.canvas.Colors;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.plot.internal.canvas.Panel;
import org.hpz.plot.internal.canvas.Pen;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** A row of dots for each of some categories, with one colour for each series, on a logarithmic axis. */
public final class DotChart extends BenchChart {
    private static final int MOST_HEIGHT = 6000;

    /**
     * One value. It is left out unless it is finite and above zero.
     *
     * @param caveat if there is one, the dot is hollow, and this note says why
     */
    public record Reading(
            String category, double value, @Nullable String caveat) {}

    private final String quantity;
    private final List<String> categories;
    private final Map<String, List<Reading>> series = new LinkedHashMap<>();

    public DotChart(String quantity, List<String> categories) {
        this.quantity = quantity;
        this.categories = List.copyOf(categories);
    }

    public void add(String name, List<Reading> readings) {
        series.put(name, List.copyOf(readings));
    }

    @Override
    Figure figure() {
        double row = 4.0 * series.size() + 16;
        Figure figure = new Figure("", 640, (int) Math.min(MOST_HEIGHT, 130 + row * categories.size()));
        record Dot(Coordinate at, Pen pen) {}
        List<Dot> dots = new ArrayList<>();
        int index = 0;
        for (Map.Entry<String, List<Reading>> one : series.entrySet()) {
            Color color = Colors.distinct(index);
            double offset = (index++ - (series.size() - 1) / 2.0) * 4 / row;
            figure.legend().addDot(one.getKey(), Pen.fill(color));
            for (Reading reading : one.getValue()) {
                if (hasLogarithm(reading.value)) {
                    dots.add(new Dot(
                            new Coordinate(Math.log10(reading.value), -categories.indexOf(reading.category) - offset),
                            reading.caveat == null ? Pen.fill(color) : new Pen(Color.WHITE, color, 1.2, 0)));
                    if (reading.caveat != null) {
                        figure.note(reading.caveat);
                    }
                }
            }
        }
        Panel panel = figure.addPanel(
                decades(quantity, dots.stream().mapToDouble(dot -> dot.at.x)), Axis.categories(categories));
        panel.add(plane -> dots.forEach(dot -> plane.dot(dot.at, 3.8, dot.pen)));
        return figure;
    }
}
