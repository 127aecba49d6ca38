package org.hpz.core.expr;

import java.util.Locale;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.IntervalFunctions;

/** The smooth functions of one argument. */
public enum Elementary {
    /** The sine. */
    SIN,
    /** The cosine. */
    COS,
    /** The tangent. */
    TAN,
    /** The inverse of the tangent. */
    ATAN,
    /** The exponential. */
    EXP,
    /** The natural logarithm. */
    LOG,
    /** The square root. */
    SQRT,
    /** The hyperbolic tangent. */
    TANH,
    /** 1 / (1 + exp(-x)). */
    SIGMOID;

    /** Returns the name in expressions. */
    public String symbol() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the value in plain floating point. */
    public double apply(double x) {
        return switch (this) {
            case SIN -> Math.sin(x);
            case COS -> Math.cos(x);
            case TAN -> Math.tan(x);
            case ATAN -> Math.atan(x);
            case EXP -> Math.exp(x);
            case LOG -> Math.log(x);
            case SQRT -> Math.sqrt(x);
            case TANH -> Math.tanh(x);
            case SIGMOID -> 1 / (1 + Math.exp(-x));
        };
    }

    /** Encloses the values on the part of the interval where the function is defined. */
    public Interval range(Interval x) {
        return switch (this) {
            case SIN -> IntervalFunctions.sin(x);
            case COS -> IntervalFunctions.cos(x);
            case TAN -> IntervalFunctions.tan(x);
            case ATAN -> IntervalFunctions.atan(x);
            case EXP -> IntervalFunctions.exp(x);
            case LOG -> IntervalFunctions.log(x);
            case SQRT -> IntervalFunctions.sqrt(x);
            case TANH -> IntervalFunctions.tanh(x);
            case SIGMOID -> IntervalFunctions.sigmoid(x);
        };
    }

    /** Returns true only if the function is defined on the whole interval. */
    public boolean isDefinedOn(Interval x) {
        return switch (this) {
            case TAN -> !IntervalFunctions.meetsPoleOfTan(x);
            case LOG -> x.lower() > 0;
            case SQRT -> x.lower() >= 0;
            default -> true;
        };
    }
}
