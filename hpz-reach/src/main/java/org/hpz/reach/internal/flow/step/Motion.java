package org.hpz.reach.internal.flow.step;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rounding;
import org.hpz.reach.internal.enclosure.TaylorArithmetic;

/**
 * How one variable moves during an inner step. At each time it is within a deviation of some smooth curve of a family. The series
 * encloses each such curve, and its formal derivatives enclose the curve's.
 */
public final class Motion {
    private final List<Polynomial> rows;
    private final Interval[] ranges;
    private final Deviation deviation;
    private final Interval box;
    private final Interval rate;

    /**
     * Takes a series.
     *
     * @param rows the first coefficients
     * @param ranges those of all coefficients
     * @param box holds the variable throughout
     * @param rate holds its true rate throughout
     */
    Motion(List<Polynomial> rows, Interval[] ranges, double deviation, Interval box, Interval rate) {
        this(rows, ranges, Deviation.of(deviation), box, rate);
    }

    private Motion(List<Polynomial> rows, Interval[] ranges, Deviation deviation, Interval box, Interval rate) {
        this.rows = rows;
        this.ranges = ranges;
        this.deviation = deviation;
        this.box = box;
        this.rate = rate;
    }

    /** Returns the motion whose mean rate up to any time is enclosed by a row, and which stays in a box. */
    public static Motion straight(Polynomial start, Polynomial mean, Interval box) {
        return new Motion(List.of(start, mean), new Interval[] {start.range(), mean.range()}, 0, box, Interval.ENTIRE);
    }

    /** Returns the motion near a polynomial in time, given all its coefficients. */
    public static Motion near(List<Polynomial> rows, Deviation deviation, Interval box, Interval rate) {
        return new Motion(rows, rows.stream().map(Polynomial::range).toArray(Interval[]::new), deviation, box, rate);
    }

    /** Encloses the variable after a time within the step. */
    Polynomial at(Polynomial time) {
        if (time.spread() > 0) {
            Polynomial sum = Polynomial.constant(ranges[ranges.length - 1]);
            for (int k = ranges.length - 1; k >= 0; k--) {
                Polynomial term = k < rows.size() ? rows.get(k) : Polynomial.constant(ranges[k]);
                sum = k == ranges.length - 1 ? term : product(sum, time).plus(term);
            }
            return sum.plus(deviation.at(time.range())).within(box);
        }
        List<Interval> powers = new ArrayList<>(rows.size());
        Interval power = Interval.ONE;
        for (int k = 0; k < rows.size(); k++) {
            powers.add(power);
            power = power.times(time.range());
        }
        Interval tail = Interval.ZERO;
        for (int k = ranges.length - 1; k >= rows.size(); k--) {
            tail = tail.times(time.range()).plus(ranges[k]);
        }
        return Polynomial.affine(tail.times(power).plus(deviation.at(time.range())), powers, rows)
                .within(box);
    }

    /** Constraints may confine a time to much less than its terms span. The product of the two ranges then beats that of the terms. */
    private static Polynomial product(Polynomial value, Polynomial time) {
        Polynomial whole = TaylorArithmetic.INSTANCE.multiply(value, time);
        if (!(value.range().radius() * time.range().radius() < whole.error())) {
            return whole;
        }
        Interval middle = Interval.point(value.range().midpoint());
        Interval when = Interval.point(time.range().midpoint());
        Interval rest = value.range().minus(middle).times(time.range().minus(when));
        Polynomial linear = Polynomial.affine(
                        rest.minus(middle.times(when)), List.of(when, middle), List.of(value, time))
                .within(whole.range());
        return linear.error() < whole.error() && (linear.spread() > 0 || whole.spread() == 0) ? linear : whole;
    }

    /** Encloses the curves, or their first or second derivative, at some times within the step. */
    Interval derivative(int order, Interval times) {
        Interval sum = Interval.ZERO;
        for (int k = ranges.length - 1; k >= order; k--) {
            sum = sum.times(times).plus(order == 0 ? ranges[k] : ranges[k].times(order == 1 ? k : k * (k - 1.0)));
        }
        return sum;
    }

    /** Returns about the error that the rows from the first order up to another add after a time. */
    double error(int order, double time) {
        double sum = 0;
        for (int k = Math.min(order, rows.size() - 1); k >= 1; k--) {
            sum = (sum + rows.get(k).error()) * time;
        }
        return sum;
    }

    Interval range(Interval times) {
        return derivative(0, times).plus(deviation.at(times)).intersect(box);
    }

    /** Bounds how far the variable can be beyond the enclosures at two times, between them. */
    double bulge(boolean upward, Interval times, Interval length) {
        double fall = deviation.fall(times);
        if (!derivative(1, times).contains(0)) {
            return fall;
        }
        Interval bend = derivative(2, times);
        Interval height = length.power(2).times(upward ? bend.negate() : bend).times(0.125);
        return Rounding.addUp(Math.max(0, height.upper()), fall);
    }

    Interval rate() {
        return rate;
    }

    /** Returns about the rate in the middle of the set. */
    double centralRate(double time) {
        double sum = 0;
        for (int k = ranges.length - 1; k >= 1; k--) {
            sum = sum * time + k * ranges[k].midpoint();
        }
        return sum;
    }
}
