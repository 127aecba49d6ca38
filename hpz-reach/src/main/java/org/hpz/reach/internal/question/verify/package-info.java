/**
 * Decides properties of every kind, and shares the work among them.
 *
 * <p>May use: engine, model, monitor, question, question.invariant.
 */
package org.hpz.reach.internal.question.verify;
