package org.hpz.reach.internal.enclosure.quotient;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.hpz.core.Interval;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.ProgramBuilder;

/** The Taylor coefficients of smooth expressions in their variable 0, as expressions. Those that cancel exactly are found. */
final class TaylorSeries {
    private static final Expr ZERO = Expr.number(0);
    private static final Expr ONE = Expr.number(1);
    private static final Set<Elementary> KNOWN = EnumSet.range(Elementary.SIN, Elementary.SIGMOID);

    private final Expr point;
    private final ProgramBuilder folding;
    private final Map<Expr, List<Expr>> coefficients = new LinkedHashMap<>();
    private final Map<Expr, Expr> slopes = new HashMap<>();

    /** Takes the point to expand at, and the number of variables. */
    TaylorSeries(Expr point, int variables) {
        this.point = point;
        this.folding = new ProgramBuilder(variables);
    }

    static boolean knows(Elementary function) {
        return KNOWN.contains(function);
    }

    /** Returns how many of the first coefficients, up to a limit, are zero whatever the other variables. */
    int zeros(Expr expr, int limit) {
        int count = 0;
        while (count < limit && coefficient(expr, count).equals(ZERO)) {
            count++;
        }
        return count;
    }

    /** Takes an expression of numbers, variables, sums, products, quotients and known functions. */
    Expr coefficient(Expr expr, int degree) {
        List<Expr> known = coefficients.computeIfAbsent(expr, key -> new ArrayList<>());
        while (known.size() <= degree) {
            Expr next = compute(expr, known.size());
            Scalar value = folding.valueOf(next);
            known.add(value != null && value.isZero() ? ZERO : next);
        }
        return known.get(degree);
    }

    /** Returns expressions that are defined only where all that has been expanded is smooth at the point. */
    List<Expr> conditions() {
        List<Expr> conditions = new ArrayList<>();
        for (Expr expr : List.copyOf(coefficients.keySet())) {
            if (expr.kind() == Expr.Kind.DIVIDE) {
                conditions.add(ONE.dividedBy(coefficient(expr.operands().get(1), 0)));
            } else if (expr.kind() == Expr.Kind.APPLY && !expr.function().isDefinedOn(Interval.ENTIRE)) {
                Expr value = coefficient(expr.operands().get(0), 0).apply(expr.function());
                conditions.add(expr.function() == Elementary.SQRT ? ONE.dividedBy(value) : value);
            }
        }
        return conditions;
    }

    private Expr compute(Expr expr, int k) {
        List<Expr> in = expr.operands();
        return switch (expr.kind()) {
            case NUMBER -> k == 0 ? expr : ZERO;
            case VARIABLE -> expr.index() == 0 ? (k == 0 ? point : k == 1 ? ONE : ZERO) : k == 0 ? expr : ZERO;
            case ADD -> coefficient(in.get(0), k).plus(coefficient(in.get(1), k));
            case SUBTRACT -> coefficient(in.get(0), k).minus(coefficient(in.get(1), k));
            case MULTIPLY -> convolution(in.get(0), in.get(1), 0, k, i -> 1);
            case DIVIDE -> {
                Expr above = coefficient(in.get(0), k).minus(convolution(in.get(1), expr, 1, k, i -> 1));
                Scalar value = folding.valueOf(above);
                yield value != null && value.isZero() ? ZERO : above.dividedBy(coefficient(in.get(1), 0));
            }
            case APPLY ->
                k == 0
                        ? coefficient(in.get(0), 0).apply(expr.function())
                        : convolution(in.get(0), slopes.computeIfAbsent(expr, TaylorSeries::slope), 1, k, i -> i)
                                .dividedBy(Expr.number(k));
            default -> throw new IllegalArgumentException("no series for " + expr.kind());
        };
    }

    /** Returns the weighted sum of each coefficient of a from one on, times that of b which makes the degree k. */
    private Expr convolution(Expr a, Expr b, int from, int k, IntUnaryOperator weight) {
        Expr sum = ZERO;
        for (int i = from; i <= k; i++) {
            if (!coefficient(a, i).equals(ZERO) && !coefficient(b, k - i).equals(ZERO)) {
                sum = sum.plus(coefficient(a, i).times(coefficient(b, k - i)).times(Expr.number(weight.applyAsInt(i))));
            }
        }
        return sum;
    }

    /** Returns the derivative of a function in its argument. */
    private static Expr slope(Expr value) {
        Expr x = value.operands().get(0);
        return switch (value.function()) {
            case SIN -> x.apply(Elementary.COS);
            case COS -> ZERO.minus(x.apply(Elementary.SIN));
            case TAN -> ONE.plus(value.times(value));
            case ATAN -> ONE.dividedBy(ONE.plus(x.times(x)));
            case EXP -> value;
            case LOG -> ONE.dividedBy(x);
            case SQRT -> Expr.number(0.5).dividedBy(value);
            case TANH -> ONE.minus(value.times(value));
            case SIGMOID -> value.minus(value.times(value));
            default -> throw new IllegalArgumentException("no series for " + value.function());
        };
    }
}
