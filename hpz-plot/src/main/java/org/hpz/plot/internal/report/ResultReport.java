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
import org.hpz.reach.Counterexample;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.bounds.ShownGap;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.tooling.Wording;

/** The page of some steps, with the verdicts and the figures of their result if they have one. */
final class ResultReport {
    private static final int MOST_STATES = 48;
    private static final int MOST_LINES = 300;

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
            page.pipeline(result.provenance());
        }
    }

    private void findings(Result result) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put(
                "bounds",
                new Badge(
                        Wording.word(result.status()), result.status() == Result.Status.TIGHT ? Tone.GOOD : Tone.OPEN));
        facts.put("gap", Wording.gap(result));
        facts.put("steps", result.steps().isEmpty() ? "none" : "0 to " + scene.lastStep());
        facts.put("rigorous", result.rigorous() ? "yes" : new Badge("no", Tone.BAD));
        facts.put("time", Wording.number(result.seconds(), 2) + " s");
        page.facts(facts);
        page.warnings(result.warnings());
        if (!result.properties().isEmpty()) {
            List<List<Object>> rows = result.properties().stream()
                    .map(property -> verdict(property, result.states()))
                    .toList();
            page.section("Verdicts", () -> page.table("verdicts", List.of("property", "verdict", "evidence"), rows));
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
        if (!scene.steps().isEmpty()) {
            List<String> header = scene.result() == null
                    ? List.of("state", "bounds")
                    : List.of("state", "outer (proved)", "inner (attained)");
            List<List<String>> rows = names.stream()
                    .map(name -> List.of(name, "", "").subList(0, header.size()))
                    .toList();
            page.section("Bounds at this step", () -> page.table("bounds", header, rows));
        }
        if (scene.result() != null) {
            page.section(
                    "Gap over time",
                    () -> page.figure(TimePlot.gap(scene, view.pane(List.of()).flatter())));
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
                    "step " + step.k() + ": " + Wording.count(step.leaves(), "leaf", "leaves")
                            + (scene.result() == null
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

    private List<Object> verdict(PropertyResult property, List<String> names) {
        Tone tone = switch (property.verdict()) {
            case SAFE -> Tone.GOOD;
            case UNSAFE -> Tone.BAD;
            case UNKNOWN -> Tone.OPEN;
        };
        String evidence = Wording.evidence(property) + (property.reason() == null ? "" : ": " + property.reason());
        return List.of(
                property.name(),
                new Badge(Wording.word(property.verdict()), tone),
                property.counterexample() == null
                        ? evidence
                        : new Page.Details(evidence, lines(property.counterexample(), names)));
    }

    private List<String> lines(Counterexample trace, List<String> names) {
        List<String> lines = new ArrayList<>();
        lines.add("start: " + assignments(names, trace.initial()));
        trace.parameters().forEach((name, value) -> lines.add("parameter " + name + " = " + value));
        List<String> inputs = scene.model() == null ? List.of() : scene.model().inputs();
        for (int k = 0; k < Math.min(trace.modes().size(), MOST_LINES); k++) {
            List<String> values = k < trace.inputs().size() ? trace.inputs().get(k) : List.of();
            lines.add("step " + k + ": mode " + trace.modes().get(k)
                    + (values.isEmpty() ? "" : ", " + assignments(inputs, values)));
        }
        for (int row = 0; trace.time() != null && row < Math.min(trace.inputs().size(), MOST_LINES); row++) {
            if (!trace.inputs().get(row).isEmpty()) {
                lines.add(Wording.startOf(trace, row) + ": "
                        + assignments(inputs, trace.inputs().get(row)));
            }
        }
        if (trace.inputs().size() > MOST_LINES) {
            lines.add("The JSON result holds the later steps.");
        }
        return lines;
    }

    /** A stored result does not name its inputs. */
    private static String assignments(List<String> names, List<String> values) {
        return String.join(
                ", ",
                IntStream.range(0, values.size())
                        .mapToObj(i -> (i < names.size() ? names.get(i) : "input " + (i + 1)) + " = " + values.get(i))
                        .toList());
    }
}
