package org.hpz.reach.internal.model;

import java.util.List;

/**
 * How a model's inputs are divided between a controller and its opponent.
 *
 * @param controls the set of the last inputs, which a controller chooses
 * @param disturbances the sets of the other inputs: one for all steps, or one for each
 */
public record Players(SetForm controls, List<Domain> disturbances) {
    public static final Players NONE = new Players(new SetForm.Box(List.of(), List.of()), List.of());
}
