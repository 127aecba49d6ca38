package org.hpz.reach;

import org.hpz.core.Hpz;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.written.WrittenPost;

/**
 * One step of a model on sets. It intersects a set, times the inputs, with each mode's region, drops what the solver shows
 * to be empty, encloses the image of the rest, and reduces it. An instance is immutable. Only this library implements it.
 *
 * <p>A set holds the states, followed by the unknown parameters, as {@link Model#initialSet} does. After step 0, that
 * of a model with delays goes on with the earlier values that they need.
 */
public interface Post {
    /** Returns a model's step with the default pipeline. Any thread may use it. */
    static Post of(Model model) {
        return of(model, Pipeline.defaults());
    }

    /** Returns a model's step with a pipeline's solver, enclosure and reduction. Any thread may use it. */
    static Post of(Model model, Pipeline pipeline) {
        return WrittenPost.of(ModelData.of(model), pipeline);
    }

    /** Returns this step, which asks the reduction for so many terms in each part: by default 200, or 4 for each state. */
    Post withMaxTerms(int maxTerms);

    /** Returns this step, which has the reduction merge parts until at most so many are left. By default none is merged. */
    Post withMaxParts(int maxParts);

    /**
     * Returns this step, which starts from the cells of the reduction's grid where the enclosure of a whole part is coarse, or where
     * thousands of parts are enclosed. That needs at most four coordinates that vary. By default, and for 0, there is no grid.
     *
     * @param resolution the cells along each side of a set in the plane; in more dimensions they are fewer
     */
    Post withGrid(int resolution);

    /**
     * Returns a set that holds every state which follows one of the set's at step k, rounding included, as far as the
     * solver's answers are proofs. A state without a mode, or outside a function's domain, has no successor.
     *
     * @throws org.hpz.core.InputException if the set has the wrong dimension, k is negative, or the pipeline is not valid
     * @throws org.hpz.core.TooLargeException if the result would not fit in memory
     */
    Hpz apply(int k, Hpz set);
}
