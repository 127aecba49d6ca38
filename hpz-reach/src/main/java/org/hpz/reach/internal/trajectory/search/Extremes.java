package org.hpz.reach.internal.trajectory.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * The least and greatest value seen of each state at each step, and the scenarios that took them.
 *
 * <p>A side is one of these bounds. It is kept as a score to be maximised, so a lower bound is negated.
 */
final class Extremes {
    /** The most numbers that the kept scenarios hold together. Beyond that, neighbouring steps share a scenario. */
    private static final long MAX_KEPT = 1 << 21;

    /** Values that differ by this share of their size may differ only by rounding. */
    private static final double NOISE = 1e-12;

    private final int states;

    /** The number of states, or twice that in continuous time, where their ranges over each span follow. */
    private final int entries;

    private final int steps;
    private final double resolution;
    private final double[] scores;
    private final double[] magnitudes;
    private final @Nullable Scenario[] holders;
    private final BitSet modes;

    /** Whether the values come from a numerical solution of a flow, whose error is not known. */
    private boolean estimated;

    /** The scenario that set each side. It is empty unless they are wanted, since none is shared to save memory. */
    private final @Nullable Scenario[] witnesses;

    /** Starts without any value. A scenario takes the memory of so many doubles. */
    Extremes(int states, int entries, int steps, long scenarioSize, boolean keepWitnesses, double resolution) {
        this.resolution = resolution;
        this.states = states;
        this.entries = entries;
        this.steps = steps;
        scores = new double[Math.multiplyExact(2 * entries, steps + 1)];
        Arrays.fill(scores, Double.NEGATIVE_INFINITY);
        magnitudes = new double[entries];
        holders = new Scenario[(int) Math.max(1, Math.min(scores.length, MAX_KEPT / Math.max(1, scenarioSize)))];
        witnesses = new Scenario[keepWitnesses ? scores.length : 0];
        modes = new BitSet();
        estimated = entries > states;
    }

    Extremes(Extremes other) {
        states = other.states;
        resolution = other.resolution;
        entries = other.entries;
        steps = other.steps;
        scores = other.scores.clone();
        magnitudes = other.magnitudes.clone();
        holders = other.holders.clone();
        witnesses = other.witnesses.clone();
        modes = (BitSet) other.modes.clone();
        estimated = other.estimated;
    }

    /** Returns extremes of the same shape without any value, for values that are proved. */
    Extremes blank() {
        Extremes blank = new Extremes(this);
        Arrays.fill(blank.scores, Double.NEGATIVE_INFINITY);
        Arrays.fill(blank.magnitudes, 0);
        Arrays.fill(blank.holders, null);
        Arrays.fill(blank.witnesses, null);
        blank.estimated = false;
        return blank;
    }

    /** Drops all estimates for proved values. The holders stay where nothing is proved, as places to start from. */
    void replaceBy(Extremes proved) {
        Arrays.fill(scores, Double.NEGATIVE_INFINITY);
        Arrays.fill(magnitudes, 0);
        Arrays.fill(witnesses, null);
        estimated = false;
        merge(proved);
    }

    boolean isEstimated() {
        return estimated;
    }

    int states() {
        return states;
    }

    /** Returns the share of a width below which a gain is not worth a climb's step. */
    double resolution() {
        return resolution;
    }

    int entries() {
        return entries;
    }

    int side(int step, int state, boolean upper) {
        return 2 * (step * entries + state) + (upper ? 1 : 0);
    }

    double score(int side) {
        return scores[side];
    }

    /** Returns the distance between both sides, or 0 if nothing was seen. */
    double width(int step, int state) {
        int side = side(step, state, false);
        return Math.max(0, scores[side] + scores[side + 1]);
    }

    double magnitude(int state) {
        return magnitudes[state];
    }

    BitSet modes() {
        return modes;
    }

