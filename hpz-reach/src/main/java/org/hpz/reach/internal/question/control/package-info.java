/**
 * Works backward on cells of the state space: from where a controller wins, and whether a closed loop does.
 *
 * <p>May use: bounds, engine, model, monitor, post.cells, post.leaf, question, question.invariant, work.
 */
package org.hpz.reach.internal.question.control;
