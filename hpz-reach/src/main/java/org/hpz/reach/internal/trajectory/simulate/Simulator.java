package org.hpz.reach.internal.trajectory.simulate;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Confirmation;
import org.hpz.reach.Counterexample;
import org.hpz.reach.Trajectory;
import org.hpz.reach.internal.model.Lowering;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.OutputFunction;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.exact.ExactEvaluator;
import org.hpz.reach.internal.trajectory.region.RoundingRule;
import org.hpz.reach.internal.trajectory.replay.Counterexamples;
import org.hpz.reach.internal.trajectory.replay.RecordedTrajectory;
import org.hpz.reach.internal.trajectory.replay.TimedCounterexamples;
import org.hpz.reach.internal.trajectory.replay.TimedTrace;
import org.hpz.reach.internal.trajectory.replay.Trace;
import org.hpz.reach.internal.trajectory.tape.Tape;
import org.jspecify.annotations.Nullable;

/** Makes the trajectories that users see. Threads may share it. */
public final class Simulator {
    /** Keeps one chaotic run to about a second; its later steps are then plain floating point, and say so. */
    private static final long ALLOWANCE = 200_000;

    private final ModelData written;
    private final ModelData model;

    /** Made within the time limit of the first call, since compiling a large flow takes seconds. */
    private @Nullable Transition compiled;

    /** The choices with inputs that last for a step, and in continuous time what solves them. */
    private @Nullable ScenarioSpace spans;

    private @Nullable FlowSimulator flows;
    private @Nullable OutputFunction outputs;
    private @Nullable Tape outputTape;

    public Simulator(ModelData model) {
        this.written = model;
        this.model = Lowering.of(model);
    }

    private synchronized Trajectory asWritten(Trajectory run) {
        if (written.additions().isEmpty()) {
            return run;
        }
        if (outputs == null || outputTape == null) {
            outputs = new OutputFunction(written);
            outputTape = new Tape(outputs.program(), true);
        }
        return new WrittenTrajectory(run, outputs, outputTape);
    }

    private synchronized Transition transition() {
        if (compiled == null) {
            compiled = new Transition(model);
        }
        return compiled;
    }

    /** Replays a counterexample to the property of this name, as {@link Counterexamples#check} does. */
    public Confirmation replay(String property, Counterexample counterexample, Budget budget) {
        if (model.isContinuous()) {
            TimedCounterexamples.Finding found =
                    TimedCounterexamples.check(model, this::transition, property, counterexample, budget);
            TimedTrace trace = found.admitted();
            Trajectory nothing = new RecordedTrajectory(model);
            Trajectory run = trace == null
                    ? nothing
                    : Overtime.attempt(Overtime.withGrace(budget), () -> flows().run(trace, true, budget), nothing);
            return new Confirmation(found.status(), found.reason(), run);
        }
        Confirmation found = Counterexamples.check(model, this::transition, property, counterexample, budget);
        return new Confirmation(found.status(), found.reason(), asWritten(found.trajectory()));
    }

    /** Returns the run of a counterexample for a table or a picture. It checks nothing, and in continuous time validates nothing. */
    public Trajectory follow(Counterexample counterexample, Budget budget) {
        Supplier<Trajectory> run = model.isContinuous()
                ? () -> flows().run(TimedCounterexamples.read(model, counterexample), false, budget)
                : () -> asWritten(
                        RecordedTrajectory.whole(transition(), Counterexamples.read(model, counterexample), budget));
        return Overtime.attempt(budget, run, new RecordedTrajectory(model));
    }

    /** Returns a run of the seed 0 for a picture. In continuous time it validates nothing. */
    public Trajectory sketch(int index, Budget budget) {
        Expr end = model.isContinuous() ? model.time().instant(model.steps()) : null;
        return end == null
                ? sample(0, index, budget)
                : followed(
                        () -> drawn(spans(), 0, index, budget),
                        trace -> flows().run(TimedTrace.of(model, trace, end), false, budget),
                        budget);
    }

