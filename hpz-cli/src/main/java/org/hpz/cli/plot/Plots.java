package org.hpz.cli.plot;

import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.hpz.cli.Summary;
import org.hpz.cli.plot.canvas.Figure;
import org.hpz.cli.plot.canvas.PngCanvas;
import org.hpz.cli.plot.canvas.SvgCanvas;
import org.hpz.cli.plot.geometry.Outlines;
import org.hpz.reach.SafeSet;
import org.hpz.reach.internal.format.text.Decimals;
import org.hpz.reach.internal.format.text.OutputFiles;

/** Writes a picture or a report, by the file's extension. Each method returns the notes that stand below the picture. */
final class Plots {
    static final String COARSE = "Drawing was cut short: an outline holds its set, but may be visibly larger.";
    static final String NOT_RIGOROUS = "Not rigorous: the result rests on a solver's answers that were not checked.";

    /** All pairs of eight coordinates. */
    private static final int MOST_PLANES = 28;

    private static final int MOST_LEAVES = 150_000;

    private Plots() {}

    static boolean isReport(Path file) {
        return OutputFiles.extension(file).equals("html");
    }

    static List<String> result(Scene scene, View view, Path file) {
        if (isReport(file)) {
            return write(ResultReport.of(scene, view), file);
        }
        return write(
                switch (view.kind()) {
                    case TIME -> TimePlot.bounds(scene, view);
                    case GAP -> TimePlot.gap(scene, view);
                    case PHASE, LEAVES -> PhasePlot.of(scene, view, Outlines.BUDGET);
                },
                file);
    }

    static List<String> set(List<SetPlot.Layer> layers, View view, Path file) {
        if (!isReport(file)) {
            return write(SetPlot.of(layers, view, Outlines.BUDGET), file);
        }
        Page page = new Page(view.title().isEmpty() ? "Set" : view.title());
        long parts =
                layers.stream().mapToLong(layer -> layer.set().parts().size()).sum();
        addPlanes(page, view, MOST_LEAVES / (1 + 3 * parts), (pane, budget) -> SetPlot.of(layers, pane, budget));
        return write(page, file);
    }

    static List<String> safeSet(SafeSet regions, View view, Path file) {
        if (!isReport(file)) {
            return write(SafeSetPlot.of(regions, view, Outlines.BUDGET), file);
        }
        Page page = new Page(view.title().isEmpty() ? regions.model() : view.title());
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("safe", Summary.percent(regions.safe().share(), RoundingMode.FLOOR));
        facts.put("unsafe", Summary.percent(regions.unsafe().share(), RoundingMode.FLOOR));
        facts.put("undecided", Summary.percent(regions.undecided().share(), RoundingMode.CEILING));
        facts.put("rigorous", regions.rigorous() ? "yes" : new Page.Badge("no", Page.Tone.BAD));
        facts.put("time", Decimals.nearest(regions.seconds(), 2) + " s");
        page.facts(facts);
        page.warnings(regions.warnings());
        long parts = regions.safe().set().parts().size()
                + (long) regions.unsafe().set().parts().size()
                + regions.undecided().set().parts().size();
        page.section(
                "Initial states and parameters",
                () -> addPlanes(
                        page,
                        view,
                        MOST_LEAVES / (1 + 3 * parts),
                        (pane, budget) -> SafeSetPlot.of(regions, pane, budget)));
        page.pipeline(regions.provenance());
        return write(page, file);
    }

    /** Adds a choice of so many pairs of coordinates at most, each drawn within its share of the budget. */
    static void addPlanes(Page page, View view, long most, BiFunction<View, Long, Figure> draw) {
        List<List<Integer>> pairs = view.pairs((int) Math.min(MOST_PLANES, most));
        page.choice(
                "plane",
                "Coordinates",
                pairs.stream()
                        .map(pair -> String.join(
                                ", ", pair.stream().map(view.names()::get).toList()))
                        .toList(),
                pairs.stream()
                        .map(pair -> draw.apply(
                                view.pane(pair), Outlines.BUDGET / (pair.equals(view.axes()) ? 1 : pairs.size())))
                        .toList());
        long all = (long) view.names().size() * (view.names().size() - 1) / 2;
        if (pairs.size() < all) {
            page.paragraph("This report draws " + pairs.size() + " of " + all + " pairs; --axes picks any other.");
        }
    }

    static List<String> write(Figure figure, Path file) {
        if (OutputFiles.extension(file).equals("png")) {
            OutputFiles.writeBytes(file, out -> PngCanvas.write(figure, out));
        } else {
            OutputFiles.writeText(
                    file, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + SvgCanvas.render(figure, "figure"));
        }
        return figure.notes();
    }

    static List<String> write(Page page, Path file) {
        OutputFiles.writeText(file, page.html());
        return page.notes();
    }
}
