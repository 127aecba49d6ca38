/**
 * The strategies that widen the inner boxes and look for counterexamples.
 *
 * <p>May use: engine.
 */
package org.hpz.reach.internal.engine.strategy.search;
