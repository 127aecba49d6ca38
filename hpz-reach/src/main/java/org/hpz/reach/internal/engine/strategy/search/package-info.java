/**
 * The strategies that widen the inner boxes and look for counterexamples.
 *
 * <p>May use: bounds, engine, model, trajectory.search, work.
 */
package org.hpz.reach.internal.engine.strategy.search;
