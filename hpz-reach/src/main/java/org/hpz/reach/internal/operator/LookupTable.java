package org.hpz.reach.internal.operator;

import java.util.List;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.Kinked;
import org.jspecify.annotations.Nullable;

/** A lookup table: linear between its points, and constant beyond them. */
public final class LookupTable implements Kinked {
    /** A kink that moves the result by less than this share of its size is rounding noise. */
    private static final double NOISE = 1e-13;

    /** One straight piece, through the point (x, y). It is valid on the domain, where it takes the values. */
    private record Segment(Interval domain, Interval x, Interval y, Interval slope, Interval values) {
        /** Encloses the piece minus a line through zero, on the arguments that lie in the domain. */
        Interval minusLine(double lineSlope, Interval arguments) {
            Interval run = arguments.intersect(domain).minus(x);
            return slope.minus(Interval.point(lineSlope)).times(run).plus(y.minus(x.times(lineSlope)));
        }
    }

    private final String name;

    /** From left to right. A fork keeps those of one side. */
    private final List<Segment> segments;

    private LookupTable(String name, List<Segment> segments) {
        this.name = name;
        this.segments = segments;
    }

    /**
     * Returns the table through these points.
     *
     * @throws InputException without a place, unless there is one value for each point and the points rise strictly
     */
    public static Operator of(String name, List<Scalar> at, List<Scalar> values) {
        int count = at.size();
        if (count == 0 || values.size() != count) {
            throw new InputException("the table " + name + " has " + count + " points under `at` and " + values.size()
                    + " under `values`; it needs the same number, and at least one");
        }
        Segment[] segments = new Segment[count + 1];
        for (int i = 1; i < count; i++) {
            Scalar run = at.get(i).plus(at.get(i - 1).negate());
            if (!(run.enclosure().lower() > 0)) {
                throw new InputException("the points of the table " + name + " must rise strictly, but point " + (i + 1)
                        + " under `at` is not above point " + i);
            }
            Interval slope = values.get(i)
                    .plus(values.get(i - 1).negate())
                    .times(run.reciprocal())
                    .enclosure();
            if (!slope.isBounded()) {
                throw new InputException("the table " + name + " is too steep after point " + i);
            }
            Interval x = at.get(i - 1).enclosure();
            Interval y = values.get(i - 1).enclosure();
            segments[i] = new Segment(
                    x.hull(at.get(i).enclosure()),
                    x,
                    y,
                    slope,
                    y.hull(values.get(i).enclosure()));
        }
        segments[0] = level(at.get(0), Interval.NON_POSITIVE, values.get(0));
        segments[count] = level(at.get(count - 1), Interval.NON_NEGATIVE, values.get(count - 1));
        return new LookupTable(name, List.of(segments));
    }

    private static Segment level(Scalar at, Interval side, Scalar value) {
        return new Segment(
                at.enclosure().plus(side), at.enclosure(), value.enclosure(), Interval.ZERO, value.enclosure());
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int inputs() {
        return 1;
    }

    @Override
    public int outputs() {
        return 1;
    }

    @Override
    public double[] apply(double[] arguments) {
        return new double[] {valueAt(arguments[0])};
    }

    private double valueAt(double x) {
        Segment segment = segments.get(indexOf(x));
        return segment.y.midpoint() + segment.slope.midpoint() * (x - segment.x.midpoint());
    }

    @Override
    public double[] gradient(double[] arguments, double[] weights) {
        return new double[] {
            weights[0] * segments.get(indexOf(arguments[0])).slope.midpoint()
        };
    }

    /** Returns the first segment that reaches beyond x, or else the last one. */
    private int indexOf(double x) {
        int low = 0;
        int high = segments.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (segments.get(middle).domain.upper() > x) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Returns the part of x on this side of all forks. */
    private Interval valid(Interval x) {
        return x.intersect(segments.get(0).domain.hull(segments.get(segments.size() - 1).domain));
    }

    /** Returns the segments that cover x. One that only touches it adds nothing, since the table is continuous. */
    private List<Segment> covering(Interval x) {
        int first = indexOf(x.lower());
        int end = first + 1;
        while (end < segments.size() && segments.get(end).domain.lower() < x.upper()) {
            end++;
        }
        return segments.subList(first, end);
    }

    @Override
    public List<Interval> range(List<Interval> arguments) {
        Interval x = valid(arguments.get(0));
        Interval range = Interval.EMPTY;
        for (Segment segment : covering(x)) {
            range = range.hull(segment.minusLine(0, x).intersect(segment.values));
        }
        return List.of(range);
    }

    @Override
    public List<Polynomial> enclose(List<Polynomial> arguments) {
        Polynomial argument = arguments.get(0);
        Interval x = valid(argument.range());
        Interval range = range(List.of(x)).get(0);
        if (!x.isBounded()) {
            return List.of(Polynomial.constant(range));
        }
        List<Segment> met = covering(x);
        if (met.size() == 1) {
            Segment only = met.get(0);
            return List.of(argument.plus(only.x.negate())
                    .times(only.slope)
                    .plus(only.y)
                    .within(range));
        }
        double slope = chord(x);
        Interval rest = Interval.EMPTY;
        for (Segment segment : met) {
            rest = rest.hull(segment.minusLine(slope, x));
        }
        return List.of(Polynomial.affine(rest, List.of(Interval.point(slope)), arguments)
                .within(range));
    }

    private double chord(Interval x) {
        double slope = (valueAt(x.upper()) - valueAt(x.lower())) / (x.upper() - x.lower());
        return Double.isFinite(slope) ? slope : 0;
    }

    @Override
    public @Nullable Fork fork(List<Polynomial> arguments) {
        Interval x = valid(arguments.get(0).range());
        if (!x.isBounded()) {
            return null;
        }
        int first = indexOf(x.lower());
        int end = first + covering(x).size();
        double slope = chord(x);
        double start = valueAt(x.lower());
        double farthest = NOISE * (Math.abs(start) + Math.abs(slope) * x.magnitude());
        int kink = -1;
        for (int i = first + 1; i < end; i++) {
            Segment right = segments.get(i);
            double distance = Math.abs(right.y.midpoint() - start - slope * (right.x.midpoint() - x.lower()));
            if (distance > farthest) {
                farthest = distance;
                kink = i;
            }
        }
        if (kink < 0) {
            return null;
        }
        return new Fork(
                arguments.get(0).plus(segments.get(kink).x.negate()),
                new LookupTable(name, segments.subList(0, kink)),
                new LookupTable(name, segments.subList(kink, segments.size())));
    }
}
