/**
 * The strategy that bounds all steps at once, by quantities that are conserved or do not grow.
 *
 * <p>May use: bounds, conservation, engine, post.
 */
package org.hpz.reach.internal.engine.strategy.level;
