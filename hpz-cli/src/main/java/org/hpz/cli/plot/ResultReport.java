package org.hpz.cli.plot;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.hpz.cli.BoundsTable;
import org.hpz.cli.Summary;
import org.hpz.cli.VerdictTable;
import org.hpz.cli.plot.Page.Badge;
import org.hpz.cli.plot.Page.Tone;
import org.hpz.core.Interval;
import org.hpz.reach.Counterexample;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.bounds.Gaps;
import org.hpz.reach.internal.format.text.Decimals;
import org.hpz.reach.internal.format.text.Json;

/** The page of a result. */
final class ResultReport {
    private static final int MOST_STATES = 48;
    private static final int MOST_LINES = 300;

    /** The leaves that all phase plots together may look at, and the steps that all time plots may draw. */
    private static final long MOST_LEAVES = 150_000;

    private static final long MOST_POINTS = 100_000;

    /** Tracing a step's outline costs about as much as looking at so many leaves. */
    private static final int LEAVES_PER_STEP = 20;

    private final Scene scene;
    private final Result result;
    private final View view;
    private final Page page;
    private final List<Integer> states;

    private ResultReport(Scene scene, View view) {
        this.scene = scene;
        this.result = scene.result();
        this.view = view;
        this.page = new Page(view.title().isEmpty() ? result.model() : view.title());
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
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put(
                "bounds",
                new Badge(word(result.status()), result.status() == Result.Status.TIGHT ? Tone.GOOD : Tone.OPEN));
        facts.put("gap", Summary.percent(result.gap(), RoundingMode.CEILING));
        facts.put("steps", result.steps().isEmpty() ? "none" : "0 to " + scene.lastStep());
        facts.put("rigorous", result.rigorous() ? "yes" : new Badge("no", Tone.BAD));
        facts.put("time", Decimals.nearest(result.seconds(), 2) + " s");
        page.facts(facts);
        page.warnings(result.warnings());
        if (!result.properties().isEmpty()) {
            List<List<Object>> rows =
                    result.properties().stream().map(this::verdict).toList();
            page.section("Verdicts", () -> page.table("verdicts", List.of("property", "verdict", "evidence"), rows));
        }
        if (!result.steps().isEmpty()) {
            page.slider(steps());
            page.columns(this::plots);
        }
        page.pipeline(result.provenance());
    }

    private void plots() {
        if (view.axes().size() == 2) {
            long leaves = result.steps().stream()
                    .mapToLong(step -> LEAVES_PER_STEP
                            + (step.set() == null ? 0 : step.set().parts().size()))
                    .sum();
            page.section(
                    "Reachable sets",
                    () -> Plots.addPlanes(
                            page, view, MOST_LEAVES / leaves, (pane, budget) -> PhasePlot.of(scene, pane, budget)));
        }
        List<String> names = states.stream().map(view.names()::get).toList();
        page.section("Bounds over time", () -> {
            page.choice(
                    "state",
                    "State",
                    names,
                    states.stream()
                            .map(state -> TimePlot.bounds(scene, view.pane(List.of(state))))
                            .toList());
            if (states.size() < view.names().size()) {
                page.paragraph(
                        states.size() + " of " + view.names().size() + " states are shown; --axes picks others.");
            }
        });
        page.section(
                "Bounds at this step",
                () -> page.table(
                        "bounds",
                        List.of("state", "outer (proved)", "inner (attained)"),
                        names.stream().map(name -> List.of(name, "", "")).toList()));
        page.section(
                "Gap over time",
                () -> page.figure(TimePlot.gap(scene, view.pane(List.of()).flatter())));
    }

    private List<Object> steps() {
        double[] gaps = Gaps.byStep(result.steps());
        List<Object> steps = new ArrayList<>();
        for (StepResult step : result.steps()) {
            steps.add(Json.object(
                    "label",
                    "step " + step.k() + ": " + Summary.count(step.leaves(), "leaf", "leaves") + ", gap "
                            + Summary.percent(gaps[steps.size()], RoundingMode.CEILING),
                    "outer",
                    states.stream()
                            .map(i -> BoundsTable.text(step.outer().get(i)))
                            .toList(),
                    "inner",
                    states.stream().map(i -> inner(step.inner().get(i))).toList()));
        }
        return steps;
    }

    private static String inner(Interval side) {
        return side.isEmpty()
                ? "none found"
                : "[" + Decimals.nearest(side.lower(), 6) + ", " + Decimals.nearest(side.upper(), 6) + "]";
    }

    private List<Object> verdict(PropertyResult property) {
        Tone tone = switch (property.verdict()) {
            case SAFE -> Tone.GOOD;
            case UNSAFE -> Tone.BAD;
            case UNKNOWN -> Tone.OPEN;
        };
        String evidence = VerdictTable.evidence(property) + (property.reason() == null ? "" : ": " + property.reason());
        return List.of(
                property.name(),
                new Badge(word(property.verdict()), tone),
                property.counterexample() == null
                        ? evidence
                        : new Page.Details(evidence, lines(property.counterexample())));
    }

    private List<String> lines(Counterexample trace) {
        List<String> lines = new ArrayList<>();
        lines.add("start: " + assignments(result.states(), trace.initial()));
        trace.parameters().forEach((name, value) -> lines.add("parameter " + name + " = " + value));
        List<String> inputs = scene.model() == null ? List.of() : scene.model().inputs();
        for (int k = 0; k < Math.min(trace.modes().size(), MOST_LINES); k++) {
            List<String> values = k < trace.inputs().size() ? trace.inputs().get(k) : List.of();
            lines.add("step " + k + ": mode " + trace.modes().get(k)
                    + (values.isEmpty() ? "" : ", " + assignments(inputs, values)));
        }
        if (trace.modes().size() > MOST_LINES) {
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

    private static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
