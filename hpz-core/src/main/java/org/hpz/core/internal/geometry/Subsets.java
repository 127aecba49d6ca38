package org.hpz.core.internal.geometry;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.hpz.core.Answer;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.internal.polyhedra.PolyhedralSet;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Witness;

/** Decides whether one set lies within another, by whichever means their kinds allow. */
public final class Subsets {
    private static final int SAMPLES = 64;
    private static final long NODES = 20_000;

    /** A set as this question sees it. */
    public interface Operand {
        /** Returns it as polyhedra, if it is a union of some that are few enough. */
        Optional<PolyhedralSet> polyhedra();

        /** Returns a superset. */
        Hpz enclosure();

        /** Returns parts that lie within it but for rounding. */
        Hpz exactParts();

        Answer contains(List<Double> point, Budget budget);

        /** Returns whether it has a point in a box. */
        Answer meets(List<Interval> box, Budget budget);

        /** Returns about so many of its points, from all over it. */
        List<List<Double>> points(int count, Budget budget);

        List<Patchwork.Source> sources(Budget budget);

        /** Returns the sources of one or more sets whose intersection it is. */
        default List<List<Patchwork.Source>> conjuncts(Budget budget) {
            return List.of(sources(budget));
        }
    }

    private Subsets() {}

    /** Returns that the set has no point outside the other, or one that is proved to lie outside. */
    public static Emptiness pointOutside(Operand set, Operand other, EmptinessSolver solver, Budget budget) {
        Optional<PolyhedralSet> theirs = other.polyhedra();
        Optional<Emptiness> exact = theirs.flatMap(known ->
                set.polyhedra().flatMap(mine -> PolyhedralSet.unlessTooLarge(() -> exactly(mine, known))));
        if (exact.isPresent()) {
            return exact.get();
        }
        Budget brief = budget.withNodes(Math.min(NODES, budget.maxNodes()));
        Hpz enclosure = set.enclosure();
        Leeway leeway = Leeway.of(enclosure);
        Predicate<List<Double>> isOutside = point ->
                other.contains(point, brief) == Answer.NO && other.meets(leeway.around(point), brief) == Answer.NO;
        List<Containment.Excess> regions = theirs.flatMap(
                        known -> PolyhedralSet.unlessTooLarge(() -> Optional.of(Containment.regions(known))))
                .orElseGet(() -> Containment.regions(other.exactParts()));
        Emptiness answer = new Containment(
                        regions,
                        point -> isOutside.test(point) && set.contains(point, brief) == Answer.YES,
                        solver,
                        brief)
                .pointOutside(enclosure);
        if (!(answer instanceof Emptiness.Unknown)) {
            return answer;
        }
        for (List<Double> point : set.points(SAMPLES, brief)) {
            if (isOutside.test(point)) {
                return found(point);
            }
        }
        boolean within = theirs.isEmpty()
                && Measures.isWithin(
                        () -> set.conjuncts(budget),
                        () -> other.conjuncts(budget),
                        enclosure.bounds(0.1, solver, brief).outer(),
                        budget);
        return within ? new Emptiness.Empty(Emptiness.Rigor.PROVED) : answer;
    }

    private static Optional<Emptiness> exactly(PolyhedralSet set, PolyhedralSet other) {
        return set.isWithin(other)
                ? Optional.of(new Emptiness.Empty(Emptiness.Rigor.PROVED))
                : set.pointOutside(other).map(Subsets::found);
    }

    private static Emptiness found(List<Double> point) {
        return new Emptiness.NonEmpty(new Witness(0, Map.of(), point), Emptiness.Rigor.NUMERICAL);
    }
}
