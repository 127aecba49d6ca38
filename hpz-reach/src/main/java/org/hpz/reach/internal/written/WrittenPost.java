package org.hpz.reach.internal.written;

import java.util.Collections;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.reach.Pipeline;
import org.hpz.reach.Post;
import org.hpz.reach.internal.engine.SetPost;
import org.hpz.reach.internal.model.Lowering;
import org.hpz.reach.internal.model.ModelData;

/** The public step of a model with delays. Its sets hold the past behind the parameters, so that both keep their places. */
public final class WrittenPost implements Post {
    private final ModelData lowered;
    private final Post post;

    private WrittenPost(ModelData lowered, Post post) {
        this.lowered = lowered;
        this.post = post;
    }

    /** Returns the step of any model. */
    public static Post of(ModelData model, Pipeline pipeline) {
        ModelData lowered = Lowering.of(model);
        Post post = SetPost.standalone(lowered, pipeline);
        return model.additions().delays().isEmpty() ? post : new WrittenPost(lowered, post);
    }

    @Override
    public Post withMaxTerms(int maxTerms) {
        return new WrittenPost(lowered, post.withMaxTerms(maxTerms));
    }

    @Override
    public Post withMaxParts(int maxParts) {
        return new WrittenPost(lowered, post.withMaxParts(maxParts));
    }

    @Override
    public Post withGrid(int resolution) {
        return new WrittenPost(lowered, post.withGrid(resolution));
    }

    @Override
    public Hpz apply(int k, Hpz set) {
        int past = lowered.lowered().added();
        int present = lowered.carried() - past;
        Hpz whole = k == 0 && set.dimension() == present
                ? set.cartesianProduct(Hpz.box(Collections.nCopies(past, Interval.ZERO)))
                : set;
        if (whole.dimension() != lowered.carried()) {
            throw new InputException("the set has dimension " + set.dimension() + ", but the model has " + present
                    + " states and unknown parameters, which after step 0 go on with " + past + " delayed values");
        }
        return swapped(post.apply(k, swapped(whole, present)), lowered.states().size());
    }

    /** Exchanges the two blocks that follow the written states, of which the second starts at an index. */
    private Hpz swapped(Hpz set, int second) {
        IntStream first = IntStream.range(lowered.shown(), second);
        IntStream rest = IntStream.concat(IntStream.range(second, set.dimension()), first);
        return WrittenSteps.rows(
                set, IntStream.concat(IntStream.range(0, lowered.shown()), rest).toArray());
    }
}
