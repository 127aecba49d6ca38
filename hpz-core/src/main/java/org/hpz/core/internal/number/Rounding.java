package org.hpz.core.internal.number;

/**
 * Directed rounding of the basic operations. A result moves by one unit in the last place only when the operation was
 * inexact, so that counters and flags stay exact.
 */
public final class Rounding {
    /** The relative error of one operation that rounds to nearest. */
    public static final double UNIT = 0x1p-53;

    /** Below this magnitude the residual of a product or quotient may itself underflow. */
    private static final double TINY = 0x1p-960;

    private Rounding() {}

    /** Returns a lower bound of a + b. */
    public static double addDown(double a, double b) {
        double sum = a + b;
        if (!Double.isFinite(sum)) {
            return sum > 0 ? overflowed(a, b) : Double.NEGATIVE_INFINITY;
        }
        double residual = Math.abs(a) >= Math.abs(b) ? b - (sum - a) : a - (sum - b);
        return residual < 0 ? Math.nextDown(sum) : sum;
    }

    /** Returns an upper bound of a + b. */
    public static double addUp(double a, double b) {
        return -addDown(-a, -b);
    }

    /** Returns a lower bound of a b, where zero times infinity is zero. */
    public static double multiplyDown(double a, double b) {
        if (a == 0 || b == 0) {
            return 0;
        }
        double product = a * b;
        if (!Double.isFinite(product)) {
            return product > 0 ? overflowed(a, b) : Double.NEGATIVE_INFINITY;
        }
        if (Math.abs(product) < TINY) {
            return belowTiny(product, (a > 0) == (b > 0));
        }
        return Math.fma(a, b, -product) < 0 ? Math.nextDown(product) : product;
    }

    /** Returns an upper bound of a b, where zero times infinity is zero. */
    public static double multiplyUp(double a, double b) {
        return -multiplyDown(-a, b);
    }

    /** Returns a lower bound of a / b. A zero divisor stands for the limit from the side of its sign. */
    public static double divideDown(double a, double b) {
        if (a == 0 || (Double.isInfinite(b) && Double.isFinite(a))) {
            return 0;
        }
        double quotient = a / b;
        if (!Double.isFinite(quotient)) {
            return quotient > 0 ? Double.MAX_VALUE : Double.NEGATIVE_INFINITY;
        }
        if (Math.abs(quotient) < TINY || Math.abs(a) < TINY) {
            return belowTiny(quotient, (a > 0) == (b > 0));
        }
        double excess = Math.fma(quotient, b, -a);
        return (b > 0 ? excess > 0 : excess < 0) ? Math.nextDown(quotient) : quotient;
    }

    /** Returns an upper bound of a / b. */
    public static double divideUp(double a, double b) {
        return -divideDown(-a, b);
    }

    /** Returns a lower bound of the root of a number that is not negative. */
    public static double sqrtDown(double a) {
        double root = Math.sqrt(a);
        return a == 0 || (a >= TINY && Math.fma(root, root, -a) <= 0) ? root : Math.nextDown(root);
    }

    /** Returns an upper bound of the root of a number that is not negative. */
    public static double sqrtUp(double a) {
        double root = Math.sqrt(a);
        return a == 0 || (a >= TINY && Math.fma(root, root, -a) >= 0) ? root : Math.nextUp(root);
    }

    /**
     * Returns an upper bound of a sum of products of non-negative numbers, given its value in plain floating point.
     *
     * @param operations at least the number of roundings that any one term went through
     */
    public static double inflate(double computed, int operations) {
        return computed * (1 + (operations + 2.0) * 2 * UNIT);
    }

    /**
     * Bounds the rounding error of sums of products that were computed in plain floating point, underflow included.
     *
     * @param magnitude the sum of the products' magnitudes, rounded or not
     * @param depth the most roundings that any one product went through
     */
    public static double sumError(double magnitude, int depth) {
        // MIN_NORMAL covers 2^52 underflows, and keeps slow subnormal numbers out of the hot loops.
        return magnitude * ((depth + 1.0) * 1.001 * UNIT) + Double.MIN_NORMAL;
    }

    private static double overflowed(double a, double b) {
        return Double.isInfinite(a) || Double.isInfinite(b) ? Double.POSITIVE_INFINITY : Double.MAX_VALUE;
    }

    private static double belowTiny(double rounded, boolean positive) {
        double below = Math.nextDown(rounded);
        return positive ? Math.max(0, below) : below;
    }
}
