package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.spi.EmptinessSolver;

/** Checks the plain arrays of the public constructors and hands them on as enclosed numbers. */
public final class Constructors {
    private Constructors() {}

    public static Part tuple(
            double[] c, double[][] gc, double[][] gb, int[][] e, double[][] ac, double[][] ab, double[] b, int[][] r) {
        return TupleReader.read(
                new TupleReader.Half(Shapes.vector("c", c), Shapes.matrix("Gc", gc), Shapes.matrix("Gb", gb), e),
                new TupleReader.Half(Shapes.vector("b", b), Shapes.matrix("Ac", ac), Shapes.matrix("Ab", ab), r));
    }

    public static List<Part> polytope(double[][] a, double[] b) {
        Shapes.requireSame("A", a.length, "rows", "b", b.length, "entries");
        if (a.length == 0 || a[0].length == 0) {
            throw new InputException("a polytope must be bounded, but A has no entries");
        }
        return Polytopes.of(Shapes.matrix("A", a), Shapes.vector("b", b));
    }

    public static Part ellipsoid(double[] c, double[][] q) {
        Shapes.requireSame("Q", q.length, "rows", "c", c.length, "entries");
        Interval[][] entries = Shapes.matrix("Q", q);
        Scalar[][] exact = new Scalar[q.length][];
        for (int i = 0; i < q.length; i++) {
            Shapes.requireSame("Q", q[i].length, "columns", "c", c.length, "entries");
            exact[i] = Arrays.stream(entries[i])
                    .map(entry -> Scalar.of(Rational.of(entry.lower())))
                    .toArray(Scalar[]::new);
        }
        return Ellipsoids.of(Shapes.vector("c", c), exact);
    }

    /** Returns the points x of the parts with a x at most b. */
    public static List<Part> cut(List<Part> parts, Interval[][] a, double[] b) {
        Shapes.requireSame("A", a.length, "rows", "b", b.length, "entries");
        Interval[] limits = Shapes.vector("b", b);
        List<Part> left = new ArrayList<>();
        for (Part part : parts) {
            Parts.cut(part, a, limits).ifPresent(left::add);
        }
        return left;
    }

    /** Returns the inequalities, followed by each equality and its negative. */
    public static double[][] withBothSigns(double[][] inequalities, double[][] equalities) {
        return Stream.concat(
                        Arrays.stream(inequalities),
                        Arrays.stream(equalities)
                                .flatMap(row -> Stream.of(
                                        row, Arrays.stream(row).map(x -> -x).toArray())))
                .toArray(double[][]::new);
    }

    /** Does the same for their right sides. */
    public static double[] withBothSigns(double[] inequalities, double[] equalities) {
        return DoubleStream.concat(
                        Arrays.stream(inequalities), Arrays.stream(equalities).flatMap(x -> DoubleStream.of(x, -x)))
                .toArray();
    }

    /** Returns the hull of points as the first plus shares of the ways to the others, which add up to at most 1. */
    public static Part simplexImage(Interval[][] points) {
        Draft draft = new Draft();
        for (Interval first : points[0]) {
            draft.values.add(Row.of(first).within(first));
        }
        Row sum = new Row().within(Interval.of(Double.NEGATIVE_INFINITY, 3.0 - points.length));
        for (int k = 1; k < points.length; k++) {
            Monomial share = draft.linear(Factor.continuous());
            sum.add(share, 1);
            for (int i = 0; i < points[k].length; i++) {
                Interval half = points[k][i].minus(points[0][i]).times(0.5);
                Row value = draft.values.get(i);
                value.add(Monomial.ONE, half).add(share, half).within(value.bounds.hull(points[k][i]));
            }
        }
        draft.constraints.add(sum);
        return draft.measured().toPart();
    }

    /** Returns the entries of an interval matrix, row by row. */
    public static List<Interval> entries(double[][] lower, double[][] upper, int columns) {
        Shapes.requireSame("lower", lower.length, "rows", "upper", upper.length, "rows");
        Shapes.map("lower", lower, columns);
        Shapes.map("upper", upper, columns);
        List<Interval> entries = new ArrayList<>();
        for (int i = 0; i < lower.length; i++) {
            for (int j = 0; j < columns; j++) {
                if (lower[i][j] > upper[i][j]) {
                    throw new InputException("lower is above upper in row " + (i + 1) + ", column " + (j + 1));
                }
                entries.add(Interval.of(lower[i][j], upper[i][j]));
            }
        }
        return entries;
    }

    /** Returns M x, in the variables x followed by the entries of M row by row. */
    public static List<Expr> matrixProduct(int rows, int columns) {
        return IntStream.range(0, rows)
                .mapToObj(i -> balancedSum(i, 0, columns, columns))
                .toList();
    }

    private static Expr balancedSum(int row, int from, int to, int columns) {
        if (to - from <= 1) {
            return from == to
                    ? Expr.number(0)
                    : Expr.variable((row + 1) * columns + from, "m").times(Expr.variable(from, "x"));
        }
        return balancedSum(row, from, (from + to) / 2, columns).plus(balancedSum(row, (from + to) / 2, to, columns));
    }

    /** Returns the exact image under a map with kinks. A union becomes one part first, so that its operands share the kinks' binaries. */
    public static Hpz kinkedImage(
            Hpz set,
            int outputs,
            BiFunction<Arithmetic<Polynomial>, List<Polynomial>, List<Polynomial>> map,
            EmptinessSolver solver) {
        List<Part> parts = set.parts().size() > 1 ? List.of(Combinations.forced(set.parts())) : set.parts();
        return Hpz.of(
                outputs,
                parts.stream()
                        .map(part -> KinkArithmetic.image(part, map, solver))
                        .toList());
    }
}
