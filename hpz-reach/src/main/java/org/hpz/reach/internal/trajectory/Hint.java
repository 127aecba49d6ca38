package org.hpz.reach.internal.trajectory;

import java.util.Map;

/** A guess at an interesting trajectory. It may lie slightly outside the initial set and the input sets. */
public final class Hint {
    private final double[] start;
    private final Map<Integer, double[]> inputs;
    private final int[] modes;

    /**
     * Takes over the arguments.
     *
     * @param start the initial states and the unknown parameters
     * @param inputs the inputs of those steps for which there is a guess
     * @param modes the mode to prefer at each of the first steps where guards overlap; -1 for no preference
     */
    public Hint(double[] start, Map<Integer, double[]> inputs, int[] modes) {
        this.start = start;
        this.inputs = inputs;
        this.modes = modes;
    }

    public double[] start() {
        return start;
    }

    public Map<Integer, double[]> inputs() {
        return inputs;
    }

    public int[] modes() {
        return modes;
    }
}
