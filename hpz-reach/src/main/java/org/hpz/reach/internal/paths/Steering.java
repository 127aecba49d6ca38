package org.hpz.reach.internal.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.internal.program.Test;
import org.hpz.core.spi.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Moves a path as little as possible until its trajectory meets some comparisons, by Newton's method. This finds what
 * climbing cannot: narrow guards, equalities and poles.
 */
final class Steering {
    private static final int MAX_WALLS = 16;
    private static final int SWEEPS = 60;

    /** Distances from a wall, as shares of how far the gradient reaches over all paths. */
    private static final double CLOSE = 1e-5;

    private static final double HOPELESS = 3;

    private final Machine machine;
    private final Budget budget;
    private final Adjoint adjoint;
    private final @Nullable Robustness monitor;
    private final Run run;
    private final double[] gradient;
    private boolean closing;

    /** What a trajectory is to do. */
    interface Demand {
        /** Returns the last step to simulate. */
        int lastStep();

        /** Returns a comparison that stands in the way, or null if there is none to name. */
        @Nullable
        Wall unmet(Run run);
    }

    Steering(Machine machine, @Nullable Robustness monitor, Budget budget) {
        this.machine = machine;
        this.monitor = monitor;
        this.budget = budget;
        adjoint = new Adjoint(machine);
        run = new Run(machine);
        gradient = new double[machine.space.low.length];
    }

    /** Returns the run at which steering ended. */
    Run run() {
        return run;
    }

    /** Steers from a path, and returns whether nothing is left unmet. */
    boolean steer(Path from, Demand demand, int iterations) {
        return steer(from, demand, iterations, machine.space.low, machine.space.high);
    }

    /** Steers within narrower bounds. */
    boolean steer(Path from, Demand demand, int iterations, double[] low, double[] high) {
        List<Wall> walls = new ArrayList<>();
        run.path.set(from);
        closing = false;
        for (int i = 0; ; i++) {
            run.simulate(demand.lastStep());
            Wall wall = demand.unmet(run);
            if (wall == null) {
                return true;
            }
            remember(wall, walls);
            if (i == iterations || budget.isExpired() || !move(walls, demand.lastStep(), low, high)) {
                return false;
            }
        }
    }

    /** Returns whether the last steering ended right at a comparison, which exact numbers may meet. */
    boolean isClosing() {
        return closing;
    }

    /** Keeps one wall for each value. Two that only touch become an equality. */
    private static void remember(Wall unmet, List<Wall> walls) {
        Wall wall = unmet;
        for (int i = walls.size() - 1; i >= 0; i--) {
            Wall old = walls.get(i);
            if (old.step() == wall.step()
                    && old.owner() == wall.owner()
                    && old.sign().slot() == wall.sign().slot()) {
                int common = old.sign().signs() & wall.sign().signs();
                wall = common == Test.ZERO
                        ? new Wall(wall.step(), new Test.Sign(wall.sign().slot(), common), wall.owner(), wall.level())
                        : wall;
                walls.remove(i);
            }
        }
        if (walls.size() == MAX_WALLS) {
            walls.remove(0);
        }
        walls.add(wall);
    }

    private boolean move(List<Wall> walls, int last, double[] low, double[] high) {
        int size = machine.space.sizeUpTo(last);
        Path before = run.path.copy();
        Projection projection = new Projection(low, high, before.z, before.z, size);
        for (Wall wall : walls) {
            Arrays.fill(gradient, 0, size, 0);
            double value = wall.owner() == Wall.PROPERTY && monitor != null
                    ? monitor.linearise(run, wall, adjoint, gradient)
                    : adjoint.ofWall(run, wall, gradient);
            if (Double.isFinite(value)) {
                int direction = Tests.direction(wall.sign(), value);
                double reach = machine.space.reach(gradient, size);
                closing = Math.abs(value) <= CLOSE * reach;
                if (-direction * value > HOPELESS * reach) {
                    return false;
                }
                double clearance = wall.isEquality() ? 0 : Wall.CLEARANCE * reach;
                projection.require(direction * value - clearance, direction, gradient, wall.isEquality());
            }
        }
        System.arraycopy(projection.solve(SWEEPS), 0, run.path.z, 0, size);
        machine.space.settle(run.path, last, before);
        return !Arrays.equals(run.path.z, before.z);
    }

    /** Returns the comparison of the guards that keeps a test from holding at the run's loaded step, or null. */
    private static @Nullable Wall obstacle(Test test, Run run, int step) {
        Test.Sign sign = Tests.decide(test, run.values) == Tests.FAILS ? Tests.critical(test, run.values) : null;
        return sign == null ? null : new Wall(step, sign, Wall.GUARDS);
    }

    /** Returns the demand to meet one comparison of the dynamics. */
    Demand meet(Wall wall) {
        return new Demand() {
            @Override
            public int lastStep() {
                return wall.step() + 1;
            }

            @Override
            public @Nullable Wall unmet(Run run) {
                if (run.attempted() <= wall.step()) {
                    return wall;
                }
                run.load(wall.step());
                double value = run.values[wall.sign().slot()] - wall.level();
                return (Tests.signOf(value) & wall.sign().signs()) != 0 ? null : wall;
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
            public @Nullable Wall unmet(Run run) {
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
            public @Nullable Wall unmet(Run run) {
                int steps = Math.min(modes.length, run.attempted());
                for (int step = 0; step < steps; step++) {
                    if (modes[step] >= 0 && modes[step] < machine.guards.length && run.taken[step] != modes[step]) {
                        run.load(step);
                        return obstacle(machine.guards[modes[step]], run, step);
                    }
                }
                return null;
            }
        };
    }

    /** Returns the path nearest to a hint, steered into the hint's modes if that succeeds. */
    Path follow(Hint hint, Path base, int lastStep) {
        Path path = machine.space.locate(hint, base);
        int steps = Math.min(lastStep, hint.modes().length);
        boolean steered = machine.guards.length > 1 && steps > 0 && steer(path, modes(hint.modes(), steps), 8);
        return steered ? run.path.copy() : path;
    }
}
