/**
 * The strategies that widen the inner boxes and look for counterexamples.
 *
 * <p>May use: bounds, engine, model.
 */
package org.hpz.reach.internal.engine.strategy.search;
