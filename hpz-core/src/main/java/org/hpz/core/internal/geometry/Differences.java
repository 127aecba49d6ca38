package org.hpz.core.internal.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.Accuracy;
import org.hpz.core.internal.algebra.ConvexHull;
import org.hpz.core.internal.algebra.Queries;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.polyhedra.Outside;
import org.hpz.core.internal.polyhedra.PolyhedralSet;
import org.hpz.core.internal.polyhedra.Polyhedron;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;

/** Takes polyhedra out of a set that is none itself. */
public final class Differences {
    private static final long NODES = 2_000;

    /**
     * A polyhedron to cut the set with.
     *
     * @param isSure whether all that this leaves belongs to the difference. Otherwise it may hold points of the hole's boundary that are
     *     far from any outside the hole.
     */
    public record Window(Polyhedron region, boolean isSure) {}

    private Differences() {}

    /**
     * Returns windows that together hold the difference.
     *
     * @param isConvex whether the set is convex and no mere enclosure, so that one point beyond the hole vouches for a whole window
     */
    public static List<Window> windows(Hpz set, boolean isConvex, PolyhedralSet hole, EmptinessSolver solver) {
        Budget budget = Budget.nodes(NODES).cancelledWhen(Overtime::isOver);
        Function<Polyhedron, Emptiness> check = region -> Queries.check(cut(set, region), true, solver, budget);
        Predicate<Polyhedron> mayMeet = region -> !(check.apply(region) instanceof Emptiness.Empty);
        Function<List<Polyhedron>, List<Outside>> outside = holes ->
                Outside.of(set.dimension(), holes.stream().filter(mayMeet).toList());
        Leeway leeway = Leeway.of(set);
        List<Window> windows = new ArrayList<>();
        for (Outside piece : outside.apply(hole.inner())) {
            Polyhedron deep = deep(piece, leeway);
            Emptiness answer = check.apply(deep);
            boolean found = answer instanceof Emptiness.NonEmpty;
            boolean whole = hole.isExact() && (piece.broken().isEmpty() || (isConvex && found));
            if (found || mayBreak(set, piece, solver, budget)) {
                windows.add(new Window(piece.closure().reduced(), whole));
            }
            if (hole.isExact() && !whole && !(answer instanceof Emptiness.Empty)) {
                windows.add(new Window(deep, true));
            }
        }
        if (!hole.isExact()) {
            outside.apply(hole.outer()).stream()
                    .map(piece -> deep(piece, leeway))
                    .filter(mayMeet)
                    .forEach(region -> windows.add(new Window(region, true)));
        }
        return windows;
    }

    /** Returns the points of a piece that are so far from the holes that no witness among them stands for a point of one. */
    private static Polyhedron deep(Outside piece, Leeway leeway) {
        return piece.closure()
                .cut(piece.broken().stream().map(leeway::beyond).toList())
                .reduced();
    }

    /** Returns false if the set is proved to have no point in a piece, although it may touch its closure. */
    private static boolean mayBreak(Hpz set, Outside piece, EmptinessSolver solver, Budget budget) {
        Hpz within = cut(set, piece.closure());
        Halfspaces rows = Halfspaces.of(piece.broken());
        return !(solver.check(within, budget) instanceof Emptiness.Empty)
                && IntStream.range(0, rows.b().length)
                        .allMatch(i -> Queries.support(within, rows.a()[i], 0, solver, budget)
                                        .bound()
                                > rows.b()[i].lower());
    }

    /** Returns a superset of the closure of the set without the hole. What it keeps of the hole's boundary beyond that gives no witness. */
    public static Hpz of(Hpz set, PolyhedralSet hole, EmptinessSolver solver) {
        List<Part> left = new ArrayList<>();
        for (Part part : set.parts()) {
            for (Window window : windows(Hpz.of(part), ConvexHull.isConvex(part), hole, solver)) {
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
