package org.hpz.core.internal.algebra;

import java.util.LinkedHashMap;
import java.util.Map;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.time.Overtime;

/**
 * A sparse, mutable row of a {@link Draft}. Its error grows only by roundings that really happen, so that sets with
 * small whole numbers stay exact.
 */
final class Row {
    /** The coefficients that are not zero, without the constant. */
    final Map<Monomial, Double> terms = new LinkedHashMap<>();

    double constant;
    double error;

    /** As in {@link Accuracy}. */
    double rounding;

    double scale;

    /** For a value, what else is known of it; for a constraint, where it must lie. */
    Interval bounds = Interval.ENTIRE;

    /** Returns a row without terms that stands for every number of the interval. */
    static Row of(Interval value) {
        return new Row().add(Monomial.ONE, value);
    }

    /** Adds any number of the interval times a monomial. */
    Row add(Monomial monomial, Interval coefficient) {
        boolean isConstant = monomial.degree() == 0;
        double before = isConstant ? constant : terms.getOrDefault(monomial, 0.0);
        Interval sum = before == 0 ? coefficient : coefficient.plus(Interval.point(before));
        double middle = sum.midpoint();
        if (!sum.isPoint()) {
            round(sum.radius());
        }
        if (isConstant) {
            constant = middle;
        } else if (middle == 0) {
            terms.remove(monomial);
        } else {
            terms.put(monomial, middle);
        }
        return this;
    }

    Row add(Monomial monomial, double coefficient) {
        return add(monomial, Interval.point(coefficient));
    }

    /** Adds any number of the interval times another row. */
    Row add(Interval weight, Row other) {
        if (!weight.equals(Interval.ZERO)) {
            Overtime.checkAfterGrace();
            add(Monomial.ONE, weight.times(other.constant));
            for (Map.Entry<Monomial, Double> term : other.terms.entrySet()) {
                add(term.getKey(), weight.times(term.getValue()));
            }
            widen(Rounding.multiplyUp(weight.magnitude(), other.error));
            rounding = Rounding.addUp(rounding, Rounding.multiplyUp(weight.magnitude(), other.rounding));
            scale += weight.magnitude() * other.scale;
        }
        return this;
    }

    void widen(double radius) {
        error = Rounding.addUp(error, radius);
    }

    /** Widens the row by a rounding error. */
    void round(double radius) {
        widen(radius);
        rounding = Rounding.addUp(rounding, radius);
    }

    /** Forgets the constant, and with it the error. */
    void clearOffset() {
        constant = 0;
        error = 0;
        rounding = 0;
    }

    Row within(Interval newBounds) {
        bounds = newBounds;
        return this;
    }

    Row copy() {
        return new Row().add(Interval.ONE, this).within(bounds);
    }

    /** Returns the constant with the error around it. */
    Interval offset() {
        return Interval.around(constant, error);
    }

    /** Encloses the values over all factors. Unlike {@link #bounds}, it owes nothing to the constraints. */
    Interval naturalRange() {
        Interval range = offset();
        for (Map.Entry<Monomial, Double> term : terms.entrySet()) {
            double value = term.getValue();
            range = range.plus(
                    term.getKey().isEven()
                            ? Interval.of(Math.min(0, value), Math.max(0, value))
                            : Interval.around(0, Math.abs(value)));
        }
        return range;
    }

    /** Returns about the sum of the magnitudes of the terms. */
    double spread() {
        double sum = 0;
        for (double value : terms.values()) {
            sum += Math.abs(value);
        }
        return sum;
    }

    /** Returns the size below which a term or an error is taken for rounding, and not worth a factor. */
    double roundingLevel() {
        return 1e-13 * (Math.abs(constant) + spread());
    }

    boolean isLinear() {
        for (Monomial monomial : terms.keySet()) {
            if (monomial.degree() > 1) {
                return false;
            }
        }
        return true;
    }

    /** Returns the value in plain floating point, at factors given by place. */
    double valueAt(double[] factors) {
        double sum = constant;
        for (Map.Entry<Monomial, Double> term : terms.entrySet()) {
            Monomial monomial = term.getKey();
            double product = term.getValue();
            for (int i = 0; i < monomial.length(); i++) {
                product *= Math.pow(factors[monomial.place(i)], monomial.exponent(i));
            }
            sum += product;
        }
        return sum;
    }
}
