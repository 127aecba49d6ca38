package org.hpz.reach.tooling;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.hpz.reach.Confirmation;
import org.hpz.reach.Model;
import org.hpz.reach.Trajectory;
import org.hpz.reach.internal.format.text.Csv;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.jspecify.annotations.Nullable;

/** Trajectories of one model, as the JSON or the CSV of {@code hpz simulate}. */
public final class TrajectoryFile {
    /**
     * One trajectory.
     *
     * @param label what tells it from the others: its number, or the name of the property that it is to break
     * @param replay what replaying it has shown, if it is a counterexample
     * @param breach how it breaks its property, if it does
     */
    public record Labelled(
            Object label,
            Trajectory run,
            @Nullable Confirmation replay,
            @Nullable Breach breach) {}

    private final Model model;
    private final RunDetails details;
    private final String key;
    private final List<Labelled> runs;

    /** Takes the runs, and the name under which their labels stand. */
    public TrajectoryFile(Model model, String key, List<Labelled> runs) {
        this.model = model;
        this.details = new RunDetails(model);
        this.key = key;
        this.runs = runs;
    }

    /** Returns the document, with the seed if the runs were sampled. */
    public JsonAnswer toJson(List<String> warnings, OptionalInt seed) {
        JsonAnswer json = JsonAnswer.of("format", "hpz-simulation")
                .put("version", 1)
                .put("model", model.name())
                .put("states", model.states())
                .put("inputs", model.inputs())
                .put("warnings", warnings);
        if (!model.outputs().isEmpty()) {
            json.put("outputs", model.outputs());
        }
        if (!details.definitionNames().isEmpty()) {
            json.put("definitions", details.definitionNames());
        }
        seed.ifPresent(number -> json.put("seed", number));
        return json.put("runs", Json.lazyList(runs.size(), i -> toJson(runs.get(i))));
    }

    public void printCsv(PrintWriter out) {
        try {
            write(new Csv(out));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a file, whole or not at all. */
    public void writeCsv(Path file) {
        OutputFiles.writeText(file, out -> write(new Csv(out)));
    }

    private Object toJson(Labelled entry) {
        Trajectory run = entry.run();
        Map<String, @Nullable Object> json = Json.object(key, entry.label());
        if (entry.replay() != null) {
            json.put("status", Wording.word(entry.replay().status()));
            json.put("reason", entry.replay().reason());
        }
        if (entry.breach() != null) {
            json.put(
                    "broken",
                    entry.breach().comparisons().stream()
                            .map(TrajectoryFile::toJson)
                            .toList());
        }
        Map<String, @Nullable Object> parameters = Json.object();
        double[] values = run.parameters();
        for (int i = 0; i < values.length; i++) {
            parameters.put(model.parameters().get(i), values[i]);
        }
        int moves = Math.max(0, run.lastStep());
        json.put("parameters", parameters);
        if (details.hasTime()) {
            json.put("times", Json.lazyList(run.lastStep() + 1, step -> details.time(run, step)));
        }
        json.put("states", Json.lazyList(run.lastStep() + 1, run::state));
        if (!model.outputs().isEmpty()) {
            json.put("outputs", Json.lazyList(run.lastStep() + 1, run::outputs));
        }
        if (!details.definitionNames().isEmpty()) {
            json.put("definitions", Json.lazyList(run.lastStep() + 1, step -> details.definitions(run, step)));
        }
        json.put("inputs", Json.lazyList(moves, run::inputs));
        json.put("modes", Json.lazyList(moves, run::mode));
        return json;
    }

    private static Object toJson(Breach.Comparison broken) {
        return Json.object(
                "comparison",
                broken.condition().toString(),
                "holds",
                broken.holds(),
                "left",
                broken.left(),
                "right",
                broken.right());
    }

    /** The time of a sampled flow and the definitions come last, so that no other column depends on them for its place. */
    private void write(Csv csv) throws IOException {
        List<String> header = new ArrayList<>(List.of(key, "step"));
        header.addAll(model.isContinuous() ? List.of("t") : List.of());
        header.addAll(Columns.names(model));
        header.addAll(model.parameters());
        header.addAll(model.inputs());
        header.add("mode");
        int fixed = header.size();
        boolean sampled = details.hasTime()
                && !model.isContinuous()
                && !header.contains("t")
                && !details.definitionNames().contains("t");
        header.addAll(sampled ? List.of("t") : List.of());
        header.addAll(details.definitionNames());
        csv.row(header);
        for (Labelled entry : runs) {
            Trajectory run = entry.run();
            for (int step = 0; step <= run.lastStep(); step++) {
                List<@Nullable Object> row = new ArrayList<>(List.of(entry.label(), step));
                row.addAll(model.isContinuous() ? List.of(run.time(step)) : List.of());
                Arrays.stream(Columns.values(run, step)).forEach(row::add);
                Arrays.stream(run.parameters()).forEach(row::add);
                if (step < run.lastStep()) {
                    Arrays.stream(run.inputs(step)).forEach(row::add);
                    row.add(run.mode(step));
                }
                row.addAll(Collections.nCopies(fixed - row.size(), ""));
                row.addAll(sampled ? List.of(details.time(run, step)) : List.of());
                for (double value : details.definitions(run, step)) {
                    row.add(Double.isNaN(value) ? "" : value);
                }
                csv.row(row);
            }
        }
    }
}
