package org.hpz.reach.internal.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hpz.core.internal.program.Test;
import org.jspecify.annotations.Nullable;

/** Makes new starting points for a climb that is stuck on a local maximum. */
final class Restarts {
    private static final int NEWTON_STEPS = 5;

    private final Machine machine;
    private final Space space;
    private final Steering steering;
    private final SplittableRandom random;

    Restarts(Machine machine, Steering steering, SplittableRandom random) {
        this.random = random;
        this.machine = machine;
        this.space = machine.space;
        this.steering = steering;
    }

    /** Returns a path that lies just beyond a wall, or null if none was found. */
    @Nullable
    Path across(Path from, Wall wall) {
        Wall opposite = new Wall(wall.step(), (Test.Sign) wall.sign().negate(), wall.owner());
        return steering.steer(from, steering.meet(opposite), NEWTON_STEPS)
                ? steering.run().path.copy()
                : null;
    }

    /**
     * Returns at most so many comparisons that a path comes near: those known to hold it back, and those by which a change
     * of mode would come a step sooner or later.
     */
    List<Wall> nearWalls(Path path, int last, List<Wall> known, int count) {
        Run run = steering.run();
        run.path.set(path);
        run.simulate(last);
        List<Integer> steps = new ArrayList<>();
        for (int step = 0; step < run.reached() && machine.guards.length > 1; step++) {
            if (step == 0
                    || step == run.reached() - 1
                    || run.taken[step] != run.taken[step - 1]
                    || run.taken[step] != run.taken[step + 1]) {
                steps.add(step);
            }
        }
        List<Wall> walls = new ArrayList<>(known.subList(Math.max(0, known.size() - (count + 1) / 2), known.size()));
        while (walls.size() < count && !steps.isEmpty()) {
            int step = steps.remove(random.nextInt(steps.size()));
            run.load(step);
            Test.Sign sign = Tests.critical(machine.guards[run.taken[step]], run.values);
            if (sign != null) {
                walls.add(new Wall(step, sign, Wall.GUARDS));
            }
        }
        return walls;
    }

    /** Returns a path that differs in a random share of the choices, by a random amount. */
    Path shaken(Path from, int last) {
        Path path = space.blank();
        Sampler.draw(space, from, random.nextLong(), 2 + random.nextInt(1 << 20), path);
        double amount = Math.pow(0.01, random.nextDouble());
        double kept = random.nextDouble();
        for (int block = 0; block <= space.steps; block++) {
            Region region = space.region(block);
            for (int i = 0, at = space.offset(block); i < region.size(); i++, at++) {
                if (block > last || (region.isDiscrete(i) && random.nextDouble() < kept)) {
                    path.z[at] = from.z[at];
                } else if (!region.isDiscrete(i)) {
                    path.z[at] = Doubles.clamp(
                            from.z[at] + amount * (path.z[at] - from.z[at]), space.low[at], space.high[at]);
                }
            }
        }
        for (int step = 0; step < path.modes.length; step++) {
            path.modes[step] = random.nextDouble() < amount ? path.modes[step] : from.modes[step];
        }
        space.settle(path, last, from);
        return path;
    }

    Path fresh(Path fallback) {
        Path path = space.blank();
        Sampler.draw(space, fallback, random.nextLong(), 1 + random.nextInt(1 << 20), path);
        return path;
    }

    /**
     * Returns a path with the same modes from the opposite side of the initial set, or null if none was found. A guard that
     * curves can have a maximum at each of its ends.
     */
    @Nullable
    Path mirrored(Path from, int last) {
        Run run = steering.run();
        run.path.set(from);
        run.simulate(last);
        int[] modes = Arrays.copyOf(run.taken, Math.max(0, run.reached()));
        Path path = from.copy();
        for (int i = 0; i < space.sizeUpTo(0); i++) {
            path.z[i] = space.region(0).isDiscrete(i)
                    ? from.z[i]
                    : Doubles.clamp(space.low[i] + space.high[i] - from.z[i], space.low[i], space.high[i]);
        }
        space.settle(path, 0, from);
        return steering.steer(path, steering.modes(modes, last), 2 * NEWTON_STEPS) ? run.path.copy() : null;
    }
}
