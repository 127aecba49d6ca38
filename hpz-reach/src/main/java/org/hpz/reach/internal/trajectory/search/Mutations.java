package org.hpz.reach.internal.trajectory.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hpz.reach.internal.trajectory.region.Region;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.ScenarioSpace;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.hpz.reach.internal.trajectory.tape.Doubles;

/** Changes scenarios at random, in the ways that tend to move the switches of a trajectory. */
final class Mutations {
    /** The chance of one more change. Often a change only gains together with another that makes up for it. */
    private static final double AGAIN = 0.35;

    /** The start has few coordinates but much effect, so it gets this share of the changes. */
    private static final double START = 0.2;

    /** The chance that a new value is a bound, since extreme trajectories take most coordinates there. */
    private static final double AT_BOUND = 0.8;

    /** The least scale of a nudge, as a share of a coordinate's range. Finer work is left to the gradient. */
    private static final double FINEST = 1e-3;

    private final ScenarioSpace space;
    private final int modes;
    private final SplittableRandom random;

    Mutations(UnrolledModel unrolled, SplittableRandom random) {
        this.space = unrolled.space;
        this.modes = unrolled.guards.length;
        this.random = random;
    }

    /**
     * Changes what a scenario does before a step, and returns the first block that may differ. Blocks that are no boxes
     * still have to settle.
     *
     * @param overlapping whether the preferred modes matter
     */
    int mutate(Scenario scenario, int last, boolean overlapping) {
        int first = last;
        do {
            first = Math.min(first, mutateOnce(scenario, last, overlapping));
        } while (random.nextDouble() < AGAIN);
        return first;
    }

    private int mutateOnce(Scenario scenario, int last, boolean overlapping) {
        boolean inputs = space.sizeUpTo(last) > space.sizeUpTo(0);
        if (last == 0 || !(inputs || overlapping) || random.nextDouble() < START) {
            changeRun(scenario, 0, 0);
            return 0;
        }
        int block = 1 + random.nextInt(last);
        // The cube makes most runs short, and leaves some that reach to the end.
        double share = random.nextDouble();
        int end = Math.min(last, block + 1 + (int) (last * share * share * share));
        if (overlapping && (!inputs || random.nextBoolean())) {
            Arrays.fill(scenario.modes, block - 1, random.nextBoolean() ? block : end, random.nextInt(modes));
            return block;
        }
        switch (random.nextInt(5)) {
            case 0 -> changeRun(scenario, block, block);
            case 1 -> shift(scenario, block - 1, random.nextBoolean() ? last : end, random.nextBoolean() ? 1 : -1);
            case 2 -> {
                return moveEdge(scenario, block, last);
            }
            default -> changeRun(scenario, block, end);
        }
        return block;
    }

    /** Sets one coordinate to one value, or nudges it by one amount, in all blocks from the first to the last. */
    private void changeRun(Scenario scenario, int first, int last) {
        Region region = space.region(first);
        int coordinate = movable(region);
        if (coordinate < 0) {
            return;
        }
        double low = region.low(coordinate);
        double high = region.high(coordinate);
        double now = scenario.z[space.offset(first) + coordinate];
        boolean nudged = !region.isDiscrete(coordinate) && random.nextBoolean();
        double change = nudged ? nudge(now, low, high) : otherValue(now, low, high, region.isDiscrete(coordinate));
        for (int block = first; block <= last && space.region(block).equals(region); block++) {
            int at = space.offset(block) + coordinate;
            scenario.z[at] = Doubles.clamp(nudged ? scenario.z[at] + change : change, low, high);
        }
    }

    /** Draws a move of any scale, which leads inward from a bound. */
    private double nudge(double now, double low, double high) {
        double scale = StrictMath.pow(FINEST, random.nextDouble() * random.nextDouble());
        double size = (high - low) * scale * random.nextDouble();
        return now == low || (now != high && random.nextBoolean()) ? size : -size;
    }

    private double otherValue(double now, double low, double high, boolean discrete) {
        if (discrete) {
            return low + random.nextInt((int) (high - low) + 1);
        }
        if (random.nextDouble() < AT_BOUND) {
            return now == low || (now != high && random.nextBoolean()) ? high : low;
        }
        return low + (high - low) * random.nextDouble();
    }

    /** Draws one of the coordinates that have room to move, or returns -1. */
    private int movable(Region region) {
        int drawn = -1;
        int seen = 0;
        for (int i = 0; i < region.size(); i++) {
            if (region.high(i) > region.low(i) && random.nextInt(++seen) == 0) {
                drawn = i;
            }
        }
        return drawn;
    }

    /** Moves the next change of one input a step earlier or later. Returns the first block that may differ. */
    private int moveEdge(Scenario scenario, int from, int last) {
        Region region = space.region(from);
        int coordinate = movable(region);
        for (int block = from + 1;
                coordinate >= 0 && block <= last && space.region(block).equals(region);
                block++) {
            int before = space.offset(block - 1) + coordinate;
            int after = space.offset(block) + coordinate;
            if (scenario.z[before] != scenario.z[after]) {
                boolean earlier = random.nextBoolean();
                scenario.z[earlier ? before : after] = scenario.z[earlier ? after : before];
                return block - 1;
            }
        }
        changeRun(scenario, from, from);
        return from;
    }

    /**
     * Delays the inputs and preferred modes of the steps from one up to another by so many steps, or advances them if
     * that is negative. The steps that this frees keep what they had.
     */
    void shift(Scenario scenario, int from, int to, int delay) {
        if (delay > 0) {
            for (int step = to - 1; step >= from + delay; step--) {
                space.copyStep(scenario, step - delay, scenario, step);
            }
        } else {
            for (int step = from; step < to && step - delay < space.steps; step++) {
                space.copyStep(scenario, step - delay, scenario, step);
            }
        }
    }
}
