package org.hpz.reach.internal.engine;

import java.util.List;
import java.util.function.Consumer;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.TooLargeException;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Pipeline;
import org.hpz.reach.Post;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.plugin.Wiring;
import org.hpz.reach.internal.post.Inputs;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.Origin;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.work.Workers;

/** The public face of the step: it takes and gives whole sets, whose parts are general leaves. */
public final class SetPost implements Post {
    /** A reduced part keeps so many terms, and more where there are many states, or it would be a mere box. */
    private static final int TERMS = 200;

    private static final int TERMS_PER_STATE = 4;

    /** Without a run there is no tolerance, so a kink is forked as it would be at the default one. */
    private static final double KINK_TOLERANCE = 0.002;

    /** Kinks are forked while a step has fewer leaves than this. */
    static final int FORKED_LEAVES = 1024;

    /** About what a term of a leaf takes in memory, with its share of the basis and of the solver's copy. */
    private static final int BYTES_PER_TERM = 400;

    /** A set may take this part of the heap, since the next one is several times as large. */
    private static final int HEAP_PARTS = 8;

    /** Takes the step. */
    interface Backing {
        Hpz apply(int k, Hpz set, SetPost limits);
    }

    private final ModelData model;
    private final Backing backing;
    private final int maxTerms;
    private final int maxParts;
    final Regridding regridding;

    SetPost(ModelData model, Backing backing) {
        this(model, backing, Math.max(TERMS, TERMS_PER_STATE * model.carried()), Integer.MAX_VALUE, Regridding.NEVER);
    }

    private SetPost(ModelData model, Backing backing, int maxTerms, int maxParts, Regridding regridding) {
        if (maxTerms < 1 || maxParts < 1) {
            throw new InputException("a set needs at least 1 term and 1 part, not " + Math.min(maxTerms, maxParts));
        }
        this.model = model;
        this.backing = backing;
        this.maxTerms = maxTerms;
        this.maxParts = maxParts;
        this.regridding = regridding;
    }

    /** Returns the step outside a run. Each call makes its own plug-ins, so there is nothing to close. */
    public static Post standalone(ModelData model, Pipeline pipeline) {
        Transition transition = Transition.fromAnyState(model);
        return new SetPost(model, (k, set, limits) -> {
            try (Wiring wiring = Wiring.open(pipeline);
                    Workers alone = new Workers(1, Budget.nodes(1))) {
                LeafAlgebra algebra = new LeafAlgebra(wiring.plugins(), Budget.nodes(1));
                PostOperator post = new PostOperator(transition, algebra, Inputs.of(model, algebra), KINK_TOLERANCE);
                List<ReachLeaf> leaves = set.parts().stream()
                        .map(part -> ReachLeaf.general(part, Origin.UNKNOWN))
                        .toList();
                List<ReachLeaf> images =
                        images(post, leaves, k, true, doubt -> {}).leaves();
                return limits.union(limits.reduce(limits.regridding.images(leaves, images, post, k, alone), algebra));
            }
        });
    }

    static PostOperator.Step images(
            PostOperator post, List<ReachLeaf> leaves, int k, boolean forks, Consumer<Doubt> doubts) {
        return post.images(leaves, k, forks ? FORKED_LEAVES : 0, false, doubts);
    }

    /** Reduces each image, and then shows the reduction their union, since it may join parts. */
    List<ReachLeaf> reduce(List<ReachLeaf> images, LeafAlgebra algebra) {
        List<ReachLeaf> leaves = algebra.reduce(images, maxTerms);
        if (leaves.stream().allMatch(ReachLeaf::isBounded)) {
            leaves = algebra.merge(algebra.reduceUnion(leaves, maxTerms), maxParts);
        }
        long bytes = 0;
        for (ReachLeaf leaf : leaves) {
            bytes += (long) leaf.basis().size()
                    * (BYTES_PER_TERM + Double.BYTES * leaf.part().rows().size());
        }
        if (bytes > Runtime.getRuntime().maxMemory() / HEAP_PARTS) {
            throw new TooLargeException("the set of " + leaves.size() + " operands");
        }
        return leaves;
    }

    Hpz union(List<ReachLeaf> leaves) {
        return Hpz.of(model.carried(), leaves.stream().map(ReachLeaf::part).toList());
    }

    @Override
    public Post withMaxTerms(int terms) {
        return new SetPost(model, backing, terms, maxParts, regridding);
    }

    @Override
    public Post withMaxParts(int parts) {
        return new SetPost(model, backing, maxTerms, parts, regridding);
    }

    @Override
    public Post withGrid(int resolution) {
        if (resolution < 0) {
            throw new InputException("a grid cannot have " + resolution + " cells along a side");
        }
        return new SetPost(model, backing, maxTerms, maxParts, new Regridding(resolution));
    }

    @Override
    public Hpz apply(int k, Hpz set) {
        if (k < 0) {
            throw new InputException("steps are counted from 0, so there is no step " + k);
        }
        if (set.dimension() != model.carried()) {
            throw new InputException("the set has dimension " + set.dimension() + ", but the model has "
                    + model.carried() + " states and unknown parameters");
        }
        return backing.apply(k, set, this);
    }
}
