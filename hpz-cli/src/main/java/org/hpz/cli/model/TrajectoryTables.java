package org.hpz.cli.model;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hpz.cli.terminal.TextTable;
import org.hpz.reach.Model;
import org.hpz.reach.Trajectory;
import org.hpz.reach.tooling.Columns;
import org.hpz.reach.tooling.ModelDetails;
import org.hpz.reach.tooling.TrajectoryFile.Labelled;
import org.hpz.reach.tooling.Wording;

/** Prints trajectories for a person to read, one table for each. */
final class TrajectoryTables {
    private static final int DIGITS = 6;
    private static final int SHOWN_RUNS = 5;
    private static final int SHOWN_STEPS = 12;
    private static final int SHOWN_COLUMNS = 12;

    private final Model model;
    private final String key;
    private final List<String> names = new ArrayList<>();
    private final boolean withModes;

    /** Takes the word that stands before each run's label. */
    TrajectoryTables(Model model, String key) {
        this.model = model;
        this.key = key;
        names.addAll(Columns.names(model));
        names.addAll(model.inputs());
        withModes = ModelDetails.of(model).guards().size() > 1;
    }

    void print(List<Labelled> entries, boolean unabridged, PrintWriter out) {
        int runs = unabridged ? entries.size() : Math.min(SHOWN_RUNS, entries.size());
        int columns = unabridged ? names.size() : Math.min(SHOWN_COLUMNS, names.size());
        boolean abridged = runs < entries.size() || columns < names.size();
        for (Labelled entry : entries.subList(0, runs)) {
            int last = entry.run().lastStep();
            int stride = unabridged || last <= 2 * SHOWN_STEPS ? 1 : (last + SHOWN_STEPS - 1) / SHOWN_STEPS;
            abridged |= stride > 1;
            if (last >= 0) {
                out.println(Wording.printable(title(entry)));
                table(entry.run(), stride, columns).print(out);
                out.println();
            }
        }
        if (abridged) {
            out.println("The tables are abridged; --all, --csv and --json show everything.");
        }
    }

    private String title(Labelled entry) {
        StringBuilder title = new StringBuilder(key + " " + entry.label());
        double[] parameters = entry.run().parameters();
        for (int i = 0; i < parameters.length; i++) {
            title.append(", ")
                    .append(model.parameters().get(i))
                    .append(" = ")
                    .append(Wording.number(parameters[i], DIGITS));
        }
        return title.toString();
    }

    private TextTable table(Trajectory run, int stride, int columns) {
        List<String> header = new ArrayList<>(List.of(model.isContinuous() ? "time" : "step"));
        header.addAll(names.subList(0, columns));
        header.addAll(withModes ? List.of("mode") : List.of());
        TextTable table = new TextTable(header);
        for (int at = 0; at < run.lastStep() + stride; at += stride) {
            int step = Math.min(at, run.lastStep());
            boolean moves = step < run.lastStep();
            List<String> row = new ArrayList<>(
                    List.of(model.isContinuous() ? Wording.number(run.time(step), DIGITS) : Integer.toString(step)));
            DoubleStream.concat(
                            DoubleStream.of(Columns.values(run, step)),
                            moves ? DoubleStream.of(run.inputs(step)) : DoubleStream.empty())
                    .limit(columns)
                    .forEach(value -> row.add(Wording.number(value, DIGITS)));
            row.addAll(withModes && moves ? List.of(run.mode(step)) : List.of());
            table.add(row);
        }
        return table;
    }
}
