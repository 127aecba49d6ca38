package org.hpz.reach.internal.engine.strategy.grid;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.core.internal.support.HeadTable;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.reach.internal.engine.Observer;
import org.hpz.reach.internal.flow.step.Folding;
import org.hpz.reach.internal.flow.step.Pace;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.branch.Forking;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.work.Workers;

/** Takes the cells of a flow to the next instant, in parallel, and then shows their sweeps to the observer in order. */
final class CellFlows {
    /** A cell may be long, and is curved over a whole span, so it gets a head of this order. */
    private static final int ORDER = 3;

    /** A cell holds the inputs of one span only, which fold into few generators. */
    private static final int GENERATORS = 24;

    /** Paving takes about the square of an image's generators, so it keeps only so many. */
    private static final int PAVED_GENERATORS = 3;

    /** The error from the length of the inner steps is kept to this share of a cell. */
    private static final double TIME_SHARE = 0.75;

    /** The cells whose sweeps are held in memory at once. */
    private static final int BATCH = 32;

    /** An image may lose this share of the step's width, over the square of the resolution, and is halved at most so often for that. */
    private static final double CURVE_SHARE = 0.1;

    private static final int MAX_HALVINGS = 6;

    /** The nominal work of flattening and paving an image. */
    private static final long IMAGE_WORK = 100_000;

    private static final Forking FORKING = new Forking(8, false);

    private record Followed(PostOperator.Step step, List<Sweep> sweeps, List<Doubt> doubts) {}

    private final PostOperator post;
    private final int k;
    private final Pace pace;

    /** What each coordinate of an image may lose with its curved terms. */
    private final double[] allowed;

    /** Takes all cells of the step, of which there must be one. */
    CellFlows(PostOperator post, int k, int resolution, List<ReachLeaf> cells) {
        this.post = post;
        this.k = k;
        this.pace = new Pace(TIME_SHARE / resolution, GENERATORS);
        List<Interval> hull = BoundingBox.crude(
                cells.get(0).values().size(),
                cells.stream().map(ReachLeaf::part).toList());
        this.allowed = hull.stream()
                .mapToDouble(side -> CURVE_SHARE * side.width() / resolution / resolution)
                .toArray();
    }

    PostOperator.Step of(List<ReachLeaf> cells, Workers workers, Observer observer) {
        List<ReachLeaf> leaves = new ArrayList<>();
        long work = 0;
        observer.openSpan(k + 1);
        for (int from = 0; from < cells.size(); from += BATCH) {
            for (Followed cell : workers.map(cells.subList(from, Math.min(cells.size(), from + BATCH)), this::follow)) {
                cell.sweeps.forEach(observer::see);
                cell.doubts.forEach(observer);
                leaves.addAll(cell.step.leaves());
                work += cell.step.work();
            }
        }
        return new PostOperator.Step(leaves, work);
    }

    private Followed follow(ReachLeaf cell) {
        List<Sweep> sweeps = new ArrayList<>();
        List<Doubt> doubts = new ArrayList<>();
        PostOperator.Step step = post.flow(List.of(atOrder(cell, ORDER)), k, FORKING, pace, sweeps::add, doubts::add);
        List<ReachLeaf> images = new ArrayList<>();
        for (ReachLeaf image : step.leaves()) {
            addFlat(image.isBounded() ? thinned(image) : image, 0, images);
        }
        return new Followed(new PostOperator.Step(images, step.work() + IMAGE_WORK * images.size()), sweeps, doubts);
    }

    private static ReachLeaf atOrder(ReachLeaf leaf, int order) {
        List<Factor> head = leaf.basis().factors().subList(0, leaf.basis().headFactorCount());
        return ReachLeaf.taylor(TaylorModels.head(head, order), leaf.part(), leaf.origin());
    }

    /** Adds linear leaves that cover an image. The paving would halve a curved one far more often. */
    private void addFlat(ReachLeaf image, int halvings, List<ReachLeaf> images) {
        ReachLeaf flat = atOrder(image, 1);
        HeadTable table = HeadTable.of(image.basis());
        int worst = -1;
        double most = 0;
        for (int i = 0; i < allowed.length && halvings < MAX_HALVINGS; i++) {
            Polynomial row = image.values().get(i);
            for (int factor = 0;
                    factor < table.variables && flat.values().get(i).error() > row.error() + allowed[i];
                    factor++) {
                double bend = table.bend(row.coefficients(), factor) / row.spread();
                worst = bend > most ? factor : worst;
                most = Math.max(most, bend);
            }
        }
        if (worst < 0) {
            images.add(flat);
            return;
        }
        for (boolean upper : new boolean[] {false, true}) {
            ReachLeaf half =
                    post.algebra().contract(image.restrictedTo(TaylorModels.half(table.variables, worst, upper)));
            if (half != null) {
                addFlat(half, halvings + 1, images);
            }
        }
    }

    private static ReachLeaf thinned(ReachLeaf image) {
        ReachLeaf leaf = image;
        for (int count = Integer.MAX_VALUE; leaf.basis().generatorCount() < count; ) {
            count = leaf.basis().generatorCount();
            leaf = Folding.of(leaf, Math.min(count / 3, count - PAVED_GENERATORS));
        }
        return leaf;
    }
}
