package org.hpz.core.internal.polyhedra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.TooLargeException;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Scalar;

/**
 * A union of polyhedra. Where its numbers are no fractions, as with pi, it lies between an inner and an outer union, which
 * differ by their rounding. Otherwise both are the set.
 */
public record PolyhedralSet(int dimension, List<Polyhedron> inner, List<Polyhedron> outer, boolean isExact) {
    /** Vertices that differ by less than this share of the set's size are one, if its numbers were rounded. */
    private static final double SAME_VERTEX = 1e-12;

    /** A union of more pieces is not examined for being convex. */
    private static final int MOST_MERGED = 64;

    public static PolyhedralSet of(int dimension, List<Polyhedron> pieces) {
        List<Polyhedron> some = Unions.checked(pieces);
        return new PolyhedralSet(dimension, some, some, true);
    }

    static PolyhedralSet of(Polyhedron piece) {
        return of(piece.dimension(), List.of(piece));
    }

    /** Returns the result of some work, or nothing if it meets a limit of this package. */
    public static <T> Optional<T> unlessTooLarge(Supplier<Optional<T>> work) {
        try {
            return work.get();
        } catch (TooLargeException tooLarge) {
            return Optional.empty();
        }
    }

    /** Returns a set of which only this superset is known. */
    public PolyhedralSet asEnclosure() {
        return new PolyhedralSet(dimension, List.of(), outer, false);
    }

    /** Returns a set of which each piece differs from this one's by at most these radii. */
    PolyhedralSet blurred(List<Rational> radii) {
        if (radii.stream().allMatch(radius -> radius.signum() == 0)) {
            return this;
        }
        List<Rational> inward = Fractions.negate(radii);
        return new PolyhedralSet(
                dimension,
                Unions.checked(
                        inner.stream().map(piece -> piece.widened(inward)).toList()),
                outer.stream().map(piece -> piece.widened(radii)).toList(),
                false);
    }

    private PolyhedralSet apply(int newDimension, UnaryOperator<List<Polyhedron>> operation) {
        List<Polyhedron> larger = operation.apply(outer);
        return new PolyhedralSet(newDimension, isExact ? larger : operation.apply(inner), larger, isExact);
    }

    /** The operation must grow with both operands. */
    private PolyhedralSet apply(int newDimension, PolyhedralSet other, BinaryOperator<List<Polyhedron>> operation) {
        List<Polyhedron> larger = operation.apply(outer, other.outer);
        boolean exact = isExact && other.isExact;
        return new PolyhedralSet(newDimension, exact ? larger : operation.apply(inner, other.inner), larger, exact);
    }

    /** An operation that shrinks as this operand grows needs the opposite bound of it. */
    private PolyhedralSet swapped() {
        return new PolyhedralSet(dimension, outer, inner, isExact);
    }

    public PolyhedralSet union(PolyhedralSet other) {
        Unions.requireFew(outer.size() + (long) other.outer.size());
        return apply(
                dimension,
                other,
                (first, second) ->
                        Stream.concat(first.stream(), second.stream()).toList());
    }

    public PolyhedralSet intersection(PolyhedralSet other) {
        return apply(dimension, other, Unions::intersection);
    }

    public PolyhedralSet sum(PolyhedralSet other) {
        return apply(dimension, other, (first, second) -> Unions.pairs(first, second, Polyhedron::plus));
    }

    public PolyhedralSet product(PolyhedralSet other) {
        return apply(
                dimension + other.dimension, other, (first, second) -> Unions.pairs(first, second, Polyhedron::times));
    }

    public PolyhedralSet hull() {
        return apply(dimension, pieces -> pieces.isEmpty() ? pieces : List.of(Unions.hull(dimension, pieces)));
    }

    /** Returns the closure of the points that are not in the other set. */
    public PolyhedralSet difference(PolyhedralSet other) {
        return apply(dimension, other.swapped(), Unions::difference);
    }

    /** Returns the x for which x plus the shape lies in this set. */
    public PolyhedralSet erosion(PolyhedralSet shape) {
        shape.requireShape();
        return apply(
                dimension,
                shape.swapped(),
                (set, pieces) -> pieces.stream()
                        .map(piece -> Unions.erosion(set, piece))
                        .reduce(Unions::intersection)
                        .orElseThrow());
    }

