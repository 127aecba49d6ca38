package org.hpz.core.internal.audit;

import java.math.BigDecimal;
import java.util.List;
import org.hpz.core.Interval;

/** The numbers from one decimal to another. Its arithmetic is exact. */
public record Span(BigDecimal lower, BigDecimal upper) {
    /** Beyond every sum of doubles, so it stands for infinity. */
    private static final BigDecimal FAR = new BigDecimal("1e400");

    /** Stands for an end that is infinite: far out, but with a square that doubles still hold. */
    private static final BigDecimal REMOTE = new BigDecimal("1e100");

    private static final Span DOUBLES = of(Interval.of(-Double.MAX_VALUE, Double.MAX_VALUE));

    public static Span of(BigDecimal value) {
        return new Span(value, value);
    }

    public static Span of(Interval interval) {
        return new Span(exact(interval.lower()), exact(interval.upper()));
    }

    public static List<Span> ofPoint(List<BigDecimal> point) {
        return point.stream().map(Span::of).toList();
    }

    public static List<Span> ofBox(List<Interval> box) {
        return box.stream().map(Span::of).toList();
    }

    static BigDecimal exact(double value) {
        return Double.isInfinite(value) ? (value > 0 ? FAR : FAR.negate()) : new BigDecimal(value);
    }

    public boolean isEmpty() {
        return lower.compareTo(upper) > 0;
    }

    public Span intersect(Span other) {
        return new Span(lower.max(other.lower), upper.min(other.upper));
    }

    Span plus(Span other) {
        return new Span(lower.add(other.lower), upper.add(other.upper));
    }

    Span times(BigDecimal factor) {
        BigDecimal a = lower.multiply(factor);
        BigDecimal b = upper.multiply(factor);
        return new Span(a.min(b), a.max(b));
    }

    /** Returns one end of a span that is not empty, or a remote number of it where that end is infinite. */
    BigDecimal end(boolean high) {
        if (high) {
            return upper.compareTo(DOUBLES.upper) > 0 ? lower.max(REMOTE) : upper;
        }
        return lower.compareTo(DOUBLES.lower) < 0 ? upper.min(REMOTE.negate()) : lower;
    }

    /** Returns the doubles around a span that is not empty. */
    Interval enclosure() {
        return Interval.enclosing(lower).hull(Interval.enclosing(upper));
    }
}
