package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Scalar;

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
}
