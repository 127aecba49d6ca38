package org.hpz.core.internal.program;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.number.Scalar;
import org.jspecify.annotations.Nullable;

/**
 * A function with evenly spaced jumps: the whole number that x / period is rounded to, which is called its level, or what
 * that leaves of x. Across jumps a level is enclosed by a band along x, so that it stays tied to x.
 *
 * @param period positive, and 1 for all but a remainder
 * @param denominator if not 0, x / period is known to be a whole multiple of one over this. The jumps are then moved between
 *     those values, so that rounding cannot put a counter on the wrong side.
 * @param levels those that are left on this side of all forks
 */
public record Staircase(Kind kind, Scalar period, long denominator, Interval levels) implements Kinked {
    /** Beyond this many jumps, the band is thin beside the range and forks gain little. */
    private static final int MOST_FORKED = 16;

    /** From here on every double is whole. */
    private static final double WHOLE = 0x1p52;

    /** In plain floating point, a quotient within this share of a jump is taken to lie on it, unless it is huge. */
    private static final double CANCELLED = 0x1p-42;

    private static final double LARGEST_SNAPPED = 0x1p30;

    /** What is computed. */
    public enum Kind {
        FLOOR,
        /** Halves go away from zero. */
        ROUND,
        /** x - period floor(x / period). */
        REMAINDER
    }

    static Staircase of(Kind kind, Scalar period) {
        return new Staircase(kind, period, 0, Interval.ENTIRE);
    }

    /** Returns this for arguments whose quotient by the period has a denominator, or none if that is 0. */
    public Staircase onLattice(long ofQuotient) {
        return new Staircase(kind, period, ofQuotient, levels);
    }

    @Override
    public String name() {
        return switch (kind) {
            case FLOOR -> "floor";
            case ROUND -> "round";
            case REMAINDER -> "mod";
        };
    }

    @Override
    public int inputs() {
        return 1;
    }

    @Override
    public int outputs() {
        return 1;
    }

    /** Returns the level of a constant, for a period of 1. */
    Scalar levelOf(Scalar x) {
        Rational exact = x.exact();
        if (exact == null) {
            return Scalar.of(levelsOn(x.enclosure()), name(), x);
        }
        return Scalar.of(kind == Kind.ROUND ? exact.round() : exact.floor());
    }

    /** Returns what is added to a quotient before it is rounded down. For a round that is the quotient's size. */
    private double lift() {
        double shift = denominator == 0 ? 0 : 0.5 / (double) denominator;
        return kind == Kind.ROUND ? 0.5 + 0.5 * shift : shift;
    }

    /** It is exact, since rounding a sum down never passes a whole number that is a double. */
    private double level(double quotient, double lift) {
        if (!(Math.abs(quotient) < WHOLE)) {
            return quotient;
        }
        return kind == Kind.ROUND && quotient < 0
                ? 0 - Math.floor(Rounding.addDown(-quotient, lift))
                : Math.floor(Rounding.addDown(quotient, lift));
    }

    private Interval levelsOn(Interval x) {
        Interval quotient = x.dividedBy(period.enclosure());
        return quotient.isEmpty()
                ? quotient
                : Interval.of(level(quotient.lower(), lift()), level(quotient.upper(), lift()))
                        .intersect(levels);
    }

    /** Returns the jump that is nearest to x, as a multiple of the period, in plain floating point. */
    public double nearestJump(double x) {
        double quotient = x / period.enclosure().midpoint();
        return kind == Kind.ROUND ? Math.floor(quotient) + 0.5 : Math.rint(quotient);
    }

    /** Returns whether {@link #apply} takes x to lie on a jump. That is nearly always the truth, as for a count of tenths. */
    public boolean isOnJump(double x) {
        double quotient = x / period.enclosure().midpoint();
        double reach = Math.abs(quotient) < LARGEST_SNAPPED ? CANCELLED * Math.abs(quotient) : 0;
        return Math.abs(quotient - nearestJump(x)) <= reach;
    }

    /** Returns the level of x in plain floating point. */
    public double levelAt(double x) {
        double quotient = isOnJump(x) ? nearestJump(x) : x / period.enclosure().midpoint();
        return level(quotient, kind == Kind.ROUND ? 0.5 : 0);
    }

    @Override
    public double[] apply(double[] arguments) {
        double x = arguments[0];
        if (kind != Kind.REMAINDER) {
            return new double[] {levelAt(x)};
        }
        return new double[] {
            isOnJump(x) ? 0 : Math.fma(-levelAt(x), period.enclosure().midpoint(), x)
        };
    }

    /** {@inheritDoc} A level counts as rising like x, since its own slope of 0 would lead no search to the next one. */
    @Override
    public double[] gradient(double[] arguments, double[] weights) {
        return new double[] {weights[0]};
    }

    @Override
    public List<Interval> range(List<Interval> arguments) {
        Interval x = arguments.get(0);
        if (kind != Kind.REMAINDER) {
            return List.of(levelsOn(x));
        }
        Interval top = denominator == 0
                ? period.enclosure()
                : period.enclosure().times((double) denominator - 1).dividedBy(Interval.point((double) denominator));
        return List.of(x.minus(levelsOn(x).times(period.enclosure())).intersect(top.hull(Interval.ZERO)));
    }

    @Override
    public List<Polynomial> enclose(List<Polynomial> arguments) {
        Polynomial x = arguments.get(0);
        Interval met = levelsOn(x.range());
        Interval values = range(List.of(x.range())).get(0);
        if (!met.isBounded() || met.isPoint() != (kind == Kind.REMAINDER)) {
            return List.of(Polynomial.constant(values));
        }
        Interval offset = switch (kind) {
            case FLOOR -> Interval.point(lift()).minus(Interval.of(0, 1));
            case ROUND -> Interval.of(-lift(), lift());
            case REMAINDER -> met.times(period.enclosure()).negate();
        };
        return List.of(x.plus(offset).within(values));
    }

    @Override
    public @Nullable Fork fork(List<Polynomial> arguments) {
        Interval met = levelsOn(arguments.get(0).range());
        if (!(met.magnitude() < WHOLE) || met.isPoint() || met.width() > MOST_FORKED) {
            return null;
        }
        double below = met.lower() + Math.floor(met.width() / 2 - 0.25);
        Interval jump = kind == Kind.ROUND && below < 0
                ? Interval.point(below).plus(Interval.point(lift()))
                : Interval.point(below + 1).minus(Interval.point(lift()));
        return new Fork(
                arguments.get(0).plus(jump.times(period.enclosure()).negate()),
                new Staircase(kind, period, denominator, Interval.of(met.lower(), below)),
                new Staircase(kind, period, denominator, Interval.of(below + 1, met.upper())));
    }
}
