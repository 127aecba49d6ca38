/**
 * The strategy that splits leaves at the step where they bend, and joins them again once the dynamics have become mild.
 *
 * <p>May use: bounds, engine, flow, flow.step, model, post, post.branch, post.leaf, trajectory.search, work.
 */
package org.hpz.reach.internal.engine.strategy.tile;