    /** Refuses a set by which nothing can be eroded to a bounded set. */
    public void requireShape() {
        if (inner.isEmpty()) {
            throw new InputException(
                    outer.isEmpty()
                            ? "the erosion by an empty set is not bounded"
                            : "a flat polytope to erode by needs rational numbers");
        }
        outer.forEach(Polyhedron::points);
    }

    /** Returns the points matrix x + offset. */
    public PolyhedralSet map(List<List<Scalar>> matrix, List<Scalar> offset) {
        List<List<Rational>> near = matrix.stream().map(Sources::values).toList();
        PolyhedralSet image = apply(
                offset.size(),
                pieces -> pieces.stream()
                        .map(piece -> piece.map(near, Sources.values(offset)))
                        .toList());
        List<Rational> errors =
                Fractions.times(matrix.stream().map(Sources::errors).toList(), Unions.magnitudes(dimension, outer));
        return image.blurred(Fractions.plus(errors, Sources.errors(offset)));
    }

    public PolyhedralSet project(int[] coordinates) {
        List<List<Rational>> matrix = Arrays.stream(coordinates)
                .mapToObj(i -> Fractions.axis(dimension, i))
                .toList();
        return apply(
                coordinates.length,
                pieces -> pieces.stream()
                        .map(piece -> piece.map(matrix, Fractions.zero(coordinates.length)))
                        .toList());
    }

    /** Returns the x whose product with a rational matrix lies in this set. */
    public PolyhedralSet preimage(List<List<Scalar>> matrix) {
        int size = matrix.get(0).size();
        List<List<Rational>> columns = IntStream.range(0, size)
                .mapToObj(j ->
                        matrix.stream().map(row -> Sources.value(row.get(j))).toList())
                .toList();
        return apply(
                size,
                pieces -> Unions.checked(pieces.stream()
                        .map(piece -> Polyhedron.ofRows(
                                size,
                                piece.rows().stream()
                                        .map(row -> Ray.atMost(Fractions.times(columns, row.normal()), row.limit()))
                                        .toList()))
                        .toList()));
    }

    /** Returns the points with a x at most b. Unless the set is bounded, a must be rational. */
    public PolyhedralSet cut(List<List<Scalar>> a, List<Scalar> b) {
        boolean rational = a.stream().flatMap(List::stream).allMatch(entry -> entry.exact() != null);
        List<Rational> sizes = rational ? Fractions.zero(dimension) : Unions.magnitudes(dimension, outer);
        List<Ray> narrow = new ArrayList<>();
        List<Ray> wide = new ArrayList<>();
        for (int i = 0; i < b.size(); i++) {
            Rational doubt = Fractions.dot(Sources.errors(a.get(i)), sizes).plus(Sources.error(b.get(i)));
            narrow.add(
                    Ray.atMost(Sources.values(a.get(i)), Sources.value(b.get(i)).minus(doubt)));
            wide.add(
                    Ray.atMost(Sources.values(a.get(i)), Sources.value(b.get(i)).plus(doubt)));
        }
        return intersection(new PolyhedralSet(
                dimension,
                List.of(Polyhedron.ofRows(dimension, narrow)),
                List.of(Polyhedron.ofRows(dimension, wide)),
                narrow.equals(wide)));
    }

    /** Returns the extreme points of all inner pieces. */
    public List<List<Rational>> innerVertices() {
        return inner.stream()
                .flatMap(piece -> piece.vertices().stream())
                .distinct()
                .toList();
    }

    /** Returns the extreme points of all outer pieces. */
    public List<List<Rational>> outerVertices() {
        return swapped().innerVertices();
    }

    public Interval volume() {
        Interval most = Unions.volume(outer).enclosure();
        return isExact ? most : most.hull(Unions.volume(inner).enclosure());
    }

    /** Returns whether it is shown to lie within the other set. */
    public boolean isWithin(PolyhedralSet other) {
        return Unions.difference(outer, other.inner).isEmpty();
    }

