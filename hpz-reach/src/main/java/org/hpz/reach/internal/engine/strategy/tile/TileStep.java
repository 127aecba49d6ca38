package org.hpz.reach.internal.engine.strategy.tile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.TooLargeException;
import org.hpz.reach.internal.flow.Watcher;
import org.hpz.reach.internal.flow.step.Folding;
import org.hpz.reach.internal.flow.step.Pace;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.branch.Forking;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/** Takes one tile a step further, on one thread. While that step would add too much error, the tile is halved. */
final class TileStep {
    private static final int MAX_HALVINGS = 9;

    /** The generators of a tile for each of its values. */
    private static final int GENERATORS = 6;

    /** A flow has room for this many times as many, so that a span's errors stay apart from the older ones. */
    private static final int FLOW_ROOM = 4;

    /** A step with this many times the allowed error shows no bends, so they are read on this part of each factor. */
    private static final double SHAPELESS = 4;

    private static final Interval CORE = Interval.of(-0.125, 0.125);

    /** The step of a leaf, with what an observer would have heard. */
    record Trial(List<ReachLeaf> images, List<Sweep> sweeps, List<Doubt> doubts) {}

    /** A tile of a flow that takes very many inner steps is better halved. */
    private record Recorder(List<Sweep> sweeps) implements Watcher {
        @Override
        public void see(Sweep sweep) {
            sweeps.add(sweep);
        }

        @Override
        public boolean isHopeless() {
            return true;
        }
    }

    private final PostOperator post;
    private final int k;
    private final double[] allowed;
    private final List<Trial> taken = new ArrayList<>(1);
    private long work;

    /** Takes the error that the step from k may add to each value. It throws {@link TooLargeException} if an image is not bounded. */
    TileStep(PostOperator post, int k, double[] allowed, ReachLeaf tile) {
        this.post = post;
        this.k = k;
        this.allowed = allowed;
        take(tile, 0);
    }

    /** Returns the steps of parts that cover the tile. */
    List<Trial> taken() {
        return taken;
    }

    long work() {
        return work;
    }

    private Trial trial(ReachLeaf leaf) {
        List<Sweep> sweeps = new ArrayList<>();
        List<Doubt> doubts = new ArrayList<>();
        Pace pace = new Pace(Pace.COARSEST, FLOW_ROOM * GENERATORS * allowed.length);
        PostOperator.Step step = post.transition().isContinuous()
                ? post.flow(List.of(leaf), k, Forking.NEVER, pace, new Recorder(sweeps), doubts::add)
                : post.images(List.of(leaf), k, 0, false, doubts::add);
        work += step.work();
        return new Trial(step.leaves(), sweeps, doubts);
    }

    private void take(ReachLeaf tile, int halvings) {
        Trial trial = trial(tile);
        double error = 0;
        for (ReachLeaf image : trial.images) {
            error = Math.max(error, addedError(tile, image));
        }
        if (!(error > 1) || halvings == MAX_HALVINGS || tile.basis().headFactorCount() == 0) {
            if (!trial.images.stream().allMatch(ReachLeaf::isBounded)) {
                throw new TooLargeException("the image of a tile");
            }
            List<ReachLeaf> images = post.algebra()
                    .reduce(trial.images.stream().map(this::folded).toList(), GENERATORS * allowed.length);
            taken.add(new Trial(images, trial.sweeps, trial.doubts));
            return;
        }
        ReachLeaf probe = error > SHAPELESS ? core(tile) : tile;
        List<ReachLeaf> images = error > SHAPELESS ? trial(probe).images : trial.images;
        boolean fresh =
                halvings == 0 && tile.constraints().isEmpty() && tile.basis().generatorCount() == 0;
        for (ReachLeaf half :
                new Halving(probe, images.isEmpty() ? probe : images.get(0), allowed).of(tile, fresh, post.algebra())) {
            take(half, halvings + 1);
        }
    }

    /** A steep controller would amplify the box that a reduction puts around the generators. */
    private ReachLeaf folded(ReachLeaf image) {
        int most = GENERATORS * allowed.length;
        int count = image.basis().generatorCount() + allowed.length;
        if (count <= most) {
            return image;
        }
        work += Folding.work(image);
        return Folding.of(image, count - 2 * most / 3);
    }

    /** Returns the middle of a tile's head, whether its constraints and ranges hold there or not. */
    private static ReachLeaf core(ReachLeaf tile) {
        ReachLeaf core = tile.restrictedTo(Collections.nCopies(tile.basis().headFactorCount(), CORE));
        return core.with(new Part(
                core.values().stream()
                        .map(row -> Polynomial.of(row.basis(), row.coefficients(), row.error()))
                        .toList(),
                List.of()));
    }

    /** Returns the most that an image has in errors and new generators, as a share of what is allowed. */
    private double addedError(ReachLeaf tile, ReachLeaf image) {
        Set<Factor> old = Collections.newSetFromMap(new IdentityHashMap<>());
        old.addAll(tile.basis().factors());
        Basis basis = image.basis();
        double[] errors = image.values().stream().mapToDouble(Polynomial::error).toArray();
        for (int g = 0; g < basis.generatorCount(); g++) {
            if (!old.contains(basis.factor(basis.headFactorCount() + g))) {
                for (int i = 0; i < errors.length; i++) {
                    errors[i] += Math.abs(image.values().get(i).coefficient(basis.headSize() + g));
                }
            }
        }
        double most = 0;
        for (int i = 0; i < errors.length; i++) {
            most = Math.max(most, errors[i] / allowed[i]);
        }
        return most;
    }
}
