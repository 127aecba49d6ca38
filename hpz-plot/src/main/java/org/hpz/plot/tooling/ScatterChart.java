package org.hpz.plot.tooling;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hpz.plot.internal.canvas.Axis;
import org.hpz.plot.internal.canvas.Colors;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.plot.internal.canvas.Panel;
import org.hpz.plot.internal.canvas.Pen;
import org.locationtech.jts.geom.Coordinate;

/** The times of one series against those of another, with a dot for each problem. */
public final class ScatterChart extends BenchChart {
    private record Meeting(Coordinate at, String group, boolean solved) {}

    private final String across;
    private final String up;
    private final List<Meeting> dots = new ArrayList<>();

    public ScatterChart(String across, String up) {
        this.across = across;
        this.up = up;
    }

    /** Adds a problem, in the colour of its group. Its dot is hollow unless both have solved it. */
    public void add(String group, double secondsAcross, double secondsUp, boolean solved) {
        if (hasLogarithm(secondsAcross) && hasLogarithm(secondsUp)) {
            dots.add(new Meeting(new Coordinate(Math.log10(secondsAcross), Math.log10(secondsUp)), group, solved));
        }
    }

    @Override
    Figure figure() {
        Figure figure = new Figure("", 640, 480);
        Axis axis = decades(across + " (s)", dots.stream().flatMapToDouble(dot -> DoubleStream.of(dot.at.x, dot.at.y)));
        Panel panel = figure.addPanel(axis, new Axis(up + " (s)", axis.from(), axis.to(), axis.ticks()));
        Coordinate[] diagonal = {new Coordinate(axis.from(), axis.from()), new Coordinate(axis.to(), axis.to())};
        panel.add(plane -> plane.line(diagonal, Pen.line(Color.GRAY, 1).dashed(4)));
        figure.note("Above the diagonal, " + across + " is the faster.");
        List<String> groups = dots.stream().map(Meeting::group).distinct().toList();
        groups.forEach(group -> figure.legend().addDot(group, Pen.fill(Colors.distinct(groups.indexOf(group)))));
        for (Meeting dot : dots) {
            Color color = Colors.distinct(groups.indexOf(dot.group));
            panel.add(plane ->
                    plane.dot(dot.at, 3.2, dot.solved ? Pen.fill(color) : new Pen(Color.WHITE, color, 1.2, 0)));
            if (!dot.solved) {
                figure.note("A hollow dot was not solved by both.");
            }
        }
        return figure;
    }
}
