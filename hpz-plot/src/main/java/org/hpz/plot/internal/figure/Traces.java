package org.hpz.plot.internal.figure;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expressions;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.spi.Budget;
import org.hpz.plot.internal.figure.Scene.Trace;
import org.hpz.plot.internal.geometry.Outlines;
import org.hpz.reach.Counterexample;
import org.hpz.reach.Model;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Trajectory;
import org.hpz.reach.tooling.Columns;
import org.hpz.reach.tooling.ModelDetails;
import org.hpz.reach.tooling.RunDetails;
import org.jspecify.annotations.Nullable;

/** Finds the trajectories that are drawn with some steps. */
final class Traces {
    /** For all rigorous arithmetic on the samples. */
    private static final Duration RIGOROUS_TIME = Duration.ofSeconds(5);

    /** The numbers that all samples together may hold. */
    private static final long MOST_VALUES = 4_000_000;

    final List<Trace> samples = new ArrayList<>();
    final List<Trace> counterexamples = new ArrayList<>();

    /** What is missing from those trajectories. */
    final List<String> notes = new ArrayList<>();

    private final @Nullable Model model;
    private final @Nullable RunDetails details;
    private final View view;
    private final int states;

    /** Starts with the trajectories that the view gives. So many of the view's coordinates are states. */
    Traces(@Nullable Model model, View view, int states) {
        this.states = states;
        this.model = model;
        this.view = view;
        this.details =
                model != null && view.names().size() > Columns.names(model).size() ? new RunDetails(model) : null;
        for (Trajectory given : view.trajectories()) {
            if (given.lastStep() >= 0 && given.state(0).length != states) {
                throw new InputException("a trajectory has " + given.state(0).length + " states, not " + states);
            }
            add(samples, given);
        }
    }

    /** Adds as many runs of the model as the view asks for, up to a step. */
    void sample(int lastStep) {
        int wanted = view.samples();
        if (model == null || wanted == 0 || lastStep < 0) {
            return;
        }
        long most = Math.min(
                wanted, 1 + MOST_VALUES / (lastStep + 1L) / model.states().size());
        try {
            RunDetails runs = new RunDetails(ModelDetails.of(model).until(lastStep));
            Budget time = Budget.time(RIGOROUS_TIME).cancelledWhen(view.cancelled());
            int count = 0;
            while (count < most && !view.cancelled().getAsBoolean()) {
                add(samples, runs.sample(count++, time));
            }
            if (count < wanted) {
                notes.add((count < most ? "Drawing was cut short" : "The trajectories are long") + ", so only " + count
                        + " of " + wanted + " trajectories are drawn.");
            }
        } catch (InputException fault) {
            // The bounds are worth a picture all the same.
            notes.add("Sampling trajectories stopped: " + fault.reason() + ".");
        }
    }

    /** Adds a property's counterexample, if it has one. */
    void follow(PropertyResult verdict, @Nullable Refutation refutation) {
        Counterexample counterexample = verdict.counterexample();
        if (counterexample == null) {
            return;
        }
        String property = verdict.name();
        if (refutation == null) {
            double[] start =
                    counterexample.initial().stream().mapToDouble(Traces::value).toArray();
            if (start.length == states && isDrawable(start)) {
                counterexamples.add(new Trace(List.of(padded(start)), List.of(0.0), null));
            } else {
                notes.add("The counterexample to " + property + " has no start that can be drawn.");
            }
            return;
        }
        if (add(counterexamples, refutation.run()) <= refutation.run().lastStep() || refutation.breach() == null) {
            notes.add("The counterexample to " + property + " is not drawn to its end.");
        }
    }

    /** Adds as much of a trajectory as can be drawn, and returns the number of its states. */
    private int add(List<Trace> traces, Trajectory path) {
        List<double[]> curve =
                path.curve().stream().takeWhile(Traces::isDrawable).toList();
        if (!curve.isEmpty()) {
            traces.add(new Trace(
                    curve.stream()
                            .map(row -> padded(path, row[0], Arrays.copyOfRange(row, 1, row.length)))
                            .toList(),
                    curve.stream().map(row -> row[0]).toList(),
                    path));
            return path.lastStep() + 1;
        }
        List<double[]> points = IntStream.rangeClosed(0, path.lastStep())
                .takeWhile(step -> isDrawable(path.state(step)))
                .mapToObj(step -> padded(path, path.time(step), Columns.values(path, step)))
                .toList();
        if (!points.isEmpty()) {
            traces.add(new Trace(
                    points,
                    IntStream.range(0, points.size()).mapToObj(path::time).toList(),
                    path));
        }
        return points.size();
    }

    /** Goes on with the definitions, if the view has those. */
    private double[] padded(Trajectory path, double time, double[] known) {
        double[] all = padded(known);
        if (details != null) {
            double[] definitions = details.definitions(path, time, Arrays.copyOf(known, states));
            System.arraycopy(definitions, 0, all, all.length - definitions.length, definitions.length);
        }
        return all;
    }

    /** Returns a value for each coordinate of the view, which is NaN for an output that is not known. */
    private double[] padded(double[] known) {
        double[] all = new double[view.names().size()];
        Arrays.setAll(all, i -> i < known.length ? known[i] : Double.NaN);
        return all;
    }

    private static boolean isDrawable(double[] state) {
        return Arrays.stream(state).allMatch(Outlines::isDrawable);
    }

    private static double value(String constant) {
        Scalar value = ProgramBuilder.constant(Expressions.parse(constant, List.of()));
        return value == null ? Double.NaN : value.enclosure().midpoint();
    }
}
