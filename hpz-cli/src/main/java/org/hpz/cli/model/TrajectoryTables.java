package org.hpz.cli.model;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.cli.terminal.TextTable;
import org.hpz.reach.Model;
import org.hpz.reach.Trajectory;
import org.hpz.reach.tooling.ModelDetails;
import org.hpz.reach.tooling.RunDetails;
import org.hpz.reach.tooling.TrajectoryFile.Labelled;
import org.hpz.reach.tooling.Wording;

/** Prints trajectories for a person to read, one table for each. */
final class TrajectoryTables {
    private static final int DIGITS = 6;
    private static final int SHOWN_RUNS = 5;
    private static final int SHOWN_STEPS = 12;
    private static final int SHOWN_OF_A_COUNTEREXAMPLE = 200;
    private static final int SHOWN_COLUMNS = 12;

    private final Model model;
    private final RunDetails details;
    private final String key;
    private final List<String> names;
    private final boolean withModes;

    /** The places of the columns that an abridged table keeps. */
    private final List<Integer> kept = new ArrayList<>();

    /** Takes the word that stands before each run's label. */
    TrajectoryTables(Model model, String key) {
        this.model = model;
        this.key = key;
        details = new RunDetails(model);
        names = details.columnNames();
        // Many states must not crowd out the outputs, the inputs and a controller's command.
        int states = model.states().size();
        int first = Math.min(states, Math.max(SHOWN_COLUMNS / 2, SHOWN_COLUMNS - (names.size() - states)));
        IntStream.concat(IntStream.range(0, first), IntStream.range(states, names.size()))
                .limit(SHOWN_COLUMNS)
                .forEach(kept::add);
        withModes = ModelDetails.of(model).guards().size() > 1;
    }

    void print(List<Labelled> entries, boolean unabridged, PrintWriter out) {
        int runs = unabridged ? entries.size() : Math.min(SHOWN_RUNS, entries.size());
        List<Integer> columns =
                unabridged ? IntStream.range(0, names.size()).boxed().toList() : kept;
        boolean abridged = runs < entries.size() || columns.size() < names.size();
        for (Labelled entry : entries.subList(0, runs)) {
            int last = entry.run().lastStep();
            boolean whole = unabridged || (entry.replay() != null && last <= SHOWN_OF_A_COUNTEREXAMPLE);
            int stride = whole || last <= 2 * SHOWN_STEPS ? 1 : (last + SHOWN_STEPS - 1) / SHOWN_STEPS;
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

    private TextTable table(Trajectory run, int stride, List<Integer> columns) {
        List<String> header = new ArrayList<>(model.isContinuous() ? List.of() : List.of("step"));
        header.addAll(details.hasTime() ? List.of("time") : List.of());
        columns.forEach(column -> header.add(names.get(column)));
        header.addAll(withModes ? List.of("mode") : List.of());
        TextTable table = new TextTable(header);
        for (int at = 0; at < run.lastStep() + stride; at += stride) {
            int step = Math.min(at, run.lastStep());
            List<String> row = new ArrayList<>(model.isContinuous() ? List.of() : List.of(Integer.toString(step)));
            row.addAll(details.hasTime() ? List.of(Wording.number(details.time(run, step), DIGITS)) : List.of());
            double[] values = details.columns(run, step);
            columns.forEach(
                    column -> row.add(Double.isNaN(values[column]) ? "" : Wording.number(values[column], DIGITS)));
            row.addAll(withModes && step < run.lastStep() ? List.of(run.mode(step)) : List.of());
            table.add(row);
        }
        return table;
    }
}
