package org.hpz.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.hpz.reach.Model;
import org.hpz.reach.Trajectory;
import org.hpz.reach.internal.format.text.Csv;
import org.hpz.reach.internal.format.text.Decimals;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.internal.model.ModelData;
import org.jspecify.annotations.Nullable;

/** Trajectories as tables, as CSV and as JSON. */
final class RunReport {
    private static final int DIGITS = 6;
    private static final int SHOWN_RUNS = 5;
    private static final int SHOWN_STEPS = 12;
    private static final int SHOWN_COLUMNS = 12;

    private final Model model;
    private final String key;
    private final List<Entry> entries = new ArrayList<>();

    private record Entry(Object label, Trajectory run, Map<String, @Nullable Object> details) {}

    /** Starts a report whose runs are told apart by a key, such as {@code run}. */
    RunReport(Model model, String key) {
        this.model = model;
        this.key = key;
    }

    /** Adds a run, with further members of its JSON object. */
    void add(Object label, Trajectory run, Map<String, @Nullable Object> details) {
        entries.add(new Entry(label, run, details));
    }

    int size() {
        return entries.size();
    }

    List<Object> toJson() {
        return lazily(entries.size(), i -> toJson(entries.get(i)));
    }

    private Object toJson(Entry entry) {
        Trajectory run = entry.run();
        Map<String, @Nullable Object> parameters = Json.object();
        double[] values = run.parameters();
        for (int i = 0; i < values.length; i++) {
            parameters.put(model.parameters().get(i), values[i]);
        }
        int moves = Math.max(0, run.lastStep());
        Map<String, @Nullable Object> json = Json.object(key, entry.label());
        json.putAll(entry.details());
        json.put("parameters", parameters);
        json.put("states", lazily(run.lastStep() + 1, run::state));
        json.put("inputs", lazily(moves, run::inputs));
        json.put("modes", lazily(moves, run::mode));
        return json;
    }

    /** Returns a list that makes its elements when asked, so that a long run is not held twice. */
    private static List<Object> lazily(int size, IntFunction<Object> element) {
        return new AbstractList<>() {
            @Override
            public Object get(int index) {
                return element.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    private List<String> names(boolean withParameters) {
        List<String> names = new ArrayList<>(model.states());
        names.addAll(withParameters ? model.parameters() : List.of());
        names.addAll(model.inputs());
        return names;
    }

    /** Returns a step's values, with nulls for the inputs of the last step. */
    private List<@Nullable Double> values(Trajectory run, int step, boolean withParameters) {
        List<@Nullable Double> values = new ArrayList<>();
        append(run.state(step), values);
        append(withParameters ? run.parameters() : new double[0], values);
        double[] inputs = step < run.lastStep() ? run.inputs(step) : null;
        for (int i = 0; i < model.inputs().size(); i++) {
            values.add(inputs == null ? null : Double.valueOf(inputs[i]));
        }
        return values;
    }

    private static void append(double[] numbers, List<@Nullable Double> values) {
        for (double number : numbers) {
            values.add(number);
        }
    }

    void write(Csv csv) throws IOException {
        List<String> header = new ArrayList<>(List.of(key, "step"));
        header.addAll(names(true));
        header.add("mode");
        csv.row(header);
        for (Entry entry : entries) {
            for (int step = 0; step <= entry.run().lastStep(); step++) {
                List<@Nullable Object> row = new ArrayList<>(List.of(entry.label(), step));
                row.addAll(values(entry.run(), step, true));
                row.add(step < entry.run().lastStep() ? entry.run().mode(step) : null);
                csv.row(row);
            }
        }
    }

    void printCsv(PrintWriter out) {
        try {
            write(new Csv(out));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void print(PrintWriter out, boolean unabridged) {
        int runs = unabridged ? entries.size() : Math.min(SHOWN_RUNS, entries.size());
        int columns = unabridged
                ? names(false).size()
                : Math.min(SHOWN_COLUMNS, names(false).size());
        boolean abridged = runs < entries.size() || columns < names(false).size();
        for (Entry entry : entries.subList(0, runs)) {
            int last = entry.run().lastStep();
            int stride = unabridged || last <= 2 * SHOWN_STEPS ? 1 : (last + SHOWN_STEPS - 1) / SHOWN_STEPS;
            abridged |= stride > 1;
            if (last >= 0) {
                out.println(Table.printable(title(entry)));
                table(entry.run(), stride, columns).print(out);
                out.println();
            }
        }
        if (abridged) {
            out.println("The tables are abridged; --all, --csv and --json show everything.");
        }
    }

    private String title(Entry entry) {
        StringBuilder title = new StringBuilder(key + " " + entry.label());
        double[] parameters = entry.run().parameters();
        for (int i = 0; i < parameters.length; i++) {
            title.append(", ")
                    .append(model.parameters().get(i))
                    .append(" = ")
                    .append(Decimals.nearest(parameters[i], DIGITS));
        }
        return title.toString();
    }

    private Table table(Trajectory run, int stride, int columns) {
        boolean withModes = ModelData.of(model).modes().size() > 1;
        List<String> header = new ArrayList<>(List.of("step"));
        header.addAll(names(false).subList(0, columns));
        header.addAll(withModes ? List.of("mode") : List.of());
        Table table = new Table(header);
        for (int at = 0; at < run.lastStep() + stride; at += stride) {
            int step = Math.min(at, run.lastStep());
            List<String> row = new ArrayList<>(List.of(Integer.toString(step)));
            for (Double value : values(run, step, false).subList(0, columns)) {
                row.add(value == null ? "" : Decimals.nearest(value, DIGITS));
            }
            row.addAll(withModes && step < run.lastStep() ? List.of(run.mode(step)) : List.of());
            table.add(row);
        }
        return table;
    }
}
