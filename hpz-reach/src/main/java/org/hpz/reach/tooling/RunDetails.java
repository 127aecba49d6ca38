package org.hpz.reach.tooling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Expressions;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Counterexample;
import org.hpz.reach.Model;
import org.hpz.reach.Trajectory;
import org.hpz.reach.internal.model.Additions;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Timing;
import org.hpz.reach.internal.trajectory.simulate.Readout;
import org.hpz.reach.internal.trajectory.simulate.Simulator;
import org.jspecify.annotations.Nullable;

/** What tables and pictures show of a model's runs beyond their states. One thread uses an instance at a time. */
public final class RunDetails {
    private final ModelData model;
    private @Nullable Simulator simulator;
    private @Nullable Readout definitions;

    public RunDetails(Model model) {
        this.model = ModelData.of(model);
    }

    /** Returns the names of the definitions, with one for each entry of a vector. */
    public List<String> definitionNames() {
        return model.written().definitions().stream()
                .map(Additions.Output::name)
                .toList();
    }

    /** Returns the definitions at a step. One that is undefined is NaN, as is one that reads an input at the last step. */
    public double[] definitions(Trajectory run, int step) {
        return definitions(run, run.time(step), run.state(step));
    }

    /** Returns the definitions at a point of a run's curve. */
    public double[] definitions(Trajectory run, double time, double[] states) {
        if (definitions == null) {
            definitions = new Readout(
                    model,
                    model.written().definitions().stream()
                            .map(Additions.Output::value)
                            .toList());
        }
        return definitions.at(run, time, states);
    }

    /** Returns the names of all that a table shows: the states, the outputs, the inputs and the definitions. */
    public List<String> columnNames() {
        return Stream.of(Columns.names(model), model.inputs(), definitionNames())
                .flatMap(List::stream)
                .toList();
    }

    /** Returns their values at a step. The inputs of the last step are NaN. */
    public double[] columns(Trajectory run, int step) {
        double[] none = new double[model.inputs().size()];
        Arrays.fill(none, Double.NaN);
        return Stream.of(
                        Columns.values(run, step),
                        step < run.lastStep() ? run.inputs(step) : none,
                        definitions(run, step))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** Returns whether the steps have times, as they do in continuous time and for a sampled flow. */
    public boolean hasTime() {
        return model.isContinuous() || model.written().period() != null;
    }

    /** Returns the time of a step, which is the step itself in a model without times. */
    public double time(Trajectory run, int step) {
        Expr period = model.written().period();
        return period == null ? run.time(step) : Timing.nearest(period.times(Expr.number(step)));
    }

    /** Returns the run of a counterexample, as far as the budget allows. Unlike a replay it checks nothing, and is quick. */
    public Trajectory follow(Counterexample counterexample, Budget budget) {
        return simulator().follow(counterexample, budget);
    }

    /** Returns a sampled run of the seed 0. In continuous time it is not validated, and so is quick. */
    public Trajectory sample(int index, Budget budget) {
        return simulator().sketch(index, budget);
    }

    private Simulator simulator() {
        if (simulator == null) {
            simulator = new Simulator(model);
        }
        return simulator;
    }

    /** Returns how a counterexample breaks a property, if its run has got to its end. */
    public Optional<Breach> breach(String property, Counterexample counterexample, Trajectory run) {
        String time = counterexample.time();
        boolean whole = run.lastStep() >= 0
                && (time == null
                        ? run.lastStep() == counterexample.step()
                        : run.time(run.lastStep()) == Timing.nearest(Expressions.parse(time, List.of())));
        return whole ? Optional.of(Breach.of(model, property, run)) : Optional.empty();
    }
}
