package org.hpz.reach.internal.chance;

import java.util.List;
import org.hpz.core.Constraint;
import org.hpz.core.Polynomial;

/** What one substep does to the states. Threads may share it. */
interface Transfer {
    /**
     * A part of an image.
     *
     * @param values the next states and the parameters
     * @param constraints hold for the points that come here
     * @param open whether the mode's guard holds on the whole box
     */
    record Landing(List<Polynomial> values, List<Constraint> constraints, int mode, boolean open) {}

    /**
     * Landings that hold all successors.
     *
     * @param doubtful whether the model may be in error, so that some points have no successor
     */
    record Landings(List<Landing> all, boolean doubtful) {}

    /** Takes rows of the states, the parameters and the inputs. */
    Landings apply(int step, List<Polynomial> variables);
}