    private @Nullable Trace drawn(ScenarioSpace space, long seed, int index, Budget budget) {
        Scenario scenario = space.blank();
        ScenarioSampler.draw(space, required(space.centre()), seed, index, scenario);
        return space.exact(scenario, scenario.copy(), model.steps(), RoundingRule.FAITHFUL, Overtime.withGrace(budget));
    }

    /** Returns a sampled run in which some values are the user's, and says which of these lie outside the model's sets. */
    public Trajectory sample(long seed, int index, FixedChoices fixed, Consumer<String> warnings, Budget budget) {
        Supplier<@Nullable Trace> choice = () -> {
            Trace sampled = drawn(spans(), seed, index, budget);
            Trace trace = sampled == null ? null : fixed.in(sampled, model);
            if (trace != null) {
                fixed.outside(trace, model).forEach(warnings);
            }
            return trace;
        };
        return model.isContinuous()
                ? solve(choice, budget)
                : asWritten(followed(choice, trace -> follow(trace, budget), budget));
    }

    /** A decimal means that real number, which floating point would not start from. */
    private Trajectory follow(Trace trace, Budget budget) {
        UnrolledModel unrolled = new UnrolledModel(transition(), ScenarioSpace.unbounded(model, trace.steps()));
        Rollout run = new Rollout(unrolled);
        ExactEvaluator evaluator = new ExactEvaluator(ExactEvaluator.USUAL_PRECISION);
        for (int block = 0; block <= trace.steps(); block++) {
            List<Expr> values = block == 0 ? trace.start() : trace.inputs().get(block - 1);
            for (int i = 0; i < values.size(); i++) {
                run.scenario.z[unrolled.space.offset(block) + i] =
                        evaluator.value(values.get(i)).nearest();
            }
        }
        Arrays.setAll(
                run.scenario.modes, step -> step < trace.steps() ? trace.modes().get(step) : -1);
        return record(unrolled, run, trace, budget);
    }

    /** Returns one run of the sequence that a seed fixes. */
    public Trajectory sample(long seed, int index, Budget budget) {
        if (model.isContinuous()) {
            return solve(() -> drawn(spans(), seed, index, budget), budget);
        }
        return simulate(
                () -> UnrolledModel.of(transition(), model.steps()),
                (unrolled, run) -> {
                    ScenarioSampler.draw(unrolled.space, required(unrolled.centre), seed, index, run.scenario);
                    Survival.prolong(unrolled, run, model.steps(), 31 * seed + index);
                },
                budget);
    }

    private Scenario required(@Nullable Scenario centre) {
        if (centre == null) {
            throw new InputException(
                    model.source(), 0, "found no point of the initial set or of an input set; it may be empty");
        }
        return centre;
    }

    private synchronized ScenarioSpace spans() {
        if (spans == null) {
            spans = ScenarioSpace.of(model, model.steps());
        }
        return spans;
    }

    private synchronized FlowSimulator flows() {
        if (flows == null) {
            flows = new FlowSimulator(transition(), spans());
        }
        return flows;
    }

    private Trajectory solve(Supplier<@Nullable Trace> choice, Budget budget) {
        return followed(choice, trace -> flows().run(trace, budget), budget);
    }

    private Trajectory followed(Supplier<@Nullable Trace> choice, Function<Trace, Trajectory> follower, Budget budget) {
        RecordedTrajectory nothing = new RecordedTrajectory(model);
        Trajectory run = Overtime.attempt(
                Overtime.withGrace(budget),
                () -> {
                    Trace trace = choice.get();
                    return trace == null ? nothing : follower.apply(trace);
                },
                nothing);
        nothing.warn(
                budget.isExpired()
                        ? "time ran out before step 0"
                        : "found no exact point of the initial set or of an input set");
        return run;
    }

    private static List<Expr> constants(double[]... groups) {
        return Arrays.stream(groups)
                .flatMapToDouble(Arrays::stream)
                .mapToObj(value -> Expr.number(new BigDecimal(value)))
                .toList();
    }

