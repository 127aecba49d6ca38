package org.hpz.reach.tooling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.program.Slice;
import org.hpz.reach.Model;
import org.hpz.reach.Result;
import org.hpz.reach.StepResult;
import org.hpz.reach.Trajectory;
import org.hpz.reach.internal.bounds.OutputBoxes;
import org.hpz.reach.internal.enclosure.TaylorEnclosure;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.OutputFunction;
import org.jspecify.annotations.Nullable;

/** The states followed by the outputs, which tables, pictures and the gap treat alike. */
public final class Columns {
    private Columns() {}

    public static List<String> names(Model model) {
        return ModelVariants.joined(model.states(), model.outputs());
    }

    public static List<String> names(Result result) {
        return ModelVariants.joined(result.states(), result.outputs());
    }

    /** Returns the values of a trajectory at a step. */
    public static double[] values(Trajectory run, int step) {
        double[] states = run.state(step);
        double[] outputs = run.outputs(step);
        double[] all = new double[states.length + outputs.length];
        System.arraycopy(states, 0, all, 0, states.length);
        System.arraycopy(outputs, 0, all, states.length, outputs.length);
        return all;
    }

    /** Returns steps whose boxes go on with the outputs. One that has outputs loses its set, which lacks them. */
    public static List<StepResult> boxes(List<StepResult> steps) {
        return OutputBoxes.of(steps);
    }

    /**
     * Returns steps whose boxes and sets go on with the outputs. With the model, a set's outputs are enclosed as functions of
     * its states; without it, or once there is no time, they take any value within their bounds.
     */
    public static List<StepResult> sets(List<StepResult> steps, @Nullable Model model, BooleanSupplier hurried) {
        ModelData written = model == null || model.outputs().isEmpty() ? null : ModelData.of(model);
        OutputFunction function = written == null ? null : new OutputFunction(written);
        List<StepResult> widened = new ArrayList<>();
        for (StepResult step : steps) {
            Hpz set = step.set();
            if (set == null || step.outputs().isEmpty()) {
                widened.add(step.outputs().isEmpty() ? step : OutputBoxes.of(step, null));
                continue;
            }
            List<Interval> bounds = step.outputs().values().stream()
                    .map(StepResult.Output::outer)
                    .toList();
            List<Part> parts = new ArrayList<>();
            for (Part part : set.parts()) {
                List<Polynomial> rows = written == null || function == null || hurried.getAsBoolean()
                        ? constants(bounds)
                        : outputs(written, function, part, step.k(), steps);
                List<Polynomial> values = new ArrayList<>(part.values());
                for (int i = 0; i < bounds.size(); i++) {
                    Polynomial row = rows.get(i).within(bounds.get(i));
                    values.add(row.range().isEmpty() ? Polynomial.constant(bounds.get(i)) : row);
                }
                parts.add(new Part(values, part.constraints()));
            }
            widened.add(OutputBoxes.of(step, Hpz.of(set.dimension() + bounds.size(), parts)));
        }
        return widened;
    }

    private static List<Polynomial> outputs(
            ModelData model, OutputFunction function, Part part, int k, List<StepResult> steps) {
        List<Polynomial> arguments = function.arguments(
                k,
                step -> step == k ? part.values() : constants(steps.get(step).outer()),
                constants(model.initialBox().subList(model.states().size(), model.carried())),
                number -> Polynomial.constant(Interval.point(number)));
        Slice outputs = function.program().slice(function.slots());
        return TaylorEnclosure.automatic().enclose(arguments, outputs);
    }

    private static List<Polynomial> constants(List<Interval> box) {
        return box.stream().map(Polynomial::constant).toList();
    }
}