    /** Returns a point that is shown to lie in this set and not in the other, in doubles where those can tell. */
    public Optional<List<Double>> pointOutside(PolyhedralSet other) {
        List<Polyhedron> pieces = Unions.difference(inner, other.outer);
        for (Polyhedron piece : pieces) {
            List<Rational> centre = piece.centre();
            // A flat piece of the other set may pass through the centre, but not through all of these.
            for (List<Rational> point : piece.points()) {
                for (int part = 0; part <= other.outer.size(); part++) {
                    Rational share = Rational.of(part).dividedBy(Rational.of(part + 1L));
                    List<Double> near = Fractions.rounded(
                            Fractions.plus(centre, share, Fractions.plus(point, Fractions.negate(centre))));
                    List<Rational> exact = near.stream().map(Rational::of).toList();
                    if (other.outer.stream().noneMatch(each -> each.contains(exact))) {
                        return Optional.of(near);
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the extreme points of convex parts whose union is the set, and only one part if it is convex. */
    public List<List<List<Double>>> vertices() {
        List<Polyhedron> parts = Unions.withoutCovered(outer);
        if (parts.size() > 1 && parts.size() <= MOST_MERGED) {
            Polyhedron hull = Unions.hull(dimension, parts);
            parts = Unions.difference(List.of(hull), parts).isEmpty() ? List.of(hull) : parts;
        }
        List<Double> sizes = Fractions.rounded(Unions.magnitudes(dimension, parts));
        return parts.stream().map(part -> distinct(part.vertices(), sizes)).toList();
    }

    private List<List<Double>> distinct(List<List<Rational>> vertices, List<Double> sizes) {
        List<List<Double>> kept = new ArrayList<>();
        for (List<Rational> vertex : vertices) {
            List<Double> x = Fractions.rounded(vertex);
            if (isExact
                    || kept.stream()
                            .noneMatch(y -> IntStream.range(0, dimension)
                                    .allMatch(i -> Math.abs(x.get(i) - y.get(i)) <= SAME_VERTEX * sizes.get(i)))) {
                kept.add(x);
            }
        }
        for (int i = kept.size() - 1; i >= 0 && !isExact; i--) {
            List<Double> x = kept.remove(i);
            if (standsOut(x, kept, sizes)) {
                kept.add(i, x);
            }
        }
        if (dimension == 2) {
            double x =
                    kept.stream().mapToDouble(point -> point.get(0)).average().orElse(0);
            double y =
                    kept.stream().mapToDouble(point -> point.get(1)).average().orElse(0);
            kept.sort(Comparator.comparingDouble(point -> Math.atan2(point.get(1) - y, point.get(0) - x)));
        }
        return kept;
    }

    /** Returns whether a point is further than rounding from the hull of the others. Most are so along the way from their mean. */
    private boolean standsOut(List<Double> x, List<List<Double>> others, List<Double> sizes) {
        double[] gaps = new double[others.size()];
        double doubt = 0;
        for (int i = 0; i < dimension; i++) {
            int at = i;
            double size = Math.max(sizes.get(i), Double.MIN_NORMAL);
            double way = (x.get(i)
                            - others.stream()
                                    .mapToDouble(y -> y.get(at))
                                    .average()
                                    .orElse(0))
                    / size;
            Arrays.setAll(gaps, k -> gaps[k] + way * ((x.get(at) - others.get(k).get(at)) / size));
            doubt += 2 * SAME_VERTEX * Math.abs(way);
        }
        if (Arrays.stream(gaps).min().orElse(Double.POSITIVE_INFINITY) > doubt) {
            return true;
        }
        List<Rational> point = x.stream().map(Rational::of).toList();
        Polyhedron near = Polyhedron.box(point, point)
                .widened(sizes.stream()
                        .map(size -> Rational.of(SAME_VERTEX * size))
                        .toList());
        Polyhedron hull = Polyhedron.ofPoints(
                dimension,
                others.stream().map(y -> y.stream().map(Rational::of).toList()).toList());
        return near.cut(hull.rows()).isEmpty();
    }
}
