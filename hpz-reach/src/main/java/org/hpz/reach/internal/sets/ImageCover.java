package org.hpz.reach.internal.sets;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.internal.algebra.Accuracy;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.Emptiness.Rigor;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.Witness;
import org.jspecify.annotations.Nullable;

/**
 * Cells whose enclosures hold a union of staged sets. Each question splits the cells that stand in its way. Proofs come
 * from the enclosures, but every witness is a real point.
 */
final class ImageCover {
    private static final int MAX_CELLS = 20_000;
    private static final int MAX_EVEN_CELLS = 2_048;
    private static final int SAMPLES = 24;
    private static final long NODES_TO_PRUNE = 50;

    /** While the cells are this few, they are split well beyond the tolerance, since nobody can do that later. */
    private static final int FEW_CELLS = 8;

    private record Rated(ImageCell cell, double rating, boolean solved) {}

    private final int dimension;
    private final EmptinessSolver solver;
    private final Set<ImageCell> cells = new LinkedHashSet<>();
    private final List<List<Double>> points = new ArrayList<>();
    private Rigor rigor = Rigor.PROVED;

    /** Takes null for the default enclosure. Throws an {@link InputException} if an image is undefined or unbounded. */
    ImageCover(
            int dimension, List<StagedSet> sets, EmptinessSolver solver, @Nullable Enclosure enclosure, Budget budget) {
        this.dimension = dimension;
        this.solver = solver;
        Scales scales = new Scales();
        for (StagedSet set : sets) {
            boolean sharp = set.base().parts().stream()
                    .allMatch(part -> part.values().stream().allMatch(row -> Accuracy.blur(row) == 0));
            int samples = set.curved().isEmpty() || !sharp ? 0 : SAMPLES;
            for (double[] sample : set.base().samples(samples, 1, solver, budget.withNodes(ImageCell.NODES))) {
                set.apply(Arrays.stream(sample).mapToObj(Interval::point).toList(), scales.strict())
                        .ifPresent(points::add);
            }
            for (Part part : set.base().parts()) {
                admit(new ImageCell(BasePart.of(part, set, enclosure, solver, scales), Map.of()), budget);
            }
        }
        requireBounded(budget);
    }

    /** Adds a cell unless a short search shows it to be empty, and returns whether it did. */
    private boolean admit(ImageCell cell, Budget budget) {
        Budget brief = budget.withNodes(NODES_TO_PRUNE);
        if (solver.check(Hpz.of(cell.base()), brief) instanceof Emptiness.NonEmpty found) {
            // This is also where a point outside the map's domain comes to light.
            cell.realPoint(found.witness()).ifPresent(points::add);
        }
        return !isEmpty(cell.check(brief)) && cells.add(cell);
    }

    private boolean isEmpty(Emptiness answer) {
        if (answer instanceof Emptiness.Empty empty) {
            note(empty.rigor());
        }
        return answer instanceof Emptiness.Empty;
    }

    private void note(Rigor ofAnswer) {
        rigor = ofAnswer == Rigor.PROVED ? rigor : Rigor.NUMERICAL;
    }

    private List<ImageCell> split(ImageCell cell, Budget budget) {
        cells.remove(cell);
        List<ImageCell> kept = new ArrayList<>();
        for (ImageCell half : cell.halves()) {
            if (admit(half, budget)) {
                kept.add(half);
            }
        }
        return kept;
    }

    private void requireBounded(Budget budget) {
        Deque<ImageCell> open = new ArrayDeque<>(cells);
        while (!open.isEmpty() && !budget.isExpired()) {
            ImageCell cell = open.pop();
            if (Double.isInfinite(cell.roughness())) {
                if (!cell.isSplittable() || cells.size() > MAX_CELLS) {
                    throw new InputException("the image cannot be bounded: its map has a pole or overflows near "
                            + NonlinearMap.describe(Parts.ranges(cell.base().values())));
                }
                split(cell, budget).forEach(open::push);
            }
        }
    }

