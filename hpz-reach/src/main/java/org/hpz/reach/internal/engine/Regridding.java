package org.hpz.reach.internal.engine;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.TooLargeException;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.reduction.Grid;
import org.hpz.core.internal.reduction.Gridding;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.cells.CellStep;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.work.Workers;

/**
 * Takes a step from the cells of a grid where a set is too wide for its enclosure, or has too many parts. An enclosure's error grows
 * with the square of a part's size, and would feed on itself from then on.
 *
 * @param resolution the cells along each side of a planar set, or 0 for no grid
 */
record Regridding(int resolution) {
    static final Regridding NEVER = new Regridding(0);

    /** An image is too coarse if its error is this many cells wide. */
    private static final double COARSE = 2;

    /** More parts are joined, unless nothing but rounding has been lost. */
    private static final int MOST_PARTS = 2048;

    /** A step may compute so many images for each cell of a full planar grid, and fewer in more dimensions, where each is dearer. */
    private static final int IMAGES_PER_CELL = 8;

    private static final double ROUNDING = 1e-9;

    /** Returns the images of some leaves: those given, or better ones. */
    List<ReachLeaf> images(List<ReachLeaf> leaves, List<ReachLeaf> given, PostOperator post, int k, Workers workers) {
        if (resolution == 0 || leaves.isEmpty()) {
            return given;
        }
        List<Interval> box = box(leaves);
        long varying = IntStream.range(0, box.size())
                .filter(i -> leaves.stream()
                        .anyMatch(leaf -> Grid.hasLength(leaf.values().get(i).range())))
                .count();
        if (varying == 0 || varying > Gridding.MAX_DIMENSION || !box.stream().allMatch(Interval::isBounded)) {
            return given;
        }
        // A set's boundary then has about as many cells as in the plane.
        int cells = varying <= 2 ? resolution : (int) Math.ceil(2 * Math.pow(resolution, 1.0 / (varying - 1)));
        double error = error(leaves, given);
        // Cells have forgotten their past, so nothing is gained by following them further.
        boolean needed =
                leaves.get(0).isTaylor() || error > COARSE / cells || (given.size() > MOST_PARTS && error > ROUNDING);
        if (!needed) {
            return given;
        }
        List<ReachLeaf> grid = post.algebra().grid(leaves, cells, workers);
        try {
            long most = (long) IMAGES_PER_CELL * resolution * resolution / Math.max(1, varying - 1);
            return CellStep.of(post, k, cells, grid, most, workers, doubt -> {}).leaves();
        } catch (TooLargeException e) {
            // The error does not shrink with the cells, as at a jump, so they are left whole.
            return grid.size() < given.size()
                    ? SetPost.images(post, grid, k, true, doubt -> {}).leaves()
                    : given;
        }
    }

    private static List<Interval> box(List<ReachLeaf> leaves) {
        return BoundingBox.crude(
                leaves.get(0).values().size(),
                leaves.stream().map(ReachLeaf::part).toList());
    }

    /** Returns the most that the step has added to a row, beyond the inputs, as a share of the images' width. */
    private static double error(List<ReachLeaf> leaves, List<ReachLeaf> images) {
        if (images.isEmpty() || leaves.get(0).isTaylor()) {
            return 0;
        }
        Set<Factor> known = new HashSet<>();
        leaves.forEach(leaf -> known.addAll(leaf.basis().factors()));
        List<Interval> box = box(images);
        double most = 0;
        for (ReachLeaf image : images) {
            known.addAll(Parts.factors(image.origin().lastInputs()));
            for (int i = 0; i < box.size(); i++) {
                double added = added(image.values().get(i), known);
                most = Grid.hasLength(box.get(i)) && added > 0
                        ? Math.max(
                                most,
                                box.get(i).isBounded() ? added / box.get(i).width() : 1)
                        : most;
            }
        }
        return most;
    }

    private static double added(Polynomial row, Set<Factor> known) {
        double sum = row.error();
        Basis basis = row.basis();
        for (int term = basis.headSize(); term < basis.size(); term++) {
            sum += known.contains(basis.factor(term - basis.headSize() + basis.headFactorCount()))
                    ? 0
                    : Math.abs(row.coefficient(term));
        }
        return sum;
    }
}
