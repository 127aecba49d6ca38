package org.hpz.core.internal.polyhedra;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hpz.core.internal.time.Overtime;

/**
 * A convex piece of what lies outside a union of polyhedra: the points of a closed region that break some inequalities strictly. Unlike
 * their closures, these pieces hold no point of the union, which matters to a set that is flat or curved.
 */
public record Outside(Polyhedron closure, List<Ray> broken) {
    /** Returns pieces that make up exactly the complement. */
    public static List<Outside> of(int dimension, List<Polyhedron> holes) {
        List<Outside> pieces = List.of(new Outside(Polyhedron.ofRows(dimension, List.of()), List.of()));
        for (Polyhedron hole : holes) {
            List<Ray> rows = hole.reduced().rows();
            pieces = pieces.stream()
                    .flatMap(piece -> piece.without(rows).stream())
                    .toList();
            Unions.requireFew(pieces.size());
        }
        return pieces;
    }

    private List<Outside> without(List<Ray> hole) {
        Overtime.check();
        if (!new Outside(closure.cut(hole), broken).hasPoints()) {
            return List.of(this);
        }
        List<Outside> pieces = new ArrayList<>();
        Polyhedron rest = closure;
        for (Ray row : hole) {
            if (rest.passes(row)) {
                pieces.add(new Outside(
                        rest.cut(List.of(row.negate())),
                        Stream.concat(broken.stream(), Stream.of(row)).toList()));
                rest = rest.cut(List.of(row));
            }
        }
        return pieces.stream().filter(Outside::hasPoints).toList();
    }

    /** The mean of points that break one inequality each breaks them all. */
    private boolean hasPoints() {
        return !closure.isEmpty() && broken.stream().allMatch(closure::passes);
    }
}
