package org.hpz.reach.internal.question;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.flow.Watcher;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.post.Inputs;
import org.hpz.reach.internal.post.LinearInputs;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.SetPredicate;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.branch.Forking;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/**
 * The step of Taylor leaves that start from boxes, for proofs that have no place for a doubt: where a point may have no mode or
 * leave a domain, or the time is up, there is no result. Threads may share an instance.
 */
public final class StrictPost {
    /** These proofs have no tolerance of their own, and a kink that costs less than this seldom decides one. */
    private static final double KINK_TOLERANCE = 0.01;

    /** A box is followed for hundreds of steps, so it keeps more generators than a piece starts with. */
    private static final int GENERATORS_PER_STATE = 16;

    private static final int MAX_DOUBLINGS = 4;

    /** Few forks for each leaf, since they multiply from step to step. */
    private static final Forking FORKING = new Forking(4, false);

    private final PostOperator post;
    private final int generators;

    private StrictPost(PostOperator post, int generators) {
        this.post = post;
        this.generators = generators;
    }

    /** Takes how often to double the generators that a leaf keeps. It throws {@link Overtime.Expired} if compiling is too slow. */
    public static StrictPost of(ModelData model, LeafAlgebra algebra, int doublings) {
        int generators = GENERATORS_PER_STATE * (model.states().size() + 2);
        return new StrictPost(
                new PostOperator(
                        Transition.within(model, algebra.budget()), algebra, inputsOf(model, algebra), KINK_TOLERANCE),
                generators << Math.min(MAX_DOUBLINGS, doublings));
    }

    public static Inputs inputsOf(ModelData model, LeafAlgebra algebra) {
        return new LinearInputs(model, algebra.solver(), algebra.budget());
    }

    public StrictPost withInputs(Inputs inputs) {
        return new StrictPost(post.withInputs(inputs), generators);
    }

    public PostOperator operator() {
        return post;
    }

    public LeafAlgebra algebra() {
        return post.algebra();
    }

    public @Nullable List<ReachLeaf> step(ReachLeaf leaf, int k, boolean forks) {
        return unlessInDoubt(doubts ->
                algebra().reduce(post.images(leaf, k, forks ? FORKING : Forking.NEVER, doubts), generators));
    }

    /** Takes the step of a flow, with a watcher. It is to be called {@linkplain #unlessInDoubt unless in doubt}. */
    public List<ReachLeaf> flow(ReachLeaf leaf, int k, Watcher watcher, Consumer<Doubt> doubts) {
        return algebra()
                .reduce(
                        post.flow(List.of(leaf), k, FORKING, post.usualPace(), watcher, doubts)
                                .leaves(),
                        generators);
    }

    public SetPredicate.@Nullable Sides divide(SetPredicate predicate, ReachLeaf leaf, int k) {
        return unlessInDoubt(doubts -> predicate.divide(leaf, k, doubts));
    }

    /** Returns about so many leaves that cover the given ones, or those themselves if the time is up. */
    public List<ReachLeaf> merge(List<ReachLeaf> leaves, int count) {
        List<ReachLeaf> merged = unlessInDoubt(doubts -> algebra().merge(leaves, count));
        return merged == null ? leaves : merged;
    }

    /** Returns the result of some work, or null if it raises a doubt or the time is up. */
    public <T> @Nullable T unlessInDoubt(Function<Consumer<Doubt>, @Nullable T> work) {
        List<Doubt> doubts = new ArrayList<>(0);
        T result = Overtime.attempt(
                        algebra().budget(), () -> Optional.ofNullable(work.apply(doubts::add)), Optional.<T>empty())
                .orElse(null);
        return doubts.stream().allMatch(Doubt::thin) ? result : null;
    }
}
