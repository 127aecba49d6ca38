/**
 * The strategy for affine differential equations, which takes support functions through the matrix exponential and wraps nothing.
 *
 * <p>May use: bounds, engine, model, monitor, work.
 */
package org.hpz.reach.internal.engine.strategy.linear;
