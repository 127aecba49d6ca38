package org.hpz.reach.internal.sets;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.core.internal.algebra.Constructors;
import org.hpz.core.internal.algebra.ConvexHull;
import org.hpz.core.internal.geometry.Differences;
import org.hpz.core.internal.geometry.Halfspaces;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.polyhedra.PolyhedralSet;
import org.hpz.core.internal.polyhedra.Polyhedron;
import org.hpz.core.internal.polyhedra.Ray;
import org.hpz.core.internal.polyhedra.Sources;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.model.SetForm.Operation;

/** Writes vertices, hulls, differences, erosions and interval maps in the basic forms, so that all that takes a set takes these. */
public final class DerivedForms {

    /** For the enclosure from which the parts of a difference are chosen. */
    private static final double TOLERANCE = 1e-3;

    private static final int PLAIN_DIGITS = 15;

    private DerivedForms() {}

    public static SetForm vertices(List<List<Expr>> points) {
        Optional<PolyhedralSet> hull =
                PolyhedralSet.unlessTooLarge(() -> Optional.of(Sources.points(WrittenPolyhedra.matrix(points))));
        return Halfspaces.ofFewFacets(hull.filter(PolyhedralSet::isExact), points.size())
                .map(DerivedForms::written)
                .orElseGet(() -> simplexImage(points));
    }

    /** The first point, plus shares of the ways to the others that add up to at most 1. */
    private static SetForm simplexImage(List<List<Expr>> points) {
        List<Expr> first = points.get(0);
        List<List<Expr>> others = points.subList(1, points.size());
        if (others.isEmpty()) {
            return new SetForm.Box(first, first);
        }
        List<List<Expr>> ways = IntStream.range(0, first.size())
                .mapToObj(i -> others.stream()
                        .map(point -> point.get(i).minus(first.get(i)))
                        .toList())
                .toList();
        return new SetForm.AffineMap(ways, first, SetForm.simplex(others.size()));
    }

    public static SetForm hull(List<SetForm> operands) {
        SetForm all = combined(Operation.UNION, operands);
        Optional<PolyhedralSet> known = WrittenPolyhedra.ifSmall(all).filter(PolyhedralSet::isExact);
        return PolyhedralSet.unlessTooLarge(() -> known.flatMap(set -> Halfspaces.ofFewFacets(
                        Optional.of(set.hull()), set.innerVertices().size())))
                .map(DerivedForms::written)
                .orElseGet(() -> new SetForm.Hull(all));
    }

    /** Merges the polytopes into one that stands last, so that it cuts the others and need not be bounded. */
    public static SetForm intersection(List<SetForm> operands) {
        List<SetForm> others = new ArrayList<>();
        List<List<Expr>> a = new ArrayList<>();
        List<Expr> b = new ArrayList<>();
        for (SetForm operand : operands) {
            if (operand instanceof SetForm.Polytope polytope) {
                a.addAll(polytope.a());
                b.addAll(polytope.b());
            } else {
                others.add(operand);
            }
        }
        if (!a.isEmpty()) {
            others.add(new SetForm.Polytope(a, b));
        }
        return combined(Operation.INTERSECTION, others);
    }

    public static SetForm difference(SetForm set, SetForm removed) {
        Hpz enclosure = SetBuilder.build(set, TOLERANCE);
        PolyhedralSet hole = polytopes(
                within(BoundingBox.crude(set.dimension(), enclosure.parts()), removed),
                "the second set of a difference");
        Optional<PolyhedralSet> exact =
                PolyhedralSet.unlessTooLarge(() -> WrittenPolyhedra.of(set).map(known -> known.difference(hole)));
        if (exact.isPresent()) {
            return written(exact.get());
        }
        List<SetForm> pieces = new ArrayList<>();
        for (SetForm operand : operandsOf(set)) {
            SetBuilder.Built built = SetBuilder.build(operand);
            for (Differences.Window window : Differences.windows(
                    operand.equals(set) ? enclosure : SetBuilder.build(operand, TOLERANCE),
                    built.staged().isEmpty() && isConvex(operand, built),
                    hole,
                    new BranchAndBound())) {
                SetForm piece = window.region().rows().isEmpty()
                        ? operand
                        : intersection(List.of(operand, polytope(window.region())));
                pieces.add(window.isSure() ? piece : new SetForm.Superset(piece));
            }
        }
        return union(set.dimension(), pieces);
    }

    /** Cuts each polytope of a union to a box well around another, outside which it does not matter. So it may be unbounded. */
    private static SetForm within(List<Interval> box, SetForm removed) {
        if (box.stream().anyMatch(Interval::isEmpty)) {
            return new SetForm.Empty(box.size());
        }
        if (box.stream().anyMatch(side -> side.magnitude() > Double.MAX_VALUE / 4)) {
            return removed;
        }
        List<Expr> reach = box.stream()
                .map(side -> Expr.number(Math.scalb(4.0, Math.getExponent(Math.max(side.magnitude(), 1e-9)))))
                .toList();
        SetForm frame = new SetForm.Box(reach.stream().map(Expr::negate).toList(), reach);
        return union(
                box.size(),
                operandsOf(removed).stream()
                        .map(operand ->
                                operand instanceof SetForm.Polytope ? intersection(List.of(frame, operand)) : operand)
                        .toList());
    }

