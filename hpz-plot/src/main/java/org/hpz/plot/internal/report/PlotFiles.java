package org.hpz.plot.internal.report;

import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.plot.internal.canvas.PngCanvas;
import org.hpz.plot.internal.canvas.SvgCanvas;
import org.hpz.plot.internal.figure.PhasePlot;
import org.hpz.plot.internal.figure.SafeSetPlot;
import org.hpz.plot.internal.figure.Scene;
import org.hpz.plot.internal.figure.SetPlot;
import org.hpz.plot.internal.figure.TimePlot;
import org.hpz.plot.internal.figure.VerdictLines;
import org.hpz.plot.internal.figure.View;
import org.hpz.plot.internal.geometry.Outlines;
import org.hpz.reach.SafeSet;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.hpz.reach.tooling.Wording;

/** Writes a picture or a report, by the file's extension. Each method returns the notes that stand below the picture. */
public final class PlotFiles {

    private static final int MOST_LEAVES = 150_000;

    private PlotFiles() {}

    public static boolean isReport(Path file) {
        return OutputFiles.extension(file).equals("html");
    }

    /** Takes the properties whose margins a plot over time shows. A report shows those of all. */
    public static List<String> steps(Scene scene, View view, List<String> margins, Path file) {
        if (isReport(file)) {
            return write(ResultReport.of(scene, view), file);
        }
        return write(
                VerdictLines.add(
                        scene,
                        switch (view.kind()) {
                            case TIME -> TimePlot.bounds(scene, view, margins);
                            case GAP -> TimePlot.gap(scene, view);
                            case PHASE -> PhasePlot.of(scene, view, Outlines.BUDGET);
                        }),
                file);
    }

    public static List<String> set(List<SetPlot.Layer> layers, View view, Path file) {
        if (!isReport(file)) {
            return write(SetPlot.of(layers, view, Outlines.BUDGET), file);
        }
        Page page = new Page(view.title().isEmpty() ? "Set" : view.title());
        long parts =
                layers.stream().mapToLong(layer -> layer.set().parts().size()).sum();
        Planes.add(page, view, MOST_LEAVES / (1 + 3 * parts), (pane, budget) -> SetPlot.of(layers, pane, budget));
        return write(page, file);
    }

    public static List<String> safeSet(SafeSet regions, View view, Path file) {
        if (!isReport(file)) {
            return write(SafeSetPlot.of(regions, view, Outlines.BUDGET), file);
        }
        Page page = new Page(view.title().isEmpty() ? regions.model() : view.title());
        Map<String, Object> facts = new LinkedHashMap<>();
        List<String> names = Wording.regionNames(regions);
        facts.put(names.get(0), Wording.percent(regions.safe().share(), RoundingMode.FLOOR));
        facts.put(names.get(1), Wording.percent(regions.unsafe().share(), RoundingMode.FLOOR));
        facts.put("undecided", Wording.percent(regions.undecided().share(), RoundingMode.CEILING));
        facts.put("rigorous", regions.rigorous() ? "yes" : new Page.Badge("no", Page.Tone.BAD));
        facts.put("time", Wording.number(regions.seconds(), 2) + " s");
        page.facts(facts);
        page.warnings(regions.warnings());
        long parts = regions.safe().set().parts().size()
                + (long) regions.unsafe().set().parts().size()
                + regions.undecided().set().parts().size();
        page.section(
                "Initial states and parameters",
                () -> Planes.add(
                        page,
                        view,
                        MOST_LEAVES / (1 + 3 * parts),
                        (pane, budget) -> SafeSetPlot.of(regions, pane, budget)));
        FindingTables.addSubject(page, regions.provenance(), true);
        page.pipeline(regions.provenance());
        return write(page, file);
    }

    public static List<String> write(Figure figure, Path file) {
        if (OutputFiles.extension(file).equals("png")) {
            OutputFiles.writeBytes(file, out -> PngCanvas.write(figure, out));
        } else {
            OutputFiles.writeText(
                    file, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + SvgCanvas.render(figure, "figure"));
        }
        return figure.notes();
    }

    public static List<String> write(Page page, Path file) {
        OutputFiles.writeText(file, page.html());
        return page.notes();
    }
}
