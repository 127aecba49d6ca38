/**
 * Divides the initial set into the states that keep all properties, those that can break one, and the rest.
 *
 * <p>May use: engine, flow, flow.step, model, monitor, post, post.branch, post.leaf, question, question.invariant, sets,
 * trajectory, trajectory.search, work.
 */
package org.hpz.reach.internal.question.safeset;
