package org.hpz.core;

/**
 * What remains of a set when one operand of its union is chosen and every binary factor is fixed.
 *
 * @param set the leaf, as one part without binary factors
 * @param inhabited true if the solver found a point of it, and false if the solver could not decide
 */
public record Leaf(Hpz set, boolean inhabited) {}
