package org.hpz.reach.internal.trajectory.integrate;

import org.hpz.reach.internal.trajectory.integrate.PointField.Placement;

/**
 * A smooth piece of a solution, as a polynomial in the share of its length from 0 to 1. An arc of no length stands for a point
 * before a jump, or at the end of a span. So every arc ends where the next one starts, unless it has no length.
 */
public final class Arc implements Occurrence {
    static final int DEGREE = 4;

    /** A value at a turning point is then exact to the square of this many bits. */
    private static final int HALVINGS = 20;

    final double[] start;
    final Placement placement;

    private final int time;
    private final double length;

    /** For each state, the coefficients from degree 1 on. */
    private final double[] terms;

    Arc(double[] start, int time, double length, double[] terms, Placement placement) {
        this.start = start;
        this.time = time;
        this.length = length;
        this.terms = terms;
        this.placement = placement;
    }

    public double time() {
        return start[time];
    }

    public double length() {
        return length;
    }

    /** Writes all variables. */
    public void point(double share, double[] point) {
        System.arraycopy(start, 0, point, 0, start.length);
        for (int state = 0; DEGREE * state < terms.length; state++) {
            point[state] = value(state, share);
        }
        point[time] += share * length;
    }

    /** Returns how fast a weighted sum of the variables changes with the share. */
    public double slope(double share, double[] weights) {
        double sum = weights[time] * length;
        for (int state = 0; DEGREE * state < terms.length; state++) {
            sum += weights[state] * slope(state, share);
        }
        return sum;
    }

    double value(int state, double share) {
        int at = DEGREE * state;
        return start[state]
                + share * (terms[at] + share * (terms[at + 1] + share * (terms[at + 2] + share * terms[at + 3])));
    }

    private double slope(int state, double share) {
        int at = DEGREE * state;
        return terms[at] + share * (2 * terms[at + 1] + share * (3 * terms[at + 2] + share * 4 * terms[at + 3]));
    }

    /** Returns a share between two at which a state turns, or NaN if its slope has the same sign at both. */
    double turn(int state, double from, double to) {
        boolean rising = slope(state, from) > 0;
        if (rising == slope(state, to) > 0) {
            return Double.NaN;
        }
        double low = from;
        double high = to;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = 0.5 * (low + high);
            if (rising == slope(state, middle) > 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return 0.5 * (low + high);
    }

    /** Returns the arc up to a share. */
    Arc cut(double share) {
        double[] scaled = new double[terms.length];
        double power = 1;
        for (int i = 0; i < terms.length; i++) {
            power = i % DEGREE == 0 ? share : power * share;
            scaled[i] = power * terms[i];
        }
        return new Arc(start, time, share * length, scaled, placement);
    }
}
