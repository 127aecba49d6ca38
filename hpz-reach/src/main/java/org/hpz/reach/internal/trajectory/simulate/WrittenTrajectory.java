package org.hpz.reach.internal.trajectory.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hpz.reach.Trajectory;
import org.hpz.reach.internal.model.OutputFunction;
import org.hpz.reach.internal.trajectory.tape.PointConditions;
import org.hpz.reach.internal.trajectory.tape.Tape;

/** A run of a lowered model, with the outputs of the written one, and without a start that breaks its assumption. */
final class WrittenTrajectory implements Trajectory {
    private final Trajectory run;
    private final OutputFunction function;
    private final Tape tape;
    private final int[] schedule;
    private final boolean dropped;

    /** Takes the tape of the function's program. */
    WrittenTrajectory(Trajectory run, OutputFunction function, Tape tape) {
        this.run = run;
        this.function = function;
        this.tape = tape;
        this.schedule = tape.schedule(List.of(function.assumption()), function.slots());
        this.dropped = run.lastStep() == 0
                && PointConditions.decide(function.assumption(), slotsAt(0)) == PointConditions.FAILS;
    }

    private double[] slotsAt(int step) {
        List<Double> arguments =
                function.arguments(step, k -> boxed(run.state(k)), boxed(run.parameters()), Double::valueOf);
        double[] values = new double[tape.size()];
        for (int i = 0; i < arguments.size(); i++) {
            values[i] = arguments.get(i);
        }
        tape.evaluate(schedule, values);
        return values;
    }

    private static List<Double> boxed(double[] values) {
        return DoubleStream.of(values).boxed().toList();
    }

    @Override
    public int lastStep() {
        return dropped ? -1 : run.lastStep();
    }

    @Override
    public double[] state(int step) {
        return run.state(Objects.checkIndex(step, lastStep() + 1));
    }

    @Override
    public double[] outputs(int step) {
        double[] values = slotsAt(Objects.checkIndex(step, lastStep() + 1));
        return Arrays.stream(function.slots()).mapToDouble(slot -> values[slot]).toArray();
    }

    @Override
    public double[] parameters() {
        return run.parameters();
    }

    @Override
    public double[] inputs(int step) {
        return run.inputs(step);
    }

    @Override
    public String mode(int step) {
        return run.mode(step);
    }

    @Override
    public Optional<String> warning() {
        return dropped ? Optional.of("step 0 breaks the assumption") : run.warning();
    }
}
