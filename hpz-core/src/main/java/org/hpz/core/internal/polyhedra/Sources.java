package org.hpz.core.internal.polyhedra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.time.Overtime;

/** Makes polyhedral sets from numbers. */
public final class Sources {
    /** The most choices of binaries that are tried. */
    private static final int MOST_CHOICES = 200_000;

    /** The matrices of a hybrid zonotope, each with all its rows. The binaries are the last columns. */
    public record Hybrid(List<Scalar> c, List<List<Scalar>> g, List<List<Scalar>> a, List<Scalar> b, int binaries) {}

    private Sources() {}

    static Rational value(Scalar number) {
        Rational exact = number.exact();
        return exact != null ? exact : Rational.of(number.enclosure().midpoint());
    }

    static Rational error(Scalar number) {
        return number.exact() != null
                ? Rational.ZERO
                : Rational.of(number.enclosure().radius());
    }

    static List<Rational> values(List<Scalar> numbers) {
        return numbers.stream().map(Sources::value).toList();
    }

    static List<Rational> errors(List<Scalar> numbers) {
        return numbers.stream().map(Sources::error).toList();
    }

    public static PolyhedralSet space(int dimension) {
        return PolyhedralSet.of(Polyhedron.ofRows(dimension, List.of()));
    }

    public static PolyhedralSet box(List<Scalar> lower, List<Scalar> upper) {
        List<Rational> errors = Fractions.plus(errors(lower), errors(upper));
        Polyhedron near = Polyhedron.box(values(lower), values(upper));
        return new PolyhedralSet(lower.size(), List.of(near), List.of(near), true).blurred(errors);
    }

    /** Returns a box under a rational normal. Its upper sides come last, so that a simplex never has the corners of the whole box. */
    public static PolyhedralSet cutBox(List<Scalar> lower, List<Scalar> upper, List<Scalar> normal, Scalar offset) {
        int size = lower.size();
        List<List<Scalar>> axes = IntStream.range(0, size)
                .mapToObj(i -> Fractions.axis(size, i).stream().map(Scalar::of).toList())
                .toList();
        return space(size)
                .cut(axes.stream().map(Sources::negated).toList(), negated(lower))
                .cut(List.of(normal), List.of(offset))
                .cut(axes, upper);
    }

    private static List<Scalar> negated(List<Scalar> numbers) {
        return numbers.stream().map(Scalar::negate).toList();
    }

    /** Returns the convex hull. */
    public static PolyhedralSet points(List<List<Scalar>> points) {
        int dimension = points.get(0).size();
        List<Rational> errors = IntStream.range(0, dimension)
                .mapToObj(i -> Collections.max(
                        points.stream().map(point -> error(point.get(i))).toList()))
                .toList();
        return PolyhedralSet.of(Polyhedron.ofPoints(
                        dimension, points.stream().map(Sources::values).toList()))
                .blurred(errors);
    }

    /** Returns nothing if a constraint is not rational. */
    public static Optional<PolyhedralSet> hybridZonotope(Hybrid set) {
        if (Stream.concat(set.b.stream(), set.a.stream().flatMap(List::stream))
                .anyMatch(entry -> entry.exact() == null)) {
            return Optional.empty();
        }
        int columns = set.g.get(0).size();
        List<Rational> ones = Collections.nCopies(columns, Rational.ONE);
        List<Rational> errors = Fractions.plus(
                errors(set.c),
                Fractions.times(set.g.stream().map(Sources::errors).toList(), ones));
        return Optional.of(
                PolyhedralSet.of(set.c.size(), new Choices(set).leaves()).blurred(errors));
    }

    /** Lists the leaves, and leaves out the choices that one constraint alone rules out. */
    private static final class Choices {
        private final List<List<Rational>> g;
        private final List<List<Rational>> a;
        private final Hybrid set;
        private final int continuous;
        private final List<Polyhedron> found = new ArrayList<>();
        private int tried;

        Choices(Hybrid set) {
            this.set = set;
            g = set.g.stream().map(Sources::values).toList();
            a = set.a.stream().map(Sources::values).toList();
            continuous = g.get(0).size() - set.binaries;
        }

        List<Polyhedron> leaves() {
            List<Rational> room = a.stream()
                    .map(row -> Fractions.abs(row).stream().reduce(Rational.ZERO, Rational::plus))
                    .toList();
            choose(g.get(0).size(), values(set.c), values(set.b), room);
            return found;
        }

        /** The columns from {@code free} on are fixed, and the others can add at most {@code room} to each constraint. */
        private void choose(int free, List<Rational> c, List<Rational> b, List<Rational> room) {
            Overtime.check();
            Unions.requireFew(++tried > MOST_CHOICES ? Long.MAX_VALUE : found.size());
            if (IntStream.range(0, b.size())
                    .anyMatch(i -> Fractions.abs(b.get(i)).compareTo(room.get(i)) > 0)) {
                return;
            }
            if (free == continuous) {
                found.add(
                        a.isEmpty()
                                ? zonotope(c)
                                : factors(b)
                                        .map(
                                                g.stream()
                                                        .map(row -> row.subList(0, continuous))
                                                        .toList(),
                                                c));
                return;
            }
            List<Rational> weights = column(a, free - 1);
            for (Rational sign : List.of(Rational.ONE.negate(), Rational.ONE)) {
                choose(
                        free - 1,
                        Fractions.plus(c, sign, column(g, free - 1)),
                        Fractions.plus(b, sign.negate(), weights),
                        Fractions.plus(room, Fractions.negate(Fractions.abs(weights))));
            }
        }

        private Polyhedron zonotope(List<Rational> centre) {
            Polyhedron sum = Polyhedron.ofPoints(centre.size(), List.of(centre));
            for (int j = 0; j < continuous; j++) {
                sum = sum.swept(column(g, j));
            }
            return sum;
        }

        private Polyhedron factors(List<Rational> b) {
            List<Rational> ones = Collections.nCopies(continuous, Rational.ONE);
            List<Ray> equalities = new ArrayList<>();
            for (int i = 0; i < b.size(); i++) {
                Ray row = Ray.atMost(a.get(i).subList(0, continuous), b.get(i));
                equalities.addAll(List.of(row, row.negate()));
            }
            return Polyhedron.box(Fractions.negate(ones), ones).cut(equalities);
        }

        private static List<Rational> column(List<List<Rational>> matrix, int j) {
            return matrix.stream().map(row -> row.get(j)).toList();
        }
    }
}
