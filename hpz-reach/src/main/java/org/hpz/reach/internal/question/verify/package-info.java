/**
 * Decides properties of every kind, and shares the work among them.
 *
 * <p>May use: bounds, engine, format.result, format.text, model, monitor, question, question.control, question.invariant,
 * trajectory.integrate, trajectory.replay, trajectory.search, trajectory.simulate, trajectory.tape.
 */
package org.hpz.reach.internal.question.verify;
