package org.hpz.core.internal.algebra;

import java.util.List;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Operator;

/** Evaluates polynomial maps with all their terms, so that only rounding is lost, and refuses every other operation. */
public enum PolynomialArithmetic implements Arithmetic<Polynomial> {
    INSTANCE;

    @Override
    public Interval range(Polynomial x) {
        return x.range();
    }

    @Override
    public Polynomial within(Polynomial x, Interval known) {
        return x.within(known);
    }

    @Override
    public Polynomial affine(Interval offset, List<Interval> weights, List<Polynomial> terms) {
        return Polynomial.affine(offset, weights, terms);
    }

    @Override
    public Polynomial multiply(Polynomial x, Polynomial y) {
        return Parts.reduceBinaries(x.times(y));
    }

    @Override
    public Polynomial power(Polynomial x, int exponent) {
        if (exponent == 1) {
            return x;
        }
        Polynomial half = power(x, exponent / 2);
        Polynomial square = multiply(half, half);
        return exponent % 2 == 0 ? square : multiply(square, x).within(x.range().power(exponent));
    }

    @Override
    public Polynomial divide(Polynomial x, Polynomial y) {
        if (y.spread() > 0) {
            throw refused("a division");
        }
        return x.times(Interval.ONE.dividedBy(y.range()));
    }

    @Override
    public Polynomial realPower(Polynomial x, Polynomial y) {
        if (x.spread() > 0 || y.spread() > 0) {
            throw refused("a power that is not whole");
        }
        return Polynomial.constant(Arithmetic.intervals().realPower(x.range(), y.range()));
    }

    @Override
    public Polynomial apply(Elementary function, Polynomial x) {
        if (x.spread() > 0) {
            throw refused(function.symbol());
        }
        return Polynomial.constant(function.range(x.range()));
    }

    @Override
    public Polynomial abs(Polynomial x) {
        return choose(x.range(), x.negate(), x, "abs");
    }

    @Override
    public Polynomial min(Polynomial x, Polynomial y) {
        return choose(x.minus(y).range(), x, y, "min");
    }

    @Override
    public Polynomial max(Polynomial x, Polynomial y) {
        return choose(x.minus(y).range(), y, x, "max");
    }

    private static Polynomial choose(Interval sign, Polynomial below, Polynomial above, String name) {
        if (sign.lower() < 0 && sign.upper() > 0) {
            throw refused(name);
        }
        return sign.lower() >= 0 ? above : below;
    }

    @Override
    public Polynomial either(Polynomial x, Polynomial y) {
        if (x.range().isPoint() && x.range().equals(y.range())) {
            return x;
        }
        throw refused("if");
    }

    @Override
    public List<Polynomial> call(Operator operator, List<Polynomial> arguments) {
        throw refused(operator.name());
    }

    private static InputException refused(String operation) {
        return new InputException("an exact image needs a polynomial map, but this one has " + operation
                + "; enclose it instead, as the enclosure 'taylor' does");
    }
}
