package org.hpz.core.internal.number;

import static java.math.BigDecimal.ONE;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.hpz.core.expr.Elementary;

/** The elementary functions to about 50 digits, from their series, as a reference that owes nothing to {@link Math}. */
public final class Precise {
    public static final MathContext DIGITS = new MathContext(70);

    private static final BigDecimal TWO = BigDecimal.valueOf(2);
    private static final int TERMS = 45;

    public static final BigDecimal PI = atan(ONE).multiply(BigDecimal.valueOf(4));

    private Precise() {}

    public static BigDecimal apply(Elementary function, BigDecimal x) {
        return switch (function) {
            case SIN -> wave(x, true);
            case COS -> wave(x, false);
            case TAN -> wave(x, true).divide(wave(x, false), DIGITS);
            case ATAN -> atan(x);
            case EXP -> exp(x);
            case LOG -> log(x);
            case SQRT -> x.sqrt(DIGITS);
            case TANH -> ONE.subtract(TWO.divide(exp(x.multiply(TWO)).add(ONE, DIGITS), DIGITS), DIGITS);
            case SIGMOID -> ONE.divide(ONE.add(exp(x.negate()), DIGITS), DIGITS);
        };
    }

    private static BigDecimal exp(BigDecimal x) {
        if (x.abs().doubleValue() > 0.5) {
            return exp(x.divide(TWO, DIGITS)).pow(2, DIGITS);
        }
        BigDecimal sum = ONE;
        for (int k = TERMS; k > 0; k--) {
            sum = ONE.add(sum.multiply(x).divide(BigDecimal.valueOf(k), DIGITS), DIGITS);
        }
        return sum;
    }

    private static BigDecimal wave(BigDecimal angle, boolean sine) {
        BigDecimal turn = PI.multiply(TWO);
        BigDecimal x = angle.subtract(turn.multiply(angle.divide(turn, 0, RoundingMode.HALF_EVEN)), DIGITS);
        BigDecimal square = x.pow(2, DIGITS);
        BigDecimal sum = ONE;
        for (long k = 2L * TERMS + (sine ? 1 : 0); k > 1; k -= 2) {
            sum = ONE.subtract(sum.multiply(square).divide(BigDecimal.valueOf(k * (k - 1)), DIGITS), DIGITS);
        }
        return sine ? sum.multiply(x, DIGITS) : sum;
    }

    private static BigDecimal atan(BigDecimal x) {
        if (x.abs().doubleValue() > 0.2) {
            return atan(x.divide(ONE.add(ONE.add(x.pow(2)).sqrt(DIGITS)), DIGITS))
                    .multiply(TWO);
        }
        return oddSeries(x, x.pow(2, DIGITS).negate());
    }

    private static BigDecimal log(BigDecimal x) {
        if (Math.abs(x.doubleValue() - 1) > 0.3) {
            return log(x.sqrt(DIGITS)).multiply(TWO);
        }
        BigDecimal ratio = x.subtract(ONE).divide(x.add(ONE), DIGITS);
        return oddSeries(ratio, ratio.pow(2, DIGITS)).multiply(TWO);
    }

    /** Returns x (1 + step/3 + step^2/5 + ...). */
    private static BigDecimal oddSeries(BigDecimal x, BigDecimal step) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int k = TERMS; k >= 0; k--) {
            sum = ONE.divide(BigDecimal.valueOf(2L * k + 1), DIGITS).add(sum.multiply(step), DIGITS);
        }
        return sum.multiply(x, DIGITS);
    }
}
