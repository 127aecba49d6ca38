package org.hpz.reach.internal.model;

import org.hpz.core.Hpz;

/**
 * A set that a model draws from.
 *
 * @param form the set exactly, as it was written, or the sure points of one that was given as an {@link Hpz}; a
 *     counterexample must lie in this one
 * @param set a superset, for the engines
 * @param complete whether the form is known to leave out no point, so that a proof may rest on it
 */
public record Domain(SetForm form, Hpz set, boolean complete) {
    /** Makes one whose proofs must rest on the set. */
    public Domain(SetForm form, Hpz set) {
        this(form, set, false);
    }
}
