package org.hpz.reach.internal.model;

import org.hpz.core.Hpz;

/**
 * A set that a model draws from.
 *
 * @param form the set exactly, as it was written, or the sure points of one that was given as an {@link Hpz}; a
 *     counterexample must lie in this one
 * @param set a superset, for the engines
 */
public record Domain(SetForm form, Hpz set) {}
