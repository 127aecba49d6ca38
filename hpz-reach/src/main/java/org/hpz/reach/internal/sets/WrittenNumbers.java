package org.hpz.reach.internal.sets;

import java.math.BigDecimal;
import java.util.List;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.time.Overtime;

/** Encloses the numbers of a written set. */
public final class WrittenNumbers {
    private WrittenNumbers() {}

    static Scalar scalar(Expr expr) {
        Overtime.checkAfterGrace();
        Scalar value = ProgramBuilder.constant(expr);
        if (value == null || !value.enclosure().isBounded()) {
            throw new InputException("'" + expr + "' is not a finite number");
        }
        return value;
    }

    /** Plain decimals, of which an exported set has millions, do not go through fractions. */
    static Interval interval(Expr expr) {
        if (expr.kind() == Expr.Kind.NEGATE && expr.operands().get(0).kind() == Expr.Kind.NUMBER) {
            return interval(expr.operands().get(0)).negate();
        }
        if (expr.kind() == Expr.Kind.NUMBER) {
            BigDecimal decimal = expr.value();
            if (decimal.signum() == 0) {
                return Interval.ZERO;
            }
            double near = Double.parseDouble(decimal.toString());
            if (Math.abs(near) < Double.MAX_VALUE) {
                int side = decimal.compareTo(new BigDecimal(near));
                return Interval.of(side < 0 ? Math.nextDown(near) : near, side > 0 ? Math.nextUp(near) : near);
            }
        }
        return scalar(expr).enclosure();
    }

    public static Interval[] vector(List<Expr> entries) {
        Overtime.checkAfterGrace();
        Interval[] vector = new Interval[entries.size()];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = interval(entries.get(i));
        }
        return vector;
    }

    static Interval[][] matrix(List<List<Expr>> rows) {
        return rows.stream().map(WrittenNumbers::vector).toArray(Interval[][]::new);
    }

    static Scalar[][] exactMatrix(List<List<Expr>> rows) {
        return rows.stream()
                .map(row -> row.stream().map(WrittenNumbers::scalar).toArray(Scalar[]::new))
                .toArray(Scalar[][]::new);
    }

    static int[][] exponents(List<List<Integer>> rows) {
        return rows.stream()
                .map(row -> row.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
    }
}
