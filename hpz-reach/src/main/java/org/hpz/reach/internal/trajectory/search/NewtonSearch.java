package org.hpz.reach.internal.trajectory.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.internal.program.Test;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.trajectory.Hint;
import org.hpz.reach.internal.trajectory.region.BoxProjection;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.hpz.reach.internal.trajectory.tape.PointConditions;
import org.jspecify.annotations.Nullable;

/**
 * Moves a scenario as little as possible until its trajectory meets some comparisons, by Newton's method. This finds what
 * climbing cannot: narrow guards, equalities and poles.
 */
final class NewtonSearch {
    private static final int MAX_CONSTRAINTS = 16;
    private static final int SWEEPS = 60;

    /** Distances from a constraint, as shares of how far the gradient reaches over all scenarios. */
    private static final double CLOSE = 1e-5;

    private static final double HOPELESS = 3;

    private final UnrolledModel unrolled;
    private final Budget budget;
    private final Adjoint adjoint;
    private final @Nullable Robustness robustness;
    private final Rollout run;
    private final double[] gradient;
    private boolean closing;

    /** What a trajectory is to do. */
    interface Demand {
        /** Returns the last step to simulate. */
        int lastStep();

        /** Returns a comparison that stands in the way, or null if there is none to name. */
        @Nullable
        PathConstraint unmet(Rollout run);
    }

    NewtonSearch(UnrolledModel unrolled, @Nullable Robustness robustness, Budget budget) {
        this.unrolled = unrolled;
        this.robustness = robustness;
        this.budget = budget;
        adjoint = new Adjoint(unrolled);
        run = new Rollout(unrolled);
        gradient = new double[unrolled.space.low.length];
    }

    /** Returns the run at which steering ended. */
    Rollout run() {
        return run;
    }

    /** Steers from a scenario, and returns whether nothing is left unmet. */
    boolean steer(Scenario from, Demand demand, int iterations) {
        return steer(from, demand, iterations, unrolled.space.low, unrolled.space.high);
    }

    /** Steers within narrower bounds. */
    boolean steer(Scenario from, Demand demand, int iterations, double[] low, double[] high) {
        List<PathConstraint> constraints = new ArrayList<>();
        run.scenario.set(from);
        closing = false;
        for (int i = 0; ; i++) {
            run.simulate(demand.lastStep());
            PathConstraint constraint = demand.unmet(run);
            if (constraint == null) {
                return true;
            }
            remember(constraint, constraints);
            if (i == iterations || budget.isExpired() || !move(constraints, demand.lastStep(), low, high)) {
                return false;
            }
        }
    }

    /** Returns whether the last steering ended right at a comparison, which exact numbers may meet. */
    boolean isClosing() {
        return closing;
    }

    /** Keeps one constraint for each value. Two that only touch become an equality. */
    private static void remember(PathConstraint unmet, List<PathConstraint> constraints) {
        PathConstraint constraint = unmet;
        for (int i = constraints.size() - 1; i >= 0; i--) {
            PathConstraint old = constraints.get(i);
            if (old.step() == constraint.step()
                    && old.owner() == constraint.owner()
                    && old.sign().slot() == constraint.sign().slot()) {
                int common = old.sign().signs() & constraint.sign().signs();
                constraint = common == Test.ZERO
                        ? new PathConstraint(
                                constraint.step(),
                                new Test.Sign(constraint.sign().slot(), common),
                                constraint.owner(),
                                constraint.level())
                        : constraint;
                constraints.remove(i);
            }
        }
        if (constraints.size() == MAX_CONSTRAINTS) {
            constraints.remove(0);
        }
        constraints.add(constraint);
    }

    private boolean move(List<PathConstraint> constraints, int last, double[] low, double[] high) {
        int size = unrolled.space.sizeUpTo(last);
        Scenario before = run.scenario.copy();
        BoxProjection projection = new BoxProjection(low, high, before.z, before.z, size);
        for (PathConstraint constraint : constraints) {
            Arrays.fill(gradient, 0, size, 0);
            double value = constraint.owner() == PathConstraint.PROPERTY && robustness != null
                    ? robustness.linearise(run, constraint, adjoint, gradient)
                    : adjoint.ofConstraint(run, constraint, gradient);
            if (Double.isFinite(value)) {
                int direction = PointConditions.direction(constraint.sign(), value);
                double reach = unrolled.space.reach(gradient, size);
                closing = Math.abs(value) <= CLOSE * reach;
                if (-direction * value > HOPELESS * reach) {
                    return false;
                }
                double clearance = constraint.isEquality() ? 0 : PathConstraint.CLEARANCE * reach;
                projection.require(direction * value - clearance, direction, gradient, constraint.isEquality());
            }
        }
        System.arraycopy(projection.solve(SWEEPS), 0, run.scenario.z, 0, size);
        unrolled.space.settle(run.scenario, last, before);
        return !Arrays.equals(run.scenario.z, before.z);
    }

    /** Returns the comparison of the guards that keeps a test from holding at the run's loaded step, or null. */
    private static @Nullable PathConstraint obstacle(Test test, Rollout run, int step) {
        Test.Sign sign = PointConditions.decide(test, run.values) == PointConditions.FAILS
                ? PointConditions.critical(test, run.values)
                : null;
        return sign == null ? null : new PathConstraint(step, sign, PathConstraint.GUARDS);
    }

    /** Returns the demand to meet one comparison of the dynamics. */
    Demand meet(PathConstraint constraint) {
        return new Demand() {
            @Override
            public int lastStep() {
                return constraint.step() + 1;
            }

            @Override
            public @Nullable PathConstraint unmet(Rollout run) {
                if (run.attempted() <= constraint.step()) {
                    return constraint;
                }
                run.load(constraint.step());
                double value = run.values[constraint.sign().slot()] - constraint.level();
                return (PointConditions.signOf(value) & constraint.sign().signs()) != 0 ? null : constraint;
            }
        };
    }

    /** Returns the demand that a test of the guards' slots holds at a step. */
    Demand meet(Test test, int step) {
        return new Demand() {
            @Override
            public int lastStep() {
                return step + 1;
            }

            @Override
            public @Nullable PathConstraint unmet(Rollout run) {
                if (run.attempted() <= step) {
                    return null;
                }
                run.load(step);
                return obstacle(test, run, step);
            }
        };
    }

    /** Returns the demand to take these modes at the first steps, where -1 stands for any. */
    Demand modes(int[] modes, int lastStep) {
        return new Demand() {
            @Override
            public int lastStep() {
                return lastStep;
            }

            @Override
            public @Nullable PathConstraint unmet(Rollout run) {
                int steps = Math.min(modes.length, run.attempted());
                for (int step = 0; step < steps; step++) {
                    if (modes[step] >= 0 && modes[step] < unrolled.guards.length && run.taken[step] != modes[step]) {
                        run.load(step);
                        return obstacle(unrolled.guards[modes[step]], run, step);
                    }
                }
                return null;
            }
        };
    }

    /** Returns the scenario nearest to a hint, steered into the hint's modes if that succeeds. */
    Scenario follow(Hint hint, Scenario base, int lastStep) {
        Scenario scenario = unrolled.space.locate(hint, base);
        int steps = Math.min(lastStep, hint.modes().length);
        boolean steered = unrolled.transition.isGuarded()
                && unrolled.flow == null
                && steps > 0
                && steer(scenario, modes(hint.modes(), steps), 8);
        return steered ? run.scenario.copy() : scenario;
    }
}
