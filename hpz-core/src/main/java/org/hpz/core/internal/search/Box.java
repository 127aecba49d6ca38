package org.hpz.core.internal.search;

import java.util.Arrays;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.internal.number.Rounding;

/** The values that are left for each variable of a problem. A binary one is fixed, or still has all of [-1, 1]. */
public final class Box {
    final double[] lower;
    final double[] upper;

    Box(int variables) {
        lower = new double[variables];
        upper = new double[variables];
        Arrays.fill(lower, -1);
        Arrays.fill(upper, 1);
    }

    Box(Box other) {
        lower = other.lower.clone();
        upper = other.upper.clone();
    }

    /** Returns the value of a variable's side that is nearest to the given one. */
    public double clamp(int variable, double value) {
        return value > lower[variable] ? Math.min(value, upper[variable]) : lower[variable];
    }

    /** Returns the length of a variable's side. */
    public double width(int variable) {
        return upper[variable] - lower[variable];
    }

    double[] clamp(double[] point) {
        double[] inside = new double[lower.length];
        for (int j = 0; j < inside.length; j++) {
            inside[j] = clamp(j, point[j]);
        }
        return inside;
    }

    double totalWidth() {
        double sum = 0;
        for (int j = 0; j < lower.length; j++) {
            sum += width(j);
        }
        return sum;
    }

    double center(int variable) {
        return (lower[variable] + upper[variable]) / 2;
    }

    double[] center() {
        double[] center = new double[lower.length];
        for (int j = 0; j < center.length; j++) {
            center[j] = center(j);
        }
        return center;
    }

    /** Returns a distance from the center that covers the side. */
    double radius(int variable) {
        double center = center(variable);
        return Math.max(Rounding.addUp(upper[variable], -center), Rounding.addUp(center, -lower[variable]));
    }

    void fix(int variable, double value) {
        lower[variable] = value;
        upper[variable] = value;
    }

    /** Encloses a monomial, without its factor at position {@code skipped} if it has such a position. */
    Interval range(Monomial monomial, int skipped) {
        Interval product = Interval.ONE;
        for (int i = 0; i < monomial.length(); i++) {
            if (i != skipped) {
                Interval side = Interval.of(lower[monomial.place(i)], upper[monomial.place(i)]);
                product = product.times(monomial.exponent(i) == 1 ? side : side.power(monomial.exponent(i)));
            }
        }
        return product;
    }
}
