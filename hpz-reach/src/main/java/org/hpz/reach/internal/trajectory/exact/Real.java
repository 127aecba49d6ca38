package org.hpz.reach.internal.trajectory.exact;

import java.math.BigDecimal;
import java.math.MathContext;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.program.Test;
import org.jspecify.annotations.Nullable;

/** What is proved about the value of an expression at one point. */
public sealed interface Real {

    static Real of(Rational value) {
        return new Exact(value, Rational.ZERO);
    }

    /** Returns an interval that holds the value. */
    default Interval enclosure() {
        return Interval.ENTIRE;
    }

    /** Returns a double near the value: the nearest one, if that is a fraction. */
    default double nearest() {
        Rational fraction = fraction();
        return fraction == null
                ? enclosure().midpoint()
                : new BigDecimal(fraction.numerator())
                        .divide(new BigDecimal(fraction.denominator()), MathContext.DECIMAL128)
                        .doubleValue();
    }

    /** Returns the value if it is known to be a fraction. */
    default @Nullable Rational fraction() {
        return null;
    }

    /** Returns whether the value is surely defined. */
    default boolean isDefined() {
        return this instanceof Exact || this instanceof Enclosed;
    }

    /** Exactly {@code rational + turns * pi}, so that angles can touch a guard or a pole. */
    record Exact(Rational rational, Rational turns) implements Real {
        @Override
        public Interval enclosure() {
            return turns.signum() == 0
                    ? rational.enclosure()
                    : rational.enclosure().plus(turns.enclosure().times(Interval.PI));
        }

        @Override
        public @Nullable Rational fraction() {
            return turns.signum() == 0 ? rational : null;
        }
    }

    /** A number in a ball. */
    final class Enclosed implements Real {
        final Ball ball;

        Enclosed(Ball ball) {
            this.ball = ball;
        }

        /** Returns whether the number may be too large for a double. */
        public boolean mayOverflow() {
            return ball.size() > Double.MAX_EXPONENT;
        }

        public boolean excludesZero() {
            return (ball.signs() & Test.ZERO) == 0;
        }

        @Override
        public Interval enclosure() {
            return ball.enclosure();
        }
    }

    /** The operand of {@code where} is surely outside its domain, for this reason. */
    record Undefined(Expr where, String reason) implements Real {}

    /** Not even whether the value is defined could be told. */
    enum Unknown implements Real {
        VALUE
    }
}
