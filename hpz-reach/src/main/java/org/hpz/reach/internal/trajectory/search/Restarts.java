package org.hpz.reach.internal.trajectory.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.ScenarioSpace;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.hpz.reach.internal.trajectory.tape.Doubles;
import org.hpz.reach.internal.trajectory.tape.PointConditions;
import org.jspecify.annotations.Nullable;

/** Makes new starting points for a climb that is stuck at a guard. */
final class Restarts {
    private static final int NEWTON_STEPS = 5;

    private final UnrolledModel unrolled;
    private final ScenarioSpace space;
    private final NewtonSearch newton;
    private final SplittableRandom random;

    Restarts(UnrolledModel unrolled, NewtonSearch newton, SplittableRandom random) {
        this.random = random;
        this.unrolled = unrolled;
        this.space = unrolled.space;
        this.newton = newton;
    }

    /** Returns a scenario that lies just beyond a constraint, or null if none was found. */
    @Nullable
    Scenario across(Scenario from, PathConstraint constraint) {
        PathConstraint opposite = new PathConstraint(
                constraint.step(), (Test.Sign) constraint.sign().negate(), constraint.owner());
        return newton.steer(from, newton.meet(opposite), NEWTON_STEPS)
                ? newton.run().scenario.copy()
                : null;
    }

    /**
     * Returns at most so many comparisons that a scenario comes near: those known to hold it back, and those by which a
     * change of mode would come a step sooner or later.
     */
    List<PathConstraint> nearConstraints(Scenario scenario, int last, List<PathConstraint> known, int count) {
        Rollout run = newton.run();
        run.scenario.set(scenario);
        run.simulate(last);
        List<Integer> steps = new ArrayList<>();
        for (int step = 0; step < run.reached() && unrolled.guards.length > 1; step++) {
            if (step == 0
                    || step == run.reached() - 1
                    || run.taken[step] != run.taken[step - 1]
                    || run.taken[step] != run.taken[step + 1]) {
                steps.add(step);
            }
        }
        List<PathConstraint> constraints =
                new ArrayList<>(known.subList(Math.max(0, known.size() - (count + 1) / 2), known.size()));
        while (constraints.size() < count && !steps.isEmpty()) {
            int step = steps.remove(random.nextInt(steps.size()));
            run.load(step);
            Test.Sign sign = PointConditions.critical(unrolled.guards[run.taken[step]], run.values);
            if (sign != null) {
                constraints.add(new PathConstraint(step, sign, PathConstraint.GUARDS));
            }
        }
        return constraints;
    }

    /**
     * Returns a scenario with the same modes from the opposite side of the initial set, or null if none was found. A
     * guard that curves can have a maximum at each of its ends.
     */
    @Nullable
    Scenario mirrored(Scenario from, int last) {
        Rollout run = newton.run();
        run.scenario.set(from);
        run.simulate(last);
        int[] modes = Arrays.copyOf(run.taken, Math.max(0, run.reached()));
        Scenario scenario = from.copy();
        for (int i = 0; i < space.sizeUpTo(0); i++) {
            scenario.z[i] = space.region(0).isDiscrete(i)
                    ? from.z[i]
                    : Doubles.clamp(space.low[i] + space.high[i] - from.z[i], space.low[i], space.high[i]);
        }
        space.settle(scenario, 0, from);
        return newton.steer(scenario, newton.modes(modes, last), 2 * NEWTON_STEPS) ? run.scenario.copy() : null;
    }
}
