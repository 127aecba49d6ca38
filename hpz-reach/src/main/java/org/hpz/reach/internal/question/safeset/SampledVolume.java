package org.hpz.reach.internal.question.safeset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Answer;
import org.hpz.core.Basis;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.reach.Warning;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.question.invariant.Boxes;
import org.hpz.reach.internal.work.Workers;

/** Measures an initial set that is not a box, by counting evenly spread points of it. */
final class SampledVolume {

    /** A count of n points is off by about 1 / sqrt(n), so these give from 3% down to 0.2%. */
    private static final int FEWEST_POINTS = 1000;

    private static final int MOST_POINTS = 200_000;

    /** The points tested between two looks at the count. */
    private static final int BATCH = 4096;

    /** The set is first covered by so many cells, so that few points fall beside it. */
    private static final int SEED_CELLS = 256;

    /** The search for each point. A point that needs more is rare, and the count is an estimate. */
    private static final int NODES = 100;

    /** A constrained set without volume has its points from the solver, which takes longer. */
    private static final int FLAT_POINTS = 4000;

    /** The count gets one of so many shares of the work, and each point that is tested counts as so much. */
    private static final int SHARES = 3;

    private static final long POINT_WORK = 30_000;

    private final Hpz set;
    private final EmptinessSolver solver;
    private final Budget budget;
    private final List<Interval> bounds;
    private final List<double[]> points = new ArrayList<>();
    private final boolean flat;

