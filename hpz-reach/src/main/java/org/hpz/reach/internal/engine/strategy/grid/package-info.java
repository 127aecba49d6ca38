/**
 * The strategy that starts afresh on the cells of a grid at every step.
 *
 * <p>May use: bounds, engine, flow.step, model, post, post.branch, post.cells, post.leaf, work.
 */
package org.hpz.reach.internal.engine.strategy.grid;
