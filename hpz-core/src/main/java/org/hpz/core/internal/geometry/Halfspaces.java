package org.hpz.core.internal.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.internal.algebra.Accuracy;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.algebra.Polytopes;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.polyhedra.PolyhedralSet;
import org.hpz.core.internal.polyhedra.Polyhedron;
import org.hpz.core.internal.polyhedra.Ray;

/** Exact inequalities in intervals, as a x <= b. */
@SuppressWarnings("ArrayRecordComponent") // It only carries arguments, and is never compared.
public record Halfspaces(Interval[][] a, Interval[] b) {
    private static final int FACETS_FOR_EACH = 4;

    /** In more dimensions, a hull that is not nearly a simplex mostly has too many facets, and it takes long to find that out. */
    private static final int FEW_DIMENSIONS = 6;

    public static Halfspaces of(List<Ray> rows) {
        Interval[][] a = new Interval[rows.size()][];
        Interval[] b = new Interval[rows.size()];
        for (int i = 0; i < b.length; i++) {
            List<Rational> normal = rows.get(i).normal();
            // A power of two keeps whole numbers exact.
            int bits = normal.stream().mapToInt(Rational::bits).max().orElse(1);
            Rational scale = Rational.of(2).power(Math.max(0, bits - 1));
            a[i] = normal.stream()
                    .map(entry -> entry.dividedBy(scale).enclosure())
                    .toArray(Interval[]::new);
            b[i] = rows.get(i).limit().dividedBy(scale).enclosure();
        }
        return new Halfspaces(a, b);
    }

    /** Keeps the hull of so many points unless its facets are far more, or too many to find. */
    public static Optional<PolyhedralSet> ofFewFacets(Optional<PolyhedralSet> hull, int points) {
        Optional<PolyhedralSet> small =
                hull.filter(set -> set.dimension() <= FEW_DIMENSIONS || points <= set.dimension() + 2);
        return PolyhedralSet.unlessTooLarge(() -> small.filter(set -> set.outer().stream()
                .allMatch(piece -> piece.rows().size() <= FACETS_FOR_EACH * (points + set.dimension()))));
    }

    /** Returns the parts of a bounded union. Those that only the outer union has give no witness. */
    public static Hpz toSet(PolyhedralSet set) {
        List<Part> parts = new ArrayList<>();
        set.inner().forEach(piece -> parts.addAll(partsOf(piece)));
        if (!set.isExact()) {
            set.outer().forEach(piece -> partsOf(piece).forEach(part -> parts.add(Accuracy.doubted(part))));
        }
        return Hpz.of(set.dimension(), parts);
    }

    private static List<Part> partsOf(Polyhedron piece) {
        Halfspaces rows = of(piece.reduced().rows());
        return Polytopes.of(rows.a, rows.b);
    }

    /** Returns the points of a part that meet them all. */
    Optional<Part> cut(Part part) {
        return b.length == 0 ? Optional.of(part) : Parts.cut(part, a, b);
    }
}
