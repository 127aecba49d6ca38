/**
 * Validated integration of leaves from one instant to the next, through modes, kinks, sliding and jumps, and of single trajectories.
 *
 * <p>May use: enclosure, flow.regime, flow.step, flow.stiff, flow.term, model, post.branch, post.leaf, reduction.
 */
package org.hpz.reach.internal.flow;
