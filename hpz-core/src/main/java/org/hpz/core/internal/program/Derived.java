package org.hpz.core.internal.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Operator;
import org.hpz.core.expr.VectorFunction;

/**
 * A built-in function that an expression keeps as a call, so that it prints and replays as it was written. A
 * {@link ProgramBuilder} spells it out in other operations, so no arithmetic needs to know it.
 *
 * @param choices for {@link Kind#MISSING}, the number of things that the index could have picked
 */
public record Derived(Kind kind, String name, int inputs, int choices) implements Operator {
    /** The share of an argument by which it is moved for a difference quotient. */
    private static final double NUDGE = 0x1p-20;

    /** The functions, by their names in expressions. */
    public enum Kind {
        FLOOR,
        CEIL,
        ROUND,
        SIGN,
        MOD,
        ATAN2,
        ASIN,
        ACOS,
        SINH,
        COSH,
        HYPOT,
        ARGMAX,
        /** What an index stands for where it picks nothing. It is undefined everywhere. */
        MISSING
    }

    /** Returns the call of a function with as many arguments as it takes. */
    public static Expr call(Kind kind, List<Expr> arguments) {
        return Expr.call(new Derived(kind, kind.name().toLowerCase(Locale.ROOT), arguments.size(), 0), arguments, 0);
    }

    /** Returns what stands for {@code name[index]} where the index is none of the first so many whole numbers. */
    public static Expr missing(String name, int choices, Expr index) {
        return Expr.call(new Derived(Kind.MISSING, name, 1, choices), List.of(index), 0);
    }

    @Override
    public int outputs() {
        return 1;
    }

    @Override
    public List<Interval> range(List<Interval> arguments) {
        List<Expr> variables = new ArrayList<>();
        for (int i = 0; i < inputs; i++) {
            variables.add(Expr.variable(i, "x" + i));
        }
        return VectorFunction.of(inputs, List.of(Expr.call(this, variables, 0))).range(arguments);
    }

    @Override
    public List<Polynomial> enclose(List<Polynomial> arguments) {
        return List.of(Polynomial.constant(
                range(arguments.stream().map(Polynomial::range).toList()).get(0)));
    }

    @Override
    public double[] apply(double[] arguments) {
        Interval value = range(
                        Arrays.stream(arguments).mapToObj(Interval::point).toList())
                .get(0);
        return new double[] {value.isBounded() ? value.midpoint() : Double.NaN};
    }

    @Override
    public double[] gradient(double[] arguments, double[] weights) {
        double[] gradient = new double[inputs];
        for (int i = 0; i < inputs; i++) {
            double nudge = NUDGE * Math.max(1, Math.abs(arguments[i]));
            double[] moved = arguments.clone();
            moved[i] += nudge;
            double above = apply(moved)[0];
            moved[i] -= 2 * nudge;
            gradient[i] = weights[0] * (above - apply(moved)[0]) / (2 * nudge);
        }
        return gradient;
    }
}
