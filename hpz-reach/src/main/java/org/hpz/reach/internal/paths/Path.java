package org.hpz.reach.internal.paths;

/** All choices that make one trajectory. */
final class Path {
    /** The coordinates of the start and of each step's inputs, as a {@link Space} lays them out. */
    final double[] z;

    /** The mode to take at each step if its guard holds, or -1. Empty if the model has one mode. */
    final int[] modes;

    Path(double[] z, int[] modes) {
        this.z = z;
        this.modes = modes;
    }

    Path copy() {
        return new Path(z.clone(), modes.clone());
    }

    void set(Path other) {
        System.arraycopy(other.z, 0, z, 0, z.length);
        System.arraycopy(other.modes, 0, modes, 0, modes.length);
    }

    int preferredMode(int step) {
        return step < modes.length ? modes[step] : -1;
    }
}
