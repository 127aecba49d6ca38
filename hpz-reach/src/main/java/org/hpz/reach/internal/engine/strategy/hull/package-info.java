/**
 * The strategy that merges without forgetting: a merged leaf is the convex hull of its members, kept by reference, and is
 * bounded by asking backward through the steps.
 *
 * <p>May use: bounds, engine, model, monitor, post, post.leaf, relaxation, work.
 */
package org.hpz.reach.internal.engine.strategy.hull;
