package org.hpz.plot.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hpz.plot.internal.figure.Refutation;
import org.hpz.plot.internal.figure.Scene;
import org.hpz.plot.internal.report.Page.Badge;
import org.hpz.plot.internal.report.Page.Tone;
import org.hpz.reach.Counterexample;
import org.hpz.reach.Model;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Provenance;
import org.hpz.reach.Result;
import org.hpz.reach.Subject;
import org.hpz.reach.Trajectory;
import org.hpz.reach.tooling.Breach;
import org.hpz.reach.tooling.RunDetails;
import org.hpz.reach.tooling.Wording;

/** The parts of a report that say what was asked, and what was found. */
record FindingTables(Scene scene, Result result, Page page) {
    private static final int MOST_LINES = 300;
    private static final int MOST_COLUMNS = 48;
    private static final int MOST_RUNS = 12;
    private static final int DIGITS = 6;

    void addVerdicts() {
        boolean stated = result.provenance().subject().isPresent();
        List<String> header = stated
                ? List.of("property", "verdict", "evidence", "as written")
                : List.of("property", "verdict", "evidence");
        List<List<Object>> rows = result.properties().stream()
                .map(property -> row(property).subList(0, header.size()))
                .toList();
        page.section("Verdicts", () -> page.table("verdicts", header, rows));
    }

    private List<Object> row(PropertyResult property) {
        Tone tone = switch (property.verdict()) {
            case SAFE -> Tone.GOOD;
            case UNSAFE -> Tone.BAD;
            case UNKNOWN -> Tone.OPEN;
        };
        Optional<Subject.Claim> claim =
                result.provenance().subject().flatMap(subject -> subject.property(property.name()));
        String expected = claim.map(Subject.Claim::expected)
                .map(verdict ->
                        verdict == property.verdict() ? ", as expected" : ", but expected " + Wording.word(verdict))
                .orElse("");
        Optional<String> breach = Optional.ofNullable(scene.refutations().get(property.name()))
                .map(Refutation::breach)
                .map(Breach::text);
        String evidence = Wording.evidence(property, scene.period())
                + breach.or(() -> Wording.reason(property))
                        .map(text -> ": " + text)
                        .orElse("");
        Counterexample trace = property.counterexample();
        return List.of(
                property.name(),
                new Badge(Wording.word(property.verdict()) + expected, tone),
                trace == null ? evidence : new Page.Details(evidence, lines(trace)),
                claim.map(Subject.Claim::text).orElse(""));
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

    /** Adds the table of each counterexample's run. */
    void addCounterexamples() {
        Model model = scene.model();
        List<String> names =
                scene.refutations().keySet().stream().limit(MOST_RUNS).toList();
        for (int i = 0; model != null && i < names.size(); i++) {
            String id = "counterexample-" + i;
            Trajectory run = Objects.requireNonNull(scene.refutations().get(names.get(i)))
                    .run();
            page.section("Counterexample to " + names.get(i), () -> addRun(id, model, run));
        }
    }

    private void addRun(String id, Model model, Trajectory run) {
        RunDetails details = new RunDetails(model);
        List<String> header = new ArrayList<>(List.of("step", "time"));
        header.addAll(details.columnNames());
        List<Integer> shown = IntStream.range(model.isContinuous() ? 1 : 0, Math.min(MOST_COLUMNS, header.size()))
                .filter(column -> column != 1 || details.hasTime())
                .boxed()
                .toList();
        int stride = 1 + Math.max(0, run.lastStep()) / MOST_LINES;
        List<List<String>> rows = new ArrayList<>();
        for (int at = 0; run.lastStep() >= 0 && at < run.lastStep() + stride; at += stride) {
            int step = Math.min(at, run.lastStep());
            List<String> row =
                    new ArrayList<>(List.of(String.valueOf(step), Wording.number(details.time(run, step), DIGITS)));
            Arrays.stream(details.columns(run, step))
                    .forEach(value -> row.add(Double.isNaN(value) ? "" : Wording.number(value, DIGITS)));
            rows.add(shown.stream().map(row::get).toList());
        }
        page.table(id, shown.stream().map(header::get).toList(), rows);
        if (stride > 1 || header.size() > MOST_COLUMNS) {
            page.paragraph("The table is abridged; hpz simulate --replay --csv gives all of it.");
        }
    }

    /** Adds the files, the overrides and the options, and the properties too if no verdicts show them. */
    static void addSubject(Page page, Provenance provenance, boolean withProperties) {
        Subject subject = provenance.subject().orElse(null);
        if (subject == null) {
            return;
        }
        List<List<String>> rows = new ArrayList<>();
        for (Subject.Claim claim : withProperties ? subject.properties() : List.<Subject.Claim>of()) {
            rows.add(List.of("property", claim.name(), claim.text()));
        }
        subject.files().forEach(file -> rows.add(List.of("file", file.name(), "SHA-256 " + file.sha256())));
        subject.overrides()
                .parameters()
                .forEach((name, value) -> rows.add(List.of("override", "--set " + name, value)));
        subject.overrides().steps().ifPresent(steps -> rows.add(List.of("override", "--steps", String.valueOf(steps))));
        rows.add(List.of("option", "question", subject.options().question()));
        rows.add(List.of(
                "option", "--tolerance", Wording.number(subject.options().tolerance())));
        rows.add(
                List.of("option", "--timeout", Wording.number(subject.options().timeout(), 4) + " s for the analysis"));
        page.section("What was asked", () -> page.table("subject", List.of("kind", "name", "value"), rows));
    }
}
