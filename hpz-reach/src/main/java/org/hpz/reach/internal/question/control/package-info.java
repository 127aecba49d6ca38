/**
 * Works backward on cells of the state space: from where a controller wins, whether a closed loop does, and from where a target can be
 * reached.
 *
 * <p>May use: bounds, engine, model, monitor, post.cells, post.leaf, question, question.invariant, work.
 */
package org.hpz.reach.internal.question.control;
