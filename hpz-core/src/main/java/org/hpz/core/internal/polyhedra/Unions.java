package org.hpz.core.internal.polyhedra;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.BinaryOperator;
import org.hpz.core.TooLargeException;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.time.Overtime;

/** The operations on unions of polyhedra, each given as a list without empty ones. */
public final class Unions {
    static final int MOST_PIECES = 4096;

    private Unions() {}

    static List<Polyhedron> checked(List<Polyhedron> pieces) {
        requireFew(pieces.size());
        return pieces.stream().filter(piece -> !piece.isEmpty()).toList();
    }

    static void requireFew(long pieces) {
        if (pieces > MOST_PIECES) {
            throw new TooLargeException("a union of more than " + MOST_PIECES + " polytopes");
        }
    }

    static List<Polyhedron> pairs(
            List<Polyhedron> first, List<Polyhedron> second, BinaryOperator<Polyhedron> operation) {
        requireFew((long) first.size() * second.size());
        return first.stream()
                .flatMap(one -> second.stream().map(other -> operation.apply(one, other)))
                .toList();
    }

    static List<Polyhedron> intersection(List<Polyhedron> first, List<Polyhedron> second) {
        return checked(pairs(first, second, (one, other) -> one.cut(other.rows())));
    }

    /** Returns the closure of the points of the first union that are not in the second. */
    static List<Polyhedron> difference(List<Polyhedron> set, List<Polyhedron> removed) {
        return difference(set, removed, false);
    }

    /** If it splits at flat holes too, no hole meets a piece but on its boundary. */
    private static List<Polyhedron> difference(List<Polyhedron> set, List<Polyhedron> removed, boolean splitsAtFlat) {
        List<Polyhedron> left = set;
        for (Polyhedron hole : removed) {
            left = left.stream()
                    .flatMap(piece -> difference(piece, hole, splitsAtFlat).stream())
                    .toList();
            requireFew(left.size());
        }
        return left;
    }

    /** The pieces lie beyond one of the hole's inequalities each, and within the earlier ones. */
    private static List<Polyhedron> difference(Polyhedron piece, Polyhedron hole, boolean splitsAtFlat) {
        Overtime.check();
        if (hole.excludes(piece)) {
            return List.of(piece);
        }
        List<Polyhedron> outside = new ArrayList<>();
        Polyhedron rest = piece;
        for (Ray row : hole.rows()) {
            if (!rest.passes(row)) {
                continue;
            }
            // What is left of the hole lies within a face of the rest, so the closure takes it back.
            if (!rest.passes(row.negate())) {
                outside.add(rest);
                return splitsAtFlat ? outside : List.of(piece);
            }
            outside.add(rest.cut(List.of(row.negate())));
            rest = rest.cut(List.of(row));
        }
        return outside;
    }

    /** Returns the x for which x plus the shape lies in the set. */
    static List<Polyhedron> erosion(List<Polyhedron> set, Polyhedron shape) {
        if (set.size() <= 1) {
            return checked(set.stream()
                    .map(piece -> piece.moved(normal ->
                            Fractions.dot(normal, shape.farthest(normal)).negate()))
                    .toList());
        }
        int dimension = shape.dimension();
        Polyhedron mirrored = Polyhedron.ofPoints(
                dimension, shape.points().stream().map(Fractions::negate).toList());
        Polyhedron anchor = Polyhedron.ofPoints(dimension, mirrored.points().subList(0, 1));
        Deque<Polyhedron> candidates =
                new ArrayDeque<>(set.stream().map(anchor::plus).toList());
        List<Polyhedron> fitting = new ArrayList<>();
        while (!candidates.isEmpty()) {
            Polyhedron candidate = candidates.pop();
            List<Polyhedron> gaps = difference(List.of(candidate.plus(shape)), set, true);
            List<Polyhedron> left = List.of(candidate);
            for (Polyhedron gap : gaps) {
                Polyhedron barred = gap.plus(mirrored);
                left = left.stream()
                        .flatMap(piece -> withoutInterior(piece, barred).stream())
                        .toList();
                requireFew(left.size());
            }
            // What is left of a lower dimension may lie between two gaps, so it is examined again.
            withoutCovered(left)
                    .forEach(piece -> (gaps.isEmpty() || piece.isSolid() ? fitting : candidates).add(piece));
            requireFew(fitting.size() + (long) candidates.size());
        }
        return withoutCovered(fitting);
    }

    /** Takes out the relative interior of a polytope whose affine hull holds the piece. On its boundary the shape may just fit. */
    private static List<Polyhedron> withoutInterior(Polyhedron piece, Polyhedron barred) {
        List<Ray> facets = barred.rows().stream()
                .filter(row -> barred.passes(row.negate()))
                .toList();
        if (facets.stream().anyMatch(row -> !piece.passes(row.negate()))) {
            return List.of(piece);
        }
        List<Ray> near = facets.stream().filter(piece::reaches).toList();
        Polyhedron common = piece.cut(near);
        if (common.isEmpty() || near.stream().anyMatch(row -> !common.passes(row.negate()))) {
            return List.of(piece);
        }
        List<Polyhedron> outside = new ArrayList<>();
        Polyhedron rest = piece;
        for (Ray row : near.stream().filter(common::reaches).toList()) {
            outside.add(rest.cut(List.of(row.negate())));
            rest = rest.cut(List.of(row));
        }
        return withoutCovered(checked(outside));
    }

    /** Drops each piece that lies within another. */
    static List<Polyhedron> withoutCovered(List<Polyhedron> pieces) {
        List<Polyhedron> kept = new ArrayList<>();
        for (Polyhedron piece : pieces) {
            Overtime.check();
            if (kept.stream().noneMatch(other -> other.contains(piece))) {
                kept.removeIf(piece::contains);
                kept.add(piece);
            }
        }
        return kept;
    }

    public static Polyhedron hull(int dimension, List<Polyhedron> pieces) {
        return Polyhedron.ofPoints(
                dimension,
                pieces.stream().flatMap(piece -> piece.points().stream()).toList());
    }

    /** Returns the greatest magnitude of each coordinate. */
    static List<Rational> magnitudes(int dimension, List<Polyhedron> pieces) {
        List<Rational> sizes = new ArrayList<>(Fractions.zero(dimension));
        for (Polyhedron piece : pieces) {
            for (List<Rational> point : piece.points()) {
                for (int i = 0; i < dimension; i++) {
                    sizes.set(i, Collections.max(List.of(sizes.get(i), Fractions.abs(point.get(i)))));
                }
            }
        }
        return sizes;
    }

    /** Returns the volume, in which what pieces share counts once. */
    static Rational volume(List<Polyhedron> pieces) {
        List<Polyhedron> solids = pieces.stream().filter(Polyhedron::isSolid).toList();
        Rational sum = Rational.ZERO;
        for (int i = 0; i < solids.size(); i++) {
            for (Polyhedron own : difference(solids.subList(i, i + 1), solids.subList(0, i))) {
                sum = sum.plus(own.volume());
            }
        }
        return sum;
    }
}
