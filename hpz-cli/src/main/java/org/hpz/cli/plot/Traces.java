package org.hpz.cli.plot;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.cli.plot.Scene.Trace;
import org.hpz.cli.plot.geometry.Outlines;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expressions;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Counterexample;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.Simulation;
import org.hpz.reach.Trajectory;
import org.hpz.reach.internal.model.ModelData;
import org.jspecify.annotations.Nullable;

/** Finds the trajectories that are drawn with a result. */
final class Traces {
    /** For all rigorous arithmetic on the samples, and again for each counterexample. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** The numbers that all samples together may hold. */
    private static final long MOST_VALUES = 4_000_000;

    private final List<Trace> samples = new ArrayList<>();
    private final List<Trace> counterexamples = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    private Traces() {}

    static Scene scene(Result result, @Nullable ModelData model, View view) {
        Traces traces = new Traces();
        if (view.kind() != View.Kind.GAP) {
            if (model != null && view.trajectories() > 0 && !result.steps().isEmpty()) {
                traces.sample(model.with(result.steps().size() - 1, List.of()), view.trajectories());
            }
            for (PropertyResult property : result.properties()) {
                if (property.counterexample() != null) {
                    traces.follow(
                            model,
                            property.name(),
                            property.counterexample(),
                            result.states().size());
                }
            }
        }
        return new Scene(result, model, traces.samples, traces.counterexamples, traces.notes);
    }

    private void sample(ModelData model, int wanted) {
        long count = Math.min(
                wanted, 1 + MOST_VALUES / (model.steps() + 1L) / model.states().size());
        try {
            Simulation simulation = Simulation.of(model).cancelledWhen(Budget.time(PATIENCE)::isExpired);
            for (int index = 0; index < count; index++) {
                add(samples, simulation.run(index));
            }
            if (count < wanted) {
                notes.add("The trajectories are long, so only " + count + " of " + wanted + " are drawn.");
            }
        } catch (InputException fault) {
            // The bounds are worth a picture all the same.
            notes.add("Sampling trajectories stopped: " + fault.reason() + ".");
        }
    }

    private void follow(@Nullable ModelData model, String property, Counterexample counterexample, int states) {
        if (model == null) {
            double[] start =
                    counterexample.initial().stream().mapToDouble(Traces::value).toArray();
            if (start.length == states && isDrawable(start)) {
                counterexamples.add(new Trace(List.of(start)));
            } else {
                notes.add("The counterexample to " + property + " has no start that can be drawn.");
            }
            return;
        }
        Trajectory path = Simulation.of(model)
                .withTimeout(PATIENCE)
                .replay(property, counterexample)
                .trajectory();
        if (add(counterexamples, path) <= counterexample.step()) {
            notes.add("The counterexample to " + property + " is not drawn to its end.");
        }
    }

    /** Adds as much of a trajectory as can be drawn, and returns the number of its states. */
    private static int add(List<Trace> traces, Trajectory path) {
        List<double[]> states = IntStream.rangeClosed(0, path.lastStep())
                .mapToObj(path::state)
                .takeWhile(Traces::isDrawable)
                .toList();
        if (!states.isEmpty()) {
            traces.add(new Trace(states));
        }
        return states.size();
    }

    private static boolean isDrawable(double[] state) {
        return Arrays.stream(state).allMatch(Outlines::isDrawable);
    }

    private static double value(String constant) {
        Scalar value = ProgramBuilder.constant(Expressions.parse(constant, List.of()));
        return value == null ? Double.NaN : value.enclosure().midpoint();
    }
}
