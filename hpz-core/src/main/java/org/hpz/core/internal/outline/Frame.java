package org.hpz.core.internal.outline;

import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.reduction.Grid;

/**
 * A box as a centre plus a radius times a factor, for each coordinate. All that is said of the factors holds whether the
 * centres and radii are read as doubles or as their shortest decimals.
 */
public final class Frame {
    /** Sixteenths below this size have at most 15 digits, so their decimals are exact. */
    private static final double SHORT = 1e10;

    private final double[] centres;
    private final double[] radii;

    /** The coordinates that have a length. Only their factors are cut, and they are called axes. */
    private final int[] axes;

    /** Takes a bounded box. */
    Frame(List<Interval> box) {
        centres = box.stream().mapToDouble(Interval::midpoint).toArray();
        radii = new double[centres.length];
        for (int i = 0; i < radii.length; i++) {
            double radius = box.get(i).minus(asRead(centres[i])).magnitude();
            radii[i] = asRead(radius).isPoint() ? radius : Rounding.addUp(radius, 2 * Math.ulp(radius));
        }
        axes = IntStream.range(0, radii.length)
                .filter(i -> Grid.hasLength(box.get(i)) && radii[i] > Double.MIN_NORMAL)
                .toArray();
    }

    private static Interval asRead(double value) {
        boolean exact = Math.abs(value) < SHORT && 16 * value == Math.rint(16 * value);
        return exact ? Interval.point(value) : Interval.of(Math.nextDown(value), Math.nextUp(value));
    }

    public double centre(int coordinate) {
        return centres[coordinate];
    }

    public double radius(int coordinate) {
        return radii[coordinate];
    }

    public int axes() {
        return axes.length;
    }

    public int coordinateOf(int axis) {
        return axes[axis];
    }

    /** Encloses the factor of an axis at those points of some values that lie in the box. */
    Polynomial factor(int axis, List<Polynomial> values) {
        int i = axes[axis];
        Interval centre = asRead(centres[i]);
        Interval radius = asRead(radii[i]);
        Interval range = values.get(i).range().minus(centre).dividedBy(radius);
        return values.get(i)
                .plus(centre.negate())
                .times(Interval.ONE.dividedBy(radius))
                .within(range.intersect(Interval.UNIT));
    }
}
