package org.hpz.reach.internal.chance;

import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rounding;
import org.hpz.reach.internal.model.Law;
import org.jspecify.annotations.Nullable;

/**
 * Some of the draws of one random input, with their chance. It counts in a coordinate of the law's own: from 0 to 1 for a
 * uniform input, in deviations for a normal one, and by index for a weighted one. Threads may share it.
 */
final class DrawRange {
    /** Draws beyond so many deviations, 2 in a billion, count against both bounds. */
    private static final double DEVIATIONS = 6;

    private static final double NARROWEST = 0x1p-24;

    private final Law law;
    final Interval side;
    final Interval chance;

    /** The mean of the coordinate over these draws, less the middle of the side. */
    final Interval skew;

    private volatile @Nullable List<DrawRange> halves;

    private DrawRange(Law law, double from, double to) {
        this.law = law;
        this.side = Interval.of(from, to);
        if (law instanceof Law.Normal) {
            chance = StandardNormal.below(to).minus(StandardNormal.below(from)).intersect(Interval.NON_NEGATIVE);
            Interval moment = StandardNormal.density(from).minus(StandardNormal.density(to));
            skew = (chance.lower() > 0 ? moment.dividedBy(chance).intersect(side) : side)
                    .minus(Interval.point(side.midpoint()));
        } else {
            Interval ends = Interval.point(to).plus(Interval.point(from));
            chance = law instanceof Law.Weighted weighted
                    ? own(weighted.chances()).stream().reduce(Interval.ZERO, Interval::plus)
                    : Interval.point(to).minus(Interval.point(from));
            skew = ends.times(0.5).minus(Interval.point(side.midpoint()));
        }
    }

    static DrawRange of(Law law) {
        if (law instanceof Law.Normal) {
            return new DrawRange(law, -DEVIATIONS, DEVIATIONS);
        }
        return new DrawRange(
                law, 0, law instanceof Law.Weighted weighted ? weighted.values().size() : 1);
    }

    private List<Interval> own(List<Interval> all) {
        return all.subList((int) side.lower(), (int) side.upper());
    }

    boolean isDiscrete() {
        return law instanceof Law.Weighted;
    }

    /** Returns how much there is to gain by halving this, from about 1 down to 0 if it cannot be halved. */
    double size() {
        if (isDiscrete()) {
            return side.width() > 1 ? 1 + chance.upper() : 0;
        }
        return side.width() < NARROWEST ? 0 : side.width() / (law instanceof Law.Normal ? 4 : 1);
    }

    List<DrawRange> halves() {
        List<DrawRange> known = halves;
        if (known == null) {
            double cut = isDiscrete() ? Math.floor(side.midpoint()) : side.midpoint();
            known = List.of(new DrawRange(law, side.lower(), cut), new DrawRange(law, cut, side.upper()));
            halves = known;
        }
        return known;
    }

    /** Cuts a continuous range where a band ends within it. A band that takes much of it leaves it whole. */
    List<DrawRange> around(Interval band) {
        Interval inner = band.intersect(side);
        if (inner.isEmpty() || inner.isPoint() || inner.width() > 0.7 * side.width()) {
            return List.of(this);
        }
        double[] cuts = {side.lower(), inner.lower(), inner.upper(), side.upper()};
        return IntStream.range(0, 3)
                .filter(i -> cuts[i] < cuts[i + 1])
                .mapToObj(i -> new DrawRange(law, cuts[i], cuts[i + 1]))
                .toList();
    }

    /** Returns a lower bound of the density of a continuous draw, given that it lies in this range. */
    double leastDensity() {
        Interval density = law instanceof Law.Normal ? StandardNormal.density(side.magnitude()) : Interval.ONE;
        return Rounding.divideDown(density.lower(), chance.upper());
    }

    /** Returns whether the draws that both have in common have a chance above 0. */
    boolean overlaps(DrawRange other) {
        return side.lower() < other.side.upper() && other.side.lower() < side.upper();
    }

    /** Returns the input's value, where this is the side of an index. */
    Tangent value(TangentArithmetic arithmetic, int index) {
        if (law instanceof Law.Weighted weighted) {
            return arithmetic.constant(own(weighted.values()).stream().reduce(Interval.EMPTY, Interval::hull));
        }
        List<Tangent> coordinate = List.of(arithmetic.coordinate(index, side));
        if (law instanceof Law.Uniform uniform) {
            return arithmetic.within(
                    arithmetic.affine(uniform.low(), List.of(uniform.high().minus(uniform.low())), coordinate),
                    uniform.low().hull(uniform.high()));
        }
        Law.Normal normal = (Law.Normal) law;
        return arithmetic.affine(normal.mean(), List.of(normal.deviation()), coordinate);
    }
}
