package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Test;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Chances;
import org.hpz.reach.internal.model.ChanceData;
import org.hpz.reach.internal.model.Law;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.monitor.Monitor;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.hpz.reach.internal.trajectory.tape.PointConditions;
import org.hpz.reach.internal.trajectory.tape.Tape;
import org.jspecify.annotations.Nullable;

/** Estimates a chance from seeded trajectories in floating point. What has no law is drawn from all over its set. */
final class MonteCarlo {
    private static final int SAMPLES = 40_000;
    private static final int LEAST_SAMPLES = 100;

    /** The nominal work of all samples. */
    private static final long WORK = 300_000_000;

    private static final double CONFIDENCE = 0.99;

    /** The normal quantile of that confidence. */
    private static final double QUANTILE = 2.5758293035489;

    private final WatchedStep system;
    private final Program conditions;
    private final List<Test> tests = new ArrayList<>();
    private final ModelData model;
    private final UnrolledModel unrolled;
    private final Tape watch;
    private final int[] schedule;
    private final double[] values;
    private final double[] watched;
    private final SplittableRandom random = new SplittableRandom(0);

    MonteCarlo(WatchedStep system) {
        this.system = system;
        model = system.transition.model();
        unrolled = UnrolledModel.of(system.transition, system.last);
        ProgramBuilder builder = new ProgramBuilder(model.variables());
        system.edges.forEach(edge -> tests.add(builder.add(edge.when())));
        conditions = builder.build();
        watch = new Tape(conditions, true);
        schedule = watch.schedule(tests);
        values = new double[unrolled.tape.size()];
        watched = new double[watch.size()];
    }

    /** Returns the share of the samples that hold, with Wilson's interval, or null if there are none. */
    Chances.@Nullable Sampled estimate(Budget budget) {
        Scenario centre = unrolled.centre;
        long wanted = Math.max(LEAST_SAMPLES, Math.min(SAMPLES, WORK / (unrolled.stepWork * (system.last + 1))));
        Scenario scenario = unrolled.space.blank();
        int count = 0;
        int held = 0;
        for (; centre != null && count < wanted && !budget.isExpired(); count++) {
            unrolled.space.draw(scenario, centre, 0, 0, 1, random);
            Monitor.Outcome outcome = follow(scenario);
            if (outcome == null) {
                return null;
            }
            held += outcome == Monitor.Outcome.SATISFIED ? 1 : 0;
        }
        if (count == 0) {
            return null;
        }
        double share = (double) held / count;
        double prior = QUANTILE * QUANTILE / count;
        double middle = (share + prior / 2) / (1 + prior);
        double radius = Math.sqrt(prior * share * (1 - share) + prior * prior / 4) / (1 + prior);
        Interval interval = Interval.of(Math.max(0, middle - radius), Math.min(1, middle + radius))
                .hull(Interval.point(share));
        return new ChanceData.Tally(share, interval, CONFIDENCE, count);
    }

    /** Returns null if the trajectory overflows. */
    private Monitor.@Nullable Outcome follow(Scenario scenario) {
        unrolled.space.region(0).values(scenario.z, 0, values, 0);
        double[] next = new double[unrolled.states];
        for (int step = 0; ; step++) {
            values[model.stepVariable()] = step;
            System.arraycopy(values, 0, watched, 0, model.variables());
            watch.evaluate(schedule, watched);
            for (int i = 0; i < system.edges.size(); i++) {
                int truth = system.edges.get(i).isOpenAt(step)
                        ? PointConditions.decide(tests.get(i), watched)
                        : PointConditions.FAILS;
                if (truth == PointConditions.UNDEFINED) {
                    return fault(step, "the property is undefined", conditions, watched);
                }
                if (truth == PointConditions.HOLDS) {
                    return system.edges.get(i).outcome();
                }
            }
            if (step == system.last) {
                return Monitor.Outcome.SATISFIED;
            }
            unrolled.space.region(step + 1).values(scenario.z, unrolled.space.offset(step + 1), values, system.carried);
            for (int input : system.drawn) {
                values[system.carried + input] = draw(system.law(input));
            }
            int mode = mode();
            if (mode < 0) {
                return fault(step, "no mode is open", system.transition.program(), values);
            }
            unrolled.tape.evaluate(unrolled.modeSchedule[mode], values);
            for (int i = 0; i < next.length; i++) {
                next[i] = values[unrolled.next[mode][i]];
                if (!Double.isFinite(next[i])) {
                    return fault(
                            step,
                            "the next " + model.states().get(i) + " is undefined",
                            system.transition.program(),
                            values);
                }
            }
            System.arraycopy(next, 0, values, 0, next.length);
        }
    }

    private int mode() {
        unrolled.tape.evaluate(unrolled.guardSchedule, values);
        int chosen = -1;
        int open = 0;
        for (int mode = 0; mode < unrolled.guards.length; mode++) {
            if (PointConditions.decide(unrolled.guards[mode], values) == PointConditions.HOLDS) {
                open++;
                chosen = open == 1 || random.nextInt(open) == 0 ? mode : chosen;
            }
        }
        return chosen;
    }

    /** Throws the model's error, unless the cause is an overflow. */
    private Monitor.@Nullable Outcome fault(int step, String what, Program program, double[] slots) {
        if (Arrays.stream(slots).anyMatch(Double::isInfinite)) {
            return null;
        }
        List<String> state = IntStream.range(0, model.shown())
                .mapToObj(i -> model.states().get(i) + " = " + (float) values[i])
                .toList();
        String cause = IntStream.range(program.inputs(), slots.length)
                .filter(slot -> Double.isNaN(slots[slot]))
                .mapToObj(slot -> ", since " + program.node(slot).source() + " has no value")
                .findFirst()
                .orElse("");
        throw new InputException(
                model.source(),
                0,
                "at step " + step + " of a sampled trajectory, where " + String.join(", ", state) + ", " + what
                        + cause);
    }

    private double draw(Law law) {
        if (law instanceof Law.Normal normal) {
            return normal.mean().midpoint() + normal.deviation().midpoint() * random.nextGaussian();
        }
        double share = random.nextDouble();
        if (law instanceof Law.Uniform uniform) {
            return uniform.low().midpoint() * (1 - share) + uniform.high().midpoint() * share;
        }
        Law.Weighted weighted = (Law.Weighted) law;
        int index = 0;
        while (index + 1 < weighted.values().size()
                && share >= weighted.chances().get(index).midpoint()) {
            share -= weighted.chances().get(index++).midpoint();
        }
        return weighted.values().get(index).midpoint();
    }
}
