package org.hpz.plot.tooling;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.plot.internal.canvas.Axis;
import org.hpz.plot.internal.canvas.Colors;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.plot.internal.canvas.Panel;
import org.hpz.plot.internal.canvas.Pen;
import org.hpz.plot.internal.canvas.Plane;
import org.hpz.reach.Chances;
import org.locationtech.jts.geom.Coordinate;

/** A row for each property, with its proved bounds as a bar and its Monte Carlo estimate below that. */
public final class ChanceChart extends BenchChart {
    private static final int MOST_HEIGHT = 6000;

    private final Chances chances;

    public ChanceChart(Chances chances) {
        this.chances = chances;
    }

    @Override
    Figure figure() {
        List<Chances.Chance> rows = chances.properties();
        Figure figure = new Figure(chances.model(), 640, Math.min(MOST_HEIGHT, 170 + 44 * rows.size()));
        Pen proved = Pen.fill(Colors.distinct(0));
        Pen sampled = Pen.fill(Colors.distinct(1));
        figure.legend().addDot("proved bounds", proved);
        figure.legend().addDot("Monte Carlo estimate and confidence interval", sampled);
        chances.warnings().forEach(figure::note);
        Panel panel = figure.addPanel(
                Axis.linear("probability", -0.02, 1.02),
                Axis.categories(rows.stream().map(Chances.Chance::name).toList()));
        panel.add(plane -> {
            for (int i = 0; i < rows.size(); i++) {
                bar(plane, rows.get(i).probability(), 0.12 - i, 0.12, proved);
                Chances.Sampled estimate = rows.get(i).estimate();
                if (estimate != null) {
                    bar(plane, estimate.interval(), -0.18 - i, 0.025, sampled);
                    plane.dot(new Coordinate(estimate.value(), -0.18 - i), 2.5, sampled);
                }
            }
        });
        return figure;
    }

    /** A bar is a little wider than its range, so that a point shows too. */
    private static void bar(Plane plane, Interval range, double row, double radius, Pen pen) {
        double left = range.lower() - 0.001;
        double right = range.upper() + 0.001;
        Coordinate first = new Coordinate(left, row - radius);
        plane.line(
                new Coordinate[] {
                    first,
                    new Coordinate(right, row - radius),
                    new Coordinate(right, row + radius),
                    new Coordinate(left, row + radius),
                    first
                },
                pen);
    }
}