    public static SetForm erosion(SetForm set, SetForm by) {
        PolyhedralSet shape = polytopes(by, "the second set of an erosion");
        shape.requireShape();
        SetBuilder.build(set, 1);
        Optional<PolyhedralSet> exact =
                PolyhedralSet.unlessTooLarge(() -> WrittenPolyhedra.of(set).map(known -> known.erosion(shape)));
        if (exact.isPresent()) {
            return written(exact.get());
        }
        if (isConvex(set) && shape.isExact()) {
            return atVertices(set, shape.innerVertices());
        }
        // What fits into one convex operand is surely there, and gives the witnesses.
        List<SetForm> pieces = new ArrayList<>();
        operandsOf(set).stream()
                .filter(DerivedForms::isConvex)
                .forEach(operand -> pieces.add(atVertices(operand, shape.outerVertices())));
        pieces.add(new SetForm.Superset(atVertices(set, shape.innerVertices())));
        return union(set.dimension(), pieces);
    }

    private static SetForm atVertices(SetForm set, List<List<Rational>> vertices) {
        List<SetForm> moved = new ArrayList<>();
        for (List<Rational> vertex : vertices) {
            List<Expr> back = vertex.stream().map(x -> number(x.negate())).toList();
            moved.add(new SetForm.Combination(Operation.SUM, List.of(set, new SetForm.Box(back, back))));
        }
        return combined(Operation.INTERSECTION, moved);
    }

    static boolean isConvex(SetForm form) {
        return isConvex(form, SetBuilder.build(form));
    }

    private static boolean isConvex(SetForm form, SetBuilder.Built built) {
        return form instanceof SetForm.Hull
                || (built.staged().isEmpty()
                        && built.exact().parts().size() <= 1
                        && built.exact().parts().stream().allMatch(ConvexHull::isConvex));
    }

    /** Each entry of the matrix is one more coordinate, of which the image is a polynomial. */
    public static SetForm intervalMap(List<List<Expr>> lower, List<List<Expr>> upper, List<Expr> offset, SetForm of) {
        SetForm entries = new SetForm.Box(
                lower.stream().flatMap(List::stream).toList(),
                upper.stream().flatMap(List::stream).toList());
        List<Expr> product = Constructors.matrixProduct(lower.size(), of.dimension());
        return new SetForm.Image(
                IntStream.range(0, offset.size())
                        .mapToObj(i -> product.get(i).plus(offset.get(i)))
                        .toList(),
                new SetForm.Combination(Operation.PRODUCT, List.of(of, entries)));
    }

    private static PolyhedralSet polytopes(SetForm form, String name) {
        return WrittenPolyhedra.of(form)
                .orElseThrow(() -> new InputException(name + " must be a polytope or a union of polytopes"));
    }

    /** Where the numbers were rounded, only the inner pieces give witnesses. */
    private static SetForm written(PolyhedralSet set) {
        List<SetForm> pieces = new ArrayList<>();
        set.inner().forEach(piece -> pieces.add(polytope(piece.reduced())));
        if (!set.isExact()) {
            set.outer().forEach(piece -> pieces.add(new SetForm.Superset(polytope(piece.reduced()))));
        }
        return union(set.dimension(), pieces);
    }

    private static SetForm polytope(Polyhedron piece) {
        List<List<Expr>> a = new ArrayList<>();
        List<Expr> b = new ArrayList<>();
        for (Ray row : piece.rows()) {
            int digits = row.normal().stream()
                    .mapToInt(entry -> new BigDecimal(entry.numerator()).precision())
                    .max()
                    .orElse(0);
            int shift = digits > PLAIN_DIGITS ? digits : 0;
            a.add(row.normal().stream()
                    .map(entry -> decimal(entry.numerator(), shift))
                    .toList());
            b.add(decimal(row.limit().numerator(), shift));
        }
        return new SetForm.Polytope(a, b);
    }

    private static Expr decimal(BigInteger digits, int shift) {
        return Expr.number(new BigDecimal(digits, shift));
    }

    private static Expr number(Rational value) {
        int shift = new BigDecimal(value.denominator()).precision() - 1;
        return decimal(value.numerator(), shift).dividedBy(decimal(value.denominator(), shift));
    }

    private static List<SetForm> operandsOf(SetForm form) {
        return form instanceof SetForm.Combination union && union.operation() == Operation.UNION
                ? union.operands().stream()
                        .flatMap(operand -> operandsOf(operand).stream())
                        .toList()
                : List.of(form);
    }

    private static SetForm union(int dimension, List<SetForm> operands) {
        return operands.isEmpty() ? new SetForm.Empty(dimension) : combined(Operation.UNION, operands);
    }

    private static SetForm combined(Operation operation, List<SetForm> operands) {
        return operands.size() == 1 ? operands.get(0) : new SetForm.Combination(operation, operands);
    }
}
