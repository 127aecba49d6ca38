package org.hpz.reach.internal.trajectory.integrate;

/** How closely and for how long a solution is followed. */
public final class StepControl {
    /** A state counts as at least this share of its usual size, or the steps would shrink wherever it nears zero. */
    private static final double OF_USUAL = 1e-2;

    /** Its usual size counts as at least this share of the largest state's, since it may be nothing but rounding. */
    private static final double OF_LARGEST = 1e-6;

    /** The size of all states where nothing is known of them. */
    private static final double UNKNOWN_SIZE = 1e-9;

    private final double accuracy;
    private final double[] floors;
    private final int maxSteps;

    /**
     * Sets the limits.
     *
     * @param accuracy the error of one step, as a share of each state
     * @param sizes the usual size of each state
     * @param maxSteps the steps after which a span is given up
     */
    public StepControl(double accuracy, double[] sizes, int maxSteps) {
        this.accuracy = accuracy;
        this.maxSteps = maxSteps;
        double largest = 0;
        for (double size : sizes) {
            largest = Math.max(largest, size);
        }
        floors = new double[sizes.length];
        for (int i = 0; i < sizes.length; i++) {
            floors[i] = largest == 0 ? UNKNOWN_SIZE : OF_USUAL * Math.max(sizes[i], OF_LARGEST * largest);
        }
    }

    private StepControl(double accuracy, int maxSteps, StepControl like) {
        this.accuracy = accuracy;
        floors = like.floors;
        this.maxSteps = maxSteps;
    }

    public StepControl withAccuracy(double other) {
        return new StepControl(other, maxSteps, this);
    }

    public StepControl withMaxSteps(int other) {
        return new StepControl(accuracy, other, this);
    }

    double allowed(int state, double size) {
        return accuracy * Math.max(size, floors[state]);
    }

    int maxSteps() {
        return maxSteps;
    }
}
