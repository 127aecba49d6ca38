package org.hpz.plot.internal.report;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.plot.internal.figure.PhasePlot;
import org.hpz.plot.internal.figure.Scene;
import org.hpz.plot.internal.figure.TimePlot;
import org.hpz.plot.internal.figure.View;
import org.hpz.plot.internal.report.Page.Badge;
import org.hpz.plot.internal.report.Page.Tone;
import org.hpz.reach.Model;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.bounds.ShownGap;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.tooling.ModelDetails;
import org.hpz.reach.tooling.Wording;

/** The page of some steps, with the verdicts and the figures of their result if they have one. */
final class ResultReport {
    private static final int MOST_STATES = 48;
    private static final int MOST_MARGINS = 12;

    /** The leaves that all phase plots together may look at, and the steps that all time plots may draw. */
    private static final long MOST_LEAVES = 150_000;

    private static final long MOST_POINTS = 100_000;

    /** Tracing a step's outline costs about as much as looking at so many leaves. */
    private static final int LEAVES_PER_STEP = 20;

    private final Scene scene;

    private final View view;
    private final Page page;
    private final List<Integer> states;

    private ResultReport(Scene scene, View view) {
        this.scene = scene;

        this.view = view;
        this.page = new Page(
                !view.title().isEmpty()
                        ? view.title()
                        : scene.result() == null ? "Steps" : scene.result().model());
        long most = Math.max(4, Math.min(MOST_STATES, MOST_POINTS / (scene.lastStep() + 1)));
        this.states = IntStream.concat(
                        view.axes().stream().mapToInt(Integer::intValue),
                        IntStream.range(0, view.names().size()))
                .distinct()
                .limit(most)
                .boxed()
                .toList();
    }

    static Page of(Scene scene, View view) {
        ResultReport report = new ResultReport(scene, view);
        report.write();
        return report.page;
    }

    private void write() {
        Result result = scene.result();
        if (result != null) {
            findings(result);
        }
        if (!scene.steps().isEmpty()) {
            page.slider(steps());
        }
        if (result == null || !scene.steps().isEmpty()) {
            page.columns(this::plots);
        }
        if (result != null) {
            new FindingTables(scene, result, page).addCounterexamples();
            FindingTables.addSubject(page, result.provenance(), false);
            page.pipeline(result.provenance());
        }
    }

    private void findings(Result result) {
        Map<String, Object> facts = new LinkedHashMap<>();
        if (scene.hasInnerBounds()) {
            facts.put(
                    "bounds",
                    new Badge(
                            Wording.word(result.status()),
                            result.status() == Result.Status.TIGHT ? Tone.GOOD : Tone.OPEN));
            facts.put("gap", Wording.gap(result));
        }
        facts.put("steps", result.steps().isEmpty() ? "none" : "0 to " + scene.lastStep());
        facts.put("rigorous", result.rigorous() ? "yes" : new Badge("no", Tone.BAD));
        facts.put("time", Wording.number(result.seconds(), 2) + " s");
        page.facts(facts);
        page.warnings(result.warnings());
        if (!result.properties().isEmpty()) {
            new FindingTables(scene, result, page).addVerdicts();
        }
    }

    private void plots() {
        if (view.axes().size() == 2) {
            long leaves = scene.steps().stream()
                    .mapToLong(step -> LEAVES_PER_STEP
                            + (step.set() == null ? 0 : step.set().parts().size()))
                    .sum();
            page.section(
                    scene.steps().isEmpty() ? "Trajectories" : "Reachable sets",
                    () -> Planes.add(
                            page,
                            view,
                            MOST_LEAVES / Math.max(1, leaves),
                            (pane, budget) -> PhasePlot.of(scene, pane, budget)));
        }
        List<String> names = states.stream().map(view.names()::get).toList();
        page.section("Over time", () -> timePlots(names));
        margins();
        if (!scene.steps().isEmpty()) {
            List<String> header = !scene.hasInnerBounds()
                    ? List.of("state", "bounds")
                    : List.of("state", "outer (proved)", "inner (attained)");
            List<List<String>> rows = names.stream()
                    .map(name -> List.of(name, "", "").subList(0, header.size()))
                    .toList();
            page.section("Bounds at this step", () -> page.table("bounds", header, rows));
        }
        if (scene.hasInnerBounds()) {
            page.section(
                    "Gap over time",
                    () -> page.figure(TimePlot.gap(scene, view.pane(List.of()).flatter())));
        }
    }

    private void margins() {
        Model model = scene.model();
        List<String> known = model == null ? List.of() : ModelDetails.of(model).propertyNames();
        List<String> names = new ArrayList<>();
        List<Figure> figures = new ArrayList<>();
        for (PropertyResult verdict : scene.verdicts()) {
            if (known.contains(verdict.name())
                    && names.size() < MOST_MARGINS
                    && (names.isEmpty() || !view.cancelled().getAsBoolean())) {
                names.add(verdict.name());
                figures.add(TimePlot.bounds(scene, view.pane(List.of()), List.of(verdict.name())));
            }
        }
        if (!names.isEmpty()) {
            page.section("Margins", () -> page.choice("property", "Property", names, figures));
        }
    }

    private void timePlots(List<String> names) {
        List<Figure> figures = new ArrayList<>();
        for (int state : states) {
            if (figures.isEmpty() || !view.cancelled().getAsBoolean()) {
                figures.add(TimePlot.bounds(scene, view.pane(List.of(state))));
            }
        }
        page.choice("state", "State", names.subList(0, figures.size()), figures);
        if (figures.size() < view.names().size()) {
            page.paragraph(figures.size() + " of " + view.names().size()
                    + " states are shown; choose the axes to see others.");
        }
    }

    private List<Object> steps() {
        double[] gaps = new ShownGap(scene.steps()).byStep();
        List<Object> steps = new ArrayList<>();
        for (StepResult step : scene.steps()) {
            steps.add(Json.object(
                    "label",
                    Wording.step(step.k(), scene.spacing()) + ": " + Wording.count(step.leaves(), "leaf", "leaves")
                            + (!scene.hasInnerBounds()
                                    ? ""
                                    : ", gap " + Wording.percent(gaps[steps.size()], RoundingMode.CEILING)),
                    "outer",
                    states.stream()
                            .map(i -> Wording.interval(step.outer().get(i)))
                            .toList(),
                    "inner",
                    states.stream().map(i -> inner(step.inner().get(i))).toList()));
        }
        return steps;
    }

    private static String inner(Interval side) {
        return side.isEmpty()
                ? "none found"
                : "[" + Wording.number(side.lower(), 6) + ", " + Wording.number(side.upper(), 6) + "]";
    }
}
