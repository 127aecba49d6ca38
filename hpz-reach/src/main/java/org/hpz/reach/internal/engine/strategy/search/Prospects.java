package org.hpz.reach.internal.engine.strategy.search;

import java.util.List;
import java.util.SplittableRandom;

/** Chooses the inner bounds to work on: first those never tried, then those that have gained, or whose side has. */
final class Prospects {
    /** A choice is the best of so many random bounds, which favours the good ones and starves none. */
    private static final int TOURNAMENT = 4;

    /** The gain, as a share of the width, that any bound is credited with. Below it the tries alone decide. */
    private static final double LEAST_GAIN = 1e-4;

    /** The weight of the latest gain in the mean of a side, which all its steps feed. */
    private static final double SIDE_WEIGHT = 0.05;

    /** One side at one step. */
    record Bound(int step, int side) {}

    private final int sides;
    private final int[] tries;

    /** For each bound, the sum of its gains, each halved at every later try. */
    private final double[] gains;

    private final double[] sideGains;

    Prospects(int lastStep, int sides) {
        this.sides = sides;
        tries = new int[(lastStep + 1) * sides];
        gains = new double[tries.length];
        sideGains = new double[sides];
    }

    /** Chooses among some bounds, of which there must be one. */
    Bound choose(List<Bound> open, SplittableRandom random) {
        Bound best = open.get(random.nextInt(open.size()));
        for (int i = 1; i < TOURNAMENT; i++) {
            Bound rival = open.get(random.nextInt(open.size()));
            best = promise(rival) > promise(best) ? rival : best;
        }
        tries[index(best)]++;
        return best;
    }

    /** Notes by what share of its width a try has moved a bound. */
    void note(Bound bound, double gain) {
        gains[index(bound)] = gains[index(bound)] / 2 + gain;
        sideGains[bound.side] += SIDE_WEIGHT * (gain - sideGains[bound.side]);
    }

    private double promise(Bound bound) {
        int index = index(bound);
        return tries[index] == 0 ? 1 : (LEAST_GAIN + gains[index] + sideGains[bound.side]) / (1 + tries[index]);
    }

    private int index(Bound bound) {
        return bound.step * sides + bound.side;
    }
}
