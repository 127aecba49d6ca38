package org.hpz.reach.internal.trajectory.region;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Rational;
import org.hpz.reach.internal.format.text.Decimals;
import org.hpz.reach.internal.trajectory.exact.ExactConstants;
import org.jspecify.annotations.Nullable;

/**
 * A way to turn a coordinate into an exact constant.
 *
 * @param digits how many decimal digits of the coordinate's range are kept
 * @param symbolic whether fractions, multiples of pi and bounds that are no decimals may be used
 */
public record RoundingRule(int digits, boolean symbolic) {
    /** The most by which a symbol differs from its coordinate, as a share of that and of its range. */
    static final double SLACK = 1e-12;

    private static final int ALL_DIGITS = 17;
    private static final long MAX_DENOMINATOR = 1_000_000;
    private static final long MAX_PI_DENOMINATOR = 360;

    /** The decimal that reads back as the same double. */
    public static final RoundingRule DECIMAL = new RoundingRule(ALL_DIGITS, false);

    /** The simplest constant within rounding. */
    static final RoundingRule SYMBOLIC = new RoundingRule(ALL_DIGITS, true);

    /** Exactly the double, or the bound at which it lies: the trajectory that a rollout approximates. */
    public static final RoundingRule FAITHFUL = new RoundingRule(ALL_DIGITS + 1, true);

    /** From the most readable to the most exact. */
    public static final List<RoundingRule> ALL = List.of(
            new RoundingRule(1, false),
            new RoundingRule(2, false),
            new RoundingRule(3, false),
            new RoundingRule(4, false),
            new RoundingRule(6, false),
            new RoundingRule(9, false),
            new RoundingRule(12, false),
            DECIMAL,
            new RoundingRule(2, true),
            new RoundingRule(6, true),
            SYMBOLIC);

    /** Returns whether this is {@link #SYMBOLIC}. */
    public boolean isSimplest() {
        return symbolic && digits == ALL_DIGITS;
    }

    public boolean rounds() {
        return digits < ALL_DIGITS;
    }

    /** Returns the distance between neighbouring constants, for a coordinate whose range has this width. */
    double spacing(double width) {
        return rounds() && width > 0 ? Math.pow(10, -scale(width)) : 0;
    }

    private int scale(double width) {
        return digits - (int) Math.ceil(Math.log10(Math.min(width, Double.MAX_VALUE)) - 1e-9);
    }

    BigDecimal decimal(double value, double width) {
        if (digits > ALL_DIGITS) {
            return new BigDecimal(value);
        }
        BigDecimal shortest = new BigDecimal(Decimals.nearest(value));
        return rounds() && width > 0 && scale(width) < shortest.scale()
                ? shortest.setScale(scale(width), RoundingMode.HALF_EVEN)
                : shortest;
    }

    /** Returns a simple fraction or multiple of pi within rounding of the value, if this rounding looks for them. */
    @Nullable
    Expr symbol(double value, double width) {
        if (!isSimplest()) {
            return null;
        }
        double slack = SLACK * (Math.abs(value) + width);
        Rational turns = simplest(value / Math.PI, slack / Math.PI, MAX_PI_DENOMINATOR);
        if (turns != null && turns.signum() != 0) {
            Expr multiple = turns.numerator().equals(BigInteger.ONE)
                    ? Expr.PI
                    : Expr.number(new BigDecimal(turns.numerator())).times(Expr.PI);
            return turns.isInteger() ? multiple : multiple.dividedBy(Expr.number(new BigDecimal(turns.denominator())));
        }
        Rational fraction = simplest(value, slack, MAX_DENOMINATOR);
        return fraction == null ? null : ExactConstants.of(fraction);
    }

    /** Returns the first convergent of the value's continued fraction that is near enough, or null. */
    private static @Nullable Rational simplest(double value, double slack, long maxDenominator) {
        double[] above = {0, 1};
        double[] below = {1, 0};
        double rest = value;
        while (true) {
            double whole = Math.rint(rest);
            above = new double[] {above[1], whole * above[1] + above[0]};
            below = new double[] {below[1], whole * below[1] + below[0]};
            if (!(Math.abs(below[1]) <= maxDenominator && Math.abs(above[1]) < 1e15)) {
                return null;
            }
            if (Math.abs(above[1] / below[1] - value) <= slack) {
                return Rational.of(above[1]).dividedBy(Rational.of(below[1]));
            }
            rest = 1 / (rest - whole);
        }
    }
}
