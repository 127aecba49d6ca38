package org.hpz.core.internal.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hpz.core.Hpz;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.Accuracy;
import org.hpz.core.internal.algebra.ConvexHull;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.polyhedra.PolyhedralSet;
import org.hpz.core.internal.polyhedra.Polyhedron;
import org.hpz.core.internal.polyhedra.Unions;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;

/** Takes polyhedra out of a set that is none itself. */
public final class Differences {
    private static final long NODES = 2_000;

    /**
     * One of the polyhedra that cover all but the hole, within which the set may have points outside the hole.
     *
     * @param isSure whether such a point was found. Otherwise the set may only touch the hole's boundary from within.
     */
    public record Window(Polyhedron region, boolean isSure) {}

    private Differences() {}

    public static List<Window> windows(Hpz set, PolyhedralSet hole, EmptinessSolver solver) {
        Budget budget = Budget.nodes(NODES).cancelledWhen(Overtime::isOver);
        Containment search = Containment.in(hole, solver, budget);
        List<Window> windows = new ArrayList<>();
        for (Polyhedron outside : Unions.complement(set.dimension(), hole.inner())) {
            Polyhedron region = outside.reduced();
            Emptiness answer = search.pointOutside(cut(set, region));
            if (!(answer instanceof Emptiness.Empty)) {
                windows.add(new Window(region, answer instanceof Emptiness.NonEmpty));
            }
        }
        return windows;
    }

    /** Returns a superset of the closure of the set without the hole, which may also have points of the hole's boundary. */
    public static Hpz of(Hpz set, PolyhedralSet hole, EmptinessSolver solver) {
        List<Part> left = new ArrayList<>();
        for (Part part : set.parts()) {
            for (Window window : windows(Hpz.of(part), hole, solver)) {
                cut(Hpz.of(part), window.region)
                        .parts()
                        .forEach(piece -> left.add(window.isSure ? piece : Accuracy.doubted(piece)));
            }
        }
        return Hpz.of(set.dimension(), left);
    }

    private static Hpz cut(Hpz set, Polyhedron region) {
        Halfspaces rows = Halfspaces.of(region.rows());
        return Hpz.of(
                set.dimension(),
                set.parts().stream().flatMap(part -> rows.cut(part).stream()).toList());
    }

    /** Returns the x for which x plus each vertex of the shape lies in the set. That is the erosion if the set is convex. */
    public static Hpz erosion(Hpz set, PolyhedralSet shape) {
        shape.requireShape();
        List<Part> left = null;
        for (List<Rational> vertex : shape.innerVertices()) {
            Hpz moved = set.minkowskiSum(Hpz.of(new Part(
                    vertex.stream()
                            .map(x -> Polynomial.constant(x.negate().enclosure()))
                            .toList(),
                    List.of())));
            left = left == null
                    ? moved.parts()
                    : Hpz.of(set.dimension(), left).intersect(moved).parts();
        }
        boolean exact = set.parts().stream().allMatch(ConvexHull::isConvex)
                && set.parts().size() <= 1;
        return Hpz.of(
                set.dimension(),
                Objects.requireNonNull(left).stream()
                        .map(part -> exact ? part : Accuracy.doubted(part))
                        .toList());
    }
}
