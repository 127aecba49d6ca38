package org.hpz.reach.internal.flow.step;

import org.hpz.core.Interval;

/**
 * How far a solution may be from its curve during a step.
 *
 * @param early holds throughout
 * @param late is no greater, and holds from the time {@code settled} on
 */
public record Deviation(double early, double settled, double late) {
    static Deviation of(double size) {
        return new Deviation(size, 0, size);
    }

    /** Encloses it at some times. */
    public Interval at(Interval times) {
        return Interval.around(0, times.lower() >= settled ? late : early);
    }

    /** Returns by how much it may be greater at some times than at the last of them. */
    double fall(Interval times) {
        return times.lower() < settled && times.upper() >= settled ? early : 0;
    }
}
