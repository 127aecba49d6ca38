/**
 * The strategies that follow pieces of the initial set as Taylor leaves: splitting them, raising their effort, merging their
 * leaves, and completing those that were lost.
 *
 * <p>May use: bounds, engine, flow.step, model, post, post.leaf, work.
 */
package org.hpz.reach.internal.engine.strategy.split;
