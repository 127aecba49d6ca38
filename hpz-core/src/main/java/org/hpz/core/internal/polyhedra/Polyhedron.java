package org.hpz.core.internal.polyhedra;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.InputException;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.time.Overtime;
import org.jspecify.annotations.Nullable;

/** A closed convex polyhedron, given by inequalities or by points. The other description is found when it is needed. */
public final class Polyhedron {
    /** Finding the vertices among so few points costs more than keeping them all. */
    private static final int FEW_POINTS = 8;

    private final int dimension;

    /** They may be redundant. */
    private volatile @Nullable List<Ray> rows;

    /** They may be redundant unless {@link #isMinimal}. */
    private volatile @Nullable List<Ray> generators;

    private final boolean isMinimal;

    private Polyhedron(int dimension, @Nullable List<Ray> rows, @Nullable List<Ray> generators) {
        this.dimension = dimension;
        this.rows = rows;
        this.generators = generators;
        this.isMinimal = generators == null;
    }

    public static Polyhedron ofRows(int dimension, List<Ray> rows) {
        return new Polyhedron(dimension, List.copyOf(rows), null);
    }

    /** Returns the convex hull. */
    public static Polyhedron ofPoints(int dimension, Collection<List<Rational>> points) {
        return new Polyhedron(
                dimension, null, points.stream().map(Ray::point).distinct().toList());
    }

    public static Polyhedron box(List<Rational> lower, List<Rational> upper) {
        List<Ray> rows = new ArrayList<>();
        for (int i = 0; i < lower.size(); i++) {
            List<Rational> axis = Fractions.axis(lower.size(), i);
            rows.add(Ray.atMost(axis, upper.get(i)));
            rows.add(Ray.atMost(axis, lower.get(i)).negate());
        }
        return ofRows(lower.size(), rows);
    }

    public int dimension() {
        return dimension;
    }

    /** Returns inequalities that describe it. An equality is two of them. */
    public List<Ray> rows() {
        List<Ray> known = rows;
        if (known == null) {
            known = DoubleDescription.generators(dimension + 1, generators()).stream()
                    .filter(row -> !row.isConstant() || row.limit().signum() < 0)
                    .toList();
            rows = known;
        }
        return known;
    }

    private List<Ray> generators() {
        List<Ray> known = generators;
        if (known == null) {
            List<Ray> cone = new ArrayList<>(List.of(Ray.unit(dimension + 1, 0)));
            cone.addAll(rows());
            List<Ray> found = DoubleDescription.generators(dimension + 1, cone);
            known = found.stream().anyMatch(Ray::isPoint) ? found : List.of();
            generators = known;
        }
        return known;
    }

    /** Returns the same without redundant inequalities. */
    public Polyhedron reduced() {
        return rows == null
                ? ofRows(dimension, rows().stream().map(Ray::reduced).toList())
                : new Polyhedron(dimension, null, generators()).reduced();
    }

    public boolean isEmpty() {
        return generators().isEmpty();
    }

    public boolean isBounded() {
        return generators().stream().allMatch(Ray::isPoint);
    }

    /** Returns whether it has inner points. */
    public boolean isSolid() {
        return !isEmpty() && rows().stream().allMatch(row -> row.isConstant() || passes(row.negate()));
    }

    /** Returns points whose hull it is. Throws an {@link InputException} if it is not bounded. */
    List<List<Rational>> points() {
        if (!isBounded()) {
            throw new InputException("a polytope must be bounded here; add a row, or intersect it with a box");
        }
        return generators().stream().map(Ray::coordinates).toList();
    }

    /** Returns its extreme points. Throws an {@link InputException} if it is not bounded. */
    public List<List<Rational>> vertices() {
        if (isMinimal) {
            return points();
        }
        // A point is extreme unless another lies on all of its facets.
        List<Ray> given = generators().stream().map(Ray::reduced).distinct().toList();
        List<BitSet> tight = given.stream().map(this::rowsThrough).toList();
        List<Ray> extreme = IntStream.range(0, given.size())
                .filter(i -> IntStream.range(0, given.size())
                        .noneMatch(k -> k != i && DoubleDescription.includes(tight.get(k), tight.get(i))))
                .mapToObj(given::get)
                .toList();
        return new Polyhedron(dimension, null, extreme).points();
    }

    private BitSet rowsThrough(Ray point) {
        Overtime.check();
        return point.incidence(rows());
    }

    /** Returns whether one of its points breaks an inequality. */
    boolean passes(Ray row) {
        return generators().stream().anyMatch(generator -> row.dot(generator).signum() < 0);
    }