    SampledVolume(Job job, List<Interval> bounds, Workers workers) {
        this.set = job.model().initialSet();
        this.solver = job.solver();
        this.budget = job.budget().withNodes(NODES);
        this.bounds = bounds;
        long affordable = job.share(SHARES).allowance() / POINT_WORK;
        double wanted = Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, Math.pow(2 / job.tolerance(), 2)));
        List<List<Interval>> cells = occupiedCells();
        LowDiscrepancySequence sequence = LowDiscrepancySequence.of(bounds.size());
        // Each pass puts the same number of points into every cell, so the cells are weighed by their volume.
        int perCell = Math.max(1, BATCH / Math.max(1, cells.size()));
        for (int pass = 0;
                points.size() < wanted
                        && (long) pass * BATCH <= affordable
                        && !budget.isExpired()
                        && points.size() >= 8 * pass;
                pass++) {
            int first = pass * perCell;
            List<Integer> indices = IntStream.range(0, cells.size()).boxed().toList();
            workers.map(indices, i -> pointsIn(cells.get(i), sequence, 1009L * i + first, perCell))
                    .forEach(points::addAll);
        }
        this.flat = points.size() < FEWEST_POINTS / 10;
        if (flat) {
            points.clear();
            boolean free =
                    set.parts().stream().allMatch(part -> part.constraints().isEmpty());
            points.addAll(free ? fromFactors(wanted) : set.samples(FLAT_POINTS, 1, solver, budget));
        }
    }

    /** Spreads points evenly over the factors of each part, in numbers that go by the volume of its sides with a length. */
    private List<double[]> fromFactors(double count) {
        double total = set.parts().stream().mapToDouble(SampledVolume::volume).sum();
        List<double[]> found = new ArrayList<>();
        for (Part part : set.parts()) {
            List<Polynomial> rows = Polynomial.align(part.values());
            Basis basis = rows.get(0).basis();
            LowDiscrepancySequence sequence = LowDiscrepancySequence.of(basis.factorCount());
            for (int index = 0; index < count * volume(part) / total; index++) {
                double[] factors = sequence.pointIn(Collections.nCopies(basis.factorCount(), Interval.UNIT), index);
                Arrays.setAll(factors, i -> basis.factor(i).isBinary() ? Math.copySign(1, factors[i]) : factors[i]);
                found.add(rows.stream().mapToDouble(row -> row.valueAt(factors)).toArray());
            }
        }
        return found;
    }

    private static double volume(Part part) {
        return part.values().stream()
                .map(Polynomial::range)
                .filter(side -> !Boxes.isThin(side))
                .mapToDouble(Interval::width)
                .reduce(1, (a, b) -> a * b);
    }

    /** Returns cells of one size that cover the set, so that few points are wasted on a slender one. */
    private List<List<Interval>> occupiedCells() {
        List<List<Interval>> cells = List.of(bounds);
        for (int depth = 0;
                depth < 30 && !cells.isEmpty() && cells.size() < SEED_CELLS && !budget.isExpired();
                depth++) {
            int axis = Boxes.widest(cells.get(0), bounds);
            if (axis >= 0) {
                cells = cells.stream()
                        .flatMap(cell -> Boxes.halves(cell, axis).stream())
                        .filter(this::mayMeet)
                        .toList();
            }
        }
        return cells;
    }

    private Hpz within(List<Interval> box) {
        return Hpz.of(set.dimension(), Slab.of(box).within(set));
    }

    private boolean mayMeet(List<Interval> box) {
        return within(box).isEmpty(solver, budget) != Answer.YES;
    }

    private List<double[]> pointsIn(List<Interval> cell, LowDiscrepancySequence sequence, long first, int count) {
        Hpz local = within(cell);
        List<double[]> found = new ArrayList<>();
        for (long index = first; index < first + count; index++) {
            double[] point = sequence.pointIn(cell, index);
            if (local.contains(point, solver, budget) == Answer.YES) {
                found.add(point);
            }
        }
        return found;
    }

    Portion whole() {
        return new Counted(bounds, points);
    }

    /** Returns the standard error that a share would have if the points were random. Evenly spread ones do better. */
    double error(double share) {
        return Math.sqrt(Math.max(0, share * (1 - share)) / Math.max(1, points.size()));
    }

    Warning warning() {
        return new Warning(Warning.Kind.ESTIMATE, estimate());
    }

    private String estimate() {
        return flat
                ? "The initial set has no volume that could be measured, so the shares count " + points.size()
                        + " of its points, which need not be evenly spread. The regions are proved."
                : "The initial set is not a box, so the shares are estimated from " + points.size()
                        + " evenly spread points. The regions are proved.";
    }

    private final class Counted implements Portion {
        private final List<Interval> box;
        private final List<double[]> own;

        Counted(List<Interval> box, List<double[]> own) {
            this.box = box;
            this.own = own;
        }

        @Override
        public List<Interval> box() {
            return box;
        }

        @Override
        public double share() {
            // Without points, nothing is known of the share of any box but the whole.
            return points.isEmpty() ? box.equals(bounds) ? 1 : 0 : (double) own.size() / points.size();
        }

        @Override
        public double share(List<Interval> direction, Interval values) {
            int count = 0;
            for (double[] point : own) {
                double sum = 0;
                for (int i = 0; i < point.length; i++) {
                    sum += direction.get(i).midpoint() * point[i];
                }
                count += values.contains(sum) ? 1 : 0;
            }
            return (double) count / Math.max(1, points.size());
        }

        @Override
        public List<Portion> halves(int axis) {
            double middle = box.get(axis).midpoint();
            List<Portion> halves = new ArrayList<>(2);
            for (List<Interval> half : Boxes.halves(box, axis)) {
                boolean lower = half.get(axis).upper() == middle;
                List<double[]> inside = own.stream()
                        .filter(point -> (point[axis] < middle) == lower)
                        .toList();
                if (!inside.isEmpty() || mayMeet(half)) {
                    // A flat set may take only single values on an axis, as a flag does.
                    List<Interval> tight =
                            flat ? within(half).bounds(0.01, solver, budget).outer() : half;
                    if (!Boxes.isEmpty(tight)) {
                        halves.add(new Counted(tight, inside));
                    }
                }
            }
            return halves;
        }
    }
}
