/**
 * The strategy that refines a part of the model which depends on no other, as a model of its own.
 *
 * <p>May use: bounds, engine, model, monitor.
 */
package org.hpz.reach.internal.engine.strategy.block;
