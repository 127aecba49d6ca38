package org.hpz.core.expr;

import java.util.List;
import org.hpz.core.Interval;

/**
 * A way to compute with enclosures of real numbers, such as intervals or polynomials. A {@link VectorFunction} can be
 * evaluated in any of them.
 *
 * <p>Each operation must enclose the real result wherever that is defined, and must not fail elsewhere: both sides of an
 * {@code if} may be evaluated.
 *
 * @param <T> the type of an enclosed number
 */
public interface Arithmetic<T> {
    /** Returns plain interval arithmetic. */
    static Arithmetic<Interval> intervals() {
        return IntervalArithmetic.INSTANCE;
    }

    /** Returns an interval that holds the value. */
    Interval range(T x);

    /** Returns x, given that it lies in the interval. An arithmetic may ignore the hint. */
    T within(T x, Interval known);

    /** Encloses the offset plus the weighted sum of the terms, of which there may be none. */
    T affine(Interval offset, List<Interval> weights, List<T> terms);

    /** Encloses x y. */
    T multiply(T x, T y);

    /** Encloses x / y. */
    T divide(T x, T y);

    /** Encloses x to a whole power of at least 2. */
    T power(T x, int exponent);

    /** Encloses x^y for any real y. */
    T realPower(T x, T y);

    /** Encloses function(x). */
    T apply(Elementary function, T x);

    /** Encloses |x|. */
    T abs(T x);

    /** Encloses the lesser of both. */
    T min(T x, T y);

    /** Encloses the greater of both. */
    T max(T x, T y);

    /** Encloses a value that is x in some places and y in the others; it may jump. */
    T either(T x, T y);

    /** Encloses all results of an operator: by its own enclosures, or from its {@linkplain Operator#network layers}. */
    List<T> call(Operator operator, List<T> arguments);
}
