package org.hpz.reach.internal.paths;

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

    Restarts(Machine machine, Steering steering) {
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

    /** Returns a path on which one change of mode comes a step sooner or later, or null if none was found. */
    @Nullable
    Path retimed(Path from, int last, SplittableRandom random) {
        Run run = steering.run();
        run.path.set(from);
        run.simulate(last);
        int chosen = -1;
        for (int step = 0, changes = 0; step < run.reached(); step++) {
            boolean change = step == 0 || step == last - 1 || run.taken[step] != run.taken[step - 1];
            chosen = change && random.nextInt(++changes) == 0 ? step : chosen;
        }
        if (chosen < 0) {
            return null;
        }
        int step = Math.max(0, chosen - random.nextInt(2));
        run.load(step);
        Test.Sign sign = Tests.critical(machine.guards[run.taken[step]], run.values);
        return sign == null ? null : across(from, new Wall(step, sign, Wall.GUARDS));
    }

    /** Returns a path that differs in a random share of the choices, by a random amount. */
    Path shaken(Path from, int last, SplittableRandom random) {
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

    Path fresh(Path fallback, SplittableRandom random) {
        Path path = space.blank();
        Sampler.draw(space, fallback, random.nextLong(), 1 + random.nextInt(1 << 20), path);
        return path;
    }

    /**
     * Returns a path of one of these kinds, in turn.
     *
     * @param walls the guards that held the climb to {@code best} back
     */
    Path next(int turn, Path best, List<Wall> walls, int last, SplittableRandom random) {
        Path path = null;
        if (turn % 4 == 0 && !walls.isEmpty()) {
            path = across(best, walls.get(random.nextInt(walls.size())));
        } else if (turn % 2 == 0 && machine.guards.length > 1) {
            path = retimed(best, last, random);
        }
        return path != null ? path : turn % 4 == 3 || turn % 8 == 2 ? shaken(best, last, random) : fresh(best, random);
    }
}
