package org.hpz.reach.internal.trajectory.exact;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Rational;
import org.hpz.reach.internal.format.text.Decimals;
import org.jspecify.annotations.Nullable;

/** Converts between fractions, constant expressions and their text, always exactly. */
public final class ExactConstants {
    /** Enough for the fractions that arise from solving a set's constraints. */
    public static final int PRECISION = 4096;

    private static final BigInteger FIVE = BigInteger.valueOf(5);

    private ExactConstants() {}

    /** Returns a fraction as a decimal, or null if its digits never end. */
    public static @Nullable BigDecimal decimal(Rational value) {
        BigInteger rest = value.denominator().shiftRight(value.denominator().getLowestSetBit());
        while (rest.mod(FIVE).signum() == 0) {
            rest = rest.divide(FIVE);
        }
        return rest.equals(BigInteger.ONE)
                ? new BigDecimal(value.numerator()).divide(new BigDecimal(value.denominator()))
                : null;
    }

    public static Expr of(Rational value) {
        BigDecimal decimal = decimal(value);
        return decimal != null
                ? Expr.number(decimal)
                : Expr.number(new BigDecimal(value.numerator()))
                        .dividedBy(Expr.number(new BigDecimal(value.denominator())));
    }

    /** Returns the value of a constant if it is known to be a fraction. */
    public static @Nullable Rational fraction(Expr constant) {
        return constant.kind() == Expr.Kind.NUMBER
                ? Rational.of(constant.value())
                : new ExactEvaluator(PRECISION).at(List.of()).value(constant).fraction();
    }

    /** Returns a decimal where there is one, else a fraction or an expression; null if that is too long to print. */
    public static @Nullable String text(Expr constant) {
        if (constant.kind() == Expr.Kind.NUMBER) {
            return Decimals.format(constant.value());
        }
        Rational fraction = fraction(constant);
        if (fraction == null) {
            String text = constant.toString();
            return text.contains("...") ? null : text;
        }
        BigDecimal decimal = decimal(fraction);
        return decimal != null ? Decimals.format(decimal) : fraction.toString();
    }
}
