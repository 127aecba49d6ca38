/**
 * The strategy for affine differential equations, which takes support functions through the matrix exponential and wraps nothing.
 *
 * <p>May use: bounds, engine, flow.affine, model, monitor, trajectory.search, work.
 */
package org.hpz.reach.internal.engine.strategy.linear;
