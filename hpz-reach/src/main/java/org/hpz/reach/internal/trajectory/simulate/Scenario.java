package org.hpz.reach.internal.trajectory.simulate;

/** All choices that make one trajectory. */
public final class Scenario {
    /** The coordinates of the start and of each step's inputs, as a {@link ScenarioSpace} lays them out. */
    public final double[] z;

    /** The mode to take at each step if its guard holds, or -1. Empty if the model has one mode. */
    public final int[] modes;

    Scenario(double[] z, int[] modes) {
        this.z = z;
        this.modes = modes;
    }

    public Scenario copy() {
        return new Scenario(z.clone(), modes.clone());
    }

    public void set(Scenario other) {
        System.arraycopy(other.z, 0, z, 0, z.length);
        System.arraycopy(other.modes, 0, modes, 0, modes.length);
    }

    int preferredMode(int step) {
        return step < modes.length ? modes[step] : -1;
    }
}
