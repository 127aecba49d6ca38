/**
 * Works backward on cells of the state space: from where a controller wins, and whether a closed loop does.
 *
 * <p>May use: engine, model, monitor, post.cells, post.leaf, question.invariant, work.
 */
package org.hpz.reach.internal.question.control;