    /** Returns false if all its points meet an inequality with room to spare. */
    boolean reaches(Ray row) {
        return generators().stream().anyMatch(generator -> row.dot(generator).signum() <= 0);
    }

    public boolean contains(List<Rational> point) {
        Ray ray = Ray.point(point);
        return rows().stream().allMatch(row -> row.dot(ray).signum() >= 0);
    }

    boolean contains(Polyhedron other) {
        return rows().stream().noneMatch(other::passes);
    }

    /** Returns whether one of its inequalities shows that the other has no point in common with it, which is quick to see. */
    boolean excludes(Polyhedron other) {
        return rows().stream()
                .anyMatch(row ->
                        other.generators().stream().allMatch(ray -> row.dot(ray).signum() < (ray.isPoint() ? 0 : 1)));
    }

    public Polyhedron cut(List<Ray> more) {
        List<Ray> all = new ArrayList<>(rows());
        List<Ray> known = generators;
        if (isMinimal && known != null && !known.isEmpty()) {
            all.removeIf(row -> !reaches(row));
        }
        all.addAll(more);
        return ofRows(dimension, all);
    }

    /** Returns the points matrix x + offset. It must be bounded. */
    public Polyhedron map(List<List<Rational>> matrix, List<Rational> offset) {
        return ofPoints(
                offset.size(),
                points().stream()
                        .map(x -> Fractions.plus(Fractions.times(matrix, x), offset))
                        .toList());
    }

    /** Returns the Minkowski sum. Both must be bounded. */
    Polyhedron plus(Polyhedron other) {
        List<List<Rational>> theirs = other.vertices();
        return ofPoints(
                dimension,
                vertices().stream()
                        .flatMap(x -> theirs.stream().map(y -> Fractions.plus(x, y)))
                        .toList());
    }

    /** Returns its sum with the segment from minus a generator to that generator. It must be bounded. */
    public Polyhedron swept(List<Rational> generator) {
        List<List<Rational>> own = generators().size() > FEW_POINTS ? vertices() : points();
        return ofPoints(
                dimension,
                Stream.of(generator, Fractions.negate(generator))
                        .flatMap(end -> own.stream().map(x -> Fractions.plus(x, end)))
                        .toList());
    }

    /** Returns the Cartesian product. */
    Polyhedron times(Polyhedron other) {
        List<Ray> all = new ArrayList<>();
        rows().forEach(row ->
                all.add(Ray.atMost(Fractions.joined(row.normal(), Fractions.zero(other.dimension)), row.limit())));
        other.rows()
                .forEach(row ->
                        all.add(Ray.atMost(Fractions.joined(Fractions.zero(dimension), row.normal()), row.limit())));
        return ofRows(dimension + other.dimension, all);
    }

    /** Moves each inequality outward by an amount that depends on its normal, or inward by a negative one. */
    Polyhedron moved(Function<List<Rational>, Rational> amount) {
        return ofRows(
                dimension,
                rows().stream()
                        .map(row -> Ray.atMost(row.normal(), row.limit().plus(amount.apply(row.normal()))))
                        .toList());
    }

    /** Returns a superset of its sum with the box of these radii. With negative radii it is the exact erosion by that box. */
    public Polyhedron widened(List<Rational> radii) {
        return radii.stream().allMatch(radius -> radius.signum() == 0)
                ? this
                : moved(normal -> Fractions.dot(Fractions.abs(normal), radii));
    }

    /** Returns its points whose last coordinates have these values, without those coordinates. */
    public Polyhedron slice(List<Rational> last) {
        int kept = dimension - last.size();
        return ofRows(
                kept,
                rows().stream()
                        .map(row -> Ray.atMost(
                                row.normal().subList(0, kept),
                                row.limit().minus(Fractions.dot(row.normal().subList(kept, dimension), last))))
                        .toList());
    }

    /** Returns a point at which a direction is greatest. It must be bounded and not empty. */
    public List<Rational> farthest(List<Rational> direction) {
        return Collections.max(points(), Comparator.comparing(x -> Fractions.dot(direction, x)));
    }

    /** Returns a point that lies on no face but itself. It must be bounded and not empty. */
    List<Rational> centre() {
        List<List<Rational>> points = points();
        Rational share = Rational.ONE.dividedBy(Rational.of(points.size()));
        return points.stream().reduce(Fractions.zero(dimension), Fractions::plus).stream()
                .map(share::times)
                .toList();
    }

    public Rational volume() {
        return isSolid() ? new FaceVolumes(vertices(), rows()).whole() : Rational.ZERO;
    }
}
