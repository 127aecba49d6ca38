package org.hpz.plot.tooling;

import java.awt.Color;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hpz.plot.internal.canvas.Axis;
import org.hpz.plot.internal.canvas.Colors;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.plot.internal.canvas.Panel;
import org.hpz.plot.internal.canvas.Pen;
import org.hpz.plot.internal.report.Page;
import org.hpz.plot.internal.report.PlotFiles;
import org.hpz.reach.Verdict;
import org.hpz.reach.tooling.Wording;
import org.locationtech.jts.geom.Coordinate;

/** A dot for each verdict of a sweep. An axis is a scale if all its values are numbers, and otherwise lists them. */
public final class VerdictChart {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 480;
    private static final int AROUND_ROWS = 130;
    private static final int ROW = 34;
    private static final int MOST_HEIGHT = 3000;

    private record Mark(String across, String up, Verdict verdict) {}

    /** An axis, and where each value lies on it. */
    private record Side(Axis axis, Map<String, Double> places, boolean isScale) {
        double at(String value) {
            return places.getOrDefault(value, 0.0);
        }
    }

    private final String title;
    private final String across;
    private final String up;
    private final List<Mark> marks = new ArrayList<>();

    /** Starts a chart. A vertical axis without a name always lists its values. */
    public VerdictChart(String title, String across, String up) {
        this.title = title;
        this.across = across;
        this.up = up;
    }

    public void add(String acrossValue, String upValue, Verdict verdict) {
        marks.add(new Mark(acrossValue, upValue, verdict));
    }

    /** Writes a picture, or a .html report that also has remarks and a table whose first row is its header. */
    public void write(Path file, List<List<String>> rows, List<String> remarks) {
        if (!PlotFiles.isReport(file)) {
            PlotFiles.write(figure(title), file);
            return;
        }
        Page page = new Page(title);
        remarks.forEach(page::paragraph);
        page.section("Verdicts", () -> page.figure(figure("")));
        page.section("Runs", () -> page.table("runs", rows.get(0), rows.subList(1, rows.size())));
        PlotFiles.write(page, file);
    }

    private Figure figure(String heading) {
        Side x = side(across, Mark::across, 1);
        Side y = side(up, Mark::up, -1);
        int height = y.isScale ? HEIGHT : Math.min(MOST_HEIGHT, AROUND_ROWS + ROW * y.places.size());
        Figure figure = new Figure(heading, WIDTH, height);
        double radius = Math.max(2, Math.min(5, 200.0 / Math.max(x.places.size(), y.places.size())));
        Panel panel = figure.addPanel(x.axis, y.axis);
        for (Verdict verdict : Verdict.values()) {
            Coordinate[] points = marks.stream()
                    .filter(mark -> mark.verdict == verdict)
                    .map(mark -> new Coordinate(x.at(mark.across), y.at(mark.up)))
                    .toArray(Coordinate[]::new);
            if (points.length > 0) {
                figure.legend().addDot(Wording.word(verdict), pen(verdict));
                panel.add(plane -> plane.dots(points, radius, pen(verdict)));
            }
        }
        return figure;
    }

    /** The three differ in lightness too, for a grey print. */
    private static Pen pen(Verdict verdict) {
        return switch (verdict) {
            case SAFE -> new Pen(Colors.mix(Colors.GREEN, Color.WHITE, 0.45), Colors.GREEN, 1, 0);
            case UNSAFE -> Pen.fill(Colors.RED);
            case UNKNOWN -> new Pen(Color.WHITE, Colors.MUTED, 1.2, 0);
        };
    }

    private Side side(String name, Function<Mark, String> valueOf, int direction) {
        Map<String, Double> places = new LinkedHashMap<>();
        marks.stream().map(valueOf).forEach(value -> places.put(value, number(value)));
        DoubleSummaryStatistics range =
                places.values().stream().mapToDouble(Double::doubleValue).summaryStatistics();
        double margin = 0.06 * (range.getMax() - range.getMin());
        if (!name.isEmpty() && margin > 0 && Double.isFinite(margin)) {
            return new Side(Axis.linear(name, range.getMin() - margin, range.getMax() + margin), places, true);
        }
        List<Axis.Tick> ticks = new ArrayList<>();
        for (Map.Entry<String, Double> place : places.entrySet()) {
            place.setValue((double) direction * ticks.size());
            ticks.add(new Axis.Tick(place.getValue(), place.getKey()));
        }
        double last = direction * Math.max(0, ticks.size() - 1.0);
        Axis axis = new Axis(
                name,
                Math.min(0, last) - 0.5,
                Math.max(0, last) + 0.5,
                count -> direction < 0 ? ticks : thinned(ticks, count));
        return new Side(axis, places, false);
    }

    private static List<Axis.Tick> thinned(List<Axis.Tick> ticks, int most) {
        int stride = (ticks.size() + most - 1) / most;
        return ticks.stream().filter(tick -> (int) tick.value() % stride == 0).toList();
    }

    private static double number(String value) {
        try {
            return new BigDecimal(value).doubleValue();
        } catch (NumberFormatException noNumber) {
            return Double.NaN;
        }
    }
}