    /**
     * Returns the run from these values, which need not lie in the model's sets.
     *
     * @throws InputException if their sizes do not fit the model, or one is not finite
     */
    public Trajectory follow(double[] initial, double[] parameters, double[][] inputs, Budget budget) {

        check(initial, written.states(), "the initial state", "states");
        check(parameters, model.parameters(), "the array of parameters", "unknown parameters");
        for (int step = 0; step < inputs.length; step++) {
            check(inputs[step], model.inputs(), "the input of step " + step, "inputs");
        }
        int steps = inputs.length == 0 && model.inputs().isEmpty() ? model.steps() : inputs.length;
        if (model.isContinuous()) {
            List<List<Expr>> rows = inputs.length == 0
                    ? Collections.nCopies(steps, List.of())
                    : Arrays.stream(inputs).map(Simulator::constants).toList();
            return solve(
                    () -> new Trace(constants(initial, parameters), rows, Collections.nCopies(steps, -1), false),
                    budget);
        }
        return simulate(
                () -> new UnrolledModel(transition(), ScenarioSpace.unbounded(model, steps)),
                (unrolled, run) -> {
                    Scenario scenario = run.scenario;
                    System.arraycopy(initial, 0, scenario.z, 0, initial.length);
                    System.arraycopy(parameters, 0, scenario.z, model.states().size(), parameters.length);
                    for (int step = 0; step < inputs.length; step++) {
                        System.arraycopy(
                                inputs[step], 0, scenario.z, unrolled.space.offset(step + 1), inputs[step].length);
                    }
                },
                budget);
    }

    private static void check(double[] values, List<String> names, String what, String kind) {
        if (values.length != names.size()) {
            throw new InputException(what + " has length " + values.length + ", but the model has "
                    + (names.isEmpty() ? "no " + kind : "the " + kind + " " + Suggestions.list(names)));
        }
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new InputException(what + " has " + values[i] + " for " + names.get(i) + ", but must be finite");
            }
        }
    }

    private Trajectory simulate(
            Supplier<UnrolledModel> preparation, BiConsumer<UnrolledModel, Rollout> choice, Budget budget) {
        RecordedTrajectory nothing = new RecordedTrajectory(model);
        nothing.warn("time ran out before step 0");
        return asWritten(Overtime.attempt(
                Overtime.withGrace(budget),
                () -> {
                    UnrolledModel unrolled = preparation.get();
                    Rollout run = new Rollout(unrolled);
                    try {
                        choice.accept(unrolled, run);
                        return record(unrolled, run, null, budget);
                    } catch (Overtime.Expired late) {
                        RecordedTrajectory log = new RecordedTrajectory(model);
                        run.appendTo(log);
                        log.warn("time ran out at step " + run.reached()
                                + ", and rounding may have carried it away from the real one");
                        return log;
                    }
                },
                nothing));
    }

    /** Runs a scenario in floating point, and again in rigorous arithmetic if rounding may have mattered or its exact values are given. */
    private RecordedTrajectory record(UnrolledModel unrolled, Rollout run, @Nullable Trace given, Budget budget) {
        run.simulate(unrolled.steps());
        RecordedTrajectory log = new RecordedTrajectory(model);
        boolean sure = !run.stopped() && new RolloutError(unrolled).isSure(run);
        if (!sure || given != null) {
            Trace trace = given != null
                    ? given
                    : new TraceBuilder(unrolled, budget).round(run.scenario, unrolled.steps(), RoundingRule.FAITHFUL);
            log = trace == null ? log : RecordedTrajectory.of(transition(), trace, ALLOWANCE, budget);
            if (log.lastStep() >= 0) {
                run.resume(log.lastStep(), log.lastPoint());
                run.extend(unrolled.steps());
            }
        }
        if (!sure && log.lastStep() < run.reached()) {
            log.warn("from step " + (log.lastStep() + 1) + " on, rounding may have carried it away from the real one");
        }
        run.appendTo(log);
        if (run.stopped()) {
            log.warn("step " + (run.reached() + 1)
                    + (run.dropped()
                            ? " breaks the assumption"
                            : run.overflowed()
                                    ? " overflows"
                                    : " has no mode or is undefined, at least in floating point"));
        }
        return log;
    }
}