    /** Returns the scenario that set a side, or one that set a neighbouring side; null if there is none. */
    @Nullable
    Scenario holder(int side) {
        return holders[place(side)];
    }

    /** Returns the scenarios that set the sides of the first so many steps, each with the last step at which it does. */
    Map<Scenario, Integer> witnesses(int count) {
        Map<Scenario, Integer> lastSteps = new LinkedHashMap<>();
        for (int side = 0; side < Math.min(witnesses.length, side(count, 0, false)); side++) {
            Scenario witness = witnesses[side];
            if (witness != null) {
                lastSteps.put(witness, side / (2 * entries));
            }
        }
        return lastSteps;
    }

    private int place(int side) {
        if (holders.length == scores.length) {
            return side;
        }
        long rank = (long) (side % (2 * entries)) * (steps + 1) + side / (2 * entries);
        return (int) (rank * holders.length / scores.length);
    }

    /**
     * Notes that a scenario takes a value within {@code doubt} of the given one. The scenario must not change
     * afterwards.
     */
    void add(int step, int state, double value, double doubt, Scenario scenario) {
        int side = side(step, state, false);
        raise(side, -value - doubt, scenario);
        raise(side + 1, value - doubt, scenario);
        if (Math.abs(value) - doubt > magnitudes[state]) {
            magnitudes[state] = Math.abs(value) - doubt;
        }
    }

    /** Notes that a scenario takes a value of at most {@code least}, and one of at least {@code greatest}. */
    void reach(int step, int state, double least, double greatest, @Nullable Scenario scenario) {
        int side = side(step, state, false);
        raise(side, -least, scenario);
        raise(side + 1, greatest, scenario);
        magnitudes[state] = Math.max(magnitudes[state], Math.max(-least, greatest));
    }

    private void raise(int side, double score, @Nullable Scenario scenario) {
        if (score > scores[side]) {
            scores[side] = score;
            // A value that is proved without a scenario leaves the best known one as a place to start from.
            if (scenario != null) {
                holders[place(side)] = scenario;
            }
            if (witnesses.length > 0) {
                witnesses[side] = scenario;
            }
        }
    }

    /** Returns the last step at which a run seems to add anything, or -1. */
    int lastNews(Rollout run) {
        for (int step = run.reached(); step >= 0; step--) {
            if (step > 0 && !modes.get(run.taken[step - 1])) {
                return step;
            }
            for (int state = 0, side = side(step, 0, false); state < entries; state++, side += 2) {
                double value = run.entry(step, state, true);
                double beyond = Math.max(-run.entry(step, state, false) - scores[side], value - scores[side + 1]);
                if (beyond > NOISE * Math.abs(value) && beyond > 1e-9 * (scores[side] + scores[side + 1])) {
                    return step;
                }
            }
        }
        return -1;
    }

    /** Returns whether a run, from a step on, seems to pass a side by more than a share of the width. */
    boolean isBeaten(Rollout run, int from, double share) {
        for (int step = from; step <= run.reached(); step++) {
            for (int state = 0, side = side(step, 0, false); state < entries; state++, side += 2) {
                double value = run.entry(step, state, true);
                double margin = share * (scores[side] + scores[side + 1]) + NOISE * Math.abs(value);
                if (-run.entry(step, state, false) > scores[side] + margin || value > scores[side + 1] + margin) {
                    return true;
                }
            }
        }
        return false;
    }

    void merge(Extremes other) {
        if (other.estimated && !estimated) {
            return;
        }
        for (int side = 0; side < scores.length; side++) {
            if (other.scores[side] > scores[side]) {
                raise(side, other.scores[side], other.holder(side));
                if (witnesses.length > 0) {
                    witnesses[side] = other.witnesses[side];
                }
            }
        }
        for (int state = 0; state < entries; state++) {
            magnitudes[state] = Math.max(magnitudes[state], other.magnitudes[state]);
        }
        modes.or(other.modes);
    }
}
