package org.hpz.reach.internal.post.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.TooLargeException;
import org.hpz.core.internal.reduction.CutBox;
import org.hpz.core.internal.reduction.Grid;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.branch.Forking;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/** Takes the cells of one step to their images, which it keeps about as accurate as the grid. Threads may share it. */
final class CellImages {
    /** A cell is small, so it seldom meets more kinks than this. */
    private static final Forking FORKING = new Forking(8, false);

    /** The nominal work of an image: a part that is the same for all, and a part for each unit of the model's cost. */
    private static final int WORK_PER_LEAF = 10_000;

    private static final int WORK_PER_NODE = 150;

    /** The points at which the inputs' effect is measured. */
    private static final int PROBES = 3;

    /** An image's error may be this share of a unit, over the root of the resolution: it must fall faster than the unit. */
    private static final double ERROR_SHARE = 0.4;

    /** The thin ends of an input are this thick, over the resolution, which is about what the error between them takes to hide. */
    private static final double END = 3;

    /** Beyond this size a cell's products overflow. */
    private static final double LARGEST = 1e150;

    /** The images of some cells, and what they took. */
    static final class Batch {
        final List<ReachLeaf> leaves = new ArrayList<>();
        final List<Doubt> doubts = new ArrayList<>();
        long work;

        void add(Batch other) {
            leaves.addAll(other.leaves);
            doubts.addAll(other.doubts);
            work += other.work;
        }
    }

    private final PostOperator post;
    private final int k;
    private final int resolution;
    private final double share;
    private final Grid grid;

    /** How many more images may be computed. */
    private final AtomicLong room;

    /** The error that each coordinate of an image may have. */
    private final double[] allowed;

    /** Takes all cells of the step, of which there must be one. */
    CellImages(PostOperator given, int k, int resolution, List<ReachLeaf> cells, long mostImages) {
        this.room = new AtomicLong(mostImages);
        this.k = k;
        this.resolution = resolution;
        this.share = ERROR_SHARE / Math.sqrt(resolution);
        this.grid = Grid.over(CutBox.of(hull(cells)), resolution);
        this.allowed = new double[cells.get(0).values().size()];
        Arrays.setAll(allowed, i -> share * grid.unit(i));
        List<ReachLeaf> probes = new ArrayList<>();
        for (int i = 0; i < cells.size(); i += 1 + cells.size() / PROBES) {
            probes.add(ReachLeaf.ofBox(
                    cells.get(i).values().stream()
                            .map(row -> Interval.point(row.range().midpoint()))
                            .toList(),
                    1));
        }
        List<Part> inputs = given.inputs().at(k, true);
        // The inputs may widen a step far beyond the one before, whose grid then says nothing.
        for (ReachLeaf image : images(given, probes, inputs)) {
            for (int i = 0; i < allowed.length; i++) {
                double width = image.values().get(i).range().width();
                allowed[i] = Math.max(allowed[i], Double.isFinite(width) ? share * width / resolution : 0);
            }
        }
        List<Part> divided = InputSplit.of(inputs, part -> 2 * error(images(given, probes, List.of(part))));
        List<ReachLeaf> small = probes.stream().map(this::cellAround).toList();
        List<Part> parts = divided.size() != 1 || CellStep.dimension(cells) > 2
                ? divided
                : InputSplit.withThinEnds(
                        divided.get(0),
                        Math.min(0.5, END / resolution),
                        part -> error(images(given, small, List.of(part))));
        this.post = given.withInputs((step, apart) -> parts);
    }

    private ReachLeaf cellAround(ReachLeaf point) {
        List<Interval> box = new ArrayList<>();
        for (Polynomial value : point.values()) {
            box.add(Interval.around(value.coefficient(0), grid.unit(box.size()) / 2));
        }
        return ReachLeaf.ofBox(box, 1);
    }

    private List<Interval> hull(List<ReachLeaf> cells) {
        List<Interval> hull = new ArrayList<>();
        for (int i = 0; i < cells.get(0).values().size(); i++) {
            Interval side = Interval.EMPTY;
            for (ReachLeaf cell : cells) {
                side = side.hull(cell.values().get(i).range());
            }
            if (!(side.magnitude() < LARGEST)) {
                throw new TooLargeException("the grid of step " + k);
            }
            hull.add(side);
        }
        return hull;
    }

    private List<ReachLeaf> images(PostOperator step, List<ReachLeaf> probes, List<Part> inputs) {
        List<ReachLeaf> images = new ArrayList<>();
        for (ReachLeaf probe : probes) {
            images.addAll(step.withInputs((at, apart) -> inputs).images(probe, k, FORKING, doubt -> {}));
        }
        return images;
    }

    Batch of(List<ReachLeaf> cells) {
        Batch images = new Batch();
        cells.forEach(cell -> add(cell, images));
        return images;
    }

    /** A large cell lies further from the boundary, so it is allowed somewhat more error before it is bisected. */
    private void add(ReachLeaf cell, Batch images) {
        Batch own = new Batch();
        own.leaves.addAll(post.images(cell, k, FORKING, own.doubts::add));
        if (room.addAndGet(-own.leaves.size()) < 0) {
            throw new TooLargeException("the grid");
        }
        images.work +=
                (WORK_PER_LEAF + (long) WORK_PER_NODE * post.transition().cost()) * Math.max(1, own.leaves.size());
        int factors = cell.basis().headFactorCount();
        int longest = -1;
        double length = 1 + 1e-6;
        for (int factor = 0; factor < factors; factor++) {
            for (int i = 0; i < allowed.length; i++) {
                double units = 2 * Math.abs(cell.values().get(i).coefficient(factor + 1)) / grid.unit(i);
                longest = units > length ? factor : longest;
                length = Math.max(length, units);
            }
        }
        if (longest < 0 || (own.doubts.isEmpty() && error(own.leaves) <= Math.sqrt(length))) {
            images.add(own);
            return;
        }
        for (boolean upper : new boolean[] {false, true}) {
            ReachLeaf half = post.algebra().contract(cell.restrictedTo(TaylorModels.half(factors, longest, upper)));
            if (half != null) {
                add(half, images);
            }
        }
    }

    /** Returns the largest error of some images, as a multiple of what is allowed. */
    private double error(List<ReachLeaf> images) {
        double most = 0;
        for (ReachLeaf image : images) {
            for (int i = 0; i < allowed.length; i++) {
                Polynomial row = image.values().get(i);
                most = Math.max(most, row.error() / Math.max(allowed[i], 2 * share * row.spread() / resolution));
            }
            for (Constraint constraint : image.constraints()) {
                Polynomial row = constraint.row();
                double rounding = 1e-12 * Math.abs(row.coefficient(0)) + Double.MIN_NORMAL;
                most = Math.max(most, row.error() / (share * row.spread() + rounding));
            }
        }
        return most;
    }
}