    /** Splits the roughest cells, and returns whether all then have a slack well within the tolerance. */
    boolean refine(double tolerance, Budget budget) {
        PriorityQueue<Rated> queue = queue();
        cells.forEach(cell -> queue.add(new Rated(cell, cell.roughness(), false)));
        boolean fine = true;
        int limit = cells.size() + MAX_EVEN_CELLS;
        while (!queue.isEmpty()) {
            ImageCell cell = queue.remove().cell;
            if (cell.roughness() <= tolerance / (cells.size() < FEW_CELLS ? 256 : 8)) {
                continue;
            }
            if (cell.isSplittable() && cells.size() < limit && !budget.isExpired()) {
                split(cell, budget).forEach(half -> queue.add(new Rated(half, half.roughness(), false)));
            } else {
                fine &= cell.roughness() <= tolerance / 2;
            }
        }
        return fine;
    }

    private static PriorityQueue<Rated> queue() {
        return new PriorityQueue<>(Comparator.comparingDouble(entry -> -entry.rating));
    }

    /** Returns the union of the enclosures. */
    Hpz toSet() {
        return Hpz.of(
                dimension, cells.stream().flatMap(cell -> cell.parts().stream()).toList());
    }

    Emptiness check(Budget budget) {
        return check(budget, Long.MAX_VALUE);
    }

    /** Gives up after so many cells. */
    Emptiness check(Budget budget, long mostVisits) {
        long visits = 0;
        Deque<ImageCell> open = new ArrayDeque<>(cells);
        boolean undecided = false;
        while (points.isEmpty()
                && !open.isEmpty()
                && !budget.isExpired()
                && cells.size() <= MAX_CELLS
                && visits++ < mostVisits) {
            ImageCell cell = open.remove();
            Emptiness answer = cell.check(budget);
            if (isEmpty(answer)) {
                cells.remove(cell);
                continue;
            }
            if (answer instanceof Emptiness.NonEmpty found) {
                cell.confirm(found.witness(), budget).ifPresent(points::add);
            }
            if (points.isEmpty() && cell.isSplittable()) {
                open.addAll(split(cell, budget));
            } else {
                undecided = true;
            }
        }
        if (!points.isEmpty()) {
            return new Emptiness.NonEmpty(witness(points.get(0)), Rigor.NUMERICAL);
        }
        return undecided || !open.isEmpty()
                ? new Emptiness.Unknown("the enclosure of the image has points, but no real point was found")
                : new Emptiness.Empty(rigor);
    }

    private static Witness witness(List<Double> point) {
        return new Witness(0, Map.of(), point);
    }

    /** Bounds one side: the cell that reaches furthest is solved first, and split if it still does. */
    Extremum bound(int coordinate, boolean upper, double distance, Budget budget) {
        double sign = upper ? 1 : -1;
        PriorityQueue<Rated> queue = queue();
        cells.forEach(cell -> queue.add(new Rated(cell, Double.POSITIVE_INFINITY, false)));
        double stuck = Double.NEGATIVE_INFINITY;
        double attained = Double.NEGATIVE_INFINITY;
        List<Double> best = null;
        int seen = 0;
        for (long splits = 0; ; ) {
            for (; seen < points.size(); seen++) {
                if (sign * points.get(seen).get(coordinate) > attained) {
                    best = points.get(seen);
                    attained = sign * best.get(coordinate);
                }
            }
            Rated top = queue.peek();
            if (top == null || top.rating <= Math.max(stuck, attained + distance) || budget.isExpired()) {
                double bound = Math.max(stuck, top == null ? Double.NEGATIVE_INFINITY : top.rating);
                return new Extremum(sign * bound, Optional.ofNullable(best).map(ImageCover::witness), rigor);
            }
            ImageCell cell = queue.remove().cell;
            if (!top.solved) {
                queue.add(
                        new Rated(cell, Math.min(top.rating, reach(cell, coordinate, upper, distance, budget)), true));
            } else if (cell.isSplittable() && cells.size() < MAX_CELLS && 10 * splits++ < budget.maxNodes()) {
                split(cell, budget).forEach(half -> queue.add(new Rated(half, top.rating, false)));
            } else {
                stuck = top.rating;
            }
        }
    }

    /** Returns how far the cell's enclosure goes, counted upwards, and keeps a real point near there. */
    private double reach(ImageCell cell, int coordinate, boolean upper, double distance, Budget budget) {
        Extremum found = solver.bound(cell.toSet(), coordinate, upper, distance / 4, cell.share(budget));
        note(found.rigor());
        found.witness().flatMap(witness -> cell.confirm(witness, budget)).ifPresent(points::add);
        return upper ? found.bound() : -found.bound();
    }
}
