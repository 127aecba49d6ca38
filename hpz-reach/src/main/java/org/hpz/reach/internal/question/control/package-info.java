/**
 * Works backward on cells of the state space: from where a controller wins.
 *
 * <p>May use: engine, model, monitor, work.
 */
package org.hpz.reach.internal.question.control;
