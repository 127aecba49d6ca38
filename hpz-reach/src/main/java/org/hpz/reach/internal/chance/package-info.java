/**
 * Bounds the chance of a property under random inputs, backward over cells of each step's states, and estimates it by sampling.
 *
 * <p>May use: model, monitor, post.branch, post.leaf, trajectory.region, trajectory.simulate, trajectory.tape, work.
 */
package org.hpz.reach.internal.chance;
