package org.hpz.reach.internal.bounds;

import java.util.Arrays;

/**
 * Upper bounds for each step. Its entries are -x and x for each state x; then for each monitor how deeply it is violated,
 * which is not positive only where it is proved to hold; and last the doubt. No entry is ever NaN.
 */
public final class BoundTable {
    /** The values of the entry that tells whether the model might be in error at a step. */
    public static final double NO_DOUBT = 0;

    public static final double THIN_DOUBT = 1;
    public static final double DOUBT = 2;

    private final int states;
    private final int width;
    private final double[] values;

    private BoundTable(int states, int width, double[] values) {
        this.states = states;
        this.width = width;
        this.values = values;
    }

    /** Returns the table of which nothing is known. */
    public static BoundTable unknown(int lastStep, int states, int monitors) {
        int width = 2 * states + monitors + 1;
        return new BoundTable(states, width, new double[Math.multiplyExact(lastStep + 1, width)])
                .filledWith(Double.POSITIVE_INFINITY);
    }

    /** Returns a table of this shape of which nothing is known. */
    public BoundTable unknown() {
        return copy().filledWith(Double.POSITIVE_INFINITY);
    }

    /** Returns a table of this shape for no trajectory at all. */
    public BoundTable empty() {
        return copy().filledWith(Double.NEGATIVE_INFINITY);
    }

    private BoundTable filledWith(double value) {
        Arrays.fill(values, value);
        return this;
    }

    public BoundTable copy() {
        return new BoundTable(states, width, values.clone());
    }

    public int lastStep() {
        return values.length / width - 1;
    }

    public int states() {
        return states;
    }

    /** Returns the number of entries that bound states. */
    public int sides() {
        return 2 * states;
    }

    public int monitorEntry(int monitor) {
        return sides() + monitor;
    }

    /** Returns the last entry. */
    public int doubtEntry() {
        return width - 1;
    }

    public double get(int k, int entry) {
        return values[k * width + entry];
    }

    public double lowerBound(int k, int state) {
        return -get(k, 2 * state);
    }

    public double upperBound(int k, int state) {
        return get(k, 2 * state + 1);
    }

    /** Returns whether no state of a step may be arbitrarily large. */
    public boolean isBounded(int k) {
        for (int entry = 0; entry < sides(); entry++) {
            if (get(k, entry) == Double.POSITIVE_INFINITY) {
                return false;
            }
        }
        return true;
    }

    /** Takes in a further bound of an entry. */
    public void lower(int k, int entry, double bound) {
        if (Double.isNaN(bound)) {
            throw new Contradiction("a bound of step " + k + " is NaN");
        }
        values[k * width + entry] = Math.min(get(k, entry), bound);
    }

    /** Takes in bounds that hold for the same trajectories. */
    public void lowerTo(BoundTable other) {
        for (int i = 0; i < values.length; i++) {
            values[i] = other.values[i] < values[i] ? other.values[i] : values[i];
        }
    }

    /** Takes in those of some bounds that are below their rivals. */
    public void lowerWhereBelow(BoundTable other, BoundTable rivals) {
        for (int i = 0; i < values.length; i++) {
            values[i] = other.values[i] < rivals.values[i] ? Math.min(other.values[i], values[i]) : values[i];
        }
    }

    /** Makes these bounds hold for the other's trajectories too. */
    public void raiseTo(BoundTable other) {
        for (int i = 0; i < values.length; i++) {
            values[i] = other.values[i] > values[i] ? other.values[i] : values[i];
        }
    }
}
